//! The constants of the method. [`inequalities`](super::inequalities) asserts them at compile time,
//! but for `rate` and `lag`: their proof is a search, which `cargo test` runs.

use crate::limbs::{Digit, Form, WORD_BITS};
use crate::ring::{Ring, form};

/// The most that a step shifts the divisor by.
pub(super) const REACH: u32 = 10;

/// A step's quotient has a relative error below `2^-QUOTIENT_BITS`, before it is rounded.
pub(super) const QUOTIENT_BITS: u32 = 11;

/// A cofactor's coefficients are below `2^COFACTOR_BITS` times two to the sum of the exponents.
pub(super) const COFACTOR_BITS: u32 = 6;

/// The half-gcd's last stage does nothing once the exponents differ by this much.
pub(super) const SETTLED_GAP: Digit = 6;

/// What the proofs fix for a ring.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    /// The most that a step shifts the dividend by.
    pub stride: Digit,
    /// The largest budget of a batch, with 32-bit and with 64-bit words.
    pub budgets: [usize; 2],
    /// In hundredths of a bit: a budget `T` takes `(T + lag)/rate` steps, rounded up.
    pub rate: usize,
    pub lag: usize,
    /// The half-gcd stops this many bits early, and then takes `lagrange_steps`.
    pub early: Digit,
    pub lagrange_steps: usize,
}

impl Bounds {
    pub const fn of(radicand: i8) -> Self {
        let (stride, budgets, rate, lag, early, lagrange_steps) = match radicand {
            -1 => (5, [19, 51], 176, 681, 2, 4),
            -2 => (4, [18, 50], 124, 569, 3, 12),
            -3 => (5, [19, 51], 172, 725, 2, 3),
            -7 => (5, [18, 50], 159, 696, 3, 7),
            _ => (3, [16, 47], 89, 483, 4, 27),
        };
        Self { stride, budgets, rate, lag, early, lagrange_steps }
    }

    /// Enough steps to use up `budget`.
    pub const fn steps(&self, budget: usize) -> usize {
        (100 * budget + self.lag).div_ceil(self.rate)
    }
}

/// How a run is cut into batches. All of it is public.
pub(super) struct Plan {
    pub form: Form,
    pub units: &'static [(i8, i8)],
    pub bounds: Bounds,
    /// The most that the run shifts by, in bits.
    pub total: usize,
    pub batches: usize,
    pub budget: usize,
    pub steps: usize,
    /// Whether a zero remainder is all that the run is after.
    pub ends_at_zero: bool,
}

impl Plan {
    /// For coefficients of `n` bits. Two nonzero remainders have exponents of at most `n + 1` each.
    pub const fn gcd<R: Ring>(limbs: usize) -> Self {
        Self::new::<R>(2 * (limbs * WORD_BITS as usize + 1) + 1, true)
    }

    /// For coefficients of `n` bits, whose size is below `n`.
    pub const fn half_gcd<R: Ring>(limbs: usize) -> Self {
        Self::new::<R>(
            limbs * WORD_BITS as usize + 1 - Bounds::of(R::RADICAND).early as usize,
            false,
        )
    }

    /// As few batches as can be, of equal size. It divides, so call it in `const` blocks only.
    const fn new<R: Ring>(total: usize, ends_at_zero: bool) -> Self {
        let bounds = Bounds::of(R::RADICAND);
        let batches = total.div_ceil(bounds.budgets[(WORD_BITS == 64) as usize]);
        let budget = total.div_ceil(batches);
        Self {
            form: form::<R>(),
            units: R::UNITS,
            bounds,
            total,
            batches,
            budget,
            steps: bounds.steps(budget),
            ends_at_zero,
        }
    }
}
