//! Reading every syntax, with imports, literals and rules.

#[path = "../common/mod.rs"]
mod common;

mod datatypes;
mod detection;
mod imports;
mod inputs;
mod leaks;
mod literals;
mod mapping;
mod notation;
mod obo;
mod owl;
mod owl_api;
mod places;
mod rdf;
mod rules;
mod syntaxes;
