//! Products, one column at a time: the sum stays in registers and carries once a column.

use super::*;

/// `sum + Σ x[i]·y[k - i]`, or the same with `y` conjugated.
#[cfg_attr(target_pointer_width = "64", inline(always))]
pub(crate) const fn add_column<const CONJUGATE: bool>(
    form: Form,
    mut sum: Sum,
    x: &[Pair],
    y: &[Pair],
    k: usize,
) -> Sum {
    let (mut x, mut y) = (skip(x, (k + 1).saturating_sub(y.len())), first(y, k + 1));
    while let ([xi, x_rest @ ..], [y_rest @ .., yj]) = (x, y) {
        sum = if CONJUGATE {
            sum.add_map(*xi, yj.conj(form), Pair { a: form.l * yj.b, b: yj.a })
        } else {
            sum.add_mul(form, *xi, *yj)
        };
        (x, y) = (x_rest, y_rest);
    }
    sum
}

/// `out = x·y` or `x·conj(y)`, modulo `B^len`.
#[cfg_attr(target_pointer_width = "64", inline(always))]
pub(crate) const fn product<const CONJUGATE: bool>(
    form: Form,
    out: &mut [Pair],
    x: &[Pair],
    y: &[Pair],
) {
    let mut sum = Sum::ZERO;
    for_columns!(k in out.len() => {
        sum = add_column::<CONJUGATE>(form, sum, x, y, k);
        (out[k], sum) = (sum.wrap().low(), sum.shr(RADIX_BITS));
    });
    centre_top(out);
}

/// `out = z - x·y`, modulo `B^len`.
#[cfg_attr(target_pointer_width = "64", inline(always))]
pub(crate) const fn sub_product(form: Form, out: &mut [Pair], z: &[Pair], x: &[Pair], y: &[Pair]) {
    product::<false>(form, out, x, y);
    for_range!(i in 0, out.len() => { out[i] = at(z, i).sub(out[i]) });
    add_small(out, Pair::ZERO);
}

/// `out = floor(x·y / B^n + ε)` modulo `B^len`, where `x` has `n` digits.
///
/// Columns below `n - 2` are left out, so `|ε| < 11·n / B` in each coefficient.
#[cfg_attr(target_pointer_width = "64", inline(always))]
pub(crate) const fn high_product(form: Form, out: &mut [Pair], x: &[Pair], y: &[Pair]) {
    let n = x.len();
    let mut sum = add_column::<false>(form, Sum::ZERO, x, y, n - 2);
    sum = add_column::<false>(form, sum.shr(RADIX_BITS), x, y, n - 1);
    for_columns!(k in out.len() => {
        sum = add_column::<false>(form, sum.shr(RADIX_BITS), x, y, n + k);
        out[k] = sum.wrap().low();
    });
    centre_top(out);
}

/// `out = Norm(x)`, for `out` twice as long as `x`. Each cross term is computed once.
#[cfg_attr(target_pointer_width = "64", inline(always))]
pub(crate) const fn norm(form: Form, out: &mut [Digit], x: &[Pair]) {
    let Form { t, l } = form;
    let mut sum = 0;
    for_columns!(k in out.len() => {
        let mut terms = skip(first(x, k + 1), (k + 1).saturating_sub(x.len()));
        while let [p, rest @ .., q] = terms {
            sum += mul(p.a, 2 * q.a + t * q.b) + mul(p.b, t * q.a + 2 * l * q.b);
            terms = rest;
        }
        if let [p] = terms {
            sum += mul(p.a, p.a + t * p.b) + mul(p.b, l * p.b);
        }
        (out[k], sum) = (sum as Digit & RADIX_MASK, sum >> RADIX_BITS);
    });
}
