//! The number restrictions on data values.
//!
//! Values are constants, and different ones are never equal, so counting them takes no merging. The chase has only the
//! problem's finitely many values to choose from. That it runs out of them proves something only if the range is
//! *covered*: if no model needs another value of it. Of any other range, a value is taken only by a decision.

use std::cmp::Ordering;

use crate::engine::chase::agenda::{Progress, Task};
use crate::engine::chase::fact::{Fact, Lit};
use crate::engine::chase::learning::trail::{Conflict, OrConflict};
use crate::engine::chase::state::Chase;
use crate::engine::program::symbols::{Element, ValueId};
use crate::engine::program::table::Id;
use crate::engine::program::{DataRestriction, Origin};

impl Chase<'_> {
    fn counted_values(&self, x: Element, restriction: DataRestriction) -> impl Iterator<Item = Lit> {
        let (role, range) = (restriction.role, restriction.range);
        self.graph[x]
            .values
            .iter()
            .filter(move |held| held.role == role && self.computed.is_in(held.value, range, self.program))
            .map(|held| held.lit)
    }

    /// A conflict if there are too many values.
    pub fn values_at_most(&self, task: Task, restriction: DataRestriction) -> OrConflict {
        let too_many = crate::limits::as_length(restriction.n + 1);
        let values = self.counted_values(task.element, restriction).take(too_many);
        let causes: Vec<Lit> = [task.cause].into_iter().chain(values).collect();
        if causes[1..].len() == too_many { Err(Conflict { causes, origin: Origin::Definition }) } else { Ok(()) }
    }

    /// Takes one more value if there are too few, or all that are left if they are just enough.
    pub fn values_at_least(&mut self, task: Task, restriction: DataRestriction) -> OrConflict<Progress> {
        debug_assert!(self.trail.is_propagated(), "every true value is listed");
        let (x, DataRestriction { n, role, range }) = (task.element, restriction);
        let missing = n.saturating_sub(self.counted_values(x, restriction).count() as u64);
        if missing == 0 {
            return Ok(Progress::Done);
        }
        let range = &self.program.ranges[range];
        let (skipped, preferred) = range.values.split_at(self.first_to_try(x, restriction, &range.values));
        let (mut causes, mut open) = (vec![task.cause], Vec::new());
        for &value in preferred.iter().chain(skipped) {
            self.steps += 1;
            match self.trail.assigned(Fact::Value(role, x, value)) {
                Some(negation) if !negation.is_positive() => causes.push(negation),
                Some(_) => {}
                None => open.push(value),
            }
            if open.len() as u64 > missing {
                break;
            }
        }
        match (open.len() as u64).cmp(&missing) {
            Ordering::Less if range.is_covered => return Err(Conflict { causes, origin: Origin::Definition }),
            Ordering::Equal if range.is_covered => {
                for value in open {
                    self.trail.derive(Fact::Value(role, x, value), &causes, Origin::Definition)?;
                }
            }
            // The restriction stays unmet, and the evaluator rejects the interpretation.
            Ordering::Less => return Ok(Progress::Done),
            _ if !self.strategy.decides() => return Ok(Progress::Done),
            _ => {
                self.heuristics.last_value = Some(open[0]);
                if self.saturation.is_some() {
                    self.heuristics.values.insert((role, restriction.range), open[0]);
                }
                self.decide(Fact::Value(role, x, open[0]));
            }
        }
        Ok(Progress::Pending)
    }

    /// The position among the values at which the search for n of them starts.
    fn first_to_try(
        &self,
        x: Element,
        DataRestriction { n, role, range }: DataRestriction,
        values: &[ValueId],
    ) -> usize {
        let start = if n > 1 {
            // Each value is tried once before any is tried again, or every conflict would undo all good ones.
            values.partition_point(|&value| Some(value) <= self.heuristics.last_value)
        } else if self.program.joins.is_empty() {
            let last = self.heuristics.values.get(&(role, range));
            last.map_or(0, |last| values.partition_point(|value| value < last))
        } else {
            // Keys compare values, so each element starts at another one, and they are not merged needlessly.
            x.index()
        };
        start % values.len().max(1)
    }
}
