//! What the JSON of all subjects shares. The types that derive `Serialize` are the schema, which `docs/json.md` describes.
//! Fields may be added, but none is ever changed or taken away.

use std::collections::BTreeSet;

use serde::{Serialize, Serializer};

use super::presentation::Presentation;
use crate::data::Literal;
use crate::ontology::{Axiom, Name, Ontology, Source, Unsupported, Vocabulary};
use crate::syntax::Names;
use crate::syntax::write::functional;

/// A line of JSON, with every control character escaped so that a terminal shows it as it is.
pub fn text(value: &impl Serialize) -> String {
    let text = serde_json::to_string(value).expect("all keys are strings");
    if text.is_ascii() && !text.contains('\u{7f}') {
        return text + "\n";
    }
    let mut escaped = String::with_capacity(text.len() + 1);
    for c in text.chars() {
        if crate::text::is_control(c) { escaped += &format!("\\u{:04x}", c as u32) } else { escaped.push(c) }
    }
    escaped + "\n"
}

/// A line of JSON for an object, with `labels` for those of these names that have one.
pub fn with_labels(
    value: &impl Serialize,
    vocabulary: &Vocabulary,
    language: &str,
    names: impl FnOnce(&str) -> Vec<Name>,
) -> String {
    let mut json = text(value);
    let names = if vocabulary.has_labels() { names(&json) } else { Vec::new() };
    let labels = Object::from_iter(
        names.into_iter().filter_map(|name| Some((vocabulary.iri(name), vocabulary.label(name, language)?))),
    );
    if !labels.is_empty() {
        json.truncate(json.len() - "}\n".len());
        json.extend([",\"labels\":", text(&labels).trim_end(), "}\n"]);
    }
    json
}

impl Presentation<'_> {
    /// A line of JSON for an object, with `labels` for the IRIs in it.
    pub fn json(&self, value: &impl Serialize) -> String {
        let vocabulary = &self.ontology.vocabulary;
        let mentioned = |json: &str| {
            let names =
                json.split(['"', '<', '>']).filter(|word| word.contains(':')).filter_map(|word| vocabulary.get(word));
            Vec::from_iter(BTreeSet::from_iter(names))
        };
        with_labels(value, vocabulary, self.names.language, mentioned)
    }
}

/// An object whose keys are data, in their order.
pub struct Object<K, V>(pub Vec<(K, V)>);

impl<K, V> Object<K, V> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<K: Serialize, V: Serialize> Serialize for Object<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

impl<K, V> FromIterator<(K, V)> for Object<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Object(Vec::from_iter(entries))
    }
}

#[derive(Debug, Clone, Serialize)]
pub struct ValueJson {
    value: String,
    datatype: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    language: Option<String>,
}

/// A term of a certain answer.
#[derive(Serialize)]
#[serde(untagged)]
pub enum TermJson<'a> {
    Individual(&'a str),
    Value(ValueJson),
}

pub fn datatype(literal: &Literal) -> String {
    match literal.language() {
        Some(_) => format!("{}langString", crate::iri::RDF),
        None => literal.datatype().iri().to_string(),
    }
}

pub fn value(value: &crate::data::Value) -> ValueJson {
    let literal = Literal::of(value.clone());
    let language = literal.language().map(str::to_owned);
    ValueJson { value: literal.lexical().to_string(), datatype: datatype(&literal), language }
}

#[derive(Debug, Clone, Serialize)]
pub struct AxiomJson {
    /// In DL notation.
    pub axiom: String,
    /// In functional syntax, if that can state it.
    pub owl: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// The other places that state it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub also_at: Vec<String>,
}

pub fn axiom(axiom: &Axiom, source: Option<Source>, ontology: &Ontology, names: &Names) -> AxiomJson {
    AxiomJson {
        axiom: names.axiom(axiom),
        owl: functional::axiom(axiom, &ontology.vocabulary),
        source: source.map(|source| ontology.place(source)),
        also_at: Vec::new(),
    }
}

pub fn placed(axioms: &[(Axiom, Source)], ontology: &Ontology, names: &Names) -> Vec<AxiomJson> {
    let others = ontology.other_places();
    let also_at =
        |item, source| others.get(&(item, source)).into_iter().flatten().map(|&it| ontology.place(it)).collect();
    let each = axioms.iter().map(|(item, source)| AxiomJson {
        also_at: also_at(item, *source),
        ..axiom(item, Some(*source), ontology, names)
    });
    each.collect()
}

#[derive(Debug, Clone, Serialize)]
pub struct UnsupportedJson {
    axiom: String,
    reason: String,
    source: String,
}

pub fn unsupported(items: &[Unsupported], ontology: &Ontology) -> Vec<UnsupportedJson> {
    let item = |it: &Unsupported| UnsupportedJson {
        axiom: it.text.clone(),
        reason: it.reason.clone(),
        source: ontology.place(it.source),
    };
    items.iter().map(item).collect()
}

/// What a result does not take into account.
#[derive(Debug, Clone, Serialize)]
pub struct Omissions {
    #[serde(skip_serializing_if = "Option::is_none")]
    ignored: Option<Vec<UnsupportedJson>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    unsupported: Vec<UnsupportedJson>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    missing_imports: Vec<String>,
}

pub fn omissions(ontology: &Ontology, items: &[Unsupported], are_ignored: bool) -> Omissions {
    let items = unsupported(items, ontology);
    let (ignored, unsupported) = if are_ignored { (Some(items), Vec::new()) } else { (None, items) };
    Omissions { ignored, unsupported, missing_imports: ontology.missing_imports.clone() }
}
