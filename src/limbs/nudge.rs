//! Shifts by a few secret bits, which the spare bits of a digit hold without a double word.

use super::*;
use crypto_bigint::Word;

/// The most that [`nudge()`] shifts by: a digit times `2^(2·NUDGE)` just fits a word.
pub(crate) const NUDGE: u32 = (WORD_BITS - RADIX_BITS) >> 1;

/// `x = floor(x·2^(up - down))`, modulo `B^len`, in one pass. Both amounts are at most [`NUDGE`].
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn nudge(x: &mut [Pair], up: u32, down: u32) {
    /// A digit of the result, from three digits that have been shifted `NUDGE` bits too far up.
    #[inline(always)]
    const fn join(below: Digit, here: Digit, above: Digit) -> Digit {
        let carried = (below as Word >> (RADIX_BITS + NUDGE)) as Digit;
        (carried | here >> NUDGE | above << (RADIX_BITS - NUDGE)) & RADIX_MASK
    }

    let power = Power::new(NUDGE + up - down);
    let (mut below, mut here) = (Pair::ZERO, power.times(at(x, 0)));
    for_range!(i in 0, x.len() => {
        let above = power.times(at(x, i + 1));
        x[i] = Pair { a: join(below.a, here.a, above.a), b: join(below.b, here.b, above.b) };
        (below, here) = (here, above);
    });
    centre_top(x);
}

/// [`nudge()`] with nothing to shift down, which takes less work.
#[cfg_attr(for_speed, inline(always))]
pub(crate) const fn nudge_up(x: &mut [Pair], up: u32) {
    let (power, mut carry) = (Power::new(up), Pair::ZERO);
    for_range!(i in 0, x.len() => {
        let shifted = power.times(x[i]);
        (x[i], carry) = (shifted.low().add(carry), shifted.shr(RADIX_BITS));
    });
    centre_top(x);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nudges_equal_the_general_shifts() {
        let mut rng = fastrand::Rng::with_seed(1);
        let edges = [0, 1, RADIX_MASK, RADIX_MASK >> 1, !(RADIX_MASK >> 1)];
        let digits = |x: &[Pair]| x.iter().map(|x| (x.a, x.b)).collect::<Vec<_>>();
        for _ in 0..20_000 {
            let (len, up, down) = (rng.usize(2..6), rng.u32(..=NUDGE), rng.u32(..=NUDGE));
            let mut digit = || *edges.get(rng.usize(..8)).unwrap_or(&(rng.u64(..) as Digit));
            let mut x: Vec<_> = (0..len).map(|_| Pair { a: digit(), b: digit() }.low()).collect();
            centre_top(&mut x);

            let (mut found, mut expected) = (x.clone(), x.clone());
            nudge_up(&mut found, up);
            shl_bits(&mut expected, up);
            assert_eq!(digits(&found), digits(&expected));

            let (mut found, mut expected) = (x.clone(), x);
            nudge(&mut found, up, down);
            shl_bits(&mut expected, up.saturating_sub(down));
            shr_bits(&mut expected, down.saturating_sub(up));
            assert_eq!(digits(&found), digits(&expected), "up {up}, down {down}");
        }
    }
}
