//! Models, with their elements and facts.

use std::fmt;

use super::context::Context;
use super::ontology::Ontology;
use super::values::{Axiom, Concept, Literal, Name};
use crate::data::Definitions;
use crate::error::{Error, ErrorKind, Result};
use crate::evidence::model::{self, Evaluator};
use crate::ontology::{self, Kind};
use crate::report::model::evaluation::confirm;
use crate::report::model::json::model as model_json;
use crate::report::model::owl;
use crate::report::{element, json};
use crate::threads::with_deep_stack;

/// An element of a model. `Display` gives `e1` for the first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Element(pub(super) model::Element);

impl Element {
    /// Its position in the domain, counted from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&element(self.0))
    }
}

/// Something that is true in a model. `Display` gives it as an assertion, such as `eats(e1, e2)`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fact {
    /// The element is in the named class.
    Instance(Name, Element),
    /// The role leads from the first element to the second.
    Edge(Name, Element, Element),
    /// The data role leads from the element to the value.
    Value(Name, Element, Literal),
    /// The predicate, which has no argument or more than two, holds of the elements.
    Tuple(Name, Vec<Element>),
    /// The function maps the arguments to the last element.
    Image(Name, Vec<Element>, Element),
}

impl Fact {
    pub(super) fn new(context: &Context, fact: model::Fact) -> Fact {
        let name = |name| Name::new(context, name);
        match fact {
            model::Fact::Instance(class, x) => Fact::Instance(name(class), Element(x)),
            model::Fact::Edge(role, x, y) => Fact::Edge(name(role), Element(x), Element(y)),
            model::Fact::Tuple(predicate, tuple) => {
                Fact::Tuple(name(predicate), tuple.into_iter().map(Element).collect())
            }
            model::Fact::Image(function, row) => Fact::Image(
                name(function),
                row[..row.len() - 1].iter().copied().map(Element).collect(),
                Element(row[row.len() - 1]),
            ),
            model::Fact::Value(role, x, value) => Fact::Value(name(role), Element(x), Literal::new(context, value)),
        }
    }
}

impl fmt::Display for Fact {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let list = |elements: &[Element]| crate::text::joined(elements.iter().map(Element::to_string), ", ");
        match self {
            Fact::Tuple(predicate, tuple) if tuple.is_empty() => write!(f, "{predicate}"),
            Fact::Tuple(predicate, tuple) => write!(f, "{predicate}({})", list(tuple)),
            Fact::Image(function, arguments, value) => write!(f, "{function}({}) = {value}", list(arguments)),
            Fact::Instance(class, x) => write!(f, "{class}({x})"),
            Fact::Edge(role, x, y) => write!(f, "{role}({x}, {y})"),
            Fact::Value(role, x, value) => write!(f, "{role}({x}, {value})"),
        }
    }
}

/// A finite interpretation that the evaluator has accepted. Its elements are called `e1`, `e2` and so on.
#[derive(Debug, Clone)]
pub struct Model {
    context: Context,
    model: model::Model,
    definitions: Definitions,
}

impl Model {
    pub(super) fn new(context: &Context, model: &model::Model) -> Model {
        let definitions = ontology::definitions(&context.ontology().axioms);
        Model { context: context.clone(), model: model.clone(), definitions }
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.model.size
    }

    /// The domain.
    pub fn elements(&self) -> impl ExactSizeIterator<Item = Element> + use<> {
        self.model.domain().map(Element)
    }

    /// The element that each individual stands for.
    pub fn individuals(&self) -> Vec<(Name, Element)> {
        self.model.assignments().into_iter().map(|(a, x)| (Name::new(&self.context, a), Element(x))).collect()
    }

    /// All that is true of the named classes, properties, other predicates and functions. What is not listed is false.
    pub fn facts(&self) -> Vec<Fact> {
        self.model.facts().into_iter().map(|fact| Fact::new(&self.context, fact)).collect()
    }

    /// The elements that are in the concept. A name that the model does not interpret is an error.
    pub fn instances(&self, concept: &Concept) -> Result<Vec<Element>> {
        let mut context = self.context.clone();
        let concept = concept.adopted_by(&mut context);
        self.evaluate(&context, |evaluator| Ok(evaluator.extension(&concept).iter().copied().map(Element).collect()))
    }

    /// Whether the axiom is true here. A name that the model does not interpret is an error, and so is an anonymous
    /// individual of another ontology.
    pub fn holds(&self, axiom: &Axiom) -> Result<bool> {
        let mut context = self.context.clone();
        let axiom = axiom.adopted_by(&mut context);
        self.evaluate(&context, |evaluator| Ok(evaluator.holds(&axiom)))
    }

    /// The ontology of which it is a model, in whose names a concept or an axiom for it can be read.
    pub fn ontology(&self) -> Ontology {
        Ontology::of(self.context.clone())
    }

    /// `context` is the model's own, after it has adopted what is to be evaluated.
    fn evaluate<T: Send>(&self, context: &Context, work: impl FnOnce(&Evaluator) -> Result<T> + Send) -> Result<T> {
        let (own, vocabulary) = (self.context.vocabulary(), context.vocabulary());
        let is_new = |&name: &ontology::Name| vocabulary.kinds(name) != own.kinds(name);
        if let Some(name) = (!std::ptr::eq(own, vocabulary)).then(|| vocabulary.names().find(is_new)).flatten() {
            let kind = vocabulary.kinds(name).iter().find(|&kind| !own.kinds(name).has(kind));
            let cause = format!("the model has no {} `{}`", kind.map_or("name", Kind::keyword), vocabulary.iri(name));
            return Err(Error::of(ErrorKind::UnknownName, cause).remedy("give the ontology the name before asking"));
        }
        with_deep_stack(|| {
            let evaluator = Evaluator::new(&self.model, vocabulary, &self.definitions);
            let outcome = work(&evaluator)?;
            confirm(&evaluator).map(|()| outcome)
        })
    }

    /// The model in the JSON that `dlfol eval` reads.
    pub fn to_json(&self) -> String {
        json::text(&model_json(&self.model, self.context.vocabulary()))
    }

    /// The model as `Δ` and extensions, which `dlfol eval` reads too.
    pub fn to_sets(&self) -> String {
        self.context
            .present(|shown| shown.sets(&self.model, None))
            .lines()
            .map(|line| line.trim_start().to_owned() + "\n")
            .collect()
    }

    /// The model as OWL assertions, to open in an ontology editor.
    pub fn to_owl(&self) -> Result<String> {
        owl::assertions(&self.model, self.context.ontology())
    }
}
