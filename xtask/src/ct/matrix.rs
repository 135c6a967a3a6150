//! Which builds are checked, and which of those checks run without `--full`.

use crate::cores::{AARCH64, Core, M0, M3, M4, MICROCONTROLLERS, X86_64};
use crate::toolchain::{Build, Variant};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Interface {
    Rust,
    C,
}

#[derive(Clone, Copy)]
pub struct Job {
    pub interface: Interface,
    pub core: &'static Core,
    pub build: Build<'static>,
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {}", self.interface, self.build)
    }
}

/// Every core is in both interfaces (RV32 in C as `imc` only), at the opt-level that it is usually built with.
const QUICK: &[&str] = &[
    "Rust x86_64-unknown-linux-gnu-O3-lto",
    "Rust x86_64-unknown-linux-gnu-O1",
    "Rust x86_64-unknown-linux-gnu-Os-limb32",
    "Rust aarch64-unknown-none-O3-lto",
    "Rust thumbv6m-none-eabi-O3-lto",
    "Rust thumbv6m-none-eabi-Os-lto",
    "Rust thumbv7m-none-eabi-O3-lto",
    "Rust thumbv7em-none-eabi-Oz-lto-nightly",
    "Rust thumbv7em-none-eabi-Os-lto",
    "Rust thumbv8m.base-none-eabi-Os-lto",
    "Rust thumbv8m.main-none-eabihf-Os-lto",
    "Rust riscv32imac-unknown-none-elf-Os-lto",
    "Rust riscv32imc-unknown-none-elf-Oz-lto",
    "C x86_64-unknown-linux-gnu-O3-lto",
    "C aarch64-unknown-none-Os-lto",
    "C thumbv6m-none-eabi-Os-lto",
    "C thumbv7m-none-eabi-Os-lto",
    "C thumbv7em-none-eabi-Os-lto",
    "C thumbv8m.base-none-eabi-Os-lto",
    "C thumbv8m.main-none-eabihf-Os-lto",
    "C riscv32imc-unknown-none-elf-Os-lto",
];

pub fn is_quick(job: &Job) -> bool {
    QUICK.contains(&&*job.to_string())
}

pub fn all() -> Vec<Job> {
    let mut jobs = Vec::new();
    let mut add = |interface, core, build| jobs.push(Job { interface, core, build });
    for opt_level in ["3", "s", "z", "2", "1"] {
        for (lto, variant) in [true, false]
            .into_iter()
            .flat_map(|lto| [Variant::Plain, Variant::Limbs32].map(|variant| (lto, variant)))
        {
            add(
                Interface::Rust,
                &X86_64,
                Build { lto, variant, ..Build::new(X86_64.target, opt_level) },
            );
        }
    }
    for opt_level in ["3", "s", "z"] {
        add(Interface::C, &X86_64, Build::new(X86_64.target, opt_level));
        for core in [&AARCH64].into_iter().chain(MICROCONTROLLERS) {
            add(Interface::Rust, core, Build::new(core.target, opt_level));
            add(Interface::C, core, Build::new(core.target, opt_level));
        }
        let nightly = Build { variant: Variant::Nightly, ..Build::new(M4.target, opt_level) };
        add(Interface::Rust, &M4, nightly);
    }
    // An operating system must not hide the core, and the `cfg` must make any target fit an M3.
    add(Interface::Rust, &M0, Build::new("thumbv6m-nuttx-eabi", "s"));
    add(
        Interface::Rust,
        &M3,
        Build { variant: Variant::ShortMultiply, ..Build::new(M4.target, "s") },
    );
    jobs
}

#[cfg(test)]
mod tests {
    use super::{QUICK, all, is_quick};

    #[test]
    fn every_quick_check_exists() {
        assert_eq!(all().into_iter().filter(is_quick).count(), QUICK.len());
    }
}
