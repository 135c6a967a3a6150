//! What checked builds assert of a reduction. It branches on secrets, and serves nothing else.

use super::fixed::{BIAS, Reciprocal};
use crypto_bigint::{WideWord, Word};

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
fn the_contract_has_its_limit() {
    // (B² - 1)·(B² - 1)/B² rounds down to B² - 2.
    let reciprocal = Reciprocal { low: [[Word::MAX]; 2], high: [0; 2], len: 2, sign: Word::MAX };
    let holds = |lack: Word| lacks_little(&reciprocal, &[Word::MAX; 2], Word::MAX - lack);
    assert_eq!([0, 1, BIAS, BIAS + 1].map(holds), [false, true, true, false]);
}
