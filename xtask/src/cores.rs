//! The cores that the project is checked for.

use anyhow::{Context, Result};

pub struct Core {
    pub name: &'static str,
    pub target: &'static str,
    /// Whether the time of its widest multiplications depends on their operands.
    pub slow_long_multiply: bool,
    /// Whether a secret may not reach `__aeabi_lmul` even where that is clean. A user's link may
    /// replace it with libgcc's, which branches.
    pub distrusts_lmul: bool,
    /// The QEMU board that runs its code.
    pub board: Option<&'static str>,
    /// What `arm-none-eabi-gcc` needs to build for it.
    pub gcc_flags: &'static [&'static str],
}

const fn core(name: &'static str, target: &'static str) -> Core {
    Core {
        name,
        target,
        slow_long_multiply: false,
        distrusts_lmul: false,
        board: None,
        gcc_flags: &[],
    }
}

const fn cortex_m(core: Core, board: &'static str, gcc_flags: &'static [&'static str]) -> Core {
    Core { board: Some(board), gcc_flags, ..core }
}

/// M0 and M23 have no long multiplication. If their code holds one, it is meant for another core,
/// which may be an M3.
const fn slow(core: Core) -> Core {
    Core { slow_long_multiply: true, ..core }
}

pub const M0: Core =
    cortex_m(slow(core("M0", "thumbv6m-none-eabi")), "microbit", &["-mcpu=cortex-m0"]);
pub const M3: Core =
    cortex_m(slow(core("M3", "thumbv7m-none-eabi")), "mps2-an385", &["-mcpu=cortex-m3"]);
pub const M4: Core =
    cortex_m(core("M4", "thumbv7em-none-eabi"), "mps2-an386", &["-mcpu=cortex-m4"]);
/// QEMU has no M23, and an M33 runs its code.
pub const M23: Core =
    cortex_m(slow(core("M23", "thumbv8m.base-none-eabi")), "mps2-an505", &["-mcpu=cortex-m23"]);
pub const M33: Core = cortex_m(
    core("M33", "thumbv8m.main-none-eabihf"),
    "mps2-an505",
    &["-mcpu=cortex-m33", "-mfloat-abi=hard"],
);
pub const RV32: Core = Core { board: Some("virt"), ..core("RV32", "riscv32imac-unknown-none-elf") };
pub const RV32IMC: Core =
    Core { board: Some("virt"), ..core("RV32IMC", "riscv32imc-unknown-none-elf") };
pub const AARCH64: Core = core("aarch64", "aarch64-unknown-none");
/// Only for checking a user's file. The library does multiply 64-bit secrets there.
pub const A55: Core = slow(core("A55", AARCH64.target));
pub const X86_64: Core = core("x86-64", "x86_64-unknown-linux-gnu");

pub const MICROCONTROLLERS: [&Core; 7] = [&M0, &M3, &M4, &M23, &M33, &RV32, &RV32IMC];

/// The core of that name, in any case.
pub fn named(name: &str) -> Result<&'static Core> {
    let all = || MICROCONTROLLERS.into_iter().chain([&AARCH64, &A55]);
    all().find(|core| core.name.eq_ignore_ascii_case(name)).with_context(|| {
        let names: Vec<_> = all().map(|core| core.name).collect();
        format!("no core {name}: choose from {}", names.join(", "))
    })
}
