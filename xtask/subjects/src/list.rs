//! The one list. To check a new function, add a line to a group.

use crate::define::{at, group, groups, on_curve};
use crate::output::{Emit, presence};
use crate::subject::{Expect, Inputs, Subject};
use qed_ct::crypto_bigint::{self as cb, Uint, nlimbs};
use qed_ct::ring::{Minus1, Minus2, Minus3, Minus7, Minus11};
use qed_ct::subtle::{Choice, ConditionallyNegatable, ConditionallySelectable, CtOption};
use qed_ct::zeroize::Zeroize;
use qed_ct::{Divisor, QuadInt, Ring, checked_qed_shift, glv, koblitz, wipe};

group!(division: Division, |x, y: D| {
    x.checked_div_rem(&y),
    x.checked_div_rem_nearest(&y),
    x.checked_rem(&y),
    x.checked_rem_nearest(&y),
    x.checked_div_exact(&y),
});

group!(prepared: Division, |x, y: D| {
    Divisor::new(&y).checked_div_rem(&x),
    Divisor::new(&y).checked_div_rem_nearest(&x),
    Divisor::new(&y).checked_rem(&x),
    Divisor::new(&y).checked_rem_nearest(&x),
    Divisor::new(&y).checked_div_exact(&x),
    wiped(Divisor::new(&y)).checked_rem(&x),
});

group!(arithmetic: Division, |x, y: L| {
    (x.checked_add(&y), x.wrapping_add(&y)),
    (x.checked_sub(&y), x.wrapping_sub(&y)),
    (x.checked_mul(&y), x.wrapping_mul(&y)),
    (x.checked_neg(), x.wrapping_neg()),
    (x.checked_conj(), x.wrapping_conj()),
    presence(x.checked_norm::<L>()),
    x.checked_canonical_associate(),
    (x.checked_resize::<D>(), QuadInt::<R, D>::checked_from_uint(x.a().as_uint())),
    QuadInt::<R, L>::checked_from_w_minus_one_basis(x.a(), y.b()),
    presence(x.checked_to_w_minus_one_basis()),
    ([y.is_zero(), y.is_unit(), x.ct_eq(&y), x.ct_ne(&y)], x == y),
    QuadInt::conditional_select(&x, &y, odd(&x)),
    changed(x, |x| x.conditional_negate(odd(&y))),
    wiped(x),
    ((changed(x.a(), wipe::value), changed(x.checked_neg(), wipe::option)), y),
});

group!(quartic in Minus1: Symbol, |x, y: L| { x.checked_residue_symbol(&y), });
group!(cubic in Minus3: Symbol, |x, y: L| { x.checked_residue_symbol(&y), });

// These forward to the functions above, so one ring and width will do.
group!(traits: Gcd, |x, y: L| {
    [cb::CtEq::ct_eq(&x, &y), cb::Zero::is_zero(&x), cb::One::is_one(&y)].map(Choice::from),
    (cb::CtSelect::ct_select(&x, &y, odd(&x).into()), cb::CtNeg::ct_neg(&x, odd(&y).into())),
    changed(x, |x| cb::CtAssign::ct_assign(x, &y, odd(&y).into())),
    [cb::CheckedAdd::checked_add, cb::CheckedSub::checked_sub].map(|f| CtOption::from(f(&x, &y))),
    [cb::CheckedMul::checked_mul, cb::CheckedDiv::checked_div].map(|f| CtOption::from(f(&x, &y))),
    (cb::WrappingAdd::wrapping_add(&x, &y), cb::WrappingSub::wrapping_sub(&x, &y)),
    (cb::WrappingMul::wrapping_mul(&x, &y), cb::WrappingNeg::wrapping_neg(&x)),
    CtOption::from(cb::Gcd::gcd(&x, &y)),
    CtOption::from(cb::Xgcd::xgcd(&x, &y)),
    CtOption::from(cb::InvertMod::invert_mod(&x, &y)),
});

group!(square: Point, |x, n: L| {
    checked_qed_shift::<R, L>(&x.a(), &x.b(), n.a().as_uint()),
});

group!(gcd: Gcd, |x, y: L| {
    x.checked_gcd(&y),
});

