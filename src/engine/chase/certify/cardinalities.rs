//! An element's cardinality constraints: its number restrictions, label and edges, as literals of a certificate.
//! `engine::arithmetic` reads them off a chase that has left large numbers uncounted. If they cannot all hold it hands
//! back a lemma, which the chase learns as a conflict.
//!
//! The element is `variable 0`, and its neighbours that are no individuals are the variables from 2 on. So a lemma that
//! contradicts one element's constraints contradicts those of every other with the same facts.

use super::denotations::Certifier;
use crate::engine::chase::fact;
use crate::engine::chase::learning::trail::Conflict;
use crate::engine::chase::state::Chase;
use crate::engine::program::symbols::{Atom, Element, Link};
use crate::engine::program::{Denotation, Effect, Origin, Restriction};
use crate::evidence::certificate::{ConceptId, Lit, Shape, Sort, StepId, Term, TermId};

/// Individuals and parents that are counted among an element's neighbours. Each pair of them may cost a question.
const MAX_COUNTED_NEIGHBOURS: usize = 24;

pub struct CardinalityConstraints {
    /// In order, each with the literal of the chase that says so.
    facts: Vec<(Lit, fact::Lit)>,
    /// The at-least restrictions of the element, and the at-most restrictions that count the same neighbours.
    pub restrictions: Vec<ConceptId>,
    pub is_individual: bool,
    elements: Vec<(TermId, Element)>,
}

impl CardinalityConstraints {
    /// In order.
    pub fn facts(&self) -> Vec<Lit> {
        self.facts.iter().map(|&(lit, _)| lit).collect()
    }

    /// The facts that make each literal of the clause false.
    fn causes(&self, clause: &[Lit]) -> Option<Vec<fact::Lit>> {
        let cause = |&lit: &Lit| self.facts.binary_search_by_key(&!lit, |fact| fact.0).ok().map(|i| self.facts[i].1);
        clause.iter().filter(|&&lit| lit != Lit::FALSE).map(cause).collect()
    }
}

impl Chase<'_> {
    /// Learns from the lemma with this clause if it contradicts the constraints, which are of the chase as it is now.
    pub fn contradict(&mut self, constraints: &CardinalityConstraints, lemma: StepId, clause: &[Lit]) -> bool {
        let Some(causes) = constraints.causes(clause) else { return false };
        let origin = Origin::Lemma(self.lemmas.push((lemma, constraints.elements.clone())));
        self.refutation = self.learn(Conflict { causes, origin }).err();
        true
    }

    /// The at-least and the at-most restrictions among these atoms.
    fn restrictions(&self, atoms: impl Iterator<Item = Atom>) -> [Vec<(Atom, Restriction)>; 2] {
        let (mut at_least, mut at_most) = (Vec::new(), Vec::new());
        for atom in atoms {
            match self.program.first_effect(atom) {
                Some(&Effect::AtLeast(restriction)) => at_least.push((atom, restriction)),
                Some(&Effect::AtMost(restriction)) => at_most.push((atom, restriction)),
                _ => {}
            }
        }
        [at_least, at_most]
    }
}

impl Certifier<'_, '_> {
    /// The constraints of each element with an uncounted restriction; given a focus, only of that element and its
    /// descendants. Without a focus, `of_all_individuals` asks for the individuals that have no such restriction too.
    pub fn cardinality_constraints(
        &mut self,
        chase: &Chase,
        focus: Option<TermId>,
        of_all_individuals: bool,
    ) -> Vec<CardinalityConstraints> {
        let (graph, individuals) = (&chase.graph, &self.program.individuals);
        let focused =
            individuals.ids().find(|&x| Some(self.first_element(x)) == focus).map(|x| graph.representative(x));
        let mut by_element = Vec::new();
        // The youngest come first, since a lemma about them is part of the argument about their ancestors.
        for x in graph.live().into_iter().rev().filter(|&x| chase.has(x, Atom::TOP).is_some()) {
            let restrictions = chase.restrictions(graph[x].label.iter().copied());
            let is_uncounted = restrictions.iter().flatten().any(|(_, it)| it.n > chase.counts_up_to);
            let mut ancestors = std::iter::successors(Some(x), |&y| graph[y].parent);
            let is_wanted = match focus {
                Some(_) => is_uncounted && ancestors.any(|y| Some(graph.representative(y)) == focused),
                None => is_uncounted || (of_all_individuals && individuals.get(x).is_some()),
            };
            by_element.extend(is_wanted.then(|| self.constraints_of(chase, x, restrictions)));
        }
        by_element
    }

