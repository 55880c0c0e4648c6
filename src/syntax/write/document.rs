//! A whole ontology as one document without imports, in each syntax of OWL 2.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::manchester::{Manchester, Section, frame_keyword};
use super::owl_xml::OwlXml;
use super::rdf::{self, Description, Term};
use super::rdf_xml::RdfXml;
use super::structure::{Iri, Structure, Tree};
use super::style::bracketed;
use super::style::{Style, xml_value};
use super::{functional, turtle};
use crate::error::{Error, ErrorKind, Result};
use crate::iri;
use crate::ontology::{Axiom, Concept, Kind, Kinds, LabelProperty, Name, Ontology, Source};
use crate::syntax::read::builtin_kind;
use crate::syntax::{Names, Naming};

/// A syntax of OWL 2 that dlfol writes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum OwlSyntax {
    /// Functional-style syntax.
    Functional,
    /// Manchester syntax.
    Manchester,
    /// OWL/XML.
    OwlXml,
    /// RDF/XML.
    RdfXml,
    /// Turtle.
    Turtle,
}

impl OwlSyntax {
    /// What users call each syntax.
    pub const NAMES: &[(&str, OwlSyntax)] = &[
        ("ofn", OwlSyntax::Functional),
        ("omn", OwlSyntax::Manchester),
        ("owx", OwlSyntax::OwlXml),
        ("rdfxml", OwlSyntax::RdfXml),
        ("turtle", OwlSyntax::Turtle),
    ];
}

#[derive(Clone, Copy, PartialEq)]
enum Labels {
    With,
    Without,
}

const XML_DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/// Each of the comments is one line. They come first.
pub fn document(ontology: &Ontology, syntax: OwlSyntax, comments: &[String]) -> Result<String> {
    let text = match syntax {
        OwlSyntax::Functional => functional(ontology, Labels::With)?,
        OwlSyntax::Manchester => manchester(ontology)?,
        OwlSyntax::Turtle => turtle(ontology)?,
        OwlSyntax::OwlXml => return xml(comments, &owl_xml(ontology)?),
        OwlSyntax::RdfXml => return xml(comments, &rdf_xml(ontology)?),
    };
    Ok(comments.iter().map(|comment| format!("# {comment}\n")).chain([text]).collect())
}

/// The declarations and the axioms alone, in functional syntax.
pub fn unlabelled(ontology: &Ontology) -> Result<String> {
    functional(ontology, Labels::Without)
}

fn xml(comments: &[String], root: &str) -> Result<String> {
    if let Some(c) = root.chars().find(|&c| (c < ' ' && !"\t\n".contains(c)) || "\u{fffe}\u{ffff}".contains(c)) {
        let cause = format!("a label or an IRI has the character {}, which XML cannot hold", c.escape_unicode());
        return Err(Error::of(ErrorKind::Usage, cause).remedy("use another syntax, such as Turtle"));
    }
    // A comment cannot hold `--`.
    let comments = comments.iter().map(|it| format!("<!-- {} -->\n", it.replace("--", "- -").replace("--", "- -")));
    Ok([XML_DECLARATION.to_owned()].into_iter().chain(comments).collect::<String>() + root)
}

pub fn inexpressible(axiom: &Axiom, source: Source, syntax: &str, ontology: &Ontology) -> Error {
    let names = Names::new(&ontology.vocabulary, Naming::Auto, "");
    let cause = format!("{syntax} cannot express `{}`", names.axiom(axiom));
    Error::of(ErrorKind::Usage, cause).in_place(&ontology.place(source)).remedy(match axiom {
        Axiom::Sentence(it) => format!("{}; `translate` takes any formula", super::obstacle::obstacle(it, &names)),
        _ if Structure(&ontology.vocabulary).axiom(axiom).is_some() => "use another syntax of OWL".to_owned(),
        _ => "OWL has negated and composed roles only in some places; `translate` takes them anywhere".to_owned(),
    })
}

fn ontology_iri(ontology: &Ontology) -> &str {
    ontology.iri.as_deref().unwrap_or(iri::BARE.trim_end_matches('#'))
}

/// The names with their kinds. An annotation property is among them if it has a label.
fn declared(ontology: &Ontology, labels: Labels) -> impl Iterator<Item = (Name, Kind)> {
    let vocabulary = &ontology.vocabulary;
    let kinds = Kind::LOGICAL.into_iter().chain((labels == Labels::With).then_some(Kind::Annotation));
    let all = kinds.flat_map(|kind| vocabulary.of_kind(kind).map(move |name| (name, kind)));
    let is_labelled_annotation =
        |name| !vocabulary.all_labels(name).is_empty() && vocabulary.kinds(name).and(Kinds::ANY).is_empty();
    all.filter(move |&(name, kind)| {
        !vocabulary.is_anonymous(name) && (kind != Kind::Annotation || is_labelled_annotation(name))
    })
}

fn uses_skos(ontology: &Ontology) -> bool {
    let vocabulary = &ontology.vocabulary;
    vocabulary.all().flat_map(|name| vocabulary.all_labels(name)).any(|it| it.property == LabelProperty::Skos)
}

