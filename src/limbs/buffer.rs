//! Storage for digits, and access to it that cannot panic.

use super::{Digit, Pair, RADIX_BITS, WORD_BITS};
use core::ops::{Deref, DerefMut};
use zeroize::{DefaultIsZeroes, Zeroize};

/// The widest coefficient. It keeps a column, at most `10·B²` a term, below `2^15·B²`.
pub(crate) const MAX_BITS: usize = 32768;

/// The number of digits for `limbs` limbs, at most `2·limbs`. Call it in `const` blocks only.
#[allow(clippy::integer_division_remainder_used, reason = "evaluated at compile time")]
pub(crate) const fn digits(limbs: usize) -> usize {
    let bits = limbs * WORD_BITS as usize;
    assert!(0 < bits && bits <= MAX_BITS, "widths run from one limb to 32768 bits");
    bits / RADIX_BITS as usize + 1
}

/// What a buffer can hold.
pub(crate) trait Cell: DefaultIsZeroes {
    const ZERO: Self;
}

impl Cell for Digit {
    const ZERO: Self = 0;
}

impl DefaultIsZeroes for Pair {}

impl Cell for Pair {
    const ZERO: Self = Self::ZERO;
}

/// `K·digits(L)` digits. Stable Rust cannot compute an array's length, hence the nesting.
#[derive(Clone, Copy)]
pub(crate) struct Buffer<T, const L: usize, const K: usize>([[[T; L]; 2]; K]);

impl<T: Cell, const L: usize, const K: usize> Buffer<T, L, K> {
    pub const ZERO: Self = Self([[[T::ZERO; L]; 2]; K]);
    pub const LEN: usize = K * digits(L);

    #[inline(always)]
    pub const fn get(&self) -> &[T] {
        first(self.0.as_flattened().as_flattened(), Self::LEN)
    }

    #[inline(always)]
    pub const fn get_mut(&mut self) -> &mut [T] {
        first_mut(self.0.as_flattened_mut().as_flattened_mut(), Self::LEN)
    }
}

impl<T: Cell, const L: usize, const K: usize> Zeroize for Buffer<T, L, K> {
    /// Digit by digit, which inlines; the whole slice would be a slower call to `memset`.
    #[inline(always)]
    fn zeroize(&mut self) {
        self.get_mut().iter_mut().for_each(Zeroize::zeroize);
    }
}

/// A [`Buffer`] that is wiped when dropped.
pub(crate) struct Scratch<T: Cell, const L: usize, const K: usize>(Buffer<T, L, K>);

/// Scratch for an element with `L`-limb coefficients.
pub(crate) type Single<const L: usize> = Scratch<Pair, L, 1>;

/// Scratch for a product of two such elements.
pub(crate) type Double<const L: usize> = Scratch<Pair, L, 2>;

impl<T: Cell, const L: usize, const K: usize> Scratch<T, L, K> {
    #[inline(always)]
    pub const fn new() -> Self {
        Self(Buffer::ZERO)
    }
}

impl<T: Cell, const L: usize, const K: usize> Deref for Scratch<T, L, K> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        self.0.get()
    }
}

impl<T: Cell, const L: usize, const K: usize> DerefMut for Scratch<T, L, K> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        self.0.get_mut()
    }
}

impl<T: Cell, const L: usize, const K: usize> Drop for Scratch<T, L, K> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.zeroize();
    }
}

/// `xs[i]`, or zero past the end.
#[inline(always)]
pub(crate) const fn at<T: Cell>(xs: &[T], i: usize) -> T {
    if i < xs.len() { xs[i] } else { T::ZERO }
}

/// The digit `depth` places below the top one, or zero past the end.
#[inline(always)]
pub(crate) const fn from_top<T: Cell>(xs: &[T], depth: usize) -> T {
    at(xs, xs.len().wrapping_sub(depth + 1))
}

/// `xs[i] = x`, or nothing past the end.
#[inline(always)]
pub(crate) const fn put<T: Cell>(xs: &mut [T], i: usize, x: T) {
    if i < xs.len() {
        xs[i] = x;
    }
}

/// At most `count` digits from the start.
#[inline(always)]
pub(crate) const fn first<T>(xs: &[T], count: usize) -> &[T] {
    if let Some((start, _)) = xs.split_at_checked(count) { start } else { xs }
}

/// At most `count` digits from the start.
#[inline(always)]
pub(crate) const fn first_mut<T>(xs: &mut [T], count: usize) -> &mut [T] {
    let count = if count < xs.len() { count } else { xs.len() };
    if let Some((start, _)) = xs.split_at_mut_checked(count) { start } else { &mut [] }
}

/// All but the first `count` digits.
#[inline(always)]
pub(crate) const fn skip<T>(xs: &[T], count: usize) -> &[T] {
    if let Some((_, rest)) = xs.split_at_checked(count) { rest } else { &[] }
}
