//! How many bytes of stack each kind of call wipes: more than it uses at opt-level 3, s or z.
//!
//! `cargo xtask ct` fails if a secret outlives the wipe.

/// 64-bit targets inline and unroll, so their frames hold many more spills.
const fn on_this_target(small: usize, large: usize) -> usize {
    if cfg!(target_pointer_width = "64") { large } else { small }
}

pub const fn division(bits: usize) -> usize {
    on_this_target(1024 + 7 * bits, 4096 + 10 * bits)
}

pub const fn gcd(bits: usize) -> usize {
    on_this_target(1024 + 12 * bits, 4096 + 16 * bits)
}

pub const fn scalar(bits: usize) -> usize {
    on_this_target(1024 + 2 * bits, 2048 + 6 * bits)
}

pub const fn recoding(bits: usize) -> usize {
    scalar(bits) + 3 * bits
}
