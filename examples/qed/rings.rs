//! Requests about two elements of a ring.

use crate::answer::{Reply, big, excerpt, refusal};
use crate::explain::explain;
use crate::options::{Basis, Options};
use qed_ct::crypto_bigint::{I64, I128, I256, I512, I1024, I2048, I4096, Int};
use qed_ct::ring::{Minus1, Minus2, Minus3, Minus7, Minus11};
use qed_ct::{DivRem, Error, QuadInt, Ring};

pub const OPERATIONS: [&str; 7] =
    ["div", "div-nearest", "div-vartime", "gcd", "xgcd", "inv", "half-gcd"];

/// An element at the greatest width.
type Wide<R> = QuadInt<R, { I4096::LIMBS }>;

pub fn radicand(text: &str) -> Option<i8> {
    text.replace(['−', '–'], "-").parse().ok()
}

pub fn answer(options: Options, operation: &str, words: &[&str]) -> Reply {
    let &[m, x, y] = words else {
        return Err(format!(
            "{operation} takes m and two operands, not {}; quote an element with spaces, or put ; between them",
            words.len().saturating_sub(1)
        ));
    };
    match radicand(m) {
        Some(-1) => in_ring::<Minus1>(options, operation, [x, y]),
        Some(-2) => in_ring::<Minus2>(options, operation, [x, y]),
        Some(-3) => in_ring::<Minus3>(options, operation, [x, y]),
        Some(-7) => in_ring::<Minus7>(options, operation, [x, y]),
        Some(-11) => in_ring::<Minus11>(options, operation, [x, y]),
        _ => Err(format!("unsupported m {}: use -1, -2, -3, -7 or -11", excerpt(m))),
    }
}

/// The bits that the wider coefficient needs, with its sign.
fn bits_needed<R: Ring>(x: &Wide<R>) -> u32 {
    let bits = |c: I4096| (if c < Int::ZERO { !c } else { c }).as_uint().bit_width_vartime() + 1;
    bits(x.a()).max(bits(x.b()))
}

fn read<R: Ring>(text: &str, over_cube_root: bool, bits: u32) -> Result<Wide<R>, String> {
    let mut x = Some(text.parse::<Wide<R>>().map_err(|error| refusal(text, error, bits))?);
    // A square root means the same in every basis.
    if over_cube_root && !text.contains('√') && !text.to_lowercase().contains("sqrt") {
        x = x.and_then(|x| Wide::checked_from_w_minus_one_basis(x.a(), x.b()).into_option());
    }
    x.filter(|x| bits_needed(x) <= bits).ok_or_else(|| refusal(text, Error::TooWide { bits }, bits))
}

fn in_ring<R: Ring>(options: Options, operation: &str, operands: [&str; 2]) -> Reply {
    let over_cube_root = R::RADICAND == -3 && options.basis == Basis::CubeRoot;
    let [x, y] =
        operands.map(|x| read::<R>(x, over_cube_root, options.bits.unwrap_or(I4096::BITS)));
    let (x, y) = (x?, y?);
    let roomy = bits_needed(&x).max(bits_needed(&y)) + 2;
    let at_width = match options.bits.unwrap_or(roomy) {
        ..=64 => at_width::<R, { I64::LIMBS }>,
        65..=128 => at_width::<R, { I128::LIMBS }>,
        129..=256 => at_width::<R, { I256::LIMBS }>,
        257..=512 => at_width::<R, { I512::LIMBS }>,
        513..=1024 => at_width::<R, { I1024::LIMBS }>,
        1025..=2048 => at_width::<R, { I2048::LIMBS }>,
        _ => at_width::<R, { I4096::LIMBS }>,
    };
    let results = at_width(operation, &x, &y)?;
    let show = |x: &Wide<R>| match over_cube_root {
        true => format!("{}{:+}*w", big(&x.a()) + big(&x.b()), big(&x.b())),
        false => x.to_string(),
    };
    let mut reply = results.iter().map(show).collect::<Vec<_>>().join(" ");
    if options.explain && operation.starts_with("div") {
        if over_cube_root {
            reply += "\n# these coordinates are over 1 and the sixth root 1 + w";
        }
        reply += &explain(operation == "div-nearest", &x, &y, &results[0]);
    }
    Ok(reply)
}

/// Runs the operation at `L` limbs, which both operands fit.
fn at_width<R: Ring, const L: usize>(
    operation: &str,
    x: &Wide<R>,
    y: &Wide<R>,
) -> Result<Vec<Wide<R>>, String> {
    let [x, y] = [x, y].map(|x| QuadInt::<R, L>::new(x.a().resize(), x.b().resize()));
    let both = |result: DivRem<R, L, L>| vec![result.quotient, result.remainder];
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
