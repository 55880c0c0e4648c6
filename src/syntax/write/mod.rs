//! Writing axioms back, in DL notation and in OWL 2 functional syntax, and writing certificates.

pub mod certificate;
pub mod dl;
mod formula;
pub mod functional;
pub mod obstacle;
