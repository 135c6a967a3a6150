//! The exact divisions around the loop: the first remainder, and reducing the cofactors.

use super::bounds::Plan;
use super::euclid::{self, Goal};
use crate::div::{self, Rule};
use crate::limbs::{self, Double, Form, Mask, Pair, Single};
use crate::quad_int::canonical_unit;
use crate::ring::Ring;

/// Operands `a` and `b`, and results with `r ≡ y·b` modulo `a`.
pub(crate) struct Operands<const L: usize> {
    pub a: Single<L>,
    pub b: Single<L>,
    pub r: Single<L>,
    pub y: Single<L>,
}

impl<const L: usize> Operands<L> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { a: Single::new(), b: Single::new(), r: Single::new(), y: Single::new() }
    }

    /// Sets `r` to the canonical gcd, or to the half-gcd's remainder, and `y` unless the goal is
    /// the gcd alone. Tells whether it did: a zero `a` fails, and is replaced by one.
    #[inline(never)]
    pub(super) fn run<R: Ring>(&mut self, goal: Goal) -> Mask {
        let plan = const { &Plan::new::<R>(L) };
        let nonzero = limbs::make_nonzero(&mut self.a);
        divide(plan.form, Keep::Remainder, &mut self.r, &self.b, &self.a);
        let finished = euclid::run(plan, goal, (&mut self.r, &mut self.y), &self.a);
        if goal != Goal::HalfGcd {
            let unit = canonical_unit(plan.form, plan.units, &self.r);
            limbs::scale(plan.form, &mut self.r, unit);
            limbs::scale(plan.form, &mut self.y, unit);
        }
        nonzero.and(finished)
    }

    /// Sets `r` to the canonical gcd, and tells whether it did. `a` is not zero.
    pub fn gcd<R: Ring>(&mut self) -> Mask {
        self.run::<R>(Goal::Gcd)
    }

    /// Replaces `y` by its nearest remainder modulo `a/r`, where `r` is the gcd.
    pub(super) fn reduce_y(&mut self, form: Form) {
        let (mut modulus, mut y) = (Single::<L>::new(), Single::<L>::new());
        divide(form, Keep::Quotient, &mut modulus, &self.a, &self.r);
        limbs::copy(&mut y, &self.y);
        divide(form, Keep::Remainder, &mut self.y, &y, &modulus);
    }

    /// Sets `x = (r - y·b)/a`.
    pub(super) fn solve_x(&self, form: Form, x: &mut Single<L>) {
        let mut multiple = Double::<L>::new();
        limbs::sub_product(form, &mut multiple, &self.r, &self.y, &self.b);
        divide(form, Keep::Quotient, x, &multiple, &self.a);
    }
}

enum Keep {
    Quotient,
    Remainder,
}

/// One result of a nearest division. The dividend is doubled in length first, so that it may be a
/// product or an unreduced cofactor, and so that one copy of the division serves every use.
#[inline(never)]
fn divide<const L: usize>(form: Form, keep: Keep, out: &mut Single<L>, u: &[Pair], v: &Single<L>) {
    let mut quotient = Double::<L>::new();
    {
        let mut wide = Double::<L>::new();
        limbs::copy(&mut wide, u);
        limbs::estimate_quotient_cold(form, &mut quotient, &wide, v, out);
        limbs::sub_product(form, out, &wide, &quotient, v);
    }
    div::finish::<L>(form, Rule::Nearest, (&mut quotient, out), v);
    if let Keep::Quotient = keep {
        limbs::copy(out, &quotient);
    }
}
