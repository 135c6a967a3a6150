//! Step 1: from an estimate of the quotient to the exactly rounded one.

use crate::limbs::{self, Digit, Mask, Pair, at, put};

/// Rounds `r/N`, whose coordinates are in `[-1/2, 3/2)`, and subtracts the result from it.
///
/// Each coordinate rounds to `floor(r/N + 1/2)`, which is 1 if `2r >= N` and else 0. Returns that,
/// and the sign of the point that is left in `r`, whose digits are then in `(-B, B)`.
#[inline(always)]
pub(super) fn round(r: &mut [Pair], n: &[Digit]) -> (Pair, Digit) {
    let [a_stays, b_stays] = limbs::are_positive(r.len(), |i| {
        let (r, n) = (at(r, i), at(n, i));
        [n - 2 * r.a, n - 2 * r.b]
    });
    let (a_rises, b_rises) = (a_stays.not(), b_stays.not());
    limbs::for_range!(i in 0, r.len() => {
        put(r, i, at(r, i).sub(Pair { a: a_rises.keep(at(n, i)), b: b_rises.keep(at(n, i)) }));
    });
    (Pair { a: a_rises.count(), b: b_rises.count() }, sign(r))
}

/// The sign of `r0 + r1`, which is the sign of both if they share one.
#[inline(always)]
pub(crate) fn sign(r: &[Pair]) -> Digit {
    let [negative]: [Mask; 1] = limbs::are_positive(r.len(), |i| [-at(r, i).a - at(r, i).b]);
    negative.sign()
}
