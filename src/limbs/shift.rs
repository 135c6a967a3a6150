//! Sizes, and shifts by secret amounts.

use super::*;

const RADIX: Digit = RADIX_BITS as Digit;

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
            put(x, i, Pair::select(moved, at(x, i - stride), at(x, i)));
        }
        for_range!(j in 0, i => { put(x, j, Pair::select(moved, Pair::ZERO, at(x, j))) });
    });
    shl_bits(x, amount);
}

/// `x <<= bits`, modulo `B^len`, for `bits < RADIX_BITS`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn shl_bits(x: &mut [Pair], bits: u32) {
    let mut carry = Pair::ZERO;
    for_range!(i in 0, x.len() => {
        (x[i], carry) = (x[i].shl(bits).low().add(carry), x[i].shr(RADIX_BITS - bits));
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
        for_range!(i in 0, kept => { put(x, i, Pair::select(moved, at(x, i + stride), at(x, i))) });
        for_range!(i in kept, x.len() => { x[i] = Pair::select(moved, fill, x[i]) });
    });
    centre_top(x);
    shr_bits(x, amount);
}

/// `x >>= bits`, rounding down, for `bits < RADIX_BITS`.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn shr_bits(x: &mut [Pair], bits: u32) {
    for_range!(i in 0, x.len() => {
        x[i] = x[i].shr(bits).add(at(x, i + 1).shl(RADIX_BITS - bits).low());
    });
}
