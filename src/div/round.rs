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
            if t == 0 {
                // f₀₀ - f₁₀ = 2a - 1 and f₀₀ - f₀₁ = ℓ·(2b - 1).
                return [(f10, f00), (f01, f00), (0, 0)];
            }
            // p = 2a + b and q = a + 2ℓb. Solving for a and b brings in the factor 4ℓ - 1.
            let (p, q, one) = (f00 - f10 + one, f00 - f01 + l * one, (4 * l - 1) * one);
            [(one, 2 * (2 * l * p - q)), (one, 2 * (2 * q - p)), (0, 0)]
        },
    );
    Pair { a: a_rounds_up.count(), b: b_rounds_up.count() }
}
