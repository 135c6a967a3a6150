//! Products, one column at a time: the sum stays in registers and carries once a column.

use super::*;

/// `sum + Σ x[i]·y[k - i]`, or the same with `y` conjugated.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn add_column<const CONJUGATE: bool>(
    form: Form,
    mut sum: Sum,
    x: &[Pair],
    y: &[Pair],
    k: usize,
) -> Sum {
    let Form { t, l } = form;
    let (x, y) = (skip(x, (k + 1).saturating_sub(y.len())), first(y, k + 1));
    let count = if x.len() < y.len() { x.len() } else { y.len() };
    let (mut x, mut y) = (first(x, count), skip(y, y.len() - count));

    if HAS_MULTIPLY_ACCUMULATE {
        while let ([p, x_rest @ ..], [y_rest @ .., q]) = (x, y) {
            sum = if CONJUGATE {
                sum.add_map(*p, q.conj(form), Pair { a: l * q.b, b: q.a })
            } else {
                sum.add_mul(form, *p, *q)
            };
            (x, y) = (x_rest, y_rest);
            keep_rolled();
        }
        return sum;
    }

    // Three multiplications a term: with s = a·(c + td - d), the product (a + bw)(c + dw) is
    // s + (a - ta - lb)·d plus w times (a + b)(c + td) - s.
    let (mut shared, mut a, mut b) = (0, sum.a, sum.b);
    while let ([p, x_rest @ ..], [y_rest @ .., q]) = (x, y) {
        let (c_td, d) = if CONJUGATE { (q.a, -q.b) } else { (q.a + t * q.b, q.b) };
        shared += mul(p.a, c_td - d);
        let term = mul(l * p.b - (1 - t) * p.a, q.b);
        a = if CONJUGATE { a + term } else { a - term };
        b += mul(p.a + p.b, c_td);
        (x, y) = (x_rest, y_rest);
        keep_in_order();
    }
    Sum { a: a + shared, b: b - shared }
}

/// `out = x·y` or `x·conj(y)`, modulo `B^len`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn product<const CONJUGATE: bool>(
    form: Form,
    out: &mut [Pair],
    x: &[Pair],
    y: &[Pair],
) {
    let mut sum = Sum::ZERO;
    for_columns!(k in out.len(), split at x.len(), small cores unroll if HAS_MULTIPLY_ACCUMULATE { 12 } else { 0 } => {
        sum = add_column::<CONJUGATE>(form, sum, x, y, k);
        (out[k], sum) = (sum.wrap().low(), sum.shr(RADIX_BITS));
    });
    centre_top(out);
}

/// `out = z - x·y`, modulo `B^len`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn sub_product(form: Form, out: &mut [Pair], z: &[Pair], x: &[Pair], y: &[Pair]) {
    // z - x·y is the bitwise complement of x·y - z - 1.
    const ONES: Pair = Pair { a: -1, b: -1 };
    let mut sum = Sum::of(ONES);
    for_columns!(k in out.len() => {
        sum = add_column::<false>(form, sum.add(Sum::of(at(z, k).neg())), x, y, k);
        let low = sum.wrap();
        (out[k], sum) = (Pair { a: !low.a, b: !low.b }.low(), sum.shr(RADIX_BITS));
    });
    centre_top(out);
}

/// `out = floor(x·y / B^n + ε)` modulo `B^len`, where `x` has `n` digits.
///
/// Columns below `n - 2` are left out, so `|ε| < 11·n / B` in each coefficient.
#[cfg_attr(for_speed, inline(always))]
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
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn norm(form: Form, out: &mut [Digit], x: &[Pair]) {
    let Form { t, l } = form;
    let mut sum = 0;
    for_columns!(k in out.len(), split at x.len(), small cores unroll 22 => {
        let mut terms = skip(first(x, k + 1), (k + 1).saturating_sub(x.len()));
        while let [p, rest @ .., q] = terms {
            sum += mul(p.a, 2 * q.a + t * q.b) + mul(p.b, t * q.a + 2 * l * q.b);
            terms = rest;
            keep_in_order();
        }
        if let [p] = terms {
            sum += mul(p.a, p.a + t * p.b) + mul(p.b, l * p.b);
        }
        (out[k], sum) = (sum as Digit & RADIX_MASK, sum >> RADIX_BITS);
    });
}
