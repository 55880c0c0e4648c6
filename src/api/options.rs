//! The limits and choices for a question.

use std::time::Duration;

use super::values::{Axiom, Name};
use crate::budget::Cancellation;
use crate::clock::Instant;
use crate::engine::prove::Prover;
use crate::engine::search::Solver;
use crate::explain::Check;
use crate::progress::{Observer, Progress};
use crate::reason::{Settings, Shape};

/// The limits and choices for a question.
///
/// By default a question has 30 seconds, acts on nothing outside itself, and leaves no thread running when it returns.
#[derive(Debug, Clone, Default)]
pub struct Options {
    pub(super) settings: Settings,
    pub(super) suggests: bool,
    pub(super) using: Vec<Name>,
    pub(super) avoiding: Vec<Name>,
    pub(super) forbidden: Vec<Axiom>,
    pub(super) proves: bool,
    pub(super) has_values: bool,
    pub(super) has_properties: bool,
    pub(super) failing: Option<Vec<Check>>,
    pub(super) has_steps: bool,
    pub(super) has_evidence: bool,
    pub(super) justifications: Option<usize>,
}

macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident($argument:ident: $type:ty) $($field:ident).+ = $value:expr;)*) => {
        impl Options {
            $($(#[$doc])*
            #[must_use]
            pub fn $name(mut self, $argument: $type) -> Self {
                self.$($field).+ = $value;
                self
            })*
        }
    };
}

setters! {
    /// Whether an [`Evaluation`](crate::Evaluation) has the extension of every part.
    steps(has_steps: bool) has_steps = has_steps;
    /// The time after which the verdict is [`Unknown`](crate::Verdict::Unknown). In a classification or a cross-check
    /// it is that for each question.
    timeout(time: Duration) settings.timeout = time;
    /// The moment at which all work ends, however many questions it has. What is known by then is returned.
    deadline(moment: Instant) settings.deadline.at = Some(moment);
    /// Lets another thread end the work, as a deadline would. The reason is then
    /// [`Interrupted`](crate::Reason::Interrupted).
    cancellation(cancellation: &Cancellation) settings.deadline.cancellation = Some(cancellation.clone());
    /// Is told of each step. It is called often, and from the threads that do the work, so it should be quick.
    on_progress(callback: impl Fn(Progress) + Send + Sync + 'static) settings.observer = Observer::new(callback);
    /// The memory **of the whole process** at which the verdict is [`Unknown`](crate::Verdict::Unknown). There is no
    /// such limit by default.
    memory_megabytes(megabytes: u64) settings.memory_megabytes = Some(megabytes);
    /// The threads that a classification, a diagnosis or a comparison shares its work among, at least 1. By default there is
    /// one for each core.
    jobs(threads: usize) settings.jobs = threads.max(1);
    /// Returns without waiting for Z3 to wind down, which can take seconds. It is for a process that is about to end.
    leave_threads(may_leave: bool) settings.may_leave_threads = may_leave;
    /// Looks only for models with at most this many elements.
    max_size(elements: usize) settings.max_size = Some(elements);
    /// Looks only for models with exactly this many elements, at least 1. It takes the place of `max_size`.
    size(elements: usize) settings.size = Some(elements.max(1));
    /// The kind of model to look for.
    shape(shape: Shape) settings.shape = shape;
    /// Looks for a smaller model until the time is up, and not only for a fixed number of steps.
    exhaustive(is_exhaustive: bool) settings.exhaustive = is_exhaustive;
    /// Whether a verdict may rest on a [`FoldedModel`](crate::FoldedModel) where no plain model is found. By default
    /// it may.
    infinite(may_fold: bool) settings.may_fold = may_fold;
    /// The solver of bounded queries.
    solver(solver: Solver) settings.solver = solver;
    /// What refutations may rest on.
    prover(prover: Prover) settings.prover = prover;
    /// Goes on without the axioms that are not understood, which otherwise void every model.
    ignore_unsupported(ignore: bool) settings.ignore_unsupported = ignore;
    /// Where an axiom does not follow, looks for [`suggestions`](crate::Answer::suggestions).
    suggest(suggests: bool) suggests = suggests;
    /// Suggests only what has one of these names in it.
    using(names: &[Name]) using = names.to_vec();
    /// Suggests nothing that has one of these names in it.
    avoiding(names: &[Name]) avoiding = names.to_vec();
    /// Suggests nothing with which one of these axioms would follow.
    forbidding(axioms: &[Axiom]) forbidden = axioms.to_vec();
    /// Gives a refutation a [`proof`](crate::Answer::proof) in small steps, within the same time.
    proof(proves: bool) proves = proves;
    /// Makes a [realization](crate::Ontology::realize) infer role and data assertions too, and which names are one individual.
    values(has_values: bool) has_values = has_values;
    /// Gives a [hierarchy](crate::Ontology::hierarchy) those of the roles and the data roles too.
    properties(has_properties: bool) has_properties = has_properties;
    /// Keeps a hierarchy, a diagnosis or a comparison to the names whose IRIs begin with one of these prefixes, and
    /// repairs out of imports. A prefix may be abbreviated, as `pizza:` or `GO:`. With none, all names are asked about.
    only(prefixes: &[impl AsRef<str>]) settings.only = prefixes.iter().map(|it| it.as_ref().to_owned()).collect();
    /// What keeps a [diagnosis](crate::Diagnosis::passes) or a [comparison](crate::Difference::passes) from passing. By
    /// default that is what is unsatisfiable in the one, and what is lost or gained in the other.
    fail_on(checks: &[Check]) failing = Some(checks.to_vec());
    /// Gives the first ten [changes](crate::Change) of each kind their evidence, or with a full appearance all.
    evidence(has_evidence: bool) has_evidence = has_evidence;
    /// Keeps all the steps and models behind a result, so that its [certificate](crate::Hierarchy::certificate) shows
    /// what does not follow too.
    certificate(keeps_evidence: bool) settings.keeps_evidence = keeps_evidence;
    /// Gives a refutation up to this many different [`justifications`](crate::Answer::refutations), within the same time.
    justifications(limit: usize) justifications = Some(limit.max(1));
}
