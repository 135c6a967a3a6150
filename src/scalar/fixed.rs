//! The coordinates of `k/π` in fixed point, and why they are precise enough.
//!
//! A coordinate is `x = k·c/n` for an integer `c`. Its low `L + 1` words hold the fraction and,
//! in their top [`INTEGER_BITS`], the start of the integer part. So `1/n` is more than [`GAP`] units
//! in the last place, and every quantity that is compared with a boundary is a multiple of `1/2n`.
//!
//! 1. For each of at most `L + 1` words of `k`, the products that are left out lose less than one
//!    unit, and the product that is cut less than another. Negating loses one more. So the error
//!    in `x` is below [`BIAS`].
//! 2. With `1/2 + BIAS` added, the sum is above `x + 1/2` by less than `2·BIAS`, which is less than
//!    `1/2n`. So its integer part is `floor(x + 1/2)` exactly, on a tie too.
//! 3. [`nearest`](super::nearest) compares sums of at most seven coordinates, whose errors stay
//!    below [`MARGIN`]. It adds one or two margins, which turns every tie the right way. Margins and
//!    errors together stay below `1/n`, and so change no other comparison.

use crate::limbs::Digit;
use crate::limbs::wide::{self, for_words, tail, word};
use crypto_bigint::Word;

/// The bits of the integer part that share a word with the fraction.
pub(super) const INTEGER_BITS: u32 = 8;

/// 1, in the top word of a fraction.
pub(super) const ONE: Word = 1 << (Word::BITS - INTEGER_BITS);

/// `B^-L`, in units of the last place.
const GAP: Word = ONE;
const BIAS: Word = GAP >> 8;
pub(super) const MARGIN: Word = 16 * BIAS;

/// The most words that an order may have: those of the widest coefficient.
pub(super) const MAX_WORDS: usize = crypto_bigint::nlimbs(32768);

const _: () = {
    assert!(2 * (MAX_WORDS as Word + 1) + 1 < BIAS, "step 1");
    assert!(2 * (2 * BIAS) <= GAP, "step 2");
    assert!(7 * (2 * BIAS + 1) < MARGIN && 3 * MARGIN <= GAP, "step 3");
};

/// A coefficient `c/n` of `1/π`, whose magnitude is below 1.
#[derive(Clone, Copy)]
pub(super) struct Reciprocal<const L: usize> {
    /// `floor(|c|/n · B^(2·L + 1) · ONE)`: `low`, then `high`.
    pub low: [[Word; L]; 2],
    pub high: [Word; 2],
    /// The number of those words without leading zeros. It is public, like all of this.
    pub len: usize,
    /// All ones if `c` is negative, else zero.
    pub sign: Word,
}

impl<const L: usize> Reciprocal<L> {
    /// Sets the zero words of `x` to `k·c/n + 1/2 + BIAS`, modulo their number.
    #[inline(always)]
    pub fn multiply(&self, x: &mut [Word], k: &[Word]) {
        debug_assert!(k.len() <= L + 1 && x.len() > L + 1);
        // If n fills its words, c/n is about B^(-L/2). The first test spares those rows a branch.
        for_words!(j in 2 * L + 2 => if j < 2 * L + 2 - (L >> 1) || j < self.len {
            self.add_row(x, k, j);
        });
        wide::add_with(x, 0, |i, x| {
            (x ^ self.sign, if i == 0 { BIAS } else { Word::from(i == L) * (ONE >> 1) })
        });
    }

    /// Adds `k` times word `j`, which puts word `i` of `k` at place `i + j - (L + 1)`.
    #[inline(always)]
    fn add_row(&self, x: &mut [Word], k: &[Word], j: usize) {
        let low = self.low.as_flattened();
        let factor = if j < 2 * L { word(low, j) } else { word(&self.high, j - 2 * L) };
        let (x, k, carry) = if j > L {
            (tail(x, j - (L + 1)), k, 0)
        } else if let Some([cut, k @ ..]) = k.get(L - j..) {
            (x, k, wide::mul_add(*cut, factor, 0, 0).1)
        } else {
            return;
        };
        let carry = wide::add_product(x, k, factor, carry);
        // No earlier row has reached this word.
        if let Some(top) = x.get_mut(k.len()) {
            *top = carry;
        }
    }
}

/// Replaces the words from the top one of a fraction on by the integer part plus `step`, which is
/// -1, 0 or 1. Only [`INTEGER_BITS`] of the last word are right.
#[inline(always)]
pub(super) fn take_integer(x: &mut [Word], step: Digit) {
    let (step, sign, mut carry) = (step as Word, (step >> 1) as Word, 0);
    for i in 0..x.len() {
        let shifted = x[i] >> (Word::BITS - INTEGER_BITS) | word(x, i + 1) << INTEGER_BITS;
        (x[i], carry) = wide::add(shifted, if i == 0 { step } else { sign }, carry);
    }
}
