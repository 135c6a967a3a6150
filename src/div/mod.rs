//! Constant-time Euclidean division. `docs/algorithm.md` develops it from the paper.

mod engine;
mod outcome;
mod point;
mod prepared;
mod round;
mod select;
mod square;

pub use prepared::Divisor;
pub use select::Shift;
pub use square::checked_qed_shift;

pub(crate) use engine::{Rule, divide};
pub(crate) use point::Point;
pub(crate) use prepared::Prepared;
pub(crate) use round::sign;
pub(crate) use select::nearest;

use crate::limbs::{self, Coefficients, Form, Single};
use crate::ring::form;
use crate::{DivRem, QuadInt, Ring};
use outcome::Outcome;
use subtle::CtOption;

impl<R: Ring, const L: usize> QuadInt<R, L> {
    /// QED division: `self = Q·v + R` with `Norm(R) <= M·Norm(v)`.
    ///
    /// It is *none* exactly when `v` is zero or a result does not fit, and takes the same time
    /// then. Operands with two spare bits below the sign bit always fit. `R` depends only on
    /// `self` modulo `v`.
    ///
    /// ```
    /// use qed_ct::{Kleinian, crypto_bigint::{I128, I256}};
    ///
    /// let u = Kleinian::new(I256::from(1000), I256::from(77));
    /// let v = Kleinian::new(I128::from(13), I128::from(-5));
    /// let result = u.checked_div_rem(&v).unwrap();
    /// assert_eq!(result.quotient, Kleinian::new(I256::from(47), I256::from(39)));
    /// assert_eq!(result.remainder, -Kleinian::ONE);
    /// ```
    pub fn checked_div_rem<const D: usize>(&self, v: &QuadInt<R, D>) -> CtOption<DivRem<R, L, D>> {
        self.divide(Rule::Qed, v, &mut Outcome::new()).both()
    }

    /// Like [`Self::checked_div_rem`], with a remainder of least norm.
    ///
    /// The two differ only for `m = -3`, `-7` and `-11`, where this one is a little faster.
    pub fn checked_div_rem_nearest<const D: usize>(
        &self,
        v: &QuadInt<R, D>,
    ) -> CtOption<DivRem<R, L, D>> {
        self.divide(Rule::Nearest, v, &mut Outcome::new()).both()
    }

    /// The remainder of [`Self::checked_div_rem`], even if the quotient does not fit.
    pub fn checked_rem<const D: usize>(&self, v: &QuadInt<R, D>) -> CtOption<QuadInt<R, D>> {
        self.divide(Rule::Qed, v, &mut Outcome::new()).remainder()
    }

    /// The remainder of [`Self::checked_div_rem_nearest`], even if the quotient does not fit.
    pub fn checked_rem_nearest<const D: usize>(
        &self,
        v: &QuadInt<R, D>,
    ) -> CtOption<QuadInt<R, D>> {
        self.divide(Rule::Nearest, v, &mut Outcome::new()).remainder()
    }

    /// `self / v`, or *none* if `v` is zero, `v` does not divide `self`, or the result does not fit.
    pub fn checked_div_exact<const D: usize>(&self, v: &QuadInt<R, D>) -> CtOption<Self> {
        self.divide(Rule::Nearest, v, &mut Outcome::new()).exact_quotient()
    }

    /// Where 64-bit targets specialise the division for a ring. Others share one copy.
    fn divide<'a, const D: usize>(
        &self,
        rule: Rule,
        v: &QuadInt<R, D>,
        out: &'a mut Outcome<L, D>,
    ) -> &'a Outcome<L, D> {
        divide_coefficients(form::<R>(), rule, out, &self.coefficients, &v.coefficients);
        out
    }
}

#[cfg_attr(target_pointer_width = "64", inline(always))]
fn divide_coefficients<const L: usize, const D: usize>(
    form: Form,
    rule: Rule,
    out: &mut Outcome<L, D>,
    dividend: &Coefficients<L>,
    divisor: &Coefficients<D>,
) {
    let (mut u, mut quotient) = (Single::<L>::new(), Single::<L>::new());
    let (mut v, mut remainder) = (Single::<D>::new(), Single::<D>::new());
    limbs::unpack(&mut u, dividend);
    limbs::unpack(&mut v, divisor);
    let nonzero = divide::<D>(form, rule, (&mut quotient, &mut remainder), &u, &mut v);
    out.set(&quotient, &remainder, nonzero);
}
