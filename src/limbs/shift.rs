//! Sizes, and shifts by secret amounts.

use super::buffer::{from_top, put};
use super::contract::{is_tidy, is_within};
use super::linear::centre_top;
use super::loops::{for_columns, for_range};
use super::mask::{Mask, Veil};
use super::pair::{Pair, Sum};
use super::platform::{HAS_SPLIT_WORDS, SHIFTS_BY_MULTIPLYING};
use super::short::shl_short;
use super::word::{Digit, RADIX_BITS, RADIX_MASK, WORD_BITS, bit_width, mul};
use core::cell::Cell;
use core::hint::black_box;
use crypto_bigint::Word;

const RADIX: Digit = RADIX_BITS as Digit;

/// `2^bits` for a secret `bits <= RADIX_BITS`.
#[derive(Clone, Copy)]
struct Power {
    bits: u32,
    value: Digit,
}

impl Power {
    #[inline(always)]
    pub const fn new(bits: u32) -> Self {
        debug_assert!(bits <= RADIX_BITS);
        let value = if HAS_SPLIT_WORDS {
            black_box(shl_short(1, bits >> 1)) * black_box(shl_short(1, bits - (bits >> 1)))
        } else {
            1 << bits
        };
        Self { bits, value: black_box(value) }
    }

    /// `x·2^bits` as a lower digit and what it carries.
    #[inline(always)]
    const fn split(self, x: Pair) -> (Pair, Pair) {
        if SHIFTS_BY_MULTIPLYING {
            // Seven and one more bits put the boundary between the two words of the product.
            let (a, b) = (mul(x.a << 7, 2 * self.value), mul(x.b << 7, 2 * self.value));
            let low = Pair { a: (a as Word >> 8) as Digit, b: (b as Word >> 8) as Digit };
            (low, Sum { a, b }.high())
        } else {
            (x.shl(self.bits).low(), x.shr(RADIX_BITS - self.bits))
        }
    }
}

/// The least `s` with both coefficients in `[-2^s, 2^s)`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn size(x: &[Pair]) -> u32 {
    debug_assert!(is_tidy(x));
    let sign = from_top(x, 0).shr(WORD_BITS - 1);
    let (veil, mut leading, mut below) = (Veil::new(), 0, 0);
    for_range!(i in 0, x.len() => {
        let bits = (x[i].a ^ sign.a | x[i].b ^ sign.b) & RADIX_MASK;
        let significant = veil.negative(-bits);
        leading = significant.select(bits, leading);
        below = significant.select(i as Digit * RADIX, below);
    });
    below as u32 + bit_width(leading)
}

/// The bits from `2^-bits` up of `x / (B^len / 2)`, a fraction in `[-1, 1)`; `bits < WORD_BITS`.
#[inline(always)]
pub(crate) const fn leading(x: &[Pair], bits: u32) -> Pair {
    debug_assert!(is_tidy(x) && bits < WORD_BITS);
    let spare = WORD_BITS - RADIX_BITS;
    from_top(x, 0).shl(spare).add(from_top(x, 1).shr(RADIX_BITS - spare)).shr(WORD_BITS - 1 - bits)
}

/// The number of bits in `len` digits.
#[inline(always)]
pub(crate) const fn capacity(len: usize) -> u32 {
    len as u32 * RADIX_BITS
}

/// The largest power of two below `len`, for `len >= 2`.
#[inline(always)]
const fn longest_stride(len: usize) -> usize {
    debug_assert!(len >= 2);
    let mut stride = 1;
    while 2 * stride < len {
        stride *= 2;
    }
    stride
}

/// Sets every digit to `fill` if `moved` is true.
#[inline(always)]
const fn fill_if(moved: Mask, x: &[Cell<Pair>], fill: Pair) {
    for_range!(i in 0, x.len() => { x[i].replace(Pair::select(moved, fill, x[i].get())); });
}

/// Takes `stride` digits off `amount` if it has that many, and tells whether it did.
#[inline(always)]
const fn take(amount: &mut u32, stride: usize) -> Mask {
    let bits = capacity(stride) as Digit;
    let enough = Mask::negative(bits - 1 - *amount as Digit);
    *amount -= enough.keep(bits) as u32;
    enough
}

/// `x <<= amount`, modulo `B^len`, for `amount < capacity(len)`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn shl(x: &mut [Pair], mut amount: u32) {
    debug_assert!(is_tidy(x) && amount < capacity(x.len()));
    let longest = longest_stride(x.len());
    for_columns!(stage in longest.trailing_zeros() as usize + 1 => {
        let stride = longest >> stage;
        let moved = take(&mut amount, stride);
        let cells = Cell::from_mut(&mut *x).as_slice_of_cells();
        let Some((filled, mut to)) = cells.split_at_checked(stride) else { return };
        let mut from = cells.split_at(to.len()).0;
        while let ([to_rest @ .., target], [from_rest @ .., source]) = (to, from) {
            target.replace(Pair::select(moved, source.get(), target.get()));
            (to, from) = (to_rest, from_rest);
        }
        fill_if(moved, filled, Pair::ZERO);
    });
    shl_bits(x, amount);
}

/// `x <<= bits`, modulo `B^len`, for `bits < RADIX_BITS`. The top digit may be unsigned.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn shl_bits(x: &mut [Pair], bits: u32) {
    debug_assert!(is_within(x, 1) && bits < RADIX_BITS);
    let (power, mut carry) = (Power::new(bits), Pair::ZERO);
    for_range!(i in 0, x.len() => {
        let (low, high) = power.split(x[i]);
        (x[i], carry) = (low.add(carry), high);
    });
    centre_top(x);
}

/// `x >>= amount`, rounding down, for `amount < capacity(limit)`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn shr(x: &mut [Pair], mut amount: u32, limit: usize) {
    debug_assert!(is_tidy(x) && amount < capacity(limit));
    // Every digit is unsigned while they move.
    let fill = from_top(x, 0).shr(WORD_BITS - 1).low();
    put(x, x.len() - 1, from_top(x, 0).low());
    let longest = longest_stride(limit);
    for_columns!(stage in longest.trailing_zeros() as usize + 1 => {
        let stride = longest >> stage;
        let moved = take(&mut amount, stride);
        let cells = Cell::from_mut(&mut *x).as_slice_of_cells();
        let (to, filled) = cells.split_at(cells.len().saturating_sub(stride));
        let from = cells.split_at(filled.len()).1;
        for_range!(i in 0, if to.len() < from.len() { to.len() } else { from.len() } => {
            to[i].replace(Pair::select(moved, from[i].get(), to[i].get()));
        });
        fill_if(moved, filled, fill);
    });
    centre_top(x);
    shr_bits(x, amount);
}

/// `x >>= bits`, rounding down, for `bits < RADIX_BITS`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn shr_bits(x: &mut [Pair], bits: u32) {
    debug_assert!(is_tidy(x) && bits < RADIX_BITS);
    let power = Power::new(RADIX_BITS - bits);
    // From the top down. The top digit keeps its sign.
    let (mut rest, mut above) = (x, Pair::ZERO);
    while let [below @ .., digit] = rest {
        let (low, high) = power.split(*digit);
        (*digit, above, rest) = (high.add(above), low, below);
    }
}

/// [`shl`] in one copy for all widths, for callers that are not hot.
#[inline(never)]
pub(crate) const fn shl_cold(x: &mut [Pair], amount: u32) {
    shl(x, amount);
}

/// [`shr`] in one copy for all widths, for callers that are not hot.
#[inline(never)]
pub(crate) const fn shr_cold(x: &mut [Pair], amount: u32, limit: usize) {
    shr(x, amount, limit);
}
