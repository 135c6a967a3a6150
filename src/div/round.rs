//! Step 1: from an estimate of the quotient to the exactly rounded one.

use crate::limbs::{self, Digit, Pair, at, put};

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
    let sign = sign(r.len(), |i| {
        let left = at(r, i).sub(Pair { a: a_rises.keep(at(n, i)), b: b_rises.keep(at(n, i)) });
        put(r, i, left);
        left
    });
    (Pair { a: a_rises.count(), b: b_rises.count() }, sign)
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
