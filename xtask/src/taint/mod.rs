//! Follows secrets through the registers, flags and memory of an emulated call.
//!
//! If no branch or address of one run reads a secret, every input takes the same path through the
//! same addresses. So that run speaks for all inputs.
//!
//! `thumb`, `riscv` and `aarch64` turn an instruction into `step`s, and `shadow` takes them.

mod aarch64;
mod decoder;
mod riscv;
mod shadow;
mod step;
#[cfg(test)]
mod tests;
mod text;
mod thumb;

pub use step::Leak;

use crate::cores::Core;
use crate::emulator::{Argument, Cpu, Image, Location, Machine, Watcher};
use anyhow::Result;
use decoder::Decoder;
use shadow::Shadow;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt;
use std::rc::Rc;
use step::{Set, Step};

pub struct Finding {
    pub leak: Leak,
    pub instruction: String,
    /// The address, the function and any source line.
    pub place: String,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: `{}` at {}", self.leak, self.instruction, self.place)
    }
}

pub struct Report {
    /// In the order in which they first happened.
    pub findings: Vec<Finding>,
    /// For each buffer, which of its bytes are secret after the call.
    pub secret_bytes: Vec<Vec<bool>>,
    /// If not, and no argument is itself a secret, the call has shown nothing.
    pub has_loaded_a_secret: bool,
    pub instructions: u64,
}

/// What is left of an `IT` block.
#[derive(Default)]
struct Block {
    next: u64,
    count: u8,
    flags: Set,
}

struct Follower<'a> {
    decoder: Decoder<'a>,
    shadow: Shadow,
    block: Block,
    leaks: Vec<(u64, Leak)>,
    seen: BTreeSet<(u64, Leak)>,
    instructions: u64,
}

impl Watcher for Follower<'_> {
    /// Unicorn does not report an instruction that an `IT` block skips, so those are caught up on.
    fn before(&mut self, cpu: &Cpu, address: u64) {
        loop {
            let is_predicated = self.block.count > 0;
            let at = if is_predicated { self.block.next } else { address };
            let is_select = is_predicated && self.shadow.any(self.block.flags);
            let instruction = self.decoder.decode(at, is_predicated);
            self.block.next = at + instruction.len;
            self.block.count -= u8::from(is_predicated);
            self.instructions += 1;
            for step in &instruction.steps {
                let leak = match *step {
                    _ if is_select => self.shadow.select(step),
                    _ if at != address => None,
                    Step::Predicate { count, flags } => {
                        (self.block.count, self.block.flags) = (count, flags);
                        None
                    }
                    _ => self.shadow.apply(step, cpu),
                };
                if let Some(leak) = leak.filter(|&leak| self.seen.insert((at, leak))) {
                    self.leaks.push((at, leak));
                }
            }
            if at == address {
                return;
            }
        }
    }
}

pub struct Tracker<'a> {
    machine: Machine<'a>,
    follower: Rc<RefCell<Follower<'a>>>,
}

impl<'a> Tracker<'a> {
    pub fn new(image: &'a Image, core: &Core) -> Result<Self> {
        let mut machine = Machine::new(image)?;
        let follower = machine.watch(Follower {
            decoder: Decoder::new(image, core)?,
            shadow: Shadow::new(machine.scratch()),
            block: Block::default(),
            leaks: Vec::new(),
            seen: BTreeSet::new(),
            instructions: 0,
        })?;
        Ok(Self { machine, follower })
    }

    /// Calls `function`. Each argument comes with whether it, or what it points to, is secret.
    pub fn call(&mut self, function: &str, arguments: &[(Argument, bool)]) -> Result<Report> {
        let values: Vec<_> = arguments.iter().map(|argument| argument.0).collect();
        let locations = self.machine.prepare(&values)?;
        let mut shadow = Shadow::new(self.machine.scratch());
        for (location, _) in locations.iter().zip(arguments).filter(|(_, argument)| argument.1) {
            match location {
                Location::Register(register) => shadow.mark(1 << register, true),
                Location::Stack(bytes) | Location::Buffer(bytes) => {
                    bytes.clone().for_each(|address| shadow.mark_byte(address, true));
                }
            }
        }
        {
            let mut follower = self.follower.borrow_mut();
            (follower.shadow, follower.block, follower.instructions) =
                (shadow, Block::default(), 0);
            follower.seen.clear();
        }
        let outcome = self.machine.run(function, &locations);

        let mut follower = self.follower.borrow_mut();
        let findings: Vec<_> = std::mem::take(&mut follower.leaks)
            .into_iter()
            .map(|(address, leak)| Finding {
                leak,
                instruction: follower.decoder.disassemble(address).0,
                place: self.machine.image.locate(address),
            })
            .collect();
        // A leak is often why a call went astray, and then it is the better report.
        if findings.is_empty() {
            outcome?;
        }
        let secret_bytes = locations.iter().filter_map(Location::buffer);
        Ok(Report {
            findings,
            secret_bytes: secret_bytes
                .map(|bytes| bytes.map(|address| follower.shadow.byte(address)).collect())
                .collect(),
            has_loaded_a_secret: follower.shadow.has_loaded_a_secret,
            instructions: follower.instructions,
        })
    }
}
