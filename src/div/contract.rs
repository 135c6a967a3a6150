//! What checked builds assert of a division. These functions branch on secrets, and serve nothing else.

use super::point::{Distances, Point};
use crate::limbs::{self, Digit, Form, Pair};
use crate::ring::minimum;

/// For `t = 0` a division has no use for the norm of its divisor, but the contracts have.
#[cfg(debug_assertions)]
pub(super) fn supply_norm(form: Form, n: &mut [Pair], v: &[Pair]) {
    if form.t == 0 {
        limbs::norm(form, n, v);
    }
}

/// Whether both coordinates of a point that is seen from 0 are in `[-1/4, 5/4]`.
pub(super) fn is_near_cell(form: Form, point: &Point) -> bool {
    let Form { t, l } = form;
    [1, -1].into_iter().all(|sign| {
        let [a, b, _] = point.at_most(form, |Distances { f00, f10, f01, one }| {
            // As in `round`, these are 1 - 2a and 1 - 2b, each with the multiple of 1 that it has.
            let (along_a, along_b) = (f10 - f00, f01 - f00);
            let (a, b) = match t {
                0 => ((along_a, 1), (along_b, l)),
                _ => (
                    ((2 * l - 1) * one - 2 * (along_b - 2 * l * along_a), 4 * l - 1),
                    (one - 2 * (along_a - 2 * along_b), 4 * l - 1),
                ),
            };
            [(2 * sign * a.0, 3 * a.1 * one), (2 * sign * b.0, 3 * b.1 * one), (0, 0)]
        });
        a.and(b).count() == 1
    })
}

/// Whether `Norm(r) <= M·n`. `r` need not be tidy. The other two are working space of its length.
pub(super) fn is_remainder(
    form: Form,
    [r, n]: [&[Pair]; 2],
    [tidy, norm]: [&mut [Pair]; 2],
) -> bool {
    let (numerator, denominator) = minimum(form.t as i8, form.l as i8);
    limbs::copy(tidy, r);
    limbs::norm(form, norm, tidy);
    let [too_long, ..] = limbs::are_positive_in_norms([norm, n, n, n], |[norm, n, ..]| {
        [Digit::from(denominator) * norm - Digit::from(numerator) * n, 0, 0]
    });
    too_long.count() == 0
}

#[test]
fn each_contract_has_its_limit() {
    for form in crate::proof::FORMS {
        let (mut space, n) = ([[Pair::ZERO]; 3], [Pair { a: 64, b: 0 }]);
        let (numerator, denominator) = minimum(form.t as i8, form.l as i8);
        for (a, b) in (-4..=12).flat_map(|a| (-4..=12).map(move |b| (a, b))) {
            let (r, [x, y, z]) = (Pair { a, b }, &mut space);
            let is_short = r.norm(form) * Digit::from(denominator) <= 64 * Digit::from(numerator);
            assert_eq!(is_remainder(form, [&[r], &n], [x, y]), is_short);
            let point = Point::measure(form, [x, y, z], &mut [r], [&[Pair { a: 8, b: 0 }], &n]);
            assert_eq!(is_near_cell(form, &point), a.min(b) >= -2 && a.max(b) <= 10);
        }
    }
}
