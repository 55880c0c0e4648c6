//! Questions, verdicts and their evidence.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Outcome, Reasoner, Settings};
use crate::evidence::model::{Element, Model};
use crate::limits::{Budget, Stop};
use crate::ontology::{Axiom, Concept, Goal, Ontology, Source, Unsupported};

/// The answer to a question, in a word.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The ontology has a model.
    Consistent,
    /// The ontology has no model.
    Inconsistent,
    /// The concept has an instance in some model.
    Satisfiable,
    /// The concept is empty in every model.
    Unsatisfiable,
    /// The goal holds in every model.
    Entailed,
    /// The goal is false in some model.
    NotEntailed,
    /// The two ontologies have the same models.
    Equivalent,
    /// One ontology has a model that the other does not.
    NotEquivalent,
    /// There is no evidence either way.
    Unknown,
}

impl std::fmt::Display for Verdict {
    /// The word that JSON has, such as `not-entailed`.
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(match self {
            Verdict::Consistent => "consistent",
            Verdict::Inconsistent => "inconsistent",
            Verdict::Satisfiable => "satisfiable",
            Verdict::Unsatisfiable => "unsatisfiable",
            Verdict::Entailed => "entailed",
            Verdict::NotEntailed => "not-entailed",
            Verdict::Equivalent => "equivalent",
            Verdict::NotEquivalent => "not-equivalent",
            Verdict::Unknown => "unknown",
        })
    }
}

impl Verdict {
    pub(crate) fn exit_code(self) -> u8 {
        match self {
            Verdict::Consistent | Verdict::Satisfiable | Verdict::Entailed | Verdict::Equivalent => 0,
            Verdict::Inconsistent | Verdict::Unsatisfiable | Verdict::NotEntailed | Verdict::NotEquivalent => 1,
            Verdict::Unknown => 3,
        }
    }
}

/// The limit that ended a search.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    Timeout,
    Memory,
    Deadline,
    Interrupted,
    /// Every method has gone as far as it can.
    Effort,
    MaxSize,
    Size,
    /// An axiom that was not understood voids every model.
    Unsupported,
    UnsupportedGoal(&'static str),
}

impl From<Stop> for Reason {
    fn from(stop: Stop) -> Reason {
        match stop {
            Stop::Timeout => Reason::Timeout,
            Stop::Memory => Reason::Memory,
            Stop::Deadline => Reason::Deadline,
            Stop::Interrupted => Reason::Interrupted,
            Stop::Cancelled | Stop::Effort => Reason::Effort,
        }
    }
}

#[derive(Debug, Clone)]
pub struct Found {
    pub model: Model,
    /// The elements at which the goal fails.
    pub witnesses: Vec<Element>,
    pub no_model_up_to: usize,
    /// Whether there is known to be such a model in which no two names are one thing.
    pub allows_unique_names: bool,
    /// The datatypes whose meaning OWL 2 leaves open, and of which the model takes one possible reading.
    pub opaque: Vec<Arc<str>>,
}

impl Found {
    pub fn is_smallest(&self) -> bool {
        self.no_model_up_to + 1 >= self.model.size
    }
}

#[derive(Debug, Clone, Default)]
pub struct Justification {
    pub axioms: Vec<(Axiom, Source)>,
    /// Whether each of the axioms was shown to be needed.
    pub is_minimal: bool,
}

#[derive(Debug, Clone)]
pub enum Evidence {
    Model(Found),
    Refutation(Justification),
    None { reason: Reason, no_model_up_to: usize },
}

#[derive(Debug, Clone)]
pub enum Question {
    Consistency,
    Satisfiability(Concept),
    Entailment(Vec<Goal>),
    /// The title of the ontology that a model is a model of.
    Equivalence(String),
}

pub struct Answer<'a> {
    /// The ontology that a model is a model of.
    pub ontology: &'a Ontology,
    pub question: Question,
    pub evidence: Evidence,
    /// The goal that the model refutes, or that could not be decided. It has a place if it is from a file.
    pub goal: Option<(Goal, Option<Source>)>,
    /// What was not understood, in any of the files.
    pub unsupported: Vec<Unsupported>,
    pub ignores_unsupported: bool,
    /// Whether the goal would follow under the unique name assumption.
    pub needs_unique_names: bool,
    pub suggestions: Option<Vec<Vec<Axiom>>>,
}

