//! Clausification of normalised concepts (`terms`): the structural transformation by polarity, with absorption.
//!
//! A subterm gets an atom *above* it, which rules give to every element in the term, or one *below* it, from which rules
//! derive the term, as its polarity needs. Read as the term itself, either atom makes all its rules true, so those rules
//! need no axiom. In a clause, every disjunct whose negation is positive existential moves to the body (absorption), so that
//! the clause costs nothing until it applies.

use rustc_hash::FxHashMap;

use crate::engine::program::symbols::Atom;
use crate::engine::program::table::Table;
use crate::engine::program::terms::{Shape, Term, Terms};
use crate::engine::program::{Conjunction, DataRestriction, Denotation, Effect, Origin, Program, Restriction};

// The order of disjuncts. A cost is a rank without a unit: the cheapest is tried first, which keeps models small.

/// A complement or a universal restriction, which often holds without any new fact.
const COST_OF_NEGATION: u64 = 0;
/// A data restriction, which adds values but no element.
const COST_OF_VALUES: u64 = 1;
/// A concept name, which brings its superclasses. It also stands for whatever lies below [`COST_DEPTH`].
const COST_OF_NAME: u64 = 2;
/// `≥n r.C` costs this much and n more, for the elements that it may add.
const COST_OF_AT_LEAST: u64 = 2;
/// Merging is dearer than a name, and breaks as soon as a shared element gets one neighbour too many.
const COST_OF_AT_MOST: u64 = 3;
/// A nominal, which merges the element with an individual and all that is known of it.
const COST_OF_NOMINAL: u64 = 4;
/// Levels of `⊓` and `⊔` that the estimate looks into. Terms are shared, so a full walk could be exponential.
const COST_DEPTH: u32 = 3;

pub struct Clausifier<'a> {
    pub program: Program<'a>,
    pub terms: Terms,
    above: Table<Term, Option<Atom>>,
    below: Table<Term, Option<Atom>>,
    /// The smaller atom comes first.
    conjunctions: FxHashMap<(Atom, Atom), Atom>,
}

impl<'a> Clausifier<'a> {
    pub fn new(program: Program<'a>) -> Self {
        let (above, below, conjunctions) = Default::default();
        Clausifier { program, terms: Terms::new(), above, below, conjunctions }
    }

    /// Adds rules that put every element with `body` into one of the disjuncts.
    pub fn clause(&mut self, mut body: Atom, disjuncts: Vec<Term>, origin: Origin) {
        let counterexample = self.terms.and(disjuncts.into_iter().map(|disjunct| !disjunct));
        if counterexample == Term::BOTTOM {
            return;
        }
        let mut heads = Vec::new();
        for condition in self.terms.conjuncts(counterexample) {
            if self.terms.is_positive_existential(condition) {
                body = self.narrowed(body, condition);
            } else {
                heads.push(!condition);
            }
        }
        if heads.len() > 1 || (body == Atom::TOP && heads.iter().any(|&head| self.is_at_most(head))) {
            // Where a disjunct's negation is not even possible, that disjunct holds, and there is nothing to choose.
            for &head in &heads {
                let guard = self.terms.weakened(!head);
                body = self.narrowed(body, guard);
            }
        }
        let effect = match heads[..] {
            [] => Effect::Clash,
            [head] => match (self.terms.shape(head), head.is_positive()) {
                (Shape::And(parts), true) => {
                    return parts.iter().for_each(|&part| self.clause(body, vec![part], origin));
                }
                (Shape::AtLeast(1, link, excluded), false) => Effect::ForAll { link, filler: self.below(!excluded) },
                _ => Effect::Implies(self.below(head)),
            },
            _ => {
                heads.sort_by_key(|&head| self.cost(head, COST_DEPTH));
                Effect::Choice(heads.into_iter().map(|head| self.below(head)).collect())
            }
        };
        self.program.add_rule(body, effect, origin);
    }

    /// Makes the atom of a class stand for the term. No rule gives it to the elements in the term.
    pub fn define(&mut self, class: Atom, term: Term, origin: Origin) {
        let name = self.terms.atom(class);
        let complement = *self.below.or_default(!name).insert(self.program.new_atom(Denotation::Term(!name)));
        let both = self.both(class, complement);
        self.program.add_rule(both, Effect::Clash, Origin::Definition);
        self.terms.make_unpositive_existential(name);
        self.clause(class, vec![term], origin);
        self.clause(complement, vec![!term], origin);
        self.program.definitions.push((class, term));
        self.program.complements.insert(class, complement);
    }

    /// An atom that every element in the term gets.
    pub fn above(&mut self, term: Term) -> Atom {
        if let Some(&Some(known)) = self.above.get(term) {
            return known;
        }
        let is_positive_existential = self.terms.is_positive_existential(term);
        let atom = match (self.terms.shape(term), term.is_positive()) {
            (Shape::Atom(atom), true) if is_positive_existential => atom,
            (Shape::And(parts), true) if is_positive_existential => {
                parts.iter().fold(Atom::TOP, |all, &part| self.narrowed(all, part))
            }
            _ if is_positive_existential => self.recogniser(term),
            _ => {
                let atom = self.program.new_atom(Denotation::Term(term));
                let named = self.terms.atom(atom);
                self.clause(Atom::TOP, vec![!term, named], Origin::Definition);
                atom
            }
        };
        *self.above.or_default(term).insert(atom)
    }

