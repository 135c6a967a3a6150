//! A core with a program in its memory, and a call to one of its functions.

use super::image::Image;
use super::isa::{Convention, Isa};
use anyhow::{Context as _, Result, anyhow, ensure};
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;
use unicorn_engine::{Context, Prot, RegisterARM64, RegisterRISCV, Unicorn};

const PAGE: u64 = 0x1000;
/// The scratch memory holds the stack, then the buffers. A call returns to the page after it.
const STACK_BYTES: u64 = 0x2_0000;
pub const MOST_BUFFER_BYTES: u64 = 0x1_0000;
const SCRATCH_BYTES: u64 = STACK_BYTES + MOST_BUFFER_BYTES;
/// Room above the caller's stack pointer for arguments.
const ARGUMENT_BYTES: u64 = 256;
/// A call that runs more basic blocks has hung.
const MOST_BLOCKS: u64 = 300_000_000;
/// Fills the stack before a call.
const UNTOUCHED: u8 = 0xa5;

#[derive(Clone, Copy)]
pub enum Argument<'a> {
    Value(u64),
    /// A pointer to a copy of these bytes.
    Buffer(&'a [u8]),
}

/// Where a value lies, or the bytes that a pointer points to.
pub enum Location {
    Register(u8),
    Stack(Range<u64>),
    Buffer(Range<u64>),
}

impl Location {
    pub fn buffer(&self) -> Option<Range<u64>> {
        if let Self::Buffer(bytes) = self { Some(bytes.clone()) } else { None }
    }
}

/// The registers, as a watcher sees them.
pub struct Cpu<'a, 'b> {
    unicorn: &'a Unicorn<'b, State>,
    registers: &'a [i32],
    word_mask: u64,
}

impl Cpu<'_, '_> {
    pub fn read(&self, register: u8) -> u64 {
        self.wrap(self.unicorn.reg_read(self.registers[usize::from(register)]).expect("a register"))
    }

    /// N, Z, C and V, from the highest of four bits down.
    pub fn aarch64_flags(&self) -> u64 {
        self.unicorn.reg_read(RegisterARM64::NZCV).expect("a register") >> 28 & 15
    }

    pub fn wrap(&self, value: u64) -> u64 {
        value & self.word_mask
    }
}

pub trait Watcher {
    fn before(&mut self, cpu: &Cpu, address: u64);
}

/// Bytes below the frame that called the wipe.
#[derive(Clone, Copy, Default)]
pub struct StackUse {
    pub used: u64,
    pub wiped: u64,
    /// Above those: that frame and its callers'.
    pub frames: u64,
}

pub struct Run {
    pub result: u32,
    /// The final contents of each buffer.
    pub buffers: Vec<Vec<u8>>,
    /// The stack below the caller's frame, after the call.
    pub dead_stack: Vec<u8>,
    /// If the call wiped its stack and [`Machine::measure_wipes`] is on.
    pub stack_use: Option<StackUse>,
}

#[derive(Default)]
struct State {
    blocks: u64,
    /// The stack pointer and the lowest address written, when a wipe began.
    wipe: Option<(u64, u64)>,
}

pub struct Machine<'a> {
    pub image: &'a Image,
    unicorn: Unicorn<'a, State>,
    registers: Vec<i32>,
    convention: Convention,
    fresh_registers: Context,
    scratch: u64,
}

impl<'a> Machine<'a> {
    pub fn new(image: &'a Image) -> Result<Self> {
        let (arch, mode) = image.isa.unicorn();
        let mut unicorn = Unicorn::new_with_data(arch, mode, State::default())?;
        let scratch = load(&mut unicorn, image)?;
        match (image.isa, image.global_pointer) {
            // Turns the vector registers on.
            (Isa::Aarch64, _) => unicorn.reg_write(RegisterARM64::CPACR_EL1, 3 << 20)?,
            (Isa::RiscV32, Some(gp)) => unicorn.reg_write(RegisterRISCV::GP, gp)?,
            _ => {}
        }
        unicorn.add_block_hook(1, 0, |unicorn, _, _| {
            unicorn.get_data_mut().blocks += 1;
            if unicorn.get_data().blocks > MOST_BLOCKS {
                unicorn.emu_stop().expect("a running emulator");
            }
        })?;
        let (registers, convention) = (image.isa.registers(), image.isa.convention());
        let fresh_registers = unicorn.context_init()?;
        Ok(Self { image, unicorn, registers, convention, fresh_registers, scratch })
    }

