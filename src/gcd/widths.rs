//! From elements of one width to digits and back. The work itself is compiled once for all widths.

use super::bounds::Plan;
use super::canonical::make_canonical;
use super::{bezout, euclid, half};
use crate::div::divide_cold;
use crate::limbs::{self, CopyFor, Pair, with_scratch};
use crate::{HalfGcd, QuadInt, Ring, Xgcd};
use subtle::CtOption;

/// The canonical gcd of two elements that `load` writes as digits. Each is at most `2^(n + 1)` long.
#[inline(always)]
pub(crate) fn gcd_of_digits<R: Ring, const L: usize, const VARTIME: bool>(
    load: impl FnOnce([&mut [Pair]; 2]),
) -> CtOption<QuadInt<R, L>> {
    with_scratch::<L, 1, 2, _>(|[g, f]| {
        load([g, f]);
        let plan = const { &Plan::gcd::<R>(L) };
        let (finished, _) =
            euclid::gcd::<CopyFor<R>, VARTIME>(plan, [g, f], [&mut [], &mut []], &mut ());
        make_canonical(plan, g, &mut []);
        let (gcd, fits) = QuadInt::from_digits(g);
        CtOption::new(gcd, finished.and(fits).into())
    })
}

impl<R: Ring, const L: usize> QuadInt<R, L> {
    #[inline(always)]
    pub(super) fn gcd_with<const VARTIME: bool>(&self, other: &Self) -> CtOption<Self> {
        gcd_of_digits::<R, L, VARTIME>(|[a, b]| {
            self.unpack(a);
            other.unpack(b);
        })
    }

    #[inline(always)]
    pub(super) fn xgcd_with<const VARTIME: bool>(&self, other: &Self) -> CtOption<Xgcd<R, L>> {
        with_scratch::<L, 1, 5, _>(|[a, b, gcd, first, second]| {
            self.unpack(a);
            other.unpack(b);
            let finished = with_scratch::<L, 2, 4, _>(|doubles| {
                let plan = const { &Plan::gcd::<R>(L) };
                bezout::xgcd::<CopyFor<R>, VARTIME>(plan, [a, b, gcd], [first, second], doubles)
            });
            let (mut out, mut exists) = (Xgcd::default(), finished);
            for (element, digits) in [(&mut out.gcd, gcd), (&mut out.x, a), (&mut out.y, b)] {
                exists = exists.and(limbs::pack(&mut element.coefficients, digits));
            }
            CtOption::new(out, exists.into())
        })
    }

    #[inline(always)]
    pub(super) fn invert_with<const VARTIME: bool>(&self, modulus: &Self) -> CtOption<Self> {
        with_scratch::<L, 1, 4, _>(|[x, v, first, second]| {
            self.unpack(x);
            modulus.unpack(v);
            let exists = with_scratch::<L, 2, 4, _>(|doubles| {
                let plan = const { &Plan::gcd::<R>(L) };
                bezout::invert::<CopyFor<R>, VARTIME>(plan, [x, v], [first, second], doubles)
            });
            let (inverse, fits) = Self::from_digits(x);
            CtOption::new(inverse, exists.and(fits).into())
        })
    }

    #[inline(always)]
    pub(super) fn half_gcd_with<const VARTIME: bool>(
        &self,
        other: &Self,
    ) -> CtOption<HalfGcd<R, L>> {
        with_scratch::<L, 1, 5, _>(|[r, b, residue, y, other_y]| {
            let plan = const { &Plan::half_gcd::<R>(L) };
            self.unpack(r);
            other.unpack(b);
            let nonzero = limbs::make_nonzero(r);
            with_scratch::<L, 2, 3, _>(|[quotient, first, second]| {
                divide_cold::<CopyFor<R>>(plan.form, [quotient, residue], [b, r], [first, second]);
            });
            limbs::copy(b, residue);
            let finished =
                half::half_gcd::<CopyFor<R>, VARTIME>(plan, [r, b], [y, other_y], residue);
            // Both are about the square root of the modulus, and so fit.
            debug_assert!(limbs::size(r).max(limbs::size(y)) <= (plan.total >> 1) as u32 + 4);
            let out =
                HalfGcd { remainder: Self::from_digits(r).0, cofactor: Self::from_digits(y).0 };
            CtOption::new(out, nonzero.and(finished).into())
        })
    }
}
