//! What checked builds assert of a reduction. These functions branch on secrets, and serve nothing else.

use super::combine;
use super::fixed::{BIAS, Reciprocal};
use crypto_bigint::{Int, Uint, WideWord, Word};

/// Whether `π = a + b·e` has the norm `n` modulo the width, for `e` of this trace and the norm `l`.
pub(super) const fn has_norm<const L: usize>(
    pi: &[Int<L>; 2],
    [trace, l]: [i8; 2],
    n: &Uint<L>,
) -> bool {
    let (first, second) = (combine(pi, 1, trace), combine(pi, 0, l));
    let norm = pi[0].wrapping_mul(&first).wrapping_add(&pi[1].wrapping_mul(&second));
    norm.as_uint().cmp_vartime(n).is_eq()
}

/// Whether the product that `x` has as its lowest word lacks less than [`BIAS`] of the whole one.
pub(super) fn lacks_little<const L: usize>(
    reciprocal: &Reciprocal<L>,
    k: &[Word],
    x: Word,
) -> bool {
    let words = reciprocal.low.as_flattened().iter().chain(&reciprocal.high);
    let (mut low, mut high): (WideWord, WideWord) = (0, 0);
    for place in 0..=L + 1 {
        (low, high) = ((low >> Word::BITS) + high, 0);
        for (j, &factor) in words.clone().enumerate().take(place + 1) {
            let term = WideWord::from(factor) * WideWord::from(*k.get(place - j).unwrap_or(&0));
            (low, high) = (low + WideWord::from(term as Word), high + (term >> Word::BITS));
        }
    }
    (low as Word).wrapping_add(BIAS & !reciprocal.sign).wrapping_sub(x) < BIAS
}

#[test]
fn each_contract_has_its_limit() {
    let holds = |trace| has_norm::<1>(&[2, -5].map(Int::from_i8), [trace, 3], &69u8.into());
    assert_eq!([1, -1].map(holds), [true, false]);
    // (B² - 1)·(B² - 1)/B² rounds down to B² - 2.
    let reciprocal = Reciprocal { low: [[Word::MAX]; 2], high: [0; 2], len: 2, sign: Word::MAX };
    let holds = |lack: Word| lacks_little(&reciprocal, &[Word::MAX; 2], Word::MAX - lack);
    assert_eq!([0, 1, BIAS, BIAS + 1].map(holds), [false, true, true, false]);
}
