//! Writes an `export!` for each function of the list.

#[allow(dead_code, reason = "xtask reads the other fields")]
mod functions;

use functions::{Domain, Function, functions};
use std::{env, fs};

fn export(Function { name, domain, outputs, inputs, wipe, work, .. }: &Function) -> String {
    let outputs = outputs.iter().map(|(name, len)| format!("{name} {name}_len: {len},"));
    let inputs = inputs.iter().map(|(name, len)| {
        let least = if matches!(domain, Domain::Curve(_)) { 1 } else { *len };
        format!("{name} {name}_len: {least}..={len},")
    });
    let (outputs, inputs): (String, String) = (outputs.collect(), inputs.collect());
    format!("export!({name:?} ({outputs}) ({inputs}) {wipe}, {work});\n")
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=functions.rs");
    let exports: String = functions().iter().map(export).collect();
    Ok(fs::write(env::var("OUT_DIR")? + "/exports.rs", exports)?)
}
