//! The fixed-point reciprocal of a one-word element, by multiplication alone.
//!
//! "Qn" means a value scaled by `2^n`. `W` is the word size, and a *unit* is `2^-W`.

use super::contract::is_reciprocal;
use super::pair::{Form, Pair};
use super::short::shl_secret;
use super::word::{Digit, WORD_BITS, Wide, mul, top_bit};

/// The relative error of [`reciprocal`] is below this many units: 4 from truncating the norm, 20
/// from its inverse, and `5·8` from rounding both coefficients down.
pub(super) const RECIPROCAL_ERROR: u32 = 64;

/// `1/v`, both in Q(W-3). The coefficients of `v` are in `[-1, 1)`, and one is not in `[-1/2, 1/2)`.
#[cfg_attr(for_speed, inline(always))]
pub(super) const fn reciprocal(form: Form, v: Pair) -> Pair {
    let conj = v.conj(form);
    let norm = mul(v.a, conj.a) + mul(v.b, form.l * v.b);
    debug_assert!(3 << (2 * WORD_BITS - 10) <= norm && norm <= 5 << (2 * WORD_BITS - 6));
    // The norm is between 3/16 and 5, so up to five doublings bring an eighth of it into [1/2, 1).
    let zeros = WORD_BITS - 2 - top_bit((norm >> (WORD_BITS - 2)) as Digit);
    let inverse = inverse(upper_word(norm << 2, zeros));
    let (a, b) = (upper_word(mul(conj.a, inverse), zeros), upper_word(mul(conj.b, inverse), zeros));
    debug_assert!(is_reciprocal(form, v, Pair { a, b }));
    Pair { a, b }
}

/// `floor(x·2^zeros/2^W)` for a secret `zeros <= 5`, with no shift of a double word. It must fit.
#[inline(always)]
const fn upper_word(x: Wide, zeros: u32) -> Digit {
    debug_assert!(zeros <= 5 && matches!(x >> (2 * WORD_BITS - 1 - zeros), -1 | 0));
    let next = x as Digit >> (WORD_BITS - 5) & 31;
    shl_secret((x >> WORD_BITS) as Digit, zeros) + (shl_secret(next, zeros) >> 5)
}

/// `1/n` in Q(W-3), for `n` in `[1/2, 1)` in Q(W-1). The relative error is below 20 units.
#[inline(always)]
const fn inverse(n: Digit) -> Digit {
    /// Multiplies by a value in Q(W).
    #[inline(always)]
    const fn times(x: Digit, y: Digit) -> Digit {
        (mul(x, y) >> WORD_BITS) as Digit
    }

    #[allow(clippy::integer_division_remainder_used, reason = "evaluated at compile time")]
    const SEVENTEENTH: Digit = (1 << (WORD_BITS - 3)) / 17;
    debug_assert!(n >> (WORD_BITS - 2) == 1);
    // y = 48/17 - 32/17·n leaves e = 1 - n·y within 1/17. In Q(W), the 1 wraps to nothing.
    let y = 48 * SEVENTEENTH - times(n, 64 * SEVENTEENTH);
    let mut e = ((mul(n, y) >> (WORD_BITS - 4)) as Digit).wrapping_neg();
    // 1 + sum = (1 + e)(1 + e²)(1 + e⁴)…, as far as 17^-(W/4) < 2^-W needs. Each factor costs 3 units.
    let mut sum = e;
    super::for_range!(_factor in 0, WORD_BITS.ilog2() as usize - 3 => {
        e = times(e, e);
        sum += e + times(sum, e);
    });
    let y = y + times(y, sum);
    debug_assert!((mul(n, y) - (1 << (2 * WORD_BITS - 4))).abs() < 20 << (WORD_BITS - 4));
    y
}

#[cfg(test)]
mod tests {
    use super::super::pair::Sum;
    use super::{Digit, Form, Pair, RECIPROCAL_ERROR, WORD_BITS, inverse, mul, reciprocal};

    #[test]
    fn inverses_keep_their_error_bound() {
        let (mut rng, half) = (fastrand::Rng::with_seed(1), 1 << (WORD_BITS - 2));
        let random = (0..200_000).map(|_| rng.u64(..) as Digit & (half - 1));
        for n in random.chain([0, 1, half >> 1, half - 1]).map(|low| half + low) {
            let miss = mul(n, inverse(n)) - (1 << (2 * WORD_BITS - 4));
            assert!(miss.abs() < 20 << (WORD_BITS - 4), "{n}");
        }
    }

    #[test]
    fn reciprocals_keep_their_error_bound() {
        let (mut rng, half) = (fastrand::Rng::with_seed(1), Digit::MIN >> 1);
        let edges = [Digit::MIN, Digit::MAX, half - 1, -half, half >> 1, -half >> 1, 0, -1];
        for (t, l) in [(0, 1), (0, 2), (1, 1), (1, 2), (1, 3)] {
            for _ in 0..200_000 {
                let mut digit = || *edges.get(rng.usize(..24)).unwrap_or(&(rng.u64(..) as Digit));
                let (form, v) = (Form { t, l }, Pair { a: digit(), b: digit() });
                if (half..-half).contains(&v.a) && (half..-half).contains(&v.b) {
                    continue;
                }
                let product = Sum::product(form, v.shr(2), reciprocal(form, v.shr(2)));
                let units = |x| x as f64 / f64::from(WORD_BITS - 6).exp2();
                let (a, b) = (units(product.a - (1 << (2 * WORD_BITS - 6))), units(product.b));
                assert!(
                    (a * a + t as f64 * a * b + l as f64 * b * b).sqrt() < RECIPROCAL_ERROR.into()
                );
            }
        }
    }
}
