//! The library's operations at one width, which both operands fit.

use qed_ct::crypto_bigint::{I4096, Int};
use qed_ct::ring::{Minus1, Minus3};
use qed_ct::{DivRem, QuadInt, Ring};

/// An element at the greatest width.
pub type Wide<R> = QuadInt<R, { I4096::LIMBS }>;

type Results<R> = Result<Vec<Wide<R>>, String>;

/// From the operation's name and its operands to its results.
pub type Run<R> = fn(&str, &Wide<R>, &Wide<R>) -> Results<R>;

fn resize<R: Ring, const L: usize, const N: usize>(x: &QuadInt<R, L>) -> QuadInt<R, N> {
    QuadInt::new(x.a().resize(), x.b().resize())
}

/// Division and the gcd family.
pub fn euclidean<R: Ring, const L: usize>(operation: &str, x: &Wide<R>, y: &Wide<R>) -> Results<R> {
    let (x, y): (QuadInt<R, L>, QuadInt<R, L>) = (resize(x), resize(y));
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
    let overflow =
        || format!("overflow: a result does not fit the width of {} bits", Int::<L>::BITS);
    Ok(results.ok_or_else(overflow)?.iter().map(resize).collect())
}

pub fn quartic<const L: usize>(_: &str, x: &Wide<Minus1>, y: &Wide<Minus1>) -> Results<Minus1> {
    let x: QuadInt<Minus1, L> = resize(x);
    let symbol = x.checked_residue_symbol(&resize(y)).into_option();
    Ok(vec![resize(&symbol.ok_or("no symbol: the denominator is zero or has an even norm")?)])
}

pub fn cubic<const L: usize>(_: &str, x: &Wide<Minus3>, y: &Wide<Minus3>) -> Results<Minus3> {
    let x: QuadInt<Minus3, L> = resize(x);
    let symbol = x.checked_residue_symbol(&resize(y)).into_option();
    Ok(vec![resize(&symbol.ok_or("no symbol: the denominator is zero or 3 divides its norm")?)])
}
