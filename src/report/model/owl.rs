//! A model as OWL assertions, to open in an ontology editor.

use crate::data::Literal;
use crate::error::{Error, ErrorKind, Result};
use crate::evidence::model::{Element, Fact, Interpretation};
use crate::ontology::{Axiom, Concept, DataRole, Name, Ontology, Role, Source};
use crate::syntax::write::document;

const MODEL: &str = "http://example.org/dlfol/model";

/// An individual for each element, all different, with every fact of the model.
pub fn assertions(model: &Interpretation, of: &Ontology) -> Result<String> {
    let mut ontology = Ontology { iri: Some(MODEL.to_owned()), ..of.with_axioms(Vec::new()) };
    let elements: Vec<Name> =
        model.domain().map(|x| ontology.vocabulary.intern(&format!("{MODEL}#{}", crate::report::element(x)))).collect();
    let name = |x: Element| elements[x as usize];
    let everything = elements.iter().map(|&x| Axiom::ClassAssertion(Concept::Top, x));
    let named = model
        .assignments()
        .into_iter()
        .filter(|(a, _)| !of.vocabulary.is_anonymous(*a))
        .map(|(a, x)| Axiom::Same(vec![name(x), a]));
    let facts = model.facts().into_iter().map(|fact| {
        Ok(match fact {
            Fact::Instance(class, x) => Axiom::ClassAssertion(Concept::Name(class), name(x)),
            Fact::Edge(role, x, y) => Axiom::RoleAssertion(Role::Name(role), name(x), name(y)),
            Fact::Value(role, x, value) => Axiom::DataAssertion(DataRole::Name(role), name(x), Literal::of(value)),
            Fact::Tuple(symbol, _) | Fact::Image(symbol, _) => {
                let cause =
                    format!("OWL has no assertion for `{}`, which is no class or property", of.vocabulary.iri(symbol));
                return Err(Error::of(ErrorKind::Usage, cause).remedy("write the model as JSON, or as sets"));
            }
        })
    });
    let facts = facts.collect::<Result<Vec<_>>>()?;
    let apart = (elements.len() > 1).then(|| Axiom::Different(elements.clone()));
    everything.chain(apart).chain(named).chain(facts).for_each(|axiom| ontology.add(axiom, Source::default()));
    document::unlabelled(&ontology)
}
