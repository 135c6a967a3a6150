//! Everything on elements but division.

#![no_main]

use qed_ct::{Ring, crypto_bigint::Int};
use qed_ct_fuzz::in_each_ring;
use qed_ct_fuzz::oracle::{cases::Dice, check};

fn run<R: Ring, const L: usize, const N: usize>(dice: &mut Dice) {
    check::arithmetic::<R, L, N>(&[dice.element(Int::<L>::BITS), dice.element(Int::<N>::BITS)]);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let runs: [[fn(&mut Dice); 5]; 2] = [in_each_ring!(run: 64, 192), in_each_ring!(run: 256, 128)];
    let mut dice = Dice::from_bytes(bytes);
    dice.pick(runs.as_flattened())(&mut dice);
});
