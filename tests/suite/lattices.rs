use crate::oracle::cases::Dice;
use crate::oracle::lattices::{Lattice, check_basis};
use crate::oracle::{Oracle, power_of_two, slow::slowest_pair, small, widen};
use crate::*;
use num_bigint::BigInt;
use qed_ct::ring::{Minus1, Minus2, Minus3, Minus7, Minus11};
use qed_ct::{QuadInt, Ring};

fn hard_cases<R: Ring, const L: usize, const W: usize>(count: usize) {
    let mut dice = Dice::seeded(L as u64);
    for _ in (0..count).step_by(stride()) {
        check_basis::<R, L, W>(&dice.lattice(Oracle::of::<R>(), bits(L), bits(W)));
    }
}

#[test]
fn ties_short_vectors_and_every_weight() {
    in_each_ring!(hard_cases::<1, B192>(4000));
    in_each_ring!(hard_cases::<B256, B1024>(100));
    hard_cases::<Minus11, B192, B448>(100);
    hard_cases::<Minus2, B448, B64>(30);
    hard_cases::<Minus3, B1024, B1024>(7);
}

/// The weight says where the run stops, so every length of it meets the chain at another step.
#[test]
fn the_slowest_chains_with_a_weight_of_every_length() {
    fn run<R: Ring>() {
        let ring = Oracle::of::<R>();
        for seed in (0..14).step_by(stride()) {
            let [a, v] = slowest_pair(ring, bits(1), seed);
            for weight in (0..2 * bits(1) + 4).map(|len| power_of_two(len) - len % 2) {
                check_basis::<R, 1, B192>(&Lattice { ring, a: a.clone(), v: v.clone(), weight });
            }
        }
    }
    in_each_ring!(run());
}

#[test]
fn every_small_lattice_also_in_a_wide_type() {
    fn run<R: Ring>() {
        let (ring, right) = (Oracle::of::<R>(), square(3).collect::<Vec<_>>());
        for (i, [a, v]) in pairs(square(5), &right).step_by(stride()).enumerate() {
            for weight in [0, 1, 2, 3, 5, 8, 17, 31, 64, 200].map(BigInt::from) {
                let lattice = Lattice { ring, a: a.clone(), v: v.clone(), weight };
                check_basis::<R, 1, B192>(&lattice);
                if i % 50 == 0 {
                    check_basis::<R, B256, B1024>(&lattice);
                }
            }
        }
    }
    in_each_ring!(run());
}

#[test]
fn min_and_max_with_the_least_and_greatest_weights() {
    fn run<R: Ring>() {
        let (ring, extremes) = (Oracle::of::<R>(), extremes(bits(1)));
        let lengths = [1, 2 * bits(1) - 6, 2 * bits(1) - 2, 2 * bits(1) + 1, 192];
        for [a, v] in pairs(extremes.clone(), &extremes).step_by(stride()) {
            for weight in lengths.map(|len| power_of_two(len) - 1) {
                check_basis::<R, 1, B192>(&Lattice { ring, a: a.clone(), v: v.clone(), weight });
            }
        }
    }
    in_each_ring!(run());
}

/// A weight that is too long for its room is capped, and must still exceed the greatest norm. At 384
/// bits, the room has the least to spare.
#[test]
fn a_capped_weight_exceeds_every_norm() {
    const L: usize = qed_ct::crypto_bigint::nlimbs(384);
    let (ring, max) = (Oracle::new(-11), power_of_two(bits(L) - 1) - 1u8);
    let (a, weight) = (small(max.clone(), max), power_of_two(1000));
    check_basis::<Minus11, L, B1024>(&Lattice { ring, a, v: small(77, -3), weight });
}

/// Each secret size becomes a shift, which is longest when a value is tiny in its type.
#[test]
fn the_widest_width() {
    let (ring, min) = (Oracle::new(-11), -power_of_two(32767));
    for (a, weight) in [(small(1006, 7), 9), (small(min.clone() >> 2, 5), 1)] {
        let lattice = Lattice { ring, a, v: small(77, -3), weight: weight.into() };
        check_basis::<Minus11, B32768, B32768>(&lattice);
    }
}

/// The sizes are compared, since another basis may tie.
#[test]
fn the_reference_model_agrees() {
    fn run<R: Ring>(record: &[&str]) {
        let element = |i: usize| widen(&record[i].parse::<QuadInt<R, B256>>().unwrap());
        let (ring, weight) = (Oracle::of::<R>(), record[3].parse().unwrap());
        let lattice = Lattice { ring, a: element(1), v: element(2), weight };
        assert!(lattice.is_reduced(&[4, 6].map(|i| [element(i), element(i + 1)])), "{record:?}");
        check_basis::<R, B256, B1024>(&lattice);
    }
    for record in records(include_str!("../vectors/reduced-bases.txt")) {
        match record[0] {
            "-1" => run::<Minus1>(&record),
            "-2" => run::<Minus2>(&record),
            "-3" => run::<Minus3>(&record),
            "-7" => run::<Minus7>(&record),
            _ => run::<Minus11>(&record),
        }
    }
}
