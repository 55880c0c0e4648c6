//! Writing axioms back, in DL notation and in the syntaxes of OWL 2, and writing certificates.

pub mod certificate;
mod countermodels;
pub mod dl;
pub mod document;
mod formula;
pub mod functional;
pub mod manchester;
pub mod obstacle;
pub mod owl_xml;
mod questions;
pub mod quotes;
pub mod rdf;
pub mod rdf_xml;
pub mod structure;
pub mod style;
pub mod turtle;
