//! Reading the interpretation off a complete chase.
//!
//! The domain is the live elements, oldest first, and the names hold as the completion graph says. Then what the chase
//! has put off is added: the edges of super-roles that no rule looks at, those that chains and transitivity imply
//! (unless an implicit model is asked for), and the extensions of lazily unfolded classes. Auxiliary atoms and roles
//! are dropped. The result is a candidate: nothing here is trusted, and the evaluator judges it.

use super::closure::close;
use crate::budget::{Budget, Stop};
use crate::engine::chase::graph::HeldValue;
use crate::engine::chase::state::Chase;
use crate::engine::program::Program;
use crate::engine::program::symbols::{Element, Link};
use crate::engine::program::table::Table;
use crate::evidence::model;
use crate::evidence::model::{Facts, Interpretation};

impl Chase<'_> {
    pub fn interpretation(&self, budget: &Budget) -> Result<Interpretation, Stop> {
        self.read_off(true, budget)
    }

    /// The interpretation without the edges that chains and transitivity imply, unless there are none or a definition needs them.
    pub fn without_implied_edges(&self, budget: &Budget) -> Option<Result<Interpretation, Stop>> {
        let program = self.program;
        let transitive = program.links.iter().filter(|(_, rules)| rules.transitive.is_some()).map(|(link, _)| link);
        let heads = program.implicit.iter().flat_map(|it| [it.above, it.above.inverse()]);
        let growing = Vec::from_iter(transitive.chain(heads));
        let is_needed = |&link: &Link| program.links[link].above.iter().any(|it| program.defining.contains(it));
        (!growing.is_empty() && !growing.iter().any(is_needed)).then(|| self.read_off(false, budget))
    }

    fn read_off(&self, is_closed: bool, budget: &Budget) -> Result<Interpretation, Stop> {
        debug_assert!(self.trail.is_propagated() && self.graph.agrees_with(&self.trail));
        let (graph, live) = (&self.graph, self.graph.live());
        let (mut numbers, mut edges) = (graph.parallel::<model::Element>(0), self.program.links.parallel(Vec::new()));
        (0..).zip(&live).for_each(|(number, &x)| numbers[x] = number);
        for &x in &live {
            for &(link, _) in graph[x].edges.iter().filter(|(link, _)| !link.is_inverse()) {
                edges[link].extend(graph.neighbours(x, link).map(|(y, _)| (numbers[x], numbers[y])));
            }
        }
        Ok(self.facts(&live, &numbers, edges, is_closed, budget)?.over(live.len()))
    }

    /// The facts about these elements, which have these numbers and these edges.
    pub(super) fn facts(
        &self,
        live: &[Element],
        numbers: &Table<Element, model::Element>,
        mut edges: Table<Link, Vec<(model::Element, model::Element)>>,
        is_closed: bool,
        budget: &Budget,
    ) -> Result<Facts, Stop> {
        let (program, graph) = (self.program, &self.graph);
        let mut facts = Facts::default();
        for (x, individual) in program.individuals.iter() {
            facts.individuals.insert(individual.name, numbers[graph.representative(x)]);
        }
        facts.also_named = program.problem.negation.named.iter().map(|witness| facts.individuals[witness]).collect();
        let mut instances = program.atoms.parallel(Vec::new());
        for &x in live {
            for &atom in graph[x].label.iter().filter(|&&atom| program.name(atom).is_some()) {
                instances[atom].push(numbers[x]);
            }
            for &HeldValue { role, value, .. } in &graph[x].values {
                if let Some(name) = program.data_roles[role].name {
                    facts.add_value(name, numbers[x], self.computed.value(value, program).clone());
                }
            }
        }
        add_idle_edges(&mut edges, program);
        if is_closed {
            close(&mut edges, program, live.len(), budget)?;
        }
        self.read_off_definitions(live, &mut instances, &edges, budget)?;
        facts.concepts = (program.atoms.ids().zip(instances))
            .filter(|(_, members)| !members.is_empty())
            .filter_map(|(atom, members)| Some((program.name(atom)?, members)))
            .collect();
        for ((_, rules), pairs) in program.links.iter().zip(edges) {
            facts.roles.extend(rules.name().filter(|_| !pairs.is_empty()).map(|name| (name, pairs)));
        }
        Ok(facts)
    }
}

fn add_idle_edges(edges: &mut Table<Link, Vec<(model::Element, model::Element)>>, program: &Program) {
    let links = &program.links;
    for link in links.ids().filter(|&link| !edges[link].is_empty()).collect::<Vec<_>>() {
        let idle = links[link].implies.iter().filter(|(above, _)| links[*above].is_idle);
        for &above in idle.flat_map(|&(above, _)| &links[above].above) {
            let turned = Vec::from_iter(edges[link].iter().map(|&edge| above.oriented(edge)));
            edges[above.role()].extend(turned);
        }
    }
    for link in links.ids().filter(|&link| links[link].is_idle) {
        edges[link].sort_unstable();
        edges[link].dedup();
    }
}
