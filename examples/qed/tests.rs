//! The calculator from its input to its output, and through it the committed vectors.

use crate::{Options, serve};

const DEFAULT: Options = Options { bits: None, explain: false };

/// The output, and whether every request succeeded.
fn run(options: Options, arguments: &[&str], input: &[u8]) -> (String, bool) {
    let (arguments, mut out): (Vec<_>, _) =
        (arguments.iter().map(|&word| word.into()).collect(), Vec::new());
    let all_good = serve(options, &arguments, input, &mut out).unwrap();
    (String::from_utf8(out).unwrap(), all_good)
}

#[test]
fn reference_vectors() {
    let vectors = include_str!("../../tests/vectors/reference.txt")
        .lines()
        .filter(|line| !line.starts_with('#'));
    assert!(vectors.clone().count() > 1000);
    for line in vectors {
        let (bits, line) = line.split_once(' ').unwrap();
        let (request, expected) = line.split_once(" => ").unwrap();
        let (found, _) =
            run(Options { bits: bits.parse().ok(), ..DEFAULT }, &[], request.as_bytes());
        assert_eq!(found.trim_end().split(':').next(), Some(expected), "{bits} {request}");
    }
}

#[test]
fn one_request_in_many_spellings() {
    let expected = ("47+39*w -1+0*w\n".to_string(), true);
    for line in [
        "div -7 1000+77*w 13-5*w",
        "\u{feff}DIV\t−7\t1_000+0x4dW\t13−5ω # a comment\r\n\r\n# another\n",
        "div -7 '1000 + 77 w' \"-5 w + 13\"",
        "div -7 1000 + 77 w ; 13 - 5 w;",
        "div;-07;(1000, 77);13,-5",
        "div -7 (1000, 77) (13, -5)\r",
    ] {
        assert_eq!(run(DEFAULT, &[], line.as_bytes()), expected, "{line}");
        let utf16: Vec<_> =
            format!("\u{feff}{line}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(run(DEFAULT, &[], &utf16), expected, "{line}");
    }
    for arguments in [
        &["div", "-7", "1000 + 77w", "13 - 5w"][..],
        &["div", "-7", "1000", "+", "77w", ";", "13-5w"],
        &["div -7 1000+77w 13-5w"],
    ] {
        assert_eq!(run(DEFAULT, arguments, b""), expected, "{arguments:?}");
    }
}

#[test]
fn the_gcd_family() {
    let (out, _) = run(DEFAULT, &[], b"xgcd -1 4 3+3i\ninv -1 2 7\nhalf-gcd -3 1000003 1000002\n");
    assert_eq!(out, "1+1*i 1+1*i -1+0*i\n-3+0*i\n-1+0*w 1+0*w\n");
}

#[test]
fn errors_name_the_cause_and_spare_the_other_lines() {
    let long = format!("div -1 {} 1", "7".repeat(1 << 20));
    for (line, cause) in [
        ("div -7 1 0", "division by zero"),
        ("div -5 1 1", "unsupported m"),
        ("div -3 1+i 1", "only for m = -1"),
        ("div -1 1/2 1", "fraction"),
        ("div -1 0x8000000000000000 1", "width of 64 bits"),
        (&long, "width of 64 bits"),
        ("div -1 -0x8000000000000000 -1", "overflow"),
        ("div -1 1 + i 2", "two operands"),
        ("div -1 '1 2", "quote"),
        ("div", "two operands"),
        ("mod -1 1 1", "unknown operation"),
        ("inv -1 2 4", "common factor"),
        ("inv -1 1 0", "zero"),
        ("half-gcd -1 0 1", "zero"),
        ("glv p256 1", "unknown glv curve"),
        ("koblitz K-163 1+w", "one integer"),
    ] {
        let input = format!("{line}\ngcd -1 2 4\n");
        let (out, all_good) = run(Options { bits: Some(64), ..DEFAULT }, &[], input.as_bytes());
        let (error, rest) = out.split_once('\n').unwrap();
        assert!(
            error.starts_with("error") && error.contains(cause) && error.len() < 200,
            "{error}"
        );
        assert_eq!((rest, all_good), ("2+0*i\n", false));
    }
}

#[test]
fn the_default_width_leaves_room() {
    let (out, _) = run(DEFAULT, &["div", "-1", "-0x8000000000000000", "-1"], b"");
    assert_eq!(out, "9223372036854775808+0*i 0+0*i\n");
}

#[test]
fn explanations_show_the_point_the_tests_and_the_shift() {
    let (out, _) = run(Options { explain: true, ..DEFAULT }, &["div", "-7", "9+9w", "20"], b"");
    let expected = "\
1+0*w -11+9*w
# U/V rounds to (0, 0), which leaves the point (180/400, 180/400)
# an ellipse holds the point if the shifted norm is at most M = 4/7
# test ( 0,  0): norm 324/400, outside
# test (-1,  0): norm 184/400, inside
# test ( 0, -1): norm 224/400, inside
# shift (-1, 0): the first ellipse that holds the point
";
    assert_eq!(out, expected);
}
