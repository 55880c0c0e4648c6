//! Making a complete chase smaller, by deciding that two of its elements are one.
//!
//! This is greedy colouring. A *colour* is an element that others are merged into: the individuals of a clique to begin
//! with, and then each element that fits no colour. It reaches sizes at which a grounding is far too large, and where
//! it meets the clique's size the model is a smallest one. Each merge is a decision, after which the chase is run until
//! it is complete again, so a merge that breaks a rule is undone like any other.

use super::clique::Pin;
use crate::budget::{Budget, Stop};
use crate::engine::chase::fact::Fact;
use crate::engine::chase::run::Outcome;
use crate::engine::chase::state::Chase;
use crate::engine::program::symbols::Element;
use crate::engine::program::table::Id;
use crate::engine::tuning::COMPLETING_DIVISOR;
use crate::evidence::model::Interpretation;

/// Colours that compression compares an element with in one step.
const COLOURS_PER_STEP: u64 = 8;
/// Passes over the elements. A merge can make new successors, or undo an earlier merge, so one pass is not enough.
const MAX_COMPRESSING_PASSES: usize = 6;

impl Chase<'_> {
    /// The smallest interpretation that so many steps lead to, if it is smaller than the present one. No merge
    /// is begun once the allowance is spent.
    pub fn compressed(mut self, pins: &[Pin], steps: u64, [allowance, budget]: [&Budget; 2]) -> Option<Interpretation> {
        debug_assert!(self.is_started && self.trail.is_propagated() && self.refutation.is_none());
        let individuals = &self.program.individuals;
        let is_pinned = |&x: &Element| pins.iter().any(|pin| pin.individuals.first() == Some(&individuals[x].name));
        let colours: Vec<Element> = individuals.ids().filter(is_pinned).collect();
        let (limit, mut best, mut size) = (self.steps + steps, None, self.graph.live().len());
        // A merge that fails should not take the good ones before it along.
        self.max_jump = 0;
        for _ in 0..MAX_COMPRESSING_PASSES {
            let pass = self.colour(colours.clone(), limit, allowance);
            // The last decision may have been cut short.
            if self.run(steps / COMPLETING_DIVISOR, budget) != Ok(Outcome::Complete) || self.graph.live().len() >= size
            {
                break;
            }
            (size, best) = (self.graph.live().len(), self.interpretation(budget).ok());
            if pass.is_err() || size <= pins.len() {
                break;
            }
        }
        best
    }

    /// One pass: merges each element with a colour, or makes it one.
    fn colour(&mut self, mut colours: Vec<Element>, limit: u64, budget: &Budget) -> Result<(), Stop> {
        for y in self.graph.live() {
            budget.check()?;
            // Each element starts at another colour, so that no colour takes on all constraints.
            for i in (0..colours.len()).map(|i| (i + y.index()) % colours.len()) {
                if self.is_coloured(y, &colours) {
                    break;
                }
                self.steps += colours.len() as u64 / COLOURS_PER_STEP;
                let x = self.graph.representative(colours[i]);
                if self.graph.is_live(x) && self.trail.assigned(Fact::same(x, y)).is_none() {
                    self.decide(Fact::same(x, y));
                    if self.run(limit.saturating_sub(self.steps), budget)? == Outcome::Refuted {
                        return Err(Stop::Effort);
                    }
                }
            }
            if !self.is_coloured(y, &colours) {
                colours.push(y);
            }
        }
        Ok(())
    }

    fn is_coloured(&self, y: Element, colours: &[Element]) -> bool {
        !self.graph.is_live(y) || colours.iter().any(|&colour| self.graph.representative(colour) == y)
    }
}
