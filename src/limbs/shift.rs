//! Sizes, and shifts by secret amounts.

use super::*;
use core::hint::black_box;

const RADIX: Digit = RADIX_BITS as Digit;

/// `2^bits` for a secret `bits <= RADIX_BITS`.
///
/// Digits are shifted by multiplying with it where a shift would be doubtful: x86 compilers make
/// vector shifts, whose counts Valgrind cannot follow, and 32-bit cores may branch in a 64-bit one.
#[derive(Clone, Copy)]
pub(crate) struct Power {
    bits: u32,
    value: Digit,
}

impl Power {
    pub const ONE: Self = Self { bits: 0, value: 1 };

    #[inline(always)]
    pub const fn new(bits: u32) -> Self {
        let value = if WORD_BITS > usize::BITS {
            black_box(shl_short(1, bits >> 1)) * black_box(shl_short(1, bits - (bits >> 1)))
        } else {
            1 << bits
        };
        Self { bits, value: black_box(value) }
    }

    /// `x·2^bits`, modulo the word size.
    #[inline(always)]
    pub const fn times(self, x: Pair) -> Pair {
        Pair { a: x.a.wrapping_mul(self.value), b: x.b.wrapping_mul(self.value) }
    }

    /// `x·2^bits` as a lower digit and what it carries.
    #[inline(always)]
    const fn split(self, x: Pair) -> (Pair, Pair) {
        if WORD_BITS == 64 || cfg!(any(target_arch = "x86", target_arch = "x86_64")) {
            let product = Sum { a: mul(x.a, self.value), b: mul(x.b, self.value) };
            (product.wrap().low(), product.shr(RADIX_BITS).wrap())
        } else {
            (self.times(x).low(), x.shr(RADIX_BITS - self.bits))
        }
    }
}

/// The least `s` with both coefficients in `[-2^s, 2^s)`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn size(x: &[Pair]) -> u32 {
    let sign = from_top(x, 0).shr(WORD_BITS - 1);
    let (mut leading, mut below) = (0, 0);
    for_range!(i in 0, x.len() => {
        let bits = (x[i].a ^ sign.a | x[i].b ^ sign.b) & RADIX_MASK;
        let significant = Mask::negative(-bits);
        leading = significant.select(bits, leading);
        below = significant.select(i as Digit * RADIX, below);
    });
    below as u32 + bit_width(leading)
}

/// The bits from `2^-bits` up of `x / (B^len / 2)`, a fraction in `[-1, 1)`; `bits < WORD_BITS`.
#[inline(always)]
pub(crate) const fn leading(x: &[Pair], bits: u32) -> Pair {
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
    let mut stride = 1;
    while 2 * stride < len {
        stride *= 2;
    }
    stride
}

/// `x[i] = other` if `moved` is true.
#[inline(always)]
const fn replace_if(moved: Mask, x: &mut [Pair], i: usize, other: Pair) {
    put(x, i, Pair::select(moved, other, at(x, i)));
    keep_in_order();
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
    let longest = longest_stride(x.len());
    for_columns!(stage in longest.trailing_zeros() as usize + 1 => {
        let stride = longest >> stage;
        let moved = take(&mut amount, stride);
        let mut i = x.len();
        while i > stride {
            i -= 1;
            replace_if(moved, x, i, at(x, i - stride));
        }
        for_range!(j in 0, i => { replace_if(moved, x, j, Pair::ZERO) });
    });
    shl_bits(x, amount);
}

/// `x <<= bits`, modulo `B^len`, for `bits < RADIX_BITS`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn shl_bits(x: &mut [Pair], bits: u32) {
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
    // Every digit is unsigned while they move.
    let fill = from_top(x, 0).shr(WORD_BITS - 1).low();
    put(x, x.len() - 1, from_top(x, 0).low());
    let longest = longest_stride(limit);
    for_columns!(stage in longest.trailing_zeros() as usize + 1 => {
        let stride = longest >> stage;
        let (moved, kept) = (take(&mut amount, stride), x.len().saturating_sub(stride));
        for_range!(i in 0, kept => { replace_if(moved, x, i, at(x, i + stride)) });
        for_range!(i in kept, x.len() => { replace_if(moved, x, i, fill) });
    });
    centre_top(x);
    shr_bits(x, amount);
}

/// `x >>= bits`, rounding down, for `bits < RADIX_BITS`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn shr_bits(x: &mut [Pair], bits: u32) {
    let power = Power::new(RADIX_BITS - bits);
    let mut carry = power.split(at(x, 0)).1;
    for_range!(i in 0, x.len() => {
        let (low, high) = power.split(at(x, i + 1));
        (x[i], carry) = (low.add(carry), high);
    });
}
