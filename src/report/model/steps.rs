//! The working of an evaluation: the extension of every part, from the inside out.

use serde::Serialize;

use crate::evidence::model::{Assignment, Element, Evaluator};
use crate::ontology::formula::{Formula, Variable};
use crate::ontology::{Axiom, Concept, Part, Role};
use crate::syntax::Names;
use crate::syntax::read::Term;
use crate::text::joined;

/// A subformula with more assignments than this is passed over.
const MAX_ASSIGNMENTS: usize = 10_000;

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Step {
    pub part: String,
    /// Elements, or tuples such as `(u, v)`. For a closed formula, it is `true` or `false`.
    pub extension: Vec<String>,
    #[serde(skip)]
    pub is_closed: bool,
}

struct Working<'w> {
    evaluator: &'w Evaluator<'w>,
    names: &'w Names<'w>,
    elements: &'w [String],
    steps: Vec<Step>,
    seen: rustc_hash::FxHashSet<String>,
}

/// For the term or, without one, for the axioms. `elements` has the name of each element.
pub fn steps(
    term: Option<&Term>,
    axioms: &[Axiom],
    evaluator: &Evaluator,
    names: &Names,
    elements: &[String],
) -> Vec<Step> {
    let mut working = Working { evaluator, names, elements, steps: Vec::new(), seen: Default::default() };
    match term {
        Some(Term::Concept(concept)) => concept.walk(&mut |part| working.part(part)),
        Some(Term::Role(role)) => role.walk(&mut |part| working.part(part)),
        Some(Term::DataRole(_)) => {}
        None => axioms.iter().for_each(|axiom| match axiom {
            Axiom::Sentence(sentence) => working.formula(sentence, &mut Vec::new()),
            _ => axiom.walk(&mut |part| working.part(part)),
        }),
    }
    working.steps
}

impl Step {
    pub fn line(&self) -> String {
        let members = self.extension.join(", ");
        if self.is_closed {
            format!("  {} is {members}", self.part)
        } else {
            format!("  {} = {{{members}}}", self.part)
        }
    }
}

impl Working<'_> {
    fn push(&mut self, part: String, is_closed: bool, extension: impl FnOnce(&Self) -> Vec<String>) {
        if self.seen.insert(part.clone()) {
            self.steps.push(Step { part, extension: extension(self), is_closed });
        }
    }

    fn tuple(&self, elements: &[Element]) -> String {
        let list = joined(elements.iter().map(|&x| &self.elements[x as usize]), ", ");
        if elements.len() == 1 { list } else { format!("({list})") }
    }

    fn concept(&mut self, concept: &Concept) {
        self.push(self.names.concept(concept), false, |it| {
            it.evaluator.extension(concept).iter().map(|&x| it.tuple(&[x])).collect()
        });
    }

    fn role(&mut self, role: &Role) {
        self.push(self.names.role(role), false, |it| {
            let edges = |x| it.evaluator.successors(role, x).into_owned().into_iter().map(move |y| it.tuple(&[x, y]));
            it.evaluator.interpretation.domain().flat_map(edges).collect()
        });
    }

    fn part(&mut self, part: Part) {
        match part {
            Part::Concept(concept) => self.concept(concept),
            Part::Role(role) => self.role(role),
            _ => {}
        }
    }

    /// A subformula stands for the tuples of its free variables that make it true.
    fn formula(&mut self, formula: &Formula, scope: &mut Vec<Variable>) {
        let outer = scope.len();
        scope.extend(if let Formula::Quantified(_, variable, _) = formula { Some(variable.clone()) } else { None });
        formula.parts().iter().for_each(|part| self.formula(part, scope));
        scope.truncate(outer);
        let (free, size) = (Vec::from_iter(scope.iter().filter(|it| formula.mentions(it))), self.elements.len());
        let Some(count) = size.checked_pow(free.len() as u32).filter(|&it| it <= MAX_ASSIGNMENTS) else { return };
        if matches!(formula, Formula::Constant(_)) {
            return;
        }
        let (shown, variables) = (self.names.formula(formula), joined(free.iter().map(|it| &it.name), ", "));
        let part = match free.len() {
            0 => shown,
            1 => format!("{{{variables} | {shown}}}"),
            _ => format!("{{({variables}) | {shown}}}"),
        };
        self.push(part, free.is_empty(), |it| {
            let tuples = (0..count)
                .map(|n| Vec::from_iter((0..free.len() as u32).rev().map(|i| (n / size.pow(i) % size) as Element)));
            let assigned =
                |tuple: &[Element]| Assignment::from_iter(free.iter().map(|it| it.number).zip(tuple.iter().copied()));
            let mut held = tuples.filter(|tuple| it.evaluator.satisfies(formula, &mut assigned(tuple)));
            if free.is_empty() {
                vec![held.next().is_some().to_string()]
            } else {
                held.map(|tuple| it.tuple(&tuple)).collect()
            }
        });
    }
}
