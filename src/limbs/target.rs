//! What the arithmetic needs to know about the core. `build.rs` reads it from the target's name.

use super::pair::{Form, Pair};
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

/// Whether `sum += mul(x, y)` is one instruction, so that saving a product saves nothing.
pub(crate) const HAS_MULTIPLY_ACCUMULATE: bool =
    cfg!(target_arch = "arm") && !MULTIPLIES_BY_HALVES && Word::BITS == 32;

/// Whether the carry of `overflowing_add` goes straight into the next addition, which then beats a
/// double-word sum.
pub(crate) const HAS_ADD_WITH_CARRY: bool = cfg!(target_arch = "x86_64");

/// Whether counting leading zeros is one instruction, and not a library routine that branches.
pub(crate) const HAS_LEADING_ZEROS: bool =
    cfg!(any(target_arch = "x86_64", target_arch = "aarch64")) || HAS_MULTIPLY_ACCUMULATE;

/// Whether a comparison becomes a mask in one instruction, so that the compiler has no use for a branch.
pub(crate) const HAS_CHEAP_MASKS: bool = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));

/// Whether a word is wider than a register, as on Cortex-M with a nightly compiler.
pub(crate) const HAS_SPLIT_WORDS: bool = Word::BITS > usize::BITS;

/// Whether to shift digits by multiplying: x86 compilers make vector shifts, whose counts Valgrind
/// cannot follow, and 32-bit cores may branch in a 64-bit shift.
pub(crate) const SHIFTS_BY_MULTIPLYING: bool =
    Word::BITS == 64 || cfg!(any(target_arch = "x86", target_arch = "x86_64"));

/// How many columns of a product to write out. Products from halves are too long for that to pay.
pub(crate) const UNROLLED: usize = if cfg!(for_speed) && !MULTIPLIES_BY_HALVES { 11 } else { 0 };

/// Names one compiled copy of a function that takes the ring as a value.
pub(crate) trait Specialised {
    /// The ring, as a constant if this copy serves only one.
    fn form(given: Form) -> Form;
}

/// The copy that ring `R` runs: its own for speed, and else the one that all rings share.
pub(crate) type CopyFor<R> = <R as Specialise>::Copy;

pub(crate) trait Specialise {
    type Copy: Specialised;
}

impl<R: Specialised> Specialise for R {
    #[cfg(for_speed)]
    type Copy = R;
    #[cfg(not(for_speed))]
    type Copy = AnyRing;
}

/// The copy that serves every ring.
#[cfg(not(for_speed))]
pub(crate) struct AnyRing;

#[cfg(not(for_speed))]
impl Specialised for AnyRing {
    #[inline(always)]
    fn form(given: Form) -> Form {
        given
    }
}

/// Keeps the loop around it from being unrolled, where LLVM would spill more than it saves.
#[inline(always)]
pub(crate) const fn keep_rolled() {
    if usize::BITS == 32 {
        core::hint::black_box(());
    }
}

/// Zero, hidden from the compiler on 32-bit cores: a few stores take less time than its `memset`.
#[inline(always)]
pub(crate) fn blank() -> Pair {
    let zero = if usize::BITS == 32 && cfg!(for_speed) { core::hint::black_box(0) } else { 0 };
    Pair { a: zero, b: zero }
}

/// Reads `constants` afresh where products are from halves: LLVM would keep every half in the stack.
#[inline(always)]
pub(crate) const fn reload<T>(constants: &T) -> &T {
    if MULTIPLIES_BY_HALVES { core::hint::black_box(constants) } else { constants }
}

/// Keeps a loop over `digits` a loop inside columns that are written out. With few registers, LLVM
/// would otherwise sum one coefficient at a time, and spill every digit between the two.
#[inline(always)]
pub(crate) const fn hide_length(digits: &[Pair]) -> &[Pair] {
    if usize::BITS == 32 && UNROLLED != 0 { core::hint::black_box(digits) } else { digits }
}

/// Lets [`keep_rolled`] reach `digits`, so that they are read again after it and no copy is spilled.
#[inline(always)]
pub(crate) const fn expose(digits: &mut [Pair]) {
    if let (true, [low, ..]) = (usize::BITS == 32 && UNROLLED != 0, digits) {
        core::hint::black_box(low);
    }
}

/// On Cortex-M0, LLVM finds the carry out of a low word that nobody reads with a branch.
#[inline(always)]
pub(crate) const fn keep_low_word(low: u32) {
    if MULTIPLIES_BY_HALVES {
        core::hint::black_box(low);
    }
}
