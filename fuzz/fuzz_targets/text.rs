//! The text parser never panics, agrees with itself across widths, and reads what `Display` writes.

#![no_main]

use qed_ct::crypto_bigint::{I64, I256};
use qed_ct::ring::{Minus1, Minus7, Ring};
use qed_ct::{Error, QuadInt};
use qed_ct_fuzz::oracle::{check, narrow, small, widen};

fn run<R: Ring>(text: &str) {
    let short = text.parse::<QuadInt<R, { I64::LIMBS }>>();
    match text.parse::<QuadInt<R, { I256::LIMBS }>>() {
        Ok(x) => {
            check::encodings::<R, { I256::LIMBS }>(&widen(&x));
            assert_eq!(short, narrow(&widen(&x)).ok_or(Error::TooWide { bits: 64 }));
            let [a, b] = widen(&x);
            let (rational, radical) = (2 * a + R::TRACE * &b, (2 - R::TRACE) * b);
            assert_eq!(format!("({rational}{radical:+}*sqrt({}))/2", R::RADICAND).parse(), Ok(x));
        }
        Err(error) => assert!(short.is_err() && !error.to_string().is_empty()),
    }
    if let Ok(number) = text.parse::<i64>() {
        assert_eq!(short.map(|x| widen(&x)), Ok(small(number, 0)));
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    run::<Minus1>(text);
    run::<Minus7>(text);
});
