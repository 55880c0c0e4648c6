//! The limits and choices for a question.

use std::time::Duration;

use crate::budget::{Budget, Deadline};
use crate::engine::prove::Prover;
use crate::engine::search::Solver;
use crate::ontology::{Name, Vocabulary};
use crate::progress::Observer;

/// Rounds for a question on the way to an answer, such as whether an axiom is needed. There are many, and most are easy.
const SIDE_QUESTION_ROUNDS: u32 = 1;

/// What kind of model to look for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// One with as few elements as possible.
    #[default]
    Smallest,
    /// One with distinct individuals, no loops and an element for each existential restriction, where the axioms allow.
    Natural,
    /// A natural one, with more tries at keeping things apart. The smallest size is sought as well, and told beside it.
    Readable,
}

impl Shape {
    /// What users call each shape.
    pub const NAMES: &[(&str, Shape)] =
        &[("readable", Shape::Readable), ("smallest", Shape::Smallest), ("natural", Shape::Natural)];
}

#[derive(Debug, Clone)]
pub struct Settings {
    pub timeout: Duration,
    pub deadline: Deadline,
    /// For the whole process.
    pub memory_megabytes: Option<u64>,
    /// The threads for work that can be shared. One question is a race between two, whatever this is.
    pub jobs: usize,
    /// Whether those two are threads, or else take turns.
    pub has_threads: bool,
    pub max_size: Option<usize>,
    /// Only a model of exactly this size will do.
    pub size: Option<usize>,
    pub shape: Shape,
    /// Whether to look for a smaller model until the time is up, and not only for a fixed number of steps.
    pub exhaustive: bool,
    /// Whether all the steps and models behind a result are kept, for a certificate.
    pub keeps_evidence: bool,
    /// Whether a folded model may be the evidence.
    pub may_fold: bool,
    pub ignore_unsupported: bool,
    /// Unless it is empty, a classification, a diagnosis or a comparison is about the names whose IRIs begin so.
    pub only: Vec<String>,
    pub solver: Solver,
    pub prover: Prover,
    /// How many rounds of growing effort a question may take, whatever the time.
    pub rounds: u32,
    pub observer: Observer,
    pub may_leave_threads: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            timeout: Duration::from_secs(30),
            deadline: Deadline::default(),
            memory_megabytes: None,
            jobs: crate::threads::all_cores(),
            has_threads: crate::threads::HAS_THREADS,
            max_size: None,
            size: None,
            shape: Shape::default(),
            exhaustive: false,
            keeps_evidence: false,
            may_fold: true,
            ignore_unsupported: false,
            only: Vec::new(),
            solver: Solver::default(),
            prover: Prover::default(),
            rounds: u32::MAX,
            observer: Observer::default(),
            may_leave_threads: false,
        }
    }
}

impl Settings {
    /// The time runs from now.
    pub fn budget(&self) -> Budget {
        let mut budget = Budget::new(self.timeout, self.deadline.clone(), self.memory_megabytes);
        (budget.observer, budget.may_leave_threads) = (self.observer.clone(), self.may_leave_threads);
        budget
    }

    /// A prefix may be abbreviated as the ontology does, and in OBO's way, with `GO:` for the short name `GO_…`.
    pub fn asks_about(&self, name: Name, vocabulary: &Vocabulary) -> bool {
        let iri = vocabulary.iri(name);
        let begins = |start: &String| {
            let (prefix, local) = start.split_once(':').unwrap_or(("", start));
            let rest = vocabulary
                .prefixes
                .namespace(prefix)
                .filter(|_| start.contains(':'))
                .and_then(|it| iri.strip_prefix(it));
            iri.starts_with(start.trim_matches(['<', '>']))
                || rest.is_some_and(|rest| rest.starts_with(local))
                || crate::iri::short_name(iri).starts_with(&start.replacen(':', "_", 1))
        };
        self.only.is_empty() || self.only.iter().any(begins)
    }

    /// The most elements that a model may have.
    pub fn size_bound(&self) -> Option<usize> {
        self.size.or(self.max_size)
    }

    pub fn asks_for_sizes(&self) -> bool {
        self.size_bound().is_some() || self.exhaustive
    }

    /// Z3 answers for every size that the user asks for, however small.
    pub fn solver_of_sizes(&self) -> Solver {
        if self.asks_for_sizes() { self.solver.for_query(false) } else { self.solver }
    }

    /// For the work of a command between its questions, which only the deadline and the memory end.
    pub fn between_questions(&self) -> Budget {
        Budget::new(Duration::MAX, self.deadline.clone(), self.memory_megabytes)
    }

    /// For the many small questions on the way to an answer: any model will do, and none may take long.
    pub fn for_side_questions(&self) -> Settings {
        Settings {
            max_size: None,
            size: None,
            shape: Shape::Smallest,
            exhaustive: false,
            rounds: SIDE_QUESTION_ROUNDS,
            ..self.clone()
        }
    }
}
