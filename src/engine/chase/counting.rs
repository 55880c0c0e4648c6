//! At-most restrictions.

use rustc_hash::FxHashMap;

use super::agenda::Task;
use super::fact::{Fact, Lit, NodeId};
use super::program::{Atom, Link, Origin};
use super::state::Chase;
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
}
