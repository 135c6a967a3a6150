//! Products, one column at a time: the sum stays in registers and carries once a column.

use super::buffer::{at, first, skip};
use super::contract::{drops_less, is_column, is_tidy, is_within};
use super::linear::centre_top;
use super::loops::for_columns;
use super::pair::{Form, Pair, Sum};
use super::platform::{HAS_MULTIPLY_ACCUMULATE, hide_length, keep_rolled};
use super::word::mul_add;

/// `sum + Σ x[i]·y[k - i]`, where `sum` is a carry: no larger than a term.
///
/// Digits up to `4·B` in `x` and `B` in `y` make a term at most `16·B²`.
#[inline(always)]
pub(super) const fn add_column(form: Form, mut sum: Sum, x: &[Pair], y: &[Pair], k: usize) -> Sum {
    let Form { t, l } = form;
    let (x, y) = (skip(x, (k + 1).saturating_sub(y.len())), first(y, k + 1));
    let count = if x.len() < y.len() { x.len() } else { y.len() };
    let (mut x, mut y) = (first(x, count), skip(y, y.len() - count));
    debug_assert!(is_within(x, 4) && is_within(y, 1) && is_column(sum.a.abs() | sum.b.abs(), 1));

    if count > 2 {
        x = hide_length(x);
    }

    if HAS_MULTIPLY_ACCUMULATE {
        while let ([p, x_rest @ ..], [y_rest @ .., q]) = (x, y) {
            sum = sum.add_mul(form, *p, *q);
            (x, y) = (x_rest, y_rest);
            keep_rolled();
        }
        return sum;
    }

    // Three multiplications a term: (a + b)(c + d) - ac - bd is ad + bc. For t = 1, `bd` holds ℓ·bd.
    let (mut ac, mut bd, mut cross) = (0, 0, sum.b);
    while let ([p, x_rest @ ..], [y_rest @ .., q]) = (x, y) {
        ac = mul_add(ac, p.a, q.a);
        bd = mul_add(bd, p.b, if t == 0 { q.b } else { l * q.b });
        cross = mul_add(cross, p.a + p.b, q.a + q.b);
        (x, y) = (x_rest, y_rest);
        keep_rolled();
    }
    debug_assert!(is_column(ac, count) && is_column(bd, count) && is_column(cross, count));
    // No double word is multiplied, which small cores would do in a library routine.
    let (a, b) = (sum.a + ac - bd, cross - ac);
    match (t, l) {
        (0, 1) => Sum { a, b: b - bd },
        (0, _) => Sum { a: a - bd, b: b - bd },
        _ => Sum { a, b },
    }
}

/// `out = x·y`, modulo `B^len`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn product(form: Form, out: &mut [Pair], x: &[Pair], y: &[Pair]) {
    debug_assert!(is_tidy(x) && is_tidy(y));
    let mut sum = Sum::ZERO;
    for_columns!(k in out.len() => {
        sum = add_column(form, sum, x, y, k);
        (out[k], sum) = (sum.wrap().low(), sum.carry());
    });
    centre_top(out);
}

/// `out = z - x·y`, modulo `B^len`.
#[cfg_attr(for_speed, inline(always))]
#[cfg_attr(not(for_speed), inline(never))]
pub(crate) const fn sub_product(form: Form, out: &mut [Pair], z: &[Pair], x: &[Pair], y: &[Pair]) {
    debug_assert!(is_tidy(z) && is_tidy(x) && is_tidy(y));
    // z - x·y is the bitwise complement of x·y - z - 1.
    const ONES: Pair = Pair { a: -1, b: -1 };
    let mut sum = Sum::of(ONES);
    for_columns!(k in out.len() => {
        sum = add_column(form, sum.add(Sum::of(at(z, k).neg())), x, y, k);
        let low = sum.wrap();
        (out[k], sum) = (Pair { a: !low.a, b: !low.b }.low(), sum.carry());
    });
    centre_top(out);
}

/// [`sub_product`] in one copy for all rings and widths, for callers that are not hot.
#[inline(never)]
pub(crate) const fn sub_product_cold(
    form: Form,
    out: &mut [Pair],
    z: &[Pair],
    x: &[Pair],
    y: &[Pair],
) {
    sub_product(form, out, z, x, y);
}

/// `out = floor(x·y / B^n + ε)` modulo `B^len`, where `x` and `y` have `n >= 2` digits.
///
/// The top digit of `y` may be as large as `B`. Columns below `n - 2` are left out, so
/// `|ε| < 11·n / B` in each coefficient.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn high_product(form: Form, out: &mut [Pair], x: &[Pair], y: &[Pair]) {
    debug_assert!(is_tidy(x) && is_within(y, 1) && x.len() == y.len());
    let n = x.len();
    debug_assert!(drops_less(form, [x, y], n - 2, 11 * n));
    let mut sum = add_column(form, Sum::ZERO, x, y, n - 2);
    sum = add_column(form, sum.carry(), x, y, n - 1);
    for_columns!(k in out.len() => {
        sum = add_column(form, sum.carry(), x, y, n + k);
        out[k] = sum.wrap().low();
    });
    centre_top(out);
}
