//! Multiplies a secp256k1 point with our scalar split and `k256`'s endomorphism.

use k256::elliptic_curve::{ops::Reduce, sec1::ToSec1Point};
use k256::{ProjectivePoint, Scalar};
use qed_ct::crypto_bigint::U256;
use qed_ct::glv::SECP256K1;
use qed_ct::subtle::ConditionallySelectable;
use qed_ct::zeroize::Zeroizing;

/// `k·p` with 128 doublings instead of 256, and no branch on `k`.
fn multiply(p: &ProjectivePoint, k: &U256) -> ProjectivePoint {
    let halves = Zeroizing::new(SECP256K1.split(k));
    let signed =
        |p: ProjectivePoint, negative| ProjectivePoint::conditional_select(&p, &-p, negative);
    let points =
        [signed(*p, halves[0].is_negative), signed(p.endomorphism(), halves[1].is_negative)];

    let mut sum = ProjectivePoint::IDENTITY;
    for bit in (0..SECP256K1.half_bits()).rev() {
        sum = sum.double();
        for (point, half) in points.iter().zip(halves.iter()) {
            sum.conditional_assign(&(sum + point), half.magnitude.bit(bit).into());
        }
    }
    sum
}

fn main() {
    let k = U256::from_be_hex("0123456789abcdeffedcba98765432100f1e2d3c4b5a69788796a5b4c3d2e1f0");
    let product = multiply(&ProjectivePoint::GENERATOR, &k);
    assert_eq!(product, ProjectivePoint::GENERATOR * Scalar::reduce(&k));
    println!("k·G = {}", product.to_affine().to_sec1_point(true));
}

#[cfg(test)]
#[path = "../tests/oracle/mod.rs"]
mod oracle;

#[test]
fn products_match_k256() {
    let p = ProjectivePoint::GENERATOR * Scalar::from(7u32);
    for k in oracle::scalars::Lattice::of_glv(&SECP256K1).edge_scalars(256) {
        let k = oracle::to_uint(&k);
        assert_eq!(multiply(&p, &k), p * Scalar::reduce(&k));
    }
}
