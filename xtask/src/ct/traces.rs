//! In the emulator, every input must give the same instructions and addresses, with no division.

use super::{check_limbs, describe, report};
use crate::emulator::{Argument, Image, Machine, Run, Trace, Watch};
use crate::inputs;
use crate::toolchain::Build;
use anyhow::{Result, ensure};
use subjects::{BYTES, Expect, ct_run, subjects};

/// What several runs of one function have shown so far.
#[derive(Default)]
pub struct Comparison {
    first: Option<Vec<u32>>,
    /// The last instruction before two traces parted.
    pub divergence: Option<u64>,
    pub division: Option<u64>,
    pub instructions: u64,
}

impl Comparison {
    pub fn add(&mut self, Trace { events, division, instructions, .. }: Trace) {
        self.division = self.division.or(division);
        self.instructions += instructions;
        let Some(first) = &self.first else {
            self.first = Some(events);
            return;
        };
        if *first != events {
            let common =
                first.iter().zip(&events).take_while(|(x, y)| x == y).map(|(&event, _)| event);
            self.divergence =
                Some(common.filter(|event| event & Trace::MEMORY == 0).last().unwrap_or(0).into());
        }
    }

    /// What is wrong, for code that should be clean.
    pub fn problem(&self, image: &Image) -> Option<String> {
        let divergence =
            self.divergence.map(|address| format!("traces part after {}", image.locate(address)));
        divergence.or(self.division.map(|address| format!("division at {}", image.locate(address))))
    }
}

pub fn link_subjects(build: &Build) -> Result<Image> {
    Image::read(&build.link(&build.archive("xtask/subjects", "subjects", &[])?, &["ct_run"])?)
}

pub fn run_subject(machine: &mut Machine, index: usize, input: &[u8; BYTES]) -> Result<Run> {
    machine.call(
        "ct_run",
        &[Argument::Value(index as u64), Argument::Buffer(input), Argument::Buffer(&[0; BYTES])],
    )
}

pub fn check_subjects(build: &Build) -> Result<String> {
    let image = link_subjects(build)?;
    let mut machine = Machine::new(&image, Watch::Trace)?;
    let (mut problems, mut instructions, mut unwiped_stack_shows) = (Vec::new(), 0, false);
    for (index, subject) in subjects().enumerate() {
        let (mut comparison, mut dead_stack) = (Comparison::default(), None);
        for input in inputs::of_subject(subject) {
            let (run, mut expected) = (run_subject(&mut machine, index, &input)?, [0; BYTES]);
            check_limbs(build, run.result)?;
            ct_run(index, &input, &mut expected);
            ensure!(
                run.buffers[1] == expected,
                "{}: the result differs from this machine's",
                describe(subject)
            );
            unwiped_stack_shows |=
                *dead_stack.get_or_insert(run.dead_stack.clone()) != run.dead_stack;
            comparison.add(run.trace);
        }
        let missed =
            |found: Option<u64>| found.is_none().then(|| "the control was not flagged".to_string());
        let problem = match subject.expect {
            Expect::Clean => comparison.problem(&image),
            Expect::Leak => missed(comparison.divergence),
            Expect::Division => missed(comparison.division),
        };
        problems.extend(problem.map(|problem| format!("{}: {problem}", describe(subject))));
        instructions += comparison.instructions;
    }
    // Rust calls leave their spills behind, which makes them the control for the C interface's wipe.
    ensure!(unwiped_stack_shows, "no difference between dead stacks was seen");
    report(
        problems,
        format!(
            "{} subjects, {} million instructions",
            subjects().count(),
            instructions / 1_000_000
        ),
    )
}
