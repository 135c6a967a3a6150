//! Norms, and the signs of their linear combinations.
//!
//! A norm is twice as long as its element, so it is held two digits to a [`Pair`], the lower in `a`.

use super::buffer::{first, first_mut, skip};
use super::contract::{is_column, is_within};
use super::linear::START;
use super::loops::{for_columns, for_range};
use super::mask::Mask;
use super::pair::{Form, Pair, add_dot};
use super::platform::{expose, keep_rolled};
use super::word::{Digit, RADIX_BITS, RADIX_MASK};

/// `out = Norm(x)`, which must fit `out`, a slice as long as `x`. Each cross term is computed once.
///
/// `x` need not be tidy: its digits have norms of at most `20·B²`, and so has each term of a column.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn norm(Form { t, l }: Form, out: &mut [Pair], x: &[Pair]) {
    debug_assert!(out.len() == x.len() && is_within(x, 4));
    let out = first_mut(out, x.len());
    // Norm(p + q) - Norm(p) - Norm(q) is the dot product of p and this image of q. Columns 2j and
    // 2j + 1 read images above j only, so they can overwrite image j.
    for_range!(j in 0, out.len() => {
        let Pair { a, b } = x[j];
        out[j] = Pair { a: 2 * a + t * b, b: t * a + 2 * l * b };
    });
    expose(out);
    let mut carry = 0;
    for_columns!(j in out.len() => {
        let Pair { a, b } = x[j];
        let mut even = add_dot(carry, x[j], Pair { a: a + t * b, b: l * b });
        // Image j + 1 + i meets digit j - i in the odd column, and digit j - i - 1 in the even one.
        let (above, mut odd) = (skip(out, j + 1), 0);
        let count = if j < above.len() { j } else { above.len() };
        let (mut images, mut digits, mut digit) = (first(above, count), skip(first(x, j), j - count), x[j]);
        while let ([image, images_rest @ ..], [digits_rest @ .., next]) = (images, digits) {
            odd = add_dot(odd, digit, *image);
            even = add_dot(even, *next, *image);
            (images, digits, digit) = (images_rest, digits_rest, *next);
        }
        if count < above.len() {
            odd = add_dot(odd, digit, above[count]);
        }
        debug_assert!(is_column(even, 2 * count + 1) && is_column(odd, 2 * count + 2));
        odd += even >> RADIX_BITS;
        out[j] = Pair { a: even as Digit & RADIX_MASK, b: odd as Digit & RADIX_MASK };
        carry = odd >> RADIX_BITS;
        keep_rolled();
    });
    debug_assert!(carry == 0, "the norm does not fit");
}

/// Tells which of three linear forms in four norms of one length are positive.
///
/// Being linear, `forms` is applied to one digit of each norm at a time. Its values are below `127·B`.
#[inline(always)]
pub(crate) fn are_positive_in_norms(
    [w, x, y, z]: [&[Pair]; 4],
    forms: impl Fn([Digit; 4]) -> [Digit; 3],
) -> [Mask; 3] {
    debug_assert!([x, y, z].iter().all(|x| x.len() == w.len()));
    let carry = |[p, q, r]: [Digit; 3], [s, t, u]: [Digit; 3]| {
        debug_assert!([s, t, u].iter().all(|x| x.abs() < 127 << RADIX_BITS));
        [(p + s) >> RADIX_BITS, (q + t) >> RADIX_BITS, (r + u) >> RADIX_BITS]
    };
    let mut carries = [START; 3];
    for (((w, x), y), z) in w.iter().zip(x).zip(y).zip(z) {
        carries = carry(carries, forms([w.a, x.a, y.a, z.a]));
        carries = carry(carries, forms([w.b, x.b, y.b, z.b]));
        keep_rolled();
    }
    let positive = |k: usize| Mask::negative(carries[k]).not();
    [positive(0), positive(1), positive(2)]
}
