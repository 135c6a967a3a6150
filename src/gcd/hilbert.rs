//! The Hilbert symbol at the ramified prime `λ`, which is what reciprocity leaves over.
//!
//! It is bilinear, so it is a pairing of logarithms. A logarithm needs only a residue modulo 16 for
//! `m = -1`, and modulo 9 for `m = -3`. `docs/gcd.md` says why that suffices for high powers of `λ`.
//! All of it fits 16 bits, so that a compiler can take many steps at once in vector registers.

use crate::limbs::{Digit, Pair, Veil, shl_short, shr_short};
use crate::ring::{Minus1, Minus3, Ring};

/// For `x = λ^valuation·ζ^turns·y` with `y` primary. All four matter modulo the order of `ζ` only.
#[derive(Clone, Copy)]
pub(super) struct Logarithm {
    pub valuation: i16,
    pub turns: i16,
    /// `(λ/y) = ζ^of_prime`.
    pub of_prime: i16,
    /// `(ζ/y) = ζ^of_root`.
    pub of_root: i16,
}

/// The least `j` with `(x/y) = ζ^j·(y/x)` for coprime `x` and `y`, if denominators ignore their `λ`s.
#[inline(always)]
pub(super) fn hilbert<R: Reciprocity>(x: Logarithm, y: Logarithm) -> i16 {
    let supplements = |x: Logarithm, y: Logarithm| x.valuation * y.of_prime + x.turns * y.of_root;
    // Quartic reciprocity has a sign.
    let sign = if R::TRACE == 0 { 2 * (x.of_root & y.of_root) } else { 0 };
    R::exponent(supplements(x, y) - supplements(y, x) + sign)
}

/// A ring with a residue symbol.
pub(super) trait Reciprocity: Ring {
    /// The powers of `ζ`.
    const ROOTS: &'static [Pair];

    /// The least residue of `x` modulo 16 or 9. For 9, `|x| <= 9·2^10`.
    fn residue(x: Digit) -> Digit;

    /// `x` modulo the order of `ζ`, for `|x| <= 3·2^12`.
    fn exponent(x: i16) -> i16;

    /// The least residue of `2^bits`, for `0 <= bits < 2^17`.
    fn power_of_two(veil: Veil, bits: Digit) -> Digit;

    /// For the least residues of the two coefficients.
    fn logarithm(veil: Veil, a: i16, b: i16) -> Logarithm;
}

/// `yes` where `mask` is all ones, and `no` where it is zero.
#[inline(always)]
fn select(mask: i16, yes: (i16, i16), no: (i16, i16)) -> (i16, i16) {
    (no.0 ^ mask & (yes.0 ^ no.0), no.1 ^ mask & (yes.1 ^ no.1))
}

/// `λ = 1 + i` and `ζ = i`. Primary means 1 modulo `λ³`.
impl Reciprocity for Minus1 {
    const ROOTS: &'static [Pair] = &[Pair::ONE, Pair::W, Pair::ONE.neg(), Pair::W.neg()];

    #[inline(always)]
    fn residue(x: Digit) -> Digit {
        x & 15
    }

    #[inline(always)]
    fn exponent(x: i16) -> i16 {
        x & 3
    }

    #[inline(always)]
    fn power_of_two(veil: Veil, bits: Digit) -> Digit {
        debug_assert!((0..1 << 17).contains(&bits));
        veil.negative(bits - 4).keep(shl_short(1, bits as u32 & 3))
    }

