//! Elements as text. This takes variable time.

use super::QuadInt;
use crate::{Error, Ring};
use core::fmt::{self, Write};
use crypto_bigint::{Int, Limb, NonZero, Word};

/// Decimal digits in a group: as many as a limb holds.
const GROUP_DIGITS: u32 = Word::MAX.ilog10();
const GROUP: NonZero<Limb> = NonZero::<Limb>::new_unwrap(Limb((10 as Word).pow(GROUP_DIGITS)));

/// Writes `x` in decimal, after `plus` unless it is negative.
fn write_decimal<const L: usize>(f: &mut impl Write, x: &Int<L>, plus: &str) -> fmt::Result {
    let (mut rest, negative) = x.abs_sign();
    f.write_str(if negative.to_bool() { "-" } else { plus })?;

    // A group takes more than half a limb off, so there are at most 2·L.
    let mut groups = [[0; L]; 2];
    let groups = groups.as_flattened_mut();
    let mut count = 0;
    while count == 0 || !rest.is_zero().to_bool() {
        let (quotient, group) = rest.div_rem_limb(GROUP);
        (rest, groups[count]) = (quotient, group.0);
        count += 1;
    }
    let mut width = 1;
    for group in groups[..count].iter().rev() {
        write!(f, "{group:0width$}")?;
        width = GROUP_DIGITS as usize;
    }
    Ok(())
}

/// Both terms in decimal: `-1+0*w`, or `-1+0*i` for `m = -1`.
///
/// **Variable time** in both coefficients.
impl<R: Ring, const L: usize> fmt::Display for QuadInt<R, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_decimal(f, &self.a(), "")?;
        write_decimal(f, &self.b(), "+")?;
        f.write_str(if R::RADICAND == -1 { "*i" } else { "*w" })
    }
}

/// Shows the value, in **variable time**.
impl<R: Ring, const L: usize> fmt::Debug for QuadInt<R, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "QuadInt<{}>({self})", R::RADICAND)
    }
}

impl<R: Ring, const L: usize> QuadInt<R, L> {
    /// The [`Display`](fmt::Display) text in a string of capacity `N`. **Variable time.**
    ///
    /// `N = 5·bits/8 + 6` is enough for every element with coefficients of `bits` bits.
    ///
    /// ```
    /// use qed_ct::{Kleinian, crypto_bigint::I64};
    ///
    /// let x = Kleinian::new(I64::from(13), I64::from(-5));
    /// assert_eq!(x.to_heapless_string::<46>()?, "13-5*w");
    /// # Ok::<(), qed_ct::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Capacity`] if the text is longer than `N` bytes.
    pub fn to_heapless_string<const N: usize>(&self) -> Result<heapless::String<N>, Error> {
        heapless::format!("{self}").map_err(|_| Error::Capacity)
    }
}
