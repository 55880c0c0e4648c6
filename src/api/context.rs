//! What a public value needs in order to be shown: its ontology, and how that is to appear.

use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::ontology::{Axiom, Name, Ontology, Vocabulary};
use crate::report::text::Presentation;
use crate::syntax::{Names, Naming};
use crate::threads::with_deep_stack;

/// How an ontology, and all that comes from it, is shown.
#[derive(Debug, Clone)]
pub struct Appearance {
    pub(super) naming: Naming,
    language: String,
    pub(super) is_full: bool,
    has_colour: bool,
}

impl Default for Appearance {
    fn default() -> Self {
        Appearance { naming: Naming::Auto, language: "en".to_owned(), is_full: false, has_colour: false }
    }
}

impl Appearance {
    /// Which form of a name to show.
    #[must_use]
    pub fn naming(self, naming: Naming) -> Self {
        Appearance { naming, ..self }
    }

    /// The language tag of the labels to prefer. It is `en` by default.
    #[must_use]
    pub fn language(self, tag: impl Into<String>) -> Self {
        Appearance { language: tag.into(), ..self }
    }

    /// Shows the whole of a model and all of a long list, and not only what fits on a screen.
    #[must_use]
    pub fn full(self, is_full: bool) -> Self {
        Appearance { is_full, ..self }
    }

    /// Colours answers for a terminal.
    #[must_use]
    pub fn colour(self, has_colour: bool) -> Self {
        Appearance { has_colour, ..self }
    }
}

#[derive(Clone, Default)]
struct Parts {
    ontology: Arc<Ontology>,
    appearance: Appearance,
}

/// Telling names apart takes a pass over the vocabulary, which showing one axiom must not repeat.
type LazyNames<'a> = OnceLock<Names<'a>>;

self_cell::self_cell!(
    struct WithNames {
        owner: Parts,
        #[not_covariant]
        dependent: LazyNames,
    }
);

/// An ontology as it was at one time. Clones share it, and an edit copies it if they do.
#[derive(Clone)]
pub struct Context(Arc<WithNames>);

impl Default for Context {
    fn default() -> Self {
        Context::of(Parts::default())
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:?} ({} axioms)", self.ontology().title(), self.ontology().axioms.len())
    }
}

impl Context {
    fn of(parts: Parts) -> Context {
        Context(Arc::new(WithNames::new(parts, |_| OnceLock::new())))
    }

    /// Another ontology, with the same appearance.
    pub fn with_ontology(&self, ontology: Ontology) -> Context {
        Context::of(Parts { ontology: Arc::new(ontology), appearance: self.appearance().clone() })
    }

    pub fn with_appearance(&self, appearance: Appearance) -> Context {
        Context::of(Parts { ontology: self.0.borrow_owner().ontology.clone(), appearance })
    }

    pub fn ontology(&self) -> &Ontology {
        &self.0.borrow_owner().ontology
    }

    pub fn vocabulary(&self) -> &Vocabulary {
        &self.ontology().vocabulary
    }

    pub fn appearance(&self) -> &Appearance {
        &self.0.borrow_owner().appearance
    }

    /// For work on the caller's own stack, which must not recurse deeply.
    pub fn with_names<T>(&self, work: impl FnOnce(&Names) -> T) -> T {
        self.0.with_dependent(|Parts { ontology, appearance }, names| {
            work(names.get_or_init(|| Names::new(&ontology.vocabulary, appearance.naming, &appearance.language)))
        })
    }

    pub fn present<T: Send>(&self, work: impl FnOnce(Presentation) -> T + Send) -> T {
        let Appearance { is_full, has_colour, .. } = *self.appearance();
        with_deep_stack(|| {
            self.with_names(|names| work(Presentation { ontology: self.ontology(), names, is_full, has_colour }))
        })
    }

    pub fn edit<T: Send>(&mut self, change: impl FnOnce(&mut Ontology) -> T + Send) -> T {
        let taken = Arc::try_unwrap(std::mem::take(self).0);
        let mut parts = taken.map_or_else(|shared| shared.borrow_owner().clone(), WithNames::into_owner);
        let outcome = with_deep_stack(|| change(Arc::make_mut(&mut parts.ontology)));
        *self = Context::of(parts);
        outcome
    }

    /// The name here that has the IRI of a name elsewhere.
    pub fn namesake(&self, name: Name, from: &Vocabulary) -> Option<Name> {
        self.vocabulary().get(from.iri(name))
    }

    /// The axiom of another vocabulary in the names of this one, which takes in those that it lacks.
    pub fn adopt(&mut self, axiom: &Axiom, from: &Vocabulary) -> Axiom {
        let (mut adopted, mut is_known) = (axiom.clone(), true);
        adopted.rename_all(|name| {
            let namesake = self.namesake(name, from);
            is_known &= namesake.is_some();
            namesake.unwrap_or(name)
        });
        adopted.for_each_name(&mut |name, kind| is_known &= self.vocabulary().kinds(name).has(kind));
        if is_known {
            return adopted;
        }
        self.edit(|Ontology { vocabulary, .. }| {
            let mut adopted = axiom.clone();
            adopted.rename_all(|name| vocabulary.intern(from.iri(name)));
            adopted.for_each_name(&mut |name, kind| vocabulary.declare(name, kind));
            adopted
        })
    }

    /// The two with one vocabulary, and the files and missing imports of both.
    pub fn beside(&self, other: &Context) -> [Context; 2] {
        let (first, second) = (self.ontology(), other.ontology());
        if (&first.files, &first.missing_imports) == (&second.files, &second.missing_imports)
            && first.vocabulary.has_names_of(&second.vocabulary)
        {
            return [self.clone(), other.clone()];
        }
        with_deep_stack(|| first.with_common_names(second)).map(|each| self.with_ontology(each))
    }
}
