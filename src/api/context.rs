//! What a public value needs in order to be shown: its ontology, and how that is to appear.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use crate::ontology::{Axiom, Kind, Name, Ontology, Vocabulary};
use crate::reason::{Prepared, Reasoner, Settings};
use crate::report::presentation::Presentation;
use crate::syntax::{Names, Naming, Notation};
use crate::threads::with_deep_stack;

/// How an ontology, and all that comes from it, is shown.
#[derive(Debug, Clone)]
pub struct Appearance {
    pub(super) naming: Naming,
    notation: Notation,
    pub(super) language: String,
    pub(super) is_full: bool,
    has_colour: bool,
    has_sets: bool,
}

impl Default for Appearance {
    fn default() -> Self {
        Appearance {
            naming: Naming::Auto,
            notation: Notation::Dl,
            language: "en".to_owned(),
            is_full: false,
            has_colour: false,
            has_sets: false,
        }
    }
}

impl Appearance {
    /// Which form of a name to show.
    #[must_use]
    pub fn naming(self, naming: Naming) -> Self {
        Appearance { naming, ..self }
    }

    /// How to show axioms and concepts.
    #[must_use]
    pub fn notation(self, notation: Notation) -> Self {
        Appearance { notation, ..self }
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

    /// Shows a model whole, as `Δ` and extensions. [`Interpretation::load`](crate::Interpretation::load) reads that back.
    #[must_use]
    pub fn sets(self, has_sets: bool) -> Self {
        Appearance { has_sets, ..self }
    }

    /// Colours answers for a terminal.
    #[must_use]
    pub fn colour(self, has_colour: bool) -> Self {
        Appearance { has_colour, ..self }
    }
}

/// What an ontology has in common with its clones and its later states, and with no other.
#[derive(Clone, Copy, PartialEq)]
struct Lineage(u64);

impl Default for Lineage {
    fn default() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Lineage(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

#[derive(Clone, Default)]
struct Parts {
    ontology: Arc<Ontology>,
    prepared: Arc<Prepared>,
    /// The last state before this one that was classified.
    earlier: Option<(Arc<Ontology>, Arc<Prepared>)>,
    appearance: Appearance,
    lineage: Lineage,
    /// The ontologies that names were taken in from. The position numbers their anonymous individuals here.
    guests: Vec<Lineage>,
}

impl Parts {
    /// What has been prepared is of the state that now becomes an earlier one.
    fn for_edit(mut self) -> Parts {
        let prepared = std::mem::take(&mut self.prepared);
        self.earlier = prepared.terminology().map(|_| (self.ontology.clone(), prepared)).or(self.earlier);
        self
    }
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
        Context::of(Parts { ontology: Arc::new(ontology), appearance: self.appearance().clone(), ..Parts::default() })
    }

    pub fn with_appearance(&self, appearance: Appearance) -> Context {
        Context::of(Parts { appearance, ..self.0.borrow_owner().clone() })
    }

    pub fn ontology(&self) -> &Ontology {
        &self.0.borrow_owner().ontology
    }

    pub fn prepared(&self) -> &Arc<Prepared> {
        &self.0.borrow_owner().prepared
    }

    /// What one of these prepares serves all later ones, until the ontology is edited.
    pub fn reasoner<'a>(&'a self, settings: &'a Settings) -> Reasoner<'a> {
        let earlier = self.0.borrow_owner().earlier.as_ref().map(|(ontology, prepared)| (&**ontology, &**prepared));
        Reasoner { ontology: self.ontology(), settings, prepared: self.prepared().clone(), earlier }
    }

    pub fn vocabulary(&self) -> &Vocabulary {
        &self.ontology().vocabulary
    }

    pub fn appearance(&self) -> &Appearance {
        &self.0.borrow_owner().appearance
    }

    /// For work on the caller's own stack, which must not recurse deeply.
    pub fn with_names<T>(&self, work: impl FnOnce(&Names) -> T) -> T {
        self.0.with_dependent(|Parts { ontology, appearance, .. }, names| {
            work(names.get_or_init(|| {
                let mut names = Names::new(&ontology.vocabulary, appearance.naming, &appearance.language);
                names.notation = appearance.notation;
                names
            }))
        })
    }

    pub fn present<T: Send>(&self, work: impl FnOnce(Presentation) -> T + Send) -> T {
        let Appearance { is_full, has_colour, has_sets, .. } = *self.appearance();
        with_deep_stack(|| {
            self.with_names(|names| {
                work(Presentation { ontology: self.ontology(), names, is_full, has_colour, has_sets })
            })
        })
    }

    pub fn edit<T: Send>(&mut self, change: impl FnOnce(&mut Ontology) -> T + Send) -> T {
        self.edit_parts(|parts| change(Arc::make_mut(&mut parts.ontology)))
    }

    fn edit_parts<T: Send>(&mut self, change: impl FnOnce(&mut Parts) -> T + Send) -> T {
        let taken = Arc::try_unwrap(std::mem::take(self).0);
        let mut parts = taken.map_or_else(|shared| shared.borrow_owner().clone(), WithNames::into_owner).for_edit();
        let outcome = with_deep_stack(|| change(&mut parts));
        *self = Context::of(parts);
        outcome
    }

    /// The axiom of another ontology in the names of this one, which takes in those that it lacks.
    pub fn adopt(&mut self, axiom: &Axiom, from: &Context) -> Axiom {
        let (source, lineage) = (from.vocabulary(), from.0.borrow_owner().lineage);
        let is_guest = lineage != self.0.borrow_owner().lineage;
        let guests = &self.0.borrow_owner().guests;
        let (number, guests) = (guests.iter().position(|&guest| guest == lineage), guests.len());
        // An anonymous individual belongs to its own document, whatever its label.
        let is_stranger = |name: Name| is_guest && source.is_anonymous(name);
        let text = |name: Name| match source.iri(name) {
            label if is_stranger(name) => format!("{label}-guest{}", number.unwrap_or(guests) + 1),
            iri => iri.to_owned(),
        };
        let datatypes = axiom.datatypes();
        let datatypes =
            datatypes.iter().filter(|iri| source.get(iri).is_some_and(|name| source.kinds(name).has(Kind::Datatype)));

        let own = self.vocabulary();
        let mut is_known =
            datatypes.clone().all(|iri| own.get(iri).is_some_and(|name| own.kinds(name).has(Kind::Datatype)));
        let mut adopted = axiom.clone();
        adopted.rename_all(|name| {
            let namesake = own.namesake(&text(name)).filter(|_| number.is_some() || !is_stranger(name));
            is_known &= namesake.is_some();
            namesake.unwrap_or(name)
        });
        adopted.for_each_name(&mut |name, kind| is_known &= own.kinds(name).has(kind));
        if is_known {
            return adopted;
        }
        self.edit_parts(|Parts { ontology, guests, .. }| {
            let (vocabulary, mut adopted) = (&mut Arc::make_mut(ontology).vocabulary, axiom.clone());
            guests.extend((is_guest && number.is_none()).then_some(lineage));
            adopted.rename_all(|name| vocabulary.adopt(&text(name)));
            adopted.for_each_name(&mut |name, kind| vocabulary.declare(name, kind));
            for iri in datatypes {
                let name = vocabulary.intern(iri);
                vocabulary.declare(name, Kind::Datatype);
            }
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
        // The first's anonymous individuals keep their labels, and the second's get labels that it does not have.
        let later_state =
            |ontology| Context::of(Parts { ontology: Arc::new(ontology), ..self.0.borrow_owner().clone().for_edit() });
        with_deep_stack(|| first.with_common_names(second)).map(later_state)
    }
}
