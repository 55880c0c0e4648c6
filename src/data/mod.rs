//! The OWL 2 datatype map, with the dates and durations of XSD: values, literals, and data ranges.

mod allowance;
mod bound;
mod calendar;
mod count;
mod datatype;
mod definitions;
mod duration;
mod facet;
mod index;
mod language;
mod literal;
mod mentions;
mod number;
mod operations;
mod pattern;
mod range;
mod regex;
pub mod regions;
mod strings;
mod time;
mod value;
mod xml;

pub use allowance::Allowance;
pub use datatype::{Builtin, Datatype, Family};
pub use definitions::Definitions;
pub use facet::{Facet, FacetKind, Reading};
pub use index::ValueIndex;
pub use literal::Literal;
pub use mentions::Mentions;
pub use operations::{Binds, Completion, Operation};
pub use range::DataRange;
pub use regions::Region;
pub use value::Value;

#[cfg(test)]
mod tests;