impl<'a> Answer<'a> {
    pub fn verdict(&self) -> Verdict {
        let [with_model, with_refutation] = match self.question {
            Question::Consistency => [Verdict::Consistent, Verdict::Inconsistent],
            Question::Satisfiability(_) => [Verdict::Satisfiable, Verdict::Unsatisfiable],
            Question::Entailment(_) => [Verdict::NotEntailed, Verdict::Entailed],
            Question::Equivalence(_) => [Verdict::NotEquivalent, Verdict::Equivalent],
        };
        match self.evidence {
            Evidence::Model(_) => with_model,
            Evidence::Refutation(_) => with_refutation,
            Evidence::None { .. } => Verdict::Unknown,
        }
    }

    pub fn found(&self) -> Option<&Found> {
        if let Evidence::Model(found) = &self.evidence { Some(found) } else { None }
    }

    /// Takes in the evidence about a further goal: all are entailed if both are, and the smaller countermodel stands.
    fn absorb(&mut self, ontology: &'a Ontology, mut evidence: Evidence, goal: Option<(Goal, Option<Source>)>) {
        let rank = |evidence: &Evidence| match evidence {
            Evidence::Model(found) => found.model.size,
            Evidence::None { .. } => usize::MAX - 1,
            Evidence::Refutation(_) => usize::MAX,
        };
        if rank(&evidence) < rank(&self.evidence) {
            std::mem::swap(&mut self.evidence, &mut evidence);
            (self.ontology, self.goal) = (ontology, goal);
        }
        match (&mut self.evidence, evidence) {
            (Evidence::Refutation(all), Evidence::Refutation(more)) => {
                // An axiom that one goal needs may be spare once another goal's axioms are there.
                all.is_minimal = all.is_minimal && more.is_minimal && (all.axioms.is_empty() || more.axioms.is_empty());
                all.axioms.extend(more.axioms);
            }
            (
                Evidence::Model(Found { no_model_up_to: bound, .. }) | Evidence::None { no_model_up_to: bound, .. },
                Evidence::Model(Found { no_model_up_to, .. }) | Evidence::None { no_model_up_to, .. },
            ) => *bound = no_model_up_to.min(*bound),
            _ => {}
        }
    }

    fn finish(mut self, unread_goals: &[Unsupported]) -> Self {
        self.unsupported.extend_from_slice(unread_goals);
        if let Evidence::Refutation(justification) = &mut self.evidence {
            justification.axioms.sort_by(|(a, s), (b, t)| (s.file, s.line, a).cmp(&(t.file, t.line, b)));
            justification.axioms.dedup();
            if !unread_goals.is_empty() && !self.ignores_unsupported {
                self.evidence = Evidence::None { reason: Reason::Unsupported, no_model_up_to: 0 };
            }
        }
        self
    }
}

/// After a countermodel, so many more goals are tried for a smaller one.
const FURTHER_GOALS: usize = 40;

