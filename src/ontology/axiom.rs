//! Axioms, one variant for each logical axiom of OWL 2, and one for any other sentence of first-order logic.

use std::sync::Arc;

use super::formula::Formula;
use super::rule::{Argument, Atom, Rule};
use super::{Bound, Concept, DataRole, Name, Role};
use crate::data::{DataRange, Datatype, Literal};

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Axiom {
    SubClass(Concept, Concept),
    EquivalentClasses(Vec<Concept>),
    DisjointClasses(Vec<Concept>),
    DisjointUnion(Concept, Vec<Concept>),
    SubRole(Role, Role),
    EquivalentRoles(Vec<Role>),
    DisjointRoles(Vec<Role>),
    InverseRoles(Role, Role),
    Domain(Role, Concept),
    Range(Role, Concept),
    Characteristic(Characteristic, Role),
    SubDataRole(DataRole, DataRole),
    EquivalentDataRoles(Vec<DataRole>),
    DisjointDataRoles(Vec<DataRole>),
    DataDomain(DataRole, Concept),
    DataRange(DataRole, DataRange),
    FunctionalData(DataRole),
    DatatypeDefinition(Arc<str>, DataRange),
    Key(Box<Key>),
    ClassAssertion(Concept, Name),
    RoleAssertion(Role, Name, Name),
    NegativeRoleAssertion(Role, Name, Name),
    DataAssertion(DataRole, Name, Literal),
    NegativeDataAssertion(DataRole, Name, Literal),
    Same(Vec<Name>),
    Different(Vec<Name>),
    Rule(Box<Rule>),
    Sentence(Box<Formula>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Characteristic {
    Transitive,
    Symmetric,
    Asymmetric,
    Reflexive,
    Irreflexive,
    Functional,
    InverseFunctional,
}

impl Characteristic {
    pub const ALL: [Characteristic; 7] = {
        use Characteristic::*;
        [Transitive, Symmetric, Asymmetric, Reflexive, Irreflexive, Functional, InverseFunctional]
    };

    /// The word that OWL uses.
    pub fn word(self) -> &'static str {
        ["Transitive", "Symmetric", "Asymmetric", "Reflexive", "Irreflexive", "Functional", "InverseFunctional"]
            [self as usize]
    }

    /// The word that textbooks use.
    pub fn abbreviation(self) -> &'static str {
        ["Trans", "Sym", "Asym", "Ref", "Irr", "Func", "InvFunc"][self as usize]
    }

    pub fn from_word(word: &str) -> Option<Characteristic> {
        Self::ALL.into_iter().find(|characteristic| characteristic.word() == word)
    }
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key {
    pub concept: Concept,
    pub roles: Vec<Role>,
    pub data_roles: Vec<DataRole>,
}

impl Datatype {
    /// The axiom that defines this datatype. Fails, with the reason, for one of the datatype map.
    pub fn defined_as(self, range: DataRange) -> Result<Axiom, String> {
        match self {
            Datatype::Other(datatype) => Ok(Axiom::DatatypeDefinition(datatype, range)),
            Datatype::Builtin(builtin) => Err(format!("{} cannot be redefined", builtin.abbreviation())),
        }
    }
}

impl Rule {
    /// A DL-safe rule. Fails, with the reason, if it has no meaning that dlfol knows.
    pub fn checked(body: Vec<Atom>, head: Vec<Atom>) -> Result<Axiom, String> {
        if body.len() + head.len() > crate::limits::MAX_NESTING {
            return Err("the rule has more than the limit of 1000 atoms".to_owned());
        }
        let mut rule = Rule { body, head, dl_safe: true };
        let bound = rule.bind();
        rule.defect(&bound).map_or_else(|| Ok(Axiom::Rule(Box::new(rule))), |defect| Err(defect.to_owned()))
    }
}

impl Key {
    /// The key as a DL-safe rule: two named instances that agree on every key property are the same.
    pub fn as_rule(&self) -> Rule {
        let variable = |i: usize| Argument::Variable(Name::auxiliary(i));
        let mut body = vec![Atom::Concept(self.concept.clone(), variable(0))];
        for subject in 0..2 {
            let mut values = (2..).map(variable);
            let roles = self.roles.iter().zip(values.by_ref());
            body.extend(roles.map(|(r, z)| Atom::Role(r.clone(), variable(subject), z)));
            body.extend(self.data_roles.iter().zip(values).map(|(d, v)| Atom::DataRole(*d, variable(subject), v)));
        }
        body.push(Atom::Concept(self.concept.clone(), variable(1)));
        Rule { body, head: vec![Atom::Same(variable(0), variable(1))], dl_safe: true }
    }
}

impl Axiom {
    /// The concept inclusion that a textbook writes for this axiom, if it is one.
    pub fn as_inclusion(&self) -> Option<(Concept, Concept)> {
        Some(match self {
            Axiom::SubClass(c, d) => (c.clone(), d.clone()),
            Axiom::Domain(r, c) => (Concept::exists(r.clone(), Concept::Top), c.clone()),
            Axiom::Range(r, c) => (Concept::Top, Concept::for_all(r.clone(), c.clone())),
            Axiom::DataDomain(d, c) => (Concept::has_some_value(*d), c.clone()),
            Axiom::DataRange(d, range) => (Concept::Top, Concept::DataForAll(*d, Box::new(range.clone()))),
            Axiom::FunctionalData(d) => {
                (Concept::Top, Concept::DataCount(Bound::AtMost, 1, *d, Box::new(DataRange::ANY)))
            }
            _ => return None,
        })
    }

    /// The role inclusions that say the same as this axiom, if it is a hierarchy, chain, symmetry or transitivity axiom.
    pub fn as_role_inclusions(&self) -> Vec<(Role, Role)> {
        match self {
            Axiom::SubRole(r, s) => vec![(r.clone(), s.clone())],
            Axiom::EquivalentRoles(roles) => roles.iter().cloned().zip(roles.iter().cycle().skip(1).cloned()).collect(),
            Axiom::InverseRoles(r, s) => vec![(r.clone(), s.inverse()), (s.clone(), r.inverse())],
            Axiom::Characteristic(Characteristic::Symmetric, r) => vec![(r.inverse(), r.clone())],
            Axiom::Characteristic(Characteristic::Transitive, r) => {
                vec![(Role::chain(vec![r.clone(), r.clone()]), r.clone())]
            }
            _ => Vec::new(),
        }
    }

    /// The atom that an assertion states, with its individuals replaced as `argument` says.
    pub fn as_atoms(&self, argument: impl Fn(Name) -> Argument) -> Option<Vec<Atom>> {
        let negated = |r: &Role| Role::Not(Box::new(r.clone()));
        Some(match self {
            Axiom::ClassAssertion(c, a) => vec![Atom::Concept(c.clone(), argument(*a))],
            Axiom::RoleAssertion(r, a, b) => vec![Atom::Role(r.clone(), argument(*a), argument(*b))],
            Axiom::NegativeRoleAssertion(r, a, b) => vec![Atom::Role(negated(r), argument(*a), argument(*b))],
            Axiom::DataAssertion(d, a, v) => vec![Atom::Concept(Concept::DataHasValue(*d, v.clone()), argument(*a))],
            Axiom::NegativeDataAssertion(d, a, v) => {
                vec![Atom::Concept(Concept::DataHasValue(*d, v.clone()).negated(), argument(*a))]
            }
            Axiom::Same(names) => names.windows(2).map(|w| Atom::Same(argument(w[0]), argument(w[1]))).collect(),
            Axiom::Different(names) => pairs(names).map(|(a, b)| Atom::Different(argument(*a), argument(*b))).collect(),
            _ => return None,
        })
    }

    pub fn is_assertion(&self) -> bool {
        use Axiom::*;
        matches!(self, ClassAssertion(..) | RoleAssertion(..) | NegativeRoleAssertion(..) | Same(_) | Different(_))
            || matches!(self, DataAssertion(..) | NegativeDataAssertion(..))
    }

    pub fn is_sentence(&self) -> bool {
        matches!(self, Axiom::Sentence(_))
    }

    /// Whether it is a rule with a built-in that no range can say.
    pub fn calculates(&self) -> bool {
        matches!(self, Axiom::Rule(rule) if rule.calculations().next().is_some())
    }

    /// Whether the axiom speaks of named elements only: a key or a DL-safe rule.
    pub fn is_dl_safe(&self) -> bool {
        matches!(self, Axiom::Key(_)) || matches!(self, Axiom::Rule(rule) if rule.dl_safe)
    }
}

/// Every two of the items, the earlier one first.
pub fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().enumerate().flat_map(move |(i, first)| items[i + 1..].iter().map(move |second| (first, second)))
}
