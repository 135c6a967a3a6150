//! The small primes that are tried as non-residues. They are public, and made at compile time.
//!
//! A candidate is a prime `q` with a number `k`, such that `1 + |m|·k²` is `q` times a product of
//! earlier candidates and fours. So if `q` is the first that is not a square modulo `p`, then
//! `1 + |m|·k²` is not one either.

#![allow(clippy::integer_division_remainder_used, reason = "all of this runs at compile time")]
#![allow(clippy::manual_is_multiple_of, reason = "calls count towards the evaluation's limit")]

use crate::limbs::for_range;
use crypto_bigint::{Word, nlimbs};

/// The candidates in a block. Processors with vectors test them all at once.
pub(super) const LANES: usize = 16;

/// A candidate is below `2^PRIME_BITS`, so that its residues fit an `i16`.
pub(super) const PRIME_BITS: u32 = i16::BITS - 1;

/// Every width has these blocks, and one more for each 64 bits. That is enough against the best way
/// that we know to build a prime, as a test below shows.
const COMMON_BLOCKS: usize = 8;
const BITS_PER_BLOCK: usize = 64;

/// The table stops growing here, at 4096 bits. Much beyond it, there are too few candidates below
/// `2^PRIME_BITS`.
const MOST_MORE_BLOCKS: usize = 64;

/// The widest prime.
const MOST_BITS: usize = 8192;

/// At least one value of `k` in this many gives a candidate.
const SPARSENESS: usize = 10;
const MOST_K: usize = SPARSENESS * LANES * (COMMON_BLOCKS + MOST_MORE_BLOCKS);

#[derive(Clone, Copy)]
pub(super) struct Block {
    pub primes: [i16; LANES],
    /// `1/q` modulo `2^16`.
    pub inverses: [i16; LANES],
    pub ks: [i16; LANES],
}

/// The candidates for primes of `N` limbs. Stable Rust cannot compute an array's length, hence the
/// two parts.
pub(super) struct Table<const N: usize> {
    common: [Block; COMMON_BLOCKS],
    more: [Block; N],
}

impl<const N: usize> Table<N> {
    /// Fails to compile unless there are candidates for this width.
    pub const SUPPORTED: () = assert!(
        Self::IS_SUPPORTED,
        "a prime's width counts limbs, from one up to 8192 bits: for 256 bits, pass a `U256`"
    );
    const IS_SUPPORTED: bool = 0 < N && N <= nlimbs(MOST_BITS as u32);

    /// The blocks of `more` that are in use.
    const MORE: usize = match (N * Word::BITS as usize).div_ceil(BITS_PER_BLOCK) {
        wanted @ ..MOST_MORE_BLOCKS => wanted,
        _ => MOST_MORE_BLOCKS,
    };

    /// Sieves the numbers `1 + |m|·k²` in order.
    pub const fn new(m: i8) -> Self {
        const EMPTY: Block = Block { primes: [0; LANES], inverses: [0; LANES], ks: [0; LANES] };
        let mut table = Self { common: [EMPTY; COMMON_BLOCKS], more: [EMPTY; N] };
        // An unsupported width is refused above, and must add no second error here.
        let count = if Self::IS_SUPPORTED { LANES * (COMMON_BLOCKS + Self::MORE) } else { 0 };
        let end = SPARSENESS * count;

        // What is left of each number without its fours and the candidates so far.
        let mut rest = [0; MOST_K];
        for_range!(k in 1, end => {
            let number = 1 + m.unsigned_abs() as u32 * (k * k) as u32;
            rest[k] = number >> (number.trailing_zeros() & !1);
        });
        let (mut found, mut k) = (0, 0);
        while found < count {
            k += 1;
            assert!(k < end, "too few candidates");
            let q = rest[k];
            if q >> PRIME_BITS == 0 && is_odd_prime(q) {
                // The square root takes 4·|m|·k² + 2 as a 32-bit number.
                assert!(m.unsigned_abs() as usize * k * k < 1 << (u32::BITS - 2));
                table.put(found, q as i16, k as i16);
                found += 1;
                // q divides the numbers at ±k modulo q.
                remove(&mut rest, q, k, end);
                remove(&mut rest, q, q as usize - k % q as usize, end);
            }
        }
        table
    }

