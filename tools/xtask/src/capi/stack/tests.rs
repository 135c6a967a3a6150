//! The decoders on an assembler's encodings, and the whole bound on small objects.

use super::step::{Isa, Step, ZERO};
use super::{Stack, aarch64, fit_wipes, riscv, thumb};
use crate::shell::{output, tool};
use std::{env, fs, process};

const fn add(to: u32, from: u32, amount: i64) -> Step {
    Step::Add { to, from, amount }
}

const fn back(bytes: i64, is_call: bool) -> Step {
    Step::Jump { distance: -bytes, is_call }
}

/// `halves` puts the two halfwords of a long instruction in the order of memory.
fn assert_steps(isa: &Isa, halves: fn(u32) -> u32, cases: &[(&str, u32, Step)]) {
    for &(text, word, step) in cases {
        let (code, len) = if word >> 16 == 0 { (word, 2) } else { (halves(word), 4) };
        assert_eq!((isa.decode)(&code.to_le_bytes(), 0), Some((step, len)), "{text}");
    }
}

#[test]
fn thumb_steps() {
    let sp = |amount| add(13, 13, amount);
    let cases = [
        ("push {r4-r7, lr}", 0xb5f0, sp(-20)),
        ("pop {r4-r7, pc}", 0xbdf0, sp(20)),
        ("push.w {r8-r11}", 0xe92d_0f00, sp(-16)),
        ("pop.w {r8-r11}", 0xe8bd_0f00, sp(16)),
        ("str r11, [sp, #-4]!", 0xf84d_bd04, sp(-4)),
        ("ldr r11, [sp], #4", 0xf85d_bb04, sp(4)),
        ("strd r0, r1, [sp, #-16]!", 0xe96d_0104, sp(-16)),
        ("vpush {d8-d9}", 0xed2d_8b04, sp(-16)),
        ("sub sp, #508", 0xb0ff, sp(-508)),
        ("add sp, #16", 0xb004, sp(16)),
        ("sub.w sp, sp, #1000", 0xf5ad_7d7a, sp(-1000)),
        ("sub.w sp, sp, #200", 0xf1ad_0dc8, sp(-200)),
        ("subw sp, sp, #4095", 0xf6ad_7dff, sp(-4095)),
        ("add.w sp, sp, #0x10000", 0xf50d_3d80, sp(0x10000)),
        ("add r7, sp, #12", 0xaf03, add(7, 13, 12)),
        ("subs r6, r7, #7", 0x1ffe, add(6, 7, -7)),
        ("subs r6, #9", 0x3e09, add(6, 6, -9)),
        ("mov sp, r6", 0x46b5, add(13, 6, 0)),
        ("add sp, r6", 0x44b5, Step::AddRegister { from: 6, factor: 1 }),
        ("sub.w sp, sp, r0", 0xebad_0d00, Step::Unknown),
        ("ldr.w sp, [r0]", 0xf8d0_d000, Step::Unknown),
        ("msr msp, r0", 0xf380_8808, Step::Unknown),
        ("msr control, r0", 0xf380_8814, Step::Unknown),
        ("mrs sp, apsr", 0xf3ef_8d00, Step::Unknown),
        ("msr apsr_nzcvq, r5", 0xf385_8800, Step::Other),
        ("mrs r11, apsr", 0xf3ef_8b00, Step::Other),
        ("str r0, [sp, #8]", 0x9002, Step::Other),
        ("strd r0, r1, [sp, #8]", 0xe9cd_0102, Step::Other),
        ("ldr.w r8, [sp, #2304]", 0xf8dd_8900, Step::Other),
        ("ldr r0, [r1], #4", 0xf851_0b04, Step::Other),
        ("bne", 0xd1ac, back(164, false)),
        ("bne.w", 0xf47e_8ee4, back(0x4_1234, false)),
        ("b.w", 0xf7ae_bee4, back(0x5_1234, false)),
        ("bl", 0xf7ae_f6e4, back(0x45_1234, true)),
    ];
    assert_steps(&thumb::THUMB, |word| word.rotate_left(16), &cases);
}

