//! The functions as C sees them: `qed_ct.h`, and calls for the programs that test it.

use crate::functions::{Domain, Function, functions};
use crate::inputs::with_curve;
use crate::oracle::from_uint;
use qed_ct::{glv, koblitz};

fn output_type(function: &Function) -> &'static str {
    if matches!(function.operation, "tnaf" | "regular" | "digit_set") {
        "int8_t"
    } else {
        "uint8_t"
    }
}

/// A call, given the pointer and length of output or input `i`.
pub fn call(
    function: &Function,
    output: impl Fn(usize) -> String,
    input: impl Fn(usize) -> String,
) -> String {
    let outputs =
        (0..function.outputs.len()).map(|i| format!("({} *){}", output_type(function), output(i)));
    let arguments: Vec<_> = outputs.chain((0..function.inputs.len()).map(input)).collect();
    format!("{}({})", function.name, arguments.join(", "))
}

fn heading(function: &Function) -> String {
    let (bits, len) = (function.bits, function.inputs[0].1);
    match &function.domain {
        Domain::Ring(m) if bits == 64 => format!("m = {m}, {bits} bits: every length is {len}"),
        Domain::Ring(m) => {
            format!(
                "m = {m}, {bits} bits: every length is {len}, and {} at half the width",
                len / 2
            )
        }
        Domain::Curve(curve) => with_curve!(curve,
            glv glv => format!("{curve}: k_len is 1 to {len}, and lambda is\n * {:#x}", from_uint(&glv.lambda())),
            koblitz _curve => format!("{curve}: k_len is 1 to {len}")
        ),
    }
}

fn declaration(function: &Function) -> String {
    let Function { name, outputs, inputs, .. } = function;
    let outputs = outputs
        .iter()
        .map(|(name, _)| format!("{} *{name}, size_t {name}_len", output_type(function)));
    let inputs = inputs.iter().map(|(name, _)| format!("const uint8_t *{name}, size_t {name}_len"));
    format!("QED_CT_CALL {name}({});\n", outputs.chain(inputs).collect::<Vec<_>>().join(", "))
}

/// The contract, then a declaration of each function.
pub fn header() -> String {
    let mut text = String::new();
    for group in functions().chunk_by(|x, y| x.domain == y.domain && x.bits == y.bits) {
        text += &format!("\n/* {}. */\n", heading(&group[0]));
        for function in group {
            if matches!(function.domain, Domain::Curve(_)) {
                let (name, len) = (function.name.to_uppercase(), function.outputs[0].1);
                text += &format!("#define {name}_LEN {len}\n");
            }
            text += &declaration(function);
        }
    }
    include_str!("../../c/header.h.in").replace("@DECLARATIONS@\n", &text)
}
