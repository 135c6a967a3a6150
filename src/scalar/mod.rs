//! What GLV and Koblitz curves share: the nearest remainder of a scalar modulo a public element.
//!
//! `k/π` is `k` times two fixed fractions, which are stored to so many places that no estimate has
//! to be corrected. [`fixed`] proves that.

mod contract;
mod derive;
mod fixed;
mod nearest;
#[cfg(test)]
mod proof;
mod remainder;

pub(crate) use derive::{combine, decimal};

use crate::limbs::wide::{self, Extended, Words, for_words, tail, word};
use crate::limbs::{Digit, Form, Mask};
use crypto_bigint::{Uint, Word};
use fixed::Reciprocal;
use remainder::Entry;

/// The element `π` that acts as zero on a group whose order `n` has `L` words. Its nearest
/// remainders have coefficients below `B^H` in magnitude.
///
/// Quotients are over `1` and `w`, where ties are settled. Remainders are over `1` and the curve's
/// endomorphism `e`.
#[derive(Clone, Copy)]
pub(crate) struct Kernel<const L: usize, const H: usize> {
    /// The coefficients of `1/π`.
    reciprocal: [Reciprocal<L>; 2],
    /// For each coefficient, that of `-π` and that of `-π·w`.
    basis: [[Entry<H>; 2]; 2],
    /// A number congruent to `B^(L + 1)` modulo `n`.
    overflow: Uint<L>,
}

impl<const L: usize, const H: usize> Kernel<L, H> {
    /// The words that a remainder needs beside its sign. It is shorter than `n`, whatever `H` is.
    const SHORT: usize = if H < L { H } else { L };

    /// Sets `out`, which is zero, to the shortest `a + b·e` congruent to `k`, modulo `B^H`.
    ///
    /// Returns the words that continue `a` and `b` in two's complement: all ones or zero.
    #[inline(always)]
    pub fn reduce<const S: usize>(
        &self,
        form: Form,
        out: [&mut Uint<H>; 2],
        k: &Uint<S>,
    ) -> [Word; 2] {
        if const { S <= L + 1 } {
            self.reduce_words(form, out, k.as_words())
        } else {
            let mut folded = Extended::new();
            self.fold(&mut folded, k.as_words());
            self.reduce_words(form, out, &folded)
        }
    }

    /// Sets `out`, which is zero, to a number congruent to `k` modulo `n`.
    #[inline(always)]
    pub fn fold(&self, out: &mut Extended<L>, k: &[Word]) {
        debug_assert!(out.iter().all(|&x| x == 0));
        let (low, high) = k.split_at(k.len().saturating_sub(L + 1));
        out.iter_mut().zip(high).for_each(|(out, &x)| *out = x);
        let overflow = self.overflow.as_words();
        for &next in low.iter().rev() {
            // Shift `next` in. The word that leaves comes back times `overflow`, which adds less
            // than B^(L + 1) - B^L. A carry out of that sum comes back too, and cannot carry again.
            let left = out.iter_mut().fold(next, |below, x| core::mem::replace(x, below));
            let carry = wide::add_product(out, overflow, left, 0);
            let carry = wide::add_with(tail(out, L), 0, |_, top| (top, carry));
            // On Cortex-M0, LLVM would branch on the carry flag to shift it.
            let again = Mask::odd(core::hint::black_box(carry) as Digit).keep(-1) as Word;
            let lost = wide::add_with(out, 0, |i, x| (x, again & word(overflow, i)));
            debug_assert_eq!(lost, 0);
        }
    }

    /// [`Self::reduce`] for a scalar of at most `L + 1` words.
    #[inline(always)]
    pub fn reduce_words(&self, form: Form, out: [&mut Uint<H>; 2], k: &[Word]) -> [Word; 2] {
        if const { H < L } {
            self.divide::<2>(form, out, k)
        } else {
            self.divide::<3>(form, out, k)
        }
    }

    /// `K` sizes the scratch, as [`Words`] says.
    #[inline(always)]
    fn divide<const K: usize>(&self, form: Form, out: [&mut Uint<H>; 2], k: &[Word]) -> [Word; 2] {
        debug_assert!(out.iter().all(|x| **x == Uint::ZERO));
        // Wiping `x` before any barrier lets the compiler keep it out of memory. `drop` would move it,
        // and wipe only the copy.
        let left = {
            let mut x = [Words::<L, H, K>::new(), Words::new()];
            for_words!(j in 2 => self.reciprocal[j].multiply(&mut x[j], k));
            let steps = if form.t == 0 { [0; 2] } else { nearest::steps::<L>(form, &x[0], &x[1]) };
            let left = [remainder::left(x[0][L], steps[0]), remainder::left(x[1][L], steps[1])];
            for_words!(j in 2 => fixed::round(tail(&mut x[j], L), steps[j]));

            // k - q·π is short, so the low words of each product are enough.
            out[0].as_mut_words().iter_mut().zip(k).for_each(|(out, &k)| *out = k);
            for_words!(c in 2 => {
                let low = &mut out[c].as_mut_words()[..Self::SHORT];
                for_words!(j in 2 => self.basis[c][j].add_multiple(low, &x[j][L..]));
            });
            left
        };

        let mut signs = [0; 2];
        for_words!(c in 2 => {
            let (low, high) = out[c].as_mut_words().split_at_mut(Self::SHORT);
            signs[c] = remainder::sign(&self.basis[c], left, low[Self::SHORT - 1]);
            high.fill(signs[c]);
        });
        signs
    }

    /// Coefficient `c` of `-π`, modulo `B^H`.
    #[inline(always)]
    pub fn minus_pi(&self, c: usize) -> &[Word; H] {
        self.basis[c][0].low.as_words()
    }
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "the scan needs Linux")]
fn no_quotient_stays_on_the_stack() {
    let left = crate::oracle::stack::secret_bytes_left(|secret| {
        let (form, a) = (Form { t: 0, l: 1 }, Uint::<64>::MAX.shr_vartime(33 * Word::BITS));
        let order = a.wrapping_square().wrapping_add(&Uint::ONE);
        let kernel =
            Kernel::<64, 32>::new_vartime(form, 0, &order, &[*a.as_int(), crypto_bigint::Int::ONE]);
        let k: Vec<_> = secret[..64].iter().map(|&x| Word::MAX / 37 * Word::from(x)).collect();
        kernel.reduce_words(
            form,
            core::hint::black_box(&mut Box::new([Uint::ZERO; 2])).each_mut(),
            &k,
        );
    });
    // The two quotients have 194 words. A few may be spilled.
    assert!(left < 24 * size_of::<Word>(), "{left} bytes are left");
}
