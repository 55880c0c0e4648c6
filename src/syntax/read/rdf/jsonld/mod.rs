//! From JSON-LD 1.1 to triples, by the algorithms of "JSON-LD 1.1 Processing Algorithms and API", whose sections the
//! comments cite. A context is inline or a file: nothing is fetched.
//!
//! A conforming processor drops in silence what it cannot map, and does not tell where a triple stands. This one warns
//! of each key that it drops, keeps a triple with an ill-formed IRI, and gives each triple the line of its key.

mod context;
mod expansion;
mod files;
mod literals;
mod tree;

use super::collector::Collector;
use crate::error::Result;

pub fn read(collector: &mut Collector) -> Result<()> {
    let tree = tree::parse(collector.sink.document)?;
    expansion::add_triples(&tree, collector)
}
