//! Elements over crypto-bigint's integers, at a width where nothing overflows.

use crate::{QuadInt, Ring};
use core::marker::PhantomData;
use core::ops::{Mul, Sub};
use crypto_bigint::Int;

/// `a + b·w`. `W` exceeds twice the operands' limbs, so a norm times a small factor fits.
#[derive(Clone, Copy)]
pub(super) struct Element<R, const W: usize> {
    pub a: Int<W>,
    pub b: Int<W>,
    ring: PhantomData<R>,
}

/// A small constant.
pub(super) fn int<const W: usize>(x: i8) -> Int<W> {
    Int::from_i8(x)
}

/// `k·x` for a small constant `k`.
pub(super) fn times<const W: usize>(k: i8, x: Int<W>) -> Int<W> {
    x * int::<1>(k)
}

impl<R: Ring, const W: usize> Element<R, W> {
    pub fn new(a: Int<W>, b: Int<W>) -> Self {
        Self { a, b, ring: PhantomData }
    }

    pub fn small((a, b): (i8, i8)) -> Self {
        Self::new(int(a), int(b))
    }

    pub fn widen<const L: usize>(x: &QuadInt<R, L>) -> Self {
        Self::new(x.a().resize(), x.b().resize())
    }

    /// The element at `L` limbs, if it fits.
    pub fn narrow<const L: usize>(self) -> Option<QuadInt<R, L>> {
        let x = QuadInt::new(self.a.resize(), self.b.resize());
        Self::widen(&x).equals(self).then_some(x)
    }

    pub fn equals(self, other: Self) -> bool {
        self.a == other.a && self.b == other.b
    }

    pub fn conj(self) -> Self {
        Self::new(self.a + times(R::TRACE, self.b), times(-1, self.b))
    }

    pub fn norm(self) -> Int<W> {
        self.a * (self.a + times(R::TRACE, self.b)) + times(R::NORM, self.b) * self.b
    }
}

impl<R: Ring, const W: usize> Sub for Element<R, W> {
    type Output = Self;

    fn sub(self, y: Self) -> Self {
        Self::new(self.a - y.a, self.b - y.b)
    }
}

impl<R: Ring, const W: usize> Mul for Element<R, W> {
    type Output = Self;

    fn mul(self, y: Self) -> Self {
        let bb = self.b * y.b;
        Self::new(
            self.a * y.a - times(R::NORM, bb),
            self.a * y.b + self.b * y.a + times(R::TRACE, bb),
        )
    }
}
