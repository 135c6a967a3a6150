//! A quotient from 30 leading bits, by multiplication alone: `g/f = g·conj(f)/Norm(f)`.
//!
//! "Qn" means a value scaled by `2^n`. Operands are at most `1 + 2^-6` long. They are vectors of
//! `N` elements: one in a gcd step, and two in the half-gcd's last stage.

use super::bounds::REACH;
use super::contract::{LEAST_RATIO_BITS, is_in_range, is_ratio};
use crate::limbs::{self, Digit, Form, Mask, Pair, WORD_BITS, mul_short};

/// Operands are in Q29, so that 32 bits hold any value below 4. A coefficient is below 1.2, and the
/// largest sum of them, `t·a + 2ℓ·b`, is at most `2√ℓ` times the length.
pub(super) const OPERAND_BITS: u32 = 29;
/// A product of two is exact in Q58.
const EXACT_BITS: u32 = 2 * OPERAND_BITS;
/// The upper 32 bits of an exact norm are in Q26. They are enough to compare it with powers of 2.
const NORM_BITS: u32 = EXACT_BITS - i32::BITS;
/// The parts of `g·conj(f)` are below 1.2, so five times either fits 32 bits in Q28.
const PRODUCT_BITS: u32 = 28;
/// The leading bits of the norm that its inverse is computed from.
const MANTISSA_BITS: u32 = 15;
/// [`fifth_of_inverse`] of a mantissa is in Q28.
const INVERSE_BITS: u32 = 28;
/// A product times an inverse is below `2^58`, and so fits 32 bits after this shift.
const FIXED_SHIFT: u32 = 27;
/// The fraction bits that it has left then.
const RATIO_BITS: u32 = PRODUCT_BITS + INVERSE_BITS - FIXED_SHIFT;

/// The least norm that is *in reach*: [`REACH`] doublings of the element bring it up to 1/4.
const FLOOR: Digit = 1 << (NORM_BITS - 2 - 2 * REACH);

/// A complex number, as its real part and its coefficient of `w`.
pub(super) struct Ratio {
    pub real: Digit,
    pub of_w: Digit,
}

/// A divisor `f` with its norm.
pub(super) struct ShortDivisor<const N: usize> {
    f: [Pair; N],
    /// In Q58.
    norm: i64,
    /// In Q26.
    short_norm: Digit,
    /// `2^zeros` times the norm is in `[1/2, 1)`, if it is in reach. From -1 to `2·REACH + 1`.
    zeros: Digit,
}

impl<const N: usize> ShortDivisor<N> {
    #[inline(always)]
    pub fn new(form: Form, f: [Pair; N]) -> Self {
        debug_assert!(is_in_range(form, &f));
        let mut norm = 0;
        limbs::for_range!(i in 0, N => {
            let Pair { a, b } = f[i];
            norm += mul_short(a, a + form.t * b) + mul_short(b, form.l * b);
        });
        // Setting the floor's bit changes the top bit only of a norm that is out of reach.
        let short_norm = limbs::upper_half(norm);
        let top = limbs::top_bit(short_norm | FLOOR);
        Self { f, norm, short_norm, zeros: (NORM_BITS - 1) as Digit - top as Digit }
    }

    /// Whether this has the smaller norm.
    #[inline(always)]
    pub fn is_shorter_than(&self, other: &Self) -> Mask {
        // The shift brings the sign into 32 bits.
        Mask::negative(((self.norm - other.norm) >> (i32::BITS - 1)) as Digit)
    }

    /// Negative if the divisor is out of reach.
    #[inline(always)]
    pub fn excess_over_floor(&self) -> Digit {
        self.short_norm - FLOOR
    }

    /// How many doublings make the divisor at least 1/2 long, or [`REACH`] if that is not enough.
    #[inline(always)]
    pub fn doublings(&self) -> Digit {
        // Each multiplies the norm by 4, and so takes a pair of zeros. A norm of 1 or more has -1
        // of either, and this term then brings the sum back to zero.
        let is_long = self.short_norm >> NORM_BITS;
        if WORD_BITS == 32 {
            // There a step needs only the pairs, which cost less to count.
            const SPARE_PAIRS: Digit = ((u32::BITS - NORM_BITS) >> 1) as Digit;
            let pairs = limbs::leading_zero_pairs((self.short_norm | FLOOR) as u32) as Digit;
            pairs - SPARE_PAIRS + is_long
        } else {
            (self.zeros + is_long) >> 1
        }
    }

