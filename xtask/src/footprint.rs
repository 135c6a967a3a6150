//! Flash, peak stack and instructions of single calls, held to the figures in the docs.

use crate::Flags;
use crate::emulator::{Argument, Image, Machine, Watch};
use crate::shell::output;
use crate::toolchain::{Build, M0, M4, RV32, host};
use anyhow::{Context, Result, ensure};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

const PAGE: &str = "docs/footprint.md";
/// The page is rewritten from this line on.
const MARKER: &str = "Compiler: ";
const CORES: [(&str, &str); 3] = [("M0", M0), ("M4", M4), ("RV32", RV32)];
const COMMON: [&str; 7] =
    ["div 64", "div 128", "div 256", "div 512", "prepared 256", "gcd 256", "secp256k1 split"];

/// Instructions, stack and flash for each core, opt-level and call.
type Table = BTreeMap<[String; 3], [u64; 3]>;

fn probes(core: &str, opt_level: &str) -> Vec<&'static str> {
    let extra: &[&str] = match (core, opt_level) {
        ("M0", "s") => &[
            "div 256, two rings",
            "div 256, five rings",
            "xgcd 256",
            "inverse 256",
            "half-gcd 256",
        ],
        (_, "s") => &["div 256, two rings", "div 256, five rings"],
        ("M4", _) => &["div 1024", "div 2048", "div 4096"],
        _ => &[],
    };
    [&COMMON, extra].concat()
}

fn measure(build: &Build, probe: &str) -> Result<[u64; 3]> {
    let archive =
        build.archive("xtask/probes", "probes", &["--cfg", &format!("probe=\"{probe}\"")])?;
    let image = Image::read(&build.link(&archive, &["probe"])?)?;
    let operands = [1; 4096];
    let arguments = [Argument::Buffer(&operands), Argument::Buffer(&operands)];
    let trace = Machine::new(&image, Watch::TraceAndStackPointer)?.call("probe", &arguments)?.trace;
    Ok([trace.instructions, trace.stack_depth, image.flash])
}

/// The project's budgets, which hold with any compiler.
fn check_budgets(table: &Table) -> Result<()> {
    let get = |core: &str, opt_level: &str, probe: &str| {
        table[&[core, opt_level, probe].map(String::from)]
    };
    let mut over = Vec::new();
    let mut at_most = |name: String, found: u64, limit: u64| {
        over.extend((found > limit).then(|| format!("{name}: {found} > {limit}")))
    };
    for (core, instructions) in [("M0", 60_000), ("M4", 12_000), ("RV32", 20_000)] {
        at_most(format!("{core} instructions"), get(core, "3", "div 256")[0], instructions);
        for opt_level in ["3", "s"] {
            at_most(
                format!("{core} stack at {opt_level}"),
                get(core, opt_level, "div 256")[1],
                1536,
            );
        }
        let [one, two, five] = ["div 256", "div 256, two rings", "div 256, five rings"]
            .map(|probe| get(core, "s", probe)[2]);
        at_most(format!("{core} flash"), one, 8192);
        at_most(format!("{core} flash with two rings"), two, one + 1024);
        at_most(format!("{core} flash with five rings"), five, one + 4096);
    }
    for probe in ["gcd 256", "xgcd 256", "inverse 256", "half-gcd 256"] {
        at_most(format!("M0 stack of {probe}"), get("M0", "s", probe)[1], 3072);
    }
    let [instructions, stack, _] = get("M4", "3", "secp256k1 split");
    at_most("M4 instructions of a split".into(), instructions, 3000);
    at_most("M4 stack of a split".into(), stack, 512);
    ensure!(over.is_empty(), "over budget:\n  {}", over.join("\n  "));
    Ok(())
}

/// Fails if a figure exceeds the recorded one. Another compiler is allowed a tenth more.
fn check_growth(table: &Table, recorded: &str, same_compiler: bool) -> Result<()> {
    let rows: Vec<Vec<_>> =
        recorded.lines().map(|line| line.split('|').map(str::trim).skip(1).collect()).collect();
    for (key, figures) in table {
        let row = rows
            .iter()
            .find(|row| row.len() > 6 && row[..3] == *key)
            .with_context(|| format!("{PAGE} lacks {key:?}"))?;
        for (&found, limit) in figures.iter().zip(&row[3..]) {
            let limit: u64 = limit.parse()?;
            let allowed = if same_compiler { limit } else { limit + limit / 10 };
            ensure!(
                found <= allowed,
                "{key:?} grew from {limit} to {found}; if that is meant, run cargo xtask footprint --record"
            );
        }
    }
    Ok(())
}

pub fn run(mut flags: Flags) -> Result<()> {
    let (record, only) = (flags.switch("--record"), flags.value("--only"));
    flags.finish()?;
    if let Some(row) = only {
        let [core, opt_level, probe] = row.splitn(3, ' ').collect::<Vec<_>>()[..] else {
            anyhow::bail!("--only takes a core, an opt-level and a call, as in 'M4 3 div 256'")
        };
        let target = CORES.iter().find(|known| known.0 == core).context("no such core")?.1;
        let [instructions, stack, flash] = measure(&Build::new(target, opt_level), probe)?;
        println!("| {core} | {opt_level} | {probe} | {instructions} | {stack} | {flash} |");
        return Ok(());
    }
    let builds: Vec<_> = CORES
        .iter()
        .flat_map(|&(core, target)| ["3", "s"].map(|level| (core, Build::new(target, level))))
        .collect();
    let rows = builds.par_iter().flat_map_iter(|(core, build)| {
        let row = |probe: &str| {
            Ok(([core, build.opt_level, probe].map(String::from), measure(build, probe)?))
        };
        probes(core, build.opt_level).into_iter().map(row)
    });
    let rows: Vec<_> = rows.collect::<Result<_>>()?;

    // The whole version and the host: Debian's and rustup's builds of one release differ.
    let version = output(Command::new(builds[0].1.rustc()?).arg("-V"))?;
    let compiler = format!("{MARKER}{} on {}.\n", version.trim(), host()?);
    let mut text = format!(
        "{compiler}\n| Core | opt-level | Call | Instructions | Stack, bytes | Flash, bytes |\n|---|---|---|--:|--:|--:|\n"
    );
    for (key, [instructions, stack, flash]) in &rows {
        text += &format!("| {} | {instructions} | {stack} | {flash} |\n", key.join(" | "));
    }
    print!("{text}");

    let (table, page) = (rows.into_iter().collect(), fs::read_to_string(PAGE)?);
    check_budgets(&table)?;
    let (prose, recorded) = page.split_at(page.find(MARKER).context("the page has no table")?);
    if record {
        return Ok(fs::write(PAGE, format!("{prose}{text}"))?);
    }
    check_growth(&table, recorded, recorded.starts_with(&compiler))
}
