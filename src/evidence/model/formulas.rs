//! First-order formulas, by Tarski's definition of truth.

use std::cell::Cell;

use super::axioms::Violation;
use super::evaluate::has;
use super::{Element, Evaluator};
use crate::ontology::formula::{Formula, Predicate, Quantifier, Term, Variable};

/// The definition is exponential in the number of variables. Past this many subformulas the evaluator is not sure.
const MAX_STEPS: u64 = 100_000_000;

/// The element of each variable, by its number. A later entry hides an earlier one.
pub type Assignment = Vec<(u32, Element)>;

struct Tarski<'t, 'a> {
    evaluator: &'t Evaluator<'a>,
    steps: Cell<u64>,
}

impl Evaluator<'_> {
    pub fn satisfies(&self, formula: &Formula, assignment: &mut Assignment) -> bool {
        Tarski { evaluator: self, steps: Cell::new(0) }.truth(formula, assignment)
    }

    /// The first elements for the outermost `∀` at which the sentence fails.
    pub(super) fn sentence_violations(&self, sentence: &Formula) -> Vec<Violation> {
        let ((variables, body), tarski) =
            (sentence.prefix(Quantifier::ForAll), Tarski { evaluator: self, steps: Cell::new(0) });
        let mut assignment = Vec::new();
        let fails = tarski.finds_counterexample(&variables, body, &mut assignment);
        Vec::from_iter(fails.then(|| assignment.into_iter().map(|it| it.1).collect()))
    }

    /// The evaluator is not sure of a term whose function has no value there, or several.
    pub fn denotation(&self, term: &Term, assignment: &Assignment) -> Element {
        let found = match term {
            Term::Variable(x) => assignment.iter().rfind(|it| it.0 == x.number).map(|it| it.1),
            Term::Individual(a) => Some(self.element(*a)),
            Term::Function(f, terms) => {
                self.interpretation.image(*f, &Vec::from_iter(terms.iter().map(|it| self.denotation(it, assignment))))
            }
            Term::Literal(_) => None,
        };
        found.unwrap_or_else(|| self.unsure(0))
    }

    /// Whether each function in the formula has exactly one value at all arguments.
    pub fn has_total_functions(&self, formula: &Formula) -> bool {
        !formula.any_term(
            &mut |term| matches!(term, Term::Function(f, terms) if !self.interpretation.is_total(*f, terms.len())),
        )
    }
}

impl Tarski<'_, '_> {
    fn gives_up(&self) -> bool {
        self.steps.set(self.steps.get() + 1);
        self.evaluator.gives_up() || (self.steps.get() > MAX_STEPS && self.evaluator.unsure(true))
    }

    /// Extends the assignment so that the formula is false, if that can be done.
    fn finds_counterexample(&self, variables: &[Variable], formula: &Formula, assignment: &mut Assignment) -> bool {
        let Some((first, rest)) = variables.split_first() else { return !self.truth(formula, assignment) };
        self.evaluator.interpretation.domain().take_while(|_| !self.gives_up()).any(|x| {
            assignment.push((first.number, x));
            self.finds_counterexample(rest, formula, assignment) || assignment.pop().is_none()
        })
    }

    fn truth(&self, formula: &Formula, assignment: &mut Assignment) -> bool {
        match formula {
            Formula::Constant(truth) => *truth,
            Formula::Atom(predicate, terms) => self.atom(predicate, terms, assignment),
            Formula::Not(inner) => !self.truth(inner, assignment),
            Formula::And(parts) => parts.iter().all(|part| self.truth(part, assignment)),
            Formula::Or(parts) => parts.iter().any(|part| self.truth(part, assignment)),
            Formula::Implies(sides) => !self.truth(&sides[0], assignment) || self.truth(&sides[1], assignment),
            Formula::Iff(sides) => self.truth(&sides[0], assignment) == self.truth(&sides[1], assignment),
            Formula::Quantified(_, variable, _) if variable.is_data => self.evaluator.unsure(false),
            Formula::Quantified(quantifier, variable, body) => {
                let mut instances = self.evaluator.interpretation.domain().take_while(|_| !self.gives_up()).map(|x| {
                    assignment.push((variable.number, x));
                    (self.truth(body, assignment), assignment.pop()).0
                });
                match quantifier {
                    Quantifier::ForAll => instances.all(|truth| truth),
                    Quantifier::Exists => instances.any(|truth| truth),
                    Quantifier::Count(bound, n) => bound.admits(*n, instances.filter(|&truth| truth).count() as u64),
                }
            }
        }
    }

    fn atom(&self, predicate: &Predicate, terms: &[Term], assignment: &Assignment) -> bool {
        let (evaluator, element) = (self.evaluator, |term| self.evaluator.denotation(term, assignment));
        self.steps.set(self.steps.get() + 1);
        match (predicate, terms) {
            (Predicate::Equality, [s, t]) => element(s) == element(t),
            (Predicate::Concept(c), [t]) => evaluator.contains(c, element(t)),
            (Predicate::Role(r), [s, t]) => has(&evaluator.successors(r, element(s)), element(t)),
            (Predicate::Other(p), _) => {
                evaluator.interpretation.tuples(*p).binary_search(&terms.iter().map(element).collect()).is_ok()
            }
            _ => evaluator.unsure(false),
        }
    }
}
