//! The facts that a chase with hypotheses decides on before it makes choices of its own.
//!
//! They are gone through in order, and backtracking goes back in the list as it does in the agenda. One that has been
//! refuted is passed over, so a hypothesis that cannot hold does not spoil the others.

use super::symbols::{Atom, Element};

/// That an element has an atom.
#[derive(Clone, Copy)]
pub struct Assumption {
    pub element: Element,
    pub atom: Atom,
}

#[derive(Default)]
pub struct Assumptions {
    /// For each hypothesis its premise, and then its denials.
    pub all: Vec<Assumption>,
    pub done: usize,
    /// For each hypothesis, that its element is in its subject.
    pub premises: Vec<Assumption>,
    /// Whether the element of a class may serve as a successor too, and a successor as the element of a class.
    pub share_elements: bool,
}

impl Assumptions {
    pub fn pending(&self) -> Option<Assumption> {
        self.all.get(self.done).copied()
    }

    /// Whether the next one comes before any choice. The premise `⊤`, of an individual or of `⊤` itself, waits until
    /// all else is done, unless its hypothesis is the only one.
    pub fn is_urgent(&self) -> bool {
        self.pending().is_some_and(|next| next.atom != Atom::TOP || self.premises.len() == 1)
    }
}
