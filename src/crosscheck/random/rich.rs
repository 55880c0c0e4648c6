//! Every kind of axiom, concept, role and goal, with no regard for OWL 2 DL's restrictions.
//!
//! Each seed leaves out some features and some names. Those that remain then meet far more often than they would in a
//! draw from everything, and a fault that needs three of them together shows.

use fastrand::Rng;

use super::values::Group;
use super::{Generator, Logic, NAMESPACE};
use crate::data::{Builtin, DataRange, Datatype, FacetKind, Literal};
use crate::ontology::{Argument, Atom, Axiom, Characteristic, Concept, DataRole, Key, Kind, Name, Role, Rule};
#[cfg(test)]
use crate::ontology::{Goal, Ontology};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Feature {
    Booleans,
    Counting,
    Nominals,
    Inverses,
    RoleAxioms,
    Data,
    /// Keys and rules.
    Rules,
    /// The universal and the empty roles, where OWL 2 DL has them.
    TopAndBottom,
    /// Negated and composed roles anywhere, and restrictions on the universal data role.
    BeyondOwl,
}
use Feature::*;

/// Each feature, and how many seeds in ten have it.
const FEATURES: [(Feature, u8); 9] = [
    (Booleans, 7),
    (Counting, 6),
    (Nominals, 5),
    (Inverses, 7),
    (RoleAxioms, 6),
    (Data, 3),
    (Rules, 3),
    (TopAndBottom, 2),
    (BeyondOwl, 1),
];

/// Some seeds draw all that needs one feature so many times as often.
const EMPHASIS: u32 = 6;

/// For each way to draw something: its weight, and the features that it needs.
type Menu<T> = &'static [(u32, &'static [Feature], T)];
pub type Draw<T> = fn(&mut Rich) -> T;

const ROLES: Menu<Draw<Role>> = &[
    (12, &[], |g| Role::Name(g.role_name())),
    (8, &[Inverses], |g| Role::Inverse(g.role_name())),
    (3, &[TopAndBottom], |_| Role::Universal),
    (1, &[TopAndBottom], |_| Role::Empty),
    (2, &[BeyondOwl], |g| Role::Not(Box::new(g.role()))),
    (2, &[BeyondOwl], |g| Role::chain(vec![g.link(), g.link()])),
];

const LEAVES: Menu<Draw<Concept>> = &[
    (12, &[], Rich::class),
    (3, &[], |_| Concept::Top),
    (1, &[], |_| Concept::Bottom),
    (4, &[Booleans], |g| g.class().negated()),
    (3, &[Nominals], |g| Concept::OneOf(g.some(1..=3, Rich::individual))),
];

/// The number is the depth of the operands.
const CONCEPTS: Menu<fn(&mut Rich, u32) -> Concept> = &[
    (3, &[], |g, _| g.concept(0)),
    (3, &[], |g, depth| Concept::And(g.some(2..=3, |g| g.concept(depth)))),
    (5, &[], |g, depth| Concept::exists(g.role(), g.concept(depth))),
    (4, &[], |g, depth| Concept::for_all(g.role(), g.concept(depth))),
    (1, &[Booleans], |g, depth| g.concept(depth).negated()),
    (5, &[Booleans], |g, depth| Concept::Or(g.some(2..=3, |g| g.concept(depth)))),
    (8, &[Counting], |g, depth| {
        let (bound, n) = g.plain.bound();
        Concept::count(bound, n, g.role(), g.concept(depth))
    }),
    (2, &[Nominals], |g, _| Concept::HasValue(g.role(), g.individual())),
    (1, &[RoleAxioms], |g, _| Concept::HasSelf(g.role())),
    (3, &[Data], |g, _| Concept::DataExists(g.restricted_data_role(), Box::new(g.range()))),
    (3, &[Data], |g, _| Concept::DataForAll(g.restricted_data_role(), Box::new(g.range()))),
    (2, &[Data], |g, _| Concept::DataHasValue(g.restricted_data_role(), g.plain.literal())),
    (5, &[Data], |g, _| {
        let (bound, n) = g.plain.bound();
        Concept::DataCount(bound, n, g.restricted_data_role(), Box::new(g.range()))
    }),
];

const ATOMS: Menu<Draw<Atom>> = &[
    (4, &[], |g| Atom::Concept(g.shallow_concept(), g.subject())),
    (5, &[], |g| Atom::Role(g.role(), g.subject(), g.subject())),
    (1, &[], |g| Atom::Same(g.subject(), g.subject())),
    (1, &[], |g| Atom::Different(g.subject(), g.subject())),
    (6, &[Data], |g| Atom::DataRole(g.data_role(), g.subject(), g.value())),
    (3, &[Data], |g| Atom::DataRange(g.range(), g.value())),
];

