//! The C interface: one symbol for each operation, ring and width, so that a linker can drop the
//! rest. `functions.rs` lists them, `include/qed_ct.h` states the contract, and `cargo xtask capi`
//! builds the library.

// The library is built to abort. Commands on the whole workspace unwind, and bring `std` in.
#![cfg_attr(panic = "abort", no_std)]

mod call;
mod operations;

use call::{Argument, Status, call};
use operations::{
    digit_set, divide, gcd, half_gcd, invert, recode, reduce, regular, split, symbol, xgcd,
};
use qed_ct::crypto_bigint::nlimbs;
use qed_ct::{QuadInt, glv, koblitz, ring, wipe};

/// Exports `$name`, which takes a pointer and a length for each output, then each input.
macro_rules! export {
    ($name:literal ($($out:ident $out_len:ident: $out_size:expr,)*)
     ($($in:ident $in_len:ident: $in_sizes:expr,)*) $stack:expr, $work:expr) => {
        const _: () = {
            #[unsafe(export_name = $name)]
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

include!(concat!(env!("OUT_DIR"), "/exports.rs"));

/// Rust demands a handler. `cargo xtask ct` checks that no exported function links it.
#[cfg(panic = "abort")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
