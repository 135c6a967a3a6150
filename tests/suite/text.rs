use crate::B64;
use crate::oracle::{narrow, power_of_two, small, widen};
use qed_ct::{Error, Gaussian, Kleinian, QuadInt, Ring};

#[test]
fn text_as_people_type_it() {
    for (a, b, spellings) in [
        (7, 0, &["7", "+7", "007", " 7\t", "(7)", "0x7", "\u{feff}7", "7-0w"][..]),
        (0, -1, &["-i", "-I", "−w", "- W", "-1ω", "0-Ω", "0,-1"]),
        (3, 4, &["3+4w", "4*w+3", "3 + 4 * i", "w*4+3", "3,4", "( 3 , +4 )", "3--4w", "3+4·ω"]),
        (3, 4, &["(3+4j)", "3+4J", "3 + 4im", "3+4\\omega", "$4\\cdot\\omega + 3$", "3+4*omega"]),
        (3, 4, &["3+4*sqrt(-1)", "-(-3-4i)", "(6+8√-1)/2"]),
        (1, 0, &["1,000", "(1,000)", "1,000_000"]),
        (-1000, -255, &["-1_000-0xFFw", "-0X3e8+-255*w", "–0xf_f*i −1000"]),
    ] {
        for text in spellings {
            assert_eq!(text.parse::<Gaussian<B64>>().map(|x| widen(&x)), Ok(small(a, b)), "{text}");
        }
    }
}

#[test]
fn long_text_is_read_or_refused() {
    let (long, zeros) = ("9".repeat(1 << 20), "0".repeat(1 << 20) + "1");
    assert_eq!(zeros.parse(), Ok(Kleinian::<B64>::ONE));
    assert_eq!(long.parse::<Kleinian<B64>>(), Err(Error::TooWide { bits: 64 }));
}

#[test]
fn errors_and_debug_forms_read_well() {
    let message = |text: &str| text.parse::<Gaussian<B64>>().unwrap_err().to_string();
    assert_eq!(message("i*i"), "unknown or misplaced symbol 'i'");
    assert_eq!(message("1)"), "unexpected character ')'");
    assert_eq!(format!("{:?}", Kleinian::<B64>::W), "QuadInt<-7>(0+1*w)");
    assert_eq!(format!("{:?}", qed_ct::koblitz::K233), "K-233");
    let curve = &qed_ct::glv::BN254;
    let (order, lambda) = (curve.order(), curve.lambda());
    assert_eq!(
        format!("{curve:?}"),
        format!("Curve {{ order: {order:?}, lambda: {lambda:?}, .. }}")
    );
}

