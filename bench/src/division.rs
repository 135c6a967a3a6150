//! Division beside GMP and malachite, and prepared beside unprepared.

use crate::gmp::Peer;
use crate::operands::{random, to_gmp, to_malachite};
use crate::timer::{each, multiplication, race};
use crate::{in_each_ring, limbs};
use malachite_base::num::arithmetic::traits::DivRem;
use qed_ct::{Divisor, QuadInt, Ring};

/// Nanoseconds for one division with an n-bit dividend and an n/2-bit divisor.
#[derive(Clone, Copy)]
pub struct Times {
    pub bits: u32,
    /// Ours, with the divisor declared at n bits.
    pub full: f64,
    /// Ours, with the divisor declared at n/2 bits, or at one limb if that is more.
    pub half: f64,
    pub gmp: f64,
    /// Always in the Gaussian integers.
    pub malachite: f64,
}

fn operands<R: Ring, const L: usize, const D: usize>() -> Vec<(QuadInt<R, L>, QuadInt<R, D>)> {
    let (mut rng, bits) = (fastrand::Rng::with_seed(1), 64 * L as u32);
    (0..4096 / L).map(|_| (random(&mut rng, bits), random(&mut rng, bits / 2))).collect()
}

fn measure<R: Ring, const L: usize, const H: usize>() -> Times {
    let half = operands::<R, L, H>();
    let full: Vec<_> = half.iter().map(|(u, v)| (*u, v.checked_resize::<L>().unwrap())).collect();
    let gmp: Vec<_> = half.iter().map(|(u, v)| (to_gmp(u), to_gmp(v))).collect();
    let malachite: Vec<_> = half.iter().map(|(u, v)| (to_malachite(u), to_malachite(v))).collect();

    let mut peer = Peer::default();
    for ((u, v), (gmp_u, gmp_v)) in half.iter().zip(&gmp) {
        let ours = u.checked_div_rem(v).unwrap();
        peer.div_rem::<R>(gmp_u, gmp_v);
        assert!(peer.q == to_gmp(&ours.quotient) && peer.r == to_gmp(&ours.remainder), "{u} / {v}");
    }
    let [full, half, gmp, malachite] = race(
        half.len(),
        [
            &mut each(&full, |(u, v)| u.checked_div_rem(v)),
            &mut each(&half, |(u, v)| u.checked_div_rem(v)),
            &mut each(&gmp, |(u, v)| peer.div_rem::<R>(u, v)),
            &mut each(&malachite, |(u, v)| u.div_rem(v)),
        ],
    );
    Times { bits: 64 * L as u32, full, half, gmp, malachite }
}

/// The double-word multiplications in a QED division for `m = -7`, by the count in the docs.
fn multiplications(dividend_bits: u32, divisor_bits: u32) -> f64 {
    let (n, m) = (dividend_bits / 56 + 1, divisor_bits / 56 + 1);
    let columns = (0..n).map(|depth| depth.min(m - 2)).sum::<u32>() + m * (m + 1) / 2 + m * m;
    f64::from(8 * n + 3 * columns + 2 * m * (m + 1))
}

/// Prints the tables, and returns the times for `m = -1`.
pub fn report() -> Vec<Times> {
    let rows = [
        in_each_ring!(measure::<{ limbs(64) }, { limbs(64) }>),
        in_each_ring!(measure::<{ limbs(128) }, { limbs(64) }>),
        in_each_ring!(measure::<{ limbs(256) }, { limbs(128) }>),
        in_each_ring!(measure::<{ limbs(512) }, { limbs(256) }>),
        in_each_ring!(measure::<{ limbs(1024) }, { limbs(512) }>),
        in_each_ring!(measure::<{ limbs(2048) }, { limbs(1024) }>),
        in_each_ring!(measure::<{ limbs(4096) }, { limbs(2048) }>),
    ];
    let rate = multiplication();
    for halved in [false, true] {
        println!("Divisor declared at {} bits, time / GMP's:\n", if halved { "n/2" } else { "n" });
        println!(
            "| n | m = -1 | -2 | -3 | -7 | -11 | ns, m = -7 | GMP's ns | / floor | m = -1 / malachite |"
        );
        println!("|{}", "---|".repeat(10));
        for row in &rows[usize::from(halved)..] {
            let ours = |times: &Times| if halved { times.half } else { times.full };
            let (bits, kleinian) = (row[0].bits, &row[3]);
            let floor = rate * multiplications(bits, bits >> u32::from(halved));
            let ratios = row.map(|times| format!("{:.2}", ours(&times) / times.gmp)).join(" | ");
            let (time, to_malachite) = (ours(kleinian), ours(&row[0]) / row[0].malachite);
            println!(
                "| {bits} | {ratios} | {time:.0} | {:.0} | {:.1} | {to_malachite:.2} |",
                kleinian.gmp,
                time / floor
            );
        }
        println!();
    }
    println!("One multiplication: {rate:.2} ns");
    rows.map(|row| row[0]).into()
}

/// The prepared time over the unprepared one, and the former in nanoseconds.
fn prepared<R: Ring, const L: usize, const D: usize>() -> (f64, f64) {
    let operands = operands::<R, L, D>();
    let (v, divisor) = (operands[0].1, Divisor::new(&operands[0].1));
    let [prepared, plain] = race(
        operands.len(),
        [
            &mut each(&operands, |(u, _)| std::hint::black_box(&divisor).checked_div_rem(u)),
            &mut each(&operands, |(u, _)| u.checked_div_rem(std::hint::black_box(&v))),
        ],
    );
    (prepared / plain, prepared)
}

pub fn report_prepared() {
    println!("Prepared time / unprepared time:\n");
    println!(
        "| Dividend / divisor | m = -1 | -2 | -3 | -7 | -11 | ns, m = -7 |\n|{}",
        "---|".repeat(7)
    );
    for (widths, row) in [
        ("256 / 128", in_each_ring!(prepared::<{ limbs(256) }, { limbs(128) }>)),
        ("256 / 256", in_each_ring!(prepared::<{ limbs(256) }, { limbs(256) }>)),
        ("512 / 256", in_each_ring!(prepared::<{ limbs(512) }, { limbs(256) }>)),
    ] {
        println!(
            "| {widths} | {} | {:.0} |",
            row.map(|(ratio, _)| format!("{ratio:.2}")).join(" | "),
            row[3].1
        );
    }
}
