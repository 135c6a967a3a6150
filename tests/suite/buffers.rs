//! Each function wipes its own buffers, with no `wipe::after` around it.
//!
//! The compiler may leave copies of operands and results, and some spilled registers. So the scan
//! passes over the former, and the numbers are so wide that one of them far outweighs the latter.
//! Sums, differences and `wrapping_mul` have no buffer: they pass their terms by value.

use crate::oracle::{power_of_two, stack, to_uint};
use num_bigint::BigInt;
use qed_ct::crypto_bigint::{U4096, U8192, Uint};
use qed_ct::ring::{Minus1, Minus3};
use qed_ct::{Divisor, QuadInt, Ring, checked_qed_shift, glv, koblitz};
use std::collections::HashSet;
use std::hint::black_box;
use std::io::{Read, Seek, SeekFrom};
use std::sync::Mutex;

const L: usize = U8192::LIMBS;
const HALF: usize = U4096::LIMBS;
/// The stack is compared in pieces of this many bytes.
const PIECE: usize = 8;
/// This many pieces in a row are a buffer. It is three quarters of the shortest one here, which has
/// half the width. That is about twice the longest row of spilled registers in a release build.
const BUFFER: usize = 3 * U4096::BYTES / 4 / PIECE;

fn bytes_of<T>(value: &T) -> Vec<u8> {
    let (mut memory, mut bytes) =
        (std::fs::File::open("/proc/self/mem").unwrap(), vec![0; size_of::<T>()]);
    memory.seek(SeekFrom::Start(std::ptr::from_ref(value).addr() as u64)).unwrap();
    memory.read_exact(&mut bytes).unwrap();
    bytes
}

/// The longest row of pieces that `call` leaves, which depend on the secret and are no part of its
/// operands or its result. `make` gives the operands.
fn longest_row<I: Send, O: Send>(make: fn(&[u8]) -> I, call: fn(&I) -> O) -> usize {
    let (operands, result) = (Box::new(Mutex::new(None)), Box::new(Mutex::new(None)));
    let [first, second] = stack::dead_stacks(
        |secret| *operands.lock().unwrap() = Some(make(secret)),
        |_| *result.lock().unwrap() = operands.lock().unwrap().as_ref().map(black_box(call)),
    );
    let copies = [bytes_of(&*operands), bytes_of(&*result)].concat();
    let copies: HashSet<_> = copies.windows(PIECE).collect();
    let pieces = first.chunks(PIECE).zip(second.chunks(PIECE));
    let is_left: Vec<_> = pieces.map(|(x, y)| x != y && !copies.contains(y)).collect();
    is_left.split(|is_left| !is_left).map(<[_]>::len).max().unwrap()
}

