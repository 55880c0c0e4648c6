//! Questions, verdicts and their evidence.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::budget::Stop;
use crate::engine::search::Solver;
use crate::evidence::certificate::Certified;
use crate::evidence::folded::FoldedModel;
use crate::evidence::model::{Element, Model};
use crate::ontology::{Axiom, Concept, Goal, Name, Source, Unsupported};
use crate::reason::{Gathered, Proof, Suggestions};

/// The answer to a question, in a word.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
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
    /// Whether the answer is yes: consistent, satisfiable, entailed or equivalent. `None` if it is unknown.
    pub fn holds(self) -> Option<bool> {
        match self {
            Verdict::Consistent | Verdict::Satisfiable | Verdict::Entailed | Verdict::Equivalent => Some(true),
            Verdict::Inconsistent | Verdict::Unsatisfiable | Verdict::NotEntailed | Verdict::NotEquivalent => {
                Some(false)
            }
            Verdict::Unknown => None,
        }
    }
}

/// Why something is unknown: the limit that ended the work.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// The time for the question ran out.
    Timeout,
    /// The process reached the limit on memory.
    Memory,
    /// The deadline for all the work was reached.
    Deadline,
    /// The work was cancelled.
    Interrupted,
    /// Every method has gone as far as it can.
    Effort,
    /// No model was found within the largest size allowed.
    MaxSize,
    /// No model of exactly the size that was asked for was found.
    Size,
    /// An axiom that was not understood voids every model.
    Unsupported,
    /// The goal has anonymous individuals inside a concept, or in too many linked assertions.
    UnsupportedGoal,
    /// The checker rejected the certificate of a refutation, and no other method gave an answer. That is a bug.
    Rejected,
}

impl std::fmt::Display for Reason {
    /// The word that JSON has, such as `max-size`.
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(match self {
            Reason::Timeout => "timeout",
            Reason::Memory => "memory",
            Reason::Deadline => "deadline",
            Reason::Interrupted => "interrupted",
            Reason::Effort => "effort",
            Reason::MaxSize => "max-size",
            Reason::Size => "size",
            Reason::Unsupported | Reason::UnsupportedGoal => "unsupported",
            Reason::Rejected => "rejected",
        })
    }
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
pub struct Found<M = Model> {
    pub model: M,
    /// The elements at which the goal fails.
    pub witnesses: Vec<Element>,
    pub no_model_up_to: usize,
    /// Who answered the bounded query that gave the model, or else ruled out the smaller sizes.
    pub solver: Option<Solver>,
    /// The size of the smallest one that was found, if that is not this one.
    pub smaller_size: Option<usize>,
    /// Whether a readable model has been looked for.
    pub is_readable: bool,
    /// Whether there is known to be such a model in which no two names are one thing.
    pub allows_unique_names: bool,
    /// The datatypes whose meaning OWL 2 leaves open, and of which the model takes one possible reading.
    pub opaque: Vec<Arc<str>>,
    /// Those for which it takes the meaning that XSD gives them, though OWL 2 gives none.
    pub beyond_owl: BTreeSet<Arc<str>>,
}

impl Found {
    pub fn is_smallest(&self) -> bool {
        self.no_model_up_to + 1 >= self.model.size
    }

    pub fn fewest_elements(&self) -> usize {
        self.smaller_size.unwrap_or(self.model.size)
    }
}

#[derive(Debug, Clone, Default)]
pub struct Justification {
    pub axioms: Vec<(Axiom, Source)>,
    /// Whether each of the axioms was shown to be needed.
    pub is_minimal: bool,
    /// Without one, the refutation rests on Z3.
    pub certificate: Option<Certificate>,
}

impl Justification {
    /// Takes in that of a further goal.
    pub fn absorb(&mut self, more: Justification) {
        // An axiom that one goal needs may be spare once another goal's axioms are there.
        self.is_minimal = self.is_minimal && more.is_minimal && (self.axioms.is_empty() || more.axioms.is_empty());
        self.axioms.extend(more.axioms);
        self.certificate = self.certificate.take().zip(more.certificate).map(|(mut all, more)| {
            all.parts.extend(more.parts);
            all.converse.extend(more.converse);
            all
        });
    }

