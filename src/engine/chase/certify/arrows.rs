//! Justifying what the saturation has derived along an arrow: of any `x` in its source, and any neighbour `y` that meets
//! its existential.

use super::denotations::{Certifier, Lemma};
use super::instantiation::Instantiated;
use super::lemmas::{Deferred, Plan, UNFOUNDED};
use crate::engine::program::symbols::{Atom, AtomKind, ContextId, Link};
use crate::engine::saturation::{ArrowId, Passed, Pigeonhole, Return, ReturnId};
use crate::evidence::certificate::{Rejection, Shape, Term, TermId};
use crate::ontology::pairs;

impl Certifier<'_, '_> {
    /// That `x`, which is in the context, is in the source of the arrow and has its existential.
    fn plan_source(&mut self, plan: &mut Plan, context: ContextId, arrow: ArrowId) -> Instantiated {
        let (arrow, x) = (&self.saturation()?.arrows[arrow], self.variables[0]);
        if arrow.source != context {
            self.plan_lemma(plan, Lemma::Inherits(context, arrow.source), [x, x])?;
        }
        self.plan_atom(plan, arrow.source, arrow.existential, x)
    }

    /// The witness that `x`, which is in the context, has for the arrow's existential.
    pub(super) fn plan_witness(
        &mut self,
        plan: &mut Plan,
        context: ContextId,
        arrow: ArrowId,
    ) -> Result<TermId, Rejection> {
        self.plan_source(plan, context, arrow)?;
        let (restriction, x) = (self.concept(self.saturation()?.arrows[arrow].existential), self.variables[0]);
        Ok(plan.candidates.some_witness(self.dictionary(), restriction, x))
    }

    /// That `y` has the core of the arrow's child, whose context this gives.
    pub(super) fn plan_target(
        &mut self,
        plan: &mut Plan,
        id: ArrowId,
        pair: [TermId; 2],
    ) -> Result<ContextId, Rejection> {
        let saturation = self.saturation()?;
        let arrow = &saturation.arrows[id];
        match arrow.refinement {
            Some(_) => self.plan_lemma(plan, Lemma::Target(id), pair)?,
            None => self.plan_plain(plan, arrow.existential, pair)?,
        }
        Ok(saturation.children[arrow.child].context)
    }

    fn plan_plain(&mut self, plan: &mut Plan, existential: Atom, pair: [TermId; 2]) -> Instantiated {
        let saturation = self.saturation()?;
        let has_ranges =
            !saturation.links(saturation.known_plain_child(existential).ok_or(UNFOUNDED)?).ranges.is_empty();
        if has_ranges { self.plan_lemma(plan, Lemma::Plain(existential), pair) } else { Ok(()) }
    }

    /// That `y` is reached along this link of the arrow.
    fn plan_link(&mut self, plan: &mut Plan, id: ArrowId, link: Link, pair: [TermId; 2]) -> Instantiated {
        match self.restriction(self.saturation()?.arrows[id].existential)?.link {
            own if own == link => Ok(()),
            own if self.program.is_below(own, link) => self.plan_lemma(plan, Lemma::Inclusion(own, link), pair),
            _ => self.plan_lemma(plan, Lemma::Link(id, link), pair),
        }
    }

    /// That the source of the arrow has the filler, since its witness has the trigger.
    pub(super) fn plan_back(&mut self, plan: &mut Plan, id: ArrowId, trigger: Atom, filler: Atom) -> Instantiated {
        let (saturation, x) = (self.saturation()?, self.variables[0]);
        let (arrow, links) = (&saturation.arrows[id], saturation.links(saturation.arrows[id].child));
        let y = self.plan_witness(plan, arrow.source, id)?;
        let (link, rule) = self.universal(trigger, filler, |link| links.has(link.inverse()))?;
        self.plan_link(plan, id, link.inverse(), [x, y])?;
        let child = self.plan_target(plan, id, [x, y])?;
        self.plan_universal(plan, link, rule, [y, x]);
        self.plan_atom(plan, child, trigger, y)
    }

    /// That `y` gets the atom, if `x` has the trigger.
    fn plan_passed(&mut self, plan: &mut Plan, Passed { link, trigger, atom }: Passed) -> Instantiated {
        let [x, y] = self.variables;
        let (link, trigger, filler, pair) = match (trigger.kind(), atom.kind()) {
            (AtomKind::Denial(filler), AtomKind::Denial(trigger)) => (link.inverse(), trigger, filler, [y, x]),
            _ => (link, trigger, atom, [x, y]),
        };
        let (_, rule) = self.universal(trigger, filler, |other| other == link)?;
        self.plan_universal(plan, link, rule, pair);
        Ok(())
    }

    pub(super) fn plan_ranges(&mut self, plan: &mut Plan, existential: Atom) -> Instantiated {
        let (saturation, own) = (self.saturation()?, self.restriction(existential)?.link);
        for &range in &saturation.links(saturation.known_plain_child(existential).ok_or(UNFOUNDED)?).ranges {
            if range.link != own {
                self.plan_lemma(plan, Lemma::Inclusion(own, range.link), self.variables)?;
            }
            self.plan_passed(plan, range)?;
        }
        Ok(())
    }

