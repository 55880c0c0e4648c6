//! Keys and rules: a search for bindings under which the body holds and the head does not.

use rustc_hash::FxHashMap;

use super::axioms::Violation;
use super::evaluate::has;
use super::{Element, Evaluator};
use crate::data::Value;
use crate::ontology::{Argument, Atom, DataRole, Name, Rule};

const MAX_VIOLATIONS: usize = 100;
/// A join is exponential in the number of variables at worst. Past this many steps the evaluator is not sure.
const MAX_STEPS: usize = 200_000_000;

#[derive(Clone, Copy)]
enum Binding<'a> {
    Element(Element),
    Value(&'a Value),
}

struct Join<'j, 'a> {
    evaluator: &'j Evaluator<'a>,
    rule: &'j Rule,
    variables: Vec<(Name, bool)>,
    bindings: Vec<Option<Binding<'j>>>,
    /// For each data role that was followed backward, the subjects of each value.
    subjects: FxHashMap<Name, FxHashMap<&'j Value, Vec<Element>>>,
    violations: Vec<Violation>,
    steps: usize,
}

impl Evaluator<'_> {
    pub(super) fn rule_violations(&self, rule: &Rule) -> Vec<Violation> {
        // A join would find this out only once it has bound the atom's variables, perhaps last of all.
        let is_never_true = |atom: &Atom| match atom {
            Atom::Concept(c, _) => self.extension(c).is_empty(),
            Atom::Role(r, ..) => self.sources(r).is_empty(),
            Atom::DataRole(d, ..) => self.data_sources(*d).is_empty(),
            Atom::DataRange(..) | Atom::Same(..) | Atom::Different(..) => false,
        };
        if rule.body.iter().any(is_never_true) {
            return Vec::new();
        }
        let variables = rule.variables();
        let bindings = vec![None; variables.len()];
        let mut join = Join {
            evaluator: self,
            rule,
            variables,
            bindings,
            subjects: FxHashMap::default(),
            violations: Vec::new(),
            steps: 0,
        };
        join.extend();
        if join.steps > MAX_STEPS { self.unsure(join.violations) } else { join.violations }
    }
}

impl<'j> Join<'j, '_> {
    fn slot(&self, argument: &Argument) -> Option<usize> {
        let Argument::Variable(name) = argument else { return None };
        self.variables.iter().position(|(variable, _)| variable == name)
    }

    fn binding(&self, argument: &'j Argument) -> Option<Binding<'j>> {
        match argument {
            Argument::Variable(_) => self.bindings[self.slot(argument)?],
            Argument::Individual(a) => Some(Binding::Element(self.evaluator.element(*a))),
            Argument::Literal(literal) => Some(Binding::Value(literal.value())),
        }
    }

    fn element(&self, argument: &'j Argument) -> Option<Element> {
        if let Binding::Element(x) = self.binding(argument)? { Some(x) } else { None }
    }

    fn value(&self, argument: &'j Argument) -> Option<&'j Value> {
        if let Binding::Value(value) = self.binding(argument)? { Some(value) } else { None }
    }

    /// `None` while an argument is unbound.
    fn truth(&self, atom: &'j Atom) -> Option<bool> {
        Some(match atom {
            Atom::Concept(c, x) => self.evaluator.contains(c, self.element(x)?),
            Atom::Role(r, x, y) => has(&self.evaluator.successors(r, self.element(x)?), self.element(y)?),
            Atom::DataRole(d, x, v) => self.evaluator.has_value(*d, self.element(x)?, self.value(v)?),
            Atom::DataRange(range, v) => self.evaluator.definitions.contains(range, self.value(v)?),
            Atom::Same(x, y) => self.element(x)? == self.element(y)?,
            Atom::Different(x, y) => self.element(x)? != self.element(y)?,
        })
    }

    /// An unbound variable of the atom and the bindings to try for it, if the other argument is bound.
    fn follow(&mut self, atom: &'j Atom) -> Option<(usize, Vec<Binding<'j>>)> {
        let elements = |set: &[Element]| set.iter().copied().map(Binding::Element).collect();
        let interpretation = self.evaluator.interpretation;
        match atom {
            Atom::Role(r, x, y) => match (self.element(x), self.element(y)) {
                (Some(source), None) => Some((self.slot(y)?, elements(&self.evaluator.successors(r, source)))),
                (None, Some(target)) => {
                    Some((self.slot(x)?, elements(&self.evaluator.successors(&r.inverse(), target))))
                }
                _ => None,
            },
            Atom::DataRole(DataRole::Name(d), x, v) => match (self.element(x), self.value(v)) {
                (Some(x), None) => Some((
                    self.slot(v)?,
                    interpretation.values_of(*d, x).iter().map(|pair| Binding::Value(&pair.1)).collect(),
                )),
                (None, Some(value)) => {
                    let slot = self.slot(x)?;
                    let subjects = self.subjects.entry(*d).or_insert_with(|| {
                        let mut subjects = FxHashMap::<&Value, Vec<Element>>::default();
                        interpretation
                            .values(*d)
                            .iter()
                            .for_each(|(x, value)| subjects.entry(value).or_default().push(*x));
                        subjects
                    });
                    Some((slot, elements(subjects.get(value).map_or(&[], Vec::as_slice))))
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn extend(&mut self) {
        let (rule, evaluator) = (self.rule, self.evaluator);
        self.steps += rule.body.len() + 1;
        let is_done = self.violations.len() == MAX_VIOLATIONS || self.steps > MAX_STEPS || evaluator.gives_up();
        let is_satisfied = !rule.head.is_empty() && rule.head.iter().all(|atom| self.truth(atom) == Some(true));
        if is_done || is_satisfied || rule.body.iter().any(|atom| self.truth(atom) == Some(false)) {
            return;
        }
        let scope = || if rule.dl_safe { evaluator.named().to_vec() } else { evaluator.domain().into_owned() };
        let unbound = (0..self.variables.len()).find(|&slot| self.bindings[slot].is_none() && !self.variables[slot].1);
        let next = rule.body.iter().find_map(|atom| self.follow(atom));
        match next.or_else(|| Some((unbound?, scope().into_iter().map(Binding::Element).collect()))) {
            Some((slot, candidates)) => {
                for candidate in candidates {
                    if !matches!(candidate, Binding::Element(x) if rule.dl_safe && !has(evaluator.named(), x)) {
                        self.bindings[slot] = Some(candidate);
                        self.extend();
                    }
                }
                self.bindings[slot] = None;
            }
            None if self.bindings.iter().any(Option::is_none) => evaluator.unsure(()),
            None => {
                let elements = self
                    .bindings
                    .iter()
                    .filter_map(|binding| if let Some(Binding::Element(x)) = binding { Some(*x) } else { None });
                self.violations.push(elements.collect());
            }
        }
    }
}
