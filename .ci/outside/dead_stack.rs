//! Scans this machine's stack after the manual's function that wipes, and after each kind of call.

use qed_ct::crypto_bigint::{Uint, nlimbs};
use qed_ct::ring::{Minus1, Minus11};
use qed_ct::{Divisor, QuadInt, glv, koblitz, wipe};
use stack::secret_bytes_left;
use std::hint::black_box;

mod stack;

mod manual {
    include!("manual.rs");

    pub fn run(secret: &[u8]) {
        // On the heap, so that the stack holds only what the function leaves.
        let (key, mut halves) = (secret[..32].try_into().unwrap(), Box::default());
        split(key, &mut halves);
        std::hint::black_box(halves);
    }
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

fn main() {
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
