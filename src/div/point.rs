//! The point `R/V` that rounding and selection look at, with its digits hidden from them.
//!
//! An estimated quotient leaves it within 1/4 of the cell with corners 0, 1, `w` and `1 + w`. Its
//! distances from three of those fix it, and they are norms: `N·Norm(R/V - c) = Norm(R - c·V)`.

use super::Shift;
use crate::limbs::{self, Digit, Form, Mask, Pair};
use subtle::Choice;

/// The paper's `f₀₀`, `f₁₀` and `f₀₁`, and the number 1, all multiplied by `N`.
///
/// They are the norms of the point and of the point shifted along `a` and along `b`.
pub(super) struct Distances {
    pub f00: Digit,
    pub f10: Digit,
    pub f01: Digit,
    pub one: Digit,
}

/// A point, seen from one corner of its cell. Shifts lead to the two adjacent corners.
pub(super) struct Point<'a> {
    /// `[Norm(R), Norm(R - V), Norm(R - w·V), Norm(V)]`.
    pub norms: [&'a [Pair]; 4],
    /// Each coefficient is 0 or 1.
    pub corner: Pair,
}

impl<'a> Point<'a> {
    /// `remainder/v` seen from 0, where `v` has the norm `n`. It leaves `remainder - w·v`, not tidy.
    #[inline(always)]
    pub fn measure(
        form: Form,
        [f00, f10, f01]: [&'a mut [Pair]; 3],
        remainder: &mut [Pair],
        [v, n]: [&'a [Pair]; 2],
    ) -> Self {
        limbs::norm(form, f00, remainder);
        limbs::sub_multiple(form, remainder, Pair::ONE, v);
        limbs::norm(form, f10, remainder);
        limbs::sub_multiple(form, remainder, Pair::W.sub(Pair::ONE), v);
        limbs::norm(form, f01, remainder);
        Self { norms: [f00, f10, f01, n], corner: Pair::ZERO }
    }

    /// The direction of the cell along each axis: the paper's sign `s`, wherever a shift is needed.
    #[inline(always)]
    pub fn signs(&self) -> Pair {
        Pair { a: 1 - 2 * self.corner.a, b: 1 - 2 * self.corner.b }
    }

    /// Tells whether `left <= right` for three pairs of sides that are linear in the distances.
    ///
    /// A digit of a distance is in `(-B, 3·B)`, and each difference must stay below `127·B`.
    #[inline(always)]
    pub fn at_most(
        &self,
        form: Form,
        sides: impl Fn(Distances) -> [(Digit, Digit); 3],
    ) -> [Mask; 3] {
        let (Pair { a, b }, s) = (self.corner, self.signs());
        let [x, y, z] = limbs::are_positive_in_norms(
            self.norms,
            #[inline(always)]
            |[f00, f10, f01, one]| {
                // Norm(x - 1 - w) = Norm(x - 1) + Norm(x - w) - Norm(x) + t.
                let (along_a, along_b) = (f10 - f00, f01 - f00 + a * (form.t * one));
                let f00 = f00 + a * along_a + b * along_b;
                let f10 = f00 + s.a * (along_a + b * (form.t * one));
                let [x, y, z] = sides(Distances { f00, f10, f01: f00 + s.b * along_b, one });
                [x.0 - x.1, y.0 - y.1, z.0 - z.1]
            },
        );
        [x.not(), y.not(), z.not()]
    }

    /// [`Self::at_most`] for `subtle`.
    #[inline(always)]
    pub fn test(
        &self,
        form: Form,
        sides: impl Fn(Distances) -> [(Digit, Digit); 3],
    ) -> [Choice; 3] {
        let [x, y, z] = self.at_most(form, sides);
        [x.into(), y.into(), z.into()]
    }
}

impl From<Shift> for Pair {
    #[inline(always)]
    fn from(shift: Shift) -> Self {
        Self { a: shift.a.into(), b: shift.b.into() }
    }
}
