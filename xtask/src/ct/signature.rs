//! A call as `--call` describes it: `name(public[32], secret[64], 64)`.

use crate::emulator::{Argument, MOST_BUFFER_BYTES};
use anyhow::{Context, Result, ensure};

const FORMS: &str = "secret[LENGTH], public[LENGTH], bytes[HEX], secret, or a number";

#[derive(Debug, PartialEq)]
enum Parameter {
    Word(u64),
    Pointer(Vec<u8>),
}

pub struct Signature {
    pub name: String,
    /// Each with whether it is secret.
    parameters: Vec<(Parameter, bool)>,
}

impl Signature {
    pub fn parse(text: &str) -> Result<Self> {
        let parts = text.trim().strip_suffix(')').and_then(|text| text.split_once('('));
        let (name, list) = parts.with_context(|| {
            format!("cannot read `{text}`: write a call such as 'f(public[32], secret[64])'")
        })?;
        let words = list.split_terminator(',').map(str::trim);
        let parameters = words.map(|word| {
            parameter(word).with_context(|| {
                format!(
                    "cannot read `{word}`: write {FORMS}, with at most {MOST_BUFFER_BYTES} bytes"
                )
            })
        });
        let parameters: Vec<_> = parameters.collect::<Result<_>>()?;
        ensure!(parameters.iter().any(|parameter| parameter.1), "`{text}` has no secret argument");
        Ok(Self { name: name.trim().into(), parameters })
    }

    pub fn arguments(&self) -> Vec<(Argument<'_>, bool)> {
        let each = self.parameters.iter().map(|(parameter, is_secret)| match parameter {
            Parameter::Word(word) => (Argument::Value(*word), *is_secret),
            Parameter::Pointer(bytes) => (Argument::Buffer(bytes), *is_secret),
        });
        each.collect()
    }

    pub fn has_secret_word(&self) -> bool {
        self.parameters.iter().any(|parameter| matches!(parameter, (Parameter::Word(_), true)))
    }
}

fn parameter(word: &str) -> Option<(Parameter, bool)> {
    let Some((kind, inner)) = word.strip_suffix(']').and_then(|word| word.split_once('[')) else {
        let value = if word == "secret" { 1 } else { number(word)? };
        return Some((Parameter::Word(value), word == "secret"));
    };
    let len = || number(inner).filter(|len| (1..=MOST_BUFFER_BYTES).contains(len));
    let bytes = match kind {
        "secret" => vec![1; len()? as usize],
        "public" => vec![0; len()? as usize],
        "bytes" => {
            let byte = |i| u8::from_str_radix(inner.get(i..i + 2)?, 16).ok();
            (0..inner.len()).step_by(2).map(byte).collect::<Option<_>>()?
        }
        _ => return None,
    };
    Some((Parameter::Pointer(bytes), kind == "secret"))
}

fn number(text: &str) -> Option<u64> {
    text.strip_prefix("0x").map_or(text.parse(), |digits| u64::from_str_radix(digits, 16)).ok()
}

#[cfg(test)]
mod tests {
    use super::Parameter::{Pointer, Word};
    use super::Signature;

    #[test]
    fn reads_each_form() {
        let call =
            Signature::parse("f(public[2], secret[0x3], bytes[0aff], secret, 0x10)").unwrap();
        let pointers = [(vec![0; 2], false), (vec![1; 3], true), (vec![10, 255], false)];
        assert_eq!(call.parameters[..3], pointers.map(|(bytes, secret)| (Pointer(bytes), secret)));
        assert_eq!(call.parameters[3..], [(Word(1), true), (Word(16), false)]);
    }

    #[test]
    fn refuses_what_would_check_nothing() {
        let calls = ["f", "f()", "f(public[4])", "f(secret[0])", "f(secret[99999999999])"];
        for text in calls.into_iter().chain(["f(secret, bytes[a])", "f(secret, key[4])"]) {
            assert!(Signature::parse(text).is_err(), "{text}");
        }
    }
}
