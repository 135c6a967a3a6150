//! The extended gcd and the inverse on digits: a run with cofactors, then exact divisions.

use super::bounds::{COFACTOR_BITS, Plan};
use super::canonical::make_canonical;
use super::euclid::{self, State};
use crate::div::ColdDivision;
use crate::limbs::{self, Mask, Pair, Specialised, contract::is_zero};

/// Zeroed working space.
pub(super) struct Workspace<'a> {
    /// Gets the canonical gcd. This room and the next are as long as an operand.
    pub gcd: &'a mut [Pair],
    pub spare: &'a mut [Pair],
    /// These two are twice as long. They hold the run's cofactors, and then a dividend and a
    /// quotient.
    pub cofactor: &'a mut [Pair],
    pub quotient: &'a mut [Pair],
    pub division: ColdDivision<'a>,
}

impl Workspace<'_> {
    /// Finds the gcd of `a` and `b` and its multiple of `b`, and tells whether the run finished.
    ///
    /// That multiple is not reduced yet, and takes one digit more than `a`.
    fn run<S: Specialised, const VARTIME: bool>(
        &mut self,
        plan: &Plan,
        a: &[Pair],
        b: &[Pair],
    ) -> Mask {
        limbs::copy(self.gcd, a);
        limbs::copy(self.spare, b);
        let mut state = State {
            g: self.gcd,
            f: self.spare,
            g_cofactor: self.cofactor,
            f_cofactor: self.quotient,
        };
        let finished = euclid::gcd::<S, VARTIME>(plan, &mut state, &mut ()).finished;
        // It is below 2^(BITS + 7), so one more digit leaves the room that a division needs.
        let most_bits = (plan.total >> 1) as u32 + COFACTOR_BITS;
        debug_assert!(limbs::size(self.cofactor) <= most_bits);
        let cofactor = limbs::first_mut(self.cofactor, a.len() + 1);
        debug_assert!(limbs::capacity(cofactor.len()) >= most_bits + limbs::DIVIDEND_SPARE);
        limbs::tidy(cofactor);
        make_canonical(plan, self.gcd, cofactor);
        finished
    }
}

/// Replaces `a` and `b` by `x` and `y`, with `gcd = x·a + y·b`. Tells whether the run finished.
///
/// `y` is one more room as long as `a`.
#[inline(never)]
pub(super) fn xgcd<S: Specialised, const VARTIME: bool>(
    plan: &Plan,
    a: &mut [Pair],
    b: &mut [Pair],
    y: &mut [Pair],
    space: &mut Workspace,
) -> Mask {
    // The steps below divide by a. So a zero a changes places with b, and if both are zero, 1
    // stands in for it until the end.
    let swapped = limbs::is_nonzero(a).not();
    limbs::swap_if(swapped, a, b);
    let nonzero = limbs::is_nonzero(a);
    limbs::replace_zero_by_one(a, nonzero);
    let finished = space.run::<S, VARTIME>(plan, a, b);
    let Workspace { gcd, spare, cofactor, quotient, division } = space;

    // y is the cofactor, reduced modulo a/gcd.
    let (modulus, copy_of_a) = (&mut **spare, limbs::first_mut(quotient, a.len()));
    limbs::copy(copy_of_a, a);
    division.divide::<S>(modulus, y, copy_of_a, gcd);
    debug_assert!(is_zero(y));
    division.divide::<S>(quotient, y, limbs::first_mut(cofactor, a.len() + 1), modulus);

    // x is (gcd - y·b)/a.
    let (multiple_of_a, remainder) = (cofactor, spare);
    limbs::sub_product_cold(plan.form, multiple_of_a, gcd, y, b);
    division.divide::<S>(quotient, remainder, multiple_of_a, a);
    debug_assert!(is_zero(remainder) && limbs::size(quotient) < limbs::capacity(a.len()));

    limbs::copy(a, quotient);
    limbs::copy(b, y);
    limbs::clear_if(nonzero.not(), a);
    limbs::clear_if(nonzero.not(), gcd);
    limbs::swap_if(swapped, a, b);
    finished
}

/// Replaces `x` by its inverse modulo `modulus`, and tells whether there is one.
#[inline(never)]
pub(super) fn invert<S: Specialised, const VARTIME: bool>(
    plan: &Plan,
    x: &mut [Pair],
    modulus: &mut [Pair],
    space: &mut Workspace,
) -> Mask {
    let nonzero = limbs::is_nonzero(modulus);
    limbs::replace_zero_by_one(modulus, nonzero);
    let finished = space.run::<S, VARTIME>(plan, modulus, x);
    let unreduced = limbs::first_mut(space.cofactor, x.len() + 1);
    space.division.divide::<S>(space.quotient, x, unreduced, modulus);
    nonzero.and(finished).and(limbs::is_one(space.gcd))
}
