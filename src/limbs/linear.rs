//! Passes that take linear time: carries, signs, selection and small multiples.

use super::buffer::{at, first_mut, put};
use super::contract::{is_tidy, is_within};
use super::loops::for_range;
use super::mask::Mask;
use super::pair::{Form, Pair};
use super::word::{Digit, RADIX_BITS};

/// Makes the top digit signed, which reduces the slice modulo `B^len`.
#[inline(always)]
pub(super) const fn centre_top(x: &mut [Pair]) {
    if let [.., top] = x {
        *top = top.centred();
    }
}

/// `x += small`, modulo `B^len`, for `|small| <= B`. `x` need not be tidy: digits up to `126·B` will do.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn add_small(x: &mut [Pair], small: Pair) {
    debug_assert!(is_within(x, 126) && is_within(&[small], 1));
    let mut carry = small;
    for_range!(i in 0, x.len() => {
        let sum = x[i].add(carry);
        (x[i], carry) = (sum.low(), sum.shr(RADIX_BITS));
    });
    centre_top(x);
}

/// `x = -x`, modulo `B^len`. `x` need not be tidy: digits up to `126·B` will do.
#[inline(always)]
pub(super) const fn negate(x: &mut [Pair]) {
    debug_assert!(is_within(x, 126));
    let mut carry = Pair::ZERO;
    for_range!(i in 0, x.len() => {
        let sum = carry.sub(x[i]);
        (x[i], carry) = (sum.low(), sum.shr(RADIX_BITS));
    });
    centre_top(x);
}

/// `x -= small·y`, digit by digit with no carry, for `y` as long as `x` and `|small| < 8`.
///
/// `x` need not be tidy, and is not afterwards: each digit moves by less than `3·|small|·B`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn sub_multiple(form: Form, x: &mut [Pair], small: Pair, y: &[Pair]) {
    debug_assert!(x.len() == y.len() && is_within(x, 100) && is_tidy(y) && small.norm(form) < 64);
    let x = first_mut(x, y.len());
    for_range!(i in 0, x.len() => { x[i] = x[i].wrapping_sub_mul(form, y[i], small) });
}

/// `x *= small`, modulo `B^len`, for `|small| < 42`.
#[inline]
pub(crate) const fn scale(form: Form, x: &mut [Pair], small: Pair) {
    debug_assert!(is_tidy(x) && small.norm(form) < 42 * 42);
    for_range!(i in 0, x.len() => {
        x[i] = Pair::ZERO.wrapping_sub_mul(form, x[i], small.neg());
    });
    add_small(x, Pair::ZERO);
}

/// `out = x`, extended with its sign or reduced modulo `B^len`. `x` is as for [`add_small`].
#[inline]
pub(crate) const fn copy(out: &mut [Pair], x: &[Pair]) {
    for_range!(i in 0, out.len() => { out[i] = at(x, i) });
    add_small(out, Pair::ZERO);
}

/// Exchanges `x` and `y`, of equal length, if `mask` is true. Any digits will do.
#[inline]
pub(crate) const fn swap_if(mask: Mask, x: &mut [Pair], y: &mut [Pair]) {
    debug_assert!(x.len() == y.len());
    for_range!(i in 0, x.len() => {
        let (old_x, old_y) = (x[i], at(y, i));
        x[i] = Pair::select(mask, old_y, old_x);
        put(y, i, Pair::select(mask, old_x, old_y));
    });
}

/// `x = 0` if `mask` is true. Any digits will do.
#[inline]
pub(crate) const fn clear_if(mask: Mask, x: &mut [Pair]) {
    for_range!(i in 0, x.len() => { x[i] = Pair::select(mask, Pair::ZERO, x[i]) });
}

#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn is_nonzero(x: &[Pair]) -> Mask {
    debug_assert!(is_tidy(x));
    let mut bits = 0;
    for_range!(i in 0, x.len() => { bits |= x[i].a | x[i].b });
    Mask::nonzero(bits)
}

/// Replaces zero by one, so that bounds hold while a failure takes its usual time.
/// Tells whether `x` was nonzero.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn make_nonzero(x: &mut [Pair]) -> Mask {
    let nonzero = is_nonzero(x);
    if let [low, ..] = x {
        low.a |= nonzero.not().count();
    }
    nonzero
}

/// Tells which of `K` numbers are positive, given digit `i` of each, below `127·B`, by `forms(i)`.
#[inline(always)]
pub(crate) fn are_positive<const K: usize>(
    len: usize,
    mut forms: impl FnMut(usize) -> [Digit; K],
) -> [Mask; K] {
    let mut carries = [START; K];
    for_range!(i in 0, len => {
        let digits = forms(i);
        debug_assert!(digits.iter().all(|x| x.abs() < 127 << RADIX_BITS));
        for_range!(k in 0, K => { carries[k] = (carries[k] + digits[k]) >> RADIX_BITS });
    });
    let mut positive = [Mask::FALSE; K];
    for_range!(k in 0, K => { positive[k] = Mask::negative(carries[k]).not() });
    positive
}

/// `x > 0` exactly when `x - 1` is not negative, and the last carry has the sign of the whole.
pub(super) const START: Digit = -1;
