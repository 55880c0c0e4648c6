//! OWL 2 functional syntax and OWL/XML. They are two spellings of one tree, from which axioms are built once.

mod build;
mod expressions;
mod functional;
mod parser;
mod quotation;
mod tree;
mod xml;

pub use functional::{read_axioms, read_functional};
pub use parser::{Header, Parser};
pub use quotation::Quotations;
pub use xml::read_xml;
