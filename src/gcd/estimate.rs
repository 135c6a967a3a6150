//! What a step reads from the leading 30 bits of the remainders.
//!
//! Values are in Q28 and all arithmetic fits 32 bits, so both limb sizes take the same steps.

use crate::div::{self, Point};
use crate::limbs::{self, Digit, Form, Pair, Power};

/// 1 in Q28.
pub(super) const ONE: Pair = Pair { a: 1 << 28, b: 0 };

/// `x / (B^len / 4)` in Q28.
#[inline(always)]
pub(super) fn leading(x: &[Pair]) -> Pair {
    limbs::leading(x, 29)
}

/// `256·log2(norm)` for a norm in Q28 that is first raised to `2^-10`. It is low by less than 24.
#[inline(always)]
pub(super) fn log_norm(norm: Digit) -> Digit {
    let norm = limbs::max(norm, 1 << 18);
    let width = limbs::bit_width(norm);
    // The nine leading bits interpolate between powers of two.
    ((width as Digit - 30) << 8) + limbs::shr_short(norm, width - 9)
}

/// The element nearest to some point within `2^-10` of `power·g/f`.
///
/// `norm` is that of `f`, and at least 1/4. `|g|` is at most about 1, and `power` at most 16.
#[inline(always)]
pub(super) fn quotient(form: Form, g: Pair, power: Power, f: Pair, norm: Digit) -> Pair {
    let inverse = limbs::short_reciprocal(form, f, norm);
    // Q24, then Q20, which is less than a digit with either limb size.
    let x = power.times(limbs::short_product(form, g, inverse, 29)).shr(4);
    let rounded = x.add(Pair { a: 1 << 19, b: 1 << 19 }).shr(20);
    if form.t == 0 {
        return rounded;
    }
    let r = [x.sub(rounded.shl(20))];
    rounded.sub(
        div::nearest(form, &Point { r: &r, n: &[1 << 20], f: &[], sign: div::sign(1, |_| r[0]) })
            .into(),
    )
}