#[test]
fn bad_text_names_the_cause() {
    for (error, texts) in [
        (
            Error::UnexpectedEnd,
            &["", " ", "3+", "3*", "(3,4", "0x", "3,", "sqrt(-7", "√", "$1"][..],
        ),
        (Error::Fraction, &["1.5", ".5", "1/2", "1+2.5w", "w/2", "(1,2.0)", "½"]),
        (Error::ImaginaryUnit, &["i", "3+4i", "3+4*I", "4i+3", "(3+4j)", "i√-7", "w*i"]),
        (Error::RepeatedTerm, &["1+2", "w+w", "w+√-7"]),
        (Error::UnexpectedCharacter('2'), &["1 2", "w2"]),
        (Error::UnexpectedCharacter(','), &["1,2,3", "w,1"]),
        (Error::UnexpectedCharacter('x'), &["x", "3+4x", "3+4*x", "3x+4"]),
        (Error::UnexpectedCharacter('τ'), &["3+4τ"]),
        (Error::UnexpectedCharacter('a'), &["a", "4*a + 3"]),
        (Error::UnexpectedCharacter('w'), &["w*w", "sqrt(-7)w"]),
        (Error::UnknownSymbol(*b"\\zeta\0\0\0\0\0\0"), &["3+4\\zeta"]),
        (Error::UnknownSymbol(*b"inf\0\0\0\0\0\0\0\0"), &["inf", "1+2*inf"]),
        (Error::UnknownSymbol(*b"wwwwwwwwww\0"), &["wwwwwwwwwwω"]),
        (Error::HexWithoutPrefix('f'), &["ff", "1f", "3+1fw", "-ff*w", "1,ff", "12_f4"]),
        (Error::HexWithoutPrefix('D'), &["DEADBEEF"]),
        (Error::ThousandsSeparator, &["1,000,000", "1,000+2w", "w+1,000", "2+1,000w"]),
        (Error::ThousandsSeparator, &["1 000", "1\u{202f}000", "1'000", "1’000w", "1.000.000"]),
        (Error::Radicand { expected: -7, found: -3 }, &["1+sqrt(-3)", "i√3", "(1+√-3)/2"]),
        (Error::Radicand { expected: -7, found: 7 }, &["2+3*sqrt(7)"]),
        (Error::Fraction, &["1.000", "4/2", "(2+2w)/2", "√-7/2", "(1+2√-7)/2", "(3+3√-7)/3"]),
        (Error::Fraction, &["(1+√-7/2)/2", "1/2+√-7", "1/2,1", "√-7/"]),
        (Error::UnexpectedCharacter('e'), &["1e5"]),
        (Error::UnexpectedCharacter('_'), &["_1"]),
        (Error::UnexpectedCharacter(')'), &["1)", "1)x"]),
        (Error::HexWithoutPrefix('e'), &["123456e7", "1ee"]),
        (Error::UnknownSymbol(*b"beta\0\0\0\0\0\0\0"), &["beta"]),
        (Error::UnexpectedCharacter('s'), &["w*sqrt(-7)"]),
        (Error::Radicand { expected: -7, found: 0 }, &["i√0"]),
        (
            Error::TooWide { bits: 64 },
            &["9223372036854775808", "-9223372036854775809w", "0x10000000000000000"],
        ),
        (Error::TooWide { bits: 64 }, &["184467440737095516160"]),
    ] {
        for text in texts {
            assert_eq!(text.parse::<Kleinian<B64>>(), Err(error), "{text}");
        }
    }
}

#[test]
fn radicals_in_the_usual_spellings() {
    for text in [
        "2+3*sqrt(-7)",
        "3 sqrt(−7) + 2",
        "2+SQRT(-7)*3",
        "2+3√-7",
        "2 + 3·√(−7)",
        "2+3\\sqrt{-7}",
        "2 + 3 Sqrt[-7]",
        "2 + 3*sqrt(7)*I",
        "2+3i√7",
        "(4+6*sqrt(-7))/2",
        "-\\frac{-4-6\\sqrt{-7}}{2}",
        "6/2*sqrt(-7) + 4/2",
        "2 + 6*sqrt(7)*I/2",
    ] {
        assert_eq!(text.parse::<Kleinian<B64>>().map(|x| widen(&x)), Ok(small(-1, 6)), "{text}");
    }
}

/// Only the coefficients over `w` have to fit, not the numbers in the text.
#[test]
fn radicals_convert_exactly_at_the_limits() {
    fn run<R: Ring>() {
        let top = power_of_two(63);
        let values = [-&top - 1, -&top, (-1).into(), 0.into(), 2.into(), &top - 2, &top - 1, top];
        for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            let (m, expected) = (R::RADICAND, narrow(&[a.clone(), b.clone()]));
            let (x, y) = (2 * a + R::TRACE * b, (2 - R::TRACE) * b);
            let mut texts = vec![format!("({x}{y:+}*sqrt({m}))/2"), format!("{y}/2√{m}{x:+}/2")];
            if !num_bigint::BigInt::bit(&y, 0) {
                texts.push(format!("{}{:+}*sqrt({m})", x / 2, y / 2));
            }
            for text in texts {
                let found = text.parse::<QuadInt<R, B64>>();
                assert_eq!(found, expected.ok_or(Error::TooWide { bits: 64 }), "{text}");
            }
        }
    }
    in_each_ring!(run());
}
