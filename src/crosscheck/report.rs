//! The sum of a cross-check or a campaign.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::excuse::Excuse;
use super::finding::Finding;
use super::groups::{Group, grouped};
use super::judge::FaultKind;
use crate::reason::Reason;
use crate::report::answer::text;
use crate::report::page;
use crate::text::{counted, joined, markup, printable};

/// The evidence of so many findings is printed. The others get a line each.
const MAX_DETAILED: usize = 5;
const MAX_REMARKS: usize = 20;

/// A reasoner, an input, and what there is to say of the two.
pub type Remark = (String, String, String);

#[derive(Default, Serialize, Deserialize)]
pub struct Report {
    pub findings: Vec<Finding>,
    pub confirmed: usize,
    pub undecided: usize,
    pub refusals: Vec<Remark>,
    /// Outputs that were not understood, and faults of dlfol's own.
    pub errors: Vec<Remark>,
    #[serde(skip)]
    pub excuses: Vec<Excuse>,
    pub campaign: Option<Tally>,
    /// The ontologies of a campaign that are still to do.
    #[serde(skip)]
    pub not_run: u64,
    /// Sentences on how a campaign was put together.
    #[serde(skip)]
    pub notes: Vec<String>,
    /// The deadline or the cancellation, if that left something undone.
    #[serde(skip)]
    pub stop: Option<Reason>,
}

/// What a campaign's ontologies were like.
#[derive(Default, Serialize, Deserialize)]
pub struct Tally {
    pub ontologies: usize,
    pub consistent: usize,
    pub inconsistent: usize,
    /// Those of which dlfol left anything undecided.
    pub undecided: usize,
    /// Those on which a judge rejected a model or a certificate of dlfol's.
    pub rejected: usize,
    /// The time for making and deciding them.
    pub own_seconds: f64,
    pub reasoners: BTreeMap<String, ReasonerTally>,
}

/// How a reasoner fared. Each number but the last two is one of ontologies.
#[derive(Default, Serialize, Deserialize)]
pub struct ReasonerTally {
    pub ontologies: usize,
    pub faulty: usize,
    pub refused: usize,
    /// It missed something, but had warned that it might.
    pub excused: usize,
    /// It gave no answer in time, which was not followed up.
    pub slow: usize,
    /// The entailment questions that it has answered.
    pub questions: usize,
    /// With shrinking and confirming.
    pub seconds: f64,
}

fn add_all<const N: usize>(sums: [&mut usize; N], terms: [usize; N]) {
    sums.into_iter().zip(terms).for_each(|(sum, term)| *sum = sum.saturating_add(term));
}

impl Tally {
    fn absorb(&mut self, more: Tally) {
        add_all(
            [
                &mut self.ontologies,
                &mut self.consistent,
                &mut self.inconsistent,
                &mut self.undecided,
                &mut self.rejected,
            ],
            [more.ontologies, more.consistent, more.inconsistent, more.undecided, more.rejected],
        );
        self.own_seconds += more.own_seconds;
        for (name, more) in more.reasoners {
            let sum = self.reasoners.entry(name).or_default();
            add_all(
                [
                    &mut sum.ontologies,
                    &mut sum.faulty,
                    &mut sum.refused,
                    &mut sum.excused,
                    &mut sum.slow,
                    &mut sum.questions,
                ],
                [more.ontologies, more.faulty, more.refused, more.excused, more.slow, more.questions],
            );
            sum.seconds += more.seconds;
        }
    }

