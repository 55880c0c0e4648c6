//! Which random ontologies a cross-check is to try.

use std::sync::Arc;

use super::ontology::Ontology;
use crate::crosscheck;
use crate::crosscheck::random::{Logic, ModuleSource};
use crate::error::{Error, ErrorKind, Result};
use crate::threads::with_deep_stack;

/// Each job has threads with large stacks, of which the address space holds only so many.
const MAX_JOBS: usize = 256;

/// Which random ontologies to try. Each depends only on the seed, the logic or the sources, and its own number.
#[derive(Debug, Clone)]
pub struct Campaign(pub(super) crosscheck::Campaign);

impl Campaign {
    /// So many ontologies of SROIQ, with a job for each core.
    pub fn new(seed: u64, count: u64) -> Campaign {
        Campaign(crosscheck::Campaign {
            seed,
            count,
            logic: Logic::Sroiq,
            sources: Vec::new(),
            shard: (1, 1),
            jobs: 1,
            resumes: false,
        })
        .jobs(std::thread::available_parallelism().map_or(1, usize::from))
    }

    /// The constructors to use.
    #[must_use]
    pub fn logic(self, logic: Logic) -> Campaign {
        Campaign(crosscheck::Campaign { logic, ..self.0 })
    }

    /// How many ontologies to work on at once: from 1 to 256.
    #[must_use]
    pub fn jobs(self, jobs: usize) -> Campaign {
        Campaign(crosscheck::Campaign { jobs: jobs.clamp(1, MAX_JOBS), ..self.0 })
    }

    /// Takes changed modules of this ontology, and of any others that are added, in place of random axioms.
    #[must_use]
    pub fn modules_of(mut self, ontology: &Ontology) -> Campaign {
        self.0.sources.push(Arc::new(with_deep_stack(|| ModuleSource::new(ontology.context.ontology()))));
        self
    }

    /// Whether to go on from the record that the same campaign has left in the folder of the findings.
    #[must_use]
    pub fn resume(self, resumes: bool) -> Campaign {
        Campaign(crosscheck::Campaign { resumes, ..self.0 })
    }

    /// Runs only one of so many parts, counted from 1.
    pub fn shard(self, part: u64, parts: u64) -> Result<Campaign> {
        if !(1..=parts).contains(&part) {
            return Err(
                Error::of(ErrorKind::Usage, format!("there is no part {part} of {parts}")).remedy("count from 1")
            );
        }
        Ok(Campaign(crosscheck::Campaign { shard: (part, parts), ..self.0 }))
    }
}
