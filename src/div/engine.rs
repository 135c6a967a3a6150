//! From an estimate to the exact result, on digits and for all rings: round, then select.

use super::point::Point;
use super::{round, select};
use crate::limbs::{self, Digit, Double, Form, Pair, Power, Scratch};

/// Which of the candidate remainders to take.
#[derive(Clone, Copy)]
pub(crate) enum Rule {
    Qed,
    Nearest,
}

/// Makes an estimated quotient and what it leaves final. `v` has `digits(D)` digits.
///
/// A frame of its own keeps this scratch from lying under the long division's.
#[cfg_attr(for_speed, inline(always))]
#[cfg_attr(not(for_speed), inline(never))]
pub(crate) fn finish<const D: usize>(
    form: Form,
    rule: Rule,
    (quotient, remainder): (&mut [Pair], &mut [Pair]),
    v: &[Pair],
) {
    let mut n = Scratch::<Digit, D, 2>::new();
    limbs::norm(form, &mut n, v);
    limbs::add_small(quotient, settle::<D>(form, rule, remainder, v, &n));
}

/// Turns the `remainder` of an estimate into the final one. Returns what to add to the estimate.
///
/// `remainder/v` has both coordinates in `[-1/2, 3/2)`, and `n` is the norm of `v`.
#[cfg_attr(for_speed, inline(always))]
pub(super) fn settle<const D: usize>(
    form: Form,
    rule: Rule,
    remainder: &mut [Pair],
    v: &[Pair],
    n: &[Digit],
) -> Pair {
    let mut r = Double::<D>::new();
    limbs::product::<true>(form, &mut r, remainder, v);
    let rounding = round::round(&r, n);

    // `taken` times `v` is already off the remainder, and `left` times `v` still has to come off.
    let (taken, left) = if form.t == 0 {
        // The square is the Voronoi cell, and lies inside the central ellipse.
        (Pair::ZERO, rounding)
    } else {
        let sign = round::centre(&mut r, n, rounding);
        let point = Point { r: &r, n, f: &[], sign };
        match rule {
            Rule::Nearest => (Pair::ZERO, rounding.sub(select::nearest(form, &point).into())),
            Rule::Qed => {
                limbs::shl_sub_mul(form, remainder, Power::ONE, rounding, v);
                let mut f = Scratch::<Digit, D, 2>::new();
                limbs::norm(form, &mut f, remainder);
                (rounding, Pair::from(select::qed(form, &Point { f: &f, ..point })).neg())
            }
        }
    };
    limbs::shl_sub_mul(form, remainder, Power::ONE, left, v);
    taken.add(left)
}
