//! One batch: Euclid's algorithm on one-word windows, which yields a matrix.

use super::contract;
use super::estimate::Norm;
use crate::limbs::{Digit, Form, Pair, Veil, WORD_BITS};

/// A window holds the length 1 as `2^UNIT`.
pub(super) const UNIT: u32 = WORD_BITS - 2;

/// Follows the steps of a run, as a residue symbol must.
pub(super) trait Observer {
    /// The remainders `(G, F)` have become `(F, G - q·2^doublings·F)`.
    fn step(&mut self, veil: Veil, q: Pair, doublings: Digit);
}

impl Observer for () {
    #[inline(always)]
    fn step(&mut self, _: Veil, _: Pair, _: Digit) {}
}

/// A window, and its multiples of the two windows that the batch began with.
///
/// All three fit a word, so arithmetic modulo the word size is exact.
#[derive(Clone, Copy)]
struct Row {
    window: Pair,
    multiples: [Pair; 2],
}

/// The dividend `g`, the divisor `f`, and what is known of their exponents.
pub(super) struct Batch {
    g: Row,
    f: Row,
    /// The divisor's exponent less the dividend's.
    pub gap: Digit,
    /// What is left of the budget.
    pub left: Digit,
}

impl Batch {
    /// The budget is not negative.
    #[inline(always)]
    pub fn new([g, f]: [Pair; 2], gap: Digit, budget: Digit) -> Self {
        debug_assert!(budget >= 0);
        let g = Row { window: g, multiples: [Pair::ONE, Pair::ZERO] };
        Self { g, f: Row { window: f, multiples: [Pair::ZERO, Pair::ONE] }, gap, left: budget }
    }

    /// What takes the old remainders to the new ones.
    #[inline(always)]
    pub fn matrix(&self) -> [[Pair; 2]; 2] {
        [self.g.multiples, self.f.multiples]
    }

    #[cfg(test)]
    pub fn windows(&self) -> [Pair; 2] {
        [self.g.window, self.f.window]
    }

    /// Shifts the divisor up. If it is then at least 1/2 long and has the greater exponent, shifts the
    /// dividend up and takes a rounded multiple off it. The two change places in any case.
    ///
    /// Both windows are at most `1 + 2^-6` long, and a remainder is shorter than its divisor (Lemma 1).
    #[inline(always)]
    pub fn step(&mut self, form: Form, stride: Digit, veil: Veil, observer: &mut impl Observer) {
        let (g, f) = ([self.g.window.shr(UNIT - 29)], [self.f.window.shr(UNIT - 29)]);
        let norm = Norm::of(form, &f);
        let wanted = norm.doublings();
        let room = self.left - wanted;
        let up = wanted + veil.negative(room).keep(room);
        let closing = veil.min(veil.min(self.gap + wanted, stride), room);
        let active = veil.negative(norm.above_floor() | closing).not();
        let closing = active.keep(closing);

        // Twice the quotient. Its coefficient of w is rounded first, then what is left of its real part.
        let [real, of_w] = norm.ratio(form, [&g, &f], 1 + closing - wanted);
        let b = (active.keep(of_w) + 1) >> 1;
        let q = Pair { a: (active.keep(real) + 1 - form.t * b) >> 1, b };
        debug_assert!(
            q.norm(form) < 67 * 67 && 0 <= closing && 0 <= up && up + closing <= self.left
        );

        let (g, f, up_bits, closing_bits) = (self.g, self.f, up as u32, closing as u32);
        let reduce = |g: Pair, f: Pair| {
            let f = f.shl_secret(up_bits);
            (f, g.shl_secret(closing_bits).wrapping_sub_mul(form, f, q))
        };
        (self.g.window, self.f.window) = reduce(g.window, f.window);
        (self.g.multiples[0], self.f.multiples[0]) = reduce(g.multiples[0], f.multiples[0]);
        (self.g.multiples[1], self.f.multiples[1]) = reduce(g.multiples[1], f.multiples[1]);

        let norm = |row: Row| contract::norm(form, row.window.shr(2));
        debug_assert!(active.count() == 0 || norm(self.f) < norm(self.g));

        let gap = self.gap + up - closing;
        observer.step(veil, q, active.keep(gap));
        (self.gap, self.left) = (-gap, self.left - up - closing);
    }
}
