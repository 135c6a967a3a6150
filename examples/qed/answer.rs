//! From the words of a request to its answer.

use crate::explain::explain;
use qed_ct::crypto_bigint::{I64, I128, I256, I512, I1024, I2048, I4096, Int, Uint};
use qed_ct::ring::{Minus1, Minus2, Minus3, Minus7, Minus11};
use qed_ct::{Error, Gaussian, QuadInt, Ring, glv, koblitz};

pub const WIDTHS: [u32; 7] = [64, 128, 256, 512, 1024, 2048, 4096];
const WIDEST: usize = I4096::LIMBS;
const RING_OPERATIONS: [&str; 7] =
    ["div", "div-nearest", "div-vartime", "gcd", "xgcd", "inv", "half-gcd"];

#[derive(Clone, Copy)]
pub struct Options {
    pub bits: Option<u32>,
    pub explain: bool,
}

type Reply = Result<String, String>;

pub fn answer(options: Options, words: &[&str]) -> Reply {
    let operation = words[0].to_lowercase();
    let name =
        words.get(1).map_or(String::new(), |name| name.to_lowercase().replace(['−', '–'], "-"));
    match (operation.as_str(), words) {
        ("glv" | "koblitz", &[_, _, k]) => on_curve(options, &operation, &name, k),
        ("glv" | "koblitz", _) => Err(format!("{operation} takes a curve and one scalar")),
        (other, _) if !RING_OPERATIONS.contains(&other) => {
            Err(format!("unknown operation {}; try --help", excerpt(words[0])))
        }
        (operation, &[_, _, x, y]) => match name.parse::<i8>() {
            Ok(-1) => in_ring::<Minus1>(options, operation, [x, y]),
            Ok(-2) => in_ring::<Minus2>(options, operation, [x, y]),
            Ok(-3) => in_ring::<Minus3>(options, operation, [x, y]),
            Ok(-7) => in_ring::<Minus7>(options, operation, [x, y]),
            Ok(-11) => in_ring::<Minus11>(options, operation, [x, y]),
            _ => Err(format!("unsupported m {}: use -1, -2, -3, -7 or -11", excerpt(&name))),
        },
        _ => Err(format!(
            "{operation} takes m and two operands, not {}; quote an element with spaces, or put ; between them",
            words.len().saturating_sub(2)
        )),
    }
}

/// The start of `text`, in quotes and on one line.
fn excerpt(text: &str) -> String {
    let start: String = text.chars().take(24).collect();
    format!("{start:?}{}", if start.len() < text.len() { "..." } else { "" })
}

/// Why `text` was refused. It is parsed wider than `bits`, so that width replaces the parser's.
fn refusal(text: &str, error: Error, bits: u32) -> String {
    let error = if let Error::TooWide { .. } = error { Error::TooWide { bits } } else { error };
    format!("{}: {error}", excerpt(text))
}

/// The bits that the wider coefficient needs, with its sign.
fn bits_needed<R: Ring>(x: &QuadInt<R, WIDEST>) -> u32 {
    let bits =
        |c: Int<WIDEST>| (if c < Int::ZERO { !c } else { c }).as_uint().bit_width_vartime() + 1;
    bits(x.a()).max(bits(x.b()))
}

fn in_ring<R: Ring>(options: Options, operation: &str, operands: [&str; 2]) -> Reply {
    let limit = options.bits.unwrap_or(I4096::BITS);
    let read = |text: &str| match text.parse::<QuadInt<R, WIDEST>>() {
        Ok(x) if bits_needed(&x) <= limit => Ok(x),
        other => Err(refusal(text, other.err().unwrap_or(Error::TooWide { bits: limit }), limit)),
    };
    let (x, y) = (read(operands[0])?, read(operands[1])?);
    let roomy = bits_needed(&x).max(bits_needed(&y)) + 2;
    let at_width = match options.bits.unwrap_or(roomy) {
        ..=64 => at_width::<R, { I64::LIMBS }>,
        65..=128 => at_width::<R, { I128::LIMBS }>,
        129..=256 => at_width::<R, { I256::LIMBS }>,
        257..=512 => at_width::<R, { I512::LIMBS }>,
        513..=1024 => at_width::<R, { I1024::LIMBS }>,
        1025..=2048 => at_width::<R, { I2048::LIMBS }>,
        _ => at_width::<R, WIDEST>,
    };
    let results = at_width(operation, &x, &y)?;
    let mut reply = results.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ");
    if options.explain && operation.starts_with("div") {
        reply += &explain(operation == "div-nearest", &x, &y, &results[0]);
    }
    Ok(reply)
}

