//! What entries and literals stand for, as the tables of `docs/certificate-format.md` have it.
//!
//! The values are finitely many here. That does no harm, since no rule concludes that a value exists.

use std::hash::BuildHasher;

use rustc_hash::FxHashMap;

use crate::data::{Definitions, Value};
use crate::evidence::certificate::{
    ConceptId, Dictionary, Fact, Lit, Relation, RoleId, Shape, Sort, Tally, Term, TermId,
};
use crate::evidence::model::{Element, Interpretation};

#[derive(Debug, Clone, Copy, PartialEq, Hash)]
pub enum Thing {
    Element(Element),
    /// A position among the values.
    Value(usize),
}

pub struct Structure {
    pub interpretation: Interpretation,
    pub named: Vec<Element>,
    pub values: Vec<Value>,
    /// The values that literals stand for whose own are unknown.
    pub unknown: FxHashMap<Value, usize>,
    pub definitions: Definitions,
    /// Whether each claim is true.
    pub claims: Vec<bool>,
}

impl Structure {
    pub fn things(&self, sort: Sort) -> Vec<Thing> {
        match sort {
            Sort::Element => self.interpretation.domain().map(Thing::Element).collect(),
            Sort::Value => (0..self.values.len()).map(Thing::Value).collect(),
        }
    }
}

pub struct Valuation<'a> {
    pub structure: &'a Structure,
    pub dictionary: &'a Dictionary,
    /// It chooses the variables, and all else that the tables leave open.
    pub seed: u64,
}

