//! Fixed-point reciprocals of ring elements, by multiplication alone.
//!
//! "Qn" means a value scaled by `2^n`. The `short` functions use 32-bit values with either limb
//! size, so their results do not depend on it.

use super::pair::{Form, Pair, Sum};
use super::short::{mul_short, shl_short, shr_short};
use super::word::{Digit, WORD_BITS, bit_width};

/// `Norm(x)` in Q28, for `x` in Q28 with a norm below 8.
#[inline(always)]
const fn short_norm(form: Form, x: Pair) -> Digit {
    ((mul_short(x.a, x.a + form.t * x.b) + mul_short(x.b, form.l * x.b)) >> 28) as Digit
}

/// `1/x` in Q25, for `x` and its `norm` in Q28 with the norm in `[1/8, 8)`.
///
/// The relative error is below `2^-16`, plus that of `norm`.
#[cfg_attr(for_speed, inline(always))]
const fn short_reciprocal(form: Form, x: Pair, norm: Digit) -> Pair {
    #[inline(always)]
    const fn times(x: Digit, y: Digit) -> Digit {
        (mul_short(x, y) >> 30) as Digit
    }

    // norm = n·2^(width - 28), with n in [1/2, 1) as Q30.
    let width = bit_width(norm);
    let n = shl_short(norm, 31 - width) >> 1;
    // y = 48/17 - 32/17·n in Q29 has e = 1 - n·y within 1/17, and y·(1 + e)(1 + e²) = (1 - e⁴)/n.
    let y = 1_515_870_810 - times(n, 1_010_580_540);
    let e = (1 << 30) - 2 * times(n, y);
    let y = y + times(y, e);
    let y = shr_short(y + times(y, times(e, e)), width - 26);
    let conj = x.conj(form);
    Pair { a: times(conj.a, y), b: times(conj.b, y) }
}

/// `1/v` in Q(W-3), for `v` in Q(W-1) with a coefficient of magnitude 1/2 or more.
///
/// `Norm(v)` is between 3/16 and 5. Each of the one or two steps rounds both coefficients down by
/// less than `2^(3-W)`, which is `5·8 = 40` times `2^-W` relative to `1/v`. With the rounding of `e`
/// and `e²`, and the `e⁴` that is left over, the relative error is below `86·2^-W`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn reciprocal(form: Form, v: Pair) -> Pair {
    #[inline(always)]
    const fn times(form: Form, x: Pair, y: Pair) -> Pair {
        Sum::product(form, x, y).shr(WORD_BITS).wrap()
    }

    let short = v.shr(WORD_BITS - 29);
    let y = short_reciprocal(form, short, short_norm(form, short)).shl(WORD_BITS - 28);
    // e = 1 - v·y in Q(W): the 1 is 2^W, which wraps to nothing.
    let e = Sum::product(form, v, y).shr(WORD_BITS - 4).wrap().neg();
    let y = y.add(times(form, y, e));
    if WORD_BITS == 32 { y } else { y.add(times(form, y, times(form, e, e))) }
}

#[cfg(test)]
mod tests {
    use super::{Digit, Form, Pair, Sum, WORD_BITS, reciprocal, short_norm, short_reciprocal};

    #[test]
    fn reciprocals_keep_their_error_bounds() {
        let mut rng = fastrand::Rng::with_seed(1);
        let half = Digit::MIN >> 1;
        let edges = [Digit::MIN, Digit::MAX, half - 1, -half, half >> 1, -half >> 1, 0, -1];
        for (t, l) in [(0, 1), (0, 2), (1, 1), (1, 2), (1, 3)] {
            let form = Form { t, l };
            // |1 - product/2^scale|²
            let miss = |product: Sum, scale: u32| {
                let (a, b) = ((product.a - (1 << scale)) as f64, product.b as f64);
                (a * a + t as f64 * a * b + l as f64 * b * b) / 4f64.powi(scale as i32)
            };
            for _ in 0..200_000 {
                let mut digit = || *edges.get(rng.usize(..24)).unwrap_or(&(rng.u64(..) as Digit));
                let v = Pair { a: digit(), b: digit() };
                if (half..-half).contains(&v.a) && (half..-half).contains(&v.b) {
                    continue;
                }
                let short = v.shr(WORD_BITS - 29);
                let y = short_reciprocal(form, short, short_norm(form, short));
                assert!(miss(Sum::product(form, short, y), 53) < 4f64.powi(-16));
                let product = Sum::product(form, v, reciprocal(form, v));
                let bound = 86.0 * 86.0 / 4f64.powi(WORD_BITS as i32);
                assert!(miss(product, 2 * WORD_BITS - 4) < bound);
            }
        }
    }
}