const ASSERTIONS: Menu<Draw<Axiom>> = &[
    (12, &[], |g| Axiom::ClassAssertion(g.concept(2), g.individual())),
    (3, &[], |g| Axiom::ClassAssertion(g.concept(0), g.individual())),
    (5, &[], |g| Axiom::RoleAssertion(g.role(), g.individual(), g.individual())),
    (2, &[], |g| Axiom::NegativeRoleAssertion(g.role(), g.individual(), g.individual())),
    (1, &[], |g| Axiom::Same(g.some(2..=3, Rich::individual))),
    (2, &[], |g| Axiom::Different(g.some(2..=3, Rich::individual))),
    (4, &[Data], |g| Axiom::DataAssertion(g.data_role(), g.individual(), g.plain.literal())),
    (2, &[Data], |g| Axiom::NegativeDataAssertion(g.data_role(), g.individual(), g.plain.literal())),
];

const OTHER_AXIOMS: Menu<Draw<Axiom>> = &[
    (8, &[], |g| Axiom::SubClass(g.concept(1), g.concept(2))),
    (10, &[], |g| Axiom::SubClass(g.class(), g.concept(1))),
    (4, &[], |g| Axiom::SubClass(g.concept(1), g.class())),
    (4, &[], |g| Axiom::SubClass(Concept::Top, g.concept(2))),
    (3, &[], |g| Axiom::EquivalentClasses(vec![g.class(), g.concept(2)])),
    (1, &[], |g| Axiom::EquivalentClasses(g.some(3..=3, Rich::shallow_concept))),
    (4, &[], |g| Axiom::DisjointClasses(g.some(2..=3, Rich::shallow_concept))),
    (1, &[Booleans], |g| Axiom::DisjointUnion(g.class(), g.some(2..=3, Rich::shallow_concept))),
    (1, &[], |g| Axiom::Domain(g.role(), g.concept(1))),
    (1, &[], |g| Axiom::Range(g.role(), g.concept(1))),
    (2, &[RoleAxioms], |g| Axiom::SubRole(g.role(), g.role())),
    (3, &[RoleAxioms], |g| Axiom::SubRole(Role::chain(g.some(2..=3, Rich::link)), g.role())),
    (1, &[RoleAxioms], |g| Axiom::SubRole(g.link(), Role::Not(Box::new(g.link())))),
    (1, &[RoleAxioms], |g| Axiom::EquivalentRoles(g.some(2..=3, Rich::role))),
    (1, &[RoleAxioms], |g| Axiom::DisjointRoles(g.some(2..=3, Rich::role))),
    (1, &[RoleAxioms], |g| Axiom::InverseRoles(g.role(), g.role())),
    (6, &[RoleAxioms], |g| Axiom::Characteristic(g.one_of(&Characteristic::ALL), g.role())),
    (1, &[RoleAxioms], |g| Axiom::Characteristic(Characteristic::Transitive, g.role())),
    (2, &[Counting], |g| Axiom::Characteristic(Characteristic::Functional, g.role())),
    (2, &[Data], |g| Axiom::SubDataRole(g.data_role(), g.data_role())),
    (1, &[Data, TopAndBottom], |g| Axiom::SubDataRole(g.data_role(), DataRole::Universal)),
    (1, &[Data], |g| Axiom::EquivalentDataRoles(g.some(2..=3, Rich::data_role))),
    (2, &[Data], |g| Axiom::DisjointDataRoles(g.some(2..=3, Rich::data_role))),
    (1, &[Data], |g| Axiom::DataDomain(g.data_role(), g.concept(1))),
    (2, &[Data], |g| Axiom::DataRange(g.data_role(), g.range())),
    (2, &[Data], |g| Axiom::FunctionalData(g.data_role())),
    // A second definition is a claim about the first.
    (1, &[Data], |g| Axiom::DatatypeDefinition(defined(0), g.plain.range(1))),
    (6, &[Rules], Rich::key),
    (10, &[Rules], Rich::rule),
];

fn defined(number: usize) -> std::sync::Arc<str> {
    format!("{NAMESPACE}T{number}").into()
}

pub struct Rich {
    pub plain: Generator,
    features: Vec<Feature>,
    emphasised: Option<Feature>,
    /// The datatypes that ranges may use. Every ontology has these axioms.
    pub definitions: Vec<Axiom>,
    /// Those of rules: three for elements, and two for values.
    variables: [Name; 5],
    /// The anonymous individuals of goals.
    #[cfg_attr(not(test), allow(dead_code))]
    unknowns: [Name; 2],
}

