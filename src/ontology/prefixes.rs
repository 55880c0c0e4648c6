//! The prefixes of an ontology's documents, which queries may use and answers show. There may be one for each name.

use rustc_hash::FxHashMap;

#[derive(Debug, Clone, Default)]
pub struct Prefixes {
    /// Each with its namespace, in the order of their declarations.
    declared: Vec<(String, String)>,
    positions: FxHashMap<String, usize>,
}

impl Prefixes {
    /// The first declaration, that of the main document, wins.
    pub fn add(&mut self, prefix: &str, namespace: &str) {
        if !self.positions.contains_key(prefix) {
            self.positions.insert(prefix.to_owned(), self.declared.len());
            self.declared.push((prefix.to_owned(), namespace.to_owned()));
        }
    }

    pub fn namespace(&self, prefix: &str) -> Option<&str> {
        self.positions.get(prefix).map(|&position| &*self.declared[position].1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.declared.iter().map(|(prefix, namespace)| (&**prefix, &**namespace))
    }
}
