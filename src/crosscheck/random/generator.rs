//! Seeded random axioms within OWL 2 DL's restrictions.

use fastrand::Rng;

use super::values::Group;
use crate::data::{Builtin, DataRange, Datatype, FacetKind, Literal};
use crate::ontology::{Axiom, Bound, Characteristic, Concept, DataRole, Kind, Name, Ontology, Role, Source};

/// The constructors that random ontologies use. Up to `Owl2`, each has all that the ones before it have.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Logic {
    /// Intersections and existential restrictions.
    El,
    /// Negation, unions and universal restrictions.
    Alc,
    /// Inverse and transitive roles, and counting.
    Shiq,
    /// Nominals, role chains and `Self`.
    Sroiq,
    /// Data values.
    SroiqD,
    /// All of OWL 2 DL with its datatype map, and DL-safe rules. Each ontology has a few of the features.
    Owl2,
    /// OWL 2 EL with its datatype map. Each ontology has a few of the features.
    Owl2El,
}

impl Logic {
    pub(crate) fn name(self) -> &'static str {
        ["EL", "ALC", "SHIQ", "SROIQ", "SROIQ(D)", "OWL2", "OWL2-EL"][self as usize]
    }
}

pub const NAMESPACE: &str = "http://example.org/fuzz#";

pub struct Generator {
    pub random: Rng,
    logic: Logic,
    /// It has the names, and no axioms.
    pub blank: Ontology,
    pub classes: Vec<Name>,
    /// Where literals and datatypes come from, if not from the few usual ones.
    pub(super) values: Option<&'static Group>,
    /// Only the last may be transitive or above a chain, and it is below no other. So the others are simple.
    pub roles: Vec<Name>,
    pub individuals: Vec<Name>,
    pub data_roles: Vec<Name>,
}

impl Generator {
    pub fn new(seed: u64, logic: Logic) -> Generator {
        let mut blank = Ontology {
            iri: Some(NAMESPACE.trim_end_matches('#').to_owned()),
            files: vec![format!("seed {seed}")],
            ..Ontology::default()
        };
        let mut names = |kind: Kind, letters: &str| {
            let name = |letter: char| {
                let name = blank.vocabulary.intern(&format!("{NAMESPACE}{letter}"));
                blank.vocabulary.declare(name, kind);
                name
            };
            letters.chars().map(name).collect()
        };
        let (classes, roles, individuals) =
            (names(Kind::Concept, "ABCD"), names(Kind::Role, "rst"), names(Kind::Individual, "abc"));
        let data_roles = names(Kind::DataRole, if logic == Logic::SroiqD { "de" } else { "" });
        Generator { random: Rng::with_seed(seed), logic, blank, classes, values: None, roles, individuals, data_roles }
    }

    pub fn ontology(&self, axioms: &[Axiom]) -> Ontology {
        let mut ontology = self.blank.clone();
        (1..).zip(axioms).for_each(|(line, axiom)| ontology.add(axiom.clone(), Source::line(0, line)));
        ontology
    }

    pub(super) fn pick(&mut self, names: fn(&Self) -> &[Name]) -> Name {
        let position = self.random.usize(..names(self).len());
        names(self)[position]
    }

    pub(super) fn individual(&mut self) -> Name {
        self.pick(|this| &this.individuals)
    }

    fn directed(&mut self, name: Name) -> Role {
        if self.logic >= Logic::Shiq && self.random.u8(..3) == 0 { Role::Inverse(name) } else { Role::Name(name) }
    }

    fn simple_role(&mut self) -> Role {
        let name = self.pick(|this| &this.roles[..(this.roles.len() - 1).max(1)]);
        self.directed(name)
    }

    fn role(&mut self) -> Role {
        if self.random.u8(..5) == 0 { self.directed(self.roles[self.roles.len() - 1]) } else { self.simple_role() }
    }

