//! The paper's QED function on its own.

use super::{Point, Shift, select, sign};
use crate::limbs::{self, Digit, Double, Pair, Scratch, Single, at};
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
    let (mut x, mut v) = (Single::<L>::new(), Single::<L>::new());
    limbs::unpack(&mut x, &[*a, *b]);
    limbs::unpack_unsigned(&mut v, n);
    let outside = limbs::are_positive(x.len(), |i| {
        let (Pair { a, b }, n) = (at(&x, i), at(&v, i).a);
        [2 * a - n, -2 * a - n, 2 * b - n, -2 * b - n]
    });
    let valid = outside.iter().fold(limbs::is_nonzero(&v), |valid, side| valid.and(side.not()));

    // The point is x/v, just as in a division of x by v that rounds to zero.
    let mut shift = Shift::default();
    if form.t != 0 {
        let mut r = Double::<L>::new();
        let (mut n, mut f) = (Scratch::<Digit, L, 2>::new(), Scratch::<Digit, L, 2>::new());
        limbs::product::<true>(form, &mut r, &x, &v);
        limbs::norm(form, &mut n, &v);
        limbs::norm(form, &mut f, &x);
        let found =
            select::qed(form, &Point { r: &r, n: &n, f: &f, sign: sign(r.len(), |i| at(&r, i)) });
        shift.conditional_assign(&found, valid.into());
    }
    CtOption::new(shift, valid.into())
}
