//! The files that a run writes, and the checks that keep them from replacing anything of the user's.

use std::path::{Path, PathBuf};

use super::arguments::{Command, Output, Pictures};
use super::failure::{Failure, Result, print};
use super::{signals, watchdog};
use crate::api;

const RESULT: &str = "-o";

pub struct Outputs {
    /// Each flag that was given, with its file.
    targets: Vec<(&'static str, PathBuf)>,
    is_forced: bool,
}

/// The regular file that the path leads to. `-` is standard output.
fn file(path: &Path) -> Result<Option<PathBuf>> {
    Ok(if path == Path::new("-") { None } else { api::output_file(path)? })
}

impl Outputs {
    pub fn of(command: &Command, output: &Output) -> Outputs {
        let mut flags = match command {
            Command::Check { pictures, .. }
            | Command::Entails { pictures, .. }
            | Command::Equiv { pictures, .. }
            | Command::Models { pictures, .. } => {
                let Pictures { svg, dot, html, owl, latex, certificate, .. } = pictures;
                let flags = ["--svg", "--dot", "--html", "--owl", "--latex", "--certificate"];
                flags.into_iter().zip([svg, dot, html, owl, latex, &certificate.path]).collect()
            }
            Command::Classify { flags, .. } | Command::Realize { flags, .. } => {
                vec![("--certificate", &flags.certificate.path)]
            }
            Command::Eval { svg, .. } => vec![("--svg", svg)],
            Command::Diagnose { html, certificate, .. } => vec![("--html", html), ("--certificate", &certificate.path)],
            Command::Diff { certificate, .. } | Command::Query { certificate, .. } => {
                vec![("--certificate", &certificate.path)]
            }
            Command::Crosscheck(flags) => vec![("--html", &flags.findings.html)],
            Command::Fuzz(flags) => vec![("--html", &flags.findings.html)],
            _ => Vec::new(),
        };
        flags.push((RESULT, &output.output));
        let targets = flags.into_iter().filter_map(|(flag, path)| Some((flag, path.clone()?))).collect();
        Outputs { targets, is_forced: output.force }
    }

    /// Fails unless every file may be written, as far as the inputs that have been read tell.
    pub fn check(&self) -> Result<()> {
        let mut files: Vec<(&str, &Path, PathBuf)> = Vec::new();
        for (flag, path) in &self.targets {
            files.extend(file(path)?.map(|file| (*flag, &**path, file)));
        }
        let has_result_file = files.iter().any(|(flag, ..)| *flag == RESULT);
        let printed = Path::new("/dev/stdout").canonicalize().ok().filter(|_| !has_result_file);
        for (i, (flag, path, file)) in files.iter().enumerate() {
            let other = files[..i].iter().find(|other| other.2 == *file).map(|other| other.0);
            if let Some(other) = other.or((printed.as_ref() == Some(file)).then_some("standard output")) {
                let cause = format!("{other} and {flag} would both write {}", path.display());
                return Err(Failure::usage(cause, "give each a file of its own"));
            }
            let has_content = file.metadata().is_ok_and(|metadata| metadata.len() > 0);
            if *flag != RESULT && !self.is_forced && has_content && !api::is_evidence_file(file) {
                let cause = format!("{flag} would replace {}, which it has not written", path.display());
                return Err(Failure::usage(
                    cause,
                    format!("give {flag} a new file, or add --force to replace this one"),
                ));
            }
        }
        Ok(())
    }

    /// Writes to a file, or for `-` to standard output. If any target is refused, none is written.
    pub fn write(&self, path: &Path, content: &str) -> Result<()> {
        watchdog::dismiss();
        self.check()?;
        if path == Path::new("-") {
            return print(content);
        }
        if file(path)?.is_none() {
            return Ok(api::write_file(path, content)?);
        }
        // Otherwise a signal would leave the temporary file.
        Ok(signals::uninterrupted(|| api::write_file(path, content))?)
    }
}
