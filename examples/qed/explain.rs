//! `--explain`: the steps of a division, worked out again as exact fractions.

use crate::answer::big;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;
use qed_ct::{QuadInt, Ring};

/// Comment lines, each after a newline. The shift shown is the one that the library's `q` implies.
pub fn explain<R: Ring, const L: usize>(
    nearest: bool,
    u: &QuadInt<R, L>,
    v: &QuadInt<R, L>,
    q: &QuadInt<R, L>,
) -> String {
    let coefficients = [u.a(), u.b(), v.a(), v.b(), q.a(), q.b()].map(|x| big(&x));
    in_any_ring(nearest, (R::TRACE, R::NORM, R::MINIMUM), coefficients)
}

fn in_any_ring(nearest: bool, ring: (i8, i8, (i8, i8)), coefficients: [BigInt; 6]) -> String {
    let ((t, l, (m_numerator, m_denominator)), [u0, u1, v0, v1, qa, qb]) = (ring, coefficients);
    let norm = |a: &BigInt, b: &BigInt| a * a + t * a * b + l * b * b;
    let n = norm(&v0, &v1);
    let w = [&u0 * (&v0 + t * &v1) + l * &u1 * &v1, &u1 * &v0 - &u0 * &v1];
    let [q0, q1] = w.each_ref().map(|w| (w + w + &n).div_floor(&(&n + &n)));
    let (r0, r1) = (&w[0] - &q0 * &n, &w[1] - &q1 * &n);

    let mut lines = vec![
        format!("U/V rounds to ({q0}, {q1}), which leaves the point ({r0}/{n}, {r1}/{n})"),
        format!(
            "an ellipse holds the point if the shifted norm is at most M = {m_numerator}/{m_denominator}"
        ),
    ];
    let s: i8 = if (&r0 + &r1).is_negative() { -1 } else { 1 };
    for (da, db) in [(0, 0), (-s, 0), (0, -s)] {
        let f = norm(&(&r0 + da * &n), &(&r1 + db * &n)) / &n;
        let verdict = if m_denominator * &f <= m_numerator * &n { "inside" } else { "outside" };
        lines.push(format!("test ({da:2}, {db:2}): norm {f}/{n}, {verdict}"));
    }
    let rule = match () {
        _ if t == 0 => "rounding is all that this ring needs",
        _ if nearest => "the least norm",
        _ => "the first ellipse that holds the point",
    };
    lines.push(format!("shift ({}, {}): {rule}", q0 - qa, q1 - qb));
    lines.iter().map(|line| format!("\n# {line}")).collect()
}
