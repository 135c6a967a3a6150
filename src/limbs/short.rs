//! Values that fit 32 bits with either limb size, and their products.

use super::pair::Pair;
use super::platform::{HAS_NARROW_REGISTERS, HAS_SPLIT_WORDS};
use super::word::{Digit, WORD_BITS, mul};
use core::hint::black_box;

/// Whether `x` fits 32 bits. For assertions only.
const fn is_short(x: i64) -> bool {
    x == x as i32 as i64
}

/// The exact product of two digits that fit 32 bits.
#[inline(always)]
#[allow(clippy::unnecessary_cast, reason = "the types depend on the limb size")]
pub(crate) const fn mul_short(x: Digit, y: Digit) -> i64 {
    debug_assert!(is_short(x as i64) && is_short(y as i64));
    if WORD_BITS == 64 { x.wrapping_mul(y) as i64 } else { mul(x, y) as i64 }
}

/// `x << bits` for a secret `bits`, where `x` and the result fit 32 bits. A 64-bit shift would be a
/// library routine that branches on a 32-bit core with 64-bit limbs.
#[inline(always)]
#[allow(clippy::unnecessary_cast, reason = "the types depend on the limb size")]
pub(crate) const fn shl_short(x: Digit, bits: u32) -> Digit {
    debug_assert!(is_short(x as i64) && is_short((x as i64) << bits));
    ((x as i32) << bits) as Digit
}

/// `x >> bits`, as for [`shl_short`].
#[inline(always)]
#[allow(clippy::unnecessary_cast, reason = "the types depend on the limb size")]
pub(crate) const fn shr_short(x: Digit, bits: u32) -> Digit {
    debug_assert!(is_short(x as i64));
    (x as i32 >> bits) as Digit
}

/// [`shr_short`] of both coefficients. Each gets its own amount, or x86 compilers would make one
/// vector shift, whose count Valgrind cannot follow.
#[inline(always)]
pub(crate) const fn shr_short_pair(x: Pair, bits: u32) -> Pair {
    Pair { a: shr_short(x.a, black_box(bits)), b: shr_short(x.b, black_box(bits)) }
}

/// `x >> bits` for a secret `bits` in `22..=44`, where `0 <= x < 2^(bits + 15)`.
#[inline(always)]
#[allow(clippy::unnecessary_cast, reason = "the types depend on the limb size")]
pub(crate) const fn shr_long(x: i64, bits: u32) -> Digit {
    debug_assert!(22 <= bits && bits <= 44 && x >> (bits + 15) == 0);
    if HAS_NARROW_REGISTERS { shr_long_by_words(x, bits) } else { (x >> bits) as Digit }
}

/// [`shr_long`] for cores on which a 64-bit shift may branch.
#[inline(always)]
const fn shr_long_by_words(x: i64, bits: u32) -> Digit {
    let (high, low) = ((x >> 28) as u32, x as u32 & 0x0fff_ffff);
    ((high << (44 - bits) | low >> (bits - 16)) >> 16) as Digit
}

/// `x·y >> (27 + bits)` for a secret `bits < 32`, where both factors and `x·y >> 27` fit 32 bits.
#[inline(always)]
pub(crate) const fn mul_shr(x: Digit, y: Digit, bits: u32) -> Digit {
    let product = mul_short(x, y);
    debug_assert!(bits < 32 && is_short(product >> 27));
    if HAS_NARROW_REGISTERS {
        shr_short((product >> 27) as Digit, bits)
    } else {
        (product >> (27 + bits)) as Digit
    }
}

/// `x << bits` modulo the word size, for a secret `bits < 31`.
#[inline(always)]
pub(super) const fn shl_secret(x: Digit, bits: u32) -> Digit {
    debug_assert!(bits < 31);
    if HAS_SPLIT_WORDS { x.wrapping_mul(black_box(shl_short(1, bits))) } else { x << bits }
}

#[test]
fn long_shifts_by_words_are_exact() {
    let mut rng = fastrand::Rng::with_seed(1);
    for bits in (22..=44).cycle().take(10_000) {
        let x = rng.i64(0..1 << (bits + 15));
        assert_eq!(shr_long_by_words(x, bits), (x >> bits) as Digit, "{x} >> {bits}");
    }
}
