//! From a complete chase with blocking to a folded interpretation. The roots of the forest are its single elements, and
//! the other unblocked elements its kinds. The edge from a parent to a child is a branch to the child's blocker.

use std::collections::BTreeMap;

use crate::budget::{Budget, Stop};
use crate::engine::chase::state::Chase;
use crate::engine::program::symbols::{Element, Link};
use crate::evidence::folded::{Branch, Folded, Folding};
use crate::evidence::model::{self, Facts};
use crate::ontology::Role;

impl Chase<'_> {
    /// `None` if it would have more than so many nodes. Where the graph is no forest, the judge will reject the result.
    pub fn folded(&self, max_nodes: usize, budget: &Budget) -> Result<Option<Folded>, Stop> {
        let (graph, blockers) = (&self.graph, self.blockers());
        let unblocked = graph.ids().filter(|&x| blockers[x] == Some(x));
        let (singles, kinds): (Vec<Element>, Vec<Element>) = unblocked.partition(|&x| self.parent(x).is_none());
        let (nodes, mut numbers) = ([&singles[..], &kinds].concat(), graph.parallel::<model::Element>(0));
        if nodes.len() > max_nodes {
            return Ok(None);
        }
        (0..).zip(&nodes).for_each(|(number, &x)| numbers[x] = number);
        // The defined classes are evaluated in the graph that takes each branch for an edge.
        let (mut quotient, mut listed, mut counts) =
            (self.program.links.parallel(Vec::new()), Facts::default(), BTreeMap::new());
        let is_single = |x: Element| self.parent(x).is_none();
        for (y, blocker) in graph.ids().filter_map(|y| Some((y, blockers[y]?))) {
            let parent = self.parent(y);
            if let Some(x) = parent {
                let (links, ends) = (self.links_between(x, y), (numbers[x], numbers[blocker]));
                links.iter().for_each(|link| quotient[link.role()].push(link.oriented(ends)));
                *counts.entry((ends, self.roles(&links))).or_insert(0) += 1;
            }
            for &(link, _) in graph[y].edges.iter().filter(|_| blocker == y) {
                let neighbours = graph.neighbours(y, link).map(|(z, _)| z);
                for z in neighbours.filter(|&z| Some(z) != parent && (z == y || is_single(z))) {
                    let ends = (numbers[y], numbers[z]);
                    quotient[link.role()].push(link.oriented(ends));
                    for role in self.roles(&[link]) {
                        match role {
                            Role::Name(r) => listed.add_edge(r, ends.0, ends.1),
                            _ => role.name().into_iter().for_each(|r| listed.add_edge(r, ends.1, ends.0)),
                        }
                    }
                }
            }
        }
        for link in quotient.ids() {
            quotient[link].sort_unstable();
            quotient[link].dedup();
        }
        let facts = self.facts(&nodes, &numbers, quotient, !self.program.definitions.is_empty(), budget)?;
        let branches =
            counts.into_iter().map(|(((parent, child), roles), count)| Branch { parent, child, count, roles });
        let folding =
            Folding { singles: singles.len(), branches: branches.collect(), closure: self.program.problem.closure() };
        Ok(Folded::new(Facts { roles: listed.roles, ..facts }.over(nodes.len()), folding).ok())
    }

    /// The roles of the ontology, and their inverses, that have an edge where these links have one.
    fn roles(&self, links: &[Link]) -> Vec<Role> {
        let all = &self.program.links;
        let role =
            |link: &Link| all[link.role()].name().map(if link.is_inverse() { Role::Inverse } else { Role::Name });
        let mut roles = Vec::from_iter(links.iter().flat_map(|&link| &all[link].above).filter_map(role));
        roles.sort_unstable();
        roles.dedup();
        roles
    }
}
