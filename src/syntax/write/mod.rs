//! Writing axioms back: in DL notation, and in OWL 2 functional syntax.

pub mod dl;
pub mod functional;