/// Runs the operation at `L` limbs, which both operands fit.
fn at_width<R: Ring, const L: usize>(
    operation: &str,
    x: &QuadInt<R, WIDEST>,
    y: &QuadInt<R, WIDEST>,
) -> Result<Vec<QuadInt<R, WIDEST>>, String> {
    let [x, y] = [x, y].map(|x| QuadInt::<R, L>::new(x.a().resize(), x.b().resize()));
    let both = |result: qed_ct::DivRem<R, L, L>| vec![result.quotient, result.remainder];
    let results = match operation {
        "gcd" => x.checked_gcd(&y).into_option().map(|gcd| vec![gcd]),
        "xgcd" => {
            x.checked_xgcd(&y).into_option().map(|result| vec![result.gcd, result.x, result.y])
        }
        "half-gcd" => {
            let short = x.checked_half_gcd(&y).into_option().ok_or("the modulus A is zero")?;
            Some(vec![short.remainder, short.cofactor])
        }
        "inv" if y == QuadInt::ZERO => return Err("the modulus is zero".into()),
        "inv" => match x.checked_invert_mod(&y).into_option() {
            None if x.checked_gcd(&y).into_option() != Some(QuadInt::ONE) => {
                return Err("no inverse: the operands have a common factor".into());
            }
            inverse => inverse.map(|inverse| vec![inverse]),
        },
        _ if y == QuadInt::ZERO => return Err("division by zero".into()),
        "div" => x.checked_div_rem(&y).into_option().map(both),
        "div-nearest" => x.checked_div_rem_nearest(&y).into_option().map(both),
        _ => x.checked_div_rem_vartime(&y).map(both),
    };
    let overflow = format!("overflow: a result does not fit the width of {} bits", Int::<L>::BITS);
    Ok(results
        .ok_or(overflow)?
        .iter()
        .map(|x| QuadInt::new(x.a().resize(), x.b().resize()))
        .collect())
}

fn on_curve(options: Options, operation: &str, curve: &str, text: &str) -> Reply {
    let bits = options.bits.unwrap_or(I4096::BITS);
    let scalar: Gaussian<{ WIDEST + 1 }> =
        text.parse().map_err(|error| refusal(text, error, bits))?;
    let (k, negative) = scalar.a().abs_sign();
    if scalar.b() != Int::ZERO {
        return Err(format!("{}: a scalar is one integer", excerpt(text)));
    } else if k.bit_width_vartime() > bits {
        return Err(refusal(text, Error::TooWide { bits }, bits));
    }
    let [x, y] = if k.bit_width_vartime() <= 256 {
        reduce(operation, curve, &k.resize::<{ I256::LIMBS }>())
    } else {
        reduce(operation, curve, &k)
    }
    .ok_or_else(|| format!("unknown {operation} curve {}; try --help", excerpt(curve)))?;
    // The orders are prime, so the shortest pair is unique, and that of -k is its negative.
    let decimal = |x: I512| crate::explain::big(&x.wrapping_neg_if(negative));
    Ok(format!("{} {}", decimal(x), decimal(y)))
}

fn reduce<const S: usize>(operation: &str, curve: &str, k: &Uint<S>) -> Option<[I512; 2]> {
    fn signed<const H: usize>(half: glv::Half<H>) -> I512 {
        half.magnitude.resize().as_int().wrapping_neg_if(half.is_negative.into())
    }
    fn pair<const H: usize>((r0, r1): (Int<H>, Int<H>)) -> [I512; 2] {
        [r0.resize(), r1.resize()]
    }
    Some(match (operation, curve) {
        ("glv", "secp256k1") => glv::SECP256K1.split(k).map(signed),
        ("glv", "bn254") => glv::BN254.split(k).map(signed),
        ("glv", "bls12-381") => glv::BLS12_381.split(k).map(signed),
        ("glv", "pallas") => glv::PALLAS.split(k).map(signed),
        ("glv", "vesta") => glv::VESTA.split(k).map(signed),
        ("glv", "bandersnatch") => glv::BANDERSNATCH.split(k).map(signed),
        ("glv", "jq255e") => glv::JQ255E.split(k).map(signed),
        ("glv", "gls254") => glv::GLS254.split(k).map(signed),
        ("koblitz", "k-163") => pair(koblitz::K163.reduce(k)),
        ("koblitz", "k-233") => pair(koblitz::K233.reduce(k)),
        ("koblitz", "k-283") => pair(koblitz::K283.reduce(k)),
        ("koblitz", "k-409") => pair(koblitz::K409.reduce(k)),
        ("koblitz", "k-571") => pair(koblitz::K571.reduce(k)),
        _ => return None,
    })
}
