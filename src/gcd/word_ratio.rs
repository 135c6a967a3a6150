//! A step's quotient from single-word products, for 32-bit words: `g/f = g·(conj(f)/Norm(f))`.
//!
//! There, a double-word product takes two registers at best, and twenty instructions at worst. So
//! every factor here has about 16 bits. Those are enough because `f` has been shifted up first.
//! "Qn" means a value scaled by `2^n`. Lemma 1 of `docs/gcd.md` adds up the errors.

#![allow(clippy::unnecessary_cast, reason = "the types depend on the limb size")]

use super::bounds::WINDOW_BITS;
use super::contract::{is_quotient, is_rounded};
use super::estimate::Ratio;
use crate::limbs::{Digit, Form, Pair};

/// The windows are cut to Q15. A norm is below 2, so it fits 32 bits in Q30.
pub(super) const OPERAND_BITS: u32 = 15;
/// `1/f` is in Q14, and so is `1/Norm(f)`. Times an operand, that leaves room for values below 4.
pub(super) const INVERSE_BITS: u32 = 14;
/// The ratio is below 2.04, and a coefficient at most 1.155 times that.
pub(super) const RATIO_BITS: u32 = OPERAND_BITS + INVERSE_BITS;
/// The norm is cut to Q18, so that its product with its inverse is in Q32.
pub(super) const NORM_BITS: u32 = i32::BITS - INVERSE_BITS;

/// `2^bits·g/f` for two windows, with each part rounded down, and `0 <= bits <= RATIO_BITS`.
///
/// If `f` is not ready, the products may wrap, and the result means nothing.
#[inline(always)]
pub(super) fn ratio(form: Form, g: Pair, f: Pair, bits: Digit) -> Ratio {
    // The effect of f's error shrinks with the ratio, and that of g's does not. So g is rounded.
    const CUT: u32 = WINDOW_BITS - OPERAND_BITS;
    const HALF: Digit = 1 << (CUT - 1);
    let (short_g, short_f) = (g.add(Pair { a: HALF, b: HALF }).shr(CUT), f.shr(CUT));
    debug_assert!(is_rounded(short_g, g, CUT));
    let norm = short_f.norm(form) >> (2 * OPERAND_BITS - NORM_BITS);
    let (conj, factor) = (short_f.conj(form), inverse_of_norm(norm as i32) as Digit);
    let scaled = Pair { a: conj.a.wrapping_mul(factor), b: conj.b.wrapping_mul(factor) };
    let inverse = scaled.shr(OPERAND_BITS);
    // This is short_g·inverse. The one product that wraps is subtracted, hence the negation.
    let z = Pair::ZERO.wrapping_sub_mul(form, short_g, inverse.neg());
    debug_assert!(is_quotient(form, z, RATIO_BITS, [g, f]));

    // The real part of w is t/2.
    let (real, down) = (z.a.wrapping_add(form.t * (z.b >> 1)), RATIO_BITS - bits as u32);
    Ratio { real: real >> down, of_w: z.b >> down }
}

/// `1/x` in Q14 within 100 parts in a million, for every real `x` whose leading bits in Q18 are
/// `norm`. That holds for the norm of a ready divisor, from just below 1/4 to just above 1.03. The
/// proof `gcd-word-reciprocal` tries every such input.
#[inline(always)]
pub(super) fn inverse_of_norm(norm: i32) -> i32 {
    // The first guess is within 1.1 %. It is close to the quartic of least relative error, whose
    // leading coefficient is 16.01. Here that is 16, and so a shift. There is no real root, so it
    // splits into two factors `(x - centre)² + lift`, each below 1. A centre is in Q15, and a lift
    // and a factor in Q13. These come from a search among constants that fit into an instruction.
    struct Factor {
        centre: i32,
        lift: i32,
    }
    const LOWER: Factor = Factor { centre: 14_592, lift: 1890 };
    const UPPER: Factor = Factor { centre: 38_144, lift: 727 };
    const FACTOR_BITS: u32 = 13;
    const LEADING_BITS: u32 = 4;
    let x = norm >> (NORM_BITS - OPERAND_BITS);
    let square = |x: i32| (x * x) >> (2 * OPERAND_BITS - FACTOR_BITS);
    let value = |Factor { centre, lift }| square(centre - x) + lift;
    let guess = (value(LOWER) * value(UPPER)) >> (2 * FACTOR_BITS - LEADING_BITS - INVERSE_BITS);

    // Newton's step multiplies the guess by 1 + e, for e = 1 - x·guess. In Q32 the 1 wraps to zero.
    // Since |e| < 2^-6 and the guess is at most 4, e can keep 21 fraction bits in their product.
    // The step always falls short, and a bias of 2^-14 in e makes up for a part of that.
    const ERROR_BITS: u32 = 21;
    const BIAS: i32 = 1 << (i32::BITS - 14);
    let error = BIAS.wrapping_sub(norm.wrapping_mul(guess)) >> (i32::BITS - ERROR_BITS);
    guess + (guess.wrapping_mul(error) >> ERROR_BITS)
}
