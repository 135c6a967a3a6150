//! GLV scalar splitting: the shortest `(k1, k2)` with `k1 + k2·λ ≡ k (mod n)`.
//!
//! If an endomorphism `e` multiplies points by `λ`, then `k·P = k1·P + k2·e(P)`, with scalars of
//! half the length. "Shortest" means the least norm of `k1 + k2·e`. The halves can differ from
//! libsecp256k1's, which rounds each coordinate alone.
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
mod presets;

pub use presets::*;

use crate::limbs::{self, Mask, Pair, Single};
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
    kernel: Kernel<H>,
    order: Uint<L>,
    lambda: Uint<L>,
    half_bits: u32,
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
    fn zeroize(&mut self) {
        self.magnitude.as_mut_words().zeroize();
        self.is_negative = Choice::from(0);
        zeroize::optimization_barrier(self);
    }
}

impl<R: Ring, const L: usize, const H: usize> Curve<R, L, H> {
    /// `[k1, k2]` for the secret `k`, in constant time.
    ///
    /// `k` may have any width and any value, also at or above the order. Widths up to `2·H` limbs
    /// are the fast ones.
    pub fn split<const S: usize>(&self, k: &Uint<S>) -> [Half<H>; 2] {
        let mut r = Single::<H>::new();
        self.kernel.reduce(form::<R>(), &mut r, k);
        let top = limbs::from_top(&r, 0);
        let (a_negative, b_negative) = (Mask::negative(top.a), Mask::negative(top.b));
        r.iter_mut()
            .for_each(|x| *x = Pair { a: x.a * a_negative.sign(), b: x.b * b_negative.sign() });
        limbs::add_small(&mut r, Pair::ZERO);

        let half = |negative: Mask| Half { magnitude: Uint::ZERO, is_negative: negative.into() };
        let mut halves = [half(a_negative), half(b_negative)];
        limbs::pack_unsigned(&mut halves[0].magnitude, &r, |x| x.a);
        limbs::pack_unsigned(&mut halves[1].magnitude, &r, |x| x.b);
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
        Ok(halves)
    }

    /// The group order `n`.
    pub const fn order(&self) -> Uint<L> {
        self.order
    }

    /// The `λ` in use. Your endomorphism must multiply by this one, not by the other root.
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
