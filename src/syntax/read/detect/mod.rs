//! Telling the syntaxes apart by their content.
//!
//! DL notation has no opening of its own, so it is what remains: another syntax is chosen only on a sign that no
//! formula shows. A file's name never chooses a syntax. It only tells that an ontology was expected. Formulas
//! in the notation of textbooks are told last, by the reader of DL notation when it has refused the text.

mod download;
mod triples;

use super::notation::{is_clif, is_manchester, is_tptp};
use super::rdf::{self, Serialization};
use super::xml;
use crate::error::{Document, Error, Result, Span};
use crate::iri;
pub use download::{STANDARD_INPUT, extension, is_named_as_ontology};
use triples::after_comments;

/// A syntax that dlfol reads.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// The notation of textbooks.
    Dl,
    /// OWL 2 functional-style syntax.
    Functional,
    /// Manchester syntax.
    Manchester,
    /// OWL/XML.
    OwlXml,
    /// OWL 2 as an RDF graph.
    Rdf(Serialization),
    /// The OBO flat file format.
    Obo,
    /// First-order formulas, as `translate` prints them for people and as textbooks spell them.
    Fol,
    /// TPTP's first-order formulas and clauses.
    Tptp,
    /// The Common Logic Interchange Format.
    Clif,
}

/// Lines that begin so are OBO, wherever they stand.
const OBO_SIGNS: [&str; 6] =
    ["format-version:", "data-version:", "default-namespace:", "[Term]", "[Typedef]", "[Instance]"];
/// The other tags of an OBO header, or their beginnings. In DL notation they could be individuals.
const OBO_TAGS: [&str; 16] = [
    "ontology:",
    "import:",
    "date:",
    "saved-by:",
    "auto-generated-by:",
    "remark:",
    "subsetdef:",
    "synonymtypedef:",
    "idspace:",
    "id-mapping:",
    "namespace-id-rule:",
    "default-relationship-id-prefix:",
    "treat-xrefs-as-",
    "relax-unique-",
    "property_value:",
    "owl-axioms:",
];

impl Syntax {
    /// What users call each syntax.
    pub const NAMES: &[(&str, Syntax)] = &[
        ("dl", Syntax::Dl),
        ("ofn", Syntax::Functional),
        ("omn", Syntax::Manchester),
        ("owx", Syntax::OwlXml),
        ("rdfxml", Syntax::Rdf(Serialization::Xml)),
        ("turtle", Syntax::Rdf(Serialization::Turtle)),
        ("ntriples", Syntax::Rdf(Serialization::Turtle)),
        ("trig", Syntax::Rdf(Serialization::Turtle)),
        ("nquads", Syntax::Rdf(Serialization::NQuads)),
        ("jsonld", Syntax::Rdf(Serialization::JsonLd)),
        ("obo", Syntax::Obo),
        ("fol", Syntax::Fol),
        ("tptp", Syntax::Tptp),
        ("clif", Syntax::Clif),
        ("functional", Syntax::Functional),
        ("manchester", Syntax::Manchester),
        ("owlxml", Syntax::OwlXml),
        ("rdf", Syntax::Rdf(Serialization::Xml)),
        ("ttl", Syntax::Rdf(Serialization::Turtle)),
        ("nt", Syntax::Rdf(Serialization::Turtle)),
        ("nq", Syntax::Rdf(Serialization::NQuads)),
    ];

    pub(crate) fn detect(document: Document) -> Result<Syntax> {
        let text = after_comments(document.text);
        let is_expected = download::is_named_as_ontology(document.name);
        let syntax = if let Some(root) = xml_root(text) {
            of_xml(root, text)
        } else if let Some(keys) = rdf::outer_keys(text) {
            of_json(&keys)
        } else if is_functional(text) {
            Ok(Syntax::Functional)
        } else if is_tptp(text) {
            Ok(Syntax::Tptp)
        } else if is_clif(text) {
            Ok(Syntax::Clif)
        } else if is_manchester(text) {
            Ok(Syntax::Manchester)
        } else if let Some(serialization) = triples::serialization(text, is_expected) {
            Ok(Syntax::Rdf(serialization))
        } else if is_obo(text, is_expected) {
            Ok(Syntax::Obo)
        } else if text.starts_with("version https://git-lfs") {
            Err(refusal("a Git LFS pointer", "run `git lfs pull`"))
        } else if text.starts_with("HTTP/") {
            Err(refusal("a server's answer with its headers", "download the file again, without them"))
        } else if is_expected || download::is_stream(document.name) {
            return download::check(document, text).map(|()| Syntax::Dl);
        } else {
            Ok(Syntax::Dl)
        };
        syntax.map_err(|error| error.at(document, Span::at(document.text.len() - text.len())))
    }
}

