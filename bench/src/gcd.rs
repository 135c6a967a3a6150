//! The gcd family beside malachite's Gaussian gcd.

use crate::operands::{random, to_malachite};
use crate::timer::{each, race};
use crate::{in_each_ring, limbs};
use malachite_base::num::arithmetic::traits::Gcd;
use qed_ct::ring::Minus1;
use qed_ct::{QuadInt, Ring};

/// Prints one row.
fn measure<R: Ring, const L: usize>() {
    let (mut rng, bits) = (fastrand::Rng::with_seed(1), 64 * L as u32);
    let mut operand = || random::<R, L>(&mut rng, bits);
    let ours: Vec<(QuadInt<R, L>, _)> = (0..256 / L).map(|_| (operand(), operand())).collect();
    let theirs: Vec<_> = ours.iter().map(|(a, b)| (to_malachite(a), to_malachite(b))).collect();
    let [gcd, xgcd, half, malachite] = race(
        ours.len(),
        [
            &mut each(&ours, |(a, b)| a.checked_gcd(b)),
            &mut each(&ours, |(a, b)| a.checked_xgcd(b)),
            &mut each(&ours, |(a, b)| a.checked_half_gcd(b)),
            &mut each(&theirs, |(a, b)| a.gcd(b)),
        ],
    );
    let ratios =
        [gcd / malachite, xgcd / gcd, half / gcd].map(|ratio| format!("{ratio:.2}")).join(" | ");
    println!("| {bits} | {} | {:.1} | {:.1} | {ratios} |", R::RADICAND, gcd / 1e3, malachite / 1e3);
}

pub fn report() {
    println!(
        "| Bits | m | gcd, µs | malachite, µs | gcd / malachite | xgcd / gcd | half-gcd / gcd |"
    );
    println!("|{}", "---|".repeat(7));
    in_each_ring!(measure::<{ limbs(256) }>);
    measure::<Minus1, { limbs(1024) }>();
    measure::<Minus1, { limbs(2048) }>();
    measure::<Minus1, { limbs(4096) }>();
}
