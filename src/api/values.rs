//! Names, concepts, axioms and literals as values. Each remembers the ontology that it came from, and shows itself in
//! that ontology's names. Any other ontology takes it too, and matches its names by their IRIs.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;

use super::context::Context;
use crate::error::Result;
use crate::ontology::{self, AxiomId, Vocabulary};
use crate::problem::normal;
use crate::syntax::Names;
use crate::syntax::write::functional;
use crate::threads::with_deep_stack;
use crate::{data, iri};

/// Recursion over an axiom of up to so many parts fits any stack, so it needs no thread.
const MAX_SHALLOW_PARTS: usize = 50;

macro_rules! debug_as_display {
    ($($type:ident),*) => {$(
        impl fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                write!(f, "{}({self})", stringify!($type))
            }
        }
    )*};
}

debug_as_display!(Name, Concept, Axiom, Literal);

/// The name of a class, a property or an individual. `Display` gives it as a query may spell it.
#[derive(Clone)]
pub struct Name {
    context: Context,
    name: ontology::Name,
}

impl Name {
    pub(super) fn new(context: &Context, name: ontology::Name) -> Name {
        Name { context: context.clone(), name }
    }

    /// The full IRI for OWL, and the bare name for DL notation. An anonymous individual's begins with `_:`.
    pub fn iri(&self) -> &str {
        self.context.vocabulary().iri(self.name)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.context.with_names(|names| names.name(self.name)))
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Name) -> bool {
        iri::of_name(self.iri()) == iri::of_name(other.iri())
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        iri::of_name(self.iri()).hash(state);
    }
}

/// Where an axiom was written. `Display` gives `zoo.dl:3`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Source {
    /// The name of the document, or the origin that was given when the axiom was added.
    pub file: String,
    /// Counted from 1. An axiom that was added has none.
    pub line: Option<u32>,
    /// The bytes of the statement in the document, once that is unpacked and in UTF-8. An axiom that was added has none.
    ///
    /// In Manchester syntax that is one item of a section, and in OBO a clause. In RDF it is what states the axiom's main
    /// triple: an element of RDF/XML, an entry of JSON-LD, or in Turtle and N-Quads the line on which the triple ends.
    pub bytes: Option<Range<usize>>,
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&crate::text::printable(&self.file))?;
        self.line.map_or(Ok(()), |line| write!(f, ":{line}"))
    }
}

/// A logical axiom. `Display` gives DL notation.
///
/// Two are equal if they have the same form and the same IRIs, up to the order of operands, wherever they were written.
#[derive(Clone)]
pub struct Axiom {
    context: Context,
    axiom: ontology::Axiom,
    source: Option<ontology::Source>,
}

impl Axiom {
    pub(super) fn new(context: &Context, axiom: ontology::Axiom, source: Option<ontology::Source>) -> Axiom {
        Axiom { context: context.clone(), axiom, source }
    }

    /// Axioms that no document holds.
    pub(super) fn unplaced(context: &Context, axioms: impl IntoIterator<Item = ontology::Axiom>) -> Vec<Axiom> {
        axioms.into_iter().map(|axiom| Axiom::new(context, axiom, None)).collect()
    }

    pub(super) fn adopted_by(&self, context: &mut Context) -> ontology::Axiom {
        self.recursing(|| context.adopt(&self.axiom, &self.context))
    }

