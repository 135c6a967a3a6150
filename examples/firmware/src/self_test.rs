//! Answers each request of `vectors.txt` on the device, and compares the text.

use core::fmt::{Display, Write};
use qed_ct::crypto_bigint::{I64, I128, I256, I512, Int, U256, U320};
use qed_ct::heapless::String;
use qed_ct::ring::{Minus1, Minus2, Minus3, Minus7, Minus11};
use qed_ct::subtle::CtOption;
use qed_ct::{Divisor, Eisenstein, Gaussian, HalfGcd, QuadInt, Ring, glv, koblitz};

/// Room for two elements of 512 bits.
type Answer = String<660>;

/// Returns the number of wrong answers.
pub fn run() -> usize {
    let vectors = include_str!("../vectors.txt").lines().filter(|line| !line.starts_with('#'));
    let wrong = vectors.filter(|line| {
        let (request, expected) = line.split_once(" =>").expect("a vector");
        let mut found = Answer::new();
        answer(&mut found, request);
        found != expected
    });
    wrong.inspect(|line| semihosting::println!("wrong result: {line}")).count()
}

fn show(out: &mut Answer, items: impl IntoIterator<Item = impl Display>) {
    items.into_iter().for_each(|item| write!(out, " {item}").expect("room"));
}

fn answer(out: &mut Answer, request: &str) {
    let mut words = request.split(' ');
    let [operation, name, x, y, bits] = [(); 5].map(|()| words.next().unwrap_or_default());
    let run = match name {
        "-1" if operation == "symbol" => {
            return symbol(out, [x, y], Gaussian::checked_residue_symbol);
        }
        "-3" if operation == "symbol" => {
            return symbol(out, [x, y], Eisenstein::checked_residue_symbol);
        }
        "-1" => in_ring::<Minus1>,
        "-2" => in_ring::<Minus2>,
        "-3" => in_ring::<Minus3>,
        "-7" => in_ring::<Minus7>,
        "-11" => in_ring::<Minus11>,
        _ => return on_curve(out, operation, name, x),
    };
    run(out, operation, bits, [x, y]);
}

fn in_ring<R: Ring>(out: &mut Answer, operation: &str, bits: &str, operands: [&str; 2]) {
    let run = match bits {
        _ if !operation.starts_with("div") => gcd::<R>,
        "64" => divide::<R, { I64::LIMBS }>,
        "128" => divide::<R, { I128::LIMBS }>,
        "256" => divide::<R, { I256::LIMBS }>,
        _ => divide::<R, { I512::LIMBS }>,
    };
    run(out, operation, operands);
}

/// A result that is *none* shows as nothing.
fn divide<R: Ring, const L: usize>(out: &mut Answer, operation: &str, operands: [&str; 2]) {
    let [u, v] = operands.map(|text| text.parse::<QuadInt<R, L>>().expect("an element"));
    let (plain, prepared) = match operation {
        "div" => (u.checked_div_rem(&v), Divisor::new(&v).checked_div_rem(&u)),
        _ => (u.checked_div_rem_nearest(&v), Divisor::new(&v).checked_div_rem_nearest(&u)),
    };
    assert!(plain.into_option() == prepared.into_option());
    if let Some(result) = plain.into_option() {
        show(out, [result.quotient, result.remainder]);
    }
}

fn gcd<R: Ring>(out: &mut Answer, operation: &str, operands: [&str; 2]) {
    let [a, b] = operands.map(|text| text.parse::<Element<R>>().expect("an element"));
    match operation {
        "gcd" => show(out, a.checked_gcd(&b).into_option()),
        "inv" => show(out, a.checked_invert_mod(&b).into_option()),
        "xgcd" => {
            show(out, a.checked_xgcd(&b).into_option().iter().flat_map(|r| [&r.gcd, &r.x, &r.y]))
        }
        _ => show(out, a.checked_half_gcd(&b).into_option().map(|pair| judge(&a, &b, &pair))),
    }
}

type Element<R> = QuadInt<R, { I256::LIMBS }>;

#[inline(never)]
fn symbol<R: Ring>(
    out: &mut Answer,
    operands: [&str; 2],
    method: impl FnOnce(&Element<R>, &Element<R>) -> CtOption<Element<R>>,
) {
    let [a, v] = operands.map(|text| text.parse().expect("an element"));
    show(out, method(&a, &v).into_option());
}

/// The half-gcd may return any short pair with `remainder ≡ cofactor·b` modulo `a`. This asks for
/// norms of at most about five times the square root of `a`'s, which holds in every ring.
#[inline(never)]
fn judge<R: Ring, const L: usize>(
    a: &QuadInt<R, L>,
    b: &QuadInt<R, L>,
    pair: &HalfGcd<R, L>,
) -> &'static str {
    const WIDE: usize = I512::LIMBS;
    let widen = |x: &QuadInt<R, L>| x.checked_resize::<WIDE>().unwrap();
    let norm_bits = |x: &QuadInt<R, L>| x.checked_norm::<{ WIDE + 1 }>().unwrap().bit_width();
    let is_short = |x| 2 * norm_bits(x) <= norm_bits(a) + 6;
    let difference = widen(&pair.remainder) - widen(&pair.cofactor) * widen(b);
    let is_congruent = difference.checked_rem(&widen(a)).unwrap().is_zero();
    let is_right = bool::from(is_congruent & !pair.cofactor.is_zero());
    if is_right && is_short(&pair.remainder) && is_short(&pair.cofactor) {
        "short"
    } else {
        "wrong"
    }
}

/// A pair of integers shows as a Gaussian integer.
fn on_curve(out: &mut Answer, operation: &str, curve: &str, scalar: &str) {
    type Pair = Gaussian<{ U320::LIMBS }>;
    fn split<R: Ring>(curve: &glv::Curve256<R>, k: &U256) -> Pair {
        let [k1, k2] = curve
            .split(k)
            .map(|half| half.magnitude.resize().as_int().wrapping_neg_if(half.is_negative.into()));
        Pair::new(k1, k2)
    }
    fn pair<const H: usize>((r0, r1): (Int<H>, Int<H>)) -> Pair {
        Pair::new(r0.resize(), r1.resize())
    }

    let k = U256::from_str_radix_vartime(scalar, 10).expect("a scalar");
    match (operation, curve) {
        ("split", "secp256k1") => show(out, [split(&glv::SECP256K1, &k)]),
        ("split", "bandersnatch") => show(out, [split(&glv::BANDERSNATCH, &k)]),
        ("split", "gls254") => show(out, [split(&glv::GLS254, &k)]),
        ("split", "bn254_other_root") => show(out, [split(&glv::BN254_OTHER_ROOT, &k)]),
        ("regular", "secp256k1") => {
            show(out, glv::SECP256K1.regular_digits::<4, _>(&k).iter().flatten().flatten())
        }
        ("reduce", "k239") => show(out, [pair(koblitz::K239.reduce(&k))]),
        ("reduce", "k163") => show(out, [pair(koblitz::K163.reduce(&k))]),
        ("reduce", "k233") => show(out, [pair(koblitz::K233.reduce(&k))]),
        ("tnaf", "k163") => show(out, koblitz::K163.tnaf_digits(&k)),
        ("regular", "k233") => show(out, koblitz::K233.regular_digits::<4, _>(&k)),
        _ => panic!("unknown request"),
    }
}
