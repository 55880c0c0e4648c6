//! Triples with an ordinary property: an assertion or an annotation, as the property's kind decides.
//!
//! Where the kind is in doubt, a note says what was decided, once for each property.

use rustc_hash::FxHashSet;

use super::axioms::Statement;
use super::graph::{Term, Triple};
use super::mapping::Mapping;
use super::word::{self, Word};
use crate::iri;
use crate::ontology::{Axiom, Kind, Kinds, LabelProperty, Name};
use crate::syntax::read::sink::Built;

const UNDECLARED_LINKS: &str = "is not declared, so its links between individuals are read as annotations; \
    declare it an owl:ObjectProperty to assert them";
const UNDECLARED_VALUES: &str = "is not declared, so the values that it gives individuals are read as annotations; \
    declare it an owl:DatatypeProperty to assert them";
const INFERRED_ROLE: &str = "is not declared; the axioms about it make it a role, so its links between individuals \
    are read as assertions";
const TWO_SORTS: &str = "is both a role and a data role; it is read as two properties, and as the role \
    where no value or range tells";
const NO_KIND: &str = "is not declared, and no axiom shows its kind, so it is read as an annotation property";

/// The vocabularies whose titles, definitions and dates are meant as annotations, and are often used undeclared.
const METADATA: [&str; 3] =
    ["http://www.w3.org/2004/02/skos/core#", "http://purl.org/dc/elements/1.1/", "http://purl.org/dc/terms/"];

