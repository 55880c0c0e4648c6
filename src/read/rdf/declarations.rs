//! The kinds of names: as declared, and else as their use shows.

use rustc_hash::FxHashMap;

use super::Mapping;
use super::graph::{Term, Triple};
use super::word::{self, Word};
use crate::ontology::{Characteristic, Kind, Kinds, Name};
use crate::read::sink;

const PROPERTY: Kinds = Kinds::of(&[Kind::Role, Kind::DataRole, Kind::Annotation]);

impl Mapping<'_> {
    pub(super) fn declarations(&mut self) {
        for (i, triple) in self.graph.triples.iter().enumerate() {
            let (Term::Word(Word::Type), Term::Word(word)) = (triple.predicate, triple.object) else { continue };
            let kind = match word {
                Word::Class | Word::RdfsClass | Word::DeprecatedClass | Word::Restriction => Some(Kind::Concept),
                Word::Datatype | Word::DataRange => Some(Kind::Datatype),
                Word::ObjectProperty => Some(Kind::Role),
                Word::DatatypeProperty => Some(Kind::DataRole),
                Word::DataProperty => {
                    self.warn(
                        "owl:DataProperty is read as owl:DatatypeProperty, which is how RDF spells it".to_owned(),
                    );
                    Some(Kind::DataRole)
                }
                Word::AnnotationProperty | Word::OntologyProperty => Some(Kind::Annotation),
                Word::NamedIndividual => Some(Kind::Individual),
                Word::Property | Word::DeprecatedProperty | Word::List | Word::AtomList | Word::Ontology => None,
                Word::Axiom | Word::Annotation | Word::Variable | Word::Builtin => None,
                _ => continue,
            };
            self.used[i] = true;
            let name = match triple.subject {
                Term::Iri(name) => Some(name),
                Term::Word(reserved) if word == Word::Class => Some(self.ontology.vocabulary.intern(&reserved.iri())),
                _ => None,
            };
            if let Some((name, kind)) = name.zip(kind) {
                sink::declare(&mut self.ontology.vocabulary, name, kind);
            }
        }
        self.infer_properties();
    }

    pub(super) fn has_kind(&self, name: Name, kind: Kind) -> bool {
        let vocabulary = &self.ontology.vocabulary;
        vocabulary.kinds(name).has(kind) || sink::builtin_kind(vocabulary.iri(name)) == Some(kind)
    }

    /// Whether a property is a role, a data role or an annotation property, as far as is known.
    pub(super) fn property_kinds(&self, property: Term) -> Kinds {
        let vocabulary = &self.ontology.vocabulary;
        match property {
            Term::Iri(name) if word::is_reserved(vocabulary.iri(name)) => {
                match sink::builtin_kind(vocabulary.iri(name)) {
                    Some(kind) => Kinds::from(kind).and(PROPERTY),
                    None if word::is_builtin_annotation(vocabulary.iri(name)) => Kind::Annotation.into(),
                    None => vocabulary.kinds(name).and(PROPERTY),
                }
            }
            Term::Iri(name) => vocabulary.kinds(name).and(PROPERTY),
            Term::Blank(_) => Kind::Role.into(),
            Term::Word(_) | Term::Literal(_) => Kinds::default(),
        }
    }

    /// Whether the term is a data range, or a literal, and not a class or an individual.
    pub(super) fn is_data(&self, term: Term) -> bool {
        let mut term = term;
        // An untyped union or enumeration is of the sort of its first member.
        for _ in 0..crate::limits::MAX_NESTING {
            match term {
                Term::Literal(_) => return true,
                Term::Iri(name) => {
                    let is_literal_type = self.has_kind(name, Kind::Datatype);
                    return is_literal_type && !self.has_type(term, Word::Class);
                }
                _ if self.has_type(term, Word::Datatype) || self.has_type(term, Word::DataRange) => return true,
                _ if [Word::OnDatatype, Word::DatatypeComplementOf].iter().any(|&w| self.peek(term, w).is_some()) => {
                    return true;
                }
                _ => match [Word::OneOf, Word::UnionOf, Word::IntersectionOf, Word::First]
                    .iter()
                    .find_map(|&w| self.peek(term, w))
                {
                    Some(inner) => term = inner,
                    None => return false,
                },
            }
        }
        false
    }

    /// What a triple shows about a property's kind: surely, or else only that it is no annotation property.
    fn evidence(&self, triple: &Triple) -> Vec<(Term, Option<Kind>)> {
        let by_filler = |filler: Term| if self.is_data(filler) { Kind::DataRole } else { Kind::Role };
        let Triple { subject, predicate: Term::Word(word), object, .. } = *triple else { return Vec::new() };
        match (word, object) {
            (Word::Type, Term::Word(class)) => {
                let kind = |c| (c != Characteristic::Functional).then_some(Kind::Role);
                class.characteristic().map(|c| (subject, kind(c))).into_iter().collect()
            }
            (Word::InverseOf, _) => vec![(subject, Some(Kind::Role)), (object, Some(Kind::Role))],
            (Word::PropertyChainAxiom, _) => {
                self.peek_list(object).chain([subject]).map(|r| (r, Some(Kind::Role))).collect()
            }
            (Word::HasKey, _) => self.peek_list(object).map(|property| (property, None)).collect(),
            (Word::Members, _) if self.has_type(subject, Word::AllDisjointProperties) => {
                self.peek_list(object).map(|property| (property, None)).collect()
            }
            (Word::OnProperty | Word::AssertionProperty, _) => {
                use Word::*;
                let fillers =
                    [SomeValuesFrom, AllValuesFrom, HasValue, OnClass, OnDataRange, TargetIndividual, TargetValue];
                vec![(object, fillers.iter().find_map(|&word| self.peek(subject, word)).map(by_filler))]
            }
            (Word::PropertyPredicate, _) => {
                vec![(
                    object,
                    Some(if self.has_type(subject, Word::DatavaluedPropertyAtom) {
                        Kind::DataRole
                    } else {
                        Kind::Role
                    }),
                )]
            }
            (Word::Range, Term::Iri(class)) if !self.is_data(object) && self.is_meta_class(class) => Vec::new(),
            (Word::Range, Term::Iri(_) | Term::Blank(_)) => vec![(subject, Some(by_filler(object)))],
            (Word::Domain, Term::Iri(class)) if self.is_meta_class(class) => Vec::new(),
            (Word::Domain, Term::Iri(_) | Term::Blank(_)) => vec![(subject, None)],
            (Word::PropertyDisjointWith, _) => vec![(subject, None), (object, None)],
            _ => Vec::new(),
        }
    }

    /// Whether this is `rdfs:Resource` or another class of the RDF vocabulary, which OWL 2 DL does not have.
    fn is_meta_class(&self, class: Name) -> bool {
        let iri = self.ontology.vocabulary.iri(class);
        word::is_reserved(iri) && sink::builtin_kind(iri).is_none()
    }

    /// Gives each undeclared property that an axiom speaks of a kind. The others are annotation properties.
    fn infer_properties(&mut self) {
        let mut relatives = FxHashMap::<Term, Vec<Term>>::default();
        let (mut sure, mut logical, mut asserted) = (Vec::new(), Vec::new(), FxHashMap::default());
        for triple in &self.graph.triples {
            let Triple { subject, predicate, object, .. } = *triple;
            match predicate {
                Term::Word(Word::SubPropertyOf | Word::EquivalentProperty | Word::PropertyDisjointWith) => {
                    relatives.entry(subject).or_default().push(object);
                    relatives.entry(object).or_default().push(subject);
                    sure.extend(
                        [subject, object]
                            .into_iter()
                            .flat_map(|p| self.property_kinds(p).iter().map(move |kind| (p, kind))),
                    );
                }
                Term::Iri(_) if self.property_kinds(predicate).is_empty() => {
                    asserted.entry(predicate).or_insert(if let Term::Literal(_) = object {
                        Kind::DataRole
                    } else {
                        Kind::Role
                    });
                }
                _ => {}
            }
            for (property, kind) in self.evidence(triple) {
                kind.map_or_else(|| logical.push(property), |kind| sure.push((property, kind)));
            }
        }
        // Undeclared properties in a hierarchy of their own are logical if one of them links things.
        let in_hierarchy =
            self.graph.triples.iter().filter(|triple| triple.predicate == Term::Word(Word::SubPropertyOf));
        let in_hierarchy =
            in_hierarchy.filter(|triple| self.property_kinds(triple.object).is_empty()).map(|triple| triple.subject);
        logical.extend(in_hierarchy.filter(|property| asserted.get(property) == Some(&Kind::Role)));
        let unsure = logical.iter().filter_map(|property| Some((*property, *asserted.get(property)?)));
        let guesses: Vec<_> = unsure.chain(logical.iter().map(|&property| (property, Kind::Role))).collect();
        for (property, kind) in sure.into_iter().chain(guesses) {
            let mut open = vec![property];
            while let Some(property) = open.pop() {
                if let Term::Iri(name) = property
                    && self.property_kinds(property).is_empty()
                {
                    self.ontology.vocabulary.declare(name, kind);
                }
                if self.property_kinds(property).has(kind) {
                    open.extend(relatives.remove(&property).into_iter().flatten());
                }
            }
        }
    }
}
