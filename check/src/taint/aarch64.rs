//! The rules for aarch64, with the integer vector instructions that compilers use.

use super::step::{
    C, FLAGS, Leak, Place, Register, Step, TEMPORARY, VECTOR, ZERO, call, condition, mix, observe,
    set, system, transfer, truth_table, update,
};
use super::text::{Text, among, number, numbered};

const LINK: Register = 30;
const SP: Register = 31;

/// The first operand is only written, unless it is one lane of a vector.
const PLAIN: &str = "adc add adr adrp and asr bic cls clz eon eor extr lsl lsr mov movn movz mvn \
    neg ngc orn orr rbit rev rev16 rev32 rev64 ror sbc sbfiz sbfx sub sxtb sxth sxtw ubfiz ubfx \
    uxtb uxth madd mneg msub mul smaddl smnegl smsubl smulh smull umaddl umnegl umsubl umulh umull \
    abs addp addv cmeq cmge cmgt cmhi cmhs cmle cmlt cmtst cnt dup ext fmov movi mvni shl shll shll2 \
    shrn smov smull2 sshl sshll sshll2 sshr saddl saddl2 saddw saddw2 ssubl ssubl2 ssubw ssubw2 tbl \
    trn1 trn2 uaddl uaddl2 uaddlv uaddw uaddw2 umaxv uminv umov umull2 ushl ushll ushll2 ushr usubl \
    usubl2 usubw usubw2 uzp1 uzp2 xtn zip1 zip2 addhn";
/// The first operand is a source too.
const INSERTS: &str = "bfc bfi bfxil movk bif bit bsl ins mla mls shrn2 sli smlal smlal2 smlsl \
    smlsl2 sri ssra umlal umlal2 umlsl umlsl2 usra xtn2 addhn2";
/// The last operand is a condition.
const SELECTS: &str = "cinc cinv cneg csel cset csetm csinc csinv csneg";
const SETS_FLAGS: &str = "adcs adds ands bics negs ngcs sbcs subs";
const COMPARES: &str = "cmn cmp tst ccmn ccmp";

fn register(name: &str) -> Option<Register> {
    match name {
        "xzr" | "wzr" => Some(ZERO),
        "sp" | "wsp" => Some(SP),
        "fp" => Some(29),
        "lr" => Some(LINK),
        _ => numbered(name, "xw").or_else(|| Some(VECTOR + numbered(name, "vqdshb")?)),
    }
}

pub fn steps(line: &str, slow_long_multiply: bool) -> Option<Vec<Step>> {
    let text = Text::new(line, register);
    control(&text)
        .or_else(|| memory(&text))
        .or_else(|| strided(line))
        .or_else(|| compute(&text, slow_long_multiply))
}

fn control(text: &Text) -> Option<Vec<Step>> {
    Some(match text.mnemonic {
        "nop" | "dmb" | "dsb" | "isb" | "csdb" | "bti" | "paciasp" | "autiasp" | "clrex" => vec![],
        "prfm" | "prfum" => vec![observe(Leak::Address, text.all())],
        "mrs" if text.operands[1] == "nzcv" => vec![mix(text.all(), FLAGS)],
        "msr" if text.operands[0] == "nzcv" => vec![mix(FLAGS, text.all())],
        "mrs" => system(set(&text.registers_in(&text.operands[..1])), 0),
        "msr" => system(0, set(&text.registers_in(&text.operands[1..]))),
        "b" | "br" | "cbz" | "cbnz" | "tbz" | "tbnz" => vec![observe(Leak::Branch, text.all())],
        "bl" | "blr" => call(text.all(), LINK),
        "ret" => vec![observe(Leak::Branch, text.all() | 1 << LINK)],
        name => vec![observe(Leak::Branch, condition(name.strip_prefix("b.")?)?)],
    })
}

fn memory(text: &Text) -> Option<Vec<Step>> {
    let (name, (operands, place)) = (text.mnemonic, text.arm_access().or_else(|| literal(text))?);
    let (is_load, registers) = (name.starts_with("ld"), text.registers_in(operands));
    if among(name, "ld1 ld1r ld2 ld3 ld4 st1 st2 st3 st4") {
        return structures(name, operands[0], &registers, place);
    }
    let stems = "ldur stur ldr str ldp stp ldar stlr ldxr stxr ldaxr stlxr";
    let (stem, suffix) =
        stems.split(' ').find_map(|stem| Some((stem, name.strip_prefix(stem)?)))?;
    let size = match suffix {
        "b" | "sb" => 1,
        "h" | "sh" => 2,
        "sw" => 4,
        "" => [1, 2, 4, 4, 8, 8, 16]["bhswdxq".find(&operands.last()?[..1])?],
        _ => return None,
    };
    if let (true, &[status, value]) = (among(stem, "stxr stlxr"), &registers[..]) {
        return Some([update(value, place, size), vec![mix(1 << status, 0)]].concat());
    }
    let mut steps = transfer(is_load, &registers, place, size);
    if suffix.starts_with('s') {
        steps.extend(registers.iter().map(|register| mix(1 << register, 1 << register)));
    }
    Some(steps)
}

