//! The findings that have their evidence and their folder, shared by all jobs.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::case::Case;
use super::finding::Finding;
use crate::error::Result;

/// Each finding that it gives out counts as one occurrence.
#[derive(Default)]
pub struct Known {
    by_key: Mutex<FxHashMap<String, Finding>>,
    /// Two jobs must not write one folder, but neither should wait while the other makes evidence for another.
    turns: Mutex<FxHashMap<String, Arc<Mutex<()>>>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn once(finding: &Finding) -> Finding {
    Finding { occurrences: 1, ..finding.clone() }
}

impl Known {
    pub fn extend(&self, findings: &[Finding]) {
        lock(&self.by_key).extend(findings.iter().map(|finding| (finding.key.clone(), finding.clone())));
    }

    /// The one that is the same up to renaming.
    pub fn get(&self, key: &str) -> Option<Finding> {
        lock(&self.by_key).get(key).map(once)
    }

    /// The smallest one with the case's cause, if that is no larger than the case.
    pub fn with_cause_of(&self, case: &Case, key: &str) -> Option<Finding> {
        let (cause, size) = (case.cause(), case.size());
        let is_alike = |it: &&Finding| {
            (&*it.reasoner, it.kind, &it.cause) == (case.reasoner, case.failure.fault.kind, &cause)
                && (it.size, &*it.key) <= (size, key)
        };
        lock(&self.by_key).values().filter(is_alike).min_by_key(|it| (it.size, &it.key)).map(once)
    }

    pub fn get_or_make(&self, key: &str, make: impl FnOnce() -> Result<Option<Finding>>) -> Result<Option<Finding>> {
        let turn = lock(&self.turns).entry(key.to_owned()).or_default().clone();
        let _turn = lock(&turn);
        match self.get(key) {
            Some(known) => Ok(Some(known)),
            None => make().inspect(|made| self.extend(made.as_slice())),
        }
    }
}