    /// An atom whose elements are all in the term.
    pub fn below(&mut self, term: Term) -> Atom {
        let shape = self.terms.shape(term);
        if let (Shape::Atom(atom), true) = (&shape, term.is_positive()) {
            return *atom;
        }
        if let Some(&Some(known)) = self.below.get(term) {
            return known;
        }
        let atom = *self.below.or_default(term).insert(self.program.new_atom(Denotation::Term(term)));
        let effect = match (shape, term.is_positive()) {
            (Shape::AtLeast(n, link, filler), true) => {
                Effect::AtLeast(Restriction { n, link, filler: self.below(filler) })
            }
            (Shape::AtLeast(n @ 2.., link, filler), false) => {
                Effect::AtMost(Restriction { n: n - 1, link, filler: self.above(filler) })
            }
            (Shape::ValuesAtLeast(n, role, range), true) => Effect::ValuesAtLeast(DataRestriction { n, role, range }),
            (Shape::ValuesAtLeast(n @ 2.., role, range), false) => {
                Effect::ValuesAtMost(DataRestriction { n: n - 1, role, range })
            }
            _ => {
                self.clause(atom, vec![term], Origin::Definition);
                return atom;
            }
        };
        self.program.add_rule(atom, effect, Origin::Definition);
        atom
    }

    /// The atoms below and above each positive existential restriction that has both.
    pub fn recognisers(&mut self) -> FxHashMap<Atom, Atom> {
        let both = self.below.iter().filter_map(|(term, &below)| Some((term, below?, (*self.above.get(term)?)?)));
        let both = both.filter(|&(term, below, _)| {
            self.program.existential(below).is_some() && self.terms.is_positive_existential(term)
        });
        both.map(|(_, below, above)| (below, above)).collect()
    }

    /// A new atom above a positive existential disjunction, existential restriction or `⊥`.
    fn recogniser(&mut self, term: Term) -> Atom {
        let atom = self.program.new_atom(Denotation::Term(term));
        match self.terms.shape(term) {
            Shape::And(negated_disjuncts) => {
                debug_assert!(!term.is_positive());
                for &negated in negated_disjuncts.iter() {
                    let disjunct = self.above(!negated);
                    self.program.add_rule(disjunct, Effect::Implies(atom), Origin::Definition);
                }
            }
            // `∃r.C ⊑ A` says the same as `C ⊑ ∀r⁻.A`.
            Shape::AtLeast(n, link, filler) => {
                debug_assert!(n == 1 && term.is_positive());
                let filler = self.above(filler);
                self.program.add_rule(
                    filler,
                    Effect::ForAll { link: link.inverse(), filler: atom },
                    Origin::Definition,
                );
            }
            Shape::ValuesAtLeast(n, role, range) => {
                debug_assert!(n == 1 && term.is_positive());
                let rules = &mut self.program.data_roles[role];
                match self.program.ranges[range].values[..] {
                    [value] if self.program.ranges[range].is_covered => {
                        rules.by_value.entry(value).or_default().push(atom)
                    }
                    _ => rules.by_range.push((range, atom)),
                }
            }
            Shape::Atom(_) => debug_assert_eq!(term, Term::BOTTOM),
        }
        atom
    }

    /// The atom for the elements with `atom` that are in the term too.
    fn narrowed(&mut self, atom: Atom, term: Term) -> Atom {
        let other = self.above(term);
        self.both(atom, other)
    }

    fn both(&mut self, atom: Atom, other: Atom) -> Atom {
        let (a, b) = (atom.min(other), atom.max(other));
        if a == Atom::TOP || a == b {
            return b;
        }
        *self.conjunctions.entry((a, b)).or_insert_with(|| {
            let both = self.program.new_atom(Denotation::Both(a, b));
            self.program.atoms[a].conjunctions.push(Conjunction { other: b, both });
            self.program.atoms[b].conjunctions.push(Conjunction { other: a, both });
            both
        })
    }

    /// Whether the term is a restriction that would have each element count its neighbours or values.
    fn is_at_most(&self, term: Term) -> bool {
        !term.is_positive() && matches!(self.terms.shape(term), Shape::AtLeast(2.., ..) | Shape::ValuesAtLeast(..))
    }

    /// How much a model grows, roughly, when this disjunct is taken.
    fn cost(&self, term: Term, depth: u32) -> u64 {
        match (self.terms.shape(term), term.is_positive()) {
            (Shape::And(_), _) if depth == 0 => COST_OF_NAME,
            (Shape::And(parts), true) => {
                parts.iter().map(|&part| self.cost(part, depth - 1)).fold(0, u64::saturating_add)
            }
            (Shape::And(parts), false) => parts.iter().map(|&part| self.cost(!part, depth - 1)).min().unwrap_or(0),
            (Shape::AtLeast(2.., ..), false) => COST_OF_AT_MOST,
            (_, false) => COST_OF_NEGATION,
            (Shape::Atom(atom), true) if self.program.individual(atom).is_some() => COST_OF_NOMINAL,
            (Shape::Atom(_), true) => COST_OF_NAME,
            (Shape::ValuesAtLeast(..), true) => COST_OF_VALUES,
            (Shape::AtLeast(n, ..), true) => n + COST_OF_AT_LEAST,
        }
    }
}
