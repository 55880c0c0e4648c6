//! Description logic to first-order logic, with evidence for every answer.
//!
//! dlfol reads an [`Ontology`] in textbook notation or in any OWL 2 syntax. It prints the first-order translation, and
//! answers questions with a small model that has been checked against every axiom, or with a refutation whose
//! [`Certificate`] has been checked step by step. Where it has neither, the verdict is [`Verdict::Unknown`].
//!
//! ```
//! use dlfol::{Format, Ontology, Options, Style, Verdict};
//!
//! let zoo = Ontology::parse("Penguin ⊑ Bird ⊓ ∃eats.Fish; Bird ⊑ Animal")?;
//! let formulas = zoo.translate(Format::Unicode, Style::Pi, None)?;
//! assert!(formulas.ends_with("∀x.(Bird(x) → Animal(x))\n"));
//!
//! let answer = zoo.entails("Penguin ⊑ Animal", &Options::default())?;
//! let justification = answer.refutation().unwrap();
//! assert_eq!(justification.axioms[1].to_string(), "Bird ⊑ Animal");
//! assert!(answer.is_certified());
//!
//! let answer = zoo.entails("Penguin SubClassOf eats only Fish", &Options::default())?;
//! assert_eq!(answer.verdict(), Verdict::NotEntailed);
//! assert_eq!(answer.model().map(|model| model.size()), Some(2));
//! assert_eq!(answer.witnesses()[0].to_string(), "e1");
//! # Ok::<(), dlfol::Error>(())
//! ```
//!
//! The default feature `cli` builds the `dlfol` command, which uses nothing but this interface.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// Much serves only the cross-check and the writing of files, which a browser lacks.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

mod api;
mod budget;
#[cfg(feature = "cli")]
mod cli;
mod clock;
#[cfg(not(target_family = "wasm"))]
mod crosscheck;
mod data;
mod engine;
mod error;
mod evidence;
mod explain;
mod files;
mod fol;
mod iri;
mod limits;
mod ontology;
mod problem;
mod progress;
mod reason;
mod remedy;
mod report;
mod syntax;
mod text;
mod threads;

/// Runs the example of the library's page as a test.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryPage;

pub use api::*;
#[cfg(feature = "cli")]
pub use cli::run_command;
