//! The error of a quotient digit, by induction, as `docs/algorithm.md` tabulates it.
//!
//! In the running column, the divisor's length is between `B/4κ` and `σ·B/2`.

use super::column::LONGEST;
use crate::limbs::digit::{Digit, RADIX_BITS, RADIX_MASK, WORD_BITS};
use crate::limbs::form::Form;
use crate::limbs::pair::Pair;
use crate::limbs::quotient::{
    DIGIT_LIMIT, DIVIDEND_SPARE, ERROR, GUARD_BITS, LEADING_LIMIT, LEFT_LIMIT, digits_read,
    divide_normalised,
};
use crate::limbs::reciprocal::RECIPROCAL_ERROR;
use crate::limbs::width::TERM_LIMIT;
use crate::oracle::{Oracle, sub};
use crate::proof::interval::{int, two_to};
use crate::proof::{FORMS, SLACK_INVERSE, claim, hard_digit, kappa, long, sigma, value};

fn holds(form: Form, hundredths: u32, guard_bits: u32, spare: u32) -> bool {
    let (sigma, kappa, e) = (sigma(form), kappa(form), int(hundredths.into()) / int(100));
    let (per_radix, scale) = (two_to(-i64::from(RADIX_BITS)), two_to(guard_bits.into()));
    let rounding = sigma / int(2);
    // The leading part is cut to B/16.
    let top_word = sigma * kappa / int(4);
    // Two terms more cover the carries, the dividend's digits and the rounding offset's truncation.
    let unsummed = int((TERM_LIMIT * (LONGEST + 2)) as i64) * sigma * int(4) * kappa * per_radix;
    // The divisor is cut to Q(WORD_BITS - 3), and is at least 1/2κ long. The last term covers their
    // product.
    let relative = int(RECIPROCAL_ERROR.into()) + int(16) * sigma * kappa + two_to(-8);
    let inherited = e * relative * two_to(i64::from(RADIX_BITS) - i64::from(WORD_BITS));
    let step = (rounding + top_word + unsummed + inherited).is_below(e);

    // The whole quotient over B^len. It starts the induction, and its coefficients must fit.
    let whole = scale * int(2) * sigma * kappa / two_to(spare.into());
    let start = whole.is_below(e) && (kappa * whole + two_to(-16)).is_below(two_to(-1));
    // What the code asserts of a digit, of the leading part, and of what a digit leaves, over B.
    let remainder = kappa * (e + two_to(-16)) * sigma / int(2);
    let sizes = (kappa * (e + two_to(-16))).is_below(int(long(DIGIT_LIMIT)))
        && (int(16) * remainder + int(1)).is_below(int(long(LEADING_LIMIT)))
        && (remainder + int(1) + kappa * e * sigma).is_below(int(long(LEFT_LIMIT)));
    let leading_fits = long(LEADING_LIMIT) < 1 << (WORD_BITS - RADIX_BITS - 1);
    // The digits of the divisor that are not read, as `digits_read` bounds them.
    let reads_enough = (2..=LONGEST).all(|n| 2 * digits_read(n) > n);
    let unread = int(2) * sigma * kappa / two_to(spare.into()) * int(4) * sigma * kappa * per_radix;
    let end = reads_enough && (kappa * (e / scale + unread)).is_below(int(1) / int(SLACK_INVERSE));
    step && start && sizes && leading_fits && end
}

#[test]
fn a_digit_keeps_its_error() {
    let all = |error, guard, spare| FORMS.iter().all(|&form| holds(form, error, guard, spare));
    let controls = [
        all(ERROR - 5, GUARD_BITS, DIVIDEND_SPARE),
        all(ERROR, GUARD_BITS - 1, DIVIDEND_SPARE),
        all(ERROR, GUARD_BITS, DIVIDEND_SPARE - 1),
    ];
    claim("quotient-digit", all(ERROR, GUARD_BITS, DIVIDEND_SPARE), controls);
}

/// Whether the real long division is within so many hundredths of its last place.
fn is_close(form: Form, u: &[Pair], v: &[Pair], hundredths: u32) -> bool {
    let mut q = vec![Pair::ZERO; u.len()];
    divide_normalised(form, &mut q, u, v);
    let ring = Oracle { t: i8::try_from(form.t).unwrap().into(), l: form.l as u8 as i32 };
    let scaled = value(u).map(|x| x << (GUARD_BITS + v.len() as u32 * RADIX_BITS - 1));
    let miss = sub(&scaled, &ring.mul(&value(&q), &value(v)));
    ring.norm(&miss) * 10_000 <= ring.norm(&value(v)) * hundredths * hundredths
}

#[test]
fn the_code_keeps_that_error() {
    let mut rng = fastrand::Rng::with_seed(1);
    for form in FORMS.into_iter().cycle().take(20_000) {
        let lengths = [rng.usize(2..6), rng.usize(2..6)];
        let [mut u, mut v] = lengths.map(|len| {
            let digit = |_| Pair { a: hard_digit(&mut rng), b: hard_digit(&mut rng) }.low();
            (0..len).map(digit).collect::<Vec<_>>()
        });
        let (u_top, v_top) = (lengths[0] - 1, lengths[1] - 1);
        u[u_top] = u[u_top].centred().shr(DIVIDEND_SPARE - 1);
        // One coefficient fills its digits if its two top bits differ.
        let x = if rng.bool() { &mut v[v_top].a } else { &mut v[v_top].b };
        *x = (*x & (RADIX_MASK >> 2)) + (Digit::from(rng.i8(1..=2)) << (RADIX_BITS - 2));
        v[v_top] = v[v_top].centred();
        assert!(is_close(form, &u, &v, ERROR));
    }
}

/// Digits that were rounded down would stay within the bound on most operands, but fail this.
#[test]
fn a_quotient_that_is_whole_comes_out_exact() {
    let (mut rng, v) = (fastrand::Rng::with_seed(1), [Pair::ZERO, Pair::ONE.shl(RADIX_BITS - 2)]);
    for form in FORMS.into_iter().cycle().take(1000) {
        let u = [Pair { a: hard_digit(&mut rng), b: hard_digit(&mut rng) }.low(), Pair::ONE];
        assert!(is_close(form, &u, &v, 0));
    }
}

/// For `m = -3`, `(1 + w)/(1 - 3w/4)` has a coefficient above 2.
#[test]
fn a_dividend_with_one_spare_bit_less_overflows() {
    let v = [Pair::ZERO, Pair { a: 4, b: -3 }.shl(RADIX_BITS - 4)];
    let u = |spare| [Pair::ZERO, Pair { a: -1, b: -1 }.shl(RADIX_BITS - spare)];
    assert!(is_close(FORMS[2], &u(DIVIDEND_SPARE), &v, ERROR));
    assert!(!is_close(FORMS[2], &u(DIVIDEND_SPARE - 1), &v, ERROR));
}
