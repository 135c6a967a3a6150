//! Step 2: choosing the shift. Read it beside Algorithm 1 of the paper.
//!
//! Every test is evaluated, and `subtle` picks the shift. The paper first returns `(0, 0)` for
//! opposite signs. That needs no code: such a point is in `E₀₀` (its Lemma 2.1) and no shift is
//! nearer, so both rules give `(0, 0)` for it whichever signs they are told.

use super::point::{Distances, Point};
use crate::limbs::{Digit, Form, Pair};
use crate::ring::minimum;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

/// The shift `(δa, δb)` that the paper's QED function adds to a point. Each is -1, 0 or 1.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shift {
    /// `δa`.
    pub a: i8,
    /// `δb`.
    pub b: i8,
}

impl zeroize::DefaultIsZeroes for Shift {}

/// The first shift whose ellipse holds the point, boundary included.
#[inline(always)]
pub(super) fn qed(ring: Form, point: &Point) -> Shift {
    let (numerator, denominator) = minimum(ring.t as i8, ring.l as i8);

    // With the point (|a|, |b|) and its norm F. Both sides are multiplied by the denominator of M.
    let [in_e00, in_e10, in_e01] = point.test(
        ring,
        #[inline(always)]
        |Distances { f00, f10, f01, one }| {
            let (d, m) = (Digit::from(denominator), Digit::from(numerator) * one);
            [
                (d * f00, m), // F ≤ M
                (d * f10, m), // F - M ≤ 2a + b - 1
                (d * f01, m), // F - M ≤ a + ℓ(2b - 1)
            ]
        },
    );

    // The ellipses cover the square, so one of these holds. The last assignment wins.
    let [none, along_a, along_b] = candidates(point);
    let mut shift = none;
    shift.conditional_assign(&along_b, in_e01);
    shift.conditional_assign(&along_a, in_e10);
    shift.conditional_assign(&none, in_e00);
    shift
}

/// The shift that leaves the least norm, the first one on a tie.
#[inline(always)]
pub(super) fn nearest(ring: Form, point: &Point) -> Shift {
    let [f00_le_f10, f00_le_f01, f10_le_f01] = point.test(
        ring,
        #[inline(always)]
        |Distances { f00, f10, f01, .. }| [(f00, f10), (f00, f01), (f10, f01)],
    );

    let [none, along_a, along_b] = candidates(point);
    let mut shift = along_b;
    shift.conditional_assign(&along_a, f10_le_f01);
    shift.conditional_assign(&none, f00_le_f10 & f00_le_f01);
    shift
}

/// `(0, 0)`, `(-s, 0)` and `(0, -s)`, where `s` is the sign of the point.
#[inline(always)]
fn candidates(point: &Point) -> [Shift; 3] {
    let Pair { a, b } = point.signs();
    [Shift { a: 0, b: 0 }, Shift { a: -a as i8, b: 0 }, Shift { a: 0, b: -b as i8 }]
}

impl ConditionallySelectable for Shift {
    #[inline(always)]
    fn conditional_select(no: &Self, yes: &Self, choice: Choice) -> Self {
        Self {
            a: i8::conditional_select(&no.a, &yes.a, choice),
            b: i8::conditional_select(&no.b, &yes.b, choice),
        }
    }
}

impl ConstantTimeEq for Shift {
    fn ct_eq(&self, other: &Self) -> Choice {
        [self.a, self.b].ct_eq(&[other.a, other.b])
    }
}

/// Compares in constant time; only the answer is revealed.
impl PartialEq for Shift {
    fn eq(&self, other: &Self) -> bool {
        self.ct_eq(other).into()
    }
}

impl Eq for Shift {}
