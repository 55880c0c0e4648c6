//! Existentials that need no witness of their own, since that of a more specific one meets them too.

use rustc_hash::FxHashMap;

use crate::engine::program::symbols::Atom;
use crate::engine::program::{Program, Restriction};
use crate::engine::saturation::Saturation;

/// Which existentials are met by the witness of which. A child that is not needed would only be refined and counted.
pub struct Redundancy {
    /// The existentials by their filler. It is empty if nothing is ever passed forward or counted.
    by_filler: FxHashMap<Atom, Vec<Atom>>,
    implied: FxHashMap<Atom, Vec<Atom>>,
    /// For each existential, the last call in which it was found to be implied.
    stamps: FxHashMap<Atom, u64>,
    calls: u64,
}

impl Redundancy {
    pub fn new(program: &Program) -> Redundancy {
        let existentials = || program.summaries.iter().filter_map(|(atom, summary)| Some((atom, summary.existential?)));
        let mut is_used = program.links.parallel(false);
        existentials().for_each(|(_, link)| is_used[link] = true);
        let mut entered = program.links.iter().filter(|(link, _)| is_used[*link]).flat_map(|(_, rules)| &rules.above);
        let matters = entered.any(|&link| {
            let rules = &program.links[link];
            !rules.at_most.is_empty() || rules.universals.iter().any(|universal| universal.trigger != Atom::TOP)
        });
        let mut by_filler = FxHashMap::<Atom, Vec<Atom>>::default();
        for (atom, _) in existentials().take_while(|_| matters) {
            by_filler.entry(restriction(program, atom).filler).or_default().push(atom);
        }
        Redundancy { by_filler, implied: FxHashMap::default(), stamps: FxHashMap::default(), calls: 0 }
    }

    /// Whether some child gets more than its filler and ranges, or is counted.
    pub fn matters(&self) -> bool {
        !self.by_filler.is_empty()
    }

    pub fn remove_implied(&mut self, existentials: &mut Vec<Atom>, saturation: &Saturation) {
        let program = saturation.program;
        let context =
            |atom| saturation.known_plain_child(atom).map_or(Saturation::top(), |it| saturation.children[it].context);
        existentials.sort_by_cached_key(|&atom| (std::cmp::Reverse(saturation.contexts[context(atom)].size), atom));
        self.calls += 1;
        existentials.retain(|&atom| {
            if self.stamps.get(&atom) == Some(&self.calls) {
                return false;
            }
            let implied = self.implied.entry(atom).or_insert_with(|| {
                let own = restriction(program, atom);
                let others =
                    saturation.atoms(context(atom)).filter_map(|it| self.by_filler.get(&it)).flatten().copied();
                let is_weaker = |other: Restriction| other.n <= own.n && program.is_below(own.link, other.link);
                others.filter(|&other| is_weaker(restriction(program, other))).collect()
            });
            self.stamps.extend(implied.iter().map(|&other| (other, self.calls)));
            true
        });
    }
}

pub fn restriction(program: &Program, existential: Atom) -> Restriction {
    program.existential(existential).expect("only an existential has a witness")
}