    pub fn scratch(&self) -> Range<u64> {
        self.scratch..self.scratch + SCRATCH_BYTES
    }

    /// The caller's stack pointer.
    pub fn entry_stack(&self) -> u64 {
        self.scratch + STACK_BYTES - ARGUMENT_BYTES
    }

    /// Shows `watcher` every instruction from now on.
    pub fn watch<W: Watcher + 'a>(&mut self, watcher: W) -> Result<Rc<RefCell<W>>> {
        let (shared, registers) = (Rc::new(RefCell::new(watcher)), self.registers.clone());
        let (watcher, word_mask) = (shared.clone(), u64::MAX >> (64 - 8 * self.convention.word));
        self.unicorn.add_code_hook(1, 0, move |unicorn, address, _| {
            watcher
                .borrow_mut()
                .before(&Cpu { unicorn, registers: &registers, word_mask }, address);
        })?;
        Ok(shared)
    }

    pub fn measure_wipes(&mut self) -> Result<()> {
        let stack_pointer = self.registers[usize::from(self.convention.stack_pointer)];
        let bottom = self.scratch;
        for entry in self.image.entries(|name| name.contains("zeroize_stack")) {
            self.unicorn.add_code_hook(entry, entry, move |unicorn, _, _| {
                let stack = unicorn.mem_read_as_vec(bottom, STACK_BYTES as usize).expect("a stack");
                let top = unicorn.reg_read(stack_pointer).expect("a register");
                unicorn.get_data_mut().wipe = Some((top, bottom + untouched(&stack)));
            })?;
        }
        Ok(())
    }

    pub fn call(&mut self, function: &str, arguments: &[Argument]) -> Result<Run> {
        let locations = self.prepare(arguments)?;
        self.run(function, &locations)
    }

    /// Resets the registers and the stack, and passes `arguments`.
    pub fn prepare(&mut self, arguments: &[Argument]) -> Result<Vec<Location>> {
        let (word, end) = (self.convention.word, self.scratch().end);
        self.unicorn.context_restore(&self.fresh_registers)?;
        self.unicorn.mem_write(self.scratch, &[UNTOUCHED; STACK_BYTES as usize])?;
        *self.unicorn.get_data_mut() = State::default();

        let (mut free, mut slot) = (self.scratch + STACK_BYTES, self.entry_stack());
        let (mut registers, mut locations) = (self.convention.arguments.clone(), Vec::new());
        for argument in arguments {
            let (value, buffer) = match *argument {
                Argument::Value(value) => (value, None),
                Argument::Buffer(bytes) => {
                    let addresses = free..free + bytes.len() as u64;
                    ensure!(addresses.end <= end, "the buffers exceed {MOST_BUFFER_BYTES} bytes");
                    self.unicorn.mem_write(free, bytes)?;
                    free = addresses.end.next_multiple_of(16);
                    (addresses.start, Some(Location::Buffer(addresses)))
                }
            };
            let passed = if let Some(register) = registers.next() {
                self.write(register, value)?;
                Location::Register(register)
            } else {
                ensure!(slot < self.entry_stack() + ARGUMENT_BYTES, "too many arguments");
                self.unicorn.mem_write(slot, &value.to_le_bytes()[..word as usize])?;
                slot += word;
                Location::Stack(slot - word..slot)
            };
            locations.push(buffer.unwrap_or(passed));
        }
        Ok(locations)
    }

    /// Calls `function` with the arguments that [`Self::prepare`] has passed.
    pub fn run(&mut self, function: &str, locations: &[Location]) -> Result<Run> {
        let (thumb, exit) = (u64::from(self.image.isa == Isa::Thumb), self.scratch().end);
        let mut top = self.entry_stack();
        if let Some(link) = self.convention.link {
            self.write(link, exit | thumb)?;
        } else {
            top -= 8;
            self.unicorn.mem_write(top, &exit.to_le_bytes())?;
        }
        self.write(self.convention.stack_pointer, top)?;

        let stopped = self.unicorn.emu_start(self.image.address(function)? | thumb, exit, 0, 0);
        let (image, last) = (self.image, self.unicorn.reg_read(self.image.isa.program_counter())?);
        stopped.map_err(|error| anyhow!("{function}: {error:?} at {}", image.locate(last)))?;
        let has_returned = self.unicorn.get_data().blocks <= MOST_BLOCKS
            && self.read(self.convention.stack_pointer)? == self.entry_stack()
            && last == exit;
        ensure!(has_returned, "{function} did not return: it was at {}", image.locate(last));

        let bytes = |at: Range<u64>| self.unicorn.mem_read_as_vec(at.start, at.count());
        let dead_stack = bytes(self.scratch..top)?;
        let stack_use = self.unicorn.get_data().wipe.map(|(top, lowest)| StackUse {
            used: top.saturating_sub(lowest),
            wiped: top - self.scratch - untouched(&dead_stack),
            frames: self.entry_stack().saturating_sub(top),
        });
        let buffers = locations.iter().filter_map(Location::buffer).map(bytes);
        Ok(Run {
            result: self.read(self.convention.result)? as u32,
            buffers: buffers.collect::<Result<_, _>>()?,
            dead_stack,
            stack_use,
        })
    }

    fn read(&self, register: u8) -> Result<u64> {
        Ok(self.unicorn.reg_read(self.registers[usize::from(register)])?)
    }

    fn write(&mut self, register: u8, value: u64) -> Result<()> {
        Ok(self.unicorn.reg_write(self.registers[usize::from(register)], value)?)
    }
}