impl Valuation<'_> {
    pub fn holds(&self, lit: Lit) -> bool {
        let forward = |relation| RoleId { relation, is_inverse: false, is_negated: false };
        lit.is_positive
            == match lit.fact {
                Fact::True => true,
                Fact::Has(concept, x) => self.has(concept, self.term(x)),
                Fact::Edge(relation, x, y) => self.links(forward(relation), self.term(x), self.term(y)),
                Fact::Same(x, y) => self.term(x) == self.term(y),
                Fact::Claim(claim) => self.structure.claims[claim.0 as usize],
            }
    }

    /// One of `fitting` that depends on the key alone, so many places further on; if there is none, anything of the sort.
    fn choose(&self, fitting: Vec<Thing>, sort: Sort, key: impl std::hash::Hash, further: u64) -> Thing {
        let things = if fitting.is_empty() { self.structure.things(sort) } else { fitting };
        let first = fastrand::Rng::with_seed(rustc_hash::FxBuildHasher.hash_one((self.seed, key))).u32(..);
        things[(u64::from(first) + further) as usize % things.len()]
    }

    fn term(&self, term: TermId) -> Thing {
        let (structure, sort) = (self.structure, self.dictionary.sort(term));
        let those = |test: &dyn Fn(Thing) -> bool| structure.things(sort).into_iter().filter(|&y| test(y)).collect();
        match &self.dictionary[term] {
            Term::Variable(..) => self.choose(Vec::new(), sort, term, 0),
            Term::Individual(a) => Thing::Element(structure.interpretation.individuals[a]),
            Term::Literal(value) => Thing::Value(
                structure.values.iter().position(|it| it == value).unwrap_or_else(|| structure.unknown[value]),
            ),
            &Term::Witness { restriction, owner, ordinal } => {
                let neighbours = self.neighbours_if_enough(restriction, owner, ordinal).unwrap_or_default();
                self.choose(neighbours, sort, (restriction, self.term(owner)), ordinal)
            }
            &Term::Between(chain, x, z) => {
                let [x, z] = [x, z].map(|end| self.term(end));
                let is_between = |y| match self.dictionary[chain.relation] {
                    Relation::Chain(r, s) => self.links(r, x, y) && self.links(s, y, z),
                    _ => false,
                };
                self.choose(those(&is_between), sort, term, 0)
            }
            Term::Surplus(tallies) => {
                self.choose(those(&|y| tallies.iter().map(|tally| self.gain(tally, y)).sum::<i64>() > 0), sort, term, 0)
            }
        }
    }

    /// The neighbours that the restriction counts, if the owner is in it, and it has a witness with this number.
    fn neighbours_if_enough(&self, restriction: ConceptId, owner: TermId, ordinal: u64) -> Option<Vec<Thing>> {
        let Shape::AtLeast(n, role, filler) = self.dictionary[restriction] else { return None };
        let neighbours = self.neighbours(role, filler, self.term(owner));
        (restriction.is_positive() && ordinal < n && neighbours.len() as u64 >= n).then_some(neighbours)
    }

    fn gain(&self, &Tally { weight, concept, owner }: &Tally, y: Thing) -> i64 {
        let count = |concept| i64::from(matches!(y, Thing::Element(_)) && self.has(concept, y));
        let factor = match self.dictionary[concept] {
            Shape::AtLeast(_, role, filler) => {
                let sign = if concept.is_positive() { 1 } else { -1 };
                sign * i64::from(self.links(role, self.term(owner), y) && self.has(filler, y))
            }
            Shape::Ratio(p, a, q, b) => q as i64 * count(b) - p as i64 * count(a),
            _ => 0,
        };
        weight as i64 * factor
    }

    fn neighbours(&self, role: RoleId, filler: ConceptId, x: Thing) -> Vec<Thing> {
        let all = [Sort::Element, Sort::Value].into_iter().flat_map(|sort| self.structure.things(sort));
        all.filter(|&y| self.links(role, x, y) && self.has(filler, y)).collect()
    }

    fn links(&self, role: RoleId, x: Thing, y: Thing) -> bool {
        let (Structure { interpretation, values, .. }, (x, y)) =
            (self.structure, if role.is_inverse { (y, x) } else { (x, y) });
        let holds = match (&self.dictionary[role.relation], x, y) {
            (Relation::Name(Sort::Element, r), Thing::Element(x), Thing::Element(y)) => {
                interpretation.targets(*r, x).contains(&y)
            }
            (Relation::Name(Sort::Value, d), Thing::Element(x), Thing::Value(v)) => {
                interpretation.values_of(*d, x).iter().any(|(_, value)| *value == values[v])
            }
            (Relation::Universal(Sort::Element), Thing::Element(_), Thing::Element(_))
            | (Relation::Universal(Sort::Value), Thing::Element(_), Thing::Value(_)) => true,
            (&Relation::Chain(r, s), Thing::Element(_), Thing::Element(_)) => {
                self.structure.things(Sort::Element).into_iter().any(|z| self.links(r, x, z) && self.links(s, z, y))
            }
            _ => return false,
        };
        holds != role.is_negated
    }

    fn has(&self, concept: ConceptId, x: Thing) -> bool {
        let structure = self.structure;
        let size = |c| structure.things(Sort::Element).into_iter().filter(|&y| self.has(c, y)).count() as u64;
        let is_member = match (&self.dictionary[concept], x) {
            (Shape::Top, _) => true,
            (Shape::Class(a), Thing::Element(x)) => structure.interpretation.instances(*a).contains(&x),
            (Shape::Named, Thing::Element(x)) => structure.named.contains(&x),
            (Shape::Range(range), Thing::Value(v)) => structure.definitions.contains(range, &structure.values[v]),
            (Shape::Class(_) | Shape::Named | Shape::Range(_), _) => false,
            (&Shape::Is(term), _) => self.term(term) == x,
            (&Shape::Mark(term), _) => match self.dictionary[term] {
                Term::Witness { restriction, owner, ordinal } => {
                    self.neighbours_if_enough(restriction, owner, ordinal).is_some() && self.term(term) == x
                }
                _ => false,
            },
            (Shape::And(parts), _) => parts.iter().all(|&part| self.has(part, x)),
            (&Shape::AtLeast(n, role, filler), _) => self.neighbours(role, filler, x).len() as u64 >= n,
            (&Shape::Loop(role), _) => self.links(role, x, x),
            (&Shape::Ratio(p, a, q, b), _) => p * size(a) <= q * size(b),
        };
        is_member == concept.is_positive()
    }
}
