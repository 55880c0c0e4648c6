//! Class hierarchies, the types and values of individuals, and the answers to queries, as JSON. Names are IRIs.

use serde::{Serialize, Serializer};
use serde_json::value::{RawValue, to_raw_value};

use super::properties::PropertiesJson;
use crate::iri::OWL;
use crate::ontology::{Axiom, Concept, Name, Ontology, Vocabulary};
use crate::reason::{Entry, Retrieval, Taxonomy};
use crate::report::json::{self, Object, Omissions, ValueJson};
use crate::report::presentation::Presentation;

#[derive(Serialize)]
struct TaxonomyJson<'a> {
    verdict: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    subsumers: Option<Object<&'a str, Iris<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    types: Option<Object<&'a str, Iris<'a>>>,
    equivalent_to_thing: Iris<'a>,
    unsatisfiable: Vec<&'a str>,
    undecided: Vec<[String; 2]>,
    certified: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    values: Option<Vec<Triple<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    undecided_values: Option<Vec<Triple<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    same: Option<Vec<Vec<&'a str>>>,
    #[serde(flatten)]
    properties: Option<PropertiesJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    undecided_count: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(flatten)]
    omissions: Omissions,
}

/// The subsumers of an entry. A large hierarchy lists its names millions of times, so each is quoted once, and each list
/// is made only while it is written.
#[derive(Clone, Copy)]
struct Iris<'a> {
    taxonomy: &'a Taxonomy,
    entry: &'a Entry,
    quoted: &'a [Box<RawValue>],
}

impl Serialize for Iris<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.taxonomy.above(self.entry).iter().map(|name| &self.quoted[name.index()]))
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum Triple<'a> {
    Edge(&'a str, &'a str, &'a str),
    Value(&'a str, &'a str, ValueJson),
}

#[derive(Serialize)]
pub struct RetrievalJson<'a> {
    concept: String,
    unsatisfiable: bool,
    equivalent: Vec<&'a str>,
    superclasses: Vec<&'a str>,
    direct_superclasses: Vec<&'a str>,
    subclasses: Vec<&'a str>,
    direct_subclasses: Vec<&'a str>,
    instances: Vec<&'a str>,
    direct_instances: Vec<&'a str>,
    undecided: Vec<&'a str>,
    certified: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(flatten)]
    omissions: Omissions,
}

fn triples<'a>(assertions: &[Axiom], vocabulary: &'a Vocabulary) -> Vec<Triple<'a>> {
    let triple = |axiom: &Axiom| {
        let mut iris = Vec::new();
        axiom.for_each_name(&mut |name, _| iris.push(vocabulary.iri(name)));
        match axiom {
            Axiom::DataAssertion(.., literal) => Triple::Value(iris[1], iris[0], json::value(literal.value())),
            Axiom::Same(_) => Triple::Edge(iris[0], "http://www.w3.org/2002/07/owl#sameAs", iris[1]),
            _ => Triple::Edge(iris[1], iris[0], iris[2]),
        }
    };
    assertions.iter().map(triple).collect()
}

fn rows<'a>(
    entries: impl Iterator<Item = (Name, &'a Entry)>,
    vocabulary: &'a Vocabulary,
    of_thing: Iris<'a>,
) -> Object<&'a str, Iris<'a>> {
    entries.map(|(name, entry)| (vocabulary.iri(name), Iris { entry, ..of_thing })).collect()
}

impl Taxonomy {
    pub fn json(&self, of_individuals: bool, ontology: &Ontology, language: &str, ignores_unsupported: bool) -> String {
        let vocabulary = &ontology.vocabulary;
        let quoted = &Vec::from_iter(vocabulary.all().map(|it| to_raw_value(vocabulary.iri(it)).expect("it is text")));
        let of_thing = Iris { taxonomy: self, entry: &self.entries[0], quoted };
        let iri = |concept: &Concept| match concept {
            Concept::Name(class) => vocabulary.iri(*class).to_owned(),
            Concept::Top => format!("{OWL}Thing"),
            _ => format!("{OWL}Nothing"),
        };
        let pair = |claim: &Axiom| match claim {
            Axiom::SubClass(sub, sup) => Some([iri(sub), iri(sup)]),
            Axiom::ClassAssertion(class, a) => Some([vocabulary.iri(*a).to_owned(), iri(class)]),
            _ => None,
        };
        let (undecided, values) = (self.count_open_claims(of_individuals), self.values.as_ref());
        let is_open = undecided > 0 || !self.has_model;
        let json = TaxonomyJson {
            verdict: if self.has_model { "consistent" } else { "unknown" },
            subsumers: (!of_individuals)
                .then(|| rows(self.classes().filter(|it| !it.1.is_empty && self.is_asked(it.1)), vocabulary, of_thing)),
            types: of_individuals.then(|| rows(self.individuals(), vocabulary, of_thing)),
            equivalent_to_thing: of_thing,
            unsatisfiable: self.unsatisfiable().map(|class| vocabulary.iri(class)).collect(),
            undecided: self.listed_open_claims(of_individuals).iter().filter_map(pair).collect(),
            certified: self.is_certified(),
            values: values.map(|it| triples(&it.entailed, vocabulary)),
            undecided_values: values.map(|it| triples(&it.undecided, vocabulary)),
            same: values.map(|it| it.same.iter().map(|set| set.iter().map(|&a| vocabulary.iri(a)).collect()).collect()),
            properties: self.properties.as_ref().map(|properties| properties.json(vocabulary)),
            undecided_count: is_open.then_some(undecided),
            reason: is_open.then(|| self.reason()).or(self.further_stop()).map(|it| it.to_string()),
            omissions: json::omissions(ontology, &ontology.unsupported, ignores_unsupported),
        };
        // To look for the names in so long a text would take as long as to write it.
        json::with_labels(&json, vocabulary, language, |_| vocabulary.names().collect())
    }
}

impl Presentation<'_> {
    pub fn retrieval_json(&self, found: &Retrieval) -> RetrievalJson<'_> {
        let iris = |names: &[Name]| names.iter().map(|&name| self.ontology.vocabulary.iri(name)).collect();
        RetrievalJson {
            concept: self.names.concept(&found.concept),
            unsatisfiable: found.is_unsatisfiable,
            equivalent: iris(&found.equivalents),
            superclasses: iris(&found.superclasses.all),
            direct_superclasses: iris(&found.superclasses.direct),
            subclasses: iris(&found.subclasses.all),
            direct_subclasses: iris(&found.subclasses.direct),
            instances: iris(&found.instances.all),
            direct_instances: iris(&found.instances.direct),
            undecided: iris(&found.undecided),
            certified: found.is_certified,
            reason: found.stop.map(|stop| stop.to_string()),
            omissions: json::omissions(self.ontology, &self.ontology.unsupported, found.ignores_unsupported),
        }
    }
}
