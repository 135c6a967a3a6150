//! The half-gcd's last stage: Lagrange's reduction of two vectors (remainder, cofactor), on their
//! leading bits.

use super::bounds::{Plan, SETTLED_GAP};
use super::estimate::Norm;
use crate::div;
use crate::limbs::{self, Digit, Form, Mask, Pair};

/// Fraction bits of a quotient before it is rounded.
pub(super) const FRACTION: u32 = 8;

/// A vector in Q29, then its multiples of the two vectors that the stage began with.
type Row = [Pair; 4];

/// The multiples of the two vectors that give a short one. Vector `i` is `windows[i]/2^exponents[i]`,
/// and each window is at most 1 long.
#[inline(never)]
pub(super) fn shortest<S: limbs::Specialised, const VARTIME: bool>(
    plan: &Plan,
    [[g, g_cofactor], [f, f_cofactor]]: [[Pair; 2]; 2],
    exponents: [Digit; 2],
) -> [Pair; 2] {
    let form = S::form(plan.form);
    let mut long: Row = [g, g_cofactor, Pair::ONE, Pair::ZERO];
    let mut short: Row = [f, f_cofactor, Pair::ZERO, Pair::ONE];
    let gap = exponents[1] - exponents[0];
    let reversed = Mask::negative(gap);
    limbs::swap_if(reversed, &mut long, &mut short);
    let gap = reversed.select(-gap, gap);
    let unsettled = Mask::negative(gap - SETTLED_GAP);
    for x in &mut short[..2] {
        *x = limbs::shr_short_pair(*x, unsettled.keep(gap) as u32);
    }

    for _ in 0..plan.bounds.lagrange_steps {
        let swapped = step(form, unsettled, &mut long, &mut short);
        if VARTIME && swapped.count() == 0 {
            break;
        }
    }
    [short[2], short[3]]
}

/// Takes the nearest multiple of `short` off `long`, and exchanges the two if that makes it the shorter.
#[inline(always)]
fn step(form: Form, unsettled: Mask, long: &mut Row, short: &mut Row) -> Mask {
    let vector = |row: &Row| [row[0], row[1]];
    let norm = Norm::of(form, &vector(short));
    let active = unsettled.and(Mask::negative(norm.above_floor()).not());
    let [real, of_w] = norm.ratio(form, [&vector(long), &vector(short)], FRACTION as Digit);
    // With one more fraction bit, the real part converts to a coefficient exactly.
    let point = Pair { a: 2 * real - form.t * of_w, b: 2 * of_w };
    let q =
        div::nearest_to_fixed_point(form, Pair::select(active, point, Pair::ZERO), FRACTION + 1);

    let mut rest = *long;
    limbs::for_range!(i in 0, rest.len() => { rest[i] = long[i].wrapping_sub_mul(form, short[i], q) });
    let swapped = active.and(Norm::of(form, &vector(&rest)).is_below(&norm));
    // If it is no shorter, `short` is final. Dropping `rest` then keeps the lengths from growing.
    limbs::for_range!(i in 0, rest.len() => {
        (long[i], short[i]) = (Pair::select(swapped, short[i], long[i]), Pair::select(swapped, rest[i], short[i]));
    });
    swapped
}
