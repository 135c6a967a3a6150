//! Thumb, by the encoding tables in the Armv7-M Architecture Reference Manual.

use super::step::{Isa, Register, Step, ZERO, bits, read, signed};
use object::elf;

const SP: Register = 13;

pub const THUMB: Isa = Isa {
    stack_pointer: SP,
    frame_pointer: 7,
    decode,
    // `R_ARM_THM_PC22` is the old name of `R_ARM_THM_CALL`.
    calls: &[elf::R_ARM_THM_PC22, elf::R_ARM_THM_JUMP24, elf::R_ARM_THM_JUMP19],
    // 16 integer and 32 floating-point registers, and 8 words for status and alignment.
    saved_registers: 4 * (16 + 32 + 8),
};

/// An instruction reads the program counter as its own address plus this.
const AHEAD: i64 = 4;

fn decode(code: &[u8], offset: usize) -> Option<(Step, usize)> {
    let first = read(code, offset, 2)?;
    Some(match first {
        // `LDR` of a constant, which is how Cortex-M0 gets the size of a large frame.
        0x4800..=0x4fff => {
            let place = ((offset + AHEAD as usize) & !3) + 4 * bits(first, 7, 0) as usize;
            let amount = read(code, place, 4)?.cast_signed().into();
            (Step::Add { to: bits(first, 10, 8), from: ZERO, amount }, 2)
        }
        ..0xe800 => (narrow(first), 2),
        _ => (wide(first << 16 | read(code, offset + 2, 2)?), 4),
    })
}

fn add(to: Register, from: Register, is_up: bool, size: u32) -> Step {
    Step::Add { to, from, amount: if is_up { size.into() } else { -i64::from(size) } }
}

fn jump(halfwords: i64, is_call: bool) -> Step {
    Step::Jump { distance: AHEAD + 2 * halfwords, is_call }
}

fn narrow(word: u32) -> Step {
    let field = |high, low| bits(word, high, low);
    let (any_to, any_from) = (field(7, 7) << 3 | field(2, 0), field(6, 3));
    match word {
        // `ADDS` and `SUBS` of a constant, with two registers and with one.
        0x1c00..=0x1fff => add(field(2, 0), field(5, 3), field(9, 9) == 0, field(8, 6)),
        0x3000..=0x3fff => add(field(10, 8), field(10, 8), field(11, 11) == 0, field(7, 0)),
        // `ADD` and `MOV` on any registers.
        0x4400..=0x44ff if any_to == SP => Step::AddRegister { from: any_from, factor: 1 },
        0x4600..=0x46ff => add(any_to, any_from, true, 0),
        // `ADD` of SP and a constant into a register, then `ADD` and `SUB` on SP itself.
        0xa800..=0xafff => add(field(10, 8), SP, true, 4 * field(7, 0)),
        0xb000..=0xb0ff => add(SP, SP, field(7, 7) == 0, 4 * field(6, 0)),
        // `PUSH` and `POP`.
        0xb400..=0xb5ff | 0xbc00..=0xbdff => {
            add(SP, SP, field(11, 11) == 1, 4 * field(8, 0).count_ones())
        }
        // `B`, with a condition and without.
        0xd000..=0xddff => jump(signed(word, &[(7, 0)]), false),
        0xe000..=0xe7ff => jump(signed(word, &[(10, 0)]), false),
        _ => Step::Other,
    }
}

/// `word` has the first halfword in its upper half.
fn wide(word: u32) -> Step {
    let field = |high, low| bits(word, high, low);
    let has = |bit| field(bit, bit) == 1;
    let (base, loaded, to) = (field(19, 16), field(15, 12), field(11, 8));
    let writes_back = base == SP && has(21);
    match field(31, 16) {
        // `LDM` and `STM`, which include `PUSH` and `POP`.
        0xe800..=0xe9ff if writes_back && !has(22) => {
            add(SP, SP, has(23), 4 * field(15, 0).count_ones())
        }
        // `LDRD` and `STRD`, then `VPUSH` and `VPOP`, then other coprocessors' transfers.
        0xe800..=0xe9ff if writes_back => add(SP, SP, has(23), 4 * field(7, 0)),
        0xec00..=0xedff if writes_back && field(11, 9) == 0b101 => {
            add(SP, SP, has(23), 4 * field(7, 0))
        }
        0xec00..=0xedff | 0xfc00..=0xfdff => Step::unknown_if(writes_back),
        0xf000..=0xf7ff if has(15) => control(word),
        0xf000..=0xf7ff => with_constant(word),
        // Arithmetic on registers.
        0xea00..=0xebff | 0xfa00..=0xfbff => Step::unknown_if(to == SP),
        // A single load or store, which may write its address back.
        0xf800..=0xf9ff if has(20) && loaded == SP => Step::Unknown,
        0xf800..=0xf9ff if base == SP && !has(23) && has(11) && has(8) => {
            add(SP, SP, has(9), field(7, 0))
        }
        _ => Step::Other,
    }
}

/// Arithmetic with a constant.
fn with_constant(word: u32) -> Step {
    let field = |high, low| bits(word, high, low);
    let (from, to) = (field(19, 16), field(11, 8));
    let constant = field(26, 26) << 11 | field(14, 12) << 8 | field(7, 0);
    let is_up = field(23, 23) == 0;
    match (field(25, 21), constant) {
        // `ADDW` and `SUBW`, then `ADD.W` and `SUB.W`, whose greater constants are rotated bytes.
        (0b10000 | 0b10101, _) | (0b01000 | 0b01101, ..0x100) => add(to, from, is_up, constant),
        (0b01000 | 0b01101, 0x400..) => {
            add(to, from, is_up, (0x80 | constant & 0x7f).rotate_right(constant >> 7))
        }
        _ => Step::unknown_if(to == SP),
    }
}

/// Jumps, calls and system instructions.
fn control(word: u32) -> Step {
    let field = |high, low| bits(word, high, low);
    match (field(14, 14), field(12, 12)) {
        // `MSR` can set a stack pointer or switch to another, unless it writes only the flags, as
        // it does where two carry chains cross. The others here are `MRS`, hints and barriers.
        (0, 0) if field(25, 23) == 0b111 => match field(26, 21) {
            0b01_1100 => Step::unknown_if(field(9, 0) != 0),
            0b01_1111 => Step::unknown_if(field(11, 8) == SP),
            _ => Step::Other,
        },
        (0, 0) => jump(signed(word, &[(26, 26), (11, 11), (13, 13), (21, 16), (10, 0)]), false),
        (link, 1) => {
            // Two bits of the distance are stored inverted if it is positive.
            let word = if field(26, 26) == 0 { word ^ (1 << 13 | 1 << 11) } else { word };
            jump(signed(word, &[(26, 26), (13, 13), (11, 11), (25, 16), (10, 0)]), link == 1)
        }
        _ => Step::Unknown,
    }
}
