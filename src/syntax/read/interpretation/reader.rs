//! An interpretation as far as it has been read, with its elements numbered.

use rustc_hash::FxHashMap;

use crate::error::{Error, Result};
use crate::evidence::folded::Folding;
use crate::evidence::model::{Element, Fact, Facts};
use crate::ontology::{Kind, Name, Vocabulary};
use crate::syntax::read::notation::read_name;
use crate::text::unescape;

pub struct Reader<'a> {
    pub vocabulary: &'a mut Vocabulary,
    pub notes: &'a mut Vec<String>,
    pub facts: Facts,
    pub folding: Option<Folding>,
    pub elements: Vec<String>,
    /// Without a line for the domain, the elements are those that the other lines mention.
    pub has_domain: bool,
    pub numbers: FxHashMap<String, Element>,
}

impl Reader<'_> {
    pub fn domain<'e>(&mut self, elements: impl Iterator<Item = &'e str>) -> Result<()> {
        for element in elements {
            if !self.numbers.contains_key(element) {
                self.numbers.insert(element.to_owned(), self.elements.len() as Element);
                self.elements.push(element.to_owned());
            }
        }
        if self.elements.is_empty() {
            Err(Error::new("the domain is empty").remedy("a domain has at least one element"))
        } else {
            Ok(())
        }
    }

    /// The name of this kind, which joins the vocabulary if it is new.
    pub fn name(&mut self, text: &str, kind: Kind) -> Result<Name> {
        if !matches!(kind, Kind::Predicate | Kind::Function) {
            return read_name(self.vocabulary, text, kind);
        }
        // DL notation has no declaration for these.
        let text =
            text.strip_prefix('\'').and_then(|it| it.strip_suffix('\'')).map_or_else(|| text.to_owned(), unescape);
        let known = self.vocabulary.spelled(&text).into_iter().find(|&it| self.vocabulary.kinds(it).has(kind));
        let name = known.unwrap_or_else(|| self.vocabulary.intern(text.trim_matches(['<', '>'])));
        self.vocabulary.declare(name, kind);
        Ok(name)
    }

    /// Adds a tuple of a predicate, or the arguments of a function with its value.
    pub fn add_row(&mut self, name: Name, kind: Kind, row: Vec<Element>) -> Result<()> {
        self.facts.add(match (kind, row.len()) {
            (Kind::Function, ..2) => {
                return Err(Error::new("a function lacks an argument or its value").remedy("give both"));
            }
            (Kind::Function, _) => Fact::Image(name, row),
            _ => Fact::Tuple(name, row),
        });
        Ok(())
    }

    pub fn element(&self, text: &str) -> Result<Element> {
        let outside = || {
            Error::new(format!("`{text}` is not an element of the domain"))
                .remedy("add it to the domain, or correct it")
        };
        self.numbers.get(text).copied().ok_or_else(outside)
    }
}
