//! A calculator for the library: `cargo run --example qed -- --help`.

mod answer;
mod explain;
mod input;
#[cfg(test)]
mod tests;

use answer::{Options, WIDTHS, answer};
use std::io::{self, BufRead, Write};
use std::process::ExitCode;

const HELP: &str = "\
Exact division in Z[w] for m = -1, -2, -3, -7 and -11.

Usage: qed [--bits N] [--explain] [OP ARG...]

With no OP, each line of standard input is a request. `#` starts a comment.

  div M U V           Q R      U = Q*V + R, by the QED algorithm
  div-nearest M U V   Q R      the same with a remainder of least norm
  div-vartime M U V   Q R      QED in variable time
  gcd M A B           G
  xgcd M A B          G X Y    G = X*A + Y*B
  inv M A V           X        X*A = 1 mod V
  half-gcd M A B      R Y      both short, with R = Y*B mod A
  glv CURVE K         K1 K2    K1 + K2*lambda = K mod n
  koblitz CURVE K     R0 R1    R0 + R1*tau = K mod delta

Elements look like 7, -i, 3+4w, 4*w+3, 3,4, (3,4), 0xff or 1_000. Quote one that has spaces or
`*`, or put `;` between the operands. w is i for m = -1, sqrt(-2) for m = -2, else (1+sqrt(m))/2.

GLV curves: secp256k1 bn254 bls12-381 pallas vesta bandersnatch jq255e gls254
Koblitz curves: K-163 K-233 K-283 K-409 K-571

  --bits N    Width of a coefficient with its sign, or of a scalar without: 64, 128, 256, 512,
              1024, 2048 or 4096. The default is the smallest that leaves two spare bits.
  --explain   After a division, show the rounded point, the three tests and the shift.
  --help      Show this text.

A failed request prints a line that starts with `error`, and the exit status is then 1.

Example: qed div -7 '1000+77*w' '13-5*w'
";

/// The options and the words of the request, or `None` for `--help`.
fn parse_arguments() -> Result<Option<(Options, Vec<String>)>, String> {
    let mut arguments = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let (mut options, mut words) = (Options { bits: None, explain: false }, Vec::new());
    let width = |text: Option<&str>| {
        let bits = text.and_then(|text| text.parse().ok()).filter(|bits| WIDTHS.contains(bits));
        bits.ok_or(format!("--bits takes one of {WIDTHS:?}"))
    };
    while let Some(word) = arguments.next() {
        match word.as_str() {
            "--help" | "-h" => return Ok(None),
            "--explain" => options.explain = true,
            "--bits" => options.bits = Some(width(arguments.next().as_deref())?),
            "--" => {}
            _ if word.starts_with("--bits=") => {
                options.bits = Some(width(word.strip_prefix("--bits="))?)
            }
            _ if word.starts_with("--") => {
                return Err(format!("unknown option {word}; try --help"));
            }
            _ => words.push(word),
        }
    }
    Ok(Some((options, words)))
}

/// Answers every request, and tells whether all succeeded.
fn serve(
    options: Options,
    arguments: &[String],
    input: impl BufRead,
    mut out: impl Write,
) -> io::Result<bool> {
    let mut all_good = true;
    let mut respond = |line: &str| {
        let reply = match input::words(line) {
            Ok(words) if words.is_empty() => return Ok(()),
            words => words.and_then(|words| answer(options, &words)),
        };
        all_good &= reply.is_ok();
        writeln!(out, "{}", reply.unwrap_or_else(|cause| format!("error: {cause}")))
    };
    if arguments.is_empty() {
        input::for_each_line(input, respond)?;
    } else {
        respond(&input::join(arguments))?;
    }
    Ok(all_good)
}

fn main() -> ExitCode {
    let outcome = match parse_arguments() {
        Ok(Some((options, words))) => {
            serve(options, &words, io::stdin().lock(), io::stdout().lock())
        }
        Ok(None) => io::stdout().write_all(HELP.as_bytes()).map(|()| true),
        Err(cause) => Err(io::Error::other(cause)),
    };
    match outcome {
        Ok(true) => return ExitCode::SUCCESS,
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => eprintln!("error: {error}"),
        _ => {}
    }
    ExitCode::FAILURE
}
