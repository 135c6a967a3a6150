//! The functions that `cargo xtask ct` checks, behind one entry point that any target can link.

#![cfg_attr(target_os = "none", no_std)]

mod list;
mod output;

pub use list::GROUPS;
use output::Output;

/// The size of both the input and the output of a subject.
pub const BYTES: usize = 1024;

/// What a subject's input holds. All of it is secret.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Inputs {
    /// A dividend and a divisor.
    Division,
    /// Two operands of a gcd.
    Gcd,
    /// A point of the square, then an element whose first coefficient is its denominator.
    Point,
    /// A scalar for the named curve.
    Scalar(&'static str),
}

/// What the checks must find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expect {
    Clean,
    /// A control whose branches or addresses depend on the input.
    Leak,
    /// A control that divides.
    Division,
}

pub struct Subject {
    pub name: &'static str,
    pub inputs: Inputs,
    pub expect: Expect,
    pub m: i8,
    /// The widths of the two operands.
    pub bits: [u32; 2],
    run: fn(&[u8], &mut Output),
}

pub fn subjects() -> impl Iterator<Item = &'static Subject> {
    GROUPS.iter().copied().flatten()
}

/// Runs the subject at `index`, and returns the limb size in bits, or 0 if there is no such subject.
#[unsafe(no_mangle)]
pub extern "C" fn ct_run(index: usize, input: &[u8; BYTES], output: &mut [u8; BYTES]) -> u32 {
    let Some(subject) = subjects().nth(index) else { return 0 };
    (subject.run)(input, &mut Output(output));
    qed_ct::crypto_bigint::Limb::BITS
}

/// The emulator gives up on a call that does not return.
#[cfg(target_os = "none")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
