//! Working space on the stack, sized to the digits of a width and wiped after use.

use super::buffer::{digits, first_mut};
use super::pair::Pair;
use super::platform::blank;

/// Calls `work` on `COUNT` zeroed elements of `SPAN·digits(L)` digits each, then wipes them.
///
/// Stable Rust cannot compute an array's length, so this takes the first rung of a ladder that is
/// long enough, and only that rung is compiled. The powers of two waste nothing with either limb size.
#[inline(always)]
pub(crate) fn with_scratch<const L: usize, const SPAN: usize, const COUNT: usize, T>(
    work: impl FnOnce([&mut [Pair]; COUNT]) -> T,
) -> T {
    macro_rules! ladder {
        ($($rung:literal)*; $last:literal) => {
            $(if const { digits(L) <= $rung } { ladder!($rung) } else)* { ladder!($last) }
        };
        ($rung:literal) => {
            use_and_wipe(&mut [[[Pair::ZERO; $rung]; SPAN]; COUNT], const { digits(L) }, work)
        };
    }
    ladder!(2 3 5 6 9 11 14 17 19 22 28 37 43 56 74 86 128 171 256 342 512 683 1024; 1366)
}

#[inline(always)]
fn use_and_wipe<const N: usize, const SPAN: usize, const COUNT: usize, T>(
    space: &mut [[[Pair; N]; SPAN]; COUNT],
    len: usize,
    work: impl FnOnce([&mut [Pair]; COUNT]) -> T,
) -> T {
    let space = Wiped(space);
    // Written out, because code built for size would keep a loop, and forget the lengths.
    let mut elements: [&mut [Pair]; COUNT] = core::array::from_fn(|_| &mut [][..]);
    let mut rooms = &mut space.0[..];
    macro_rules! lend {
        ($($i:literal)*) => {$(
            if let (Some(element), Some(room)) = (elements.get_mut($i), rooms.split_off_first_mut()) {
                *element = first_mut(room.as_flattened_mut(), SPAN * len);
            }
        )*};
    }
    const { assert!(COUNT <= 6) };
    lend!(0 1 2 3 4 5);
    work(elements)
}

/// Wiping on drop covers a panic too, and lets the result go straight to its place.
struct Wiped<'a, const N: usize, const SPAN: usize, const COUNT: usize>(
    &'a mut [[[Pair; N]; SPAN]; COUNT],
);

impl<const N: usize, const SPAN: usize, const COUNT: usize> Drop for Wiped<'_, N, SPAN, COUNT> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.as_flattened_mut().as_flattened_mut().fill(blank());
        zeroize::optimization_barrier(self.0);
    }
}

#[cfg(test)]
mod tests {
    use super::{Pair, digits, use_and_wipe, with_scratch};

    #[test]
    fn scratch_is_wiped() {
        let mut space = [[[Pair::ZERO; 3]; 2]; 2];
        use_and_wipe(&mut space, 3, |elements| elements.map(|x| x.fill(Pair { a: 1, b: -1 })));
        assert!(space.as_flattened().as_flattened().iter().all(|x| x.a | x.b == 0));
    }

    #[test]
    #[cfg_attr(not(target_os = "linux"), ignore = "the scan needs Linux")]
    fn nothing_stays_on_the_stack() {
        crate::oracle::stack::assert_wipes(|secret| {
            with_scratch::<8, 32, 1, _>(|[x]| {
                x.iter_mut().zip(secret).for_each(|(x, &byte)| x.a = byte.into());
                core::hint::black_box(x);
            });
        });
    }

    #[test]
    fn scratch_has_the_length_of_its_width() {
        fn run<const L: usize>() {
            let lengths = with_scratch::<L, 2, 2, _>(|elements| elements.map(|x| x.len()));
            assert_eq!(lengths, [2 * const { digits(L) }; 2]);
        }
        run::<1>();
        run::<3>();
        run::<100>();
        run::<{ crypto_bigint::nlimbs(32768) }>();
    }
}
