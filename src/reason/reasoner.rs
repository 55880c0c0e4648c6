//! One goal at a time: from its module to evidence that speaks of the whole ontology.

use std::cell::Cell;
use std::sync::Arc;
use std::time::Duration;

use super::decide::decider;
use super::decide::decider::Decision;
use super::{Evidence, Found, Justification, Reason, Settings, Shape};
use crate::budget::Budget;
use crate::engine::Refutation;
use crate::engine::tuning::NATURAL_SIZE;
use crate::evidence::certificate::Certified;
use crate::evidence::folded::{Folded, FoldedModel};
use crate::evidence::model::{Element, Evaluator, Interpretation, Model};
use crate::ontology::{Axiom, Goal, Kind, Ontology, definitions};
use crate::problem::{Negation, Problem, module};

/// Time for a readable model, once there is a small one to fall back on.
const READABLE_TIME: Duration = Duration::from_secs(2);
/// How many times the elements of the small model, and the individuals, a readable one may have.
const READABLE_GROWTH: usize = 4;

pub struct Reasoner<'a> {
    pub ontology: &'a Ontology,
    pub settings: &'a Settings,
    index: module::Index<'a>,
}

/// The bare outcome of a question, with neither a smallest model nor a minimal justification.
pub enum Outcome {
    Refuted,
    Model(Model),
    Folded(FoldedModel),
    Open(Reason),
}

impl<'a> Reasoner<'a> {
    pub fn new(ontology: &'a Ontology, settings: &'a Settings) -> Self {
        Reasoner { ontology, settings, index: module::Index::new(&ontology.axioms, ontology.vocabulary.len()) }
    }

    /// The positions of the axioms that can matter to these.
    pub fn module(&self, seeds: &[Axiom]) -> Vec<usize> {
        self.index.module(seeds)
    }

    pub fn negation(&self, goal: Option<&Goal>) -> Option<Negation> {
        goal.map_or_else(|| Some(Negation::default()), |goal| goal.negation(&self.ontology.vocabulary))
    }

