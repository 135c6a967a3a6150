//! Constant-time Euclidean division. `docs/algorithm.md` develops it from the paper.

mod contract;
mod divisor;
mod engine;
mod outcome;
mod point;
mod prepared;
#[cfg(test)]
mod proof;
mod round;
mod select;
mod square;

pub use divisor::Divisor;
pub use select::Shift;
pub use square::checked_qed_shift;

pub(crate) use engine::{divide_cold, nearest_to_fixed_point};

use crate::limbs::{self, Coefficients, CopyFor, Form, Specialised, with_scratch};
use crate::ring::form;
use crate::{DivRem, QuadInt, Ring};
use engine::Rule;
use outcome::{Exist, Results};
use subtle::CtOption;

impl<R: Ring, const L: usize> QuadInt<R, L> {
    /// QED division: `self = Q·v + R` with `Norm(R) <= M·Norm(v)`, where `M` is [`Ring::MINIMUM`].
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
        outcome::both(|out| self.divide(Rule::Qed, out, v))
    }

    /// Like [`Self::checked_div_rem`], with a remainder of least norm.
    ///
    /// The two differ only for `m = -3`, `-7` and `-11`.
    pub fn checked_div_rem_nearest<const D: usize>(
        &self,
        v: &QuadInt<R, D>,
    ) -> CtOption<DivRem<R, L, D>> {
        outcome::both(|out| self.divide(Rule::Nearest, out, v))
    }

    /// The remainder of [`Self::checked_div_rem`], even if the quotient does not fit.
    pub fn checked_rem<const D: usize>(&self, v: &QuadInt<R, D>) -> CtOption<QuadInt<R, D>> {
        outcome::remainder(|out| self.divide(Rule::Qed, out, v))
    }

    /// The remainder of [`Self::checked_div_rem_nearest`], even if the quotient does not fit.
    pub fn checked_rem_nearest<const D: usize>(
        &self,
        v: &QuadInt<R, D>,
    ) -> CtOption<QuadInt<R, D>> {
        outcome::remainder(|out| self.divide(Rule::Nearest, out, v))
    }

    /// `self / v`, or *none* if `v` is zero, `v` does not divide `self`, or the result does not fit.
    pub fn checked_div_exact<const D: usize>(&self, v: &QuadInt<R, D>) -> CtOption<Self> {
        outcome::exact_quotient(|out| self.divide(Rule::Nearest, out, v))
    }

    #[inline(always)]
    fn divide<const D: usize>(&self, rule: Rule, out: Results<L, D>, v: &QuadInt<R, D>) -> Exist {
        divide::<CopyFor<R>, L, D>(form::<R>(), rule, out, &self.coefficients, &v.coefficients)
    }
}

/// The one copy of the division for these widths.
#[inline(never)]
fn divide<S: Specialised, const L: usize, const D: usize>(
    form: Form,
    rule: Rule,
    out: Results<L, D>,
    dividend: &Coefficients<L>,
    divisor: &Coefficients<D>,
) -> Exist {
    let form = S::form(form);
    with_scratch::<L, 1, 1, _>(
        #[inline(always)]
        |[quotient]| {
            with_scratch::<D, 1, 2, _>(
                #[inline(always)]
                |[remainder, v]| {
                    limbs::unpack(v, divisor);
                    let nonzero = limbs::make_nonzero(v);
                    with_scratch::<L, 1, 1, _>(
                        #[inline(always)]
                        |[u]| {
                            limbs::unpack(u, dividend);
                            limbs::estimate_quotient(form, quotient, u, v, remainder);
                            limbs::sub_product(form, remainder, u, quotient, v);
                        },
                    );
                    with_scratch::<D, 1, 4, _>(
                        #[inline(always)]
                        |space| engine::finish(form, rule, [quotient, remainder], v, space),
                    );
                    outcome::store(out, [quotient, remainder], nonzero)
                },
            )
        },
    )
}
