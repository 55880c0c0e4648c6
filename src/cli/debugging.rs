//! `diagnose`, `diff` and `query`.

use std::path::{Path, PathBuf};

use super::failure::{ERROR, Ended, Failure, exit_code, say, warn};
use super::progress::watched;
use super::session::Session;
use super::signals::catch_interruption;
use crate::api::{Answer, CertainAnswers, ConjunctiveQuery, Difference, Retrieval};

impl Session {
    /// A file that cannot be read does not keep the others from being diagnosed.
    pub fn diagnose(&self, files: &[PathBuf], html: Option<&Path>) -> Ended {
        if html.is_some() && files.len() > 1 {
            return Err(Failure::usage("--html is for one file", "diagnose each file on its own"));
        }
        let (mut results, mut codes) = (Vec::new(), Vec::new());
        for file in files {
            let mut ontology = match if files.len() == 1 { self.load(file) } else { self.load_one_of_several(file) } {
                Ok(ontology) => ontology,
                Err(failure) if files.len() == 1 => return Err(failure),
                Err(failure) => {
                    say(failure);
                    codes.push(ERROR);
                    continue;
                }
            };
            self.apply_unique_names(&mut ontology);
            let diagnosis =
                watched(self.options().cancellation(catch_interruption()), |options| ontology.diagnose(options));
            html.iter().try_for_each(|path| self.outputs.write(path, &diagnosis.to_html()))?;
            results.push(if self.output.json { diagnosis.to_json() } else { diagnosis.to_string() });
            codes.push(exit_code(diagnosis.is_sound()));
        }
        if !codes.contains(&ERROR) {
            codes.extend(self.check_imports().err().map(say).map(|()| ERROR));
        }
        let worst = [ERROR, exit_code(Some(false)), exit_code(None)].into_iter().find(|code| codes.contains(code));
        self.finish(&results.join(if self.output.json { "" } else { "\n" }), worst.unwrap_or(0))
    }

    pub fn diff(&self, old: &Path, new: &Path, has_evidence: bool) -> Ended {
        let [old, new] = self.load_both(old, new)?;
        let shared = old.shared_imports(&new).join(", ");
        warn((!shared.is_empty()).then(|| {
            format!(
                "both versions import the same {shared}, so a change there cannot show; compare two whole checkouts"
            )
        }));
        let options =
            self.options().evidence(has_evidence || self.output.proof || self.output.justifications.is_some());
        let difference = watched(options.cancellation(catch_interruption()), |options| old.diff(&new, options));
        self.finish_as(&difference, Difference::to_json, exit_code(difference.verdict().holds()))
    }

    fn certain_answers(&self, query: &ConjunctiveQuery, tuple: Option<&[String]>) -> Ended {
        if let Some(tuple) = tuple {
            let tuple = Vec::from_iter(tuple.iter().map(String::as_str));
            let answer = watched(self.remaining_options(), |options| query.has_answer(&tuple, options))?;
            return self.finish_as(&answer, Answer::to_json, exit_code(answer.verdict().holds()));
        }
        match watched(self.options().cancellation(catch_interruption()), |options| query.answers(options)) {
            Ok(found) => {
                self.finish_as(&found, CertainAnswers::to_json, exit_code(found.reason().is_none().then_some(true)))
            }
            Err(answer) => self.finish_as(&*answer, Answer::to_json, exit_code(answer.verdict().holds())),
        }
    }

    pub fn query(&self, file: &Path, text: &str, tuple: Option<&[String]>) -> Ended {
        let mut ontology = self.load(file)?;
        if tuple.is_some() || ConjunctiveQuery::has_head(text) {
            self.apply_unique_names(&mut ontology);
            return self.certain_answers(&ontology.conjunctive_query(text, self.new_names(Some(file)))?, tuple);
        }
        let concept = self.concept(&mut ontology, text, Some(file))?;
        self.apply_unique_names(&mut ontology);
        match watched(self.options().cancellation(catch_interruption()), |options| ontology.query(&concept, options)) {
            Ok(found) => {
                self.finish_as(&found, Retrieval::to_json, exit_code(found.reason().is_none().then_some(true)))
            }
            Err(answer) => self.finish_as(&*answer, Answer::to_json, exit_code(answer.verdict().holds())),
        }
    }
}
