//! Constant-time gcd, extended gcd, inverse and half-gcd. `docs/gcd.md` has the proofs.

mod bounds;
mod estimate;
mod euclid;
mod operands;

pub(crate) use operands::Operands;

use crate::limbs::{self, Mask, Pair, Single};
use crate::ring::form;
use crate::{HalfGcd, QuadInt, Ring, Xgcd};
use euclid::Goal;
use subtle::CtOption;

impl<R: Ring, const L: usize> QuadInt<R, L> {
    /// The greatest common divisor as its [canonical associate](Self::checked_canonical_associate),
    /// or *none* if that does not fit. `gcd(0, 0) = 0`.
    ///
    /// Operands with two spare bits below the sign bit always fit, here and in the functions below.
    ///
    /// ```
    /// use qed_ct::{Gaussian, crypto_bigint::I64};
    ///
    /// let (a, b) = (Gaussian::from(I64::from(4)), Gaussian::new(I64::from(3), I64::from(3)));
    /// assert_eq!(a.checked_gcd(&b).unwrap().to_string(), "1+1*i");
    /// ```
    pub fn checked_gcd(&self, other: &Self) -> CtOption<Self> {
        let mut operands = Operands::new();
        self.load(other, &mut operands);
        let (_, both_zero) = avoid_zero(&mut operands);
        let finished = operands.gcd::<R>();
        clear_if(both_zero, &mut operands.r);
        let (gcd, fits) = Self::from_digits(&operands.r);
        CtOption::new(gcd, finished.and(fits).into())
    }

    /// The gcd `G` of `A = self` and `B = other` with `G = x·A + y·B`, or *none* if one of the
    /// three does not fit.
    ///
    /// `y` is a nearest remainder modulo `A/G`, which fixes both cofactors. If `A` is zero, `x` is
    /// zero and `y` is a unit, or zero if `B` is too.
    ///
    /// ```
    /// use qed_ct::{Kleinian, crypto_bigint::I128};
    ///
    /// let (a, b): (Kleinian<{ I128::LIMBS }>, _) = ("1000+77w".parse()?, "13-5w".parse()?);
    /// let bezout = a.checked_xgcd(&b).unwrap();
    /// assert_eq!(bezout.x * a + bezout.y * b, bezout.gcd);
    /// # Ok::<(), qed_ct::Error>(())
    /// ```
    pub fn checked_xgcd(&self, other: &Self) -> CtOption<Xgcd<R, L>> {
        let (mut operands, mut x) = (Operands::new(), Single::<L>::new());
        self.load(other, &mut operands);
        let (swapped, both_zero) = avoid_zero(&mut operands);
        let finished = operands.run::<R>(Goal::GcdAndCofactor);
        operands.reduce_y(form::<R>());
        operands.solve_x(form::<R>(), &mut x);
        clear_if(both_zero, &mut operands.r);
        clear_if(both_zero, &mut x);
        limbs::swap_if(swapped, &mut x, &mut operands.y);

        let (gcd, gcd_fits) = Self::from_digits(&operands.r);
        let ((x, x_fits), (y, y_fits)) = (Self::from_digits(&x), Self::from_digits(&operands.y));
        CtOption::new(Xgcd { gcd, x, y }, finished.and(gcd_fits).and(x_fits).and(y_fits).into())
    }

    /// The inverse of `self` modulo `modulus`, as a nearest remainder.
    ///
    /// It is *none* if `modulus` is zero, the two share a factor, or the inverse does not fit.
    /// Modulo a unit, every element has the inverse 0.
    ///
    /// ```
    /// use qed_ct::{Gaussian, crypto_bigint::I64};
    ///
    /// let (two, seven) = (Gaussian::from(I64::from(2)), Gaussian::from(I64::from(7)));
    /// assert_eq!(two.checked_invert_mod(&seven).unwrap().to_string(), "-3+0*i");
    /// ```
    pub fn checked_invert_mod(&self, modulus: &Self) -> CtOption<Self> {
        let mut operands = Operands::new();
        modulus.load(self, &mut operands);
        let finished = operands.run::<R>(Goal::GcdAndCofactor);
        operands.reduce_y(form::<R>());
        limbs::add_small(&mut operands.r, Pair::ONE.neg());
        let coprime = limbs::is_nonzero(&operands.r).not();
        let (inverse, fits) = Self::from_digits(&operands.y);
        CtOption::new(inverse, finished.and(coprime).and(fits).into())
    }

    /// Short `R` and `Y ≠ 0` with `R ≡ Y·B` modulo `A`, for `A = self` and `B = other`.
    ///
    /// Both norms are at most `2·sqrt(Norm(A)/(1 - M))`. It is *none* exactly when `A` is zero. The
    /// pair is the same with either limb size, but need not be the shortest.
    ///
    /// ```
    /// use qed_ct::{Eisenstein, crypto_bigint::I64};
    ///
    /// let a = Eisenstein::from(I64::from(1_000_003));
    /// let b = Eisenstein::from(I64::from(123_456));
    /// let short = a.checked_half_gcd(&b).unwrap();
    /// assert!(bool::from((short.remainder - short.cofactor * b).checked_div_exact(&a).is_some()));
    /// ```
    pub fn checked_half_gcd(&self, other: &Self) -> CtOption<HalfGcd<R, L>> {
        let mut operands = Operands::new();
        self.load(other, &mut operands);
        let finished = operands.run::<R>(Goal::HalfGcd);
        let (remainder, cofactor) =
            (Self::from_digits(&operands.r).0, Self::from_digits(&operands.y).0);
        CtOption::new(HalfGcd { remainder, cofactor }, finished.into())
    }

    fn load(&self, other: &Self, operands: &mut Operands<L>) {
        self.unpack(&mut operands.a);
        other.unpack(&mut operands.b);
    }
}

/// Makes `a` nonzero, by a swap or else by setting it to 1. Tells whether it swapped, and whether
/// both were zero.
fn avoid_zero<const L: usize>(operands: &mut Operands<L>) -> (Mask, Mask) {
    let swapped = limbs::is_nonzero(&operands.a).not();
    limbs::swap_if(swapped, &mut operands.a, &mut operands.b);
    (swapped, limbs::make_nonzero(&mut operands.a).not())
}

fn clear_if(mask: Mask, x: &mut [Pair]) {
    x.iter_mut().for_each(|x| *x = Pair::select(mask, Pair::ZERO, *x));
}