impl Rich {
    pub fn without(seed: u64, unwanted: &[Feature]) -> Rich {
        let mut plain = Generator::new(seed, Logic::SroiqD);
        let drawn = FEATURES.into_iter().filter(|&(_, share)| plain.random.u8(..10) < share).map(|entry| entry.0);
        let features = drawn.filter(|feature| !unwanted.contains(feature)).collect();
        let emphasised = [Counting, RoleAxioms].get(plain.random.usize(..4)).copied();
        let vocabulary = &mut plain.blank.vocabulary;
        let variables = ["x", "y", "z", "v", "w"].map(|letter| vocabulary.intern(&format!("urn:swrl:var#{letter}")));
        let [anonymous, unknowns @ ..] = ["_:h", "_:i", "_:j"].map(|label| vocabulary.intern(label));
        vocabulary.declare(anonymous, Kind::Individual);
        plain.individuals.insert(plain.random.usize(1..=3), anonymous);
        let mut rich = Rich { plain, features, emphasised, definitions: Vec::new(), variables, unknowns };
        let [classes, roles, individuals] = [2..=4, 1..=3, 1..=4].map(|range| rich.random().usize(range));
        rich.keep(classes, roles, individuals);
        for number in 0..if rich.has(Data) { 2 } else { 0 } {
            let definition = Axiom::DatatypeDefinition(defined(number), rich.range());
            rich.definitions.push(definition);
            let vocabulary = &mut rich.plain.blank.vocabulary;
            let name = vocabulary.intern(&defined(number));
            vocabulary.declare(name, Kind::Datatype);
        }
        rich
    }

    /// Draws literals and datatypes from this group, and more of them.
    pub fn take_values_of(&mut self, group: &'static Group) {
        self.plain.values = Some(group);
        if self.has(Data) {
            self.emphasised = self.emphasised.or(Some(Data));
        }
    }

    /// The axioms, after the definitions of the datatypes that they use.
    pub fn with_definitions(&self, axioms: &[Axiom]) -> Vec<Axiom> {
        let mut all = axioms.to_vec();
        for (number, definition) in self.definitions.iter().enumerate().rev() {
            if all.iter().any(|axiom| axiom.datatypes().contains(&defined(number))) {
                all.insert(0, definition.clone());
            }
        }
        all
    }

