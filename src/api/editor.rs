//! Editing an ontology's own files.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::context::{Appearance, Context};
use super::input::Input;
use super::ontology::{Ontology, Remarks};
use super::options::Options;
use super::patch::{EditedFile, Patch};
use super::values::Axiom;
use crate::error::{Error, ErrorKind, Result};
use crate::explain::Unfit;
use crate::ontology::{self, Kind, Name};
use crate::reason::Reasoner;
use crate::syntax::edit::{self, Change};
use crate::syntax::read::{Editable, NewNames, Reading, Stored, Syntax};
use crate::text::{clipped, printable, shell_word};
use crate::threads::with_deep_stack;

/// A document with changes to its axioms, which become a [`Patch`] of its own text.
///
/// ```
/// use dlfol::{Editor, Input, NewNames};
///
/// let mut editor = Editor::open(&Input::text("zoo.dl", "Bird ⊑ Flier  # most do\nPenguin ⊑ Bird\n"), &[])?;
/// editor.remove("Penguin ⊑ Bird")?;
/// editor.add("Penguin ⊑ ¬Flier", NewNames::Refused)?;
/// assert_eq!(editor.patch()?.text(), "Bird ⊑ Flier  # most do\nPenguin ⊑ ¬Flier\n");
/// # Ok::<(), dlfol::Error>(())
/// ```
pub struct Editor {
    reading: Reading,
    /// The main document comes first.
    documents: Vec<Editable>,
    stored: Stored,
    as_read: Context,
    ontology: Ontology,
    /// For a position in the ontology as it was read, an axiom that takes that one's place.
    replacements: Vec<(usize, ontology::Axiom)>,
}

impl Editor {
    /// Reads a document with its imports. Of those, only the files that are named here lose an axiom that is removed.
    pub fn open(input: &Input, imports: &[PathBuf]) -> Result<Editor> {
        let (reading, name, path, (text, stored)) = input.for_editing()?;
        let named = Vec::from_iter(imports.iter().map(|file| file.canonicalize().unwrap_or_else(|_| file.clone())));
        let (read, documents) = with_deep_stack(|| reading.for_editing((&name, path, text), named.clone()))?;
        let is_read = |file: &Path| {
            documents.iter().any(|it| it.path.as_ref().is_some_and(|it| it.canonicalize().is_ok_and(|it| it == file)))
        };
        if let Some((file, _)) = imports.iter().zip(&named).find(|it| !is_read(it.1)) {
            let cause = format!("{} is not among the imports of {name}", file.display());
            return Err(
                Error::of(ErrorKind::Usage, cause).remedy("name the main file first, and then files that it imports")
            );
        }
        let ontology = Ontology::default().sibling(read, input);
        let (reading, as_read) = (reading.clone(), ontology.context.clone());
        Ok(Editor { reading, documents, stored, as_read, ontology, replacements: Vec::new() })
    }

    /// Sets how axioms are shown in errors and notes.
    pub fn set_appearance(&mut self, appearance: Appearance) {
        self.as_read = self.as_read.with_appearance(appearance.clone());
        self.ontology.set_appearance(appearance);
    }

    /// What there is to say of the reading and of the changes so far. The editor forgets it.
    pub fn take_remarks(&mut self) -> Remarks {
        self.ontology.take_remarks()
    }

    /// The IRIs of [`Imports::map`](crate::Imports::map) that no document imports.
    pub fn unused_imports(&self) -> &[String] {
        self.ontology.unused_imports()
    }

    /// The axioms of a text, in the names of the document.
    pub fn parse_axioms(&mut self, text: &str, new_names: NewNames) -> Result<Vec<Axiom>> {
        self.ontology.parse_axioms(text, new_names)
    }

    /// Adds the axioms of a text to the main document.
    pub fn add(&mut self, axioms: &str, new_names: NewNames) -> Result<()> {
        let axioms = self.ontology.parse_axioms(axioms, new_names)?;
        self.add_axioms(&axioms);
        Ok(())
    }