    pub fn problem<'p>(
        &'p self,
        module: &[usize],
        extra: &'p [Axiom],
        negation: &'p Negation,
        budget: &Budget,
    ) -> Problem<'p> {
        Problem::new(
            &self.ontology.vocabulary,
            module.iter().map(|&i| &self.ontology.axioms[i]).chain(extra),
            negation,
            budget,
        )
    }

    /// Whether an axiom that was not understood voids every model.
    pub fn models_are_void(&self) -> bool {
        !self.ontology.unsupported.is_empty() && !self.settings.ignore_unsupported
    }

    /// A model of the ontology in which the goal is false, or the proof that there is none.
    pub fn ask(&self, goal: Option<&Goal>, budget: &Budget) -> Evidence {
        self.ask_with(goal, &self.settings.for_side_questions(), budget)
    }

    /// The same, with these settings for making a justification minimal.
    pub fn ask_with(&self, goal: Option<&Goal>, minimising: &Settings, budget: &Budget) -> Evidence {
        let Some(negation) = self.negation(goal) else {
            return Evidence::unknown(Reason::UnsupportedGoal);
        };
        let module = self.module(&negation.axioms);
        let problem = self.problem(&module, &[], &negation, budget);
        let problem = if self.settings.shape == Shape::Natural { problem.with_all_individuals() } else { problem };
        let program = match crate::engine::program::Program::new(&problem, budget) {
            Ok(program) => program,
            Err(stop) => return Evidence::unknown(stop.into()),
        };
        let mut decider = decider::Decider::new(&problem, &program, self.settings, budget).for_showing();
        let outcome = match decider.decide() {
            Decision::Refuted(Refutation { core, certified }) => {
                let core: Vec<usize> = core.into_iter().map(|i| module[i]).collect();
                let justification = self.justify(&core, certified, &negation, minimising, budget);
                debug_assert!(self.stands_alone(&justification, goal, budget), "{justification:?} proves nothing");
                return Evidence::Refutation(justification);
            }
            _ if self.models_are_void() => Err(Reason::Unsupported),
            Decision::Model(first) => {
                let allows_unique_names = problem.individuals().len() < 2 || !merges_names(&first, self.ontology);
                decider.improve(first, goal).map(|best| (best, allows_unique_names))
            }
            Decision::Folded(folded) => {
                let (no_model_up_to, solver) = (decider.no_model_up_to(), decider.sizes.solver());
                return match self.complete_folded(&folded, &negation, goal) {
                    Some(found) => {
                        Evidence::Folded(Found { solver, ..Found::new(found, no_model_up_to, false, &problem) })
                    }
                    None => Evidence::None { reason: Reason::Effort, no_model_up_to, solver },
                };
            }
            Decision::Open(reason) => Err(reason),
        };
        let (no_model_up_to, solver) = (decider.no_model_up_to(), decider.sizes.solver());
        let found = outcome.and_then(|(best, allows_unique_names)| {
            let best = self.complete(best, &negation, goal, budget)?;
            let (size, no_model_up_to) = (best.0.size, no_model_up_to.min(best.0.size - 1));
            let shown = self.in_place_of(size, &module, &negation, budget).unwrap_or(best);
            let smaller_size = (size < shown.0.size).then_some(size);
            Ok(Found { smaller_size, solver, ..Found::new(shown, no_model_up_to, allows_unique_names, &problem) })
        });
        found.map_or_else(|reason| Evidence::None { reason, no_model_up_to, solver }, Evidence::Model)
    }

    /// A readable model for one of this size, if that is asked for, and is still small.
    fn in_place_of(
        &self,
        size: usize,
        module: &[usize],
        negation: &Negation,
        budget: &Budget,
    ) -> Option<(Model, Vec<Element>)> {
        (self.settings.shape == Shape::Readable && self.settings.size.is_none()).then_some(())?;
        let individuals = self.ontology.vocabulary.of_kind(Kind::Individual).count();
        let limit = self.settings.max_size.unwrap_or(READABLE_GROWTH * (size + individuals) + 2 * NATURAL_SIZE);
        let found = self.readable(module, negation, &budget.at_most(READABLE_TIME));
        self.complete(found.filter(|found| found.size <= limit)?, negation, negation.goal.as_ref(), budget).ok()
    }

    /// Whether the goal follows, as fast as can be.
    pub fn outcome(&self, goal: Option<&Goal>, budget: &Budget) -> Outcome {
        self.certified_outcome(goal, budget).0
    }

    /// The same, with the certificate of a refutation that has one.
    pub fn certified_outcome(&self, goal: Option<&Goal>, budget: &Budget) -> (Outcome, Option<Arc<Certified>>) {
        let Some(negation) = self.negation(goal) else { return (Outcome::Open(Reason::UnsupportedGoal), None) };
        let outcome = match self.decide(&[], &negation, self.settings, budget) {
            Decision::Refuted(refutation) => return (Outcome::Refuted, refutation.certified),
            _ if self.models_are_void() => Outcome::Open(Reason::Unsupported),
            Decision::Model(found) => {
                let completed = self.complete(found, &negation, goal, budget);
                completed.map_or_else(Outcome::Open, |(model, _)| Outcome::Model(model))
            }
            Decision::Folded(folded) => {
                let completed = self.complete_folded(&folded, &negation, goal);
                completed.map_or(Outcome::Open(Reason::Effort), |(model, _)| Outcome::Folded(model))
            }
            Decision::Open(reason) => Outcome::Open(reason),
        };
        (outcome, None)
    }

    /// Decides the module with some axioms added.
    pub fn decide(&self, extra: &[Axiom], negation: &Negation, settings: &Settings, budget: &Budget) -> Decision {
        if let Err(stop) = budget.check() {
            return Decision::Open(stop.into());
        }
        let module = self.module(&[extra, &negation.axioms].concat());
        decider::decide(&self.problem(&module, extra, negation, budget), settings, budget)
    }

    /// Asks the question again, of an ontology that has nothing but the justification. False if that gives a model.
    fn stands_alone(&self, justification: &Justification, goal: Option<&Goal>, budget: &Budget) -> bool {
        let mut alone =
            self.ontology.with_axioms(justification.axioms.iter().map(|(axiom, _)| axiom.clone()).collect());
        for axiom in goal.map_or(&[][..], Goal::axioms) {
            axiom.for_each_name(&mut |name, kind| alone.vocabulary.declare(name, kind));
        }
        let settings = self.settings.for_side_questions();
        !matches!(Reasoner::new(&alone, &settings).outcome(goal, budget), Outcome::Model(_) | Outcome::Folded(_))
    }

    /// Whether the goal follows once different names are different things, and that is consistent.
    pub fn follows_with_unique_names(&self, goal: &Goal, budget: &Budget) -> bool {
        let apart = [Axiom::Different(self.ontology.vocabulary.named_individuals().collect())];
        let settings = self.settings.for_side_questions();
        self.negation(Some(goal))
            .is_some_and(|negation| matches!(self.decide(&apart, &negation, &settings, budget), Decision::Refuted(_)))
            && self.decide(&apart, &Negation::default(), &settings, budget).has_model()
    }

    /// Extends a model of a module to the whole ontology, numbers its elements from the witnesses outward, and has the
    /// evaluator judge it. Gives the witnesses as well.
    fn complete(
        &self,
        mut found: Interpretation,
        negation: &Negation,
        goal: Option<&Goal>,
        budget: &Budget,
    ) -> Result<(Model, Vec<Element>), Reason> {
        let (budget, stop) = (budget.with_grace(), Cell::new(Ok(())));
        let is_out_of_time = || {
            stop.set(stop.get().and_then(|()| budget.check()));
            stop.get().is_err()
        };
        let witnesses: Vec<Element> =
            negation.witnesses.iter().filter_map(|witness| found.individuals.get(witness).copied()).collect();
        found.tidy();
        let witnesses = match goal {
            Some(Goal::Axiom(axiom)) => {
                let definitions = definitions(if axiom.mentions_data() { &self.ontology.axioms[..] } else { &[] });
                let evaluator = Evaluator::new(&found, &self.ontology.vocabulary, &definitions).until(&is_out_of_time);
                evaluator
                    .violations(axiom)
                    .into_iter()
                    .min_by_key(|at| (*at != witnesses, at.first() != witnesses.first()))
                    .unwrap_or(witnesses)
            }
            _ => witnesses,
        };
        let numbers = numbering(&found, &witnesses);
        let mut found = found.renumbered(&numbers);
        self.place_individuals(found.size, &mut found);
        let Some(model) = Model::accept(found, self.ontology, goal, &is_out_of_time) else {
            stop.get()?;
            self.settings.observer.note_rejection("a model of a module");
            return Err(Reason::Effort);
        };
        Ok((model, witnesses.into_iter().map(|x| numbers[x as usize]).collect()))
    }

    /// An individual outside the module can be any of so many first elements. The last is the least likely to be
    /// looked at.
    pub fn place_individuals(&self, elements: usize, model: &mut Interpretation) {
        for individual in self.ontology.vocabulary.of_kind(Kind::Individual) {
            model.individuals.entry(individual).or_insert(elements as Element - 1);
        }
    }

    /// As `complete`, for a folded model, whose nodes keep their order.
    fn complete_folded(
        &self,
        folded: &Folded,
        negation: &Negation,
        goal: Option<&Goal>,
    ) -> Option<(FoldedModel, Vec<Element>)> {
        let mut graph = folded.graph().clone();
        let witnesses =
            negation.witnesses.iter().filter_map(|witness| graph.individuals.get(witness).copied()).collect();
        graph.tidy();
        self.place_individuals(folded.folding().singles, &mut graph);
        let model = FoldedModel::accept(Folded::new(graph, folded.folding().clone()).ok()?, self.ontology, goal);
        if model.is_none() {
            self.settings.observer.note_rejection("a folded model of a module");
        }
        Some((model?, witnesses))
    }
}

