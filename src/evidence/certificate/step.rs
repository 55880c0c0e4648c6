//! Steps, the names of their rules, and why one is not accepted.

use super::dictionary::{ClaimId, ConceptId, Lit, RoleId, TermId};

/// A position among the axioms that a certificate quotes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct PremiseId(pub u32);

/// A position among the steps.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct StepId(pub u32);

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Argument {
    Term(TermId),
    Role(RoleId),
    Concept(ConceptId),
    Premise(PremiseId),
    Claim(ClaimId),
    Step(StepId),
    Number(u64),
}

macro_rules! rules {
    ($($variant:ident $name:literal,)*) => {
        #[derive(Debug, Clone, Copy, PartialEq)]
        pub enum Rule { $($variant),* }

        impl Rule {
            pub const ALL: &[Rule] = &[$(Rule::$variant),*];

            pub fn name(self) -> &'static str {
                match self { $(Rule::$variant => $name),* }
            }
        }
    };
}

rules! {
    Axiom "axiom",
    Disjoint "disjoint",
    Exhibit "exhibit",
    Named "named",
    Conjunct "conjunct",
    Conjunction "conjunction",
    WitnessEdge "witness-edge",
    WitnessFiller "witness-filler",
    WitnessMark "witness-mark",
    Siblings "siblings",
    AtLeast "at-least",
    Pigeonhole "pigeonhole",
    Surplus "surplus",
    DoubleCounting "double-counting",
    Composition "composition",
    Decomposition "decomposition",
    Substitution "substitution",
    Membership "membership",
    Emptiness "emptiness",
    Scarcity "scarcity",
    Instance "instance",
    Resolution "resolution",
}

/// One of the clause's literals is true, by the rule with these arguments.
#[derive(Debug, Clone)]
pub struct Step {
    pub rule: Rule,
    pub arguments: Vec<Argument>,
    pub clause: Vec<Lit>,
}

/// Why the checker does not accept something.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rejection(pub &'static str);

impl Rejection {
    /// These two do not say that the certificate is wrong.
    pub const TOO_MUCH_WORK: Rejection = Rejection("checking takes more work than the certificate's length allows");
    pub const STOPPED: Rejection = Rejection("checking was stopped");
    pub(super) const GROUPS: Rejection =
        Rejection("the lines are not grouped as their anonymous individuals link them");
    pub(super) const ARGUMENTS: Rejection = Rejection("the rule does not take these arguments");

    pub fn unless(holds: bool, why: &'static str) -> Result<(), Rejection> {
        if holds { Ok(()) } else { Err(Rejection(why)) }
    }
}

pub(super) fn terms(arguments: &[Argument]) -> Result<Vec<TermId>, Rejection> {
    let term = |argument: &Argument| if let Argument::Term(term) = *argument { Some(term) } else { None };
    arguments.iter().map(term).collect::<Option<_>>().ok_or(Rejection::ARGUMENTS)
}
