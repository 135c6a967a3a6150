//! Counted loops for `const fn`s.

/// `for $i in $start..$end`.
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

/// `for $k in 0..$count`, written out if it is short and [`UNROLLED`](super::platform::UNROLLED) says
/// so: LLVM will not unroll a loop whose inner loop changes length, as the columns of a product do.
macro_rules! for_columns {
    ($k:ident in $count:expr => $body:block) => {{
        let count: usize = $count;
        if const { $crate::limbs::platform::UNROLLED > 0 } && count <= $crate::limbs::platform::UNROLLED {
            for_columns!(@each $k, count, $body, 0 1 2 3 4 5 6 7 8 9 10);
        } else {
            $crate::limbs::for_range!($k in 0, count => $body);
        }
    }};
    (@each $k:ident, $count:ident, $body:block, $($index:literal)*) => {
        $(#[allow(unused_assignments, reason = "the last pass carries into nothing")]
        if $index < $count {
            let $k: usize = $index;
            $body
        })*
    };
}
pub(super) use for_columns;
