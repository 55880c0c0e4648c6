//! Single pieces of functional syntax that dlfol wrote, read back in the names of the ontology that they came from.

use rustc_hash::FxHashMap;

use super::build::{Builder, parts};
use super::functional::only_item;
use super::tree::{Node, Tree};
use crate::data::{DataRange, Literal};
use crate::error::{Error, Result};
use crate::ontology::{Axiom, Concept, DataRole, Kind, Name, Role, Vocabulary};
use crate::syntax::read::sink::{Built, Refusal, Sink};
use crate::syntax::write::functional::full_iri;

/// It takes in new names, but declares none.
pub struct Quotations<'b, 's> {
    builder: Builder<'b, 's>,
    /// The names that are written otherwise than they are spelled, by how they are written.
    respelled: FxHashMap<String, Name>,
}

impl<'b, 's> Quotations<'b, 's> {
    pub fn new(sink: &'b mut Sink<'s>) -> Self {
        let vocabulary = &sink.ontology.vocabulary;
        let written = |name| {
            let written = full_iri(vocabulary.iri(name)).strip_prefix('<')?.strip_suffix('>')?.to_owned();
            (written != vocabulary.iri(name)).then_some((written, name))
        };
        Quotations { respelled: vocabulary.names().filter_map(written).collect(), builder: Builder::new(sink) }
    }

    pub fn ontology(&mut self) -> &mut crate::ontology::Ontology {
        self.builder.sink.ontology
    }

    pub fn axiom(&mut self, text: &str) -> Result<Axiom> {
        self.read(text, Builder::axiom)
    }

    pub fn range(&mut self, text: &str) -> Result<DataRange> {
        self.read(text, Builder::range)
    }

    pub fn literal(&mut self, text: &str) -> Result<Literal> {
        self.read(text, Builder::literal)
    }

    pub fn name(&mut self, text: &str) -> Result<Name> {
        self.read(text, |builder, tree| {
            let text = builder.iri(tree)?.into_owned();
            Ok(builder.sink.ontology.vocabulary.intern(&text))
        })
    }

    pub fn concepts(&mut self, text: &str) -> Result<Vec<Concept>> {
        self.read_all(text, Builder::concept)
    }

    /// The name of a role or a data role, unless the text is an inverse, or the top or the bottom property.
    pub fn property(&mut self, kind: Kind, text: &str) -> Result<Option<Name>> {
        self.read(text, |builder, tree| {
            Ok(match kind {
                Kind::Role => {
                    if let Role::Name(name) = builder.role(tree)? {
                        Some(name)
                    } else {
                        None
                    }
                }
                _ => {
                    if let DataRole::Name(name) = builder.data_role(tree)? {
                        Some(name)
                    } else {
                        None
                    }
                }
            })
        })
    }

    fn read<T>(&mut self, text: &str, build: impl Fn(&mut Builder<'b, 's>, &Tree) -> Built<T>) -> Result<T> {
        let only = <[T; 1]>::try_from(self.read_all(text, build)?);
        only.map(|[it]| it).map_err(|_| Error::new("expected one piece of functional syntax"))
    }

    fn read_all<T>(&mut self, text: &str, build: impl Fn(&mut Builder<'b, 's>, &Tree) -> Built<T>) -> Result<Vec<T>> {
        // The grammar starts from a constructor, and a name or a literal is none.
        let text = format!("Quoted({text})");
        let mut tree = only_item(&text)?;
        self.respell(&mut tree, &self.builder.sink.ontology.vocabulary);
        let pieces = parts(&tree).1.iter().map(|piece| build(&mut self.builder, piece));
        pieces.collect::<Built<_>>().map_err(|refusal| match refusal {
            Refusal::Unsupported(reason) => Error::new(reason),
            Refusal::Malformed(error) => error,
        })
    }

    fn respell(&self, tree: &mut Tree, vocabulary: &Vocabulary) {
        // The offsets are into another text than the builder's.
        tree.offset = 0;
        match &mut tree.node {
            Node::Call(_, arguments) => arguments.iter_mut().for_each(|tree| self.respell(tree, vocabulary)),
            Node::Literal { datatype: Some(datatype), .. } => self.respell(datatype, vocabulary),
            Node::Abbreviated(label) if label.starts_with("_:") => tree.node = Node::Name(label.to_string()),
            Node::Iri(iri) if crate::iri::is_absolute(iri) => {
                let is_declared = |name: &Name| !vocabulary.kinds(*name).is_empty();
                let known = vocabulary.get(iri).filter(is_declared).or_else(|| self.respelled.get(&**iri).copied());
                if let Some(name) = known.or_else(|| vocabulary.namesake(iri)) {
                    tree.node = Node::Name(vocabulary.iri(name).to_owned());
                }
            }
            _ => {}
        }
    }
}