    fn lines(&self) -> Vec<String> {
        let Tally { ontologies, consistent, inconsistent, undecided, rejected, own_seconds, reasoners } = self;
        let each = |seconds: f64, count: usize| seconds * 1000.0 / count.max(1) as f64;
        let own = format!(
            "Ontologies: {ontologies} ({consistent} consistent, {inconsistent} inconsistent, {undecided} not fully \
             decided, {rejected} with rejected evidence); dlfol took {:.1} ms each",
            each(*own_seconds, *ontologies)
        );
        let line = |(name, ReasonerTally { ontologies, faulty, refused, excused, slow, questions, seconds }): (
            &String,
            &ReasonerTally,
        )| {
            let counts =
                [(refused, "refused"), (excused, "excused by its own warning"), (slow, "more without an answer")];
            let counts =
                counts.into_iter().filter(|(count, _)| **count > 0).map(|(count, what)| format!(", {count} {what}"));
            let (name, counts, each) = (printable(name), counts.collect::<String>(), each(*seconds, *ontologies));
            format!("  {name}: {ontologies} ({faulty} with a fault{counts}), {questions} questions, {each:.1} ms each")
        };
        [own].into_iter().chain(reasoners.iter().map(line)).collect()
    }
}

impl Report {
    pub(super) fn add(&mut self, finding: Finding) {
        match self.findings.iter_mut().find(|known| known.key == finding.key) {
            Some(known) => add_all([&mut known.occurrences], [finding.occurrences]),
            None => self.findings.push(finding),
        }
    }

    pub fn absorb(&mut self, more: Report) {
        more.findings.into_iter().for_each(|finding| self.add(finding));
        add_all([&mut self.confirmed, &mut self.undecided], [more.confirmed, more.undecided]);
        self.refusals.extend(more.refusals);
        self.errors.extend(more.errors);
        self.excuses.extend(more.excuses);
        self.notes.extend(more.notes);
        more.campaign.into_iter().for_each(|tally| self.campaign.get_or_insert_default().absorb(tally));
        self.not_run = self.not_run.saturating_add(more.not_run);
        self.stop = more.stop.or(self.stop);
    }

    pub(super) fn tally_of(&mut self, reasoner: &str) -> &mut ReasonerTally {
        self.campaign.get_or_insert_default().reasoners.entry(reasoner.to_owned()).or_default()
    }

    /// Makes the order independent of which thread came first.
    pub(super) fn sort(&mut self) {
        self.findings.sort_by(|a, b| (&a.reasoner, a.kind, &a.key).cmp(&(&b.reasoner, b.kind, &b.key)));
        self.refusals.sort();
        self.errors.sort();
    }

    /// Whether no answer was judged. A campaign without a reasoner judges dlfol's own.
    pub fn has_checked_nothing(&self) -> bool {
        let own = self.campaign.as_ref().filter(|tally| tally.reasoners.is_empty()).map_or(0, |tally| tally.ontologies);
        self.confirmed == 0 && own == 0 && self.findings.is_empty() && self.excuses.is_empty()
    }

    pub fn count(&self, kind: FaultKind) -> usize {
        self.findings.iter().filter(|finding| finding.kind == kind).count()
    }

    /// The runs that were declined, and those that went wrong without a fault.
    pub fn all_refusals(&self) -> Vec<Remark> {
        let excused = self.excuses.iter().filter(|excuse| !excuse.discrepancies.is_empty());
        let excused = excused.map(|excuse| (excuse.reasoner.clone(), excuse.input.clone(), excuse.message()));
        self.refusals.iter().cloned().chain(excused).collect()
    }

    pub fn line((reasoner, input, text): &Remark) -> String {
        printable(&format!("{reasoner} on {input}: {text}")).into_owned()
    }

