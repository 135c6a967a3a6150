//! Looks for a test that fails on a mutant, likely and short ones first.

use super::switched::Switch;
use super::tree::Program;
use crate::shell;
use anyhow::{Result, ensure};
use rayon::prelude::*;
use std::collections::HashSet;
use std::path::Path;
use std::process::Command;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

/// The name of each test that scans the stack has this in it.
const SCAN: &str = "on_the_stack";

/// The exit status of `timeout` when the time is up.
const TIMED_OUT: i32 = 124;

/// The bytes of a test's stack. Without optimisation, the widest elements need more than usual.
const STACK: &str = "268435456";

/// In seconds: how long a test runs in the survey, in the short trial, and at most.
const SURVEY: f64 = 1.0;
const SHORT: f64 = 0.12;
const LONGEST: f64 = 600.0;

struct Test {
    /// The program without a mutant, or with every switch off.
    program: Program,
    name: String,
    /// Its time if it ended within the survey, and the sites that it reached by then.
    seconds: Option<f64>,
    sites: HashSet<usize>,
    /// Whether it passes without a mutant, which is asked of a long test only when it matters.
    passes: OnceLock<bool>,
    /// When it last killed, in kills of all tests.
    last_kill: AtomicUsize,
}

pub struct Runner {
    tests: Vec<Test>,
    kills: AtomicUsize,
}

/// Whether the test passed, unless its time ran out, and its error output.
fn execute(
    program: &Path,
    name: &str,
    switch: Option<Switch>,
    seconds: f64,
) -> Result<(Option<bool>, String)> {
    let mut command = Command::new("timeout");
    command.arg(seconds.to_string()).arg(program).args([
        name,
        "--exact",
        "--include-ignored",
        "--nocapture",
    ]);
    command
        .envs([("RUST_BACKTRACE", "0"), ("QED_CT_ALL_CASES", "1"), ("RUST_MIN_STACK", STACK)])
        .envs(switch.map(|(site, arm)| ("MUTANT", format!("{site} {arm}"))));
    let output = command.output()?;
    let passed = (output.status.code() != Some(TIMED_OUT)).then_some(output.status.success());
    Ok((passed, String::from_utf8_lossy(&output.stderr).into_owned()))
}

impl Test {
    fn survey(program: &Program, name: &str) -> Result<Self> {
        let start = Instant::now();
        let (passed, log) = execute(&program.1, name, None, SURVEY)?;
        ensure!(passed != Some(false), "{name} fails without a mutant:\n{log}");
        Ok(Self {
            program: program.clone(),
            name: name.into(),
            seconds: passed.map(|_| start.elapsed().as_secs_f64()),
            sites: log
                .lines()
                .filter_map(|line| line.strip_prefix("reached ")?.parse().ok())
                .collect(),
            passes: passed.map_or_else(OnceLock::new, OnceLock::from),
            last_kill: AtomicUsize::new(0),
        })
    }

    /// Whether it fails or hangs. A long test that has not failed by the `cut` has passed.
    fn kills(&self, program: &Path, switch: Option<Switch>, cut: Option<f64>) -> Result<bool> {
        let is_cut = cut.is_some_and(|cut| self.seconds.is_none_or(|seconds| seconds > cut));
        let whole = self.seconds.map_or(LONGEST, |x| 3.0 + 20.0 * x);
        let limit = cut.filter(|_| is_cut).unwrap_or(whole);
        if execute(program, &self.name, switch, limit)?.0.unwrap_or(is_cut) {
            return Ok(false);
        }
        // The survey has seen as much of the test pass as a trial with a cut runs.
        let control =
            || execute(&self.program.1, &self.name, None, LONGEST).is_ok_and(|x| x.0 == Some(true));
        ensure!(
            cut.is_some() || *self.passes.get_or_init(control),
            "{} fails without a mutant",
            self.name
        );
        Ok(true)
    }
}

impl Runner {
    /// Only the scans of the stack, or all other tests.
    pub fn new(programs: &[Program], scans: bool) -> Result<Self> {
        let mut tests = Vec::new();
        for program in programs {
            let filter = if scans { SCAN.into() } else { format!("--skip={SCAN}") };
            let list = shell::output(Command::new(&program.1).args(["--list", &filter]))?;
            let names = list.par_lines().filter_map(|line| line.strip_suffix(": test"));
            tests
                .extend(names.map(|name| Test::survey(program, name)).collect::<Result<Vec<_>>>()?);
        }
        tests.sort_by(|x, y| x.seconds.unwrap_or(SURVEY).total_cmp(&y.seconds.unwrap_or(SURVEY)));
        Ok(Self { tests, kills: AtomicUsize::new(0) })
    }

    /// The name of a test in `programs` that kills the mutant with this `switch`, in a short trial.
    pub fn short_killer(&self, programs: &[Program], switch: Switch) -> Result<Option<String>> {
        let tests = self.in_order().into_iter().filter(|test| test.sites.contains(&switch.0));
        self.killer(programs, Some(switch), tests.map(|test| (test, Some(SHORT))))
    }

    /// The same for a mutant that is built alone. The unit tests of its `module`, which hold the
    /// proofs, run in full, and the others as long as in the survey.
    pub fn long_killer(&self, programs: &[Program], module: &str) -> Result<Option<String>> {
        let tests = self.in_order();
        let is_own = |test: &&&Test| test.program.0 != "suite" && test.name.starts_with(module);
        let whole = tests.iter().filter(is_own).filter(|test| test.seconds.is_none());
        let cut = tests.iter().map(|&test| (test, Some(SURVEY)));
        self.killer(programs, None, cut.chain(whole.map(|&test| (test, None))))
    }

    /// Mutants come in the order of the source, and neighbours often fall to one test.
    fn in_order(&self) -> Vec<&Test> {
        let mut tests: Vec<_> = self.tests.iter().collect();
        tests.sort_by_cached_key(|test| !test.last_kill.load(Relaxed));
        tests
    }

    fn killer<'a>(
        &self,
        programs: &[Program],
        switch: Option<Switch>,
        trials: impl Iterator<Item = (&'a Test, Option<f64>)>,
    ) -> Result<Option<String>> {
        for (test, cut) in trials {
            if let Some((_, program)) = programs.iter().find(|(name, _)| *name == test.program.0)
                && test.kills(program, switch, cut)?
            {
                test.last_kill.store(self.kills.fetch_add(1, Relaxed) + 1, Relaxed);
                return Ok(Some(test.name.clone()));
            }
        }
        Ok(None)
    }
}
