//! The axioms that deny a goal.

use super::normal::inclusions;
use crate::data::{DataRange, Datatype};
use crate::ontology::formula::{Formula, Quantifier, Term};
use crate::ontology::{
    Argument, Atom, Axiom, Bound, Characteristic, Concept, DataRole, Goal, Name, Role, Rule, Vocabulary, pairs,
};

/// Axioms, with auxiliary names, that have a model exactly where the goal is false.
#[derive(Debug, Default)]
pub struct Negation {
    /// Without one, the question is whether there is a model at all.
    pub goal: Option<Goal>,
    pub axioms: Vec<Axiom>,
    /// The individuals at which the goal fails.
    pub witnesses: Vec<Name>,
    /// Auxiliary individuals that keys and rules must apply to.
    pub named: Vec<Name>,
    used: usize,
}

impl Goal {
    /// `None` for assertions that have no [`Goal::denial`].
    pub fn negation(&self, vocabulary: &Vocabulary) -> Option<Negation> {
        let mut negation = Negation { goal: Some(self.clone()), ..Negation::default() };
        match self {
            Goal::Axiom(axiom) => negation.deny(axiom),
            Goal::Exists(assertions) => negation.axioms.push(Goal::denial(assertions, vocabulary)?),
        }
        Some(negation)
    }
}

fn related(role: &Role, object: Name) -> Concept {
    match role {
        Role::Not(role) => related(role, object).negated(),
        _ => Concept::exists(role.clone(), Concept::OneOf(vec![object])),
    }
}

/// The elements that are in some of the concepts but not in all.
fn some_but_not_all(concepts: &[Concept]) -> Concept {
    Concept::And(vec![Concept::or(concepts.to_vec()), Concept::and(concepts.to_vec()).negated()])
}

/// Halving keeps the concept small, where all pairs would be quadratic.
fn at_least_two(concepts: &[Concept]) -> Concept {
    let (left, right) = concepts.split_at(concepts.len() / 2);
    if left.is_empty() {
        return Concept::Bottom;
    }
    let across = Concept::And(vec![Concept::or(left.to_vec()), Concept::or(right.to_vec())]);
    let within = [left, right].into_iter().filter(|half| half.len() > 1).map(at_least_two);
    Concept::or([across].into_iter().chain(within).collect())
}

impl Negation {
    /// Axioms that someone else has worked out to deny something.
    pub fn of_axioms(axioms: Vec<Axiom>, named: Vec<Name>) -> Negation {
        Negation { axioms, named, ..Negation::default() }
    }

    /// All that is in any of them. Its names and values serve each, though it need have no model where one of them has.
    pub fn union(negations: &[Negation]) -> Negation {
        let mut all = Negation::default();
        for negation in negations {
            all.axioms.extend_from_slice(&negation.axioms);
            all.witnesses.extend(&negation.witnesses);
            all.named.extend(&negation.named);
        }
        all.named.sort_unstable();
        all.named.dedup();
        all
    }

    fn fresh(&mut self) -> Name {
        self.used += 1;
        Name::auxiliary(self.used)
    }

    fn witness(&mut self) -> Name {
        let witness = self.fresh();
        self.witnesses.push(witness);
        witness
    }

    fn deny(&mut self, axiom: &Axiom) {
        let subject = match axiom {
            Axiom::Key(key) => return self.deny_rule(&key.as_rule()),
            Axiom::Rule(rule) => return self.deny_rule(rule),
            Axiom::Sentence(sentence) => return self.deny_sentence(sentence),
            Axiom::ClassAssertion(_, a) | Axiom::DataAssertion(_, a, _) | Axiom::NegativeDataAssertion(_, a, _) => *a,
            Axiom::RoleAssertion(_, a, _) | Axiom::NegativeRoleAssertion(_, a, _) => *a,
            _ => self.fresh(),
        };
        self.witnesses.push(subject);
        let failure = self.failure(axiom, subject);
        self.axioms.push(Axiom::ClassAssertion(failure, subject));
    }

    /// Each outermost `∀` gets a witness.
    fn deny_sentence(&mut self, sentence: &Formula) {
        let (variables, body) = sentence.prefix(Quantifier::ForAll);
        let mut denial = body.clone().negated();
        variables.iter().for_each(|x| denial.substitute(x, &Term::Individual(self.witness())));
        self.axioms.push(Axiom::Sentence(Box::new(denial)));
    }

