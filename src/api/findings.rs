//! What a cross-check has found.

use std::fmt;
use std::path::PathBuf;

use crate::crosscheck::{self, FaultKind};
use crate::reason::Reason;
use crate::report::json;

/// A reasoner's fault. Those that are the same up to renaming are one finding.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Finding {
    /// What the reasoner did wrong.
    pub kind: FaultKind,
    /// The reasoner's name, or that of the file of claims.
    pub reasoner: String,
    /// The ontology on which it first did so.
    pub input: String,
    /// The fault in a sentence.
    pub summary: String,
    /// The countermodel or the justification, as text.
    pub evidence: String,
    /// Where the reproducer and the bug report were written.
    pub folder: Option<PathBuf>,
    /// How often it came up.
    pub occurrences: usize,
}

/// The sum of a cross-check. `Display` gives what `dlfol crosscheck` prints.
pub struct Report(pub(super) crosscheck::Report);

impl Report {
    /// The faults.
    pub fn findings(&self) -> Vec<Finding> {
        let findings = self.0.findings.iter().map(|finding| Finding {
            kind: finding.kind,
            reasoner: finding.reasoner.clone(),
            input: finding.input.clone(),
            summary: finding.summary.clone(),
            evidence: finding.text.clone(),
            folder: finding.folder.clone(),
            occurrences: finding.occurrences,
        });
        findings.collect()
    }

    /// False with a finding. Otherwise true if something was checked, and nothing is left open or has gone wrong.
    pub fn holds(&self) -> Option<bool> {
        let is_settled = !self.0.has_checked_nothing() && self.0.undecided == 0 && self.0.errors.is_empty();
        if self.0.findings.is_empty() { is_settled.then_some(true) } else { Some(false) }
    }

    /// The number of claims for which there is evidence.
    pub fn confirmed(&self) -> usize {
        self.0.confirmed
    }

    /// The number of claims, and of inputs, that were left open.
    pub fn undecided(&self) -> usize {
        self.0.undecided
    }

    /// The deadline or the cancellation, if that left something undone.
    pub fn reason(&self) -> Option<Reason> {
        self.0.stop
    }

    /// A line for each run in which a reasoner declined its input, or went wrong on what it does not answer for.
    pub fn refusals(&self) -> Vec<String> {
        self.0.all_refusals().iter().map(crosscheck::Report::line).collect()
    }

    /// A line for each run whose output was not understood, and for each fault of dlfol's own.
    pub fn errors(&self) -> Vec<String> {
        self.0.errors.iter().map(crosscheck::Report::line).collect()
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> String {
        json::text(&self.0.json())
    }

    /// A self-contained page.
    pub fn to_html(&self) -> String {
        self.0.html()
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Report({})", self.to_json().trim_end())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.text())
    }
}
