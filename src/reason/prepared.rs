//! What is worked out from an ontology for one question, and serves the next.

use std::hash::BuildHasher;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxBuildHasher;

use super::classify::incremental::Terminology;
use crate::ontology::{Axiom, Ontology};
use crate::problem::module;

/// Each part is made when it is first needed. All are of one ontology, which every method has to be given.
#[derive(Default)]
pub struct Prepared {
    modules: OnceLock<module::Index>,
    positions: OnceLock<hashbrown::HashTable<(u64, usize)>>,
    terminology: Mutex<Option<Arc<Terminology>>>,
}

impl Prepared {
    /// The evidence of the last classification.
    pub fn terminology(&self) -> Option<Arc<Terminology>> {
        self.terminology.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn keep(&self, terminology: Terminology) {
        *self.terminology.lock().unwrap_or_else(PoisonError::into_inner) = Some(Arc::new(terminology));
    }

    /// The positions of the axioms that can matter to the seeds.
    pub fn module(&self, ontology: &Ontology, seeds: &[Axiom]) -> Vec<usize> {
        let index = self.modules.get_or_init(|| module::Index::new(&ontology.axioms, ontology.vocabulary.len()));
        index.module(&ontology.axioms, seeds)
    }

    /// The positions of the stated axioms that differ from this one at most in the order of their operands. There are
    /// several only where a rewriting has made them equal.
    pub fn positions(&self, ontology: &Ontology, axiom: &Axiom) -> Vec<usize> {
        let positions = self.positions.get_or_init(|| {
            let mut table = hashbrown::HashTable::with_capacity(ontology.axioms.len());
            for (position, stated) in ontology.axioms.iter().enumerate() {
                let hash = FxBuildHasher.hash_one(stated.sorted());
                table.insert_unique(hash, (hash, position), |entry| entry.0);
            }
            table
        });
        let sorted = axiom.sorted();
        let hash = FxBuildHasher.hash_one(&sorted);
        let is_equal = |&&(other, i): &&(u64, usize)| other == hash && ontology.axioms[i].sorted() == sorted;
        positions.iter_hash(hash).filter(is_equal).map(|entry| entry.1).collect()
    }
}
