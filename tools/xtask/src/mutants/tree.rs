//! The copy of the checkout that mutants are written to and built in.

use crate::settings::Setting;
use crate::shell;
use anyhow::{Result, anyhow, ensure};
use serde_json::Value;
use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

pub struct Tree {
    pub root: PathBuf,
    files: BTreeMap<String, String>,
}

/// How the tests are compiled.
#[derive(Clone, Copy)]
pub struct Build<'a> {
    pub setting: &'a Setting,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    /// Many mutants at once, with optimisation.
    Switches,
    /// One mutant without optimisation, which takes a fifth of the time.
    Tests,
    /// One mutant with optimisation, so that it has the real frames.
    Scans,
}

/// A test program, and the name of its target.
pub type Program = (String, PathBuf);

/// A compiler's error.
pub struct Complaint {
    pub text: String,
    /// Whether evaluating a constant failed.
    pub is_assertion: bool,
    /// Files and offsets, the primary one first.
    pub places: Vec<(String, usize)>,
}

impl Complaint {
    fn new(message: &Value) -> Self {
        let mut spans: Vec<_> = message["spans"].as_array().into_iter().flatten().collect();
        spans.sort_by_key(|span| span["is_primary"] != true);
        let place = |span: &Value| {
            Some((span["file_name"].as_str()?.into(), span["byte_start"].as_u64()? as usize))
        };
        Self {
            text: message["rendered"].as_str().unwrap_or_default().into(),
            is_assertion: message["code"]["code"] == "E0080",
            places: spans.into_iter().filter_map(place).collect(),
        }
    }
}

impl Tree {
    /// Reads the checkout once, so that it may be edited during the run.
    pub fn new() -> Result<Self> {
        let names =
            shell::output(Command::new("git").args(["ls-files", "-co", "--exclude-standard"]))?;
        let read = |name: &str| Some((name.into(), fs::read_to_string(name).ok()?));
        Ok(Self {
            root: shell::work_folder("mutants/tree")?,
            files: names.lines().filter_map(read).collect(),
        })
    }

    pub fn source(&self, name: &str) -> &str {
        self.files.get(name).map_or("", String::as_str)
    }

    pub fn library(&self) -> impl Iterator<Item = (&str, &str)> {
        let files = self.files.iter().map(|(name, text)| (name.as_str(), text.as_str()));
        files.filter(|(name, _)| name.starts_with("src/") && name.ends_with(".rs"))
    }

    /// Writes the checkout with these files replaced. The others keep their times, for Cargo's
    /// sake.
    pub fn write(&self, changes: &[(&str, String)]) -> Result<()> {
        for (name, original) in &self.files {
            let text =
                changes.iter().find(|(changed, _)| changed == name).map_or(original, |x| &x.1);
            let path = self.root.join(name);
            if fs::read_to_string(&path).ok().as_ref() != Some(text) {
                fs::create_dir_all(path.parent().expect("a folder"))?;
                fs::write(path, text)?;
            }
        }
        Ok(())
    }

    /// Builds the tests of a target such as `--lib`, or only does a `check` of the library.
    pub fn build(
        &self,
        Build { setting, purpose }: Build,
        targets: &str,
    ) -> Result<Result<Vec<Program>, Vec<Complaint>>> {
        // A mutant that is built alone keeps the lint that stops a constant which never finishes.
        let lints = if purpose == Purpose::Switches { "--cap-lints=allow" } else { "-Awarnings" };
        let mut cargo = setting.cargo(lints);
        match targets {
            "check" => cargo.arg("check"),
            _ => cargo.args(["test", "--no-run"]).args(targets.split(' ')),
        };
        cargo.args([
            "--package=qed-ct",
            "--message-format=json",
            "--target-dir",
            &format!("../{}-{purpose:?}", setting.name),
        ]);
        cargo.args([
            "--config=profile.test.incremental=true",
            "--config=profile.test.codegen-units=256",
        ]);
        if purpose == Purpose::Tests {
            cargo.arg("--config=profile.test.package.qed-ct.opt-level=0");
        }
        cargo.envs([("RUSTC_BOOTSTRAP", "qed_ct"), ("CARGO_PROFILE_TEST_DEBUG", "false")]);
        let output = cargo.current_dir(&self.root).output()?;
        let (mut programs, mut errors) = (Vec::new(), Vec::new());
        for line in String::from_utf8_lossy(&output.stdout).lines() {
            let line: Value = serde_json::from_str(line)?;
            if let (Some(name), Some(path)) =
                (line["target"]["name"].as_str(), line["executable"].as_str())
            {
                programs.push((name.into(), path.into()));
            } else if line["message"]["level"] == "error" {
                errors.push(Complaint::new(&line["message"]));
            }
        }
        errors.retain(|error| !error.places.is_empty());
        if output.status.success() {
            return Ok(Ok(programs));
        }
        ensure!(!errors.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
        Ok(Err(errors))
    }

    /// Copies of the test programs of the tree as it is, which must build.
    pub fn unmutated(&self, build: Build) -> Result<Vec<Program>> {
        let programs =
            self.build(build, "--lib --test=suite")?.map_err(|x| anyhow!("{}", x[0].text))?;
        let copy = |(name, path): Program| {
            let copy = path.with_extension("unmutated");
            fs::copy(path, &copy)?;
            Ok((name, copy))
        };
        programs.into_iter().map(copy).collect()
    }
}
