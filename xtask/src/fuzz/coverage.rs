//! Replays the fuzzers' corpus, and holds the lines of `src` that it misses to a list of reasons.

use super::TARGETS;
use crate::reasons::Reasons;
use crate::settings::SETTINGS;
use crate::shell;
use anyhow::{Context, Result, ensure};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

const LIST: &str = "fuzz/unreached.txt";

/// For each file and line with code, whether it ran.
type Lines = BTreeMap<(String, usize), bool>;

/// One of LLVM's tools. Its version must be the compiler's, or it may not read the counts.
fn llvm(name: &str) -> Result<Command> {
    let about = shell::output(Command::new("rustc").arg("-vV"))?;
    let version =
        about.lines().find_map(|line| line.strip_prefix("LLVM version: ")?.split('.').next());
    let version = version.context("rustc names no LLVM")?;
    shell::tool(&format!("{name}-{version}"), &format!("llvm-{version}"))
}

/// Adds a report in the format of lcov, as far as it is about `root/src`.
fn merge(lines: &mut Lines, report: &str, root: &Path) {
    let mut file = None;
    for line in report.lines() {
        if let Some(path) = line.strip_prefix("SF:") {
            file = Path::new(path).strip_prefix(root).ok().filter(|path| path.starts_with("src"));
        } else if let Some((number, count)) =
            line.strip_prefix("DA:").and_then(|x| x.split_once(','))
            && let (Some(file), Ok(number)) = (file, number.parse())
        {
            *lines.entry((file.display().to_string(), number)).or_default() |= count != "0";
        }
    }
}

/// Adds the first line of each function that no report has: one that no target links.
fn add_unlinked(lines: &mut Lines, file: &str, text: &str) {
    let code = text.lines().take_while(|line| *line != "#[test]" && *line != "mod tests {");
    for (line, number) in code.map(str::trim).zip(1..) {
        if line.contains("fn ") && !line.starts_with("//") && !line.ends_with(';') {
            lines.entry((file.into(), number)).or_default();
        }
    }
}

/// `FILE FUNCTION: CODE`, which stays the same when lines move.
fn describe(file: &str, text: &str, number: usize) -> String {
    let lines: Vec<_> = text.lines().take(number).collect();
    let function = lines
        .iter()
        .rev()
        .filter(|line| !line.trim().starts_with("//"))
        .find_map(|line| line.split_once("fn ")?.1.split(['(', '<']).next());
    format!("{file} {}: {}", function.unwrap_or_default(), lines[number - 1].trim())
}

pub fn run() -> Result<()> {
    let (mut lines, root) = (Lines::new(), std::env::current_dir()?);
    for setting in &SETTINGS {
        let folder = shell::work_folder(&format!("coverage-{}", setting.name))?;
        let mut cargo = setting.cargo("-C instrument-coverage");
        cargo.args(["build", "--locked", "--package", "qed-ct-fuzz", "--bins", "--target-dir"]);
        // Build scripts would leave their counts in the checkout.
        shell::output(cargo.arg(&folder).env("LLVM_PROFILE_FILE", folder.join("build.profraw")))?;
        for (target, _) in TARGETS {
            let corpus =
                fs::read_dir(format!("fuzz/corpus/{target}")).context("run the fuzzers first")?;
            let inputs = corpus.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
            ensure!(!inputs.is_empty(), "the corpus of {target} is empty");
            let [program, raw, counts] =
                [&format!("debug/{target}"), "raw", "counts"].map(|name| folder.join(name));
            shell::output(Command::new(&program).args(inputs).env("LLVM_PROFILE_FILE", &raw))?;
            shell::output(llvm("llvm-profdata")?.arg("merge").arg(&raw).arg("-o").arg(&counts))?;
            let mut export = llvm("llvm-cov")?;
            export.args(["export", "--format=lcov", "--skip-functions", "--skip-branches"]);
            let report = shell::output(export.arg("--instr-profile").args([&counts, &program]))?;
            merge(&mut lines, &report, &root);
        }
    }
    let files = shell::output(Command::new("git").args(["ls-files", "src/*.rs"]))?;
    for file in files.lines().filter(|file| !file.contains("proof")) {
        add_unlinked(&mut lines, file, &fs::read_to_string(file)?);
    }
    let mut missed = Vec::new();
    for ((file, number), _) in lines.iter().filter(|(_, ran)| !**ran) {
        missed.push(describe(file, &fs::read_to_string(file)?, *number));
    }
    let reached = lines.len() - missed.len();
    ensure!(reached > 0, "no line of src ran");
    Reasons::read(LIST)?.account_for(&missed)?;
    println!("{reached} lines reached, {} missed with a reason in {LIST}", missed.len());
    Ok(())
}

#[test]
fn a_line_counts_if_any_report_reaches_it() {
    let mut lines = Lines::new();
    merge(
        &mut lines,
        "SF:/r/src/a.rs\nDA:1,0\nDA:2,0\nDA:3,5\nSF:/r/tests/b.rs\nDA:1,0",
        "/r".as_ref(),
    );
    merge(&mut lines, "SF:/r/src/a.rs\nDA:1,2\nDA:2,0\nDA:3,0", "/r".as_ref());
    add_unlinked(&mut lines, "src/a.rs", "fn f() {\n\n}\nfn g() {}\nfn h();\n#[test]\nfn t() {}");
    assert_eq!(lines.into_values().collect::<Vec<_>>(), [true, false, true, false]);
    assert_eq!(describe("a.rs", "fn f<T>() {\n    // A fn g().\n    x\n}", 3), "a.rs f: x");
}
