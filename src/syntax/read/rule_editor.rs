//! What Protégé's SWRLTab saves beside the rules: queries, a switch on each rule, and imports of its own vocabulary.

/// Its annotation properties and its libraries of built-ins lie below these.
const NAMESPACES: [&str; 2] = ["http://swrl.stanford.edu/ontologies/", "http://sqwrl.stanford.edu/ontologies/"];

pub const QUERY_NOTE: &str = "this rule is a SQWRL query, which asserts nothing";
pub const SWITCH_NOTE: &str =
    "this rule is switched off in the SWRLTab, but isRuleEnabled is an annotation, so the rule is used";

/// Whether the import only declares the editor's annotation properties or built-ins. The library `temporal.owl` has
/// classes and axioms too.
pub fn is_vocabulary(import: &str) -> bool {
    let is_library = is_built_in(import) && !import.contains("/temporal.owl");
    is_library || (import.starts_with(NAMESPACES[0]) && import.trim_end_matches('#').ends_with("/swrla.owl"))
}

/// Whether the IRI lies in one of the editor's libraries of built-ins.
pub fn is_built_in(iri: &str) -> bool {
    NAMESPACES.iter().any(|namespace| iri.strip_prefix(namespace).is_some_and(|rest| rest.starts_with("built-ins/")))
}

/// Whether a head with these atoms, each the IRI of a built-in or else `None`, only selects and orders answers.
pub fn is_query<S: AsRef<str>>(head: impl IntoIterator<Item = Option<S>>) -> bool {
    let is_of_sqwrl = |iri: S| is_built_in(iri.as_ref()) && iri.as_ref().contains("/sqwrl.owl#");
    let mut head = head.into_iter().peekable();
    head.peek().is_some() && head.all(|atom| atom.is_some_and(is_of_sqwrl))
}

pub const SWITCH: &str = "isRuleEnabled";

/// Whether the text of a rule, in any syntax, has the switch with the value `false`.
pub fn is_switched_off(text: &str) -> bool {
    let Some((_, rest)) = text.split_once(SWITCH) else { return false };
    rest.split(|c: char| !c.is_alphabetic()).find(|word| ["true", "false"].contains(word)) == Some("false")
}
