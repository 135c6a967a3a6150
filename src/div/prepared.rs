//! Many divisions by one element.

use super::engine::{Rule, settle};
use super::outcome::{self, Exist, Results};
use crate::limbs::{self, Buffer, Coefficients, Digit, Form, Mask, Pair, Scratch, Single};
use crate::ring::form;
use crate::{DivRem, QuadInt, Ring};
use core::fmt;
use core::marker::PhantomData;
use subtle::CtOption;
use zeroize::Zeroize;

/// A divisor with its norm and reciprocal worked out, for many divisions by one element.
///
/// Results are those of the [`QuadInt`] methods with the same names, for dividends of any width.
/// The reciprocal serves dividends up to twice as wide as the divisor; wider ones save only the
/// norm. Divisions by a zero or wiped divisor are *none*.
///
/// It is not wiped on drop, so that it can be a constant: wrap a secret one in
/// [`Zeroizing`](zeroize::Zeroizing).
///
/// ```
/// use qed_ct::{Divisor, Gaussian, crypto_bigint::{I64, I128}, ring::Minus1};
///
/// static MODULUS: Divisor<Minus1, { I64::LIMBS }> =
///     Divisor::new_vartime(&Gaussian::new(I64::from_i32(10), I64::from_i32(3)));
///
/// let u = Gaussian::from(I128::from(1000));
/// assert_eq!(MODULUS.checked_rem(&u).unwrap().to_string(), "-4+4*i");
/// ```
#[derive(Clone)]
pub struct Divisor<R: Ring, const LIMBS: usize> {
    prepared: Prepared<LIMBS>,
    ring: PhantomData<R>,
}

impl<R: Ring, const D: usize> Divisor<R, D> {
    /// Prepares a secret divisor in constant time.
    pub fn new(v: &QuadInt<R, D>) -> Self {
        let mut divisor = Self { prepared: Prepared::ZERO, ring: PhantomData };
        v.unpack(divisor.prepared.v.get_mut());
        let (mut x, mut y) = (Scratch::<Pair, D, 3>::new(), Scratch::<Pair, D, 3>::new());
        divisor.prepared.complete(form::<R>(), &mut x, &mut y);
        divisor
    }

    /// Prepares a public divisor, also at compile time. It may leak `v`, and wipes nothing.
    ///
    /// Divisions by the result take constant time all the same.
    pub const fn new_vartime(v: &QuadInt<R, D>) -> Self {
        let mut digits = Buffer::<Pair, D, 1>::ZERO;
        v.unpack(digits.get_mut());
        Self { prepared: Prepared::new_vartime(form::<R>(), digits), ring: PhantomData }
    }

    /// [`QuadInt::checked_div_rem`] of `u` by this divisor.
    pub fn checked_div_rem<const L: usize>(&self, u: &QuadInt<R, L>) -> CtOption<DivRem<R, L, D>> {
        outcome::both(|out| self.divide(Rule::Qed, out, u))
    }

    /// [`QuadInt::checked_div_rem_nearest`] of `u` by this divisor.
    pub fn checked_div_rem_nearest<const L: usize>(
        &self,
        u: &QuadInt<R, L>,
    ) -> CtOption<DivRem<R, L, D>> {
        outcome::both(|out| self.divide(Rule::Nearest, out, u))
    }

    /// [`QuadInt::checked_rem`] of `u` by this divisor.
    pub fn checked_rem<const L: usize>(&self, u: &QuadInt<R, L>) -> CtOption<QuadInt<R, D>> {
        outcome::remainder(|out| self.divide(Rule::Qed, out, u))
    }

    /// [`QuadInt::checked_rem_nearest`] of `u` by this divisor.
    pub fn checked_rem_nearest<const L: usize>(
        &self,
        u: &QuadInt<R, L>,
    ) -> CtOption<QuadInt<R, D>> {
        outcome::remainder(|out| self.divide(Rule::Nearest, out, u))
    }

    /// [`QuadInt::checked_div_exact`] of `u` by this divisor.
    pub fn checked_div_exact<const L: usize>(&self, u: &QuadInt<R, L>) -> CtOption<QuadInt<R, L>> {
        outcome::exact_quotient(|out| self.divide(Rule::Nearest, out, u))
    }

    /// Under `cfg(for_speed)`, the one copy of the division for this ring and these widths.
    #[cfg_attr(for_speed, inline(never))]
    fn divide<const L: usize>(&self, rule: Rule, out: Results<L, D>, u: &QuadInt<R, L>) -> Exist {
        self.prepared.divide(form::<R>(), rule, out, &u.coefficients)
    }
}

/// Shows the ring and the width, and nothing of the value.
impl<R: Ring, const D: usize> fmt::Debug for Divisor<R, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bits = crypto_bigint::Int::<D>::BITS;
        f.debug_struct("Divisor")
            .field("m", &R::RADICAND)
            .field("bits", &bits)
            .finish_non_exhaustive()
    }
}

impl<R: Ring, const D: usize> Zeroize for Divisor<R, D> {
    fn zeroize(&mut self) {
        self.prepared.nonzero = Mask::FALSE;
        self.prepared.v.zeroize();
        self.prepared.norm.zeroize();
        self.prepared.reciprocal.zeroize();
        zeroize::optimization_barrier(self);
    }
}

/// A [`Divisor`] without its ring.
#[derive(Clone)]
pub(crate) struct Prepared<const D: usize> {
    v: Buffer<Pair, D, 1>,
    norm: Buffer<Digit, D, 2>,
    /// `B^len / v` within 5/4 in each coefficient. Its top digit may be as large as `B`.
    reciprocal: Buffer<Pair, D, 2>,
    nonzero: Mask,
}

impl<const D: usize> Prepared<D> {
    const ZERO: Self = Self {
        v: Buffer::ZERO,
        norm: Buffer::ZERO,
        reciprocal: Buffer::ZERO,
        nonzero: Mask::FALSE,
    };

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
    fn divide<const L: usize>(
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
