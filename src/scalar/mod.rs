//! What GLV and Koblitz curves share: the nearest remainder of a scalar modulo a public element.
//!
//! `k/π` is `k` times two fixed fractions, which are stored to so many places that no estimate has
//! to be corrected. [`fixed`] proves that.

mod derive;
mod fixed;
mod nearest;

pub(crate) use derive::{combine, decimal};

use crate::limbs::wide::{self, Words, for_words, tail, word};
use crate::limbs::{Digit, Form, Mask};
use crypto_bigint::{Uint, Word};
use fixed::Reciprocal;

/// The element `π` that acts as zero on a group whose order `n` has `L` words. Its nearest
/// remainders have coefficients below `B^H` in magnitude.
///
/// Quotients are over `1` and `w`, where ties are settled. Remainders are over `1` and the curve's
/// endomorphism `e`.
#[derive(Clone, Copy)]
pub(crate) struct Kernel<const L: usize, const H: usize> {
    /// The coefficients of `1/π`.
    reciprocal: [Reciprocal<L>; 2],
    /// The coefficients of `-π` and of `-π·w`, in two's complement over `2·H` words.
    basis: [[[[Word; H]; 2]; 2]; 2],
    /// `B^(L + 1) mod n`.
    overflow: Uint<L>,
}

/// A coefficient of a remainder, in two's complement: `low`, then copies of `sign`.
#[derive(Clone, Copy)]
pub(crate) struct Coefficient<const H: usize> {
    pub low: Uint<H>,
    /// All ones if the coefficient is negative, else zero. It has been through a [`Mask`].
    pub sign: Word,
}

impl<const H: usize> Coefficient<H> {
    pub const ZERO: Self = Self { low: Uint::ZERO, sign: 0 };
}

impl<const H: usize> zeroize::Zeroize for Coefficient<H> {
    #[inline(always)]
    fn zeroize(&mut self) {
        self.low.as_mut_words().iter_mut().for_each(Word::zeroize);
        self.sign.zeroize();
    }
}

impl<const L: usize, const H: usize> Kernel<L, H> {
    /// The words that a remainder needs below its sign. It is shorter than `n`, whatever `H` is.
    const SHORT: usize = if H < L { H } else { L };

    /// Sets `out` to the shortest `a + b·e` congruent to `k`.
    #[inline(always)]
    pub fn reduce<const S: usize>(&self, form: Form, out: &mut [Coefficient<H>; 2], k: &Uint<S>) {
        if const { S <= L + 1 } {
            self.reduce_words(form, out, k.as_words());
        } else {
            let mut folded = Words::new(L + 1);
            self.fold(&mut folded, k.as_words());
            self.reduce_words(form, out, &folded);
        }
    }

    /// Sets the `L + 1` zero words of `out` to a number congruent to `k` modulo `n`.
    #[inline(always)]
    pub fn fold(&self, out: &mut Words<L, 2>, k: &[Word]) {
        let Some((low, high)) = k.split_at_checked(k.len().saturating_sub(L + 1)) else { return };
        out.iter_mut().zip(high).for_each(|(out, &x)| *out = x);
        let overflow = self.overflow.as_words();
        for &next in low.iter().rev() {
            // Shift `next` in. The word that leaves comes back times `overflow`, which adds less
            // than B^(L + 1) - B^L. So does a carry out of that sum, and it cannot carry again.
            let left = out.iter_mut().fold(next, |below, x| core::mem::replace(x, below));
            let carry = wide::add_product(out, overflow, left, 0);
            let carry = wide::add_with(tail(out, L), 0, |_, top| (top, carry));
            let again = Mask::odd(carry as Digit).keep(-1) as Word;
            let lost = wide::add_with(out, 0, |i, x| (x, again & word(overflow, i)));
            debug_assert_eq!(lost, 0);
        }
    }

    /// [`Self::reduce`] for a scalar of at most `L + 1` words.
    #[inline(always)]
    pub fn reduce_words(&self, form: Form, out: &mut [Coefficient<H>; 2], k: &[Word]) {
        let len = L + 1 + Self::SHORT;
        let mut x = [Words::<L, 3>::new(len), Words::new(len)];
        for_words!(j in 2 => self.reciprocal[j].multiply(&mut x[j], k));
        let steps = if form.t == 0 { [0; 2] } else { nearest::steps::<L>(form, &x[0], &x[1]) };
        for_words!(j in 2 => fixed::take_integer(tail(&mut x[j], L), steps[j]));

        // k - q·π is short, so the low words of each product are enough: all but one bit of the
        // last is ignored.
        for_words!(c in 2 => {
            let mut sum = Words::<H, 2>::new(Self::SHORT + 1);
            if c == 0 {
                sum.iter_mut().zip(k).for_each(|(sum, &k)| *sum = k);
            }
            for_words!(j in 2 => self.add_multiple(&mut sum, tail(&mut x[j], L), [j, c]));
            let sign = Mask::odd(word(&sum, Self::SHORT) as Digit).keep(-1) as Word;
            for (i, low) in out[c].low.as_mut_words().iter_mut().enumerate() {
                *low = if i < Self::SHORT { word(&sum, i) } else { sign };
            }
            out[c].sign = sign;
        });
    }

    /// Adds `q` times coefficient `c` of basis vector `j` to `sum`, modulo its length.
    #[inline(always)]
    fn add_multiple(&self, sum: &mut [Word], q: &[Word], [j, c]: [usize; 2]) {
        let factor = self.basis[j & 1][c & 1].as_flattened();
        for_words!(i in Self::SHORT + 1 => wide::add_product(tail(sum, i), factor, word(q, i), 0));
    }

    /// Coefficient `c` of `-π`, modulo `B^H`.
    #[inline(always)]
    pub fn minus_pi(&self, c: usize) -> &[Word; H] {
        &self.basis[0][c & 1][0]
    }
}