    /// Whether [`Self::ratio`] takes this many bits, which may be negative. For assertions.
    pub fn takes(&self, bits: Digit) -> bool {
        bits >= LEAST_RATIO_BITS && (0..32).contains(&(RATIO_BITS as Digit - self.zeros - bits))
    }

    /// `2^bits·g/f`, with each part rounded down. For vectors, that is `2^bits·⟨g, f⟩/⟨f, f⟩`.
    ///
    /// [`is_ratio`] has the error. The result means nothing if `f` is out of reach, or unless it
    /// [takes](Self::takes) that many `bits`.
    #[inline(always)]
    pub fn ratio(&self, form: Form, g: [Pair; N], bits: Digit) -> Ratio {
        debug_assert!(is_in_range(form, &g));
        // These are the two parts of g·conj(f), in Q58.
        let (Form { t, l }, mut twice_real, mut exact_of_w) = (form, 0, 0);
        limbs::for_range!(i in 0, N => {
            let (g, f) = (g[i], self.f[i]);
            twice_real += mul_short(g.a, 2 * f.a + t * f.b) + mul_short(g.b, t * f.a + 2 * l * f.b);
            exact_of_w += mul_short(g.b, f.a) - mul_short(g.a, f.b);
        });
        // `fifth_of_inverse` below gives 1/(5x), so the parts take the factor 5.
        let real = 5 * (twice_real >> (EXACT_BITS + 1 - PRODUCT_BITS)) as Digit;
        let of_w = 5 * (exact_of_w >> (EXACT_BITS - PRODUCT_BITS)) as Digit;

        // The mantissa is 2^zeros times the norm, so a part times the mantissa's inverse is
        // 2^-zeros times the ratio, with the fraction bits of both factors. Keeping `zeros + bits`
        // of those gives the result. `shr_product` shifts by `FIXED_SHIFT`, and then by `down`.
        let to_mantissa = (EXACT_BITS - MANTISSA_BITS) as Digit - self.zeros;
        let inverse = fifth_of_inverse(limbs::shr_long(self.norm, to_mantissa as u32));
        let down = RATIO_BITS as Digit - self.zeros - bits;
        let divide =
            |part| limbs::shr_product::<FIXED_SHIFT>(mul_short(part, inverse), down as u32);
        let ratio = Ratio { real: divide(real), of_w: divide(of_w) };
        debug_assert!(
            self.excess_over_floor() < 0
                || !self.takes(bits)
                || is_ratio(ratio.real, [twice_real >> 1, self.norm], bits)
                    && is_ratio(ratio.of_w, [exact_of_w, self.norm], bits)
        );
        ratio
    }
}

/// `1/(5x)` in Q28 within 373 parts in a million, for every real `x` in `[1/2, 1)` whose leading
/// bits in Q15 are `mantissa`.
///
/// It is close to the quartic of least relative error. As a polynomial in `mantissa`, a fifth of
/// that has a leading coefficient near `2^-32`. Here it is just that, and so a shift. There is no
/// real root, so it splits into two factors `(mantissa - centre)² + lift`, which a core can compute
/// side by side. Both are below `2^31`. The proof `gcd-reciprocal` tries every input.
#[inline(always)]
pub(super) fn fifth_of_inverse(mantissa: Digit) -> Digit {
    struct Factor {
        centre: Digit,
        lift: Digit,
    }
    const UPPER: Factor = Factor { centre: 44_273, lift: 183_170_346 };
    const LOWER: Factor = Factor { centre: 16_910, lift: 479_546_215 };

    debug_assert!(mantissa >> MANTISSA_BITS == 0);
    let value = |Factor { centre, lift }| (mantissa - centre) * (mantissa - centre) + lift;
    (mul_short(value(UPPER), value(LOWER)) >> u32::BITS) as Digit
}
