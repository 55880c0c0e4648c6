//! The trail of a CDCL solver: the literals that are true at present, in the order they became so, each with its
//! decision level and its reason.
//!
//! A reason is a list of *causes*, which are true literals, and an [`Origin`], by which the literal follows from them.
//! Learning and cores read nothing else, so a missing cause is a wrong refutation.
//!
//! Invariants: a literal's causes stand before it; levels never fall along the trail; and a decision is made only when
//! all before it has been propagated, so that backtracking need not propagate anything again.

use rustc_hash::FxHashMap;

use crate::engine::chase::fact::{Fact, FactId, Key, Lit};
use crate::engine::program::Origin;
use crate::engine::program::symbols::Element;
use crate::engine::program::table::{Id, Table, ids};

/// Facts that an element's hash table has room for at first, to skip its smallest sizes. It fills 32 buckets.
const FACTS_RESERVED: usize = 28;

ids! {
    /// The number of decisions that are in force.
    pub struct Level;
    /// A place on the trail.
    pub struct Position;
}

impl Level {
    /// What is true here rests on no decision.
    pub const ROOT: Level = Level(0);

    pub fn previous(self) -> Level {
        Level(self.0 - 1)
    }
}

/// True literals that, by the origin, cannot all hold.
#[derive(Debug)]
pub struct Conflict {
    pub causes: Vec<Lit>,
    pub origin: Origin,
}

pub type OrConflict<T = ()> = Result<T, Conflict>;

/// A fact's truth value. The fields after that mean something only while it has one.
#[derive(Clone)]
pub struct Assignment {
    pub fact: Fact,
    truth: Option<bool>,
    pub level: Level,
    /// Whether it rests on the decision of its level. Tasks are performed late and jumps may be short, so it need not.
    pub needs_level: bool,
    /// Whether a learned clause has asserted it, or an atom that it comes from. It then holds in every model, but perhaps
    /// not yet of the edges that are there.
    pub is_learned: bool,
    pub position: Position,
    /// A part of [`Trail::causes`].
    causes: std::ops::Range<u32>,
    pub origin: Origin,
}

/// The lengths of the trail's lists when a level was left by a decision.
#[derive(Clone, Copy)]
struct LevelEnd {
    lits: usize,
    causes: usize,
}

#[derive(Clone, Default)]
pub struct Trail {
    assignments: Table<FactId, Assignment>,
    /// A small table for each element, since the chase works on one element at a time.
    ids: Table<Element, FxHashMap<Key, FactId>>,
    lits: Vec<Lit>,
    /// How many of the literals have been handed out to have their consequences drawn.
    propagated: usize,
    causes: Vec<Lit>,
    ends: Table<Level, LevelEnd>,
}

impl std::ops::Index<Lit> for Trail {
    type Output = Assignment;

    fn index(&self, lit: Lit) -> &Assignment {
        &self.assignments[lit.fact()]
    }
}

impl Trail {
    pub fn fact_count(&self) -> usize {
        self.assignments.len()
    }

    /// The literal that says that the fact holds.
    pub fn lit(&mut self, fact: Fact) -> Lit {
        let (element, key) = fact.key();
        let ids = self.ids.or_default(element);
        if ids.capacity() == 0 {
            ids.reserve(FACTS_RESERVED);
        }
        Lit::positive(*ids.entry(key).or_insert_with(|| {
            let (level, position, origin) = (Level::ROOT, Position(0), Origin::Definition);
            self.assignments.push(Assignment {
                fact,
                truth: None,
                level,
                needs_level: false,
                is_learned: false,
                position,
                causes: 0..0,
                origin,
            })
        }))
    }

    pub fn truth(&self, lit: Lit) -> Option<bool> {
        self[lit].truth.map(|truth| truth == lit.is_positive())
    }

    pub fn are_true(&self, lits: &[Lit]) -> bool {
        lits.iter().all(|&lit| self.truth(lit) == Some(true))
    }

    /// The fact or its negation, whichever is true.
    pub fn assigned(&self, fact: Fact) -> Option<Lit> {
        let (element, key) = fact.key();
        let lit = Lit::positive(*self.ids.get(element)?.get(&key)?);
        self[lit].truth.map(|truth| if truth { lit } else { !lit })
    }