    pub(super) fn bound(&mut self) -> (Bound, u64) {
        (
            [Bound::AtLeast, Bound::AtLeast, Bound::AtMost, Bound::AtMost, Bound::Exactly][self.random.usize(..5)],
            [0, 1, 1, 1, 2, 2, 3][self.random.usize(..7)],
        )
    }

    fn pair<T: PartialEq>(&mut self, make: impl Fn(&mut Self) -> T) -> Vec<T> {
        // The operands of OWL's constructors are sets, and tools differ on a repeated one.
        let first = make(self);
        let second = (0..20).map(|_| make(self)).find(|second| *second != first);
        [first].into_iter().chain(second).collect()
    }

    pub fn concept(&mut self, depth: u32) -> Concept {
        let inner = |this: &mut Self| this.concept(depth.saturating_sub(1));
        let constructors = [3, 6, 8, 11, 15][self.logic as usize];
        match if depth == 0 || self.random.u8(..5) == 0 { u8::MAX } else { self.random.u8(..constructors) } {
            0 => Concept::and(self.pair(inner)),
            1 | 2 => Concept::exists(self.role(), inner(self)),
            3 => inner(self).negated(),
            4 => Concept::or(self.pair(inner)),
            5 => Concept::for_all(self.role(), inner(self)),
            6 | 7 => {
                let (bound, n) = self.bound();
                Concept::count(bound, n, self.simple_role(), inner(self))
            }
            8 => Concept::OneOf(self.pair(Self::individual)),
            9 => Concept::HasSelf(self.simple_role()),
            10 => Concept::HasValue(self.role(), self.individual()),
            11 => Concept::DataExists(self.data_role(), Box::new(self.range(1))),
            12 => Concept::DataForAll(self.data_role(), Box::new(self.range(1))),
            13 => Concept::DataHasValue(self.data_role(), self.literal()),
            14 => {
                let (bound, n) = self.bound();
                Concept::DataCount(bound, n, self.data_role(), Box::new(self.range(1)))
            }
            _ => match self.random.u8(..24) {
                0 => Concept::Top,
                1..=4 if self.logic >= Logic::Sroiq => Concept::OneOf(vec![self.individual()]),
                _ => Concept::Name(self.pick(|this| &this.classes)),
            },
        }
    }

    pub fn data_role(&mut self) -> DataRole {
        DataRole::Name(self.pick(|this| &this.data_roles))
    }

    fn literal_of(&mut self, choices: &[(&str, Builtin)]) -> Literal {
        let (lexical, datatype) = choices[self.random.usize(..choices.len())];
        Literal::typed(lexical, Datatype::Builtin(datatype)).expect("these are well-formed")
    }

    pub(super) fn integer(&mut self) -> Literal {
        self.literal_of(&["0", "1", "2", "3"].map(|digit| (digit, Builtin::Integer)))
    }

    pub(super) fn literal(&mut self) -> Literal {
        if let Some(group) = self.values {
            return group.literal(&mut self.random);
        }
        let others =
            [("1.0", Builtin::Decimal), ("1.5", Builtin::Decimal), ("true", Builtin::Boolean), ("a", Builtin::String)];
        if self.random.bool() { self.integer() } else { self.literal_of(&others) }
    }

    pub(super) fn range(&mut self, depth: u32) -> DataRange {
        let datatypes = [
            Builtin::Integer,
            Builtin::Decimal,
            Builtin::Boolean,
            Builtin::String,
            Builtin::NonNegativeInteger,
            Builtin::Literal,
        ];
        match self.random.u8(..if depth == 0 { 5 } else { 8 }) {
            0 | 1 | 3 | 4 if self.values.is_some() => {
                self.values.map_or(DataRange::ANY, |it| it.range(&mut self.random))
            }
            0 | 1 => DataRange::Datatype(Datatype::Builtin(datatypes[self.random.usize(..datatypes.len())])),
            2 => DataRange::OneOf(self.pair(Self::literal)),
            3 | 4 => {
                let mut facets =
                    vec![(FacetKind::MinInclusive, self.integer()), (FacetKind::MaxExclusive, self.integer())];
                facets.rotate_left(self.random.usize(..2));
                facets.truncate(self.random.usize(1..=2));
                DataRange::restriction(&Datatype::Builtin(datatypes[self.random.usize(..2)]), facets)
                    .expect("numbers have bounds")
            }
            5 => DataRange::Not(Box::new(self.range(0))),
            6 => DataRange::and(self.pair(|this| this.range(0))),
            _ => DataRange::or(self.pair(|this| this.range(0))),
        }
    }

