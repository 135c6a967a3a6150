//! Euclid's algorithm, with one full division a step.

use super::div::{Rule, div_rem_vartime};
use super::element::{Element, int, times};
use crate::Ring;

/// `[r, x, y]` with `r = x·A + y·B`.
type Row<R, const W: usize> = [Element<R, W>; 3];

/// Runs from `A` and `B mod A` until `stop` accepts a remainder or one is zero.
/// Returns the last two rows, unless `a` is zero.
fn euclid_vartime<R: Ring, const W: usize>(
    a: Element<R, W>,
    b: Element<R, W>,
    stop: impl Fn(Element<R, W>) -> bool,
) -> Option<[Row<R, W>; 2]> {
    let (zero, one) = (Element::small((0, 0)), Element::small((1, 0)));
    let (q, r) = div_rem_vartime(Rule::Nearest, b, a)?;
    let (mut old, mut new) = ([a, one, zero], [r, zero - q, one]);
    while !stop(new[0])
        && let Some((q, r)) = div_rem_vartime(Rule::Nearest, old[0], new[0])
    {
        (old, new) = (new, [r, old[1] - q * new[1], old[2] - q * new[2]]);
    }
    Some([old, new])
}

/// The unit that makes `x` canonical.
fn canonical_unit_vartime<R: Ring, const W: usize>(x: Element<R, W>) -> Element<R, W> {
    let is_canonical = |y: Element<R, W>| match R::UNITS.len() {
        2 => (y.a, y.b) > (int(0), int(0)),
        _ => y.a > int(0) && y.b >= int(0),
    };
    let mut units = R::UNITS.iter().map(|&unit| Element::small(unit));
    units.find(|&unit| is_canonical(x * unit)).unwrap_or(Element::small((1, 0)))
}

/// The canonical gcd `g`, with `y` a nearest remainder modulo `a/g`. It is never *none*.
pub(super) fn xgcd_vartime<R: Ring, const W: usize>(
    a: Element<R, W>,
    b: Element<R, W>,
) -> Option<Row<R, W>> {
    let Some([last, _]) = euclid_vartime(a, b, |_| false) else {
        let unit = if b.is_zero() { b } else { canonical_unit_vartime(b) };
        return Some([b * unit, a, unit]);
    };
    let unit = canonical_unit_vartime(last[0]);
    let [g, x, y] = last.map(|entry| entry * unit);
    let (a_over_g, _) = div_rem_vartime(Rule::Nearest, a, g)?;
    let (b_over_g, _) = div_rem_vartime(Rule::Nearest, b, g)?;
    let (q, y) = div_rem_vartime(Rule::Nearest, y, a_over_g)?;
    Some([g, x + q * b_over_g, y])
}

/// The first row with `Norm(r)² <= 2·Norm(a)/(1 - M)`, unless `a` is zero.
pub(super) fn half_gcd_vartime<R: Ring, const W: usize>(
    a: Element<R, W>,
    b: Element<R, W>,
) -> Option<Row<R, W>> {
    let (numerator, denominator) = R::MINIMUM;
    let gap = int::<W>(denominator - numerator).abs().to_nz_vartime()?;
    let limit = (times(2 * denominator, a.norm()).abs() / gap).floor_sqrt_vartime();
    Some(euclid_vartime(a, b, |r| r.norm().abs() <= limit)?[1])
}