/// The declarations, the labels and the axioms.
fn trees(ontology: &Ontology, labels: Labels) -> impl Iterator<Item = Result<Tree<'_>>> {
    let (vocabulary, structure) = (&ontology.vocabulary, Structure(&ontology.vocabulary));
    let labelled = vocabulary.all().filter(move |_| labels == Labels::With);
    let skos = (labels == Labels::With && uses_skos(ontology)).then(|| {
        let property = Tree::Iri(None, Iri::Full(LabelProperty::Skos.iri().into()));
        Tree::Call("Declaration".into(), vec![Tree::Call(Kind::Annotation.owl().into(), vec![property])])
    });
    let declarations = declared(ontology, labels).map(move |(name, kind)| structure.declaration(name, kind));
    let labels =
        labelled.flat_map(move |name| vocabulary.all_labels(name).iter().map(move |it| structure.label(name, it)));
    let axioms = ontology.axioms.iter().zip(&ontology.sources).map(move |(axiom, &source)| {
        structure.axiom(axiom).ok_or_else(|| inexpressible(axiom, source, "OWL 2", ontology))
    });
    declarations.chain(skos).chain(labels).map(Ok).chain(axioms)
}

/// The standard prefixes, and those of the input that abbreviate a name.
fn prefixes(ontology: &Ontology) -> (Vec<(&str, &str)>, Style) {
    let vocabulary = &ontology.vocabulary;
    let has_rule = ontology.axioms.iter().any(|axiom| matches!(axiom, Axiom::Rule(_)));
    let standard = &iri::STANDARD_PREFIXES[..4 + usize::from(has_rule)];
    let is_own = |&(prefix, namespace): &(&str, &str)| {
        let is_reserved = prefix.to_ascii_lowercase().starts_with("xml") || prefix == "ns";
        !is_reserved && bracketed(namespace).len() == namespace.len() + 2 && standard.iter().all(|it| it.0 != prefix)
    };
    let bare = vocabulary.prefixes.namespace("").is_none().then_some(("", iri::BARE));
    let mut all = Vec::from_iter(standard.iter().copied().chain(vocabulary.prefixes.iter().filter(is_own)).chain(bare));
    let style = Style::default().with_prefixes(all.iter().copied());
    let prefix = |name| Some(style.split(&iri::of_name(vocabulary.iri(name)))?.0);
    let used = FxHashSet::from_iter(vocabulary.all().filter_map(prefix).chain(standard.iter().map(|it| it.0)));
    all.retain(|it| used.contains(it.0));
    let style = Style::default().with_prefixes(all.iter().copied());
    (all, style)
}

/// The items of each key together, in the order in which the keys first come. An item without one stays alone.
fn grouped<K: Clone + Eq + Hash, T>(items: impl IntoIterator<Item = (Option<K>, Vec<T>)>) -> Vec<(Option<K>, Vec<T>)> {
    let (mut groups, mut positions) = (Vec::<(Option<K>, Vec<T>)>::new(), FxHashMap::default());
    for (key, mut members) in items {
        match key.clone().map(|key| *positions.entry(key).or_insert(groups.len())).and_then(|i| groups.get_mut(i)) {
            Some(group) => group.1.append(&mut members),
            None => groups.push((key, members)),
        }
    }
    groups
}

/// It has full IRIs, so that a line can be read alone.
fn functional(ontology: &Ontology, labels: Labels) -> Result<String> {
    let (mut out, style) = (String::new(), Style::default());
    out.extend(
        iri::STANDARD_PREFIXES[..4].iter().map(|(prefix, namespace)| format!("Prefix({prefix}:=<{namespace}>)\n")),
    );
    out += &format!("Ontology({}\n", bracketed(ontology_iri(ontology)));
    for tree in trees(ontology, labels) {
        out.extend([&functional::text(&tree?, &style), "\n"]);
    }
    Ok(out + ")\n")
}

fn owl_xml(ontology: &Ontology) -> Result<String> {
    let (prefixes, style) = prefixes(ontology);
    let style = &Style { margin: style.indent.clone(), ..style };
    let mut out = format!("<Ontology xmlns=\"{}\" ontologyIRI=\"{}\">", iri::OWL, xml_value(ontology_iri(ontology)));
    for (prefix, namespace) in prefixes {
        out += &format!("{}<Prefix name=\"{prefix}\" IRI=\"{}\"/>", style.line(0), xml_value(namespace));
    }
    for tree in trees(ontology, Labels::With) {
        out.extend([style.line(0), OwlXml { style, namespace: "", base: None }.text(&tree?)]);
    }
    Ok(out + "\n</Ontology>\n")
}

