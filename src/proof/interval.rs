//! Intervals with ends that are multiples of `2^-40`, rounded outwards.

use core::ops::{Add, Div, Mul, Sub};

const BITS: u32 = 40;

/// One bit, in the unit of [`Interval::log2`].
pub const BIT: i64 = 1 << 16;

#[derive(Clone, Copy, Debug)]
pub struct Interval {
    low: i128,
    high: i128,
}

pub fn int(x: impl Into<i128>) -> Interval {
    let x = x.into() << BITS;
    Interval { low: x, high: x }
}

pub fn two_to(exponent: i64) -> Interval {
    if exponent < 0 { int(1) / int(1i64 << -exponent) } else { int(1i64 << exponent) }
}

impl Interval {
    /// Whether that is so for every two points.
    pub fn is_below(self, other: Self) -> bool {
        self.high < other.low
    }

    pub fn max(self, other: Self) -> Self {
        Self { low: self.low.max(other.low), high: self.high.max(other.high) }
    }

    pub fn min(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.min(other.high) }
    }

    pub fn sqrt(self) -> Self {
        Self { low: (self.low << BITS).isqrt(), high: (self.high << BITS).isqrt() + 1 }
    }

    /// An integer that no point is above.
    pub fn ceil(self) -> i64 {
        -(-self.high >> BITS) as i64
    }

    /// A lower bound on the logarithm in units of [`BIT`]. Each squaring yields a bit, and rounds down.
    pub fn log2(self) -> i64 {
        let whole = self.low.ilog2();
        let (mut x, mut log) = (self.low << BITS >> whole, i64::from(whole) - i64::from(BITS));
        for _ in 0..BIT.ilog2() {
            let square = (x * x) >> BITS;
            let bit = (square >> (BITS + 1)) as i64;
            (x, log) = (square >> bit, 2 * log + bit);
        }
        log
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, y: Self) -> Self {
        Self { low: self.low + y.low, high: self.high + y.high }
    }
}

impl Sub for Interval {
    type Output = Self;

    fn sub(self, y: Self) -> Self {
        Self { low: self.low - y.high, high: self.high - y.low }
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, y: Self) -> Self {
        assert!(self.low >= 0 && y.low >= 0);
        Self { low: (self.low * y.low) >> BITS, high: -(-(self.high * y.high) >> BITS) }
    }
}

impl Div for Interval {
    type Output = Self;

    fn div(self, y: Self) -> Self {
        assert!(self.low >= 0 && y.low > 0);
        Self { low: (self.low << BITS) / y.high, high: ((self.high << BITS) + y.low - 1) / y.low }
    }
}

#[test]
fn intervals_enclose_known_values() {
    let (third, root) = (int(1) / int(3), int(2).sqrt());
    for (x, exact) in [(third * int(3), 1), (root * root, 2), (int(1) - third + third, 1)] {
        assert!(!x.is_below(int(exact)) && !int(exact).is_below(x));
        assert!(x.is_below(int(exact) + two_to(-36)) && (int(exact) - two_to(-36)).is_below(x));
    }
    // log2(3) = 1.58496…, which is 103,872.1 units.
    assert_eq!([int(3).log2(), third.log2(), int(8).log2()], [103_872, -103_873, 3 * BIT]);
}
