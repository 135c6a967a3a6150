//! Wide signed arithmetic and masks: the only place that knows limb tricks.
//!
//! A number is a little-endian slice of signed words, the *digits*, in radix
//! `B = 2^RADIX_BITS`, eight bits short of a word. The spare bits let a digit be negative, let
//! small multiples be added with no carry, and let a column of products sum in one double word.
//! So nothing here needs a carry flag or a comparison, which compilers turn into branches.
//! Work with no use for spare bits is on full words, in [`wide`] and [`whole`].
//!
//! Invariants, which checked builds assert with the help of [`contract`]:
//! 1. A slice is *tidy* when its top digit is in `[-B/2, B/2)` and the others are in `[0, B)`.
//!    Functions take and return tidy slices unless they say otherwise.
//! 2. `digits(L)` digits hold `L` limbs and at least eight more bits.
//! 3. Slice lengths, indices and the [`Form`] are public. Every digit is secret.
//! 4. Nothing panics: reads past the end give zero, and writes there are dropped.
//!
//! [`platform`] holds what depends on the core or on the optimisation level. For speed the kernels
//! are inlined, so that lengths and the ring become constants. Otherwise one copy serves all.

mod buffer;
pub(crate) mod contract;
mod convert;
mod linear;
mod loops;
mod mask;
mod matrix;
mod norm;
mod pair;
mod platform;
mod product;
#[cfg(test)]
mod proof;
mod quotient;
mod reciprocal;
mod scratch;
mod shift;
mod short;
pub(crate) mod whole;
pub(crate) mod wide;
mod word;

pub(crate) use buffer::{Buffer, at, digits, first_mut, from_top, put, skip, skip_mut};
pub(crate) use convert::{
    Coefficients, pack, pack_norm, read_be_bytes, unpack, unpack_unsigned, write_be_bytes,
};
pub(crate) use linear::{
    add_small, are_positive, clear_if, copy, is_nonzero, make_nonzero, scale, sub_multiple, swap_if,
};
pub(crate) use loops::for_range;
pub(crate) use mask::{Mask, Veil, max};
pub(crate) use matrix::apply;
pub(crate) use norm::{are_positive_in_norms, norm};
pub(crate) use pair::{Form, Pair};
pub(crate) use platform::{CopyFor, Specialised};
pub(crate) use product::{high_product, product, sub_product, sub_product_cold};
pub(crate) use quotient::{DIVIDEND_SPARE, estimate_quotient, estimate_quotient_cold};
pub(crate) use scratch::with_scratch;
pub(crate) use shift::{capacity, leading, shl_bits, shl_cold, shr_bits, shr_cold, size};
pub(crate) use short::{mul_short, mul_shr, shl_short, shr_long, shr_short, shr_short_pair};
pub(crate) use word::{Digit, RADIX_BITS, WORD_BITS, top_bit};
