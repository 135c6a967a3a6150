//! The views of one division that the public functions return.
//!
//! Each takes the division as a closure, so that its results are written once, in place.

use crate::limbs::{self, Coefficients, Mask, Pair};
use crate::{DivRem, QuadInt, Ring};
use subtle::CtOption;
use zeroize::Zeroize;

/// Which results exist: the divisor is nonzero, and the result fits its width.
pub(super) struct Exist {
    quotient: Mask,
    remainder: Mask,
}

/// Where a division writes its quotient and its remainder, each modulo its width.
pub(super) type Results<'a, const L: usize, const D: usize> =
    (&'a mut Coefficients<L>, &'a mut Coefficients<D>);

#[inline(always)]
pub(super) fn store<const L: usize, const D: usize>(
    out: Results<L, D>,
    [quotient, remainder]: [&[Pair]; 2],
    nonzero_divisor: Mask,
) -> Exist {
    Exist {
        quotient: limbs::pack(out.0, quotient).and(nonzero_divisor),
        remainder: limbs::pack(out.1, remainder).and(nonzero_divisor),
    }
}

#[inline(always)]
pub(super) fn both<R: Ring, const L: usize, const D: usize>(
    divide: impl FnOnce(Results<L, D>) -> Exist,
) -> CtOption<DivRem<R, L, D>> {
    let mut out = DivRem::default();
    let exist = divide((&mut out.quotient.coefficients, &mut out.remainder.coefficients));
    CtOption::new(out, exist.quotient.and(exist.remainder).into())
}

#[inline(always)]
pub(super) fn remainder<R: Ring, const L: usize, const D: usize>(
    divide: impl FnOnce(Results<L, D>) -> Exist,
) -> CtOption<QuadInt<R, D>> {
    let (mut quotient, mut remainder) = (QuadInt::<R, L>::ZERO, QuadInt::ZERO);
    let exist = divide((&mut quotient.coefficients, &mut remainder.coefficients));
    quotient.zeroize();
    debug_assert!(quotient == QuadInt::ZERO, "not wiped");
    CtOption::new(remainder, exist.remainder.into())
}

#[inline(always)]
pub(super) fn exact_quotient<R: Ring, const L: usize, const D: usize>(
    divide: impl FnOnce(Results<L, D>) -> Exist,
) -> CtOption<QuadInt<R, L>> {
    let (mut quotient, mut remainder) = (QuadInt::ZERO, QuadInt::<R, D>::ZERO);
    let exist = divide((&mut quotient.coefficients, &mut remainder.coefficients));
    let exact = remainder.is_zero() & exist.quotient.and(exist.remainder).into();
    remainder.zeroize();
    debug_assert!(remainder == QuadInt::ZERO, "not wiped");
    CtOption::new(quotient, exact)
}
