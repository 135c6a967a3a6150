//! The number of regular digits. `m` digits of `W - 1` bits hold the halves below `2^((W - 1)·m - 1)`.

use super::digits::{counts, recode};
use crate::proof::claim;
use crypto_bigint::Word;

#[test]
fn the_digits_suffice_for_every_curve() {
    let holds = |fewer: u32| {
        (1..=32768).all(|half_bits| {
            (2..).zip(counts(half_bits)).all(|(bits, m)| bits * (u32::from(m) - fewer) > half_bits)
        })
    };
    claim("glv-length", holds(0), [holds(1)]);
}

#[test]
fn that_many_digits_hold_every_small_half() {
    fn run<const W: usize>() {
        for half_bits in 1..=12 {
            let mut digits = vec![0; counts(half_bits)[W - 3].into()];
            for y in 1 - (1i32 << half_bits)..1 << half_bits {
                recode::<W>(&mut digits, &mut [y as Word], (y >> 31) as Word);
                let value = digits.iter().rfold(0, |sum, &u| (sum << (W - 1)) + i32::from(u));
                assert_eq!(value, 2 * y + 1);
            }
        }
    }
    for run in [run::<3>, run::<4>, run::<5>, run::<6>, run::<7>, run::<8>] {
        run();
    }
}
