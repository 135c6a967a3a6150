//! Runs one function of a linked program in Unicorn, and watches what it does.

mod image;
mod isa;
#[cfg(test)]
mod tests;

pub use image::Image;

use anyhow::{Result, anyhow, ensure};
use isa::{Convention, Isa};
use std::collections::BTreeSet;
use std::ops::Range;
use unicorn_engine::{Context, HookType, MemType, Prot, RegisterARM, RegisterARM64, Unicorn};

/// Where a call's buffers lie, each `SLOT` bytes after the last.
const BUFFERS: u64 = 0x3000_0000;
const SLOT: u64 = 0x1000;
const STACK: Range<u64> = 0x3001_0000..0x3003_0000;
/// The call returns here.
const RETURN: u64 = BUFFERS + 15 * SLOT;
const PAGE: u64 = 0x1000;
/// A call that runs longer has hung.
const MOST_INSTRUCTIONS: usize = 2_000_000_000;
/// Fills the stack before a call.
pub const UNTOUCHED: u8 = 0xa5;

/// How closely to watch. Each level is slower than the last.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Watch {
    Result,
    Trace,
    TraceAndStackPointer,
}

pub enum Argument<'a> {
    Value(u64),
    /// A pointer to a copy of these bytes.
    Buffer(&'a [u8]),
}

/// What the hooks saw.
#[derive(Default)]
pub struct Trace {
    /// The address of each instruction, and of each load and store with [`Self::MEMORY`] set.
    ///
    /// Unicorn does not report an instruction that an `IT` block skips, so those in a block are
    /// left out. A predicated load, store or branch still shows, in what comes after it.
    pub events: Vec<u32>,
    /// Skipped instructions count too: they take a cycle.
    pub instructions: u64,
    pub division: Option<u64>,
    pub stack_depth: u64,
    predicated: Range<u64>,
}

impl Trace {
    pub const MEMORY: u32 = 1 << 31;
    const STORE: u32 = 1 << 30;
}

pub struct Run {
    pub result: u32,
    /// The final contents of each buffer.
    pub buffers: Vec<Vec<u8>>,
    /// The stack below the caller's frame, after the call.
    pub dead_stack: Vec<u8>,
    pub trace: Trace,
}

pub struct Machine<'a> {
    pub image: &'a Image,
    unicorn: Unicorn<'a, Trace>,
    convention: Convention,
    fresh_registers: Context,
}

impl<'a> Machine<'a> {
    pub fn new(image: &'a Image, watch: Watch) -> Result<Self> {
        let ((arch, mode), convention) = (image.isa.unicorn(), image.isa.convention());
        let mut unicorn = Unicorn::new_with_data(arch, mode, Trace::default())?;
        let pages = image
            .segments
            .iter()
            .flat_map(|(start, size, _)| start / PAGE..(start + size).div_ceil(PAGE));
        let pages: Vec<_> = pages.collect::<BTreeSet<_>>().into_iter().collect();
        for run in pages.chunk_by(|page, next| page + 1 == *next) {
            unicorn.mem_map(run[0] * PAGE, run.len() as u64 * PAGE, Prot::ALL)?;
        }
        for (start, _, bytes) in &image.segments {
            unicorn.mem_write(*start, bytes)?;
        }
        unicorn.mem_map(BUFFERS, STACK.end - BUFFERS, Prot::ALL)?;
        if image.isa == Isa::Aarch64 {
            // Turns the vector registers on.
            unicorn.reg_write(RegisterARM64::CPACR_EL1, 3 << 20)?;
        }
        if watch >= Watch::Trace {
            let stack_pointer =
                (watch == Watch::TraceAndStackPointer).then_some(convention.stack_pointer);
            add_hooks(&mut unicorn, image, stack_pointer)?;
        }
        Ok(Self { image, fresh_registers: unicorn.context_init()?, unicorn, convention })
    }

