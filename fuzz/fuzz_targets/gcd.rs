//! The gcd, extended gcd, inverse and half-gcd.

#![no_main]

use qed_ct::{Ring, crypto_bigint::Int};
use qed_ct_fuzz::in_each_ring;
use qed_ct_fuzz::oracle::{Oracle, cases::Dice, check};

fn run<R: Ring, const L: usize>(dice: &mut Dice) {
    check::gcd::<R, L>(&dice.gcd_pair(Oracle::of::<R>(), Int::<L>::BITS));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let runs: [[fn(&mut Dice); 5]; 2] = [in_each_ring!(run: 64), in_each_ring!(run: 128)];
    let mut dice = Dice::from_bytes(bytes);
    dice.pick(runs.as_flattened())(&mut dice);
});
