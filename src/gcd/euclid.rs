//! The run: a fixed number of batches, each followed by one pass over the full width.
//!
//! A remainder `G` is held as `G·2^e`, times a public or a common power of two that makes a quarter
//! of `B^len` the length 1. Invariants, which `docs/gcd.md` proves:
//!
//! 1. Both remainders are at most `1 + 2^-6` long.
//! 2. A batch raises the sum of the two exponents by its whole budget.
//! 3. A cofactor is held at its remainder's exponent, and grows no faster than two to that sum.

use super::batch::{Batch, Observer, UNIT};
use super::bounds::{COFACTOR_BITS, Plan};
use crate::limbs::contract::{is_multiple, is_zero};
use crate::limbs::{self, Digit, Mask, Pair, RADIX_BITS, Specialised, Veil};

/// Two remainders, and their multiples of the second operand. Those are empty if nobody reads them.
pub(super) struct State<'a> {
    pub remainders: [&'a mut [Pair]; 2],
    pub cofactors: [&'a mut [Pair]; 2],
    /// No cofactor has more bits than this at the start.
    pub cofactor_bits: usize,
}

/// Shifts by `total` bits in all, which may be secret and is at most the plan's. Returns the exponents.
///
/// With `VARTIME` it leaves out steps that have no budget, and stops at a zero if the run is a whole one.
#[inline(never)]
pub(super) fn run<S: Specialised, const VARTIME: bool>(
    plan: &Plan,
    state: &mut State,
    total: Digit,
    observer: &mut impl Observer,
) -> [Digit; 2] {
    debug_assert!(0 <= total && total <= plan.total as Digit);
    let (form, veil) = (S::form(plan.form), Veil::new());
    let State { remainders: [g, f], cofactors: [g_cofactor, f_cofactor], cofactor_bits } = state;
    let (mut gap, mut spent): (Digit, Digit) = (0, 0);
    // The cofactors take `len` digits, which have `spare` bits to grow into.
    let (mut len, mut spare) = (0, -(*cofactor_bits as isize) - COFACTOR_BITS as isize - 1);
    for _ in 0..plan.batches {
        let windows = [limbs::leading(g, UNIT + 1), limbs::leading(f, UNIT + 1)];
        let budget = veil.min(plan.budget as Digit, total - spent);
        if VARTIME && (budget == 0 || plan.ends_at_zero && is_over_vartime(g, f)) {
            break;
        }
        // Below the smaller exponent, all four numbers are zero.
        let zeros = if VARTIME { whole_digits_vartime((spent - gap.abs()) >> 1) } else { 0 };
        let mut batch = Batch::new(windows, gap, budget);
        for _ in 0..plan.steps {
            batch.step(form, plan.bounds.stride, veil, observer);
            if VARTIME && batch.left == 0 {
                break;
            }
        }
        // Invariant 2. Only tests take fewer steps.
        debug_assert!(batch.left == 0 || plan.steps < plan.bounds.steps(plan.budget));
        (gap, spent) = (batch.gap, spent + budget - batch.left);

        spare -= plan.budget as isize;
        while spare < 0 {
            (len, spare) = (len + 1, spare + RADIX_BITS as isize);
        }
        debug_assert!(limbs::capacity(len) > *cofactor_bits as u32 + spent as u32 + COFACTOR_BITS);
        let matrix = batch.matrix();
        for (x, y) in [
            (&mut **g, &mut **f),
            (limbs::first_mut(g_cofactor, len), limbs::first_mut(f_cofactor, len)),
        ] {
            limbs::apply(form, &matrix, limbs::skip_mut(x, zeros), limbs::skip_mut(y, zeros));
        }
        // Invariant 3. Once all digits are in use, only the cofactor of a zero can outgrow them.
        debug_assert!([&g_cofactor, &f_cofactor].iter().all(|x| {
            len > x.len() || limbs::size(&x[..len]) + (spare as u32) < limbs::capacity(len)
        }));
    }
    limbs::add_small(g_cofactor, Pair::ZERO);
    limbs::add_small(f_cofactor, Pair::ZERO);
    [(spent - gap) >> 1, (spent + gap) >> 1]
}

#[allow(clippy::integer_division_remainder_used, reason = "variable time")]
fn whole_digits_vartime(bits: Digit) -> usize {
    bits as usize / RADIX_BITS as usize
}

fn is_over_vartime(g: &[Pair], f: &[Pair]) -> bool {
    [g, f].iter().any(|x| x.iter().all(|x| x.a | x.b == 0))
}

/// Replaces the first remainder by a gcd of both. The cofactors are zero, and the first becomes the
/// gcd's multiple of the second operand.
///
/// Tells whether the run finished, which it always does, and whether the gcd was found in second
/// place. Both operands are at most `2^(n + 1)` long, for coefficients of `n` bits.
#[inline(never)]
pub(super) fn gcd<S: Specialised, const VARTIME: bool>(
    plan: &Plan,
    [g, f]: [&mut [Pair]; 2],
    [g_cofactor, f_cofactor]: [&mut [Pair]; 2],
    observer: &mut impl Observer,
) -> (Mask, Mask) {
    debug_assert!(limbs::size(g).max(limbs::size(f)) <= (plan.total >> 1) as u32);
    debug_assert!(g.len() == f.len() && is_zero(g_cofactor) && is_zero(f_cofactor));
    let len = g.len();
    let scale = limbs::capacity(len) - 2 - (plan.total >> 1) as u32;
    limbs::shl_bits(g, scale);
    limbs::shl_bits(f, scale);
    limbs::put(f_cofactor, 0, Pair::ONE);
    let mut state =
        State { remainders: [g, f], cofactors: [g_cofactor, f_cofactor], cofactor_bits: 0 };
    let exponents = run::<S, VARTIME>(plan, &mut state, plan.total as Digit, observer);

    let State { remainders: [g, f], cofactors: [g_cofactor, f_cofactor], .. } = state;
    let (first, second) = (limbs::is_nonzero(g), limbs::is_nonzero(f));
    limbs::swap_if(second, g, f);
    limbs::swap_if(second, g_cofactor, f_cofactor);
    // Only the exponent of a nonzero remainder is bounded.
    let exponent = second.select(exponents[1], first.keep(exponents[0])) as u32;
    debug_assert!(is_multiple(g, exponent + scale) && is_multiple(g_cofactor, exponent));
    limbs::shr_cold(g, exponent + scale, len);
    if !g_cofactor.is_empty() {
        limbs::shr_cold(g_cofactor, exponent, len);
    }
    (first.and(second).not(), second)
}
