//! The requests that the Rust firmware answers.

use crate::capi::RADICANDS;
use crate::oracle::{Element, Oracle, widen, wrap};
use crate::{inputs, vectors};
use qed_ct::crypto_bigint::I256;
use qed_ct::ring::{Minus1, Minus2, Minus3, Minus7, Minus11, Ring};

fn half_gcd<R: Ring>([a, b]: &[Element; 2]) -> Vec<Element> {
    let short = wrap::<R, { I256::LIMBS }>(a).checked_half_gcd(&wrap(b)).into_option();
    short.iter().flat_map(|short| [widen(&short.remainder), widen(&short.cofactor)]).collect()
}

fn show(m: i8, elements: &[Element]) -> String {
    elements.iter().map(|[a, b]| format!(" {a}{b:+}*{}", if m == -1 { 'i' } else { 'w' })).collect()
}

pub fn text() -> String {
    let mut text =
        "# REQUEST => ANSWER, from `cargo xtask generate`. An empty answer is a failure.\n"
            .to_string();
    let half_gcds = [
        half_gcd::<Minus1>,
        half_gcd::<Minus2>,
        half_gcd::<Minus3>,
        half_gcd::<Minus7>,
        half_gcd::<Minus11>,
    ];
    for (m, half_gcd) in RADICANDS.into_iter().zip(half_gcds) {
        let ring = Oracle::new(m.into());
        let mut add = |name: &str, operation: &str, bits, case: &[Element; 2]| {
            let results = match operation {
                "half_gcd" => half_gcd(case),
                _ => vectors::in_ring(ring, operation, bits, case).unwrap_or_default(),
            };
            text += &format!("{name} {m}{} {bits} =>{}\n", show(m, case), show(m, &results));
        };
        // The wide cases are thinned out, to fit the micro:bit's flash.
        for (bits, step) in [(64, 1), (128, 2), (256, 2), (512, 7)] {
            for case in inputs::divisions(ring, [bits; 2]).iter().rev().step_by(step) {
                add("div", "div", bits, case);
                add("div-nearest", "div_nearest", bits, case);
            }
        }
        for case in &inputs::gcds(ring, 256)[..4] {
            for (name, operation) in
                [("gcd", "gcd"), ("xgcd", "xgcd"), ("inv", "invert"), ("half-gcd", "half_gcd")]
            {
                add(name, operation, 256, case);
            }
        }
    }

    let glv = ["secp256k1", "bandersnatch", "gls254"].map(|curve| ("split", curve));
    for (operation, curve) in glv.into_iter().chain([
        ("reduce", "k163"),
        ("reduce", "k233"),
        ("tnaf", "k163"),
        ("regular", "k233"),
    ]) {
        for k in inputs::scalars(curve, 256) {
            let answer = match &vectors::on_curve(curve, operation, 4, &k)[..] {
                [a, b] => show(-1, &[[a.clone(), b.clone()]]),
                digits => digits.iter().map(|digit| format!(" {digit}")).collect(),
            };
            text += &format!("{operation} {curve} {k} =>{answer}\n");
        }
    }
    text
}
