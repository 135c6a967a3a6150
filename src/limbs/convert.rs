//! Between crypto-bigint's limbs and digits.
//!
//! Both radices are whole bytes and differ by one byte, so a digit or a limb spans at most two of
//! the other kind. Cursors advance by addition: not even public indices use division.

use super::buffer::{at, first_mut, put};
use super::contract::{is_tidy, is_within};
use super::digit::{Digit, HEADROOM, RADIX_BITS, SPARE_BITS, WORD_BITS};
use super::loops::for_range;
use super::mask::Mask;
use super::norm::Norm;
use super::pair::Pair;
use super::wide;
use super::width::digits;
use crypto_bigint::{Int, Uint, Word};

/// This many words make a whole number of digits, which is one more.
const GROUP: usize = (RADIX_BITS >> 3) as usize;

/// Up to this many words, code without a loop is no larger than the loop. They are at most three
/// groups.
const MOST_WRITTEN_OUT: usize = 8;
const _: () = assert!(MOST_WRITTEN_OUT <= 3 * GROUP && SPARE_BITS == u8::BITS);

/// `for $k in 0..$count` over words, with `$bytes = $k mod GROUP` as a constant.
///
/// Word `$k` starts `$bytes` bytes into a digit, so every shift in the body is by a constant.
macro_rules! for_limbs {
    ($k:ident, $bytes:ident in $count:ident => $body:block) => {
        if const { $count <= MOST_WRITTEN_OUT } {
            for_limbs!(@group 0, $k, $bytes, $count, $body);
            for_limbs!(@group GROUP, $k, $bytes, $count, $body);
            for_limbs!(@group 2 * GROUP, $k, $bytes, $count, $body);
        } else {
            let mut start = 0;
            while start < $count {
                for_limbs!(@group start, $k, $bytes, $count, $body);
                start += GROUP;
            }
        }
    };
    (@group $start:expr, $k:ident, $bytes:ident, $count:ident, $body:block) => {
        for_limbs!(@each $start, $k, $bytes, $count, $body, 0 1 2 3 4 5 6)
    };
    (@each $start:expr, $k:ident, $bytes:ident, $count:ident, $body:block, $($index:literal)*) => {
        $(if const { $index < GROUP } && $start + $index < $count {
            let $k: usize = $start + $index;
            // A copy that never runs must still have shifts that compile.
            let $bytes: u32 = const { if $index < GROUP { $index } else { 0 } };
            $body
        })*
    };
}

/// The bits that `limbs` limbs put into their last digit. Call it in `const` blocks only.
const fn odd_bits(limbs: usize) -> u32 {
    limbs as u32 * WORD_BITS - (digits(limbs) as u32 - 1) * RADIX_BITS
}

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
    // A secret carry through digits that are known to be zero has two values, and LLVM would pick
    // one with a branch.
    core::hint::black_box(out);
}

/// All ones for a negative number, else zero.
#[inline(always)]
const fn sign_word<const L: usize>(words: &[Word; L]) -> Digit {
    let [.., top] = *words.as_slice() else { return 0 };
    // With no odd bits, this is the whole of the last digit. A digit that has only two values would
    // let the compiler pick one with a branch.
    if const { odd_bits(L) == 0 } {
        Mask::negative(top as Digit).keep(-1)
    } else {
        top as Digit >> (WORD_BITS - 1)
    }
}

/// `fill` continues each coefficient past its last word.
#[cfg_attr(for_speed, inline(always))]
const fn unpack_words<const L: usize>(out: &mut [Pair], a: &[Word; L], b: &[Word; L], fill: Pair) {
    let out = first_mut(out, const { digits(L) });
    // `held` has the bytes that earlier words have left over.
    let (mut held, mut i) = (Pair::ZERO, 0);
    for_limbs!(k, bytes in L => {
        put(out, i, held.add(Pair { a: a[k] as Digit, b: b[k] as Digit }.shl(8 * bytes).low()));
        let used = RADIX_BITS - 8 * bytes;
        (held, i) = (Pair { a: (a[k] >> used) as Digit, b: (b[k] >> used) as Digit }, i + 1);
        if used == 8 {
            put(out, i, held);
            (held, i) = (Pair::ZERO, i + 1);
        }
    });
    put(out, i, held.add(fill.shl(const { odd_bits(L) })));
    debug_assert!(is_tidy(out));
}

