//! Justifying what the Horn saturation has derived. That a context has an atom becomes a lemma about a variable:
//! whatever has the context's core has that atom. Each lemma is derived once, when it is first needed, so all
//! subsumptions of a classification share them.

use super::candidates::{Candidate, Candidates, Proof};
use super::denotations::{Certifier, Lemma};
use super::derivation::Derived;
use super::instantiation::Instantiated;
use crate::engine::program::symbols::{Atom, ContextId, Link};
use crate::engine::program::{Denotation, Effect, Restriction, RuleId, Universal};
use crate::engine::saturation::{ArrowId, Return, Saturation, Why};
use crate::evidence::certificate::{Lit, Rejection, TermId};
use crate::ontology::Name;

/// Lemmas of the saturation that are derived one inside the other, each with some kilobytes of stack.
const MAX_LEMMA_DEPTH: usize = 200;

const UNFOUNDED: Rejection = Rejection("the saturation has not derived this");

/// What is derived only if it turns out to be needed, of a pair of terms.
#[derive(Clone, Copy)]
enum Deferred {
    Lemma(Lemma),
    Universal(Link, Universal),
    OnlyNeighbour(Atom, Link),
}

#[derive(Default)]
struct Plan {
    candidates: Candidates,
    deferred: Vec<(Deferred, [TermId; 2])>,
}

impl Plan {
    fn defer(&mut self, clause: Vec<Lit>, what: Deferred, pair: [TermId; 2]) {
        self.candidates.0.push(Candidate { clause, proof: Proof::Deferred(self.deferred.len()) });
        self.deferred.push((what, pair));
    }
}

