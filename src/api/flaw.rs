//! What a release would be refused for.

use std::fmt;

use super::context::Context;
use super::values::{Axiom, Name};
use crate::explain::{self, Check};

/// Something that a [`Check`] finds. `Display` gives a clause for people, such as "A and B are equivalent".
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Flaw {
    /// The check that it fails.
    pub check: Check,
    /// The names that it is about.
    pub names: Vec<Name>,
    /// A justification, which the first ten of a kind get, or else the axiom that has the flaw. Each has its source.
    pub axioms: Vec<Axiom>,
    message: String,
}

impl Flaw {
    pub(super) fn all(context: &Context, flaws: &[explain::Flaw]) -> Vec<Flaw> {
        let flaw = |explain::Flaw { cause, axioms }: &explain::Flaw| Flaw {
            check: cause.check(),
            names: cause.names().into_iter().map(|name| Name::new(context, name)).collect(),
            axioms: axioms.iter().map(|(axiom, source)| Axiom::new(context, axiom.clone(), Some(*source))).collect(),
            message: context.present(|shown| shown.flaw(cause)),
        };
        crate::threads::with_deep_stack(|| flaws.iter().map(flaw).collect())
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}