impl Mapping<'_> {
    pub(super) fn negative_assertion(&mut self, node: Term, source: Term) -> Built<Axiom> {
        let (property, source) = (self.require(node, Word::AssertionProperty)?, self.individual(source)?);
        Ok(match self.take(node, Word::TargetValue) {
            Some(value) => Axiom::NegativeDataAssertion(self.data_role(property)?, source, self.literal(value)?),
            None => {
                let target = self.require(node, Word::TargetIndividual)?;
                Axiom::NegativeRoleAssertion(self.role(property)?, source, self.individual(target)?)
            }
        })
    }

    /// `is_annotated` tells that the subject is an ontology, an axiom or an annotation.
    pub(super) fn assertion(&mut self, triple: &Triple, is_annotated: bool) -> Built<Statement> {
        let Triple { subject, predicate, object, .. } = *triple;
        let kinds = self.property_kinds(predicate);
        let is_literal = matches!(object, Term::Literal(_));
        if let Term::Iri(name) = predicate
            && kinds.is_empty()
            && self.graph.reserved.contains_key(&name)
        {
            // A facet, or a misspelling such as `owl:subClassOf`.
            let text = self.ontology.vocabulary.iri(name);
            return if word::is_facet(text) || text.starts_with(iri::SWRL) {
                Ok(Statement::Part)
            } else if is_literal && !text.to_ascii_lowercase().contains("cardinality") {
                Ok(Statement::Annotation)
            } else {
                Err(format!("OWL 2 has no {}", self.show(predicate)).into())
            };
        }
        Ok(Statement::Axiom(match (is_literal, kinds.has(Kind::Role), kinds.has(Kind::DataRole)) {
            _ if is_annotated && (matches!(subject, Term::Blank(_)) || kinds.has(Kind::Annotation)) => {
                return Ok(Statement::Annotation);
            }
            (true, _, true) => {
                self.label(triple);
                Axiom::DataAssertion(self.data_role(predicate)?, self.individual(subject)?, self.literal(object)?)
            }
            (false, true, _) => {
                Axiom::RoleAssertion(self.role(predicate)?, self.individual(subject)?, self.individual(object)?)
            }
            _ => return Ok(Statement::Annotation),
        }))
    }

    /// Records the label that the triple gives, if it gives one.
    fn label(&mut self, triple: &Triple) -> bool {
        let vocabulary = &mut self.ontology.vocabulary;
        let (Term::Iri(name), Term::Iri(property), Term::Literal(number)) =
            (triple.subject, triple.predicate, triple.object)
        else {
            return false;
        };
        let Some(property) = LabelProperty::from_iri(vocabulary.iri(property)) else { return false };
        let label = self.graph.literal(number);
        let is_plain = label.datatype.and_then(|datatype| datatype.strip_prefix(iri::RDF)) == Some("PlainLiteral");
        let (text, language) = label.text.rsplit_once('@').filter(|_| is_plain).unwrap_or((label.text, label.language));
        vocabulary.add_label(name, property, text, language);
        true
    }

    /// Takes the label from a triple that gave no axiom, and says so if it may have been meant as one.
    pub(super) fn annotation(&mut self, triple: &Triple, annotated: &FxHashSet<Term>) {
        let Triple { subject, predicate, object, .. } = *triple;
        if annotated.contains(&subject) && self.has_type(subject, Word::Imp) {
            self.annotate_rule(triple);
        }
        let is_label = !annotated.contains(&subject) && self.label(triple);
        self.ontology.other_annotations += usize::from(!is_label && matches!(predicate, Term::Iri(_)));
        if is_label || annotated.contains(&subject) {
            return;
        }
        self.source = triple.source;
        let kinds = self.property_kinds(predicate);
        match (predicate, subject) {
            (Term::Iri(_), _) if kinds.has(Kind::Annotation) => {}
            (Term::Iri(_), _) if !kinds.is_empty() => {
                self.warn(format!(
                    "{} has a value of the wrong sort, which is read as an annotation",
                    self.show(predicate)
                ));
            }
            (Term::Iri(property), _) if !self.graph.reserved.contains_key(&property) => match object {
                Term::Literal(_) if self.is_metadata(property) => {}
                Term::Literal(_) if matches!(subject, Term::Iri(name) if self.has_kind(name, Kind::Individual)) => {
                    self.note(triple, property, UNDECLARED_VALUES);
                }
                _ if [subject, object].iter().all(|&term| self.may_be_individual(term))
                    && !annotated.contains(&object) =>
                {
                    self.note(triple, property, UNDECLARED_LINKS);
                }
                _ => {}
            },
            (Term::Word(Word::SubPropertyOf), Term::Iri(property))
                if self.is_annotation_property(subject) && !self.is_annotation_property(object) =>
            {
                let decision = format!(
                    "is an annotation property, so its being below {} is read as an annotation",
                    self.show(object)
                );
                self.note(triple, property, &decision);
            }
            (Term::Word(Word::SubPropertyOf | Word::EquivalentProperty), Term::Iri(property))
                if [subject, object].iter().all(|&p| self.property_kinds(p).is_empty()) =>
            {
                self.note(triple, property, NO_KIND);
            }
            _ => {}
        }
    }

    fn is_metadata(&self, property: Name) -> bool {
        METADATA.iter().any(|namespace| self.ontology.vocabulary.iri(property).starts_with(namespace))
    }

    fn may_be_individual(&self, term: Term) -> bool {
        match term {
            Term::Iri(name) => self.has_kind(name, Kind::Individual) || self.ontology.vocabulary.kinds(name).is_empty(),
            Term::Blank(_) => true,
            Term::Word(_) | Term::Literal(_) => false,
        }
    }

    /// Says how the properties were read that have no kind by declaration, or more than one.
    pub(super) fn report_kinds(&mut self) {
        for triple in &self.graph.triples {
            for term in [triple.subject, triple.predicate] {
                let Term::Iri(name) = term else { continue };
                let kinds = self.ontology.vocabulary.kinds(name).or(self.builtin_kinds(name));
                let logical = kinds.and(Kinds::of(&[Kind::Role, Kind::DataRole]));
                let Some(kind) = logical.iter().next().filter(|_| !self.reported.contains(&name)) else { continue };
                let both = |decision| format!("is both an annotation property and {}; {decision}", kind.with_article());
                let decision = if self.builtin_kinds(name).has(Kind::Annotation) {
                    both("its values are read as annotations")
                } else if kinds.has(Kind::Annotation) {
                    both("its triples are read as assertions and axioms, except those on an ontology or an axiom")
                } else if logical != kind.into() && !self.misused.contains_key(&name) {
                    TWO_SORTS.to_owned()
                } else if kind == Kind::Role && term == triple.predicate && self.inferred.contains(&name) {
                    INFERRED_ROLE.to_owned()
                } else {
                    continue;
                };
                self.note(triple, name, &decision);
            }
        }
    }

    fn note(&mut self, triple: &Triple, property: Name, decision: &str) {
        if self.reported.insert(property) {
            let (place, property) = (self.ontology.place(triple.source), self.show(Term::Iri(property)));
            self.ontology.notes.push(format!("{place}: {property} {decision}"));
        }
    }
}
