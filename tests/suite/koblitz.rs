use crate::binary_curve::BinaryCurve;
use crate::oracle::cases::Dice;
use crate::oracle::scalars::Lattice;
use crate::oracle::{from_uint, small, sub, to_uint};
use crate::{B128, B192, B1024, bits, oracle, records, square};
use num_bigint::BigUint;
use qed_ct::koblitz::{Curve, K163, K233, K239, K283, K409, K571};
use qed_ct::zeroize::Zeroize;

#[test]
fn reduction_and_recoding_on_every_curve() {
    fn run<const L: usize, const H: usize, const N: usize>(curve: &Curve<L, H, N>) {
        let (lattice, mut dice) = (Lattice::of_koblitz(curve), Dice::seeded(6));
        assert_eq!(from_uint(&curve.order()), lattice.order);
        // The proofs of the lengths assume n < 1.001·2^(d-1).
        assert!(&lattice.order * 1000 < oracle::power_of_two(N as u32 - 4) * 1001);
        let random: Vec<_> = (0..100).map(|_| lattice.hard_scalar(&mut dice, bits(L))).collect();
        for k in random.iter().chain(&lattice.edge_scalars(bits(L))) {
            lattice.check_recoding::<L, H, N, L>(curve, k);
        }
    }
    run(&K163);
    run(&K233);
    run(&K239);
    run(&K283);
    run(&K409);
    run(&K571);
    let lattice = Lattice::of_koblitz(&K163);
    lattice
        .edge_scalars(1024)
        .iter()
        .for_each(|k| lattice.check_recoding::<B192, B128, 166, B1024>(&K163, k));
}

#[test]
fn digit_sets_hold_shortest_residues() {
    fn run<const L: usize, const H: usize, const N: usize>(curve: &Curve<L, H, N>) {
        let lattice = Lattice::of_koblitz(curve);
        let sets = [
            curve.digit_set::<3>(),
            curve.digit_set::<4>(),
            curve.digit_set::<5>(),
            curve.digit_set::<6>(),
            curve.digit_set::<7>(),
            curve.digit_set::<8>(),
        ];
        for (w, set) in (3..).zip(sets) {
            let (ring, power) =
                (lattice.ring, lattice.evaluate(w, [small(0, 0), small(1, 0)].into_iter()));
            assert_eq!(set.len(), 1 << (w - 2));
            for (u, alpha) in (1..).step_by(2).zip(set.iter().map(|&(a, b)| small(a, b))) {
                let scaled = ring.mul(&sub(&alpha, &small(u, 0)), &ring.conj(&power));
                assert_eq!(scaled.map(|c| c % (1 << w)), small(0, 0));
                assert!(
                    square(2).all(
                        |q| ring.norm(&sub(&alpha, &ring.mul(&q, &power))) >= ring.norm(&alpha)
                    )
                );
            }
        }
    }
    run(&K163);
    run(&K233);
}

#[test]
fn digits_can_be_wiped() {
    let mut digits = K163.regular_digits::<4, B192>(&K163.order());
    digits.zeroize();
    assert!(digits.iter().all(|&digit| digit == 0));
}

#[test]
fn digits_multiply_the_generator_as_openssl_does() {
    fn run<const L: usize, const H: usize, const N: usize>(
        curve: &Curve<L, H, N>,
        numbers: &[BigUint],
    ) {
        let [modulus, gx, gy, secret, x, y] = numbers.to_vec().try_into().unwrap();
        let field = BinaryCurve { modulus, a: u8::from(curve.mu() == 1).into() };
        let (g, k, public) = (Some((gx, gy)), to_uint::<L>(&secret.into()), Some((x, y)));
        assert_eq!(field.evaluate(1, &curve.tnaf_digits(&k), std::slice::from_ref(&g)), public);

        let entry = |&(a, b): &(i8, i8)| {
            field.add(&field.times(a, &g), &field.times(b, &field.frobenius(&g)))
        };
        let table: Vec<_> = curve.digit_set::<5>().iter().map(entry).collect();
        assert_eq!(field.evaluate(4, &curve.regular_digits::<5, L>(&k), &table), public);
    }
    for record in records(include_str!("../vectors/openssl-keys.txt")) {
        let numbers: Vec<_> = record[1..]
            .iter()
            .map(|hex| BigUint::parse_bytes(hex.as_bytes(), 16).unwrap())
            .collect();
        match record[0] {
            "sect163k1" => run(&K163, &numbers),
            "sect233k1" => run(&K233, &numbers),
            "sect239k1" => run(&K239, &numbers),
            other => panic!("no preset for {other}"),
        }
    }
}
