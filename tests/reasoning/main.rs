//! Questions, their answers and their evidence.

#[path = "../common/mod.rs"]
mod common;

mod bounded;
mod certain_answers;
mod certificates;
mod claims;
mod comparison;
mod corpus;
mod countermodels;
mod diagnosis;
mod evidence;
mod first_order;
mod folded;
mod library;
mod proofs;
mod provers;
mod questions;
mod scale;
mod tableaux;
mod verifier;
mod whole_answers;
mod why_not;
