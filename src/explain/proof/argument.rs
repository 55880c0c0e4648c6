//! The axioms of a justification in the order of an argument: each comes once those before it have led to its left side.

use rustc_hash::FxHashMap;

use crate::ontology::{Axiom, Concept, Goal, Name, Part};

/// Axioms of a justification that are put in the order of an argument, which takes quadratic time.
pub const MAX_ORDERED_AXIOMS: usize = 200;

/// For each name that the argument has come to, when it first did. The goal's own names have 1.
#[derive(Default)]
struct Reached(FxHashMap<Name, usize>);

fn names(concept: &Concept) -> Vec<Name> {
    let mut names = Vec::new();
    concept.walk(&mut |part: Part| names.extend(part.name().map(|(name, _)| name)));
    names
}

impl Reached {
    fn name(&self, name: Option<Name>) -> Option<usize> {
        self.0.get(&name?).copied()
    }

    /// When the argument had come to all that the concept asks for.
    fn concept(&self, concept: &Concept) -> Option<usize> {
        match concept {
            Concept::And(cs) => cs.iter().try_fold(0, |latest, c| Some(self.concept(c)?.max(latest))),
            Concept::Or(cs) => cs.iter().filter_map(|c| self.concept(c)).max(),
            Concept::OneOf(individuals) => individuals.iter().filter_map(|&a| self.name(Some(a))).max(),
            Concept::Exists(r, c) | Concept::ForAll(r, c) | Concept::Count(_, _, r, c) => {
                Some(self.name(r.name())?.max(self.concept(c)?))
            }
            _ => names(concept).into_iter().try_fold(0, |latest, name| Some(self.name(Some(name))?.max(latest))),
        }
    }

    /// When the argument last came to any name of the axiom.
    fn touches(&self, axiom: &Axiom) -> Option<usize> {
        let mut latest = None;
        axiom.for_each_name(&mut |name, _| latest = latest.max(self.name(Some(name))));
        latest
    }

    /// Since when the axiom applies.
    fn applies(&self, axiom: &Axiom) -> Option<usize> {
        let second_latest = |mut times: Vec<usize>| {
            times.sort_unstable();
            times.pop().filter(|_| !times.is_empty())
        };
        match axiom {
            Axiom::SubClass(Concept::Top, _) => self.touches(axiom),
            Axiom::SubClass(c, _) => self.concept(c),
            Axiom::EquivalentClasses(cs) => cs.iter().filter_map(|c| self.concept(c)).max(),
            Axiom::DisjointClasses(cs) => second_latest(cs.iter().filter_map(|c| self.concept(c)).collect()),
            Axiom::Different(names) => second_latest(names.iter().filter_map(|&a| self.name(Some(a))).collect()),
            Axiom::Domain(r, _) | Axiom::Range(r, _) => self.name(r.name()),
            Axiom::SubRole(r, _) => {
                r.links().iter().try_fold(0, |latest, link| Some(self.name(link.name())?.max(latest)))
            }
            Axiom::ClassAssertion(_, a) => self.name(Some(*a)),
            Axiom::Key(_) | Axiom::Rule(_) => self.touches(axiom).map(|_| 0),
            _ => self.touches(axiom),
        }
    }
}

/// The positions of the axioms, from the left side of the goal to its right. That of `⊤ ⊑ ⊥` is an individual.
pub fn argument_order(axioms: &[&Axiom], goal: &Goal) -> Vec<usize> {
    let mut rest = Vec::from_iter(0..axioms.len());
    if axioms.len() > MAX_ORDERED_AXIOMS {
        return rest;
    }
    let (start, end) = match &goal.axioms()[0] {
        Axiom::SubClass(c, d) => (names(c), names(d)),
        Axiom::ClassAssertion(c, a) => (vec![*a], names(c)),
        Axiom::RoleAssertion(_, a, _) | Axiom::DataAssertion(_, a, _) => (vec![*a], Vec::new()),
        other => {
            let mut first = None;
            other.for_each_name(&mut |name, _| first = first.or(Some(name)));
            (Vec::from_iter(first), Vec::new())
        }
    };
    let mut reached = Reached(start.into_iter().map(|name| (name, 1)).collect());
    let concludes = |axiom: &Axiom| match axiom {
        Axiom::DisjointClasses(_) | Axiom::Different(_) => true,
        Axiom::SubClass(_, d) | Axiom::Domain(_, d) | Axiom::Range(_, d) => d.name().is_some_and(|d| end.contains(&d)),
        Axiom::EquivalentClasses(cs) => cs.iter().any(|c| c.name().is_some_and(|c| end.contains(&c))),
        _ => false,
    };
    let mut order = Vec::new();
    // The line of thought that was followed last goes on, and among equals the file's order decides.
    while let Some(next) = (0..rest.len()).rev().max_by_key(|&i| {
        let axiom = axioms[rest[i]];
        let (applies, is_assertion) =
            (reached.applies(axiom), matches!(axiom, Axiom::ClassAssertion(..) | Axiom::RoleAssertion(..)));
        (!concludes(axiom) && applies.is_some(), applies, !concludes(axiom), reached.touches(axiom), is_assertion)
    }) {
        order.push(rest.remove(next));
        axioms[order[order.len() - 1]]
            .for_each_name(&mut |name, _| _ = reached.0.entry(name).or_insert(order.len() + 1));
    }
    order
}
