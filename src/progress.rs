//! What long work tells its caller on the way.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, Mutex, PoisonError};

/// A step that the work has reached. The small questions on the way to an answer report their steps too.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// A round of looking for a model and for a refutation begins.
    #[non_exhaustive]
    Deciding {
        /// Counted from 0. Each round may take four times the effort of the one before.
        round: u32,
    },
    /// The bounded search tries a size.
    #[non_exhaustive]
    Searching {
        /// The number of elements.
        size: usize,
    },
    /// There is a refutation, and its axioms are left out in turn.
    #[non_exhaustive]
    Justifying {
        /// The axioms that have been tried and stay.
        needed: usize,
        /// The axioms that are still in the justification.
        total: usize,
    },
    /// More of a hierarchy is known.
    #[non_exhaustive]
    Classifying {
        /// The classes and individuals of which nothing is open.
        settled: usize,
        /// All of them.
        total: usize,
    },
    /// A diagnosis looks for the causes of one more name.
    #[non_exhaustive]
    Diagnosing {
        /// The searches that are finished. Each empty name gets a short one, and then a long one.
        done: usize,
        /// All of them.
        total: usize,
    },
    /// A campaign has finished one more random ontology.
    #[non_exhaustive]
    Fuzzing {
        /// The ontologies that are finished.
        done: usize,
        /// The ontologies of this shard.
        total: u64,
        /// The distinct findings so far.
        findings: usize,
    },
}

/// The caller's callback, if there is one. Nothing here depends on its state, so a panic in it breaks no invariant.
#[derive(Clone, Default)]
pub struct Observer {
    callback: Option<Arc<AssertUnwindSafe<Box<Callback>>>>,
    /// What a finder put forward as right and a judge did not accept. No answer rests on it, but it shows a bug.
    rejections: Option<Arc<Mutex<Vec<&'static str>>>>,
}

type Callback = dyn Fn(Progress) + Send + Sync;

impl Observer {
    pub fn new(callback: impl Fn(Progress) + Send + Sync + 'static) -> Observer {
        Observer { callback: Some(Arc::new(AssertUnwindSafe(Box::new(callback)))), rejections: None }
    }

    pub fn report(&self, progress: Progress) {
        self.callback.iter().for_each(|callback| (callback.0)(progress));
    }

    /// A copy that keeps a list of rejections of its own.
    pub fn keeping_rejections(&self) -> Observer {
        Observer { rejections: Some(Arc::default()), ..self.clone() }
    }

    pub fn note_rejection(&self, of: &'static str) {
        self.rejections.iter().for_each(|list| list.lock().unwrap_or_else(PoisonError::into_inner).push(of));
    }

    pub fn rejections(&self) -> Vec<&'static str> {
        self.rejections.iter().flat_map(|list| list.lock().unwrap_or_else(PoisonError::into_inner).clone()).collect()
    }
}

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if self.callback.is_some() { "Observer" } else { "no Observer" })
    }
}
