//! What the JSON of all subjects shares. The types that derive `Serialize` are the schema, which `docs/json.md` describes.
//! Fields may be added, but none is ever changed or taken away.

use serde::{Serialize, Serializer};

use crate::data::Literal;
use crate::ontology::{Axiom, Ontology, Source, Unsupported};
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
}

pub fn axiom(axiom: &Axiom, source: Option<Source>, ontology: &Ontology, names: &Names) -> AxiomJson {
    AxiomJson {
        axiom: names.axiom(axiom),
        owl: functional::axiom(axiom, &ontology.vocabulary),
        source: source.map(|source| ontology.place(source)),
    }
}

pub fn placed(axioms: &[(Axiom, Source)], ontology: &Ontology, names: &Names) -> Vec<AxiomJson> {
    axioms.iter().map(|(item, source)| axiom(item, Some(*source), ontology, names)).collect()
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
