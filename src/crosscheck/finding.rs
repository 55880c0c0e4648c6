//! One finding with its evidence.

use std::collections::BTreeSet;
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use super::bug_report::{BugReport, MAX_QUOTED};
use super::case::Case;
use super::judge::FaultKind;
use crate::budget::Deadline;
use crate::engine::prove::Prover;
use crate::error::Result;
use crate::ontology::{Ontology, Source};
use crate::reason::{Answer, Reasoner, Settings};
use crate::report::answer::json::{AnswerJson, answer as answer_json};
use crate::report::presentation::Presentation;
use crate::report::{certificate, page};
use crate::syntax::write::document;
use crate::syntax::{Names, Naming};
use crate::text::{markup, printable};

/// How long past the deadline a fault that is already found may take to get its evidence.
const GRACE: std::time::Duration = std::time::Duration::from_millis(500);
const HOW_TO_VERIFY: &str =
    "<p>To check this, run <code>dlfol verify certificate.txt reproducer.ofn</code> in the finding's folder.</p>\n";

#[derive(Clone, Serialize, Deserialize)]
pub struct Finding {
    /// Findings that are equal up to renaming have one key.
    pub key: String,
    pub reasoner: String,
    #[serde(serialize_with = "write_kind", deserialize_with = "read_kind")]
    pub kind: FaultKind,
    pub cause: BTreeSet<String>,
    /// The number of parts of the reproducer.
    pub size: usize,
    pub summary: String,
    pub input: String,
    #[serde(skip)]
    pub folder: Option<PathBuf>,
    pub occurrences: usize,
    /// The fields of [`FindingJson`], as a campaign's record has stored them.
    pub json: serde_json::Map<String, Value>,
    pub text: String,
    /// It is not stored, so that no file can put markup on a page.
    #[serde(skip)]
    pub html: Option<String>,
}

#[derive(Serialize)]
struct FindingJson<'a> {
    reasoner: &'a str,
    kind: &'a str,
    claim: String,
    evidence: &'a AnswerJson<'a>,
    reproducer: Option<String>,
    id: &'a str,
    input: &'a str,
    axioms: usize,
    ontology: Option<String>,
    further_claims: usize,
    version: &'a str,
    certificate: Option<String>,
    question: Option<String>,
    command: &'a str,
    cause: BTreeSet<String>,
}

// Derived implementations for `FaultKind` would be part of the public interface.
pub fn write_kind<S: Serializer>(kind: &FaultKind, serializer: S) -> std::result::Result<S::Ok, S::Error> {
    serializer.serialize_str(kind.word())
}

fn read_kind<'de, D: Deserializer<'de>>(deserializer: D) -> std::result::Result<FaultKind, D::Error> {
    let word = String::deserialize(deserializer)?;
    let kind = FaultKind::ALL.into_iter().find(|kind| kind.word() == word);
    kind.ok_or_else(|| serde::de::Error::custom("no kind of fault"))
}

