//! Scans this machine's stack after the manual's function that wipes, and after each kind of call.
//!
//! A call runs twice, on different secrets. A byte of the dead stack that differs depends on them.

use qed_ct::crypto_bigint::{Uint, nlimbs};
use qed_ct::ring::{Minus1, Minus11};
use qed_ct::{Divisor, QuadInt, glv, koblitz, wipe};
use std::hint::black_box;

mod manual {
    include!("manual.rs");

    pub fn run(secret: &[u8]) {
        // On the heap, so that the stack holds only what the function leaves.
        let (key, mut halves) = (secret[..32].try_into().unwrap(), Box::default());
        split(key, &mut halves);
        std::hint::black_box(halves);
    }
}

const DEPTH: usize = 1 << 20;
/// The scan's own calls stay within this much of its frame, and the call under test runs below.
const GAP: usize = 1 << 14;

#[inline(never)]
fn below_the_gap(call: fn(&[u8]), secret: &[u8]) {
    let gap = black_box([0u8; GAP]);
    black_box(call)(secret);
    black_box(&gap);
}

#[inline(never)]
fn secret_bytes_left(call: fn(&[u8])) -> usize {
    let (mut secret, mut stacks) = (vec![0; 4096], [vec![0; DEPTH], vec![0; DEPTH]]);
    let bottom = (&raw const secret).addr() - GAP - DEPTH;
    let dead = |i: usize| std::ptr::with_exposed_provenance_mut::<u8>(bottom + i);
    // The first round settles the allocator and the dynamic linker.
    for round in [0, 0, 1] {
        run_round(call, round, &mut secret, &mut stacks[round], &dead);
    }
    stacks[0].iter().zip(&stacks[1]).filter(|(x, y)| x != y).count()
}

#[inline(never)]
fn run_round(
    call: fn(&[u8]),
    round: usize,
    secret: &mut [u8],
    copy: &mut [u8],
    dead: &dyn Fn(usize) -> *mut u8,
) {
    let mut state = round as u32 + 1;
    secret.fill_with(|| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 27) as u8
    });
    // SAFETY: none by Rust's rules. These addresses are in this thread's stack, below every live frame.
    (0..DEPTH).for_each(|i| unsafe { dead(i).write_volatile(0xa5) });
    below_the_gap(call, secret);
    copy.iter_mut().enumerate().for_each(|(i, byte)| *byte = unsafe { dead(i).read_volatile() });
}

/// A call on the secrets `$x` and `$y`, or on a scalar, inside a wipe of the size that it names.
macro_rules! wiped {
    ($size:ident($bits:literal), $ring:ty, |$x:ident, $y:ident| $body:expr) => {
        wiped!(@ $size $bits, $body, |secret| {
            let element = |i: usize| {
                QuadInt::<$ring, { nlimbs($bits) }>::from_be_slice(&secret[i * $bits / 4..][..$bits / 4]).unwrap()
            };
            let ($x, $y) = (element(0), element(1));
            black_box($body);
        })
    };
    ($size:ident($bits:literal), |$k:ident| $body:expr) => {
        wiped!(@ $size $bits, $body, |secret| {
            let $k = Uint::<{ nlimbs($bits) }>::from_be_slice(&secret[..$bits / 8]);
            black_box($body);
        })
    };
    (@ $size:ident $bits:literal, $name:expr, |$secret:ident| $work:block) => {
        (concat!(stringify!($name), " at ", $bits), (|$secret| wipe::after::<{ wipe::$size($bits) }, _>(|| $work)) as fn(&[u8]))
    };
}

macro_rules! at_widths {
    ($($bits:literal)*) => {
        [$(
            wiped!(arithmetic($bits), Minus11, |x, y| x.checked_mul(&y)),
            wiped!(division($bits), Minus11, |x, y| x.checked_div_rem(&y)),
            wiped!(prepared($bits), Minus11, |x, y| Divisor::new(&y).checked_div_rem_nearest(&x)),
            wiped!(gcd($bits), Minus1, |x, y| x.checked_residue_symbol(&y)),
            wiped!(xgcd($bits), Minus11, |x, y| x.checked_xgcd(&y)),
            wiped!(xgcd($bits), Minus1, |x, y| x.checked_half_gcd(&y)),
            wiped!(scalar($bits), |k| glv::BN254.split(&k)),
        )*]
    };
}

fn scan() {
    let control = secret_bytes_left(|secret| {
        black_box(glv::SECP256K1.split_be_slice(&secret[..32]).unwrap());
    });
    assert!(control > 0, "the scan missed the control, which does not wipe");

    let others = [
        ("the manual's function", manual::run as fn(&[u8])),
        wiped!(recoding(256), |k| glv::SECP256K1.regular_digits::<3, { nlimbs(256) }>(&k).unwrap()),
        wiped!(recoding(576), |k| koblitz::K571.tnaf_digits(&k)),
    ];
    for (name, call) in at_widths!(256 1088 4096).into_iter().chain(others) {
        assert_eq!(secret_bytes_left(call), 0, "bytes left by {name}");
    }
    println!("no secret is left on the stack; the control left {control} bytes");
}

fn main() {
    std::thread::Builder::new().stack_size(4 * DEPTH).spawn(scan).unwrap().join().unwrap();
}
