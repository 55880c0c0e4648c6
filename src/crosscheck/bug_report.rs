//! The folder that makes a finding a bug report.

use std::path::Path;

use super::case::Case;
use super::external::question_document;
use super::judge::FaultKind;
use crate::error::Result;
use crate::files;
use crate::fol::formats::Format;
use crate::ontology::{Goal, Ontology};
use crate::reason::Answer;
use crate::report::answer::json::AnswerJson;
use crate::report::ontology::translation::{Layout, Translation};
use crate::report::{json, page};
use crate::syntax::Names;
use crate::syntax::write::functional;
use crate::text::{counted, joined, printable, shell_word};

/// A reproducer with more axioms than this is not repeated in the reports.
pub const MAX_QUOTED: usize = 40;

pub struct BugReport<'a> {
    pub case: &'a Case<'a>,
    /// The reproducer, and its text.
    pub ontology: &'a Ontology,
    pub document: &'a str,
    pub names: &'a Names<'a>,
    /// dlfol's answer, and its forms.
    pub answer: &'a Answer,
    pub certificate: Option<&'a str>,
    pub evidence: &'a AnswerJson<'a>,
    pub summary: &'a str,
    pub text: &'a str,
    pub html: &'a str,
    /// The reasoner's time limit.
    pub seconds: f64,
}

/// A fenced block that no text in it can close.
fn fenced(language: &str, text: &str) -> String {
    let fence = "`".repeat(text.split(|c| c != '`').map(str::len).max().unwrap_or(0).max(2) + 1);
    format!("{fence}{language}\n{}\n{fence}\n", joined(text.trim_end().lines().map(printable), "\n"))
}

fn escaped(text: &str) -> String {
    let is_markup = |c: char| c.is_ascii_punctuation() && !",.:()-".contains(c);
    printable(text).chars().map(|c| if is_markup(c) { format!("\\{c}") } else { c.to_string() }).collect()
}

impl BugReport<'_> {
    pub fn write(&self, folder: &Path) -> Result<()> {
        let question = self.case.failure.task.question().map(|it| question_document(self.ontology, it)).transpose()?;
        let (evidence, page, problem) =
            (json::text(self.evidence), page::page(self.summary, self.html), self.problem());
        let markdown = self.markdown();
        let contents = [
            self.certificate.map(|text| ("certificate.txt", text)),
            Some(("reproducer.ofn", self.document)),
            question.as_deref().map(|text| ("question.ofn", text)),
            Some(("evidence.json", &evidence)),
            problem.as_deref().map(|text| ("problem.p", text)),
            self.case.recipe.as_ref().and_then(|recipe| recipe.file),
            Some(("report.html", &page)),
            Some(("report.md", &markdown)),
        ];
        files::create_folder(folder)?;
        // Another shard may have the same finding under other names.
        let _lock = files::lock(folder);
        let contents = Vec::from_iter(contents.into_iter().flatten().map(|(name, text)| (folder.join(name), text)));
        contents.iter().try_for_each(|(path, _)| files::target(path).map(drop))?;
        contents.iter().try_for_each(|(path, text)| files::write(path, text))
    }

    /// The question in TPTP, for a prover to settle again.
    fn problem(&self) -> Option<String> {
        let goals = Vec::from_iter(self.certificate.and(self.case.failure.fault.claim.clone()).map(Goal::Axiom));
        let layout = Layout { format: Format::Tptp, ..Layout::default() };
        self.certificate
            .and_then(|_| Translation::new(self.ontology, &goals, self.names, &layout).ok())
            .map(Translation::text)
    }

    /// What is right, and what the reasoner does.
    fn outcomes(&self) -> String {
        let fault = &self.case.failure.fault;
        let follows = !self.answer.has_model();
        let expected = match (&fault.claim, follows) {
            (Some(_), true) => "the ontology entails this axiom",
            (Some(_), false) => "the ontology does not entail this axiom",
            (None, true) => "the ontology is inconsistent",
            (None, false) => "the ontology is consistent",
        };
        let actual = match (fault.kind, &fault.claim) {
            (FaultKind::Unsound, Some(_)) => "it says that it does",
            (FaultKind::Incomplete, Some(_)) => "it does not find that",
            (FaultKind::Unsound, None) => "it says that it is inconsistent",
            (FaultKind::Incomplete, None) => "it takes it for consistent",
            (FaultKind::Crash, _) => "it fails",
            (FaultKind::Timeout, _) => &format!("it gives no answer in {} s, on a quiet machine either", self.seconds),
        };
        let in_owl =
            |axiom| functional::axiom(axiom, &self.ontology.vocabulary).unwrap_or_else(|| self.names.axiom(axiom));
        let block = |text: &str| format!("\n{}", fenced("", text));
        let claim = fault.claim.as_ref().map(|claim| block(&in_owl(claim))).unwrap_or_default();
        let message =
            Some(&fault.message).filter(|message| !message.is_empty()).map(|it| block(it)).unwrap_or_default();
        let question = self.case.failure.task.question().filter(|_| fault.claim.is_none());
        let question = question.map(|it| format!("\nThe question:\n{}", block(&in_owl(it)))).unwrap_or_default();
        format!("Expected: {expected}.\n{claim}\nActual: {actual}.\n{message}{question}")
    }

    fn markdown(&self) -> String {
        let mut out = format!("# {}\n\n", escaped(self.summary));
        out.extend(self.case.recipe.as_ref().map(|_| format!("Version: {}\n\n", escaped(self.case.version))));
        let count = self.ontology.axioms.len();
        out += &format!(
            "{}\n## Reproducer\n\n`reproducer.ofn` has {}.\n\n",
            self.outcomes(),
            counted(count, "logical axiom")
        );
        out.extend((count <= MAX_QUOTED).then(|| fenced("", self.document) + "\n"));
        if let Some(recipe) = &self.case.recipe {
            out += &match &recipe.calls {
                Some((language, calls)) => {
                    format!(
                        "The calls:\n\n{}\ndlfol's adapter makes them, and prints what it is told. {}:\n\n",
                        fenced(language, calls),
                        recipe.needs
                    )
                }
                None => "The command:\n\n".to_owned(),
            };
            out += &(fenced("sh", &recipe.command) + "\n");
        }
        let holds = "dlfol eval evidence.json --ontology reproducer.ofn   # every axiom holds";
        let recheck = match (self.certificate, &self.case.failure.fault.claim) {
            (Some(_), _) => "dlfol verify certificate.txt reproducer.ofn   # accepts each step\n\
                             eprover --auto problem.p   # looks for a proof of its own"
                .to_owned(),
            (None, None) => holds.to_owned(),
            (None, Some(claim)) => format!(
                "{holds}\ndlfol eval evidence.json {} --ontology reproducer.ofn   # the claim does not",
                shell_word(&self.names.axiom(claim))
            ),
        };
        let (evidence, recheck, version) = (fenced("", self.text), fenced("sh", &recheck), env!("CARGO_PKG_VERSION"));
        out + &format!("## Evidence\n\n{evidence}\nTo check it again:\n\n{recheck}\nFound with dlfol {version}.\n")
    }
}
