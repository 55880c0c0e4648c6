//! Why a first-order sentence is true or false in a model, down to its atoms. Each clause is read off the evaluator.

use crate::evidence::model::{Assignment, Element, Evaluator};
use crate::ontology::formula::{Formula, Quantifier, Variable};
use crate::report::element;
use crate::syntax::Names;
use crate::text::{clipped, counted, joined, listed};

/// Atoms and summaries in one reason.
const MAX_CLAUSES: usize = 8;

struct Reasons<'r> {
    evaluator: &'r Evaluator<'r>,
    names: &'r Names<'r>,
    assignment: Assignment,
    clauses: usize,
}

/// A sentence without its full stop. The outermost variables stand for the witnesses, as far as those go.
pub fn reason(sentence: &Formula, witnesses: &[Element], evaluator: &Evaluator, names: &Names) -> String {
    let (mut reasons, mut rest, mut chosen) =
        (Reasons { evaluator, names, assignment: Vec::new(), clauses: 0 }, sentence, Vec::new());
    while let (Formula::Quantified(Quantifier::ForAll, variable, body), Some(&x)) = (rest, witnesses.get(chosen.len()))
    {
        reasons.assignment.push((variable.number, x));
        chosen.push(format!("{} = {}", variable.name, element(x)));
        rest = body;
    }
    let reason = reasons.of(rest);
    if chosen.is_empty() { format!("Here {reason}") } else { format!("For {}, {reason}", listed(&chosen, "and")) }
}

impl Reasons<'_> {
    fn truth(&mut self, formula: &Formula) -> bool {
        self.evaluator.satisfies(formula, &mut self.assignment)
    }

    fn shown(&mut self, formula: &Formula) -> String {
        self.clauses += 1;
        let value =
            |variable: &Variable| self.assignment.iter().rfind(|it| it.0 == variable.number).map(|it| element(it.1));
        clipped(&self.names.formula_at(formula, &value), 160)
    }

    fn at<T>(&mut self, variable: &Variable, x: Element, work: impl FnOnce(&mut Self) -> T) -> T {
        self.assignment.push((variable.number, x));
        (work(self), self.assignment.pop()).0
    }

    /// Why the formula has the truth value that it has.
    fn of(&mut self, formula: &Formula) -> String {
        let (truth, parts) = (self.truth(formula), formula.parts());
        let is_long = self.clauses + parts.len() > MAX_CLAUSES;
        match (formula, truth) {
            (Formula::Not(inner), _) => self.of(inner),
            (Formula::And(_), false) | (Formula::Or(_), true) => {
                let decisive = parts.iter().find(|part| self.truth(part) == truth).unwrap_or(&parts[0]);
                self.of(decisive)
            }
            (Formula::Implies(_), true) if !self.truth(&parts[0]) => {
                format!("{}, so the implication holds", self.of(&parts[0]))
            }
            (Formula::Implies(_), true) => self.of(&parts[1]),
            (Formula::Implies(_) | Formula::Iff(_), false) if !is_long => {
                format!("{}, but {}", self.of(&parts[0]), self.of(&parts[1]))
            }
            (Formula::And(_) | Formula::Or(_) | Formula::Iff(_), _) if !is_long => {
                listed(&Vec::from_iter(parts.iter().map(|part| self.of(part))), "and")
            }
            (Formula::Quantified(quantifier, variable, body), _) if !is_long => {
                self.quantified(*quantifier, variable, body, truth)
            }
            _ => format!("{} is {truth}", self.shown(formula)),
        }
    }

    fn quantified(&mut self, quantifier: Quantifier, variable: &Variable, body: &Formula, truth: bool) -> String {
        let (domain, name) = (self.evaluator.interpretation.domain(), &variable.name);
        if let Quantifier::Count(..) = quantifier {
            let those = Vec::from_iter(domain.filter(|&x| self.at(variable, x, |it| it.truth(body))).map(element));
            let which =
                if (1..=5).contains(&those.len()) { format!(" ({})", joined(&those, ", ")) } else { String::new() };
            return format!("{} is true of {} {name}{which}", self.shown(body), counted(those.len(), "element"));
        }
        let has_witness = truth == (quantifier == Quantifier::Exists);
        match domain
            .into_iter()
            .take_while(|_| has_witness)
            .find(|&x| self.at(variable, x, |it| it.truth(body)) == truth)
        {
            Some(x) => format!("with {name} = {}, {}", element(x), self.at(variable, x, |it| it.of(body))),
            None => format!("{} is true of {} {name}", self.shown(body), if truth { "every" } else { "no" }),
        }
    }
}