    /// The counts, and the runs that gave no answer to judge.
    fn overview(&self) -> String {
        let kinds = FaultKind::ALL.map(|kind| format!("{} {}", self.count(kind), kind.word()));
        let mut lines = vec![format!("{}: {}", counted(self.findings.len(), "finding"), kinds.join(", "))];
        lines.push(format!("Claims: {} confirmed, {} undecided", self.confirmed, self.undecided));
        lines.extend(self.has_checked_nothing().then(|| "Nothing was checked.".to_owned()));
        lines.extend(self.campaign.iter().flat_map(Tally::lines));
        lines.extend(self.stop.map(|stop| format!("Not all was checked: {}.", text::limit(stop))));
        lines.extend((self.not_run > 0).then(|| {
            format!(
                "Still to run, and counted as undecided: {}. With --out, --resume goes on.",
                counted(self.not_run as usize, "ontology")
            )
        }));
        lines.extend(self.notes.iter().map(|note| printable(note).into_owned()));
        let most = if self.campaign.is_some() { MAX_DETAILED } else { MAX_REMARKS };
        for (heading, remarks) in [("Refused, which is no fault", &self.refusals), ("Error", &self.errors)] {
            lines.extend(remarks.iter().take(most).map(|remark| format!("{heading}: {}", Report::line(remark))));
            lines.extend((remarks.len() > most).then(|| format!("{heading}: {} more", remarks.len() - most)));
        }
        lines.join("\n")
    }

    /// In a campaign one finding stands for each likely cause. Each comes with the line that heads it.
    fn shown(&self) -> Vec<(String, &Finding)> {
        let times = |count| if count > 1 { format!(" ({count} times)") } else { String::new() };
        if self.campaign.is_none() {
            let heading = |it: &Finding| format!("{}: {}{}", it.kind.word(), it.summary, times(it.occurrences));
            return self.findings.iter().map(|finding| (heading(finding), finding)).collect();
        }
        let heading = |group: &Group| {
            let (first, times) = (group.0[0], times(group.occurrences()));
            format!("{}: {}\n  likely cause: {}{times}", first.kind.word(), first.summary, group.name())
        };
        grouped(&self.findings).iter().map(|group| (heading(group), group.0[0])).collect()
    }

    pub fn text(&self) -> String {
        let entry = |(i, (heading, finding)): (usize, (String, &Finding))| {
            let report = finding.folder.as_ref().map(|folder| folder.join("report.md").to_string_lossy().into_owned());
            let is_brief = self.campaign.is_some() && report.is_some();
            let axioms = finding.json.get("ontology").and_then(Value::as_str).filter(|_| self.campaign.is_some());
            let axioms = axioms.map(|axioms| format!("  axioms: {}", joined(axioms.lines(), "; ")));
            let place =
                format!("  in {}{}", finding.input, report.map(|path| format!(": see {path}")).unwrap_or_default());
            let evidence = finding.text.lines().filter(|_| i < MAX_DETAILED && !is_brief);
            let evidence = evidence.map(|line| format!("    {line}").trim_end().to_owned());
            let lines = heading.lines().map(str::to_owned).chain(axioms).chain([place]).chain(evidence);
            joined(lines.map(|line| printable(&line).into_owned()), "\n")
        };
        let (shown, mut overview) = (self.shown(), self.overview());
        if self.campaign.is_some() && !shown.is_empty() {
            overview += &format!("\nThe findings have {}. The smallest of each:", counted(shown.len(), "likely cause"));
        }
        let findings = shown.into_iter().enumerate().map(entry);
        joined([overview].into_iter().chain(findings).chain(self.excuses.iter().map(Excuse::text)), "\n\n") + "\n"
    }

    pub fn html(&self) -> String {
        let section = |(heading, finding): (String, &Finding)| {
            let plain = || format!("<h2>{}</h2>\n{}", markup(&finding.summary), page::preformatted(&finding.text));
            let cause = heading.split_once('\n').map(|(_, cause)| format!("<p>{}</p>\n", markup(cause.trim())));
            finding.html.clone().unwrap_or_else(plain) + &cause.unwrap_or_default()
        };
        let findings: String = self.shown().into_iter().map(section).collect();
        let excuses: String = self.excuses.iter().map(|excuse| page::preformatted(&excuse.text())).collect();
        let overview = page::preformatted(&self.overview());
        page::page("Cross-check", &format!("<h1>Cross-check</h1>\n{overview}{findings}{excuses}"))
    }
}
