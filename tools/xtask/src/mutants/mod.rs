//! Plants one fault at a time in a copy of `src`, and sees that a test, a contract or a proof
//! notices.
//!
//! A build for each mutant would take days. So most share one [build](switched), and a variable
//! switches one on. It gets a short trial of each test that reaches it. A survivor that is not
//! listed as equivalent is then built alone, without optimisation, for a longer trial. Neither
//! build has the real frames, so the scans of the stack get a third, which is optimised.

mod journal;
mod list;
mod runner;
mod switched;
mod tree;

use crate::flags::Flags;
use crate::reasons::Reasons;
use crate::settings::{SETTINGS, Setting};
use crate::shell;
use anyhow::{Result, ensure};
use journal::{Journal, Verdict};
use list::Mutant;
use rayon::prelude::*;
use runner::Runner;
use std::process::Command;
use tree::{Build, Purpose, Tree};

const EQUIVALENT: &str = "tests/mutants/equivalent.txt";

struct Run {
    tree: Tree,
    journal: Journal,
    equivalent: Reasons,
}

impl Run {
    /// A switch acts at run time only, so a test must not compare a function with its value as a
    /// constant.
    fn switched(&self, setting: &Setting, mutants: &[&Mutant]) -> Result<()> {
        let build = Build { setting, purpose: Purpose::Switches };
        let Some((programs, switches)) =
            switched::build(&self.tree, build, mutants, &self.journal)?
        else {
            return Ok(());
        };
        let runner = Runner::new(&programs, false)?;
        switches.into_par_iter().with_max_len(1).try_for_each(|(mutant, switch)| {
            let killer = runner.short_killer(&programs, switch)?;
            killer.map_or(Ok(()), |test| self.journal.record(mutant, Verdict::Killed, &test))
        })
    }

    /// Runs only the scans of the stack, or all other tests.
    fn alone(&self, setting: &Setting, purpose: Purpose, mutants: &[&Mutant]) -> Result<()> {
        if mutants.is_empty() {
            return Ok(());
        }
        println!("{} mutants to build alone for {purpose:?}, {}", mutants.len(), setting.name);
        let build = Build { setting, purpose };
        self.tree.write(&[])?;
        let runner = Runner::new(&self.tree.unmutated(build)?, purpose == Purpose::Scans)?;
        for mutant in mutants {
            println!("  {}", mutant.name);
            self.tree.write(&[(&mutant.file, mutant.applied(self.tree.source(&mutant.file)))])?;
            let mut outcome = self.tree.build(build, "check")?.map(|_| None);
            let module = mutant.file.split(['/', '.']).nth(1).unwrap_or_default();
            // The unit tests build faster than the suite, and hold the proofs.
            for target in ["--lib", "--test=suite"] {
                if let Ok(None) = outcome {
                    outcome = match self.tree.build(build, target)? {
                        Ok(programs) => Ok(runner.long_killer(&programs, module)?),
                        Err(errors) => Err(errors),
                    };
                }
            }
            match outcome {
                Ok(None) => {}
                Ok(Some(test)) => self.journal.record(mutant, Verdict::Killed, &test)?,
                Err(errors) if errors.iter().any(|error| error.is_assertion) => {
                    self.journal.record(mutant, Verdict::Killed, "evaluation at compile time")?;
                }
                Err(_) => self.journal.record(mutant, Verdict::Unviable, "the compiler")?,
            }
        }
        Ok(())
    }
}

pub fn run(mut flags: Flags) -> Result<()> {
    let (resume, only) = (flags.switch("--resume"), flags.value("--only"));
    let diff =
        |commit| shell::output(Command::new("git").args(["diff", "--name-only"]).arg(commit));
    let changed = flags.value("--since").map(diff).transpose()?;
    flags.finish()?;
    // A mutant's name starts with its file.
    let is_in_changed_file = |name: &str| {
        changed.as_ref().is_none_or(|files| files.lines().any(|file| name.starts_with(file)))
    };
    let (tree, equivalent) = (Tree::new()?, Reasons::read(EQUIVALENT)?);
    let mut mutants = list::all(&tree)?;
    mutants.retain(|mutant| is_in_changed_file(&mutant.name));
    mutants.retain(|mutant| only.as_ref().is_none_or(|text| mutant.name.contains(text)));
    ensure!(!mutants.is_empty(), "no mutant has such a name or file");
    let run = Run { tree, journal: Journal::open(resume)?, equivalent };

    // The mutants of `src/wipe` are for the scans alone. A listed mutant gets only its first
    // trial, and not again in a resumed run.
    let alive = || mutants.iter().filter(|mutant| run.journal.verdict(mutant).is_none());
    let is_wipe = |mutant: &Mutant| mutant.file.starts_with("src/wipe/");
    let is_listed = |mutant: &Mutant| run.equivalent.lists(&mutant.name);
    let due = |all: bool| Vec::from_iter(alive().filter(|x| !is_wipe(x) && (all || !is_listed(x))));
    for (i, setting) in SETTINGS.iter().enumerate() {
        let due = due(i == 0 && !resume);
        println!("{} mutants for the switched build, {}", due.len(), setting.name);
        run.switched(setting, &due)?;
    }
    let [native, others @ ..] = &SETTINGS;
    // A mutant that removes a wipe would pass every other test first, which takes minutes.
    let unwipes = |x: &Mutant| {
        ["zeroize", "Zeroizing", " drop: ", "fill(0)"].iter().any(|y| x.name.contains(y))
    };
    let is_scanned_first =
        |x: &&Mutant| if is_listed(x) { is_wipe(x) && !resume } else { is_wipe(x) || unwipes(x) };
    run.alone(native, Purpose::Scans, &Vec::from_iter(alive().filter(is_scanned_first)))?;
    run.alone(native, Purpose::Tests, &due(false))?;
    let unscanned = due(false).into_iter().filter(|x| !is_scanned_first(x));
    run.alone(native, Purpose::Scans, &Vec::from_iter(unscanned))?;
    for setting in others {
        run.alone(setting, Purpose::Tests, &due(false))?;
    }

    let count =
        |verdict| mutants.iter().filter(|x| run.journal.verdict(x) == Some(verdict)).count();
    let survivors: Vec<_> = alive().map(|mutant| mutant.name.clone()).collect();
    println!(
        "{} mutants: {} killed, {} do not compile, {} survive",
        mutants.len(),
        count(Verdict::Killed),
        count(Verdict::Unviable),
        survivors.len()
    );
    run.equivalent.account_for(&survivors, |entry| only.is_none() && is_in_changed_file(entry))
}
