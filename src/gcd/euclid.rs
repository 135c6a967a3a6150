//! The run: a fixed number of batches, each followed by one pass over the full width.
//!
//! A remainder `G` is held as `G·2^e`. Both remainders are also shifted by one common amount, so
//! that the length 1 lies [`HEAD_BITS`] below the top of their digits. Invariants, which
//! `docs/gcd.md` proves:
//!
//! 1. Both remainders are at most `1 + 2^-6` long.
//! 2. A batch raises the sum of the two exponents by its whole budget.
//! 3. A cofactor is held at its remainder's exponent, and grows no faster than two to that sum.

use super::batch::{Batch, Observer};
use super::bounds::{COFACTOR_BITS, Plan, WINDOW_BITS};
use crate::limbs::contract::{is_multiple, is_zero};
use crate::limbs::{self, Digit, Mask, Pair, RADIX_BITS, Specialised, Veil};

/// The top bits of its digits that a remainder of length 1 leaves free, as a window does.
pub(super) const HEAD_BITS: u32 = 2;

/// Two remainders, and their multiples of the second operand. Those are empty if nobody reads them.
pub(super) struct State<'a> {
    pub g: &'a mut [Pair],
    pub f: &'a mut [Pair],
    pub g_cofactor: &'a mut [Pair],
    pub f_cofactor: &'a mut [Pair],
}

impl<'a> State<'a> {
    #[inline(always)]
    pub fn without_cofactors(g: &'a mut [Pair], f: &'a mut [Pair]) -> Self {
        Self { g, f, g_cofactor: &mut [], f_cofactor: &mut [] }
    }
}

/// How many bits each remainder has been shifted up by.
#[derive(Clone, Copy)]
pub(super) struct Exponents {
    pub g: Digit,
    pub f: Digit,
}

/// Starts with `f` shifted up by `head_start` bits, and shifts until the two exponents sum to
/// `total`. Both may be secret, and they differ by at most the plan's total.
///
/// With `VARTIME` it leaves out steps that have no budget, and a gcd stops at a zero remainder.
#[inline(never)]
pub(super) fn run<S: Specialised, const VARTIME: bool>(
    plan: &Plan,
    State { g, f, g_cofactor, f_cofactor }: &mut State,
    head_start: Digit,
    total: Digit,
    observer: &mut impl Observer,
) -> Exponents {
    debug_assert!(0 <= head_start && (0..=plan.total as Digit).contains(&(total - head_start)));
    let (form, veil) = (S::form(plan.form), Veil::new());
    // The difference and the sum of the two exponents.
    let (mut gap, mut spent): (Digit, Digit) = (head_start, head_start);
    // A gcd's cofactors start at 0 and 1, and their passes grow with them. The half-gcd's are
    // scaled by a secret, so its passes always take every digit.
    let mut growth = Growth::starting_at(if plan.ends_at_zero { 0 } else { g.len() });
    for _ in 0..plan.batches {
        let budget = veil.min(plan.budget as Digit, total - spent);
        if VARTIME && (budget == 0 || plan.ends_at_zero && is_over_vartime(g, f)) {
            break;
        }
        // Below the smaller exponent, all four numbers are zero.
        let zeros =
            if VARTIME { whole_digits_vartime((spent - gap.wrapping_abs()) >> 1) } else { 0 };

        // `leading` counts from one bit below the top of the digits, which is twice the length 1.
        let window = |x: &[Pair]| limbs::leading(x, WINDOW_BITS + HEAD_BITS - 1);
        let mut batch = Batch::new(window(g), window(f), gap, budget);
        for _ in 0..plan.steps {
            batch.step(form, plan.bounds.stride, veil, observer);
            if VARTIME && batch.budget == 0 {
                break;
            }
        }
        // Invariant 2. Only tests take fewer steps.
        debug_assert!(batch.budget == 0 || plan.steps < plan.bounds.steps(plan.budget));
        (gap, spent) = (batch.gap, spent + budget - batch.budget);

        growth.add(plan.budget);
        let matrix = batch.matrix();
        let cofactors =
            (limbs::up_to_mut(g_cofactor, growth.len), limbs::up_to_mut(f_cofactor, growth.len));
        for (x, y) in [(&mut **g, &mut **f), cofactors] {
            limbs::apply(form, &matrix, limbs::skip_mut(x, zeros), limbs::skip_mut(y, zeros));
        }
        debug_assert!(growth.holds(g_cofactor) && growth.holds(f_cofactor), "invariant 3");
    }
    // This extends each sign from the last digit in use.
    limbs::tidy(g_cofactor);
    limbs::tidy(f_cofactor);
    Exponents { g: (spent - gap) >> 1, f: (spent + gap) >> 1 }
}

