//! What a division computed, and the views of it that the public functions return.

use crate::limbs::{self, Coefficients, Mask, Pair};
use crate::{DivRem, QuadInt, Ring};
use crypto_bigint::Int;
use subtle::CtOption;

/// Both results modulo their widths. It is wiped when dropped, since a view may leave one behind.
pub(super) struct Outcome<const L: usize, const D: usize> {
    quotient: Coefficients<L>,
    remainder: Coefficients<D>,
    /// The divisor is nonzero and the quotient fits.
    has_quotient: Mask,
    /// The divisor is nonzero and the remainder fits.
    has_remainder: Mask,
}

impl<const L: usize, const D: usize> Outcome<L, D> {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            quotient: [Int::ZERO; 2],
            remainder: [Int::ZERO; 2],
            has_quotient: Mask::FALSE,
            has_remainder: Mask::FALSE,
        }
    }

    #[inline(always)]
    pub fn set(&mut self, quotient: &[Pair], remainder: &[Pair], nonzero_divisor: Mask) {
        self.has_quotient = limbs::pack(&mut self.quotient, quotient).and(nonzero_divisor);
        self.has_remainder = limbs::pack(&mut self.remainder, remainder).and(nonzero_divisor);
    }

    #[inline(always)]
    pub fn both<R: Ring>(&self) -> CtOption<DivRem<R, L, D>> {
        let is_some = self.has_quotient.and(self.has_remainder).into();
        let (quotient, remainder) = (element(&self.quotient), element(&self.remainder));
        CtOption::new(DivRem { quotient, remainder }, is_some)
    }

    #[inline(always)]
    pub fn remainder<R: Ring>(&self) -> CtOption<QuadInt<R, D>> {
        CtOption::new(element(&self.remainder), self.has_remainder.into())
    }

    #[inline(always)]
    pub fn exact_quotient<R: Ring>(&self) -> CtOption<QuadInt<R, L>> {
        let exact = element::<R, D>(&self.remainder).is_zero();
        let fits = self.has_quotient.and(self.has_remainder);
        CtOption::new(element(&self.quotient), exact & fits.into())
    }
}

#[inline(always)]
fn element<R: Ring, const L: usize>(&[a, b]: &Coefficients<L>) -> QuadInt<R, L> {
    QuadInt::new(a, b)
}

impl<const L: usize, const D: usize> Drop for Outcome<L, D> {
    #[inline(always)]
    fn drop(&mut self) {
        (self.quotient, self.remainder) = ([Int::ZERO; 2], [Int::ZERO; 2]);
        zeroize::optimization_barrier(self);
    }
}