impl<'a> Reasoner<'a> {
    pub(super) fn answer(
        &self,
        question: Question,
        evidence: Evidence,
        goal: Option<(Goal, Option<Source>)>,
    ) -> Answer<'a> {
        let (ontology, unsupported, ignores_unsupported) =
            (self.ontology, self.ontology.unsupported.clone(), self.settings.ignore_unsupported);
        Answer {
            ontology,
            question,
            evidence,
            goal,
            unsupported,
            ignores_unsupported,
            needs_unique_names: false,
            suggestions: None,
        }
    }

    pub fn check(&self, concept: Option<Concept>, budget: &Budget) -> Answer<'a> {
        let goal = concept.clone().map(Goal::unsatisfiable);
        let evidence = self.ask(goal.as_ref(), budget);
        self.answer(
            concept.map_or(Question::Consistency, Question::Satisfiability),
            evidence,
            goal.map(|goal| (goal, None)),
        )
    }

    pub fn entails(&self, axioms: Vec<Axiom>, budget: &Budget) -> Answer<'a> {
        self.entails_all(Goal::all(axioms, &self.ontology.vocabulary), &FxHashMap::default(), budget).finish(&[])
    }

    /// The conclusion has the vocabulary of the ontology.
    pub fn entails_ontology(&self, conclusion: &Ontology, budget: &Budget) -> Answer<'a> {
        let sources = conclusion.axioms.iter().zip(conclusion.sources.iter().copied()).collect();
        self.entails_all(Goal::all(conclusion.axioms.clone(), &self.ontology.vocabulary), &sources, budget)
            .finish(&conclusion.unsupported)
    }

    fn entails_all(&self, goals: Vec<Goal>, sources: &FxHashMap<&Axiom, Source>, budget: &Budget) -> Answer<'a> {
        let nothing_to_prove = Evidence::Refutation(Justification { axioms: Vec::new(), is_minimal: true });
        let mut answer = self.answer(Question::Consistency, nothing_to_prove, None);
        let stated = self.ontology.axioms.iter().enumerate().filter(|_| goals.len() > 1);
        let stated: FxHashMap<_, _> = stated.map(|(i, axiom)| (axiom.sorted(), i)).collect();
        let mut further = 0;
        // Polishing one goal's justification must not take the time that the other goals need.
        let minimising = self.settings.for_side_questions();
        let minimising = if goals.len() > 1 { Settings { rounds: 0, ..minimising } } else { minimising };
        for goal in &goals {
            let known = if let Goal::Axiom(axiom) = goal { stated.get(&axiom.sorted()) } else { None };
            let evidence = match (known, answer.found()) {
                (Some(&i), _) => Evidence::Refutation(Justification {
                    axioms: vec![(self.ontology.axioms[i].clone(), self.ontology.sources[i])],
                    is_minimal: false,
                }),
                (_, Some(found)) if found.model.size == 1 => break,
                (_, Some(_)) if further == FURTHER_GOALS => {
                    Evidence::None { reason: Reason::Effort, no_model_up_to: 0 }
                }
                (_, Some(_)) => {
                    further += 1;
                    Reasoner::new(self.ontology, &Settings { rounds: 2, ..self.settings.clone() })
                        .ask(Some(goal), budget)
                }
                _ => budget.check().map_or_else(
                    |stop| Evidence::None { reason: stop.into(), no_model_up_to: 0 },
                    |()| self.ask_with(Some(goal), &minimising, budget),
                ),
            };
            let source = sources.get(&goal.axioms()[0]).copied();
            answer.absorb(self.ontology, evidence, Some((goal.clone(), source)));
        }
        Answer { question: Question::Entailment(goals), ..answer }
    }

    /// The two ontologies have one vocabulary.
    pub fn equivalent(&self, other: &Reasoner<'a>, titles: [&str; 2], budget: &Budget) -> Answer<'a> {
        let mut answer = self.entails_ontology(other.ontology, budget);
        if answer.found().is_none_or(|found| found.model.size > 1) {
            let converse = other.entails_ontology(self.ontology, budget);
            answer.absorb(converse.ontology, converse.evidence, converse.goal);
        }
        let model_is_of_first = std::ptr::eq(answer.ontology, self.ontology);
        Answer {
            question: Question::Equivalence(titles[usize::from(!model_is_of_first)].to_owned()),
            ..answer.finish(&[])
        }
    }

    /// Finds out whether the countermodel exists only because two names are one thing.
    pub fn note_unique_names(&self, answer: &mut Answer, budget: &Budget) {
        if let (Question::Entailment(_), Some(found), Some((goal, _))) =
            (&answer.question, answer.found(), &answer.goal)
        {
            let is_possible = !found.allows_unique_names && super::merges_names(&found.model, self.ontology);
            answer.needs_unique_names = is_possible && self.follows_with_unique_names(goal, budget);
        }
    }

    /// Whether the axiom follows, if that can be told.
    pub fn follows(&self, axiom: &Axiom, budget: &Budget) -> Option<bool> {
        match self.outcome(Some(&Goal::Axiom(axiom.clone())), budget) {
            Outcome::Refuted => Some(true),
            Outcome::Model(_) => Some(false),
            Outcome::Open(_) => None,
        }
    }
}