    /// Forgets all but so many names of each kind.
    pub fn keep(&mut self, classes: usize, roles: usize, individuals: usize) {
        let plain = &mut self.plain;
        for (names, count) in
            [(&mut plain.classes, classes), (&mut plain.roles, roles), (&mut plain.individuals, individuals)]
        {
            names.drain(count.min(names.len())..).for_each(|name| plain.blank.vocabulary.undeclare(name));
        }
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    pub fn random(&mut self) -> &mut Rng {
        &mut self.plain.random
    }

    pub fn one_of<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random().usize(..choices.len())].clone()
    }

    fn choose<T: Copy>(&mut self, menu: Menu<T>) -> T {
        let weight = |&(weight, needs, _): &(u32, &[Feature], T)| match self.emphasised {
            _ if !needs.iter().all(|&feature| self.has(feature)) => 0,
            Some(feature) if needs.contains(&feature) => weight * EMPHASIS,
            _ => weight,
        };
        let weights = Vec::from_iter(menu.iter().map(weight));
        let mut ticket = self.random().u32(..weights.iter().sum::<u32>());
        let drawn = weights.iter().position(|&weight| ticket.checked_sub(weight).map(|left| ticket = left).is_none());
        menu[drawn.unwrap()].2
    }

    fn some<T>(&mut self, count: std::ops::RangeInclusive<usize>, draw: impl Fn(&mut Rich) -> T) -> Vec<T> {
        (0..self.random().usize(count)).map(|_| draw(self)).collect()
    }

    fn individual(&mut self) -> Name {
        self.plain.individual()
    }

    fn class(&mut self) -> Concept {
        Concept::Name(self.plain.pick(|plain| &plain.classes))
    }

    fn role_name(&mut self) -> Name {
        self.plain.pick(|plain| &plain.roles)
    }

    fn link(&mut self) -> Role {
        self.choose(&ROLES[..4])(self)
    }

    fn role(&mut self) -> Role {
        self.choose(ROLES)(self)
    }

    fn data_role(&mut self) -> DataRole {
        if self.has(TopAndBottom) && self.random().u8(..10) == 0 { DataRole::Empty } else { self.plain.data_role() }
    }

    fn restricted_data_role(&mut self) -> DataRole {
        if self.has(BeyondOwl) && self.random().u8(..4) == 0 { DataRole::Universal } else { self.data_role() }
    }

    fn range(&mut self) -> DataRange {
        let restriction = |base, facets| DataRange::restriction(&Datatype::Builtin(base), facets).unwrap();
        let number = |lexical| Literal::typed(lexical, Datatype::Builtin(Builtin::Integer)).unwrap();
        match self.random().usize(..16) {
            number if number < self.definitions.len() => DataRange::Datatype(Datatype::Other(defined(number))),
            2..=4 if self.plain.values.is_some() => self.plain.range(0),
            2 | 3 => {
                let bounds = [FacetKind::MinExclusive, FacetKind::MaxInclusive];
                restriction(Builtin::Integer, bounds.map(|kind| (kind, self.plain.integer())).to_vec())
            }
            4 => restriction(Builtin::String, vec![(FacetKind::MaxLength, number(self.one_of(&["0", "1"])))]),
            5 => self.range().complement(),
            6 => DataRange::Or(self.some(2..=3, Rich::range)),
            _ => self.plain.range(1),
        }
    }

    pub fn concept(&mut self, depth: u32) -> Concept {
        if depth == 0 { self.choose(LEAVES)(self) } else { self.choose(CONCEPTS)(self, depth - 1) }
    }

    fn shallow_concept(&mut self) -> Concept {
        let depth = self.one_of(&[0, 0, 1]);
        self.concept(depth)
    }

    pub fn key(&mut self) -> Axiom {
        let data_roles = if self.has(Data) { self.some(0..=2, Rich::data_role) } else { Vec::new() };
        let roles = self.some(if data_roles.is_empty() { 1..=2 } else { 0..=1 }, Rich::role);
        Axiom::Key(Box::new(Key { concept: self.shallow_concept(), roles, data_roles }))
    }

    fn subject(&mut self) -> Argument {
        match self.one_of(&[0, 0, 0, 1, 1, 2, 3]) {
            3 => Argument::Individual(self.individual()),
            i => Argument::Variable(self.variables[i]),
        }
    }

    fn value(&mut self) -> Argument {
        match self.one_of(&[3, 3, 3, 4, 5]) {
            5 => Argument::Literal(self.plain.literal()),
            i => Argument::Variable(self.variables[i]),
        }
    }

    fn rule(&mut self) -> Axiom {
        let [body, head] = [1..=3, 0..=2].map(|count| self.some(count, |g| g.choose(ATOMS)(g)));
        Rule::checked(body, head).unwrap_or_else(|_| self.rule())
    }

    /// A way to draw axioms of one kind.
    pub fn kind(&mut self) -> Draw<Axiom> {
        let menu = if self.random().u8(..3) == 0 { ASSERTIONS } else { OTHER_AXIOMS };
        self.choose(menu)
    }

    pub fn axiom_of(&mut self, kind: Draw<Axiom>) -> Axiom {
        let mut axiom = kind(self);
        // Every reader does this.
        axiom.drop_repeated_operands();
        axiom
    }

    pub fn axiom(&mut self) -> Axiom {
        let kind = self.kind();
        self.axiom_of(kind)
    }
}

/// The draws that only tests use.
#[cfg(test)]
impl Rich {
    pub fn new(seed: u64) -> Rich {
        Rich::without(seed, &[])
    }

    /// Makes the next draw independent of those before it, so that shrinking can leave those out.
    pub fn reseeded(&mut self, seed: u64) -> &mut Rich {
        self.random().seed(seed);
        self
    }

    pub fn ontology(&self, axioms: &[Axiom]) -> Ontology {
        self.plain.ontology(&[&self.definitions, axioms].concat())
    }

    /// An axiom about named individuals only, or now and then assertions that claim that something exists.
    pub fn goal(&mut self) -> Goal {
        let is_existential = self.random().u8(..8) == 0;
        let mut axioms =
            if is_existential { self.some(1..=3, |g| g.choose(ASSERTIONS)(g)) } else { vec![self.axiom()] };
        let (Generator { blank, individuals, random, .. }, unknowns) = (&mut self.plain, self.unknowns);
        for axiom in &mut axioms {
            axiom.rename(|name| match name {
                _ if is_existential && individuals.contains(&name) && random.bool() => unknowns[random.usize(..2)],
                _ if blank.vocabulary.is_anonymous(name) => individuals[0],
                _ => name,
            });
            axiom.drop_repeated_operands();
        }
        let goal = if is_existential { Goal::Exists(axioms) } else { Goal::Axiom(axioms.remove(0)) };
        if goal.negation(&blank.vocabulary).is_some() { goal } else { self.goal() }
    }
}
