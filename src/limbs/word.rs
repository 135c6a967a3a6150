//! Single digits and their products.

use super::target::{HAS_LEADING_ZEROS, MULTIPLIES_BY_HALVES};
use crypto_bigint::Word;

/// Maps crypto-bigint's choice of word to the signed types of the same size.
pub(crate) trait Signed {
    type Single;
    type Double;
}

impl Signed for u32 {
    type Single = i32;
    type Double = i64;
}

impl Signed for u64 {
    type Single = i64;
    type Double = i128;
}

/// A signed word. It holds any value below `128·B` in magnitude.
pub(crate) type Digit = <Word as Signed>::Single;

/// A signed double word. It holds any value below `2^15·B²` in magnitude.
pub(crate) type Wide = <Word as Signed>::Double;

pub(crate) const WORD_BITS: u32 = Word::BITS;
pub(crate) const RADIX_BITS: u32 = WORD_BITS - 8;
pub(crate) const RADIX_MASK: Digit = (1 << RADIX_BITS) - 1;

/// The exact product.
#[inline(always)]
pub(crate) const fn mul(x: Digit, y: Digit) -> Wide {
    if MULTIPLIES_BY_HALVES { mul_by_halves(x, y) } else { x as Wide * y as Wide }
}

/// The exact product of two digits that fit 32 bits.
#[inline(always)]
#[allow(clippy::unnecessary_cast, reason = "the types depend on the limb size")]
pub(crate) const fn mul_short(x: Digit, y: Digit) -> i64 {
    if WORD_BITS == 64 { mul_low(x, y) as i64 } else { mul(x, y) as i64 }
}

/// `x << bits` for a secret `bits`, where `x` and the result fit 32 bits. A 64-bit shift would be a
/// library routine that branches on a 32-bit core with 64-bit limbs.
#[inline(always)]
#[allow(clippy::unnecessary_cast, reason = "the types depend on the limb size")]
pub(crate) const fn shl_short(x: Digit, bits: u32) -> Digit {
    ((x as i32) << bits) as Digit
}

/// `x >> bits`, as for [`shl_short`].
#[inline(always)]
#[allow(clippy::unnecessary_cast, reason = "the types depend on the limb size")]
pub(crate) const fn shr_short(x: Digit, bits: u32) -> Digit {
    (x as i32 >> bits) as Digit
}

/// [`mul`] from single-word products of half words. No partial sum leaves a word.
#[inline(always)]
const fn mul_by_halves(x: Digit, y: Digit) -> Wide {
    const HALF: u32 = WORD_BITS >> 1;
    const LOW: Digit = (1 << HALF) - 1;
    let (x0, x1, y0, y1) = (x & LOW, x >> HALF, y & LOW, y >> HALF);
    let first = mul_low(x1, y0) + (mul_low(x0, y0) as Word >> HALF) as Digit;
    let second = mul_low(x0, y1) + (first & LOW);
    let high = mul_low(x1, y1) + (first >> HALF) + (second >> HALF);
    (high as Wide) << WORD_BITS | mul_low(x, y) as Word as Wide
}

/// The low word of the product. A nightly compiler gives Cortex-M3 64-bit limbs, and there `*`
/// would be a long multiplication.
#[inline(always)]
#[allow(clippy::unnecessary_cast, reason = "the types depend on the limb size")]
pub(crate) const fn mul_low(x: Digit, y: Digit) -> Digit {
    if MULTIPLIES_BY_HALVES && WORD_BITS == 64 {
        mul_low_by_quarters(x as u64, y as u64) as Digit
    } else {
        x.wrapping_mul(y)
    }
}

/// `x·y mod 2^64`, from products of at most 32 bits.
const fn mul_low_by_quarters(x: u64, y: u64) -> u64 {
    let (x_low, y_low) = (x as u32, y as u32);
    let (x0, x1, y0, y1) = (x_low & 0xffff, x_low >> 16, y_low & 0xffff, y_low >> 16);
    // The barrier stops the compiler from recognising a long multiplication.
    let first = core::hint::black_box(x1 * y0 + ((x0 * y0) >> 16));
    let second = x0 * y1 + (first & 0xffff);
    let high = (x1 * y1 + (first >> 16) + (second >> 16))
        .wrapping_add(x_low.wrapping_mul((y >> 32) as u32))
        .wrapping_add(y_low.wrapping_mul((x >> 32) as u32));
    (high as u64) << 32 | x_low.wrapping_mul(y_low) as u64
}

/// The number of significant bits of `x`, for `x >= 0`.
#[inline(always)]
pub(crate) const fn bit_width(x: Digit) -> u32 {
    if HAS_LEADING_ZEROS {
        // The low bit spares the compiler a test for zero.
        ((x as Word) << 1 | 1).ilog2()
    } else {
        bit_width_by_smearing(x)
    }
}

/// [`bit_width`] for cores whose leading-zero count may be a library routine, which branches.
#[inline]
const fn bit_width_by_smearing(mut x: Digit) -> u32 {
    let mut shift = 1;
    while shift < WORD_BITS {
        x |= x >> shift;
        shift <<= 1;
    }
    x.count_ones()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edges() -> impl Iterator<Item = Digit> {
        let powers = (0..WORD_BITS).map(|bit| (1 as Digit) << bit);
        powers.flat_map(|x| [x, x.wrapping_sub(1), x.wrapping_add(1)]).flat_map(|x| [x, !x])
    }

    #[test]
    fn halves_give_the_exact_product() {
        for (x, y) in edges().flat_map(|x| edges().map(move |y| (x, y))) {
            assert_eq!(mul_by_halves(x, y), Wide::from(x) * Wide::from(y), "{x} * {y}");
            let (x, y) = (x as u64, y as u64);
            assert_eq!(mul_low_by_quarters(x, y), x.wrapping_mul(y), "{x} * {y}");
        }
    }

    #[test]
    fn both_bit_widths_are_right() {
        for x in edges().filter(|&x| x >= 0) {
            assert_eq!(bit_width(x), WORD_BITS - x.leading_zeros());
            assert_eq!(bit_width_by_smearing(x), WORD_BITS - x.leading_zeros());
        }
    }
}
