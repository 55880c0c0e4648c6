//! The deterministic rules: the consequences that a new fact has at once, by implications, conjunctions, universal
//! restrictions, role inclusions and equality. What needs a decision or a new element goes on the agenda.
//!
//! A rule with two premises is tried from both, since either may come second: a universal restriction from the atom and
//! from the edge, a composition from each of its edges, and a count from the restriction, the edge and the filler.
//!
//! An equation merges the younger element into the older, which takes over all that is known of it. A fact about a
//! merged element only moves on to the older one, so no rule is ever applied to a merged element.

use crate::engine::chase::agenda::{Queue, Task};
use crate::engine::chase::fact::{Fact, Lit};
use crate::engine::chase::graph::{HeldValue, Membership};
use crate::engine::chase::learning::trail::{Conflict, OrConflict};
use crate::engine::chase::state::Chase;
use crate::engine::program::symbols::{Atom, AtomKind, ContextId, DataRoleId, Element, Link, ValueId};
use crate::engine::program::{
    Composition, Conjunction, DataRestriction, Effect, Origin, Restriction, Rule, RuleId, Universal,
};
use crate::engine::tuning::WATCHES_PER_STEP;

/// Steps after which propagation returns to the main loop, where the budget and the step limit are looked at.
const STEPS_PER_PROPAGATION: u64 = 4096;
/// Successors for a larger n. No model will come of them, but they can still break a small at-most restriction.
const TOKEN_SUCCESSORS: u64 = 64;

