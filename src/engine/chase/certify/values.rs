//! Justifying the inferences about data values: the candidate clauses by which a value is in a range, a range is empty,
//! or an element has too few or too many values.
//!
//! A value that only represents its cell `R` is Skolemised, as the witness of `∃d.R`. An inference that needs two such
//! values to be equal, or to differ, may have no step. The refutation then has to be found again by an exact program,
//! in which values are elements.

use rustc_hash::FxHashSet;

use super::candidates::Candidates;
use super::facts::Replay;
use super::instantiation::Instantiated;
use crate::data::{DataRange, Datatype};
use crate::engine::chase::fact::Fact;
use crate::engine::program::symbols::{Atom, AxiomId, Element};
use crate::engine::program::table::Id;
use crate::engine::program::{Effect, Origin};
use crate::evidence::certificate::Argument::{self, Concept, Premise, Term as At};
use crate::evidence::certificate::{ConceptId, Rejection, Rule, Shape, Term, TermId};
use crate::ontology::{Axiom, pairs};

/// A term for a value, and all that is known of it.
pub type Held = (TermId, ConceptId);

impl Replay<'_, '_, '_> {
    /// The definitions that these ranges use, as the first arguments of a step.
    fn definitions(&mut self, ranges: &[ConceptId]) -> Result<Vec<Argument>, Rejection> {
        let (problem, mut cited) = (self.chase.program.problem, Vec::new());
        let (mut open, mut seen) = (ranges.to_vec(), FxHashSet::default());
        while let Some(range) = open.pop() {
            match &self.certifier.derivation.checker.dictionary[range] {
                _ if !seen.insert(range.positive()) => {}
                Shape::And(parts) => open.extend(parts),
                Shape::Range(DataRange::Datatype(Datatype::Other(datatype))) => {
                    let Some(definition) = problem.values.definitions.get(datatype) else { continue };
                    let defines =
                        |axiom: &&Axiom| matches!(axiom, Axiom::DatatypeDefinition(other, _) if other == datatype);
                    let Some(position) = problem.axioms.iter().position(defines) else { continue };
                    cited.extend(self.certifier.premise(Origin::Axiom(AxiomId::new(position)))?.map(Premise));
                    open.push(self.dictionary().range(definition));
                }
                _ => {}
            }
        }
        Ok(cited)
    }

    /// That no value is in all these ranges.
    fn instantiate_emptiness(&mut self, candidates: &mut Candidates, v: TermId, ranges: &[ConceptId]) -> Instantiated {
        let arguments = self.definitions(ranges)?.into_iter().chain([At(v)]).chain(ranges.iter().copied().map(Concept));
        let clause = ranges.iter().map(|&range| self.certifier.derivation.checker.dictionary.has(!range, v)).collect();
        candidates.rule(Rule::Emptiness, arguments.collect(), clause);
        Ok(())
    }

    /// That a literal, or the witness of a cell, is in the range.
    pub(super) fn instantiate_in_range(
        &mut self,
        candidates: &mut Candidates,
        v: TermId,
        range: ConceptId,
    ) -> Instantiated {
        if let Term::Witness { restriction, .. } = self.dictionary()[v] {
            let cell = self.dictionary().restriction(restriction).map_or(ConceptId::TOP, |(.., cell)| cell);
            return self.instantiate_emptiness(candidates, v, &[cell, !range]);
        }
        let arguments = [self.definitions(&[range])?, vec![Concept(range), At(v)]].concat();
        candidates.rule(Rule::Membership, arguments, vec![self.dictionary().has(range, v)]);
        Ok(())
    }

    /// The value that a fact says an element has.
    pub(super) fn held(&mut self, candidates: &mut Candidates, fact: Fact) -> Option<Held> {
        let Fact::Value(role, x, value) = fact else { return None };
        let (kind, having, x) = (self.kind(value), self.having(role, value), self.element(x));
        Some((
            self.dictionary().member(kind).unwrap_or_else(|| candidates.some_witness(self.dictionary(), having, x)),
            kind,
        ))
    }

    /// That the value makes the fact true, which says that an element has one of some kind or range.
    pub(super) fn instantiate_having(&mut self, candidates: &mut Candidates, fact: Fact, v: TermId) -> Instantiated {
        let (restriction, x) = match fact {
            Fact::Value(role, x, value) => (self.having(role, value), self.element(x)),
            Fact::Has(x, atom) => (self.concept(atom), self.element(x)),
            _ => return Ok(()),
        };
        candidates.at_least(self.dictionary(), restriction, x, &[v]);
        match (fact, self.dictionary().restriction(restriction)) {
            (Fact::Has(..), Some((.., range))) => self.instantiate_in_range(candidates, v, range),
            _ => Ok(()),
        }
    }

    pub(super) fn instantiate_values(
        &mut self,
        candidates: &mut Candidates,
        given: &[Fact],
        options: &[Fact],
        origin: Origin,
    ) -> Instantiated {
        let held: Vec<Held> = given.iter().filter_map(|&fact| self.held(candidates, fact)).collect();
        match (given, &held[..]) {
            (&[Fact::Has(x, atom), ..], []) => self.instantiate_scarcity(candidates, x, atom, options),
            (&[Fact::Has(x, atom), ..], _) => self.instantiate_too_many(candidates, x, atom, &held),
            (&[Fact::Value(_, x, _), ..], &[(v, _), ..]) => {
                let x = self.element(x);
                self.certifier.instantiate_origin(candidates, origin, &[x, v], &[])?;
                options.iter().try_for_each(|&fact| self.instantiate_having(candidates, fact, v))
            }
            _ => Ok(()),
        }
    }

    /// Whether the fact is a value, or says how many values there are.
    pub(super) fn is_about_values(&self, fact: Fact) -> bool {
        match fact {
            Fact::Has(_, atom) => matches!(self.chase.program.first_effect(atom), Some(Effect::ValuesAtLeast(_))),
            other => matches!(other, Fact::Value(..)),
        }
    }

    fn instantiate_scarcity(
        &mut self,
        candidates: &mut Candidates,
        x: Element,
        atom: Atom,
        options: &[Fact],
    ) -> Instantiated {
        let (restriction, x) = (self.concept(atom), self.element(x));
        let mut clause = vec![self.dictionary().has(!restriction, x)];
        let (mut kinds, mut seen) = (Vec::new(), FxHashSet::default());
        for &option in options {
            if let Fact::Value(.., value) = option
                && seen.insert(self.kind(value))
            {
                kinds.push(self.kind(value));
                clause.push(self.fact(option));
            }
        }
        let filler = Vec::from_iter(self.dictionary().restriction(restriction).map(|(.., filler)| filler));
        let arguments = self.definitions(&filler)?.into_iter().chain([Concept(restriction), At(x)]);
        candidates.rule(Rule::Scarcity, arguments.chain(kinds.into_iter().map(Concept)).collect(), clause);
        Ok(())
    }

    fn instantiate_too_many(
        &mut self,
        candidates: &mut Candidates,
        x: Element,
        atom: Atom,
        held: &[Held],
    ) -> Instantiated {
        let (too_many, x) = (!self.concept(atom), self.element(x));
        let Some((.., range)) = self.dictionary().restriction(too_many) else { return Ok(()) };
        if held.iter().collect::<FxHashSet<_>>().len() < held.len() {
            return Ok(());
        }
        held.iter().try_for_each(|&(v, _)| self.instantiate_in_range(candidates, v, range))?;
        if held.iter().all(|&(_, kind)| self.dictionary().member(kind).is_some()) {
            candidates.pigeonhole(self.dictionary(), None, (too_many, x), held);
            return Ok(());
        }
        candidates.at_least(self.dictionary(), too_many, x, &Vec::from_iter(held.iter().map(|&(v, _)| v)));
        pairs(held).try_for_each(|(&(v, kind), &(w, _))| {
            candidates.transfer(self.dictionary(), kind, [v, w]);
            self.instantiate_in_range(candidates, w, !kind)
        })
    }

    /// Where values are elements: that one of them cannot have the given atoms and lack all the options.
    pub(super) fn instantiate_datatype_map(
        &mut self,
        candidates: &mut Candidates,
        given: &[Fact],
        options: &[Fact],
    ) -> Instantiated {
        let Some(&Fact::Has(v, _)) = given.first() else { return Ok(()) };
        let mut concept =
            |fact: &Fact| if let Fact::Has(_, atom) = *fact { self.concept(atom) } else { ConceptId::TOP };
        let mut ranges: Vec<ConceptId> = given.iter().map(&mut concept).collect();
        ranges.extend(options.iter().map(|option| !concept(option)));
        let v = self.element(v);
        match (self.dictionary().member(ranges[0]), &ranges[1..]) {
            (Some(literal), &[other]) => {
                candidates.transfer(self.dictionary(), !other, [literal, v]);
                self.instantiate_in_range(candidates, literal, !other)
            }
            _ => self.instantiate_emptiness(candidates, v, &ranges),
        }
    }
}
