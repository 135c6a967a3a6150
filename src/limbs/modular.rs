//! Products modulo a secret odd number, after Montgomery. crypto-bigint's own setup branches on the
//! modulus, and its products are not safe on every core.
//!
//! With `R = 2^Uint::BITS`, the number `x` is held as any `Uint` that is congruent to `x·R`. It
//! need not be below the modulus, so a tiny modulus in a wide type needs no shift and no division.

use super::mask::{Mask, Veil};
use super::platform::{
    ByColumns, HAS_ADD_WITH_CARRY, Multiplier, UNROLLED_MODULUS, add_if, add_words, for_words,
    mul_add_words, no_carry, sub_if,
};
use super::wide::{self, set, tail, word};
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
        self.sub_if(Self::always(), x, &self.p);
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
        let carry = add_if(mask.word(), x.as_mut_words(), y.as_words());
        self.make_least(x, carry);
    }

    /// For an `x` that is at most `2p` with its `carry`.
    #[cfg_attr(for_speed, inline(always))]
    fn make_least(&self, x: &mut Uint<N>, carry: Word) {
        let borrow = self.sub_if(Self::always(), x, &self.p);
        self.add_p_if(self.veil.carried(borrow ^ carry), x);
        debug_assert!(carry <= borrow && *x <= self.p);
    }

    /// `x -= y`, for a `y` in its least form.
    #[cfg_attr(for_speed, inline(always))]
    pub fn sub(&self, x: &mut Uint<N>, y: &Uint<N>) {
        debug_assert!(*y <= self.p);
        let borrow = self.sub_if(Self::always(), x, y);
        self.add_p_if(self.veil.carried(borrow), x);
    }

    /// `x += p` modulo `R`, if `mask` is true.
    #[inline(always)]
    fn add_p_if(&self, mask: Mask, x: &mut Uint<N>) {
        add_if(mask.word(), x.as_mut_words(), self.p.as_words());
    }

    /// `x -= y` modulo `R`, if `mask` is true. Returns the borrow.
    #[inline(always)]
    fn sub_if(&self, mask: Mask, x: &mut Uint<N>, y: &Uint<N>) -> Word {
        sub_if(mask.word(), x.as_mut_words(), y.as_words())
    }

    /// True, but hidden from the compiler, so that it keeps the form that suits the core.
    ///
    /// A borrow depends on this mask. Had both the same veil, it would cancel in the borrow's mask.
    #[inline(always)]
    fn always() -> Mask {
        Veil::new().carried(1)
    }

    /// `x *= y`.
    #[inline(never)]
    pub fn mul(&mut self, x: &mut Uint<N>, y: &Uint<N>) {
        if HAS_ADD_WITH_CARRY {
            let carry = self.by_columns().mul(x.as_mut_words(), y.as_words());
            return self.make_fit(x, carry);
        }
        let (product, zero) = (self.product.as_flattened_mut(), no_carry());
        row::<N>(product, 0).fill(zero);
        for (i, &y) in y.as_words().iter().enumerate() {
            let carry = wide::add_product(row::<N>(product, i), x.as_words(), y, zero);
            set(product, i + N, carry);
        }
        self.reduce(x);
    }

    /// `x *= x`, with each product of two different words taken once.
    #[inline(never)]
    pub fn square(&mut self, x: &mut Uint<N>) {
        if HAS_ADD_WITH_CARRY {
            let carry = self.by_columns().square(x.as_mut_words());
            return self.make_fit(x, carry);
        }
        let (product, words) = (self.product.as_flattened_mut(), x.as_words());
        // Each row sets the word above it before the next row reads that.
        let zero = no_carry();
        row::<N>(product, 0).fill(zero);
        for_words!(i in N, up to UNROLLED_MODULUS => {
            let above = words.get(i + 1..).unwrap_or_default();
            let carry = wide::add_product(tail(product, 2 * i + 1), above, word(words, i), zero);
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

    #[inline(always)]
    fn by_columns(&mut self) -> ByColumns<'_, N> {
        ByColumns { p: self.p.as_words(), inverse: self.inverse, multiple: &mut self.product[0] }
    }

    /// `x *= (numerator + 1)/2^Word::BITS`, in linear time. The 1 lets the factor be 1.
    #[cfg_attr(for_speed, inline(always))]
    pub fn mul_fraction(&self, x: &mut Uint<N>, numerator: Word) {
        let zero = no_carry();
        let (numerator, mut top) = (Multiplier::new(numerator), zero);
        for word in x.as_mut_words() {
            (*word, top) = numerator.mul_add(*word, *word, top);
        }
        let carry = self.drop_word(x, [top, zero, zero]);
        self.make_fit(x, carry);
    }

    /// Replaces the form in which `x` is held by the number itself, which is then at most `p`.
    #[inline(always)]
    pub fn retrieve(&mut self, x: &mut Uint<N>) {
        self.product = [*x.as_words(), [0; N]];
        self.reduce(x);
        debug_assert!(*x <= self.p);
    }

    /// `out = product/R`, a word at a time.
    #[cfg_attr(for_speed, inline(always))]
    fn reduce(&self, out: &mut Uint<N>) {
        let ([low, high], mut carry) = (&self.product, 0);
        let zero = no_carry();
        *out.as_mut_words() = *low;
        for &top in high {
            carry = self.drop_word(out, [top, carry, zero]);
        }
        self.make_fit(out, carry);
    }

    /// Divides `x`, with `top + carry` as one more word, by `2^Word::BITS`. Returns the new carry.
    ///
    /// A multiple of `p` clears the lowest word, and the others move down. Their places are
    /// constants, so a core with enough registers keeps them there.
    #[inline(always)]
    fn drop_word(&self, x: &mut Uint<N>, [top, carry, zero]: [Word; 3]) -> Word {
        let (x, p) = (x.as_mut_words(), self.p.as_words());
        let multiple = Multiplier::new(word(x, 0).wrapping_mul(self.inverse));
        let (low, mut high) = multiple.mul_add(word(p, 0), word(x, 0), zero);
        debug_assert!(low == 0);
        for_words!(i in N - 1, up to UNROLLED_MODULUS => {
            (x[i], high) = multiple.mul_add(p[i + 1], x[i + 1], high)
        });
        let (last, carry) = add_words(high, top, carry);
        set(x, N - 1, last);
        carry
    }

    /// For an `x` that is below `R + p` with its `carry`, so that one subtraction makes it fit.
    #[cfg_attr(for_speed, inline(always))]
    fn make_fit(&self, x: &mut Uint<N>, carry: Word) {
        debug_assert!(carry == 0 || *x < self.p);
        self.sub_if(self.veil.carried(carry), x, &self.p);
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
                after(&|it, x| it.mul(x, &y), bits) - &a * &b,
                after(&|it, x| it.square(x), bits) - &a * &a,
                after(&|it, x| it.mul_fraction(x, numerator), Word::BITS) - &a * numerator - &a,
                after(&|it, x| it.retrieve(x), bits) - &a,
                after(&|it, x| it.sub(x, &least), 0) - &a + from_uint(&least),
                after(&|it, x| it.double_least(assign(x, least)), 0) - 2 * from_uint(&least),
                after(&|it, x| it.add_least_if(Mask::TRUE, assign(x, least), &it.p), 0)
                    - from_uint(&least),
                after(&|it, x| it.set_least_one(x), 0) - power_of_two(bits),
                after(&|it, x| it.set_one(x), 0) - power_of_two(bits),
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
