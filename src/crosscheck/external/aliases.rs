//! Plain names for a reasoner. What a name means does not depend on its spelling, but whether an answer can be read
//! does: brackets, commas and letters outside ASCII get lost in some formats and locales.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::iri;
use crate::ontology::{Axiom, Kind, Name, Ontology, Vocabulary};
use crate::syntax::write::document;

const NAMESPACE: &str = "http://example.org/dlfol/alias#n";
/// Pellet calls its anonymous individuals so.
const ANONYMOUS: &str = "Anonymous";

/// An ontology with an alias for each name that could be mistaken. The names keep their numbers.
pub struct Aliased<'a> {
    original: &'a Ontology,
    plain: Cow<'a, Ontology>,
}

fn is_plain(iri: &str, signals: &[&str]) -> bool {
    ["http://", "https://", "urn:"].iter().any(|scheme| iri.starts_with(scheme))
        && iri.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-.:/#".contains(&byte))
        && iri.ends_with(|c: char| c.is_ascii_alphanumeric() || c == '_')
        && iri.matches('#').count() < 2
        && !iri.contains("/.")
        && ![NAMESPACE, ANONYMOUS].iter().chain(signals).any(|text| iri.contains(text))
}

/// A document of the one axiom. A reasoner has it open beside the ontology, so it has an IRI of its own.
pub fn question_document(ontology: &Ontology, axiom: &Axiom) -> Result<String> {
    let iri = format!("{}/question", ontology.iri.as_deref().unwrap_or("urn:dlfol"));
    document::unlabelled(&Ontology { iri: Some(iri), ..ontology.excerpt([axiom]) })
}

impl<'a> Aliased<'a> {
    /// `signals` are the texts that are looked for in the reasoner's output.
    pub fn new(original: &'a Ontology, signals: &[&str]) -> Self {
        let vocabulary = &original.vocabulary;
        let alias = |name: Name| match vocabulary.iri(name) {
            _ if vocabulary.is_anonymous(name) => Some(format!("_:n{}", name.index())),
            // Axioms have the IRI of a datatype, and no answer has.
            text if vocabulary.kinds(name).has(Kind::Datatype) || is_plain(&iri::of_name(text), signals) => None,
            _ => Some(format!("{NAMESPACE}{}", name.index())),
        };
        let own_iri = original.iri.clone().filter(|iri| is_plain(iri, signals));
        let is_kept = own_iri == original.iri && vocabulary.all().all(|name| alias(name).is_none());
        let renamed = || Ontology { vocabulary: vocabulary.respelled(alias), iri: own_iri, ..original.clone() };
        Aliased { original, plain: if is_kept { Cow::Borrowed(original) } else { Cow::Owned(renamed()) } }
    }

    pub fn document(&self) -> Result<String> {
        // An error should quote the names that the user knows.
        document::unlabelled(&self.plain).or_else(|error| document::unlabelled(self.original).and(Err(error)))
    }

    pub fn question(&self, axiom: &Axiom) -> Result<String> {
        question_document(&self.plain, axiom)
    }

    /// The names by the IRIs that the reasoner may give them.
    pub fn names(&self) -> FxHashMap<String, Name> {
        let pairs = |vocabulary: &'_ Vocabulary| {
            Vec::from_iter(vocabulary.names().map(|name| (iri::of_name(vocabulary.iri(name)).into_owned(), name)))
        };
        [&self.original.vocabulary, &self.plain.vocabulary].into_iter().flat_map(pairs).collect()
    }
}
