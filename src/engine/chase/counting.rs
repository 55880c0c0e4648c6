//! At-most restrictions, and the number restrictions on data values.

use rustc_hash::FxHashMap;

use super::agenda::Task;
use super::fact::{Fact, Lit, NodeId};
use super::program::{Atom, Link, Origin};
use super::state::{Chase, Strategy};
use super::trail::{Conflict, Step};
use crate::engine::tuning::NEIGHBOURS_PER_STEP;
use crate::ontology::pairs;

impl Chase<'_> {
    /// Merges two neighbours if there are too many. True if there was nothing to do.
    pub(super) fn at_most(&mut self, task: Task, n: u64, link: Link, filler: Atom) -> Step<bool> {
        let counted = |(y, edge): (NodeId, Lit)| Some((y, [edge, self.has(y, filler)?]));
        let counted: Vec<(NodeId, [Lit; 2])> = self.neighbours(task.node, link).filter_map(counted).collect();
        self.steps += counted.len() as u64 / NEIGHBOURS_PER_STEP;
        if counted.len() as u64 <= n {
            return Ok(true);
        }
        // Members of one exclusive group cannot merge. Trying the pairs would be a pigeonhole problem.
        let mut groups = FxHashMap::<u32, Vec<Lit>>::default();
        for (y, causes) in &counted {
            for &(group, origin, member) in &self.nodes[*y as usize].groups {
                let members = groups.entry(group).or_default();
                if !members.iter().step_by(3).any(|&other| self.is_same_atom(other, member)) {
                    members.extend([member, causes[0], causes[1]]);
                }
                if members.len() as u64 > 3 * n {
                    return Err(Conflict { causes: [&members[..], &[task.cause]].concat(), origin });
                }
            }
        }
        let excess = &counted[counted.len() - n as usize - 1..];
        let mut causes: Vec<Lit> = excess.iter().flat_map(|entry| entry.1).chain([task.cause]).collect();
        let mut options = Vec::new();
        for ((y, _), (z, _)) in pairs(excess) {
            match self.tags_apart(*y, *z) {
                Some(tags) => causes.extend(tags),
                None => options.push(Fact::same(*y, *z)),
            }
        }
        self.steps += (excess.len() * excess.len()) as u64 / NEIGHBOURS_PER_STEP;
        options.reverse();
        self.choose(causes, &options, Origin::Definition).map(|has_merged| !has_merged)
    }

    fn is_same_atom(&self, first: Lit, second: Lit) -> bool {
        matches!((self.trail[first].fact, self.trail[second].fact), (Fact::Has(_, a), Fact::Has(_, b)) if a == b)
    }

    /// The tags that show two elements to fill different slots of one at-least restriction.
    fn tags_apart(&self, y: NodeId, z: NodeId) -> Option<[Lit; 2]> {
        let tags =
            |node: NodeId| self.nodes[node as usize].groups.iter().filter(|entry| entry.0 >= self.program.groups);
        tags(y).find_map(|a| tags(z).find(|b| a.0 == b.0 && !self.is_same_atom(a.2, b.2)).map(|b| [a.2, b.2]))
    }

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