impl Case<'_> {
    /// dlfol's own answer, if it has a checked model or a certificate, and shows a wrong answer to be wrong.
    fn evidence(&self, ontology: &Ontology, settings: &Settings) -> Option<Answer> {
        let deadline = Deadline { at: settings.deadline.at.map(|at| at + GRACE), ..settings.deadline.clone() };
        // The fault may have been found with more effort than a campaign spends on one question.
        let rounds = Settings::default().rounds;
        let settings = Settings { deadline, rounds, prover: Prover::Auto, ..settings.clone() };
        let (reasoner, budget, fault) = (Reasoner::new(ontology, &settings), settings.budget(), &self.failure.fault);
        let mut answer = match fault.claim.clone() {
            Some(claim) => reasoner.entails(vec![claim], &budget),
            None => reasoner.check(None, &budget),
        };
        reasoner.make_readable(&mut answer, &budget);
        let is_evident = match fault.kind {
            FaultKind::Unsound => answer.has_model(),
            FaultKind::Incomplete => answer.certificate().is_some(),
            FaultKind::Crash | FaultKind::Timeout => answer.has_model() || answer.certificate().is_some(),
        };
        is_evident.then_some(answer)
    }

    /// `None` if no evidence is found in time.
    pub fn finding(
        &self,
        key: String,
        settings: &Settings,
        naming: Naming,
        folder: Option<&Path>,
    ) -> Result<Option<Finding>> {
        let (folder, fault) = (folder.map(|folder| folder.join(&key)), &self.failure.fault);
        let mut ontology = self.failure.ontology.clone();
        let document = folder.as_ref().map(|_| document::unlabelled(&ontology)).transpose()?;
        if let Some(document) = &document {
            // The evidence speaks of the file that is written, under the names that it has there.
            let first_line = (document.lines().count() - ontology.axioms.len()) as u32;
            ontology.files = vec!["reproducer.ofn".to_owned()];
            ontology.sources = (first_line..).take(ontology.axioms.len()).map(|line| Source::line(0, line)).collect();
            ontology.unsupported.clear();
        }
        let Some(answer) = self.evidence(&ontology, settings) else { return Ok(None) };
        let names = Names::new(&ontology.vocabulary, naming, "en");
        let presentation =
            Presentation { ontology: &ontology, names: &names, is_full: false, has_sets: false, has_colour: false };
        let question = self.failure.task.question().map(|question| names.axiom(question));
        let asked = question.as_ref().filter(|_| fault.claim.is_none()).map(|it| format!(" when asked about {it}"));
        let summary = format!("{} {}{}", self.reasoner, fault.deed(&names), asked.unwrap_or_default());
        let summary = printable(&summary).into_owned();
        let (evidence, text) = (answer_json(&answer, &ontology, &names), presentation.answer(&answer));
        let axioms =
            (ontology.axioms.len() <= MAX_QUOTED).then(|| crate::syntax::write::dl::document(&ontology, &names));
        let number = (rustc_hash::FxBuildHasher.hash_one(&key) >> 32) as usize;
        let certificate = certificate::of_refutation(&answer, &ontology);
        let html = format!(
            "<h2>{}</h2>\n{}{}{}",
            markup(&summary),
            page::preformatted(axioms.as_deref().unwrap_or_default()),
            presentation.section(&answer, "h3", number),
            if certificate.is_some() && folder.is_some() { HOW_TO_VERIFY } else { "" }
        );
        if let (Some(folder), Some(document)) = (&folder, &document) {
            let (summary, text, html, names, answer, evidence) =
                (&*summary, &*text, &*html, &names, &answer, &evidence);
            let (case, ontology, certificate) = (self, &ontology, certificate.as_deref());
            BugReport {
                case,
                ontology,
                document,
                names,
                answer,
                certificate,
                evidence,
                summary,
                text,
                html,
                seconds: settings.timeout.as_secs_f64(),
            }
            .write(folder)?;
        }
        let is_file = Path::new(self.input).is_file();
        let reproducer = folder.as_ref().map(|folder| folder.join("reproducer.ofn").to_string_lossy().into_owned());
        let json = serde_json::to_value(FindingJson {
            reasoner: self.reasoner,
            kind: fault.kind.word(),
            claim: fault.claim_text(&names),
            evidence: &evidence,
            reproducer: reproducer.or_else(|| is_file.then(|| self.input.to_owned())),
            id: &key,
            input: self.input,
            axioms: ontology.axioms.len(),
            ontology: axioms,
            further_claims: self.further,
            version: self.version,
            certificate,
            question,
            command: self.recipe.as_ref().map_or("", |recipe| &recipe.command),
            cause: self.cause(),
        });
        Ok(Some(Finding {
            key,
            reasoner: self.reasoner.to_owned(),
            kind: fault.kind,
            cause: self.cause(),
            size: self.size(),
            summary,
            input: self.input.to_owned(),
            folder,
            occurrences: 1,
            json: if let Ok(Value::Object(fields)) = json { fields } else { Default::default() },
            text,
            html: Some(html),
        }))
    }
}
