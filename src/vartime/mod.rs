//! Plain variable-time twins, the differential partners of the constant-time code.
//!
//! They use crypto-bigint's integers and share no arithmetic, rounding or selection with it. They
//! are written to be read, and are slower.

mod div;
mod element;
mod gcd;

use crate::{DivRem, HalfGcd, QuadInt, Ring, Xgcd};
use div::{Rule, div_rem_vartime};
use element::Element;

/// Evaluates `$body` with the constant `$w` set to more than twice `$limbs`.
///
/// Stable Rust cannot compute a width, so this picks one from a ladder. Only that rung is compiled.
macro_rules! with_double_width {
    ($w:ident for $limbs:expr => $body:expr) => {
        with_double_width!($w, $limbs, $body, 1 2 4 8 16 32 64 128 256 512)
    };
    ($w:ident, $limbs:expr, $body:expr, $($rung:literal)*) => {
        $(if const { ($limbs) <= $rung } {
            const $w: usize = 2 * $rung + 1;
            $body
        } else)* {
            const { assert!(($limbs) <= 1024, "widths run from one limb to 32768 bits") };
            const $w: usize = 2 * 1024 + 1;
            $body
        }
    };
}

impl<R: Ring, const L: usize> QuadInt<R, L> {
    /// [`Self::checked_div_rem`] by the paper's branching algorithm. **Leaks both operands.**
    pub fn checked_div_rem_vartime<const D: usize>(
        &self,
        v: &QuadInt<R, D>,
    ) -> Option<DivRem<R, L, D>> {
        with_double_width!(W for if L > D { L } else { D } => {
            let (q, r) = div_rem_vartime::<R, W>(Rule::Qed, Element::widen(self), Element::widen(v))?;
            Some(DivRem { quotient: q.narrow()?, remainder: r.narrow()? })
        })
    }

    /// [`Self::checked_gcd`] by Euclid's algorithm. **Leaks both operands.**
    pub fn checked_gcd_vartime(&self, other: &Self) -> Option<Self> {
        with_double_width!(W for L => {
            gcd::xgcd_vartime::<R, W>(Element::widen(self), Element::widen(other))?[0].narrow()
        })
    }

    /// [`Self::checked_xgcd`] by Euclid's algorithm. **Leaks both operands.**
    pub fn checked_xgcd_vartime(&self, other: &Self) -> Option<Xgcd<R, L>> {
        with_double_width!(W for L => {
            let [g, x, y] = gcd::xgcd_vartime::<R, W>(Element::widen(self), Element::widen(other))?;
            Some(Xgcd { gcd: g.narrow()?, x: x.narrow()?, y: y.narrow()? })
        })
    }

    /// [`Self::checked_invert_mod`] by Euclid's algorithm. **Leaks both operands.**
    pub fn checked_invert_mod_vartime(&self, modulus: &Self) -> Option<Self> {
        with_double_width!(W for L => {
            let (v, a) = (Element::widen(modulus), Element::widen(self));
            let [g, _, y] = gcd::xgcd_vartime::<R, W>(v, a)?;
            y.narrow().filter(|_| !v.is_zero() && g.equals(Element::small((1, 0))))
        })
    }

    /// [`Self::checked_half_gcd`] by Euclid's algorithm. **Leaks both operands.**
    ///
    /// The result meets the same bounds, but may be another pair.
    pub fn checked_half_gcd_vartime(&self, other: &Self) -> Option<HalfGcd<R, L>> {
        with_double_width!(W for L => {
            let [r, _, y] = gcd::half_gcd_vartime::<R, W>(Element::widen(self), Element::widen(other))?;
            Some(HalfGcd { remainder: r.narrow()?, cofactor: y.narrow()? })
        })
    }
}