    /// The concept that `subject` is in if the axiom fails there.
    fn failure(&mut self, axiom: &Axiom, subject: Name) -> Concept {
        let nominals = |names: &[Name]| names.iter().map(|&a| Concept::OneOf(vec![a])).collect::<Vec<_>>();
        match axiom {
            Axiom::ClassAssertion(c, _) => c.clone().negated(),
            Axiom::RoleAssertion(r, _, b) => related(r, *b).negated(),
            Axiom::NegativeRoleAssertion(r, _, b) => related(r, *b),
            Axiom::EquivalentClasses(cs) => some_but_not_all(cs),
            Axiom::DisjointClasses(cs) => at_least_two(cs),
            Axiom::Same(names) => some_but_not_all(&nominals(names)),
            Axiom::Different(names) => at_least_two(&nominals(names)),
            Axiom::Characteristic(characteristic, r) => self.role_failure(*characteristic, r, subject),
            Axiom::SubRole(r, s) => {
                let object = self.witness();
                Concept::And(vec![related(r, object), related(s, object).negated()])
            }
            Axiom::InverseRoles(r, s) => self.failure(&Axiom::EquivalentRoles(vec![r.clone(), s.inverse()]), subject),
            Axiom::EquivalentRoles(rs) | Axiom::DisjointRoles(rs) => {
                let object = self.witness();
                let edges: Vec<_> = rs.iter().map(|r| related(r, object)).collect();
                if let Axiom::DisjointRoles(_) = axiom { at_least_two(&edges) } else { some_but_not_all(&edges) }
            }
            Axiom::SubDataRole(d, e) => self.some_value(&[*d], Some(*e)),
            Axiom::EquivalentDataRoles(ds) => Concept::or(
                ds.iter().zip(ds.iter().cycle().skip(1)).map(|(d, e)| self.some_value(&[*d], Some(*e))).collect(),
            ),
            Axiom::DisjointDataRoles(ds) => {
                Concept::or(pairs(ds).map(|(d, e)| self.some_value(&[*d, *e], None)).collect())
            }
            Axiom::DatatypeDefinition(datatype, range) => {
                let sides = vec![DataRange::Datatype(Datatype::Other(datatype.clone())), range.clone()];
                let difference = DataRange::And(vec![DataRange::Or(sides.clone()), DataRange::And(sides).complement()]);
                Concept::DataExists(DataRole::Name(self.fresh()), Box::new(difference))
            }
            _ => {
                let inclusions = inclusions(axiom).expect("the other axioms are concept inclusions");
                Concept::or(inclusions.into_iter().map(|(c, d)| Concept::And(vec![c, d.negated()])).collect())
            }
        }
    }

    fn role_failure(&mut self, characteristic: Characteristic, r: &Role, subject: Name) -> Concept {
        let inclusion = |sub: Role, sup: Role| Axiom::SubRole(sub, sup);
        match characteristic {
            Characteristic::Transitive => {
                self.failure(&inclusion(Role::chain(vec![r.clone(), r.clone()]), r.clone()), subject)
            }
            Characteristic::Symmetric => self.failure(&inclusion(r.clone(), r.inverse()), subject),
            Characteristic::Asymmetric => self.failure(&Axiom::DisjointRoles(vec![r.clone(), r.inverse()]), subject),
            Characteristic::Reflexive => related(r, subject).negated(),
            Characteristic::Irreflexive => related(r, subject),
            Characteristic::Functional => Concept::count(Bound::AtLeast, 2, r.clone(), Concept::Top),
            Characteristic::InverseFunctional => Concept::count(Bound::AtLeast, 2, r.inverse(), Concept::Top),
        }
    }

    /// The elements that have one value for all of `with`, which they do not have for `without`.
    fn some_value(&mut self, with: &[DataRole], without: Option<DataRole>) -> Concept {
        if without == Some(DataRole::Universal) {
            return Concept::Bottom;
        }
        let chosen = DataRole::Name(self.fresh());
        self.axioms.extend(with.iter().map(|&d| Axiom::SubDataRole(chosen, d)));
        self.axioms.extend(without.map(|e| Axiom::DisjointDataRoles(vec![chosen, e])));
        Concept::has_some_value(chosen)
    }

    /// Each variable becomes a named witness. A data variable becomes the one value of a fresh data role at `holder`.
    fn deny_rule(&mut self, rule: &Rule) {
        let stand_ins: Vec<(Name, Name)> = rule
            .variables()
            .into_iter()
            .map(|(variable, is_data)| (variable, if is_data { self.fresh() } else { self.witness() }))
            .collect();
        let holder = self.witnesses.first().copied().unwrap_or_else(|| self.witness());
        self.named = self.witnesses.clone();
        let stand_in =
            |variable: &Name| stand_ins.iter().find(|(v, _)| v == variable).map_or(*variable, |(_, name)| *name);
        let ground = |atom: &Atom| {
            let mut atom = atom.clone();
            let (x, y) = match &mut atom {
                Atom::Concept(_, x) | Atom::DataRole(_, x, _) => (Some(x), None),
                Atom::Role(_, x, y) | Atom::Same(x, y) | Atom::Different(x, y) => (Some(x), Some(y)),
                Atom::DataRange(..) | Atom::BuiltIn(_) => (None, None),
            };
            for argument in x.into_iter().chain(y) {
                if let Argument::Variable(variable) = argument {
                    *argument = Argument::Individual(stand_in(variable));
                }
            }
            atom
        };
        let mut values = Vec::new();
        for (variable, _) in rule.variables().into_iter().filter(|(_, is_data)| *is_data) {
            let role = DataRole::Name(stand_in(&variable));
            self.axioms
                .extend([Axiom::FunctionalData(role), Axiom::ClassAssertion(Concept::has_some_value(role), holder)]);
            values.push(Atom::DataRole(role, Argument::Individual(holder), Argument::Variable(variable)));
        }
        let implication = |body, head| Axiom::Rule(Box::new(Rule { body, head, dl_safe: true }));
        // An empty head is false, but an empty body asks for nothing.
        if !rule.body.is_empty() {
            self.axioms.push(implication(values.clone(), rule.body.iter().map(ground).collect()));
        }
        if !rule.head.is_empty() {
            self.axioms.push(implication(values.into_iter().chain(rule.head.iter().map(ground)).collect(), Vec::new()));
        }
    }
}
