//! The atoms that distinguish successors in the saturation. It passes only these to a successor where passing all would
//! make exponentially many contexts. The chase learns a set of its own, in `chase::learning::analysis`.

use rustc_hash::FxHashSet;

use super::symbols::Atom;
use super::{Denotation, Effect, Program};

impl Program<'_> {
    /// The atoms that lead to a clash by way of auxiliary atoms alone. By way of classes, nearly all do.
    pub fn distinguishing_atoms(&self) -> FxHashSet<Atom> {
        let (mut causes, mut open) = (self.atoms.parallel(Vec::new()), Vec::new());
        for atom in self.atoms.ids() {
            if let Denotation::Both(a, b) = self.atoms[atom].denotation {
                causes[atom].extend([a, b]);
            }
            for rule in self.rules(atom) {
                match rule.effect {
                    Effect::Implies(other) | Effect::ForAll { filler: other, .. } => causes[other].push(atom),
                    Effect::Clash | Effect::Exclusive(_) => open.push(atom),
                    _ => {}
                }
            }
        }
        let mut distinguishing = FxHashSet::default();
        while let Some(atom) = open.pop() {
            if distinguishing.insert(atom) && self.name(atom).is_none() {
                open.append(&mut causes[atom]);
            }
        }
        distinguishing
    }
}
