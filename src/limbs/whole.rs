//! Sums and wrapping products of whole coefficients, with no conversion to digits.

use super::digit::Digit;
use super::mask::Mask;
use super::platform::{for_words, sub_words};
use super::wide;
use crypto_bigint::{Int, Uint, Word};

/// The top word, whose sign is that of `x`.
#[inline(always)]
fn top<const L: usize>(x: &Int<L>) -> Digit {
    x.as_words().last().map_or(0, |&word| word as Digit)
}

/// `x + y` modulo the width, and a word that is negative if that overflowed.
#[inline(always)]
pub(crate) fn add<const L: usize>(x: &Int<L>, y: &Int<L>) -> (Int<L>, Digit) {
    let sum = *x.as_uint().wrapping_add(y.as_uint()).as_int();
    (sum, (top(x) ^ top(&sum)) & (top(y) ^ top(&sum)))
}

/// `x - y` modulo the width, and a word that is negative if that overflowed.
#[inline(always)]
pub(crate) fn sub<const L: usize>(x: &Int<L>, y: &Int<L>) -> (Int<L>, Digit) {
    let difference = *sub_words(x.as_uint(), y.as_uint()).as_int();
    (difference, (top(x) ^ top(y)) & (top(x) ^ top(&difference)))
}

/// Whether neither of two such words reports an overflow.
#[inline(always)]
pub(crate) fn both_exact(first: Digit, second: Digit) -> Mask {
    Mask::negative(first | second).not()
}

/// `sum + x·y` modulo the width. crypto-bigint's product is not safe on every core.
#[inline(always)]
pub(crate) fn mul_add<const L: usize>(mut sum: Int<L>, x: &Int<L>, y: &Int<L>) -> Int<L> {
    let (x, y): (&[Word], _) = (x.as_words(), y.as_words());
    for_words!(i in L => {
        wide::add_product(wide::tail(sum.as_mut_words(), i), x, wide::word(y, i), 0)
    });
    sum
}

/// The number with the words `x` modulo `N` limbs, and a word that is zero exactly if it fits.
#[inline(always)]
pub(crate) fn resize<const N: usize>(x: &[Word], signed: bool) -> (Int<N>, Digit) {
    let sign =
        |words: &[Word]| words.last().map_or(0, |&top| (top as Digit >> (Word::BITS - 1)) as Word);
    let fill = if signed { sign(x) } else { 0 };
    // A word of the result that has only two values would let the compiler pick one with a branch.
    let fill = if x.len() < N { Mask::negative(fill as Digit).word() } else { fill };
    let words = core::array::from_fn(|i| x.get(i).copied().unwrap_or(fill));
    let lost = x.iter().skip(N).fold(sign(&words) ^ fill, |lost, word| lost | word ^ fill);
    (Int::from_words(words), lost as Digit)
}

/// `x = 0` unless `mask` is true.
#[inline(always)]
pub(crate) fn keep_if<const L: usize>(mask: Mask, x: &mut Uint<L>) {
    x.as_mut_words().iter_mut().for_each(|word| *word &= mask.word());
}

/// Exchanges `x` and `y` if `mask` is true.
#[inline(always)]
pub(crate) fn swap_if<const L: usize>(mask: Mask, x: &mut Uint<L>, y: &mut Uint<L>) {
    for (x, y) in x.as_mut_words().iter_mut().zip(y.as_mut_words()) {
        let change = (*x ^ *y) & mask.word();
        (*x, *y) = (*x ^ change, *y ^ change);
    }
}

/// Whether the bit at the public `place` is set.
#[inline(always)]
pub(crate) fn bit<const L: usize>(x: &Uint<L>, place: u32) -> Mask {
    let word = wide::word(x.as_words(), (place >> const { Word::BITS.ilog2() }) as usize);
    Mask::odd((word >> (place & (Word::BITS - 1))) as Digit)
}

/// Whether `x = y`.
#[inline(always)]
pub(crate) fn are_equal<const L: usize>(x: &Uint<L>, y: &Uint<L>) -> Mask {
    let words = x.as_words().iter().zip(y.as_words());
    Mask::nonzero(words.fold(0, |bits, (x, y)| bits | x ^ y) as Digit).not()
}

#[test]
fn differences_in_several_words_do_not_cancel() {
    let numbers = [[0, 0, 0], [1, 1, 0], [0, 1, 1], [1, 0, 1]].map(Uint::from_words);
    for (x, y) in numbers.iter().flat_map(|x| numbers.iter().map(move |y| (x, y))) {
        assert_eq!(are_equal(x, y).count() == 1, x == y);
    }
    assert_ne!(resize::<1>(&[0, 1, 1], false).1, 0);
}
