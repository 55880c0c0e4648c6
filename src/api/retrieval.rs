//! The answer to a DL query.

use std::fmt;
use std::sync::Arc;

use super::certificate::Certificate;
use super::context::Context;
use super::values::Name;
use crate::ontology;
use crate::reason::{self, Reason, Related};

/// The named classes and individuals that are proved to be around a concept. `Display` gives what `dlfol query` prints.
#[derive(Debug, Clone)]
pub struct Retrieval {
    pub(super) context: Context,
    pub(super) retrieval: Arc<reason::Retrieval>,
}

impl Retrieval {
    /// Whether the concept is proved to have no instance. No superclass is then listed.
    pub fn is_unsatisfiable(&self) -> bool {
        self.retrieval.is_unsatisfiable
    }

    /// The classes that are equivalent to it.
    pub fn equivalents(&self) -> Vec<Name> {
        self.names(&self.retrieval.equivalents)
    }

    /// The classes strictly above it, or only those with none between.
    pub fn superclasses(&self, only_direct: bool) -> Vec<Name> {
        self.related(&self.retrieval.superclasses, only_direct)
    }

    /// The satisfiable classes strictly below it, or only those with none between.
    pub fn subclasses(&self, only_direct: bool) -> Vec<Name> {
        self.related(&self.retrieval.subclasses, only_direct)
    }

    /// The named individuals in it, or only those that are in no class strictly below it.
    pub fn instances(&self, only_direct: bool) -> Vec<Name> {
        self.related(&self.retrieval.instances, only_direct)
    }

    /// The names whose relation to the concept is open.
    pub fn undecided(&self) -> Vec<Name> {
        self.names(&self.retrieval.undecided)
    }

    /// Why the lists may be incomplete. `None` if they are complete.
    pub fn reason(&self) -> Option<Reason> {
        self.retrieval.stop
    }

    /// With [`Options::certificate`](crate::Options::certificate), the evidence for the lists, and that they are complete.
    pub fn certificate(&self) -> Option<Certificate> {
        Certificate::of_parts(self.retrieval.evidence.0.as_slice(), &self.context)
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> String {
        self.context.present(|shown| shown.json(&shown.retrieval_json(&self.retrieval)))
    }

    fn related(&self, related: &Related, only_direct: bool) -> Vec<Name> {
        self.names(if only_direct { &related.direct } else { &related.all })
    }

    fn names(&self, names: &[ontology::Name]) -> Vec<Name> {
        names.iter().map(|&name| Name::new(&self.context, name)).collect()
    }
}

impl fmt::Display for Retrieval {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.context.present(|shown| shown.retrieval(&self.retrieval)))
    }
}
