//! The multiplication of `examples/secp256k1.rs`, with `k256`'s arithmetic under it.
//!
//! It is checked on x86-64 only: `k256` makes no promise for the small cores' multipliers.

use crate::output::Emit;
use crate::subject::{Expect, Inputs, Subject};
use k256::ProjectivePoint;
use k256::elliptic_curve::point::AffineCoordinates;
use qed_ct::crypto_bigint::U256;
use qed_ct::wipe;

#[allow(dead_code, reason = "its `main` is not called")]
#[path = "../../../examples/secp256k1.rs"]
mod secp256k1;

pub static EXAMPLES: [Subject; 1] = [Subject {
    name: "examples/secp256k1.rs: multiply",
    inputs: Inputs::Scalar("secp256k1"),
    expect: Expect::Clean,
    m: 0,
    bits: [256, 0],
    wipe: "example",
    run: |input, out| {
        wipe::after::<32_768, _>(|| {
            let k = U256::from_be_slice(&input[..32]);
            let product = secp256k1::multiply(&ProjectivePoint::GENERATOR, &k);
            <[u8; 32]>::from(product.to_affine().x()).emit(out);
        });
    },
}];
