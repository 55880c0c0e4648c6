//! The commands that reason.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use super::arguments::{Hierarchy, Listing, Pictures};
use super::{Ended, Session, progress_bar, warn, write};
use crate::budget::Deadline;
use crate::error::Result;
use crate::ontology::{Ontology, Source};
use crate::reason::{Answer, Reasoner, Settings};
use crate::report::text::{Presentation, limit, omissions};
use crate::report::{Detail, dot, json, owl, svg};
use crate::syntax::Names;
use crate::syntax::write::functional;

/// From now on the first Ctrl-C only sets this flag. A second one ends the process.
fn catch_interruption() -> &'static AtomicBool {
    static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);
    extern "C" fn on_signal(signal: i32) {
        IS_INTERRUPTED.store(true, Ordering::Relaxed);
        // SAFETY: `signal` may be called in a handler.
        unsafe { libc::signal(signal, libc::SIG_DFL) };
    }
    // SAFETY: the handler only sets an atomic and restores the default.
    unsafe { libc::signal(libc::SIGINT, on_signal as *const () as libc::sighandler_t) };
    &IS_INTERRUPTED
}

impl Session {
    fn draw(&self, answer: &Answer, names: &Names, pictures: &Pictures) -> Result<()> {
        let presentation = Presentation { has_colour: false, ..self.presentation(names) };
        pictures.html.iter().try_for_each(|path| write(path, &presentation.page(answer)))?;
        if pictures.svg.is_none() && pictures.dot.is_none() && pictures.owl.is_none() {
            return Ok(());
        }
        let Some((found, view)) = answer.found().zip(presentation.view(answer, Detail::Picture)) else {
            warn("this answer has no model, so --svg, --dot and --owl write nothing");
            return Ok(());
        };
        pictures.svg.iter().try_for_each(|path| write(path, &svg::picture(&view)))?;
        pictures.dot.iter().try_for_each(|path| write(path, &dot::graph(&view)))?;
        pictures.owl.iter().try_for_each(|path| write(path, &owl::assertions(&found.model, answer.ontology)?))
    }

    fn present(&self, answer: &Answer, pictures: Option<&Pictures>) -> Ended {
        let names = self.names(answer.ontology);
        pictures.into_iter().try_for_each(|pictures| self.draw(answer, &names, pictures))?;
        self.finish_as(
            || self.presentation(&names).answer(answer),
            || json::answer(answer, &names),
            answer.verdict().exit_code(),
        )
    }

    pub(super) fn check(&self, file: Option<&Path>, concept: Option<&str>, pictures: &Pictures) -> Ended {
        let mut ontology = self.load_if_given(file)?;
        let concept = concept.map(|text| self.concept(&mut ontology, text, file)).transpose()?;
        self.apply_unique_names(&mut ontology);
        self.present(&Reasoner::new(&ontology, &self.settings).check(concept, &self.budget), Some(pictures))
    }

    pub(super) fn entails(&self, file: Option<&Path>, axiom: &str, suggests: bool, pictures: &Pictures) -> Ended {
        let mut ontology = self.load_if_given(file)?;
        let goal = self.goal(&mut ontology, axiom, file)?;
        self.apply_unique_names(&mut ontology);
        let reasoner = Reasoner::new(&ontology, &self.settings);
        self.present_entailment(&reasoner, reasoner.entails(goal, &self.budget), suggests, pictures)
    }

    pub(super) fn entails_file(&self, file: &Path, conclusion: &Path, suggests: bool, pictures: &Pictures) -> Ended {
        let mut ontology = self.load(file)?;
        let conclusion = self.load_beside(&mut ontology, conclusion)?;
        if conclusion.axioms.is_empty() {
            warn("the conclusion has no logical axiom; in RDF, what an undeclared property says is an annotation");
        }
        self.apply_unique_names(&mut ontology);
        let reasoner = Reasoner::new(&ontology, &self.settings);
        self.present_entailment(&reasoner, reasoner.entails_ontology(&conclusion, &self.budget), suggests, pictures)
    }

