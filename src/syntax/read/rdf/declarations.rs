//! The kinds of names: as declared, and else as their use shows.

use rustc_hash::FxHashMap;

use super::graph::{Term, Triple};
use super::mapping::Mapping;
use super::word::Word;
use crate::ontology::{Characteristic, Kind, Kinds, Name};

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
                Word::AnnotationProperty | Word::OntologyProperty => Some(Kind::Annotation),
                Word::NamedIndividual => Some(Kind::Individual),
                Word::Property | Word::DeprecatedProperty | Word::List | Word::AtomList | Word::Ontology => None,
                Word::Axiom | Word::Annotation | Word::Variable | Word::Atom | Word::Builtin => None,
                _ => continue,
            };
            self.used[i] = true;
            let name = match triple.subject {
                Term::Iri(name) => Some(name),
                Term::Word(reserved) if word == Word::Class => Some(self.ontology.vocabulary.intern(&reserved.iri())),
                _ => None,
            };
            if let Some((name, kind)) = name.zip(kind)
                && self.builtin_kinds(name).and(Kinds::ANY).is_empty()
            {
                self.ontology.vocabulary.declare(name, kind);
                self.ontology.declarations.push((name, kind));
            }
        }
        self.infer_properties();
    }

    pub(super) fn builtin_kinds(&self, name: Name) -> Kinds {
        self.graph.reserved.get(&name).copied().unwrap_or_default()
    }

    pub(super) fn has_kind(&self, name: Name, kind: Kind) -> bool {
        self.ontology.vocabulary.kinds(name).or(self.builtin_kinds(name)).has(kind)
    }

    /// Whether a property is a role, a data role or an annotation property, as far as is known.
    pub(super) fn property_kinds(&self, property: Term) -> Kinds {
        match property {
            Term::Iri(name) if !self.builtin_kinds(name).is_empty() => self.builtin_kinds(name).and(PROPERTY),
            Term::Iri(name) => self.ontology.vocabulary.kinds(name).and(PROPERTY),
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
            (Word::SubPropertyOf, _) if matches!(subject, Term::Blank(_)) => {
                self.peek_list(subject).map(|r| (r, Some(Kind::Role))).collect()
            }
            (Word::OnProperties, _) => self.peek_list(object).map(|d| (d, Some(Kind::DataRole))).collect(),
            (Word::OnProperty, _) if self.peek(subject, Word::HasSelf).is_some() => vec![(object, Some(Kind::Role))],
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
        self.graph.reserved.get(&class).is_some_and(|kinds| kinds.and(Kinds::ANY).is_empty())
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
        let in_hierarchy = self.graph.triples.iter().flat_map(|triple| match triple.predicate {
            Term::Word(Word::SubPropertyOf) if self.property_kinds(triple.object).is_empty() => {
                [Some(triple.subject), None]
            }
            Term::Word(Word::EquivalentProperty)
                if [triple.subject, triple.object]
                    .iter()
                    .all(|&p| matches!(p, Term::Iri(_)) && self.property_kinds(p).is_empty()) =>
            {
                [Some(triple.subject), Some(triple.object)]
            }
            _ => [None, None],
        });
        let in_hierarchy = in_hierarchy.flatten();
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
                    self.inferred.insert(name);
                }
                if self.property_kinds(property).has(kind) {
                    open.extend(relatives.remove(&property).into_iter().flatten());
                }
            }
        }
    }
}