    #[inline(always)]
    fn logarithm(veil: Veil, a: i16, b: i16) -> Logarithm {
        debug_assert!((0..16).contains(&a) && (0..16).contains(&b));
        // Divide by 4 = -λ⁴, by 2 = λ²/i and by λ where they go, then by i if that makes a odd, then by -1.
        let by_four = veil.spread(((a | b) & 3) - 1);
        let (a, b) = select(by_four, (a >> 2, b >> 2), (a, b));
        let by_two = !veil.spread((a | b) << 15);
        let (a, b) = select(by_two, (a >> 1, b >> 1), (a, b));
        let by_lambda = !veil.spread((a + b) << 15);
        let (a, b) = select(by_lambda, ((a + b) >> 1, (b - a) >> 1), (a, b));
        let by_i = veil.spread(b << 15);
        let (a, b) = select(by_i, (b, -a), (a, b));
        let negated = veil.spread((a + b) << 14);
        let (a, b) = ((a ^ negated) - negated, (b ^ negated) - negated);
        // Each mask is -1 where it holds.
        Logarithm {
            valuation: -(4 * by_four + 2 * by_two + by_lambda),
            turns: 2 * (by_four + negated) + by_two - by_i,
            of_prime: (a - b - b * b - 1) >> 2,
            of_root: (1 - a) >> 1,
        }
    }
}

/// `floor(x/3)`, for `x >= 0`.
#[inline(always)]
fn third(x: i16) -> i16 {
    debug_assert!(x >= 0);
    ((u32::from(x as u16) * 21_846) >> 16) as i16
}

/// `λ = √-3` and `ζ = w - 1`. Primary means ±1 modulo 3.
impl Reciprocity for Minus3 {
    const ROOTS: &'static [Pair] = &[Pair::ONE, Pair::W.sub(Pair::ONE), Pair::W.neg()];

    #[inline(always)]
    fn residue(x: Digit) -> Digit {
        debug_assert!(x.abs() <= 9 << 10);
        // The quotient by 9 is exact below 2^15.
        let x = x + (9 << 10);
        x - 9 * ((x * 7282) >> 16)
    }

    #[inline(always)]
    fn exponent(x: i16) -> i16 {
        debug_assert!(x.abs() <= 3 << 12);
        let x = x + (3 << 12);
        x - 3 * third(x)
    }

    #[inline(always)]
    fn power_of_two(_: Veil, bits: Digit) -> Digit {
        debug_assert!((0..1 << 17).contains(&bits));
        // 2 has order 6 modulo 9. The 29 low bits of this product are the fraction of bits/6, raised
        // by less than 2^-12, so its three leading bits tell the six cases apart.
        let eighths = (bits as u32).wrapping_mul(89_478_486) >> 24 & 28;
        shr_short(0x0578_0421, eighths) & 15
    }

    #[inline(always)]
    fn logarithm(veil: Veil, a: i16, b: i16) -> Logarithm {
        debug_assert!((0..9).contains(&a) && (0..9).contains(&b));
        // x is a + 2b modulo λ. That is never below -27, also for the quotients.
        let divide = |(a, b): (i16, i16)| {
            let sum = a + 2 * b + 27;
            let (whole, rest) = (third(sum) - 9, sum - 3 * third(sum));
            let divides = veil.spread(rest - 1);
            (divides, select(divides, (whole, whole - a - b), (a, b)), rest)
        };
        let (once, x, _) = divide((a, b));
        let (twice, (a, b), _) = divide(x);
        // `sign` is zero only for multiples of λ³, which pair trivially.
        let (thrice, _, sign) = divide((a, b));
        Logarithm {
            valuation: -(once + twice + thrice),
            turns: sign * b,
            // |ab·(a + b)| <= 1024, and the offset vanishes modulo 3 after the division.
            of_prime: sign * third(9 * 128 - a * b * (a + b)),
            of_root: third((a + b) * (a + b) - a * b),
        }
    }
}

#[test]
fn small_divisions_are_exact() {
    assert!((0..=i16::MAX).all(|x| third(x) == x / 3));
    assert!((-9 << 10..=9 << 10).all(|x| Minus3::residue(x) == x.rem_euclid(9)));
    let (veil, mut powers) = (Veil::new(), [1, 1]);
    for bits in 0..1 << 17 {
        assert_eq!([Minus1::power_of_two(veil, bits), Minus3::power_of_two(veil, bits)], powers);
        powers = [2 * powers[0] % 16, 2 * powers[1] % 9];
    }
}
