//! Concepts as shared terms, and their clausification.
//!
//! A term is an atom, a conjunction or an at-least restriction, perhaps negated. In a clause, every disjunct whose
//! negation rules can recognise moves to the body (absorption), so that the clause costs nothing until it applies.

use rustc_hash::FxHashMap;

use crate::engine::chase::program::{Atom, AtomRules, Effect, Link, Origin, Program, TOP, inverse};
use crate::engine::tuning::{
    COST_DEPTH, COST_OF_AT_LEAST, COST_OF_AT_MOST, COST_OF_NAME, COST_OF_NEGATION, COST_OF_NOMINAL, COST_OF_VALUES,
};

/// Twice the number of a shape, and one more for its negation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(u32);

impl Term {
    pub const TOP: Term = Term(0);
    pub const BOTTOM: Term = Term(1);

    fn is_positive(self) -> bool {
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
enum Shape {
    Atom(Atom),
    And(std::rc::Rc<[Term]>),
    AtLeast(u64, Link, Term),
    /// The data role and the range.
    ValuesAtLeast(u64, u32, u32),
}

/// What has been worked out for a term.
#[derive(Clone, Default)]
struct Memo {
    below: Option<Atom>,
    above: Option<Atom>,
    recognisable: Option<Term>,
}

pub struct Clausifier<'a> {
    pub program: Program<'a>,
    shapes: Vec<Shape>,
    numbers: FxHashMap<Shape, Term>,
    memos: Vec<Memo>,
    conjunctions: FxHashMap<(Atom, Atom), Atom>,
}

impl<'a> Clausifier<'a> {
    pub fn new(program: Program<'a>) -> Self {
        let (shapes, numbers, memos, conjunctions) = Default::default();
        let mut clausifier = Clausifier { program, shapes, numbers, memos, conjunctions };
        let top = clausifier.new_atom();
        clausifier.atom(top);
        clausifier
    }

    pub fn new_atom(&mut self) -> Atom {
        self.program.atoms.push(AtomRules::default());
        self.program.atoms.len() as Atom - 1
    }

    pub fn effect(&mut self, atom: Atom, effect: Effect, origin: Origin) {
        self.program.atoms[atom as usize].effects.push((effect, origin));
    }

    fn intern(&mut self, shape: Shape) -> Term {
        *self.numbers.entry(shape).or_insert_with_key(|shape| {
            self.shapes.push(shape.clone());
            self.memos.extend([Memo::default(), Memo::default()]);
            Term(self.memos.len() as u32 - 2)
        })
    }

    fn shape(&self, term: Term) -> Shape {
        self.shapes[term.0 as usize / 2].clone()
    }

    pub fn atom(&mut self, atom: Atom) -> Term {
        self.intern(Shape::Atom(atom))
    }

