//! The number restrictions on data values.

use super::agenda::Task;
use super::fact::{Fact, Lit, NodeId};
use super::program::Origin;
use super::state::{Chase, Strategy};
use super::trail::{Conflict, Step};

impl Chase<'_> {
    fn values_in(&self, node: NodeId, role: u32, range: u32) -> impl Iterator<Item = Lit> {
        let range = &self.program.ranges[range as usize];
        self.nodes[node as usize]
            .values
            .iter()
            .filter(move |entry| entry.0 == role && range.contains(entry.1))
            .map(|entry| entry.2)
    }

    pub(super) fn values_at_most(&mut self, task: Task, n: u64, role: u32, range: u32) -> Step {
        let causes: Vec<Lit> =
            [task.cause].into_iter().chain(self.values_in(task.node, role, range).take(n as usize + 1)).collect();
        if causes.len() as u64 > n + 1 { Err(Conflict { causes, origin: Origin::Definition }) } else { Ok(()) }
    }

    /// Takes one more value if there are too few. True if there was nothing to do.
    pub(super) fn values_at_least(&mut self, task: Task, n: u64, role: u32, range: u32) -> Step<bool> {
        let held = self.values_in(task.node, role, range).count() as u64;
        if held >= n {
            return Ok(true);
        }
        let range = &self.program.ranges[range as usize];
        let (mut causes, mut open) = (vec![task.cause], Vec::new());
        // Where keys compare values, each element starts at another one, so that they are not merged needlessly.
        let own = if self.program.joins.is_empty() { 0 } else { task.node as usize };
        // Of many values, each is tried once before any is tried again, or every conflict would undo all good ones.
        let start = if n > 1 { range.values.partition_point(|&value| value <= self.last_value) } else { own }
            % range.values.len().max(1);
        for &value in range.values[start..].iter().chain(&range.values[..start]) {
            self.steps += 1;
            match self.trail.assigned(Fact::Value(role, task.node, value)) {
                Some(lit) if !lit.is_positive() => causes.push(lit),
                Some(_) => {}
                None => open.push(value),
            }
            if held + open.len() as u64 > n {
                break;
            }
        }
        match (held + open.len() as u64).cmp(&n) {
            std::cmp::Ordering::Less if range.is_covered => {
                return Err(Conflict { causes, origin: Origin::Definition });
            }
            std::cmp::Ordering::Equal if range.is_covered => {
                open.into_iter().try_for_each(|value| {
                    self.trail.derive(Fact::Value(role, task.node, value), &causes, Origin::Definition)
                })?;
            }
            std::cmp::Ordering::Less => return Ok(true),
            _ if self.strategy == Strategy::Necessary => return Ok(true),
            _ => {
                self.last_value = open[0];
                self.decide(Fact::Value(role, task.node, open[0]));
            }
        }
        Ok(false)
    }
}
