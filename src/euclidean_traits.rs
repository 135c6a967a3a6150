//! crypto-bigint's traits for division and the gcd family. *None* means what it does in the method
//! that each one calls.

use crate::{QuadInt, Ring, Xgcd};
use crypto_bigint::{CheckedDiv, CtOption, Gcd, InvertMod};

/// The result of a `_vartime` method.
fn lift<T: Default>(result: Option<T>) -> CtOption<T> {
    result.map_or_else(CtOption::none, CtOption::some)
}

/// The quotient of [`QuadInt::checked_div_rem`].
impl<R: Ring, const L: usize> CheckedDiv for QuadInt<R, L> {
    fn checked_div(&self, rhs: &Self) -> CtOption<Self> {
        CtOption::from(self.checked_div_rem(rhs)).map(|result| result.quotient)
    }
}

/// [`QuadInt::checked_gcd`], and its twin that leaks both operands.
impl<R: Ring, const L: usize> Gcd for QuadInt<R, L> {
    type Output = CtOption<Self>;

    fn gcd(&self, rhs: &Self) -> CtOption<Self> {
        self.checked_gcd(rhs).into()
    }

    fn gcd_vartime(&self, rhs: &Self) -> CtOption<Self> {
        lift(self.checked_gcd_vartime(rhs))
    }
}

/// [`QuadInt::checked_xgcd`], and its twin that leaks both operands.
impl<R: Ring, const L: usize> crypto_bigint::Xgcd for QuadInt<R, L> {
    type Output = CtOption<Xgcd<R, L>>;

    fn xgcd(&self, rhs: &Self) -> Self::Output {
        self.checked_xgcd(rhs).into()
    }

    fn xgcd_vartime(&self, rhs: &Self) -> Self::Output {
        lift(self.checked_xgcd_vartime(rhs))
    }
}

/// [`QuadInt::checked_invert_mod`].
impl<R: Ring, const L: usize> InvertMod<Self> for QuadInt<R, L> {
    type Output = Self;

    fn invert_mod(&self, modulus: &Self) -> CtOption<Self> {
        self.checked_invert_mod(modulus).into()
    }
}
