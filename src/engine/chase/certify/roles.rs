//! Justifying the inferences that follow an edge: the candidate clauses for role inclusions, universal restrictions,
//! transitions of role automata, and functionality.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::candidates::Candidates;
use super::denotations::Certifier;
use super::instantiation::Instantiated;
use crate::engine::program::symbols::{Atom, Link};
use crate::engine::program::{Chain, Denotation, Effect, Origin, Transition, Universal};
use crate::evidence::certificate::{ConceptId, Relation, TermId};

impl Certifier<'_, '_> {
    /// What a role axiom says of the pair, in both directions.
    pub(super) fn instantiate_both_ways(
        &mut self,
        candidates: &mut Candidates,
        origin: Origin,
        [x, y]: [TermId; 2],
    ) -> Instantiated {
        [[x, y], [y, x]].iter().try_for_each(|terms| self.instantiate_origin(candidates, origin, terms, &[]))
    }

    /// The inclusions on a shortest way from `link` up to `above`.
    pub(super) fn instantiate_hierarchy(
        &mut self,
        candidates: &mut Candidates,
        [link, above]: [Link; 2],
        pair: [TermId; 2],
    ) -> Instantiated {
        let (program, mut reached, mut open, mut next) = (self.program, FxHashMap::default(), vec![link], 0);
        while let Some(&lower) = open.get(next).filter(|_| link != above && !reached.contains_key(&above)) {
            for &(upper, origin) in program.links[lower].implies.iter().filter(|&&(upper, _)| upper != link) {
                if let Entry::Vacant(entry) = reached.entry(upper) {
                    entry.insert((lower, origin));
                    open.push(upper);
                }
            }
            next += 1;
        }
        let way = std::iter::successors(reached.get(&above), |(lower, _)| reached.get(lower));
        way.into_iter().try_for_each(|&(_, origin)| self.instantiate_both_ways(candidates, origin, pair))
    }

    /// That the trigger at `x`, and an edge along the link, give `y` the filler.
    pub(super) fn instantiate_universal(
        &mut self,
        candidates: &mut Candidates,
        link: Link,
        rule: Universal,
        [x, y]: [TermId; 2],
    ) -> Instantiated {
        let Universal { trigger, filler, origin } = rule;
        let Denotation::Carrier(_, carried) = self.program.atoms[filler].denotation else {
            self.instantiate_origin(candidates, origin, &[x], &[trigger])?;
            // The rule is `A ⊑ ∀r.B`, or else it recognises `B`, which is `∃r⁻.A`.
            let (counterexample, recognised) = (self.counterexample(link, filler), self.concept(filler));
            candidates.at_least(self.dictionary(), counterexample, x, &[y]);
            candidates.at_least(self.dictionary(), recognised, y, &[x]);
            return Ok(());
        };
        // What the carrier stands for would fail at `y` or at a neighbour of it. Both are neighbours of `x`.
        let (program, counterexample, role) = (self.program, self.counterexample(link, carried), self.role(link));
        let z = candidates.some_witness(self.dictionary(), counterexample, y);
        candidates.compositions(self.dictionary(), [role; 2], [x, y, z]);
        program.links[link]
            .transitive
            .into_iter()
            .try_for_each(|origin| self.instantiate_both_ways(candidates, origin, [x, z]))?;
        let passed_along = program.rules(trigger).iter().find_map(|rule| match rule.effect {
            Effect::ForAll { link: above, filler } if filler == carried && rule.origin == origin => {
                program.is_below(link, above).then_some(above)
            }
            _ => None,
        });
        let (above, rule) = (passed_along.unwrap_or(link), Universal { filler: carried, ..rule });
        for neighbour in [y, z] {
            let (mut own, pair) = (Candidates::default(), [x, neighbour]);
            self.instantiate_hierarchy(&mut own, [link, above], pair)?;
            self.instantiate_universal(&mut own, above, rule, pair)?;
            let lits = [!self.has(trigger, x), !self.edge(link, x, neighbour), self.has(carried, neighbour)];
            let denials = self.denials.iter().filter(|_| self.is_assumed(origin));
            let step = self.derivation.derive(lits.iter().chain(denials).copied().collect(), own)?;
            candidates.step(&self.derivation.checker, step)?;
        }
        Ok(())
    }

    /// That the rule cannot fail at `x`. If it did, witnesses would make up a path that breaks the transition's restriction.
    pub(super) fn instantiate_transition(
        &mut self,
        candidates: &mut Candidates,
        transition: &Transition,
        x: TermId,
    ) -> Instantiated {
        let (&Transition { link, restriction: (above, rule), reached, mut onward, ref chain }, mut path) =
            (transition, vec![x]);
        let (length, mut links) = (chain.as_ref().map_or(1, |chain| chain.links.len()), Vec::new());
        if let Some((exit, true)) = reached {
            let exit = self.concept(exit);
            path.insert(0, candidates.some_witness(self.dictionary(), exit, x));
            links.push(link);
        }
        while let Some((next, filler)) = onward.filter(|_| links.len() < length) {
            let counterexample = self.counterexample(next, filler);
            path.push(candidates.some_witness(self.dictionary(), counterexample, path[links.len()]));
            links.push(next);
            onward = if let Denotation::Only(link, filler) = self.program.atoms[filler].denotation {
                Some((link, filler))
            } else {
                None
            };
        }
        let ends = [path[0], path[links.len()]];
        if let Some(chain) = chain {
            for (i, (&found, &stated)) in links.iter().zip(&chain.links).enumerate() {
                self.instantiate_hierarchy(candidates, [found, stated], [path[i], path[i + 1]])?;
            }
            // The axiom may have the chain either way round.
            let paths = [path.clone(), path.into_iter().rev().collect()];
            for (Chain { links, .. }, path) in chain.both_ways().into_iter().zip(paths) {
                let mut prefix = self.role(links[0]);
                for (&link, pair) in links.iter().zip(path.windows(2)).skip(1) {
                    let next = self.role(link);
                    candidates.composition(self.dictionary(), [prefix, next], [path[0], pair[0], pair[1]]);
                    prefix = self.dictionary().relation(Relation::Chain(prefix, next));
                }
            }
            self.instantiate_both_ways(candidates, chain.origin, ends)?;
            self.instantiate_hierarchy(candidates, [chain.above, link], ends)?;
        }
        if let Some((exit, _)) = reached {
            let exit = self.concept(exit);
            candidates.at_least(self.dictionary(), exit, ends[1], &[ends[0]]);
        }
        self.instantiate_hierarchy(candidates, [link, above], ends)?;
        self.instantiate_universal(candidates, above, rule, ends)
    }

    /// That `y`, the only neighbour of `x` along `functional`, is the witness of the existential.
    pub(super) fn instantiate_only_neighbour(
        &mut self,
        candidates: &mut Candidates,
        existential: Atom,
        functional: Link,
        [x, y]: [TermId; 2],
    ) -> Instantiated {
        let Some(restriction) = self.program.existential(existential) else { return Ok(()) };
        let (concept, filler, role) =
            (self.concept(existential), self.concept(restriction.filler), self.role(functional));
        let witness = candidates.some_witness(self.dictionary(), concept, x);
        self.instantiate_hierarchy(candidates, [restriction.link, functional], [x, witness])?;
        let several = self.dictionary().at_least(2, role, ConceptId::TOP);
        candidates.at_least(self.dictionary(), several, x, &[witness, y]);
        candidates.substitution(
            [witness, y],
            self.edge(restriction.link, x, witness),
            self.edge(restriction.link, x, y),
        );
        candidates.transfer(self.dictionary(), filler, [witness, y]);
        Ok(())
    }
}