    /// Adds axioms to the main document. One that is stated already gets a note instead.
    pub fn add_axioms(&mut self, axioms: &[Axiom]) {
        let context = &mut self.ontology.context;
        for axiom in Vec::from_iter(axioms.iter().map(|axiom| axiom.adopted_by(context))) {
            let stated = with_deep_stack(|| context.prepared().positions(context.ontology(), &axiom));
            let places = stated.iter().map(|&i| context.ontology().place(context.ontology().sources[i]));
            let shown = || clipped(&Axiom::new(context, axiom.clone(), None).to_string(), 200);
            self.ontology
                .remarks
                .notes
                .extend(places.map(|place| format!("`{}` is stated already, at {place}", shown())));
        }
        self.ontology.add_axioms(axioms);
    }

    /// Takes out the axioms of a text, as [`Ontology::remove`] does.
    pub fn remove(&mut self, axioms: &str) -> Result<()> {
        let axioms = self.ontology.parse_axioms(axioms, NewNames::Refused)?;
        self.remove_axioms(&axioms)
    }

    /// Takes out axioms, as [`Ontology::remove_axioms`] does. In RDF, a list of equivalents is the pairs that state it.
    pub fn remove_axioms(&mut self, axioms: &[Axiom]) -> Result<()> {
        let (gone, read) = (self.take_out(axioms)?, self.as_read.ontology());
        for document in &self.documents {
            let is_annotated = std::cell::LazyCell::new(|| edit::annotations(document));
            let places = gone.iter().flat_map(|&i| read.places(i));
            let annotated = places.filter(|place| document.files.contains(&place.file) && is_annotated(*place));
            let note = |place| format!("the annotations of the axiom at {} go with it", read.place(place));
            self.ontology.remarks.notes.extend(annotated.map(note));
        }
        Ok(())
    }

    /// Puts the axioms of the text `new` in the place of those of `old`, as [`replace_axioms`](Self::replace_axioms) does.
    pub fn replace(&mut self, old: &str, new: &str, new_names: NewNames) -> Result<()> {
        let old = self.ontology.parse_axioms(old, NewNames::Refused)?;
        let new = self.ontology.parse_axioms(new, new_names)?;
        self.replace_axioms(&old, &new)
    }

    /// Takes out the `old` axioms. Each file that loses one gains the `new` axioms, with the old one's annotations.
    pub fn replace_axioms(&mut self, old: &[Axiom], new: &[Axiom]) -> Result<()> {
        for position in self.take_out(old)? {
            self.replacements.extend(new.iter().map(|axiom| (position, axiom.adopted_by(&mut self.ontology.context))));
        }
        self.add_axioms(new);
        Ok(())
    }

    /// Gives the positions that the axioms had as they were read.
    fn take_out(&mut self, axioms: &[Axiom]) -> Result<Vec<usize>> {
        let (mut context, mut stated) = (self.ontology.context.clone(), Vec::new());
        for axiom in axioms {
            let parts = edit::parts(&axiom.adopted_by(&mut context));
            let parts = Axiom::unplaced(&context, parts);
            let is_split =
                parts.len() > 1 && !self.ontology.states(axiom) && parts.iter().all(|it| self.ontology.states(it));
            stated.extend(if is_split { parts } else { vec![axiom.clone()] });
        }
        let before = self.ontology.context.clone();
        self.ontology.remove_axioms(&stated)?;
        let (read, now) = (self.as_read.ontology(), self.ontology.context.ontology());
        let gone = before.ontology().ids.iter().filter(|id| now.ids.binary_search(id).is_err());
        Ok(gone.filter_map(|id| read.ids.binary_search(id).ok()).collect())
    }

    fn release<T: Send>(
        &self,
        options: &Options,
        step: impl FnOnce(&Reasoner) -> std::result::Result<T, Unfit> + Send,
    ) -> Result<T> {
        let context = &self.ontology.context;
        with_deep_stack(|| step(&context.reasoner(&options.settings))).map_err(|unfit| {
            let (title, mend) = (&self.documents[0].name, "`diagnose` shows why, and how to mend it");
            let (cause, remedy) = match unfit {
                Unfit::Inconsistent => (format!("{title} is inconsistent, so everything follows from it"), mend),
                Unfit::Incoherent(class) => {
                    (format!("{} is unsatisfiable in {title}", super::Name::new(context, class)), mend)
                }
                Unfit::Undecided(reason) => (
                    format!("the hierarchy of {title} is not complete, because {}", reason.explanation()),
                    "`classify` shows what is open",
                ),
                Unfit::Uncertified => (
                    format!("a part of the hierarchy of {title} has no certificate"),
                    "`classify` shows it all the same",
                ),
            };
            Error::of(ErrorKind::Usage, cause).remedy(remedy)
        })
    }

