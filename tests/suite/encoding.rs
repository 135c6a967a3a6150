use crate::oracle::cases::Dice;
use crate::oracle::{check, small, widen};
use crate::*;
use qed_ct::{Error, Gaussian, Kleinian, Ring};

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
fn text_as_people_type_it() {
    for (a, b, spellings) in [
        (7, 0, &["7", "+7", "007", " 7\t", "(7)", "0x7", "\u{feff}7", "7-0w"][..]),
        (0, -1, &["-i", "-I", "−w", "- W", "-1ω", "0-Ω", "0,-1"]),
        (3, 4, &["3+4w", "4*w+3", "3 + 4 * i", "w*4+3", "3,4", "( 3 , +4 )", "3--4w", "3+4·ω"]),
        (-1000, -255, &["-1_000-0xFFw", "-0X3e8+-255*w", "–0xf_f*i −1000"]),
    ] {
        for text in spellings {
            assert_eq!(text.parse::<Gaussian<B64>>().map(|x| widen(&x)), Ok(small(a, b)), "{text}");
        }
    }
}

#[test]
fn bad_text_names_the_cause() {
    let (long, zeros) = ("9".repeat(1 << 20), "0".repeat(1 << 20) + "1");
    assert_eq!(zeros.parse(), Ok(Kleinian::<B64>::ONE));
    for (error, texts) in [
        (Error::UnexpectedEnd, &["", " ", "3+", "3*", "(3,4", "0x", "3,"][..]),
        (Error::Fraction, &["1.5", ".5", "1/2", "1+2.5w", "w/2", "(1,2.0)", "½"]),
        (Error::ImaginaryUnit, &["i", "3+4i", "3+4*I", "4i+3"]),
        (Error::RepeatedTerm, &["1+2", "w+w"]),
        (Error::UnexpectedCharacter('2'), &["1 2", "w2"]),
        (Error::UnexpectedCharacter(','), &["1,000,000", "w,1"]),
        (Error::UnexpectedCharacter('e'), &["1e5"]),
        (Error::UnexpectedCharacter('_'), &["_1"]),
        (Error::UnexpectedCharacter(')'), &["1)"]),
        (
            Error::TooWide { bits: 64 },
            &["9223372036854775808", "-9223372036854775809w", "0x10000000000000000", &long],
        ),
    ] {
        for text in texts {
            assert_eq!(text.parse::<Kleinian<B64>>(), Err(error), "{text:.30}");
        }
    }
}
