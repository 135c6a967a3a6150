//! GLV splitting beside the GMP peer's division and arkworks' decomposition.

use crate::gmp::Peer;
use crate::timer::{each, race};
use ark_ec::scalar_mul::glv::GLVConfig;
use ark_ff::PrimeField;
use qed_ct::crypto_bigint::U256;
use qed_ct::glv::{BN254, SECP256K1};
use qed_ct::ring::Minus3;
use rug::{Integer, integer::Order};
use std::hint::black_box;

/// secp256k1's kernel element, over 1 and `w`.
const PI: [&str; 2] =
    ["367917413016453100223835821029139468248", "-303414439467246543595250775667605759171"];

pub fn report() {
    let mut rng = fastrand::Rng::with_seed(1);
    let scalars: Vec<_> =
        (0..1024).map(|_| U256::from_words(std::array::from_fn(|_| rng.u64(..)))).collect();
    let gmp: Vec<_> = scalars
        .iter()
        .map(|k| [Integer::from_digits(k.as_words(), Order::Lsf), Integer::new()])
        .collect();
    let ark: Vec<_> =
        scalars.iter().map(|k| ark_bn254::Fr::from_le_bytes_mod_order(&k.to_le_bytes())).collect();
    let (mut peer, pi) = (Peer::default(), PI.map(|text| text.parse().expect("a decimal number")));

    let [secp256k1, gmp, bn254, ark] = race(
        scalars.len(),
        [
            &mut each(&scalars, |k| black_box(&SECP256K1).split(k)),
            &mut each(&gmp, |k| peer.div_rem::<Minus3>(k, &pi)),
            &mut each(&scalars, |k| black_box(&BN254).split(k)),
            &mut each(&ark, |&k| ark_bn254::g1::Config::scalar_decomposition(k)),
        ],
    );
    println!("| Curve | Split, ns | Peer | Peer, ns | Ratio |\n|{}", "---|".repeat(5));
    println!("| secp256k1 | {secp256k1:.0} | GMP division | {gmp:.0} | {:.2} |", secp256k1 / gmp);
    println!(
        "| BN254 | {bn254:.0} | arkworks `scalar_decomposition` | {ark:.0} | {:.2} |",
        bn254 / ark
    );
}
