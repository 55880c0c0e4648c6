//! The whole label of one context at a time, for tests of membership in constant time. Moving on to another context
//! keeps what the two inherit in common.

use super::contexts::Context;
use crate::engine::program::label::Label;
use crate::engine::program::symbols::{Atom, ContextId, Group};
use crate::engine::program::table::{Id, Table};
use crate::engine::program::{Effect, Program};

const HELD: u8 = 1;
const DENIED: u8 = 2;
/// The atom has a rule that a mere label does not satisfy.
const DEMANDING: u8 = 4;
const LOOP: u8 = 8;

/// The lengths of the lists, to go back to.
#[derive(Clone, Copy)]
pub struct Mark {
    atoms: usize,
    demanding: usize,
    loops: usize,
    groups: usize,
}

#[derive(Default)]
pub struct ActiveLabel {
    /// The lineage of the context, from `⊤` down, each with where its atoms begin.
    path: Vec<(ContextId, Mark)>,
    flags: Vec<u8>,
    pub atoms: Vec<Atom>,
    /// Those of the atoms that stand for a number restriction or a nominal, or have a choice.
    pub demanding: Vec<Atom>,
    /// Those that stand for `∃r.Self`.
    pub loops: Vec<Atom>,
    groups: Vec<Group>,
    has_group: Table<Group, bool>,
}

fn flag(atom: Atom) -> (usize, u8) {
    atom.denied().map_or((atom.index(), HELD), |denied| (denied.index(), DENIED))
}

impl ActiveLabel {
    pub fn new(program: &Program) -> ActiveLabel {
        let of_effect = |effect: &Effect| match effect {
            Effect::Choice(_) | Effect::AtLeast(_) | Effect::AtMost(_) | Effect::Is(_) | Effect::ValuesAtLeast(_) => {
                DEMANDING
            }
            Effect::Loop(_) => LOOP,
            _ => 0,
        };
        let flags =
            program.atoms.iter().map(|(_, it)| it.rules.iter().fold(0, |all, rule| all | of_effect(&rule.effect)));
        ActiveLabel { flags: flags.collect(), ..ActiveLabel::default() }
    }

    #[inline]
    pub fn has(&self, atom: Atom) -> bool {
        let (index, bit) = flag(atom);
        self.flags[index] & bit != 0
    }

    pub fn as_label(&self) -> Label<'_, impl Fn(Atom) -> bool + Copy> {
        Label { atoms: &self.atoms, has: |atom| self.has(atom) }
    }

    /// False if it is there already.
    #[inline]
    pub fn insert(&mut self, atom: Atom) -> bool {
        let (index, bit) = flag(atom);
        let flags = self.flags[index];
        if flags & bit != 0 {
            return false;
        }
        self.flags[index] |= bit;
        self.atoms.push(atom);
        if flags & (DEMANDING | LOOP) != 0 && bit == HELD {
            self.demanding.extend((flags & DEMANDING != 0).then_some(atom));
            self.loops.extend((flags & LOOP != 0).then_some(atom));
        }
        true
    }

    /// False if the label has an atom of the group already.
    pub fn insert_group(&mut self, group: Group) -> bool {
        let is_new = !std::mem::replace(self.has_group.or_default(group), true);
        self.groups.extend(is_new.then_some(group));
        is_new
    }

    pub fn mark(&self) -> Mark {
        let (atoms, demanding, loops, groups) =
            (self.atoms.len(), self.demanding.len(), self.loops.len(), self.groups.len());
        Mark { atoms, demanding, loops, groups }
    }

    pub fn return_to(&mut self, mark: Mark) {
        for (index, bit) in self.atoms.drain(mark.atoms..).map(flag) {
            self.flags[index] &= !bit;
        }
        self.groups.drain(mark.groups..).for_each(|group| self.has_group[group] = false);
        self.demanding.truncate(mark.demanding);
        self.loops.truncate(mark.loops);
    }

    /// Becomes the label of this context, which has started. Only the active context ever gains atoms, so what is kept is up to date.
    pub fn activate(&mut self, contexts: &Table<ContextId, Context>, id: ContextId) {
        let is_active = |id: &ContextId| self.path.get(contexts[*id].depth as usize).is_some_and(|it| it.0 == *id);
        let lineage = std::iter::successors(Some(id), |&id| contexts[id].base);
        let missing = Vec::from_iter(lineage.take_while(|id| !is_active(id)));
        let kept = contexts[id].depth as usize + 1 - missing.len();
        if let Some(&(_, mark)) = self.path.get(kept) {
            self.return_to(mark);
            self.path.truncate(kept);
        }
        for id in missing.into_iter().rev() {
            self.path.push((id, self.mark()));
            contexts[id].atoms.iter().for_each(|&atom| _ = self.insert(atom));
            contexts[id].groups.iter().for_each(|&group| _ = self.insert_group(group));
        }
    }
}
