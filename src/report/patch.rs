//! An edit, as a unified diff and as JSON.

use serde::Serialize;

use super::json::AxiomJson;
use crate::text::printable;

#[derive(Serialize)]
pub struct PatchJson {
    pub patch: String,
    pub files: Vec<String>,
    pub added: Vec<AxiomJson>,
    pub removed: Vec<AxiomJson>,
    pub remaining: Vec<AxiomJson>,
}

/// A relative name gets the `a/` and `b/` that git expects.
pub fn unified_diff(name: &str, before: &str, after: &str) -> String {
    let name = printable(name.trim_start_matches("./"));
    let [old, new] = ["a/", "b/"].map(|side| format!("{}{name}", if name.starts_with('/') { "" } else { side }));
    similar::TextDiff::from_lines(before, after).unified_diff().header(&old, &new).to_string()
}
