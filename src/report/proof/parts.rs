//! A refutation as trees of words, for a front end to lay out.

use serde::Serialize;

use super::argument::Citation;
use super::outline::{Node, reference};
use crate::reason::{Answer, Justification};
use crate::report::answer::text::justification_heading;
use crate::report::presentation::Presentation;

/// A line of a proof, with the lines that it rests on.
#[derive(Default, Serialize)]
pub struct Step {
    claim: String,
    /// For an axiom of the ontology.
    source: Option<String>,
    reason: Option<String>,
    /// The number of a lemma that is referred to.
    number: Option<usize>,
    /// For a line of a tableau, the branches to its left.
    branches: Option<String>,
    premises: Vec<Step>,
}

impl Presentation<'_> {
    fn cited_step(&self, citation: &Citation) -> Step {
        Step { claim: citation.used.clone(), source: Some(self.ontology.place(citation.source)), ..Step::default() }
    }

    fn step(&self, node: &Node) -> Step {
        match node {
            Node::Stated(citation) => self.cited_step(citation),
            Node::Reference { claim, number, is_above } => {
                Step { claim: claim.clone(), reason: Some(reference(*number, *is_above)), ..Step::default() }
            }
            Node::Derived { claim, reason, number, premises, tableau } => {
                let lines = (1..).zip(tableau).map(|(i, line)| Step {
                    claim: format!("{i}. {}", line.claim()),
                    reason: Some(line.reason()),
                    branches: line.branches().into_iter().next(),
                    ..Step::default()
                });
                let premises = lines.chain(premises.iter().map(|it| self.step(it))).collect();
                Step {
                    claim: claim.clone(),
                    reason: Some(reason.clone()),
                    number: *number,
                    premises,
                    ..Step::default()
                }
            }
        }
    }

    /// The heading, the trees and a remark. Without a proof, each axiom of the justification is a tree.
    pub fn steps(&self, answer: &Answer, justification: &Justification) -> (String, Vec<Step>, Option<String>) {
        let Some(Ok(proof)) = &answer.proof else {
            let cited = self.argument(answer, justification, usize::MAX);
            return (justification_heading(justification), cited.iter().map(|it| self.cited_step(it)).collect(), None);
        };
        let outline = self.outline(proof, justification);
        (outline.heading, outline.trees.iter().map(|it| self.step(it)).collect(), outline.remark)
    }
}
