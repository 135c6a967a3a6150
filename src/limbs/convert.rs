//! Between crypto-bigint's limbs and digits.
//!
//! Both radices are whole bytes and differ by one byte, so a digit or a limb spans at most two of
//! the other kind. Cursors advance by addition: not even public indices use division.

use super::buffer::{at, digits, put};
use super::linear::{is_tidy, is_within};
use super::loops::{for_columns, for_range};
use super::mask::Mask;
use super::pair::Pair;
use super::word::{Digit, RADIX_BITS, WORD_BITS};
use crypto_bigint::{Int, Uint, Word};

/// The two coefficients of an element.
pub(crate) type Coefficients<const L: usize> = [Int<L>; 2];

/// Writes `x` into `out`, which has `digits(L)` digits.
#[inline(always)]
pub(crate) const fn unpack<const L: usize>(out: &mut [Pair], x: &Coefficients<L>) {
    debug_assert!(out.len() == const { digits(L) });
    let (a, b) = (x[0].as_words(), x[1].as_words());
    unpack_words(out, a, b, Pair { a: sign_word(a), b: sign_word(b) });
}

/// Writes `x + 0·w` into `out`, which has `digits(L)` digits.
#[inline(always)]
pub(crate) const fn unpack_unsigned<const L: usize>(out: &mut [Pair], x: &Uint<L>) {
    debug_assert!(out.len() == const { digits(L) });
    unpack_words(out, x.as_words(), &[0; L], Pair::ZERO);
}

#[inline(always)]
const fn sign_word(words: &[Word]) -> Digit {
    if let [.., top] = words { *top as Digit >> (WORD_BITS - 1) } else { 0 }
}

/// `fill` continues each coefficient past its last word.
#[cfg_attr(for_speed, inline(always))]
const fn unpack_words<const L: usize>(out: &mut [Pair], a: &[Word; L], b: &[Word; L], fill: Pair) {
    let Some((out, _)) = out.split_at_mut_checked(const { digits(L) }) else { return };
    // `held` has the `count` bits that earlier words have left over.
    let (mut held, mut count, mut k) = (Pair::ZERO, 0, 0);
    for_columns!(i in const L => {
        put(out, k, held.add(Pair { a: a[i] as Digit, b: b[i] as Digit }.shl(count).low()));
        let used = RADIX_BITS - count;
        held = Pair { a: (a[i] >> used) as Digit, b: (b[i] >> used) as Digit };
        (count, k) = (count + 8, k + 1);
        if count == RADIX_BITS {
            put(out, k, held);
            (held, count, k) = (Pair::ZERO, 0, k + 1);
        }
    });
    put(out, k, held.add(fill.shl(count)));
    debug_assert!(is_tidy(out));
}

/// Writes `x` modulo the width into `out`, and tells whether it fits.
///
/// `x` has at least `digits(L)` digits. It need not be tidy: digits up to `126·B` will do.
#[cfg_attr(for_speed, inline(always))]
pub(crate) fn pack<const L: usize>(out: &mut Coefficients<L>, x: &[Pair]) -> Mask {
    debug_assert!(is_within(x, 126) && x.len() >= const { digits(L) });
    if x.len() < const { digits(L) } {
        return Mask::FALSE;
    }
    let [a, b] = out;
    let (a, b) = (a.as_mut_words(), b.as_mut_words());
    pack_words::<L>(
        x.len(),
        true,
        #[inline(always)]
        |i| at(x, i),
        #[inline(always)]
        |k, word| (a[k], b[k]) = (word.a as Word, word.b as Word),
    )
}

/// Writes a [norm](super::norm) modulo the width into `out`, and tells whether it fits.
#[inline(always)]
pub(crate) fn pack_norm<const L: usize>(out: &mut Uint<L>, x: &[Pair]) -> Mask {
    let digit =
        |i: usize| Pair { a: if i & 1 == 0 { at(x, i >> 1).a } else { at(x, i >> 1).b }, b: 0 };
    pack_words::<L>(2 * x.len(), false, digit, |k, word| out.as_mut_words()[k] = word.a as Word)
}

/// Reads `len` digits, and zeros after them, and writes `L` words. Tells whether those hold the value.
#[inline(always)]
fn pack_words<const L: usize>(
    len: usize,
    signed: bool,
    digit: impl Fn(usize) -> Pair,
    mut write: impl FnMut(usize, Pair),
) -> Mask {
    // `held` has the `count` bits that earlier digits have left over.
    let (mut held, mut count, mut word) = (Pair::ZERO, 0, Pair::ZERO);
    let (mut i, mut carry) = (0, Pair::ZERO);
    for_columns!(k in const L => {
        if count == 0 {
            let sum = digit(i).add(carry);
            (held, count, carry, i) = (sum.low(), RADIX_BITS, sum.shr(RADIX_BITS), i + 1);
        }
        let sum = digit(i).add(carry);
        word = held.add(sum.shl(count));
        write(k, word);
        held = sum.low().shr(WORD_BITS - count);
        (count, carry, i) = (count - 8, sum.shr(RADIX_BITS), i + 1);
    });

    // Taking off what the words hold, with their sign, must leave nothing.
    let sign = if signed { word.shr(WORD_BITS - 1) } else { Pair::ZERO };
    let rest = held.sub(sign).add(carry.shl(count));
    let (mut lost, mut carry) = (rest.sub(rest.shr(count).shl(count)), rest.shr(count));
    for_range!(j in i, len => {
        let sum = digit(j).add(carry);
        (lost, carry) = (lost.or(sum.low()), sum.shr(RADIX_BITS));
    });
    Mask::nonzero(lost.a | lost.b | carry.a | carry.b).not()
}

/// Reads big-endian bytes of the same total size. crypto-bigint's decoders link a panic path.
#[inline]
pub(crate) fn read_be_bytes(out: &mut [Word], mut bytes: &[u8]) {
    for word in out {
        let Some((rest, last)) = bytes.split_last_chunk() else { return };
        (*word, bytes) = (Word::from_be_bytes(*last), rest);
    }
}

/// Writes big-endian bytes of the same total size.
#[inline]
pub(crate) fn write_be_bytes(mut out: &mut [u8], words: &[Word]) {
    for word in words {
        let Some((rest, last)) = out.split_last_chunk_mut() else { return };
        (*last, out) = (word.to_be_bytes(), rest);
    }
}
