//! What GLV and Koblitz curves share: the nearest remainder of a scalar modulo a public element.

use crate::div::{Prepared, Rule};
use crate::limbs::{self, Buffer, Form, Pair, Single};
use crypto_bigint::{Choice, Int, Uint};

/// The element `π` that acts as zero on a curve's group, with `H`-limb remainders.
///
/// The curve's endomorphism `e` is `w`, or `w - 1` if its trace is -1.
#[derive(Clone)]
pub(crate) struct Kernel<const H: usize> {
    pi: Prepared<H>,
    shortened: bool,
    e_is_w_minus_one: bool,
}

impl<const H: usize> Kernel<H> {
    /// For `π = a + b·e`, whose coefficients are at most `2^(H·W + 1)` in magnitude.
    pub const fn new_vartime<const L: usize>(form: Form, trace: i8, [a, b]: [Int<L>; 2]) -> Self {
        let e_is_w_minus_one = trace < 0;
        let (mut wide, mut pi) = (Buffer::<Pair, L, 1>::ZERO, Buffer::ZERO);
        limbs::unpack(
            wide.get_mut(),
            &[if e_is_w_minus_one { a.wrapping_add(&b.wrapping_neg()) } else { a }, b],
        );
        limbs::copy(pi.get_mut(), wide.get());
        let mut pi = Prepared::new_vartime(form, pi);
        Self { shortened: pi.shorten_vartime(), pi, e_is_w_minus_one }
    }

    /// Sets `out` to the shortest `a + b·e` congruent to `k`.
    #[cfg_attr(for_speed, inline(always))]
    pub fn reduce<const S: usize>(&self, form: Form, out: &mut Single<H>, k: &Uint<S>) {
        {
            // The remainder needs only the low digits of the quotient.
            let (mut u, mut quotient) = (Single::<S>::new(), Single::<H>::new());
            limbs::unpack_unsigned(&mut u, k);
            self.pi.estimate::<S>(form, (&mut quotient, out), &u, self.shortened);
        }
        self.pi.settle(form, Rule::Nearest, out);
        if self.e_is_w_minus_one {
            out.iter_mut().for_each(|x| *x = self.over_e(*x));
            limbs::add_small(out, Pair::ZERO);
        }
    }

    /// Digit `i` of `π`, over `1` and `e`.
    pub fn pi(&self, i: usize) -> Pair {
        self.over_e(limbs::at(self.pi.v(), i))
    }

    #[inline(always)]
    fn over_e(&self, x: Pair) -> Pair {
        if self.e_is_w_minus_one { Pair { a: x.a + x.b, b: x.b } } else { x }
    }
}

/// A preset's constant, written in decimal as curve specifications print it.
pub(crate) const fn decimal<const L: usize>(text: &str) -> Int<L> {
    let (negative, digits) = match text.as_bytes() {
        [b'-', digits @ ..] => (Choice::TRUE, digits),
        digits => (Choice::FALSE, digits),
    };
    let mut x = Uint::<L>::ZERO;
    limbs::for_range!(i in 0, digits.len() => {
        x = x.wrapping_mul(&Uint::<1>::from_u8(10)).wrapping_add(&Uint::from_u8(digits[i] - b'0'));
    });
    x.as_int().wrapping_neg_if(negative)
}
