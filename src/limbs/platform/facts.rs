//! What is known of the core and of the optimisation level. `build.rs` supplies what stable Rust
//! has no `cfg` for.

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

/// For tests: whether to take the paths that this machine otherwise would not, so that checked
/// builds assert their contracts too. Those paths are not constant time here.
const OTHER_PATHS: bool = cfg!(qed_ct_other_paths);
const _: () = assert!(!OTHER_PATHS || cfg!(debug_assertions), "`qed_ct_other_paths` is for tests");

/// Whether no product may be wider than 32 bits.
///
/// Cortex-M0 and M23 have no long multiplication, and libgcc's `__aeabi_lmul` branches. Cortex-M3
/// has one that finishes early. An unknown 32-bit Arm core may be like either.
///
/// On aarch64, 32-bit limbs are the remedy for Cortex-A53 and A55. LLVM would often multiply two
/// of them in 64-bit registers, and that is the instruction that can finish early there.
pub(crate) const MULTIPLIES_BY_HALVES: bool =
    cfg!(any(qed_ct_short_multiply, all(target_arch = "arm", not(arm_fixed_time_long_multiply))))
        || cfg!(target_arch = "aarch64") && Word::BITS == 32;

/// Whether `sum += mul(x, y)` is one instruction, so that saving a product saves nothing.
pub(crate) const HAS_MULTIPLY_ACCUMULATE: bool =
    (cfg!(target_arch = "arm") && !MULTIPLIES_BY_HALVES && Word::BITS == 32) ^ OTHER_PATHS;

/// Whether the carry of `overflowing_add` goes straight into the next addition, which then beats a
/// double-word sum. With products from halves, x86-64 takes the paths of Cortex-M0, to test them.
pub(crate) const HAS_ADD_WITH_CARRY: bool =
    (cfg!(target_arch = "x86_64") && !MULTIPLIES_BY_HALVES) ^ OTHER_PATHS;

const IS_X86_64_OR_AARCH64: bool = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));

/// Whether counting leading zeros is one instruction, and not a library routine that branches.
pub(crate) const HAS_LEADING_ZEROS: bool =
    (IS_X86_64_OR_AARCH64 || HAS_MULTIPLY_ACCUMULATE) ^ OTHER_PATHS;

/// Whether a comparison becomes a mask in one instruction, so that the compiler has no use for a
/// branch.
pub(crate) const HAS_CHEAP_MASKS: bool = IS_X86_64_OR_AARCH64 ^ OTHER_PATHS;

/// How many 16-bit numbers to work on side by side. A core with no vectors takes one, and can then
/// leave out the products that only another would need.
pub(crate) const LANES: usize = if IS_X86_64_OR_AARCH64 ^ OTHER_PATHS { 16 } else { 1 };

/// Whether the profile asks for speed over size: opt-level 2 or 3.
pub(crate) const FOR_SPEED: bool = cfg!(for_speed);

/// Whether registers have 32 bits. A shift of 64 bits by a variable amount may then branch.
pub(crate) const HAS_NARROW_REGISTERS: bool = (usize::BITS < 64) ^ OTHER_PATHS;

/// Whether a word is wider than a register, as on Cortex-M with a nightly compiler.
pub(crate) const HAS_SPLIT_WORDS: bool = (Word::BITS > usize::BITS) ^ OTHER_PATHS;

/// Whether to shift digits by multiplying: x86 compilers make vector shifts, whose counts Valgrind
/// cannot follow, and 32-bit cores may branch in a 64-bit shift.
pub(crate) const SHIFTS_BY_MULTIPLYING: bool =
    (Word::BITS == 64 || cfg!(any(target_arch = "x86", target_arch = "x86_64"))) ^ OTHER_PATHS;

/// Whether short loops are written out. Products from halves are too long for that to pay.
const UNROLLS: bool = FOR_SPEED && !MULTIPLIES_BY_HALVES;

/// The most columns of a short product: the digits of 256 bits with 32-bit limbs.
pub(crate) const SHORT_COLUMNS: usize = 11;

/// The most columns that we write out.
pub(crate) const UNROLLED_COLUMNS: usize = if UNROLLS { SHORT_COLUMNS } else { 0 };

/// The most rows of words that are written out: those of a 256-bit split with 32-bit limbs.
pub(crate) const UNROLLED_WORDS: usize = if UNROLLS { 18 } else { 0 };

/// The same for the words of a modulus. Where a word's product takes one instruction, a loop would
/// double the time, so those of 384 bits are written out in a build for size too.
pub(crate) const UNROLLED_MODULUS: usize =
    if HAS_MULTIPLY_ACCUMULATE && !FOR_SPEED { 12 } else { UNROLLED_WORDS };
