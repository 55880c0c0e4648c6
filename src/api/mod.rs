//! The public interface. It wraps the inner types, because it is promised for good and they are not.

mod answer;
#[cfg(not(target_family = "wasm"))]
mod campaign;
mod certain;
mod certificate;
mod context;
#[cfg(not(target_family = "wasm"))]
mod crosscheck;
mod diagnosis;
mod difference;
mod documents;
mod editor;
mod enumeration;
#[cfg(not(target_family = "wasm"))]
mod findings;
mod flaw;
mod folded;
mod hierarchy;
mod input;
mod interpretation;
mod model;
mod ontology;
mod options;
mod patch;
#[cfg(not(target_family = "wasm"))]
mod process;
mod proof;
mod questions;
#[cfg(not(target_family = "wasm"))]
mod reasoners;
mod refinement;
mod retrieval;
mod values;
mod verification;

pub use answer::{Answer, Justification};
#[cfg(not(target_family = "wasm"))]
pub use campaign::Campaign;
pub use certain::{CertainAnswers, ConjunctiveQuery, Term};
pub use certificate::Certificate;
pub use context::Appearance;
#[cfg(not(target_family = "wasm"))]
pub use crosscheck::CrossCheck;
pub use diagnosis::{Diagnosis, Repair, Root};
pub use difference::{Change, Difference};
pub use documents::{Document, Layout};
pub use editor::Editor;
pub use enumeration::Enumeration;
#[cfg(not(target_family = "wasm"))]
pub use findings::{Finding, Report};
pub use flaw::Flaw;
pub use folded::FoldedModel;
pub use hierarchy::{Classification, Hierarchy, HierarchyNode};
pub use input::{Imports, Input};
pub use interpretation::{Evaluation, Interpretation};
pub use model::{Element, Fact, Model};
pub use ontology::{Ontology, Remarks};
pub use options::Options;
pub use patch::Patch;
#[cfg(not(target_family = "wasm"))]
pub use process::{is_evidence_file, output_file, process_megabytes, protect_inputs, write_file, z3_version};
pub use proof::{Proof, ProofStep, TableauLine};
#[cfg(not(target_family = "wasm"))]
pub use reasoners::Reasoners;
pub use retrieval::Retrieval;
pub use values::{Axiom, Concept, Literal, Name, Source};
pub use verification::Verification;

pub use crate::budget::Cancellation;
#[cfg(not(target_family = "wasm"))]
pub use crate::crosscheck::{FaultKind, random::Logic};
pub use crate::engine::prove::Prover;
pub use crate::engine::search::Solver;
pub use crate::error::{Error, ErrorKind, Mistake};
pub use crate::explain::Check;
#[cfg(target_family = "wasm")]
pub use crate::files::set_files;
pub use crate::fol::Style;
pub use crate::fol::formats::Format;
pub use crate::ontology::AxiomId;
pub use crate::progress::Progress;
pub use crate::reason::{Reason, Shape, Verdict};
pub use crate::remedy::Setting;
pub use crate::report::ontology::bounded_query::QueryFormat;
pub use crate::report::review::ReportFormat;
pub use crate::syntax::read::{NewNames, Serialization, Syntax};
pub use crate::syntax::write::document::OwlSyntax;
pub use crate::syntax::{Naming, Notation};
pub use crate::threads::{spawn_with_deep_stack, with_deep_stack};
