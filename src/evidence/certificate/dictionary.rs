//! The terms, roles, concepts and literals that steps are made of.
//!
//! Each is stored once, so equal things have equal numbers, and an entry can only refer to earlier ones. A data range
//! is a concept whose members are values. A literal has one spelling, which [`Dictionary::has`], [`Dictionary::edge`]
//! and [`Lit::same`] give it.

use std::hash::Hash;
use std::ops::{Index, Not};

use rustc_hash::FxHashMap;

use crate::data::{DataRange, Value};
use crate::ontology::Name;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Sort {
    Element,
    Value,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(u32);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Term {
    Variable(Sort, u32),
    Individual(Name),
    Literal(Value),
    /// Where `owner` is in the at-least restriction, its witnesses are different neighbours in the filler.
    Witness {
        restriction: ConceptId,
        owner: TermId,
        ordinal: u64,
    },
    /// Where the chain links the two terms, an element through which it does.
    Between(RoleId, TermId, TermId),
    /// Something that counts more for the tallies than against them, if there is such a thing.
    Surplus(Box<[Tally]>),
}

/// What it says of the sizes of sets that `owner` is in the concept, taken `weight` times.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Tally {
    pub weight: u64,
    pub concept: ConceptId,
    pub owner: TermId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RelationId(u32);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Relation {
    /// A role name, or with the sort of values a data role name.
    Name(Sort, Name),
    /// From every element to everything of the sort.
    Universal(Sort),
    /// From an element, through an element, to an element.
    Chain(RoleId, RoleId),
}

/// A relation, perhaps read backwards, and perhaps complemented among the pairs of its sorts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RoleId {
    pub relation: RelationId,
    pub is_inverse: bool,
    pub is_negated: bool,
}

impl Not for RoleId {
    type Output = RoleId;

    fn not(self) -> RoleId {
        RoleId { is_negated: !self.is_negated, ..self }
    }
}

/// Twice the number of a shape, and one more for its complement.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ConceptId(u32);

impl ConceptId {
    pub const TOP: ConceptId = ConceptId(0);
    pub const BOTTOM: ConceptId = ConceptId(1);

    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// The concept, or the one that it is the complement of.
    pub fn positive(self) -> ConceptId {
        ConceptId(self.0 & !1)
    }
}

impl Not for ConceptId {
    type Output = ConceptId;

    fn not(self) -> ConceptId {
        ConceptId(self.0 ^ 1)
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    Top,
    Class(Name),
    /// A datatype, with or without facets.
    Range(DataRange),
    /// The elements that keys and rules apply to.
    Named,
    Is(TermId),
    /// Holds of this witness alone, and only if its owner is in its restriction.
    Mark(TermId),
    /// In order.
    And(Box<[ConceptId]>),
    AtLeast(u64, RoleId, ConceptId),
    Loop(RoleId),
    /// `p, A, q, B`: everything if `B` has finitely many elements and `p·|A| ≤ q·|B|`, and otherwise nothing.
    Ratio(u64, ConceptId, u64, ConceptId),
}

/// A position among the claims.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClaimId(pub u32);

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Fact {
    True,
    Has(ConceptId, TermId),
    Edge(RelationId, TermId, TermId),
    Same(TermId, TermId),
    /// That the claim, which says that something exists, is true.
    Claim(ClaimId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit {
    pub fact: Fact,
    pub is_positive: bool,
}

impl Lit {
    pub const TRUE: Lit = Lit { fact: Fact::True, is_positive: true };
    pub const FALSE: Lit = Lit { fact: Fact::True, is_positive: false };

    pub fn of(fact: Fact) -> Lit {
        Lit { fact, is_positive: true }
    }

    pub fn same(x: TermId, y: TermId) -> Lit {
        if x == y { Lit::TRUE } else { Lit::of(Fact::Same(x.min(y), x.max(y))) }
    }

    /// The literal, or else its negation.
    pub fn signed(self, is_kept: bool) -> Lit {
        if is_kept { self } else { !self }
    }
}

impl Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        Lit { is_positive: !self.is_positive, ..self }
    }
}

/// Entries, each with whether a variable occurs in it.
#[derive(Debug)]
struct Entries<T> {
    entries: Vec<(T, bool)>,
    numbers: FxHashMap<T, u32>,
}

impl<T: Clone + Eq + Hash> Entries<T> {
    fn new() -> Self {
        Entries { entries: Vec::new(), numbers: FxHashMap::default() }
    }

    fn number(&mut self, entry: T, has_variable: bool) -> u32 {
        *self.numbers.entry(entry).or_insert_with_key(|entry| {
            self.entries.push((entry.clone(), has_variable));
            self.entries.len() as u32 - 1
        })
    }
}

#[derive(Debug)]
pub struct Dictionary {
    terms: Entries<Term>,
    relations: Entries<Relation>,
    shapes: Entries<Shape>,
}

impl Index<TermId> for Dictionary {
    type Output = Term;

    fn index(&self, term: TermId) -> &Term {
        &self.terms.entries[term.0 as usize].0
    }
}

impl Index<RelationId> for Dictionary {
    type Output = Relation;

    fn index(&self, relation: RelationId) -> &Relation {
        &self.relations.entries[relation.0 as usize].0
    }
}

/// The shape of the concept, or of the one that it is the complement of.
impl Index<ConceptId> for Dictionary {
    type Output = Shape;

