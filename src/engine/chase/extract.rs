//! Reading the interpretation off a complete chase.

use super::program::Link;
use super::state::Chase;
use crate::budget::{Budget, Stop};
use crate::engine::tuning::CLOSURES_PER_CHECK;
use crate::evidence::model::{Element, Facts, Interpretation};

impl Chase<'_> {
    pub fn interpretation(&self, budget: &Budget) -> Result<Interpretation, Stop> {
        let (program, mut facts) = (self.program, Facts::default());
        let live = self.live();
        let mut elements = vec![0; self.nodes.len()];
        (0..).zip(&live).for_each(|(element, &x)| elements[x as usize] = element);
        for (x, &(individual, _)) in (0..).zip(&program.individuals) {
            facts.individuals.insert(individual, elements[self.representative(x) as usize]);
        }
        facts.also_named = program.problem.negation.named.iter().map(|witness| facts.individuals[witness]).collect();
        let mut instances = vec![Vec::new(); program.atoms.len()];
        let mut edges = vec![Vec::new(); program.links.len()];
        for &x in &live {
            let (node, element) = (&self.nodes[x as usize], elements[x as usize]);
            for &atom in node
                .atoms
                .iter()
                .filter(|&&atom| program.atoms.get(atom as usize).is_some_and(|rules| rules.name.is_some()))
            {
                instances[atom as usize].push(element);
            }
            for &(link, _) in node.edges.iter().filter(|(link, _)| link & 1 == 0) {
                edges[link as usize].extend(self.neighbours(x, link).map(|(y, _)| (element, elements[y as usize])));
            }
            for &(role, value, _) in &node.values {
                let value = program.problem.values.cells.values[value as usize].clone();
                program.data_roles[role as usize]
                    .name
                    .into_iter()
                    .for_each(|name| facts.add_value(name, element, value.clone()));
            }
        }
        facts.concepts = program
            .atoms
            .iter()
            .zip(instances)
            .filter(|(_, xs)| !xs.is_empty())
            .filter_map(|(rules, xs)| Some((rules.name?, xs)))
            .collect();
        let mut implied = vec![Vec::new(); program.links.len()];
        for link in (0..program.links.len() as Link).step_by(2).filter(|&link| program.link(link).transitive.is_some())
        {
            let closure = transitive_closure(&edges[link as usize], live.len(), budget)?;
            for &above in &program.link(link).above {
                implied[(above & !1) as usize]
                    .extend(closure.iter().map(|&(x, y)| if above & 1 == 0 { (x, y) } else { (y, x) }));
            }
        }
        for ((rules, mut pairs), more) in program.links.iter().zip(edges).zip(implied) {
            pairs.extend(more);
            facts.roles.extend(rules.name.filter(|_| !pairs.is_empty()).map(|name| (name, pairs)));
        }
        Ok(facts.over(live.len()))
    }
}

/// The pairs that a path of two or more edges joins and no edge does. The edges are in order of their sources.
fn transitive_closure(
    edges: &[(Element, Element)],
    size: usize,
    budget: &Budget,
) -> Result<Vec<(Element, Element)>, Stop> {
    let mut targets: Vec<&[(Element, Element)]> = vec![&[]; if edges.is_empty() { 0 } else { size }];
    edges.chunk_by(|p, q| p.0 == q.0).for_each(|run| targets[run[0].0 as usize] = run);
    let (mut closure, mut reached_from, mut open) = (Vec::new(), vec![Element::MAX; targets.len()], Vec::new());
    for (i, run) in edges.chunk_by(|p, q| p.0 == q.0).enumerate() {
        if (i + 1).is_multiple_of(CLOSURES_PER_CHECK) {
            budget.check()?;
        }
        let x = run[0].0;
        run.iter().for_each(|&(_, y)| reached_from[y as usize] = x);
        open.extend(run.iter().map(|edge| edge.1));
        while let Some(y) = open.pop() {
            for &(_, z) in targets[y as usize] {
                if std::mem::replace(&mut reached_from[z as usize], x) != x {
                    closure.push((x, z));
                    open.push(z);
                }
            }
        }
    }
    Ok(closure)
}
