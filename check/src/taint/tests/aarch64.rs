use super::{assemble, cases, check, each};
use crate::taint::Leak::{Address, Branch, Division, Multiplication, SideEffect, Unknown};

const TARGET: &str = "aarch64-unknown-none";

/// `lanes` makes `v0` secret and leaves `v1` public. `testv N` branches on a vector register.
const PRELUDE: &str = "\
    .macro test r\n cbz \\r, 9f\n 9:\n .endm
    .macro on c\n b.\\c 9f\n 9:\n .endm
    .macro lanes\n dup v0.2d, x0\n .endm
    .macro testv n\n fmov x9, d\\n\n test x9\n .endm";

#[test]
fn rules() {
    #[rustfmt::skip]
    let cases = [
        each("add adds adc adcs sub subs sbc sbcs bic bics eon eor orn orr asr lsl lsr ror mul mneg smulh umulh",
            &["OP x4, x0, x1; test x4", "OP x4, x1, x0; test x4"], &["OP x0, x1, x3; test x0"]),
        each("adds subs adcs sbcs bics", &["OP x4, x0, x1; on eq"], &["cmp x0, #0; cmp x1, #0; OP x4, x1, x1; on hs"]),
        each("adc sbc", &["cmp x0, #0; OP x4, x1, x1; test x4"], &[]),
        each("mov mvn neg negs ngc cls clz rbit rev rev16 rev32", &["OP x1, x0; test x1"], &["OP x0, x1; test x0"]),
        each("sbfiz sbfx ubfiz ubfx", &["OP x1, x0, #2, #3; test x1"], &["OP x0, x1, #2, #3; test x0"]),
        each("bfi bfxil", &["OP x0, x1, #2, #3; test x0", "OP x1, x0, #2, #3; test x1"], &[]),
        each("madd msub", &["OP x4, x1, x1, x0; test x4"], &["OP x0, x1, x1, x1; test x0"]),
        each("csel csinc csinv csneg", &["cmp x0, #0; OP x4, x1, x3, eq; test x4", "cmp x1, #1; OP x4, x1, x0, eq; test x4"],
            &["cmp x1, #0; OP x0, x1, x3, eq; test x0"]),
        // With public flags, the condition decides which source counts.
        each("ne lo mi vc ls lt le", &["cmp x1, #1; csel x4, x0, x1, OP; test x4"], &["cmp x1, #1; csel x4, x1, x0, OP; test x4"]),
        each("eq hs pl vs hi ge gt", &["cmp x1, #1; csel x4, x1, x0, OP; test x4"], &["cmp x1, #1; csel x4, x0, x1, OP; test x4"]),
        each("eq hs pl vc ls ge le", &["cmp x1, x1; csel x4, x0, x1, OP; test x4"], &["cmp x1, x1; csel x4, x1, x0, OP; test x4"]),
        each("hi gt", &["cmp x3, #1; csel x4, x0, x1, OP; test x4"], &["cmp x3, #1; csel x4, x1, x0, OP; test x4"]),
        each("cset csetm", &["cmp x0, #0; OP x4, lo; test x4"], &["OP x0, lo; test x0"]),
        each("cmp cmn tst", &["OP x0, x3; on eq"], &["cmp x0, #0; OP x1, x3; on eq"]),
        each("ccmp ccmn", &["cmp x0, #0; OP x1, #0, #0, eq; on eq", "OP x0, #0, #0, eq; on eq"], &["OP x1, #0, #0, eq; on eq"]),
        each("ldr ldur ldrb ldrh ldrsb ldrsh", &["OP w1, [x2, #4]; test x1"], &["OP w0, [x3, #4]; test x0"]),
        each("str stur strb strh", &["OP w0, [x3, #8]; ldr x1, [x3, #8]; test x1"], &["OP w0, [x3, #4]; ldr x1, [x3, #8]; test x1"]),
        each("add sub and orr eor bic cmeq cmhi mul ushl sshl zip1 zip2 uzp1 uzp2 trn1 trn2",
            &["lanes; OP v2.16b, v1.16b, v0.16b; testv 2"], &["lanes; OP v0.16b, v1.16b, v1.16b; testv 0"]),
        each("bif bit bsl mla mls", &["lanes; OP v0.16b, v1.16b, v1.16b; testv 0"], &[]),
        each("sli sri ssra usra", &["lanes; OP v0.2d, v1.2d, #1; testv 0"], &[]),
        cases(Some(Branch), &["movk x0, #1; test x0", "tbz x0, #0, 1f; 1:", "lsr x0, x0, #8; add x30, x30, x0",
            "lsr x0, x0, #8; add x0, x30, x0; br x0", "and x1, x0, x3; test x1",
            "stp x1, x0, [sp, #-16]!; ldp x2, x3, [sp], #16; test x3",
            "mov w1, #-1; str x0, [x3]; add x3, x3, #8; ldr x1, [x3, w1, sxtw #3]; test x1",
            "ldr q0, [x2]; str q0, [x3]; ldrb w1, [x3, #15]; test x1", "lanes; mov v0.d[1], x1; testv 0",
            "lanes; orr v0.4s, #1; testv 0", "ld1 {v1.s}[1], [x2]; testv 1", "ld1r {v1.2d}, [x2]; testv 1",
            "str x0, [x3, #24]; ld2 {v1.2d, v2.2d}, [x3]; testv 2",
            "lanes; st2 {v0.4s, v1.4s}, [x3]; ldr w1, [x3, #24]; test x1",
            "lanes; st1 {v0.s}[1], [x3]; ldr w1, [x3]; test x1"]),
        cases(None, &["mov x0, #1; test x0", "and x0, x0, x1; test x0", "adrp x0, f0; test x0", "lanes; movi v0.2d, #0; testv 0",
            "stp x1, x0, [sp, #-16]!; ldp x2, x3, [sp], #16; test x2", "str xzr, [x2]; ldr x1, [x2]; test x1",
            "str x0, [x3]; ldr q0, [x3]; str q0, [x3, #16]; ldr x1, [x3, #24]; test x1",
            "lanes; ld2 {v0.2d, v1.2d}, [x3]; testv 0",
            "mov x9, x30; mov x30, x0; bl 1f; br x9; 1:"]),
        each("x0 w0 q0", &[], &["lanes; ldr OP, 1f; ret; .align 4; 1: .quad 0, 0"]),
        cases(None, &["ldr x0, =0x123456789abc; test x0; ret; .ltorg", "ldrsw x0, 1f; test x0; ret; 1: .word 0",
            "mrs x0, daif; msr daifset, #2; msr daif, x0; test x0", "prfm pldl1keep, [x2]",
            "ldaxr x1, [x3]; stlxr w0, x1, [x3]; test x0"]),
        cases(Some(Branch), &["cmp x0, #0; mrs x1, nzcv; cmp x3, #0; msr nzcv, x1; on eq", "ldar w1, [x2]; test x1",
            "ldxr x1, [x3]; stxr w1, x0, [x3]; ldrb w1, [x3, #7]; test x1", "stlr x0, [x3]; ldr x1, [x3]; test x1"]),
        cases(Some(SideEffect), &["msr tpidr_el0, x0"]),
        cases(Some(Address), &["prfm pldl1keep, [x3, x0]", "ldr x1, [x3, x0]", "add x3, x3, x0; stp x1, x1, [x3]"]),
        cases(Some(Division), &["udiv x1, x0, x3", "sdiv w1, w3, w0"]),
        each("ld2 st2", &["OP {v1.4s, v2.4s}, [x3], x0; test x3"], &["OP {v1.4s, v2.4s}, [x2], x1; test x2"]),
        cases(Some(Branch), &["ld1 {v1.16b}, [x2], x1; testv 1", "lanes; st1 {v0.16b}, [x3], x1; ldr x1, [x3]; test x1"]),
        cases(Some(Address), &["add x3, x3, x0; ld1 {v1.16b}, [x3], x1"]),
        cases(Some(Unknown), &["fadd d0, d0, d0"]),
    ].concat();
    check(&assemble("aarch64", TARGET, PRELUDE, "ret", &cases), "aarch64", &cases);
}

#[test]
fn wide_multiplications_leak_on_a55() {
    let wide = cases(Some(Multiplication), &["mul x1, x0, x3", "umulh x1, x3, x0"]);
    let cases = [wide, cases(None, &["mul w1, w0, w0", "madd x1, x3, x3, x0"])].concat();
    check(&assemble("a55", TARGET, PRELUDE, "ret", &cases), "A55", &cases);
}
