//! Questions, their answers and their evidence.

#[path = "../common/mod.rs"]
mod common;

mod bounded;
mod certificates;
mod claims;
mod comparison;
mod corpus;
mod diagnosis;
mod evidence;
mod folded;
mod library;
mod proofs;
mod provers;
mod questions;
mod why_not;
