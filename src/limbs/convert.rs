//! Between crypto-bigint's limbs and digits.
//!
//! Both radices are whole bytes and differ by one byte, so a digit or a limb spans at most two of
//! the other kind. Cursors advance by addition: not even public indices use division.

use super::*;
use crypto_bigint::{Int, Uint, Word};

/// The two coefficients of an element.
pub(crate) type Coefficients<const L: usize> = [Int<L>; 2];

/// Writes `x` into `out`, which has `digits(L)` digits.
#[inline(always)]
pub(crate) const fn unpack<const L: usize>(out: &mut [Pair], x: &Coefficients<L>) {
    let (a, b) = (x[0].as_words(), x[1].as_words());
    unpack_words(out, a, b, Pair { a: sign_word(a), b: sign_word(b) });
}

/// Writes `x + 0·w` into `out`, which has `digits(L)` digits.
#[inline(always)]
pub(crate) const fn unpack_unsigned<const L: usize>(out: &mut [Pair], x: &Uint<L>) {
    unpack_words(out, x.as_words(), &[], Pair::ZERO);
}

#[inline(always)]
const fn sign_word(words: &[Word]) -> Digit {
    if let [.., top] = words { *top as Digit >> (WORD_BITS - 1) } else { 0 }
}

/// `fill` continues each coefficient past its last word.
#[cfg_attr(for_speed, inline(always))]
const fn unpack_words(out: &mut [Pair], a: &[Word], b: &[Word], fill: Pair) {
    // `held` has the `count` bits that earlier words have left over.
    let (mut held, mut count, mut k) = (Pair::ZERO, 0, 0);
    for_columns!(i in a.len() => {
        let b = if i < b.len() { b[i] } else { 0 };
        put(out, k, held.add(Pair { a: a[i] as Digit, b: b as Digit }.shl(count).low()));
        let used = RADIX_BITS - count;
        held = Pair { a: (a[i] >> used) as Digit, b: (b >> used) as Digit };
        (count, k) = (count + 8, k + 1);
        if count == RADIX_BITS {
            put(out, k, held);
            (held, count, k) = (Pair::ZERO, 0, k + 1);
        }
    });
    put(out, k, held.add(fill.shl(count)));
}

/// Writes `x` modulo the width into `out`, and tells whether it fits.
#[inline(always)]
pub(crate) fn pack<const L: usize>(out: &mut Coefficients<L>, x: &[Pair]) -> Mask {
    let [a, b] = out;
    let lost =
        pack_words(a.as_mut_words(), x, |x| x.a, 1) | pack_words(b.as_mut_words(), x, |x| x.b, 1);
    Mask::nonzero(lost).not()
}

/// Writes one coefficient of `x`, which is not negative, into `out`, and tells whether it fits.
#[inline(always)]
pub(crate) fn pack_unsigned<T: Cell, const L: usize>(
    out: &mut Uint<L>,
    x: &[T],
    coefficient: impl Fn(T) -> Digit,
) -> Mask {
    Mask::nonzero(pack_words(out.as_mut_words(), x, coefficient, 0)).not()
}

/// Returns zero exactly when the value fits `out` less `sign_bits`.
#[cfg_attr(for_speed, inline(always))]
fn pack_words<T: Cell>(
    out: &mut [Word],
    x: &[T],
    coefficient: impl Fn(T) -> Digit,
    sign_bits: u32,
) -> Digit {
    let sign = coefficient(from_top(x, 0)) >> (WORD_BITS - 1);
    let digit = |i: usize| x.get(i).map_or(sign, |&x| coefficient(x)) & RADIX_MASK;

    let (mut i, mut offset, mut word) = (0, 0, 0);
    for_columns!(k in out.len() => {
        word = digit(i) >> offset | digit(i + 1) << (RADIX_BITS - offset);
        out[k] = word as Word;
        (i, offset) = if offset + 8 == RADIX_BITS { (i + 2, 0) } else { (i + 1, offset + 8) };
    });

    // The sign bit, if there is one, and all bits past `out` must repeat the sign.
    let mut lost = (word >> (WORD_BITS - 1) ^ sign) & sign_bits as Digit;
    for_range!(k in i, x.len() => {
        lost |= (digit(k) ^ sign & RADIX_MASK) >> offset;
        offset = 0;
    });
    lost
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