    fn constraints_of(
        &mut self,
        chase: &Chase,
        x: Element,
        [at_least, at_most]: [Vec<(Atom, Restriction)>; 2],
    ) -> CardinalityConstraints {
        let (program, own) = (self.program, self.variables[0]);
        let (facts, restrictions, is_individual) = (Vec::new(), Vec::new(), program.individuals.get(x).is_some());
        let mut constraints = CardinalityConstraints { facts, restrictions, is_individual, elements: vec![(own, x)] };
        self.add_label(chase, &mut constraints, x, own);
        let is_counted = |link: Link| at_most.iter().any(|(_, it)| program.is_below(link, it.link));
        let demanding = at_least.iter().filter(|(_, it)| it.n > chase.counts_up_to || is_counted(it.link));
        constraints.restrictions.extend(demanding.chain(&at_most).map(|&(atom, _)| self.concept(atom)));
        constraints.restrictions.retain(|&concept| !self.derivation.checker.dictionary.is_open(concept));
        // The element's own witnesses are among what its restrictions ask for.
        let edges =
            at_most.iter().flat_map(|(_, it)| chase.graph.neighbours(x, it.link).map(|(y, lit)| (it.link, y, lit)));
        let others =
            edges.filter(|&(_, y, _)| program.individuals.get(y).is_some() || chase.graph[x].parent == Some(y));
        for (link, y, edge) in others.take(MAX_COUNTED_NEIGHBOURS) {
            let term = self.neighbour(chase, &mut constraints, y);
            let (role, only) = (self.role(link), self.dictionary().shape(Shape::Is(term)));
            let restriction = self.dictionary().at_least(1, role, only);
            constraints.facts.push((self.edge(link, own, term), edge));
            constraints.restrictions.push(restriction);
        }
        constraints.facts.retain(|&(lit, _)| lit != Lit::TRUE);
        constraints.facts.sort_unstable_by_key(|&(lit, _)| lit);
        constraints.facts.dedup_by_key(|&mut (lit, _)| lit);
        constraints.restrictions.sort_unstable();
        constraints.restrictions.dedup();
        constraints
    }

    /// The term for a neighbour, whose label joins the constraints.
    fn neighbour(&mut self, chase: &Chase, constraints: &mut CardinalityConstraints, y: Element) -> TermId {
        if let Some(&(known, _)) = constraints.elements.iter().find(|&&(_, other)| other == y) {
            return known;
        }
        let constant = self.program.individuals.get(y).map(|_| self.first_element(y));
        let constant =
            constant.filter(|&term| matches!(self.dictionary()[term], Term::Individual(_) | Term::Literal(_)));
        let term = constant.unwrap_or_else(|| {
            let sort = if chase.has(y, Atom::TOP).is_some() { Sort::Element } else { Sort::Value };
            let variable = self.dictionary().term(Term::Variable(sort, constraints.elements.len() as u32 + 1));
            constraints.elements.push((variable, y));
            variable
        });
        self.add_label(chase, constraints, y, term);
        term
    }

    fn add_label(&mut self, chase: &Chase, constraints: &mut CardinalityConstraints, x: Element, term: TermId) {
        for &atom in &chase.graph[x].label {
            let denotation = self.program.atoms.get(atom).map(|rules| &rules.denotation);
            if denotation.is_some_and(|denotation| !matches!(denotation, Denotation::Named | Denotation::Both(..))) {
                let concept = self.concept(atom);
                let lit = (!self.dictionary().is_open(concept)).then(|| self.dictionary().has(concept, term));
                constraints.facts.extend(lit.zip(chase.has(x, atom)));
            }
        }
    }

    /// Each `≥p r.D` of the program, with `≥m r⁻.C` for each of its at-most restrictions that counts those edges back.
    pub fn edges_to_count(&mut self, chase: &Chase, limit: usize) -> Vec<[ConceptId; 2]> {
        let (program, [at_least, at_most]) = (self.program, chase.restrictions(self.program.atoms.ids()));
        let pairs = at_least.iter().flat_map(|&leaving| at_most.iter().map(move |&(_, arriving)| (leaving, arriving)));
        let pairs = pairs.filter(|((_, leaving), arriving)| program.is_below(leaving.link.inverse(), arriving.link));
        let mut found = Vec::new();
        for ((atom, leaving), arriving) in pairs {
            let (back, filler) = (self.role(leaving.link.inverse()), self.concept(arriving.filler));
            let pair = [self.concept(atom), self.dictionary().at_least(arriving.n + 1, back, filler)];
            if !found.contains(&pair) && pair.iter().all(|&concept| !self.dictionary().is_open(concept)) {
                found.push(pair);
            }
            if found.len() == limit {
                break;
            }
        }
        found
    }
}
