//! Justifying an application of the at-most rule: the candidate clauses by which, of n + 1 neighbours that `≤n r.C`
//! counts, two are equal, or by which pairwise disjoint neighbours clash (the pigeonhole principle). The causes are in
//! the order that `rules::at_most` gives them.

use super::candidates::Candidates;
use super::facts::Replay;
use super::instantiation::Instantiated;
use crate::engine::chase::fact::Fact;
use crate::engine::program::symbols::{Atom, Element};
use crate::engine::program::{Effect, Origin, Restriction};
use crate::evidence::certificate::{Argument, Formula};

impl Replay<'_, '_, '_> {
    /// The element and the atom, if the fact says that an at-most restriction holds.
    pub(super) fn at_most(&self, fact: Fact) -> Option<(Element, Atom, Restriction)> {
        let Fact::Has(x, atom) = fact else { return None };
        let &Effect::AtMost(restriction) = self.chase.program.first_effect(atom)? else { return None };
        Some((x, atom, restriction))
    }

    /// The causes are an edge and a filler for each neighbour, the restriction, and pairs of tags.
    pub(super) fn instantiate_equations(&mut self, candidates: &mut Candidates, given: &[Fact]) {
        let count = given.chunks(2).take_while(|pair| matches!(pair[0], Fact::Edge(..))).count();
        let Some((x, atom, _)) = given.get(2 * count).and_then(|&fact| self.at_most(fact)) else { return };
        let subject = |pair: &[Fact]| if let [_, Fact::Has(y, _)] = *pair { Some(self.element(y)) } else { None };
        let neighbours: Vec<_> = given[..2 * count].chunks(2).filter_map(subject).collect();
        let (x, too_many) = (self.element(x), !self.concept(atom));
        candidates.at_least(self.dictionary(), too_many, x, &neighbours);
        for pair in given[2 * count + 1..].chunks(2) {
            if let [Fact::Has(y, first), Fact::Has(z, second)] = *pair {
                let (terms, marks) = ([y, z].map(|it| self.element(it)), [first, second].map(|tag| self.concept(tag)));
                candidates.transfer(self.dictionary(), marks[0], terms);
                candidates.siblings(self.dictionary(), marks, terms[1]);
            }
        }
    }

    /// The causes are an atom of the group, an edge and a filler for each neighbour, and then the restriction.
    pub(super) fn instantiate_pigeonhole(
        &mut self,
        candidates: &mut Candidates,
        given: &[Fact],
        origin: Origin,
    ) -> Instantiated {
        let Some((x, atom, _)) = given.last().and_then(|&fact| self.at_most(fact)) else { return Ok(()) };
        let (premise, mut operands) = (self.certifier.premise(origin)?, rustc_hash::FxHashMap::default());
        if let Some((premise, atoms)) = premise.zip(self.chase.program.operands.get(&origin)) {
            operands
                .extend(atoms.iter().zip(self.certifier.derivation.checker.meaning(premise)?.apart.iter().copied()));
        }
        let marked = |triple: &[Fact]| {
            let Fact::Has(y, atom) = triple[0] else { return None };
            let mark =
                if let Some(&Formula::Has(operand, _)) = operands.get(&atom) { operand } else { self.concept(atom) };
            Some((self.element(y), mark))
        };
        let marked: Vec<_> = given.chunks_exact(3).filter_map(marked).collect();
        let too_many = (!self.concept(atom), self.element(x));
        candidates.pigeonhole(self.dictionary(), premise.map(Argument::Premise), too_many, &marked);
        Ok(())
    }
}