    pub fn holds(&self, fact: Fact) -> Option<Lit> {
        self.assigned(fact).filter(|lit| lit.is_positive())
    }

    pub fn causes(&self, lit: Lit) -> &[Lit] {
        debug_assert!(self.are_true(&[lit]), "only a true literal has causes");
        &self.causes[self[lit].causes.start as usize..self[lit].causes.end as usize]
    }

    pub fn level(&self) -> Level {
        self.ends.next_id()
    }

    /// The fact with which a level above the root began.
    pub fn decision(&self, level: Level) -> Fact {
        self[self.lits[self.ends[level.previous()].lits]].fact
    }

    /// The number of literals of the levels strictly between these two.
    pub fn length_between(&self, low: Level, high: Level) -> usize {
        self.ends[high.previous()].lits - self.ends[low].lits
    }

    /// Makes the fact true, unless it is so already.
    pub fn derive(&mut self, fact: Fact, causes: &[Lit], origin: Origin) -> OrConflict {
        if matches!(fact, Fact::Same(x, y) if x == y) {
            return Ok(());
        }
        let lit = self.lit(fact);
        self.imply(lit, causes, origin)
    }

    /// Makes the literal true, unless it is so already.
    pub fn imply(&mut self, lit: Lit, causes: &[Lit], origin: Origin) -> OrConflict {
        match self.truth(lit) {
            Some(true) => {}
            Some(false) => return Err(Conflict { causes: [causes, &[!lit]].concat(), origin }),
            None => {
                debug_assert!(self.are_true(causes), "causes stand before their consequence");
                debug_assert!(
                    origin == Origin::Decision || !lit.is_positive() || !matches!(self[lit].fact, Fact::Reuse(..)),
                    "reuse is only ever a decision"
                );
                let (level, start) = (self.level(), self.causes.len() as u32);
                self.causes.extend_from_slice(causes);
                let needs_level = origin == Origin::Decision
                    || causes.iter().any(|&cause| self[cause].level == level && self[cause].needs_level);
                let is_learned = matches!(origin, Origin::Learned(_))
                    || causes.iter().any(|&cause| self[cause].is_learned && matches!(self[cause].fact, Fact::Has(..)));
                let assignment = &mut self.assignments[lit.fact()];
                assignment.is_learned = is_learned;
                (assignment.truth, assignment.level) = (Some(lit.is_positive()), level);
                (assignment.causes, assignment.origin) = (start..self.causes.len() as u32, origin);
                (assignment.position, assignment.needs_level) = (Position::new(self.lits.len()), needs_level);
                self.lits.push(lit);
            }
        }
        Ok(())
    }

    /// Begins a level with this fact.
    pub fn decide(&mut self, fact: Fact) {
        debug_assert!(self.is_propagated(), "a decision waits for propagation");
        debug_assert!(self.assigned(fact).is_none(), "only an open fact is decided");
        self.ends.push(LevelEnd { lits: self.lits.len(), causes: self.causes.len() });
        _ = self.derive(fact, &[], Origin::Decision);
    }

    /// The oldest literal whose consequences have not been drawn. The caller draws them.
    pub fn next_to_propagate(&mut self) -> Option<Lit> {
        let lit = *self.lits.get(self.propagated)?;
        self.propagated += 1;
        Some(lit)
    }

    pub fn is_propagated(&self) -> bool {
        self.propagated == self.lits.len()
    }

    /// Undoes all above `level`, and tells `unlist` of each true fact that had been handed out, the newest first.
    pub fn backtrack(&mut self, level: Level, mut unlist: impl FnMut(Fact, Lit)) {
        let end = self.ends[level];
        for (position, lit) in (end.lits..self.lits.len()).zip(self.lits.drain(end.lits..)).rev() {
            let assignment = &mut self.assignments[lit.fact()];
            assignment.truth = None;
            if lit.is_positive() && position < self.propagated {
                unlist(assignment.fact, lit);
            }
        }
        self.ends.truncate(level);
        self.causes.truncate(end.causes);
        self.propagated = end.lits;
    }
}
