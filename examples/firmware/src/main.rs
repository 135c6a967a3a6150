//! Firmware that divides, then runs a self-test. Copy this folder to start your own.

#![no_std]
#![no_main]

mod self_test;

#[cfg(target_arch = "arm")]
use cortex_m_rt::entry;
use qed_ct::crypto_bigint::{I128, I256};
use qed_ct::ring::Minus7;
use qed_ct::{Divisor, Kleinian};
#[cfg(target_arch = "riscv32")]
use riscv_rt::entry;
use semihosting::{println, process};

/// Prepared by the compiler, so it sits in flash.
static MODULUS: Divisor<Minus7, { I128::LIMBS }> =
    Divisor::new_vartime(&Kleinian::new(I128::from_i32(13), I128::from_i32(-5)));

#[entry]
fn main() -> ! {
    let u = Kleinian::new(I256::from(1000), I256::from(77));
    println!("{u} leaves {}", MODULUS.checked_rem(&u).unwrap());

    let failures = self_test::run();
    if failures == 0 {
        println!("all vectors passed");
    }
    process::exit((failures != 0).into())
}
