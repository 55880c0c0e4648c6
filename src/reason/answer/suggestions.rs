//! What a user asks of suggestions, and what is offered.

use crate::ontology::{Axiom, Name};

#[derive(Debug, Clone, Default)]
pub struct SuggestionConstraints {
    /// If there are any, a suggestion has one of them.
    pub using: Vec<Name>,
    pub avoiding: Vec<Name>,
    /// What must not follow with a suggestion.
    pub forbidden: Vec<Axiom>,
}

impl SuggestionConstraints {
    pub fn avoids(&self, axiom: &Axiom) -> bool {
        mentions(axiom, &self.avoiding)
    }

    pub fn allows(&self, axioms: &[Axiom]) -> bool {
        !axioms.iter().any(|axiom| self.avoids(axiom))
            && (self.using.is_empty() || axioms.iter().any(|axiom| mentions(axiom, &self.using)))
    }
}

fn mentions(axiom: &Axiom, names: &[Name]) -> bool {
    axiom.has_name(|name, _| names.contains(&name))
}

#[derive(Debug, Clone)]
pub struct Suggestion {
    pub axioms: Vec<Axiom>,
    /// The subsumptions between named classes that it brings and the goal alone does not, the direct ones first.
    pub effects: Vec<Axiom>,
}

#[derive(Debug, Clone, Default)]
pub struct Suggestions {
    /// The best comes first.
    pub offered: Vec<Suggestion>,
    /// What the goal itself would bring, and no suggestion may.
    pub obstacle: Option<Axiom>,
    /// Whether some were left out because their effects could not be worked out in time.
    pub are_cut_short: bool,
}
