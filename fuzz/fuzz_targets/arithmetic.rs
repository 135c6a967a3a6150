//! Everything on elements but division, and the traits.

#![no_main]

use qed_ct::crypto_bigint::{I64, Int};
use qed_ct::ring::{Minus7, Ring};
use qed_ct_fuzz::in_each_ring;
use qed_ct_fuzz::oracle::{cases::Dice, check, traits};

fn run<R: Ring, const L: usize, const N: usize>(dice: &mut Dice) {
    check::arithmetic::<R, L, N>(&[dice.element(Int::<L>::BITS), dice.element(Int::<N>::BITS)]);
}

fn by_traits(dice: &mut Dice) {
    let size = 1 + dice.below(64);
    traits::check::<Minus7, { I64::LIMBS }>(&[dice.element(64), dice.element(size)]);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let runs: [[fn(&mut Dice); 5]; 2] = [in_each_ring!(run: 64, 192), in_each_ring!(run: 256, 128)];
    let mut dice = Dice::from_bytes(bytes);
    dice.pick(&[runs.as_flattened(), &[by_traits]].concat())(&mut dice);
});
