//! Division by a stored reciprocal, on digits and for all rings.

use super::engine::{Rule, settle};
use super::outcome::{self, Exist, Results};
use crate::limbs::{self, Buffer, Coefficients, Form, Mask, Pair, Specialised, with_scratch};
use zeroize::Zeroize;

/// A [`Divisor`](crate::Divisor) without its ring.
#[derive(Clone)]
pub(super) struct Prepared<const D: usize> {
    v: Buffer<D, 1>,
    norm: Buffer<D, 1>,
    /// `B^len / v` within 5/4 in each coefficient. Its top digit may be as large as `B`.
    reciprocal: Buffer<D, 2>,
    nonzero: Mask,
}

impl<const D: usize> Prepared<D> {
    pub const ZERO: Self = Self {
        v: Buffer::ZERO,
        norm: Buffer::ZERO,
        reciprocal: Buffer::ZERO,
        nonzero: Mask::FALSE,
    };

    /// Prepares the secret `v` in place, so that no copy is left. `self` is [`Self::ZERO`].
    #[inline(always)]
    pub fn load(&mut self, form: Form, v: &Coefficients<D>) {
        with_scratch::<D, 3, 2, _>(|[x, y]| self.complete(form, v, x, y));
    }

    /// Prepares `v` without wiping the scratch, which a `const fn` cannot do.
    pub const fn new_vartime(form: Form, v: &Coefficients<D>) -> Self {
        let (mut prepared, mut x, mut y) = (Self::ZERO, Buffer::<D, 3>::ZERO, Buffer::<D, 3>::ZERO);
        prepared.complete(form, v, x.get_mut(), y.get_mut());
        prepared
    }

    /// `x` and `y` are zeroed scratch, longer than `reciprocal`.
    const fn complete(&mut self, form: Form, v: &Coefficients<D>, x: &mut [Pair], y: &mut [Pair]) {
        debug_assert!(limbs::contract::is_zero(x) && x.len() > self.reciprocal.get().len());
        limbs::unpack(self.v.get_mut(), v);
        self.nonzero = limbs::make_nonzero(self.v.get_mut());
        let (v, reciprocal) = (self.v.get(), self.reciprocal.get_mut());
        limbs::norm(form, self.norm.get_mut(), v);

        let len = reciprocal.len();
        let (power, quotient) = (limbs::first_mut(x, len + 1), limbs::first_mut(y, len + 1));
        limbs::put(power, len, Pair::ONE);
        let space = limbs::first_mut(reciprocal, v.len());
        limbs::estimate_quotient_cold(form, quotient, power, v, space);
        // The coefficients of 1/v are at most 1, so the extra digit folds into the one below.
        limbs::for_range!(i in 0, len => { reciprocal[i] = limbs::at(quotient, i) });
        let extra = limbs::at(quotient, len).shl(limbs::RADIX_BITS);
        limbs::put(reciprocal, len - 1, limbs::at(quotient, len - 1).add(extra));
    }

    /// Estimates `u/v` for [`settle`], and sets `remainder` to what the estimate leaves.
    #[inline(always)]
    fn estimate<const L: usize>(
        &self,
        form: Form,
        [quotient, remainder]: [&mut [Pair]; 2],
        u: &[Pair],
    ) {
        let (v, reciprocal) = (self.v.get(), self.reciprocal.get());
        if const { limbs::digits(L) <= 2 * limbs::digits(D) } {
            // The digits used are within 9/4 of B^n / v, and u is at most B^n / 256, so the
            // product is within 1/20 of u/v in each coefficient before it is rounded down.
            limbs::high_product(
                form,
                quotient,
                u,
                limbs::skip(reciprocal, reciprocal.len() - u.len()),
            );
        } else {
            // A wiped divisor is zero, which the long division does not take.
            with_scratch::<D, 1, 1, _>(|[nonzero]| {
                limbs::copy(nonzero, v);
                limbs::make_nonzero(nonzero);
                limbs::estimate_quotient(form, quotient, u, nonzero, remainder);
            });
        }
        limbs::sub_product(form, remainder, u, quotient, v);
        // A wiped divisor leaves any remainder, which is harmless but would break the contracts.
        if cfg!(debug_assertions) {
            limbs::clear_if(self.nonzero.not(), remainder);
        }
    }

    #[inline(never)]
    pub fn divide<S: Specialised, const L: usize>(
        &self,
        form: Form,
        rule: Rule,
        out: Results<L, D>,
        dividend: &Coefficients<L>,
    ) -> Exist {
        let form = S::form(form);
        with_scratch::<L, 1, 1, _>(
            #[inline(always)]
            |[quotient]| {
                with_scratch::<D, 1, 1, _>(
                    #[inline(always)]
                    |[remainder]| {
                        with_scratch::<L, 1, 1, _>(
                            #[inline(always)]
                            |[u]| {
                                limbs::unpack(u, dividend);
                                self.estimate::<L>(form, [quotient, remainder], u);
                            },
                        );
                        with_scratch::<D, 1, 3, _>(
                            #[inline(always)]
                            |space| {
                                settle(
                                    form,
                                    rule,
                                    [quotient, remainder],
                                    [self.v.get(), self.norm.get()],
                                    space,
                                );
                            },
                        );
                        outcome::store(out, [quotient, remainder], self.nonzero)
                    },
                )
            },
        )
    }
}

impl<const D: usize> Zeroize for Prepared<D> {
    #[inline]
    fn zeroize(&mut self) {
        self.nonzero = Mask::FALSE;
        self.v.get_mut().fill(Pair::ZERO);
        self.norm.get_mut().fill(Pair::ZERO);
        self.reciprocal.get_mut().fill(Pair::ZERO);
        zeroize::optimization_barrier(self);
    }
}

#[test]
fn a_wiped_divisor_keeps_nothing() {
    let v = [crypto_bigint::Int::<2>::from_i8(-7); 2];
    let mut prepared = Prepared::new_vartime(Form { t: 1, l: 2 }, &v);
    let holds_something = |x: &Prepared<2>| {
        [x.v.get(), x.norm.get(), x.reciprocal.get(), &[Pair { a: x.nonzero.count(), b: 0 }]]
            .map(|digits| digits.iter().any(|x| x.a | x.b != 0))
    };
    assert_eq!(holds_something(&prepared), [true; 4]);
    prepared.zeroize();
    assert_eq!(holds_something(&prepared), [false; 4]);
}
