//! The functions of the C interface, and the command that builds it.

use crate::toolchain::{Build, host};
use crate::{Flags, generate};
use anyhow::Result;
use std::fs;
use std::path::PathBuf;

pub const RADICANDS: [i8; 5] = [-1, -2, -3, -7, -11];
pub const WIDTHS: [u32; 6] = [64, 128, 256, 512, 1024, 2048];
pub const GLV_CURVES: [&str; 8] =
    ["secp256k1", "bn254", "bls12_381", "pallas", "vesta", "bandersnatch", "jq255e", "gls254"];
/// Name, field degree, and the bits of a scalar and of a reduced coefficient.
pub const KOBLITZ_CURVES: [(&str, usize, u32, u32); 5] = [
    ("k163", 163, 192, 128),
    ("k233", 233, 256, 128),
    ("k283", 283, 320, 192),
    ("k409", 409, 448, 256),
    ("k571", 571, 576, 320),
];

/// What a function works on.
#[derive(Clone, Copy, PartialEq)]
pub enum Domain {
    Ring(i8),
    Curve(&'static str),
}

/// An exported function. Its outputs have one length, and so have its inputs.
#[derive(Clone)]
pub struct Function {
    pub name: String,
    pub operation: &'static str,
    pub domain: Domain,
    /// The width of a coefficient or of a scalar.
    pub bits: u32,
    /// The width of a regular form, or 0.
    pub window: usize,
    pub outputs: &'static [&'static str],
    pub output_len: usize,
    pub inputs: &'static [&'static str],
    pub input_len: usize,
}

impl Function {
    pub fn output_type(&self) -> &'static str {
        if matches!(self.outputs, ["digits" | "set"]) { "int8_t" } else { "uint8_t" }
    }

    pub fn is_gcd(&self) -> bool {
        matches!(self.operation, "gcd" | "xgcd" | "invert")
    }

    /// A C call, given the pointer and length of output or input `i`.
    pub fn call(
        &self,
        output: impl Fn(usize) -> String,
        input: impl Fn(usize) -> String,
    ) -> String {
        let outputs =
            (0..self.outputs.len()).map(|i| format!("({} *){}", self.output_type(), output(i)));
        format!(
            "{}({})",
            self.name,
            outputs.chain((0..self.inputs.len()).map(input)).collect::<Vec<_>>().join(", ")
        )
    }
}

/// Every exported function. The checks fail if `capi/src/lib.rs` exports others.
pub fn functions() -> Vec<Function> {
    let mut all = Vec::new();
    for (m, bits) in RADICANDS.into_iter().flat_map(|m| WIDTHS.map(|bits| (m, bits))) {
        let len = bits as usize / 4;
        for (operation, outputs, inputs) in [
            ("div", &["q", "r"][..], &["u", "v"]),
            ("div_nearest", &["q", "r"], &["u", "v"]),
            ("gcd", &["g"], &["a", "b"]),
            ("xgcd", &["g", "x", "y"], &["a", "b"]),
            ("invert", &["x"], &["a", "v"]),
        ] {
            let (name, domain) = (format!("qed_ct_m{}_{bits}_{operation}", -m), Domain::Ring(m));
            all.push(Function {
                name,
                operation,
                domain,
                bits,
                window: 0,
                outputs,
                output_len: len,
                inputs,
                input_len: len,
            });
        }
    }
    let mut on_curve = |curve, bits: u32, operation, window, outputs, output_len| {
        let prefix = if window == 0 { String::new() } else { format!("w{window}_") };
        let (name, domain) = (format!("qed_ct_{curve}_{prefix}{operation}"), Domain::Curve(curve));
        let inputs: &[&str] = if operation == "digit_set" { &[] } else { &["k"] };
        all.push(Function {
            name,
            operation,
            domain,
            bits,
            window,
            outputs,
            output_len,
            inputs,
            input_len: bits as usize / 8,
        });
    };
    for curve in GLV_CURVES {
        on_curve(curve, 256, "split", 0, &["k1", "k2"][..], 17);
    }
    for (curve, d, bits, half) in KOBLITZ_CURVES {
        on_curve(curve, bits, "reduce", 0, &["r"], half as usize / 4);
        on_curve(curve, bits, "tnaf", 0, &["digits"], d + 3);
        for w in 3..=8 {
            on_curve(curve, bits, "regular", w, &["digits"], (d + 4).div_ceil(w - 1) + 1);
            on_curve(curve, bits, "digit_set", w, &["set"], 1 << (w - 1));
        }
    }
    all
}

pub fn archive(build: &Build) -> Result<PathBuf> {
    build.archive("capi", "qed_ct_c", &[])
}

pub fn run(mut flags: Flags) -> Result<()> {
    let target = flags.value("--target").map_or_else(host, Ok)?;
    let default = if target.contains("-none") { "s" } else { "3" };
    let opt_level = flags.value("--opt-level").unwrap_or(default.into());
    flags.finish()?;
    anyhow::ensure!(
        ["3", "s", "z"].contains(&&*opt_level),
        "the stack wipe is sized for opt-level 3, s and z"
    );

    let folder = PathBuf::from("target/capi").join(&target);
    let archive = archive(&Build::new(&target, &opt_level))?;
    fs::create_dir_all(&folder)?;
    fs::copy(archive, folder.join("libqed_ct.a"))?;
    fs::write(folder.join("qed_ct.h"), generate::header())?;
    println!("wrote libqed_ct.a and qed_ct.h in {}", folder.display());
    Ok(())
}
