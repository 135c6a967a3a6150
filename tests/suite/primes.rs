use crate::oracle::cases::Dice;
use crate::oracle::primes::{check_prime, check_root, next_prime, norm_and_root};
use crate::oracle::{Oracle, from_uint, power_of_two, small, to_uint, widen};
use crate::{B64, B128, B256, B1024, B32768, bits, records, square, stride};
use num_bigint::BigInt;
use qed_ct::ring::{Minus1, Minus7};
use qed_ct::{QuadInt, Ring, limbs_for_norm};

/// The other tests take too long for the mutant run to tell an endless loop from them.
#[test]
fn one_prime_that_splits_in_every_ring() {
    in_each_ring!(check_prime::<B64, B64>(&2017.into()));
}

/// The tiny primes meet the candidates themselves, so none of them is left out.
#[test]
fn every_small_number() {
    fn run<R: Ring>() {
        for p in (0..1500).chain((1501..40_000).step_by(2 * stride())) {
            check_prime::<R, B64, B64>(&p.into());
        }
        (0..120).for_each(|p| check_prime::<R, B128, B256>(&p.into()));
        for (n, root) in (0..40).flat_map(|n| (0..50).map(move |root| (n, root))) {
            check_root::<R, B64, B64>(&n.into(), &root.into());
        }
    }
    in_each_ring!(run());
}

#[test]
fn primes_of_every_length_and_every_power_of_two() {
    fn run<R: Ring, const L: usize, const N: usize>(step: usize) {
        let mut dice = Dice::seeded(1);
        for len in (8..=bits(N)).rev().step_by(step) {
            check_prime::<R, L, N>(&next_prime(power_of_two(len) - 1, &(-2).into()));
            check_prime::<R, L, N>(&from_uint(&to_uint::<N>(&dice.integer(bits(N)))));
            // Primes that are 1 or -1 modulo a high power of two.
            for sign in [1, -1].into_iter().filter(|_| len + 12 < bits(N)) {
                let power = power_of_two(len);
                check_prime::<R, L, N>(&next_prime(&power + sign, &(2 * &power)));
            }
        }
    }
    in_each_ring!(run::<B64, B64>(1));
    // Near the top, some of these results do not fit.
    in_each_ring!(run::<B128, B256>(3 * stride()));
}

#[test]
fn roots_of_every_length_whether_reduced_or_not() {
    fn run<R: Ring, const L: usize, const N: usize>() {
        let (ring, mut dice, top) = (Oracle::of::<R>(), Dice::seeded(2), power_of_two(bits(N)));
        let lengths = (1..=bits(N) / 2 + 1).cycle().take(1400 / stride());
        let elements = lengths.map(|len| dice.element(len)).chain(square(2));
        for [n, root] in elements.filter_map(|x| norm_and_root(ring, &x)) {
            let greatest = &root + (&top - 1 - &root) / &n * &n;
            for root in [&root + 1, root, greatest] {
                check_root::<R, L, N>(&n, &root);
            }
        }
        for (n, root) in [(-1, -1), (-1, 0), (0, -1), (1, -1)] {
            check_root::<R, L, N>(&n.into(), &root.into());
        }
    }
    in_each_ring!(run::<B64, B64>());
    in_each_ring!(run::<B128, B256>());
    run::<Minus7, B256, B64>();
}

/// The file has primes that were built to have no small non-residue, and to defeat as many of our
/// own candidates as their width allows.
#[test]
fn pari_agrees() {
    fn check<R: Ring, const L: usize, const N: usize>(p: &BigInt, record: &[&str]) {
        let ring = Oracle::of::<R>();
        // PARI solves x² + |m|·y² = p, or 4p if w has a trace.
        let expected = record[2].parse::<BigInt>().ok().map(|x| {
            let y: BigInt = record[3].parse().unwrap();
            ring.nearest_the_real_axis(&small(if ring.t == 0 { x } else { (x - &y) / 2 }, y))
        });
        let found = QuadInt::<R, L>::checked_from_prime(&to_uint::<N>(p)).into_option();
        assert_eq!(found.map(|x| widen(&x)), expected, "{record:?}");
    }
    fn run<R: Ring>(p: &BigInt, record: &[&str]) {
        if record[0] == R::RADICAND.to_string() {
            if p.bits() <= 256 {
                check::<R, B256, B256>(p, record)
            } else {
                check::<R, B1024, B1024>(p, record)
            }
        }
    }
    for record in records(include_str!("../vectors/pari-primes.txt")) {
        in_each_ring!(run(&record[1].parse().unwrap(), &record));
    }
}

#[test]
fn a_result_that_does_not_fit_is_none() {
    let fits = |a: u32| {
        let [n, root] = norm_and_root(Oracle::new(-1), &small(power_of_two(63) - a, 1)).unwrap();
        let x = QuadInt::<Minus1, B64>::checked_from_root(&to_uint::<B256>(&n), &to_uint(&root));
        bool::from(x.is_some())
    };
    assert_eq!([0, 1].map(fits), [false, true]);
}

/// Each small prime times a large one, and each with a bit set far above it.
#[test]
fn the_filter_finds_each_factor_and_reads_every_word() {
    fn run<R: Ring>() {
        let large = next_prime(power_of_two(200) * 3 * 7 * 11 + 1, &(8 * 3 * 7 * 11).into());
        for q in 1..530u32 {
            // Two equal words must not pass for none, or this would be taken for `q` itself. For
            // some `q`, such as 5, it has no other small factor.
            let twice = ((power_of_two(128) + power_of_two(64)) * q + 1) * q;
            for n in [&large * q, &large * q * q, power_of_two(10 + q % 246) * q + q, twice] {
                let n = to_uint::<B256>(&n);
                let expected = Oracle::of::<R>().may_be_prime_norm(&from_uint(&n));
                assert_eq!(bool::from(QuadInt::<R, 1>::may_be_prime_norm(&n)), expected, "{n}");
            }
        }
    }
    in_each_ring!(run());
}

#[test]
fn the_named_width_holds_the_longest_coefficients() {
    for (ring, len) in [-1, -2, -3, -7, -11].map(Oracle::new).into_iter().cycle().zip(1..2000) {
        // At its norm, (2ℓ - t·w) times a real number has the greatest coefficient.
        let greatest = (power_of_two(len) * (4 * ring.l) / (4 * ring.l - ring.t)).sqrt();
        assert!(crate::oracle::fits(&small(greatest, 0), bits(limbs_for_norm(len))), "{len}");
    }
    assert_eq!([252, 253].map(|len| bits(limbs_for_norm(len)) > 128), [false, true]);
}

/// The number's size becomes the gcd's head start, which is longest for a tiny one in a wide type.
#[test]
fn tiny_numbers_in_the_widest_types() {
    let (ring, p) = (Oracle::new(-1), power_of_two(255) - 19);
    check_prime::<Minus1, B256, { qed_ct::crypto_bigint::nlimbs(4096) }>(&p);
    for n in [p, 5.into()] {
        check_root::<Minus1, B256, B32768>(&n, &ring.root(&n).unwrap());
    }
}
