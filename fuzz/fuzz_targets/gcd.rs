//! The gcd, extended gcd, inverse, half-gcd and residue symbols, beside plain Euclid.

#![no_main]

use qed_ct::{
    Ring,
    crypto_bigint::{Int, nlimbs},
};
use qed_ct_fuzz::in_each_ring;
use qed_ct_fuzz::oracle::{Oracle, cases::Dice, check};

fn run<R: Ring, const L: usize>(dice: &mut Dice) {
    check::gcd::<R, L>(&dice.gcd_pair(Oracle::of::<R>(), Int::<L>::BITS));
}

fn symbols<const L: usize>(dice: &mut Dice) {
    let [gaussian, eisenstein] = [-1, -3].map(|m| dice.gcd_pair(Oracle::new(m), Int::<L>::BITS));
    check::symbols::<L>(&gaussian, &eisenstein);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let runs: [[fn(&mut Dice); 5]; 2] = [in_each_ring!(run: 64), in_each_ring!(run: 128)];
    let symbols =
        [symbols::<{ nlimbs(64) }>, symbols::<{ nlimbs(128) }>, symbols::<{ nlimbs(192) }>];
    let mut dice = Dice::from_bytes(bytes);
    dice.pick(&[runs.as_flattened(), &symbols].concat())(&mut dice);
});