/// Writes `x` modulo the width into `out`, and tells whether it fits.
///
/// `x` has at least `digits(L)` digits. It need not be tidy, within the [`HEADROOM`].
#[cfg_attr(for_speed, inline(always))]
pub(crate) fn pack<const L: usize>(out: &mut Coefficients<L>, x: &[Pair]) -> Mask {
    debug_assert!(x.len() >= const { digits(L) });
    pack_any(out, x)
}

/// [`pack`] for a width that may be greater than that of `x`.
#[inline(always)]
pub(crate) fn pack_any<const L: usize>(out: &mut Coefficients<L>, x: &[Pair]) -> Mask {
    debug_assert!(is_within(x, HEADROOM));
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

/// Writes a norm modulo the width into `out`, and tells whether it fits.
#[inline(always)]
pub(crate) fn pack_norm<const L: usize>(out: &mut Uint<L>, x: Norm) -> Mask {
    let digit = |i: usize| Pair { a: x.digit(i), b: 0 };
    pack_words::<L>(x.len(), false, digit, |k, word| out.as_mut_words()[k] = word.a as Word)
}

/// Reads `len` digits, and zeros after them, and writes `L` words. Tells whether those hold the
/// value.
#[inline(always)]
fn pack_words<const L: usize>(
    len: usize,
    signed: bool,
    digit: impl Fn(usize) -> Pair,
    mut write: impl FnMut(usize, Pair),
) -> Mask {
    // `held` has the bits that earlier digits have left over.
    let (mut held, mut word) = (Pair::ZERO, Pair::ZERO);
    let (mut i, mut carry) = (0, Pair::ZERO);
    for_limbs!(k, bytes in L => {
        let count = RADIX_BITS - 8 * bytes;
        if bytes == 0 {
            let sum = digit(i).add(carry);
            (held, carry, i) = (sum.low(), sum.shr(RADIX_BITS), i + 1);
        }
        let sum = digit(i).add(carry);
        word = held.add(sum.shl(count));
        write(k, word);
        held = sum.low().shr(WORD_BITS - count);
        (carry, i) = (sum.shr(RADIX_BITS), i + 1);
    });

    // Taking off what the words hold, with their sign, must leave nothing.
    let count = const { if odd_bits(L) == 0 { 0 } else { RADIX_BITS - odd_bits(L) } };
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
pub(crate) fn read_be_bytes(out: &mut [Word], bytes: &[u8]) {
    debug_assert!(size_of_val(out) == bytes.len());
    for (i, bytes) in bytes.as_chunks().0.iter().rev().enumerate() {
        if let Some(word) = out.get_mut(i) {
            *word = Word::from_be_bytes(*bytes);
        }
    }
}

/// Writes big-endian bytes of the same total size.
#[inline]
pub(crate) fn write_be_bytes(out: &mut [u8], words: &[Word]) {
    debug_assert!(size_of_val(words) == out.len());
    for (i, bytes) in out.as_chunks_mut().0.iter_mut().rev().enumerate() {
        *bytes = wide::word(words, i).to_be_bytes();
    }
}

#[test]
fn the_last_digit_has_the_odd_bits() {
    assert!((1..100).all(|limbs| odd_bits(limbs) == limbs as u32 * WORD_BITS % RADIX_BITS));
}

/// Random digits would never lose equal bits in two places.
#[test]
fn no_two_losses_hide_each_other() {
    let values = [0, 1, -1, 1 << RADIX_BITS];
    let numbers = (0..256).map(|i| [0, 2, 4, 6].map(|at| values[i >> at & 3]));
    let fits = |x: [Digit; 4]| {
        let value = x.iter().rfold(num_bigint::BigInt::ZERO, |sum, &x| (sum << RADIX_BITS) + x);
        Digit::try_from(value).is_ok()
    };
    let numbers: Vec<_> = numbers.map(|x| (x, fits(x))).collect();
    for ((a, a_fits), (b, b_fits)) in
        numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b)))
    {
        let digits: [_; 4] = core::array::from_fn(|i| Pair { a: a[i], b: b[i] });
        assert_eq!(pack::<1>(&mut [Int::ZERO; 2], &digits).count() == 1, a_fits & b_fits);
    }
    for i in 0..4 {
        let mut norm = [Pair::ZERO; 4];
        norm[i].b = 1 << 8;
        assert_eq!(pack_norm::<1>(&mut Uint::default(), Norm::stored(&norm)).count(), 0);
    }
}
