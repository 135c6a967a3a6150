//! Montgomery's product by columns, for a core whose additions take a carry flag.
//!
//! There, a row of products needs two chains of carries, which share the one flag. A column needs
//! one: each product goes into a sum of three words. `limbs/modular.rs` has the twin by rows.
//!
//! Every index is in range, but a build for size cannot see that. `word` and `set` keep a panic
//! path out of the C library.

use super::unroll::for_words;
use crate::limbs::wide::{set, word};
use core::hint::black_box;
use crypto_bigint::{WideWord, Word};

/// A sum of fewer than `2^Word::BITS` products.
#[derive(Clone, Copy)]
struct Sum {
    /// The lowest comes first.
    words: [Word; 3],
    /// The third word of a product. If LLVM knew it to be zero, it would save the carries into that
    /// word and add them two at a time.
    hidden_zero: Word,
}

impl Sum {
    #[inline(always)]
    fn add(&mut self, other: [Word; 3]) {
        let (low, carry) = self.words[0].overflowing_add(other[0]);
        let (middle, carry) = self.words[1].carrying_add(other[1], carry);
        let (high, lost) = self.words[2].carrying_add(other[2], carry);
        debug_assert!(!lost);
        self.words = [low, middle, high];
    }

    #[inline(always)]
    fn add_product(&mut self, x: Word, y: Word) {
        let product = x as WideWord * y as WideWord;
        self.add([product as Word, (product >> Word::BITS) as Word, self.hidden_zero]);
    }

    /// Takes the lowest word out, and moves the others down.
    #[inline(always)]
    fn shift(&mut self) -> Word {
        let [low, middle, high] = self.words;
        self.words = [middle, high, 0];
        low
    }
}

/// An odd modulus `p`, with `-1/p` modulo the word size and room for a multiple of `p`.
///
/// Each product is divided by `R = 2^(N·Word::BITS)` modulo `p`. It replaces `x`, but for a carry
/// that is returned, and with that it is below `R + p`.
pub(crate) struct ByColumns<'a, const N: usize> {
    pub p: &'a [Word; N],
    pub inverse: Word,
    pub multiple: &'a mut [Word; N],
}

impl<const N: usize> ByColumns<'_, N> {
    #[inline(always)]
    pub fn mul(self, x: &mut [Word; N], y: &[Word; N]) -> Word {
        self.reduce(
            x,
            #[inline(always)]
            |sum, x, k| {
                for i in (k + 1).saturating_sub(N)..N.min(k + 1) {
                    sum.add_product(word(x, i), word(y, k - i));
                }
            },
        )
    }

    /// Each product of two different words is taken once, and doubled.
    #[inline(always)]
    pub fn square(self, x: &mut [Word; N]) -> Word {
        self.reduce(
            x,
            #[inline(always)]
            |sum, x, k| {
                let mut column = Sum { words: [0; 3], ..*sum };
                for i in (k + 1).saturating_sub(N)..(k + 1) >> 1 {
                    column.add_product(word(x, i), word(x, k - i));
                }
                column.add(column.words);
                if k & 1 == 0 {
                    column.add_product(word(x, k >> 1), word(x, k >> 1));
                }
                sum.add(column.words);
            },
        )
    }

    /// `add_column(sum, x, k)` adds the product's column `k`. From `k = N` on, it reads only the
    /// words of `x` above `k - N`, so the result can take the place of the others.
    #[inline(always)]
    fn reduce(self, x: &mut [Word; N], add_column: impl Fn(&mut Sum, &[Word; N], usize)) -> Word {
        let Self { p, inverse, multiple } = self;
        let mut sum = Sum { words: [0; 3], hidden_zero: black_box(0) };
        // Each word of the multiple clears one of the lower columns.
        for_words!(k in N => {
            add_column(&mut sum, x, k);
            for i in 0..k {
                sum.add_product(word(multiple, i), word(p, k - i));
            }
            set(multiple, k, sum.words[0].wrapping_mul(inverse));
            sum.add_product(word(multiple, k), word(p, 0));
            let cleared = sum.shift();
            debug_assert!(cleared == 0);
        });
        for_words!(j in N => {
            add_column(&mut sum, x, N + j);
            for i in j + 1..N {
                sum.add_product(word(multiple, i), word(p, N + j - i));
            }
            set(x, j, sum.shift());
        });
        debug_assert!(matches!(sum.words, [0 | 1, 0, 0]));
        sum.shift()
    }
}
