//! A few sentences that follow the goal's structure through a model. Each is read off the evaluator, so each is true.

use super::membership::{Explainer, Explanation, MAX_ITEMS};
use super::near_misses::{cited, near_rule, rule_for_names};
use crate::data::DataRange;
use crate::evidence::model::{Element, Evaluator, Interpretation};
use crate::explain::{name_of, near_axioms};
use crate::ontology::{
    Argument, Atom, Axiom, Bound, Characteristic, Concept, DataRole, Goal, Name, Ontology, Role, definitions,
};
use crate::problem::Told;
use crate::problem::normal::inclusions;
use crate::report::element;
use crate::syntax::Names;
use crate::text::listed;

const MAX_SENTENCES: usize = 5;

pub fn explain(
    goal: &Goal,
    model: &Interpretation,
    witnesses: &[Element],
    ontology: &Ontology,
    told: &Told,
    names: &Names,
) -> Explanation {
    let definitions = definitions(&ontology.axioms);
    let evaluator = Evaluator::new(model, &ontology.vocabulary, &definitions);
    let mut explainer = Explainer::new(evaluator, ontology, told, names);
    let first = match goal {
        Goal::Axiom(axiom) => explainer.axiom(axiom, witnesses),
        Goal::Exists(_) => {
            "No choice of elements for the anonymous individuals makes all of these assertions true".to_owned()
        }
    };
    explainer.explanation.sentences.push(first + ".");
    explainer.add_remarks();
    let mut explained = Vec::new();
    while let Some((concept, x)) =
        explainer.follow_ups.pop_front().filter(|_| explainer.explanation.sentences.len() < MAX_SENTENCES)
    {
        if !explained.contains(&(concept.clone(), x)) {
            let is_repeated = explained.iter().any(|(known, _)| *known == concept);
            let class = concept.name().filter(|_| !is_repeated);
            class.into_iter().for_each(|class| explainer.near_miss(class, x, explained.is_empty()));
            let is_bare = explained.is_empty() && explainer.remarks.is_empty();
            let sentence = explainer.follow_up(&concept, x, is_repeated, is_bare);
            explainer.explanation.sentences.extend(sentence);
            explainer.add_remarks();
            explained.push((concept, x));
        }
    }
    explainer.explanation
}

