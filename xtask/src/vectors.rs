//! Hard inputs with their expected results, for the C interface and the firmware.
//!
//! Divisions and gcds come from the oracle. Results that the contract leaves open, and those on
//! curves, come from the library on this machine, where the tests check it.

use crate::capi::{Domain, Function};
use crate::inputs::{self, encode, with_curve};
use crate::oracle::{
    Element, Oracle, fits, from_int, from_uint, is_zero, small, sub, to_bytes, to_uint,
};
use num_bigint::BigInt;
use num_traits::Signed;
use qed_ct::crypto_bigint::U576;
use qed_ct::{glv, koblitz};

const ZERO_DIVISOR: u32 = 1;
const OVERFLOW: u32 = 2;
const NOT_INVERTIBLE: u32 = 5;

/// One call of a C function, with its buffers end to end.
pub struct Vector {
    pub input: Vec<u8>,
    pub status: u32,
    pub output: Vec<u8>,
}

/// `[g, x, y]` as `checked_xgcd` defines them.
fn xgcd(ring: Oracle, a: &Element, b: &Element) -> [Element; 3] {
    let g = ring.gcd(a, b);
    let exact = |u: &Element, v: &Element| ring.div_rem(u, v, true).map_or(small(0, 0), |[q, _]| q);
    let (mut old, mut new) = ([a.clone(), small(0, 0)], [b.clone(), small(1, 0)]);
    while let Some([q, r]) = ring.div_rem(&old[0], &new[0], true) {
        (old, new) = (new.clone(), [r, sub(&old[1], &ring.mul(&q, &new[1]))]);
    }
    let y = ring.mul(&old[1], &exact(&g, &old[0]));
    let y = ring.div_rem(&y, &exact(a, &g), true).map_or(y, |[_, r]| r);
    let x = exact(&sub(&g, &ring.mul(&y, b)), a);
    [g, x, y]
}

/// The results of an operation in a ring, or the status with which it fails.
pub fn in_ring(
    ring: Oracle,
    operation: &str,
    bits: u32,
    [x, y]: &[Element; 2],
) -> Result<Vec<Element>, u32> {
    let results = match operation {
        "gcd" => vec![ring.gcd(x, y)],
        "xgcd" => xgcd(ring, x, y).into(),
        _ if is_zero(y) => return Err(ZERO_DIVISOR),
        "invert" => match xgcd(ring, y, x) {
            [g, _, inverse] if g == small(1, 0) => vec![inverse],
            _ => return Err(NOT_INVERTIBLE),
        },
        _ => ring.div_rem(x, y, operation == "div_nearest").into_iter().flatten().collect(),
    };
    if results.iter().all(|x| fits(x, bits)) { Ok(results) } else { Err(OVERFLOW) }
}

/// The integers that an operation on a curve returns.
pub fn on_curve(curve: &str, operation: &str, window: usize, k: &BigInt) -> Vec<BigInt> {
    let k: U576 = to_uint(k);
    macro_rules! at_window {
        ($curve:ident: $($w:literal)*) => {
            match (operation, window) {
                $(
                    ("regular", $w) => $curve.regular_digits::<$w, _>(&k).to_vec(),
                    ("digit_set", $w) => $curve.digit_set::<$w>().iter().flat_map(|&(a, b)| [a, b]).collect(),
                )*
                _ => $curve.tnaf_digits(&k).to_vec(),
            }
        };
    }
    with_curve!(curve,
        glv curve => {
            curve.split(&k).map(|half| from_uint(&half.magnitude) * (1 - 2 * i32::from(half.is_negative.unwrap_u8()))).into()
        },
        koblitz curve => if operation == "reduce" {
            let (r0, r1) = curve.reduce(&k);
            vec![from_int(&r0), from_int(&r1)]
        } else {
            at_window!(curve: 3 4 5 6 7 8).into_iter().map(BigInt::from).collect()
        }
    )
}

pub fn of_function(function: &Function) -> Vec<Vector> {
    let Function { operation, bits, output_len, .. } = *function;
    match function.domain {
        Domain::Ring(m) => {
            let ring = Oracle::new(m.into());
            let cases = if function.is_gcd() {
                inputs::gcds(ring, bits)
            } else {
                inputs::divisions(ring, [bits; 2])
            };
            let encoded =
                |elements: &[Element]| elements.iter().flat_map(|x| encode(x, bits)).collect();
            let vector = |case: &[Element; 2]| match in_ring(ring, operation, bits, case) {
                Ok(results) => {
                    Vector { input: encoded(case), status: 0, output: encoded(&results) }
                }
                Err(status) => Vector {
                    input: encoded(case),
                    status,
                    output: vec![0; output_len * function.outputs.len()],
                },
            };
            cases.iter().map(vector).collect()
        }
        Domain::Curve(curve) => {
            let encoded = |x: &BigInt| match operation {
                "split" => [vec![x.is_negative().into()], to_bytes(&x.abs(), 16)].concat(),
                "reduce" => to_bytes(x, output_len / 2),
                _ => to_bytes(x, 1),
            };
            let vector = |k: &BigInt| {
                let output = on_curve(curve, operation, function.window, k)
                    .iter()
                    .flat_map(encoded)
                    .collect();
                Vector { input: to_bytes(k, function.input_len), status: 0, output }
            };
            inputs::scalars(curve, bits).iter().map(vector).collect()
        }
    }
}
