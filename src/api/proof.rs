//! Proofs for people.

use super::context::Context;
use super::values::Axiom;
use crate::reason::{self, Basis};
use crate::report::proof::tableau::{Line, lines};

/// Steps from the ontology's own axioms up to the goal. The reasoner has confirmed each from its premises alone.
///
/// ```
/// use dlfol::{Ontology, Options};
///
/// let zoo = Ontology::parse("Penguin ⊑ Bird; Bird ⊑ Animal")?;
/// let proof = zoo.entails("Penguin ⊑ Animal", &Options::default().proof(true))?.proof().unwrap();
/// let last = proof.steps.last().unwrap();
/// assert_eq!((last.rule, &last.premises[..]), (Some("transitivity of ⊑"), &[0, 1][..]));
/// # Ok::<(), dlfol::Error>(())
/// ```
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Proof {
    /// Each stands after its premises.
    pub steps: Vec<ProofStep>,
    /// The positions of the steps that were asked for. The last step is one of them.
    pub goals: Vec<usize>,
}

/// An axiom of the ontology, or one that follows from earlier steps.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ProofStep {
    /// What the step says: one axiom, or for a goal the assertions that anonymous individuals link. An axiom of the
    /// ontology has its [`source`](Axiom::source).
    pub axioms: Vec<Axiom>,
    /// The name of the rule, from the list in `docs/proofs.md`. An axiom of the ontology has none.
    pub rule: Option<&'static str>,
    /// The positions of the steps that it follows from.
    pub premises: Vec<usize>,
    /// For a step by logic alone that is more than a glance, the lines of a closed tableau, which a checker has accepted.
    pub tableau: Vec<TableauLine>,
}

/// What one rule adds to a branch of a tableau.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct TableauLine {
    /// Such as `x : A` and `(x, y) : r`. A clash has none.
    pub statements: Vec<String>,
    /// The name of the rule, from the list in `docs/proofs.md`.
    pub rule: &'static str,
    /// The positions of the lines that the rule is applied to.
    pub premises: Vec<usize>,
    /// The position of the line before it on its branch. Lines with one parent are alternatives.
    pub parent: Option<usize>,
}

impl Proof {
    pub(super) fn new(context: &Context, proof: &reason::Proof) -> Proof {
        let steps = proof.steps.iter().enumerate().map(|(position, step)| {
            let (source, rule) = match step.basis {
                Basis::Stated(source) => (Some(source), None),
                Basis::Derived(inference, _) => (None, Some(inference.name())),
            };
            let axioms = step.claim.axioms().iter().map(|axiom| Axiom::new(context, axiom.clone(), source)).collect();
            let tableau = proof
                .tableaux
                .get(&position)
                .map(|it| context.with_names(|names| lines(it, names)))
                .unwrap_or_default();
            let line =
                |Line { statements, rule, premises, parent, .. }| TableauLine { statements, rule, premises, parent };
            ProofStep {
                axioms,
                rule,
                premises: step.premises().to_vec(),
                tableau: tableau.into_iter().map(line).collect(),
            }
        });
        Proof { steps: steps.collect(), goals: proof.goals.clone() }
    }
}
