//! The extended gcd and the inverse on digits: a run with cofactors, then exact divisions.

use super::bounds::{COFACTOR_BITS, Plan};
use super::canonical::{is_one, make_canonical};
use super::euclid;
use crate::div::divide_cold;
use crate::limbs::{self, Mask, Pair, Specialised, contract::is_zero};

/// Sets `gcd` to the canonical gcd of `a` and `b`, and the first cofactor to its multiple of `b`.
/// Returns that cofactor's digits, and whether the run finished.
fn run<'a, S: Specialised, const VARTIME: bool>(
    plan: &Plan,
    [a, b]: [&[Pair]; 2],
    [gcd, other]: [&mut [Pair]; 2],
    (y, other_y): (&'a mut [Pair], &mut [Pair]),
) -> (&'a [Pair], Mask) {
    limbs::copy(gcd, a);
    limbs::copy(other, b);
    let (finished, _) = euclid::gcd::<S, VARTIME>(plan, [gcd, other], [y, other_y], &mut ());
    // It is below 2^(n + 7), so one more digit leaves the room that a division needs.
    debug_assert!(limbs::size(y) <= (plan.total >> 1) as u32 + COFACTOR_BITS);
    let y = limbs::first_mut(y, a.len() + 1);
    debug_assert!(
        limbs::capacity(y.len()) - (plan.total >> 1) as u32
            >= COFACTOR_BITS + limbs::DIVIDEND_SPARE
    );
    limbs::add_small(y, Pair::ZERO);
    make_canonical(plan, gcd, y);
    (y, finished)
}

/// Replaces `a` and `b` by `x` and `y`, with `gcd = x·a + y·b`. Tells whether the run finished.
///
/// The other elements are zeroed working space, as long as `a` in `singles` and twice that in `doubles`.
#[inline(never)]
pub(super) fn xgcd<S: Specialised, const VARTIME: bool>(
    plan: &Plan,
    [a, b, gcd]: [&mut [Pair]; 3],
    [modulus, y]: [&mut [Pair]; 2],
    [wide, quotient, r, norms]: [&mut [Pair]; 4],
) -> Mask {
    let swapped = limbs::is_nonzero(a).not();
    limbs::swap_if(swapped, a, b);
    let both_zero = limbs::make_nonzero(a).not();
    let (unreduced, finished) = run::<S, VARTIME>(plan, [a, b], [gcd, modulus], (wide, quotient));

    // y is reduced modulo a/gcd, and then x = (gcd - y·b)/a.
    divide_cold::<S>(plan.form, [modulus, y], [a, gcd], [r, norms]);
    debug_assert!(is_zero(y));
    divide_cold::<S>(plan.form, [quotient, y], [unreduced, modulus], [r, norms]);
    limbs::sub_product_cold(plan.form, wide, gcd, y, b);
    divide_cold::<S>(plan.form, [quotient, modulus], [wide, a], [r, norms]);
    debug_assert!(is_zero(modulus) && limbs::size(quotient) < limbs::capacity(a.len()));

    limbs::copy(a, quotient);
    limbs::copy(b, y);
    limbs::clear_if(both_zero, a);
    limbs::clear_if(both_zero, gcd);
    limbs::swap_if(swapped, a, b);
    finished
}

/// Replaces `x` by its inverse modulo `modulus`, and tells whether there is one.
///
/// The other elements are as for [`xgcd`].
#[inline(never)]
pub(super) fn invert<S: Specialised, const VARTIME: bool>(
    plan: &Plan,
    [x, modulus]: [&mut [Pair]; 2],
    [gcd, other]: [&mut [Pair]; 2],
    [wide, quotient, r, norms]: [&mut [Pair]; 4],
) -> Mask {
    let nonzero = limbs::make_nonzero(modulus);
    let (unreduced, finished) =
        run::<S, VARTIME>(plan, [modulus, x], [gcd, other], (wide, quotient));
    divide_cold::<S>(plan.form, [quotient, x], [unreduced, modulus], [r, norms]);
    nonzero.and(finished).and(is_one(gcd))
}
