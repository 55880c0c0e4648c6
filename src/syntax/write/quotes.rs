//! How a certificate quotes axioms.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::functional;
use crate::ontology::{Axiom, Concept, Name, Vocabulary};
use crate::syntax::{Names, Naming};
use crate::text::is_control;

/// What stands before an axiom that OWL cannot say.
pub const IN_DL: &str = "dl ";

pub struct Quotes<'a> {
    pub vocabulary: &'a Vocabulary,
    names: OnceCell<Names<'a>>,
}

impl<'a> Quotes<'a> {
    pub fn new(vocabulary: &'a Vocabulary) -> Self {
        Quotes { vocabulary, names: OnceCell::new() }
    }

    pub fn axiom(&self, axiom: &Axiom) -> String {
        let names = || self.names.get_or_init(|| Names::new(self.vocabulary, Naming::Iri, ""));
        functional::axiom(axiom, self.vocabulary)
            .map_or_else(|| format!("{IN_DL}{}", names().axiom(axiom)), on_one_line)
    }

    /// Whether it is no auxiliary name, and no class that a finder has added to a copy of the ontology.
    pub(super) fn is_own(&self, name: Name) -> bool {
        name.index() < self.vocabulary.len()
    }

    /// `None` if OWL cannot say it.
    pub(super) fn concept(&self, concept: &Concept) -> Option<String> {
        functional::concept(concept, self.vocabulary).map(on_one_line)
    }

    /// The quote of the axiom with these texts for its names.
    pub(super) fn respelled(axiom: &Axiom, text: impl Fn(Name) -> String) -> String {
        let (mut axiom, mut vocabulary) = (axiom.clone(), Vocabulary::default());
        axiom.rename_all(|name| vocabulary.intern(&text(name)));
        axiom.for_each_name(&mut |name, kind| vocabulary.declare(name, kind));
        Quotes::new(&vocabulary).axiom(&axiom)
    }

    /// The lines of a claim or a denial with this number. No two may share an anonymous individual, so it gets labels of its own
    /// for those that are `taken`, and takes the others.
    pub(super) fn goal(&self, axioms: &[Axiom], number: usize, taken: &mut FxHashSet<Name>) -> Vec<String> {
        let names = axioms.iter().flat_map(Axiom::names).filter(|&it| self.vocabulary.is_anonymous(it));
        let shared = FxHashSet::from_iter(FxHashSet::from_iter(names).into_iter().filter(|&it| !taken.insert(it)));
        let text = |name| match self.vocabulary.iri(name) {
            label if shared.contains(&name) => format!("{label}-copy{number}"),
            text => text.to_owned(),
        };
        axioms.iter().map(|it| if shared.is_empty() { self.axiom(it) } else { Quotes::respelled(it, text) }).collect()
    }
}

/// Functional syntax has no escape but `\\` and `\"`, so this one cannot be mistaken.
pub fn on_one_line(text: String) -> String {
    if !text.chars().any(is_control) {
        return text;
    }
    text.chars().map(|c| if is_control(c) { c.escape_unicode().to_string() } else { c.to_string() }).collect()
}
