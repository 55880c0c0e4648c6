//! Justifying what the saturation has derived. That a context has an atom becomes a lemma about a variable:
//! whatever has the context's core has that atom. Each lemma is derived once, when it is first needed, so all
//! subsumptions of a classification share them.

use super::candidates::{Candidate, Candidates, Proof};
use super::denotations::{Certifier, Lemma};
use super::derivation::Derived;
use super::instantiation::Instantiated;
use crate::engine::program::symbols::{Atom, AtomKind, ContextId, Link};
use crate::engine::program::table::Id;
use crate::engine::program::{Denotation, Effect, Origin, Restriction, RuleId, Universal};
use crate::engine::saturation::{Core, Saturation, Why};
use crate::evidence::certificate::{Lit, Rejection, TermId};
use crate::ontology::{Axiom, Concept, Goal, Name};

/// Lemmas of the saturation that are derived one inside the other, each with some kilobytes of stack.
const MAX_LEMMA_DEPTH: usize = 200;

pub(super) const UNFOUNDED: Rejection = Rejection("the saturation has not derived this");

/// What is derived only if it turns out to be needed, of a pair of terms.
#[derive(Clone, Copy)]
pub(super) enum Deferred {
    Lemma(Lemma),
    Universal(Link, Universal),
    OnlyNeighbour(Atom, Link),
}

#[derive(Default)]
pub(super) struct Plan {
    pub candidates: Candidates,
    deferred: Vec<(Deferred, [TermId; 2])>,
}

impl Plan {
    pub fn defer(&mut self, clause: Vec<Lit>, what: Deferred, pair: [TermId; 2]) {
        self.candidates.0.push(Candidate { clause, proof: Proof::Deferred(self.deferred.len()) });
        self.deferred.push((what, pair));
    }
}