macro_rules! assert_each_wipes {
    ($make:expr, |$operands:pat_param| { $($call:expr,)* }) => {$(
        let row = longest_row($make, |#[allow(unused_variables)] $operands| $call);
        assert!(row < BUFFER, "{} leaves {row} pieces in a row", stringify!($call));
    )*};
}

fn number<const N: usize>(secret: &[u8], i: usize) -> Uint<N> {
    Uint::from_le_slice(&secret[i * Uint::<N>::BYTES..][..Uint::<N>::BYTES])
}

/// Two elements that fill the width, and one that fills half of it.
fn elements<R: Ring>(secret: &[u8]) -> [QuadInt<R, L>; 3] {
    let coefficient = |i, shift: u32| *(number(secret, i) >> shift).as_int();
    let element = |i, shift| QuadInt::new(coefficient(i, shift), coefficient(i + 1, shift));
    [element(0, 0), element(2, 0), element(4, U4096::BITS)]
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "the scan needs Linux")]
fn the_scan_tells_a_buffer_on_the_stack_from_a_copy() {
    let make = |secret: &[u8]| number::<L>(secret, 0);
    assert!(longest_row(make, |x| _ = black_box(&(*x >> (U4096::BITS + 1)))) >= BUFFER);
    assert!(longest_row(make, |x| _ = black_box(&{ *x })) < BUFFER);
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "the scan needs Linux")]
fn arithmetic_and_divisions_leave_no_buffer_on_the_stack() {
    assert_each_wipes!(elements::<Minus3>, |[x, y, short]| {
        x.checked_mul(y),
        x.checked_widening_mul::<L, { 2 * L }>(y),
        x.checked_norm::<{ 2 * L }>(),
        x.checked_canonical_associate(),
        x.checked_div_rem(short),
        x.checked_div_rem_nearest(short),
        x.checked_rem(short),
        x.checked_rem_nearest(short),
        x.checked_div_exact(short),
        checked_qed_shift::<Minus3, L>(&short.a(), &short.b(), x.a().as_uint()),
        Divisor::new(short),
    });
    let prepared = |secret: &[u8]| {
        let [x, _, short] = elements::<Minus3>(secret);
        (Divisor::new(&short), x)
    };
    assert_each_wipes!(prepared, |(divisor, x)| {
        divisor.checked_div_rem(x),
        divisor.checked_div_rem_nearest(x),
        divisor.checked_rem(x),
        divisor.checked_rem_nearest(x),
        divisor.checked_div_exact(x),
    });
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "the scan needs Linux")]
fn the_gcd_family_leaves_no_buffer_on_the_stack() {
    // A long common factor makes the gcd a long secret too.
    let multiples = |secret: &[u8]| {
        let [x, y, short] = elements::<Minus3>(secret);
        let shift = U4096::BITS + 2;
        let half = |x: QuadInt<_, L>| QuadInt::new(x.a() >> shift, x.b() >> shift);
        [half(x) * short, half(y) * short, x]
    };
    assert_each_wipes!(multiples, |[x, y, other]| {
        x.checked_gcd(y),
        x.checked_xgcd(y),
        x.checked_invert_mod(y),
        x.checked_invert_mod(other),
        x.checked_residue_symbol(y),
        x.checked_half_gcd(other),
        x.checked_reduced_basis(other, y.a().as_uint()),
    });
}

/// Every buffer here is as wide as an operand, so operands of half the width will do.
#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "the scan needs Linux")]
fn norms_leave_no_buffer_on_the_stack() {
    // The root belongs to a long factor of n, so the gcd has a norm that is neither n nor short.
    let with_root = |secret: &[u8]| {
        let root = number::<HALF>(secret, 0) >> 2100u32;
        [(root * root + U4096::ONE) * U4096::from(3u8), root, number(secret, 1) | U4096::ONE]
    };
    assert_each_wipes!(with_root, |[n, root, odd]| {
        QuadInt::<Minus1, HALF>::checked_from_root(n, root),
        QuadInt::<Minus3, HALF>::may_be_prime_norm(odd),
        QuadInt::<Minus1, HALF>::checked_from_prime(odd),
        QuadInt::<Minus3, HALF>::checked_from_prime(odd),
    });
}

/// The presets are too narrow for the scan, so their short buffers have assertions of their own.
#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "the scan needs Linux")]
fn scalars_leave_no_buffer_on_the_stack() {
    type Curve = glv::Curve<Minus3, L, HALF>;
    let on_curve = |secret: &[u8]| {
        let lambda: BigInt = power_of_two(4094) / 7;
        let order = &lambda * &lambda + &lambda + 1;
        let curve = Curve::new_vartime(&to_uint(&order), &to_uint(&lambda)).unwrap();
        let k = number::<L>(secret, 0);
        (curve, k, k.to_be_bytes())
    };
    assert_each_wipes!(on_curve, |(curve, k, bytes)| {
        curve.split(k),
        curve.split_be_slice(bytes),
        {
            let mut digits = [[0; 1024]; 2];
            let count = curve.regular_digit_count::<5>();
            curve.write_regular_digits::<5, L>(k, digits.each_mut().map(|x| &mut x[..count])).unwrap();
            digits
        },
        koblitz::K571.reduce(k),
        koblitz::K571.tnaf_digits(k),
        koblitz::K571.regular_digits::<4, L>(k),
    });
}
