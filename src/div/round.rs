//! Step 1: from an estimate of the quotient to the exactly rounded one.

use super::point::{Distances, Point};
use crate::limbs::{Form, Pair};

/// The corner that the point `(a, b)`, seen from 0, rounds to.
///
/// Each coordinate rounds to `floor(a + 1/2)`, which is 1 if `2a >= 1` and else 0.
#[inline(always)]
pub(super) fn round(form: Form, point: &Point) -> Pair {
    let Form { t, l } = form;
    let [a_rounds_up, b_rounds_up, _] = point.at_most(
        form,
        #[inline(always)]
        |Distances { f00, f10, f01, one }| {
            // These are 1 - 2a - tb and ℓ - ta - 2ℓb.
            let (along_a, along_b) = (f10 - f00, f01 - f00);
            if t == 0 {
                return [(along_a, 0), (along_b, 0), (0, 0)];
            }
            // Solved for a and b: each left side less the right is (4ℓ - 1)·(1 - 2a), or the same in b.
            [
                ((2 * l - 1) * one, 2 * (along_b - 2 * l * along_a)),
                (one, 2 * (along_a - 2 * along_b)),
                (0, 0),
            ]
        },
    );
    Pair { a: a_rounds_up.count(), b: b_rounds_up.count() }
}
