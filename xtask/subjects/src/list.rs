//! The one list. To check a new function, add a line to a group.

use crate::output::{Emit, presence};
use crate::{Expect, Inputs, Subject};
use core::hint::black_box;
use qed_ct::crypto_bigint::{Uint, nlimbs};
use qed_ct::ring::{Minus1, Minus2, Minus3, Minus7, Minus11};
use qed_ct::subtle::{Choice, ConditionallyNegatable, ConditionallySelectable, ConstantTimeEq};
use qed_ct::zeroize::Zeroize;
use qed_ct::{Divisor, QuadInt, Ring, checked_qed_shift, glv, koblitz};

/// Defines `$group::<R, L, D>()`: a subject for each expression in the secrets `$x` and `$y`.
macro_rules! group {
    ($group:ident: $inputs:ident, $expect:ident, |$x:ident, $y:ident: $width:ident| { $($body:expr,)* }) => {
        const fn $group<R: Ring, const L: usize, const D: usize>() -> [Subject; [$(stringify!($body)),*].len()] {
            [$(Subject {
                name: stringify!($body),
                inputs: Inputs::$inputs,
                expect: Expect::$expect,
                m: R::RADICAND,
                bits: [Uint::<L>::BITS, Uint::<$width>::BITS],
                #[allow(unused_variables)]
                run: |input, out| {
                    let (first, rest) = input.split_at(QuadInt::<R, L>::BYTES);
                    let $x = QuadInt::<R, L>::from_be_slice(first).expect("its length");
                    let second = &rest[..QuadInt::<R, $width>::BYTES];
                    let $y = QuadInt::<R, $width>::from_be_slice(second).expect("its length");
                    $body.emit(out);
                },
            }),*]
        }
    };
}

group!(division: Division, Clean, |x, y: D| {
    x.checked_div_rem(&y),
    x.checked_div_rem_nearest(&y),
    x.checked_rem(&y),
    x.checked_rem_nearest(&y),
    x.checked_div_exact(&y),
    Divisor::new(&y).checked_div_rem(&x),
    Divisor::new(&y).checked_div_rem_nearest(&x),
    Divisor::new(&y).checked_rem(&x),
    Divisor::new(&y).checked_rem_nearest(&x),
    Divisor::new(&y).checked_div_exact(&x),
    wiped(Divisor::new(&y)).checked_rem(&x),
});

group!(arithmetic: Division, Clean, |x, y: L| {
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
    ([y.is_zero(), y.is_unit(), x.ct_eq(&y)], x == y),
    QuadInt::conditional_select(&x, &y, odd(&x)),
    changed(x, |x| x.conditional_negate(odd(&y))),
    wiped(x),
});

group!(square: Point, Clean, |x, n: L| {
    checked_qed_shift::<R, L>(&x.a(), &x.b(), n.a().as_uint()),
});

group!(gcd: Gcd, Clean, |x, y: L| {
    x.checked_gcd(&y),
    x.checked_xgcd(&y),
    x.checked_invert_mod(&y),
    x.checked_half_gcd(&y),
});

group!(leaks: Division, Leak, |x, y: D| {
    x.checked_div_rem_vartime(&y).unwrap_or_default(),
    black_box([0u8; 256])[usize::from(low_byte(&x))],
});

group!(divides: Division, Division, |x, y: D| {
    ((black_box(u32::from(low_byte(&x))) / black_box(u32::from(low_byte(&y)) + 1)) as u8),
});

/// A subject for each expression in the secret scalar `$k`, of `$bits` bits, and its `$bytes`.
macro_rules! on_curve {
    ($name:literal, $bits:literal, |$k:ident, $bytes:pat_param| $($body:expr),*) => {
        &[$(Subject {
            name: stringify!($body),
            inputs: Inputs::Scalar($name),
            expect: Expect::Clean,
            m: 0,
            bits: [$bits, 0],
            run: |input, out| {
                let bytes = &input[..$bits / 8];
                #[allow(unused_variables)]
                let ($k, $bytes) = (Uint::<{ nlimbs($bits) }>::from_be_slice(bytes), bytes);
                $body.emit(out);
            },
        }),*]
    };
}

macro_rules! on_koblitz_curve {
    ($name:literal, $curve:ident, $bits:literal, $($w:literal)*) => {
        on_curve!($name, $bits, |k, _| koblitz::$curve.reduce(&k), koblitz::$curve.tnaf_digits(&k)
            $(, koblitz::$curve.regular_digits::<$w, _>(&k))*)
    };
}

/// Each group with its two widths in every ring, then the other entries as they are.
macro_rules! groups {
    (in every ring: $($group:ident($l:literal, $d:literal)),*; $($other:expr,)*) => {
        &[
            $(
                &$group::<Minus1, { nlimbs($l) }, { nlimbs($d) }>(),
                &$group::<Minus2, { nlimbs($l) }, { nlimbs($d) }>(),
                &$group::<Minus3, { nlimbs($l) }, { nlimbs($d) }>(),
                &$group::<Minus7, { nlimbs($l) }, { nlimbs($d) }>(),
                &$group::<Minus11, { nlimbs($l) }, { nlimbs($d) }>(),
            )*
            $($other),*
        ]
    };
}

pub static GROUPS: &[&[Subject]] = groups! {
    in every ring: division(64, 64), division(256, 128), division(256, 256), arithmetic(256, 64),
        square(256, 256), gcd(64, 64), gcd(256, 256);
    &division::<Minus7, { nlimbs(64) }, { nlimbs(256) }>(),
    &division::<Minus11, { nlimbs(1024) }, { nlimbs(1024) }>(),
    &division::<Minus3, { nlimbs(512) }, { nlimbs(128) }>(),
    &arithmetic::<Minus7, { nlimbs(64) }, { nlimbs(256) }>(),
    on_curve!("secp256k1", 256, |k, bytes| glv::SECP256K1.split(&k), wiped(glv::SECP256K1.split(&k)),
        glv::SECP256K1.split_be_slice(bytes).expect("its length")),
    on_curve!("bn254", 512, |k, _| glv::BN254.split(&k)),
    on_curve!("bandersnatch", 256, |k, _| glv::BANDERSNATCH.split(&k)),
    on_curve!("gls254", 256, |k, _| glv::GLS254.split(&k)),
    on_koblitz_curve!("k163", K163, 192, 3 4 5 6 7 8),
    on_koblitz_curve!("k233", K233, 256, 4),
    on_koblitz_curve!("k283", K283, 320, 4),
    on_koblitz_curve!("k409", K409, 448, 5),
    on_koblitz_curve!("k571", K571, 576, 5),
    &leaks::<Minus7, { nlimbs(128) }, { nlimbs(64) }>(),
    &divides::<Minus1, { nlimbs(64) }, { nlimbs(64) }>(),
};

fn changed<T>(mut x: T, change: impl FnOnce(&mut T)) -> T {
    change(&mut x);
    x
}

fn wiped<T: Zeroize>(x: T) -> T {
    changed(x, T::zeroize)
}

fn low_byte<R: Ring, const L: usize>(x: &QuadInt<R, L>) -> u8 {
    x.a().as_words()[0] as u8
}

fn odd<R: Ring, const L: usize>(x: &QuadInt<R, L>) -> Choice {
    Choice::from(low_byte(x) & 1)
}
