//! GLV splitting and Koblitz recoding, on scalars next to the rounding boundaries.

#![no_main]

use num_traits::Signed;
use qed_ct::crypto_bigint::{U64, U256, Uint};
use qed_ct::ring::{Minus7, Minus11, Ring};
use qed_ct::{glv, koblitz};
use qed_ct_fuzz::oracle::{Oracle, cases::Dice, scalars::Lattice, small, to_uint};
use std::sync::LazyLock;

type Run = Box<dyn Fn(&mut Dice) + Send + Sync>;

fn split<R: Ring>(curve: &'static glv::Curve256<R>) -> Run {
    let lattice = Lattice::of_glv(curve);
    Box::new(move |dice| {
        _ = lattice.check_split::<R, _, _, { U256::LIMBS }>(curve, &lattice.hard_scalar(dice, 256))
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
    let lambda = dice.integer(120).abs();
    let order = Oracle::of::<R>().norm(&small(lambda.clone(), dice.pick(&[1, -1])));
    let curve =
        glv::Curve256::<R>::new_vartime(&to_uint(&order), &to_uint(&lambda)).expect("a root");
    let lattice = Lattice::of_glv(&curve);
    lattice.check_split::<R, _, _, { U256::LIMBS }>(&curve, &lattice.hard_scalar(dice, 256));
    lattice.check_split::<R, _, _, { U64::LIMBS }>(&curve, &lattice.hard_scalar(dice, 64));
}

static RUNS: LazyLock<[Run; 15]> = LazyLock::new(|| {
    [
        split(&glv::SECP256K1),
        split(&glv::BN254),
        split(&glv::BLS12_381),
        split(&glv::PALLAS),
        split(&glv::VESTA),
        split(&glv::BANDERSNATCH),
        split(&glv::JQ255E),
        split(&glv::GLS254),
        Box::new(made_up::<Minus7>),
        Box::new(made_up::<Minus11>),
        recode(&koblitz::K163),
        recode(&koblitz::K233),
        recode(&koblitz::K283),
        recode(&koblitz::K409),
        recode(&koblitz::K571),
    ]
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut dice = Dice::from_bytes(bytes);
    RUNS[dice.below(RUNS.len() as u32) as usize](&mut dice);
});
