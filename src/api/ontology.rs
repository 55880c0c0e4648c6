//! Reading an ontology, adding to it, and reading queries in its names.

use std::collections::BTreeSet;
use std::path::Path;

use super::certain::ConjunctiveQuery;
use super::context::{Appearance, Context};
use super::input::Input;
use super::values::{Axiom, Concept, Name};
use crate::error::{Error, ErrorKind, Result};
use crate::ontology::{AxiomId, Kind};
use crate::problem::normal;
use crate::syntax::read::{self, NewNames, Query};
use crate::text::{clipped, printable};
use crate::threads::with_deep_stack;
use crate::{explain, ontology};

/// The logical axioms of a document and of all that it imports.
///
/// A query is a text in DL notation, Manchester syntax or first-order logic, where a name that the ontology does not have is an error, or
/// an [`Axiom`] or a [`Concept`]. Clones are cheap, and what has come from an ontology is not changed with it.
#[derive(Debug, Clone, Default)]
pub struct Ontology {
    pub(super) context: Context,
    /// They stand apart from the context, so that taking them copies no axiom.
    pub(super) remarks: Remarks,
    /// What the caller calls it. Read beside another, it has that one's files first.
    title: Option<String>,
}

/// What there is to say of a reading that succeeded.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remarks {
    /// What was repaired or guessed.
    pub warnings: Vec<String>,
    /// How something that is no fault, but could mean two things, was read.
    pub notes: Vec<String>,
}

impl Remarks {
    fn take_from(&mut self, ontology: &mut ontology::Ontology) {
        self.warnings.append(&mut ontology.warnings);
        self.notes.append(&mut ontology.notes);
    }
}

impl Ontology {
    /// Reads a file in any syntax, with its imports. The network is never used.
    pub fn read(path: impl AsRef<Path>) -> Result<Ontology> {
        Ontology::load(&Input::file(path.as_ref()))
    }

    /// Reads a text in any syntax.
    pub fn parse(text: &str) -> Result<Ontology> {
        Ontology::load(&Input::text("text", text))
    }

    /// Reads a document with its imports.
    pub fn load(input: &Input) -> Result<Ontology> {
        Ok(Ontology::default().sibling(with_deep_stack(|| input.ontology(None))?, input))
    }

    /// Reads a second document, such as a conclusion, for a question about the two. An IRI in it stands for the bare
    /// name here that is spelled like its last part.
    ///
    /// **Both then have the names of both**, and the missing imports of both. A hierarchy lists all those names, and
    /// keys, rules and unique names apply to all those individuals. To keep this ontology as it is, use a clone.
    pub fn load_beside(&mut self, input: &Input) -> Result<Ontology> {
        let second = self.edit(|first| {
            let mut second = input.ontology(Some(first))?;
            (first.vocabulary, first.files) = (second.vocabulary.clone(), second.files.clone());
            first.missing_imports.append(&mut second.missing_imports);
            second.missing_imports.clone_from(&first.missing_imports);
            Ok::<_, Error>(second)
        })?;
        Ok(self.sibling(second, input))
    }

    pub(super) fn of(context: Context) -> Ontology {
        Ontology { context, ..Ontology::default() }
    }

    pub(super) fn sibling(&self, mut ontology: ontology::Ontology, input: &Input) -> Ontology {
        let mut remarks = Remarks::default();
        remarks.take_from(&mut ontology);
        Ontology { context: self.context.with_ontology(ontology), remarks, title: Some(input.title()) }
    }

    /// What is then found of the ontology need not hold of its files, so no `edit` command is offered.
    fn change_axioms<T: Send>(&mut self, change: impl FnOnce(&mut ontology::Ontology) -> T + Send) -> T {
        self.edit(|ontology| {
            let before = (ontology.next_id, ontology.axioms.len());
            let outcome = change(ontology);
            ontology.edit_arguments.take_if(|_| before != (ontology.next_id, ontology.axioms.len()));
            outcome
        })
    }

    pub(super) fn edit<T: Send>(&mut self, change: impl FnOnce(&mut ontology::Ontology) -> T + Send) -> T {
        self.context.edit(|ontology| {
            let outcome = change(ontology);
            self.remarks.take_from(ontology);
            outcome
        })
    }

    pub(super) fn title(&self) -> &str {
        self.title.as_deref().unwrap_or(self.context.ontology().title())
    }

