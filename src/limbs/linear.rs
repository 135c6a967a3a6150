//! Passes that take linear time: carries, signs, selection and small multiples.

use super::*;

/// Makes the top digit signed, which reduces the slice modulo `B^len`.
#[inline(always)]
pub(crate) const fn centre_top(x: &mut [Pair]) {
    if let [.., top] = x {
        *top = top.centred();
    }
}

/// `x += small`, modulo `B^len`. `x` need not be tidy: digits below `127·B` will do.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn add_small(x: &mut [Pair], small: Pair) {
    let mut carry = small;
    for_range!(i in 0, x.len() => {
        let sum = x[i].add(carry);
        (x[i], carry) = (sum.low(), sum.shr(RADIX_BITS));
    });
    centre_top(x);
}

/// `x = x·power - small·y`, modulo `B^len`.
///
/// Needs `power + 3·|small| < 127`, since a coefficient of `small` times a digit is below
/// `3·|small|·B` in every ring.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn shl_sub_mul(form: Form, x: &mut [Pair], power: Power, small: Pair, y: &[Pair]) {
    let mut carry = Pair::ZERO;
    for_range!(i in 0, x.len() => {
        let sum = power.times(x[i]).wrapping_sub_mul(form, at(y, i), small).add(carry);
        (x[i], carry) = (sum.low(), sum.shr(RADIX_BITS));
    });
    centre_top(x);
}

/// `x *= small`, modulo `B^len`, for `|small| < 42`.
#[inline]
pub(crate) const fn scale(form: Form, x: &mut [Pair], small: Pair) {
    for_range!(i in 0, x.len() => {
        x[i] = Pair::ZERO.wrapping_sub_mul(form, x[i], small.neg());
    });
    add_small(x, Pair::ZERO);
}

/// `out = x`, extended with its sign or reduced modulo `B^len`.
#[inline]
pub(crate) const fn copy(out: &mut [Pair], x: &[Pair]) {
    for_range!(i in 0, out.len() => { out[i] = at(x, i) });
    add_small(out, Pair::ZERO);
}

/// Exchanges `x` and `y`, of equal length, if `mask` is true.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn swap_if(mask: Mask, x: &mut [Pair], y: &mut [Pair]) {
    for_range!(i in 0, x.len() => {
        let (old_x, old_y) = (x[i], at(y, i));
        x[i] = Pair::select(mask, old_y, old_x);
        put(y, i, Pair::select(mask, old_x, old_y));
    });
}

#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn is_nonzero(x: &[Pair]) -> Mask {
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

/// Tells which of `K` numbers are positive, given digit `i` of each, below `127·B`, by `digit(i)`.
#[inline(always)]
pub(crate) fn are_positive<const K: usize>(
    len: usize,
    mut digit: impl FnMut(usize) -> [Digit; K],
) -> [Mask; K] {
    // x > 0 exactly when x - 1 is not negative, and the last carry has the sign of the whole.
    let mut carries = [-1; K];
    for_range!(i in 0, len => {
        let digits = digit(i);
        for_range!(k in 0, K => { carries[k] = (carries[k] + digits[k]) >> RADIX_BITS });
    });
    let mut positive = [Mask::FALSE; K];
    for_range!(k in 0, K => { positive[k] = Mask::negative(carries[k]).not() });
    positive
}
