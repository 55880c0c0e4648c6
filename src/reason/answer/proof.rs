//! Proofs, their steps and the names of their rules.

use crate::ontology::{Goal, Source};

macro_rules! inferences {
    ($($variant:ident $name:literal $phrase:literal,)*) => {
        /// How a step follows from its premises. `docs/proofs.md` has the same list.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Inference {
            $($variant,)*
        }

        impl Inference {
            #[cfg(test)]
            pub const ALL: &[Inference] = &[$(Inference::$variant,)*];

            /// The name that JSON has.
            pub fn name(self) -> &'static str {
                match self {
                    $(Inference::$variant => $name,)*
                }
            }

            /// The reason in plain words.
            pub fn phrase(self) -> &'static str {
                match self {
                    $(Inference::$variant => $phrase,)*
                }
            }
        }
    };
}

inferences! {
    Tautology "tautology" "by logic alone",
    Weakening "weakening" "this is a part of what is said",
    Parts "parts" "each part of it holds",
    Chain "transitivity of ⊑" "one inclusion after the other",
    Instance "instance" "as every member of its class",
    Definition "definition" "it meets the definition",
    Intersection "intersection" "it is in each of these",
    Cases "cases" "it holds in each case",
    Elimination "elimination" "the other cases are ruled out",
    Disjointness "disjointness" "it is in two disjoint classes",
    Clash "clash" "one requires what the other forbids",
    Contradiction "proof by contradiction" "the opposite is impossible",
    ExFalso "ex falso" "anything holds of what cannot exist",
    Existential "existential restriction" "what it is related to is of that kind",
    EmptyFiller "empty filler" "it is related to what cannot exist",
    Universal "universal restriction" "what holds of all holds of this one",
    UniversalFiller "universal filler" "all it is related to is of this kind",
    Domain "domain" "the role has this domain",
    Range "range" "the role has this range",
    Inverse "inverse role" "the same role, from its other end",
    Subrole "role inclusion" "one role implies the other",
    Transitivity "transitive role" "the role is transitive",
    RoleChain "role chain" "a chain of roles implies this one",
    Reflexivity "reflexivity" "it is related to itself",
    Exclusion "role exclusion" "the roles do not allow this",
    Functionality "functionality" "it is related to at most one",
    Counting "counting" "by counting what it is related to",
    Equality "equality" "they are one and the same",
    Data "data values" "by the values that are allowed",
    Key "key" "they agree on a key",
    Rule "rule" "the rule applies",
    Substitution "substitution" "one is put into the other",
    Consequence "consequence" "these together imply it",
}

#[derive(Debug, Clone)]
pub enum Basis {
    Stated(Source),
    /// The premises are positions of other steps.
    Derived(Inference, Vec<usize>),
}

#[derive(Debug, Clone)]
pub struct Step {
    pub claim: Goal,
    pub basis: Basis,
}

impl Step {
    pub fn premises(&self) -> &[usize] {
        if let Basis::Derived(_, premises) = &self.basis { premises } else { &[] }
    }
}

/// Each step stands after its premises, and serves a goal.
#[derive(Debug, Clone, Default)]
pub struct Proof {
    pub steps: Vec<Step>,
    /// The positions of the steps that were asked for, in order. The last step is one of them.
    pub goals: Vec<usize>,
}
