//! Which subsumptions a classification has to certify: few, from which the others follow by transitivity.
//!
//! A class needs no claim of its own if it is above one that has just got one, or that the subject is known to be in.

use crate::engine::chase::Subject;
use crate::ontology::Name;
use crate::reason::Taxonomy;

pub struct TransitiveReduction {
    /// By the index of a name, the last call in which it was found to need no claim.
    covered: Vec<usize>,
    /// By the index of a name, about the length of the longest way up from that class.
    depths: Vec<u32>,
    calls: usize,
}

impl TransitiveReduction {
    pub fn new(names: usize) -> TransitiveReduction {
        TransitiveReduction { covered: vec![0; names], depths: vec![0; names], calls: 0 }
    }

    /// Teaches the entry these classes, as far as `certify` establishes those that do not follow from others.
    pub fn learn(
        &mut self,
        taxonomy: &mut Taxonomy,
        position: usize,
        mut classes: Vec<Name>,
        mut certify: impl FnMut(Name) -> bool,
    ) {
        let own = taxonomy.entries[position].subject;
        classes.retain(|&class| own != Subject::Class(class));
        classes.sort_unstable_by_key(|&class| (std::cmp::Reverse(self.depths[class.index()]), class));
        self.calls += 1;
        let mut open = [&taxonomy.entries[position].proved[..], &taxonomy.entries[0].proved].concat();
        for class in classes {
            while let Some(next) = open.pop() {
                if std::mem::replace(&mut self.covered[next.index()], self.calls) != self.calls {
                    open.extend(&taxonomy.entries[taxonomy.position(Some(next))].proved);
                }
            }
            if self.covered[class.index()] != self.calls && certify(class) {
                taxonomy.learn(position, class);
                open.push(class);
                if let Subject::Class(own) = own {
                    self.depths[own.index()] = self.depths[own.index()].max(self.depths[class.index()] + 1);
                }
            }
        }
    }
}
