//! The other reasoners that are installed.

use std::fmt;

use super::options::Options;
use crate::crosscheck::Inventory;
use crate::report::json;

/// The built-in reasoners of a [`CrossCheck`](crate::CrossCheck). `Display` gives what `dlfol reasoners` prints.
pub struct Reasoners(Inventory);

impl Reasoners {
    /// Looks for each one, and starts it to ask for its version.
    pub fn find(options: &Options) -> Reasoners {
        Reasoners(Inventory::take(&options.settings))
    }

    /// The name and the version of each one that runs.
    pub fn found(&self) -> Vec<(String, String)> {
        self.0.found().map(|(name, version)| (name.to_owned(), version.to_owned())).collect()
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> String {
        json::text(&self.0.json())
    }
}

impl fmt::Debug for Reasoners {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Reasoners").field(&self.found()).finish()
    }
}

impl fmt::Display for Reasoners {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.text())
    }
}
