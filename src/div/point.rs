//! The point of the square that the selection looks at, with its digits hidden from it.

use super::Shift;
use crate::limbs::{self, Digit, Pair, at};
use subtle::Choice;

/// The point `(r0/N, r1/N)` of `[-1/2, 1/2]²`, with norm `F/N`.
///
/// The digits of `r` are in `(-B, B)`, and the other slices are tidy.
pub(crate) struct Point<'a> {
    pub r: &'a [Pair],
    pub n: &'a [Digit],
    /// Empty for a rule that does not read it.
    pub f: &'a [Digit],
    /// 1 or -1: the sign of `r0` and `r1` if they share one, and otherwise either.
    pub sign: Digit,
}

/// The point times its sign, its norm, and the number 1: all multiplied by `N`.
pub(super) struct Coordinates {
    pub a: Digit,
    pub b: Digit,
    pub one: Digit,
    pub f: Digit,
}

impl Point<'_> {
    /// Tells whether `left <= right` for three pairs of sides that are linear in the coordinates.
    ///
    /// Being linear, `sides` can be applied to one digit at a time. The largest difference is that
    /// of the third ellipse for `m = -11`: `11·(1 + 1 + 6 + 3) - 9 = 112` times `B`.
    #[inline(always)]
    pub(super) fn at_most(
        &self,
        sides: impl Fn(Coordinates) -> [(Digit, Digit); 3],
    ) -> [Choice; 3] {
        let [x, y, z] = limbs::are_positive(self.r.len(), |i| {
            let r = at(self.r, i);
            let (a, b) = (self.sign * r.a, self.sign * r.b);
            let [x, y, z] = sides(Coordinates { a, b, one: at(self.n, i), f: at(self.f, i) });
            [x.0 - x.1, y.0 - y.1, z.0 - z.1]
        });
        [x.not().into(), y.not().into(), z.not().into()]
    }
}

impl From<Shift> for Pair {
    #[inline(always)]
    fn from(shift: Shift) -> Self {
        Self { a: shift.a.into(), b: shift.b.into() }
    }
}
