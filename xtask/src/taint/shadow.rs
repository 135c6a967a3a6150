//! Which bytes of the registers and of memory are secret, and what each step does to that.

use super::step::{Extend, Leak, Place, Register, Set, Step, ZERO};
use crate::emulator::Cpu;
use std::collections::HashSet;
use std::ops::Range;

pub struct Shadow {
    secret: Set,
    /// The secret registers of which only `bytes` are secret, a bit for each byte.
    partly: Set,
    bytes: [u16; Set::BITS as usize],
    /// The call's stack and buffers, from `near_start` on. Other memory is rarely written.
    near: Vec<bool>,
    near_start: u64,
    far: HashSet<u64>,
    pub has_loaded_a_secret: bool,
}

impl Shadow {
    /// Everything is public.
    pub fn new(near: Range<u64>) -> Self {
        Self {
            secret: 0,
            partly: 0,
            bytes: [0; Set::BITS as usize],
            near: vec![false; (near.end - near.start) as usize],
            near_start: near.start,
            far: HashSet::new(),
            has_loaded_a_secret: false,
        }
    }

    pub fn any(&self, registers: Set) -> bool {
        self.secret & registers != 0
    }

    pub fn mark(&mut self, registers: Set, is_secret: bool) {
        self.partly &= !registers;
        self.secret =
            self.secret & !registers | if is_secret { registers & !(1 << ZERO) } else { 0 };
    }

    pub fn byte(&self, address: u64) -> bool {
        let near = self.near.get(address.wrapping_sub(self.near_start) as usize);
        near.copied().unwrap_or_else(|| !self.far.is_empty() && self.far.contains(&address))
    }

    pub fn mark_byte(&mut self, address: u64, is_secret: bool) {
        match self.near.get_mut(address.wrapping_sub(self.near_start) as usize) {
            Some(byte) => *byte = is_secret,
            None if is_secret => _ = self.far.insert(address),
            None => _ = self.far.remove(&address),
        }
    }

    fn bytes_of(&self, register: Register) -> u16 {
        match () {
            () if self.partly >> register & 1 != 0 => self.bytes[usize::from(register)],
            () if self.any(1 << register) => u16::MAX,
            () => 0,
        }
    }

    fn set_bytes(&mut self, register: Register, bytes: u16) {
        self.mark(1 << register, bytes != 0);
        self.partly |= self.secret & 1 << register;
        self.bytes[usize::from(register)] = bytes;
    }

    /// Takes a step of the instruction that `cpu` is about to run.
    #[inline]
    pub fn apply(&mut self, step: &Step, cpu: &Cpu) -> Option<Leak> {
        match *step {
            Step::Mix { to, from } => self.mark(to, self.any(from)),
            Step::Copy { to, from } => self.set_bytes(to, self.bytes_of(from)),
            Step::And { to, x, y } => {
                let clears =
                    |register: Register| !self.any(1 << register) && value(cpu, register) == 0;
                self.mark(to, self.any(1 << x | 1 << y) && !clears(x) && !clears(y));
            }
            Step::Choose { to, yes, no, flags, holds } => {
                let chosen = if holds >> cpu.aarch64_flags() & 1 != 0 { yes } else { no };
                self.mark(1 << to, self.any(flags | 1 << chosen));
            }
            Step::Load { to, place, size } => {
                let start = address(cpu, place);
                let bytes =
                    (0..size).map(|i| u16::from(self.byte(start + u64::from(i))) << i).sum();
                self.has_loaded_a_secret |= bytes != 0;
                self.set_bytes(to, bytes);
            }
            Step::Store { from, place, size } => {
                let (start, bytes) = (address(cpu, place), self.bytes_of(from));
                (0..size).for_each(|i| self.mark_byte(start + u64::from(i), bytes >> i & 1 != 0));
            }
            Step::Observe { leak, from } => {
                return (leak == Leak::Unknown || self.any(from)).then_some(leak);
            }
            Step::Predicate { .. } => {}
        }
        None
    }

    /// Takes a step of an instruction that runs or not according to a secret. That is a select
    /// if it only changes registers, and a leak if anything about it can be observed.
    pub fn select(&mut self, step: &Step) -> Option<Leak> {
        match *step {
            Step::Mix { to, .. } | Step::And { to, .. } => self.mark(to, true),
            Step::Copy { to, .. } | Step::Choose { to, .. } | Step::Load { to, .. } => {
                self.mark(1 << to, true)
            }
            Step::Store { .. } => return Some(Leak::Address),
            Step::Observe { leak, .. } => return Some(leak),
            Step::Predicate { .. } => return Some(Leak::Unknown),
        }
        None
    }
}

fn value(cpu: &Cpu, register: Register) -> u64 {
    if register == ZERO { 0 } else { cpu.read(register) }
}

fn address(cpu: &Cpu, Place { base, index, extend, shift, offset }: Place) -> u64 {
    let index = match (value(cpu, index), extend) {
        (index, Extend::Whole) => index,
        (index, Extend::Unsigned32) => index as u32 as u64,
        (index, Extend::Signed32) => index as i32 as u64,
    };
    cpu.wrap(value(cpu, base).wrapping_add(index << shift).wrapping_add_signed(offset))
}
