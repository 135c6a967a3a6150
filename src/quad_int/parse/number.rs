//! Integers with a little more room than a coefficient, for a change of basis.

use super::reader::Reader;
use crate::Error;
use crypto_bigint::{Int, Limb, Uint};

/// `low + high·2^BITS`.
#[derive(Clone, Copy)]
pub(super) struct Number<const L: usize> {
    low: Uint<L>,
    high: i32,
}

impl<const L: usize> Number<L> {
    pub const ZERO: Self = Self { low: Uint::ZERO, high: 0 };
    const TOO_WIDE: Error = Error::TooWide { bits: Int::<L>::BITS };

    /// -1 or 1.
    pub fn small(x: i8) -> Self {
        Self { low: *Int::from_i8(x).as_uint(), high: (x >> 1).into() }
    }

    /// Reads digits. It stops at the first one that overflows, so long input is refused quickly.
    pub fn read(reader: &mut Reader, negative: bool) -> Result<Self, Error> {
        let (digits, radix) = reader.digits()?;
        let mut x = Self::ZERO;
        for digit in digits.trim_start_matches(['0', '_']).chars().filter_map(|c| c.to_digit(radix))
        {
            let mut carry = Limb::from_u32(digit);
            for limb in x.low.as_mut_limbs() {
                (*limb, carry) = limb.carrying_mul_add(Limb::from_u32(radix), Limb::ZERO, carry);
            }
            x.high = x.high * radix as i32 + carry.0 as i32;
            // The largest number in an element that fits is the x of (x + y·√m)/2: 3·2^(BITS - 1).
            if x.high > 1 {
                return Err(Self::TOO_WIDE);
            }
        }
        Ok(if negative { x.neg() } else { x })
    }

    pub fn add(&self, other: &Self) -> Self {
        let (low, carry) = self.low.carrying_add(&other.low, Limb::ZERO);
        Self { low, high: self.high + other.high + carry.0 as i32 }
    }

    pub fn neg(&self) -> Self {
        Self { low: !self.low, high: !self.high }.add(&Self::small(1))
    }

    /// Half of an even number.
    pub fn half(&self) -> Result<Self, Error> {
        let top = Uint::from_u32(self.high as u32).shl_vartime(Uint::<L>::BITS - 1);
        let half = Self { low: self.low.shr_vartime(1) | top, high: self.high >> 1 };
        if self.low.bit_vartime(0) { Err(Error::Fraction) } else { Ok(half) }
    }

    pub fn to_int(self) -> Result<Int<L>, Error> {
        let sign = -i32::from(self.low.bit_vartime(Uint::<L>::BITS - 1));
        if self.high == sign { Ok(*self.low.as_int()) } else { Err(Self::TOO_WIDE) }
    }
}