    pub fn call(&mut self, function: &str, arguments: &[Argument]) -> Result<Run> {
        let thumb = u64::from(self.image.isa == Isa::Thumb);
        let (unicorn, convention) = (&mut self.unicorn, &self.convention);
        unicorn.context_restore(&self.fresh_registers)?;
        unicorn.mem_write(STACK.start, &vec![UNTOUCHED; (STACK.end - STACK.start) as usize])?;

        let (mut buffers, mut words) = (Vec::new(), Vec::new());
        for argument in arguments {
            words.push(match *argument {
                Argument::Value(value) => value,
                Argument::Buffer(bytes) => {
                    let address = BUFFERS + buffers.len() as u64 * SLOT;
                    unicorn.mem_write(address, bytes)?;
                    buffers.push((address, bytes.len()));
                    address
                }
            });
        }
        let mut spilled = words.split_off(words.len().min(convention.arguments.len()));
        for (&register, word) in convention.arguments.iter().zip(words) {
            unicorn.reg_write(register, word)?;
        }
        let mut top = ENTRY_STACK;
        match convention.link {
            Some(link) => unicorn.reg_write(link, RETURN | thumb)?,
            None => {
                spilled.insert(0, RETURN);
                top -= 8;
            }
        }
        let bytes: Vec<_> = spilled
            .iter()
            .flat_map(|word| word.to_le_bytes().into_iter().take(convention.word))
            .collect();
        unicorn.mem_write(top, &bytes)?;
        unicorn.reg_write(convention.stack_pointer, top)?;

        let stopped =
            unicorn.emu_start(self.image.address(function)? | thumb, RETURN, 0, MOST_INSTRUCTIONS);
        let end = unicorn.reg_read(self.image.isa.program_counter())?;
        stopped.map_err(|error| anyhow!("{function}: {error:?} at {}", self.image.locate(end)))?;
        ensure!(
            unicorn.reg_read(convention.stack_pointer)? == ENTRY_STACK,
            "{function} hung at {}",
            self.image.locate(end)
        );
        Ok(Run {
            result: unicorn.reg_read(convention.result)? as u32,
            buffers: buffers
                .iter()
                .map(|&(address, len)| unicorn.mem_read_as_vec(address, len))
                .collect::<Result<_, _>>()?,
            dead_stack: unicorn.mem_read_as_vec(STACK.start, (top - STACK.start) as usize)?,
            trace: std::mem::take(unicorn.get_data_mut()),
        })
    }
}

/// The caller's stack pointer, with room above it for arguments.
const ENTRY_STACK: u64 = STACK.end - 64;

fn add_hooks<'a>(
    unicorn: &mut Unicorn<'a, Trace>,
    image: &'a Image,
    stack_pointer: Option<i32>,
) -> Result<()> {
    let routines = image.division_routines();
    unicorn.add_code_hook(1, 0, move |unicorn, address, size| {
        let depth = stack_pointer
            .and_then(|register| unicorn.reg_read(register).ok())
            .map_or(0, |now| ENTRY_STACK - now);
        let (trace, code) = (unicorn.get_data_mut(), image.code(address));
        trace.stack_depth = trace.stack_depth.max(depth);
        if code.get(..size as usize).is_some_and(|code| image.isa.divides(code))
            || routines.contains(&address)
        {
            trace.division = Some(address);
        }
        if !trace.predicated.contains(&address) {
            let (governed, bytes) = image.isa.predicated_block(code).unwrap_or((0, 0));
            trace.predicated = address + 1..address + bytes;
            trace.instructions += 1 + governed;
            trace.events.push(address as u32);
        }
    })?;
    unicorn.add_mem_hook(
        HookType::MEM_READ | HookType::MEM_WRITE,
        1,
        0,
        |unicorn, kind, address, _, _| {
            let store = if kind == MemType::WRITE { Trace::STORE } else { 0 };
            unicorn.get_data_mut().events.push(address as u32 | Trace::MEMORY | store);
            // Unicorn saves the state of an IT block for this hook and never clears it, so later
            // instructions would be predicated too.
            if !unicorn.get_data().predicated.is_empty() {
                let status = unicorn.reg_read(RegisterARM::CPSR).expect("an Arm core");
                unicorn.reg_write(RegisterARM::CPSR, status & !0x0600_fc00).expect("an Arm core");
            }
            true
        },
    )?;
    Ok(())
}