    /// The conjuncts of a term, or the term itself.
    pub fn conjuncts(&self, term: Term) -> Vec<Term> {
        match self.shape(term) {
            Shape::And(parts) if term.is_positive() => parts.to_vec(),
            _ => vec![term],
        }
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

    pub fn values_at_least(&mut self, n: u64, role: u32, range: u32) -> Term {
        if n == 0 { Term::TOP } else { self.intern(Shape::ValuesAtLeast(n, role, range)) }
    }

    /// The strongest term that follows from this one and that rules can recognise without making a choice.
    fn recognisable(&mut self, term: Term) -> Term {
        if let Some(known) = self.memos[term.0 as usize].recognisable {
            return known;
        }
        let weakened = match (self.shape(term), term.is_positive()) {
            (Shape::Atom(_), true) | (Shape::Atom(TOP), false) => term,
            (Shape::And(parts), positive) => {
                let parts: Vec<Term> =
                    parts.iter().map(|&part| self.recognisable(if positive { part } else { !part })).collect();
                if positive { self.and(parts) } else { self.or(parts) }
            }
            (Shape::AtLeast(_, link, filler), true) => {
                let filler = self.recognisable(filler);
                self.at_least(1, link, filler)
            }
            (Shape::ValuesAtLeast(_, role, range), true) => self.values_at_least(1, role, range),
            (_, false) => Term::TOP,
        };
        *self.memos[term.0 as usize].recognisable.insert(weakened)
    }

    fn conjunction(&mut self, a: Atom, b: Atom) -> Atom {
        let (a, b) = (a.min(b), a.max(b));
        if a == TOP || a == b {
            return b;
        }
        self.conjunctions.get(&(a, b)).copied().unwrap_or_else(|| {
            let both = self.new_atom();
            self.program.atoms[a as usize].conjunctions.push((b, both));
            self.program.atoms[b as usize].conjunctions.push((a, both));
            *self.conjunctions.entry((a, b)).or_insert(both)
        })
    }

    /// An atom that every element in the term gets.
    pub fn above(&mut self, term: Term) -> Atom {
        if let Some(known) = self.memos[term.0 as usize].above {
            return known;
        }
        let is_recognisable = self.recognisable(term) == term;
        let atom = match (self.shape(term), term.is_positive()) {
            (Shape::Atom(atom), true) => atom,
            (Shape::And(parts), true) if is_recognisable => parts.iter().fold(TOP, |all, &part| {
                let part = self.above(part);
                self.conjunction(all, part)
            }),
            (shape, _) => {
                let atom = self.new_atom();
                self.recognise(term, is_recognisable.then_some(shape), atom);
                atom
            }
        };
        *self.memos[term.0 as usize].above.insert(atom)
    }

    /// Adds the rules by which the elements in `term` get `atom`. `shape` is given if no choice is needed for that.
    fn recognise(&mut self, term: Term, shape: Option<Shape>, atom: Atom) {
        match shape {
            Some(Shape::And(negated_disjuncts)) => {
                for &negated in negated_disjuncts.iter() {
                    let disjunct = self.above(!negated);
                    self.effect(disjunct, Effect::Implies(atom), Origin::Definition);
                }
            }
            Some(Shape::AtLeast(_, link, filler)) => {
                let filler = self.above(filler);
                self.effect(filler, Effect::ForAll { link: inverse(link), filler: atom }, Origin::Definition);
            }
            Some(Shape::ValuesAtLeast(_, role, range)) => {
                let rules = &mut self.program.data_roles[role as usize];
                match self.program.ranges[range as usize].values[..] {
                    [value] => rules.value_triggers.entry(value).or_default().push(atom),
                    _ => rules.triggers.push((range, atom)),
                }
            }
            Some(Shape::Atom(_)) => {}
            None => {
                let named = self.atom(atom);
                self.clause(TOP, vec![!term, named], Origin::Definition);
            }
        }
    }

    /// An atom whose elements are all in the term.
    pub fn below(&mut self, term: Term) -> Atom {
        let shape = self.shape(term);
        if let (Shape::Atom(atom), true) = (&shape, term.is_positive()) {
            return *atom;
        }
        if let Some(known) = self.memos[term.0 as usize].below {
            return known;
        }
        let atom = self.new_atom();
        self.memos[term.0 as usize].below = Some(atom);
        let effect = match (shape, term.is_positive()) {
            (Shape::AtLeast(n, link, filler), true) => Effect::AtLeast { n, link, filler: self.below(filler) },
            (Shape::AtLeast(n @ 2.., link, filler), false) => {
                Effect::AtMost { n: n - 1, link, filler: self.above(filler) }
            }
            (Shape::ValuesAtLeast(n, role, range), true) => Effect::ValuesAtLeast { n, role, range },
            (Shape::ValuesAtLeast(n @ 2.., role, range), false) => Effect::ValuesAtMost { n: n - 1, role, range },
            _ => {
                self.clause(atom, vec![term], Origin::Definition);
                return atom;
            }
        };
        self.effect(atom, effect, Origin::Definition);
        atom
    }

    /// Adds rules that put every element with `body` into one of the disjuncts.
    pub fn clause(&mut self, mut body: Atom, disjuncts: Vec<Term>, origin: Origin) {
        let denial = self.and(disjuncts.into_iter().map(|disjunct| !disjunct));
        if denial == Term::BOTTOM {
            return;
        }
        let mut heads = Vec::new();
        for condition in self.conjuncts(denial) {
            if self.recognisable(condition) == condition {
                let atom = self.above(condition);
                body = self.conjunction(body, atom);
            } else {
                heads.push(!condition);
            }
        }
        let is_limit = |head: Term| {
            !head.is_positive() && matches!(self.shape(head), Shape::AtLeast(2.., ..) | Shape::ValuesAtLeast(..))
        };
        if heads.len() > 1 || (body == TOP && heads.iter().copied().any(is_limit)) {
            // Where a disjunct's negation is not even possible, that disjunct holds, and there is nothing to choose.
            for &head in &heads {
                let guard = self.recognisable(!head);
                let guard = self.above(guard);
                body = self.conjunction(body, guard);
            }
        }
        let effect = match heads[..] {
            [] => Effect::Clash,
            [head] => match (self.shape(head), head.is_positive()) {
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
        self.effect(body, effect, origin);
    }

    /// How much a model grows, roughly, when this disjunct is taken.
    fn cost(&self, term: Term, depth: u32) -> u64 {
        match (self.shape(term), term.is_positive()) {
            (Shape::And(_), _) if depth == 0 => COST_OF_NAME,
            (Shape::And(parts), true) => {
                parts.iter().map(|&part| self.cost(part, depth - 1)).fold(0, u64::saturating_add)
            }
            (Shape::And(parts), false) => parts.iter().map(|&part| self.cost(!part, depth - 1)).min().unwrap_or(0),
            (Shape::AtLeast(2.., ..), false) => COST_OF_AT_MOST,
            (_, false) => COST_OF_NEGATION,
            (Shape::Atom(atom), true) => {
                if self.program.individual(atom).is_some() {
                    COST_OF_NOMINAL
                } else {
                    COST_OF_NAME
                }
            }
            (Shape::ValuesAtLeast(..), true) => COST_OF_VALUES,
            (Shape::AtLeast(n, ..), true) => n + COST_OF_AT_LEAST,
        }
    }
}
