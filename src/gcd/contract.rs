//! What checked builds assert of a gcd. These functions branch on secrets, and serve nothing else.

#![allow(clippy::disallowed_methods, reason = "release builds have none of this")]

use super::bounds::{QUOTIENT_BITS, WINDOW_BITS};
use crate::limbs::{Digit, Form, Pair};

/// The exact norm, for coefficients of up to 61 bits.
fn norm(Form { t, l }: Form, Pair { a, b }: Pair) -> i128 {
    let [t, l, a, b] = [t, l, a, b].map(i128::from);
    a * (a + t * b) + l * b * b
}

/// Whether the window `x` is shorter than the window `y`, without their last two bits.
pub(super) fn is_shorter(form: Form, x: Pair, y: Pair) -> bool {
    norm(form, x.shr(2)) < norm(form, y.shr(2))
}

/// Whether a vector in Q29 is at most `1 + 2^-6` long.
pub(super) fn is_in_range(form: Form, vector: &[Pair]) -> bool {
    vector.iter().map(|&x| norm(form, x)).sum::<i128>() <= (65 * 65) << 46
}

/// The least `bits` that [`is_ratio`] takes.
pub(super) const LEAST_RATIO_BITS: Digit = -16;

/// Whether `estimate` is close to `2^bits·product/norm`, for two values in Q58.
///
/// It may be off by the reciprocal's error, by cutting the product to Q28, and by its own rounding.
pub(super) fn is_ratio(estimate: Digit, [product, norm]: [i64; 2], bits: Digit) -> bool {
    let (product, norm) = (i128::from(product), i128::from(norm) << -LEAST_RATIO_BITS);
    let (up, cut) = (bits - LEAST_RATIO_BITS, 1 << 30);
    let allowed = norm + ((cut + ((product.abs() + cut) >> QUOTIENT_BITS)) << up);
    (i128::from(estimate) * norm - (product << up)).abs() <= allowed
}

/// Whether each coefficient of `short` is within a half of that of `x/2^bits`.
pub(super) fn is_rounded(short: Pair, x: Pair, bits: u32) -> bool {
    let error = |short: Digit, x: Digit| (i128::from(short) << bits) - i128::from(x);
    [error(short.a, x.a), error(short.b, x.b)].iter().all(|error| 2 * error.abs() <= 1 << bits)
}

/// Whether `z/2^bits` is as close to the ratio of two 32-bit windows as Lemma 1 says, if the
/// divisor is ready. The least error that the lemma allows is `ε/Λ`, and `1/Λ` exceeds 63/128.
pub(super) fn is_quotient(form: Form, z: Pair, bits: u32, [g, f]: [Pair; 2]) -> bool {
    let ([t, l, za, zb], [ga, gb, fa, fb]) =
        ([form.t, form.l, z.a, z.b].map(i128::from), [g.a, g.b, f.a, f.b].map(i128::from));
    // These are the coefficients of z·f - g, in the units of a window.
    let a = ((za * fa - l * zb * fb) >> bits) - ga;
    let b = ((za * fb + zb * fa + t * zb * fb) >> bits) - gb;
    let allowed = norm(form, g).max((norm(form, f) * 63 * 63) >> 14) >> (2 * QUOTIENT_BITS);
    let low = (1 << (WINDOW_BITS - 1)) - (1 << (WINDOW_BITS - 16));
    norm(form, f) < low * low || a * (a + t * b) + l * b * b <= allowed
}

#[test]
fn each_contract_has_its_limit() {
    let (form, x) = (Form { t: 1, l: 3 }, Pair { a: 39 << 23, b: 0 });
    assert_eq!(norm(form, Pair { a: 2, b: -5 }), 69);
    assert!(is_shorter(form, x, x.shl(1)) && !is_shorter(form, x, x));
    assert!(is_in_range(form, &[x, Pair { a: 52 << 23, b: 0 }]));
    assert!(!is_in_range(form, &[x, Pair { a: 52 << 23, b: 1 }]));
    let close = (-4200..0).filter(|&x| is_ratio(x, [-1 << 57, 1 << 56], 11));
    assert!(close.eq(-4099..=-4093));
    let close = (0..40).filter(|&b| is_rounded(Pair { a: -1, b: 3 }, Pair { a: -8, b }, 3));
    assert!(close.eq(20..=28) && !is_rounded(Pair::ZERO, Pair { a: -5, b: 0 }, 3));

    if WINDOW_BITS == 30 {
        let real = |a| Pair { a, b: 0 };
        let close = |g, f| (0..9000).filter(move |&z| is_quotient(form, real(z), 13, [g, f]));
        assert!(close(real(1 << 29), real(1 << 29)).eq(8188..=8196));
        assert!(close(Pair::ZERO, real(1 << 29)).eq(0..=1));
        assert_eq!(close(Pair::ZERO, real(1 << 28)).count(), 9000);
    }
}