    /// This justification as one for the second direction of an equivalence.
    pub fn into_converse(mut self) -> Justification {
        self.certificate.iter_mut().for_each(|it| it.converse = std::mem::take(&mut it.parts));
        self
    }

    /// Puts the axioms in the order of their places, each once.
    pub fn tidy(&mut self) {
        self.axioms.sort_by(|(a, s), (b, t)| (s.file, s.line, a).cmp(&(t.file, t.line, b)));
        self.axioms.dedup();
    }
}

/// An answer once more for each of its other justifications.
#[derive(Debug, Clone)]
pub struct Others {
    pub answers: Vec<Answer>,
    /// Whether there is known to be no further one, or known to be one.
    pub is_complete: bool,
    pub are_more: bool,
}

/// What the checker has accepted for a verdict. The parts together claim all that was asked.
#[derive(Debug, Clone, Default)]
pub struct Certificate {
    pub parts: Vec<Arc<Certified>>,
    /// For an equivalence, those that lead from the second ontology to the first.
    pub converse: Vec<Arc<Certified>>,
}

impl Certificate {
    pub fn of(certified: Arc<Certified>) -> Certificate {
        Certificate { parts: vec![certified], converse: Vec::new() }
    }
}

#[derive(Debug, Clone)]
pub enum Evidence {
    Model(Found),
    Folded(Found<FoldedModel>),
    Refutation(Justification),
    None { reason: Reason, no_model_up_to: usize, solver: Option<Solver> },
}

impl Evidence {
    pub fn unknown(reason: Reason) -> Evidence {
        Evidence::None { reason, no_model_up_to: 0, solver: None }
    }

    fn no_model_up_to_mut(&mut self) -> Option<&mut usize> {
        match self {
            Evidence::Model(Found { no_model_up_to, .. })
            | Evidence::Folded(Found { no_model_up_to, .. })
            | Evidence::None { no_model_up_to, .. } => Some(no_model_up_to),
            Evidence::Refutation(_) => None,
        }
    }
}

#[derive(Debug, Clone)]
pub enum Question {
    Consistency,
    Satisfiability(Concept),
    Entailment(Vec<Goal>),
    /// A model is one of the ontology with this title, which is the first or the second.
    Equivalence {
        title: String,
        is_of_second: bool,
        /// The sentence of the other that was rolled up into the goal.
        sentence: Option<Axiom>,
    },
}

impl Question {
    /// What a refutation shows. For an equivalence that takes two ontologies.
    pub fn goals(&self) -> Option<Vec<Goal>> {
        match self {
            Question::Consistency => Some(vec![Goal::unsatisfiable(Concept::Top)]),
            Question::Satisfiability(concept) => Some(vec![Goal::unsatisfiable(concept.clone())]),
            Question::Entailment(goals) => Some(goals.clone()),
            Question::Equivalence { .. } => None,
        }
    }
}

#[derive(Debug, Clone)]
pub struct Answer {
    pub question: Question,
    pub evidence: Evidence,
    /// The goal that the model refutes, or that could not be decided. It has a place if it is from a file.
    pub goal: Option<(Goal, Option<Source>)>,
    /// For a file of goals: each with its place, and whether it follows, if that is known.
    pub each: Vec<(Goal, Option<Source>, Option<bool>)>,
    /// The evidence for all those results.
    pub of_each: Gathered,
    /// What was not understood, in any of the files.
    pub unsupported: Vec<Unsupported>,
    pub ignores_unsupported: bool,
    /// Whether the goal is the equivalence of two concepts, and was asked as that.
    pub compares_concepts: bool,
    /// For each of two things that are compared, the names that the other lacks.
    pub unshared_names: [Vec<Name>; 2],
    /// Whether the goal would follow under the unique name assumption.
    pub needs_unique_names: bool,
    /// A left side of the goal that the justification leaves without an instance. It is `⊤` if that has no model.
    pub empty_side: Option<Concept>,
    pub others: Option<Others>,
    pub suggestions: Option<Suggestions>,
    /// For a refutation whose proof was asked for: that, or why there is none.
    pub proof: Option<Result<Proof, Reason>>,
}

