use crate::oracle::cases::Dice;
use crate::oracle::check;
use crate::{B64, B256, bits, extremes, records};
use qed_ct::{Error, Kleinian, Ring, crypto_bigint::Int};

#[test]
fn bytes_and_text_round_trip() {
    fn run<R: Ring, const L: usize>() {
        let mut dice = Dice::seeded(4);
        let random: Vec<_> = (0..300).map(|_| dice.element(bits(L))).collect();
        random.iter().chain(&extremes(bits(L))).for_each(check::encodings::<R, L>);
    }
    in_each_ring!(run::<1>());
    in_each_ring!(run::<B256>());
}

#[test]
fn words_round_trip() {
    fn run<R: Ring, const L: usize>() {
        let mut dice = Dice::seeded(5);
        let random: Vec<_> = (0..300).map(|_| dice.element(bits(L))).collect();
        random.iter().chain(&extremes(bits(L))).for_each(check::words::<R, L>);
    }
    in_each_ring!(run::<B64>());
    in_each_ring!(run::<B256>());
}

#[test]
fn stored_encodings_still_decode() {
    fn run<const L: usize>(text: &str, bytes: &[u8]) {
        let x = Kleinian::<L>::from_be_slice(bytes).unwrap();
        assert_eq!((text.parse(), x.to_string().as_str()), (Ok(x), text));
    }
    for record in records(include_str!("../vectors/encodings.txt")) {
        let (text, hex) = (record[0], record[1]);
        let bytes: Vec<_> = (0..hex.len())
            .step_by(2)
            .map(|i| u8::from_str_radix(&hex[i..i + 2], 16).unwrap())
            .collect();
        match bytes.len() {
            16 => run::<B64>(text, &bytes),
            _ => run::<B256>(text, &bytes),
        }
    }
}

#[test]
fn wrong_lengths_are_refused() {
    for found in [0, 7, 8, 15, 17, 32] {
        let (mut bytes, error) = (vec![7; found], Error::Length { expected: 16, found });
        assert_eq!(Kleinian::<B64>::from_be_slice(&bytes), Err(error));
        assert_eq!(Kleinian::<B64>::ONE.write_be_slice(&mut bytes), Err(error));
        assert_eq!(bytes, vec![7; found]);
    }
    assert_eq!(Kleinian::<1>::ONE.to_heapless_string::<5>().unwrap(), "1+0*w");
    assert_eq!(Kleinian::<1>::ONE.to_heapless_string::<4>(), Err(Error::Capacity));
}

#[test]
fn text_is_padded_as_a_whole() {
    let x: Kleinian<B64> = "-12+3*w".parse().unwrap();
    let no_limbs = Kleinian::new(Int::from_words([]), Int::from_words([]));
    let padded = format!("{x:9}|{x:<9}|{x:·^10}|{x:3}|{:6}", no_limbs);
    assert_eq!(padded, "  -12+3*w|-12+3*w  |·-12+3*w··|-12+3*w| 0+0*w");
    assert_eq!(format!("{x:20?}"), "QuadInt<-7>(-12+3*w)");
}

#[test]
fn errors_debug_as_their_source_reads() {
    let unknown = "1+2*zeta".parse::<Kleinian<B64>>().unwrap_err();
    let length = Error::Length { expected: 33, found: 32 };
    assert_eq!(
        format!("{:?}", [unknown, length, Error::Order, Error::HexWithoutPrefix('f')]),
        r#"[UnknownSymbol("zeta"), Length { expected: 33, found: 32 }, Order, HexWithoutPrefix('f')]"#
    );
    assert_eq!(length.to_string(), "expected a length of 33, found 32");
}