    const fn put(&mut self, index: usize, q: i16, k: i16) {
        let (block, lane) = (index / LANES, index % LANES);
        let block = match block.checked_sub(COMMON_BLOCKS) {
            None => &mut self.common[block],
            Some(block) => &mut self.more[block],
        };
        // An odd number is its own inverse modulo 8, and each of Newton's steps doubles the bits.
        let mut inverse = q;
        while inverse.wrapping_mul(q) != 1 {
            inverse = inverse.wrapping_mul(2i16.wrapping_sub(q.wrapping_mul(inverse)));
        }
        (block.primes[lane], block.inverses[lane], block.ks[lane]) = (q, inverse, k);
    }

    /// The blocks in order, in two parts.
    #[inline(always)]
    pub fn blocks(&self) -> [&[Block]; 2] {
        [&self.common, self.more.get(..Self::MORE).unwrap_or_default()]
    }
}

/// Divides every power of `q` out of the numbers from `start` to `end`, in steps of `q`.
const fn remove(rest: &mut [u32], q: u32, mut start: usize, end: usize) {
    while start < end {
        while rest[start] % q == 0 {
            rest[start] /= q;
        }
        start += q as usize;
    }
}

const fn is_odd_prime(q: u32) -> bool {
    let mut factor = 3;
    while factor * factor <= q && q % factor != 0 {
        factor += 2;
    }
    q > 1 && q % 2 == 1 && factor * factor > q
}

#[cfg(test)]
mod tests {
    use super::{BITS_PER_BLOCK, COMMON_BLOCKS, LANES, MOST_BITS, MOST_MORE_BLOCKS, Table, nlimbs};
    use num_bigint::BigUint;

    const RADICANDS: [i8; 5] = [-1, -2, -3, -7, -11];

    fn list<const N: usize>(m: i8) -> Vec<[u64; 2]> {
        let blocks = Table::<N>::new(m).blocks().concat();
        let lanes = blocks.iter().flat_map(|block| (0..LANES).map(move |i| (block, i)));
        lanes.map(|(block, i)| [block.primes[i], block.ks[i]].map(|x| x as u64)).collect()
    }

    #[test]
    fn only_widths_from_one_limb_to_the_widest_are_supported() {
        const MOST: usize = nlimbs(MOST_BITS as u32);
        assert_eq!([Table::<0>::IS_SUPPORTED, Table::<1>::IS_SUPPORTED], [false, true]);
        let widest = [Table::<MOST>::IS_SUPPORTED, Table::<{ MOST + 1 }>::IS_SUPPORTED];
        assert_eq!(widest, [true, false]);
    }

    #[test]
    fn each_number_is_its_candidate_times_earlier_ones_and_fours() {
        for m in RADICANDS {
            let mut earlier = vec![4];
            for [q, k] in list::<{ nlimbs(MOST_BITS as u32) }>(m) {
                let mut rest = 1 + u64::from(m.unsigned_abs()) * k * k;
                for factor in &earlier {
                    while rest % factor == 0 {
                        rest /= factor;
                    }
                }
                assert!(rest == q && q > 2 && (2..q).all(|d| q % d != 0), "{m} {q} {k}");
                earlier.push(q);
            }
        }
    }

    /// The continued fraction of `√D` gives numbers below `2√D` that are squares modulo `D`. So a
    /// prime can be built to be a square modulo any candidates whose product has twice its width.
    #[test]
    fn a_built_prime_leaves_112_candidates_to_chance() {
        for m in RADICANDS {
            let all = list::<{ nlimbs(MOST_BITS as u32) }>(m);
            assert_eq!(list::<{ nlimbs(256) }>(m), all[..LANES * (COMMON_BLOCKS + 4)]);
            for blocks in 1..=MOST_MORE_BLOCKS {
                let mut used = all[..LANES * (COMMON_BLOCKS + blocks)].to_vec();
                used.sort_unstable();
                let fixed: BigUint = used[..=used.len() - 112].iter().map(|[q, _]| q).product();
                assert!(fixed.bits() > (2 * blocks * BITS_PER_BLOCK) as u64, "{m} {blocks}");
            }
        }
    }
}
