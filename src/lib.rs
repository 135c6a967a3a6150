//! Constant-time Euclidean division in the five norm-Euclidean imaginary quadratic rings
//! (`m = -1, -2, -3, -7, -11`), after F. Morain's QED algorithm. It needs neither `std` nor `alloc`.
//!
//! ```
//! use qed_ct::{Kleinian, crypto_bigint::I256};
//!
//! let u = Kleinian::new(I256::from(1000), I256::from(77));
//! let v = Kleinian::new(I256::from(13), I256::from(-5));
//! let result = u.checked_div_rem(&v).unwrap();
//! assert_eq!(result.quotient * v + result.remainder, u);
//! assert_eq!(result.quotient.to_string(), "47+39*w");
//! ```
//!
//! | To | Use |
//! |---|---|
//! | divide, take a gcd or a residue symbol, or invert | [`QuadInt`], in one of the five [`ring`]s |
//! | divide by one element many times | [`Divisor`] |
//! | split a scalar for a curve with an endomorphism | [`glv`] |
//! | recode a scalar for a Koblitz curve | [`koblitz`] |
//! | clear secrets from the stack afterwards | [`wipe`] |
//!
//! # Secrets
//!
//! The ring, widths and lengths are public. Every coefficient is secret, the divisor's too. Only
//! functions named `_vartime`, text conversion and the overflow panics of operators depend on them
//! for their timing. `checked_*` functions return a [`subtle::CtOption`], take the same time when
//! it is *none*, and never panic.
//!
//! This holds with optimisation on, and with debug assertions and overflow checks off, as in
//! Cargo's default release profile. `SECURITY.md` says what is checked, and on which targets.

#![cfg_attr(not(test), no_std)]
#![deny(clippy::integer_division_remainder_used)]
#![cfg_attr(test, allow(clippy::integer_division_remainder_used))]

// Each module imports only from those below it.
pub mod glv;
pub mod koblitz;

mod euclidean_traits;
mod scalar;

mod gcd;

mod div;
mod vartime;

mod results;

mod quad_int;

pub mod ring;

pub mod wipe;

mod error;
mod interval;
mod limbs;

// The unit tests share the suite's oracle, which names this crate.
#[cfg(test)]
extern crate self as qed_ct;
#[cfg(test)]
#[path = "../tests/oracle/mod.rs"]
mod oracle;
#[cfg(test)]
mod proof;

pub use div::{Divisor, Shift, checked_qed_shift};
pub use error::Error;
pub use quad_int::{Eisenstein, Gaussian, Kleinian, QuadInt};
pub use results::{DivRem, HalfGcd, Xgcd};
pub use ring::Ring;
pub use {crypto_bigint, heapless, subtle, zeroize};
