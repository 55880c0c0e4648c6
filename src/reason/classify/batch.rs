//! One chase for many entries of a taxonomy. It changes nothing, so several can run side by side.

use std::sync::OnceLock;
use std::time::Duration;

use crate::budget::Stop;
use crate::engine::chase::{Chase, Hypothesis, Outcome, Subject};
use crate::engine::program::Program;
use crate::engine::saturation::Saturation;
use crate::engine::tuning::COMPLETING_DIVISOR;
use crate::evidence::model::{Element, Facts, ImplicitModel, Interpretation, Model};
use crate::ontology::{Axiom, Concept, Part, Role};
use crate::problem::Problem;
use crate::reason::Reasoner;
use crate::reason::decide::decider::MANY_ASSERTIONS;
use crate::threads::in_parallel;

/// Steps of a batch of hypotheses on any ontology.
const BATCH_STEPS: u64 = 5000;
/// Further steps for each axiom, for the individuals' own facts.
const BATCH_STEPS_PER_AXIOM: u64 = 100;
/// Further steps for each hypothesis, which brings an element and its successors.
const BATCH_STEPS_PER_HYPOTHESIS: u64 = 5000;
/// Further steps for each pair of individuals, all of which chains and transitivity may link.
const BATCH_STEPS_PER_PAIR: u64 = 400;
/// Steps for those pairs at most, since the chase keeps every edge.
const MAX_BATCH_STEPS_FOR_PAIRS: u64 = 100_000_000;
/// Batches at a time. Each has the individuals and the shared successors for itself, so more would run out of memory.
const MAX_JOBS: usize = 4;
/// Individuals beyond which only two batches run at a time.
const MAX_COPIED_INDIVIDUALS: usize = 1000;

#[derive(Clone, Copy)]
pub struct Batches<'b, 'c> {
    pub reasoner: &'c Reasoner<'c>,
    pub problem: &'c Problem<'c>,
    pub program: &'c Program<'c>,
    pub saturation: &'c Saturation<'c>,
    /// A model that has the individuals, if a batch of classes is to do without them.
    pub individuals: Option<&'b Model>,
    /// The chase of the individuals, which is the same for all batches.
    pub beginning: &'b OnceLock<Chase<'c>>,
    /// That chase before any decision, if denials about individuals are to come first.
    pub undecided: Option<&'b Chase<'c>>,
}

/// What a batch has come to.
pub struct Run<'c> {
    pub hypotheses: Vec<Hypothesis>,
    /// Unless it has not begun, or has refuted the ontology itself.
    pub chase: Option<Chase<'c>>,
    pub model: Option<ImplicitModel>,
    /// Whether it has not begun, since the memory limit left no room for it.
    pub lacks_memory: bool,
}

/// Whether the disjoint union of a model and of a model of all but the assertions is a model.
pub fn has_separate_assertions(axioms: &[&Axiom]) -> bool {
    axioms.iter().all(|axiom| {
        let mut is_global = false;
        axiom.walk(&mut |part| {
            is_global |= matches!(part, Part::Concept(Concept::OneOf(_) | Concept::HasValue(..)));
            is_global |= matches!(part, Part::Role(Role::Universal | Role::Not(_)));
        });
        !is_global && !axiom.is_sentence() && (!matches!(axiom, Axiom::Rule(_)) || axiom.is_dl_safe())
    })
}

/// The two side by side, with the individuals of the first.
fn disjoint_union(first: &Interpretation, second: &Interpretation) -> Interpretation {
    let mut facts = Facts { individuals: first.individuals.clone(), ..Facts::default() };
    for (part, shift) in [(first, 0), (second, first.size as Element)] {
        part.facts().into_iter().filter_map(|fact| fact.mapped(|x| Some(x + shift))).for_each(|fact| facts.add(fact));
    }
    facts.over(first.size + second.size)
}

