//! The certificates of answers, as text.

use crate::evidence::certificate::{Contents, Countermodel, Thesis};
use crate::ontology::{Axiom, Concept, Goal, Ontology};
use crate::reason::{Answer, Certificate, Question};
use crate::syntax::write::certificate::document;

/// That of the answer's refutation, if it has one.
pub fn of_refutation(answer: &Answer, ontology: &Ontology) -> Option<String> {
    let Certificate { parts, converse } = answer.certificate()?;
    let parts = [parts, converse].map(|it| Contents::of_derivations(it));
    Some(match answer.question {
        Question::Consistency => document(Thesis::Inconsistent, &parts[..1], ontology),
        Question::Satisfiability(_) => document(Thesis::Unsatisfiable, &parts[..1], ontology),
        Question::Entailment(_) => document(Thesis::Entailed, &parts[..1], ontology),
        Question::Equivalence { .. } => document(Thesis::Equivalent, &parts, ontology),
    })
}

/// Whether a checker could evaluate all that the models of the part have to satisfy or deny.
fn has_no_sentence(part: &Contents, ontology: &Ontology) -> bool {
    let denied = part.models.iter().flat_map(|it| &it.denials).flatten();
    !ontology.axioms.iter().chain(&part.with).chain(denied).any(Axiom::is_sentence)
}

/// One with the answer's model, which is one of this ontology, and with what is known of the other goals of a file.
pub fn of_model(answer: &Answer, ontology: &Ontology) -> Option<String> {
    let (thesis, goal) = match &answer.question {
        Question::Consistency => (Thesis::Consistent, Goal::unsatisfiable(Concept::Top)),
        Question::Satisfiability(concept) => (Thesis::Satisfiable, Goal::unsatisfiable(concept.clone())),
        _ => (Thesis::NotEntailed, answer.goal.clone()?.0),
    };
    let (structure, denials) = (answer.evidence.structure()?, vec![goal.axioms().to_vec()]);
    let own =
        Contents { models: vec![Countermodel { structure, denials, instances: Vec::new() }], ..Contents::default() };
    let part = own.and(answer.of_each.0.clone().unwrap_or_default());
    has_no_sentence(&part, ontology).then(|| document(thesis, &[part], ontology))
}

/// One for the result of many questions. With first-order sentences it has only the claims about the ontology itself.
pub fn of_parts(parts: &[Contents], ontology: &Ontology) -> Option<String> {
    let first = parts.first()?;
    let is_plain = parts.len() == 1 && first.questions.is_empty() && first.models.is_empty();
    if !is_plain && parts.iter().all(|it| has_no_sentence(it, ontology)) {
        return Some(document(Thesis::Answer, parts, ontology));
    }
    (!first.is_edited()).then(|| document(Thesis::Entailed, &[Contents::of_derivations(&first.derivations)], ontology))
}
