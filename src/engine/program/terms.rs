//! Hash-consed concepts in a normal form, which the compiler calls *terms*.
//!
//! A term is an atom, a conjunction or an at-least restriction, perhaps negated: `C ⊔ D` is `¬(¬C ⊓ ¬D)`, `∀r.C` is
//! `¬≥1 r.¬C`, and `≤n r.C` is `¬≥(n + 1) r.C`. Conjunctions are flat and in order, and each shape is stored once, so
//! two concepts with one normal form are one term and get one atom.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::symbols::{Atom, DataRoleId, Link, RangeId};
use super::table::{Table, ids};

ids! {
    /// Twice the number of a shape, and one more for its negation.
    pub struct Term;
    struct ShapeId;
}

impl Term {
    pub const TOP: Term = Term(0);
    pub const BOTTOM: Term = Term(1);

    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }
}

impl std::ops::Not for Term {
    type Output = Term;

    fn not(self) -> Term {
        Term(self.0 ^ 1)
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    Atom(Atom),
    /// Two or more terms, in order, of which none is `⊤`, `⊥` or a conjunction.
    And(Arc<[Term]>),
    /// The number is not 0, and the filler is not `⊥`.
    AtLeast(u64, Link, Term),
    /// The number is not 0.
    ValuesAtLeast(u64, DataRoleId, RangeId),
}

#[derive(Default)]
pub struct Terms {
    shapes: Table<ShapeId, Shape>,
    by_shape: FxHashMap<Shape, Term>,
    weakenings: Table<Term, Option<Term>>,
}

impl Terms {
    pub fn new() -> Terms {
        let mut terms = Terms::default();
        let top = terms.atom(Atom::TOP);
        debug_assert_eq!(top, Term::TOP);
        terms
    }

    fn intern(&mut self, shape: Shape) -> Term {
        *self.by_shape.entry(shape).or_insert_with_key(|shape| Term(2 * self.shapes.push(shape.clone()).0))
    }

    /// The shape of the term, or of the term that it negates.
    pub fn shape(&self, term: Term) -> Shape {
        self.shapes[ShapeId(term.0 / 2)].clone()
    }

    /// The conjuncts of a term, or the term itself.
    pub fn conjuncts(&self, term: Term) -> Vec<Term> {
        match self.shape(term) {
            Shape::And(parts) if term.is_positive() => parts.to_vec(),
            _ => vec![term],
        }
    }

    pub fn atom(&mut self, atom: Atom) -> Term {
        self.intern(Shape::Atom(atom))
    }

    pub fn and(&mut self, parts: impl IntoIterator<Item = Term>) -> Term {
        let mut flat: Vec<Term> =
            parts.into_iter().flat_map(|part| self.conjuncts(part)).filter(|&part| part != Term::TOP).collect();
        flat.sort_unstable();
        flat.dedup();
        match flat[..] {
            [] => Term::TOP,
            [Term::BOTTOM, ..] => Term::BOTTOM,
            [only] => only,
            _ => self.intern(Shape::And(flat.into())),
        }
    }

    pub fn or(&mut self, parts: impl IntoIterator<Item = Term>) -> Term {
        !self.and(parts.into_iter().map(|part| !part))
    }

    pub fn at_least(&mut self, n: u64, link: Link, filler: Term) -> Term {
        match (n, filler) {
            (0, _) => Term::TOP,
            (_, Term::BOTTOM) => Term::BOTTOM,
            _ => self.intern(Shape::AtLeast(n, link, filler)),
        }
    }

    pub fn values_at_least(&mut self, n: u64, role: DataRoleId, range: RangeId) -> Term {
        if n == 0 { Term::TOP } else { self.intern(Shape::ValuesAtLeast(n, role, range)) }
    }

    /// Whether rules can find the elements in the term without making a choice. That is so if it is built of atoms,
    /// `⊥`, `⊓`, `⊔` and `∃` alone.
    pub fn is_positive_existential(&mut self, term: Term) -> bool {
        self.weakened(term) == term
    }

    /// For an atom that no rule gives to the elements that it is true of.
    pub fn make_unpositive_existential(&mut self, atom: Term) {
        *self.weakenings.or_default(atom) = Some(Term::TOP);
    }

    /// A positive existential term that follows from this one: `≥n` becomes `∃`, and what is negative becomes `⊤`.
    pub fn weakened(&mut self, term: Term) -> Term {
        if let Some(&Some(known)) = self.weakenings.get(term) {
            return known;
        }
        let weakened = match (self.shape(term), term.is_positive()) {
            (Shape::Atom(_), true) | (Shape::Atom(Atom::TOP), false) => term,
            (Shape::And(parts), positive) => {
                let parts: Vec<Term> =
                    parts.iter().map(|&part| self.weakened(if positive { part } else { !part })).collect();
                if positive { self.and(parts) } else { self.or(parts) }
            }
            (Shape::AtLeast(_, link, filler), true) => {
                let filler = self.weakened(filler);
                self.at_least(1, link, filler)
            }
            (Shape::ValuesAtLeast(_, role, range), true) => self.values_at_least(1, role, range),
            (_, false) => Term::TOP,
        };
        *self.weakenings.or_default(term).insert(weakened)
    }
}
