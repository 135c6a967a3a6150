//! Storage for digits, and access to it that cannot panic.

use super::pair::Pair;
use super::word::{RADIX_BITS, WORD_BITS};

/// The widest coefficient.
pub(super) const MAX_BITS: usize = 32768;

/// A term of a column is at most this many times `B²`.
pub(super) const TERM_LIMIT: usize = 20;

// A double word holds less than 2^15·B².
const _: () = assert!(TERM_LIMIT * (digits(crypto_bigint::nlimbs(MAX_BITS as u32)) + 2) < 1 << 15);

/// The number of digits for `limbs` limbs, at most `2·limbs`. Call it in `const` blocks only.
#[allow(clippy::integer_division_remainder_used, reason = "evaluated at compile time")]
pub(crate) const fn digits(limbs: usize) -> usize {
    let bits = limbs * WORD_BITS as usize;
    assert!(0 < bits && bits <= MAX_BITS, "widths run from one limb to 32768 bits");
    bits / RADIX_BITS as usize + 1
}

/// `K·digits(L)` stored digits. Stable Rust cannot compute an array's length, hence the nesting.
#[derive(Clone, Copy)]
pub(crate) struct Buffer<const L: usize, const K: usize>([[[Pair; L]; 2]; K]);

impl<const L: usize, const K: usize> Buffer<L, K> {
    pub const ZERO: Self = Self([[[Pair::ZERO; L]; 2]; K]);
    const LEN: usize = K * digits(L);

    #[inline(always)]
    pub const fn get(&self) -> &[Pair] {
        first(self.0.as_flattened().as_flattened(), Self::LEN)
    }

    #[inline(always)]
    pub const fn get_mut(&mut self) -> &mut [Pair] {
        first_mut(self.0.as_flattened_mut().as_flattened_mut(), Self::LEN)
    }
}

/// `xs[i]`, or zero past the end.
#[inline(always)]
pub(crate) const fn at(xs: &[Pair], i: usize) -> Pair {
    if i < xs.len() { xs[i] } else { Pair::ZERO }
}

/// The digit `depth` places below the top one, or zero past the end.
#[inline(always)]
pub(crate) const fn from_top(xs: &[Pair], depth: usize) -> Pair {
    at(xs, xs.len().wrapping_sub(depth + 1))
}

/// `xs[i] = x`, or nothing past the end.
#[inline(always)]
pub(crate) const fn put(xs: &mut [Pair], i: usize, x: Pair) {
    if i < xs.len() {
        xs[i] = x;
    }
}

/// At most `count` digits from the start.
#[inline(always)]
pub(crate) const fn first(xs: &[Pair], count: usize) -> &[Pair] {
    if let Some((start, _)) = xs.split_at_checked(count) { start } else { xs }
}

/// At most `count` digits from the start.
#[inline(always)]
pub(crate) const fn first_mut(xs: &mut [Pair], count: usize) -> &mut [Pair] {
    let count = if count < xs.len() { count } else { xs.len() };
    if let Some((start, _)) = xs.split_at_mut_checked(count) { start } else { &mut [] }
}

/// All but the first `count` digits.
#[inline(always)]
pub(crate) const fn skip(xs: &[Pair], count: usize) -> &[Pair] {
    if let Some((_, rest)) = xs.split_at_checked(count) { rest } else { &[] }
}

/// All but the first `count` digits.
#[inline(always)]
pub(crate) fn skip_mut(xs: &mut [Pair], count: usize) -> &mut [Pair] {
    xs.get_mut(count..).unwrap_or_default()
}

#[test]
fn digits_are_the_fewest_with_a_byte_to_spare() {
    for limbs in 1..=MAX_BITS / WORD_BITS as usize {
        let spare = digits(limbs) * RADIX_BITS as usize - limbs * WORD_BITS as usize;
        assert!((8..=RADIX_BITS as usize).contains(&spare) && digits(limbs) <= 2 * limbs);
    }
}
