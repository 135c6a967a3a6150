//! Thumb's `IT` blocks must hide a predicated move, and nothing else.

use super::*;

/// Whether `cmp r0, #0; it ne; INSTRUCTION; nop; bx lr` leaves one trace for both values of `r0`.
fn is_hidden(instruction: u16) -> bool {
    let code: Vec<_> = [0x2800, 0xbf18, instruction, 0xbf00, 0x4770]
        .into_iter()
        .flat_map(u16::to_le_bytes)
        .collect();
    let functions = vec![("f".into(), 0x1000..0x100a)];
    let image = Image { isa: Isa::Thumb, segments: vec![(0x1000, 10, code)], functions, flash: 10 };
    let mut machine = Machine::new(&image, Watch::Trace).unwrap();
    let [zero, one] = [0, 1].map(|r0| {
        machine.call("f", &[Argument::Value(r0), Argument::Buffer(&[0; 4])]).unwrap().trace
    });
    assert_eq!(zero.instructions, 5);
    zero.events == one.events
}

#[test]
fn predicated_instructions() {
    let (mov, load, store, branch) = (0x2201, 0x680a, 0x600a, 0x4770);
    assert_eq!([mov, load, store, branch].map(is_hidden), [true, false, false, false]);
}
