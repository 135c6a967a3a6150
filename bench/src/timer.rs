//! Timing that is fair to rivals on a shared machine.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// Nanoseconds for one of `count` operations, for each job. Each call of a job does all `count`.
///
/// The jobs take turns, so drift hits all alike, and the median of each one's turns is kept.
pub fn race<const N: usize>(count: usize, mut jobs: [&mut dyn FnMut(); N]) -> [f64; N] {
    let (mut turns, start) = ([const { Vec::new() }; N], Instant::now());
    while turns[0].len() < 9 || start.elapsed() < Duration::from_millis(300) {
        for (job, turns) in jobs.iter_mut().zip(&mut turns) {
            let start = Instant::now();
            job();
            turns.push(start.elapsed());
        }
    }
    turns.map(|mut turns| {
        turns.sort();
        turns[turns.len() / 2].as_secs_f64() * 1e9 / count as f64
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

/// Nanoseconds for one 64 by 64 bit multiplication, when they do not wait for each other.
pub fn multiplication() -> f64 {
    let words: [[i64; 8]; 512] =
        std::array::from_fn(|_| std::array::from_fn(|_| fastrand::i64(..)));
    let mut job = || {
        let y = i128::from(black_box(0x1234_5678_9abc_def1_i64));
        black_box(
            black_box(&words).as_flattened().iter().fold(0, |sum, &x| sum ^ (i128::from(x) * y)),
        );
    };
    race(4096, [&mut job])[0]
}
