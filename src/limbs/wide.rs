//! Unsigned arithmetic on full words, in radix `B = 2^Word::BITS`.
//!
//! Numbers are little-endian slices. Lengths and indices are public, and every word is secret.
//! A carry is the upper word of a double-word sum, because on small cores a comparison can
//! become a branch.

use super::Digit;
use super::platform::{HAS_ADD_WITH_CARRY, MULTIPLIES_BY_HALVES, UNROLLED};
use core::ops::{Deref, DerefMut};
use crypto_bigint::{WideWord, Word};

/// Whether to write short loops out. Products from halves are too long for that to pay.
pub(crate) const UNROLL: bool = UNROLLED != 0;

/// `for $i in 0..$count`, with a constant `$count`. Short loops are written out if [`UNROLL`] says
/// so, because LLVM will not unroll a loop whose inner loop changes length.
macro_rules! for_words {
    ($i:ident in 2 => $body:expr) => {
        for_words!(@up to 2, $i, 2, $body, 0 1)
    };
    ($i:ident in $count:expr => $body:expr) => {
        for_words!(@up to 18, $i, $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17)
    };
    (@up to $most:literal, $i:ident, $count:expr, $body:expr, $($index:literal)*) => {
        if const { $crate::limbs::wide::UNROLL && $count <= $most } {
            $(if const { $index < $count } {
                let $i: usize = $index;
                $body;
            })*
        } else {
            for $i in 0..$count {
                $body;
            }
        }
    };
}
pub(crate) use for_words;

/// `N + 1 + min(N, M)` words, zero at first and wiped when dropped. Stable Rust cannot compute an
/// array's length, so they lie in `K` times `N`: 2 is enough if `M < N`, and 3 always.
pub(crate) struct Words<const N: usize, const M: usize, const K: usize>([[Word; N]; K]);

/// `N + 1` words.
pub(crate) type Extended<const N: usize> = Words<N, 0, 2>;

impl<const N: usize, const M: usize, const K: usize> Words<N, M, K> {
    pub const LEN: usize = N + 1 + if M < N { M } else { N };

    #[inline(always)]
    pub fn new() -> Self {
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
        // Volatile writes would also keep every earlier store, of words that could stay in registers.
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

/// `xs[start..]`, or nothing past the end.
#[inline(always)]
pub(crate) fn tail(xs: &mut [Word], start: usize) -> &mut [Word] {
    xs.get_mut(start..).unwrap_or_default()
}

/// The low and high words of `x + y + carry`, for a carry of 0 or 1.
#[inline(always)]
pub(crate) const fn add(x: Word, y: Word, carry: Word) -> (Word, Word) {
    debug_assert!(carry <= 1);
    if MULTIPLIES_BY_HALVES {
        // LLVM makes a wide sum's carry a comparison, which is a branch on Cortex-M0.
        let sum = x.wrapping_add(y).wrapping_add(carry);
        return (sum, (x & y | (x | y) & !sum) >> (Word::BITS - 1));
    }
    split(x as WideWord + y as WideWord + carry as WideWord)
}

/// The low and high words of `x·y + a + b`, which is at most `B² - 1`.
#[inline(always)]
pub(crate) const fn mul_add(x: Word, y: Word, a: Word, b: Word) -> (Word, Word) {
    if MULTIPLIES_BY_HALVES {
        mul_add_by_halves(x, y, a, b)
    } else if HAS_ADD_WITH_CARRY {
        let (low, high) = split(x as WideWord * y as WideWord);
        let (low, first) = low.overflowing_add(a);
        let high = high + first as Word;
        let (low, second) = low.overflowing_add(b);
        (low, high + second as Word)
    } else {
        split(x as WideWord * y as WideWord + a as WideWord + b as WideWord)
    }
}

/// A bound on what [`high_estimate`] lacks.
pub(crate) const HIGH_ERROR: Word = if Word::BITS == 64 { 2 << (Word::BITS >> 1) } else { 1 };

/// At most `x·y/B`, and less by under [`HIGH_ERROR`]. Long words can spare their low halves.
#[inline(always)]
pub(crate) const fn high_estimate(x: Word, y: Word) -> Word {
    const HALF: u32 = Word::BITS >> 1;
    if Word::BITS == 64 { mul_add(x >> HALF, y >> HALF, 0, 0).0 } else { mul_add(x, y, 0, 0).1 }
}

/// Adds `xs·y + carry` to `sum`, as far as the shorter slice reaches, and returns the next carry.
#[inline(always)]
pub(crate) fn add_product(sum: &mut [Word], xs: &[Word], y: Word, carry: Word) -> Word {
    #[inline(always)]
    fn inlined(sum: &mut [Word], xs: &[Word], y: Word, mut carry: Word) -> Word {
        for (sum, &x) in sum.iter_mut().zip(xs) {
            (*sum, carry) = mul_add(x, y, *sum, carry);
        }
        carry
    }
    #[inline(never)]
    fn shared(sum: &mut [Word], xs: &[Word], y: Word, carry: Word) -> Word {
        inlined(sum, xs, y, carry)
    }
    if UNROLL { inlined(sum, xs, y, carry) } else { shared(sum, xs, y, carry) }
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
        (*x, carry) = add(left, right, carry);
    }
    carry
}

#[inline(always)]
const fn split(x: WideWord) -> (Word, Word) {
    (x as Word, (x >> Word::BITS) as Word)
}

/// [`mul_add`] in radix `√B`: each line is one such sum of half words, so it fits a word.
#[inline(always)]
pub(super) const fn mul_add_by_halves(x: Word, y: Word, a: Word, b: Word) -> (Word, Word) {
    const HALF: u32 = Word::BITS >> 1;
    const LOW: Word = (1 << HALF) - 1;
    let (x0, y0) = ((x & LOW) as Digit, (y & LOW) as Digit);
    let (x1, y1) = ((x >> HALF) as Digit, (y >> HALF) as Digit);
    let first = x0.wrapping_mul(y0) as Word + (a & LOW) + (b & LOW);
    let second = x0.wrapping_mul(y1) as Word + (first >> HALF) + (a >> HALF);
    // The third sum has `second & LOW` in it, and its low half is the high half of `low`. This has
    // the same high half, but LLVM does not recognise it and make a long multiplication of it.
    let low = ((x as Digit).wrapping_mul(y as Digit) as Word).wrapping_add(a).wrapping_add(b);
    let third = x1.wrapping_mul(y0) as Word + (!low >> HALF) + (b >> HALF);
    let fourth = x1.wrapping_mul(y1) as Word + (second >> HALF) + (third >> HALF);
    (low, fourth)
}

#[test]
fn halves_give_the_exact_sum_and_the_estimate_is_close() {
    let half = 1 << (Word::BITS / 2);
    let edges = [0, 1, half - 1, half, half + 1, Word::MAX / 3, Word::MAX - half, Word::MAX];
    for (x, y) in edges.iter().flat_map(|&x| edges.map(|y| (x, y))) {
        let lack = split(WideWord::from(x) * WideWord::from(y)).1.checked_sub(high_estimate(x, y));
        assert!(lack.is_some_and(|lack| lack < HIGH_ERROR));
        for (a, b) in edges.iter().flat_map(|&a| edges.map(|b| (a, b))) {
            let exact =
                WideWord::from(x) * WideWord::from(y) + WideWord::from(a) + WideWord::from(b);
            assert_eq!(mul_add_by_halves(x, y, a, b), split(exact));
        }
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
