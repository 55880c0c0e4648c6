//! Conflict analysis: the first unique implication point, as in SAT solvers.

use rustc_hash::FxHashSet;

use super::fact::Lit;
use super::program::Origin;
use super::state::Chase;
use super::trail::{Conflict, Learned, Step};
use crate::engine::tuning::MAX_UNDONE;

impl Chase<'_> {
    /// Learns a clause and goes back to where it tells something new. Fails if the conflict rests on no decision.
    pub(super) fn learn(&mut self, mut conflict: Conflict) -> Step {
        self.conflicts_left = self.conflicts_left.saturating_sub(1);
        loop {
            let mut learned = Learned { lits: Vec::new(), origins: vec![conflict.origin], premises: Vec::new() };
            let Some(level) = self.resolve(conflict.causes, &mut learned) else {
                // The clause is empty. It is kept for its origins.
                return Err(Conflict { causes: Vec::new(), origin: self.trail.add_empty(learned) });
            };
            let jump = learned.lits.get(1).map_or(0, |&lit| self.trail[lit].level);
            let is_far = level - jump > self.max_jump || self.trail.length_between(jump, level) > MAX_UNDONE;
            self.backtrack(if is_far { level - 1 } else { jump } as usize);
            match self.trail.add_learned(learned) {
                Ok(()) => return Ok(()),
                Err(next) => conflict = next,
            }
        }
    }

    /// Replaces causes by their own causes until one is left at the highest level, and gives that level.
    fn resolve(&mut self, causes: Vec<Lit>, learned: &mut Learned) -> Option<u32> {
        let trail = &self.trail;
        let (mut seen, mut pending) = (FxHashSet::default(), std::collections::BinaryHeap::new());
        let mut fresh = causes;
        loop {
            for lit in fresh.drain(..).filter(|&lit| seen.insert(lit)) {
                if trail[lit].level == 0 {
                    learned.premises.push(lit)
                } else {
                    pending.push((trail[lit].position, lit))
                }
            }
            self.steps += 1;
            let (_, latest) = pending.pop()?;
            let level = trail[latest].level;
            let is_alone = pending.peek().is_none_or(|&(_, next)| trail[next].level < level);
            // Tasks are performed late, so a fact may stand at a level that it does not depend on.
            let needs_level = trail[latest].origin == Origin::Decision
                || trail.causes(latest).iter().any(|&c| trail[c].level == level);
            if is_alone && needs_level {
                learned.lits = [latest]
                    .into_iter()
                    .chain(pending.into_sorted_vec().into_iter().rev().map(|entry| entry.1))
                    .map(|lit| !lit)
                    .collect();
                learned.origins.retain(|&origin| origin != Origin::Definition);
                return Some(level);
            }
            learned.origins.push(trail[latest].origin);
            fresh.extend(trail.causes(latest));
        }
    }
}
