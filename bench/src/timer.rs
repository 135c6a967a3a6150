//! Timing that is fair to rivals on a shared machine.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// Nanoseconds for one of `count` operations, for each job. Each call of a job does all `count`.
///
/// The jobs take turns, so drift hits all alike, and the fifth percentile of each one's turns is kept.
pub fn race<const N: usize>(count: usize, mut jobs: [&mut dyn FnMut(); N]) -> [f64; N] {
    let (mut turns, start) = ([const { Vec::new() }; N], Instant::now());
    while turns[0].len() < 9 || start.elapsed() < Duration::from_millis(1000) {
        for (job, turns) in jobs.iter_mut().zip(&mut turns) {
            let start = Instant::now();
            job();
            turns.push(start.elapsed());
        }
    }
    turns.map(|mut turns| {
        turns.sort();
        turns[turns.len() / 20].as_secs_f64() * 1e9 / count as f64
    })
}

/// A job that applies `operation` to each input and keeps the compiler from skipping any.
pub fn each<I, O>(inputs: &[I], mut operation: impl FnMut(&I) -> O) -> impl FnMut() {
    move || {
        for input in inputs {
            black_box(&operation(black_box(input)));
        }
    }
}

/// Nanoseconds for one 64 by 64 bit multiplication, at the rate of GMP's schoolbook assembly.
pub fn multiplication() -> f64 {
    // Sixteen limbs are too few for Karatsuba's method.
    let factor = || {
        rug::Integer::from_digits(&[(); 16].map(|()| fastrand::u64(..)), rug::integer::Order::Lsf)
    };
    let (factors, mut product) = ([(); 64].map(|()| (factor(), factor())), rug::Integer::new());
    race(64 * 16 * 16, [&mut each(&factors, |(x, y)| rug::Assign::assign(&mut product, x * y))])[0]
}
