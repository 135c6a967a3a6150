//! Hard operands, built from a stream of bytes: seeded in tests, the fuzzer's in fuzz targets.

use super::{Element, Oracle, add, fits, power_of_two, small};
use num_bigint::BigInt;

/// The source of every choice.
pub struct Dice<'a>(Box<dyn Iterator<Item = u8> + 'a>);

impl<'a> Dice<'a> {
    pub fn seeded(seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        Self(Box::new(std::iter::repeat_with(move || rng.u8(..))))
    }

    /// Repeats `bytes`, so that a short input still makes wide operands.
    pub fn from_bytes(bytes: &'a [u8]) -> Self {
        Self(Box::new(bytes.iter().copied().cycle()))
    }

    fn byte(&mut self) -> u8 {
        self.0.next().unwrap_or(0)
    }

    pub fn below(&mut self, bound: u32) -> u32 {
        let high = if bound > 256 { self.byte() } else { 0 };
        u32::from(u16::from_be_bytes([high, self.byte()])) % bound
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u32) as usize].clone()
    }

    /// A signed integer of at most `bits` bits: a limit, long carry chains, short, or anything.
    pub fn integer(&mut self, bits: u32) -> BigInt {
        let (kind, len) = (self.below(6), bits.div_ceil(8));
        if kind == 0 {
            let edge = self.pick(&[power_of_two(bits - 1), power_of_two(bits - 1) >> 1, 1.into()]);
            return self.pick(&[-&edge, &edge - 1, 1 - &edge]);
        }
        let mut bytes: Vec<u8> = Vec::new();
        while bytes.len() < len as usize {
            match kind {
                1 => bytes.extend(vec![self.pick(&[0, 0xff, 0x80, 1]); self.pick(&[1, 3, 4, 7])]),
                _ => bytes.push(self.byte()),
            }
        }
        let dropped = if kind == 2 { self.below(bits) } else { 0 };
        BigInt::from_signed_bytes_le(&bytes[..len as usize]) >> (8 * len - bits + dropped)
    }

    pub fn element(&mut self, bits: u32) -> Element {
        [self.integer(bits), self.integer(bits)]
    }

    /// A dividend of `l` bits and a divisor of `d`: extreme, or on or next to a boundary.
    pub fn division(&mut self, ring: Oracle, l: u32, d: u32) -> [Element; 2] {
        let kind = self.below(7);
        if kind < 2 {
            let size = if kind == 0 { d } else { 1 + self.below(d) };
            return [self.element(l), self.element(size)];
        }
        let size = 2 + self.below(l.min(d) - 15);
        let (z, (hole, denominator)) = (self.element(size), ring.deep_hole());
        let (v, r) = match kind {
            2 => (ring.mul(&z, &small(denominator, 0)), ring.mul(&z, &hole)),
            // |conj(z)/z| = 1, so this is anywhere on the central ellipse, or on another one.
            3 | 4 => (ring.mul(&z, &small(denominator, 0)), ring.mul(&ring.conj(&z), &hole)),
            // Rounding ties and the edges of the Voronoi cell.
            5 => {
                let grid = 12 * denominator as u32;
                let mut line = || if self.below(2) == 0 { grid / 2 } else { self.below(grid) };
                (ring.mul(&z, &small(grid, 0)), ring.mul(&z, &small(line(), line())))
            }
            _ => {
                let (v, boundary) = (add(&ring.mul(&z, &small(0, 6)), &small(1, 0)), self.below(4));
                let r = beside_boundary(ring, &v, boundary as usize, self.below(4) as i32 - 1);
                (v, r.unwrap_or(z))
            }
        };
        let r = ring.mul(&r, &self.pick(&ring.units()));
        let nudge = if kind != 6 && self.below(2) == 0 { self.element(2) } else { small(0, 0) };
        [add(&add(&ring.mul(&self.element(l - size - 13), &v), &r), &nudge), v]
    }

    /// Operands of a gcd: unrelated, with a large common factor, or slow to converge.
    pub fn gcd_pair(&mut self, ring: Oracle, bits: u32) -> [Element; 2] {
        let size = 1 + self.below(bits - 4);
        let [a, b] = match self.below(5) {
            0 => [self.element(bits), self.element(bits)],
            1 => [self.element(bits), self.element(size)],
            2 => {
                let factor = self.element(size);
                [(); 2].map(|()| ring.mul(&factor, &self.element(bits - size - 2)))
            }
            3 => self.slow_pair(ring, bits, 0),
            _ => self.slow_pair(ring, bits, 2 + size % 9),
        };
        if self.below(2) == 0 { [a, b] } else { [b, a] }
    }

    /// Runs Euclid's algorithm backwards for as long as the pair fits `bits`.
    ///
    /// With `quotient_bits = 0` each quotient is one of the two that grow the pair least.
    pub fn slow_pair(&mut self, ring: Oracle, bits: u32, quotient_bits: u32) -> [Element; 2] {
        let (mut a, mut b) = (small(1, 0), small(0, 0));
        for _ in 0..8 * bits {
            let base = if quotient_bits == 0 { small(0, 0) } else { self.element(quotient_bits) };
            let quotients = (-3..=3).flat_map(|x| (-2..=2).map(move |y| small(x, y)));
            let mut earlier: Vec<_> =
                quotients.map(|q| add(&ring.mul(&add(&q, &base), &a), &b)).collect();
            earlier.sort_by_cached_key(|x| ring.norm(x));
            // `a` must be a shortest remainder modulo its predecessor.
            let size = ring.norm(&a);
            let shortest = |x: &Element| {
                Oracle::neighbours().all(|q| ring.norm(&add(&a, &ring.mul(&q, x))) >= size)
            };
            let mut valid = earlier.into_iter().filter(|x| ring.norm(x) > size && shortest(x));
            match valid.nth(usize::from(self.below(4) == 0)) {
                Some(x) if fits(&x, bits) => (a, b) = (x, a),
                _ => break,
            }
        }
        [a, b]
    }
}

/// An integer `k` for which `k/v` misses a boundary by about `offset/Norm(v)`, the least step.
///
/// The boundaries are the two rounding ties and the two edges of the Voronoi cell. With
/// `k·conj(v) ≡ r` modulo `N`, each is a linear form in `r` that equals `N/2` or `ℓ·N/2`.
pub fn beside_boundary(ring: Oracle, v: &Element, boundary: usize, offset: i32) -> Option<Element> {
    let (n, [r0, r1]) = (ring.norm(v), ring.conj(v));
    let (form, target) = match boundary {
        0 => (r0, &n / 2),
        1 => (r1, &n / 2),
        2 => (2 * r0 + ring.t * r1, n.clone()),
        _ => (ring.t * r0 + 2 * ring.l * r1, n.clone()),
    };
    let inverse = (n > 1.into()).then(|| form.modinv(&n))??;
    let k: BigInt = (target + offset) * inverse % &n;
    ring.div_rem(&small(k, 0), v, true).map(|[_, r]| r)
}
