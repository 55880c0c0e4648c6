//! The axiom that each triple states, and the triples that are left over.

use rustc_hash::FxHashSet;

use super::graph::{Term, Triple};
use super::mapping::Mapping;
use super::word::Word;
use crate::error::Result;
use crate::ontology::{Axiom, Characteristic, Key, Kind, Kinds, Role, Unsupported};
use crate::syntax::read::sink::{Built, Refusal};

impl Mapping<'_> {
    pub(super) fn axioms(&mut self) -> Result<()> {
        let graph = self.graph;
        // What is said of these, with whatever property, is an annotation.
        let is_annotated = |triple: &&Triple| {
            triple.predicate == Term::Word(Word::Type)
                && matches!(
                    (triple.subject, triple.object),
                    (_, Term::Word(Word::Ontology | Word::Axiom | Word::Annotation | Word::Imp))
                        | (
                            Term::Blank(_),
                            Term::Word(
                                Word::AllDisjointClasses
                                    | Word::AllDisjointProperties
                                    | Word::AllDifferent
                                    | Word::NegativePropertyAssertion
                            )
                        )
                )
        };
        let annotated: FxHashSet<Term> =
            graph.triples.iter().filter(is_annotated).map(|triple| triple.subject).collect();
        let is_axiom = |triple: &&Triple| matches!(triple.predicate, Term::Word(word) if word.is_axiom());
        self.ontology.axioms.reserve(graph.triples.iter().filter(is_axiom).count());
        let mut refused = FxHashSet::default();
        let mut annotations = Vec::new();
        for i in 0..graph.triples.len() {
            if !self.used[i] && self.map(i, &annotated, &mut refused)? {
                annotations.push(i);
            }
        }
        // A later axiom may have shown a property to be logical after all. The order of triples must not matter.
        if !self.misused.is_empty() {
            annotations.sort_by_key(|&i| matches!(graph.triples[i].predicate, Term::Iri(_)));
            for i in std::mem::take(&mut annotations) {
                annotations.extend(self.map(i, &annotated, &mut refused)?.then_some(i));
            }
        }
        annotations.into_iter().for_each(|i| self.annotation(&graph.triples[i], &annotated));
        self.report_kinds();
        self.leftovers(refused);
        Ok(())
    }

    /// Adds the axiom of a triple. Tells whether it is an annotation instead.
    fn map(&mut self, i: usize, annotated: &FxHashSet<Term>, refused: &mut FxHashSet<Term>) -> Result<bool> {
        let triple = &self.graph.triples[i];
        self.source = triple.source;
        let statement = self.statement(triple, annotated.contains(&triple.subject));
        self.used[i] |= !matches!(statement, Ok(Statement::Part));
        match statement {
            Ok(Statement::Part) => {}
            Ok(Statement::Annotation) => return Ok(true),
            Ok(Statement::Axiom(axiom)) => self.ontology.add(axiom, triple.source),
            Err(Refusal::Unsupported(reason)) => self.refuse(triple, reason, refused),
            Err(Refusal::Malformed(error)) => return Err(error.in_place(&self.ontology.place(triple.source))),
        }
        Ok(false)
    }

    /// Warns of something once, at the first triple that has it.
    pub(super) fn warn(&mut self, warning: String) {
        if self.warned.insert(warning.clone()) {
            self.ontology.warnings.push(format!("{}: {warning}", self.ontology.place(self.source)));
        }
    }

    /// Reports the triple, and gathers the blank nodes below it so that their triples are not reported again.
    fn refuse(&mut self, triple: &Triple, reason: String, refused: &mut FxHashSet<Term>) {
        let text = [triple.subject, triple.predicate, triple.object].map(|term| self.show(term)).join(" ");
        self.ontology.unsupported.push(Unsupported { text, reason, source: triple.source });
        let mut open = vec![triple.subject, triple.object];
        while let Some(term) = open.pop() {
            if matches!(term, Term::Blank(_)) && refused.insert(term) {
                open.extend(self.index.about(term).map(|i| self.graph.triples[i].object));
            }
        }
    }

    /// An expression or a list that no axiom uses says nothing. Any other unused triple might.
    fn leftovers(&mut self, mut refused: FxHashSet<Term>) {
        let graph = self.graph;
        let unused: Vec<usize> = (0..graph.triples.len()).filter(|&i| !self.used[i]).collect();
        let mut spoken_for: FxHashSet<Term> = FxHashSet::default();
        if !unused.is_empty() {
            let is_statement = |(triple, used): &(&Triple, &bool)| **used && triple.predicate != Term::Word(Word::Type);
            let statements = graph.triples.iter().zip(&self.used).filter(is_statement);
            spoken_for.extend(
                statements.filter(|(t, _)| matches!(t.predicate, Term::Word(_))).map(|(triple, _)| triple.subject),
            );
        }
        for triple in unused.into_iter().map(|i| &graph.triples[i]) {
            let is_of_list = matches!(triple.predicate, Term::Word(Word::First | Word::Rest));
            let is_idle =
                (is_of_list || matches!(triple.subject, Term::Blank(_))) && !spoken_for.contains(&triple.subject);
            let is_malformed_axiom = matches!(triple.predicate, Term::Word(word) if belongs_to_axiom(word));
            if (!is_idle || is_malformed_axiom) && !refused.contains(&triple.subject) {
                self.refuse(triple, "this triple is part of no OWL 2 axiom".to_owned(), &mut refused);
            }
        }
    }

    fn statement(&mut self, triple: &Triple, is_annotated: bool) -> Built<Statement> {
        let Triple { subject, predicate, object, .. } = *triple;
        let Term::Word(word) = predicate else { return self.assertion(triple, is_annotated) };
        let is_named = !matches!(subject, Term::Blank(_));
        Ok(Statement::Axiom(match word {
            Word::Type => return self.typing(subject, object),
            Word::Imports if !matches!(object, Term::Iri(_)) => {
                return Err("an import must be an IRI".to_owned().into());
            }
            Word::Imports
            | Word::VersionIri
            | Word::AnnotatedSource
            | Word::AnnotatedProperty
            | Word::AnnotatedTarget => {
                return Ok(Statement::Annotation);
            }
            // Editors file what is deprecated under it, which OWL 2 has replaced by an annotation.
            Word::SubPropertyOf if object == Term::Word(Word::DeprecatedProperty) => return Ok(Statement::Annotation),
            Word::SubClassOf => Axiom::SubClass(self.concept(subject)?, self.concept(object)?),
            Word::EquivalentClass if self.is_data(subject) || self.is_data(object) => {
                let is_defined = is_named && !matches!(self.datatype(subject), Ok(crate::data::Datatype::Builtin(_)));
                let (datatype, range) = if is_defined { (subject, object) } else { (object, subject) };
                self.datatype(datatype)?.defined_as(self.range(range)?)?
            }
            Word::EquivalentClass => Axiom::EquivalentClasses(vec![self.concept(subject)?, self.concept(object)?]),
            Word::DisjointWith => Axiom::DisjointClasses(vec![self.concept(subject)?, self.concept(object)?]),
            Word::DisjointUnionOf => Axiom::DisjointUnion(self.concept(subject)?, self.list(object, Self::concept)?),
            // OWL 1 describes a named class in place.
            Word::OnDatatype | Word::DatatypeComplementOf if is_named => self.definition(subject, word, object)?,
            Word::IntersectionOf | Word::UnionOf | Word::ComplementOf | Word::OneOf
                if is_named && (self.is_data(subject) || (!self.is_class(subject) && self.is_data(object))) =>
            {
                self.definition(subject, word, object)?
            }
            Word::IntersectionOf
            | Word::UnionOf
            | Word::ComplementOf
            | Word::OneOf
            | Word::OnProperty
            | Word::OnProperties
                if is_named =>
            {
                Axiom::EquivalentClasses(vec![self.concept(subject)?, self.constructed(subject, word, object)?])
            }
            Word::InverseOf if is_named || self.peek(subject, Word::InverseOf) != Some(object) => {
                Axiom::InverseRoles(self.role(subject)?, self.role(object)?)
            }
            Word::PropertyChainAxiom if is_named || self.peek(subject, Word::InverseOf).is_some() => {
                self.chain(object, subject)?
            }
            // In the drafts a chain is a subproperty: a node that has the list, or the list itself.
            Word::SubPropertyOf if self.is_chain(subject) => {
                let list = self.take(subject, Word::PropertyChainAxiom).unwrap_or(subject);
                self.warn(
                    "a chain as a subproperty is from a draft of OWL 2; it is read as owl:propertyChainAxiom"
                        .to_owned(),
                );
                self.chain(list, object)?
            }
            Word::SubPropertyOf | Word::EquivalentProperty | Word::PropertyDisjointWith => {
                return self.property_axiom(word, vec![subject, object]);
            }
            Word::Domain | Word::Range if self.is_annotation_property(subject) => return Ok(Statement::Annotation),
            Word::Domain if self.is_data_role(subject, None) => {
                Axiom::DataDomain(self.data_role(subject)?, self.concept(object)?)
            }
            Word::Domain => Axiom::Domain(self.role(subject)?, self.concept(object)?),
            Word::Range if self.is_data(object) || (self.is_data_role(subject, None) && !self.is_class(object)) => {
                Axiom::DataRange(self.data_role(subject)?, self.range(object)?)
            }
            Word::Range => Axiom::Range(self.role(subject)?, self.concept(object)?),
            Word::HasKey => {
                let mut key = Key { concept: self.concept(subject)?, roles: Vec::new(), data_roles: Vec::new() };
                for property in self.list(object, |_, term| Ok(term))? {
                    if self.is_data_role(property, None) {
                        key.data_roles.push(self.data_role(property)?);
                    } else {
                        key.roles.push(self.role(property)?);
                    }
                }
                Axiom::Key(Box::new(key))
            }
            Word::SameAs => Axiom::Same(vec![self.individual(subject)?, self.individual(object)?]),
            Word::DifferentFrom => Axiom::Different(vec![self.individual(subject)?, self.individual(object)?]),
            Word::Members if self.has_type(subject, Word::AllDisjointClasses) => {
                Axiom::DisjointClasses(self.list(object, Self::concept)?)
            }
            Word::Members if self.has_type(subject, Word::AllDisjointProperties) => {
                let properties = self.list(object, |_, term| Ok(term))?;
                return self.property_axiom(Word::PropertyDisjointWith, properties);
            }
            Word::Members if !self.has_type(subject, Word::AllDifferent) => return Ok(Statement::Part),
            Word::Members | Word::DistinctMembers => Axiom::Different(self.list(object, Self::individual)?),
            Word::SourceIndividual => self.negative_assertion(subject, object)?,
            _ => return Ok(Statement::Part),
        }))
    }

    fn definition(&mut self, datatype: Term, constructor: Word, object: Term) -> Built<Axiom> {
        Ok(self.datatype(datatype)?.defined_as(self.constructed_range(datatype, constructor, object)?)?)
    }

    fn is_chain(&self, node: Term) -> bool {
        let has = |word| self.peek(node, word).is_some();
        matches!(node, Term::Blank(_)) && !has(Word::InverseOf) && (has(Word::PropertyChainAxiom) || has(Word::First))
    }

    fn chain(&mut self, list: Term, role: Term) -> Built<Axiom> {
        let links = self.list(list, Self::role)?;
        if links.is_empty() || links.len() > crate::limits::MAX_NESTING {
            return Err("a chain must have from 1 to 1000 properties".to_owned().into());
        }
        Ok(Axiom::SubRole(Role::chain(links), self.role(role)?))
    }

    fn is_class(&self, term: Term) -> bool {
        !matches!(term, Term::Iri(name) if !self.has_kind(name, Kind::Concept))
    }

    pub(super) fn is_annotation_property(&self, property: Term) -> bool {
        self.property_kinds(property).and(Kinds::ANY).is_empty()
    }

    fn property_axiom(&mut self, word: Word, properties: Vec<Term>) -> Built<Statement> {
        // A triple that follows from another's being an annotation is an annotation too.
        let is_inert = match word {
            Word::SubPropertyOf => {
                matches!(properties[1], Term::Iri(_)) && properties.iter().any(|&p| self.is_annotation_property(p))
            }
            _ => false,
        };
        if is_inert || properties.iter().all(|&property| self.is_annotation_property(property)) {
            return Ok(Statement::Annotation);
        }
        Ok(Statement::Axiom(if self.is_data_role(properties[0], None) {
            let ds: Vec<_> = properties.into_iter().map(|d| self.data_role(d)).collect::<Built<_>>()?;
            match word {
                Word::SubPropertyOf => Axiom::SubDataRole(ds[0], ds[1]),
                Word::EquivalentProperty => Axiom::EquivalentDataRoles(ds),
                _ => Axiom::DisjointDataRoles(ds),
            }
        } else {
            let rs: Vec<_> = properties.into_iter().map(|r| self.role(r)).collect::<Built<_>>()?;
            match word {
                Word::SubPropertyOf => Axiom::SubRole(rs[0].clone(), rs[1].clone()),
                Word::EquivalentProperty => Axiom::EquivalentRoles(rs),
                _ => Axiom::DisjointRoles(rs),
            }
        }))
    }

    fn typing(&mut self, subject: Term, class: Term) -> Built<Statement> {
        Ok(Statement::Axiom(match class {
            // Another triple states these axioms, and must be there.
            Term::Word(
                word @ (Word::AllDisjointClasses
                | Word::AllDisjointProperties
                | Word::AllDifferent
                | Word::NegativePropertyAssertion),
            ) => {
                let part = if word == Word::NegativePropertyAssertion { Word::SourceIndividual } else { Word::Members };
                // Protégé 3 saves an owl:AllDifferent that has no members yet.
                if word != Word::AllDifferent && self.peek(subject, part).is_none() {
                    self.require(subject, part)?;
                }
                return Ok(Statement::Annotation);
            }
            Term::Word(Word::Imp) => return Ok(self.rule(subject)?.map_or(Statement::Annotation, Statement::Axiom)),
            Term::Word(word) => match word.characteristic() {
                Some(Characteristic::Functional) if self.is_data_role(subject, None) => {
                    Axiom::FunctionalData(self.data_role(subject)?)
                }
                Some(characteristic) => Axiom::Characteristic(characteristic, self.role(subject)?),
                None => return Ok(Statement::Part),
            },
            Term::Iri(name)
                if self.graph.reserved.contains_key(&name)
                    && self.ontology.vocabulary.iri(name).starts_with(crate::iri::OWL)
                    && !self.has_kind(name, Kind::Concept) =>
            {
                return Err(format!("OWL 2 has no {}", self.show(class)).into());
            }
            _ => Axiom::ClassAssertion(self.concept(class)?, self.individual(subject)?),
        }))
    }
}

pub(super) enum Statement {
    Axiom(Axiom),
    /// The triple has no logical meaning.
    Annotation,
    /// The triple has a meaning only as part of an axiom that another triple states.
    Part,
}

/// Whether a triple with this predicate is meant to state something, rather than to describe an expression.
fn belongs_to_axiom(word: Word) -> bool {
    use Word::*;
    matches!(word, Members | AssertionProperty | TargetIndividual | TargetValue | Body | Head)
}
