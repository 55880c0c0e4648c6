//! The rule for a role chain on the right of an inclusion, as in `r ⊑ s ∘ t`: an edge of the chain needs a path. OWL 2
//! has no such axiom, but DL notation has. Only an *exact* program, which is compiled to certify a
//! refutation, has this rule.
//!
//! The element in between is a Skolem term of the edge. It is made when all else is done, and the oldest edge comes
//! first, so no edge waits for ever.

use crate::engine::chase::fact::Fact;
use crate::engine::chase::graph::Node;
use crate::engine::chase::learning::trail::OrConflict;
use crate::engine::chase::state::Chase;
use crate::engine::program::{Origin, Path};

impl Chase<'_> {
    /// Gives one edge its path. False if each has one.
    pub fn add_path(&mut self) -> OrConflict<bool> {
        let mut lacking = Vec::new();
        for &path @ Path { chain, links: [first, second] } in &self.program.paths {
            for x in self.graph.live() {
                for (z, edge) in self.graph.neighbours(x, chain) {
                    let mut between = self.graph.neighbours(x, first).inspect(|_| self.steps += 1);
                    if !between.any(|(y, _)| self.trail.holds(Fact::edge(second, y, z)).is_some()) {
                        lacking.push((path, x, z, edge));
                    }
                }
            }
        }
        self.steps += lacking.len() as u64;
        let oldest = lacking.into_iter().min_by_key(|&(_, x, z, _)| x.max(z));
        let Some((Path { chain, links: [first, second] }, x, z, edge)) = oldest else { return Ok(false) };
        let between = Some((chain, x, z));
        let known = self.graph.ids().find(|&y| self.graph[y].between == between);
        let depth = self.graph[x].depth + 1;
        let y = known.unwrap_or_else(|| self.graph.push(Node { parent: Some(x), between, depth, ..Node::default() }));
        self.trail.derive(Fact::edge(first, x, y), &[edge], Origin::Path)?;
        self.trail.derive(Fact::edge(second, y, z), &[edge], Origin::Path)?;
        Ok(true)
    }
}
