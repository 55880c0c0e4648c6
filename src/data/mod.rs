//! The OWL 2 datatype map: values, literals, data ranges, and the cells into which these cut the value space.

mod cells;
mod datatype;
mod literal;
mod number;
mod pattern;
mod range;
mod strings;
mod time;
mod value;
mod xml;

pub use cells::{Cells, Mentions};
pub use datatype::{Builtin, Datatype};
pub use literal::Literal;
pub use range::{DataRange, Definitions, FacetKind};
pub use value::Value;

/// A set of values that no range in sight tells apart. It yields each of them, some perhaps twice.
type Region<'a> = Box<dyn Iterator<Item = Value> + 'a>;

#[cfg(test)]
mod tests;
