//! The finite parts of the proofs in `docs/gcd.md`, under its names. They read the code's constants.

mod batch_count;
mod conformance;
mod residues;

use super::bounds::{Bounds, COFACTOR_BITS, QUOTIENT_BITS, REACH, SETTLED_GAP};
use super::estimate::fifth_of_inverse;
use super::lagrange::FRACTION;
use crate::limbs::{Digit, WORD_BITS};
use crate::proof::claim;
use crate::proof::interval::{Interval, int, two_to};

/// A ring and its constants.
#[derive(Clone, Copy)]
struct Model {
    t: i64,
    l: i64,
    bounds: Bounds,
}

fn models() -> [Model; 5] {
    let model = |m: i8, t, l| Model { t, l, bounds: Bounds::of(m) };
    [model(-1, 0, 1), model(-2, 0, 2), model(-3, 1, 1), model(-7, 1, 2), model(-11, 1, 3)]
}

/// A divisor that is ready is between `low()` and `high()` long, and no window is longer.
fn low() -> Interval {
    two_to(-1) - two_to(-16)
}

fn high() -> Interval {
    int(1) + two_to(-6)
}

fn spread() -> Interval {
    high() / low()
}

/// The relative error of a quotient.
fn epsilon() -> Interval {
    two_to(-i64::from(QUOTIENT_BITS))
}

/// The reciprocal's share of that, in millionths.
const RECIPROCAL_ERROR: i64 = 373;

#[allow(clippy::useless_conversion, reason = "the type depends on the limb size")]
fn long(x: Digit) -> i64 {
    x.into()
}

impl Model {
    /// An element is at most this many times as long as its larger coefficient.
    fn sigma(self) -> Interval {
        int(1 + self.t + self.l).sqrt()
    }

    /// A coefficient is at most this many times the length.
    fn kappa(self) -> Interval {
        (int(4 * self.l) / int(4 * self.l - self.t)).sqrt()
    }

    /// The error of a step's quotient before it is rounded.
    fn eta(self) -> Interval {
        epsilon() * spread() * two_to(long(self.bounds.stride))
    }

    /// A remainder is at most this many times as long as its divisor.
    fn rho(self) -> Interval {
        (int(4 + 4 * self.l - self.t) / int(16)).sqrt() + self.eta()
    }

    /// Whether the windows stay close enough to the remainders through a batch.
    fn windows_hold(self, word_bits: i64, budget: usize) -> bool {
        let steps = int(self.bounds.steps(budget) as i64);
        let mu = (spread() / (int(1) - self.rho())).min(int(1) + spread() * steps);
        let error = int(2) * mu * self.sigma() * two_to(budget as i64 - (word_bits - 2));
        let entry = mu * two_to(budget as i64 - (word_bits - 8));
        // The next batch's window is truncated, and again to Q29.
        let truncation = self.sigma() * two_to(-29);
        let longest = (int(1) + two_to(-16)).max(self.rho() * high()) + error + truncation;
        longest.is_below(high()) && entry.is_below(int(1))
    }

    /// `U`, for a first operand of length `delta`.
    fn cofactor(self, delta: Interval) -> Interval {
        (delta / (low() * (int(1) - self.rho() - two_to(-26)))).max(int(1))
    }

    /// The range of `delta` in the half-gcd. The gcd's is never above it.
    fn deltas(self) -> [Interval; 2] {
        [int(1) / (int(8) * self.kappa()), self.sigma() / int(4)]
    }

