//! Bounded model search: the first-order translation, grounded over a small domain and handed to Z3 as clauses.
//!
//! One grounding serves a range of sizes. The elements beyond the smallest size can be switched off, last first, by an
//! assumption. So the solver keeps what it has learned from size to size, and "no model" covers all sizes up to the
//! one asked for, although the sizes that have models need not be consecutive.

mod cardinality;
mod cnf;
mod estimate;
mod folded;
mod gates;
mod ground;
mod lazy;
mod query;
mod sat;
mod symmetry;
mod tables;
mod terms;

use std::ops::RangeInclusive;

pub use folded::FoldedSearch;
pub use query::{Meaning, Query};
pub use sat::Solver;

use crate::budget::{Budget, Stop};
use crate::engine::chase::Pin;
use crate::engine::tuning::MAX_MINIMISING_ROUNDS;
use crate::evidence::model::{Element, Facts, Interpretation};
use crate::fol::{Counting, Formula, Formulas, Predicate, Style, Translator};
use crate::ontology::{Axiom, Characteristic, Kind, Role};
use crate::problem::Problem;
use ground::Grounder;
use sat::{Lit, TRUE};

/// Elements from which the instances of chains and transitivity, which are cubic, wait until a candidate breaks them.
const LAZY_SIZE: usize = 48;

/// A problem in first-order logic, ready to be grounded.
pub struct Search<'a> {
    problem: &'a Problem<'a>,
    formulas: Formulas,
    /// Each with whether it is cubic in the size of the domain.
    sentences: Vec<(Formula, bool)>,
}

impl<'a> Search<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Self {
        let mut translator = Translator::new(Style::Pi, Counting::Quantifiers);
        let mut sentences: Vec<_> = translator.named(&problem.named).into_iter().map(|fact| (fact, false)).collect();
        for axiom in &problem.axioms {
            let is_chain = matches!(
                axiom,
                Axiom::SubRole(Role::Compose(..), _) | Axiom::Characteristic(Characteristic::Transitive, _)
            );
            sentences.extend(translator.axiom(axiom).map(|sentence| (sentence, is_chain)));
        }
        Search { problem, formulas: translator.formulas, sentences }
    }

    /// The clauses for these sizes, or `Stop::Effort` if there would be more than `max_clauses`. The pinned elements
    /// come first, and the smallest size has room for them.
    pub fn ground(
        &'a self,
        sizes: RangeInclusive<usize>,
        pins: &[Pin],
        solver: Solver,
        max_clauses: u64,
        budget: &'a Budget,
    ) -> Result<Grounding<'a>, Stop> {
        if estimate::is_out_of_reach(&self.formulas, *sizes.end(), max_clauses) {
            return Err(Stop::Effort);
        }
        let is_lazy = *sizes.end() >= LAZY_SIZE;
        let mut grounder = Grounder::new(self.problem, &self.formulas, solver.start(), sizes, max_clauses, budget)?;
        grounder.place_individuals(pins)?;
        let mut deferred = Vec::new();
        for &(sentence, is_chain) in &self.sentences {
            if is_chain && is_lazy { deferred.push(sentence) } else { grounder.assert(sentence)? }
        }
        grounder.order_unnamed(pins.len())?;
        Ok(Grounding { grounder, deferred })
    }
}

pub struct Grounding<'a> {
    grounder: Grounder<'a>,
    deferred: Vec<Formula>,
}