    /// Plans for all from which the links of an arrow, and perhaps the core of its child, were worked out.
    pub(super) fn plan_refinement(&mut self, plan: &mut Plan, id: ArrowId, with_core: bool) -> Instantiated {
        let (program, saturation, pair) = (self.program, self.saturation()?, self.variables);
        let arrow = &saturation.arrows[id];
        let refinement = arrow.refinement.as_ref().ok_or(UNFOUNDED)?;
        for &met in &refinement.returns {
            let source = saturation.arrows[saturation.returns[met].arrow].source;
            if source != arrow.source {
                self.plan_lemma(plan, Lemma::Inherits(arrow.source, source), pair)?;
            }
            self.plan_lemma(plan, Lemma::Return(met), pair)?;
        }
        for &(other, functional) in &refinement.shared {
            self.plan_only_neighbour(plan, arrow.source, [other, functional], pair)?;
        }
        let is_shared = !refinement.returns.is_empty() || !refinement.shared.is_empty();
        for &link in saturation.links(arrow.child).all.iter().filter(|_| is_shared) {
            for &(_, origin) in &program.links[link].implies {
                self.instantiate_both_ways(&mut plan.candidates, origin, pair)?;
            }
        }
        if with_core {
            self.plan_plain(plan, arrow.existential, pair)?;
            for &passed in &refinement.passed {
                if !is_shared {
                    self.plan_link(plan, id, passed.link, pair)?;
                }
                self.plan_atom(plan, arrow.source, passed.trigger, pair[0])?;
                self.plan_passed(plan, passed)?;
            }
        }
        Ok(())
    }

    /// That `y` meets the existential of `x`, which by the atom `functional` has no other neighbour along that one's link.
    fn plan_only_neighbour(
        &mut self,
        plan: &mut Plan,
        context: ContextId,
        [existential, functional]: [Atom; 2],
        [x, y]: [TermId; 2],
    ) -> Instantiated {
        [existential, functional].into_iter().try_for_each(|atom| self.plan_atom(plan, context, atom, x))?;
        let (link, restriction) =
            (self.program.at_most(functional).ok_or(UNFOUNDED)?.link, self.restriction(existential)?);
        let denials = [!self.has(existential, x), !self.has(functional, x), !self.edge(link, x, y)];
        for conclusion in [self.edge(restriction.link, x, y), self.has(restriction.filler, y)] {
            plan.defer([&denials[..], &[conclusion]].concat(), Deferred::OnlyNeighbour(existential, link), [x, y]);
        }
        Ok(())
    }

    /// That `x` is the witness of an existential of its successor `y`.
    pub(super) fn plan_return(&mut self, plan: &mut Plan, id: ReturnId, [x, y]: [TermId; 2]) -> Instantiated {
        let Return { arrow, existential, functional } = self.saturation()?.returns[id];
        let child = self.plan_target(plan, arrow, [x, y])?;
        self.plan_link(plan, arrow, self.program.at_most(functional).ok_or(UNFOUNDED)?.link.inverse(), [x, y])?;
        self.plan_only_neighbour(plan, child, [existential, functional], [y, x])
    }

    /// Witnesses of one arrow differ by their marks, and those of two since no element has both cores.
    pub(super) fn plan_pigeonhole(
        &mut self,
        plan: &mut Plan,
        context: ContextId,
        pigeonhole: &Pigeonhole,
    ) -> Instantiated {
        let (saturation, owner) = (self.saturation()?, self.variables[0]);
        let at_most = self.program.at_most(pigeonhole.at_most).ok_or(UNFOUNDED)?;
        let mut witnesses = Vec::new();
        for (i, &id) in pigeonhole.arrows.iter().enumerate() {
            let existential = saturation.arrows[id].existential;
            self.plan_source(plan, context, id)?;
            for ordinal in 0..self.restriction(existential)?.n.min(at_most.n + 1 - witnesses.len() as u64) {
                let restriction = self.concept(existential);
                let y = self.dictionary().term(Term::Witness { restriction, owner, ordinal });
                plan.candidates.witness(self.dictionary(), y);
                self.plan_link(plan, id, at_most.link, [owner, y])?;
                let child = self.plan_target(plan, id, [owner, y])?;
                self.plan_atom(plan, child, at_most.filler, y)?;
                witnesses.push((i, y, child));
            }
        }
        let numbers = Vec::from_iter(0..pigeonhole.arrows.len());
        for (&(i, y, _), &(j, z, child)) in pairs(&witnesses) {
            if let Some((_, &merged)) = pairs(&numbers).zip(&pigeonhole.merged).find(|(pair, _)| *pair == (&i, &j)) {
                let core = self.core(child);
                plan.candidates.transfer(self.dictionary(), core, [z, y]);
                self.plan_lemma(plan, Lemma::Label(merged, None), [y, y])?;
            } else {
                let marks = [y, z].map(|witness| self.dictionary().shape(Shape::Mark(witness)));
                plan.candidates.transfer(self.dictionary(), marks[0], [y, z]);
                plan.candidates.siblings(self.dictionary(), marks, z);
            }
        }
        self.plan_atom(plan, context, pigeonhole.at_most, owner)?;
        let (too_many, witnesses) =
            (!self.concept(pigeonhole.at_most), Vec::from_iter(witnesses.iter().map(|it| it.1)));
        plan.candidates.at_least(self.dictionary(), too_many, owner, &witnesses);
        Ok(())
    }
}