#[test]
fn risc_v_steps() {
    let sp = |amount| add(2, 2, amount);
    let cases = [
        ("addi sp, sp, -16", 0x1141, sp(-16)),
        ("addi sp, sp, -496", 0x7141, sp(-496)),
        ("addi sp, sp, 336", 0x6171, sp(336)),
        ("addi sp, sp, -2032", 0x8101_0113, sp(-2032)),
        ("addi s0, sp, 684", 0x1560, add(8, 2, 684)),
        ("lui a0, 1", 0x6505, add(10, ZERO, 1 << 12)),
        ("lui a0, 40", 0x0002_8537, add(10, ZERO, 40 << 12)),
        ("addiw a0, a0, -16", 0x3541, add(10, 10, -16)),
        ("li a0, 2000", 0x7d00_0513, add(10, ZERO, 2000)),
        ("li a0, -3", 0x5575, add(10, ZERO, -3)),
        ("sub sp, sp, a0", 0x40a1_0133, Step::AddRegister { from: 10, factor: -1 }),
        ("add sp, sp, a0", 0x912a, Step::AddRegister { from: 10, factor: 1 }),
        ("slli a1, a1, 8", 0x05a2, Step::ShiftLeft { to: 11, from: 11, bits: 8 }),
        ("slli a1, a2, 8", 0x0086_1593, Step::ShiftLeft { to: 11, from: 12, bits: 8 }),
        ("bseti a0, zero, 11", 0x28b0_1513, add(10, ZERO, 1 << 11)),
        ("sh3add sp, a0, sp", 0x2025_6133, Step::AddRegister { from: 10, factor: 8 }),
        ("mv sp, s0", 0x8122, add(2, 8, 0)),
        ("andi sp, sp, -64", 0xfc01_7113, Step::Unknown),
        ("ld sp, 0(sp)", 0x6102, Step::Unknown),
        ("sd ra, 8(sp)", 0xe406, Step::Other),
        ("sd ra, 1026(sp)", 0x4011_3123, Step::Other),
        ("andn a0, a1, a2", 0x40c5_f533, Step::Other),
        ("j", 0xb2f1, back(1588, false)),
        ("beqz a0", 0xdd31, back(164, false)),
        ("bltu a0, a1", 0xdcb5_6663, back(2612, false)),
        ("jal", 0xdccf_e0ef, back(6708, true)),
    ];
    assert_steps(&riscv::RV64, |word| word, &cases);
    assert_steps(&riscv::RV32, |word| word, &[("jal", 0x32f1, back(1588, true))]);
}

#[test]
fn aarch64_steps() {
    let sp = |amount| add(31, 31, amount);
    let cases = [
        ("sub sp, sp, #48", 0xd100_c3ff, sp(-48)),
        ("add sp, sp, #2, lsl #12", 0x9140_0bff, sp(2 << 12)),
        ("add x29, sp, #16", 0x9100_43fd, add(29, 31, 16)),
        ("mov sp, x29", 0x9100_03bf, add(31, 29, 0)),
        ("stp x29, x30, [sp, #-96]!", 0xa9ba_7bfd, sp(-96)),
        ("ldp d8, d9, [sp], #16", 0x6cc1_27e8, sp(16)),
        ("stp q0, q1, [sp, #-64]!", 0xadbe_07e0, sp(-64)),
        ("str x30, [sp, #-16]!", 0xf81f_0ffe, sp(-16)),
        ("and sp, x9, #-64", 0x927a_e53f, Step::Unknown),
        ("sub sp, sp, x9", 0xcb29_63ff, Step::Unknown),
        ("st1 {v0.2d}, [sp], #16", 0x4c9f_7fe0, Step::Unknown),
        ("addvl sp, sp, #-1", 0x043f_57ff, Step::Unknown),
        ("cmp x0, #3", 0xf100_0c1f, Step::Other),
        ("tst x0, #1", 0xf240_001f, Step::Other),
        ("cmp sp, x9", 0xeb29_63ff, Step::Other),
        ("stp x0, x1, [sp, #16]", 0xa901_07e0, Step::Other),
        ("str x0, [x1], #8", 0xf800_8420, Step::Other),
        ("b", 0x17ff_ffd7, back(164, false)),
        ("bl", 0x97ee_bb73, back(0x45_1234, true)),
        ("b.ne", 0x54ff_fae1, back(164, false)),
        ("cbz x0", 0xb4ff_fae0, back(164, false)),
        ("tbnz x0, #3", 0x371f_fae0, back(164, false)),
    ];
    assert_steps(&aarch64::AARCH64, |word| word, &cases);
}

/// The length that a wipe has before it is fitted, as no other bytes of the object spell it.
const FIRST_LENGTH: u32 = 0x7_6540;

