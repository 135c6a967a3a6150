//! The half-gcd on digits: half a run, then Lagrange's reduction.

use super::bounds::{COFACTOR_BITS, Plan};
use super::euclid::{self, State};
use super::lagrange;
use crate::limbs::contract::{is_multiple, is_zero};
use crate::limbs::{self, Digit, Mask, Pair, Specialised};

/// Replaces the first remainder `A`, which is not zero, by `R`, and the first cofactor by `Y`.
///
/// The second remainder is a copy of `residue`, the nearest remainder of `B` modulo `A`, and the
/// cofactors are zero. Tells whether the run finished, which it always does.
#[inline(never)]
pub(super) fn half_gcd<S: Specialised, const VARTIME: bool>(
    plan: &Plan,
    [g, f]: [&mut [Pair]; 2],
    [g_cofactor, f_cofactor]: [&mut [Pair]; 2],
    residue: &[Pair],
) -> Mask {
    debug_assert!(!is_zero(g) && is_zero(g_cofactor) && is_zero(f_cofactor));
    let (len, early) = (g.len(), plan.bounds.early);
    let capacity = limbs::capacity(len) as Digit;
    // A is between 0.108 and 0.56 times 2^(total + early) long, unless it is tiny.
    let total = limbs::max(limbs::size(g) as Digit + 2 - early, 0);
    // These scales end with both the remainders and the cofactors at the top of their digits.
    let scales = [capacity - 2 - early - total, capacity - 2 - COFACTOR_BITS as Digit - total];
    limbs::put(f_cofactor, 0, Pair::ONE);
    for (x, scale) in [(&mut *g, scales[0]), (&mut *f, scales[0]), (&mut *f_cofactor, scales[1])] {
        debug_assert!(limbs::size(x) as Digit + scale < capacity);
        limbs::shl_cold(x, scale as u32);
    }
    let cofactor_bits = capacity as usize;
    let mut state =
        State { remainders: [g, f], cofactors: [g_cofactor, f_cofactor], cofactor_bits };
    let exponents = euclid::run::<S, VARTIME>(plan, &mut state, total, &mut ());

    let State { remainders: [g, f], cofactors: [g_cofactor, f_cofactor], .. } = state;
    // In Q29, and in units that make 2^COFACTOR_BITS the length 1.
    let window =
        |r, y| [limbs::leading(r, 30 + early as u32 - COFACTOR_BITS), limbs::leading(y, 30)];
    let windows = [window(g, g_cofactor), window(f, f_cofactor)];
    let multiples = lagrange::shortest::<S, VARTIME>(plan, windows, exponents);
    for (x, y, scale) in [(&mut *g, f, scales[0]), (&mut *g_cofactor, f_cofactor, scales[1])] {
        debug_assert!(is_multiple(x, (scale + exponents[0]) as u32));
        debug_assert!(is_multiple(y, (scale + exponents[1]) as u32));
        limbs::shr_cold(x, (scale + exponents[0]) as u32, len);
        limbs::shr_cold(y, (scale + exponents[1]) as u32, len);
        limbs::apply(plan.form, &[multiples, [Pair::ZERO; 2]], x, y);
    }

    // Y = 0 makes R a multiple of A. Then A is itself within the bound, and so is (residue, 1).
    let trivial = limbs::is_nonzero(g_cofactor).not();
    limbs::for_range!(i in 0, len => { g[i] = Pair::select(trivial, limbs::at(residue, i), g[i]) });
    limbs::make_nonzero(g_cofactor);
    Mask::nonzero(exponents[0] + exponents[1] - total).not()
}
