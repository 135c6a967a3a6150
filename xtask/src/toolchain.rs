//! Building and linking for any target.
//!
//! A target that rustup has installed is used as it is. For others, `core` is built once from
//! Debian's packages, and Debian's compiler then builds the project as stable Rust against it.

use crate::shell::{output, tool, work_folder};
use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::{fmt, fs};

pub const M0: &str = "thumbv6m-none-eabi";
pub const M4: &str = "thumbv7em-none-eabi";
pub const RV32: &str = "riscv32imac-unknown-none-elf";
pub const AARCH64: &str = "aarch64-unknown-none";
pub const X86_64: &str = "x86_64-unknown-linux-gnu";

/// Which limbs crypto-bigint takes.
#[derive(Clone, Copy, PartialEq)]
pub enum Limbs {
    Native,
    Forced32,
    /// What a nightly compiler picks: 64 bits on Cortex-M4.
    Nightly,
}

/// One way to compile.
#[derive(Clone, Copy)]
pub struct Build<'a> {
    pub target: &'a str,
    pub opt_level: &'a str,
    pub lto: bool,
    pub limbs: Limbs,
}

impl fmt::Display for Build<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let limbs = match self.limbs {
            Limbs::Native => "",
            Limbs::Forced32 => "-limb32",
            Limbs::Nightly => "-nightly",
        };
        write!(
            f,
            "{}-O{}{}{limbs}",
            self.target,
            self.opt_level,
            if self.lto { "-lto" } else { "" }
        )
    }
}

impl<'a> Build<'a> {
    pub const fn new(target: &'a str, opt_level: &'a str) -> Self {
        Self { target, opt_level, lto: true, limbs: Limbs::Native }
    }

    pub fn folder(&self) -> Result<PathBuf> {
        work_folder(&self.to_string())
    }

    /// The compiler that builds for this target.
    pub fn rustc(&self) -> Result<&'static str> {
        let libraries = rustc_print(&["--print", "target-libdir", "--target", self.target])?;
        Ok(if Path::new(&libraries).exists() { "rustc" } else { "/usr/bin/rustc" })
    }

    /// `cargo SUBCOMMAND` on the crate in `folder`, with these settings.
    pub fn cargo(&self, subcommand: &str, folder: &str) -> Result<Command> {
        let mut flags = Vec::new();
        let mut cargo = Command::new("cargo");
        if self.rustc()? != "rustc" {
            flags.push(format!("--sysroot={}", debian_sysroot(self.target)?.display()));
            flags.push(format!("-Clinker={}", lld()?.display()));
            cargo.env("RUSTC", self.rustc()?);
        }
        cargo.env_remove("RUSTC_BOOTSTRAP");
        match self.limbs {
            Limbs::Native => {}
            Limbs::Forced32 => flags.push("--cfg=cpubits=\"32\"".into()),
            Limbs::Nightly => _ = cargo.env("RUSTC_BOOTSTRAP", "1"),
        }
        cargo.args([subcommand, "--quiet", "--locked", "--release", "--target", self.target]);
        cargo.current_dir(folder).env("CARGO_TARGET_DIR", self.folder()?);
        cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
        cargo.env("CARGO_PROFILE_RELEASE_OPT_LEVEL", self.opt_level);
        cargo.env("CARGO_PROFILE_RELEASE_LTO", self.lto.to_string());
        cargo.env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", if self.lto { "1" } else { "16" });
        cargo.env("CARGO_PROFILE_RELEASE_PANIC", "abort");
        Ok(cargo)
    }

    /// Builds the crate in `folder` as `libNAME.a`, with extra flags for that crate alone.
    pub fn archive(&self, folder: &str, name: &str, flags: &[&str]) -> Result<PathBuf> {
        output(self.cargo("rustc", folder)?.args(["--crate-type", "staticlib", "--"]).args(flags))?;
        Ok(self.folder()?.join(format!("{}/release/lib{name}.a", self.target)))
    }

    /// Links what `symbols` need from `archive` into an ELF file for the emulator.
    pub fn link(&self, archive: &Path, symbols: &[&str]) -> Result<PathBuf> {
        let elf = archive.with_extension("elf");
        let mut linker;
        if self.target == X86_64 {
            linker = tool("gcc", "gcc")?;
            linker.args([
                "-O1",
                "-fno-builtin",
                "-static",
                "-Wl,--gc-sections",
                "xtask/c/emulated.c",
            ]);
        } else {
            linker = Command::new(lld()?);
            linker.args(["-flavor", "gnu", "--gc-sections", "-e", symbols[0]]);
        }
        output(
            linker
                .args(symbols.iter().flat_map(|symbol| ["-u", symbol]))
                .arg(archive)
                .arg("-o")
                .arg(&elf),
        )?;
        Ok(elf)
    }
}

fn rustc_print(arguments: &[&str]) -> Result<String> {
    Ok(output(Command::new("rustc").args(arguments))?.trim().into())
}

pub fn host() -> Result<String> {
    rustc_print(&["--print", "host-tuple"])
}

fn lld() -> Result<PathBuf> {
    let lld =
        Path::new(&rustc_print(&["--print", "target-libdir"])?).with_file_name("bin/rust-lld");
    ensure!(lld.exists(), "rust-lld is missing: put rustup's toolchain first on PATH");
    Ok(lld)
}

/// A sysroot with `core` for `target`, built from Debian's sources on first use.
fn debian_sysroot(target: &str) -> Result<PathBuf> {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _guard = ONE_AT_A_TIME.lock();
    let advice = format!(
        "no core for {target}: rustup target add {target}, or apt-get install rustc-web cargo-web rust-web-src"
    );
    let version = output(Command::new("/usr/bin/rustc").arg("-V")).context(advice.clone())?;
    let version: String = version.chars().filter(char::is_ascii_digit).collect();
    let root = work_folder(&format!("sysroot-{version}"))?;
    let libraries = root.join(format!("lib/rustlib/{target}/lib"));
    if libraries.exists() {
        return Ok(root);
    }

    let (empty, staged) = (work_folder("core")?, root.join("staged"));
    let manifest =
        "[package]\nname = 'empty'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[workspace]\n";
    fs::write(empty.join("Cargo.toml"), manifest)?;
    fs::write(empty.join("lib.rs"), "#![no_std]\n")?;
    let mut cargo = Command::new("/usr/bin/cargo");
    cargo.args([
        "build",
        "--release",
        "-Zbuild-std=core",
        "--target",
        target,
        "--target-dir",
        &version,
    ]);
    cargo
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_ENCODED_RUSTFLAGS", "-Cembed-bitcode=yes");
    output(cargo.current_dir(&empty)).context(advice)?;

    fs::create_dir_all(&staged)?;
    for file in fs::read_dir(empty.join(format!("{version}/{target}/release/deps")))? {
        let name = file.as_ref().map(|file| file.file_name()).unwrap_or_default();
        if !name.to_string_lossy().contains("empty") {
            fs::copy(file?.path(), staged.join(name))?;
        }
    }
    fs::create_dir_all(libraries.with_file_name(""))?;
    fs::rename(staged, libraries)?;
    Ok(root)
}
