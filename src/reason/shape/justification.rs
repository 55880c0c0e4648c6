//! From a core to a justification: each axiom is left out in turn, and stays out if the rest is still refuted.
//!
//! A justification has to work in a file of its own. Keys and rules apply to named individuals, so a refutation may
//! rest on there being one, although it uses no axiom about it. One name is enough, whichever it is: a model for some
//! names becomes one for all by letting the others stand for the same thing.

use std::sync::Arc;

use crate::budget::Budget;
use crate::engine::program::Program;
use crate::evidence::certificate::Certified;
use crate::ontology::{Axiom, Concept, Kind, Source};
use crate::problem::{Negation, Problem};
use crate::progress::Progress;
use crate::reason::decide::decider::{Decider, Decision};
use crate::reason::{Certificate, Justification, Reasoner, Settings};

/// Axioms that all attempts at a smaller justification look at together. The work is quadratic in the size of the core.
const MAX_JUSTIFYING_WORK: usize = 4_000_000;

impl Reasoner<'_> {
    /// `core` has positions in the ontology, in order.
    pub fn justify(
        &self,
        core: &[usize],
        mut certified: Option<Arc<Certified>>,
        negation: &Negation,
        settings: &Settings,
        budget: &Budget,
    ) -> Justification {
        let stated = |i: usize| (self.ontology.axioms[i].clone(), self.ontology.sources[i]);
        let mut axioms: Vec<(Axiom, Source)> = core.iter().copied().map(stated).collect();
        if self.lacks_a_name(axioms.iter().map(|(axiom, _)| axiom), negation) {
            let naming =
                (0..self.ontology.axioms.len()).filter(|&i| self.names_an_individual(&self.ontology.axioms[i]));
            match naming.min_by_key(|&i| self.ontology.axioms[i].size()) {
                Some(i) => axioms.insert(core.partition_point(|&other| other < i), stated(i)),
                // `⊤(a)` says what the declaration of `a` does.
                None => axioms.extend(
                    (self.ontology.vocabulary.named_individuals().next())
                        .map(|a| (Axiom::ClassAssertion(Concept::Top, a), Source::default())),
                ),
            }
        }
        let premises: Vec<&Axiom> = axioms.iter().map(|(axiom, _)| axiom).collect();
        let (kept, is_minimal) = self.minimise(&premises, &mut certified, negation, settings, budget);
        Justification {
            axioms: kept.into_iter().map(|i| axioms[i].clone()).collect(),
            is_minimal,
            certificate: certified.map(Certificate::of),
        }
    }

    fn names_an_individual(&self, axiom: &Axiom) -> bool {
        axiom.has_name(|name, kind| {
            kind == Kind::Individual && !name.is_auxiliary() && !self.ontology.vocabulary.is_anonymous(name)
        })
    }

    /// Whether there is a key or a rule, and nothing that it could apply to.
    fn lacks_a_name<'p>(&self, premises: impl Iterator<Item = &'p Axiom> + Clone, negation: &'p Negation) -> bool {
        let mut axioms = premises.chain(&negation.axioms);
        negation.named.is_empty()
            && axioms.clone().any(Axiom::is_dl_safe)
            && !axioms.any(|axiom| self.names_an_individual(axiom))
    }

    /// The positions of the premises that are left, and whether each was shown to be needed. `certified` becomes the
    /// certificate of the fewest premises that have one.
    fn minimise(
        &self,
        premises: &[&Axiom],
        certified: &mut Option<Arc<Certified>>,
        negation: &Negation,
        settings: &Settings,
        budget: &Budget,
    ) -> (Vec<usize>, bool) {
        let (mut core, mut needed, mut is_minimal, mut work) = (Vec::from_iter(0..premises.len()), 0, true, 0);
        while needed < core.len() {
            budget.observer.report(Progress::Justifying { needed, total: core.len() });
            work += core.len();
            if work > MAX_JUSTIFYING_WORK {
                return (core, false);
            }
            let mut rest = core.clone();
            let tried = rest.remove(needed);
            let smaller =
                Problem::standalone(&self.ontology.vocabulary, rest.iter().map(|&i| premises[i]), negation, budget);
            let Ok(program) = Program::new(&smaller, budget) else { return (core, false) };
            let mut decider = Decider::new(&smaller, &program, settings, budget);
            match decider.decide() {
                Decision::Refuted(used) => {
                    core = used.core.into_iter().map(|i| rest[i]).collect();
                    *certified = used.certified.or(certified.take());
                    if self.lacks_a_name(core.iter().map(|&i| premises[i]), negation) {
                        core.extend(rest.iter().find(|&&i| self.names_an_individual(premises[i])));
                        core.sort_unstable();
                    }
                    needed = core.partition_point(|&axiom| axiom < tried);
                }
                Decision::Model(_) | Decision::Folded(_) => needed += 1,
                Decision::Open(_) => {
                    is_minimal &= decider.is_hopeless;
                    needed += 1;
                }
            }
        }
        (core, is_minimal)
    }
}
