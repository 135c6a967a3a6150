//! The C functions in the emulator: right results, one trace, and nothing left on the stack.

use super::traces::Comparison;
use super::{report, valgrind};
use crate::capi::{self, Domain, Function};
use crate::emulator::{Argument, Image, Machine, UNTOUCHED, Watch};
use crate::toolchain::{Build, X86_64};
use crate::vectors::{self, Vector};
use anyhow::{Result, ensure};
use std::collections::{HashMap, HashSet};
use std::path::Path;

pub fn check_library(build: &Build, full: bool) -> Result<String> {
    let (archive, mut functions) = (capi::archive(build)?, capi::functions());
    let names: Vec<_> = functions.iter().map(|function| function.name.as_str()).collect();
    let image = Image::read(&build.link(&archive, &names)?)?;
    names.iter().try_for_each(|name| image.address(name).map(drop))?;
    let exports = String::from_utf8_lossy(&std::fs::read(&archive)?).into_owned();
    let unknown = exports.split('\0').find(|name| {
        name.starts_with("qed_ct_") && !name.contains(['.', '-']) && !names.contains(name)
    });
    ensure!(unknown.is_none(), "the header lacks {unknown:?}");

    // One division must bring in no other function of the interface, and little code.
    let alone = Image::read(&build.link(&archive, &["qed_ct_m7_256_div"])?)?;
    let others =
        alone.functions.iter().filter(|function| function.0.starts_with("qed_ct_")).count() - 1;
    ensure!(
        others == 0 && (build.target == X86_64 || alone.flash * 10 < image.flash),
        "unused functions are linked"
    );

    functions.retain(|function| !function.inputs.is_empty());
    if build.target == X86_64 {
        valgrind::check_c_library(build, &archive, &functions)?;
    }
    // The widest functions differ between rings by constants only, and take the most time.
    functions.retain(|function| {
        full || function.bits <= 256 || !matches!(function.domain, Domain::Ring(-1 | -2 | -3 | -11))
    });
    check_image(&image, &functions)
}

pub fn check_firmware(elf: &Path) -> Result<String> {
    let image = Image::read(elf)?;
    let mut functions = crate::firmware::c_functions();
    functions.retain(|function| !function.inputs.is_empty());
    check_image(&image, &functions)
}

fn check_image(image: &Image, functions: &[Function]) -> Result<String> {
    let forbidden = ["panic", "rust_begin_unwind", "__rust_alloc"];
    let linked = image
        .functions
        .iter()
        .find(|function| forbidden.iter().any(|name| function.0.contains(name)));
    ensure!(linked.is_none(), "a panic path or an allocator is linked: {linked:?}");

    let (mut tracing, mut plain) =
        (Machine::new(image, Watch::Trace)?, Machine::new(image, Watch::Result)?);
    let mut problems = Vec::new();
    for function in functions {
        let machine = if is_traced(function) { &mut tracing } else { &mut plain };
        let problem = check_function(machine, function, &sample(function))?;
        problems.extend(problem.map(|problem| format!("{}: {problem}", function.name)));
    }
    report(problems, format!("{} functions", functions.len()))
}

/// Traces of the wide gcds would run to gigabytes. Their results and stacks are still checked.
fn is_traced(function: &Function) -> bool {
    !function.is_gcd() || function.bits <= 256
}

/// Every vector, or for a wide gcd as many as it takes for two to succeed with different results.
fn sample(function: &Function) -> Vec<Vector> {
    let mut vectors = vectors::of_function(function);
    if !is_traced(function) {
        let mut results = HashSet::new();
        vectors.retain(|vector| {
            let needed = results.len() < 2;
            results.extend((vector.status == 0).then(|| vector.output.clone()));
            needed
        });
    }
    vectors
}

fn check_function(
    machine: &mut Machine,
    function: &Function,
    vectors: &[Vector],
) -> Result<Option<String>> {
    let (mut comparison, blank) = (Comparison::default(), vec![0xff; function.output_len]);
    // The status is the caller's to know, and may be spilled while the wipe runs.
    let mut dead_stacks = HashMap::new();
    for vector in vectors {
        let buffers = function
            .outputs
            .iter()
            .map(|_| &blank[..])
            .chain(vector.input.chunks(function.input_len));
        let arguments = buffers
            .flat_map(|bytes| [Argument::Buffer(bytes), Argument::Value(bytes.len() as u64)]);
        let run = machine.call(&function.name, &arguments.collect::<Vec<_>>())?;
        if run.result != vector.status
            || run.buffers[..function.outputs.len()].concat() != vector.output
        {
            return Ok(Some("wrong result".into()));
        }
        let first: &Vec<u8> = dead_stacks.entry(run.result).or_insert(run.dead_stack.clone());
        if let Some(i) = first.iter().zip(&run.dead_stack).position(|(x, y)| x != y) {
            let used = first.iter().skip_while(|&&byte| byte == UNTOUCHED).count();
            return Ok(Some(format!(
                "a secret is left {} bytes down the stack, of {used} used",
                first.len() - i
            )));
        }
        comparison.add(run.trace);
    }
    ensure!(dead_stacks.len() < vectors.len(), "{}: no two stacks were compared", function.name);
    Ok(comparison.problem(machine.image))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Some of these functions run only under `--full`.
    #[test]
    fn every_function_has_two_stacks_to_compare() {
        for function in capi::functions().iter().filter(|function| !function.inputs.is_empty()) {
            let mut successes = sample(function).into_iter().filter(|vector| vector.status == 0);
            let first = successes.next().expect(&function.name);
            assert!(successes.any(|other| other.output != first.output), "{}", function.name);
        }
    }
}
