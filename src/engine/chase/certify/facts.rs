//! The [`Replay`] of one chase, and its map from that chase's facts to literals of a certificate.
//!
//! A slot's Skolem term becomes the checker's term for that witness of the restriction, and the slot's tag becomes the
//! checker's *mark* of that witness. A `reuse` fact becomes `false`, so an inference from one is a tautology and needs
//! no step. `d(x, v)` becomes `∃d.{v}` at `x`, or `∃d.R` if `v` only represents a cell `R` of indistinguishable values.

use rustc_hash::FxHashMap;

use super::denotations::Certifier;
use crate::data::{DataRange, Literal};
use crate::engine::chase::fact::{self, Fact};
use crate::engine::chase::state::Chase;
use crate::engine::program::symbols::{Atom, AtomKind, ClauseId, DataRoleId, Element, Link, SlotId, ValueId};
use crate::engine::program::table::{Id, Table};
use crate::evidence::certificate::{ConceptId, Dictionary, Lit, Shape, StepId, Term, TermId};

/// What is true whatever was decided.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Settled {
    /// A literal of the root level.
    Lit(fact::Lit),
    Clause(ClauseId),
}

/// Writes steps for what one chase has derived.
pub struct Replay<'r, 'c, 'a> {
    pub certifier: &'r mut Certifier<'c, 'a>,
    pub(super) chase: &'r Chase<'r>,
    /// Whether a step was about a value that only represents its cell. Not all such inferences hold in every model.
    pub has_representatives: bool,
    /// What is trivial has no step.
    pub(super) settled: FxHashMap<Settled, Option<StepId>>,
    pub(super) inferences: FxHashMap<Vec<Lit>, StepId>,
    elements: Table<Element, Option<TermId>>,
    kinds: FxHashMap<ValueId, ConceptId>,
}

impl<'r, 'c, 'a> Replay<'r, 'c, 'a> {
    pub fn new(certifier: &'r mut Certifier<'c, 'a>, chase: &'r Chase<'r>) -> Self {
        let (settled, inferences, elements, kinds) = Default::default();
        Replay { certifier, chase, has_representatives: false, settled, inferences, elements, kinds }
    }

    pub(super) fn dictionary(&mut self) -> &mut Dictionary {
        self.certifier.dictionary()
    }

    pub(super) fn element(&mut self, x: Element) -> TermId {
        if let Some(&Some(known)) = self.elements.get(x) {
            return known;
        }
        let term = match (self.chase.graph[x].slot, self.chase.graph[x].between) {
            (Some(slot), _) => self.witness(slot),
            (_, Some((chain, from, to))) => self.between(chain, from, to),
            _ => self.certifier.first_element(x),
        };
        *self.elements.or_default(x).insert(term)
    }

    pub(super) fn witness(&mut self, slot: SlotId) -> TermId {
        let slot = self.chase.slots[slot];
        let (restriction, owner) = (self.certifier.concept(slot.existential), self.element(slot.owner));
        self.dictionary().term(Term::Witness { restriction, owner, ordinal: slot.ordinal.into() })
    }

    pub(super) fn between(&mut self, chain: Link, x: Element, z: Element) -> TermId {
        let between = Term::Between(self.certifier.role(chain), self.element(x), self.element(z));
        self.dictionary().term(between)
    }

    pub(super) fn concept(&mut self, atom: Atom) -> ConceptId {
        match atom.kind() {
            AtomKind::Compiled | AtomKind::Denial(_) => self.certifier.concept(atom),
            AtomKind::Context(context) => self.certifier.core(context),
            AtomKind::Tag(slot) => {
                let witness = self.witness(slot);
                self.dictionary().shape(Shape::Mark(witness))
            }
        }
    }

    /// The value alone or, if it only represents its cell, that cell.
    pub(super) fn kind(&mut self, value: ValueId) -> ConceptId {
        if let Some(&known) = self.kinds.get(&value) {
            return known;
        }
        let (cells, position) = (&self.chase.program.problem.values.cells, value.index());
        let only = |values: Vec<_>| DataRange::OneOf(values.into_iter().cloned().map(Literal::of).collect());
        let range = match cells.cells.get(cells.cells.partition_point(|cell| cell.representatives.end <= position)) {
            // Where built-ins tell values apart, each is only itself.
            Some(cell) if !cell.is_exhausted && !self.chase.program.problem.values.are_calculated => {
                self.has_representatives = true;
                let family = cell.membership.first().and_then(|&i| cells.atoms[i].family());
                let matters = |(_, atom): &(usize, &DataRange)| {
                    atom.family().is_some_and(|own| family.is_none_or(|it| it == own))
                };
                let signed = |(i, atom): (usize, &DataRange)| {
                    if cell.membership.contains(&i) { atom.clone() } else { atom.clone().complement() }
                };
                let alike = cells
                    .mentioned()
                    .iter()
                    .filter(|it| it.family().is_some() && cells.membership(it) == cell.membership);
                let atoms = cells.atoms.iter().enumerate().filter(matters).map(signed);
                DataRange::And(atoms.chain([only(alike.collect()).complement()]).collect())
            }
            _ => only(vec![self.chase.computed.value(value, self.chase.program)]),
        };
        let kind = self.dictionary().range(&range);
        *self.kinds.entry(value).or_insert(kind)
    }

    /// `∃role.kind`.
    pub(super) fn having(&mut self, role: DataRoleId, value: ValueId) -> ConceptId {
        let (role, kind) = (self.certifier.data_role(role), self.kind(value));
        self.dictionary().at_least(1, role, kind)
    }

    pub(super) fn fact(&mut self, fact: Fact) -> Lit {
        let (concept, x) = match fact {
            Fact::Has(x, atom) => (self.concept(atom), x),
            Fact::Value(role, x, value) => (self.having(role, value), x),
            Fact::Same(x, y) => return Lit::same(self.element(x), self.element(y)),
            Fact::Reuse(..) => return Lit::FALSE,
            Fact::Edge(link, x, y) => {
                let (x, y) = (self.element(x), self.element(y));
                return self.certifier.edge(link, x, y);
            }
        };
        let x = self.element(x);
        self.dictionary().has(concept, x)
    }

    pub(super) fn lit(&mut self, lit: fact::Lit) -> Lit {
        self.fact(self.chase.trail[lit].fact).signed(lit.is_positive())
    }
}
