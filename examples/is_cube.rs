//! Tells in constant time whether a secret is a cube in the base field of BLS12-381.
//!
//! That field is `Z[w]/π` for an Eisenstein prime `π` of norm `p`, and its nonzero cubes are the
//! elements with the cubic symbol 1. This replaces raising the secret to the power `(p - 1)/3`.

use qed_ct::crypto_bigint::{Int, U192, U384, U448};
use qed_ct::ring::Minus3;
use qed_ct::subtle::Choice;
use qed_ct::{Divisor, Eisenstein};

const PI: Eisenstein<{ U192::LIMBS }> = Eisenstein::new(
    Int::from_be_hex("2f1b4444d201019b32c2e1567cac36aac95500005554aaab"),
    Int::from_be_hex("2f1b4444d201019b32c2e1567cac36ab9b5600005555aaaa"),
);
static MODULUS: Divisor<Minus3, { U192::LIMBS }> = Divisor::new_vartime(&PI);

/// Whether `x` is a cube modulo `p`. Zero is one.
pub fn is_cube(x: &U384) -> Choice {
    // Reducing modulo π first halves the width of the symbol. Neither step can fail for this π.
    let x: Eisenstein<{ U448::LIMBS }> = Eisenstein::from(*x.resize().as_int());
    let short = MODULUS.checked_rem_nearest(&x).unwrap_or(Eisenstein::ZERO);
    let symbol = short.checked_residue_symbol(&PI).unwrap_or(Eisenstein::W);
    symbol.ct_eq(&Eisenstein::ONE) | symbol.is_zero()
}

fn main() {
    for x in 2..10u8 {
        println!("{x} is {}a cube", if is_cube(&x.into()).into() { "" } else { "not " });
    }
}

#[test]
fn it_agrees_with_the_exponentiation() {
    use num_bigint::BigUint;

    // p follows from the curve's parameter -z.
    let z = BigUint::from(0xd201_0000_0001_0000u64);
    let p = (&z + 1u8).pow(2) * (z.pow(4) - z.pow(2) + 1u8) / 3u8 - z;
    let big = |x: &U384| BigUint::from_bytes_be(&x.to_be_bytes());
    assert_eq!(big(&PI.checked_norm().unwrap()), p);

    let mut rng = fastrand::Rng::with_seed(1);
    let random = (0..200).map(|_| U384::from_be_slice(&[(); 48].map(|()| rng.u8(..))));
    let mut cubes = 0;
    for x in random.chain([U384::ZERO, U384::ONE, U384::MAX, PI.checked_norm().unwrap()]) {
        let expected = big(&x).modpow(&(&p / 3u8), &p) <= 1u8.into();
        assert_eq!(bool::from(is_cube(&x)), expected, "{x}");
        cubes += u32::from(expected);
    }
    assert!((40..100).contains(&cubes));
}
