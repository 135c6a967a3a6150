//! Division by a stored reciprocal, on digits and for all rings.

use super::engine::{Rule, settle};
use super::outcome::{self, Exist, Results};
use crate::limbs::{self, Buffer, Coefficients, Digit, Form, Mask, Pair, Scratch, Single};
use zeroize::Zeroize;

/// A [`Divisor`](crate::Divisor) without its ring.
#[derive(Clone)]
pub(crate) struct Prepared<const D: usize> {
    v: Buffer<Pair, D, 1>,
    norm: Buffer<Digit, D, 2>,
    /// `B^len / v` within 5/4 in each coefficient. Its top digit may be as large as `B`.
    reciprocal: Buffer<Pair, D, 2>,
    nonzero: Mask,
}

impl<const D: usize> Prepared<D> {
    pub(super) const ZERO: Self = Self {
        v: Buffer::ZERO,
        norm: Buffer::ZERO,
        reciprocal: Buffer::ZERO,
        nonzero: Mask::FALSE,
    };

    /// Prepares the secret `v` in place, so that no copy is left. `self` is [`Self::ZERO`].
    #[inline(always)]
    pub(super) fn load(&mut self, form: Form, v: &Coefficients<D>) {
        limbs::unpack(self.v.get_mut(), v);
        let (mut x, mut y) = (Scratch::<Pair, D, 3>::new(), Scratch::<Pair, D, 3>::new());
        self.complete(form, &mut x, &mut y);
    }

    /// Prepares `v` without wiping the scratch, which a `const fn` cannot do.
    pub const fn new_vartime(form: Form, v: Buffer<Pair, D, 1>) -> Self {
        let mut prepared = Self { v, ..Self::ZERO };
        let (mut x, mut y) = (Buffer::<Pair, D, 3>::ZERO, Buffer::<Pair, D, 3>::ZERO);
        prepared.complete(form, x.get_mut(), y.get_mut());
        prepared
    }

    pub const fn v(&self) -> &[Pair] {
        self.v.get()
    }

    /// How many leading digits of the reciprocal are zero if `v` reaches well into its top digit.
    const SPARE: usize = limbs::digits(D) - 1;

    /// Whether `v`, which is public, is that long. If so, [`Self::estimate`] may skip those digits.
    pub const fn shorten_vartime(&mut self) -> bool {
        // Then the coefficients of 1/v are below B^-SPARE / 4, and the digit below takes their sign.
        let is_long = limbs::size(self.v.get()) > limbs::capacity(Self::SPARE) + 3;
        if is_long {
            let (kept, spare) = self.reciprocal.get_mut().split_at_mut(limbs::digits(D) + 1);
            limbs::centre_top(kept);
            limbs::copy(spare, &[]);
        }
        is_long
    }

    /// Derives the other fields from `v`. `x` and `y` are zeroed scratch, longer than `reciprocal`.
    const fn complete(&mut self, form: Form, x: &mut [Pair], y: &mut [Pair]) {
        self.nonzero = limbs::make_nonzero(self.v.get_mut());
        let (v, reciprocal) = (self.v.get(), self.reciprocal.get_mut());
        limbs::norm(form, self.norm.get_mut(), v);

        let len = reciprocal.len();
        let (power, quotient) = (limbs::first_mut(x, len + 1), limbs::first_mut(y, len + 1));
        limbs::put(power, len, Pair::ONE);
        limbs::estimate_quotient_cold(
            form,
            quotient,
            power,
            v,
            limbs::first_mut(reciprocal, v.len()),
        );
        // The coefficients of 1/v are at most 1, so the extra digit folds into the one below.
        limbs::for_range!(i in 0, len => { reciprocal[i] = limbs::at(quotient, i) });
        let extra = limbs::at(quotient, len).shl(limbs::RADIX_BITS);
        limbs::put(reciprocal, len - 1, limbs::at(quotient, len - 1).add(extra));
    }

    /// Estimates `u/v` for [`settle`], and sets `remainder` to what the estimate leaves.
    ///
    /// `quotient` is as long as `u` or `remainder`; the estimate is modulo its size. `shortened`
    /// is false, or what [`Self::shorten_vartime`] returned.
    #[cfg_attr(for_speed, inline(always))]
    pub fn estimate<const L: usize>(
        &self,
        form: Form,
        (quotient, remainder): (&mut [Pair], &mut [Pair]),
        u: &[Pair],
        shortened: bool,
    ) {
        let (v, reciprocal) = (self.v.get(), self.reciprocal.get());
        if const { limbs::digits(L) <= 2 * limbs::digits(D) } {
            // The digits used are within 9/4 of B^n / v, and u is at most B^n / 256, so the
            // product is within 1/20 of u/v in each coefficient before it is rounded down.
            let below = reciprocal.len() - u.len();
            // On small cores the second copy costs more stack than the skipped digits are worth.
            if shortened && cfg!(target_pointer_width = "64") {
                let digits = limbs::first(reciprocal, reciprocal.len() - Self::SPARE);
                limbs::high_product(form, quotient, u, limbs::skip(digits, below));
            } else {
                limbs::high_product(form, quotient, u, limbs::skip(reciprocal, below));
            }
        } else {
            let mut whole = Single::<L>::new();
            // A wiped divisor is zero, which the long division does not take.
            let mut v = Single::<D>::new();
            limbs::copy(&mut v, self.v.get());
            limbs::make_nonzero(&mut v);
            limbs::estimate_quotient(form, &mut whole, u, &v, remainder);
            limbs::copy(quotient, &whole);
        }
        limbs::sub_product(form, remainder, u, quotient, v);
    }

    /// [`settle`] with this divisor.
    #[inline(always)]
    pub fn settle(&self, form: Form, rule: Rule, remainder: &mut [Pair]) -> Pair {
        settle::<D>(form, rule, remainder, self.v.get(), self.norm.get())
    }

    #[cfg_attr(for_speed, inline(always))]
    pub(super) fn divide<const L: usize>(
        &self,
        form: Form,
        rule: Rule,
        out: Results<L, D>,
        dividend: &Coefficients<L>,
    ) -> Exist {
        let (mut quotient, mut remainder) = (Single::<L>::new(), Single::<D>::new());
        {
            // The next stage reuses this stack.
            let mut u = Single::<L>::new();
            limbs::unpack(&mut u, dividend);
            self.estimate::<L>(form, (&mut quotient, &mut remainder), &u, false);
        }
        let correction = self.settle(form, rule, &mut remainder);
        limbs::add_small(&mut quotient, correction);
        outcome::store(out, (&quotient, &remainder), self.nonzero)
    }
}

impl<const D: usize> Zeroize for Prepared<D> {
    fn zeroize(&mut self) {
        self.nonzero = Mask::FALSE;
        self.v.zeroize();
        self.norm.zeroize();
        self.reciprocal.zeroize();
        zeroize::optimization_barrier(self);
    }
}
