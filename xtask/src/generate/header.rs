//! `qed_ct.h`: the contract, then a declaration of each function.

use crate::capi::{Domain, functions};

pub fn header() -> String {
    let (mut text, mut group) = (String::new(), None);
    for function in functions() {
        if group.replace((function.domain, function.bits)) != Some((function.domain, function.bits))
        {
            text += &match function.domain {
                Domain::Ring(m) => format!(
                    "\n/* m = {m}, {} bits: every length is {}. */\n",
                    function.bits, function.input_len
                ),
                Domain::Curve(curve) => {
                    format!("\n/* {curve}: k_len is 1 to {}. */\n", function.input_len)
                }
            };
        }
        if matches!(function.domain, Domain::Curve(_)) {
            text +=
                &format!("#define {}_LEN {}\n", function.name.to_uppercase(), function.output_len);
        }
        let outputs = function
            .outputs
            .iter()
            .map(|name| format!("{} *{name}, size_t {name}_len", function.output_type()));
        let inputs =
            function.inputs.iter().map(|name| format!("const uint8_t *{name}, size_t {name}_len"));
        let parameters: Vec<_> = outputs.chain(inputs).collect();
        text += &format!("QED_CT_CALL {}({});\n", function.name, parameters.join(", "));
    }
    include_str!("../../c/header.h.in").replace("@DECLARATIONS@\n", &text)
}
