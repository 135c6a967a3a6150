//! Wiping the copies of secrets that the compiler leaves on the stack.
//!
//! ```
//! use qed_ct::{crypto_bigint::U256, glv::SECP256K1, wipe, zeroize::Zeroizing};
//!
//! let k = Zeroizing::new(U256::MAX);
//! let mut halves = Zeroizing::new([U256::ZERO; 2]);
//! wipe::after::<{ wipe::scalar(256) }, _>(|| {
//!     *halves = SECP256K1.split(&*k).map(|half| half.magnitude.resize());
//! });
//! ```
//!
//! Each size covers one call, with room for a copy of its operands and its result. For calls one
//! after another, add their sizes, and add what your own code in the closure needs.

use core::hint::black_box;
use core::mem::MaybeUninit;
use crypto_bigint::Word;
use subtle::{Choice, CtOption};

/// Runs `work` in frames of its own, then zeroes `BYTES` bytes of stack where they were.
///
/// That much stack must be free. What `work` captures by value or returns passes through the
/// caller's frame, which is not wiped: pass secrets in and out by reference. Registers are not
/// wiped either.
#[inline(always)]
pub fn after<const BYTES: usize, T>(work: impl FnOnce() -> T) -> T {
    fn call<T, F: FnOnce() -> T>(work: F) -> T {
        work()
    }

    /// The wipe's own frame begins with saved registers and padding, which it does not zero. This
    /// frame takes that place, so that no secret lies there.
    fn call_below_a_gap<T, F: FnOnce() -> T>(work: F) -> T {
        let gap = MaybeUninit::<[usize; 6]>::uninit();
        // Through an opaque pointer, no part of `work` can move up into this frame.
        let result = black_box(call as fn(F) -> T)(work);
        black_box(&gap);
        result
    }

    let result = black_box(call_below_a_gap as fn(_) -> T)(work);
    zeroize::zeroize_stack::<BYTES>();
    // As a tail call, the wipe would start a frame higher than the work did.
    black_box(());
    result
}

/// Overwrites a value that lacks [`Zeroize`](zeroize::Zeroize), such as an `Int` or a pair of them.
#[inline]
pub fn value<T: Copy + Default>(secret: &mut T) {
    *secret = T::default();
    zeroize::optimization_barrier(secret);
}

/// Overwrites the result of a `checked_*` function, and makes it *none*.
#[inline]
pub fn option<T: Copy + Default>(secret: &mut CtOption<T>) {
    *secret = CtOption::new(T::default(), Choice::from(0));
    zeroize::optimization_barrier(secret);
}

/// `fixed + per_bit·bits` from the pair for this target, in whole 16-byte slots.
///
/// The pairs are measured: `cargo xtask ct --stack` prints what is used against what is wiped.
/// Frames are larger with 64-bit registers or limbs.
const fn size(bits: usize, small: (usize, usize), large: (usize, usize)) -> usize {
    let is_large = usize::BITS == 64 || Word::BITS == 64;
    let (fixed, per_bit) = if is_large { large } else { small };
    let bytes = (fixed + per_bit * bits).next_multiple_of(16);
    if cfg!(unoptimised) { unoptimised(bytes, is_large) } else { bytes }
}

/// Without optimisation, every temporary has a slot of its own.
const fn unoptimised(bytes: usize, is_large: bool) -> usize {
    2 * bytes + if is_large { 65_536 } else { 8192 }
}

/// Working space comes in steps. Each power of two is one, and none is half as large again as the last.
const fn stepped(bits: usize) -> usize {
    let (power, half_more) = (bits.next_power_of_two(), bits + (bits >> 1));
    if power < half_more { power } else { half_more }
}

/// Bytes for a sum, product, norm, comparison or conversion with coefficients of up to `bits` bits.
pub const fn arithmetic(bits: usize) -> usize {
    size(stepped(bits), (768, 6), (3072, 8))
}

/// Bytes for a division or for [`checked_qed_shift`](crate::checked_qed_shift). `bits` is the
/// width of the wider operand.
pub const fn division(bits: usize) -> usize {
    size(stepped(bits), (768, 5), (3072, 8))
}

/// Bytes for making a [`Divisor`](crate::Divisor) and dividing by it, with `bits` as for [`division`].
pub const fn prepared(bits: usize) -> usize {
    size(stepped(bits), (1024, 12), (6144, 13))
}

/// Bytes for a gcd or a residue symbol at `bits` bits.
pub const fn gcd(bits: usize) -> usize {
    size(stepped(bits), (1792, 3), (5120, 5))
}

/// Bytes for an extended gcd, an inverse or a half-gcd at `bits` bits.
pub const fn xgcd(bits: usize) -> usize {
    size(stepped(bits), (1792, 7), (9216, 10))
}

/// Bytes for a GLV split or a Koblitz reduction. `bits` is the width of the scalar or of the
/// curve's order, whichever is greater.
pub const fn scalar(bits: usize) -> usize {
    size(bits, (640, 2), (2048, 3))
}

/// Bytes for the digits of a scalar, with `bits` as for [`scalar`].
pub const fn recoding(bits: usize) -> usize {
    size(bits, (768, 4), (2560, 5))
}

/// The scans show that the sizes suffice. Users leave that much stack free, so none may grow unnoticed.
#[test]
#[cfg(all(target_pointer_width = "64", not(unoptimised)))]
fn the_sizes_are_the_measured_ones() {
    let sizes = [arithmetic, division, prepared, gcd, xgcd, scalar, recoding];
    assert_eq!(sizes.map(|size| size(256)), [5120, 5120, 9472, 6400, 11_776, 2816, 3840]);
    assert_eq!([256, 320, 384].map(stepped), [256, 480, 512]);
    assert_eq!([false, true].map(|is_large| unoptimised(1000, is_large)), [10_192, 67_536]);
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "the scan needs Linux")]
fn no_wiped_value_stays_on_the_stack() {
    use crate::oracle::stack::{assert_wipes, hold, secret_bytes_left};
    type Element = crate::Kleinian<{ crypto_bigint::I1024::LIMBS }>;
    fn element(secret: &[u8]) -> Element {
        Element::from_be_slice(&secret[..256]).unwrap()
    }
    assert!(secret_bytes_left(|x| hold(Element::ZERO, || element(x), |_| ())) > 200);
    assert_wipes(|x| hold(Element::ZERO, || element(x), zeroize::Zeroize::zeroize));
    assert_wipes(|x| hold(Element::ZERO, || element(x), value));
    assert_wipes(|x| hold(Element::ZERO.checked_neg(), || element(x).checked_neg(), option));
}
