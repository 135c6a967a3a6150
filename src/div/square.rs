//! The paper's QED function on its own.

use super::point::Point;
use super::{Shift, select};
use crate::limbs::{self, Pair, at, with_scratch};
use crate::ring::{Ring, form};
use crypto_bigint::{Int, Uint};
use subtle::{ConditionallySelectable, CtOption};

/// The paper's QED function: a shift `δ` with `Norm(a/n + δ.a, b/n + δ.b) <= M`.
///
/// It is *none* if `n` is zero or the point `(a/n, b/n)` is outside the closed square
/// `[-1/2, 1/2]²`. The shift is always `(0, 0)` for `m = -1` and `-2`. All three arguments are
/// secret.
///
/// ```
/// use qed_ct::{Shift, checked_qed_shift, crypto_bigint::{I64, U64}, ring::Minus7};
///
/// let corner = checked_qed_shift::<Minus7, _>(&I64::ONE, &I64::ONE, &U64::from(2u8));
/// assert_eq!(corner.unwrap(), Shift { a: -1, b: 0 });
/// ```
pub fn checked_qed_shift<R: Ring, const L: usize>(
    a: &Int<L>,
    b: &Int<L>,
    n: &Uint<L>,
) -> CtOption<Shift> {
    let form = form::<R>();
    with_scratch::<L, 1, 6, _>(|[x, v, norm, f00, f10, f01]| {
        limbs::unpack(x, &[*a, *b]);
        limbs::unpack_unsigned(v, n);
        let [outside @ .., negative] = limbs::are_positive(x.len(), |i| {
            let (Pair { a, b }, n) = (at(x, i), at(v, i).a);
            [2 * a - n, -2 * a - n, 2 * b - n, -2 * b - n, -a - b]
        });
        let valid = outside.iter().fold(limbs::is_nonzero(v), |valid, side| valid.and(side.not()));

        // The point is x/v, just as in a division of x by v that rounds to zero. A negative
        // point is reflected into the cell, and its shift back.
        let mut shift = Shift::default();
        if form.t != 0 {
            limbs::norm(form, norm, v);
            let sign = negative.sign();
            limbs::scale(form, x, Pair { a: sign, b: 0 });
            let Shift { a, b } =
                select::qed(form, &Point::measure(form, [f00, f10, f01], x, [v, norm]));
            shift.conditional_assign(&Shift { a: a * sign as i8, b: b * sign as i8 }, valid.into());
        }
        CtOption::new(shift, valid.into())
    })
}
