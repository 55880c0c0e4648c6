//! One goal at a time: from its module to evidence that speaks of the whole ontology.

use std::sync::Arc;

use super::decide::decider::{self, Decider, Decision};
use super::{Evidence, Found, Justification, Prepared, Reason, Settings, Shape};
use crate::budget::Budget;
use crate::engine::chase::{self, Chase, Strategy};
use crate::engine::program::Program;
use crate::engine::{Refutation, prove};
use crate::evidence::certificate::Certified;
use crate::evidence::folded::FoldedModel;
use crate::evidence::model::{Element, Interpretation, Model};
use crate::ontology::{Axiom, Goal, Ontology};
use crate::problem::{Negation, Problem};

pub struct Reasoner<'a> {
    pub ontology: &'a Ontology,
    pub settings: &'a Settings,
    pub prepared: Arc<Prepared>,
    /// A state of the ontology before some edits. A classification starts from what still holds of that one's.
    pub earlier: Option<(&'a Ontology, &'a Prepared)>,
}

/// The bare outcome of a question, with neither a smallest model nor a minimal justification.
pub enum Outcome {
    Refuted,
    Model(Model),
    Folded(FoldedModel),
    Open(Reason),
}

impl Outcome {
    /// Whether the goal follows, or why that is open.
    pub fn follows(&self) -> Result<bool, Reason> {
        match self {
            Outcome::Refuted => Ok(true),
            Outcome::Model(_) | Outcome::Folded(_) => Ok(false),
            Outcome::Open(reason) => Err(*reason),
        }
    }
}

impl<'a> Reasoner<'a> {
    pub fn new(ontology: &'a Ontology, settings: &'a Settings) -> Self {
        Reasoner { ontology, settings, prepared: Arc::default(), earlier: None }
    }

    /// A reasoner for the same ontology, which shares what has been prepared.
    pub fn with_settings<'s>(&'s self, settings: &'s Settings) -> Reasoner<'s> {
        Reasoner { ontology: self.ontology, settings, prepared: self.prepared.clone(), earlier: self.earlier }
    }

    /// A reasoner for the ontology that this one's has become by an edit.
    pub fn after_edit<'s>(&'s self, ontology: &'s Ontology, settings: &'s Settings) -> Reasoner<'s> {
        let own = self.prepared.terminology().map(|_| (self.ontology, &*self.prepared));
        Reasoner { earlier: own.or(self.earlier), ..Reasoner::new(ontology, settings) }
    }

    /// The positions of the axioms that can matter to these.
    pub fn module(&self, seeds: &[Axiom]) -> Vec<usize> {
        self.prepared.module(self.ontology, seeds)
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

    /// A model of the ontology in which the goal is false, or a refutation, which shows that there is none.
    pub fn ask(&self, goal: Option<&Goal>, budget: &Budget) -> Evidence {
        self.ask_with(goal, &self.settings.for_side_questions(), budget)
    }

    /// Decides the goal, and shapes the evidence. `minimising` has the settings for making a justification minimal.
    pub fn ask_with(&self, goal: Option<&Goal>, minimising: &Settings, budget: &Budget) -> Evidence {
        let Some(negation) = self.negation(goal) else { return Evidence::unknown(Reason::UnsupportedGoal) };
        if let Some(found) = self.model_of_quotient(goal, budget) {
            return Evidence::Model(found);
        }
        let module = self.module(&negation.axioms);
        let problem = self.problem(&module, &[], &negation, budget);
        let problem = if self.settings.shape == Shape::Natural { problem.with_all_individuals() } else { problem };
        let program = match Program::new(&problem, budget) {
            Ok(program) => program,
            Err(stop) => return Evidence::unknown(stop.into()),
        };
        let mut decider = Decider::new(&problem, &program, self.settings, budget).for_showing();
        match decider.decide() {
            Decision::Refuted(Refutation { core, certified }) => {
                let core: Vec<usize> = core.into_iter().map(|i| module[i]).collect();
                let justification = self.justify(&core, certified, &negation, minimising, budget);
                debug_assert!(self.stands_alone(&justification, goal, budget), "{justification:?} proves nothing");
                Evidence::Refutation(justification)
            }
            _ if self.models_are_void() => decider.undecided(Reason::Unsupported),
            Decision::Model(first) => self.shaped(first, decider, goal),
            Decision::Folded(folded) => match self.complete_folded(&folded, &negation, goal) {
                Some(accepted) => Evidence::Folded(decider.found(accepted, decider.no_model_up_to(), false)),
                None => decider.undecided(Reason::Effort),
            },
            Decision::Open(reason) => decider.undecided(reason),
        }
    }

    /// From the first model of the module to one of the size that was asked for, which the evaluator has accepted.
    fn shaped(&self, first: Interpretation, mut decider: Decider, goal: Option<&Goal>) -> Evidence {
        let problem = decider.problem;
        let allows_unique_names = problem.individuals().len() < 2 || !merges_names(&first, self.ontology);
        let best = if self.has_much_data() { Ok(first) } else { decider.improve(first, goal) };
        match best.and_then(|best| self.complete(best, problem.negation, goal, decider.budget)) {
            Ok(accepted) => {
                let no_model_up_to = decider.no_model_up_to().min(accepted.0.size - 1);
                Evidence::Model(decider.found(accepted, no_model_up_to, allows_unique_names))
            }
            Err(reason) => decider.undecided(reason),
        }
    }

    /// Whether the goal follows, as fast as can be.
    pub fn outcome(&self, goal: Option<&Goal>, budget: &Budget) -> Outcome {
        self.certified_outcome(goal, budget).0
    }

    /// The outcome, with the certificate of a refutation that has one.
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
        // The search for a model would list the closure of much data, only to say no.
        let is_refuted = |negation: &Negation| {
            let problem =
                self.problem(&self.module(&[&apart, &negation.axioms[..]].concat()), &apart, negation, budget);
            let run = |program: Program| Chase::new(&program, Strategy::Reuse).run(prove::steps(&problem, 0), budget);
            Program::new(&problem, budget).and_then(run) == Ok(chase::Outcome::Refuted)
        };
        let negation = self.negation(Some(goal)).filter(|negation| !self.has_much_data() || is_refuted(negation));
        negation
            .is_some_and(|negation| matches!(self.decide(&apart, &negation, &settings, budget), Decision::Refuted(_)))
            && self.decide(&apart, &Negation::default(), &settings, budget).has_model()
    }
}

impl Decider<'_> {
    fn undecided(&self, reason: Reason) -> Evidence {
        Evidence::None { reason, no_model_up_to: self.no_model_up_to(), solver: self.sizes.solver() }
    }

    fn found<M>(&self, accepted: (M, Vec<Element>), no_model_up_to: usize, allows_unique_names: bool) -> Found<M> {
        Found {
            model: accepted.0,
            witnesses: accepted.1,
            no_model_up_to,
            solver: self.sizes.solver(),
            smaller_size: None,
            is_readable: false,
            allows_unique_names,
            opaque: self.problem.values.opaque.clone(),
            beyond_owl: self.problem.values.beyond_owl.clone(),
        }
    }
}

pub fn merges_names(interpretation: &Interpretation, ontology: &Ontology) -> bool {
    let mut taken = vec![false; interpretation.size];
    let named =
        interpretation.individuals.iter().filter(|(a, _)| !a.is_auxiliary() && !ontology.vocabulary.is_anonymous(**a));
    named.into_iter().any(|(_, &x)| std::mem::replace(&mut taken[x as usize], true))
}