    /// States each direct subsumption between named classes that no axiom does. It is an error unless the hierarchy is
    /// complete and certified, and every class is satisfiable.
    pub fn add_inferred(&mut self, options: &Options) -> Result<()> {
        let inferred = self.release(options, |reasoner| reasoner.unstated_subsumptions())?;
        self.ontology.edit(|ontology| {
            let source = ontology.outside_source("inferred");
            inferred.into_iter().for_each(|axiom| ontology.add(axiom, source));
        });
        Ok(())
    }

    /// Takes out each `A ⊑ C` without annotations where another axiom puts `A` into something strictly below `C`, if it is
    /// certified to follow from what is left. It has the errors of [`add_inferred`](Self::add_inferred).
    pub fn remove_redundant(&mut self, options: &Options) -> Result<()> {
        let (ontology, documents) = (self.ontology.context.ontology(), &self.documents);
        let redundant = self.release(options, |reasoner| {
            let annotations = Vec::from_iter(documents.iter().map(|it| (&it.files, edit::annotations(it))));
            let may_go = |place: ontology::Source| {
                place.line == 0
                    || annotations
                        .iter()
                        .any(|(files, is_annotated)| files.contains(&place.file) && !is_annotated(place))
            };
            reasoner.redundant_inclusions(|i| ontology.places(i).all(may_go))
        })?;
        self.ontology.edit(|ontology| ontology.remove(&redundant));
        Ok(())
    }

    /// The ontology as it was read with the names that are new, those names, and the added axioms followed by the
    /// replacements. In OWL, a new name without a prefix is in the document's own namespace.
    fn additions(&self) -> (ontology::Ontology, Vec<(Name, Kind)>, Vec<ontology::Axiom>) {
        let (read, now, main) = (self.as_read.ontology(), self.ontology.context.ontology(), &self.documents[0]);
        let mut added = now.axioms[now.ids.partition_point(|&id| id < read.next_id)..].to_vec();
        added.extend(self.replacements.iter().map(|it| it.1.clone()));
        let (mut named, mut new_names) = (read.clone(), Vec::new());
        let own = read.vocabulary.prefixes.namespace("").filter(|it| *it != crate::iri::OWL).map(str::to_owned);
        let own =
            own.or(read.iri.as_ref().map(|iri| format!("{iri}{}", if iri.ends_with(['#', '/']) { "" } else { "#" })));
        for axiom in &mut added {
            axiom.rename_all(|name| match now.vocabulary.iri(name) {
                _ if name.index() < read.vocabulary.len() || name.is_auxiliary() => name,
                text if main.syntax == Syntax::Dl => named.vocabulary.intern(text),
                text => named.vocabulary.intern(&crate::iri::of_name(text).replacen(
                    crate::iri::BARE,
                    own.as_deref().unwrap_or(crate::iri::BARE),
                    1,
                )),
            });
            axiom.for_each_name(&mut |name, kind| {
                if !named.vocabulary.kinds(name).has(kind) && !named.vocabulary.is_anonymous(name) {
                    named.vocabulary.declare(name, kind);
                    new_names.push((name, kind));
                }
            });
        }
        (named, new_names, added)
    }

