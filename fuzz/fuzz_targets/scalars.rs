//! GLV splitting, regular digits and Koblitz recoding, on scalars next to the rounding boundaries.

#![no_main]

use num_bigint::BigInt;
use num_traits::Signed;
use qed_ct::crypto_bigint::{U64, U128, U256, U512, Uint};
use qed_ct::ring::{Minus1, Minus2, Minus3, Minus7, Minus11, Ring};
use qed_ct::{Error, glv, koblitz};
use qed_ct_fuzz::oracle::{Oracle, cases::Dice, scalars::Lattice, small, to_uint};
use std::sync::LazyLock;

type Run = Box<dyn Fn(&mut Dice) + Send + Sync>;

/// The split and the digits of one scalar of `S` limbs.
fn check<R: Ring, const S: usize>(curve: &glv::Curve256<R>, lattice: &Lattice, dice: &mut Dice) {
    let k = lattice.hard_scalar(dice, Uint::<S>::BITS);
    lattice.check_split::<R, { U256::LIMBS }, { U128::LIMBS }, S>(curve, &k);
    lattice.check_digits::<R, { U256::LIMBS }, { U128::LIMBS }, S>(curve, &k);
    let len = curve.regular_digit_count::<4>();
    let (mut first, mut second) = (vec![0; len], vec![0; len]);
    let written = curve.write_regular_digits::<4, S>(&to_uint(&k), [&mut first, &mut second]);
    let returned = curve.regular_digits::<4, S>(&to_uint(&k));
    assert_eq!(returned.map(|x| x.map(|x| x.to_vec())), written.map(|()| [first, second]));
}

fn at_any_width<R: Ring>(curve: &glv::Curve256<R>, lattice: &Lattice, dice: &mut Dice) {
    match dice.below(4) {
        0 => check::<R, { U64::LIMBS }>(curve, lattice, dice),
        1 => check::<R, { U512::LIMBS }>(curve, lattice, dice),
        _ => check::<R, { U256::LIMBS }>(curve, lattice, dice),
    }
}

/// Either root, picked by its value.
fn split<R: Ring>(preset: &'static glv::Curve256<R>, other: &'static glv::Curve256<R>) -> Run {
    let roots = [preset, other].map(|curve| (curve.lambda(), Lattice::of_glv(curve)));
    Box::new(move |dice| {
        let (lambda, lattice) = &roots[dice.below(2) as usize];
        at_any_width(&preset.with_lambda_vartime(lambda).expect("a root"), lattice, dice);
    })
}

fn recode<const L: usize, const H: usize, const N: usize>(
    curve: &'static koblitz::Curve<L, H, N>,
) -> Run {
    let lattice = Lattice::of_koblitz(curve);
    Box::new(move |dice| {
        lattice.check_recoding::<L, H, N, L>(curve, &lattice.hard_scalar(dice, Uint::<L>::BITS))
    })
}

/// A made-up curve: any `λ` is a root modulo the norm of `λ ± w`.
fn made_up<R: Ring>(dice: &mut Dice) {
    let lambda = dice.integer(128).abs() + 2u8;
    let order = Oracle::of::<R>().norm(&small(lambda.clone(), dice.pick(&[1, -1])));
    let curve =
        glv::Curve256::<R>::new_vartime(&to_uint(&order), &to_uint(&lambda)).expect("a root");
    let lattice = Lattice::of_glv(&curve);
    at_any_width(&curve, &lattice, dice);

    // Any other value is refused, unless it is a root too.
    let other = dice.integer(257).abs() >> 1;
    let is_root = [1, -1]
        .iter()
        .any(|&e| Oracle::of::<R>().norm(&small(BigInt::clone(&other), e)) % &order == 0.into());
    let error = glv::Curve256::<R>::new_vartime(&to_uint(&order), &to_uint(&other)).err();
    assert_eq!(error == Some(Error::NotARoot), !is_root);
    assert!(is_root || curve.with_lambda_vartime(&to_uint(&other)).err() == error);
}

static RUNS: LazyLock<[Run; 21]> = LazyLock::new(|| {
    [
        split(&glv::SECP256K1, &glv::SECP256K1_OTHER_ROOT),
        split(&glv::BN254, &glv::BN254_OTHER_ROOT),
        split(&glv::GRUMPKIN, &glv::GRUMPKIN_OTHER_ROOT),
        split(&glv::BLS12_377, &glv::BLS12_377_OTHER_ROOT),
        split(&glv::BLS12_381, &glv::BLS12_381_OTHER_ROOT),
        split(&glv::PALLAS, &glv::PALLAS_OTHER_ROOT),
        split(&glv::VESTA, &glv::VESTA_OTHER_ROOT),
        split(&glv::BANDERSNATCH, &glv::BANDERSNATCH_OTHER_ROOT),
        split(&glv::JQ255E, &glv::JQ255E_OTHER_ROOT),
        split(&glv::GLS254, &glv::GLS254_OTHER_ROOT),
        Box::new(made_up::<Minus1>),
        Box::new(made_up::<Minus2>),
        Box::new(made_up::<Minus3>),
        Box::new(made_up::<Minus7>),
        Box::new(made_up::<Minus11>),
        recode(&koblitz::K163),
        recode(&koblitz::K233),
        recode(&koblitz::K239),
        recode(&koblitz::K283),
        recode(&koblitz::K409),
        recode(&koblitz::K571),
    ]
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut dice = Dice::from_bytes(bytes);
    RUNS[dice.below(RUNS.len() as u32) as usize](&mut dice);
});
