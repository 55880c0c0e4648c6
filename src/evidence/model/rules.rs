//! Keys and rules: a search for bindings under which the body holds and the head does not.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::axioms::Violation;
use super::evaluate::has;
use super::{Element, Evaluator};
use crate::data::{Completion, Value};
use crate::ontology::{Argument, Atom, Call, DataRole, Name, Rule};

const MAX_VIOLATIONS: usize = 100;
/// A join is exponential in the number of variables at worst. Past this many steps the evaluator is not sure.
const MAX_STEPS: usize = 200_000_000;

#[derive(Clone)]
enum Binding<'a> {
    Element(Element),
    Value(Cow<'a, Value>),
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
            Atom::DataRange(..) | Atom::Same(..) | Atom::Different(..) | Atom::BuiltIn(_) => false,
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

    fn bound(&self, variable: Name) -> Option<&Binding<'j>> {
        self.bindings[self.slot(&Argument::Variable(variable))?].as_ref()
    }

    fn element(&self, argument: &Argument) -> Option<Element> {
        match argument {
            Argument::Individual(a) => Some(self.evaluator.element(*a)),
            Argument::Variable(x) => {
                self.bound(*x).and_then(|it| if let Binding::Element(x) = it { Some(*x) } else { None })
            }
            Argument::Literal(_) => None,
        }
    }

    fn value_of(&self, variable: Name) -> Option<&Value> {
        if let Binding::Value(value) = self.bound(variable)? { Some(value) } else { None }
    }

    fn value(&self, argument: &'j Argument) -> Option<&Value> {
        match argument {
            Argument::Literal(literal) => Some(literal.value()),
            Argument::Variable(v) => self.value_of(*v),
            Argument::Individual(_) => None,
        }
    }

    /// The values of all its arguments if it holds, or else none. `None` if that cannot be evaluated yet, or at all.
    fn complete(&self, call: &Call) -> Option<Vec<Value>> {
        match call.complete(|variable| self.value_of(variable)) {
            Completion::Holds(values) => Some(values),
            Completion::Fails => Some(Vec::new()),
            Completion::Unknown => None,
        }
    }

    /// `None` while an argument is unbound, and for a built-in that cannot be evaluated.
    fn truth(&self, atom: &'j Atom) -> Option<bool> {
        Some(match atom {
            Atom::Concept(c, x) => self.evaluator.contains(c, self.element(x)?),
            Atom::Role(r, x, y) => has(&self.evaluator.successors(r, self.element(x)?), self.element(y)?),
            Atom::DataRole(d, x, v) => self.evaluator.has_value(*d, self.element(x)?, self.value(v)?),
            Atom::DataRange(range, v) => self.evaluator.definitions.contains(range, self.value(v)?),
            Atom::Same(x, y) => self.element(x)? == self.element(y)?,
            Atom::Different(x, y) => self.element(x)? != self.element(y)?,
            Atom::BuiltIn(call) if call.arguments.iter().any(|v| self.value(v).is_none()) => return None,
            Atom::BuiltIn(call) => !self.complete(call)?.is_empty(),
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
            Atom::DataRole(DataRole::Name(d), x, v) => match (self.element(x), self.value(v).cloned()) {
                (Some(x), None) => Some((
                    self.slot(v)?,
                    interpretation.values_of(*d, x).iter().map(|pair| Binding::Value(Cow::Borrowed(&pair.1))).collect(),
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
                    Some((slot, elements(subjects.get(&value).map_or(&[], Vec::as_slice))))
                }
                _ => None,
            },
            Atom::BuiltIn(call) => {
                let position = call.arguments.iter().position(|v| self.value(v).is_none())?;
                let value = self.complete(call)?.into_iter().nth(position).map(|it| Binding::Value(Cow::Owned(it)));
                Some((self.slot(&call.arguments[position])?, Vec::from_iter(value)))
            }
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
            None if rule.body.iter().chain(&rule.head).any(|atom| self.truth(atom).is_none()) => evaluator.unsure(()),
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
