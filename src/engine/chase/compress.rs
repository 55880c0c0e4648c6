//! Making a complete chase smaller, by deciding that two of its elements are one.
//!
//! This is greedy colouring, with the elements of a clique as the colours. It reaches sizes at which a grounding is far
//! too large, and where it meets the clique's size the model is a smallest one.

use super::clique::Pin;
use super::fact::{Fact, NodeId};
use super::run::Outcome;
use super::state::Chase;
use crate::budget::{Budget, Stop};
use crate::engine::tuning::{COLOURS_PER_STEP, COMPLETING_DIVISOR, MAX_COMPRESSING_PASSES};
use crate::evidence::model::Interpretation;

impl Chase<'_> {
    /// The smallest interpretation that so many steps lead to, if it is smaller than the present one.
    pub fn compressed(mut self, pins: &[Pin], steps: u64, budget: &Budget) -> Option<Interpretation> {
        let is_pinned = |x: &NodeId| {
            pins.iter().any(|pin| pin.individuals.first() == Some(&self.program.individuals[*x as usize].0))
        };
        let colours: Vec<NodeId> = (0..self.program.individuals.len() as NodeId).filter(is_pinned).collect();
        let (limit, mut best, mut size) = (self.steps + steps, None, self.live().len());
        self.max_jump = 0;
        for _ in 0..MAX_COMPRESSING_PASSES {
            let outcome = self.merge_what_merges(&colours, limit, budget);
            // The last decision may have been cut short.
            if self.run(steps / COMPLETING_DIVISOR, budget) != Ok(Outcome::Complete) || self.live().len() >= size {
                break;
            }
            (size, best) = (self.live().len(), self.interpretation(budget).ok());
            if outcome.is_err() || size <= pins.len() {
                break;
            }
        }
        best
    }

    fn merge_what_merges(&mut self, colours: &[NodeId], limit: u64, budget: &Budget) -> Result<(), Stop> {
        let mut targets = colours.to_vec();
        for y in self.live() {
            budget.check()?;
            let is_placed = |this: &Self, targets: &[NodeId]| {
                !this.is_live(y) || targets.iter().any(|&x| this.representative(x) == y)
            };
            // Each element starts at another colour, so that no colour takes on all constraints.
            for i in (0..targets.len()).map(|i| (i + y as usize) % targets.len()) {
                let x = self.representative(targets[i]);
                if is_placed(self, &targets) {
                    break;
                }
                self.steps += targets.len() as u64 / COLOURS_PER_STEP;
                if self.is_live(x) && self.trail.assigned(Fact::same(x, y)).is_none() {
                    self.decide(Fact::same(x, y));
                    if self.run(limit.saturating_sub(self.steps), budget)? == Outcome::Refuted {
                        return Err(Stop::Effort);
                    }
                }
            }
            if !is_placed(self, &targets) {
                targets.push(y);
            }
        }
        Ok(())
    }
}
