//! The standard namespaces.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

pub const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub const SWRL: &str = "http://www.w3.org/2003/11/swrl#";
pub const SWRL_BUILT_INS: &str = "http://www.w3.org/2003/11/swrlb#";
/// Where the bare names of DL notation go when they are written as OWL.
pub const BARE: &str = "http://example.org/dlfol#";

/// What is encoded in a bare name, and in a path. Stored certificates have the IRIs that come of it.
const IN_NAME: &AsciiSet = &NON_ALPHANUMERIC.remove(b'_').remove(b'-').remove(b'.');
const IN_PATH: &AsciiSet = &IN_NAME.remove(b'/').remove(b'~');

/// The prefixes that every document may use without declaring them.
pub const STANDARD_PREFIXES: [(&str, &str); 5] =
    [("owl", OWL), ("rdf", RDF), ("rdfs", RDFS), ("xsd", XSD), ("swrl", SWRL)];

/// The IRI that a name has in OWL. An anonymous individual keeps its label.
pub fn of_name(name: &str) -> Cow<'_, str> {
    if is_absolute(name) || name.starts_with("_:") {
        return Cow::Borrowed(name);
    }
    Cow::Owned(format!("{BARE}{}", utf8_percent_encode(name, IN_NAME)))
}

/// `xsd:integer` for an IRI in a standard namespace.
pub fn standard_abbreviation(iri: &str) -> Option<String> {
    STANDARD_PREFIXES.iter().find_map(|(prefix, namespace)| Some(format!("{prefix}:{}", iri.strip_prefix(namespace)?)))
}

/// An IRI as messages spell it: `xsd:integer`, or else in full.
pub fn shown(iri: &str) -> String {
    standard_abbreviation(iri).unwrap_or_else(|| format!("<{iri}>"))
}

/// The IRI of `xsd:integer` and its like.
pub fn standard_expansion(abbreviation: &str) -> Option<String> {
    let (prefix, local) = abbreviation.split_once(':')?;
    STANDARD_PREFIXES.iter().find(|(known, _)| *known == prefix).map(|(_, namespace)| format!("{namespace}{local}"))
}

/// Whether the text begins with a scheme, as `http:` or `urn:`.
pub fn is_absolute(iri: &str) -> bool {
    let scheme = iri.bytes().take_while(|b| b.is_ascii_alphanumeric() || b"+-.".contains(b)).count();
    iri.starts_with(|c: char| c.is_ascii_alphabetic()) && iri.as_bytes().get(scheme) == Some(&b':')
}

/// The part after the last `#`, else after the last `/` or `:`. A name that is no IRI is its own short name.
pub fn short_name(iri: &str) -> &str {
    if !is_absolute(iri) {
        return iri;
    }
    let trimmed = iri.trim_end_matches(['/', '#']);
    let bytes = trimmed.as_bytes();
    let cut = [b'#', b'/', b':'].into_iter().find_map(|separator| memchr::memrchr(separator, bytes));
    cut.map(|i| &trimmed[i + 1..]).filter(|short| !short.is_empty()).unwrap_or(iri)
}

/// The IRI that `reference` stands for in a document with this base.
pub fn resolve<'a>(base: &str, reference: &'a str) -> Cow<'a, str> {
    if is_absolute(reference) {
        return Cow::Borrowed(reference);
    }
    if reference.starts_with('#') {
        return Cow::Owned([base.split_once('#').map_or(base, |(document, _)| document), reference].concat());
    }
    Cow::Owned(oxiri::Iri::parse_unchecked(base).resolve_unchecked(reference).into_inner())
}

/// The `file:` IRI of a path.
pub fn of_file(path: &std::path::Path) -> String {
    let path = crate::files::absolute(path);
    format!("file://{}", utf8_percent_encode(&path.to_string_lossy(), IN_PATH))
}
