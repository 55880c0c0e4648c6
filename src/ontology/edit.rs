//! How one state of an ontology differs from an earlier one.

use rustc_hash::FxHashMap;

use super::{Axiom, Ontology};

/// It is worked out from the axioms themselves, so nothing rests on a record of what was done to them.
pub struct Edit<'o> {
    after: &'o Ontology,
    /// For each axiom from before, the position of an equal one, if there is any.
    moved: Vec<Option<usize>>,
    added: Vec<&'o Axiom>,
}

impl<'o> Edit<'o> {
    /// `None` unless each name from before is the same name afterwards.
    pub fn between(before: &Ontology, after: &'o Ontology) -> Option<Edit<'o>> {
        after.vocabulary.extends(&before.vocabulary).then_some(())?;
        let same = before.axioms.iter().zip(&after.axioms).take_while(|(old, new)| old == new).count();
        let rest = FxHashMap::from_iter(after.axioms.iter().zip(0..).skip(same));
        let later = before.axioms[same..].iter().map(|axiom| rest.get(axiom).copied());
        let moved = Vec::from_iter((0..same).map(Some).chain(later));
        let mut is_new = vec![true; after.axioms.len()];
        moved.iter().flatten().for_each(|&position| is_new[position] = false);
        let added = after.axioms.iter().zip(is_new).filter_map(|(axiom, is_new)| is_new.then_some(axiom)).collect();
        Some(Edit { after, moved, added })
    }

    pub fn after(&self) -> &'o Ontology {
        self.after
    }

    /// Where the axiom that was at this position is now.
    pub fn position(&self, before: usize) -> Option<usize> {
        *self.moved.get(before)?
    }

    pub fn added(&self) -> &[&'o Axiom] {
        &self.added
    }
}
