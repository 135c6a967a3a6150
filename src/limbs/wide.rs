//! Unsigned arithmetic on full words, in the radix `WORD = 2^Word::BITS`.
//!
//! Numbers are little-endian slices. Lengths and indices are public, and every word is secret.

use super::platform::{MULTIPLIES_BY_HALVES, Multiplier, add_words, mul_add_words};
use core::ops::{Deref, DerefMut};
use crypto_bigint::Word;

/// `N + 1 + min(N, M)` words, zero at first and wiped when dropped. Stable Rust cannot compute an
/// array's length, so they lie in `K` times `N`: 2 is enough if `M < N`, and 3 always.
pub(crate) struct Words<const N: usize, const M: usize, const K: usize>([[Word; N]; K]);

/// `N + 1` words.
pub(crate) type Extended<const N: usize> = Words<N, 0, 2>;

impl<const N: usize, const M: usize, const K: usize> Words<N, M, K> {
    pub const LEN: usize = N + 1 + if M < N { M } else { N };

    #[inline(always)]
    pub const fn new() -> Self {
        Self([[0; N]; K])
    }
}

impl<const N: usize, const M: usize, const K: usize> Deref for Words<N, M, K> {
    type Target = [Word];

    #[inline(always)]
    fn deref(&self) -> &[Word] {
        &self.0.as_flattened()[..Self::LEN]
    }
}

impl<const N: usize, const M: usize, const K: usize> DerefMut for Words<N, M, K> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Word] {
        &mut self.0.as_flattened_mut()[..Self::LEN]
    }
}

impl<const N: usize, const M: usize, const K: usize> Drop for Words<N, M, K> {
    #[inline(always)]
    fn drop(&mut self) {
        // Volatile writes would also keep every earlier store, of words that could stay in
        // registers.
        self.fill(0);
        zeroize::optimization_barrier(self);
    }
}

const _: () = assert!(core::mem::needs_drop::<Extended<1>>(), "not wiped");

/// `xs[i]`, or zero past the end.
#[inline(always)]
pub(crate) const fn word(xs: &[Word], i: usize) -> Word {
    if i < xs.len() { xs[i] } else { 0 }
}

/// `words[i] = x`. Checked builds assert that there is such a word.
#[inline(always)]
pub(crate) fn set(words: &mut [Word], i: usize, x: Word) {
    debug_assert!(i < words.len(), "the buffer is too short");
    if let Some(word) = words.get_mut(i) {
        *word = x;
    }
}

/// `xs[start..]`, or nothing past the end.
#[inline(always)]
pub(crate) fn tail(xs: &mut [Word], start: usize) -> &mut [Word] {
    xs.get_mut(start..).unwrap_or_default()
}

/// A bound on what [`high_estimate`] lacks.
pub(crate) const HIGH_ERROR: Word = if Word::BITS == 64 { 2 << (Word::BITS >> 1) } else { 1 };

/// At most `x·y/WORD`, and less by under [`HIGH_ERROR`].
///
/// With 64-bit words, the product of the upper halves is close enough.
#[inline(always)]
pub(crate) const fn high_estimate(x: Word, y: Word) -> Word {
    const HALF: u32 = Word::BITS >> 1;
    if Word::BITS == 64 {
        mul_add_words(x >> HALF, y >> HALF, 0, 0).0
    } else {
        mul_add_words(x, y, 0, 0).1
    }
}

/// Adds `xs·y + carry` to `sum`, as far as the shorter slice reaches, and returns the next carry.
#[inline(always)]
pub(crate) fn add_product(sum: &mut [Word], xs: &[Word], y: Word, carry: Word) -> Word {
    #[inline(always)]
    fn inlined(sum: &mut [Word], xs: &[Word], y: Word, mut carry: Word) -> Word {
        let y = Multiplier::new(y);
        for (sum, &x) in sum.iter_mut().zip(xs) {
            (*sum, carry) = y.mul_add(x, *sum, carry);
        }
        carry
    }
    #[inline(never)]
    fn shared(sum: &mut [Word], xs: &[Word], y: Word, carry: Word) -> Word {
        inlined(sum, xs, y, carry)
    }
    // A product from halves is so long that the callers share one loop.
    if MULTIPLIES_BY_HALVES { shared(sum, xs, y, carry) } else { inlined(sum, xs, y, carry) }
}

/// Replaces each word `x` at index `i` by the sum of `terms(i, x)`, with carries. Returns the last.
#[inline(always)]
pub(crate) fn add_with(
    xs: &mut [Word],
    mut carry: Word,
    terms: impl Fn(usize, Word) -> (Word, Word),
) -> Word {
    for (i, x) in xs.iter_mut().enumerate() {
        let (left, right) = terms(i, *x);
        (*x, carry) = add_words(left, right, carry);
    }
    carry
}

#[test]
fn the_estimate_is_close() {
    let half = 1 << (Word::BITS / 2);
    let edges = [0, 1, half - 1, half, half + 1, Word::MAX / 3, Word::MAX - half, Word::MAX];
    for (x, y) in edges.iter().flat_map(|&x| edges.map(|y| (x, y))) {
        let lack = x.carrying_mul(y, 0).1.checked_sub(high_estimate(x, y));
        assert!(lack.is_some_and(|lack| lack < HIGH_ERROR));
    }
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "the scan needs Linux")]
fn nothing_stays_on_the_stack() {
    crate::oracle::stack::assert_wipes(|secret| {
        let mut words = Extended::<256>::new();
        words.iter_mut().zip(secret).for_each(|(x, &byte)| *x = byte.into());
        core::hint::black_box(&mut words);
    });
}
