//! Better evidence for a verdict that is known: a smallest or a readable model, all models, or a minimal justification.

pub mod enumerate;
mod isomorphism;
mod justification;
mod prune;
mod readable;
mod size;
