//! The paper's algorithm, with its branches.

use super::element::{Element, int, times};
use crate::Ring;
use crypto_bigint::Int;

/// The quotient and the remainder, unless `v` is zero.
pub(super) fn div_rem_vartime<R: Ring, const W: usize>(
    u: Element<R, W>,
    v: Element<R, W>,
) -> Option<(Element<R, W>, Element<R, W>)> {
    let (w, n) = (u * v.conj(), v.norm());
    let twice_n = (n + n).abs().to_nz_vartime()?;
    let round = |w: Int<W>| (w + w + n).div_rem_floor_unsigned_vartime(&twice_n).0;
    let q = Element::new(round(w.a), round(w.b));

    // The point (a/n, b/n) has norm f/n.
    let (a, b, f) = (w.a - q.a * n, w.b - q.b * n, (u - q * v).norm());
    let shift = if R::TRACE == 0 { (0, 0) } else { qed_vartime::<R, W>(a, b, f, n) };
    let q = q - Element::small(shift);
    Some((q, u - q * v))
}

fn sign<const W: usize>(x: Int<W>) -> i8 {
    x.cmp_vartime(&Int::ZERO) as i8
}

/// Algorithm 1 of the paper, with each comparison multiplied by `n` and the denominator of `M`.
fn qed_vartime<R: Ring, const W: usize>(a: Int<W>, b: Int<W>, f: Int<W>, n: Int<W>) -> (i8, i8) {
    let (l, (numerator, denominator)) = (R::NORM, R::MINIMUM);
    if sign(a) * sign(b) <= 0 {
        return (0, 0);
    }
    let f_minus_m = times(denominator, f) - times(numerator, n);
    if f_minus_m <= int(0) {
        return (0, 0);
    }
    let sgn = sign(a);
    let (a, b) = (times(sgn, a), times(sgn, b));
    if f_minus_m <= times(denominator, a + a + b - n) {
        (-sgn, 0)
    } else {
        // The three ellipses cover the square.
        debug_assert!(f_minus_m <= times(denominator, a + times(l, b + b - n)));
        (0, -sgn)
    }
}
