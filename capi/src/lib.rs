//! The C interface: one symbol for each operation, ring and width, so that a linker can drop the
//! rest. `include/qed_ct.h` states the contract, and `cargo xtask capi` builds the library.

#![no_std]

mod call;
mod operations;
mod stack;

use call::{Argument, Status, call};
use qed_ct::crypto_bigint::nlimbs;
use qed_ct::ring::{Minus1, Minus2, Minus3, Minus7, Minus11};
use qed_ct::{glv, koblitz};

/// Exports `qed_ct_<name>`, which takes a pointer and a length for each output, then each input.
macro_rules! export {
    ([$($name:literal),*] ($($out:ident $out_len:ident: $out_size:expr),*)
     ($($in:ident $in_len:ident: $in_sizes:expr),*) wipe $stack:expr, $work:expr) => {
        const _: () = {
            #[unsafe(export_name = concat!("qed_ct", $("_", $name),*))]
            unsafe extern "C" fn exported(
                $($out: *mut u8, $out_len: usize,)* $($in: *const u8, $in_len: usize,)*
            ) -> Status {
                // SAFETY: the header requires each pointer to be null or valid for its length.
                let (outputs, inputs) = unsafe {(
                    [$(Argument::new($out, $out_len, $out_size..=$out_size)),*],
                    [$(Argument::new($in.cast_mut(), $in_len, $in_sizes)),*],
                )};
                call::<{ $stack }, _, _>(&outputs, &inputs, $work)
            }
        };
    };
}

macro_rules! export_rings {
    ($($name:literal $ring:ty),*) => {
        $(export_rings!(@widths $name $ring: 64 128 256 512 1024 2048);)*
    };
    (@widths $name:literal $ring:ty: $($bits:literal)*) => {$(
        const _: () = {
            const L: usize = nlimbs($bits);
            const N: usize = $bits / 4;
            export!([$name, $bits, "div"] (q q_len: N, r r_len: N) (u u_len: N..=N, v v_len: N..=N)
                wipe stack::division($bits), operations::divide::<$ring, L, false>);
            export!([$name, $bits, "div_nearest"] (q q_len: N, r r_len: N) (u u_len: N..=N, v v_len: N..=N)
                wipe stack::division($bits), operations::divide::<$ring, L, true>);
            export!([$name, $bits, "gcd"] (g g_len: N) (a a_len: N..=N, b b_len: N..=N)
                wipe stack::gcd($bits), operations::gcd::<$ring, L>);
            export!([$name, $bits, "xgcd"] (g g_len: N, x x_len: N, y y_len: N) (a a_len: N..=N, b b_len: N..=N)
                wipe stack::gcd($bits), operations::xgcd::<$ring, L>);
            export!([$name, $bits, "invert"] (x x_len: N) (a a_len: N..=N, v v_len: N..=N)
                wipe stack::gcd($bits + 64), operations::invert::<$ring, L, { L + 1 }>);
        };
    )*};
}

macro_rules! export_glv {
    ($($name:literal $curve:ident),*) => {$(
        export!([$name, "split"] (k1 k1_len: 17, k2 k2_len: 17) (k k_len: 1..=32)
            wipe stack::scalar(256), |out, k| operations::split(&glv::$curve, out, k));
    )*};
}

macro_rules! export_koblitz {
    ($($name:literal $curve:ident: degree $d:literal, scalar $bits:literal, half $half:literal;)*) => {$(
        export!([$name, "reduce"] (r r_len: $half / 4) (k k_len: 1..=$bits / 8)
            wipe stack::scalar($bits), |out, k| operations::reduce(&koblitz::$curve, out, k));
        export!([$name, "tnaf"] (digits digits_len: $d + 3) (k k_len: 1..=$bits / 8)
            wipe stack::recoding($bits), |out, k| operations::recode(out, k, |k| koblitz::$curve.tnaf_digits::<{ nlimbs($bits) }>(k)));
        export_koblitz!(@widths $name $curve $d $bits: "w3" 3, "w4" 4, "w5" 5, "w6" 6, "w7" 7, "w8" 8);
    )*};
    (@widths $name:literal $curve:ident $d:literal $bits:literal: $($w_name:literal $w:literal),*) => {$(
        export!([$name, $w_name, "regular"] (digits digits_len: usize::div_ceil($d + 4, $w - 1) + 1) (k k_len: 1..=$bits / 8)
            wipe stack::recoding($bits), |out, k| operations::recode(out, k, |k| koblitz::$curve.regular_digits::<$w, { nlimbs($bits) }>(k)));
        export!([$name, $w_name, "digit_set"] (set set_len: 1 << ($w - 1)) ()
            wipe 0, |out, _| operations::digit_set(koblitz::$curve.digit_set::<$w>(), out));
    )*};
}

export_rings!("m1" Minus1, "m2" Minus2, "m3" Minus3, "m7" Minus7, "m11" Minus11);

export_glv!(
    "secp256k1" SECP256K1, "bn254" BN254, "bls12_381" BLS12_381, "pallas" PALLAS, "vesta" VESTA,
    "bandersnatch" BANDERSNATCH, "jq255e" JQ255E, "gls254" GLS254
);

export_koblitz! {
    "k163" K163: degree 163, scalar 192, half 128;
    "k233" K233: degree 233, scalar 256, half 128;
    "k283" K283: degree 283, scalar 320, half 192;
    "k409" K409: degree 409, scalar 448, half 256;
    "k571" K571: degree 571, scalar 576, half 320;
}

/// Rust demands a handler. `cargo xtask ct` checks that no exported function links it.
#[cfg(not(test))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
