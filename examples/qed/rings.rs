//! Requests about two elements of a ring.

use crate::answer::{Reply, big, excerpt, refusal};
use crate::explain::explain;
use crate::operations::{Run, Wide, cubic, euclidean, quartic};
use crate::options::{Basis, Options, WIDTHS};
use qed_ct::crypto_bigint::{I4096, Int};
use qed_ct::ring::{Minus1, Minus2, Minus3, Minus7, Minus11};
use qed_ct::{Error, Ring};

pub const OPERATIONS: [&str; 8] =
    ["div", "div-nearest", "div-vartime", "gcd", "xgcd", "inv", "half-gcd", "symbol"];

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
    let (operands, is_symbol) = ([x, y], operation == "symbol");
    match radicand(m) {
        Some(-1) if is_symbol => in_ring(options, operation, operands, quartic),
        Some(-3) if is_symbol => in_ring(options, operation, operands, cubic),
        _ if is_symbol => Err(format!("no residue symbol for m {}: use -1 or -3", excerpt(m))),
        Some(-1) => in_ring(options, operation, operands, euclidean::<Minus1>),
        Some(-2) => in_ring(options, operation, operands, euclidean::<Minus2>),
        Some(-3) => in_ring(options, operation, operands, euclidean::<Minus3>),
        Some(-7) => in_ring(options, operation, operands, euclidean::<Minus7>),
        Some(-11) => in_ring(options, operation, operands, euclidean::<Minus11>),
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

fn in_ring<R: Ring>(options: Options, operation: &str, operands: [&str; 2], run: Run<R>) -> Reply {
    let over_cube_root = R::RADICAND == -3 && options.basis == Basis::CubeRoot;
    let [x, y] =
        operands.map(|x| read::<R>(x, over_cube_root, options.bits.unwrap_or(I4096::BITS)));
    let (x, y) = (x?, y?);
    let roomy = bits_needed(&x).max(bits_needed(&y)) + 2;
    let fitting = WIDTHS.into_iter().find(|&bits| bits >= roomy);
    let bits = options.bits.or(fitting).unwrap_or(I4096::BITS);
    let results = run(operation, &x, &y, bits)?
        .filter(|results| results.iter().all(|x| bits_needed(x) <= bits))
        .ok_or(format!("overflow: a result does not fit the width of {bits} bits"))?;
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
