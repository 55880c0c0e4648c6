//! The initial label of the successor for an existential restriction, and the roles that lead to it, computed from its
//! predecessor's label before the successor exists.
//!
//! The chase tries to share one element among the successors of which the same is known.
//! Whatever is worked out here holds of every neighbour that meets the restriction.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::label::Label;
use super::symbols::{Atom, Link};
use super::{Program, Restriction};

pub struct Successor {
    /// In order: the links that lead to it.
    pub links: Vec<Link>,
    /// In order: the atoms that it starts with.
    pub core: Vec<Atom>,
    /// Whether some of those are there by a universal restriction other than a range.
    pub is_passed_to: bool,
}

impl Program<'_> {
    /// If there are `distinguishing` atoms, the core has no others but fillers and ranges.
    pub fn successor(
        &self,
        existential: Atom,
        label: Label<impl Fn(Atom) -> bool + Copy>,
        distinguishing: Option<&FxHashSet<Atom>>,
    ) -> Successor {
        debug_assert!(self.existential(existential).is_some());
        let (mut links, mut core) = (Vec::new(), Vec::new());
        let existentials = OnceCell::new();
        let with_link = |&atom: &Atom| Some((atom, self.summaries.get(atom)?.existential?));
        let all_existentials = || Vec::from_iter(label.atoms.iter().filter_map(with_link));
        // Existentials below one functional role have one and the same successor.
        let (mut sharing, mut done) = (vec![existential], 0);
        while let Some(&atom) = sharing.get(done)
            && let Some(Restriction { n, link, filler }) = self.existential(atom)
        {
            core.push(filler);
            for &above in &self.links[link].above {
                if links.contains(&above) {
                    continue;
                }
                links.push(above);
                if n == 1 && (self.links[above].is_functional || self.is_functional(above, label)) {
                    for &(other, link) in existentials.get_or_init(all_existentials) {
                        if self.is_below(link, above) && !sharing.contains(&other) {
                            sharing.push(other);
                        }
                    }
                }
            }
            done += 1;
        }
        let mut is_passed_to = false;
        self.universals(&links, label, |universal| {
            let is_range = universal.trigger == Atom::TOP;
            if is_range || distinguishing.is_none_or(|distinguishing| distinguishing.contains(&universal.filler)) {
                core.push(universal.filler);
                is_passed_to |= !is_range;
            }
        });
        links.sort_unstable();
        core.sort_unstable();
        core.dedup();
        Successor { links, core, is_passed_to }
    }
}
