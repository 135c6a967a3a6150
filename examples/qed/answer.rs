//! From the words of a request to its answer.

use crate::options::{Basis, Options};
use crate::{curves, rings};
use num_bigint::BigInt;
use qed_ct::Error;
use qed_ct::crypto_bigint::Int;

/// The line to print, or the cause of a failure.
pub type Reply = Result<String, String>;

pub fn answer(options: Options, words: &[&str]) -> Reply {
    let operation = words[0].to_lowercase();
    match (operation.as_str(), &words[1..]) {
        (operation, words) if curves::OPERATIONS.contains(&operation) => {
            curves::answer(options, operation, words)
        }
        (operation, words) if rings::OPERATIONS.contains(&operation) => {
            rings::answer(options, operation, words)
        }
        _ => Err(format!("unknown operation {}; try --help", excerpt(words[0]))),
    }
}

/// Where a request may not mean what its author did.
pub fn notes(options: Options, words: &[&str]) -> Vec<String> {
    let operands = words.get(2..).filter(|operands| operands.len() <= 3).unwrap_or_default();
    let mut notes = Vec::new();
    let has_omega =
        |text: &&str| ["ω", "omega"].iter().any(|name| text.to_lowercase().contains(name));
    let is_eisenstein = words.get(1).and_then(|m| rings::radicand(m)) == Some(-3);
    if is_eisenstein && options.basis == Basis::Unstated && operands.iter().any(has_omega) {
        let note = "ω is (1+sqrt(-3))/2 here, a sixth root of unity; for the cube root of most textbooks, pass --basis cube-root";
        notes.push(note.into());
    }
    notes.extend(operands.iter().filter(|text| looks_like_thousands(text)).map(|text| {
        format!("{} is read as two coefficients; to group digits, use `_`", excerpt(text))
    }));
    notes
}

/// Whether `text` is like `1,000` or `-12,345`. In parentheses, only a leading zero is suspect.
pub fn looks_like_thousands(text: &str) -> bool {
    let bare = text.trim_matches(['(', ')']);
    let Some((first, group)) = bare.trim_start_matches(['+', '-', '−', '–']).split_once(',')
    else {
        return false;
    };
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let is_grouped = (1..=3).contains(&first.len()) && !first.starts_with('0') && group.len() == 3;
    is_grouped && is_digits(first) && is_digits(group) && (bare == text || group.starts_with('0'))
}

/// The start of `text`, in quotes and on one line.
pub fn excerpt(text: &str) -> String {
    let start: String = text.chars().take(24).collect();
    format!("{start:?}{}", if start.len() < text.len() { "..." } else { "" })
}

/// Why `text` was refused. It is parsed wider than `bits`, so that width replaces the parser's.
pub fn refusal(text: &str, error: Error, bits: u32) -> String {
    let error = if let Error::TooWide { .. } = error { Error::TooWide { bits } } else { error };
    format!("{}: {error}", excerpt(text))
}

pub fn big<const L: usize>(x: &Int<L>) -> BigInt {
    BigInt::from_signed_bytes_be(x.as_uint().to_be_bytes().as_slice())
}