    fn index(&self, concept: ConceptId) -> &Shape {
        &self.shapes.entries[concept.0 as usize / 2].0
    }
}

impl Default for Dictionary {
    fn default() -> Dictionary {
        let mut dictionary = Dictionary { terms: Entries::new(), relations: Entries::new(), shapes: Entries::new() };
        dictionary.shape(Shape::Top);
        dictionary
    }
}

impl Dictionary {
    pub fn term(&mut self, term: Term) -> TermId {
        let has_variable = match term {
            Term::Variable(..) => true,
            Term::Individual(_) | Term::Literal(_) => false,
            Term::Witness { restriction, owner, .. } => self.is_open(restriction) || self.has_variable(owner),
            Term::Between(_, x, y) => self.has_variable(x) || self.has_variable(y),
            Term::Surplus(ref tallies) => {
                tallies.iter().any(|it| self.is_open(it.concept) || self.has_variable(it.owner))
            }
        };
        TermId(self.terms.number(term, has_variable))
    }

    pub fn relation(&mut self, relation: Relation) -> RoleId {
        RoleId { relation: RelationId(self.relations.number(relation, false)), is_inverse: false, is_negated: false }
    }

    pub fn shape(&mut self, mut shape: Shape) -> ConceptId {
        let is_open = match &mut shape {
            Shape::Top | Shape::Class(_) | Shape::Range(_) | Shape::Named | Shape::Loop(_) => false,
            Shape::Is(term) | Shape::Mark(term) => self.has_variable(*term),
            Shape::AtLeast(_, _, filler) => self.is_open(*filler),
            Shape::Ratio(_, a, _, b) => self.is_open(*a) || self.is_open(*b),
            Shape::And(parts) => {
                parts.sort_unstable();
                parts.iter().any(|&part| self.is_open(part))
            }
        };
        ConceptId(2 * self.shapes.number(shape, is_open))
    }

    pub fn has_variable(&self, term: TermId) -> bool {
        self.terms.entries[term.0 as usize].1
    }

    /// Whether a variable occurs in the concept.
    pub fn is_open(&self, concept: ConceptId) -> bool {
        self.shapes.entries[concept.0 as usize / 2].1
    }

    pub fn inverse(&self, role: RoleId) -> RoleId {
        let is_symmetric = self[role.relation] == Relation::Universal(Sort::Element);
        RoleId { is_inverse: !role.is_inverse && !is_symmetric, ..role }
    }

    /// The sorts that the role leads from and to.
    pub fn sorts(&self, role: RoleId) -> [Sort; 2] {
        let target = match self[role.relation] {
            Relation::Name(sort, _) | Relation::Universal(sort) => sort,
            Relation::Chain(..) => Sort::Element,
        };
        if role.is_inverse { [target, Sort::Element] } else { [Sort::Element, target] }
    }

    pub fn sort(&self, term: TermId) -> Sort {
        match self[term] {
            Term::Variable(sort, _) => sort,
            Term::Individual(_) | Term::Between(..) => Sort::Element,
            Term::Literal(_) => Sort::Value,
            Term::Witness { restriction, .. } => self.counted_sort(restriction),
            Term::Surplus(ref all) => all.first().map_or(Sort::Element, |it| self.counted_sort(it.concept.positive())),
        }
    }

    /// The sort of the neighbours that `≥n r.C` counts. Any other concept is about elements.
    pub fn counted_sort(&self, concept: ConceptId) -> Sort {
        self.restriction(concept).map_or(Sort::Element, |(_, role, _)| self.sorts(role)[1])
    }

    /// The number, the role and the filler of `≥n r.C`.
    pub fn restriction(&self, concept: ConceptId) -> Option<(u64, RoleId, ConceptId)> {
        match self[concept] {
            Shape::AtLeast(n, role, filler) if concept.is_positive() => Some((n, role, filler)),
            _ => None,
        }
    }

    pub fn conjuncts(&self, concept: ConceptId) -> Option<&[ConceptId]> {
        if let (Shape::And(parts), true) = (&self[concept], concept.is_positive()) { Some(parts) } else { None }
    }

    /// The one member of `{t}`.
    pub fn member(&self, concept: ConceptId) -> Option<TermId> {
        if let (&Shape::Is(term), true) = (&self[concept], concept.is_positive()) { Some(term) } else { None }
    }

    /// That `x` is in the concept.
    pub fn has(&self, concept: ConceptId, x: TermId) -> Lit {
        let plain = Lit::of(Fact::Has(concept.positive(), x));
        let lit = match self[concept] {
            Shape::Top => Lit::TRUE,
            Shape::Is(y) => Lit::same(x, y),
            Shape::Loop(role) => self.edge(role, x, x),
            Shape::AtLeast(1, role, filler) => self.member(filler).map_or(plain, |y| self.edge(role, x, y)),
            _ => plain,
        };
        lit.signed(concept.is_positive())
    }

    /// That the role leads from `x` to `y`.
    pub fn edge(&self, role: RoleId, x: TermId, y: TermId) -> Lit {
        let lit = match self[role.relation] {
            _ if self.sorts(role) != [self.sort(x), self.sort(y)] => return Lit::FALSE,
            Relation::Universal(_) => Lit::TRUE,
            _ if role.is_inverse => Lit::of(Fact::Edge(role.relation, y, x)),
            _ => Lit::of(Fact::Edge(role.relation, x, y)),
        };
        lit.signed(!role.is_negated)
    }

    /// The literal with other terms as its arguments.
    pub fn with_terms(&self, lit: Lit, mut replace: impl FnMut(TermId) -> TermId) -> Lit {
        let replaced = match lit.fact {
            Fact::True | Fact::Claim(_) => Lit::of(lit.fact),
            Fact::Has(concept, x) => self.has(concept, replace(x)),
            Fact::Same(x, y) => Lit::same(replace(x), replace(y)),
            Fact::Edge(relation, x, y) => {
                self.edge(RoleId { relation, is_inverse: false, is_negated: false }, replace(x), replace(y))
            }
        };
        replaced.signed(lit.is_positive)
    }
}
