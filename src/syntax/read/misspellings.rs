//! IRIs that are nearly those of OWL, RDF or XML Schema.
//!
//! Any IRI is a valid name, so `owl:nothing` is a class like any other, and an axiom with a mistyped namespace is an
//! annotation. They are read as they stand, as other tools read them, but not in silence.

use crate::data::Builtin;
use crate::iri::{self, STANDARD_PREFIXES};

/// The built-in classes and properties. A misspelt word of the mapping from RDF is reported as not understood.
const ENTITIES: [&str; 6] = [
    "owl:Thing",
    "owl:Nothing",
    "owl:topObjectProperty",
    "owl:bottomObjectProperty",
    "owl:topDataProperty",
    "owl:bottomDataProperty",
];

/// A warning, if the IRI is no standard one but seems meant to be.
pub fn warning(text: &str) -> Option<String> {
    match text.strip_prefix("http://www.w3.org/").or_else(|| text.strip_prefix("https://www.w3.org/")) {
        Some(path) => of_namespace(text, path).or_else(|| of_capitals(text)),
        None => of_prefix(text),
    }
}

fn of_prefix(text: &str) -> Option<String> {
    let is_scheme = |prefix: &str| text.strip_prefix(prefix).is_some_and(|rest| rest.starts_with(':'));
    let (prefix, meant) = STANDARD_PREFIXES.into_iter().find(|(prefix, _)| is_scheme(prefix))?;
    Some(format!(
        "a prefix is not expanded in an IRI, so <{text}> is an ordinary name without a meaning; \
         write {meant} in place of `{prefix}:`"
    ))
}

/// `path` is what follows the host.
fn of_namespace(text: &str, path: &str) -> Option<String> {
    STANDARD_PREFIXES.into_iter().find_map(|(_, meant)| {
        let rest = path.strip_prefix(&meant["http://www.w3.org/".len()..meant.len() - "#".len()])?;
        let local = rest.strip_prefix(['#', '/']).unwrap_or(rest);
        // `…/swrlb` and `…/XMLSchema-instance` are other documents.
        let is_term = local.len() > 1 && local.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let written = &text[..text.len() - local.len()];
        (is_term && written != meant)
            .then(|| format!("<{written}> is not <{meant}>, so its terms are ordinary names without a meaning"))
    })
}

fn of_capitals(text: &str) -> Option<String> {
    let written = iri::standard_abbreviation(text)?;
    let mut builtins = Builtin::ALL.iter().map(|builtin| builtin.abbreviation()).chain(ENTITIES);
    let meant = builtins.find(|meant| meant.eq_ignore_ascii_case(&written)).filter(|&meant| meant != written)?;
    Some(format!("{written} is not {meant}, but an ordinary name without a meaning"))
}
