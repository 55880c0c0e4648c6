//! The consequences that a new fact has at once.

use super::agenda::{CHOICES, MERGES, Task, WITNESSES};
use super::fact::{Fact, Lit, NodeId};
use super::graph::neighbours;
use super::program::{Atom, Effect, Link, Origin, inverse};
use super::state::Chase;
use super::trail::{Conflict, Step};
use crate::engine::tuning::{MAX_SUCCESSORS, STEPS_PER_PROPAGATION, TOKEN_SUCCESSORS, WATCHES_PER_STEP};

/// The atoms that the chase makes up have a kind in their top bits, and a number below.
const NUMBER: Atom = (1 << 30) - 1;
/// The element has the core of this context of the saturation.
pub const CONTEXT: Atom = 1 << 30;
/// The element does not have this atom.
pub const DENIAL: Atom = 2 << 30;
/// The element fills this slot, and so no other of the same restriction.
pub const TAG: Atom = 3 << 30;

impl<'a> Chase<'a> {
    /// Draws the consequences of some of the new facts. True if none is left.
    pub(super) fn propagate(&mut self) -> Step<bool> {
        let pause = self.steps + STEPS_PER_PROPAGATION;
        while let Some(&lit) = self.trail.lits.get(self.trail.propagated) {
            self.trail.propagated += 1;
            self.steps += 1 + self.trail.propagate_learned(lit)? as u64 / WATCHES_PER_STEP;
            if lit.is_positive() {
                self.consequences(self.trail[lit].fact, lit)?;
            }
            if self.steps > pause {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn consequences(&mut self, fact: Fact, lit: Lit) -> Step {
        let merged = |node: NodeId| self.nodes[node as usize].merged;
        // A fact about an element that was merged moves on to the older one.
        let moved = match fact {
            Fact::Has(x, atom) => merged(x).map(|(x, cause)| (Fact::Has(x, atom), cause)),
            Fact::Value(role, x, value) => merged(x).map(|(x, cause)| (Fact::Value(role, x, value), cause)),
            Fact::Edge(link, x, y) => merged(x)
                .map(|(x, cause)| (Fact::Edge(link, x, y), cause))
                .or(merged(y).map(|(y, cause)| (Fact::Edge(link, x, y), cause))),
            Fact::Same(x, y) => merged(x)
                .map(|(x, cause)| (Fact::same(x, y), cause))
                .or(merged(y).map(|(y, cause)| (Fact::same(x, y), cause))),
            Fact::Reuse(..) => None,
        };
        match (moved, fact) {
            (Some((moved, cause)), _) => self.trail.derive(moved, &[lit, cause], Origin::Definition),
            (_, Fact::Has(x, atom)) => self.atom(x, atom, lit),
            (_, Fact::Edge(link, x, y)) => self.edge(link, x, y, lit),
            (_, Fact::Same(x, y)) => self.merge(x, y, lit),
            (_, Fact::Value(role, x, value)) => self.value(role, x, value, lit),
            (_, Fact::Reuse(slot, y)) => self.fill(slot, y, &[lit]),
        }
    }

    fn schedule(&mut self, queue: usize, node: NodeId, cause: Lit, effect: &'a (Effect, Origin)) {
        let (tasks, done) = &mut self.queues[queue];
        if !tasks[*done..].last().is_some_and(|last| last.cause == cause && std::ptr::eq(last.effect, effect)) {
            tasks.push(Task { node, cause, effect, index: 0 });
        }
    }

    /// Has the at-most restriction checked again at this element, if the element has it.
    fn recount(&mut self, node: NodeId, restriction: Atom) {
        if let Some(cause) = self.has(node, restriction) {
            self.schedule(MERGES, node, cause, &self.program.effects(restriction)[0]);
        }
    }

    fn atom(&mut self, x: NodeId, atom: Atom, lit: Lit) -> Step {
        let program = self.program;
        let node = &mut self.nodes[x as usize];
        node.atoms.push(atom);
        node.has_denials |= atom & !NUMBER == DENIAL;
        if node.has_denials
            && matches!(atom & !NUMBER, 0 | DENIAL)
            && let Some(opposite) = self.has(x, atom ^ DENIAL)
        {
            return Err(Conflict { causes: vec![lit, opposite], origin: Origin::Definition });
        }
        match (atom & !NUMBER, self.saturation) {
            (TAG, _) => {
                return self.join_group(
                    x,
                    program.groups + self.slots[(atom & NUMBER) as usize].first,
                    lit,
                    Origin::Definition,
                );
            }
            (CONTEXT, Some(saturation)) => {
                let label = saturation
                    .label(atom & NUMBER)
                    .ok_or(Conflict { causes: vec![lit], origin: Origin::Definition })?;
                return label
                    .iter()
                    .try_for_each(|&atom| self.trail.derive(Fact::Has(x, atom), &[lit], Origin::Definition));
            }
            _ => {}
        }
        if let Some(individual) = program.individual(atom).filter(|&individual| x > individual) {
            return self.trail.derive(Fact::same(x, individual), &[lit], Origin::Definition);
        }
        program.effects(atom).iter().try_for_each(|effect| self.effect(x, lit, effect))?;
        let mut completed = Vec::new();
        program.conjunctions(
            atom,
            &self.nodes[x as usize].atoms,
            |other| self.has(x, other).is_some(),
            |entry| completed.push(*entry),
        );
        for (other, both) in completed {
            let causes = [lit, self.trail.lit(Fact::Has(x, other))];
            self.trail.derive(Fact::Has(x, both), &causes, Origin::Definition)?;
        }
        Ok(())
    }

    fn effect(&mut self, x: NodeId, lit: Lit, effect: &'a (Effect, Origin)) -> Step {
        let origin = effect.1;
        match effect.0 {
            Effect::Implies(other) => self.trail.derive(Fact::Has(x, other), &[lit], origin)?,
            Effect::Clash => return Err(Conflict { causes: vec![lit], origin }),
            Effect::Exclusive(group) => self.join_group(x, group, lit, origin)?,
            Effect::Is(individual) => self.trail.derive(Fact::same(x, individual), &[lit], origin)?,
            Effect::Loop(link) => self.trail.derive(Fact::edge(link, x, x), &[lit], origin)?,
            Effect::ForAll { link, filler } => {
                for (y, edge) in neighbours(&self.nodes, x, link) {
                    self.steps += 1;
                    self.trail.derive(Fact::Has(y, filler), &[lit, edge], origin)?;
                }
            }
            Effect::AtLeast { n, link, filler } => match self.program.individual(filler).filter(|_| n == 1) {
                Some(individual) => self.trail.derive(Fact::edge(link, x, individual), &[lit], origin)?,
                None => {
                    let count = if n > MAX_SUCCESSORS { TOKEN_SUCCESSORS } else { n } as u32;
                    self.queues[WITNESSES].0.extend((0..count).map(|index| Task {
                        node: x,
                        cause: lit,
                        effect,
                        index,
                    }));
                }
            },
            Effect::Counted { restriction, link } => {
                let counters: Vec<_> = self.neighbours(x, inverse(link)).collect();
                counters.into_iter().for_each(|(counter, _)| self.recount(counter, restriction));
            }
            Effect::ValuesAtLeast { n: 1, role, range } if self.program.ranges[range as usize].is_singleton() => {
                self.trail.derive(
                    Fact::Value(role, x, self.program.ranges[range as usize].values[0]),
                    &[lit],
                    origin,
                )?;
            }
            Effect::AtMost { .. } | Effect::ValuesAtMost { .. } => self.schedule(MERGES, x, lit, effect),
            Effect::Choice(_) | Effect::ValuesAtLeast { .. } => self.schedule(CHOICES, x, lit, effect),
        }
        Ok(())
    }

    fn join_group(&mut self, x: NodeId, group: u32, lit: Lit, origin: Origin) -> Step {
        let groups = &mut self.nodes[x as usize].groups;
        if let Some(&(_, _, other)) = groups.iter().find(|entry| entry.0 == group) {
            return Err(Conflict { causes: vec![lit, other], origin });
        }
        groups.push((group, origin, lit));
        Ok(())
    }

    fn edge(&mut self, link: Link, x: NodeId, y: NodeId, lit: Lit) -> Step {
        let (program, sides) = (self.program, [(link, x, y), (inverse(link), y, x)]);
        for (link, from, to) in sides {
            let edges = &mut self.nodes[from as usize].edges;
            match edges.iter_mut().find(|(known, _)| *known == link) {
                Some((_, list)) => list.push((to, lit)),
                None => edges.push((link, vec![(to, lit)])),
            }
        }
        let rules = program.link(link);
        rules
            .implies
            .iter()
            .try_for_each(|&(above, origin)| self.trail.derive(Fact::edge(above, x, y), &[lit], origin))?;
        for &(other, origin) in &rules.excludes {
            if let Some(other) = self.trail.holds(Fact::edge(other, x, y)) {
                return Err(Conflict { causes: vec![lit, other], origin });
            }
        }
        if let Some(atom) = rules.self_atom.filter(|_| x == y) {
            self.trail.derive(Fact::Has(x, atom), &[lit], Origin::Definition)?;
        }
        let mut universals = Vec::new();
        for (link, from, to) in sides {
            program.universals(
                link,
                &self.nodes[from as usize].atoms,
                |atom| self.has(from, atom).is_some(),
                |entry| universals.push(*entry),
            );
            for (atom, filler, origin) in universals.drain(..) {
                let causes = [lit, self.trail.lit(Fact::Has(from, atom))];
                self.trail.derive(Fact::Has(to, filler), &causes, origin)?;
            }
            program.link(link).limits.iter().for_each(|&restriction| self.recount(from, restriction));
            for &(next, both, origin) in &program.link(link).chains {
                for (z, edge) in neighbours(&self.nodes, to, next) {
                    self.steps += 1;
                    self.trail.derive(Fact::edge(both, from, z), &[lit, edge], origin)?;
                }
            }
        }
        Ok(())
    }

    /// The older element `x` takes over all that is known of `y`.
    fn merge(&mut self, x: NodeId, y: NodeId, lit: Lit) -> Step {
        self.nodes[y as usize].merged = Some((x, lit));
        let node = &self.nodes[y as usize];
        for &atom in &node.atoms {
            let causes = [lit, self.trail.lit(Fact::Has(y, atom))];
            self.trail.derive(Fact::Has(x, atom), &causes, Origin::Definition)?;
        }
        let edges =
            node.edges.iter().flat_map(|(link, list)| list.iter().map(|&(z, edge)| (Fact::edge(*link, x, z), edge)));
        let values = node.values.iter().map(|&(role, value, cause)| (Fact::Value(role, x, value), cause));
        edges.chain(values).try_for_each(|(fact, cause)| self.trail.derive(fact, &[lit, cause], Origin::Definition))
    }

    fn value(&mut self, role: u32, x: NodeId, value: u32, lit: Lit) -> Step {
        self.nodes[x as usize].values.push((role, value, lit));
        let (program, rules) = (self.program, &self.program.data_roles[role as usize]);
        rules
            .implies
            .iter()
            .try_for_each(|&(above, origin)| self.trail.derive(Fact::Value(above, x, value), &[lit], origin))?;
        for &(other, origin) in &rules.excludes {
            if let Some(other) = self.trail.holds(Fact::Value(other, x, value)) {
                return Err(Conflict { causes: vec![lit, other], origin });
            }
        }
        let in_range = rules
            .triggers
            .iter()
            .filter(|(range, _)| program.ranges[*range as usize].contains(value))
            .map(|entry| &entry.1);
        for &atom in in_range.chain(rules.value_triggers.get(&value).into_iter().flatten()) {
            self.trail.derive(Fact::Has(x, atom), &[lit], Origin::Definition)?;
        }
        rules.limits.iter().for_each(|&restriction| self.recount(x, restriction));
        Ok(())
    }
}
