//! What the fuzz targets share: the tests' oracle, and a way to pick a ring.

#[path = "../tests/oracle/mod.rs"]
pub mod oracle;

/// `[f::<R, limbs...>; 5]` for the five rings, with the widths given in bits.
#[macro_export]
macro_rules! in_each_ring {
    ($f:ident: $($bits:literal),*) => {{
        use qed_ct::{crypto_bigint::nlimbs, ring::*};
        [
            $f::<Minus1, $({ nlimbs($bits) }),*>,
            $f::<Minus2, $({ nlimbs($bits) }),*>,
            $f::<Minus3, $({ nlimbs($bits) }),*>,
            $f::<Minus7, $({ nlimbs($bits) }),*>,
            $f::<Minus11, $({ nlimbs($bits) }),*>,
        ]
    }};
}
