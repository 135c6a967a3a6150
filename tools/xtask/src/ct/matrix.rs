//! Which builds are checked, and which of those checks run without `--full`.

use crate::cores::{A53, AARCH64, Core, M0, M3, M4, M4F, M23, M33, RV32, RV64, X86_64};
use crate::profiles::{MIXED, UNIFORM};
use crate::toolchain::{Build, Variant};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Interface {
    Rust,
    C,
    /// The C library with rings and widths that a user has chosen.
    ChosenC,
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

/// One check for each instruction set and each way through `src/limbs/platform`.
const QUICK: &[&str] = &[
    "Rust x86_64-unknown-linux-gnu-O3-lto",
    "Rust aarch64-unknown-none-O3-lto",
    "Rust thumbv6m-none-eabi-Os-lto",
    "Rust thumbv7em-none-eabi-Oz-lto-nightly",
    "Rust riscv32imac-unknown-none-elf-O3-lto",
    "C thumbv7em-none-eabi-Os-lto",
];

pub fn is_quick(job: &Job) -> bool {
    QUICK.contains(&&*job.to_string())
}

/// `riscv32imc` and `riscv64gc` are left out. They differ from the two RISC-V targets here only in
/// instructions that we never use.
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
        for core in [&AARCH64, &M0, &M3, &M4, &M23, &M33, &RV32] {
            add(Interface::Rust, core, Build::new(core.target, opt_level));
            add(Interface::C, core, Build::new(core.target, opt_level));
        }
        let nightly = Build { variant: Variant::Nightly, ..Build::new(M4.target, opt_level) };
        add(Interface::Rust, &M4, nightly);
        add(Interface::C, &M4F, Build::new(M4F.target, opt_level));
        let zb = Build { variant: Variant::BitManipulation, ..Build::new(RV32.target, opt_level) };
        for (core, build) in [(&RV32, zb), (&RV64, Build::new(RV64.target, opt_level))] {
            add(Interface::Rust, core, build);
            if opt_level == "s" {
                add(Interface::C, core, build);
            }
        }
        add(
            Interface::Rust,
            &A53,
            Build { variant: Variant::Limbs32, ..Build::new(A53.target, opt_level) },
        );
    }
    add(Interface::ChosenC, &X86_64, Build::new(X86_64.target, "3"));
    add(Interface::ChosenC, &M4, Build::new(M4.target, "s"));
    add(Interface::Rust, &M4F, Build::new(M4F.target, "s"));
    add(Interface::Rust, &M33, Build { variant: Variant::Nightly, ..Build::new(M33.target, "s") });
    let mixed = [&X86_64, &M4].into_iter().flat_map(|core| MIXED.iter().map(move |it| (core, it)));
    let others = [&AARCH64, &M0, &M3, &M4, &RV32].into_iter();
    let uniform = others.flat_map(|core| UNIFORM.iter().map(move |it| (core, it)));
    for (core, mixed) in mixed.chain(uniform) {
        let build =
            Build { lto: false, mixed: Some(mixed), ..Build::new(core.target, mixed.caller) };
        add(Interface::Rust, core, build);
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

    #[test]
    fn the_latest_compiler_gets_every_bare_metal_target() {
        let workflow = include_str!("../../../../.github/workflows/ci.yml");
        let targets = all().into_iter().map(|job| job.build.target);
        let targets = targets.chain(crate::cores::MICROCONTROLLERS.map(|core| core.target));
        for target in targets.filter(|target| target.contains("-none")) {
            assert!(workflow.split_whitespace().any(|word| word == target), "{target}");
        }
    }
}