/// Fits the wipe of a function with a frame of 8 bytes, which calls `work`, which may call `inner`.
/// Returns its stack, and the length that the object then has for its wipe.
fn fit(name: &str, work: &str, inner: &str) -> (Stack, u32) {
    let mut text = format!(
        ".syntax unified; .thumb\n\
         .section .rodata.length; .ascii \"here\"; qed_ct_f_wipe: .word {FIRST_LENGTH}\n\
         .section .rodata.table; table: .word inner\n"
    );
    let entry = "push {r4, lr}; bl work; bl zeroize_stack_by_length; pop {r4, pc}";
    for (name, body) in [
        ("qed_ct_f", entry),
        ("work", work),
        ("inner", inner),
        ("zeroize_stack_by_length", "bx lr"),
    ] {
        text += &format!(".section .text.{name}; .type {name}, %function\n{name}: {body}\n");
    }
    let source = env::temp_dir().join(format!("qed-ct-{}-{name}.s", process::id()));
    let path = source.with_extension("o");
    fs::write(&source, text).unwrap();
    let mut gcc = tool("arm-none-eabi-gcc", "gcc-arm-none-eabi").unwrap();
    output(gcc.args(["-mcpu=cortex-m4", "-c"]).arg(&source).arg("-o").arg(&path)).unwrap();
    let mut object = fs::read(&path).unwrap();
    [source, path].iter().for_each(|file| fs::remove_file(file).unwrap());

    let stack = fit_wipes(&mut object, &["qed_ct_f".into()].into()).unwrap().pop_first().unwrap().1;
    let place = object.windows(4).position(|bytes| bytes == b"here").unwrap() + 4;
    (stack, u32::from_le_bytes(*object[place..].first_chunk().unwrap()))
}

#[test]
fn a_wipe_covers_the_deepest_chain_and_an_interrupt() {
    let leaf = "sub sp, #64; add sp, #64; bx lr";
    for (work, inner, depth) in [
        ("bx lr", leaf, 0),
        ("push {r4-r10, lr}; 1: bl inner; bl inner; bne 1b; pop {r4-r10, pc}", leaf, 96),
        ("push {r4, lr}; pop {r4, pc}", leaf, 32),
        // A large frame as Cortex-M0 makes it, with constants that look like pushes.
        (
            "push {r4-r7}; add r7, sp, #8; ldr.n r6, 1f; add sp, r6; subs r6, r7, #7; subs r6, #1; \
             mov sp, r6; pop {r4-r7}; bx lr; .align 2; 1: .word -4080, 0xb5f0b5f0",
            leaf,
            4096,
        ),
        // `inner` leaves its frame to `work`, and counts again as a callee.
        ("bl inner; add sp, #64; bx r4", "sub sp, #64; bx lr", 128),
    ] {
        let spare = thumb::THUMB.saved_registers;
        let expected = Stack { bytes: 8 + depth + spare, spare: Ok(spare) };
        assert_eq!(fit("bounded", work, inner), (expected, (depth + spare) as u32), "{work}");
    }
}

#[test]
fn what_has_no_bound_keeps_its_wipe_and_says_why() {
    for (work, inner, reason) in [
        ("bl inner", "bl work", "work is recursive"),
        ("1: push {lr}; it eq; popeq {pc}; bl 1b", "", "more stack each time round"),
        ("1: sub sp, #256; cmp sp, r0; bne 1b", "", "more stack each time round"),
        ("bl inner", "mov r1, sp; subs r1, r1, r0; mov sp, r1", "inner moves the stack pointer"),
        ("ldr.n r6, =-4080; lsls r6, r0; add sp, r6; .ltorg", "", "by an unknown amount"),
        ("add r7, sp, #0; sub.w r4, r7, #64; mov sp, r4", "", "by an unknown amount"),
        ("ldr r0, =inner; blx r0; .ltorg", "bx lr", "address of a function"),
        ("ldr r0, =table; ldr r0, [r0]; blx r0; .ltorg", "bx lr", "address of a function"),
        ("bl memcpy", "", "memcpy, from outside"),
        ("push {r4, lr}; bl zeroize_stack_by_length; pop {r4, pc}", "", "the wipe starts below"),
    ] {
        let (stack, length) = fit("unbounded", work, inner);
        assert!(stack.spare.as_ref().is_err_and(|it| it.contains(reason)), "{work}: {stack:?}");
        assert!(length == FIRST_LENGTH && stack.bytes > u64::from(length), "{work}");
    }
}
