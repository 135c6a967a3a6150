//! From an estimate to the exact result, on digits and for all rings: round, then select.

use super::point::Point;
use super::{contract, round, select};
use crate::limbs::{self, Form, Pair, Specialised};

/// Which of the candidate remainders to take.
#[derive(Clone, Copy)]
pub(super) enum Rule {
    Qed,
    Nearest,
}

/// The corner of its cell that the point belongs to.
#[inline(always)]
pub(super) fn choose(form: Form, rule: Rule, mut point: Point) -> Pair {
    debug_assert!(contract::is_near_cell(form, &point), "the estimate is too far off");
    point.corner = round::round(form, &point);
    let shift = match rule {
        // The square is the Voronoi cell, and lies inside the central ellipse.
        _ if form.t == 0 => return point.corner,
        Rule::Qed => select::qed(form, &point),
        Rule::Nearest => select::nearest(form, &point),
    };
    point.corner.sub(shift.into())
}

/// Makes an estimated quotient and what it leaves final, but not tidy.
///
/// `remainder/v` has both coordinates in `(-1/4, 5/4)`. `n` is the norm of `v`, which for `t = 0`
/// only the contracts need. It and the three elements of `space` are as long as `v`.
#[inline(always)]
pub(super) fn settle(
    form: Form,
    rule: Rule,
    [quotient, remainder]: [&mut [Pair]; 2],
    [v, n]: [&[Pair]; 2],
    [f00, f10, f01]: [&mut [Pair]; 3],
) {
    let correction = choose(form, rule, Point::measure(form, [f00, f10, f01], remainder, [v, n]));
    debug_assert!(matches!(correction, Pair { a: 0 | 1, b: 0 | 1 }));
    limbs::sub_multiple(form, remainder, correction.sub(Pair::W), v);
    limbs::put(quotient, 0, limbs::at(quotient, 0).add(correction));
    debug_assert!(contract::is_remainder(form, [remainder, n], [f00, f10]));
}

/// [`settle`] for a divisor whose norm is not known yet.
#[inline(always)]
pub(super) fn finish(
    form: Form,
    rule: Rule,
    results: [&mut [Pair]; 2],
    v: &[Pair],
    [n, f00, f10, f01]: [&mut [Pair]; 4],
) {
    if form.t != 0 {
        limbs::norm(form, n, v);
    }
    #[cfg(debug_assertions)]
    contract::supply_norm(form, n, v);
    settle(form, rule, results, [v, n], [f00, f10, f01]);
}

/// The nearest division of `u` by `v`, in one copy for all widths.
///
/// `v` is not zero, and both are as small as [`limbs::estimate_quotient`] needs. `quotient` is at
/// least as long as `u`, `remainder` as long as `v`, and each element of `space` twice that.
#[inline(never)]
pub(crate) fn divide_cold<S: Specialised>(
    form: Form,
    [quotient, remainder]: [&mut [Pair]; 2],
    [u, v]: [&[Pair]; 2],
    [first, second]: [&mut [Pair]; 2],
) {
    debug_assert!(quotient.len() >= u.len() && remainder.len() >= v.len());
    debug_assert!(first.len().min(second.len()) >= 2 * v.len());
    // Lengths that the compiler sees to be equal leave no bounds check, and so no panic path.
    let (form, len) = (S::form(form), v.len());
    let halves = |x| <[Pair]>::get_mut(x, ..2 * len)?.split_at_mut_checked(len);
    let (Some(quotient), Some(remainder), Some((n, f00)), Some((f10, f01))) =
        (quotient.get_mut(..u.len()), remainder.get_mut(..len), halves(first), halves(second))
    else {
        return;
    };
    limbs::estimate_quotient(form, quotient, u, v, remainder);
    limbs::sub_product(form, remainder, u, quotient, v);
    finish(form, Rule::Nearest, [quotient, remainder], v, [n, f00, f10, f01]);
    for x in [quotient, remainder] {
        limbs::add_small(x, Pair::ZERO);
    }
}

/// The element nearest to `x/2^bits`, for `bits < 20`.
#[inline(always)]
pub(crate) fn nearest_to_fixed_point(form: Form, x: Pair, bits: u32) -> Pair {
    debug_assert!(bits < 20);
    let whole = x.shr(bits);
    // Rounding and the nearest rule read only differences of distances, so f₀₀ may be left out.
    let (Pair { a, b }, one, Form { t, l }) = (x.sub(whole.shl(bits)), 1 << bits, form);
    let norm = |a| [Pair { a, b: 0 }];
    let (f10, f01) = (norm(one - 2 * a - t * b), norm(l * (one - 2 * b) - t * a));
    let point = Point { norms: [&norm(0), &f10, &f01, &norm(one)], corner: Pair::ZERO };
    whole.add(choose(form, Rule::Nearest, point))
}

#[test]
fn a_fixed_point_number_goes_to_the_oracles_nearest() {
    use crate::oracle::{Oracle, small};
    for (form, m) in crate::proof::FORMS.into_iter().zip([-1, -2, -3, -7, -11]) {
        for (a, b) in (-9..16).flat_map(|a| (-9..16).map(move |b| (a, b))) {
            let [nearest, _] = Oracle::new(m).div_rem(&small(a, b), &small(16, 0), true).unwrap();
            let Pair { a, b } = nearest_to_fixed_point(form, Pair { a, b }, 4);
            assert_eq!(small(a, b), nearest);
        }
    }
}
