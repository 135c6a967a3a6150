//! `cargo xtask ct --elf FILE`: the tracker on a user's own linked firmware.

use super::attributes;
use super::signature::Signature;
use crate::cores::{self, Core};
use crate::emulator::{Argument, Image, Isa};
use crate::functions::{Domain, Function, functions};
use crate::taint::{Finding, Tracker};
use anyhow::{Context, Result, bail, ensure};
use std::path::Path;

/// Calls a C function with secret inputs. A scalar is tried at its shortest too.
pub fn follow(tracker: &mut Tracker, function: &Function) -> Result<Vec<Finding>> {
    let longest = matches!(function.domain, Domain::Curve(_)).then_some(1);
    for longest in [usize::MAX].into_iter().chain(longest) {
        let outputs = function.outputs.iter().map(|output| (vec![0; output.1], false));
        let inputs = function.inputs.iter().map(|input| (vec![1; input.1.min(longest)], true));
        let buffers: Vec<_> = outputs.chain(inputs).collect();
        let arguments = buffers.iter().flat_map(|(bytes, is_secret)| {
            [(Argument::Buffer(bytes), *is_secret), (Argument::Value(bytes.len() as u64), false)]
        });
        let report = tracker.call(&function.name, &arguments.collect::<Vec<_>>())?;
        if !report.findings.is_empty() {
            return Ok(report.findings);
        }
        let has_worked = function.inputs.is_empty() || report.secret_bytes[0].contains(&true);
        ensure!(has_worked, "{}: the secret never reached the output", function.name);
    }
    Ok(Vec::new())
}

fn core_of(path: &Path, image: &Image, name: Option<&str>) -> Result<&'static Core> {
    let core = match (name, image.isa) {
        (_, Isa::X86_64) => bail!("the tracker does not read x86-64: use Valgrind there"),
        (Some(name), _) => cores::named(name)?,
        (None, Isa::Thumb) => attributes::arm_core(&std::fs::read(path)?)
            .context("the file does not name a Cortex-M core: pass --core")?,
        (None, Isa::RiscV32) => &cores::RV32,
        (None, Isa::Aarch64) => &cores::AARCH64,
    };
    let (name, isa) = (core.name, image.isa);
    ensure!(Isa::of_target(core.target) == isa, "{name} cannot run this file's {isa:?} code");
    Ok(core)
}

/// Checks every `qed_ct_*` function and each of `calls`. It tells `say` of each, and returns a summary.
pub fn check(
    path: &Path,
    core: Option<&str>,
    calls: &[String],
    mut say: impl FnMut(String),
) -> Result<String> {
    let calls = calls.iter().map(|call| Signature::parse(call)).collect::<Result<Vec<_>>>()?;
    let image = Image::read(path)?;
    let core = core_of(path, &image, core)?;
    ensure!(!image.functions.is_empty(), "the file has no symbols: check it before it is stripped");
    let mut ours = functions();
    ours.retain(|function| image.address(&function.name).is_ok());
    ensure!(
        !ours.is_empty() || !calls.is_empty(),
        "the file has no qed_ct_* function. For Rust firmware, name a function of yours with --call"
    );
    let is_known = |name: &String| {
        ours.iter().any(|it| it.name == *name) || calls.iter().any(|it| it.name == *name)
    };
    let mut names = image.functions.iter().map(|function| &function.0);
    if let Some(name) = names.find(|name| name.starts_with("qed_ct_") && !is_known(name)) {
        bail!("{name} is not in this version's header: describe it with --call");
    }

    let (mut tracker, mut failed) = (Tracker::new(&image, core)?, 0);
    let mut tell = |name: &str, findings: Vec<Finding>| {
        failed += usize::from(!findings.is_empty());
        say(format!("{} {name}", if findings.is_empty() { "ok    " } else { "FAILED" }));
        findings.iter().for_each(|finding| say(format!("  {finding}")));
    };
    for function in &ours {
        tell(&function.name, follow(&mut tracker, function)?);
    }
    for call in &calls {
        let report = tracker.call(&call.name, &call.arguments())?;
        let has_worked = report.has_loaded_a_secret || call.has_secret_word();
        ensure!(
            has_worked || !report.findings.is_empty(),
            "{} returned without reading a secret: check its arguments",
            call.name
        );
        tell(&call.name, report.findings);
    }
    let (total, core) = (ours.len() + calls.len(), core.name);
    ensure!(
        failed == 0,
        "{failed} of {total} functions are not shown to be constant time on {core}"
    );
    Ok(format!("constant time on {core}: {total} of {total} functions"))
}
