//! Euclid's algorithm in a fixed number of steps, each a few linear passes.
//!
//! Both remainders are kept shifted to the top of their digits, so no step has to search for the
//! leading bits. With `K = capacity - 2`, dividend `G` and divisor `F`:
//!
//! 1. `g = G·2^scale` and `f = F·2^(scale + gap)`, both at most about `2^K` long.
//! 2. `G ≡ g_cofactor·B` and `F·2^gap ≡ f_cofactor·B` modulo `A`.

use super::bounds::Plan;
use super::estimate::{self, leading};
use crate::limbs::{self, Digit, Form, Mask, Pair, Power, Single};

/// The most that a step shifts by. It keeps a quotient times a digit within one word.
const STRIDE: Digit = limbs::NUDGE as Digit;

/// How far to run, and what to keep.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Gcd,
    GcdAndCofactor,
    HalfGcd,
}

/// The state of the loop. Its buffers belong to the caller.
struct Euclid<'a, const L: usize> {
    g: &'a mut Single<L>,
    f: &'a mut Single<L>,
    g_cofactor: &'a mut Single<L>,
    f_cofactor: &'a mut Single<L>,
    scale: Digit,
    gap: Digit,
}

/// Replaces `remainder`, the nearest remainder of some `B` modulo `a`, by the gcd or by the
/// half-gcd's remainder, and sets `cofactor`, which is zero, to its multiple of `B`.
///
/// Tells whether the loop finished, which it always does. `a` is not zero.
#[cfg_attr(for_speed, inline(always))]
pub(super) fn run<const L: usize>(
    plan: &Plan,
    goal: Goal,
    (remainder, cofactor): (&mut Single<L>, &mut Single<L>),
    a: &Single<L>,
) -> Mask {
    let (form, len) = (plan.form, a.len());
    let (mut g, mut g_cofactor) = (Single::<L>::new(), Single::<L>::new());
    limbs::copy(&mut g, a);
    limbs::put(cofactor, 0, Pair::ONE);
    // This leaves the larger coefficient of g between 2^(K-3) and 2^(K-2).
    let scale = limbs::capacity(len) - 4 - limbs::size(a);
    limbs::shl(&mut g, scale);
    limbs::shl(remainder, scale);
    let mut state = Euclid {
        g: &mut g,
        f: remainder,
        g_cofactor: &mut g_cofactor,
        f_cofactor: cofactor,
        scale: scale as Digit,
        gap: 0,
    };

    // 2·log2 Norm(F) <= log2 Norm(A) + threshold, in units of 1/256.
    let limit = state.log_norm(limbs::short_norm(form, leading(state.g))) + (plan.threshold << 8);
    let is_short = |state: &Euclid<L>, norm| Mask::negative(2 * state.log_norm(norm) - limit - 1);
    let half = goal == Goal::HalfGcd;
    for _ in 0..if half { plan.half_gcd_steps } else { plan.gcd_steps } {
        let norm = limbs::short_norm(form, leading(state.f));
        let stopped = if half { is_short(&state, norm) } else { Mask::FALSE };
        state.step(form, norm, stopped.not(), goal != Goal::Gcd);
    }

    let finished;
    if half {
        finished = is_short(&state, limbs::short_norm(form, leading(state.f)));
        state.scale += state.gap;
        limbs::shr(state.f_cofactor, state.gap as u32, len);
    } else {
        finished = limbs::is_nonzero(state.f).not();
        limbs::copy(state.f, state.g);
        limbs::copy(state.f_cofactor, state.g_cofactor);
    }
    limbs::shr(state.f, state.scale as u32, len);
    finished
}

impl<const L: usize> Euclid<'_, L> {
    /// `256·log2 Norm(F)`, from the `norm` of the leading bits of `f`. It is too high if they are
    /// nearly zero, and never more than 24 too low.
    #[inline(always)]
    fn log_norm(&self, norm: Digit) -> Digit {
        let k = limbs::capacity(self.f.len()) as Digit - 2;
        estimate::log_norm(norm) + ((k - self.scale - self.gap) << 9)
    }

    /// Shifts `f` up. Once it is at the top, takes one small quotient off `g`. Once that closes the
    /// gap, the division is complete and the two change places. Does nothing unless `active`.
    #[inline(always)]
    fn step(&mut self, form: Form, norm: Digit, active: Mask, cofactors: bool) {
        // This many doublings bring the norm into [1/4, 1). A zero `f` never gets there.
        let wanted = limbs::max(28 - limbs::bit_width(norm) as Digit, 0) >> 1;
        let in_reach = Mask::negative(wanted - STRIDE - 1);
        let up = active.keep(in_reach.select(wanted, STRIDE)) as u32;
        let ready = active.and(in_reach);
        self.gap += up as Digit;
        let closing = ready.keep(limbs::min(self.gap, STRIDE)) as u32;
        self.gap -= closing as Digit;
        self.scale += closing as Digit;
        let power = Power::new(closing);

        // When not ready, this divides 0 by 1.
        let quotient = estimate::quotient(
            form,
            Pair::select(ready, leading(self.g), Pair::ZERO),
            power,
            Pair::select(ready, Power::new(up).times(leading(self.f)), estimate::ONE),
            ready.select(limbs::shl_short(norm, 2 * up), estimate::ONE.a),
        );
        let complete = ready.and(Mask::negative(self.gap - 1));

        limbs::nudge_up(self.f, up);
        limbs::shl_sub_mul(form, self.g, power, quotient, self.f);
        limbs::swap_if(complete, self.g, self.f);
        if cofactors {
            limbs::nudge(self.f_cofactor, up, closing);
            limbs::shl_sub_mul(form, self.g_cofactor, Power::ONE, quotient, self.f_cofactor);
            limbs::swap_if(complete, self.g_cofactor, self.f_cofactor);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ring::Minus1;

    #[test]
    fn a_loop_that_is_cut_short_says_so() {
        for (goal, steps, finishes) in
            [Goal::Gcd, Goal::HalfGcd].into_iter().flat_map(|goal| [(goal, 2, 0), (goal, 30, 1)])
        {
            let plan = Plan { gcd_steps: steps, half_gcd_steps: steps, ..Plan::new::<Minus1>(1) };
            let [mut a, mut r, mut y] = [(); 3].map(|()| Single::<1>::new());
            (a[0].a, r[0].a) = (832_040, 317_811);
            assert_eq!(run(&plan, goal, (&mut r, &mut y), &a).count(), finishes);
        }
    }
}
