//! GLV scalar splitting: the shortest `(k1, k2)` with `k1 + k2·λ ≡ k (mod n)`.
//!
//! If an endomorphism `e` multiplies points by `λ`, then `k·P = k1·P + k2·e(P)`, with scalars of
//! half the length. "Shortest" means the least norm of `k1 + k2·e`. The halves can differ from
//! libsecp256k1's, which rounds each coordinate alone. For a windowed multiplication, take
//! [`Curve256::regular_digits`].
//!
//! **`λ` has two possible values, and libraries differ in their choice.** The wrong one gives a wrong
//! point without a sign of it, so pass yours to [`Curve::with_lambda_vartime`].
//!
//! ```
//! use qed_ct::{crypto_bigint::{U128, U256}, glv::SECP256K1};
//!
//! let k = SECP256K1.lambda().wrapping_sub(&U256::from(5u8));
//! let [k1, k2] = SECP256K1.split(&k);
//! assert_eq!((k1.magnitude, bool::from(k1.is_negative)), (U128::from(5u8), true));
//! assert_eq!((k2.magnitude, bool::from(k2.is_negative)), (U128::ONE, false));
//! ```

mod derive;
mod digits;
mod other_roots;
mod presets;
#[cfg(test)]
mod proof;

pub use other_roots::{
    BANDERSNATCH_OTHER_ROOT, BLS12_377_OTHER_ROOT, BLS12_381_OTHER_ROOT, BN254_OTHER_ROOT,
    GLS254_OTHER_ROOT, GRUMPKIN_OTHER_ROOT, JQ255E_OTHER_ROOT, PALLAS_OTHER_ROOT,
    SECP256K1_OTHER_ROOT, VESTA_OTHER_ROOT,
};
pub use presets::{
    BANDERSNATCH, BLS12_377, BLS12_381, BN254, Curve256, GLS254, GRUMPKIN, JQ255E, PALLAS,
    SECP256K1, VESTA,
};

use crate::limbs::{self, wide};
use crate::ring::form;
use crate::scalar::Kernel;
use crate::{Error, Ring};
use core::fmt;
use core::marker::PhantomData;
use crypto_bigint::Uint;
use subtle::Choice;
use zeroize::Zeroize;

/// A curve's public parameters, with an order of `L` limbs and halves of `H` limbs.
#[derive(Clone)]
pub struct Curve<R: Ring, const L: usize, const H: usize> {
    kernel: Kernel<L, H>,
    order: Uint<L>,
    lambda: Uint<L>,
    /// `-λ/2` modulo an odd order.
    minus_half_lambda: Uint<L>,
    /// The trace of the endomorphism: the sum of the two roots.
    trace: i8,
    half_bits: u32,
    digit_counts: [u16; 6],
    ring: PhantomData<R>,
}

/// One half of a scalar. The sign is kept apart because secp256k1's halves need all 128 bits.
#[derive(Clone, Copy, Debug)]
pub struct Half<const H: usize> {
    /// The absolute value, below `2^half_bits`.
    pub magnitude: Uint<H>,
    /// Whether to negate the point. It is false for zero.
    pub is_negative: Choice,
}

impl<const H: usize> Zeroize for Half<H> {
    #[inline]
    fn zeroize(&mut self) {
        self.magnitude.as_mut_words().zeroize();
        self.is_negative = Choice::from(0);
        zeroize::optimization_barrier(self);
    }
}

impl<R: Ring, const L: usize, const H: usize> Curve<R, L, H> {
    /// `[k1, k2]` for the secret `k`, in constant time.
    ///
    /// `k` may have any width and any value, also at or above the order. Each limb past `L + 1` costs
    /// one more step.
    pub fn split<const S: usize>(&self, k: &Uint<S>) -> [Half<H>; 2] {
        let mut halves = [Half { magnitude: Uint::ZERO, is_negative: Choice::from(0) }; 2];
        let [first, second] = &mut halves;
        let signs =
            self.kernel.reduce(form::<R>(), [&mut first.magnitude, &mut second.magnitude], k);
        for (half, sign) in halves.iter_mut().zip(signs) {
            // -x is the complement of x - 1.
            wide::add_with(half.magnitude.as_mut_words(), 0, |_, x| (x, sign));
            half.magnitude.as_mut_words().iter_mut().for_each(|x| *x ^= sign);
            half.is_negative = Choice::from(sign as u8 & 1);
            debug_assert!(half.magnitude.bit_width_vartime() <= self.half_bits);
        }
        halves
    }

    /// [`Self::split`] for a big-endian scalar.
    ///
    /// # Errors
    /// [`Error::Length`] unless `k` has as many bytes as `L` limbs: 32 for every preset.
    pub fn split_be_slice(&self, k: &[u8]) -> Result<[Half<H>; 2], Error> {
        if k.len() != Uint::<L>::BYTES {
            return Err(Error::Length { expected: Uint::<L>::BYTES, found: k.len() });
        }
        let mut scalar = Uint::<L>::ZERO;
        limbs::read_be_bytes(scalar.as_mut_words(), k);
        let halves = self.split(&scalar);
        scalar.as_mut_words().zeroize();
        debug_assert!(scalar == Uint::ZERO, "not wiped");
        Ok(halves)
    }

    /// The group order `n`.
    pub const fn order(&self) -> Uint<L> {
        self.order
    }

    /// The `λ` in use. Your endomorphism must multiply by this one, not by the other root.
    /// [`Self::with_lambda_vartime`] makes sure of that.
    pub const fn lambda(&self) -> Uint<L> {
        self.lambda
    }

    /// A proven bound on the bit length of both magnitudes.
    pub const fn half_bits(&self) -> u32 {
        self.half_bits
    }
}

impl<R: Ring, const L: usize, const H: usize> fmt::Debug for Curve<R, L, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Curve");
        fields.field("order", &self.order).field("lambda", &self.lambda).finish_non_exhaustive()
    }
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "the scan needs Linux")]
fn no_wiped_sign_stays_on_the_stack() {
    fn hold<const WIPES: bool>(secret: &[u8]) {
        let mut half = Half::<1> { magnitude: Uint::ZERO, is_negative: (secret[1] & 1).into() };
        // Making a `Choice` leaves a copy, which this one overwrites.
        core::hint::black_box((&mut half, Choice::from(0)));
        if WIPES {
            half.zeroize();
        }
    }
    assert_eq!([hold::<false>, hold::<true>].map(crate::oracle::stack::secret_bytes_left), [1, 0]);
}