impl Explainer<'_> {
    fn add_remarks(&mut self) {
        for remark in self.remarks.drain(..).take(MAX_ITEMS) {
            if !self.explanation.sentences.contains(&remark) {
                self.explanation.sentences.push(remark);
            }
        }
    }

    /// The general axiom that comes nearest to putting `x` into the class. One of which it meets nothing is of interest
    /// only if there is nothing else to say.
    fn near_axiom(&mut self, class: Name, x: Element, is_first: bool) -> Option<String> {
        let near = near_axioms(&self.ontology.axioms, &self.evaluator, class, x).into_iter().next();
        let near = near.filter(|near| near.met > 0 || (is_first && !self.told.definitions.contains_key(&class)))?;
        self.last_role = None;
        let (axiom, clause) = (cited(near.position, self.ontology, self.names), self.clause(&near.failing[0], x));
        let below =
            format!(" (that would do, since {} is below {})", self.names.name(near.class), self.names.name(class));
        let (subject, below) = (element(x), if near.class == class { "" } else { &below });
        Some(match (near.met, near.failing.len()) {
            (1.., 1) if near.failing[0].name().is_some() => {
                format!("{axiom} nearly applies{below}: {subject} meets all but {}.", self.shown(&near.failing[0]))
            }
            (1.., 1) => format!(
                "{axiom} nearly applies{below}: {subject} meets all but {}, as it {clause}.",
                self.shown(&near.failing[0])
            ),
            _ => format!("{axiom} would give {}, but {subject} {clause}.", self.names.name(class)),
        })
    }

    fn near_miss(&mut self, class: Name, x: Element, is_first: bool) {
        let near = self.near_axiom(class, x, is_first);
        self.remarks.extend(near);
        match name_of(x, self.evaluator.interpretation, &self.ontology.vocabulary) {
            Some(a) => self.near_rule(&Atom::Concept(Concept::Name(class), Argument::Individual(a))),
            None => self.remarks.extend(rule_for_names(class, x, self.ontology, self.names)),
        }
    }

    fn near_rule(&mut self, fact: &Atom) {
        if let Some((sentence, elements)) = near_rule(fact, &self.evaluator, self.ontology, self.names) {
            self.remarks.push(sentence);
            self.explanation.elements.extend(elements);
        }
    }

    fn axiom(&mut self, axiom: &Axiom, witnesses: &[Element]) -> String {
        let violations = self.evaluator.violations(axiom);
        let at = violations
            .iter()
            .find(|at| at.first() == witnesses.first())
            .or(violations.first())
            .cloned()
            .unwrap_or_default();
        self.explanation.elements.extend(&at);
        let (x, y) = (at.first().copied().unwrap_or(0), at.last().copied().unwrap_or(0));
        match axiom {
            Axiom::RoleAssertion(r, a, b) => {
                self.near_rule(&Atom::Role(r.clone(), Argument::Individual(*a), Argument::Individual(*b)))
            }
            Axiom::DataAssertion(d, a, v) => {
                self.near_rule(&Atom::DataRole(*d, Argument::Individual(*a), Argument::Literal(v.clone())))
            }
            _ => {}
        }
        let individual = |a: &Name| format!("{} ({})", self.names.name(*a), element(self.evaluator.element(*a)));
        match axiom {
            Axiom::ClassAssertion(c, a) => format!("{} {}", individual(a), self.clause(c, x)),
            Axiom::RoleAssertion(r, a, b) | Axiom::NegativeRoleAssertion(r, a, b) => {
                let verb = if let Axiom::RoleAssertion(..) = axiom { "does not relate" } else { "relates" };
                format!("{} {verb} {} to {}", self.names.role(r), individual(a), individual(b))
            }
            Axiom::Same(names) => {
                format!("{} are not all one element", listed(&names.iter().map(individual).collect::<Vec<_>>(), "and"))
            }
            Axiom::Different(names) => {
                let merged: Vec<String> =
                    names.iter().filter(|&&a| self.evaluator.element(a) == x).map(|&a| self.names.name(a)).collect();
                format!("{} are one element, {}", listed(&merged, "and"), element(x))
            }
            Axiom::SubRole(r, s) => self.edges(&[r.clone(), s.clone()], x, y),
            Axiom::EquivalentRoles(rs) | Axiom::DisjointRoles(rs) => self.edges(rs, x, y),
            Axiom::InverseRoles(r, s) => self.edges(&[r.clone(), s.inverse()], x, y),
            Axiom::Characteristic(characteristic, r) => self.characteristic(*characteristic, r, x, y),
            Axiom::Key(_) => format!(
                "{} and {} have the same key, but are different",
                element(x),
                element(at.get(1).copied().unwrap_or(x))
            ),
            Axiom::Rule(_) if at.is_empty() => "The body of the rule holds, but its head does not".to_owned(),
            Axiom::Rule(_) => format!("The body of the rule holds of {}, but its head does not", self.elements(&at)),
            Axiom::Sentence(sentence) => super::formulas::reason(sentence, &at, &self.evaluator, self.names),
            Axiom::DatatypeDefinition(..) => "There is a value that is in only one of the two data ranges".to_owned(),
            Axiom::SubDataRole(d, e) => self.data_roles(&[*d, *e], x),
            Axiom::EquivalentDataRoles(ds) | Axiom::DisjointDataRoles(ds) => self.data_roles(ds, x),
            // A long list has too many pairs to try them all.
            Axiom::DisjointClasses(cs) if cs.len() > 2 => {
                let both = cs.iter().filter(|c| self.evaluator.contains(c, x)).take(2).cloned().collect();
                self.axiom(&Axiom::DisjointClasses(both), &at)
            }
            _ => {
                let broken =
                    |(c, d): &(Concept, Concept)| self.evaluator.contains(c, x) && !self.evaluator.contains(d, x);
                match inclusions(axiom)
                    .unwrap_or_default()
                    .into_iter()
                    .find(broken)
                    .unwrap_or((Concept::Top, Concept::Bottom))
                {
                    (c, Concept::Bottom) => format!("{} {}", element(x), self.clause(&c, x)),
                    (Concept::Top, d) => format!("{} {}", element(x), self.clause(&d, x)),
                    (c, d) => format!("{} {}, but {}", element(x), self.clause(&c, x), self.clause(&d, x)),
                }
            }
        }
    }

    fn edges(&mut self, roles: &[Role], x: Element, y: Element) -> String {
        let (related, unrelated): (Vec<&Role>, Vec<&Role>) =
            roles.iter().partition(|r| self.evaluator.successors(r, x).contains(&y));
        self.explanation.roles.extend(roles.iter().flat_map(Role::links).filter_map(Role::name));
        let list = |roles: &[&Role]| listed(&roles.iter().map(|r| self.names.role(r)).collect::<Vec<_>>(), "and");
        let contrast = if unrelated.is_empty() { String::new() } else { format!(", but not by {}", list(&unrelated)) };
        format!("{} is related to {} by {}{contrast}", element(x), element(y), list(&related))
    }

    fn characteristic(&mut self, characteristic: Characteristic, r: &Role, x: Element, y: Element) -> String {
        let (role, from, to) = (self.names.role(r), element(x), element(y));
        self.explanation.roles.extend(r.name());
        match characteristic {
            Characteristic::Transitive => {
                let via = self
                    .evaluator
                    .successors(r, x)
                    .iter()
                    .copied()
                    .find(|&z| self.evaluator.successors(r, z).contains(&y));
                let via = self.elements(&[via.unwrap_or(x)]);
                format!("{role} relates {from} to {via} and {via} to {to}, but not {from} to {to}")
            }
            Characteristic::Symmetric => format!("{role} relates {from} to {to}, but not {to} to {from}"),
            Characteristic::Asymmetric if x != y => {
                format!("{role} relates {from} to {to}, and {to} to {from} as well")
            }
            Characteristic::Reflexive => format!("{role} does not relate {from} to itself"),
            Characteristic::Irreflexive | Characteristic::Asymmetric => format!("{role} relates {from} to itself"),
            Characteristic::Functional | Characteristic::InverseFunctional => {
                let r = if characteristic == Characteristic::Functional { r.clone() } else { r.inverse() };
                format!("{from} {}", self.clause(&Concept::count(Bound::AtMost, 1, r, Concept::Top), x))
            }
        }
    }

    fn data_roles(&mut self, roles: &[DataRole], x: Element) -> String {
        let clauses: Vec<String> = roles.iter().map(|&role| self.values(role, &DataRange::ANY, x)).collect();
        format!("{} {}", element(x), listed(&clauses, "and"))
    }

    /// Why `x` is outside the concept, if there is more to say than that it is. `is_bare` if nothing has been said.
    fn follow_up(&mut self, concept: &Concept, x: Element, is_repeated: bool, is_bare: bool) -> Option<String> {
        self.last_role = None;
        let (subject, shown) = (element(x), self.shown(concept));
        let Some(class) = concept.name() else {
            let is_plain = matches!(concept, Concept::Top | Concept::Bottom | Concept::OneOf(_));
            return (!is_plain).then(|| format!("{subject} {}.", self.clause(concept, x)));
        };
        match self
            .told
            .definitions
            .get(&class)
            .and_then(|all| all.iter().min_by_key(|definition| definition.name().is_some()))
        {
            Some(definition) if is_repeated => Some(format!("Likewise, {subject} {}.", self.clause(definition, x))),
            Some(definition) => Some(format!(
                "{shown} is defined as {}, and {subject} {}.",
                self.shown(definition),
                self.clause(definition, x)
            )),
            None if is_bare && self.explanation.roles.is_empty() && !self.ontology.axioms.is_empty() => {
                let labels = self.evaluator.interpretation.labels();
                let specific = self.told.most_specific(&labels[x as usize]);
                let mut seen = rustc_hash::FxHashSet::default();
                let parents = specific.iter().flat_map(|&c| self.told.parents(c)).filter(|&c| seen.insert(c));
                let parents: Vec<String> = parents.take(MAX_ITEMS).map(|c| self.names.name(c)).collect();
                let leads = if parents.is_empty() {
                    String::new()
                } else {
                    format!(": the stated superclasses lead to {}, and never to it", listed(&parents, "and"))
                };
                Some(format!(
                    "{shown} has no definition that {subject} could meet, and no other axiom puts {subject} into it{leads}."
                ))
            }
            None => None,
        }
    }
}
