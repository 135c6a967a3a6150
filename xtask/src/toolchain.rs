//! Building and linking for any target.
//!
//! A target that rustup has installed is used as it is. For others, `core` is built once from
//! Debian's packages, and Debian's compiler then builds the project as stable Rust against it.

use crate::shell::{output, tool, work_folder};
use crate::{cores, sysroot};
use anyhow::{Result, ensure};
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A departure from what a stable compiler does by default.
#[derive(Clone, Copy, PartialEq)]
pub enum Variant {
    Plain,
    Limbs32,
    /// What a nightly compiler picks: 64-bit limbs on Cortex-M4.
    Nightly,
    /// The `cfg` that forces products by halves.
    ShortMultiply,
}

/// One way to compile.
#[derive(Clone, Copy)]
pub struct Build<'a> {
    pub target: &'a str,
    pub opt_level: &'a str,
    pub lto: bool,
    pub variant: Variant,
}

impl fmt::Display for Build<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let variant = match self.variant {
            Variant::Plain => "",
            Variant::Limbs32 => "-limb32",
            Variant::Nightly => "-nightly",
            Variant::ShortMultiply => "-short-multiply",
        };
        write!(
            f,
            "{}-O{}{}{variant}",
            self.target,
            self.opt_level,
            if self.lto { "-lto" } else { "" }
        )
    }
}

impl<'a> Build<'a> {
    pub const fn new(target: &'a str, opt_level: &'a str) -> Self {
        Self { target, opt_level, lto: true, variant: Variant::Plain }
    }

    pub fn folder(&self) -> Result<PathBuf> {
        work_folder(&self.to_string())
    }

    /// The compiler that builds for this target.
    pub fn rustc(&self) -> Result<&'static str> {
        let libraries = rustc_print(&["--print", "target-libdir", "--target", self.target])?;
        Ok(if Path::new(&libraries).exists() { "rustc" } else { "/usr/bin/rustc" })
    }

    /// What that compiler needs to be told.
    pub fn rustc_flags(&self) -> Result<Vec<String>> {
        let mut flags = Vec::new();
        if self.rustc()? != "rustc" {
            flags.push(format!("--sysroot={}", sysroot::debian(self.target)?.display()));
            flags.push(format!("-Clinker={}", lld()?.display()));
        }
        match self.variant {
            Variant::Plain | Variant::Nightly => {}
            Variant::Limbs32 => flags.push("--cfg=cpubits=\"32\"".into()),
            Variant::ShortMultiply => flags.push("--cfg=qed_ct_short_multiply".into()),
        }
        Ok(flags)
    }

    /// `cargo SUBCOMMAND` on the crate in `folder`, with these settings.
    pub fn cargo(&self, subcommand: &str, folder: &str) -> Result<Command> {
        let (mut cargo, flags) = (Command::new("cargo"), self.rustc_flags()?);
        cargo.env("RUSTC", self.rustc()?).env_remove("RUSTC_BOOTSTRAP");
        if self.variant == Variant::Nightly {
            cargo.env("RUSTC_BOOTSTRAP", "1");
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

    /// Builds the crate in `folder` as `libNAME.a`, with extra flags for `cargo rustc`.
    pub fn archive(&self, folder: &str, name: &str, flags: &[&str]) -> Result<PathBuf> {
        output(self.cargo("rustc", folder)?.args(["--crate-type", "staticlib"]).args(flags))?;
        Ok(self.folder()?.join(format!("{}/release/lib{name}.a", self.target)))
    }

    /// Links what `symbols` need from `archive` into an ELF file for the emulator.
    pub fn link(&self, archive: &Path, symbols: &[&str]) -> Result<PathBuf> {
        let elf = archive.with_extension("elf");
        let mut linker;
        if self.target == cores::X86_64.target {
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

pub fn lld() -> Result<PathBuf> {
    let lld =
        Path::new(&rustc_print(&["--print", "target-libdir"])?).with_file_name("bin/rust-lld");
    ensure!(lld.exists(), "rust-lld is missing: put rustup's toolchain first on PATH");
    Ok(lld)
}

#[cfg(test)]
mod tests {
    use super::{Build, Variant};
    use crate::cores::{M3, RV32IMC};

    fn refusal(build: Build, flag: Option<&str>) -> String {
        std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/..")).unwrap();
        let mut flags = build.rustc_flags().unwrap();
        flags.extend(flag.map(String::from));
        let mut cargo = build.cargo("check", ".").unwrap();
        cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f")).args(["--package", "qed-ct"]);
        let run = cargo.env("CARGO_TARGET_DIR", "target/xtask/refusals").output().unwrap();
        assert!(!run.status.success());
        String::from_utf8_lossy(&run.stderr).into()
    }

    #[test]
    fn builds_that_would_leak_are_refused() {
        let without_multiplier =
            refusal(Build::new(RV32IMC.target, "s"), Some("-Ctarget-feature=-m"));
        assert!(without_multiplier.contains("has no multiplier"), "{without_multiplier}");
        let nightly =
            refusal(Build { variant: Variant::Nightly, ..Build::new(M3.target, "s") }, None);
        assert!(nightly.contains("64-bit limbs"), "{nightly}");
    }
}
