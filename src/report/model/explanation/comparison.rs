//! What tells two sides apart, in the terms in which each was written. This is what grades a translation.

use super::formulas::reason;
use super::membership::Explainer;
use crate::evidence::model::{Element, Evaluator};
use crate::ontology::{Axiom, Goal, Name, definitions};
use crate::problem::Told;
use crate::reason::{Answer, Question};
use crate::report::element;
use crate::report::presentation::Presentation;
use crate::text::{clipped, listed};

/// Of a side with more statements, an answer does not say why each holds.
const MAX_STATEMENTS: usize = 2;
/// With more names on one side only, a slip is not the likely cause.
const MAX_UNSHARED_NAMES: usize = 6;
const MAX_WIDTH: usize = 200;

impl Presentation<'_> {
    /// Turns the sentences on why the goal fails into ones on both sides.
    pub fn explain_comparison(&self, answer: &Answer, sentences: &mut Vec<String>) {
        let is_comparison = answer.compares_concepts || matches!(answer.question, Question::Equivalence { .. });
        let (Some(found), Some((Goal::Axiom(goal), _)), true) = (answer.found(), &answer.goal, is_comparison) else {
            return;
        };
        let (ontology, told) = (self.ontology, Told::default());
        let definitions = definitions(&ontology.axioms);
        let evaluator = Evaluator::new(&found.model, &ontology.vocabulary, &definitions);
        let explainer = &mut Explainer::new(evaluator, ontology, &told, self.names);
        let (mut witnesses, shown) = (found.witnesses.clone(), |it| clipped(&self.names.axiom(it), MAX_WIDTH));
        let Question::Equivalence { sentence, .. } = &answer.question else {
            if let (Axiom::EquivalentClasses(sides), Some(&x)) = (goal, witnesses.first()) {
                let yes = usize::from(explainer.evaluator.contains(&sides[1], x));
                let [(yes, why), (no, why_not)] = [yes, 1 - yes].map(|i| {
                    explainer.last_role = None;
                    (["first", "second"][i], explainer.clause(&sides[i], x))
                });
                let x = element(x);
                let both = format!("The {yes} holds of {x}, which {why}. The {no} does not, since {x} {why_not}.");
                sentences.splice(..sentences.len().min(1), [both]);
            }
            return;
        };
        if let Some(written @ Axiom::Sentence(formula)) = sentence
            && let Some(at) = explainer.evaluator.violations(written).into_iter().next()
        {
            let why = reason(formula, &at, &explainer.evaluator, self.names);
            *sentences = vec![format!("That follows from {}, which fails. {why}.", shown(written))];
            witnesses = at;
        }
        let mut statements = Vec::from_iter(
            ontology
                .axioms
                .iter()
                .zip(&ontology.sources)
                .map(|(it, &source)| ontology.sentence_at(source).unwrap_or(it)),
        );
        statements.dedup();
        let has_formula = sentence.is_some() || statements.iter().chain([&goal]).any(|it| it.is_sentence());
        for statement in statements.iter().filter(|_| has_formula && statements.len() <= MAX_STATEMENTS) {
            let why = explainer.why_true(statement, &witnesses);
            sentences.extend(why.map(|why| format!("Yet {} holds. {why}.", shown(statement))));
        }
    }

    /// The names that only one side has, which are often mistyped.
    pub fn unshared_names(&self, answer: &Answer) -> Option<String> {
        let has = |names: &[Name], side: &str| {
            let names = Vec::from_iter(names.iter().map(|&it| self.names.name(it)));
            (!names.is_empty()).then(|| format!("the {side} has {}", listed(&names, "and")))
        };
        let [first, second] = &answer.unshared_names;
        let clauses = Vec::from_iter(has(first, "first").into_iter().chain(has(second, "second")));
        (answer.has_model() && (1..=MAX_UNSHARED_NAMES).contains(&(first.len() + second.len())))
            .then(|| format!("Only {}.", clauses.join(", and only ")))
    }
}

impl Explainer<'_> {
    /// Why a sentence or an inclusion holds at the elements where the goal fails.
    fn why_true(&mut self, statement: &Axiom, witnesses: &[Element]) -> Option<String> {
        self.last_role = None;
        match (statement, witnesses.first()) {
            (Axiom::Sentence(it), _) if self.evaluator.holds(statement) => {
                Some(reason(it, witnesses, &self.evaluator, self.names))
            }
            (Axiom::SubClass(c, d), Some(&x)) => {
                let side = if self.evaluator.contains(c, x) { d } else { c };
                Some(format!("{} {}", element(x), self.clause(side, x)))
            }
            _ => None,
        }
    }
}