fn descriptions(ontology: &Ontology) -> Result<Vec<Description<'_>>> {
    let subject = Some(Term::Iri(ontology_iri(ontology).into()));
    let header = Description { subject, properties: vec![rdf::typing("owl:Ontology")] };
    let (mut all, mut variables) = (vec![header], FxHashSet::default());
    for tree in trees(ontology, Labels::With) {
        let tree = tree?;
        let new = rdf::variables(&tree).into_iter().filter(|variable| variables.insert(variable.clone()));
        all.extend(new.map(rdf::variable).chain(rdf::triples(&tree)));
    }
    let groups = grouped(all.into_iter().map(|it| (it.subject, it.properties)));
    Ok(groups.into_iter().map(|(subject, properties)| Description { subject, properties }).collect())
}

fn turtle(ontology: &Ontology) -> Result<String> {
    let (prefixes, style) = prefixes(ontology);
    let mut out = String::from_iter(prefixes.iter().map(|(prefix, iri)| format!("@prefix {prefix}: <{iri}> .\n")));
    descriptions(ontology)?.iter().for_each(|it| out.extend(["\n", &turtle::text(it, &style), "\n"]));
    Ok(out)
}

fn rdf_xml(ontology: &Ontology) -> Result<String> {
    let (prefixes, style) = prefixes(ontology);
    let (style, mut out) = (&Style { margin: style.indent.clone(), ..style }, "<rdf:RDF".to_owned());
    for (prefix, namespace) in prefixes {
        let colon = if prefix.is_empty() { "" } else { ":" };
        out += &format!("{}xmlns{colon}{prefix}=\"{}\"", style.line(0), xml_value(namespace));
    }
    out.push('>');
    for description in descriptions(ontology)? {
        out.extend([style.line(0), RdfXml { style, entities: &Style::default(), base: None }.text(&description)?]);
    }
    Ok(out + "\n</rdf:RDF>\n")
}

/// An axiom that means the same and that Manchester syntax has, for an inclusion between two complex concepts.
pub fn as_disjointness(axiom: &Axiom) -> Option<Axiom> {
    let is_complex = |c: &Concept| !matches!(c, Concept::Name(_) | Concept::Top | Concept::Bottom);
    let Axiom::SubClass(c, d) = axiom else { return None };
    (is_complex(c) && is_complex(d)).then(|| Axiom::DisjointClasses(vec![c.clone(), d.clone().negated()]))
}

fn manchester(ontology: &Ontology) -> Result<String> {
    let (vocabulary, (prefixes, style)) = (&ontology.vocabulary, prefixes(ontology));
    let writer = Manchester::InDocument(vocabulary, &style);
    let skos =
        uses_skos(ontology).then(|| (Some((Kind::Annotation, writer.iri(LabelProperty::Skos.iri()))), Vec::new()));
    let (mut sections, mut labelled) = (Vec::from_iter(skos), FxHashSet::default());
    let labelled_names = vocabulary.all().filter(|&name| !vocabulary.all_labels(name).is_empty());
    // A label needs a frame. That of an annotation property says nothing logical.
    let framed = FxHashSet::from_iter(declared(ontology, Labels::With).map(|it| it.0));
    let others = labelled_names.filter(|name| !framed.contains(name) && !vocabulary.is_anonymous(*name));
    let others = others.map(|name| (name, builtin_kind(vocabulary.iri(name)).unwrap_or(Kind::Annotation)));
    for (name, kind) in declared(ontology, Labels::With).chain(others) {
        let labels = vocabulary.all_labels(name).iter().map(|label| {
            let text = functional::text(&Tree::Literal(label.as_written(), &label.language, None), &style);
            format!("Annotations: {} {text}", writer.iri(label.property.iri()))
        });
        sections
            .push((Some((kind, writer.name(name))), if labelled.insert(name) { labels.collect() } else { Vec::new() }));
    }
    for (axiom, &source) in ontology.axioms.iter().zip(&ontology.sources) {
        Structure(vocabulary).axiom(axiom).ok_or_else(|| inexpressible(axiom, source, "OWL 2", ontology))?;
        let Section { frame, keyword, text } = (writer.section(axiom))
            .or_else(|| writer.section(&as_disjointness(axiom)?))
            .or_else(|| {
                writer.section(&Axiom::SubClass(Concept::Top, Concept::Top)).filter(|_| axiom.has_one_operand())
            })
            .ok_or_else(|| inexpressible(axiom, source, "Manchester syntax", ontology))?;
        sections.extend(writer.built_in_frames(axiom).into_iter().map(|frame| (Some(frame), Vec::new())));
        sections.push((frame, vec![format!("{keyword}: {text}")]));
    }
    let mut out = String::from_iter(prefixes.iter().map(|(prefix, iri)| format!("Prefix: {prefix}: <{iri}>\n")));
    out += &format!("\nOntology: {}\n", bracketed(ontology_iri(ontology)));
    // The OWL API takes `DisjointClasses:` and `DifferentIndividuals:` for a part of the frame before them.
    sections.sort_by_key(|(frame, _)| frame.is_some());
    for (frame, lines) in grouped(sections) {
        let heading = frame.map(|(kind, subject)| format!("{}: {subject}", frame_keyword(kind)));
        out += &format!("\n{}\n", Vec::from_iter(heading.into_iter().chain(lines)).join(&style.line(1)));
    }
    Ok(out)
}