    /// Sets how the ontology is shown, and all that comes from it from now on.
    pub fn set_appearance(&mut self, appearance: Appearance) {
        self.context = self.context.with_appearance(appearance);
    }

    /// Adds axioms, which may bring new names.
    pub fn add(&mut self, axioms: &str) -> Result<()> {
        self.add_texts("added", &[axioms], NewNames::Allowed)
    }

    /// Adds the axioms of each text in turn, up to the first mistake. `origin` becomes their source.
    pub fn add_texts(&mut self, origin: &str, texts: &[impl AsRef<str>], new_names: NewNames) -> Result<()> {
        let texts: Vec<&str> = texts.iter().map(AsRef::as_ref).collect();
        self.change_axioms(|ontology| {
            let source = ontology.outside_source(origin);
            let outcome = texts.iter().try_for_each(|text| read::add_axioms(ontology, text, new_names, source));
            ontology.remove_duplicates();
            outcome
        })
    }

    /// Adds axioms of any ontology. Their source becomes `added`. The anonymous individuals of different ontologies
    /// stay apart.
    pub fn add_axioms(&mut self, axioms: &[Axiom]) {
        let axioms: Vec<_> = axioms.iter().map(|axiom| axiom.adopted_by(&mut self.context)).collect();
        self.change_axioms(|ontology| {
            let source = ontology.outside_source("added");
            axioms.into_iter().for_each(|axiom| ontology.add(axiom, source));
            read::set_aside_cyclic_definitions(ontology);
            ontology.remove_duplicates();
        });
    }