impl<M> Found<M> {
    fn new(
        (model, witnesses): (M, Vec<Element>),
        no_model_up_to: usize,
        allows_unique_names: bool,
        problem: &Problem,
    ) -> Self {
        let (opaque, beyond_owl) = (problem.values.opaque.clone(), problem.values.beyond_owl.clone());
        Found {
            model,
            witnesses,
            no_model_up_to,
            solver: None,
            smaller_size: None,
            allows_unique_names,
            opaque,
            beyond_owl,
        }
    }
}

pub fn merges_names(interpretation: &Interpretation, ontology: &Ontology) -> bool {
    let mut taken = vec![false; interpretation.size];
    let named =
        interpretation.individuals.iter().filter(|(a, _)| !a.is_auxiliary() && !ontology.vocabulary.is_anonymous(**a));
    named.into_iter().any(|(_, &x)| std::mem::replace(&mut taken[x as usize], true))
}

/// A new number for each element: breadth first from the witnesses, and then from the individuals.
fn numbering(interpretation: &Interpretation, witnesses: &[Element]) -> Vec<Element> {
    let mut successors = vec![Vec::new(); interpretation.size];
    interpretation
        .role_names()
        .into_iter()
        .flat_map(|role| interpretation.edges(role))
        .for_each(|(x, y)| successors[x as usize].push(y));
    let (mut numbers, mut order, mut done) = (vec![Element::MAX; interpretation.size], Vec::new(), 0);
    let mut number = |x: Element, order: &mut Vec<Element>| {
        if numbers[x as usize] == Element::MAX {
            numbers[x as usize] = order.len() as Element;
            order.push(x);
        }
    };
    witnesses.iter().for_each(|&x| number(x, &mut order));
    let mut starts = interpretation.assignments().into_iter().map(|(_, x)| x).chain(interpretation.domain());
    loop {
        while let Some(&x) = order.get(done) {
            successors[x as usize].iter().for_each(|&y| number(y, &mut order));
            done += 1;
        }
        let Some(start) = starts.next() else { return numbers };
        number(start, &mut order);
    }
}
