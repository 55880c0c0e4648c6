//! One goal, asked again and again with some axioms left out. Sets of axioms are their positions, in order.

use std::collections::VecDeque;
use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use crate::budget::Budget;
use crate::engine::Refutation;
use crate::evidence::model::Evaluator;
use crate::ontology::{Axiom, Goal, Source, definitions};
use crate::problem::Negation;
use crate::reason::decide::decider::{Decision, decide};
use crate::reason::{Justification, Outcome, Reasoner, Settings};

/// Assertions up to which every candidate for a suggestion, or for a repair, is tried with all of them.
pub const MAX_SCREENED_ASSERTIONS: usize = 300;

pub struct EntailmentTest<'r> {
    pub reasoner: &'r Reasoner<'r>,
    pub goal: Goal,
    pub negation: Negation,
    module: OnceLock<Vec<usize>>,
    settings: Settings,
}

pub fn meets(set: &[usize], other: &[usize]) -> bool {
    let (short, long) = if set.len() < other.len() { (set, other) } else { (other, set) };
    short.iter().any(|i| long.binary_search(i).is_ok())
}

pub fn is_part(part: &[usize], whole: &[usize]) -> bool {
    part.iter().all(|i| whole.binary_search(i).is_ok())
}

pub fn with(set: &[usize], i: usize) -> Vec<usize> {
    let mut larger = set.to_vec();
    set.binary_search(&i).err().into_iter().for_each(|place| larger.insert(place, i));
    larger
}

/// Reiter's hitting set tree, breadth first: every other justification lacks an axiom of a known one.
pub struct HittingSets {
    waiting: VecDeque<Vec<usize>>,
    seen: FxHashSet<Vec<usize>>,
    /// Without any of these sets the goal does not follow.
    closed: Vec<Vec<usize>>,
}

impl HittingSets {
    pub fn new() -> Self {
        HittingSets { waiting: [Vec::new()].into(), seen: FxHashSet::default(), closed: Vec::new() }
    }

    /// The next set of axioms to do without.
    pub fn next(&mut self) -> Option<Vec<usize>> {
        std::iter::from_fn(|| self.waiting.pop_front()).find(|path| !self.closed.iter().any(|it| is_part(it, path)))
    }

    pub fn branch(&mut self, path: &[usize], justification: &[usize]) {
        let longer = justification.iter().map(|&i| with(path, i));
        self.waiting.extend(longer.filter(|path| self.seen.insert(path.clone())));
    }

    pub fn close(&mut self, path: Vec<usize>) {
        self.closed.push(path);
    }
}

impl<'r> EntailmentTest<'r> {
    pub fn new(reasoner: &'r Reasoner<'r>, goal: Goal) -> Option<Self> {
        let negation = reasoner.negation(Some(&goal))?;
        let settings = Settings { rounds: reasoner.settings.rounds, ..reasoner.settings.for_side_questions() };
        Some(EntailmentTest { reasoner, goal, module: OnceLock::new(), negation, settings })
    }

    /// It stays a module when axioms are taken out of the ontology.
    pub fn module(&self) -> &[usize] {
        self.module.get_or_init(|| self.reasoner.module(&self.negation.axioms))
    }

    /// This test without the assertions, if they are many and the goal follows without. That is much faster. Its
    /// refutations hold of the whole, but its models may not extend to it.
    pub fn lightened(self, budget: &Budget) -> Self {
        let axioms = &self.reasoner.ontology.axioms;
        let light = Vec::from_iter(self.module().iter().copied().filter(|&i| !axioms[i].is_assertion()));
        let is_enough = self.module().len() - light.len() > MAX_SCREENED_ASSERTIONS
            && matches!(self.within(&light, budget), Decision::Refuted(_));
        if is_enough { EntailmentTest { module: light.into(), ..self } } else { self }
    }

    /// The decision on these axioms alone. A core has positions in the ontology.
    pub fn within(&self, axioms: &[usize], budget: &Budget) -> Decision {
        match decide(&self.reasoner.problem(axioms, &[], &self.negation, budget), &self.settings, budget) {
            Decision::Refuted(Refutation { core, certified }) => {
                Decision::Refuted(Refutation { core: core.into_iter().map(|i| axioms[i]).collect(), certified })
            }
            other => other,
        }
    }

    pub fn without(&self, removed: &[usize], budget: &Budget) -> Decision {
        let rest = self.module().iter().copied().filter(|i| removed.binary_search(i).is_err());
        self.within(&Vec::from_iter(rest), budget)
    }

    /// Whether the goal fails in a model that the evaluator accepts for all axioms but those, and for some more.
    pub fn has_model_with(&self, removed: &[usize], added: &[Axiom], budget: &Budget) -> bool {
        let (ontology, is_kept) = (self.reasoner.ontology, |i: &usize| removed.binary_search(i).is_err());
        let mut rest = self.reasoner.module(&[added, &self.negation.axioms].concat());
        rest.retain(is_kept);
        match decide(&self.reasoner.problem(&rest, added, &self.negation, budget), &self.settings, budget) {
            Decision::Model(mut model) => {
                model.tidy();
                self.reasoner.place_individuals(model.size, &mut model);
                let axioms = (0..ontology.axioms.len()).filter(is_kept).map(|i| &ontology.axioms[i]).chain(added);
                let definitions = definitions(axioms.clone());
                let is_out_of_time = || budget.is_spent();
                let evaluator = Evaluator::new(&model, &ontology.vocabulary, &definitions).until(&is_out_of_time);
                axioms.clone().all(|axiom| evaluator.holds(axiom))
                    && evaluator.refutes(&self.goal)
                    && evaluator.has_room(axioms.chain(self.goal.axioms()))
                    && evaluator.is_sure()
            }
            Decision::Folded(_) => {
                let mut changed = ontology.without(removed);
                added.iter().for_each(|axiom| changed.add(axiom.clone(), Source::default()));
                let outcome = Reasoner::new(&changed, &self.settings).outcome(Some(&self.goal), budget);
                matches!(outcome, Outcome::Model(_) | Outcome::Folded(_))
            }
            Decision::Refuted(_) | Decision::Open(_) => false,
        }
    }

    /// Those of the positions whose axioms are in the justification.
    pub fn positions(&self, justification: &Justification, among: &[usize]) -> Vec<usize> {
        let axioms: FxHashSet<&Axiom> = justification.axioms.iter().map(|(axiom, _)| axiom).collect();
        among.iter().copied().filter(|&i| axioms.contains(&self.reasoner.ontology.axioms[i])).collect()
    }

    /// A justification within the core, and its positions.
    pub fn justify(&self, Refutation { core, certified }: Refutation, budget: &Budget) -> (Justification, Vec<usize>) {
        let settings = self.settings.for_side_questions();
        let justification = self.reasoner.justify(&core, certified, &self.negation, &settings, budget);
        let positions = self.positions(&justification, &core);
        (justification, positions)
    }
}