impl Answer {
    pub fn verdict(&self) -> Verdict {
        let [with_model, with_refutation] = match self.question {
            Question::Consistency => [Verdict::Consistent, Verdict::Inconsistent],
            Question::Satisfiability(_) => [Verdict::Satisfiable, Verdict::Unsatisfiable],
            Question::Entailment(_) if self.compares_concepts => [Verdict::NotEquivalent, Verdict::Equivalent],
            Question::Entailment(_) => [Verdict::NotEntailed, Verdict::Entailed],
            Question::Equivalence { .. } => [Verdict::NotEquivalent, Verdict::Equivalent],
        };
        match self.evidence {
            Evidence::Model(_) | Evidence::Folded(_) => with_model,
            Evidence::Refutation(_) => with_refutation,
            Evidence::None { .. } => Verdict::Unknown,
        }
    }

    pub fn reason(&self) -> Option<Reason> {
        if let Evidence::None { reason, .. } = self.evidence { Some(reason) } else { None }
    }

    pub fn solver(&self) -> Option<Solver> {
        match self.evidence {
            Evidence::Model(Found { solver, .. })
            | Evidence::Folded(Found { solver, .. })
            | Evidence::None { solver, .. } => solver,
            Evidence::Refutation(_) => None,
        }
    }

    pub fn certificate(&self) -> Option<&Certificate> {
        self.justification()?.certificate.as_ref()
    }

    /// The answer itself, and then the same with each other justification.
    pub fn with_others(&self) -> impl Iterator<Item = &Answer> {
        [self].into_iter().chain(self.others.iter().flat_map(|others| &others.answers))
    }

    pub fn justification(&self) -> Option<&Justification> {
        if let Evidence::Refutation(justification) = &self.evidence { Some(justification) } else { None }
    }

    pub fn justifications(&self) -> impl Iterator<Item = &Justification> {
        self.with_others().filter_map(Answer::justification)
    }

    pub fn found(&self) -> Option<&Found> {
        if let Evidence::Model(found) = &self.evidence { Some(found) } else { None }
    }

    pub fn folded(&self) -> Option<&Found<FoldedModel>> {
        if let Evidence::Folded(found) = &self.evidence { Some(found) } else { None }
    }

    pub fn has_model(&self) -> bool {
        matches!(self.evidence, Evidence::Model(_) | Evidence::Folded(_))
    }

    /// The datatypes of which the model takes one reading.
    pub fn opaque(&self) -> &[Arc<str>] {
        self.found().map(|found| &found.opaque).or(self.folded().map(|found| &found.opaque)).map_or(&[], |all| all)
    }

    /// Takes in the evidence about a further goal: all are entailed if both are, and the smaller countermodel stands.
    /// True if the new evidence has taken the place of the old.
    pub fn absorb(&mut self, mut evidence: Evidence, goal: Option<(Goal, Option<Source>)>) -> bool {
        let rank = |evidence: &Evidence| match evidence {
            Evidence::Model(found) => found.fewest_elements(),
            Evidence::Folded(_) => usize::MAX - 2,
            Evidence::None { .. } => usize::MAX - 1,
            Evidence::Refutation(_) => usize::MAX,
        };
        let prevails = rank(&evidence) < rank(&self.evidence);
        if prevails {
            std::mem::swap(&mut self.evidence, &mut evidence);
            self.goal = goal;
        }
        match (&mut self.evidence, evidence) {
            (Evidence::Refutation(all), Evidence::Refutation(more)) => all.absorb(more),
            (own, mut other) => {
                if let (Some(bound), Some(other)) = (own.no_model_up_to_mut(), other.no_model_up_to_mut()) {
                    *bound = *other.min(bound);
                }
            }
        }
        prevails
    }

    pub fn finish(mut self, unread_goals: &[Unsupported]) -> Self {
        self.unsupported.extend_from_slice(unread_goals);
        if let Evidence::Refutation(justification) = &mut self.evidence {
            justification.tidy();
            if !unread_goals.is_empty() && !self.ignores_unsupported {
                self.evidence = Evidence::unknown(Reason::Unsupported);
            }
        }
        self
    }
}