/// How many digits the cofactors can have reached. It follows from the plan, so it is public.
struct Growth {
    len: usize,
    /// The bits of those digits that are still free, the sign bit aside.
    free: isize,
}

impl Growth {
    /// For cofactors that start within `len` digits.
    #[inline(always)]
    fn starting_at(len: usize) -> Self {
        Self { len: len + 1, free: (RADIX_BITS - COFACTOR_BITS - 1) as isize }
    }

    /// A budget is less than a digit, so one more digit is always enough.
    #[inline(always)]
    fn add(&mut self, budget: usize) {
        self.free -= budget as isize;
        if self.free < 0 {
            (self.len, self.free) = (self.len + 1, self.free + RADIX_BITS as isize);
        }
        debug_assert!(self.free >= 0);
    }

    /// For assertions. Once all digits are in use, only the cofactor of a zero can outgrow them.
    fn holds(&self, x: &[Pair]) -> bool {
        let is_within = |x| limbs::size(x) + (self.free as u32) < limbs::capacity(self.len);
        x.get(..self.len).is_none_or(is_within)
    }
}

#[allow(clippy::integer_division_remainder_used, reason = "variable time")]
fn whole_digits_vartime(bits: Digit) -> usize {
    bits as usize / RADIX_BITS as usize
}

fn is_over_vartime(g: &[Pair], f: &[Pair]) -> bool {
    [g, f].iter().any(|x| x.iter().all(|x| x.a | x.b == 0))
}

/// How a gcd has ended.
pub(super) struct Ending {
    /// Whether a remainder is zero. The proofs say that it always is, after a whole gcd.
    pub finished: Mask,
    /// Whether that was `g`, so that the gcd had to be moved there.
    pub swapped: Mask,
}

/// Replaces `g` by a gcd of `g` and `f`. The cofactors start as zeros, and `g_cofactor` becomes the
/// gcd's multiple of `f`.
///
/// Both operands are at most `2^(BITS + 1)` long, for coefficients of `BITS` bits.
#[inline(always)]
pub(super) fn gcd<S: Specialised, const VARTIME: bool>(
    plan: &Plan,
    state: &mut State,
    observer: &mut impl Observer,
) -> Ending {
    gcd_with_head_start::<S, VARTIME>(plan, state, 0, observer)
}

/// [`gcd`] for an `f` that has been shifted up by `head_start` bits. Without cofactors, that may be
/// more than zero.
#[inline(never)]
pub(super) fn gcd_with_head_start<S: Specialised, const VARTIME: bool>(
    plan: &Plan,
    state: &mut State,
    head_start: Digit,
    observer: &mut impl Observer,
) -> Ending {
    let len = state.g.len();
    debug_assert!(head_start == 0 || state.f_cofactor.is_empty());
    debug_assert!(limbs::size(state.g).max(limbs::size(state.f)) <= plan.unit_bits);
    debug_assert!(state.f.len() == len && is_zero(state.g_cofactor) && is_zero(state.f_cofactor));
    let scale = limbs::capacity(len) - HEAD_BITS - plan.unit_bits;
    limbs::shl_bits(state.g, scale);
    limbs::shl_bits(state.f, scale);
    if let [low, ..] = state.f_cofactor {
        *low = Pair::ONE;
    }
    let total = head_start + plan.total as Digit;
    let exponents = run::<S, VARTIME>(plan, state, head_start, total, observer);

    let State { g, f, g_cofactor, f_cofactor } = state;
    let (g_is_nonzero, swapped) = (limbs::is_nonzero(g), limbs::is_nonzero(f));
    limbs::swap_if(swapped, g, f);
    limbs::swap_if(swapped, g_cofactor, f_cofactor);
    // Only the exponent of a nonzero remainder is bounded.
    let exponent = swapped.select(exponents.f, g_is_nonzero.keep(exponents.g)) as u32;
    debug_assert!(is_multiple(g, exponent + scale) && is_multiple(g_cofactor, exponent));
    limbs::shr_cold(g, exponent + scale, len);
    if !g_cofactor.is_empty() {
        limbs::shr_cold(g_cofactor, exponent, len);
    }
    Ending { finished: g_is_nonzero.and(swapped).not(), swapped }
}

/// No run comes close enough to the cofactors' bound to show a count that is one bit off.
#[test]
fn growth_starts_at_the_cofactors_bound() {
    let holds =
        |bits: u32| Growth::starting_at(1).holds(&[Pair::ZERO, Pair { a: (1 << bits) - 1, b: 0 }]);
    assert_eq!([COFACTOR_BITS, COFACTOR_BITS + 1].map(holds), [true, false]);
}
