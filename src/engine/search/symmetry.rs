//! Symmetry breaking.
//!
//! The elements of any model can be numbered so: first the pinned ones, which are different in every model; then those
//! of the individuals, in the order of the first individual that names each; then the rest, sorted by their concepts.
//! Asking for that numbering therefore loses no model up to isomorphism.

use super::cnf::Grounded;
use super::ground::Grounder;
use super::sat::{FALSE, Lit, TRUE};
use crate::engine::chase::Pin;
use crate::fol::Predicate;
use crate::ontology::Kind;

/// Concepts by which the unnamed elements are sorted. Each costs three clauses an element, and late ones seldom decide.
const SORT_KEYS: usize = 24;

impl Grounder<'_> {
    pub fn place_individuals(&mut self, pins: &[Pin]) -> Grounded {
        let size = self.present.len();
        for (x, pin) in (0..).zip(pins) {
            self.pinned.extend(pin.individuals.iter().map(|&a| (a, x)));
            for &concept in &pin.concepts {
                let fact = self.fact(Predicate::Concept(concept), x, 0);
                self.cnf.add(&[], &[fact])?;
            }
        }
        // For each element, whether a pin or one of the individuals so far is there.
        let mut taken: Vec<Lit> = (0..size).map(|x| if x < pins.len() { TRUE } else { FALSE }).collect();
        for &individual in self.problem.individuals() {
            let reach = taken.iter().take_while(|&&lit| lit != FALSE).count().min(size - 1);
            if let Some(x) = self.pinned.get(&individual).copied().or((reach == 0).then_some(0)) {
                self.pinned.insert(individual, x);
                self.places.insert(individual, (0..size as u32).map(|y| if x == y { TRUE } else { FALSE }).collect());
                taken[x as usize] = TRUE;
                continue;
            }
            let places: Vec<Lit> = (0..size).map(|x| if x <= reach { self.cnf.variable() } else { FALSE }).collect();
            self.cnf.add(&[], &places)?;
            self.cnf.count(&[], &places, 2, false)?;
            for x in (1..=reach).rev() {
                self.cnf.add(&[-places[x]], &[self.present[x]])?;
                self.cnf.add(&[-places[x]], &[taken[x - 1]])?;
                if taken[x] != TRUE {
                    let now = self.cnf.variable();
                    self.cnf.add(&[-now], &[taken[x], places[x]])?;
                    taken[x] = now;
                }
            }
            self.places.insert(individual, places);
        }
        Ok(())
    }

    /// Sorts the elements that no pin and no individual can be at.
    pub fn order_unnamed(&mut self, pins: usize) -> Grounded {
        let reachable =
            self.places.values().filter_map(|places| places.iter().rposition(|&place| place != FALSE)).max();
        let concepts = self.problem.signature.names(Kind::Concept);
        for x in reachable.map_or(0, |x| x + 1).max(pins) as u32..self.present.len() as u32 - 1 {
            let mut is_tied = self.present[x as usize + 1];
            for &concept in concepts.iter().rev().take(SORT_KEYS) {
                let [first, second] = [x, x + 1].map(|x| self.fact(Predicate::Concept(concept), x, 0));
                let still_tied = self.cnf.variable();
                self.cnf.add(&[-is_tied], &[first, -second])?;
                self.cnf.add(&[-is_tied, still_tied], &[first])?;
                self.cnf.add(&[-is_tied, still_tied], &[-second])?;
                is_tied = still_tied;
            }
        }
        Ok(())
    }
}