    /// For each document the axioms that it gains, each with the place whose annotations it takes over.
    fn gains<'a>(&self, additions: &'a [ontology::Axiom]) -> Vec<Vec<(&'a ontology::Axiom, Option<ontology::Source>)>> {
        let (added, replacing) = additions.split_at(additions.len() - self.replacements.len());
        let mut gains = vec![Vec::new(); self.documents.len()];
        for (document, gains) in self.documents.iter().zip(&mut gains) {
            let is_annotated = std::cell::LazyCell::new(|| edit::annotations(document));
            let mut missing = FxHashSet::from_iter(added);
            for (axiom, (position, _)) in replacing.iter().zip(&self.replacements) {
                let places = self.as_read.ontology().places(*position).filter(|it| document.files.contains(&it.file));
                let (annotated, plain): (Vec<_>, Vec<_>) = places.partition(|&place| is_annotated(place));
                let is_gained = annotated.is_empty() && !plain.is_empty() && missing.remove(axiom);
                gains.extend(is_gained.then_some((axiom, None)));
                gains.extend(annotated.into_iter().map(|place| (axiom, Some(place))));
            }
        }
        let replacing = FxHashSet::from_iter(replacing);
        gains[0].extend(added.iter().filter(|axiom| !replacing.contains(axiom)).map(|axiom| (axiom, None)));
        gains
    }

    /// The files with all the changes. They have been read again, and have just the intended axioms. If they cannot be
    /// made so, that is an error.
    pub fn patch(&self) -> Result<Patch> {
        with_deep_stack(|| {
            let ((read, new_names, added), now) = (self.additions(), self.ontology.context.ontology());
            let is_removed = Vec::from_iter(read.ids.iter().map(|id| now.ids.binary_search(id).is_err()));
            let places = || (0..read.axioms.len()).flat_map(|i| read.places(i).map(move |place| (place, i)));
            let is_edited = |place: ontology::Source| self.documents.iter().any(|it| it.files.contains(&place.file));
            let remaining = Vec::from_iter(places().filter(|&(place, i)| is_removed[i] && !is_edited(place)));
            if let Some(&(place, i)) = remaining.iter().find(|it| !read.places(it.1).any(is_edited)) {
                let (axiom, main) = (Axiom::new(&self.as_read, read.axioms[i].clone(), None), &self.documents[0].name);
                let cause = format!(
                    "`{}` is stated at {}, and not in {main}",
                    clipped(&axiom.to_string(), 200),
                    read.place(place)
                );
                let file = shell_word(read.file_of(place));
                return Err(Error::of(ErrorKind::Usage, cause)
                    .remedy(format!("to change that import, name {file} after {}", shell_word(main))));
            }
            let (mut texts, gains) = (Vec::new(), self.gains(&added));
            let mut seen = rustc_hash::FxHashSet::default();
            let added = Vec::from_iter(gains.iter().flatten().filter(|it| seen.insert(it.0)).map(|it| it.0.clone()));
            for (i, (document, added)) in self.documents.iter().zip(gains).enumerate() {
                let own = places().filter(|it| document.files.contains(&it.0.file));
                let places = own.map(|(place, i)| (place, &read.axioms[i], is_removed[i])).collect();
                let new_names = if i == 0 { &new_names[..] } else { &[] };
                texts.push(Change { document, ontology: &read, places, added, new_names }.text()?);
            }
            let stays = |&i: &usize| !is_removed[i] || !read.places(i).all(is_edited);
            let kept = Vec::from_iter((0..read.axioms.len()).filter(stays).map(|i| &read.axioms[i]));
            let again = self
                .reading
                .again(&self.documents, &texts)
                .map_err(|error| format!("it would not be read: {}", error.cause()));
            again.and_then(|again| edit::check(&read, &kept, &added, &again)).map_err(|cause| {
                Error::of(
                    ErrorKind::Usage,
                    format!("this edit of {} cannot be made exactly: {}", self.documents[0].name, printable(&cause)),
                )
                .remedy("make it by hand; `diff` then shows what has changed in meaning")
            })?;
            let files = self.documents.iter().zip(texts).map(|(document, after)| EditedFile {
                name: document.name.clone(),
                path: document.path.clone(),
                before: document.original().to_owned(),
                after,
            });
            let placed = |(place, i): (ontology::Source, usize)| (read.axioms[i].clone(), place);
            let removed = places().filter(|&(place, i)| is_removed[i] && is_edited(place)).map(placed).collect();
            let (files, remaining) = (files.collect(), remaining.into_iter().map(placed).collect());
            Ok(Patch {
                context: self.as_read.with_ontology(read),
                files,
                stored: self.stored,
                added,
                removed,
                remaining,
            })
        })
    }
}
