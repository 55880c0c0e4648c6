//! The assumption literals of a chase that tests subsumptions, as in incremental SAT solving. To test `A ⊑ B` it
//! assumes `A(x)`, the *premise*, and that `x` is outside `B`, a *denial*. `hypothesis` makes them and reads the
//! results.
//!
//! They are gone through in order, and backtracking goes back in the list as it does in the agenda. One that has been
//! refuted is passed over, so a hypothesis that cannot hold does not spoil the others. A hypothesis is begun only when the
//! chase is complete for those before it, so that its conflicts seldom undo them.

use super::learning::trail::Level;
use crate::engine::program::symbols::{Atom, Element};

/// That an element has an atom.
#[derive(Clone, Copy)]
pub struct Assumption {
    pub element: Element,
    pub atom: Atom,
    /// The position of its hypothesis.
    pub hypothesis: usize,
    /// Whether the atom is that of the subject. Otherwise it is a denial.
    pub is_premise: bool,
}

/// How far a hypothesis has come.
#[derive(Clone, Copy)]
pub struct HypothesisState {
    /// The level at which it was last begun.
    pub start: Level,
    pub conflicts: usize,
    /// The steps of the chase at its first conflict.
    pub steps: u64,
    pub is_given_up: bool,
}

#[derive(Clone, Default)]
pub struct Assumptions {
    /// For each hypothesis its premise, and then its denials.
    pub all: Vec<Assumption>,
    pub done: usize,
    /// For each hypothesis, that its element is in its subject.
    pub premises: Vec<Assumption>,
    pub states: Vec<HypothesisState>,
    /// Whether the current hypothesis has been given up, and is still to be undone.
    pub is_cut_short: bool,
    /// Whether the element of a class may serve as a successor too, and a successor as the element of a class.
    pub share_elements: bool,
}

impl Assumptions {
    pub fn add(&mut self, element: Element, premise: Atom, denials: impl Iterator<Item = Atom>) {
        let premise = Assumption { element, atom: premise, hypothesis: self.premises.len(), is_premise: true };
        self.premises.push(premise);
        self.states.push(HypothesisState { start: Level::ROOT, conflicts: 0, steps: 0, is_given_up: false });
        self.all.push(premise);
        self.all.extend(denials.map(|atom| Assumption { atom, is_premise: false, ..premise }));
    }

    pub fn pending(&self) -> Option<Assumption> {
        self.all.get(self.done).copied()
    }

    /// Whether the next one comes before any choice.
    pub fn is_urgent(&self) -> bool {
        self.pending().is_some_and(|next| !next.is_premise || self.premises.len() == 1)
    }

    /// The position of the last hypothesis that has been begun.
    pub fn current(&self) -> Option<usize> {
        Some(self.all[self.done.checked_sub(1)?].hypothesis)
    }

    pub fn note_conflict(&mut self, steps: u64) {
        if let Some(state) = self.current().map(|current| &mut self.states[current]) {
            state.steps = if state.conflicts == 0 { steps } else { state.steps };
            state.conflicts += 1;
        }
    }
}
