//! Products modulo a secret odd number, after Montgomery. crypto-bigint's own setup branches on the
//! modulus, and its products are not safe on every core.
//!
//! With `R = 2^Uint::BITS`, the number `x` is held as any `Uint` that is congruent to `x·R`. It
//! need not be below the modulus, so a tiny modulus in a wide type needs no shift and no division.

use super::mask::{Mask, Veil};
use super::platform::{add_words, for_words, mul_add_words, sub_assign_words};
use super::wide::{self, tail, word};
use crypto_bigint::{Uint, Word};

/// The numbers that a [`Modulus`] holds: itself and a product.
pub(crate) const MODULUS_NUMBERS: usize = 3;

/// An odd modulus `p`, with the working space of its products. It is wiped when dropped.
pub(crate) struct Modulus<const N: usize> {
    p: Uint<N>,
    /// `-1/p` modulo the word size.
    inverse: Word,
    product: [[Word; N]; 2],
    veil: Veil,
}

impl<const N: usize> Modulus<N> {
    /// For `p` with its lowest bit set.
    #[inline(always)]
    pub fn of_odd(p: &Uint<N>) -> Self {
        let (mut p, low) = (*p, word(p.as_words(), 0) | 1);
        set(p.as_mut_words(), 0, low);
        // An odd number is its own inverse modulo 8, and each of Newton's steps doubles the bits.
        let (mut inverse, mut bits) = (low, 3);
        while bits < Word::BITS {
            inverse = inverse.wrapping_mul(Word::wrapping_sub(2, low.wrapping_mul(inverse)));
            bits *= 2;
        }
        debug_assert!(inverse.wrapping_mul(low) == 1);
        Self { p, inverse: inverse.wrapping_neg(), product: [[0; N]; 2], veil: Veil::new() }
    }

    /// `x = 1`, held as `R - p`.
    #[inline(always)]
    pub fn set_one(&self, x: &mut Uint<N>) {
        *x = Uint::ZERO;
        sub_assign_words(x.as_mut_words(), |i| word(self.p.as_words(), i));
    }

    /// `x = 1`, held in its *least* form: as at most `p`.
    pub fn set_least_one(&self, x: &mut Uint<N>) {
        *x = Uint::ONE;
        for _ in 0..Uint::<N>::BITS {
            self.double_least(x);
        }
    }

    /// `x += x`. It is and stays in its least form.
    #[cfg_attr(for_speed, inline(always))]
    pub fn double_least(&self, x: &mut Uint<N>) {
        let carry = wide::add_with(x.as_mut_words(), 0, |_, x| (x, x));
        self.make_least(x, carry);
    }

    /// `x += y` if `mask` is true. Both are in their least form, and so is the sum.
    #[inline(always)]
    pub fn add_least_if(&self, mask: Mask, x: &mut Uint<N>, y: &Uint<N>) {
        let terms = |i, x| (x, word(y.as_words(), i) & mask.word());
        let carry = wide::add_with(x.as_mut_words(), 0, terms);
        self.make_least(x, carry);
    }

    /// For an `x` that is at most `2p` with its `carry`.
    #[cfg_attr(for_speed, inline(always))]
    fn make_least(&self, x: &mut Uint<N>, carry: Word) {
        let borrow = sub_assign_words(x.as_mut_words(), |i| word(self.p.as_words(), i));
        self.add_p_if(self.veil.carried(borrow ^ carry), x);
        debug_assert!(carry <= borrow && *x <= self.p);
    }

    /// `x -= y`, for a `y` in its least form.
    #[cfg_attr(for_speed, inline(always))]
    pub fn sub(&self, x: &mut Uint<N>, y: &Uint<N>) {
        debug_assert!(*y <= self.p);
        let borrow = sub_assign_words(x.as_mut_words(), |i| word(y.as_words(), i));
        self.add_p_if(self.veil.carried(borrow), x);
    }

