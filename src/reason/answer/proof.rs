//! Proofs, their steps and the names of their rules.

use std::collections::BTreeMap;

use crate::evidence::tableau::ClosedTableau;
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

            /// The reason as a proof shows it.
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
    Weakening "weakening" "by weakening",
    Parts "parts" "each conjunct holds",
    Chain "transitivity of ⊑" "by transitivity of ⊑",
    Instance "instance" "by subsumption of its class",
    Definition "definition" "it meets the definition",
    Intersection "intersection" "by intersection",
    Cases "cases" "it holds in each case",
    Elimination "elimination" "the other disjuncts are ruled out",
    Disjointness "disjointness" "it is in two disjoint classes",
    Clash "clash" "the restrictions clash",
    Contradiction "proof by contradiction" "by contradiction",
    ExFalso "ex falso" "⊥ is subsumed by everything",
    Existential "existential restriction" "by the existential's filler",
    EmptyFiller "empty filler" "the filler is unsatisfiable",
    Universal "universal restriction" "by the universal restriction",
    UniversalFiller "universal filler" "by the universal's filler",
    Domain "domain" "the role has this domain",
    Range "range" "the role has this range",
    Inverse "inverse role" "by the inverse role",
    Subrole "role inclusion" "by the role inclusion",
    Transitivity "transitive role" "the role is transitive",
    RoleChain "role chain" "by the role chain",
    Reflexivity "reflexivity" "by reflexivity",
    Exclusion "role exclusion" "the role axioms exclude this",
    Functionality "functionality" "by functionality",
    Counting "counting" "by counting successors",
    Equality "equality" "by equality",
    Data "data values" "by the data ranges",
    Key "key" "they agree on a key",
    Rule "rule" "the rule applies",
    Substitution "substitution" "by substitution",
    Consequence "consequence" "the premises entail it",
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
    /// By their positions, the steps without a premise that are more than a glance.
    pub tableaux: BTreeMap<usize, ClosedTableau>,
}