    fn present_entailment(
        &self,
        reasoner: &Reasoner,
        mut answer: Answer,
        suggests: bool,
        pictures: &Pictures,
    ) -> Ended {
        reasoner.note_unique_names(&mut answer, &self.budget);
        if suggests {
            reasoner.suggest(&mut answer, &self.budget);
        }
        self.present(&answer, Some(pictures))
    }

    pub(super) fn equiv(&self, first: &Path, second: &Path, pictures: &Pictures) -> Ended {
        let titles = [first, second].map(Path::to_string_lossy);
        let new_names = self.new_names(Some(first));
        let mut first = self.load(first)?;
        let mut second = self.load_beside(&mut first, second)?;
        self.complete(&mut second, new_names)?;
        first.files.clone_from(&second.files);
        [&mut first, &mut second].into_iter().for_each(|ontology| self.apply_unique_names(ontology));
        let [first, second] = [&first, &second].map(|ontology| Reasoner::new(ontology, &self.settings));
        self.present(&first.equivalent(&second, [&titles[0], &titles[1]], &self.budget), Some(pictures))
    }

    pub(super) fn models(&self, file: &Path, limit: usize, pictures: &Pictures) -> Ended {
        let mut ontology = self.load(file)?;
        self.apply_unique_names(&mut ontology);
        let (enumeration, names) =
            (Reasoner::new(&ontology, &self.settings).models(limit, &self.budget), self.names(&ontology));
        self.draw(&enumeration.answer, &names, pictures)?;
        let code = enumeration.answer.verdict().exit_code();
        self.finish_as(
            || self.presentation(&names).enumeration(&enumeration),
            || json::enumeration(&enumeration, &names),
            code,
        )
    }

    pub(super) fn classify(&self, flags: &Hierarchy, of_individuals: bool) -> Ended {
        let mut ontology = self.load(&flags.file)?;
        self.apply_unique_names(&mut ontology);
        let bar = progress_bar(0);
        let deadline = Deadline { interruption: Some(catch_interruption()), ..self.settings.deadline };
        let settings = Settings { deadline, ..self.settings.clone() };
        let outcome = Reasoner::new(&ontology, &settings).classify(of_individuals, &|settled, all| {
            bar.set_length(all as u64);
            bar.set_position(settled as u64);
        });
        bar.finish_and_clear();
        let is_json = self.output.json || flags.to == Listing::Json;
        let taxonomy = match outcome {
            Ok(taxonomy) => taxonomy,
            Err(answer) if is_json => {
                return self
                    .finish(&json::text(&json::answer(&answer, &self.names(&ontology))), answer.verdict().exit_code());
            }
            Err(answer) => return self.present(&answer, None),
        };
        let undecided = taxonomy.count_open_claims(of_individuals);
        let omissions = omissions(&ontology, &ontology.unsupported, true, self.output.full);
        let result = match flags.to {
            _ if is_json => taxonomy.json(of_individuals, &ontology, self.settings.ignore_unsupported),
            Listing::Ofn => {
                omissions.iter().flat_map(|paragraph| paragraph.lines()).for_each(warn);
                if undecided > 0 {
                    let reason = limit(taxonomy.reason());
                    warn(&format!("{undecided} pairs are undecided and left out, because {reason}; --json lists them"));
                }
                let mut inferred = Ontology {
                    vocabulary: ontology.vocabulary.clone(),
                    iri: ontology.iri.clone(),
                    ..Ontology::default()
                };
                taxonomy
                    .inferred_axioms(of_individuals)
                    .into_iter()
                    .for_each(|axiom| inferred.add(axiom, Source::default()));
                functional::document(&inferred)?
            }
            _ => omissions.iter().fold(taxonomy.tree(of_individuals, &self.names(&ontology)), |tree, paragraph| {
                format!("{tree}\n{paragraph}\n")
            }),
        };
        self.finish(&result, if undecided == 0 && taxonomy.has_model { 0 } else { 3 })
    }
}
