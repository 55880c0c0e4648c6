//! What an element's label says of the successor for one of its existentials, before that successor exists.
//!
//! The saturation shares one context among the successors of which the same is known, and the chase tries to share one
//! element among them. Whatever is worked out here holds of every neighbour that meets the restriction.

use super::program::{Label, Program, Restriction};
use super::symbols::{Atom, Link};

pub struct Successor {
    /// In order: the links that lead to it.
    pub links: Vec<Link>,
    /// In order: the atoms that it starts with.
    pub core: Vec<Atom>,
}

impl Program<'_> {
    /// `extra_links` are further links that the successor of some existential is known to have.
    pub(super) fn successor(
        &self,
        existential: Atom,
        label: Label<impl Fn(Atom) -> bool + Copy>,
        extra_links: &[(Atom, Link)],
    ) -> Successor {
        debug_assert!(self.existential(existential).is_some());
        let (mut links, mut core) = (Vec::new(), Vec::new());
        // Existentials below one functional role have one and the same successor.
        let (mut sharing, mut done) = (vec![existential], 0);
        while let Some(&atom) = sharing.get(done)
            && let Some(Restriction { n, link, filler }) = self.existential(atom)
        {
            core.push(filler);
            let extra = extra_links.iter().filter(|&&(owner, _)| owner == atom).map(|&(_, link)| link);
            for &above in [link].into_iter().chain(extra).flat_map(|link| &self.links[link].above) {
                if links.contains(&above) {
                    continue;
                }
                links.push(above);
                if n == 1 && self.is_functional(above, label) {
                    for &other in label.atoms {
                        let is_below = self.existential(other).is_some_and(|other| self.is_below(other.link, above));
                        if is_below && !sharing.contains(&other) {
                            sharing.push(other);
                        }
                    }
                }
            }
            done += 1;
        }
        links.iter().for_each(|&link| self.universals(link, label, |universal| core.push(universal.filler)));
        links.sort_unstable();
        core.sort_unstable();
        core.dedup();
        Successor { links, core }
    }
}
