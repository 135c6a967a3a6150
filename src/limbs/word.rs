//! Single digits and their products.

use super::platform::{HAS_LEADING_ZEROS, MULTIPLIES_BY_HALVES, keep_low_word};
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

/// The upper word of a sum.
#[inline(always)]
pub(super) const fn high_word(sum: Wide) -> Digit {
    keep_low_word(sum as u32);
    (sum >> WORD_BITS) as Digit
}

/// `32·B`.
pub(super) const FACTOR_LIMIT: Digit = 32 << RADIX_BITS;

/// `sum + Σ x[i]·y[i]`, for factors below [`FACTOR_LIMIT`] in magnitude.
#[inline(always)]
pub(super) const fn add_products(sum: Wide, x: [Digit; 2], y: [Digit; 2]) -> Wide {
    debug_assert!(x[0].abs() | x[1].abs() | y[0].abs() | y[1].abs() < FACTOR_LIMIT);
    if MULTIPLIES_BY_HALVES {
        add_products_by_halves(sum, x, y)
    } else {
        sum + mul(x[0], y[0]) + mul(x[1], y[1])
    }
}

/// The three spare bits let all four cross terms share a word.
#[inline(always)]
pub(super) const fn add_products_by_halves(sum: Wide, x: [Digit; 2], y: [Digit; 2]) -> Wide {
    /// The products of the low halves, across, and of the high halves.
    #[inline(always)]
    const fn parts(x: Digit, y: Digit) -> (Wide, Digit, Digit) {
        let (x0, x1, y0, y1) = (x & LOW, x >> HALF, y & LOW, y >> HALF);
        (x0.wrapping_mul(y0) as Word as Wide, x1 * y0 + x0 * y1, x1 * y1)
    }

    let (first, second) = (parts(x[0], y[0]), parts(x[1], y[1]));
    let cross = first.1 + second.1;
    let high = first.2 + second.2 + (cross >> HALF);
    sum + first.0 + second.0 + ((high as Wide) << WORD_BITS | (cross << HALF) as Word as Wide)
}

/// `sum + x·y`, for factors as in [`add_products`].
#[inline(always)]
pub(super) const fn mul_add(sum: Wide, x: Digit, y: Digit) -> Wide {
    add_products(sum, [x, 0], [y, 0])
}

pub(super) const HALF: u32 = WORD_BITS >> 1;
const LOW: Digit = (1 << HALF) - 1;

/// [`mul`] from single-word products of half words. No partial sum leaves a word.
#[inline(always)]
pub(super) const fn mul_by_halves(x: Digit, y: Digit) -> Wide {
    let (x0, x1, y0, y1) = (x & LOW, x >> HALF, y & LOW, y >> HALF);
    let first = x1 * y0 + (x0.wrapping_mul(y0) as Word >> HALF) as Digit;
    // The low word's upper half stands in for `first & LOW`, and gives the same carry. The compiler
    // would recognise the usual form, and put the long multiplication back.
    let low = x.wrapping_mul(y) as Word;
    let second = x0 * y1 + (!low >> HALF) as Digit;
    let high = x1 * y1 + (first >> HALF) + (second >> HALF);
    (high as Wide) << WORD_BITS | low as Wide
}

/// The number of significant bits of `x`, for `x >= 0`.
#[inline(always)]
pub(crate) const fn bit_width(x: Digit) -> u32 {
    debug_assert!(x >= 0);
    if HAS_LEADING_ZEROS {
        // The low bit spares the compiler a test for zero.
        ((x as Word) << 1 | 1).ilog2()
    } else {
        bit_width_by_smearing(x)
    }
}

/// The place of the highest set bit of `x`, for `x > 0`.
#[inline(always)]
pub(crate) const fn top_bit(x: Digit) -> u32 {
    debug_assert!(x > 0);
    if HAS_LEADING_ZEROS { (x as Word | 1).ilog2() } else { bit_width_by_smearing(x) - 1 }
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
    use super::{
        Digit, WORD_BITS, Wide, add_products_by_halves, bit_width, bit_width_by_smearing,
        mul_by_halves, top_bit,
    };

    fn edges() -> impl Iterator<Item = Digit> {
        let powers = (0..WORD_BITS).map(|bit| (1 as Digit) << bit);
        powers.flat_map(|x| [x, x.wrapping_sub(1), x.wrapping_add(1)]).flat_map(|x| [x, !x])
    }

    #[test]
    fn halves_give_the_exact_product() {
        for (x, y) in edges().flat_map(|x| edges().map(move |y| (x, y))) {
            assert_eq!(mul_by_halves(x, y), Wide::from(x) * Wide::from(y), "{x} * {y}");
            let (x, y) = ([x >> 3, y >> 3], [y >> 3, x >> 3]);
            assert_eq!(
                add_products_by_halves(-7, x, y),
                2 * Wide::from(x[0]) * Wide::from(y[0]) - 7
            );
        }
    }

    #[test]
    fn both_bit_widths_are_right() {
        for x in edges().filter(|&x| x >= 0) {
            assert_eq!(bit_width(x), WORD_BITS - x.leading_zeros());
            assert_eq!(bit_width_by_smearing(x), WORD_BITS - x.leading_zeros());
            assert!(x == 0 || top_bit(x) == x.ilog2());
        }
    }
}
