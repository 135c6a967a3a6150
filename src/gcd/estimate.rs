//! A quotient from 30 leading bits, by multiplication alone.
//!
//! "Qn" means a value scaled by `2^n`. Operands are in Q29 and at most `1 + 2^-6` long.

use super::bounds::REACH;
use super::contract::{is_in_range, is_ratio};
use crate::limbs::{self, Digit, Form, Mask, Pair, mul_short};

/// The least norm in Q30 that [`REACH`] doublings bring up to 1/4.
const FLOOR: Digit = 1 << (28 - 2 * REACH);

/// The norm of a divisor, which is a vector of `N` elements.
pub(super) struct Norm {
    /// In Q58.
    exact: i64,
    /// `2^zeros` times the norm is in `[1/2, 1)`, if it is in reach. From -1 to `2·REACH + 1`.
    zeros: Digit,
}

impl Norm {
    #[inline(always)]
    pub fn of<const N: usize>(form: Form, f: &[Pair; N]) -> Self {
        debug_assert!(is_in_range(form, f));
        let mut exact = 0;
        limbs::for_range!(i in 0, N => {
            let Pair { a, b } = f[i];
            exact += mul_short(a, a + form.t * b) + mul_short(b, form.l * b);
        });
        Self { exact, zeros: 29 - limbs::top_bit((exact >> 28) as Digit | FLOOR) as Digit }
    }

    /// Whether this is the smaller norm.
    #[inline(always)]
    pub fn is_below(&self, other: &Self) -> Mask {
        Mask::negative(((self.exact - other.exact) >> 31) as Digit)
    }

    /// The norm in Q30.
    #[inline(always)]
    fn short(&self) -> Digit {
        (self.exact >> 28) as Digit
    }

    /// Negative if the divisor is out of reach.
    #[inline(always)]
    pub fn above_floor(&self) -> Digit {
        self.short() - FLOOR
    }

    /// How many doublings make the divisor at least 1/2 long, or [`REACH`] if that is not enough.
    #[inline(always)]
    pub fn doublings(&self) -> Digit {
        (self.zeros >> 1) + (self.short() >> 30)
    }

    /// The real part and the coefficient of `w` of `2^bits·⟨g, f⟩/⟨f, f⟩`, each rounded down.
    ///
    /// `f` has this norm, and `0 <= 29 - zeros - bits < 32`. [`is_ratio`] has the error. If `f` is out of
    /// reach, the result is junk.
    #[inline(always)]
    pub fn ratio<const N: usize>(
        &self,
        Form { t, l }: Form,
        [g, f]: [&[Pair; N]; 2],
        bits: Digit,
    ) -> [Digit; 2] {
        debug_assert!(is_in_range(Form { t, l }, g));
        let (mut twice_real, mut exact_of_w) = (0, 0);
        limbs::for_range!(i in 0, N => {
            let (g, f) = (g[i], f[i]);
            twice_real += mul_short(g.a, 2 * f.a + t * f.b) + mul_short(g.b, t * f.a + 2 * l * f.b);
            exact_of_w += mul_short(g.b, f.a) - mul_short(g.a, f.b);
        });
        // Both are in Q28 and below 1.2, so five times either fits 32 bits.
        let (real, of_w) = (5 * (twice_real >> 31) as Digit, 5 * (exact_of_w >> 30) as Digit);
        let inverse = fifth_of_inverse(limbs::shr_long(self.exact, (43 - self.zeros) as u32));
        let down = (29 - self.zeros - bits) as u32;
        debug_assert!(down < 32);
        let ratio = [limbs::mul_shr(real, inverse, down), limbs::mul_shr(of_w, inverse, down)];
        debug_assert!(
            self.above_floor() < 0
                || is_ratio(ratio[0], [twice_real >> 1, self.exact], bits)
                    && is_ratio(ratio[1], [exact_of_w, self.exact], bits)
        );
        ratio
    }
}

/// `2^43/(5x)` within 373 parts in a million, for every real `x` in `[m, m + 1]` and `2^14 <= m < 2^15`.
///
/// The quartic of least relative error, in two factors that are computed side by side. Both are
/// below `2^31` for any `m` in `[0, 2^15)`.
#[inline(always)]
pub(super) fn fifth_of_inverse(m: Digit) -> Digit {
    debug_assert!(m >> 15 == 0);
    let factor = |root: Digit, rest: Digit| (m - root) * (m - root) + rest;
    (mul_short(factor(44_273, 183_170_346), factor(16_910, 479_546_215)) >> 32) as Digit
}
