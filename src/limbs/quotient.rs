//! Approximate long division of one element by another. `docs/algorithm.md` derives the bounds.

use super::buffer::{first, first_mut, from_top, put, skip};
use super::linear::add_small;
use super::loops::{for_columns, for_range};
use super::pair::{Form, Pair, Sum};
use super::product::add_column;
use super::reciprocal::reciprocal;
use super::shift::{capacity, leading, shl, shr, size};
use super::word::{RADIX_BITS, WORD_BITS};

/// Fraction bits that the quotient carries until its final shift.
const GUARD_BITS: u32 = 4;

/// Sets `q` so that each coefficient of `u/v - q` is in `(-1/4, 5/4)`.
///
/// The coefficients of `u` are at most `B^len / 160` in magnitude, and those of `v`, which is not
/// zero, at most `B^len / 64`. `q` is as long as `u`, and `scratch` as long as `v`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn estimate_quotient(
    form: Form,
    q: &mut [Pair],
    u: &[Pair],
    v: &[Pair],
    scratch: &mut [Pair],
) {
    let size = size(v);
    let scratch = first_mut(scratch, v.len());
    for_range!(i in 0, scratch.len() => { scratch[i] = v[i] });
    shl(scratch, capacity(v.len()) - 1 - size);
    divide_normalised(form, q, u, scratch);
    shr(q, size + GUARD_BITS, v.len());
}

/// [`estimate_quotient`] in one copy for all rings and widths, for callers that are not hot.
#[inline(never)]
pub(crate) const fn estimate_quotient_cold(
    form: Form,
    q: &mut [Pair],
    u: &[Pair],
    v: &[Pair],
    scratch: &mut [Pair],
) {
    estimate_quotient(form, q, u, v, scratch);
}

/// Sets `q` within 2.8 of `2^GUARD_BITS·u / (v / (B^len / 2))`, for `v` that fills its digits.
///
/// One complex reciprocal yields both coefficients of each digit. A digit that is a little off is
/// made up for by the next one, so there is no correction step. No remainder is kept either: each
/// column of `q·v` is summed when the division reaches it, and the lowest ones never are.
#[cfg_attr(for_speed, inline(always))]
const fn divide_normalised(form: Form, q: &mut [Pair], u: &[Pair], v: &[Pair]) {
    const HALF: Sum = Sum { a: 1 << (WORD_BITS - 1), b: 1 << (WORD_BITS - 1) };
    let inverse = reciprocal(form, leading(v, WORD_BITS - 1));
    let (v0, v1, v_rest) = (from_top(v, 0), from_top(v, 1), first(v, v.len() - 2));

    // `head` is minus the running remainder at the current column, where `v` weighs about B/2.
    let mut head = Sum::of(from_top(u, 0).shl(GUARD_BITS - 1).neg()).shl(RADIX_BITS);
    head = head.add(Sum::of(from_top(u, 1).shl(GUARD_BITS - 1).neg()));
    for_columns!(depth in q.len() => {
        let k = q.len() - 1 - depth;
        // The column below, without the digit being found. Its upper part counts in this one.
        let mut next = Sum::of(from_top(u, depth + 2).shl(GUARD_BITS - 1).neg());
        if !v_rest.is_empty() {
            next = add_column(form, next, skip(q, k + 1), v_rest, v_rest.len() - 1);
        }
        head = head.add(next.shr(RADIX_BITS));
        // |head| < 3.2·B², so its leading part is below 60·B.
        let leading = head.shr(RADIX_BITS - 4).wrap().neg();
        let digit = HALF.add(Sum::product(form, leading, inverse)).shr(WORD_BITS).wrap();
        put(q, k, digit);
        // What the digit leaves of `head` is below 12·B, so the low words give it exactly.
        let left = head.wrap().wrapping_sub_mul(form, digit, v0.neg());
        head = Sum::of(left).shl(RADIX_BITS).add(Sum::of(next.wrap().low()));
        head = head.add_mul(form, digit, v1);
    });
    add_small(q, Pair::ZERO);
}
