//! Approximate long division of one element by another. `docs/algorithm.md` derives the bounds.

use super::buffer::{first, first_mut, from_top, put, skip};
use super::contract::{is_tidy, is_within};
use super::linear::negate;
use super::loops::{for_columns, for_range};
use super::pair::{Form, Pair, Sum};
use super::platform::reload;
use super::product::add_column;
use super::reciprocal::{RECIPROCAL_ERROR, reciprocal};
use super::shift::{capacity, leading, shl, shr, size};
use super::word::{Digit, RADIX_BITS, WORD_BITS};

/// In hundredths of its last place, the quotient so far is never further off than this.
///
/// A digit adds 1.72, and keeps 1/256 of the last error for each unit of the reciprocal's. Reading
/// only the top word of the divisor adds 38 such units.
pub(super) const ERROR: u32 = (172 * 256u32).div_ceil(256 - RECIPROCAL_ERROR - 38);

/// Fraction bits that the quotient carries until its final shift. A coefficient is at most 1.155
/// times a length, and its error must end below 1/4.
pub(super) const GUARD_BITS: u32 = (4 * 1155 * ERROR).div_ceil(100_000).next_power_of_two().ilog2();

/// The top bits that a dividend leaves free, so that the quotient fits with its fraction bits.
pub(crate) const DIVIDEND_SPARE: u32 = 8;

/// In multiples of `B`: bounds on a digit of the quotient, on the leading part of the running
/// remainder, and on what a digit leaves of that.
pub(super) const DIGIT_LIMIT: Digit = (1155 * ERROR).div_ceil(100_000) as Digit;
pub(super) const LEADING_LIMIT: Digit = 61;
pub(super) const LEFT_LIMIT: Digit = 12;

/// Sets `q` so that each coefficient of `u/v - q` is in `(-1/4, 5/4)`.
///
/// The coefficients of `u` are at most `B^len / 256` in magnitude, and those of `v`, which is not
/// zero, at most `B^len / 64`. `q` is as long as `u`, and `scratch` as long as `v`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn estimate_quotient(
    form: Form,
    q: &mut [Pair],
    u: &[Pair],
    v: &[Pair],
    scratch: &mut [Pair],
) {
    debug_assert!(q.len() == u.len() && scratch.len() == v.len() && is_tidy(u));
    debug_assert!(
        size(u) <= capacity(u.len()) - DIVIDEND_SPARE && size(v) <= capacity(v.len()) - 6
    );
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

/// Sets `q` within [`ERROR`] of `2^GUARD_BITS·u / (v / (B^len / 2))`, for `v` that fills its digits.
///
/// One complex reciprocal yields both coefficients of each digit. A digit that is a little off is
/// made up for by the next one, so there is no correction step. No remainder is kept either: each
/// column of `q·v` is summed when the division reaches it, and the lowest ones never are.
#[cfg_attr(for_speed, inline(always))]
#[cfg_attr(not(for_speed), inline(never))]
pub(super) const fn divide_normalised(form: Form, q: &mut [Pair], u: &[Pair], v: &[Pair]) {
    debug_assert!(q.len() == u.len() && v.len() >= 2 && size(v) == capacity(v.len()) - 1);
    let inverse = reciprocal(form, leading(v, WORD_BITS - 3)).neg();
    let (v0, v1, v_rest) = (from_top(v, 0), from_top(v, 1), first(v, v.len() - 2));
    // Half of (1 + w)·v, which turns rounding down into rounding. It is truncated just as the leading
    // part of the remainder is, so their difference is still less than 1 off.
    let half = v0.add(v0.times_w(form)).shr(RADIX_BITS - 3);

    let constants = [inverse, v0, v1, half];

    // The digits are those of -q, so that everything is added. The running remainder is
    // `left·B + column`, in the column where `v` weighs about B/2.
    let mut left = from_top(u, 0).shl(GUARD_BITS - 1);
    let mut column = Sum::of(from_top(u, 1).shl(GUARD_BITS - 1));
    for_columns!(depth in q.len() => {
        let k = q.len() - 1 - depth;
        // The column below, without the digit being found. Its upper part counts in this one.
        let mut next = Sum::of(from_top(u, depth + 2).shl(GUARD_BITS - 1));
        if !v_rest.is_empty() {
            next = add_column(form, next, skip(q, k + 1), v_rest, v_rest.len() - 1);
        }
        column = column.add(next.carry());
        let &[inverse, v0, v1, half] = reload(&constants);
        // The remainder is less than 3.3·B² long, so its leading part fits a word.
        let leading = left.shl(4).wrapping_add(column.shr(RADIX_BITS - 4).wrap());
        debug_assert!(is_within(&[leading], LEADING_LIMIT));
        let digit = Sum::product(form, leading.sub(half), inverse).high();
        debug_assert!(is_within(&[digit], DIGIT_LIMIT));
        put(q, k, digit);
        // What the digit leaves of it fits a word, so the low words give that exactly.
        left = left.shl(RADIX_BITS).wrapping_add(column.wrap()).wrapping_sub_mul(form, digit, v0.neg());
        debug_assert!(is_within(&[left], LEFT_LIMIT));
        column = Sum::of(next.wrap().low()).add_mul(form, digit, v1);
    });
    negate(q);
}
