//! What an instruction does to secrets, in terms that are the same for every instruction set.

use std::fmt;

/// General registers from 0, vector registers from [`VECTOR`], then the flags and [`ZERO`].
pub type Register = u8;
pub const VECTOR: Register = 32;
/// Reads as a public zero, and drops what is written to it.
pub const ZERO: Register = 68;

/// A set of registers, a bit for each.
pub type Set = u128;
pub const N: Set = 1 << 64;
pub const Z: Set = 1 << 65;
pub const C: Set = 1 << 66;
pub const V: Set = 1 << 67;
pub const FLAGS: Set = N | Z | C | V;

pub fn set(registers: &[Register]) -> Set {
    registers.iter().fold(0, |set, register| set | 1 << register)
}

/// The flags that an Arm condition reads.
pub fn condition(name: &str) -> Option<Set> {
    Some(match name {
        "eq" | "ne" => Z,
        "hs" | "lo" | "cs" | "cc" => C,
        "mi" | "pl" => N,
        "vs" | "vc" => V,
        "hi" | "ls" => C | Z,
        "ge" | "lt" => N | V,
        "gt" | "le" => N | V | Z,
        _ => return None,
    })
}

/// For each value of the flags, whether an Arm condition holds.
pub fn truth_table(name: &str) -> u16 {
    let (n, z, c, v) = (0xff00, 0xf0f0, 0xcccc, 0xaaaa);
    let table: u16 = match name {
        "eq" | "ne" => z,
        "hs" | "lo" | "cs" | "cc" => c,
        "mi" | "pl" => n,
        "vs" | "vc" => v,
        "hi" | "ls" => c & !z,
        "ge" | "lt" => !(n ^ v),
        _ => !(n ^ v | z),
    };
    if matches!(name, "ne" | "lo" | "cc" | "pl" | "vc" | "ls" | "lt" | "le") {
        !table
    } else {
        table
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Leak {
    Branch,
    Address,
    Division,
    Multiplication,
    /// The tracker has no rule for the instruction, so it can promise nothing.
    Unknown,
}

impl fmt::Display for Leak {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Branch => "secret branch",
            Self::Address => "secret address",
            Self::Division => "secret division",
            Self::Multiplication => "secret multiplication",
            Self::Unknown => "unknown instruction",
        })
    }
}

/// How much of an index register counts.
#[derive(Clone, Copy)]
pub enum Extend {
    Whole,
    Unsigned32,
    Signed32,
}

/// The address `base + (index << shift) + offset`.
#[derive(Clone, Copy)]
pub struct Place {
    pub base: Register,
    pub index: Register,
    pub extend: Extend,
    pub shift: u8,
    pub offset: i64,
}

impl Place {
    pub fn at(base: Register, offset: i64) -> Self {
        Self { base, index: ZERO, extend: Extend::Whole, shift: 0, offset }
    }
}

#[derive(Clone, Copy)]
pub enum Step {
    /// All of `to` become secret if any of `from` is, and public otherwise.
    Mix {
        to: Set,
        from: Set,
    },
    /// Moves a register and keeps its bytes apart.
    Copy {
        to: Register,
        from: Register,
    },
    /// As `Mix` of `x` and `y`, but public if either is a public zero.
    And {
        to: Set,
        x: Register,
        y: Register,
    },
    /// aarch64's selects. With public `flags`, only the source that is chosen counts. Bit `nzcv`
    /// of `holds` is set if those values of the flags choose `yes`.
    Choose {
        to: Register,
        yes: Register,
        no: Register,
        flags: Set,
        holds: u16,
    },
    /// Fills the low `size` bytes of `to`, and clears the rest.
    Load {
        to: Register,
        place: Place,
        size: u8,
    },
    Store {
        from: Register,
        place: Place,
        size: u8,
    },
    /// The time taken, or the trace left, depends on `from` and on whether the instruction runs.
    Observe {
        leak: Leak,
        from: Set,
    },
    /// Thumb's `IT`: each of the next `count` instructions runs or not according to `flags`.
    Predicate {
        count: u8,
        flags: Set,
    },
}

pub fn mix(to: Set, from: Set) -> Step {
    Step::Mix { to, from }
}

pub fn observe(leak: Leak, from: Set) -> Step {
    Step::Observe { leak, from }
}

/// A load or store of `size` bytes for each of `registers`, from `place` upwards.
pub fn transfer(is_load: bool, registers: &[Register], place: Place, size: u8) -> Vec<Step> {
    let each = registers.iter().zip(0..).map(|(&register, i)| {
        let place = Place { offset: place.offset + i * i64::from(size), ..place };
        if is_load {
            Step::Load { to: register, place, size }
        } else {
            Step::Store { from: register, place, size }
        }
    });
    [observe(Leak::Address, set(&[place.base, place.index]))].into_iter().chain(each).collect()
}
