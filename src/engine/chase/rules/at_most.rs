//! At-most restrictions: of any n + 1 neighbours that `≤n r.C` counts, two are equal.
//!
//! Only neighbours that are known to have the filler are counted. That misses none, since compilation sees to it that
//! every element in `C` gets the atom, by a choice if need be. Different atoms of one group are never at the same
//! element, so n + 1 of them are a conflict at once, where trying the pairs would be a pigeonhole problem.

use rustc_hash::FxHashMap;

use crate::engine::chase::agenda::{Progress, Task};
use crate::engine::chase::fact::{Fact, Lit};
use crate::engine::chase::graph::Membership;
use crate::engine::chase::learning::trail::{Conflict, OrConflict};
use crate::engine::chase::state::Chase;
use crate::engine::program::symbols::{Atom, Element, Group};
use crate::engine::program::{Origin, Restriction};
use crate::ontology::pairs;

/// Neighbours, or pairs of them, that an at-most restriction looks at in one step.
const NEIGHBOURS_PER_STEP: u64 = 4;

/// A neighbour that the restriction counts.
struct Counted {
    element: Element,
    /// Its edge, and that it has the filler.
    causes: [Lit; 2],
}

impl Chase<'_> {
    /// Merges two neighbours if there are too many.
    pub fn at_most(&mut self, task: Task, Restriction { n, link, filler }: Restriction) -> OrConflict<Progress> {
        debug_assert!(n > 0, "`≤0 r.C` is compiled as a universal restriction");
        let count = |(element, edge)| Some(Counted { element, causes: [edge, self.has(element, filler)?] });
        let counted: Vec<Counted> = self.graph.neighbours(task.element, link).filter_map(count).collect();
        self.steps += counted.len() as u64 / NEIGHBOURS_PER_STEP;
        if counted.len() as u64 <= n {
            return Ok(Progress::Done);
        }
        self.check_groups(&counted, n, task.cause)?;
        if n > self.counts_up_to {
            return Ok(Progress::Done);
        }
        let newest = &counted[counted.len() - (n as usize + 1)..];
        let mut causes: Vec<Lit> = newest.iter().flat_map(|counted| counted.causes).chain([task.cause]).collect();
        let mut equations = Vec::new();
        for (y, z) in pairs(newest) {
            debug_assert!(y.element != z.element, "a neighbour is listed once");
            match self.tags_apart(y.element, z.element) {
                Some(tags) => causes.extend(tags),
                None => equations.push(Fact::same(y.element, z.element)),
            }
        }
        self.steps += (newest.len() * newest.len()) as u64 / NEIGHBOURS_PER_STEP;
        // The two newest are tried first, since the least rests on them.
        equations.reverse();
        let has_merged = self.choose(causes, &equations, Origin::AtMost)?;
        Ok(if has_merged { Progress::Pending } else { Progress::Done })
    }

    /// A conflict if more than n of the neighbours have different atoms of one group.
    fn check_groups(&self, counted: &[Counted], n: u64, restriction: Lit) -> OrConflict {
        let mut groups = FxHashMap::<Group, Vec<(Atom, [Lit; 3])>>::default();
        for &Counted { element, causes: [edge, filler] } in counted {
            for &Membership { group, atom, lit, origin } in &self.graph[element].memberships {
                let members = groups.entry(group).or_default();
                if members.iter().all(|&(other, _)| other != atom) {
                    members.push((atom, [lit, edge, filler]));
                }
                if members.len() as u64 > n {
                    let causes = members.iter().flat_map(|&(_, causes)| causes).chain([restriction]).collect();
                    return Err(Conflict { causes, origin });
                }
            }
        }
        Ok(())
    }

    /// The tags that show two elements to fill different slots of one at-least restriction.
    fn tags_apart(&self, y: Element, z: Element) -> Option<[Lit; 2]> {
        self.graph[y].memberships.iter().filter(|tag| tag.group.is_of_tags()).find_map(|tag| {
            let other = self.graph[z].membership(tag.group).filter(|other| other.atom != tag.atom)?;
            Some([tag.lit, other.lit])
        })
    }
}
