//! The project's checks and generators.

#![cfg_attr(not(feature = "emulator"), allow(dead_code))]

#[path = "../../tests/oracle/mod.rs"]
mod oracle;

mod capi;
mod generate;
mod inputs;
mod shell;
mod timing;
mod toolchain;
mod vectors;

#[cfg(feature = "emulator")]
mod ct;
#[cfg(feature = "emulator")]
mod emulator;
#[cfg(feature = "emulator")]
mod firmware;
#[cfg(feature = "emulator")]
mod footprint;

use anyhow::{Result, bail};

const USAGE: &str = "\
cargo xtask capi [--target TRIPLE] [--opt-level 3|s|z]   build the C library and header
cargo xtask ct [--full] [--only TEXT]                    check constant time on the compiled code
cargo xtask firmware                                     run the firmware in QEMU, then `footprint`
cargo xtask footprint [--record | --only ROW]            measure flash, stack and instructions
cargo xtask timing                                       a dudect-style timing run on this machine
cargo xtask generate [--check]                           rewrite the generated files";

/// The words after the command. Each is taken out as it is understood.
pub struct Flags(Vec<String>);

impl Flags {
    fn switch(&mut self, name: &str) -> bool {
        self.0.extract_if(.., |word| word == name).count() > 0
    }

    fn value(&mut self, name: &str) -> Option<String> {
        let i = self.0.iter().position(|word| word == name).filter(|i| i + 1 < self.0.len())?;
        self.0.drain(i..i + 2).next_back()
    }

    fn finish(self) -> Result<()> {
        anyhow::ensure!(self.0.is_empty(), "cannot use {:?}\n\n{USAGE}", self.0);
        Ok(())
    }
}

fn run(words: &[String]) -> Result<()> {
    std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    let Some((command, flags)) = words.split_first() else { bail!("name a command\n\n{USAGE}") };
    let flags = Flags(flags.to_vec());
    match command.as_str() {
        "capi" => capi::run(flags),
        "generate" => generate::run(flags),
        "timing" if !cfg!(feature = "optimised") => {
            shell::rerun(&["--release", "--features", "optimised"], words)
        }
        "timing" => flags.finish().and_then(|()| timing::run()),
        #[cfg(feature = "emulator")]
        "ct" => ct::run(flags),
        #[cfg(feature = "emulator")]
        "firmware" => flags.finish().and_then(|()| firmware::run()),
        #[cfg(feature = "emulator")]
        "footprint" => footprint::run(flags),
        #[cfg(not(feature = "emulator"))]
        "ct" | "firmware" | "footprint" => {
            shell::require_unicorn_tools()?;
            shell::rerun(&["--profile", "xtask", "--features", "emulator"], words)
        }
        "help" | "--help" | "-h" => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("unknown command {command}\n\n{USAGE}"),
    }
}

fn main() -> std::process::ExitCode {
    let Err(error) = run(&std::env::args().skip(1).collect::<Vec<_>>()) else { return 0.into() };
    eprintln!("error: {error:#}");
    1.into()
}