impl<'c> Certifier<'c, '_> {
    /// That the class, or `⊤`, is below the other class, or `⊥`.
    pub fn subsumption(&mut self, class: Option<Name>, above: Option<Name>) -> Derived {
        let atom = |class: Name| self.program.concepts.get(&class).copied().unwrap_or(Atom::TOP);
        let context = self.saturation()?.context(class.map_or(Atom::TOP, atom)).ok_or(UNFOUNDED)?;
        self.lemma(Lemma::Label(context, above.map(atom)))
    }

    fn saturation(&self) -> Result<&'c Saturation, Rejection> {
        self.saturation.ok_or(UNFOUNDED)
    }

    /// The lemma about these terms.
    pub(super) fn lemma_at(&mut self, lemma: Lemma, [x, y]: [TermId; 2]) -> Derived {
        let (step, replacements) = (self.lemma(lemma)?, [[self.variables[0], x], [self.variables[1], y]]);
        self.derivation.instance(step, &replacements[..if let Lemma::Label(..) = lemma { 1 } else { 2 }])
    }

    fn restriction(&self, existential: Atom) -> Result<Restriction, Rejection> {
        self.program.existential(existential).ok_or(UNFOUNDED)
    }

    fn statement(&mut self, lemma: Lemma, [x, y]: [TermId; 2]) -> Result<Vec<Lit>, Rejection> {
        let saturation = self.saturation()?;
        let (arrow, conclusion) = match lemma {
            Lemma::Label(context, atom) => {
                return Ok([!self.is_in(context, x)].into_iter().chain(atom.map(|atom| self.has(atom, x))).collect());
            }
            Lemma::Target(arrow) => (arrow, self.is_in(saturation.arrow(arrow).0.target, y)),
            Lemma::Link(arrow, link) => (arrow, self.edge(link, x, y)),
            Lemma::Extra(Return { arrow, existential }) => {
                (arrow, self.edge(self.restriction(existential)?.link, y, x))
            }
        };
        let arrow = saturation.arrow(arrow).0;
        let Restriction { link, filler, .. } = self.restriction(arrow.existential)?;
        Ok(vec![!self.is_in(arrow.source, x), !self.edge(link, x, y), !self.has(filler, y), conclusion])
    }

    fn is_in(&mut self, context: ContextId, x: TermId) -> Lit {
        let core = self.core(context);
        self.dictionary().has(core, x)
    }

    /// Lemmas can rest on each other in a very long chain. Where that gets too deep, its far end is derived first.
    fn lemma(&mut self, lemma: Lemma) -> Derived {
        if let Some(&known) = self.lemmas.get(&lemma) {
            return Ok(known);
        }
        if self.depth == MAX_LEMMA_DEPTH {
            self.postponed = Some(lemma);
            return Err(UNFOUNDED);
        }
        let (is_outermost, mut waiting, mut next) = (self.depth == 0, Vec::new(), lemma);
        loop {
            self.depth += 1;
            let outcome = self.new_lemma(next);
            self.depth -= 1;
            match self.postponed.take_if(|_| is_outermost) {
                Some(deeper) if !waiting.contains(&deeper) => waiting.push(std::mem::replace(&mut next, deeper)),
                _ if outcome.is_ok() && !waiting.is_empty() => next = waiting.swap_remove(waiting.len() - 1),
                _ => return outcome,
            }
        }
    }

    fn new_lemma(&mut self, lemma: Lemma) -> Derived {
        let (saturation, pair, mut plan) = (self.saturation()?, self.variables, Plan::default());
        match lemma {
            Lemma::Label(context, None) => self.plan_label(&mut plan, context, None, saturation.emptiness(context))?,
            Lemma::Label(context, Some(atom)) => {
                let why = saturation.derived(context).find(|&(other, _)| other == atom).map(|(_, why)| why);
                self.plan_label(&mut plan, context, Some(atom), why)?;
            }
            Lemma::Target(arrow) => self.plan_arrow(&mut plan, arrow, true)?,
            Lemma::Link(arrow, link) => match self.restriction(saturation.arrow(arrow).0.existential)?.link {
                own if self.program.is_below(own, link) => {
                    self.instantiate_hierarchy(&mut plan.candidates, [own, link], pair)?
                }
                _ => self.plan_arrow(&mut plan, arrow, false)?,
            },
            Lemma::Extra(why) => self.plan_return(&mut plan, why, pair)?,
        }
        let goal = self.statement(lemma, pair)?;
        let mut needed = self.derivation.plan(&goal, plan.candidates);
        for candidate in &mut needed {
            if let Proof::Deferred(i) = candidate.proof {
                candidate.proof = Proof::Step(self.deferred(plan.deferred[i], &candidate.clause)?);
            }
        }
        let step = self.derivation.chain(goal, needed)?;
        Ok(*self.lemmas.entry(lemma).or_insert(step))
    }

    fn deferred(&mut self, (what, pair): (Deferred, [TermId; 2]), clause: &[Lit]) -> Derived {
        let mut candidates = Candidates::default();
        match what {
            Deferred::Lemma(lemma) => return self.lemma_at(lemma, pair),
            Deferred::Universal(link, rule) => self.instantiate_universal(&mut candidates, link, rule, pair)?,
            Deferred::OnlyNeighbour(existential, link) => {
                self.instantiate_only_neighbour(&mut candidates, existential, link, pair)?
            }
        }
        self.derivation.derive(clause.to_vec(), candidates)
    }

    fn plan_lemma(&mut self, plan: &mut Plan, lemma: Lemma, pair: [TermId; 2]) -> Instantiated {
        plan.defer(self.statement(lemma, pair)?, Deferred::Lemma(lemma), pair);
        Ok(())
    }

    fn plan_atom(&mut self, plan: &mut Plan, context: ContextId, atom: Atom, x: TermId) -> Instantiated {
        let is_plain = atom == Atom::TOP || self.concept(atom) == self.core(context);
        if is_plain { Ok(()) } else { self.plan_lemma(plan, Lemma::Label(context, Some(atom)), [x, x]) }
    }

    /// Plans for an atom of the context or, without one, for its being empty.
    fn plan_label(
        &mut self,
        plan: &mut Plan,
        context: ContextId,
        atom: Option<Atom>,
        why: Option<Why>,
    ) -> Instantiated {
        let (program, saturation, x) = (self.program, self.saturation()?, self.variables[0]);
        match (why.ok_or(UNFOUNDED)?, atom) {
            (Why::Core, _) => Ok(()),
            (Why::Both, Some(both)) => {
                let Denotation::Both(a, b) = program.atoms[both].denotation else { return Err(UNFOUNDED) };
                [a, b].into_iter().try_for_each(|part| self.plan_atom(plan, context, part, x))
            }
            (Why::Rule(rule), _) => self.plan_rule(plan, context, rule),
            (Why::Back(arrow, trigger), Some(filler)) => {
                let ((to, links), y) = (saturation.arrow(arrow), self.plan_witness(plan, arrow)?);
                let passing = program.rules(trigger).iter().find_map(|rule| match rule.effect {
                    Effect::ForAll { link, filler: other } if other == filler && links.contains(&link.inverse()) => {
                        Some((link, Universal { trigger, filler, origin: rule.origin }))
                    }
                    _ => None,
                });
                let (link, rule) = passing.ok_or(UNFOUNDED)?;
                self.plan_lemma(plan, Lemma::Link(arrow, link.inverse()), [x, y])?;
                self.plan_lemma(plan, Lemma::Target(arrow), [x, y])?;
                self.plan_universal(plan, to.target, link, rule, [y, x])
            }
            (Why::Return(why), _) => {
                self.plan_witness(plan, why.arrow).and_then(|y| self.plan_return(plan, why, [x, y]))
            }
            (Why::EmptyTarget(arrow), _) => {
                let y = self.plan_witness(plan, arrow)?;
                self.plan_lemma(plan, Lemma::Target(arrow), [x, y])?;
                self.plan_lemma(plan, Lemma::Label(saturation.arrow(arrow).0.target, None), [y, y])
            }
            (Why::Both | Why::Back(..), None) => Err(UNFOUNDED),
        }
    }

    fn plan_rule(&mut self, plan: &mut Plan, context: ContextId, id: RuleId) -> Instantiated {
        let (program, x, mut atoms) = (self.program, self.variables[0], vec![id.trigger]);
        if let Effect::Exclusive(group) = program.rule(id).effect {
            let is_member = |atom| {
                program.rules(atom).iter().any(|rule| matches!(rule.effect, Effect::Exclusive(other) if other == group))
            };
            atoms.extend(
                self.saturation()?
                    .derived(context)
                    .map(|(atom, _)| atom)
                    .find(|&atom| atom != id.trigger && is_member(atom)),
            );
        }
        atoms.iter().try_for_each(|&atom| self.plan_atom(plan, context, atom, x))?;
        self.instantiate_origin(&mut plan.candidates, program.rule(id).origin, &[x], &atoms)
    }

    /// The witness that `x` has for the arrow's existential.
    fn plan_witness(&mut self, plan: &mut Plan, arrow: ArrowId) -> Result<TermId, Rejection> {
        let (arrow, x) = (self.saturation()?.arrow(arrow).0, self.variables[0]);
        self.plan_atom(plan, arrow.source, arrow.existential, x)?;
        let restriction = self.concept(arrow.existential);
        Ok(plan.candidates.some_witness(self.dictionary(), restriction, x))
    }

    fn plan_universal(
        &mut self,
        plan: &mut Plan,
        context: ContextId,
        link: Link,
        rule: Universal,
        [x, y]: [TermId; 2],
    ) -> Instantiated {
        let clause = vec![!self.has(rule.trigger, x), !self.edge(link, x, y), self.has(rule.filler, y)];
        self.plan_atom(plan, context, rule.trigger, x)?;
        plan.defer(clause, Deferred::Universal(link, rule), [x, y]);
        Ok(())
    }

    /// That `y` meets the existential of `x`, which by the atom `functional` has no other neighbour along the link.
    fn plan_only_neighbour(
        &mut self,
        plan: &mut Plan,
        context: ContextId,
        [existential, functional]: [Atom; 2],
        link: Link,
        [x, y]: [TermId; 2],
    ) -> Instantiated {
        [existential, functional].into_iter().try_for_each(|atom| self.plan_atom(plan, context, atom, x))?;
        let (denials, restriction) = (
            [!self.has(existential, x), !self.has(functional, x), !self.edge(link, x, y)],
            self.restriction(existential)?,
        );
        for conclusion in [self.edge(restriction.link, x, y), self.has(restriction.filler, y)] {
            plan.defer([&denials[..], &[conclusion]].concat(), Deferred::OnlyNeighbour(existential, link), [x, y]);
        }
        Ok(())
    }

    /// That `x` is the witness of an existential of its successor `y`.
    fn plan_return(
        &mut self,
        plan: &mut Plan,
        Return { arrow, existential }: Return,
        [x, y]: [TermId; 2],
    ) -> Instantiated {
        let (program, saturation, own) = (self.program, self.saturation()?, self.restriction(existential)?.link);
        let (to, links) = saturation.arrow(arrow);
        // The earliest atom that will do was there in time, so the lemmas do not run in a circle.
        let functional = saturation.derived(to.target).find_map(|(atom, _)| match program.first_effect(atom) {
            Some(&Effect::AtMost(Restriction { n: 1, link, filler: Atom::TOP })) => {
                (links.contains(&link.inverse()) && program.is_below(own, link)).then_some((atom, link))
            }
            _ => None,
        });
        let (functional, back) = functional.ok_or(UNFOUNDED)?;
        self.plan_lemma(plan, Lemma::Target(arrow), [x, y])?;
        self.plan_lemma(plan, Lemma::Link(arrow, back.inverse()), [x, y])?;
        self.plan_only_neighbour(plan, to.target, [existential, functional], back, [y, x])
    }

    /// Adds candidate clauses for all from which the arrow's links, and perhaps its target, may have been derived.
    fn plan_arrow(&mut self, plan: &mut Plan, id: ArrowId, with_target: bool) -> Instantiated {
        let (program, saturation, pair) = (self.program, self.saturation()?, self.variables);
        let ((arrow, links), (atoms, extra_links)) = (saturation.arrow(id), saturation.known_to(id));
        let (own, mut is_shared) = (self.restriction(arrow.existential)?, false);
        if self.core(arrow.target) == self.concept(own.filler) && with_target {
            return Ok(());
        }
        for (_, why) in extra_links.filter(|(link, _)| links.contains(link)) {
            self.plan_lemma(plan, Lemma::Extra(why), pair)?;
            is_shared = true;
        }
        for &link in links {
            let Some(&functional) = program.links[link].functional.iter().find(|atom| atoms.contains(atom)) else {
                continue;
            };
            let is_below = |&&atom: &&Atom| program.existential(atom).is_some_and(|it| program.is_below(it.link, link));
            for &other in atoms.iter().filter(is_below).filter(|&&other| other != arrow.existential) {
                self.plan_only_neighbour(plan, arrow.source, [other, functional], link, pair)?;
                is_shared = true;
            }
        }
        for &link in links.iter().filter(|_| is_shared) {
            program.links[link]
                .implies
                .iter()
                .try_for_each(|&(_, origin)| self.instantiate_both_ways(&mut plan.candidates, origin, pair))?;
        }
        for &trigger in atoms.iter().filter(|_| with_target) {
            for rule in program.rules(trigger) {
                if let Effect::ForAll { link, filler } = rule.effect
                    && links.binary_search(&link).is_ok()
                {
                    if link != own.link && !is_shared {
                        self.plan_lemma(plan, Lemma::Link(id, link), pair)?;
                    }
                    self.plan_universal(
                        plan,
                        arrow.source,
                        link,
                        Universal { trigger, filler, origin: rule.origin },
                        pair,
                    )?;
                }
            }
        }
        Ok(())
    }
}
