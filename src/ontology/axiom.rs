//! Axioms, one variant for each logical axiom of OWL 2.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Bound, Concept, DataRole, Name, Role};
use crate::data::{Completion, DataRange, Datatype, Literal, Operation, Value};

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

/// If all atoms of the body hold, all atoms of the head do. An empty head is false.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    pub body: Vec<Atom>,
    pub head: Vec<Atom>,
    /// Whether variables stand for named elements only. That is so in every rule that is read.
    pub dl_safe: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Atom {
    Concept(Concept, Argument),
    Role(Role, Argument, Argument),
    DataRole(DataRole, Argument, Argument),
    DataRange(DataRange, Argument),
    Same(Argument, Argument),
    Different(Argument, Argument),
    BuiltIn(Box<Call>),
}

/// A built-in with its arguments, which are data values.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Call {
    pub operation: Operation,
    pub arguments: Vec<Argument>,
    /// Whether it is what gives its first argument a value. [`Rule::checked`] works that out.
    pub computes: bool,
    /// For a comparison of a variable with a constant, the range that says the same of the variable.
    pub range: Option<DataRange>,
}

impl Call {
    /// The atom for the built-in with this IRI. Fails, with the reason, if that is not supported.
    pub fn atom(iri: &str, arguments: Vec<Argument>) -> Result<Atom, String> {
        let operation = Operation::named(iri, arguments.len())?;
        let range = match &arguments[..] {
            [Argument::Variable(_), Argument::Literal(constant)] => operation.range(constant.value(), false),
            [Argument::Literal(constant), Argument::Variable(_)] => operation.range(constant.value(), true),
            _ => None,
        };
        Ok(Atom::BuiltIn(Box::new(Call { operation, arguments, computes: false, range })))
    }

    pub fn inputs(&self) -> &[Argument] {
        &self.arguments[self.operation.inputs(self.computes, self.arguments.len())]
    }

    /// `value` gives the value of a variable that has one.
    pub fn complete<'v>(&'v self, value: impl Fn(Name) -> Option<&'v Value>) -> Completion {
        let given = self.arguments.iter().map(|argument| match argument {
            Argument::Variable(name) => value(*name),
            Argument::Literal(literal) => Some(literal.value()),
            Argument::Individual(_) => None,
        });
        self.operation.complete(self.computes, &Vec::from_iter(given))
    }
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Argument {
    Variable(Name),
    Individual(Name),
    Literal(Literal),
}

impl Atom {
    /// Each argument, and whether its place is that of a data value.
    pub fn arguments(&self) -> Vec<(&Argument, bool)> {
        match self {
            Atom::Concept(_, x) => vec![(x, false)],
            Atom::DataRange(_, v) => vec![(v, true)],
            Atom::DataRole(_, x, v) => vec![(x, false), (v, true)],
            Atom::Role(_, x, y) | Atom::Same(x, y) | Atom::Different(x, y) => vec![(x, false), (y, false)],
            Atom::BuiltIn(call) => call.arguments.iter().map(|argument| (argument, true)).collect(),
        }
    }

    /// The atom with these arguments for these variables.
    pub fn instantiated(&self, values: &[(Name, Argument)]) -> Atom {
        let mut atom = self.clone();
        for argument in atom.arguments_mut() {
            let value = values.iter().find(|(variable, _)| *argument == Argument::Variable(*variable));
            value.into_iter().for_each(|(_, value)| *argument = value.clone());
        }
        if let Atom::BuiltIn(call) = &mut atom {
            call.range.take_if(|_| !call.arguments.iter().any(|it| matches!(it, Argument::Variable(_))));
        }
        atom
    }

    fn arguments_mut(&mut self) -> Vec<&mut Argument> {
        match self {
            Atom::Concept(_, x) | Atom::DataRange(_, x) => vec![x],
            Atom::Role(_, x, y) | Atom::DataRole(_, x, y) | Atom::Same(x, y) | Atom::Different(x, y) => vec![x, y],
            Atom::BuiltIn(call) => call.arguments.iter_mut().collect(),
        }
    }

    /// The atom, with a comparison that a range can say as that range.
    pub fn plain(&self) -> Cow<'_, Atom> {
        let Atom::BuiltIn(call) = self else { return Cow::Borrowed(self) };
        let variable = call.arguments.iter().find(|argument| matches!(argument, Argument::Variable(_)));
        call.range
            .clone()
            .zip(variable)
            .map_or(Cow::Borrowed(self), |(range, v)| Cow::Owned(Atom::DataRange(range, v.clone())))
    }

    /// The built-in, if it is one that no range can say.
    pub fn calculation(&self) -> Option<&Call> {
        if let Atom::BuiltIn(call) = self { call.range.is_none().then_some(call) } else { None }
    }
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

    /// The data variables that get a value: from a data property atom, or from a built-in whose inputs have theirs.
    /// That goes in rounds, so that the order of the atoms does not decide which built-ins compute.
    fn bind(&mut self) -> BTreeSet<Name> {
        let variable = |argument: &Argument| if let Argument::Variable(name) = argument { Some(*name) } else { None };
        let (mut bound, mut waiting) = (BTreeSet::new(), Vec::new());
        for atom in &mut self.body {
            match atom {
                Atom::DataRole(DataRole::Name(_), _, value) => bound.extend(variable(value)),
                Atom::BuiltIn(call) => waiting.push(call),
                _ => {}
            }
        }
        loop {
            let is_known = |argument: &Argument| variable(argument).is_none_or(|name| bound.contains(&name));
            let ready = Vec::from_iter(waiting.extract_if(.., |call| {
                call.computes = call.operation.can_compute() && !is_known(&call.arguments[0]);
                call.inputs().iter().all(is_known)
            }));
            if ready.is_empty() {
                return bound;
            }
            for call in ready {
                call.range.take_if(|_| call.computes);
                bound.extend(call.arguments.iter().filter_map(variable));
            }
        }
    }

    /// The built-ins that no range can say.
    pub fn calculations(&self) -> impl Iterator<Item = &Call> {
        self.body.iter().chain(&self.head).filter_map(Atom::calculation)
    }

    /// Each variable once, and whether it stands for a data value.
    pub fn variables(&self) -> Vec<(Name, bool)> {
        let mut variables = Vec::new();
        for (argument, is_data) in self.body.iter().chain(&self.head).flat_map(Atom::arguments) {
            if let Argument::Variable(name) = argument
                && !variables.contains(&(*name, is_data))
            {
                variables.push((*name, is_data));
            }
        }
        variables
    }

    pub fn rename_variables(&mut self, mut rename: impl FnMut(Name) -> Name) {
        for argument in self.body.iter_mut().chain(&mut self.head).flat_map(Atom::arguments_mut) {
            if let Argument::Variable(name) = argument {
                *name = rename(*name);
            }
        }
    }

    fn defect(&self, bound: &BTreeSet<Name>) -> Option<&'static str> {
        let variables = self.variables();
        let mut arguments = self.body.iter().chain(&self.head).flat_map(Atom::arguments);
        let misplaced = arguments.any(|(argument, is_data)| match argument {
            Argument::Variable(name) => variables.contains(&(*name, !is_data)),
            Argument::Individual(_) => is_data,
            Argument::Literal(_) => !is_data,
        });
        if misplaced {
            Some("the rule mixes up individuals and data values")
        } else if variables.iter().any(|&(name, is_data)| is_data && !bound.contains(&name)) {
            Some("a data variable of the rule is in no data property atom of its body, and no built-in computes it")
        } else {
            None
        }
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
