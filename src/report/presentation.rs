//! What all forms of an answer share: its names, its headline, and how much of it is shown.

use super::{Detail, View};
use crate::ontology::{Goal, Ontology};
use crate::reason::{Answer, Evidence, Justification, Question, Reason, Verdict};
use crate::syntax::Names;
use crate::text::{clipped, counted, joined, printable};

/// How to present an answer.
#[derive(Clone, Copy)]
pub struct Presentation<'a> {
    /// The ontology that was asked, or that a model is a model of.
    pub ontology: &'a Ontology,
    pub names: &'a Names<'a>,
    pub is_full: bool,
    pub has_colour: bool,
    /// Whether a model is written as `Δ` and extensions.
    pub has_sets: bool,
}

impl Presentation<'_> {
    pub(super) fn paint(&self, code: &str, text: &str) -> String {
        if self.has_colour { format!("\x1b[{code}m{text}\x1b[0m") } else { text.to_owned() }
    }

    /// The limit on a list or a text, unless everything is to be shown.
    pub(super) fn at_most(&self, limit: usize) -> usize {
        if self.is_full { usize::MAX } else { limit }
    }

    /// The word in the colour for yes, no or unknown.
    pub(super) fn verdict(&self, word: &str, holds: Option<bool>) -> String {
        self.paint(holds.map_or("1;33", |holds| if holds { "1;32" } else { "1;31" }), word)
    }

    /// The part of the answer's model to show.
    pub fn view(&self, answer: &Answer, detail: Detail) -> Option<View> {
        let is_picture = detail == Detail::Picture;
        let (goal, detail) =
            (answer.goal.as_ref().map(|(goal, _)| goal), if self.is_full { Detail::Full } else { detail });
        match &answer.evidence {
            Evidence::Model(found) => {
                let mut view = View::new(&found.model, self.ontology, goal, &found.witnesses, self.names, detail);
                self.explain_comparison(answer, &mut view.explanation);
                Some(view)
            }
            Evidence::Folded(found) => Some(View::of_folded(found, self.ontology, self.names, detail, is_picture)),
            Evidence::Refutation(_) | Evidence::None { .. } => None,
        }
    }

    pub fn goal(&self, goal: &Goal) -> String {
        clipped(&joined(goal.axioms().iter().map(|axiom| self.names.axiom(axiom)), "; "), 2000)
    }

    /// The verdict as a word, and what it is about.
    pub fn headline(&self, answer: &Answer) -> (String, String) {
        let word = answer.verdict().to_string().replace('-', " ")
            + match answer.evidence {
                Evidence::Refutation(Justification { certificate: Some(_), .. }) => " (certified)",
                Evidence::Refutation(_) => " (on Z3's word)",
                _ => "",
            };
        let failing = answer.goal.as_ref().map(|(goal, source)| {
            self.goal(goal)
                + &source.map(|source| format!("  ({})", printable(&self.ontology.place(source)))).unwrap_or_default()
        });
        let subject = match (&answer.question, failing) {
            (Question::Consistency, _) => printable(self.ontology.title()).into_owned(),
            (Question::Satisfiability(concept), _) => clipped(&self.names.concept(concept), 2000),
            (Question::Equivalence { title, .. }, Some(goal)) if answer.has_model() => {
                format!("a model of {} breaks {goal}", printable(title))
            }
            (_, Some(goal)) => goal,
            (Question::Entailment(_), None) if answer.reason() == Some(Reason::Unsupported) => {
                "whether the part of the conclusion that was not understood follows".to_owned()
            }
            (Question::Equivalence { .. }, None) if answer.verdict() == Verdict::Equivalent => {
                "the two have the same models".to_owned()
            }
            (Question::Equivalence { .. }, None) => "whether the two have the same models".to_owned(),
            (Question::Entailment(goals), None) if goals.len() == 1 => self.goal(&goals[0]),
            (Question::Entailment(goals), None) => {
                format!("all {}", counted(goals.iter().map(|goal| goal.axioms().len()).sum(), "axiom"))
            }
        };
        (capitalised(&word), subject)
    }
}

pub(super) fn capitalised(word: &str) -> String {
    word[..1].to_uppercase() + &word[1..]
}
