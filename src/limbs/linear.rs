//! Passes that take linear time: carries, signs, selection and small multiples.

use super::buffer::{at, first_mut, put, skip};
use super::contract::{has_headroom, is_tidy, is_within};
use super::digit::{Digit, HEADROOM, RADIX_BITS};
use super::form::Form;
use super::loops::for_range;
use super::mask::Mask;
use super::pair::Pair;

/// Makes the top digit signed, which reduces the slice modulo `B^len`.
#[inline(always)]
pub(super) const fn centre_top(x: &mut [Pair]) {
    if let [.., top] = x {
        *top = top.centred();
    }
}

/// Runs the carries through `x`, which makes it tidy and keeps its value modulo `B^len`.
///
/// Its digits may be as large as [`HEADROOM`] allows.
#[inline(always)]
pub(crate) const fn tidy(x: &mut [Pair]) {
    add_small(x, Pair::ZERO);
}

/// `x += small`, modulo `B^len`, for `|small| <= B`. It also does what [`tidy`] does.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn add_small(x: &mut [Pair], small: Pair) {
    debug_assert!(is_within(x, HEADROOM) && is_within(&[small], 1));
    let mut carry = small;
    for_range!(i in 0, x.len() => {
        let sum = x[i].add(carry);
        (x[i], carry) = (sum.low(), sum.shr(RADIX_BITS));
    });
    centre_top(x);
}

/// `x = -x`, modulo `B^len`. It also does what [`tidy`] does.
#[inline(always)]
pub(super) const fn negate(x: &mut [Pair]) {
    debug_assert!(is_within(x, HEADROOM));
    let mut carry = Pair::ZERO;
    for_range!(i in 0, x.len() => {
        let sum = carry.sub(x[i]);
        (x[i], carry) = (sum.low(), sum.shr(RADIX_BITS));
    });
    centre_top(x);
}

/// `x -= small·y`, digit by digit with no carry, for `y` as long as `x` and `|small| < 3`.
///
/// That leaves `x` untidy: each coefficient of a digit moves by less than `3·|small|·B`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn sub_multiple(form: Form, x: &mut [Pair], small: Pair, y: &[Pair]) {
    debug_assert!(x.len() == y.len() && is_tidy(x) && is_tidy(y) && small.norm(form) < 3 * 3);
    let x = first_mut(x, y.len());
    for_range!(i in 0, x.len() => { x[i] = x[i].wrapping_sub_mul(form, y[i], small) });
}

/// `out = x - small·y`, as [`sub_multiple`] leaves it.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn difference(form: Form, out: &mut [Pair], x: &[Pair], small: Pair, y: &[Pair]) {
    debug_assert!(x.len() == y.len() && is_tidy(x) && is_tidy(y) && small.norm(form) < 3 * 3);
    let out = first_mut(out, y.len());
    for_range!(i in 0, out.len() => { out[i] = at(x, i).wrapping_sub_mul(form, y[i], small) });
}

/// `x *= small`, modulo `B^len`.
///
/// A digit's coefficient grows by a factor below `3·|small|`, which must be within the headroom.
#[inline]
pub(crate) const fn scale(form: Form, x: &mut [Pair], small: Pair) {
    debug_assert!(is_tidy(x) && 9 * small.norm(form) < HEADROOM * HEADROOM);
    for_range!(i in 0, x.len() => {
        x[i] = Pair::ZERO.wrapping_sub_mul(form, x[i], small.neg());
    });
    tidy(x);
}

/// `out = x`, extended with its sign or reduced modulo `B^len`. `x` is as for [`tidy`].
#[inline]
pub(crate) const fn copy(out: &mut [Pair], x: &[Pair]) {
    for_range!(i in 0, out.len() => { out[i] = at(x, i) });
    tidy(out);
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

pub(crate) const fn is_one(x: &[Pair]) -> Mask {
    debug_assert!(is_tidy(x));
    let (mut bits, upper) = (at(x, 0).a ^ 1 | at(x, 0).b, skip(x, 1));
    for_range!(i in 0, upper.len() => { bits |= upper[i].a | upper[i].b });
    Mask::nonzero(bits).not()
}

/// Replaces `x` by 1 unless it is `nonzero`, which is what [`is_nonzero`] has said of it.
///
/// Every bound then holds for a zero divisor too, and the failure takes the usual time.
#[inline(always)]
pub(crate) const fn replace_zero_by_one(x: &mut [Pair], nonzero: Mask) {
    debug_assert!(nonzero.count() == is_nonzero(x).count());
    if let [low, ..] = x {
        low.a |= nonzero.not().count();
    }
}

/// Tells which of `K` numbers are positive, given digit `i` of each by `forms(i)`.
///
/// Those digits may be as large as [`HEADROOM`] allows.
#[inline(always)]
pub(crate) fn are_positive<const K: usize>(
    len: usize,
    mut forms: impl FnMut(usize) -> [Digit; K],
) -> [Mask; K] {
    let mut carries = [START; K];
    for_range!(i in 0, len => {
        let digits = forms(i);
        debug_assert!(has_headroom(&digits));
        for_range!(k in 0, K => { carries[k] = (carries[k] + digits[k]) >> RADIX_BITS });
    });
    let mut positive = [Mask::FALSE; K];
    for_range!(k in 0, K => { positive[k] = Mask::negative(carries[k]).not() });
    positive
}

/// The carry that a test of a sign starts with. The last carry has the sign of the whole sum, and
/// `x > 0` exactly when `x - 1` is not negative.
pub(super) const START: Digit = -1;

#[test]
fn only_one_is_one() {
    let pairs = [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(a, b)| Pair { a, b });
    for (i, j, k) in (0..4).flat_map(|i| (0..16).map(move |rest| (i, rest >> 2, rest & 3))) {
        let x = [pairs[i], pairs[j], pairs[k]];
        assert_eq!(is_one(&x).count() == 1, (i, j, k) == (1, 0, 0));
    }
}
