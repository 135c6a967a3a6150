//! Running other programs.

use anyhow::{Context, Result, ensure};
use std::path::PathBuf;
use std::process::Command;

/// A command for `program`, or an error that names the Debian packages to install.
pub fn tool(program: &str, packages: &str) -> Result<Command> {
    let found = Command::new(program).arg("--version").output();
    ensure!(found.is_ok(), "{program} is missing: apt-get install {packages}");
    Ok(Command::new(program))
}

/// The standard output of a command that must succeed.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let [out, err] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    ensure!(output.status.success(), "{command:?} failed ({}):\n{out}{err}", output.status);
    Ok(out.into_owned())
}

/// `target/xtask/NAME`, created and absolute.
pub fn work_folder(name: &str) -> Result<PathBuf> {
    let folder = std::env::current_dir()?.join("target/xtask").join(name);
    std::fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// Builds this program again with Unicorn, and hands the command over to it.
#[cfg(not(feature = "emulator"))]
pub fn rerun_with_emulator(words: &[String]) -> Result<()> {
    tool("cmake", "cmake")?;
    tool("pkg-config", "pkg-config")?;
    let mut cargo = Command::new("cargo");
    cargo.args([
        "build",
        "--release",
        "--manifest-path",
        "xtask/Cargo.toml",
        "--features",
        "emulator",
    ]);
    let folder = work_folder("emulator")?;
    let built = cargo.arg("--target-dir").arg(&folder).status()?;
    ensure!(
        built.success(),
        "Unicorn needs a C compiler and libclang: apt-get install gcc libclang-dev"
    );
    let status = Command::new(folder.join("release/xtask")).args(words).status()?;
    ensure!(status.success(), "cargo xtask {} failed", words.join(" "));
    Ok(())
}
