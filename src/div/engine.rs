//! Division on digits, shared by all rings: estimate, round, select.

use super::point::Point;
use super::{round, select};
use crate::limbs::{self, Digit, Double, Form, Mask, Pair, Scratch};

/// Which of the candidate remainders to take.
#[derive(Clone, Copy)]
pub(crate) enum Rule {
    Qed,
    Nearest,
}

/// Divides `u` by `v`, and tells whether `v` was nonzero. A zero `v` is replaced by one.
///
/// `v` and `remainder` have `digits(D)` digits, and `quotient` is as long as `u`. The operands
/// meet the bounds of [`limbs::estimate_quotient`], as any element does.
#[cfg_attr(target_pointer_width = "64", inline(always))]
pub(crate) fn divide<const D: usize>(
    form: Form,
    rule: Rule,
    (quotient, remainder): (&mut [Pair], &mut [Pair]),
    u: &[Pair],
    v: &mut [Pair],
) -> Mask {
    let nonzero = limbs::make_nonzero(v);
    let mut n = Scratch::<Digit, D, 2>::new();
    limbs::norm(form, &mut n, v);
    limbs::estimate_quotient(form, quotient, u, v, remainder);
    limbs::sub_product(form, remainder, u, quotient, v);
    let correction = settle::<D>(form, rule, remainder, v, &n);
    limbs::add_small(quotient, correction);
    nonzero
}

/// Turns the `remainder` of an estimate into the final one. Returns what to add to the estimate.
///
/// `remainder/v` has both coordinates in `[-1/2, 3/2)`, and `n` is the norm of `v`.
#[cfg_attr(target_pointer_width = "64", inline(always))]
pub(super) fn settle<const D: usize>(
    form: Form,
    rule: Rule,
    remainder: &mut [Pair],
    v: &[Pair],
    n: &[Digit],
) -> Pair {
    let mut r = Double::<D>::new();
    limbs::product::<true>(form, &mut r, remainder, v);
    let (rounding, sign) = round::round(&mut r, n);
    let point = Point { r: &r, n, f: &[], sign };

    let (taken, left) = match rule {
        // The square is the Voronoi cell, and lies inside the central ellipse.
        _ if form.t == 0 => (Pair::ZERO, rounding),
        Rule::Nearest => (Pair::ZERO, rounding.sub(select::nearest(form, &point).into())),
        Rule::Qed => {
            limbs::shl_sub_mul(form, remainder, 0, rounding, v);
            let mut f = Scratch::<Digit, D, 2>::new();
            limbs::norm(form, &mut f, remainder);
            (rounding, Pair::from(select::qed(form, &Point { f: &f, ..point })).neg())
        }
    };
    limbs::shl_sub_mul(form, remainder, 0, left, v);
    taken.add(left)
}
