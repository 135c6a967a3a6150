//! Wide signed arithmetic and masks: the only place that knows limb tricks.
//!
//! A number is a little-endian slice of signed words, the *digits*, in radix
//! `B = 2^RADIX_BITS`, eight bits short of a word. The spare bits let a digit be negative, let
//! small multiples be added with no carry, and let a column of products sum in one double word.
//! So nothing here needs a carry flag or a comparison, which compilers turn into branches.
//!
//! Invariants:
//! 1. A slice is *tidy* when its top digit is in `[-B/2, B/2)` and the others are in `[0, B)`.
//!    Functions take and return tidy slices unless they say otherwise.
//! 2. `digits(L)` digits hold `L` limbs and at least eight more bits.
//! 3. Slice lengths, indices and the [`Form`] are public. Every digit is secret.
//! 4. Nothing panics: reads past the end give zero, and writes there are dropped.
//!
//! Under `cfg(for_speed)`, which `build.rs` sets at opt-level 2 and 3, the kernels are inlined, so
//! that lengths and the ring become constants. Otherwise one copy serves every ring and width.

mod buffer;
mod convert;
mod linear;
mod mask;
mod nudge;
mod pair;
mod product;
mod quotient;
mod reciprocal;
mod shift;
mod target;
pub(crate) mod wide;
mod word;

pub(crate) use buffer::*;
pub(crate) use convert::*;
pub(crate) use linear::*;
pub(crate) use mask::*;
pub(crate) use nudge::*;
pub(crate) use pair::*;
pub(crate) use product::*;
pub(crate) use quotient::*;
pub(crate) use reciprocal::*;
pub(crate) use shift::*;
pub(crate) use target::{HAS_FEW_REGISTERS, HAS_MULTIPLY_ACCUMULATE, keep_in_order, keep_rolled};
pub(crate) use word::*;

/// `for $k in 0..$count`, usable in a `const fn`.
///
/// For speed, 64-bit targets write short loops out: LLVM will not unroll one whose inner loop
/// changes length, as the columns of a product do. Smaller cores mostly spill more than they save,
/// so they opt in. Otherwise a `split` makes two loops, in each of which the columns only grow or only shrink.
macro_rules! for_columns {
    ($k:ident in $count:expr $(, split at $split:expr)? $(, small cores unroll $small:expr)? => $body:block) => {{
        let count: usize = $count;
        const MOST: usize = match () {
            _ if !cfg!(for_speed) => 0,
            _ if cfg!(target_pointer_width = "64") => 11,
            $(_ if !$crate::limbs::HAS_FEW_REGISTERS => $small,)?
            _ => 0,
        };
        if const { MOST > 0 } && count <= MOST {
            for_columns!(@each $k, count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21);
        } else {
            let start = 0 $(+ {
                let split = if cfg!(for_speed) && $split < count { $split } else { 0 };
                $crate::limbs::for_range!($k in 0, split => $body);
                split
            })?;
            $crate::limbs::for_range!($k in start, count => $body);
        }
    }};
    (@each $k:ident, $count:ident, $body:block, $($index:literal)*) => {
        $(#[allow(unused_assignments, reason = "the last pass carries into nothing")]
        if const { $index < MOST } && $index < $count {
            let $k: usize = $index;
            $body
        })*
    };
}
pub(crate) use for_columns;

/// `for $i in $start..$end`, usable in a `const fn`.
macro_rules! for_range {
    ($i:ident in $start:expr, $end:expr => $body:block) => {{
        let mut $i: usize = $start;
        while $i < $end {
            $body
            $i += 1;
        }
    }};
}
pub(crate) use for_range;
