//! Step 1: from an estimate of the quotient to the exactly rounded one.

use crate::limbs::{self, Digit, Pair, at, put};

/// Rounds `r/N`, whose coordinates are in `[-1/2, 3/2)`.
///
/// Each rounds to `floor(r/N + 1/2)`, which is 1 if `2r >= N` and else 0.
#[inline(always)]
pub(super) fn round(r: &[Pair], n: &[Digit]) -> Pair {
    let [a_stays, b_stays] = limbs::are_positive(r.len(), |i| {
        let (r, n) = (at(r, i), at(n, i));
        [n - 2 * r.a, n - 2 * r.b]
    });
    Pair { a: a_stays.not().count(), b: b_stays.not().count() }
}

/// Subtracts `rounding` from `r/N`, which leaves digits in `(-B, B)`, and returns the point's sign.
#[inline(always)]
pub(super) fn centre(r: &mut [Pair], n: &[Digit], rounding: Pair) -> Digit {
    sign(r.len(), |i| {
        let left = at(r, i).sub(Pair { a: rounding.a * at(n, i), b: rounding.b * at(n, i) });
        put(r, i, left);
        left
    })
}

/// The sign of `r0 + r1`, which is the sign of both if they share one. `digit(i)` is digit `i` of `r`.
#[inline(always)]
pub(crate) fn sign(len: usize, mut digit: impl FnMut(usize) -> Pair) -> Digit {
    let [positive] = limbs::are_positive(len, |i| {
        let r = digit(i);
        [r.a + r.b]
    });
    positive.not().sign()
}
