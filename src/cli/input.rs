//! From arguments to ontologies and queries.

use std::path::Path;
use std::sync::PoisonError;

use super::failure::{Failure, Result, say};
use super::session::Session;
use crate::api::{Axiom, Concept, Imports, Input, NewNames, Ontology, Remarks};

/// More warnings or notes than this would hide the result.
const MAX_REMARKS: usize = 20;

/// A prefix of `--only` that no name has would let everything pass.
pub fn check_prefixes(prefixes: &[String], ontologies: &[&Ontology]) -> Result<()> {
    let unused = prefixes.iter().find(|prefix| !ontologies.iter().any(|it| it.has_name_with(prefix)));
    unused.map_or(Ok(()), |prefix| {
        Err(Failure::usage(
            format!("no name begins with {prefix}"),
            "check --only; `classify --names iri` shows the IRIs",
        ))
    })
}

impl Session {
    pub fn argument(&self, argument: &Path) -> Input {
        let imports = self.input.import.iter().fold(Imports::default(), |imports, (iri, file)| imports.map(iri, file));
        let imports = self.input.catalog.iter().fold(imports, Imports::catalog);
        Input::argument(argument).fowl(self.input.fowl).imports(&if self.input.ignore_missing_imports {
            imports.ignore_missing()
        } else {
            imports
        })
    }

    /// FILE, which `--from` and `--with` are about.
    pub fn main_input(&self, file: &Path) -> Input {
        self.input.with.iter().fold(self.input.from.into_iter().fold(self.argument(file), Input::syntax), Input::with)
    }

    /// Without a file every name is new.
    pub fn new_names(&self, file: Option<&Path>) -> NewNames {
        if self.input.new_names || file.is_none() { NewNames::Allowed } else { NewNames::Refused }
    }

    pub fn empty_ontology(&self) -> Ontology {
        let mut ontology = Ontology::default();
        ontology.set_appearance(self.appearance());
        ontology
    }

    /// The file without the axioms of `--remove`, and with those of `--add`.
    pub fn load(&self, path: &Path) -> Result<Ontology> {
        self.load_if_given(Some(path))
    }

    pub fn load_if_given(&self, file: Option<&Path>) -> Result<Ontology> {
        let ontology = self.edited(file)?;
        self.check_flags().map(|()| ontology)
    }

    /// For a file that is not the command's last, whose caller has to check the flags.
    pub fn load_one_of_several(&self, path: &Path) -> Result<Ontology> {
        self.edited(Some(path))
    }

    /// Once all is read, and before any work, fails on a flag that would do nothing, or harm.
    pub fn check_flags(&self) -> Result<()> {
        self.check_imports()?;
        self.outputs.check()
    }

    /// Whoever gives a file means it to be read, so an answer without it would mislead.
    pub fn check_imports(&self) -> Result<()> {
        let unused = self.unused_imports.lock().unwrap_or_else(PoisonError::into_inner);
        unused.first().map_or(Ok(()), |iri| {
            let remedy = "--import only says where an import is: check the IRI, or add the import to the file";
            Err(Failure::usage(format!("nothing imports <{iri}>, so its --import is not used"), remedy))
        })
    }

    fn edited(&self, file: Option<&Path>) -> Result<Ontology> {
        let mut ontology = self.read(file)?;
        self.remove(&mut [&mut ontology])?;
        self.add(&mut ontology, self.new_names(file))?;
        Ok(ontology)
    }

    fn read(&self, file: Option<&Path>) -> Result<Ontology> {
        // Without a FILE, the first of `--with` takes its place.
        let Some(file) = file.or(self.input.with.first().map(|it| &**it)) else { return Ok(self.empty_ontology()) };
        let mut ontology = Ontology::load(&self.main_input(file))?;
        ontology.set_appearance(self.appearance());
        Ok(self.taken_in(ontology))
    }

    fn taken_in(&self, mut ontology: Ontology) -> Ontology {
        let mut unused = self.unused_imports.lock().unwrap_or_else(PoisonError::into_inner);
        unused.retain(|iri| ontology.unused_imports().contains(iri));
        self.report(ontology.take_remarks());
        ontology
    }

    /// Two files that are to be compared. `--with`, `--remove`, `--add` and `--una` are for both.
    pub fn load_both(&self, first: &Path, second: &Path) -> Result<[Ontology; 2]> {
        let new_names = self.new_names(Some(first));
        let mut first = self.read(Some(first))?;
        let mut second =
            self.taken_in(first.load_beside(&self.input.with.iter().fold(self.argument(second), Input::with))?);
        self.remove(&mut [&mut first, &mut second])?;
        for ontology in [&mut first, &mut second] {
            self.add(ontology, new_names)?;
            self.apply_unique_names(ontology);
        }
        self.check_flags().map(|()| [first, second])
    }

