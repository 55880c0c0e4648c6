//! Conflict analysis and backjumping, as in SAT solvers. A long jump gives way to chronological backtracking.
//!
//! The latest cause of a conflict is replaced by its own causes until only one is left at the highest level, and that
//! one rests on the level's decision: the first unique implication point. Those causes cannot all hold, so their
//! negations are a clause. It follows by resolution from inferences that are valid whatever was decided, and so it is
//! valid too. Causes of the root level are left out of it, and kept as its premises.
//!
//! A conflict also refines the abstraction of `rules::reuse`. And a unit clause `¬A(x)` about the element of a
//! hypothesis is generalised to `A ⊑ ⊥`, since that element is arbitrary.

use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::clauses::{Clause, Inference};
use super::trail::{Conflict, Level};
use crate::engine::chase::fact::Fact;
use crate::engine::chase::state::Chase;
use crate::engine::program::Origin;
use crate::engine::program::symbols::ClauseId;
use crate::engine::program::table::Id;
use crate::engine::tuning::WATCHES_PER_STEP;

/// How many facts behind a conflict are searched for distinguishing atoms. The nearest matter most.
const MAX_TRACED_FACTS: usize = 1000;
/// Facts of the levels in between that a backjump may undo, since most of them would have to be derived again.
const MAX_UNDONE: usize = 1000;

impl Chase<'_> {
    /// Learns a clause and goes back to where it tells something new. If the conflict rests on no decision, it gives
    /// the empty clause.
    pub fn learn(&mut self, mut conflict: Conflict) -> Result<(), ClauseId> {
        self.conflicts_left = self.conflicts_left.saturating_sub(1);
        self.assumptions.note_conflict(self.steps);
        loop {
            self.refine_abstraction(&conflict);
            let clause = self.resolve(conflict);
            if clause.lits.is_empty() {
                return Err(self.clauses.add_empty(clause));
            }
            // A single question keeps to the options that add least to its model.
            if self.saturation.is_some() {
                self.heuristics.note_failure(self.trail.decision(self.trail[clause.lits[0]].level));
            }
            self.note_emptiness(&clause);
            self.backtrack(self.jump_target(&clause));
            match self.clauses.add(clause, &mut self.trail) {
                Ok(()) => return Ok(()),
                Err(next) => conflict = next,
            }
        }
    }

    /// Abstraction refinement: if a reuse took part in the conflict, the atoms that were propagated along edges to cause it
    /// become distinguishing.
    fn refine_abstraction(&mut self, conflict: &Conflict) {
        let Some(distinguishing) = &mut self.initial_labels.distinguishing else { return };
        let (mut seen, mut open, mut passed) = (FxHashSet::default(), conflict.causes.clone(), Vec::new());
        let (trail, mut has_reuse) = (&self.trail, false);
        while let Some(lit) = open.pop().filter(|_| seen.len() < MAX_TRACED_FACTS) {
            if seen.insert(lit) {
                let is_passed = trail.causes(lit).iter().any(|&cause| matches!(trail[cause].fact, Fact::Edge(..)));
                match trail[lit].fact {
                    Fact::Reuse(..) => has_reuse = true,
                    Fact::Has(_, atom) if is_passed => passed.push(atom),
                    _ => {}
                }
                open.extend(trail.causes(lit));
            }
        }
        self.steps += seen.len() as u64 / WATCHES_PER_STEP;
        distinguishing.extend(passed.into_iter().filter(|_| has_reuse));
    }

    /// What the clause that comes next says of the element of a hypothesis alone, it says of every element.
    fn note_emptiness(&mut self, clause: &Clause) {
        if let [lit] = clause.lits[..]
            && let Fact::Has(x, atom) = self.trail[lit].fact
            && self.assumptions.current().is_some_and(|it| self.assumptions.premises[it].element == x)
            && self.program.individuals.get(x).is_none()
            && self.program.atoms.get(atom).is_some()
            && !lit.is_positive()
        {
            self.empty.entry(atom).or_insert(self.clauses.next_id());
        }
    }

    /// The lowest level at which the clause is unit or, if that is far, the highest.
    fn jump_target(&self, clause: &Clause) -> Level {
        let level = self.trail[clause.lits[0]].level;
        let lowest = clause.lits.get(1).map_or(Level::ROOT, |&lit| self.trail[lit].level);
        debug_assert!(lowest < level, "one literal is alone at the highest level");
        let is_far =
            level.index() - lowest.index() > self.max_jump || self.trail.length_between(lowest, level) > MAX_UNDONE;
        if is_far { level.previous() } else { lowest }
    }

    /// The clause that the conflict teaches. Its literals are all false, and the latest comes first.
    fn resolve(&mut self, conflict: Conflict) -> Clause {
        let trail = &self.trail;
        debug_assert!(trail.are_true(&conflict.causes), "a conflict is among true literals");
        let mut clause = Clause::default();
        clause.record(Inference { conclusion: None, causes: &conflict.causes, origin: conflict.origin });
        let (mut seen, mut pending, mut causes) = (FxHashSet::default(), BinaryHeap::new(), &conflict.causes[..]);
        loop {
            for &lit in causes.iter().filter(|&&lit| seen.insert(lit)) {
                if trail[lit].level == Level::ROOT {
                    clause.premises.push(lit)
                } else {
                    pending.push((trail[lit].position, lit))
                }
            }
            self.steps += 1;
            let Some((_, latest)) = pending.pop() else { return clause };
            let (level, origin) = (trail[latest].level, trail[latest].origin);
            causes = trail.causes(latest);
            let is_alone = pending.peek().is_none_or(|&(_, next)| trail[next].level < level);
            if is_alone && trail[latest].needs_level {
                let earlier = pending.into_sorted_vec().into_iter().rev().map(|(_, lit)| lit);
                clause.lits = [latest].into_iter().chain(earlier).map(|lit| !lit).collect();
                return clause;
            }
            debug_assert!(origin != Origin::Decision, "a decision is never resolved away");
            clause.record(Inference { conclusion: Some(latest), causes, origin });
        }
    }
}