fn untouched(stack: &[u8]) -> u64 {
    let blocks = stack.chunks_exact(64).take_while(|&block| block == [UNTOUCHED; 64]).count();
    (64 * blocks + stack[64 * blocks..].iter().take_while(|&&byte| byte == UNTOUCHED).count())
        as u64
}

/// Maps the program, and scratch memory where the program has none. Returns the latter's address.
fn load(unicorn: &mut Unicorn<State>, image: &Image) -> Result<u64> {
    let pages = |bytes: &Range<u64>| bytes.start / PAGE..bytes.end.div_ceil(PAGE);
    let total: u128 = image.segments.iter().map(|it| pages(&it.addresses).count() as u128).sum();
    ensure!(total < 1 << 20, "the program needs more than 4 GiB");
    let used: BTreeSet<_> = image.segments.iter().flat_map(|it| pages(&it.addresses)).collect();
    for run in Vec::from_iter(used.iter().copied()).chunk_by(|page, next| page + 1 == *next) {
        unicorn.mem_map(run[0] * PAGE, run.len() as u64 * PAGE, Prot::ALL)?;
    }
    for segment in &image.segments {
        unicorn.mem_write(segment.addresses.start, &segment.bytes)?;
    }
    // A Cortex-M runs no code in the peripherals' space, from 0x4000_0000 on.
    let is_free = |&start: &u64| {
        used.range(pages(&(start - PAGE..start + SCRATCH_BYTES + PAGE))).next().is_none()
    };
    let scratch = (0x2800_0000..0x4000_0000).step_by(1 << 20).find(is_free);
    let scratch = scratch.context("the program leaves no room for a stack")?;
    unicorn.mem_map(scratch, SCRATCH_BYTES, Prot::READ | Prot::WRITE)?;
    unicorn.mem_map(scratch + SCRATCH_BYTES, PAGE, Prot::ALL)?;
    Ok(scratch)
}
