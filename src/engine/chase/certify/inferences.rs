//! Justifying one inference of the chase as a step of the certificate. The inference's origin and the kinds of its
//! facts determine which rule made it, and so which file supplies its candidate clauses.

use super::candidates::Candidates;
use super::denotations::Lemma;
use super::derivation::tidy;
use super::facts::Replay;
use super::instantiation::Instantiated;
use crate::engine::chase::fact::Fact;
use crate::engine::chase::learning::clauses::Inference;
use crate::engine::program::symbols::{Atom, AtomKind, Element};
use crate::engine::program::{Denotation, Effect, Origin, Universal};
use crate::evidence::certificate::{Lit, Rejection, StepId};

impl Replay<'_, '_, '_> {
    /// The step that says what the inference does, which is not by a learned clause. `None` if that is trivial.
    pub(super) fn inference(
        &mut self,
        Inference { conclusion, causes, origin }: Inference,
    ) -> Result<Option<StepId>, Rejection> {
        let lits = causes.iter().map(|&cause| !cause).chain(conclusion);
        let Some(mut clause) = tidy(lits.clone().map(|lit| self.lit(lit)).collect()) else { return Ok(None) };
        if let Some(&known) = self.inferences.get(&clause) {
            return Ok(Some(known));
        }
        let (key, trail, mut candidates) = (clause.clone(), &self.chase.trail, Candidates::default());
        let facts = |is_positive| {
            Vec::from_iter(lits.clone().filter(|lit| lit.is_positive() == is_positive).map(|lit| trail[lit].fact))
        };
        let (given, options) = (facts(false), facts(true));
        self.instantiate(&mut candidates, &given, &options, origin)?;
        // That an auxiliary individual is named is assumed too, and has no origin that says so.
        if self.certifier.is_assumed(origin) || self.is_naming(&options) || self.variables_of(origin).is_some() {
            clause.extend(&self.certifier.denials);
        }
        let step = self.certifier.derivation.derive(clause, candidates)?;
        Ok(Some(*self.inferences.entry(key).or_insert(step)))
    }

    fn is_naming(&self, options: &[Fact]) -> bool {
        let is_named =
            |atom| self.chase.program.atoms.get(atom).is_some_and(|atom| matches!(atom.denotation, Denotation::Named));
        matches!(*options, [Fact::Has(_, atom)] if is_named(atom))
    }

    /// Adds the candidate clauses that derive one of the options from the given facts.
    fn instantiate(
        &mut self,
        candidates: &mut Candidates,
        given: &[Fact],
        options: &[Fact],
        origin: Origin,
    ) -> Instantiated {
        let has_values = given.iter().chain(options).any(|fact| matches!(fact, Fact::Value(..)))
            || (origin == Origin::Definition
                && options.is_empty()
                && matches!(*given, [only] if self.is_about_values(only)));
        match (origin, given, options) {
            (Origin::Equality, &[other, Fact::Same(x, y)] | &[Fact::Same(x, y), other], &[moved]) => {
                candidates.substitution([self.element(x), self.element(y)], self.fact(other), self.fact(moved));
            }
            (Origin::Lemma(lemma), ..) => {
                let (step, elements) = &self.chase.lemmas[lemma];
                let terms = Vec::from_iter(elements.iter().map(|&(variable, x)| [variable, self.element(x)]));
                let step = self.certifier.derivation.instance(*step, &terms)?;
                candidates.step(&self.certifier.derivation.checker, step)?;
            }
            (Origin::Witness(slot), ..) => {
                let witness = self.witness(slot);
                candidates.witness(self.dictionary(), witness);
            }
            (Origin::Path, &[Fact::Edge(chain, x, z)], _) => {
                let between = self.between(chain, x, z);
                candidates.decomposition(self.dictionary(), between);
            }
            (Origin::AtMost, ..) => self.instantiate_equations(candidates, given),
            (Origin::Hierarchy(_), &[Fact::Has(x, existential), functional, Fact::Edge(_, y, z)], _) => {
                let Some((.., restriction)) = self.at_most(functional) else { return Ok(()) };
                let pair = [x, if restriction.link.is_inverse() { y } else { z }].map(|it| self.element(it));
                self.certifier.instantiate_only_neighbour(candidates, existential, restriction.link, pair)?;
            }
            _ if self.variables_of(origin).is_some() => self.instantiate_join(candidates, given, options, origin)?,
            _ if has_values => self.instantiate_values(candidates, given, options, origin)?,
            (_, [Fact::Has(..), Fact::Edge(..), _, _, ..], []) => {
                self.instantiate_pigeonhole(candidates, given, origin)?
            }
            (Origin::Data, ..) => self.instantiate_datatype_map(candidates, given, options)?,
            (
                _,
                &[Fact::Has(x, trigger), Fact::Edge(role, from, to)]
                | &[Fact::Edge(role, from, to), Fact::Has(x, trigger)],
                &[Fact::Has(y, filler)],
            ) => {
                let is_rule = |link| {
                    let mut rules = self.chase.program.rules(trigger).iter();
                    rules.any(|rule| {
                        rule.origin == origin
                            && matches!(rule.effect, Effect::ForAll { link: l, filler: f } if (l, f) == (link, filler))
                    })
                };
                let link = if (from, to) == (x, y) && is_rule(role) { role } else { role.inverse() };
                let pair = [x, y].map(|it| self.element(it));
                self.certifier.instantiate_universal(candidates, link, Universal { trigger, filler, origin }, pair)?;
            }
            (_, [Fact::Edge(..), ..], _) => self.instantiate_edges(candidates, given, options, origin)?,
            (_, &[Fact::Has(x, _), ..], _) => self.instantiate_at(candidates, x, given, options, origin)?,
            _ => {}
        }
        Ok(())
    }

    /// For an inclusion, a disjointness or a composition of roles.
    fn instantiate_edges(
        &mut self,
        candidates: &mut Candidates,
        given: &[Fact],
        options: &[Fact],
        origin: Origin,
    ) -> Instantiated {
        let Some(&Fact::Edge(_, x, z)) = options.first().or(given.first()) else { return Ok(()) };
        let views = |fact| {
            if let Fact::Edge(link, x, y) = fact { vec![(link, x, y), (link.inverse(), y, x)] } else { Vec::new() }
        };
        if let (&[first, second], [_]) = (given, options) {
            for ((r, from, y), (s, other, to)) in
                views(first).into_iter().flat_map(|r| views(second).into_iter().map(move |s| (r, s)))
            {
                if y == other && [(x, z), (z, x)].contains(&(from, to)) {
                    let (roles, terms) =
                        ([r, s].map(|link| self.certifier.role(link)), [from, y, to].map(|it| self.element(it)));
                    candidates.compositions(self.dictionary(), roles, terms);
                }
            }
        }
        let pair = [x, z].map(|it| self.element(it));
        self.certifier.instantiate_both_ways(candidates, origin, pair)
    }

    /// For an inference about the atoms of one element.
    fn instantiate_at(
        &mut self,
        candidates: &mut Candidates,
        x: Element,
        given: &[Fact],
        options: &[Fact],
        origin: Origin,
    ) -> Instantiated {
        let atom = |fact: &Fact| if let Fact::Has(_, atom) = *fact { Some(atom) } else { None };
        let (atoms, x): (Vec<Atom>, _) = (given.iter().filter_map(atom).collect(), self.element(x));
        match (atoms[0].kind(), atoms.last().map(|atom| atom.kind())) {
            (AtomKind::Context(context), _) => {
                let step = self.certifier.lemma_at(Lemma::Label(context, options.first().and_then(atom)), [x, x])?;
                candidates.step(&self.certifier.derivation.checker, step)?;
            }
            (AtomKind::Tag(first), Some(AtomKind::Tag(second))) => {
                let marks = [first, second].map(|slot| self.concept(Atom::tag(slot)));
                candidates.siblings(self.dictionary(), marks, x);
            }
            _ if self.is_naming(options) => {
                let Some(individual) = self.chase.program.individual(atoms[0]) else { return Ok(()) };
                let (individual, named) =
                    (self.element(individual), options.first().and_then(atom).unwrap_or(Atom::TOP));
                self.instantiate_named(candidates, individual);
                let (before, after): (Lit, Lit) = (self.certifier.has(named, individual), self.certifier.has(named, x));
                candidates.substitution([individual, x], before, after);
            }
            _ => self.certifier.instantiate_origin(candidates, origin, &[x], &atoms)?,
        }
        Ok(())
    }
}