group!(xgcd: Gcd, |x, y: L| {
    x.checked_xgcd(&y),
    x.checked_invert_mod(&y),
    x.checked_half_gcd(&y),
});

macro_rules! on_koblitz_curve {
    ($name:literal, $curve:ident, $bits:literal, $($w:literal)*) => {
        on_curve!($name, $bits, |k, _| scalar: koblitz::$curve.reduce(&k),
            recoding: koblitz::$curve.tnaf_digits(&k)
            $(, recoding: koblitz::$curve.regular_digits::<$w, _>(&k))*)
    };
}

/// The size of the wipe for each group.
mod stack {
    pub use qed_ct::wipe::{
        arithmetic, division, division as square, gcd, gcd as cubic, gcd as quartic, prepared,
        xgcd, xgcd as traits,
    };
}

pub static GROUPS: &[&[Subject]] = groups! {
    in every ring: division(64, 64), division(256, 128), division(256, 256),
        prepared(64, 64), prepared(256, 128), prepared(256, 256),
        arithmetic(256, 64), square(256, 256), gcd(64, 64), gcd(256, 256), xgcd(64, 64), xgcd(256, 256);
    at!(division, Minus7, 64, 256), at!(prepared, Minus7, 64, 256),
    at!(division, Minus11, 1024, 1024), at!(prepared, Minus11, 1024, 1024),
    at!(division, Minus3, 512, 128), at!(prepared, Minus3, 512, 128),
    at!(quartic, Minus1, 64, 64), at!(quartic, Minus1, 256, 256),
    at!(cubic, Minus3, 64, 64), at!(cubic, Minus3, 384, 384),
    at!(gcd, Minus11, 1024, 1024), at!(xgcd, Minus11, 1024, 1024), at!(xgcd, Minus2, 576, 576),
    at!(traits, Minus7, 64, 64),
    at!(arithmetic, Minus7, 64, 256),
    at!(arithmetic, Minus11, 1024, 1024),
    on_curve!("secp256k1", 256, |k, bytes| scalar: glv::SECP256K1.split(&k),
        scalar: wiped(glv::SECP256K1.split(&k)),
        scalar: glv::SECP256K1.split_be_slice(bytes).expect("its length")),
    on_curve!("secp256k1", 256, |k, _|
        recoding: glv::SECP256K1.regular_digits::<3, _>(&k).expect("an odd order"),
        recoding: glv::SECP256K1.regular_digits::<8, _>(&k).expect("an odd order")),
    on_curve!("bn254", 512, |k, _| scalar: glv::BN254.split(&k)),
    on_curve!("bn254_other_root", 256, |k, _| scalar: glv::BN254_OTHER_ROOT.split(&k),
        recoding: glv::BN254_OTHER_ROOT.regular_digits::<5, _>(&k).expect("an odd order")),
    on_curve!("bls12_377", 256, |k, _| scalar: core::hint::black_box(&glv::BLS12_377).split(&k)),
    on_curve!("bandersnatch", 256, |k, _| scalar: glv::BANDERSNATCH.split(&k),
        recoding: glv::BANDERSNATCH.regular_digits::<4, _>(&k).expect("an odd order")),
    on_curve!("gls254", 256, |k, _| scalar: glv::GLS254.split(&k), recoding: changed([[0; 43]; 2], |[d1, d2]| {
        glv::GLS254.write_regular_digits::<4, _>(&k, [d1, d2]).expect("their length")
    })),
    on_koblitz_curve!("k163", K163, 192, 3 4 5 6 7 8),
    on_koblitz_curve!("k233", K233, 256, 4),
    on_koblitz_curve!("k239", K239, 256, 6),
    on_koblitz_curve!("k283", K283, 320, 4),
    on_koblitz_curve!("k409", K409, 448, 5),
    on_koblitz_curve!("k571", K571, 576, 5),
};

fn changed<T>(mut x: T, change: impl FnOnce(&mut T)) -> T {
    change(&mut x);
    x
}

fn wiped<T: Zeroize>(x: T) -> T {
    changed(x, T::zeroize)
}

fn odd<R: Ring, const L: usize>(x: &QuadInt<R, L>) -> Choice {
    Choice::from(x.a().as_words()[0] as u8 & 1)
}
