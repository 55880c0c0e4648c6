//! Class expressions, data ranges, properties and lists in a graph.

use super::graph::Term;
use super::mapping::Mapping;
use super::word::Word;
use crate::data::{Builtin, DataRange, Datatype, FacetKind, Literal};
use crate::error::{Error, ErrorKind};
use crate::ontology::{Bound, Concept, DataRole, Kind, Kinds, Name, Role};
use crate::syntax::read::sink::{self, Built};
use crate::{iri, limits, text};

const CARDINALITIES: [(Word, Bound); 6] = [
    (Word::MinCardinality, Bound::AtLeast),
    (Word::MaxCardinality, Bound::AtMost),
    (Word::Cardinality, Bound::Exactly),
    (Word::MinQualifiedCardinality, Bound::AtLeast),
    (Word::MaxQualifiedCardinality, Bound::AtMost),
    (Word::QualifiedCardinality, Bound::Exactly),
];

impl Mapping<'_> {
    /// The object of a triple with this subject and predicate.
    pub(super) fn peek(&self, subject: Term, predicate: Word) -> Option<Term> {
        self.index.find(self.graph, subject, predicate).map(|i| self.graph.triples[i].object)
    }

    /// The object of a triple with this subject and predicate. That triple is now accounted for, as are its repetitions.
    pub(super) fn take(&mut self, subject: Term, predicate: Word) -> Option<Term> {
        let object = self.peek(subject, predicate)?;
        for i in self.index.about(subject) {
            let triple = &self.graph.triples[i];
            self.used[i] |= triple.predicate == Term::Word(predicate) && self.graph.are_equal(triple.object, object);
        }
        Some(object)
    }

    pub(super) fn require(&mut self, subject: Term, predicate: Word) -> Built<Term> {
        self.take(subject, predicate).ok_or_else(|| format!("{} is missing", self.show(Term::Word(predicate))).into())
    }

    pub(super) fn has_type(&self, subject: Term, class: Word) -> bool {
        let mut triples = self.index.about(subject).map(|i| &self.graph.triples[i]);
        triples.any(|triple| (triple.predicate, triple.object) == (Term::Word(Word::Type), Term::Word(class)))
    }

    pub(super) fn show(&self, term: Term) -> String {
        match term {
            Term::Word(word) => iri::shown(&word.iri()),
            Term::Iri(name) => iri::shown(self.ontology.vocabulary.iri(name)),
            Term::Blank(_) => "[…]".to_owned(),
            Term::Literal(number) => {
                let literal = self.graph.literal(number);
                let text = text::quoted(&text::clipped(literal.text, 120), '"');
                match literal.datatype.filter(|datatype| datatype.strip_prefix(iri::XSD) != Some("string")) {
                    Some(datatype) => format!("{text}^^{}", iri::shown(datatype)),
                    None if literal.language.is_empty() => text,
                    None => format!("{text}@{}", literal.language),
                }
            }
        }
    }

    fn not_a<T>(&self, term: Term, what: &str) -> Built<T> {
        Err(format!("{} is not {what}", self.show(term)).into())
    }

    pub(super) fn peek_list(&self, list: Term) -> impl Iterator<Item = Term> {
        let cells = std::iter::successors(Some(list), |&cell| self.peek(cell, Word::Rest));
        cells.map_while(|cell| self.peek(cell, Word::First)).take(limits::MAX_NESTING)
    }

    pub(super) fn list<T>(&mut self, mut list: Term, build: fn(&mut Self, Term) -> Built<T>) -> Built<Vec<T>> {
        let mut members = Vec::new();
        // Some files end a list with the bare RDF namespace.
        let is_end =
            |this: &Self, term| matches!(term, Term::Iri(name) if this.ontology.vocabulary.iri(name) == iri::RDF);
        while list != Term::Word(Word::Nil) && !is_end(self, list) {
            self.spend()?;
            members.push(self.require(list, Word::First)?);
            list = self.require(list, Word::Rest)?;
            if members.len() > self.graph.triples.len() {
                return Err("the list is cyclic".to_owned().into());
            }
        }
        members.into_iter().map(|member| build(self, member)).collect()
    }

    fn spend(&mut self) -> Built<()> {
        let exhausted = || {
            let cause = "shared blank nodes unfold to more than the limit of 20 times the graph's size";
            Error::of(ErrorKind::Limit, cause).remedy("give the shared expressions names")
        };
        self.allowance = self.allowance.checked_sub(1).ok_or_else(exhausted)?;
        Ok(())
    }

    /// Builds the expression that `node` stands for, guarding against cycles and depth.
    fn nested<T>(&mut self, node: Term, build: fn(&mut Self, Term) -> Built<T>) -> Built<T> {
        if self.path.contains(&node) {
            return Err("the expression contains itself".to_owned().into());
        }
        if self.path.len() > limits::MAX_NESTING {
            return Err(limits::too_deep().into());
        }
        self.spend()?;
        self.path.push(node);
        let built = build(self, node);
        self.path.pop();
        built
    }

    /// The name of an entity. OWL 2 DL forbids reserved IRIs there, and they are taken as ordinary names.
    fn name(&mut self, term: Term, what: &str) -> Built<Name> {
        match term {
            Term::Iri(name) => Ok(name),
            Term::Word(word) => Ok(self.ontology.vocabulary.intern(&word.iri())),
            Term::Blank(_) | Term::Literal(_) => self.not_a(term, what),
        }
    }

    pub(super) fn concept(&mut self, term: Term) -> Built<Concept> {
        match term {
            _ if self.is_data(term) => self.not_a(term, "a class"),
            Term::Blank(_) => self.nested(term, Self::described_concept),
            Term::Iri(name) if !self.graph.reserved.contains_key(&name) => Ok(Concept::Name(name)),
            _ => {
                let name = self.name(term, "a class")?;
                Ok(sink::concept_named(&self.ontology.vocabulary, name))
            }
        }
    }

    fn described_concept(&mut self, node: Term) -> Built<Concept> {
        use Word::*;
        let constructors = [OnProperty, IntersectionOf, UnionOf, ComplementOf, OneOf, OnProperties];
        match constructors.into_iter().find_map(|word| Some((word, self.take(node, word)?))) {
            Some((constructor, object)) => self.constructed(node, constructor, object),
            None => Err("a blank node stands for a class, but does not describe one".to_owned().into()),
        }
    }

    /// The class that the triple `node constructor object` describes.
    pub(super) fn constructed(&mut self, node: Term, constructor: Word, object: Term) -> Built<Concept> {
        Ok(match constructor {
            Word::IntersectionOf => Concept::and(self.list(object, Self::concept)?),
            Word::UnionOf => Concept::or(self.list(object, Self::concept)?),
            Word::ComplementOf => self.concept(object)?.negated(),
            Word::OneOf if object == Term::Word(Word::Nil) => Concept::Bottom,
            Word::OneOf => Concept::OneOf(self.list(object, Self::individual)?),
            Word::OnProperties => match self.list(object, |_, property| Ok(property))?[..] {
                [property] => self.restriction(node, property)?,
                _ => return Err("every data range of OWL 2 is about one property".to_owned().into()),
            },
            _ => self.restriction(node, object)?,
        })
    }

    /// Whether a property is used as a data role. The filler decides for one that is declared as both.
    pub(super) fn is_data_role(&self, property: Term, filler: Option<Term>) -> bool {
        let declared = if let Term::Iri(name) = property { self.misused.get(&name).copied() } else { None };
        let kinds = declared.filter(|kinds| !kinds.and(Kinds::ANY).is_empty()).unwrap_or(self.property_kinds(property));
        match (kinds.has(Kind::Role), kinds.has(Kind::DataRole)) {
            (true, false) => false,
            (false, true) => true,
            _ => filler.is_some_and(|filler| self.is_data(filler)),
        }
    }

    fn restriction(&mut self, node: Term, property: Term) -> Built<Concept> {
        if let Some(filler) = self.take(node, Word::SomeValuesFrom) {
            return Ok(if self.is_data_role(property, Some(filler)) {
                Concept::DataExists(self.data_role(property)?, Box::new(self.range(filler)?))
            } else {
                Concept::exists(self.role(property)?, self.concept(filler)?)
            });
        }
        if let Some(filler) = self.take(node, Word::AllValuesFrom) {
            return Ok(if self.is_data_role(property, Some(filler)) {
                Concept::DataForAll(self.data_role(property)?, Box::new(self.range(filler)?))
            } else {
                Concept::for_all(self.role(property)?, self.concept(filler)?)
            });
        }
        if let Some(value) = self.take(node, Word::HasValue) {
            return Ok(if self.is_data_role(property, Some(value)) {
                Concept::DataHasValue(self.data_role(property)?, self.literal(value)?)
            } else {
                Concept::HasValue(self.role(property)?, self.individual(value)?)
            });
        }
        if let Some(flag) = self.take(node, Word::HasSelf) {
            let is_true = ["true", "1"].contains(&self.literal(flag)?.lexical().trim());
            return if is_true { Ok(Concept::HasSelf(self.role(property)?)) } else { self.not_a(flag, "true") };
        }
        let counted = CARDINALITIES.into_iter().find_map(|(word, bound)| Some((word, bound, self.take(node, word)?)));
        let (word, bound, n) = counted.ok_or_else(|| "the restriction says nothing about its property".to_owned())?;
        let n = self.cardinality(n)?;
        let filler = self.take(node, Word::OnClass).or_else(|| self.take(node, Word::OnDataRange));
        if filler.is_none() && CARDINALITIES[3..].contains(&(word, bound)) {
            let (word, property) = (self.show(Term::Word(word)), self.show(property));
            self.warn(format!("{word} on {property} has no owl:onClass or owl:onDataRange, so all values count"));
        }
        Ok(if self.is_data_role(property, filler) {
            Concept::DataCount(
                bound,
                n,
                self.data_role(property)?,
                Box::new(filler.map_or(Ok(DataRange::ANY), |f| self.range(f))?),
            )
        } else {
            Concept::count(bound, n, self.role(property)?, filler.map_or(Ok(Concept::Top), |f| self.concept(f))?)
        })
    }

    /// Any literal whose value is a whole number will do, `"2.0"^^xsd:decimal` too.
    fn cardinality(&self, term: Term) -> Built<u64> {
        let Term::Literal(number) = term else { return self.not_a(term, "a literal") };
        let text = self.graph.literal(number).text.trim();
        let whole = text.split_once('.').filter(|(_, fraction)| fraction.bytes().all(|digit| digit == b'0'));
        Ok(limits::cardinality(whole.map_or(text, |(whole, _)| whole)).map_err(|error| error.cause().to_owned())?)
    }

    pub(super) fn role(&mut self, term: Term) -> Built<Role> {
        if let Term::Blank(_) = term {
            return self.nested(term, |this, node| {
                let inverted = this.require(node, Word::InverseOf)?;
                Ok(this.role(inverted)?.inverse())
            });
        }
        let name = self.property(term, Kind::Role)?;
        Ok(sink::role_named(&self.ontology.vocabulary, name))
    }

    pub(super) fn data_role(&mut self, term: Term) -> Built<DataRole> {
        let name = self.property(term, Kind::DataRole)?;
        Ok(sink::data_role_named(&self.ontology.vocabulary, name))
    }

    /// A property that is used against its declaration is read as two of one name, as the OWL API reads it.
    fn property(&mut self, term: Term, kind: Kind) -> Built<Name> {
        let Term::Iri(name) = term else { return self.not_a(term, "a property that OWL 2 DL can speak of") };
        let kinds = self.property_kinds(term);
        if !kinds.has(kind) {
            self.misused.entry(name).or_insert(kinds);
        }
        if let Some(declared) = kinds.iter().next().filter(|_| !kinds.has(kind)) {
            let (name, declared, used) = (self.show(term), declared.with_article(), kind.with_article());
            self.warn(format!(
                "{name} is {declared} but is used as {used}, which OWL 2 DL forbids; it is read as two properties"
            ));
        }
        Ok(name)
    }

    pub(super) fn individual(&mut self, term: Term) -> Built<Name> {
        match term {
            Term::Blank(number) => {
                // The numbers run through all documents of the graph.
                let file = self.graph.triples[0].source.file;
                Ok(self.ontology.vocabulary.intern(&sink::anonymous(&format!("b{number}"), file)))
            }
            _ => self.name(term, "an individual"),
        }
    }

    pub(super) fn literal(&mut self, term: Term) -> Built<Literal> {
        let Term::Literal(number) = term else { return self.not_a(term, "a literal") };
        let literal = self.graph.literal(number);
        Ok(match literal.datatype {
            Some(datatype) => Literal::typed(literal.text, Datatype::from_iri(datatype))?,
            None if literal.language.is_empty() => Literal::typed(literal.text, Datatype::Builtin(Builtin::String))?,
            None => Literal::text(literal.text, literal.language)?,
        })
    }

    pub(super) fn datatype(&mut self, term: Term) -> Built<Datatype> {
        let name = self.name(term, "a datatype")?;
        let iri = self.ontology.vocabulary.iri(name);
        if iri.strip_prefix(iri::RDFS) == Some("Resource") {
            return Ok(Datatype::Builtin(Builtin::Literal));
        }
        let is_unknown_word = iri.starts_with(iri::OWL);
        if !self.has_kind(name, Kind::Datatype) && (self.has_kind(name, Kind::Concept) || is_unknown_word) {
            return self.not_a(term, "a datatype");
        }
        sink::declare(&mut self.ontology.vocabulary, name, Kind::Datatype);
        Ok(Datatype::from_iri(self.ontology.vocabulary.iri(name)))
    }

    pub(super) fn range(&mut self, term: Term) -> Built<DataRange> {
        match term {
            Term::Blank(_) => self.nested(term, Self::described_range),
            _ => Ok(DataRange::Datatype(self.datatype(term)?)),
        }
    }

    fn described_range(&mut self, node: Term) -> Built<DataRange> {
        use Word::*;
        let constructors = [OnDatatype, IntersectionOf, UnionOf, DatatypeComplementOf, ComplementOf, OneOf];
        match constructors.into_iter().find_map(|word| Some((word, self.take(node, word)?))) {
            Some((constructor, object)) => self.constructed_range(node, constructor, object),
            None => Err("a blank node stands for a data range, but does not describe one".to_owned().into()),
        }
    }

    /// The data range that the triple `node constructor object` describes.
    pub(super) fn constructed_range(&mut self, node: Term, constructor: Word, object: Term) -> Built<DataRange> {
        Ok(match constructor {
            Word::IntersectionOf => DataRange::and(self.list(object, Self::range)?),
            Word::UnionOf => DataRange::or(self.list(object, Self::range)?),
            Word::OneOf if object == Term::Word(Word::Nil) => DataRange::or(Vec::new()),
            Word::OneOf => DataRange::OneOf(self.list(object, Self::literal)?),
            Word::OnDatatype => {
                let facets = self.require(node, Word::WithRestrictions)?;
                let facets = self.list(facets, Self::facets)?.concat();
                DataRange::restriction(&self.datatype(object)?, facets)?
            }
            _ => DataRange::Not(Box::new(self.range(object)?)),
        })
    }

    fn facets(&mut self, node: Term) -> Built<Vec<(FacetKind, Literal)>> {
        let mut facets = Vec::new();
        for i in self.index.about(node).collect::<Vec<_>>() {
            let triple = self.graph.triples[i];
            if let Term::Iri(facet) = triple.predicate
                && !self.has_kind(facet, Kind::Annotation)
            {
                self.used[i] = true;
                facets.push((FacetKind::named(self.ontology.vocabulary.iri(facet))?, self.literal(triple.object)?));
            }
        }
        if facets.is_empty() { self.not_a(node, "a facet") } else { Ok(facets) }
    }
}