    /// Adds the premises of a question `P ⊨ α`, if it has any, and gives what it asks.
    pub fn assume<'q>(&mut self, question: &'q str, new_names: NewNames) -> Result<&'q str> {
        let Some((Some(premises), goal)) = read::split_question(question) else { return Ok(question) };
        if !["∅", "{}", "{ }", "\\emptyset"].contains(&premises.trim_matches([' ', '$'])) {
            self.add_texts("the premises", &[premises], new_names)?;
        }
        Ok(goal)
    }

    /// What a problem in TPTP, or a translation with a goal, asks. It is no part of the ontology.
    pub fn conjecture(&self) -> Vec<Axiom> {
        Axiom::unplaced(&self.context, self.context.ontology().conjectures.clone())
    }

    /// Reads a query such as `q(x) ← r(x, y) ∧ A(y)`. It is about the ontology as that is now.
    pub fn conjunctive_query(&self, text: &str, new_names: NewNames) -> Result<ConjunctiveQuery> {
        if !ConjunctiveQuery::has_head(text) {
            let error = Error::of(ErrorKind::Malformed, "a conjunctive query begins with its answer variables");
            return Err(error.remedy("write one such as `q(x) ← r(x, y) ∧ A(y)`"));
        }
        let mut own = self.clone();
        let query = own.declared_query(text, new_names, Query::into_conjunctive)?;
        Ok(ConjunctiveQuery { context: own.context, query: query.into() })
    }

    /// Takes out the axioms of a text, as [`remove_axioms`](Self::remove_axioms) does.
    pub fn remove(&mut self, axioms: &str) -> Result<()> {
        let axioms = self.parse_axioms(axioms, NewNames::Refused)?;
        self.remove_axioms(&axioms)
    }

    /// Takes out axioms, and keeps their names. Each is matched by its form, or else with the axioms of the same names
    /// that mean the same. If one is not stated, that is an error, and nothing is changed.
    pub fn remove_axioms(&mut self, axioms: &[Axiom]) -> Result<()> {
        let mut positions = axioms.iter().map(|axiom| self.positions(axiom)).collect::<Result<Vec<_>>>()?.concat();
        positions.sort_unstable();
        self.change_axioms(|ontology| ontology.remove(&positions));
        Ok(())
    }

    /// Whether [`remove_axioms`](Self::remove_axioms) would find the axiom.
    pub fn states(&self, axiom: &Axiom) -> bool {
        self.positions(axiom).is_ok()
    }

    fn positions(&self, axiom: &Axiom) -> Result<Vec<usize>> {
        let mut context = self.context.clone();
        let axiom = axiom.adopted_by(&mut context);
        context.present(|shown| {
            let (ontology, text) = (shown.ontology, |axiom: &ontology::Axiom| clipped(&shown.names.axiom(axiom), 300));
            let written = shown.names.readable(crate::syntax::Notation::Dl);
            explain::stated_as(&axiom, ontology, |axiom| written.axiom(axiom)).map_err(|near| {
                let cause = format!("`{}` is not an axiom of {}, so it cannot be removed", text(&axiom), self.title());
                Error::of(ErrorKind::Usage, cause).remedy(match near {
                    Some(i) => {
                        let (near, place) = (text(&ontology.axioms[i]), ontology.place(ontology.sources[i]));
                        format!("did you mean `{near}` ({place})? Remove the whole of it, and add what is to stay")
                    }
                    None => "only a stated axiom can be; if this one follows, `entails` shows from which".to_owned(),
                })
            })
        })
    }

    /// The class, property or individual that a query would take this text for.
    pub fn name(&self, text: &str) -> Result<Name> {
        let name = with_deep_stack(|| read::known_name(self.context.vocabulary(), text))?;
        Ok(Name::new(&self.context, name))
    }

    /// The concept of a query. Unlike [`parse_concept`](Self::parse_concept), it leaves the ontology as it is.
    pub fn concept(&self, text: &str) -> Result<Concept> {
        let concept = with_deep_stack(|| self.read_query(text)?.into_concept())?;
        Ok(Concept::new(&self.context, concept))
    }

    /// Adds the axiom that all individuals named so far are different.
    pub fn assume_unique_names(&mut self) {
        self.edit(ontology::Ontology::assume_unique_names);
    }

    /// Turns assertions into inclusions, and each inclusion `C ⊑ D` into `⊤ ⊑ ¬C ⊔ D`.
    pub fn internalize(&mut self) {
        self.edit(|ontology| ontology.rewrite(normal::internalize));
    }

    /// Puts every concept into negation normal form. On an error nothing is changed.
    pub fn put_into_nnf(&mut self) -> Result<()> {
        self.edit(|ontology| {
            if let Some(i) = ontology.axioms.iter().position(|axiom| !normal::nnf_is_feasible(axiom)) {
                return Err(normal::too_large().in_place(&ontology.place(ontology.sources[i])));
            }
            ontology.rewrite(|axiom| vec![normal::axiom_nnf(axiom)]);
            Ok(())
        })
    }

    /// Reads axioms without adding them. The ontology takes in their new names, as if it had declared them.
    pub fn parse_axioms(&mut self, text: &str, new_names: NewNames) -> Result<Vec<Axiom>> {
        let axioms = self.declared_query(text, new_names, Query::into_axioms)?;
        Ok(Axiom::unplaced(&self.context, axioms))
    }

    /// Reads a concept. The ontology takes in its new names, as if it had declared them.
    pub fn parse_concept(&mut self, text: &str, new_names: NewNames) -> Result<Concept> {
        let concept = self.declared_query(text, new_names, Query::into_concept)?;
        Ok(Concept::new(&self.context, concept))
    }

    /// Reads two concepts, or formulas with one free variable, as the axiom that they have the same instances.
    pub fn parse_equivalence(&mut self, first: &str, second: &str, new_names: NewNames) -> Result<Axiom> {
        let mut side = |text: &str| {
            let query = with_deep_stack(|| read::read_open(self.context.vocabulary(), text, new_names))?;
            self.declared(query, Query::into_open)
        };
        let sides = [side(first)?, side(second)?];
        let are_formulas = sides.each_ref().map(|(variable, _)| variable.number > 0);
        let axiom = with_deep_stack(|| ontology::rolling::equivalence(sides));
        if let Ok(ontology::Axiom::EquivalentClasses(concepts)) = &axiom {
            for i in (0..2).filter(|&i| are_formulas[i]) {
                let (place, concept) = (["first", "second"][i], Concept::new(&self.context, concepts[i].clone()));
                self.remarks.notes.push(format!("in DL, the {place} formula is {concept}"));
            }
        }
        let axiom = axiom.map_err(|reason| Error::of(ErrorKind::Usage, reason).remedy("leave the data values out"))?;
        Ok(Axiom::new(&self.context, axiom, None))
    }

    fn declared_query<T: Send>(
        &mut self,
        text: &str,
        new_names: NewNames,
        content: fn(Query) -> Result<T>,
    ) -> Result<T> {
        with_deep_stack(|| self.declared(read::query_on(self.context.ontology(), text, new_names)?, content))
    }

    /// An edit may copy the ontology, and drops what has been prepared. So only a query with new names makes one.
    fn declared<T: Send>(&mut self, mut query: Query, content: fn(Query) -> Result<T>) -> Result<T> {
        with_deep_stack(|| {
            self.remarks.notes.append(&mut query.notes);
            if query.is_within(self.context.vocabulary()) {
                return content(query);
            }
            self.edit(|ontology| query.declaring(&mut ontology.vocabulary, content))
        })
    }

    /// Reads a query that leaves the vocabulary as it is.
    pub(super) fn read_query(&self, text: &str) -> Result<Query> {
        let query = read::query_on(self.context.ontology(), text, NewNames::Refused)?;
        if query.has_new_names(self.context.vocabulary()) {
            let cause = "a query cannot bring a new anonymous individual or variable";
            return Err(Error::of(ErrorKind::UnknownName, cause).remedy("use `parse_axioms` or `entails_all`"));
        }
        Ok(query)
    }

    /// The distinct logical axioms, each with its source.
    pub fn logical_axioms(&self) -> impl ExactSizeIterator<Item = Axiom> + '_ {
        let ontology = self.context.ontology();
        let placed = ontology.axioms.iter().zip(&ontology.sources);
        placed.map(|(axiom, &source)| Axiom::new(&self.context, axiom.clone(), Some(source)))
    }

    /// The named classes.
    pub fn classes(&self) -> Vec<Name> {
        self.names_of(Kind::Concept)
    }

    /// The roles, which OWL calls object properties.
    pub fn roles(&self) -> Vec<Name> {
        self.names_of(Kind::Role)
    }

    /// The data roles, which OWL calls data properties.
    pub fn data_roles(&self) -> Vec<Name> {
        self.names_of(Kind::DataRole)
    }

    /// The named individuals.
    pub fn individuals(&self) -> Vec<Name> {
        self.names_of(Kind::Individual)
    }

    fn names_of(&self, kind: Kind) -> Vec<Name> {
        let vocabulary = self.context.vocabulary();
        let names = vocabulary.of_kind(kind).filter(|&it| !vocabulary.is_anonymous(it));
        names.map(|name| Name::new(&self.context, name)).collect()
    }

    /// The axiom with this id, unless it has been removed.
    pub fn axiom(&self, id: AxiomId) -> Option<Axiom> {
        let ontology = self.context.ontology();
        let i = ontology.ids.binary_search(&id).ok()?;
        Some(Axiom::new(&self.context, ontology.axioms[i].clone(), Some(ontology.sources[i])))
    }

    /// Whether some name has this prefix of [`Options::only`](crate::Options::only).
    pub fn has_name_with(&self, prefix: &str) -> bool {
        let (vocabulary, only) = (self.context.vocabulary(), vec![prefix.to_owned()]);
        let settings = crate::reason::Settings { only, ..Default::default() };
        vocabulary.names().any(|name| settings.asks_about(name, vocabulary))
    }

    /// The parts of the input that may have a logical meaning and were not understood.
    pub fn unsupported(&self) -> Vec<String> {
        let ontology = self.context.ontology();
        ontology.unsupported.iter().map(|item| ontology.describe(item)).collect()
    }

    /// The IRIs of [`Imports::map`](crate::Imports::map) that no document imports, so that their files were not read.
    pub fn unused_imports(&self) -> &[String] {
        &self.context.ontology().unused_imports
    }

    /// The names of the files that both ontologies import. A [`diff`](Self::diff) of the two shows no change in those.
    pub fn shared_imports(&self, other: &Ontology) -> Vec<String> {
        let others = BTreeSet::from_iter(other.context.ontology().imported.iter().map(|(path, _)| path));
        let shared = self.context.ontology().imported.iter().filter(|(path, _)| others.contains(path));
        shared.map(|(_, name)| printable(name).into_owned()).collect()
    }

    /// What was repaired or guessed in reading, and how what could mean two things was read. Each is fit for a line of a
    /// terminal. The ontology forgets them.
    pub fn take_remarks(&mut self) -> Remarks {
        let Remarks { warnings, notes } = std::mem::take(&mut self.remarks);
        let lines = |texts: Vec<String>| texts.iter().map(|text| printable(text).into_owned()).collect();
        Remarks { warnings: lines(warnings), notes: lines(notes) }
    }
}
