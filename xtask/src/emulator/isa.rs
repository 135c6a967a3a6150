//! What the emulator must know of each instruction set.

use anyhow::{Result, bail};
use std::ops::Range;
use unicorn_engine::{Arch, Mode, RegisterARM, RegisterARM64, RegisterRISCV, RegisterX86};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Isa {
    Thumb,
    RiscV32,
    Aarch64,
    X86_64,
}

/// The C calling convention. A register is an index into [`Isa::registers`].
pub struct Convention {
    pub arguments: Range<u8>,
    pub result: u8,
    pub stack_pointer: u8,
    /// `None` if the return address goes on the stack.
    pub link: Option<u8>,
    pub word: u64,
}

impl Isa {
    pub fn of(architecture: object::Architecture) -> Result<Self> {
        Ok(match architecture {
            object::Architecture::Arm => Self::Thumb,
            object::Architecture::Riscv32 => Self::RiscV32,
            object::Architecture::Aarch64 => Self::Aarch64,
            object::Architecture::X86_64 => Self::X86_64,
            other => bail!("cannot emulate {other:?}"),
        })
    }

    pub fn of_target(target: &str) -> Self {
        match () {
            () if target.starts_with("thumb") => Self::Thumb,
            () if target.starts_with("riscv32") => Self::RiscV32,
            () if target.starts_with("aarch64") => Self::Aarch64,
            () => Self::X86_64,
        }
    }

    pub fn unicorn(self) -> (Arch, Mode) {
        match self {
            Self::Thumb => (Arch::ARM, Mode::THUMB | Mode::MCLASS),
            Self::RiscV32 => (Arch::RISCV, Mode::RISCV32),
            Self::Aarch64 => (Arch::ARM64, Mode::LITTLE_ENDIAN),
            Self::X86_64 => (Arch::X86, Mode::MODE_64),
        }
    }

    /// Unicorn's names for the general registers, in the architecture's own order. On x86-64
    /// they are only those that a call needs.
    pub fn registers(self) -> Vec<i32> {
        let run = |first: i32, count: i32, rest: &[i32]| {
            (first..first + count).chain(rest.iter().copied()).collect()
        };
        use {RegisterARM as T, RegisterARM64 as A, RegisterX86 as X};
        match self {
            Self::Thumb => run(T::R0 as i32, 13, &[T::SP, T::LR, T::PC].map(|x| x as i32)),
            Self::RiscV32 => run(RegisterRISCV::X0 as i32, 32, &[]),
            Self::Aarch64 => run(A::X0 as i32, 29, &[A::X29, A::X30, A::SP].map(|x| x as i32)),
            Self::X86_64 => [X::RDI, X::RSI, X::RDX, X::RCX, X::R8, X::R9, X::RAX, X::RSP]
                .map(|x| x as i32)
                .into(),
        }
    }

    pub fn program_counter(self) -> i32 {
        match self {
            Self::Thumb => RegisterARM::PC as i32,
            Self::RiscV32 => RegisterRISCV::PC as i32,
            Self::Aarch64 => RegisterARM64::PC as i32,
            Self::X86_64 => RegisterX86::RIP as i32,
        }
    }

    pub fn convention(self) -> Convention {
        let (arguments, result, stack_pointer, link, word) = match self {
            Self::Thumb => (0..4, 0, 13, Some(14), 4),
            Self::RiscV32 => (10..18, 10, 2, Some(1), 4),
            Self::Aarch64 => (0..8, 0, 31, Some(30), 8),
            Self::X86_64 => (0..6, 6, 7, None, 8),
        };
        Convention { arguments, result, stack_pointer, link, word }
    }
}
