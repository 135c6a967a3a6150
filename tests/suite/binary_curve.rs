//! Slow affine arithmetic on `y² + xy = x³ + ax² + 1` over `GF(2^d)`, for the Koblitz tests.

use num_bigint::BigUint;
use num_traits::{One, Zero};

/// `None` is the point at infinity.
pub type Point = Option<(BigUint, BigUint)>;

pub struct BinaryCurve {
    pub modulus: BigUint,
    pub a: BigUint,
}

impl BinaryCurve {
    fn mul(&self, x: &BigUint, y: &BigUint) -> BigUint {
        let mut product = BigUint::zero();
        for bit in (0..y.bits()).rev() {
            product <<= 1;
            if product.bits() == self.modulus.bits() {
                product ^= &self.modulus;
            }
            if y.bit(bit) {
                product ^= x;
            }
        }
        product
    }

    fn div(&self, x: &BigUint, y: &BigUint) -> BigUint {
        // Each row is (r, s) with r = s·y.
        let (mut row, mut other) =
            ((y.clone(), BigUint::one()), (self.modulus.clone(), BigUint::zero()));
        while !row.0.is_one() {
            if row.0.bits() < other.0.bits() {
                std::mem::swap(&mut row, &mut other);
            }
            let shift = row.0.bits() - other.0.bits();
            row = (row.0 ^ &other.0 << shift, row.1 ^ &other.1 << shift);
        }
        self.mul(x, &row.1)
    }

    pub fn frobenius(&self, p: &Point) -> Point {
        p.as_ref().map(|(x, y)| (self.mul(x, x), self.mul(y, y)))
    }

    pub fn add(&self, p: &Point, q: &Point) -> Point {
        let (Some((x1, y1)), Some((x2, y2))) = (p, q) else { return p.clone().or(q.clone()) };
        if x1 == x2 && y1 ^ y2 == *x1 {
            return None;
        }
        let slope = if x1 == x2 { x1 ^ self.div(y1, x1) } else { self.div(&(y1 ^ y2), &(x1 ^ x2)) };
        let x = self.mul(&slope, &slope) ^ &slope ^ x1 ^ x2 ^ &self.a;
        let y = self.mul(&slope, &(x1 ^ &x)) ^ &x ^ y1;
        Some((x, y))
    }

    pub fn times(&self, k: i8, p: &Point) -> Point {
        let signed = p.clone().map(|(x, y)| if k < 0 { (x.clone(), x ^ y) } else { (x, y) });
        (0..k.abs()).fold(None, |sum, _| self.add(&sum, &signed))
    }

    /// `Σ τ^(stride·i)(±table[|digits[i]|/2])`, skipping zeros.
    pub fn evaluate(&self, stride: usize, digits: &[i8], table: &[Point]) -> Point {
        digits.iter().rev().fold(None, |sum, &u| {
            let sum = (0..stride).fold(sum, |sum, _| self.frobenius(&sum));
            self.add(&sum, &self.times(u.signum(), &table[usize::from(u.unsigned_abs() / 2)]))
        })
    }
}
