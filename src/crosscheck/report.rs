//! The sum of a cross-check or a campaign.

use std::time::Duration;

use serde_json::{Value, json};

use super::finding::Finding;
use super::judge::FaultKind;
use crate::reason::Reason;
use crate::report::{html, text};
use crate::text::{counted, joined, printable};

/// The evidence of so many findings is printed. The others get a line each.
const MAX_DETAILED: usize = 5;

/// A reasoner, an input, and what there is to say of the two.
type Remark = (String, String, String);

#[derive(Default)]
pub struct Report {
    pub findings: Vec<Finding>,
    pub confirmed: usize,
    pub undecided: usize,
    pub refusals: Vec<Remark>,
    /// Outputs that were not understood.
    pub errors: Vec<Remark>,
    pub campaign: Option<Tally>,
    /// The deadline or the cancellation, if that left something undone.
    pub stop: Option<Reason>,
}

/// What a campaign's ontologies were like.
#[derive(Default)]
pub struct Tally {
    pub ontologies: usize,
    pub consistent: usize,
    pub inconsistent: usize,
    /// Those of which dlfol left anything undecided.
    pub undecided: usize,
    /// The time for making and deciding them.
    pub own_time: Duration,
}

impl Report {
    /// Counts another occurrence of a finding. False if there is none with this key yet.
    pub(super) fn count_again(&mut self, key: &str) -> bool {
        self.findings.iter_mut().find(|finding| finding.key == key).map(|finding| finding.occurrences += 1).is_some()
    }

    pub(super) fn add(&mut self, finding: Finding) {
        if !self.count_again(&finding.key) {
            self.findings.push(finding);
        }
    }

    /// Makes the order independent of which thread came first.
    pub(super) fn sort(&mut self) {
        self.findings.sort_by(|a, b| (&a.reasoner, a.kind, &a.key).cmp(&(&b.reasoner, b.kind, &b.key)));
        self.refusals.sort();
        self.errors.sort();
    }

    fn count(&self, kind: FaultKind) -> usize {
        self.findings.iter().filter(|finding| finding.kind == kind).count()
    }

    pub fn json(&self) -> Value {
        let remarks = |remarks: &[Remark]| {
            remarks
                .iter()
                .map(|(reasoner, input, text)| json!({"reasoner": reasoner, "input": input, "message": text}))
                .collect::<Value>()
        };
        let finding = |finding: &Finding| {
            let mut object = finding.json.clone();
            object["occurrences"] = finding.occurrences.into();
            object
        };
        let mut object = json!({"findings": self.findings.iter().map(finding).collect::<Value>(), "confirmed": self.confirmed, "undecided": self.undecided});
        FaultKind::ALL.into_iter().for_each(|kind| object[kind.word()] = self.count(kind).into());
        (object["refusals"], object["errors"]) = (remarks(&self.refusals), remarks(&self.errors));
        if let Some(stop) = self.stop {
            object["reason"] = stop.to_string().into();
        }
        if let Some(tally) = &self.campaign {
            object["ontologies"] = json!({"count": tally.ontologies, "consistent": tally.consistent, "inconsistent": tally.inconsistent, "undecided": tally.undecided});
            object["own_seconds"] = tally.own_time.as_secs_f64().into();
        }
        object
    }

    pub fn line((reasoner, input, text): &Remark) -> String {
        printable(&format!("{reasoner} on {input}: {text}")).into_owned()
    }

    /// The counts, and the runs that gave no answer to judge.
    fn overview(&self) -> String {
        let kinds = FaultKind::ALL.map(|kind| format!("{} {}", self.count(kind), kind.word()));
        let mut lines = vec![format!("{}: {}", counted(self.findings.len(), "finding"), kinds.join(", "))];
        lines.push(format!("Claims: {} confirmed, {} undecided", self.confirmed, self.undecided));
        lines.extend(self.campaign.as_ref().map(|Tally { ontologies, consistent, inconsistent, undecided, own_time }| {
            let share = own_time.as_secs_f64() * 1000.0 / (*ontologies).max(1) as f64;
            format!("Ontologies: {ontologies} ({consistent} consistent, {inconsistent} inconsistent, {undecided} not fully decided); dlfol took {share:.1} ms each")
        }));
        lines.extend(self.stop.map(|stop| format!("Not all was checked: {}.", text::limit(stop))));
        for (heading, remarks) in [("Refused, which is no fault", &self.refusals), ("Error", &self.errors)] {
            lines.extend(remarks.iter().take(20).map(|remark| format!("{heading}: {}", Report::line(remark))));
            lines.extend((remarks.len() > 20).then(|| format!("{heading}: {} more", remarks.len() - 20)));
        }
        lines.join("\n")
    }

    pub fn text(&self) -> String {
        let entry = |(i, finding): (usize, &Finding)| {
            let times =
                if finding.occurrences > 1 { format!(" ({} times)", finding.occurrences) } else { String::new() };
            let place = finding
                .folder
                .as_ref()
                .map_or(finding.input.clone(), |folder| folder.join("report.md").to_string_lossy().into_owned());
            let evidence = finding
                .text
                .lines()
                .filter(|_| i < MAX_DETAILED)
                .map(|line| format!("    {line}").trim_end().to_owned());
            let heading = format!("{}: {}{times}\n  in {}", finding.kind.word(), finding.summary, printable(&place));
            joined([heading].into_iter().chain(evidence), "\n")
        };
        joined([self.overview()].into_iter().chain(self.findings.iter().enumerate().map(entry)), "\n\n") + "\n"
    }

    pub fn html(&self) -> String {
        let findings: String = self.findings.iter().map(|finding| finding.html.as_str()).collect();
        html::page("Cross-check", &format!("<h1>Cross-check</h1>\n{}{findings}", html::preformatted(&self.overview())))
    }
}