impl Chase<'_> {
    /// Draws the consequences of some of the new literals. True if it got to the end of them.
    pub fn propagate(&mut self) -> OrConflict<bool> {
        let pause = self.steps + STEPS_PER_PROPAGATION;
        while let Some(lit) = self.trail.next_to_propagate() {
            self.steps += 1 + self.clauses.propagate(lit, &mut self.trail)? as u64 / WATCHES_PER_STEP;
            if lit.is_positive() {
                self.on_fact(self.trail[lit].fact, lit)?;
            }
            if self.steps > pause {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn on_fact(&mut self, fact: Fact, lit: Lit) -> OrConflict {
        if let Some((moved, equation)) = self.moved(fact) {
            return self.trail.derive(moved, &[lit, equation], Origin::Equality);
        }
        self.wake_for(fact);
        match fact {
            Fact::Has(x, atom) => self.on_atom(x, atom, lit),
            Fact::Edge(link, x, y) => self.on_edge(link, x, y, lit),
            Fact::Same(x, y) => self.merge(x, y, lit),
            Fact::Value(role, x, value) => self.on_value(role, x, value, lit),
            Fact::Reuse(slot, y) => self.fill(slot, y, lit),
        }
    }

    /// The fact with an element that was merged replaced by the older one, and their equation.
    fn moved(&self, fact: Fact) -> Option<(Fact, Lit)> {
        let merged = |x: Element| self.graph[x].merged;
        match fact {
            Fact::Has(x, atom) => merged(x).map(|(x, equation)| (Fact::Has(x, atom), equation)),
            Fact::Value(role, x, value) => merged(x).map(|(x, equation)| (Fact::Value(role, x, value), equation)),
            Fact::Edge(link, x, y) => merged(x)
                .map(|(x, equation)| (Fact::Edge(link, x, y), equation))
                .or(merged(y).map(|(y, equation)| (Fact::Edge(link, x, y), equation))),
            Fact::Same(x, y) => merged(x)
                .map(|(x, equation)| (Fact::same(x, y), equation))
                .or(merged(y).map(|(y, equation)| (Fact::same(x, y), equation))),
            Fact::Reuse(..) => None,
        }
    }

    fn on_atom(&mut self, x: Element, atom: Atom, lit: Lit) -> OrConflict {
        self.graph[x].label.push(atom);
        match atom.kind() {
            AtomKind::Compiled => {
                if let Some(&clause) = self.empty.get(&atom) {
                    return Err(Conflict { causes: vec![lit], origin: Origin::Emptiness(clause) });
                }
                if self.graph[x].has_denials {
                    self.exclude(lit, Fact::Has(x, Atom::denial(atom)), Origin::Definition)?;
                }
                self.apply_rules_of(x, atom, lit)
            }
            AtomKind::Denial(denied) => {
                self.graph[x].has_denials = true;
                if let Some(&complement) = self.program.complements.get(&denied) {
                    self.trail.derive(Fact::Has(x, complement), &[lit], Origin::Definition)?;
                }
                self.exclude(lit, Fact::Has(x, denied), Origin::Definition)
            }
            AtomKind::Tag(slot) => self
                .join_group(x, Membership { group: self.slots[slot].siblings, atom, lit, origin: Origin::Definition }),
            AtomKind::Context(context) => self.copy_label(x, context, lit),
        }
    }

    /// A conflict if the fact holds, since it cannot together with `lit`.
    fn exclude(&self, lit: Lit, fact: Fact, origin: Origin) -> OrConflict {
        self.trail.holds(fact).map_or(Ok(()), |other| Err(Conflict { causes: vec![lit, other], origin }))
    }

    fn copy_label(&mut self, x: Element, context: ContextId, lit: Lit) -> OrConflict {
        let saturation = self.saturation.expect("contexts come from the saturation");
        if saturation.is_empty(context) {
            return Err(Conflict { causes: vec![lit], origin: Origin::Definition });
        }
        // In the order of their derivation, which tells whether an existential was met before.
        let lineage = Vec::from_iter(saturation.lineage(context));
        lineage
            .iter()
            .rev()
            .flat_map(|&id| &saturation.contexts[id].atoms)
            .try_for_each(|&atom| self.trail.derive(Fact::Has(x, atom), &[lit], Origin::Definition))
    }

    fn apply_rules_of(&mut self, x: Element, atom: Atom, lit: Lit) -> OrConflict {
        let program = self.program;
        // The individual has the nominal already, so all of its assertions need not be made of `x` first.
        if let Some(individual) = program.individual(atom).filter(|&individual| individual < x) {
            return self.trail.derive(Fact::same(x, individual), &[lit], Origin::Definition);
        }
        program.numbered_rules(atom).try_for_each(|(id, rule)| self.apply(x, id, rule, lit))?;
        let mut completed = Vec::new();
        program.conjunctions(atom, self.label(x), |&conjunction| completed.push(conjunction));
        for Conjunction { other, both } in completed {
            let causes = [lit, self.trail.lit(Fact::Has(x, other))];
            self.trail.derive(Fact::Has(x, both), &causes, Origin::Definition)?;
        }
        Ok(())
    }

    fn apply(&mut self, x: Element, id: RuleId, rule: &Rule, lit: Lit) -> OrConflict {
        let (origin, task) = (rule.origin, Task { element: x, rule: id, cause: lit, ordinal: 0 });
        match rule.effect {
            Effect::Implies(other) => self.trail.derive(Fact::Has(x, other), &[lit], origin)?,
            Effect::Clash => return Err(Conflict { causes: vec![lit], origin }),
            Effect::Choice(_) => self.agenda.add(Queue::Choices, task),
            Effect::Exclusive(group) => self.join_group(x, Membership { group, atom: id.trigger, lit, origin })?,
            Effect::Is(individual) => self.trail.derive(Fact::same(x, individual), &[lit], origin)?,
            Effect::Loop(link) => self.trail.derive(Fact::edge(link, x, x), &[lit], origin)?,
            Effect::ForAll { link, filler } => {
                for (y, edge) in self.graph.neighbours(x, link) {
                    self.steps += 1;
                    self.trail.derive(Fact::Has(y, filler), &[lit, edge], origin)?;
                }
            }
            Effect::AtLeast(Restriction { n, link, filler }) => match self.program.individual(filler) {
                Some(individual) if n == 1 => self.trail.derive(Fact::edge(link, x, individual), &[lit], origin)?,
                _ => {
                    // What any witness would pass back then rests on no decision to reuse one.
                    let saturation = self.saturation.filter(|_| self.program.individuals.get(x).is_some());
                    if let Some(context) = saturation.and_then(|saturation| saturation.context(id.trigger)) {
                        self.trail.derive(Fact::Has(x, Atom::context(context)), &[lit], Origin::Definition)?;
                    }
                    let count = if n > self.counts_up_to { TOKEN_SUCCESSORS.min(self.counts_up_to) } else { n } as u32;
                    let queue = if self.choosing == Some(x) { Queue::Chosen } else { Queue::Witnesses };
                    (0..count).for_each(|ordinal| self.agenda.add(queue, Task { ordinal, ..task }));
                }
            },
            Effect::AtMost(_) | Effect::ValuesAtMost(_) => self.agenda.add(Queue::Merges, task),
            Effect::Counted { restriction, link } => {
                let predecessors: Vec<_> = self.graph.neighbours(x, link.inverse()).collect();
                predecessors.into_iter().for_each(|(predecessor, _)| self.recount(predecessor, restriction));
            }
            Effect::ValuesAtLeast(DataRestriction { n, role, range }) => {
                match self.program.ranges[range].only_value() {
                    Some(value) if n == 1 => self.trail.derive(Fact::Value(role, x, value), &[lit], origin)?,
                    _ => self.agenda.add(Queue::Choices, task),
                }
            }
        }
        Ok(())
    }

    /// Has the at-most restriction checked again at this element, if the element has it.
    fn recount(&mut self, element: Element, restriction: Atom) {
        if let Some(cause) = self.has(element, restriction) {
            self.agenda.add(Queue::Merges, Task { element, rule: RuleId::defining(restriction), cause, ordinal: 0 });
        }
    }

    fn join_group(&mut self, x: Element, new: Membership) -> OrConflict {
        if let Some(old) = self.graph[x].membership(new.group) {
            debug_assert!(old.atom != new.atom, "an atom is in a group once");
            return Err(Conflict { causes: vec![new.lit, old.lit], origin: new.origin });
        }
        self.graph[x].memberships.push(new);
        Ok(())
    }

    fn on_edge(&mut self, link: Link, x: Element, y: Element, lit: Lit) -> OrConflict {
        self.graph.list_edge(link, x, y, lit);
        // A learned clause can assert an edge to an element that was undone, which has to exist again.
        let rules = &self.program.links[link];
        for (end, top) in [(x, Atom::TOP), (y, rules.top())] {
            if self.graph[end].label.first() != Some(&top) {
                self.trail.derive(Fact::Has(end, top), &[lit], Origin::Definition)?;
            }
        }
        for &(above, origin) in rules.implies.iter().filter(|(above, _)| !self.program.links[*above].is_idle) {
            self.trail.derive(Fact::edge(above, x, y), &[lit], origin)?;
        }
        for &(other, origin) in &rules.excludes {
            self.exclude(lit, Fact::edge(other, x, y), origin)?;
        }
        if let Some(atom) = rules.self_atom.filter(|_| x == y) {
            self.trail.derive(Fact::Has(x, atom), &[lit], Origin::Definition)?;
        }
        self.on_neighbour(link, x, y, lit)?;
        self.on_neighbour(link.inverse(), y, x, lit)
    }

    /// The rules that see an edge from one end: `x` has the new neighbour `y`.
    fn on_neighbour(&mut self, link: Link, x: Element, y: Element, lit: Lit) -> OrConflict {
        let (program, mut universals) = (self.program, Vec::new());
        program.universals(&[link], self.label(x), |&universal| universals.push(universal));
        for Universal { trigger, filler, origin } in universals {
            let causes = [lit, self.trail.lit(Fact::Has(x, trigger))];
            self.trail.derive(Fact::Has(y, filler), &causes, origin)?;
        }
        program.links[link].at_most.iter().for_each(|&restriction| self.recount(x, restriction));
        for &Composition { next, both, origin } in &program.links[link].compositions {
            for (z, edge) in self.graph.neighbours(y, next) {
                self.steps += 1;
                self.trail.derive(Fact::edge(both, x, z), &[lit, edge], origin)?;
            }
        }
        Ok(())
    }

    /// The older element `x` takes over all that is known of `y`.
    fn merge(&mut self, x: Element, y: Element, equation: Lit) -> OrConflict {
        debug_assert!(x < y && self.graph[x].merged.is_none() && self.graph[y].merged.is_none());
        self.graph[y].merged = Some((x, equation));
        let node = &self.graph[y];
        for &atom in &node.label {
            let causes = [equation, self.trail.lit(Fact::Has(y, atom))];
            self.trail.derive(Fact::Has(x, atom), &causes, Origin::Equality)?;
        }
        for (link, neighbours) in &node.edges {
            for &(z, edge) in neighbours {
                self.trail.derive(Fact::edge(*link, x, z), &[equation, edge], Origin::Equality)?;
            }
        }
        for &HeldValue { role, value, lit } in &node.values {
            self.trail.derive(Fact::Value(role, x, value), &[equation, lit], Origin::Equality)?;
        }
        Ok(())
    }

    fn on_value(&mut self, role: DataRoleId, x: Element, value: ValueId, lit: Lit) -> OrConflict {
        self.graph[x].values.push(HeldValue { role, value, lit });
        let rules = &self.program.data_roles[role];
        for &(above, origin) in &rules.implies {
            self.trail.derive(Fact::Value(above, x, value), &[lit], origin)?;
        }
        for &(other, origin) in &rules.excludes {
            self.exclude(lit, Fact::Value(other, x, value), origin)?;
        }
        let by_range = rules
            .by_range
            .iter()
            .filter(|(range, _)| self.computed.is_in(value, *range, self.program))
            .map(|(_, atom)| atom);
        for &atom in by_range.chain(rules.by_value.get(&value).into_iter().flatten()) {
            self.trail.derive(Fact::Has(x, atom), &[lit], Origin::Definition)?;
        }
        rules.at_most.iter().for_each(|&restriction| self.recount(x, restriction));
        Ok(())
    }
}