    pub fn axiom(&mut self) -> Axiom {
        let class = |this: &mut Self| Concept::Name(this.pick(|this| &this.classes));
        let composite = Role::Name(self.roles[self.roles.len() - 1]);
        let axiom = match self.random.u8(..[16, 17, 21, 27, 32][self.logic as usize]) {
            0..=4 => Axiom::SubClass(self.concept(1), self.concept(2)),
            5 | 6 => Axiom::SubClass(class(self), self.concept(2)),
            7 | 8 => Axiom::EquivalentClasses(vec![class(self), self.concept(2)]),
            9 => Axiom::DisjointClasses(self.pair(class)),
            10..=12 => Axiom::ClassAssertion(self.concept(2), self.individual()),
            13 => Axiom::RoleAssertion(self.role(), self.individual(), self.individual()),
            14 => Axiom::Domain(self.role(), self.concept(1)),
            15 => Axiom::DisjointClasses(vec![class(self), self.concept(1)]),
            16 => Axiom::SubClass(self.concept(2), self.concept(2)),
            17 => Axiom::SubRole(self.simple_role(), self.role()),
            18 => Axiom::Characteristic(Characteristic::Transitive, composite),
            19 => Axiom::Characteristic(Characteristic::Functional, self.simple_role()),
            20 => Axiom::Different(self.pair(Self::individual)),
            21 => Axiom::Characteristic(Characteristic::ALL[self.random.usize(1..7)], self.simple_role()),
            22 => {
                let mut links =
                    vec![self.simple_role(), if self.random.bool() { self.simple_role() } else { composite.clone() }];
                links.rotate_left(self.random.usize(..2));
                Axiom::SubRole(Role::chain(links), composite)
            }
            23 => Axiom::DisjointRoles(self.pair(Self::simple_role)),
            24 => Axiom::NegativeRoleAssertion(self.simple_role(), self.individual(), self.individual()),
            25 => Axiom::Same(self.pair(Self::individual)),
            26 => Axiom::Range(self.role(), self.concept(1)),
            27 => Axiom::DataAssertion(self.data_role(), self.individual(), self.literal()),
            28 => Axiom::DataRange(self.data_role(), self.range(1)),
            29 => Axiom::FunctionalData(self.data_role()),
            30 => Axiom::SubDataRole(self.data_role(), self.data_role()),
            _ => Axiom::DisjointDataRoles(self.pair(Self::data_role)),
        };
        if axiom.repeats_an_operand() { self.axiom() } else { axiom }
    }

    /// The axioms with the names of each kind permuted, in another order.
    pub fn disguised(&mut self, axioms: &[Axiom]) -> Vec<Axiom> {
        let mut renaming = Vec::new();
        for names in [&self.classes, &self.roles, &self.individuals, &self.data_roles] {
            let mut images = names.clone();
            self.random.shuffle(&mut images);
            renaming.extend(names.iter().copied().zip(images));
        }
        let mut axioms = axioms.to_vec();
        axioms.iter_mut().for_each(|axiom| {
            axiom.rename(|name| renaming.iter().find(|entry| entry.0 == name).map_or(name, |entry| entry.1))
        });
        self.random.shuffle(&mut axioms);
        axioms
    }
}
