//! Addition, multiplication, conjugation, the norm and changes of basis.

use super::QuadInt;
use crate::limbs::{self, Digit, Double, Mask, Pair, Scratch, Single};
use crate::ring::{Ring, form};
use crypto_bigint::{Int, Uint};
use subtle::CtOption;

/// A result modulo the width, and whether it is exact.
type Wrapped<T> = (T, Mask);

fn checked<T>((value, exact): Wrapped<T>) -> CtOption<T> {
    CtOption::new(value, exact.into())
}

impl<R: Ring, const L: usize> QuadInt<R, L> {
    /// `self + rhs`, or *none* if it does not fit.
    pub fn checked_add(&self, rhs: &Self) -> CtOption<Self> {
        checked(self.combine(rhs, Pair::add))
    }

    /// `self + rhs`, each coefficient modulo the width.
    #[must_use]
    pub fn wrapping_add(&self, rhs: &Self) -> Self {
        self.combine(rhs, Pair::add).0
    }

    /// `self - rhs`, or *none* if it does not fit.
    pub fn checked_sub(&self, rhs: &Self) -> CtOption<Self> {
        checked(self.combine(rhs, Pair::sub))
    }

    /// `self - rhs`, each coefficient modulo the width.
    #[must_use]
    pub fn wrapping_sub(&self, rhs: &Self) -> Self {
        self.combine(rhs, Pair::sub).0
    }

    /// `-self`, or *none* if a coefficient is `MIN`.
    pub fn checked_neg(&self) -> CtOption<Self> {
        checked(self.transform(Pair::neg))
    }

    /// `-self`, each coefficient modulo the width.
    #[must_use]
    pub fn wrapping_neg(&self) -> Self {
        self.transform(Pair::neg).0
    }

    /// The complex conjugate, or *none* if it does not fit.
    pub fn checked_conj(&self) -> CtOption<Self> {
        checked(self.conjugate())
    }

    /// The complex conjugate, each coefficient modulo the width.
    #[must_use]
    pub fn wrapping_conj(&self) -> Self {
        self.conjugate().0
    }

    /// `self·rhs` at the width of `self`, or *none* if it does not fit.
    pub fn checked_mul<const N: usize>(&self, rhs: &QuadInt<R, N>) -> CtOption<Self> {
        checked(if const { L >= N } {
            self.multiply(rhs, &mut Double::<L>::new())
        } else {
            self.multiply(rhs, &mut Double::<N>::new())
        })
    }

    /// `self·rhs`, each coefficient modulo the width of `self`.
    #[must_use]
    pub fn wrapping_mul<const N: usize>(&self, rhs: &QuadInt<R, N>) -> Self {
        self.multiply(rhs, &mut Single::<L>::new()).0
    }

    /// The exact norm, or *none* if it does not fit `N` limbs. It always fits when `N > 2·L`, and
    /// when `N = 2·L` unless `m` is -7 or -11.
    ///
    /// ```
    /// use qed_ct::{Gaussian, crypto_bigint::{I64, U128}};
    ///
    /// let x = Gaussian::new(I64::MIN, I64::MIN);
    /// let norm: U128 = x.checked_norm().unwrap();
    /// assert_eq!(norm, U128::ONE << 127);
    /// ```
    pub fn checked_norm<const N: usize>(&self) -> CtOption<Uint<N>> {
        let (mut x, mut digits) = (Single::<L>::new(), Scratch::<Digit, L, 2>::new());
        self.unpack(&mut x);
        limbs::norm(form::<R>(), &mut digits, &x);
        let mut norm = Uint::ZERO;
        let fits = limbs::pack_unsigned(&mut norm, &digits, |digit| digit);
        checked((norm, fits))
    }

    /// The element `x + y·(w - 1)`, which is `(x - y) + y·w`, or *none* if it does not fit.
    ///
    /// `w - 1` is the cube root of unity over which most libraries write Eisenstein integers, and
    /// the `τ` of the Koblitz curves with `μ = -1`.
    ///
    /// ```
    /// use qed_ct::{Eisenstein, crypto_bigint::I64};
    ///
    /// let root = Eisenstein::checked_from_w_minus_one_basis(I64::ZERO, I64::ONE).unwrap();
    /// assert_eq!(root * root * root, Eisenstein::ONE);
    /// assert_eq!(root.checked_to_w_minus_one_basis().unwrap(), (I64::ZERO, I64::ONE));
    /// ```
    pub fn checked_from_w_minus_one_basis(x: Int<L>, y: Int<L>) -> CtOption<Self> {
        checked(Self::new(x, y).transform(|Pair { a, b }| Pair { a: a - b, b }))
    }

    /// The `(x, y)` with `self = x + y·(w - 1)`, which is `(a + b, b)`, or *none* if it does not fit.
    pub fn checked_to_w_minus_one_basis(&self) -> CtOption<(Int<L>, Int<L>)> {
        let (moved, exact) = self.transform(|Pair { a, b }| Pair { a: a + b, b });
        checked(((moved.a(), moved.b()), exact))
    }

    fn conjugate(&self) -> Wrapped<Self> {
        self.transform(|x| x.conj(form::<R>()))
    }

    /// Applies a linear map with small coefficients, which acts on each digit alone.
    fn transform(&self, map: impl Fn(Pair) -> Pair) -> Wrapped<Self> {
        let mut x = Single::<L>::new();
        self.unpack(&mut x);
        x.iter_mut().for_each(|x| *x = map(*x));
        limbs::add_small(&mut x, Pair::ZERO);
        Self::from_digits(&x)
    }

    /// [`Self::transform`] for two operands.
    fn combine(&self, rhs: &Self, map: impl Fn(Pair, Pair) -> Pair) -> Wrapped<Self> {
        let (mut x, mut y) = (Single::<L>::new(), Single::<L>::new());
        self.unpack(&mut x);
        rhs.unpack(&mut y);
        limbs::for_range!(i in 0, x.len() => { x[i] = map(x[i], limbs::at(&y, i)) });
        limbs::add_small(&mut x, Pair::ZERO);
        Self::from_digits(&x)
    }

    /// Multiplies modulo the size of `product`.
    #[inline(always)]
    fn multiply<const N: usize>(&self, rhs: &QuadInt<R, N>, product: &mut [Pair]) -> Wrapped<Self> {
        let (mut x, mut y) = (Single::<L>::new(), Single::<N>::new());
        self.unpack(&mut x);
        rhs.unpack(&mut y);
        limbs::product::<false>(form::<R>(), product, &x, &y);
        Self::from_digits(product)
    }
}
