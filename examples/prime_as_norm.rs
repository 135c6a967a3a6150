//! Writes the prime `p = 2^255 - 19` as `a² + b²` and as `a² + ab + b²`, in constant time.
//!
//! If `r` is a root of `w`'s polynomial modulo `p`, then `gcd(p, r - w)` has norm `p`. Each root
//! comes from a modular square root. Nothing branches on `p` or on a root before the result is
//! printed, so the same lines serve for a secret prime.

use qed_ct::crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};
use qed_ct::crypto_bigint::{CtEq, CtSelect, Odd, U256, U320};
use qed_ct::ring::{Minus1, Minus3};
use qed_ct::subtle::{ConstantTimeEq, CtOption};
use qed_ct::{QuadInt, Ring};

const P: Odd<U256> =
    Odd::<U256>::from_be_hex("7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed");

/// A square root of -1, and `(1 + √-3)/2`, for a prime `p ≡ 13 (mod 24)`.
fn roots(p: &Odd<U256>) -> [U256; 2] {
    let params = FixedMontyParams::new(*p);
    let number = |x: u8| FixedMontyForm::new(&U256::from(x), &params);
    // 2 is not a square, so its ((p - 1)/4)th power is a square root of -1.
    let i = number(2).pow(&p.shr(2));
    // The ((p + 3)/8)th power of a square is a root of it, or of its negative.
    let guess = (-number(3)).pow(&p.shr(3).wrapping_add(&U256::ONE));
    let root = (guess * i).ct_select(&guess, CtEq::ct_eq(&guess.square(), &-number(3)));
    [i.retrieve(), (number(1) + root).div_by_2().retrieve()]
}

/// An element of norm `p`, or *none* if `root` is no root. One more limb holds the spare bits.
fn as_norm<R: Ring>(p: &U256, root: &U256) -> CtOption<QuadInt<R, { U320::LIMBS }>> {
    let element = |x: &U256| QuadInt::from(*x.resize().as_int());
    element(p).checked_gcd(&element(root).wrapping_sub(&QuadInt::W)).and_then(|gcd| {
        gcd.checked_norm()
            .and_then(|norm: U256| CtOption::new(gcd, ConstantTimeEq::ct_eq(&norm, p)))
    })
}

fn main() {
    let [i, w] = roots(&P);
    println!("a² + b² = p for a + b*i = {}", as_norm::<Minus1>(&P, &i).unwrap());
    println!("a² + ab + b² = p for a + b*w = {}", as_norm::<Minus3>(&P, &w).unwrap());
}

#[test]
fn both_forms_give_the_prime() {
    let [i, w] = roots(&P);
    let wide = |x: qed_ct::crypto_bigint::Int<{ U320::LIMBS }>| x.abs();
    let (x, y) = (as_norm::<Minus1>(&P, &i).unwrap(), as_norm::<Minus3>(&P, &w).unwrap());
    let [a, b, c, d] = [x.a(), x.b(), y.a(), y.b()].map(wide);
    assert_eq!([a * a + b * b, c * c + c * d + d * d], [P.resize::<{ U320::LIMBS }>().get(); 2]);
    assert!(bool::from(as_norm::<Minus1>(&P, &w).is_none()));
}