impl<'c> Batches<'_, 'c> {
    pub fn steps(&self, hypotheses: usize) -> u64 {
        let individuals = self.problem.individuals().len() as u64;
        BATCH_STEPS
            + BATCH_STEPS_PER_AXIOM * self.problem.axioms.len() as u64
            + BATCH_STEPS_PER_HYPOTHESIS * hypotheses as u64
            + (individuals * individuals * BATCH_STEPS_PER_PAIR).min(MAX_BATCH_STEPS_FOR_PAIRS)
    }

    /// How many run at a time.
    pub fn jobs(&self) -> usize {
        let has_much_data = self.problem.individuals().len() > MAX_COPIED_INDIVIDUALS;
        self.reasoner.settings.jobs.min(if has_much_data { 2 } else { MAX_JOBS })
    }

    /// Runs the batches side by side.
    pub fn run_all(&self, batches: Vec<Vec<Hypothesis>>) -> Vec<Run<'c>> {
        in_parallel(self.jobs(), &batches, |hypotheses| self.run(hypotheses.clone()))
    }

    pub fn run(&self, hypotheses: Vec<Hypothesis>) -> Run<'c> {
        let budget = self.reasoner.settings.budget();
        let is_of_classes = hypotheses.iter().all(|hypothesis| !matches!(hypothesis.subject, Subject::Individual(_)));
        let individuals = self.individuals.filter(|_| is_of_classes);
        let undecided = self.undecided.filter(|_| !is_of_classes || hypotheses.len() == 1);
        let mut chase = Chase::with_saturation(self.program, self.saturation);
        if individuals.is_some() {
            chase.leave_out_individuals();
        } else if undecided.is_some() || self.problem.individuals().len() >= MANY_ASSERTIONS {
            let begin = || {
                // Each batch goes on from wherever this ends.
                _ = chase.run(self.steps(0), &budget);
                chase
            };
            let beginning = undecided.unwrap_or_else(|| self.beginning.get_or_init(begin));
            // Another batch may be making its copy now.
            if budget.afford(Duration::ZERO, 2 * beginning.bytes()) == Err(Stop::Memory) {
                return Run { hypotheses, chase: None, model: None, lacks_memory: true };
            }
            chase = beginning.clone();
        }
        let mut chase = chase.with_hypotheses(&hypotheses);
        let steps = self.steps(hypotheses.len());
        let mut outcome = chase.run(steps, &budget);
        if outcome == Err(Stop::Effort) && chase.give_up_the_rest() {
            outcome = chase.run(steps / COMPLETING_DIVISOR, &budget);
        }
        let accept = |found: Result<Interpretation, Stop>| {
            let mut whole =
                found.ok().map(|found| individuals.map(|it| disjoint_union(it, &found)).unwrap_or(found))?;
            self.reasoner.place_individuals(whole.size, &mut whole);
            ImplicitModel::accept(whole, self.reasoner.ontology, &|| budget.is_spent())
        };
        let model = (outcome == Ok(Outcome::Complete))
            .then(|| {
                chase.without_implied_edges(&budget).and_then(accept).or_else(|| accept(chase.interpretation(&budget)))
            })
            .flatten();
        if outcome == Ok(Outcome::Complete) && model.is_none() {
            crate::reason::decide::candidate::note_failed_chase(self.problem, &budget);
        }
        Run { hypotheses, chase: (outcome != Ok(Outcome::Refuted)).then_some(chase), model, lacks_memory: false }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Negation;
    use crate::reason::{Outcome, Settings};
    use crate::syntax::read::Reading;

    #[test]
    fn classes_get_a_model_without_the_assertions_unless_they_depend_on_individuals() {
        for (text, is_separate) in [
            ("A ⊑ ∃r.B; Func(r); B(a); r(a, b); HasKey(B, r); Rule: B(?x) → A(?x)", true),
            ("A ⊑ ∃r.{a}; B(a)", false),
            ("A ⊑ ∀U.¬B; B(a)", false),
        ] {
            let (ontology, settings) = (Reading::default().text("test", text).unwrap(), Settings::default());
            let (reasoner, budget, negation) =
                (&Reasoner::new(&ontology, &settings), settings.budget(), Negation::default());
            let problem = &Problem::new(&ontology.vocabulary, &ontology.axioms, &negation, &budget);
            assert_eq!(has_separate_assertions(&problem.axioms), is_separate, "{text}");
            if !is_separate {
                continue;
            }
            let program = &Program::with_all_classes(problem, true, &budget).unwrap();
            let Outcome::Model(model) = reasoner.outcome(None, &budget) else { panic!("{text}") };
            let saturation = &Saturation::new(program, &budget);
            let beginning = &OnceLock::new();
            let batches = Batches {
                reasoner,
                problem,
                program,
                saturation,
                individuals: Some(&model),
                beginning,
                undecided: None,
            };
            let union = batches.run(reasoner.classify(false).unwrap().hypotheses(&[1])).model;
            assert!(union.is_some_and(|union| union.listed().size == model.size + 2), "{text}");
        }
    }
}