impl Grounding<'_> {
    /// A model with at most `size` elements, or `None` if there is none. Gives up after so many conflicts.
    pub fn solve(&mut self, size: usize, conflicts: u32) -> Result<Option<Interpretation>, Stop> {
        let absent = self.grounder.present.get(size).map_or(TRUE, |present| -present);
        Ok(self.satisfy(&[absent], conflicts)?.then(|| self.interpretation()))
    }

    fn satisfy(&mut self, assumptions: &[Lit], conflicts: u32) -> Result<bool, Stop> {
        loop {
            if !self.grounder.cnf.sat.solve(assumptions, conflicts, self.grounder.cnf.budget)? {
                return Ok(false);
            }
            self.grounder.cnf.read_assignment();
            if !self.grounder.add_broken_instances(&self.deferred)? {
                return Ok(true);
            }
        }
    }

    fn interpretation(&self) -> Interpretation {
        let (grounder, mut facts) = (&self.grounder, Facts::default());
        let size = grounder.domain().len();
        for (&individual, places) in &grounder.places {
            facts.individuals.insert(
                individual,
                places.iter().position(|&place| grounder.cnf.is_true(place)).unwrap_or(0) as Element,
            );
        }
        facts.also_named = grounder.problem.negation.named.iter().map(|witness| facts.individuals[witness]).collect();
        for &(predicate, x, y, lit) in grounder.facts.iter().filter(|fact| (fact.1 as usize) < size) {
            match predicate {
                _ if !grounder.cnf.is_true(lit) => {}
                Predicate::Concept(a) => facts.add_instance(a, x),
                Predicate::Role(r) if (y as usize) < size => facts.add_edge(r, x, y),
                Predicate::DataRole(d) => {
                    facts.add_value(d, x, grounder.problem.values.cells.values[y as usize].clone())
                }
                _ => {}
            }
        }
        let held = grounder.tables.facts().filter(|fact| grounder.cnf.is_true(fact.1));
        held.filter_map(|fact| fact.0.mapped(|x| ((x as usize) < size).then_some(x))).for_each(|fact| facts.add(fact));
        facts.over(size)
    }

    /// The last model with as many facts left out as the solver can manage. The grounding is of no use afterwards.
    pub fn minimised(mut self, conflicts: u32) -> Interpretation {
        let mut best = self.interpretation();
        let frame = self.grounder.places.values().flatten().chain(&self.grounder.present);
        let frame: Vec<Lit> = frame.map(|&lit| if self.grounder.cnf.is_true(lit) { lit } else { -lit }).collect();
        frame.into_iter().for_each(|lit| self.grounder.cnf.sat.add(&[lit]));
        let facts = self.grounder.facts.iter().map(|fact| fact.3);
        let mut kept: Vec<Lit> = facts.chain(self.grounder.tables.tuple_variables()).collect();
        for _ in 0..MAX_MINIMISING_ROUNDS {
            for lit in kept.extract_if(.., |lit| !self.grounder.cnf.is_true(*lit)).collect::<Vec<_>>() {
                self.grounder.cnf.sat.add(&[-lit]);
            }
            self.grounder.cnf.sat.add(&kept.iter().map(|lit| -lit).collect::<Vec<_>>());
            if self.satisfy(&[TRUE], conflicts) != Ok(true) {
                break;
            }
            best = self.interpretation();
        }
        best
    }

    /// Makes every fact over the problem's signature a variable, so that enumeration varies it.
    pub fn open_all_facts(&mut self) -> Result<(), Stop> {
        let (signature, grounder) = (&self.grounder.problem.signature, &mut self.grounder);
        let (elements, values) = (grounder.present.len() as u32, grounder.problem.values.cells.values.len() as u32);
        let unary = signature.names(Kind::Concept).iter().map(|&a| (Predicate::Concept(a), 1));
        let binary = signature.names(Kind::Role).iter().map(|&r| (Predicate::Role(r), elements));
        for (predicate, width) in
            unary.chain(binary).chain(signature.names(Kind::DataRole).iter().map(|&d| (Predicate::DataRole(d), values)))
        {
            (0..elements).for_each(|x| (0..width).for_each(|y| _ = grounder.fact(predicate, x, y)));
            grounder.cnf.budget.check()?;
        }
        grounder.fill_tables(true)
    }

    /// Rules out the last model.
    pub fn exclude_last(&mut self) {
        let grounder = &self.grounder;
        let facts = grounder.facts.iter().filter(|fact| fact.0 != Predicate::Named).map(|fact| &fact.3);
        let lits =
            facts.chain(grounder.places.values().flatten()).copied().chain(grounder.tables.facts().map(|it| it.1));
        let clause: Vec<Lit> = lits.map(|lit| if grounder.cnf.is_true(lit) { -lit } else { lit }).collect();
        self.grounder.cnf.sat.add(&clause);
    }
}

/// The referee of the tests: the plain search, with no chase and no cliques.
#[cfg(test)]
pub fn has_model_up_to(size: usize, problem: &Problem) -> bool {
    let (search, budget) = (Search::new(problem), Budget::unlimited());
    search.ground(1..=size, &[], Solver::Cadical, 1 << 24, &budget).unwrap().solve(size, u32::MAX).unwrap().is_some()
}
