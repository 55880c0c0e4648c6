//! The result of a diagnosis.

use crate::evidence::certificate::Contents;
use crate::explain::{Cause, Check, Flaw};
use crate::ontology::{Axiom, Concept, DataRole, Goal, Kind, Name, Role};
use crate::reason::{Answer, Reason, Verdict};

/// What a diagnosis tests for satisfiability.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Entity {
    Ontology,
    Class(Name),
    Role(Name),
    DataRole(Name),
}

impl Entity {
    pub fn of(name: Name, kind: Kind) -> Option<Entity> {
        match kind {
            Kind::Concept => Some(Entity::Class(name)),
            Kind::Role => Some(Entity::Role(name)),
            Kind::DataRole => Some(Entity::DataRole(name)),
            _ => None,
        }
    }

    pub fn name(self) -> Option<Name> {
        match self {
            Entity::Ontology => None,
            Entity::Class(name) | Entity::Role(name) | Entity::DataRole(name) => Some(name),
        }
    }

    /// The concept that is empty exactly if the entity is.
    pub fn concept(self) -> Concept {
        match self {
            Entity::Ontology => Concept::Top,
            Entity::Class(class) => Concept::Name(class),
            Entity::Role(role) => Concept::exists(Role::Name(role), Concept::Top),
            Entity::DataRole(role) => Concept::has_some_value(DataRole::Name(role)),
        }
    }

    pub fn goal(self) -> Goal {
        Goal::unsatisfiable(self.concept())
    }
}

/// Axioms without which a root has a model that the evaluator has accepted. None of them could stay.
#[derive(Debug, Clone)]
pub struct Repair {
    /// Their positions in the ontology, in order.
    pub removed: Vec<usize>,
    /// Parts of them that can be put back, each with the position of the whole.
    pub kept: Vec<(usize, Axiom)>,
    /// An estimate of the statements that classes and individuals lose.
    pub loss: usize,
    /// Some of those, each shown not to follow any more.
    pub lost: Vec<Axiom>,
}

#[derive(Debug, Clone)]
pub struct Root {
    pub entity: Entity,
    /// The refutation. In its first justification no other name is empty for fewer axioms.
    pub answer: Answer,
    /// The one that loses least comes first.
    pub repairs: Vec<Repair>,
    pub derived: Vec<Entity>,
}

#[derive(Debug, Clone)]
pub struct Diagnosis {
    /// On consistency.
    pub verdict: Verdict,
    /// Those that most names derive from come first.
    pub roots: Vec<Root>,
    /// All that is shown to be empty, in order.
    pub empty: Vec<Entity>,
    /// Those of them that are neither roots nor known to derive from one.
    pub unexplained: Vec<Entity>,
    pub undecided: Vec<Entity>,
    /// The limit that last left something undone.
    pub stop: Option<Reason>,
    /// The first repairs together, if nothing is empty without them.
    pub repair_of_all: Option<Vec<usize>>,
    /// Parts of those that can be put back, with nothing empty still.
    pub kept_of_all: Vec<(usize, Axiom)>,
    /// What else a release would be refused for.
    pub flaws: Vec<Flaw>,
    /// The limit that left open whether two classes are equivalent.
    pub equivalences_stop: Option<Reason>,
    /// Whether the checker has accepted that all this is empty.
    pub is_certified: bool,
    pub ignores_unsupported: bool,
    /// The parts of its certificate, if one is wanted and can be had: about the ontology, and then about each repair.
    pub evidence: Vec<Contents>,
}

impl Diagnosis {
    /// Whether none of these checks fails, if that is known.
    pub fn passes(&self, checks: &[Check]) -> Option<bool> {
        let sound = if checks.contains(&Check::Unsatisfiable) { self.is_sound() } else { Some(true) };
        let is_collapsed = self.verdict == Verdict::Inconsistent && Cause::Unsatisfiable(None).fails(checks);
        if sound == Some(false) || is_collapsed || self.flaws.iter().any(|flaw| flaw.cause.fails(checks)) {
            return Some(false);
        }
        sound.filter(|_| self.equivalences_stop.is_none() || !checks.contains(&Check::Equivalent))
    }

    /// Whether the ontology is consistent and nothing in it is empty, if that is known.
    pub fn is_sound(&self) -> Option<bool> {
        let is_settled = self.verdict == Verdict::Consistent && self.undecided.is_empty();
        if self.empty.is_empty() { is_settled.then_some(true) } else { Some(false) }
    }
}
