//! Each rule on a few lines of assembly, from the assembler through the emulator to the finding.
//!
//! A case gets four arguments: a secret word, a public zero, a pointer to 64 secret bytes and a
//! pointer to 64 public zeros. `test R` branches on a register.

mod aarch64;
mod riscv;
mod thumb;

use super::{Leak, Tracker};
use crate::cores::Core;
use crate::emulator::{Argument, Image};
use crate::shell::{output, work_folder};
use crate::toolchain::{Build, lld};
use std::process::Command;

/// Instructions with `;` between them, and the one kind of leak that they must show.
type Case = (String, Option<Leak>);

fn cases(leak: Option<Leak>, lines: &[&str]) -> Vec<Case> {
    lines.iter().map(|line| (line.to_string(), leak)).collect()
}

/// For each of `names` in place of `OP`: a branch in `secret`, and none in `public`.
fn each(names: &str, secret: &[&str], public: &[&str]) -> Vec<Case> {
    let both = [cases(Some(Leak::Branch), secret), cases(None, public)].concat();
    let with = |name| both.iter().map(move |(line, leak)| (line.replace("OP", name), *leak));
    names.split_whitespace().flat_map(with).collect()
}

fn assemble(name: &str, target: &str, prelude: &str, end: &str, cases: &[Case]) -> Image {
    std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/..")).unwrap();
    let mut text = format!("{prelude}\n");
    for (i, (line, _)) in cases.iter().enumerate() {
        let body = line.replace(';', "\n");
        text += &format!(
            ".globl f{i}\n.type f{i}, %function\nf{i}:\n{body}\n{end}\n.size f{i}, .-f{i}\n"
        );
    }
    let [source, object, elf] =
        ["rs", "o", "elf"].map(|kind| work_folder("rules").unwrap().join(format!("{name}.{kind}")));
    let program = format!("#![no_std] core::arch::global_asm!({text:?}, options(raw));");
    std::fs::write(&source, program).unwrap();
    let build = Build::new(target, "s");
    let mut rustc = Command::new(build.rustc().unwrap());
    rustc.args(build.rustc_flags().unwrap()).args([
        "--crate-type=lib",
        "--emit=obj",
        "--target",
        target,
    ]);
    output(rustc.arg(source).arg("-o").arg(&object)).unwrap();
    let mut linker = Command::new(lld().unwrap());
    output(linker.args(["-flavor", "gnu", "-e", "f0"]).arg(object).arg("-o").arg(&elf)).unwrap();
    Image::read(&elf).unwrap()
}

/// The secret takes two values, so that a predicated instruction both runs and is skipped.
fn check(image: &Image, core: &Core, cases: &[Case]) {
    let (mut tracker, mut wrong) = (Tracker::new(image, core).unwrap(), Vec::new());
    for ((i, (line, expected)), secret) in
        cases.iter().enumerate().flat_map(|it| [(it, 0), (it, 4)])
    {
        let arguments = [
            (Argument::Value(secret), true),
            (Argument::Value(0), false),
            (Argument::Buffer(&[0; 64]), true),
            (Argument::Buffer(&[0; 64]), false),
        ];
        let findings = tracker.call(&format!("f{i}"), &arguments).expect(line).findings;
        let mut leaks: Vec<_> = findings.iter().map(|finding| finding.leak).collect();
        leaks.dedup();
        if leaks != Vec::from_iter(*expected) {
            let findings: Vec<_> = findings.iter().map(ToString::to_string).collect();
            wrong.push(format!("{line}: expected {expected:?}, found {findings:?}"));
        }
    }
    wrong.dedup();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
