//! Which of the ontologies that a document speaks of is the document itself, and what it imports.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::collector::Collector;
use super::graph::{Term, Triple};
use super::word::Word;
use crate::iri;

/// The properties by which an ontology points to another one, besides its imports and its version.
const VERSIONS: [&str; 3] = ["priorVersion", "backwardCompatibleWith", "incompatibleWith"];
/// A value of this property imports ontologies for the sake of their prefixes, often the one that it is part of.
const SHACL_PREFIXES: &str = "http://www.w3.org/ns/shacl#prefixes";

/// A node that is typed `owl:Ontology`, or imports something.
#[derive(Default)]
struct Candidate {
    position: usize,
    is_typed: bool,
    /// How many triples, besides its type, it is the subject of.
    statements: usize,
    /// Whether it has an import or a version, as headers do.
    is_structured: bool,
    is_imported: bool,
    is_other_version: bool,
    /// Whether it is the value of an annotation on another candidate.
    is_mentioned: bool,
}

/// Fills in `sink.header` from the document's triples.
pub fn fill(Collector { sink, graph, first, base, header_graphs, .. }: &mut Collector) {
    let triples = &graph.triples[*first..];
    let vocabulary = &sink.ontology.vocabulary;
    let text = |term| if let Term::Iri(name) = term { Some(vocabulary.iri(name)) } else { None };
    let versions = VERSIONS.map(|local| vocabulary.get(&format!("{}{local}", iri::OWL)).map(Term::Iri));
    let mut candidates = candidates(triples, &versions);
    if let Some(property) = vocabulary.get(SHACL_PREFIXES).map(Term::Iri) {
        for triple in triples.iter().filter(|triple| triple.predicate == property) {
            if candidates.get(&triple.object).is_some_and(|candidate| !candidate.is_typed) {
                candidates.remove(&triple.object);
            }
        }
    }
    let is_base = |node| text(node).is_some_and(|iri| iri.trim_end_matches('#') == base.trim_end_matches('#'));
    let rank = |node: Term, c: &Candidate| {
        let is_free = (!c.is_imported, !c.is_other_version, c.is_typed);
        let is_described = (is_base(node) && c.statements > 0, c.is_structured, !c.is_mentioned, c.statements);
        (is_free, is_described, is_base(node), text(node).is_some())
    };
    let is_only_object = |c: &Candidate| (c.is_imported || c.is_other_version) && c.statements == 0;
    let mut ranked: Vec<_> = candidates.iter().filter(|(_, candidate)| !is_only_object(candidate)).collect();
    ranked.sort_by_key(|&(&node, candidate)| (Reverse(rank(node, candidate)), candidate.position));
    let own = match ranked[..] {
        // To take an imported ontology for this one would drop its import, so that needs a reason.
        [(&a, first), (&b, second), ..] if first.is_imported && rank(a, first) == rank(b, second) => None,
        _ => ranked.first().map(|&(&node, _)| node),
    };
    if let Some(iri) = own.and_then(text) {
        let is_version = |t: &&Triple| Some(t.subject) == own && t.predicate == Term::Word(Word::VersionIri);
        let versions = triples.iter().filter(is_version).filter_map(|triple| text(triple.object));
        sink.header.iris = std::iter::once(iri).chain(versions).map(str::to_owned).collect();
        let is_rival = |c: &Candidate| c.is_typed && !c.is_imported && !c.is_other_version && !c.is_mentioned;
        if ranked.get(1).is_some_and(|(_, second)| is_rival(second)) {
            let note = format!("{} describes several ontologies; <{iri}> is taken for its own", sink.document.name);
            sink.ontology.notes.push(note);
        }
    }
    // OWL 1 types what it imports, so the type alone does not show that the ontology is here.
    let is_apart = |node| header_graphs.get(&(node, Word::Type)) != header_graphs.get(&(node, Word::Imports));
    let is_here = |node| candidates.get(&node).is_some_and(|it| it.is_typed && (it.statements > 0 || is_apart(node)));
    let others = || candidates.keys().copied().filter(|&node| Some(node) != own && is_here(node));
    let is_version = |t: &&Triple| t.predicate == Term::Word(Word::VersionIri) && Some(t.subject) != own;
    let versions =
        triples.iter().filter(is_version).filter(|triple| is_here(triple.subject)).map(|triple| triple.object);
    sink.header.described = others().chain(versions).filter_map(text).map(str::to_owned).collect();
    // The axioms of all ontologies in the document are read, so the imports of all are needed.
    let imports = triples.iter().filter(|triple| triple.predicate == Term::Word(Word::Imports));
    let imports = imports.filter_map(|triple| Some((text(triple.object)?, triple.source.line)));
    let imports: Vec<_> = imports.filter(|(iri, _)| !super::drafts::is_language(iri)).collect();
    let last = imports.iter().map(|&(_, line)| line as usize).max().unwrap_or(0);
    let breaks = memchr::memchr_iter(b'\n', sink.document.text.as_bytes());
    let starts: Vec<usize> = std::iter::once(0).chain(breaks.map(|i| i + 1)).take(last).collect();
    let offset = |line: u32| {
        let rest = &sink.document.text[starts.get(line as usize - 1).copied().unwrap_or(0)..];
        sink.document.text.len() - rest.trim_start().len()
    };
    sink.header.imports = imports.into_iter().map(|(iri, line)| (iri.to_owned(), offset(line))).collect();
}

fn candidates(triples: &[Triple], versions: &[Option<Term>]) -> FxHashMap<Term, Candidate> {
    let is_typing = |t: &Triple| (t.predicate, t.object) == (Term::Word(Word::Type), Term::Word(Word::Ontology));
    let mut candidates = FxHashMap::<Term, Candidate>::default();
    for (position, triple) in triples.iter().enumerate() {
        if is_typing(triple) || triple.predicate == Term::Word(Word::Imports) {
            candidates.entry(triple.subject).or_insert(Candidate { position, ..Candidate::default() }).is_typed |=
                is_typing(triple);
        }
    }
    for triple in triples.iter().filter(|triple| !is_typing(triple)) {
        let [imports, names_version] =
            [Word::Imports, Word::VersionIri].map(|word| triple.predicate == Term::Word(word));
        let subject = candidates.get_mut(&triple.subject);
        let is_header = subject.is_some();
        if let Some(subject) = subject {
            subject.statements += 1;
            subject.is_structured |= imports || names_version;
        }
        if let Some(object) = candidates.get_mut(&triple.object).filter(|_| triple.object != triple.subject) {
            object.is_imported |= imports;
            object.is_other_version |= names_version || versions.contains(&Some(triple.predicate));
            object.is_mentioned |= is_header;
        }
    }
    candidates
}
