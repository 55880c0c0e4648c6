//! What the text of an answer says, in parts, for a front end to lay out.

use serde::Serialize;

use super::text::unknown;
use crate::reason::Answer;
use crate::report::Detail;
use crate::report::model::svg;
use crate::report::presentation::Presentation;
use crate::report::proof::Step;

#[derive(Default, Serialize)]
pub struct Parts {
    /// The line above the model or the proof.
    heading: Option<String>,
    picture: Option<String>,
    /// Why the goal fails in the model, or why there is no verdict.
    explanation: Vec<String>,
    proof: Vec<Step>,
    notes: Vec<String>,
    /// Why nothing is suggested, if suggestions were asked for.
    no_suggestion: Option<String>,
}

impl Presentation<'_> {
    pub fn parts(&self, answer: &Answer) -> Parts {
        let mut parts = Parts {
            explanation: Vec::from_iter(unknown(answer, self.ontology)),
            notes: self.notes(answer),
            no_suggestion: answer.suggestions.as_ref().and_then(|it| self.lack_of_suggestions(it)),
            ..Parts::default()
        };
        if let Some(view) = self.view(answer, Detail::Picture) {
            (parts.heading, parts.picture) = (Some(self.model_heading(answer)), Some(svg::picture(&view)));
            parts.notes.splice(..0, view.hidden());
            parts.explanation = view.explanation;
        } else if let Some(justification) = answer.justification() {
            let (heading, proof, remark) = self.steps(answer, justification);
            (parts.heading, parts.proof) = (Some(heading), proof);
            parts.notes.splice(..0, remark);
        }
        parts
    }
}
