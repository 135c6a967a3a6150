//! From bytes to lines, and from a line to its words.

use std::io::{self, BufRead};

const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];

/// Calls `handle` on each line as it arrives. Text is UTF-8, or UTF-16 after a byte-order mark.
///
/// A byte that is neither becomes U+FFFD, which is harmless in a comment and an error elsewhere.
pub fn for_each_line(
    mut input: impl BufRead,
    mut handle: impl FnMut(&str) -> io::Result<()>,
) -> io::Result<()> {
    let mut bytes = Vec::new();
    while input.read_until(b'\n', &mut bytes)? > 0 {
        let unit: Option<fn([u8; 2]) -> u16> = match bytes[..] {
            [0xff, 0xfe, ..] => Some(u16::from_le_bytes),
            [0xfe, 0xff, ..] => Some(u16::from_be_bytes),
            _ => None,
        };
        let text = if let Some(unit) = unit {
            input.read_to_end(&mut bytes)?;
            let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xfffd, unit));
            String::from_utf16_lossy(&units.collect::<Vec<_>>())
        } else {
            String::from_utf8_lossy(&bytes).into_owned()
        };
        text.split(['\n', '\r']).try_for_each(&mut handle)?;
        bytes.clear();
    }
    Ok(())
}

/// The line that command-line arguments stand for. It puts back the quotes that the shell took.
pub fn join(arguments: &[String]) -> String {
    let whole_line = arguments.len() == 1 || arguments.iter().any(|word| word.contains(';'));
    let quoted = |word: &String| match whole_line || word.contains(QUOTES) {
        true => word.clone(),
        false => format!("\"{word}\""),
    };
    arguments.iter().map(quoted).collect::<Vec<_>>().join(" ")
}

/// The operation, the ring or curve, and the operands.
///
/// White space separates operands, unless there is a `;` between them.
pub fn words(line: &str) -> Result<Vec<&str>, String> {
    let is_gap = |c: char| c.is_whitespace() || c == ';' || c == '\u{feff}';
    let mut rest = line.split('#').next().unwrap_or_default().trim_matches(is_gap);
    let (mut words, mut by_semicolon) = (Vec::new(), false);
    while !rest.is_empty() {
        by_semicolon |= words.len() == 2 && rest.contains(';');
        let (word, after) = if let Some(inside) = rest.strip_prefix(QUOTES) {
            inside.split_once(QUOTES).ok_or("a quote is not closed")?
        } else if by_semicolon {
            rest.split_once(';').unwrap_or((rest, ""))
        } else {
            let enclosed =
                if rest.starts_with('(') { rest.find(')').unwrap_or(rest.len()) } else { 0 };
            rest.split_at(rest[enclosed..].find(is_gap).map_or(rest.len(), |end| enclosed + end))
        };
        words.push(word.trim());
        rest = after.trim_start_matches(is_gap);
    }
    Ok(words)
}
