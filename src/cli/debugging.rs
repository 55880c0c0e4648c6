//! `diagnose`, `diff` and `query`.

use std::path::{Path, PathBuf};

use super::arguments::{CertificateFile, Gate};
use super::failure::{ERROR, Ended, Failure, exit_code, say, warn};
use super::input::check_prefixes;
use super::progress::watched;
use super::session::Session;
use super::signals::catch_interruption;
use crate::api::{Answer, CertainAnswers, Check, ConjunctiveQuery, Difference, Flaw, Options, Retrieval};

/// Only a comparison has something that is lost or gained.
const OF_COMPARISONS: [Check; 2] = [Check::Lost, Check::Gained];

/// The headline is about soundness or meaning, and does not tell why the exit code is 1.
fn name_failures(gate: &Gate, flaws: impl FnOnce() -> Vec<Flaw>) {
    let flaws = if gate.fail_on.is_empty() { Vec::new() } else { flaws() };
    let failed = gate.fail_on.iter().filter(|check| flaws.iter().any(|flaw| flaw.check == **check));
    failed.for_each(|check| say(format_args!("note: --fail-on {check} fails")));
}

impl Session {
    fn interruptible_options(&self, certificate: &CertificateFile) -> Options {
        self.options().cancellation(catch_interruption()).certificate(certificate.path.is_some())
    }

    fn gated_options(&self, Gate { fail_on, only, .. }: &Gate, certificate: &CertificateFile) -> Options {
        let options = self.interruptible_options(certificate).only(&only.only);
        if fail_on.is_empty() { options } else { options.fail_on(fail_on) }
    }

    /// A file that cannot be read does not keep the others from being diagnosed.
    pub fn diagnose(
        &self,
        files: &[PathBuf],
        html: Option<&Path>,
        certificate: &CertificateFile,
        gate: &Gate,
    ) -> Ended {
        if let Some(check) = gate.fail_on.iter().find(|check| OF_COMPARISONS.contains(check)) {
            return Err(Failure::usage(format!("in one version nothing is {check}"), "`diff` compares two"));
        }
        if let Some(flag) = html.map(|_| "--html").or(certificate.path.as_ref().map(|_| "--certificate"))
            && files.len() > 1
        {
            return Err(Failure::usage(format!("{flag} is for one file"), "diagnose each file on its own"));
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
            check_prefixes(&gate.only.only, &[&ontology])?;
            let diagnosis = watched(self.gated_options(gate, certificate), |options| ontology.diagnose(options));
            self.certify(certificate, || diagnosis.certificate())?;
            html.iter().try_for_each(|path| self.outputs.write(path, &diagnosis.to_html()))?;
            let usual = || if self.output.json { diagnosis.to_json() } else { diagnosis.to_string() };
            results.push(gate.report.map_or_else(usual, |format| diagnosis.report(format)));
            name_failures(gate, || diagnosis.flaws());
            codes.push(exit_code(diagnosis.passes()));
        }
        if !codes.contains(&ERROR) {
            codes.extend(self.check_imports().err().map(say).map(|()| ERROR));
        }
        let worst = [ERROR, exit_code(Some(false)), exit_code(None)].into_iter().find(|code| codes.contains(code));
        self.finish(&results.join(if self.output.json { "" } else { "\n" }), worst.unwrap_or(0))
    }

    pub fn diff(
        &self,
        old: &Path,
        new: &Path,
        has_evidence: bool,
        certificate: &CertificateFile,
        gate: &Gate,
    ) -> Ended {
        let [old, new] = self.load_both(old, new)?;
        check_prefixes(&gate.only.only, &[&old, &new])?;
        let shared = old.shared_imports(&new).join(", ");
        warn((!shared.is_empty()).then(|| {
            format!(
                "both versions import the same {shared}, so a change there cannot show; give the old one as REV:PATH"
            )
        }));
        let options = self
            .gated_options(gate, certificate)
            .evidence(has_evidence || self.output.proof || self.output.justifications.is_some());
        let difference = watched(options, |options| old.diff(&new, options));
        self.certify(certificate, || difference.certificate())?;
        name_failures(gate, || difference.flaws());
        match gate.report {
            Some(format) => self.finish(&difference.report(format), exit_code(difference.passes())),
            None => self.finish_as(&difference, Difference::to_json, exit_code(difference.passes())),
        }
    }

    fn finish_with_answer(&self, answer: &Answer, certificate: &CertificateFile) -> Ended {
        self.certify(certificate, || answer.evidence())?;
        self.finish_as(answer, Answer::to_json, exit_code(answer.verdict().holds()))
    }

    fn certain_answers(
        &self,
        query: &ConjunctiveQuery,
        tuple: Option<&[String]>,
        certificate: &CertificateFile,
    ) -> Ended {
        if let Some(tuple) = tuple {
            let tuple = Vec::from_iter(tuple.iter().map(String::as_str));
            let answer = watched(self.remaining_options(), |options| query.has_answer(&tuple, options))?;
            return self.finish_with_answer(&answer, certificate);
        }
        match watched(self.interruptible_options(certificate), |options| query.answers(options)) {
            Ok(found) => {
                self.certify(certificate, || found.certificate())?;
                self.finish_as(&found, CertainAnswers::to_json, exit_code(found.reason().is_none().then_some(true)))
            }
            Err(answer) => self.finish_with_answer(&answer, certificate),
        }
    }

    pub fn query(&self, file: &Path, text: &str, tuple: Option<&[String]>, certificate: &CertificateFile) -> Ended {
        let mut ontology = self.load(file)?;
        if tuple.is_some() || ConjunctiveQuery::has_head(text) {
            self.apply_unique_names(&mut ontology);
            let query = ontology.conjunctive_query(text, self.new_names(Some(file)))?;
            return self.certain_answers(&query, tuple, certificate);
        }
        let concept = self.concept(&mut ontology, text, Some(file))?;
        self.apply_unique_names(&mut ontology);
        match watched(self.interruptible_options(certificate), |options| ontology.query(&concept, options)) {
            Ok(found) => {
                self.certify(certificate, || found.certificate())?;
                self.finish_as(&found, Retrieval::to_json, exit_code(found.reason().is_none().then_some(true)))
            }
            Err(answer) => self.finish_with_answer(&answer, certificate),
        }
    }
}