    /// `x += p` modulo `R`, if `mask` is true.
    #[inline(always)]
    fn add_p_if(&self, mask: Mask, x: &mut Uint<N>) {
        wide::add_with(x.as_mut_words(), 0, |i, x| (x, word(self.p.as_words(), i) & mask.word()));
    }

    /// `x *= y`.
    #[inline(never)]
    pub fn mul(&mut self, x: &mut Uint<N>, y: &Uint<N>) {
        let product = self.product.as_flattened_mut();
        product.fill(0);
        for i in 0..N {
            let carry =
                wide::add_product(row::<N>(product, i), x.as_words(), word(y.as_words(), i), 0);
            set(product, i + N, carry);
        }
        self.reduce(x);
    }

    /// `x *= x`, with each product of two different words taken once.
    #[inline(never)]
    pub fn square(&mut self, x: &mut Uint<N>) {
        let (product, words) = (self.product.as_flattened_mut(), x.as_words());
        product.fill(0);
        for_words!(i in N => {
            let above = words.get(i + 1..).unwrap_or_default();
            let carry = wide::add_product(tail(product, 2 * i + 1), above, word(words, i), 0);
            set(product, i + N, carry);
        });
        // Double that, and add the square of each word.
        let (mut shifted_out, mut carry) = (0, 0);
        for (pair, &x) in product.as_chunks_mut().0.iter_mut().zip(words) {
            let [low, high] = *pair;
            let doubled = [low << 1 | shifted_out, high << 1 | low >> (Word::BITS - 1)];
            (pair[0], carry) = mul_add_words(x, x, doubled[0], carry);
            (pair[1], carry) = add_words(doubled[1], carry, 0);
            shifted_out = high >> (Word::BITS - 1);
        }
        debug_assert!(shifted_out | carry == 0);
        self.reduce(x);
    }

    /// `x *= (numerator + 1)/2^Word::BITS`, in linear time. The 1 lets the factor be 1.
    #[cfg_attr(for_speed, inline(always))]
    pub fn mul_fraction(&mut self, x: &mut Uint<N>, numerator: Word) {
        let (product, low) = (self.product.as_flattened_mut(), word(x.as_words(), 0));
        // This multiple of p clears the lowest word.
        let multiple = low.wrapping_mul(numerator).wrapping_add(low).wrapping_mul(self.inverse);
        let (mut first, mut second) = (0, 0);
        for ((sum, &x), &p) in product.iter_mut().zip(x.as_words()).zip(self.p.as_words()) {
            (*sum, first) = mul_add_words(x, numerator, x, first);
            (*sum, second) = mul_add_words(p, multiple, *sum, second);
        }
        let (top, carry) = add_words(first, second, 0);
        set(product, N, top);
        self.take(x, 1, carry);
    }

    /// Replaces the form in which `x` is held by the number itself, which is then at most `p`.
    #[inline(always)]
    pub fn retrieve(&mut self, x: &mut Uint<N>) {
        for _ in 0..N {
            self.mul_fraction(x, 0);
        }
        debug_assert!(*x <= self.p);
    }

    /// `out = product/R`. Adding a multiple of `p` clears one low word after another.
    #[cfg_attr(for_speed, inline(always))]
    fn reduce(&mut self, out: &mut Uint<N>) {
        let (product, mut carry) = (self.product.as_flattened_mut(), 0);
        for i in 0..N {
            let multiple = word(product, i).wrapping_mul(self.inverse);
            let high = wide::add_product(row::<N>(product, i), self.p.as_words(), multiple, 0);
            let sum;
            (sum, carry) = add_words(word(product, i + N), high, carry);
            set(product, i + N, sum);
        }
        self.take(out, N, carry);
    }

