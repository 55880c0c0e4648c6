//! Which subsumptions a classification has to certify: few, from which the others follow by transitivity.
//!
//! Whatever a taxonomy has learned follows from certified claims. So a class needs no claim of its own if it is above
//! one that has just got one, or that the subject is known to be in.

use crate::ontology::Name;
use crate::reason::Taxonomy;

pub struct TransitiveReduction {
    /// By the index of a name, the last call in which it was found to need no claim.
    covered: Vec<usize>,
    calls: usize,
}

impl TransitiveReduction {
    pub fn new(names: usize) -> TransitiveReduction {
        TransitiveReduction { covered: vec![0; names], calls: 0 }
    }

    /// Teaches the entry these classes, as far as `certify` establishes those that do not follow from others.
    pub fn learn(
        &mut self,
        taxonomy: &mut Taxonomy,
        position: usize,
        mut classes: Vec<Name>,
        mut certify: impl FnMut(Name) -> bool,
    ) {
        if classes.is_empty() {
            return;
        }
        self.calls += 1;
        let above = |class: Name| taxonomy.class(class).map_or(&[][..], |entry| &entry.above);
        let known = taxonomy.entries[position].above.iter().flat_map(|&class| above(class));
        known.chain(&taxonomy.entries[0].above).for_each(|class| self.covered[class.index()] = self.calls);
        classes.sort_unstable_by_key(|&class| (std::cmp::Reverse(above(class).len()), class));
        classes.retain(|&class| {
            if self.covered[class.index()] == self.calls {
                return true;
            }
            let is_certified = certify(class);
            above(class).iter().filter(|_| is_certified).for_each(|class| self.covered[class.index()] = self.calls);
            is_certified
        });
        taxonomy.entries[position].learn(classes);
    }
}
