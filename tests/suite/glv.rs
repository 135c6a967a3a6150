use crate::oracle::cases::Dice;
use crate::oracle::scalars::Lattice;
use crate::oracle::{Oracle, small};
use crate::*;
use qed_ct::crypto_bigint::{U64, U256};
use qed_ct::glv::{self, Curve, Curve256};
use qed_ct::ring::{Minus1, Minus3};
use qed_ct::{Error, Ring};

fn check_preset<R: Ring>(preset: &Curve256<R>, half_bits: u32) {
    let (lattice, mut dice) = (Lattice::of_glv(preset), Dice::seeded(5));
    assert_eq!(lattice.ring.norm(&lattice.pi), lattice.order);
    let derived = Curve256::<R>::new_vartime(&preset.order(), &preset.lambda()).unwrap();
    assert_eq!([preset.half_bits(), derived.half_bits()], [half_bits; 2]);

    let mut scalars = lattice.edge_scalars(256);
    scalars.extend((0..500).map(|_| lattice.hard_scalar(&mut dice, 256)));
    for curve in [preset, &derived] {
        let longest = scalars.iter().map(|k| lattice.check_split::<R, _, _, B256>(curve, k)).max();
        assert_eq!(longest, Some(half_bits), "the bound is tight");
    }
    for _ in 0..100 {
        lattice.check_split::<R, _, _, B64>(preset, &lattice.hard_scalar(&mut dice, 64));
        lattice.check_split::<R, _, _, B448>(preset, &lattice.hard_scalar(&mut dice, 448));
    }
}

#[test]
fn presets_follow_from_their_order_and_lambda() {
    check_preset(&glv::SECP256K1, 128);
    check_preset(&glv::BN254, 127);
    check_preset(&glv::BLS12_381, 127);
    check_preset(&glv::PALLAS, 127);
    check_preset(&glv::VESTA, 127);
    check_preset(&glv::BANDERSNATCH, 126);
    check_preset(&glv::JQ255E, 127);
    check_preset(&glv::GLS254, 126);
}

/// Composite orders too, where there are ties.
#[test]
fn every_small_curve_in_every_ring() {
    fn run<R: Ring>() {
        let ring = Oracle::of::<R>();
        for (n, lambda) in (2..60u8).flat_map(|n| (0..n + 3).map(move |lambda| (n, lambda))) {
            let is_root = [1, -1].iter().any(|&e| ring.norm(&small(lambda, e)) % n == 0.into());
            match Curve::<R, B64, B64>::new_vartime(&U64::from(n), &U64::from(lambda)) {
                Ok(curve) => {
                    let lattice = Lattice::of_glv(&curve);
                    for k in 0..2 * n {
                        lattice.check_split::<R, _, _, B64>(&curve, &k.into());
                    }
                }
                Err(error) => {
                    assert_eq!((error, is_root), (Error::NotARoot, false), "{n} {lambda}")
                }
            }
        }
    }
    in_each_ring!(run());
}

#[test]
fn the_other_root_works_too() {
    let (n, lambda) = (glv::SECP256K1.order(), glv::SECP256K1.lambda());
    for other in [n - lambda - U256::ONE, n - lambda] {
        let curve = Curve256::<Minus3>::new_vartime(&n, &other).unwrap();
        let lattice = Lattice::of_glv(&curve);
        for k in lattice.edge_scalars(256) {
            lattice.check_split::<_, _, _, B256>(&curve, &k);
        }
    }
}

#[test]
fn bad_parameters_and_lengths_are_refused() {
    let (n, lambda) = (glv::SECP256K1.order(), glv::SECP256K1.lambda());
    assert_eq!(Curve256::<Minus1>::new_vartime(&n, &lambda).unwrap_err(), Error::NotARoot);
    assert_eq!(
        Curve256::<Minus3>::new_vartime(&U256::MAX, &U256::MAX).unwrap_err(),
        Error::NotARoot
    );
    for n in [U256::ZERO, U256::ONE] {
        assert_eq!(Curve256::<Minus3>::new_vartime(&n, &lambda).unwrap_err(), Error::Order);
    }
    assert_eq!(
        Curve::<Minus3, B256, B64>::new_vartime(&n, &lambda).unwrap_err(),
        Error::TooWide { bits: 64 }
    );
    assert_eq!(
        glv::SECP256K1.split_be_slice(&[0; 31]).unwrap_err(),
        Error::Length { expected: 32, found: 31 }
    );
}