/// A transfer such as `ld1 {v0.16b}, [x0], x1`, which afterwards adds a register to its base.
fn strided(line: &str) -> Option<Vec<Step>> {
    let (access, stride) = line.rsplit_once(", ")?;
    let (access, stride) = (Text::new(access, register), register(stride)?);
    let base = access.arm_access()?.1.base;
    Some([memory(&access)?, vec![mix(1 << base, set(&[base, stride]))]].concat())
}

/// The register and the address of a load such as `ldr x0, #0x1234`, which is relative to the code.
fn literal<'a>(text: &'a Text) -> Option<(&'a [&'a str], Place)> {
    let [_, address] = text.operands[..] else { return None };
    let address =
        number(address.trim_start_matches('#')).filter(|_| text.mnemonic.starts_with("ldr"))?;
    Some((&text.operands[..1], Place::at(ZERO, address)))
}

/// Transfers that spread bytes over lanes, such as `ld2 {v0.2d, v1.2d}, [x0]` and
/// `st1 {v0.s}[1], [x0]`. One secret byte makes all that is written secret.
fn structures(name: &str, list: &str, vectors: &[Register], place: Place) -> Option<Vec<Step>> {
    let between = &TEMPORARY[..vectors.len()];
    let (shapes, lane) = list.split_once('}')?;
    let shape = shapes.trim_end().rsplit('.').next()?;
    let (lanes, element) = shape.split_at(shape.len() - 1);
    let lanes: u8 = if name == "ld1r" || lanes.is_empty() { 1 } else { lanes.parse().ok()? };
    let mut steps =
        transfer(name.starts_with("ld"), between, place, lanes << "bhsd".find(element)?);
    if name.starts_with("ld") {
        let kept = if lane.is_empty() { 0 } else { set(vectors) };
        steps.push(mix(set(vectors), set(between) | kept));
    } else {
        steps.insert(0, mix(set(between), set(vectors)));
    }
    Some(steps)
}

fn compute(text: &Text, slow_long_multiply: bool) -> Option<Vec<Step>> {
    let (name, registers) = (text.mnemonic, text.registers());
    let (first, last) = (*text.operands.first()?, *text.operands.last()?);
    let (&to, rest) = registers.split_first()?;
    let flags = match name {
        _ if among(name, SELECTS) || among(name, "ccmn ccmp") => condition(last)?,
        _ if among(name, "adc adcs ngc ngcs sbc sbcs") => C,
        _ => 0,
    };
    if among(name, COMPARES) {
        return Some(vec![mix(FLAGS, text.all() | flags)]);
    }
    if ![PLAIN, INSERTS, SELECTS, SETS_FLAGS, "udiv sdiv"].iter().any(|list| among(name, list)) {
        return None;
    }
    // `orr v0.4s, #1` changes its operand in place.
    let in_place = among(name, "orr bic") && rest.is_empty();
    let reads_first = among(name, INSERTS) || first.contains('[') || in_place;
    let from = flags | if reads_first { text.all() } else { set(rest) };
    let written = 1 << to | if among(name, SETS_FLAGS) { FLAGS } else { 0 };

    let is_long = first.starts_with('x') && among(name, "madd mneg msub mul smulh umulh");
    Some(match (name, rest) {
        ("udiv" | "sdiv", _) => vec![observe(Leak::Division, from), mix(written, from)],
        _ if is_long && slow_long_multiply => {
            vec![observe(Leak::Multiplication, set(&rest[..2])), mix(written, from)]
        }
        (_, &[yes, no]) if among(name, SELECTS) => {
            vec![Step::Choose { to, yes, no, flags, holds: truth_table(last) }]
        }
        ("mov", &[from]) if !reads_first && !last.contains('[') => vec![Step::Copy { to, from }],
        ("and" | "ands", &[x, y]) if to < VECTOR || to == ZERO => {
            vec![Step::And { to: written, x, y }]
        }
        _ => vec![mix(written, from)],
    })
}