fn refusal(what: &str, remedy: &str) -> Error {
    Error::new(format!("this is {what}, which dlfol does not read")).remedy(remedy)
}

/// `Ontology(pizza)` is an assertion in DL notation: functional syntax has no bare names.
fn is_functional(text: &str) -> bool {
    let opened = |keyword| text.strip_prefix(keyword)?.trim_start().strip_prefix('(');
    ["Prefix", "Ontology"].into_iter().find_map(opened).map(str::trim_start).is_some_and(|arguments| {
        let rest = arguments.trim_start_matches(|c: char| c.is_alphanumeric() || "_-".contains(c));
        let is_bare_name = rest.len() < arguments.len() && rest.trim_start().starts_with([')', ',']);
        !is_bare_name && !arguments.starts_with(['\'', '\\'])
    })
}

fn is_obo(text: &str, is_expected: bool) -> bool {
    let begins = |line: &str, openings: &[&str]| openings.iter().any(|opening| line.starts_with(opening));
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
    // `!` begins a comment in OBO, but a negation in DL notation.
    let header = || lines().filter(|line| !line.starts_with('!'));
    let is_sign = |line: &str| begins(line, &OBO_TAGS[..1]) || (is_expected && begins(line, &OBO_TAGS));
    let is_bare_header = || header().all(|line| begins(line, &OBO_TAGS)) && header().any(is_sign);
    lines().any(|line| begins(line, &OBO_SIGNS)) || is_bare_header()
}

/// The name of the first element, if the text is XML or HTML. In Turtle and DL notation, `<` begins an IRI.
fn xml_root(text: &str) -> Option<&str> {
    let tag = xml::root_tag(text).strip_prefix('<').unwrap_or_default();
    let (name, attributes) = tag.split_at(tag.find([' ', '\n', '\t', '/', '>']).unwrap_or(tag.len()));
    let has_namespace = attributes.split_whitespace().any(|word| word.starts_with("xmlns"));
    let is_closed = || !name.is_empty() && text.trim_end().ends_with('>') && text.contains(&format!("</{name}>"));
    let is_known = ["rdf:RDF", "Ontology", "html", "HTML"].contains(&name);
    (text.starts_with("<?") || text.starts_with("<!") || has_namespace || is_known || is_closed()).then_some(name)
}

fn of_xml(root: &str, text: &str) -> Result<Syntax> {
    let tag = xml::root_tag(text);
    let local = root.rsplit(':').next().unwrap_or(root);
    let is_html = |word: &str| text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    if local.eq_ignore_ascii_case("html") || is_html("<!doctype html") {
        Err(refusal("a web page", "download the raw ontology file"))
    } else if local == "Ontology" && !is_node(tag, text) {
        Ok(Syntax::OwlXml)
    } else if ["", "RDF"].contains(&local)
        || [iri::RDF, iri::OWL, "<rdf:", "<owl:", " rdf:about"].iter().any(|sign| text.contains(sign))
    {
        // One node may stand in the place of `rdf:RDF`.
        Ok(Syntax::Rdf(Serialization::Xml))
    } else {
        let root = crate::text::clipped(root, 40);
        Err(Error::new(format!("this is XML with the root <{root}>, and neither RDF/XML nor OWL/XML"))
            .remedy(download::FETCH_AGAIN))
    }
}

/// Whether `Ontology` is a node of RDF/XML, with a name or properties. The elements of OWL/XML are capitalised.
fn is_node(tag: &str, text: &str) -> bool {
    let child = xml::root_tag(text.split_once(tag).unwrap_or_default().1);
    let name = child.split([' ', '\n', '\t', '>']).next().unwrap_or(child);
    let has_property = name.split_once(':').is_some_and(|(_, local)| local.starts_with(char::is_lowercase));
    has_property || tag.contains(":about") || tag.contains("rdf:ID")
}

fn of_json(keys: &[&str]) -> Result<Syntax> {
    if keys.contains(&"graphs") && !keys.contains(&"@graph") {
        Err(refusal("JSON in the OBO Graphs format", "convert it to RDF/XML, for instance with `robot convert`"))
    } else if keys == ["@context"] {
        Err(Error::new("this is a JSON-LD context, with no nodes").remedy("name the document that uses it"))
    } else if ["@context", "@graph", "@id", "@included"].iter().any(|keyword| keys.contains(keyword)) {
        Ok(Syntax::Rdf(Serialization::JsonLd))
    } else {
        Err(Error::new("this is JSON, but not JSON-LD: it has no @context, @graph or @id")
            .remedy(download::FETCH_AGAIN))
    }
}
