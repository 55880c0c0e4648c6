//! The models in a certificate, as they are proposed.

use crate::evidence::folded::{Folded, Folding};
use crate::evidence::model::{Element, Interpretation};
use crate::evidence::types::TypeGraph;
use crate::ontology::{Axiom, Concept};

#[derive(Debug, Clone)]
pub enum Structure {
    Listed(Interpretation),
    /// It lacks the edges that chains and transitivity imply.
    Closed(Interpretation),
    Folded(Interpretation, Folding),
    Trees(TypeGraph),
}

/// A structure that is meant to be a model, and what it is meant to show. Nothing in it has been checked.
#[derive(Debug, Clone)]
pub struct Countermodel {
    pub structure: Structure,
    /// What is false in it. Each is one axiom, or assertions that anonymous individuals link.
    pub denials: Vec<Vec<Axiom>>,
    /// Subjects, each with a node that is in it.
    pub instances: Vec<(Concept, Element)>,
}

impl Structure {
    pub fn of_folded(model: &Folded) -> Structure {
        Structure::Folded(model.graph().clone(), model.folding().clone())
    }

    /// The graph of all but a type graph.
    pub fn interpretation(&self) -> Option<&Interpretation> {
        match self {
            Structure::Listed(it) | Structure::Closed(it) | Structure::Folded(it, _) => Some(it),
            Structure::Trees(_) => None,
        }
    }
}
