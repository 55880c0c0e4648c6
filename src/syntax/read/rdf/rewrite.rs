//! Rewriting the triples of a draft into those of OWL 2, so that the mapping knows only one vocabulary.

use rustc_hash::{FxHashMap, FxHashSet};

use super::collector::Collector;
use super::drafts::{Successor, warning};
use super::graph::{Literal, Term, Triple};
use super::word::Word;
use crate::iri::RDF;

/// Rewrites the triples of the document that `collector` has read.
pub fn rewrite(collector: &mut Collector) {
    if !collector.drafts.is_empty() {
        rename(collector);
        list_facets(collector);
    }
    let is_reified = collector.sink.ontology.vocabulary.get(&format!("{RDF}subject")).is_some();
    if is_reified || !collector.drafts.is_empty() {
        rename_reifications(collector);
    }
}

fn rename(collector: &mut Collector) {
    let mut successors = FxHashMap::default();
    for i in collector.first..collector.graph.triples.len() {
        let Triple { subject, predicate, object, source } = collector.graph.triples[i];
        let [subject, predicate, object] = [subject, predicate, object].map(|term| {
            let Term::Iri(name) = term else { return (term, None) };
            let Some(Successor { iri, declares }) = collector.drafts.get(&name) else { return (term, None) };
            let (iri, declares) = (iri.clone(), *declares);
            (*successors.entry(name).or_insert_with(|| collector.iri(&iri)), declares)
        });
        collector.place = source;
        let is_typing = predicate.0 == Term::Word(Word::Type);
        if let (Term::Iri(_), Some(class)) = (subject.0, if is_typing { object.1 } else { predicate.1 }) {
            collector.add(subject.0, Term::Word(Word::Type), Term::Word(class));
        }
        let (predicate, object) = if is_typing && object.0 == Term::Word(Word::HasSelf) {
            (object.0, collector.literal(Literal { text: "true", language: "", datatype: None }))
        } else {
            (predicate.0, object.0)
        };
        collector.graph.triples[i] = Triple { subject: subject.0, predicate, object, source };
    }
}

fn subjects(collector: &Collector, matches: impl Fn(&Triple) -> bool) -> FxHashSet<Term> {
    collector.graph.triples[collector.first..].iter().filter(|triple| matches(triple)).map(|t| t.subject).collect()
}

/// In OWL 1.1 a datatype restriction names its base with `onDataRange`, and has its facets itself.
fn list_facets(collector: &mut Collector) {
    let having = |words: [Word; 2]| subjects(collector, |triple| words.map(Term::Word).contains(&triple.predicate));
    let ranges = &having([Word::OnDataRange, Word::OnDatatype]) - &having([Word::OnProperty, Word::WithRestrictions]);
    let mut facets = FxHashMap::default();
    for i in collector.first..collector.graph.triples.len() {
        let Triple { subject, predicate, source, .. } = collector.graph.triples[i];
        match predicate {
            _ if !ranges.contains(&subject) => {}
            Term::Word(Word::OnDataRange) => collector.graph.triples[i].predicate = Term::Word(Word::OnDatatype),
            Term::Iri(name) if super::word::is_facet(collector.sink.ontology.vocabulary.iri(name)) => {
                collector.place = source;
                collector.graph.triples[i].subject = *facets.entry(subject).or_insert_with(|| {
                    let (list, member) = (collector.blank(), collector.blank());
                    collector.add(subject, Term::Word(Word::WithRestrictions), list);
                    collector.add(list, Term::Word(Word::First), member);
                    collector.add(list, Term::Word(Word::Rest), Term::Word(Word::Nil));
                    member
                });
            }
            _ => {}
        }
    }
}

/// The drafts describe an annotated axiom, and a negative assertion, by a subject, a predicate and an object.
fn rename_reifications(collector: &mut Collector) {
    use Word::*;
    let typed = |class| subjects(collector, |t| (t.predicate, t.object) == (Term::Word(Type), Term::Word(class)));
    let (axioms, negations) = (typed(Axiom), typed(NegativePropertyAssertion));
    let vocabulary = &collector.sink.ontology.vocabulary;
    let of_rdf = ["subject", "predicate", "object"].map(|part| vocabulary.get(&format!("{RDF}{part}")).map(Term::Iri));
    let of_axiom = [AnnotatedSource, AnnotatedProperty, AnnotatedTarget];
    for i in collector.first..collector.graph.triples.len() {
        let Triple { subject, predicate, object, source } = collector.graph.triples[i];
        let is_part = |&part: &usize| of_rdf[part] == Some(predicate) || Term::Word(of_axiom[part]) == predicate;
        let Some(part) = (0..3).find(is_part) else { continue };
        let target = if let Term::Literal(_) = object { TargetValue } else { TargetIndividual };
        let today = match subject {
            _ if negations.contains(&subject) => [SourceIndividual, AssertionProperty, target][part],
            _ if axioms.contains(&subject) => of_axiom[part],
            _ => continue,
        };
        if let Term::Iri(name) = predicate {
            collector.place = source;
            let successor = Successor { iri: today.iri(), declares: None };
            collector.warn(warning(collector.sink.ontology.vocabulary.iri(name), &successor));
        }
        collector.graph.triples[i].predicate = Term::Word(today);
    }
}
