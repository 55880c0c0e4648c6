//! The learned clauses, and unit propagation in them with two watched literals.
//!
//! A clause is never forgotten, since a refutation's certificate is traced through it. Each clause of two or more literals is
//! on the watch lists of its first two, and of no others. A jump back may be shorter than the clause allows, and then a
//! later one can leave a clause unit without waking it. That costs at most a conflict, which the watches do notice.

use rustc_hash::FxHashMap;

use super::trail::{Level, OrConflict, Trail};
use crate::engine::chase::fact::{FactId, Lit};
use crate::engine::program::Origin;
use crate::engine::program::symbols::ClauseId;
use crate::engine::program::table::Table;

/// That a literal, or without one a conflict, follows from some causes.
#[derive(Clone, Copy)]
pub struct Inference<'c> {
    pub conclusion: Option<Lit>,
    pub causes: &'c [Lit],
    pub origin: Origin,
}

#[derive(Clone, Default)]
pub struct Clause {
    pub lits: Vec<Lit>,
    /// The literals of the root level that it was resolved with.
    pub premises: Vec<Lit>,
    /// The inferences that it was resolved from, the conflict first. Each has the start of its part of `causes`.
    pub inferences: Vec<(Option<Lit>, Origin, u32)>,
    pub causes: Vec<Lit>,
}

impl Clause {
    /// Keeps an inference, whose literals may be undone by the time a certificate needs it.
    pub fn record(&mut self, Inference { conclusion, causes, origin }: Inference) {
        self.inferences.push((conclusion, origin, self.causes.len() as u32));
        // A learned clause has its own literals.
        if !matches!(origin, Origin::Learned(_)) {
            self.causes.extend_from_slice(causes);
        }
    }

    /// In the order in which they were made, the conflict last. One by a learned clause has no causes.
    pub fn inferences(&self) -> impl Iterator<Item = Inference<'_>> {
        self.inferences.iter().rev().scan(self.causes.len(), |end, &(conclusion, origin, start)| {
            let causes = &self.causes[start as usize..std::mem::replace(end, start as usize)];
            Some(Inference { conclusion, causes, origin })
        })
    }
}

#[derive(Clone, Default)]
pub struct Clauses {
    clauses: Table<ClauseId, Clause>,
    /// The clauses of one literal, which hold at every level. Each has the level at which it was last asserted.
    units: Vec<(ClauseId, Level)>,
    /// The clauses to look at when a literal becomes false.
    watches: FxHashMap<Lit, Vec<ClauseId>>,
    /// Most facts are in no clause, and this spares them the hash table.
    is_watched: Table<FactId, bool>,
}

impl std::ops::Index<ClauseId> for Clauses {
    type Output = Clause;

    fn index(&self, id: ClauseId) -> &Clause {
        &self.clauses[id]
    }
}

impl Clauses {
    pub fn next_id(&self) -> ClauseId {
        self.clauses.next_id()
    }

    /// Adds a clause whose first literal is open, and whose second is the last of the others to have become false.
    pub fn add(&mut self, clause: Clause, trail: &mut Trail) -> OrConflict {
        debug_assert!(trail.truth(clause.lits[0]).is_none());
        let id = self.clauses.push(clause);
        let is_unit = match self.clauses[id].lits[..] {
            [first, second, ..] => {
                [first, second].into_iter().for_each(|lit| self.watch(lit, id));
                false
            }
            _ => true,
        };
        let outcome = self.assert_first(id, trail).and_then(|()| self.restore_units(trail));
        self.units.extend(is_unit.then_some((id, trail.level())));
        outcome
    }

    /// Asserts the units that backtracking has just undone.
    pub fn restore_units(&mut self, trail: &mut Trail) -> OrConflict {
        let level = trail.level();
        let undone = self.units.partition_point(|&(_, asserted)| asserted <= level);
        self.units[undone..].iter_mut().for_each(|(_, asserted)| *asserted = level);
        self.units[undone..].iter().try_for_each(|&(unit, _)| self.assert_first(unit, trail))
    }

    /// Keeps the empty clause, for the sake of its inferences and premises.
    pub fn add_empty(&mut self, clause: Clause) -> ClauseId {
        debug_assert!(clause.lits.is_empty());
        self.clauses.push(clause)
    }

    /// Unit propagation after `lit` became true. Gives the number of clauses visited.
    pub fn propagate(&mut self, lit: Lit, trail: &mut Trail) -> OrConflict<usize> {
        let is_watched = self.is_watched.get(lit.fact()) == Some(&true);
        let Some(mut watching) = is_watched.then(|| self.watches.remove(&!lit)).flatten() else { return Ok(0) };
        let (visited, mut outcome) = (watching.len(), Ok(()));
        watching.retain(|&id| {
            let lits = &mut self.clauses[id].lits;
            if lits[0] == !lit {
                lits.swap(0, 1);
            }
            debug_assert_eq!(lits[1], !lit, "the first two literals are the watched ones");
            if outcome.is_err() || trail.truth(lits[0]) == Some(true) {
                return true;
            }
            let Some(other) = (2..lits.len()).find(|&i| trail.truth(lits[i]) != Some(false)) else {
                outcome = self.assert_first(id, trail);
                return true;
            };
            lits.swap(1, other);
            let watched = lits[1];
            self.watch(watched, id);
            false
        });
        self.watches.insert(!lit, watching);
        outcome.map(|()| visited)
    }

    fn watch(&mut self, lit: Lit, clause: ClauseId) {
        *self.is_watched.or_default(lit.fact()) = true;
        self.watches.entry(lit).or_default().push(clause);
    }

    /// Makes the first literal of a clause true, since the others are false.
    fn assert_first(&self, id: ClauseId, trail: &mut Trail) -> OrConflict {
        let lits = &self.clauses[id].lits;
        let causes: Vec<Lit> = lits[1..].iter().map(|&lit| !lit).collect();
        trail.imply(lits[0], &causes, Origin::Learned(id))
    }
}
