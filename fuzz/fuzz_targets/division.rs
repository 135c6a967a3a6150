//! Every division, and the QED function, on boundary points built from the fuzzer's bytes.

#![no_main]

use qed_ct::crypto_bigint::{Int, nlimbs};
use qed_ct::ring::{Minus11, Ring};
use qed_ct_fuzz::in_each_ring;
use qed_ct_fuzz::oracle::{Oracle, cases::Dice, check, from_uint, to_uint};

fn run<R: Ring, const L: usize, const D: usize>(dice: &mut Dice) {
    let bits = Int::<D>::BITS;
    check::division::<R, L, D>(&dice.division(Oracle::of::<R>(), Int::<L>::BITS, bits));
    let size = 1 + dice.below(bits);
    check::qed_shift::<R, D>(
        &dice.element(size),
        &from_uint(&to_uint::<D>(&dice.integer(size + 2))),
    );
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let runs: [[fn(&mut Dice); 5]; 4] = [
        in_each_ring!(run: 64, 64),
        in_each_ring!(run: 256, 128),
        in_each_ring!(run: 192, 256),
        in_each_ring!(run: 448, 64),
    ];
    // Past the widths whose loops are written out.
    let wide = run::<Minus11, { nlimbs(1024) }, { nlimbs(768) }>;
    let mut dice = Dice::from_bytes(bytes);
    dice.pick(&[runs.as_flattened(), &[wide]].concat())(&mut dice);
});
