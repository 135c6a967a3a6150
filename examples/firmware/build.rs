//! Hands the board's memory map to the linker.

use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (out, arch) = (env::var("OUT_DIR")?, env::var("CARGO_CFG_TARGET_ARCH")?);
    let board = if env::var("TARGET")?.starts_with("thumbv8m") { "armv8m" } else { &arch };
    let map = format!("memory/{board}.x");
    fs::copy(&map, format!("{out}/memory.x"))
        .map_err(|_| format!("no {map}: build with --target"))?;
    println!("cargo::rerun-if-changed={map}");
    println!("cargo::rustc-link-search={out}");
    // cortex-m-rt's script includes the map itself, and riscv-rt's does not.
    if arch == "riscv32" {
        println!("cargo::rustc-link-arg=-Tmemory.x");
    }
    println!("cargo::rustc-link-arg=-Tlink.x");
    Ok(())
}
