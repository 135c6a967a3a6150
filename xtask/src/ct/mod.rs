//! `cargo xtask ct`: constant time, checked on the compiled code.

mod c_interface;
mod coverage;
mod traces;
mod valgrind;

use crate::toolchain::{AARCH64, Build, Limbs, M0, M4, RV32, X86_64};
use crate::{Flags, firmware};
use anyhow::{Result, ensure};
use rayon::prelude::*;

#[derive(Clone, Copy, Debug)]
enum Check {
    /// The list of subjects under Valgrind.
    Valgrind,
    /// The list of subjects in the emulator.
    Traces,
    /// The C library: in the emulator, and on x86-64 under Valgrind too.
    CLibrary,
    /// The C firmware as arm-none-eabi-gcc links it, in the emulator.
    CFirmware,
}

/// Every check, and whether it is in the subset that runs without `--full`.
fn matrix() -> Vec<(Check, Build<'static>, bool)> {
    let mut jobs = Vec::new();
    for opt_level in ["3", "s", "z", "2", "1"] {
        for (lto, limbs) in
            [true, false].into_iter().flat_map(|lto| [(lto, Limbs::Native), (lto, Limbs::Forced32)])
        {
            let quick = matches!(
                (opt_level, lto, limbs),
                ("3", true, Limbs::Native)
                    | ("1", false, Limbs::Native)
                    | ("s", false, Limbs::Forced32)
            );
            jobs.push((
                Check::Valgrind,
                Build { lto, limbs, ..Build::new(X86_64, opt_level) },
                quick,
            ));
        }
    }
    for opt_level in ["3", "s", "z"] {
        for target in [M0, M4, RV32, AARCH64, X86_64] {
            let build = Build::new(target, opt_level);
            let usual = opt_level == if matches!(target, AARCH64 | X86_64) { "3" } else { "s" };
            jobs.push((
                Check::Traces,
                build,
                usual || matches!((target, opt_level), (M0, "3") | (RV32, "z")),
            ));
            jobs.push((Check::CLibrary, build, usual && matches!(target, RV32 | X86_64)));
            if matches!(target, M0 | M4) {
                jobs.push((Check::CFirmware, build, usual));
            }
        }
        jobs.push((
            Check::Traces,
            Build { limbs: Limbs::Nightly, ..Build::new(M4, opt_level) },
            opt_level == "z",
        ));
    }
    jobs
}

pub fn run(mut flags: Flags) -> Result<()> {
    let (full, only) = (flags.switch("--full"), flags.value("--only"));
    flags.finish()?;
    coverage::check()?;
    let name = |check: Check, build: Build| format!("{check:?} {build}");
    let mut jobs = matrix();
    jobs.retain(|&(check, build, quick)| {
        only.as_ref().map_or(full || quick, |text| name(check, build).contains(text))
    });
    ensure!(!jobs.is_empty(), "--only matches no check");

    // Checks of one build share its files, so they run one after another.
    jobs.sort_by_key(|job| job.1.to_string());
    let builds = jobs.chunk_by(|x, y| x.1.to_string() == y.1.to_string()).par_bridge();
    let failed = builds.flat_map_iter(|jobs| jobs).filter(|&&(check, build, _)| {
        let start = std::time::Instant::now();
        let outcome = match check {
            Check::Valgrind => valgrind::check_subjects(&build),
            Check::Traces => traces::check_subjects(&build),
            Check::CLibrary => c_interface::check_library(&build, full),
            Check::CFirmware => {
                firmware::build_c(&build).and_then(|elf| c_interface::check_firmware(&elf))
            }
        };
        match &outcome {
            Ok(summary) => println!(
                "ok     {}: {summary} ({} s)",
                name(check, build),
                start.elapsed().as_secs()
            ),
            Err(error) => println!("FAILED {}: {error:#}", name(check, build)),
        }
        outcome.is_err()
    });
    let failed = failed.count();
    println!("ct: {} passed, {failed} failed", jobs.len() - failed);
    ensure!(failed == 0, "a constant-time check failed");
    Ok(())
}

/// Fails with the first few of `problems`, if there are any.
fn report(problems: Vec<String>, summary: String) -> Result<String> {
    ensure!(
        problems.is_empty(),
        "{} problems\n  {}",
        problems.len(),
        problems[..problems.len().min(12)].join("\n  ")
    );
    Ok(summary)
}

/// Fails unless `build` had the limb size that it was meant to test.
fn check_limbs(build: &Build, bits: u32) -> Result<()> {
    let wide = build.limbs == Limbs::Nightly
        || build.limbs == Limbs::Native && matches!(build.target, AARCH64 | X86_64);
    ensure!(bits == if wide { 64 } else { 32 }, "the build has {bits}-bit limbs");
    Ok(())
}

fn describe(subject: &subjects::Subject) -> String {
    format!("{} (m = {}, bits {:?})", subject.name, subject.m, subject.bits)
}