    fn recursing<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        if self.axiom.size() <= MAX_SHALLOW_PARTS { work() } else { with_deep_stack(work) }
    }

    fn shown(&self, f: &mut fmt::Formatter, show: impl FnOnce(&Names) -> String + Send) -> fmt::Result {
        f.pad(&self.recursing(|| self.context.with_names(show)))
    }

    /// Where it was first written, if it is an axiom of an ontology.
    pub fn source(&self) -> Option<Source> {
        self.public(self.source?)
    }

    /// Every place that states it, in the order of reading. One that differs only in the order of operands counts.
    pub fn sources(&self) -> Vec<Source> {
        match self.position() {
            Some(i) => self.context.ontology().places(i).filter_map(|source| self.public(source)).collect(),
            None => Vec::from_iter(self.source()),
        }
    }

    /// Its id in the ontology that it came from, if that states it.
    pub fn id(&self) -> Option<AxiomId> {
        self.position().map(|i| self.context.ontology().ids[i])
    }

    /// An axiom of the second ontology of a question has a place that the first does not have.
    fn position(&self) -> Option<usize> {
        let ontology = self.context.ontology();
        let positions = self.recursing(|| self.context.prepared().positions(ontology, &self.axiom));
        let has_own_place = |&i: &usize| self.source.is_none_or(|own| ontology.places(i).any(|place| place == own));
        positions.into_iter().filter(has_own_place).min()
    }

    fn public(&self, source: ontology::Source) -> Option<Source> {
        let (file, span) = (self.context.ontology().files.get(source.file as usize)?.clone(), source.span());
        let is_in_file = source.line > 0;
        Some(Source {
            file,
            line: is_in_file.then_some(source.line),
            bytes: is_in_file.then_some(span.start..span.end),
        })
    }

    /// Its classes, properties and individuals, each once.
    pub fn names(&self) -> Vec<Name> {
        let names = self.recursing(|| self.axiom.names());
        names.into_iter().map(|name| Name::new(&self.context, name)).collect()
    }

    /// In functional-style syntax, unless OWL 2 cannot express it.
    pub fn to_owl(&self) -> Option<String> {
        self.recursing(|| functional::axiom(&self.axiom, self.context.vocabulary()))
    }

    /// The axiom in the names of `common`, with its operands in order.
    fn canonical(&self, common: &mut Vocabulary) -> ontology::Axiom {
        let mut axiom = self.axiom.clone();
        axiom.rename_all(|name| common.adopt(self.context.vocabulary().iri(name)));
        axiom.sorted().into_owned()
    }
}

impl fmt::Display for Axiom {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.shown(f, |names| names.axiom(&self.axiom))
    }
}

impl PartialEq for Axiom {
    fn eq(&self, other: &Axiom) -> bool {
        let mut common = Vocabulary::default();
        let [first, second] = [self, other].map(|axiom| axiom.recursing(|| axiom.canonical(&mut common)));
        self.recursing(|| first == second)
    }
}

impl Eq for Axiom {}

impl Hash for Axiom {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let names = self.names();
        let mut iris: Vec<_> = names.iter().map(|name| iri::of_name(name.iri())).collect();
        iris.sort_unstable();
        (std::mem::discriminant(&self.axiom), iris).hash(state);
    }
}

/// A concept, which OWL calls a class expression. `Display` gives DL notation. Equality is as for [`Axiom`].
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Concept(
    /// `C ⊑ ⊥`, so that what works on axioms works on concepts.
    Axiom,
);

fn subclass(axiom: &ontology::Axiom) -> &ontology::Concept {
    let ontology::Axiom::SubClass(concept, _) = axiom else { unreachable!("a concept is kept as an inclusion") };
    concept
}

impl Concept {
    pub(super) fn new(context: &Context, concept: ontology::Concept) -> Concept {
        Concept(Axiom::new(context, ontology::Axiom::SubClass(concept, ontology::Concept::Bottom), None))
    }

    pub(super) fn adopted_by(&self, context: &mut Context) -> ontology::Concept {
        let axiom = self.0.adopted_by(context);
        self.0.recursing(|| subclass(&axiom).clone())
    }

    /// The concept in negation normal form. It is an error if that would have over 10 million parts.
    pub fn to_nnf(&self) -> Result<Concept> {
        self.0.recursing(|| match normal::nnf_is_feasible(&self.0.axiom) {
            true => Ok(Concept::new(&self.0.context, normal::nnf(subclass(&self.0.axiom), true))),
            false => Err(normal::too_large()),
        })
    }

    /// Its classes, properties and individuals, each once.
    pub fn names(&self) -> Vec<Name> {
        self.0.names()
    }
}

impl fmt::Display for Concept {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.shown(f, |names| names.concept(subclass(&self.0.axiom)))
    }
}

/// A data value. `Display` gives it as a query may spell it.
#[derive(Clone)]
pub struct Literal {
    context: Context,
    literal: data::Literal,
}

impl Literal {
    pub(super) fn new(context: &Context, value: data::Value) -> Literal {
        Literal { context: context.clone(), literal: data::Literal::of(value) }
    }

    /// The value's text, without quotes.
    pub fn lexical_form(&self) -> &str {
        self.literal.lexical()
    }

    /// The IRI of the datatype. A text with a language tag has `rdf:langString`.
    pub fn datatype(&self) -> String {
        crate::report::json::datatype(&self.literal)
    }

    /// The language tag of a text that has one.
    pub fn language(&self) -> Option<&str> {
        self.literal.language()
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.context.with_names(|names| names.literal(&self.literal)))
    }
}

impl PartialEq for Literal {
    fn eq(&self, other: &Literal) -> bool {
        self.literal.value() == other.literal.value()
    }
}

impl Eq for Literal {}

impl Hash for Literal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.literal.value().hash(state);
    }
}
