//! Follows a run on small residues, and adds up what each exchange does to a residue symbol.

use super::batch::Observer;
use super::hilbert::{Logarithm, Reciprocity, hilbert};
use crate::limbs::{self, Digit, Mask, Pair, RADIX_BITS, Veil, WORD_BITS};
use crate::ring::form;
use core::marker::PhantomData;

/// How many exchanges are paired at a time.
const CHUNK: usize = 32;

/// The symbol is `ζ^power·(F/G)`, once the exchanges in `queue` are added to `power`. Factors `λ` of
/// a denominator are ignored.
pub(super) struct Tracker<R> {
    /// The residues of `G` and `F`.
    g: Pair,
    f: Pair,
    power: i16,
    /// The coefficients of the last `len` denominators, and then of ones, which pair trivially.
    queue: [[i16; CHUNK]; 2],
    len: usize,
    /// The four parts of the logarithms of the denominator before those, and then of those.
    parts: [[i16; CHUNK + 1]; 4],
    ring: PhantomData<R>,
}

impl<R: Reciprocity> Tracker<R> {
    const ONES: [[i16; CHUNK]; 2] = [[1; CHUNK], [0; CHUNK]];

    #[inline(always)]
    pub fn new() -> Self {
        let (g, f, parts) = (Pair::ZERO, Pair::ZERO, [[0; CHUNK + 1]; 4]);
        Self { g, f, power: 0, queue: Self::ONES, len: 0, parts, ring: PhantomData }
    }

    /// Starts on `(f/g)`, and tells whether `g` is prime to `λ`.
    pub fn start(&mut self, g: &[Pair], f: &[Pair]) -> Mask {
        (self.g, self.f) = (Self::residue_of_digits(g), Self::residue_of_digits(f));
        self.push(self.g);
        let valuation = R::logarithm(Veil::new(), self.g.a as i16, self.g.b as i16).valuation;
        Mask::nonzero(valuation.into()).not()
    }

    /// The power of `ζ` that the symbol is if the operands are coprime. `swapped` tells whether `G`
    /// is the zero, which must end as the numerator.
    pub fn finish(&mut self, swapped: Mask) -> Digit {
        self.push(Pair::select(swapped, self.f, Pair::ONE));
        self.flush();
        self.power.into()
    }

    #[inline(always)]
    fn residue(x: Pair) -> Pair {
        Pair { a: R::residue(x.a), b: R::residue(x.b) }
    }

    /// By Horner's rule. A digit goes in pieces of 12 bits, since `2^12` is 0 or 1 as a residue.
    fn residue_of_digits(x: &[Pair]) -> Pair {
        let veil = Veil::new();
        let (radix, piece) = (R::power_of_two(veil, RADIX_BITS as Digit), R::residue(1 << 12));
        let extend = |sum: Digit, digit: Digit| {
            let upper: Digit =
                (1..const { RADIX_BITS.div_ceil(12) }).map(|i| digit >> (12 * i) & 4095).sum();
            // The offset is 0 as a residue, and brings up to 4·4095 + 255 + 64 into range.
            R::residue(sum * radix + (digit & 4095) + piece * upper - 144 * 60)
        };
        let sign = limbs::from_top(x, 0).shr(WORD_BITS - 1);
        x.iter()
            .rev()
            .fold(sign, |sum, x| Pair { a: extend(sum.a, x.low().a), b: extend(sum.b, x.low().b) })
    }

    #[inline(always)]
    fn push(&mut self, denominator: Pair) {
        if self.len >= CHUNK {
            self.flush();
        }
        let i = self.len & (CHUNK - 1);
        (self.queue[0][i], self.queue[1][i]) = (denominator.a as i16, denominator.b as i16);
        self.len += 1;
    }

    #[inline(never)]
    fn flush(&mut self) {
        let (veil, [a, b], [v, k, p, r]) = (Veil::new(), &self.queue, &mut self.parts);
        for i in 0..CHUNK {
            let x = R::logarithm(veil, a[i], b[i]);
            (v[i + 1], k[i + 1], p[i + 1], r[i + 1]) =
                (x.valuation, x.turns, x.of_prime, x.of_root);
        }
        let at =
            |i: usize| Logarithm { valuation: v[i], turns: k[i], of_prime: p[i], of_root: r[i] };
        let sum: i16 = (0..CHUNK).map(|i| hilbert::<R>(at(i + 1), at(i))).sum();
        self.parts.iter_mut().for_each(|part| part[0] = part[CHUNK]);
        (self.power, self.queue, self.len) = (R::exponent(self.power + sum), Self::ONES, 0);
    }
}

impl<R: Reciprocity> Observer for Tracker<R> {
    #[inline(always)]
    fn step(&mut self, veil: Veil, q: Pair, doublings: Digit) {
        self.push(self.f);
        // |q| < 67, so for m = -3 the coefficients stay below 67·8·16 + 9.
        let scale = R::power_of_two(veil, doublings);
        let rest =
            self.g.wrapping_sub_mul(form::<R>(), self.f, Pair { a: scale * q.a, b: scale * q.b });
        (self.g, self.f) = (self.f, Self::residue(rest));
    }
}

impl<R> Drop for Tracker<R> {
    #[inline(always)]
    fn drop(&mut self) {
        (self.g, self.f, self.power) = (Pair::ZERO, Pair::ZERO, 0);
        (self.queue, self.parts) = ([[0; CHUNK]; 2], [[0; CHUNK + 1]; 4]);
        zeroize::optimization_barrier(self);
        // These are too few bytes for a scan of the stack to tell from saved registers.
        debug_assert!(self.g.a | self.g.b | self.f.a | self.f.b | Digit::from(self.power) == 0);
    }
}

const _: () = assert!(core::mem::needs_drop::<Tracker<()>>(), "not wiped");

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "the scan needs Linux")]
fn nothing_stays_on_the_stack() {
    crate::oracle::stack::assert_wipes(|secret| {
        let mut tracker = Tracker::<crate::ring::Minus1>::new();
        let values =
            tracker.parts.as_flattened_mut().iter_mut().chain(tracker.queue.as_flattened_mut());
        values.zip(secret).for_each(|(x, &byte)| *x = 257 * i16::from(byte));
        core::hint::black_box(&mut tracker);
    });
}
