//! What the emulator must know of each instruction set.

use anyhow::{Result, bail};
use unicorn_engine::{Arch, Mode, RegisterARM, RegisterARM64, RegisterRISCV, RegisterX86};

#[derive(Clone, Copy, PartialEq)]
pub enum Isa {
    Thumb,
    RiscV32,
    Aarch64,
    X86_64,
}

/// The C calling convention.
pub struct Convention {
    pub arguments: Vec<i32>,
    pub result: i32,
    pub stack_pointer: i32,
    /// `None` if the return address goes on the stack.
    pub link: Option<i32>,
    pub word: usize,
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

    pub fn unicorn(self) -> (Arch, Mode) {
        match self {
            Self::Thumb => (Arch::ARM, Mode::THUMB | Mode::MCLASS),
            Self::RiscV32 => (Arch::RISCV, Mode::RISCV32),
            Self::Aarch64 => (Arch::ARM64, Mode::LITTLE_ENDIAN),
            Self::X86_64 => (Arch::X86, Mode::MODE_64),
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
        let run = |first: i32, count: i32| (first..first + count).collect::<Vec<_>>();
        let (arguments, result, stack_pointer, link, word) = match self {
            Self::Thumb => {
                let r0 = RegisterARM::R0 as i32;
                (run(r0, 4), r0, RegisterARM::SP as i32, Some(RegisterARM::LR as i32), 4)
            }
            Self::RiscV32 => {
                let a0 = RegisterRISCV::A0 as i32;
                (run(a0, 8), a0, RegisterRISCV::SP as i32, Some(RegisterRISCV::RA as i32), 4)
            }
            Self::Aarch64 => {
                let x0 = RegisterARM64::X0 as i32;
                (run(x0, 8), x0, RegisterARM64::SP as i32, Some(RegisterARM64::LR as i32), 8)
            }
            Self::X86_64 => {
                use RegisterX86 as X;
                let arguments =
                    [X::RDI, X::RSI, X::RDX, X::RCX, X::R8, X::R9].map(|register| register as i32);
                (arguments.into(), X::RAX as i32, X::RSP as i32, None, 8)
            }
        };
        Convention { arguments, result, stack_pointer, link, word }
    }

    /// Whether `code`, one whole instruction, is an integer division or remainder.
    pub fn divides(self, code: &[u8]) -> bool {
        let word = code.try_into().map_or(0, u32::from_le_bytes);
        match self {
            Self::Thumb => word & 0xf0f0_ffd0 == 0xf0f0_fb90,
            Self::RiscV32 => word & 0xfe00_407f == 0x0200_4033,
            Self::Aarch64 => word & 0x7fe0_f800 == 0x1ac0_0800,
            Self::X86_64 => {
                let prefixes =
                    code.iter().take_while(|byte| matches!(byte, 0x40..=0x4f | 0x66)).count();
                matches!(code[prefixes..], [0xf6 | 0xf7, operands, ..] if operands & 0x30 == 0x30)
            }
        }
    }

    /// If `code` starts with a Thumb `IT`, the number of instructions that it governs and the
    /// number of bytes that they and it take.
    pub fn predicated_block(self, code: &[u8]) -> Option<(u64, u64)> {
        let (Self::Thumb, &[condition, 0xbf, ..]) = (self, code) else { return None };
        let count =
            4u64.checked_sub(condition.trailing_zeros().into()).filter(|&count| count > 0)?;
        Some((
            count,
            (0..count).fold(2, |end, _| end + if code[end as usize + 1] >= 0xe8 { 4 } else { 2 }),
        ))
    }
}