impl<'c> Certifier<'c, '_> {
    /// Establishes the claim that the class, or `⊤`, is below the other class, or `⊥`.
    pub fn establish_subsumption(&mut self, class: Option<Name>, above: Option<Name>) -> Result<(), Rejection> {
        let atom = |class: Name| self.program.concepts.get(&class).copied().unwrap_or(Atom::TOP);
        let claim =
            Axiom::SubClass(class.map_or(Concept::Top, Concept::Name), above.map_or(Concept::Bottom, Concept::Name));
        let (context, above) = (self.saturation()?.of_class(class).ok_or(UNFOUNDED)?, above.map(atom));
        // Most of a large hierarchy is axioms as they stand.
        for rule in self.program.rules(class.map_or(Atom::TOP, atom)) {
            if let (Effect::Implies(other), Origin::Axiom(axiom)) = (&rule.effect, rule.origin)
                && Some(*other) == above
                && *self.program.problem.axioms[axiom.index()] == claim
            {
                return self.derivation.state(Goal::Axiom(claim), self.position(axiom));
            }
        }
        let step = self.lemma(Lemma::Label(context, above))?;
        self.derivation.establish(claim, step)
    }

    pub(super) fn saturation(&self) -> Result<&'c Saturation<'c>, Rejection> {
        self.saturation.ok_or(UNFOUNDED)
    }

    /// The lemma about these terms.
    pub(super) fn lemma_at(&mut self, lemma: Lemma, [x, y]: [TermId; 2]) -> Derived {
        let (step, replacements) = (self.lemma(lemma)?, [[self.variables[0], x], [self.variables[1], y]]);
        let is_unary = matches!(lemma, Lemma::Label(..) | Lemma::Inherits(..));
        self.derivation.instance(step, &replacements[..if is_unary { 1 } else { 2 }])
    }

    pub(super) fn restriction(&self, existential: Atom) -> Result<Restriction, Rejection> {
        self.program.existential(existential).ok_or(UNFOUNDED)
    }

    fn statement(&mut self, lemma: Lemma, [x, y]: [TermId; 2]) -> Result<Vec<Lit>, Rejection> {
        let saturation = self.saturation()?;
        let (arrow, conclusion) = match lemma {
            Lemma::Label(context, atom) => {
                return Ok([!self.is_in(context, x)].into_iter().chain(atom.map(|atom| self.has(atom, x))).collect());
            }
            Lemma::Inherits(context, base) => return Ok(vec![!self.is_in(context, x), self.is_in(base, x)]),
            Lemma::Inclusion(link, above) => return Ok(vec![!self.edge(link, x, y), self.edge(above, x, y)]),
            Lemma::Plain(existential) => {
                let child = saturation.known_plain_child(existential).ok_or(UNFOUNDED)?;
                let Restriction { link, filler, .. } = self.restriction(existential)?;
                let conclusion = self.is_in(saturation.children[child].context, y);
                return Ok(vec![!self.edge(link, x, y), !self.has(filler, y), conclusion]);
            }
            Lemma::Target(arrow) => (arrow, self.is_in(saturation.children[saturation.arrows[arrow].child].context, y)),
            Lemma::Link(arrow, link) => (arrow, self.edge(link, x, y)),
            Lemma::Return(id) => {
                let met = saturation.returns[id];
                (met.arrow, self.edge(self.restriction(met.existential)?.link, y, x))
            }
        };
        let arrow = &saturation.arrows[arrow];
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
            Lemma::Label(context, None) => {
                let why = saturation.contexts[context].emptiness.ok_or(UNFOUNDED)?;
                self.plan_label(&mut plan, context, None, why)?;
            }
            Lemma::Label(context, Some(atom)) => match saturation.origin(context, atom).ok_or(UNFOUNDED)? {
                (owner, why) if owner == context => self.plan_label(&mut plan, context, Some(atom), why)?,
                _ => self.plan_atom(&mut plan, context, atom, pair[0])?,
            },
            Lemma::Inherits(context, ancestor) => self.plan_inheritance(&mut plan, context, ancestor)?,
            Lemma::Inclusion(link, above) => self.instantiate_hierarchy(&mut plan.candidates, [link, above], pair)?,
            Lemma::Plain(existential) => self.plan_ranges(&mut plan, existential)?,
            Lemma::Target(arrow) => self.plan_refinement(&mut plan, arrow, true)?,
            Lemma::Link(arrow, _) => self.plan_refinement(&mut plan, arrow, false)?,
            Lemma::Return(id) => self.plan_return(&mut plan, id, pair)?,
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

    pub(super) fn plan_lemma(&mut self, plan: &mut Plan, lemma: Lemma, pair: [TermId; 2]) -> Instantiated {
        plan.defer(self.statement(lemma, pair)?, Deferred::Lemma(lemma), pair);
        Ok(())
    }

    /// That `x` has the atom, if it has the core of the context.
    pub(super) fn plan_atom(&mut self, plan: &mut Plan, context: ContextId, atom: Atom, x: TermId) -> Instantiated {
        if atom == Atom::TOP || self.concept(atom) == self.core(context) {
            return Ok(());
        }
        let (owner, _) = self.saturation()?.origin(context, atom).ok_or(UNFOUNDED)?;
        if owner != context && owner != Saturation::top() {
            self.plan_lemma(plan, Lemma::Inherits(context, owner), [x, x])?;
        }
        if self.concept(atom) == self.core(owner) {
            return Ok(());
        }
        self.plan_lemma(plan, Lemma::Label(owner, Some(atom)), [x, x])
    }

    /// The core of an extension is a conjunction with that of its base, and any other base is told.
    fn plan_inheritance(&mut self, plan: &mut Plan, id: ContextId, ancestor: ContextId) -> Instantiated {
        let (saturation, x) = (self.saturation()?, self.variables[0]);
        let base = saturation.contexts[id].base.ok_or(UNFOUNDED)?;
        if base != ancestor {
            self.plan_lemma(plan, Lemma::Inherits(id, base), [x, x])?;
            return self.plan_lemma(plan, Lemma::Inherits(base, ancestor), [x, x]);
        }
        let (&Core::Atom(own), &Core::Atom(above)) = (&saturation.contexts[id].core, &saturation.contexts[base].core)
        else {
            return Ok(());
        };
        let told =
            self.program.rules(own).iter().find(|rule| matches!(rule.effect, Effect::Implies(it) if it == above));
        told.into_iter().try_for_each(|rule| self.instantiate_origin(&mut plan.candidates, rule.origin, &[x], &[own]))
    }

    /// Plans for an atom that the context has derived itself or, without one, for its being empty.
    fn plan_label(&mut self, plan: &mut Plan, context: ContextId, atom: Option<Atom>, why: Why) -> Instantiated {
        let (program, saturation, x) = (self.program, self.saturation()?, self.variables[0]);
        match (why, atom) {
            (Why::Core, _) => Ok(()),
            (Why::Inherited, _) => {
                let base = saturation.contexts[context].base.ok_or(UNFOUNDED)?;
                self.plan_lemma(plan, Lemma::Inherits(context, base), [x, x])?;
                self.plan_lemma(plan, Lemma::Label(base, None), [x, x])
            }
            (Why::Both, Some(both)) => {
                let Denotation::Both(a, b) = program.atoms[both].denotation else { return Err(UNFOUNDED) };
                [a, b].into_iter().try_for_each(|part| self.plan_atom(plan, context, part, x))
            }
            (Why::Rule(rule), _) => self.plan_rule(plan, context, rule, atom),
            (Why::Disjoint(a, b), _) => {
                [a, b].into_iter().try_for_each(|member| self.plan_atom(plan, context, member, x))?;
                let is_shared = |effect: &Effect| matches!(*effect, Effect::Exclusive(own) if program.groups(b).any(|it| it == own));
                let rule = program.rules(a).iter().find(|rule| is_shared(&rule.effect)).ok_or(UNFOUNDED)?;
                self.instantiate_origin(&mut plan.candidates, rule.origin, &[x], &[a, b])
            }
            (Why::Contradiction(held), _) => {
                [held, Atom::denial(held)].into_iter().try_for_each(|it| self.plan_atom(plan, context, it, x))
            }
            (Why::Back(arrow, trigger), Some(filler)) => self.plan_back(plan, arrow, trigger, filler),
            (Why::Loop(own, trigger), Some(atom)) => {
                let link = program.loop_of(own).ok_or(UNFOUNDED)?;
                let is_along = |other: Link| program.feeds(link, other);
                self.plan_atom(plan, context, own, x)?;
                let above = match program.loop_of(atom).filter(|_| own == trigger) {
                    Some(above) if is_along(above) => above,
                    _ => {
                        let (above, rule) = self.universal(trigger, atom, is_along)?;
                        self.plan_atom(plan, context, trigger, x)?;
                        self.plan_universal(plan, above, rule, [x, x]);
                        above
                    }
                };
                let above = if program.is_below(link, above) { above } else { above.inverse() };
                self.instantiate_hierarchy(&mut plan.candidates, [link, above], [x, x])
            }
            (Why::Return(id), _) => self
                .plan_witness(plan, context, saturation.returns[id].arrow)
                .and_then(|y| self.plan_return(plan, id, [x, y])),
            (Why::EmptyChild(arrow), _) => {
                let y = self.plan_witness(plan, context, arrow)?;
                let child = self.plan_target(plan, arrow, [x, y])?;
                self.plan_lemma(plan, Lemma::Label(child, None), [y, y])
            }
            (Why::Refuted(extension), _) => self.plan_lemma(plan, Lemma::Label(extension, None), [x, x]),
            (Why::Pigeonhole(id), _) => self.plan_pigeonhole(plan, context, &saturation.pigeonholes[id]),
            (Why::Both | Why::Back(..) | Why::Loop(..), None) => Err(UNFOUNDED),
        }
    }

    fn plan_rule(&mut self, plan: &mut Plan, context: ContextId, id: RuleId, derived: Option<Atom>) -> Instantiated {
        let (rule, x) = (self.program.rule(id), self.variables[0]);
        self.plan_atom(plan, context, id.trigger, x)?;
        if let Effect::Choice(options) = &rule.effect {
            for &option in options.iter().filter(|&&option| Some(option) != derived) {
                self.plan_atom(plan, context, Atom::denial(option), x)?;
            }
        }
        self.instantiate_origin(&mut plan.candidates, rule.origin, &[x], &[id.trigger])
    }

    /// The rule by which the trigger passes the filler along such a link.
    pub(super) fn universal(
        &self,
        trigger: Atom,
        filler: Atom,
        is_along: impl Fn(Link) -> bool,
    ) -> Result<(Link, Universal), Rejection> {
        debug_assert!(trigger.kind() == AtomKind::Compiled);
        let mut all = self.program.atoms[trigger].universals.iter().copied();
        all.find(|&(link, rule)| rule.filler == filler && is_along(link)).ok_or(UNFOUNDED)
    }

    pub(super) fn plan_universal(&mut self, plan: &mut Plan, link: Link, rule: Universal, [x, y]: [TermId; 2]) {
        let clause = vec![!self.has(rule.trigger, x), !self.edge(link, x, y), self.has(rule.filler, y)];
        plan.defer(clause, Deferred::Universal(link, rule), [x, y]);
    }
}