    /// Takes what lies above the `cleared` low words of the product. With the `carry` that is below
    /// `R + p`, so one subtraction makes it fit.
    #[inline(always)]
    fn take(&self, out: &mut Uint<N>, cleared: usize, carry: Word) {
        let product = self.product.as_flattened();
        debug_assert!((0..cleared).all(|i| word(product, i) == 0));
        for (i, out) in out.as_mut_words().iter_mut().enumerate() {
            *out = word(product, cleared + i);
        }
        debug_assert!(carry == 0 || *out < self.p);
        let mask = self.veil.carried(carry);
        sub_assign_words(out.as_mut_words(), |i| word(self.p.as_words(), i) & mask.word());
    }
}

impl<const N: usize> Drop for Modulus<N> {
    #[inline(always)]
    fn drop(&mut self) {
        (self.p, self.inverse, self.product) = (Uint::ZERO, 0, [[0; N]; 2]);
        zeroize::optimization_barrier(self);
    }
}

/// The `N` words from `start` on. With a length that is a constant, the loop over them is written
/// out, while the loop over the rows stays small enough for the processor's cache.
#[inline(always)]
fn row<const N: usize>(words: &mut [Word], start: usize) -> &mut [Word] {
    debug_assert!(start + N <= words.len(), "the buffer is too short");
    words.get_mut(start..start + N).unwrap_or_default()
}

/// `words[i] = x`. Checked builds assert that there is such a word.
#[inline(always)]
fn set(words: &mut [Word], i: usize, x: Word) {
    debug_assert!(i < words.len(), "the buffer is too short");
    if let Some(word) = words.get_mut(i) {
        *word = x;
    }
}

#[test]
fn it_agrees_with_big_integers() {
    use crate::oracle::{cases::Dice, from_uint, power_of_two, to_uint};
    fn assign<T>(x: &mut T, value: T) -> &mut T {
        *x = value;
        x
    }
    fn check<const N: usize>() {
        let (mut dice, bits) = (Dice::seeded(1), Uint::<N>::BITS);
        for _ in 0..2000 {
            let [p, x, y] = [(); 3].map(|()| to_uint::<N>(&dice.integer(bits)));
            let (mut modulus, numerator) = (Modulus::of_odd(&p), word(y.as_words(), 0));
            let [p, a, b] = [modulus.p, x, y].map(|x| from_uint(&x));
            let least = to_uint(&(&b % (&p + 1)));
            let mut after = |change: &dyn Fn(&mut Modulus<N>, &mut Uint<N>), shift| {
                let mut result = x;
                change(&mut modulus, &mut result);
                from_uint(&result) << shift
            };
            for difference in [
                after(&|m, x| m.mul(x, &y), bits) - &a * &b,
                after(&|m, x| m.square(x), bits) - &a * &a,
                after(&|m, x| m.mul_fraction(x, numerator), Word::BITS) - &a * numerator - &a,
                after(&|m, x| m.retrieve(x), bits) - &a,
                after(&|m, x| m.sub(x, &least), 0) - &a + from_uint(&least),
                after(&|m, x| m.double_least(assign(x, least)), 0) - 2 * from_uint(&least),
                after(&|m, x| m.add_least_if(Mask::TRUE, assign(x, least), &m.p), 0)
                    - from_uint(&least),
                after(&|m, x| m.set_least_one(x), 0) - power_of_two(bits),
                after(&|m, x| m.set_one(x), 0) - power_of_two(bits),
            ] {
                assert_eq!(difference % &p, 0.into(), "{p} {a} {b}");
            }
        }
    }
    check::<1>();
    check::<3>();
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "the scan needs Linux")]
fn nothing_stays_on_the_stack() {
    crate::oracle::stack::assert_wipes(|secret| {
        let mut modulus = Modulus::<128>::of_odd(&Uint::ONE);
        let words = modulus.p.as_mut_words().iter_mut().chain(modulus.product.as_flattened_mut());
        words.zip(secret).for_each(|(x, &byte)| *x = byte.into());
        core::hint::black_box(&mut modulus);
    });
}
