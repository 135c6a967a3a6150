//! Elements from text. This takes variable time.

use super::QuadInt;
use crate::{Error, Ring};
use core::str::FromStr;
use crypto_bigint::{Choice, Int, Limb, Uint};

/// Reads an element as people type it, in **variable time**.
///
/// - One or two terms in either order (`7`, `-i`, `3+4w`, `4*w + 3`), or the two coefficients
///   (`3,4`). Parentheses may enclose the whole.
/// - The generator is `w` or `ω`, and also `i` for `m = -1`. Letter case does not matter.
/// - Numbers are decimal, or hexadecimal after `0x`, with `_` allowed after any digit. The minus
///   sign may be U+2212 or an en dash.
/// - White space may stand anywhere but inside a number.
///
/// ```
/// use qed_ct::{Eisenstein, Error, crypto_bigint::I64};
///
/// type Element = Eisenstein<{ I64::LIMBS }>;
/// assert_eq!("0x10ω − 3".parse(), Ok(Element::new(I64::from(-3), I64::from(16))));
/// assert_eq!("3+4i".parse::<Element>(), Err(Error::ImaginaryUnit));
/// ```
impl<R: Ring, const L: usize> FromStr for QuadInt<R, L> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut reader = Reader { rest: text, gaussian: R::RADICAND == -1 };
        reader.take(&['\u{feff}']);
        let enclosed = reader.take(&['(']);
        let [a, b] = reader.coefficients()?;
        if enclosed && !reader.take(&[')']) || !reader.rest.trim_start().is_empty() {
            return Err(reader.unexpected());
        }
        Ok(Self::new(a, b))
    }
}

struct Reader<'a> {
    rest: &'a str,
    gaussian: bool,
}

impl Reader<'_> {
    /// Skips white space, then one of `choices` if it is next.
    fn take(&mut self, choices: &[char]) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(choices).map(|rest| self.rest = rest).is_some()
    }

    /// The error for whatever comes next.
    fn unexpected(&self) -> Error {
        match self.rest.trim_start().chars().next() {
            None => Error::UnexpectedEnd,
            Some('.' | '/' | '⁄' | '¼'..='¾' | '⅐'..='⅞') => Error::Fraction,
            Some('i' | 'I') if !self.gaussian => Error::ImaginaryUnit,
            Some(c) => Error::UnexpectedCharacter(c),
        }
    }

    /// A sign, if one is next: true for minus.
    fn sign(&mut self) -> Option<bool> {
        let minus = self.take(&['-', '−', '–']);
        (minus || self.take(&['+'])).then_some(minus)
    }

    fn generator(&mut self) -> bool {
        self.take(&['w', 'W', 'ω', 'Ω']) || self.gaussian && self.take(&['i', 'I'])
    }

    fn times(&mut self) -> bool {
        self.take(&['*', '·', '×'])
    }

    fn coefficients<const L: usize>(&mut self) -> Result<[Int<L>; 2], Error> {
        let mut coefficients = [Int::ZERO; 2];
        let (first, power) = self.term(false)?;
        coefficients[power] = first;
        if power == 0 && self.take(&[',']) {
            let negative = self.sign() == Some(true);
            coefficients[1] = self.number(negative)?;
        } else if let Some(negative) = self.sign() {
            let (second, other_power) = self.term(negative)?;
            if other_power == power {
                return Err(Error::RepeatedTerm);
            }
            coefficients[other_power] = second;
        }
        Ok(coefficients)
    }

    /// A coefficient and its power of `w`. It may have a sign of its own, as in `3+-4*w`.
    fn term<const L: usize>(&mut self, negative: bool) -> Result<(Int<L>, usize), Error> {
        let negative = negative != (self.sign() == Some(true));
        if self.generator() {
            let one = if negative { Int::MINUS_ONE } else { Int::ONE };
            return Ok((if self.times() { self.number(negative)? } else { one }, 1));
        }
        let number = self.number(negative)?;
        match (self.times(), self.generator()) {
            (_, true) => Ok((number, 1)),
            (true, false) => Err(self.unexpected()),
            // Found here so that `1+2.5w` is a fraction, not a repeated term.
            (false, false) => match self.unexpected() {
                error @ (Error::Fraction | Error::ImaginaryUnit) => Err(error),
                _ => Ok((number, 0)),
            },
        }
    }

    /// Digits. It stops at the first one that overflows, so long input is refused quickly.
    fn number<const L: usize>(&mut self, negative: bool) -> Result<Int<L>, Error> {
        let too_wide = Error::TooWide { bits: Int::<L>::BITS };
        self.rest = self.rest.trim_start();
        let hex = self.rest.strip_prefix("0x").or_else(|| self.rest.strip_prefix("0X"));
        let (text, radix) = hex.map_or((self.rest, 10), |digits| (digits, 16));
        let rest = text.trim_start_matches(|c: char| c.is_digit(radix) || c == '_');
        if !text.starts_with(|c: char| c.is_digit(radix)) {
            self.rest = text;
            return Err(self.unexpected());
        }
        self.rest = rest;

        let digits = text[..text.len() - rest.len()].trim_start_matches(['0', '_']);
        let mut magnitude = Uint::<L>::ZERO;
        for digit in digits.chars().filter_map(|c| c.to_digit(radix)) {
            let mut carry = Limb::from_u32(digit);
            for limb in magnitude.as_mut_limbs() {
                (*limb, carry) = limb.carrying_mul_add(Limb::from_u32(radix), Limb::ZERO, carry);
            }
            if carry.0 != 0 {
                return Err(too_wide);
            }
        }
        let negative = Choice::from_u8_lsb(negative.into());
        Int::new_from_abs_sign(magnitude, negative).into_option().ok_or(too_wide)
    }
}
