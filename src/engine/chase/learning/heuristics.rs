//! Decision heuristics that are shared between elements. A learned clause is about the elements that took part in the
//! conflict, and in classification thousands of others would each make the same mistake. So there the disjunct that has
//! failed least often is tried first, and for a data restriction the value that was last chosen, as in phase saving.
//! A single question takes disjuncts in their compiled order. Only the order of decisions depends on this.

use rustc_hash::FxHashMap;

use crate::engine::chase::fact::Fact;
use crate::engine::program::symbols::{Atom, DataRoleId, RangeId, ValueId};

#[derive(Clone, Default)]
pub struct Heuristics {
    /// How often a decision on the atom was taken back.
    failures: FxHashMap<Atom, u32>,
    /// The value that was last decided on, where one was needed.
    pub values: FxHashMap<(DataRoleId, RangeId), ValueId>,
    /// The value that was last decided on for any restriction.
    pub last_value: Option<ValueId>,
}

impl Heuristics {
    pub fn note_failure(&mut self, decision: Fact) {
        if let Fact::Has(_, atom) = decision {
            *self.failures.entry(atom).or_default() += 1;
        }
    }

    /// The first of the options that have failed least.
    pub fn best(&self, options: &[Fact]) -> Fact {
        let failures = |option: &&Fact| if let Fact::Has(_, atom) = option { self.failures.get(atom) } else { None };
        *options.iter().min_by_key(failures).unwrap_or(&options[0])
    }
}