    /// Whether `steps` of Lagrange's reduction bring the half-gcd within its bound.
    fn lagrange_holds(self, steps: usize) -> bool {
        let (t, l, weight) = (self.t, self.l, two_to(long(self.bounds.early)));
        let minimum = if t == 0 { int(1 + l) / int(4) } else { int(l * l) / int(4 * l - 1) };
        let promise = int(2) / (int(1) - minimum).sqrt();
        let squared_length =
            |delta| weight * high() * weight * high() + self.cofactor(delta) * self.cofactor(delta);
        // This is convex in delta, so it is largest at an end. A tiny modulus starts below `weight`.
        let [least, most] = self.deltas().map(|delta| squared_length(delta) / (delta * weight));
        let start = least.max(most).max(weight);

        // In units of a window: the longest vector, and the least determinant while the stage is active.
        let unit = two_to(COFACTOR_BITS.into());
        let longest = squared_length(self.deltas()[1]).sqrt() / unit;
        let determinant = self.deltas()[0] * weight / (unit * unit * two_to(long(SETTLED_GAP) - 1));
        // Windows are truncated twice. That changes a length or the determinant by this share at most.
        let drift = int(2) * (int(2).sqrt() * self.sigma() * two_to(-28)) / determinant;
        let goal = promise / ((int(1) + drift) * (int(1) + drift) * (int(1) + drift));
        let in_reach = two_to(-2 * i64::from(REACH) - 2).is_below(determinant);
        let settled = start.is_below(promise * two_to(long(SETTLED_GAP)));

        let start = start / (int(1) - drift) * (int(1) + drift) * (int(1) + drift);
        let truncation = self.sigma() * (two_to(-i64::from(FRACTION)) + two_to(-28) / determinant);
        // The bound is a²·s + 2ac + (c² + 1)/s, which must grow with s from `goal` on. Once s is below
        // `goal` it stays there.
        let (a, c) = (minimum.sqrt() + truncation, epsilon() * start);
        let grows = (c * c + int(1)).is_below(a * goal * a * goal);
        let next = |s: Interval| {
            let miss = a + c / goal.max(s);
            miss * miss * s + int(1) / s
        };
        let reached = (0..steps).fold(start, |s, _| next(s.max(goal))).is_below(goal);
        longest.is_below(int(1)) && in_reach && settled && grows && reached
    }
}

#[test]
fn the_reciprocal_keeps_its_error() {
    let holds = |millionths: i64| {
        (1 << 14..1 << 15).all(|m| {
            let products = [m, m + 1].map(|x| 5 * long(fifth_of_inverse(m)) * long(x));
            products
                .iter()
                .all(|product| (product - (1 << 43)).abs() < (millionths << 43) / 1_000_000)
        })
    };
    claim("gcd-reciprocal", holds(RECIPROCAL_ERROR), [holds(RECIPROCAL_ERROR - 10)]);
}

#[test]
fn a_quotient_keeps_its_error_and_a_remainder_its_length() {
    let holds = |model: Model, reach: u32| {
        // Truncating a window to Q29 moves a ready divisor by this much.
        let truncation = model.sigma() * two_to(i64::from(reach) - 29);
        // Then the dividend's truncation, and that of the two products to Q28.
        let absolute = model.sigma() * two_to(-27) + int(2) * two_to(i64::from(reach) - 26);
        let relative = int(RECIPROCAL_ERROR) / int(1_000_000) + int(3) * truncation;
        truncation.is_below(two_to(-16))
            && (relative + spread() * absolute).is_below(epsilon())
            && (model.rho() * high()).is_below(int(1))
    };
    let all = |reach, longer| {
        models().into_iter().all(|mut model| {
            model.bounds.stride += longer;
            holds(model, reach)
        })
    };
    claim("gcd-step", all(REACH, 0), [all(REACH + 1, 0), all(REACH, 2)]);
}

#[test]
fn window_errors_stay_within_the_margin() {
    let holds = |model: Model, more: usize| {
        let most = model.bounds.budgets[usize::from(WORD_BITS == 64)] + more;
        (1..=most).all(|budget| model.windows_hold(WORD_BITS.into(), budget))
    };
    let controls = models().map(|model| holds(model, 1));
    claim("gcd-windows", models().into_iter().all(|model| holds(model, 0)), controls);
}

#[test]
fn cofactors_keep_their_width() {
    let holds = |bits: u32| {
        models().iter().all(|model| {
            let delta = model.deltas()[1].max(two_to(-1));
            (model.cofactor(delta) * model.kappa()).is_below(two_to(bits.into()))
        })
    };
    claim("gcd-cofactors", holds(COFACTOR_BITS), [holds(COFACTOR_BITS - 1)]);
}

#[test]
fn lagrange_reaches_the_half_gcds_bound() {
    let holds = |model: Model, fewer| model.lagrange_holds(model.bounds.lagrange_steps - fewer);
    let controls = models().map(|model| holds(model, 1));
    claim("half-gcd", models().into_iter().all(|model| holds(model, 0)), controls);
}
