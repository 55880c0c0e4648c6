//! From the first model that was found to one of the size or shape that was asked for.

use std::time::Duration;

use super::prune;
use crate::budget::Budget;
use crate::engine::chase::{Chase, Outcome, Strategy};
use crate::evidence::model::Interpretation;
use crate::ontology::Goal;
use crate::reason::decide::candidate::is_model;
use crate::reason::decide::decider::{Decider, Decision, SHRINKING_ROUND};
use crate::reason::decide::sizes::Effort;
use crate::reason::{Reason, Shape};

/// Making a model smaller may take the time that finding it took, divided by this. Pruning gets the same again.
const SHRINKING_DIVISOR: u32 = 2;
/// It gets this much in any case, since a small model is worth far more to a reader than a large one.
const MIN_SHRINKING_TIME: Duration = Duration::from_secs(1);
/// The least time for shrinking once the first round has found no readable model. It only trades a large model for a larger one.
const MIN_COMPRESSING_TIME: Duration = Duration::from_millis(150);
/// Elements of a model that is readable in that sense.
const READABLE_SIZE: usize = 16;
/// With at most so many sizes left open, shrinking gets one more round, which is likely to settle them.
const CLOSE_SIZES: usize = 4;
/// The round whose steps a natural model may take. It has more elements than the first model had.
const NATURAL_ROUND: u32 = 3;
/// Steps of the chase that is to be compressed, and again of its compression, which is the last resort for a large model.
const COMPRESSING_STEPS: u64 = 3_000_000;

impl Decider<'_> {
    /// A model of the size or shape that was asked for, without a fact that could be left out.
    pub fn improve(&mut self, first: Interpretation, goal: Option<&Goal>) -> Result<Interpretation, Reason> {
        let share = if self.settings.exhaustive { Duration::MAX } else { self.start.elapsed() / SHRINKING_DIVISOR };
        self.sizes.is_shrinking = true;
        let natural =
            (self.settings.shape == Shape::Natural && self.settings.size.is_none()).then(|| self.natural()).flatten();
        let mut best = natural.map_or_else(|| self.smallest(first, share), Ok)?;
        if let Some(size) = self.settings.size.filter(|&size| size != best.size) {
            best = self.sizes.exactly(size, self.budget)?.ok_or(Reason::Size)?;
        } else if self.settings.asks_for_sizes() && best.size == 1 && self.sizes.solver().is_none() {
            // There was no smaller size to ask the solver about.
            best = self.sizes.exactly(1, self.budget).ok().flatten().unwrap_or(best);
        }
        let keeps_witness = self.settings.shape == Shape::Natural;
        prune::prune(&mut best, self.problem, goal, keeps_witness, &self.budget.at_most(share.max(MIN_SHRINKING_TIME)));
        Ok(best)
    }

    fn natural(&mut self) -> Option<Interpretation> {
        match self.chase(&mut Some(Chase::new(self.program, Strategy::Natural)), NATURAL_ROUND, self.budget) {
            Ok(Some(Decision::Model(found))) if found.size <= self.max_size() => Some(found),
            _ => None,
        }
    }

    fn compressed(&mut self, allowance: &Budget) -> Option<Interpretation> {
        let mut chase = self.completed.take().unwrap_or_else(|| Chase::new(self.program, Strategy::Reuse));
        chase.run(COMPRESSING_STEPS, allowance).ok().filter(|outcome| *outcome == Outcome::Complete)?;
        chase
            .compressed(self.sizes.pins(self.budget), COMPRESSING_STEPS, [allowance, self.budget])
            .filter(|found| is_model(found, self.problem, self.budget) == Ok(true))
    }

    /// Its share of the time does not hold while the model is larger than was asked for.
    fn smallest(&mut self, mut best: Interpretation, share: Duration) -> Result<Interpretation, Reason> {
        let (long, mut short) = (self.budget.at_most(share.max(MIN_SHRINKING_TIME)), None);
        let (whole, max_size) = (self.budget, self.max_size());
        let mut allowance = |best: &Interpretation, is_first: bool| match best.size {
            size if size > max_size => whole.clone(),
            size if is_first || size <= READABLE_SIZE => long.clone(),
            _ => short.get_or_insert_with(|| long.at_most(share.max(MIN_COMPRESSING_TIME))).clone(),
        };
        let mut round = 1;
        loop {
            let is_too_large = best.size > self.max_size();
            let budget = &allowance(&best, round == 1);
            match self.sizes.climb((best.size - 1).min(self.max_size()), Effort::of_round(round), budget) {
                Ok(Some(smaller)) => best = smaller,
                Ok(None) if self.sizes.first_open > self.max_size() => {
                    return Err(if self.settings.size.is_some() { Reason::Size } else { Reason::MaxSize });
                }
                Ok(None) => {}
                Err(stop) if is_too_large => return Err(stop.into()),
                Err(_) => return Ok(best),
            }
            if round == 1 && self.sizes.first_open < best.size {
                best = self
                    .compressed(&allowance(&best, false))
                    .filter(|smaller| smaller.size < best.size)
                    .unwrap_or(best);
            }
            let is_close = best.size <= self.sizes.first_open + CLOSE_SIZES;
            let is_good_enough = best.size <= self.max_size()
                && !self.settings.exhaustive
                && round >= SHRINKING_ROUND + u32::from(is_close);
            if self.sizes.first_open >= best.size || self.sizes.is_exhausted || is_good_enough {
                return if best.size <= self.max_size() { Ok(best) } else { Err(Reason::Effort) };
            }
            round += 1;
        }
    }
}
