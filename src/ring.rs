//! The five norm-Euclidean imaginary quadratic rings, as types.
//!
//! | Ring | `w` | `w²` | Norm of `a + b·w` | `M` |
//! |---|---|---|---|---|
//! | [`Minus1`] | `i` | `-1` | `a² + b²` | 1/2 |
//! | [`Minus2`] | `√-2` | `-2` | `a² + 2b²` | 3/4 |
//! | [`Minus3`] | `(1 + √-3)/2` | `w - 1` | `a² + ab + b²` | 1/3 |
//! | [`Minus7`] | `(1 + √-7)/2` | `w - 2` | `a² + ab + 2b²` | 4/7 |
//! | [`Minus11`] | `(1 + √-11)/2` | `w - 3` | `a² + ab + 3b²` | 9/11 |

use crate::limbs::{Digit, Form, Specialised, contract::is_cycle};

mod sealed {
    pub trait Sealed {}
}

/// One of the five rings `Z[w]`, where `w² = TRACE·w - NORM`. It cannot be implemented elsewhere.
pub trait Ring: sealed::Sealed + Copy + core::fmt::Debug + Send + Sync + 'static {
    /// The `m` of the field `Q(√m)`.
    const RADICAND: i8;
    /// The trace of `w`: 0 or 1.
    const TRACE: i8;
    /// The norm of `w`, which the paper calls `ℓ`.
    const NORM: i8;
    /// The Euclidean minimum `M`, as numerator and denominator.
    const MINIMUM: (i8, i8) = minimum(Self::TRACE, Self::NORM);
    /// The coefficients of the units, anticlockwise from 1.
    const UNITS: &'static [(i8, i8)];
}

/// `M` as numerator and denominator, in lowest terms.
#[inline(always)]
pub(crate) const fn minimum(trace: i8, norm: i8) -> (i8, i8) {
    match (trace, norm) {
        (0, 1) => (1, 2),
        (0, _) => (3, 4),
        (_, l) => (l * l, 4 * l - 1),
    }
}

/// The ring as a value, for code that all five share.
#[inline(always)]
pub(crate) const fn form<R: Ring>() -> Form {
    Form { t: R::TRACE as Digit, l: R::NORM as Digit }
}

impl<R: Ring> Specialised for R {
    #[inline(always)]
    fn form(_: Form) -> Form {
        form::<R>()
    }
}

macro_rules! ring {
    ($doc:literal, $name:ident, $m:literal, $trace:literal, $norm:literal, $units:expr) => {
        #[doc = $doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $name;

        impl sealed::Sealed for $name {}

        impl Ring for $name {
            const RADICAND: i8 = $m;
            const TRACE: i8 = $trace;
            const NORM: i8 = $norm;
            const UNITS: &'static [(i8, i8)] = &$units;
        }

        const _: () = assert!(is_cycle(form::<$name>(), &$units));
    };
}

const SIGNS: [(i8, i8); 2] = [(1, 0), (-1, 0)];
const FOURTH_ROOTS: [(i8, i8); 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];
const SIXTH_ROOTS: [(i8, i8); 6] = [(1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1)];

ring!("The Gaussian integers: `w = i`.", Minus1, -1, 0, 1, FOURTH_ROOTS);
ring!("`w = √-2`.", Minus2, -2, 0, 2, SIGNS);
ring!(
    "The Eisenstein integers: `w = (1 + √-3)/2`, a sixth root of 1.",
    Minus3,
    -3,
    1,
    1,
    SIXTH_ROOTS
);
ring!("The Kleinian integers: `w = (1 + √-7)/2`.", Minus7, -7, 1, 2, SIGNS);
ring!("`w = (1 + √-11)/2`.", Minus11, -11, 1, 3, SIGNS);