    /// Applies `--remove`. Each axiom has to be in one of the ontologies at least.
    fn remove(&self, ontologies: &mut [&mut Ontology]) -> Result<()> {
        let mut axioms = Vec::new();
        for text in &self.input.remove {
            axioms.extend(ontologies[0].parse_axioms(text, NewNames::Refused)?);
        }
        let stated =
            Vec::from_iter(axioms.iter().map(|axiom| Vec::from_iter(ontologies.iter().map(|it| it.states(axiom)))));
        if let Some(nowhere) = stated.iter().position(|places| !places.contains(&true)) {
            // This fails, and says what is near.
            ontologies[0].remove_axioms(&axioms[nowhere..=nowhere])?;
        }
        for (i, ontology) in ontologies.iter_mut().enumerate().filter(|_| !axioms.is_empty()) {
            let own = axioms.iter().zip(&stated).filter(|(_, places)| places[i]).map(|(axiom, _)| axiom.clone());
            ontology.remove_axioms(&Vec::from_iter(own))?;
            self.report(ontology.take_remarks());
        }
        Ok(())
    }

    /// Applies `--add`.
    fn add(&self, ontology: &mut Ontology, new_names: NewNames) -> Result<()> {
        if !self.input.add.is_empty() {
            ontology.add_texts("--add", &self.input.add, new_names)?;
            self.report(ontology.take_remarks());
        }
        Ok(())
    }

    /// Reads a second file, and gives the first the vocabulary of both.
    pub fn load_beside(&self, first: &mut Ontology, path: &Path) -> Result<Ontology> {
        Ok(self.taken_in(first.load_beside(&self.argument(path))?))
    }

    pub fn goal(&self, ontology: &mut Ontology, text: &str, file: Option<&Path>) -> Result<Vec<Axiom>> {
        let axioms = ontology.parse_axioms(text, self.new_names(file));
        self.report(ontology.take_remarks());
        Ok(axioms?)
    }

    pub fn concept(&self, ontology: &mut Ontology, text: &str, file: Option<&Path>) -> Result<Concept> {
        let concept = ontology.parse_concept(text, self.new_names(file));
        self.report(ontology.take_remarks());
        Ok(concept?)
    }

    /// The argument, if it names no file.
    pub fn inline_text<'a>(&self, argument: &'a Path) -> Option<&'a str> {
        argument.to_str().filter(|it| *it != "-" && argument.symlink_metadata().is_err() && self.input.from.is_none())
    }

    /// FILE and `--concept`. A concept in the place of the file is taken for the flag.
    pub fn file_and_concept<'a>(
        &self,
        file: Option<&'a Path>,
        concept: Option<&'a str>,
    ) -> (Option<&'a Path>, Option<&'a str>) {
        match file.and_then(|it| self.inline_text(it)).filter(|it| concept.is_none() && self.is_like_concept(it)) {
            Some(text) => (None, Some(text)),
            None => (file, concept),
        }
    }

    /// Whether it is a concept or a formula with one free variable. A name alone is more likely a file that is missing.
    pub fn is_like_concept(&self, text: &str) -> bool {
        let is_name = |concept: Concept| matches!(&concept.names()[..], [only] if only.iri() == text);
        self.has_instances(text)
            && !self.is_axiom(text)
            && !self.empty_ontology().parse_concept(text, NewNames::Allowed).is_ok_and(is_name)
    }

    pub fn is_axiom(&self, text: &str) -> bool {
        self.empty_ontology().parse_axioms(text, NewNames::Allowed).is_ok()
    }

    /// Whether it can be read as a concept or as a formula with one free variable, as `A` and `A(x)` can too.
    pub fn has_instances(&self, text: &str) -> bool {
        self.empty_ontology().parse_equivalence(text, text, NewNames::Allowed).is_ok()
    }

    /// Applies `--una`, once the goal's individuals are known too.
    pub fn apply_unique_names(&self, ontology: &mut Ontology) {
        if self.input.una {
            ontology.assume_unique_names();
        }
    }

    pub fn report(&self, remarks: Remarks) {
        let limit = if self.output.full { usize::MAX } else { MAX_REMARKS };
        for (label, messages) in [("warning", remarks.warnings), ("note", remarks.notes)] {
            messages.iter().take(limit).for_each(|message| say(format_args!("{label}: {message}")));
            if messages.len() > limit {
                say(format_args!("{label}: and {} more, which --full shows", messages.len() - limit));
            }
        }
    }
}
