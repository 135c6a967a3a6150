//! The splits on real points.

#[path = "../../tests/oracle/mod.rs"]
mod oracle;

use ark_bn254::{Fr, G1Projective, g1};
use ark_ec::{PrimeGroup, scalar_mul::glv::GLVConfig};
use ark_ff::{BigInteger, PrimeField};
use oracle::scalars::Lattice;
use qed_ct::{crypto_bigint::U256, glv};

#[test]
fn bn254_products_match_arkworks() {
    let scalar = |bytes: &[u8]| Fr::from_be_bytes_mod_order(bytes);
    assert_eq!(Fr::MODULUS.to_bytes_be(), glv::BN254.order().to_be_bytes().as_slice());
    // arkworks uses the other root, so ours is its endomorphism applied twice.
    assert_eq!(g1::Config::LAMBDA * g1::Config::LAMBDA, scalar(&glv::BN254.lambda().to_be_bytes()));
    let p = G1Projective::generator() * Fr::from(7);
    let image = g1::Config::endomorphism(&g1::Config::endomorphism(&p));

    for k in Lattice::of_glv(&glv::BN254).edge_scalars(256) {
        let k: U256 = oracle::to_uint(&k);
        let terms = [p, image].into_iter().zip(glv::BN254.split(&k)).map(|(point, half)| {
            (if half.is_negative.into() { -point } else { point })
                * scalar(&half.magnitude.to_be_bytes())
        });
        assert_eq!(terms.sum::<G1Projective>(), p * scalar(&k.to_be_bytes()));
    }
}
