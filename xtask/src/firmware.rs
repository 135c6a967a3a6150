//! `cargo xtask firmware`: the Rust and the C firmware in QEMU, and the C test on this machine.

use crate::capi::{self, Domain, Function};
use crate::shell::{output, tool};
use crate::toolchain::{Build, M0, M4, RV32, host};
use crate::{Flags, footprint, vectors};
use anyhow::{Result, ensure};
use rayon::prelude::*;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const WARNINGS: [&str; 5] = ["-Wall", "-Wextra", "-pedantic", "-Werror", "-Icapi/include"];

/// What the C firmware calls: as much as fits the micro:bit.
pub fn c_functions() -> Vec<Function> {
    let mut functions = capi::functions();
    functions.retain(|function| match function.domain {
        Domain::Ring(m) if function.is_gcd() => {
            function.bits == 64 || (function.bits, m) == (256, -3)
        }
        Domain::Ring(m) => {
            function.bits == 64 || function.bits == 256 || function.bits <= 512 && m == -7
        }
        Domain::Curve(curve) => {
            matches!(curve, "secp256k1" | "jq255e" | "k163") && function.window <= 4
        }
    });
    functions
}

/// Writes the `vectors.h` that `capi/tests/main.c` includes.
fn write_vectors(folder: &Path, functions: &[Function]) -> Result<()> {
    let literal =
        |bytes: &[u8]| bytes.iter().map(|byte| format!("\\x{byte:02x}")).collect::<String>();
    let (mut wrappers, mut rows) = (String::new(), String::new());
    for function in functions {
        let Function { name, output_len, input_len, outputs, inputs, .. } = function;
        let call = function
            .call(|i| format!("out[{i}], out_len[{i}]"), |i| format!("in[{i}], in_len[{i}]"));
        wrappers += &format!(
            "static qed_ct_status call_{name}(uint8_t *const *out, const size_t *out_len, uint8_t *const *in, const size_t *in_len) {{\n\
             (void)in; (void)in_len; return {call};\n}}\n"
        );
        for vector in vectors::of_function(function) {
            let (sizes, status) = (
                format!("{}, {}, {output_len}, {input_len}", outputs.len(), inputs.len()),
                vector.status,
            );
            let (input, expected) = (literal(&vector.input), literal(&vector.output));
            rows += &format!(
                "{{\"{name}\\n\", call_{name}, {sizes}, {status}, \"{input}\", \"{expected}\"}},\n"
            );
        }
    }
    Ok(std::fs::write(
        folder.join("vectors.h"),
        format!("{wrappers}static const struct vector vectors[] = {{\n{rows}}};\n"),
    )?)
}

/// The C firmware, linked with newlib and libgcc *before* our library, so that their helpers win.
pub fn build_c(build: &Build) -> Result<PathBuf> {
    let (mut gcc, folder) =
        (tool("arm-none-eabi-gcc", "gcc-arm-none-eabi libnewlib-arm-none-eabi")?, build.folder()?);
    write_vectors(&folder, &c_functions())?;
    if build.opt_level == "3" {
        // This build outgrows the micro:bit, and only the emulator runs it.
        gcc.arg("-Wl,--defsym=flash_size=0x200000");
    }
    gcc.arg(if build.target == M0 { "-mcpu=cortex-m0" } else { "-mcpu=cortex-m4" });
    gcc.args(["-mthumb", "-Os", "-std=c99", "-DFIRMWARE", "-nostartfiles", "--specs=nano.specs"])
        .args(WARNINGS);
    gcc.args([
        "-Wl,--gc-sections",
        "-Tcapi/tests/cortex_m.ld",
        "capi/tests/main.c",
        "capi/tests/cortex_m.c",
    ]);
    gcc.args([
        "-u__aeabi_lmul",
        "-u__aeabi_llsl",
        "-u__aeabi_llsr",
        "-u__aeabi_lasr",
        "-lc_nano",
        "-lgcc",
    ]);
    let elf = folder.join("c-firmware.elf");
    output(gcc.arg("-I").arg(&folder).arg(capi::archive(build)?).arg("-o").arg(&elf))?;
    Ok(elf)
}

fn qemu(target: &str, elf: &Path) -> Result<Command> {
    let (program, package, board): (_, _, &[_]) = match target {
        M0 => ("qemu-system-arm", "qemu-system-arm", &["microbit"]),
        M4 => ("qemu-system-arm", "qemu-system-arm", &["mps2-an386"]),
        _ => ("qemu-system-riscv32", "qemu-system-misc", &["virt", "-bios", "none"]),
    };
    tool(program, package)?;
    let mut qemu = Command::new("timeout");
    qemu.args(["300", program, "-M"])
        .args(board)
        .args(["-nographic", "-nic", "none", "-semihosting", "-kernel"])
        .arg(elf);
    Ok(qemu)
}

/// A program passes by saying so and exiting with 0.
fn expect_pass(name: String, command: &mut Command) -> Result<()> {
    let run = command.stdin(Stdio::null()).output()?;
    let text = String::from_utf8_lossy(&[run.stdout, run.stderr].concat()).into_owned();
    ensure!(
        run.status.success() && text.contains("all vectors passed"),
        "{name} failed ({}):\n{text}",
        run.status
    );
    println!("{name}: all vectors passed");
    Ok(())
}

fn run_on_board(target: &str) -> Result<()> {
    let build = Build::new(target, "s");
    output(&mut build.cargo("build", "examples/firmware")?)?;
    let elf = build.folder()?.join(target).join("release/qed-ct-firmware");
    expect_pass(format!("Rust firmware on {target}"), &mut qemu(target, &elf)?)?;
    if target != RV32 {
        expect_pass(format!("C firmware on {target}"), &mut qemu(target, &build_c(&build)?)?)?;
    }
    Ok(())
}

/// Every function at every width, from C99 and from C++.
fn run_on_host(target: &str) -> Result<()> {
    let build = Build::new(target, "3");
    let (folder, archive) = (build.folder()?, capi::archive(&build)?);
    write_vectors(&folder, &capi::functions())?;
    for (compiler, language, standard) in [("gcc", "c", "-std=c99"), ("g++", "c++", "-std=c++11")] {
        let (mut command, program) = (tool(compiler, compiler)?, folder.join("c-test"));
        command
            .args([
                standard,
                "-x",
                language,
                "capi/tests/main.c",
                "-x",
                "none",
                "-Wl,--gc-sections",
            ])
            .args(WARNINGS);
        output(command.arg("-I").arg(&folder).arg(&archive).arg("-o").arg(&program))?;
        expect_pass(format!("{compiler} {standard} on {target}"), &mut Command::new(program))?;
    }
    Ok(())
}

pub fn run() -> Result<()> {
    let host = host()?;
    [&host, M0, M4, RV32].par_iter().try_for_each(|&target| {
        if target == host { run_on_host(target) } else { run_on_board(target) }
    })?;
    footprint::run(Flags(Vec::new()))
}
