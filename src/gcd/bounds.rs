//! The fixed step counts and the half-gcd's threshold. `docs/gcd.md` proves them.

use crate::limbs::{Digit, Form, WORD_BITS};
use crate::ring::{Ring, form};

/// What the loop needs to know of a ring and a width. All of it is public.
pub(crate) struct Plan {
    pub form: Form,
    pub units: &'static [(i8, i8)],
    pub gcd_steps: usize,
    pub half_gcd_steps: usize,
    /// The half-gcd stops at `Norm(r)² <= 2^threshold·Norm(A)`, near `2·Norm(A)/(1 - M)`.
    pub threshold: Digit,
}

/// `100·γ`: each step takes at least `γ` bits off the product of the two remainders' lengths.
pub(super) const fn rate(radicand: i8) -> usize {
    match radicand {
        -1 => 145,
        -2 => 97,
        -3 => 155,
        -7 => 120,
        _ => 55,
    }
}

impl Plan {
    /// Call it in `const` blocks only.
    pub const fn new<R: Ring>(limbs: usize) -> Self {
        let (bits, rate) = (limbs * WORD_BITS as usize, rate(R::RADICAND));
        Self {
            form: form::<R>(),
            units: R::UNITS,
            gcd_steps: (100 * (2 * bits + 1)).div_ceil(rate) + 3,
            half_gcd_steps: (100 * (bits + 1)).div_ceil(rate) + 5,
            threshold: if matches!(R::RADICAND, -2 | -11) { 3 } else { 2 },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::rate;

    /// Lemma 1 of `docs/gcd.md`: a finite check of the whole Voronoi cell, square by square.
    #[test]
    fn two_remainders_shrink_at_the_stated_rate() {
        const SIDE: f64 = 1.0 / 1024.0;
        const SLACK: f64 = 1.0 / 512.0;
        for (m, t, l) in [(-1, 0, 1), (-2, 0, 2), (-3, 1, 1), (-7, 1, 2), (-11, 1, 3)] {
            let w = (f64::from(t) / 2.0, (f64::from(l) - f64::from(t) / 4.0).sqrt());
            let point = |a: i32, b: i32| (f64::from(a) + f64::from(b) * w.0, f64::from(b) * w.1);
            // How far a ratio of remainders can be from the centre of a square that meets the cell.
            let radius = SIDE * 0.7072 + SLACK;
            let mut worst: f64 = 0.0;

            // The cell and the bound are symmetric in both axes, and the cell is inside |x| < 1.
            for (i, j) in (0..1024).flat_map(|i| (0..1024).map(move |j| (i, j))) {
                let x = ((f64::from(i) + 0.5) * SIDE, (f64::from(j) + 0.5) * SIDE);
                let beyond =
                    |u: (f64, f64)| (x.0 * u.0 + x.1 * u.1) / u.0.hypot(u.1) - u.0.hypot(u.1) / 2.0;
                if beyond(point(1, 0)).max(beyond(w)) > SIDE * 0.7072 {
                    continue;
                }
                let length = x.0.hypot(x.1);
                // The next ratio is below 1, and any q near 1/x bounds it better.
                let b = (-x.1 / length / length / w.1).floor() as i32;
                let mut bound = length + radius;
                for b in [b, b + 1] {
                    let q = point((x.0 / length / length - f64::from(b) * w.0).round() as i32, b);
                    let miss = (1.0 - q.0 * x.0 + q.1 * x.1).hypot(q.0 * x.1 + q.1 * x.0);
                    bound =
                        bound.min(miss + q.0.hypot(q.1) * radius + 2.0 * SLACK * (length + radius));
                }
                worst = worst.max(bound);
            }
            let stated = (-(rate(m) as f64) / 100.0).exp2();
            assert!(worst + 1e-9 < stated, "m = {m}: {worst} is not below {stated}");
        }
    }
}
