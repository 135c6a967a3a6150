//! What the arithmetic needs to know about the core. `build.rs` reads it from the target's name.

use crypto_bigint::Word;

#[cfg(all(
    any(target_arch = "riscv32", target_arch = "riscv64"),
    not(any(target_feature = "m", qed_ct_allow_slow_multiply))
))]
compile_error!(
    "this RISC-V target has no multiplier, and the routine that stands in for one branches on its \
     operands. Use a target with the M extension. If no operand is secret, or the core has Zmmul \
     and the build enables it, pass `--cfg qed_ct_allow_slow_multiply`."
);

#[cfg(all(
    any(arm_cortex_m3, qed_ct_short_multiply),
    target_pointer_width = "32",
    not(qed_ct_allow_slow_multiply)
))]
const _: () = assert!(
    Word::BITS == 32,
    "this compiler gives crypto-bigint 64-bit limbs, which need long multiplications, and those \
     take variable time on this core. Pass `--cfg cpubits=\"32\"` in RUSTFLAGS, or use stable Rust."
);

/// Whether no product may be wider than 32 bits.
///
/// Cortex-M0 and M23 have no long multiplication, and libgcc's `__aeabi_lmul` branches. Cortex-M3
/// has one that finishes early. An unknown 32-bit Arm core may be like either.
pub(crate) const MULTIPLIES_BY_HALVES: bool =
    cfg!(any(qed_ct_short_multiply, all(target_arch = "arm", not(arm_fixed_time_long_multiply))));

/// Whether most instructions reach only eight registers, as on Cortex-M0 and M23.
pub(crate) const HAS_FEW_REGISTERS: bool = cfg!(arm_thumb1);

/// Whether `sum += mul(x, y)` is one instruction, so that saving a product saves nothing.
pub(crate) const HAS_MULTIPLY_ACCUMULATE: bool =
    cfg!(target_arch = "arm") && !MULTIPLIES_BY_HALVES && Word::BITS == 32;

/// Whether the carry of `overflowing_add` goes straight into the next addition, which then beats a
/// double-word sum.
pub(crate) const HAS_ADD_WITH_CARRY: bool = cfg!(target_arch = "x86_64");

/// Whether counting leading zeros is one instruction, and not a library routine that branches.
pub(crate) const HAS_LEADING_ZEROS: bool =
    cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));

/// Keeps the loop around it from being unrolled for Arm, where LLVM would spill more than it saves.
#[inline(always)]
pub(crate) const fn keep_rolled() {
    if cfg!(target_arch = "arm") {
        core::hint::black_box(());
    }
}

/// Keeps loads from moving up on RV32, where LLVM would make them all first and spill most.
#[inline(always)]
pub(crate) const fn keep_in_order() {
    if cfg!(all(for_speed, target_arch = "riscv32")) {
        core::hint::black_box(());
    }
}
