//! The OWL 2 datatype map: values, literals, data ranges, and the cells into which these cut the value space.

mod allowance;
mod bound;
mod cells;
mod count;
mod datatype;
mod definitions;
mod facet;
mod language;
mod literal;
mod mentions;
mod number;
mod pattern;
mod range;
mod regex;
mod regions;
mod strings;
mod time;
mod value;
mod xml;

pub use cells::Cells;
pub use datatype::{Builtin, Datatype};
pub use definitions::Definitions;
pub use facet::FacetKind;
pub use literal::Literal;
pub use mentions::Mentions;
pub use range::DataRange;
pub use value::Value;

/// A set of values that no range in sight tells apart. It yields each of them, some perhaps twice.
type Region<'a> = Box<dyn Iterator<Item = Value> + 'a>;

#[cfg(test)]
mod tests;
