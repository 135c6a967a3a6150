//! Addition, multiplication, conjugation, the norm and changes of basis.

use super::QuadInt;
use crate::limbs::{self, Digit, whole, with_scratch};
use crate::ring::{Ring, form};
use crypto_bigint::{Int, Uint};
use subtle::CtOption;

/// A result modulo the width, and for each coefficient a word that is negative if it overflowed.
type Wrapped<T> = (T, [Digit; 2]);

#[inline(always)]
fn checked<T>((value, [first, second]): Wrapped<T>) -> CtOption<T> {
    CtOption::new(value, whole::both_exact(first, second).into())
}

impl<R: Ring, const L: usize> QuadInt<R, L> {
    /// `self + rhs`, or *none* if it does not fit.
    #[inline]
    pub fn checked_add(&self, rhs: &Self) -> CtOption<Self> {
        checked(self.sum(rhs))
    }

    /// `self + rhs`, each coefficient modulo the width.
    #[must_use]
    #[inline]
    pub fn wrapping_add(&self, rhs: &Self) -> Self {
        self.sum(rhs).0
    }

    /// `self - rhs`, or *none* if it does not fit.
    #[inline]
    pub fn checked_sub(&self, rhs: &Self) -> CtOption<Self> {
        checked(self.difference(rhs))
    }

    /// `self - rhs`, each coefficient modulo the width.
    #[must_use]
    #[inline]
    pub fn wrapping_sub(&self, rhs: &Self) -> Self {
        self.difference(rhs).0
    }

    /// `-self`, or *none* if a coefficient is `MIN`.
    #[inline]
    pub fn checked_neg(&self) -> CtOption<Self> {
        checked(Self::ZERO.difference(self))
    }

    /// `-self`, each coefficient modulo the width.
    #[must_use]
    #[inline]
    pub fn wrapping_neg(&self) -> Self {
        Self::ZERO.difference(self).0
    }

    /// The complex conjugate, or *none* if it does not fit.
    #[inline]
    pub fn checked_conj(&self) -> CtOption<Self> {
        checked(self.conjugate())
    }

    /// The complex conjugate, each coefficient modulo the width.
    #[must_use]
    #[inline]
    pub fn wrapping_conj(&self) -> Self {
        self.conjugate().0
    }

    /// `self·rhs` at the width of `self`, or *none* if it does not fit.
    pub fn checked_mul<const N: usize>(&self, rhs: &QuadInt<R, N>) -> CtOption<Self> {
        if const { L >= N } { self.multiply::<N, L>(rhs) } else { self.multiply::<N, N>(rhs) }
    }

    /// `self·rhs`, each coefficient modulo the width of `self`.
    #[must_use]
    #[inline]
    pub fn wrapping_mul<const N: usize>(&self, rhs: &QuadInt<R, N>) -> Self {
        let resize = |x: &Int<N>| whole::resize::<L>(x.as_words(), true).0;
        let ([a, b], c, d) = (&self.coefficients, resize(&rhs.a()), resize(&rhs.b()));
        // Three products: with s = (a - ℓb)·d, this is s + a·(c - d) plus w times s + b·(c + (ℓ + t)·d).
        let left = (0..R::NORM).fold(*a, |rest, _| whole::sub(&rest, b).0);
        let right = (0..R::NORM + R::TRACE).fold(c, |sum, _| whole::add(&sum, &d).0);
        let shared = whole::mul_add(Int::ZERO, &left, &d);
        Self::new(
            whole::mul_add(shared, a, &whole::sub(&c, &d).0),
            whole::mul_add(shared, b, &right),
        )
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
        with_scratch::<L, 1, 2, _>(
            #[inline(always)]
            |[x, digits]| {
                self.unpack(x);
                limbs::norm(form::<R>(), digits, x);
                let mut norm = Uint::ZERO;
                let fits = limbs::pack_norm(&mut norm, digits);
                CtOption::new(norm, fits.into())
            },
        )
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
        checked(Self::of_sums(whole::sub(&x, &y), (y, 0)))
    }

    /// The `(x, y)` with `self = x + y·(w - 1)`, which is `(a + b, b)`, or *none* if it does not fit.
    pub fn checked_to_w_minus_one_basis(&self) -> CtOption<(Int<L>, Int<L>)> {
        let (x, overflow) = whole::add(&self.a(), &self.b());
        checked(((x, self.b()), [overflow, 0]))
    }

    /// Two coefficients, each with the word that reports its overflow.
    #[inline(always)]
    fn of_sums((a, first): (Int<L>, Digit), (b, second): (Int<L>, Digit)) -> Wrapped<Self> {
        (Self::new(a, b), [first, second])
    }

    #[inline(always)]
    fn sum(&self, rhs: &Self) -> Wrapped<Self> {
        let ([a, b], [c, d]) = (&self.coefficients, &rhs.coefficients);
        Self::of_sums(whole::add(a, c), whole::add(b, d))
    }

    #[inline(always)]
    fn difference(&self, rhs: &Self) -> Wrapped<Self> {
        let ([a, b], [c, d]) = (&self.coefficients, &rhs.coefficients);
        Self::of_sums(whole::sub(a, c), whole::sub(b, d))
    }

    #[inline(always)]
    fn conjugate(&self) -> Wrapped<Self> {
        let [a, b] = &self.coefficients;
        let real = if R::TRACE == 0 { (*a, 0) } else { whole::add(a, b) };
        Self::of_sums(real, whole::sub(&Int::ZERO, b))
    }

    /// The exact product at the width of `self`. `WIDER` is the larger of the two widths.
    #[inline(always)]
    fn multiply<const N: usize, const WIDER: usize>(&self, rhs: &QuadInt<R, N>) -> CtOption<Self> {
        with_scratch::<WIDER, 2, 3, _>(
            #[inline(always)]
            |[product, x, y]| {
                let x = limbs::first_mut(x, const { limbs::digits(L) });
                let y = limbs::first_mut(y, const { limbs::digits(N) });
                let product = limbs::first_mut(product, x.len() + y.len());
                self.unpack(x);
                rhs.unpack(y);
                limbs::product(form::<R>(), product, x, y);
                Self::checked_from_digits(product)
            },
        )
    }
}
