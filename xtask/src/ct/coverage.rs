//! Every public function must be in the list of subjects, or be known to take no secret.

use crate::shell::{output, work_folder};
use anyhow::{Result, ensure};
use std::fs;
use std::process::Command;

/// Functions that need no subject of their own.
const EXEMPT: &[&str] = &[
    // These take or return public values only.
    "units",
    "order",
    "lambda",
    "half_bits",
    "mu",
    "regular_digit_count",
    "digit_set",
    "arithmetic",
    "division",
    "prepared",
    "gcd",
    "xgcd",
    "scalar",
    "recoding",
    // Every subject runs inside this.
    "after",
    // Text takes variable time.
    "to_heapless_string",
    // Every subject reads and writes its elements with these.
    "a",
    "b",
    "from_be_slice",
    "write_be_slice",
];

/// The free functions and inherent methods, as rustdoc lists them.
fn public_functions() -> Result<Vec<String>> {
    let target = work_folder("doc")?;
    output(
        Command::new("cargo")
            .args(["doc", "--package", "qed-ct", "--no-deps", "--target-dir"])
            .arg(&target),
    )?;
    let (mut names, mut paths) = (Vec::new(), vec![target.join("doc/qed_ct")]);
    while let Some(path) = paths.pop() {
        let file = path.file_stem().unwrap_or_default().to_string_lossy();
        if path.is_dir() {
            paths.extend(fs::read_dir(&path)?.flatten().map(|entry| entry.path()));
        } else if file.starts_with("struct.") {
            let page = fs::read_to_string(&path)?;
            let sections = page
                .split("<section id=\"method.")
                .filter_map(|rest| rest.split_once("\" class=\"method\">"));
            let ids = sections.map(|(id, _)| id).filter(|id| !id.contains('"'));
            names.extend(ids.filter_map(|id| id.split('-').next()).map(String::from));
        } else {
            names.extend(file.strip_prefix("fn.").map(String::from));
        }
    }
    ensure!(names.iter().any(|name| name == "checked_div_rem"), "cannot read rustdoc's pages");
    Ok(names)
}

pub fn check() -> Result<()> {
    let words = |text: &'static str| text.split(|c: char| !c.is_alphanumeric() && c != '_');
    let covered: Vec<_> = subjects::subjects()
        .flat_map(|subject| words(subject.name))
        .chain(EXEMPT.iter().copied())
        .collect();
    let mut missing = public_functions()?;
    missing.retain(|name| !name.ends_with("_vartime") && !covered.contains(&name.as_str()));
    ensure!(missing.is_empty(), "add these to xtask/subjects/src/list.rs: {missing:?}");
    Ok(())
}
