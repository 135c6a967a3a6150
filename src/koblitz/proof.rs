//! The inequalities of `docs/protocols.md`, with the lengths and the digit sets that the code has.
//!
//! Lengths of elements are in units of `2^-32`, rounded up.

use super::{Curve, K163, K233, K239, K283, K409, K571};
use crate::oracle::scalars::Lattice;
use crate::oracle::{Element, small, to_uint};
use crate::proof::claim;
use num_bigint::BigInt;

const ONE: u64 = 1 << 32;

fn root(norm: impl Into<BigInt>) -> BigInt {
    (norm.into() << 64u8).sqrt() + 1u8
}

/// A length after this many divisions by `τ`.
fn after(length: &BigInt, steps: usize) -> BigInt {
    ((length * length) >> steps).sqrt() + 1u8
}

/// The longest that a reduced scalar can be.
fn reduced(lattice: &Lattice) -> BigInt {
    root(&lattice.order * 4 / 7 + 1)
}

/// The elements shorter than 2. Their coefficients are below `2κ`.
fn short(lattice: &Lattice) -> impl Iterator<Item = Element> {
    let square = (-2..=2).flat_map(|a| (-2..=2).map(move |b| small(a, b)));
    square.filter(|x| lattice.ring.norm(x) < 4.into())
}

fn tnaf_ends<const L: usize, const H: usize, const N: usize>(
    curve: &Curve<L, H, N>,
    fewer: usize,
) -> bool {
    let lattice = Lattice::of_koblitz(curve);
    let steps = curve.tnaf_digits(&curve.order()).len() - fewer - 3;
    let takes_three = |x| {
        curve.tnaf_digits(&to_uint::<L>(&lattice.scalar(&x)))[3..].iter().all(|&digit| digit == 0)
    };
    after(&reduced(&lattice), steps) + root(2) < (2 * ONE).into()
        && short(&lattice).all(takes_three)
}

fn regular_form_ends<const L: usize, const H: usize, const N: usize>(
    curve: &Curve<L, H, N>,
    fewer: usize,
) -> bool {
    let (lattice, k) = (Lattice::of_koblitz(curve), curve.order());
    let odd = reduced(&lattice) + root(lattice.order.clone());
    let widths = [
        (3, curve.regular_digits::<3, L>(&k).len(), curve.digit_set::<3>()),
        (4, curve.regular_digits::<4, L>(&k).len(), curve.digit_set::<4>()),
        (5, curve.regular_digits::<5, L>(&k).len(), curve.digit_set::<5>()),
        (6, curve.regular_digits::<6, L>(&k).len(), curve.digit_set::<6>()),
        (7, curve.regular_digits::<7, L>(&k).len(), curve.digit_set::<7>()),
        (8, curve.regular_digits::<8, L>(&k).len(), curve.digit_set::<8>()),
    ];
    widths.into_iter().all(|(w, len, set)| {
        let set: Vec<_> = set.iter().flat_map(|&(a, b)| [small(a, b), small(-a, -b)]).collect();
        let longest = root(set.iter().map(|x| lattice.ring.norm(x)).max().expect("a digit"));
        let base = root(1 << (w - 1)) - 1u8;
        let left = after(&odd, (w - 1) * (len - fewer - 1)) + longest * ONE / (base - ONE) + 1u8;
        left < (2 * ONE).into() && short(&lattice).all(|x| !x[0].bit(0) || set.contains(&x))
    })
}

#[test]
fn the_lengths_suffice_for_every_scalar() {
    macro_rules! claim_on_each_curve {
        ($name:literal, $ends:ident, $fewer:literal) => {
            claim_on_each_curve!($name, $ends, $fewer, K163 K233 K239 K283 K409 K571)
        };
        ($name:literal, $ends:ident, $fewer:literal, $($curve:ident)*) => {
            claim($name, $($ends(&$curve, 0))&&*, [$($ends(&$curve, $fewer))||*])
        };
    }
    // With the cofactor 4, the τ-NAF has one digit to spare.
    claim_on_each_curve!("tnaf-length", tnaf_ends, 2);
    claim_on_each_curve!("regular-length", regular_form_ends, 1);
}
