//! The commands that reason, and those that judge evidence: `eval` and `verify`.

use std::path::Path;

use super::arguments::{CertificateFile, Classify, Listing, Pictures, Suggest};
use super::failure::{Ended, Failure, Result, exit, exit_code, say, warn};
use super::input::check_prefixes;
use super::progress::watched;
use super::session::Session;
use super::signals;
use crate::api::{
    Answer, Axiom, Certificate, Enumeration, Evaluation, Hierarchy, Input, Interpretation, NewNames, Ontology, Options,
    ReportFormat, Verification,
};

/// `classify` or `realize`.
type Classifier = fn(&Ontology, &Options) -> std::result::Result<Hierarchy, Box<Answer>>;

impl Session {
    /// Applies `--certificate`.
    pub fn certify(&self, file: &CertificateFile, certificate: impl FnOnce() -> Option<Certificate>) -> Result<()> {
        match file.path.as_ref().map(|path| (path, certificate())) {
            Some((path, Some(certificate))) => self.outputs.write(path, &certificate.to_string())?,
            Some((_, None)) => warn(["this answer has no certificate, so --certificate writes nothing"]),
            None => {}
        }
        Ok(())
    }

    fn draw(
        &self,
        answer: &Answer,
        Pictures { svg, dot, html, owl, latex, fragment, certificate }: &Pictures,
    ) -> Result<()> {
        self.certify(certificate, || answer.evidence())?;
        html.iter().try_for_each(|path| self.outputs.write(path, &answer.to_html()))?;
        if let Some(path) = latex {
            let document = if *fragment { answer.to_latex_fragment() } else { answer.to_latex() };
            document.iter().try_for_each(|it| self.outputs.write(path, it))?;
        }
        if svg.is_none() && dot.is_none() && owl.is_none() {
            return Ok(());
        }
        if answer.model().is_none() && answer.folded_model().is_none() {
            warn(["this answer has no model, so --svg, --dot and --owl write nothing"]);
            return Ok(());
        }
        svg.iter().try_for_each(|path| self.outputs.write(path, &answer.to_svg().unwrap_or_default()))?;
        dot.iter().try_for_each(|path| self.outputs.write(path, &answer.to_dot().unwrap_or_default()))?;
        match (owl, answer.model()) {
            (Some(path), Some(model)) => self.outputs.write(path, &model.to_owl()?)?,
            (Some(_), None) => warn(["a folded model is no list of assertions, so --owl writes nothing"]),
            (None, _) => {}
        }
        Ok(())
    }

    fn present(&self, answer: &Answer, pictures: &Pictures) -> Ended {
        self.draw(answer, pictures)?;
        self.finish_as(answer, Answer::to_json, exit_code(answer.verdict().holds()))
    }

    pub fn check(&self, file: Option<&Path>, concept: Option<&str>, pictures: &Pictures) -> Ended {
        let (file, concept) = self.file_and_concept(file, concept);
        let mut ontology = self.load_if_given(file)?;
        let concept = concept.map(|text| self.concept(&mut ontology, text, file)).transpose()?;
        self.apply_unique_names(&mut ontology);
        let answer = watched(self.remaining_options(), |options| match &concept {
            Some(concept) => ontology.check_concept(concept, options),
            None => ontology.check(options),
        });
        self.present(&answer, pictures)
    }

    /// The options of `entails`.
    fn suggestion_options(&self, ontology: &mut Ontology, flags: &Suggest) -> Result<Options> {
        let mut forbidden = Vec::new();
        for text in &flags.forbid {
            forbidden.extend(ontology.parse_axioms(text, NewNames::Refused)?);
        }
        let names = |texts: &[String]| texts.iter().map(|text| Ok(ontology.name(text)?)).collect::<Result<Vec<_>>>();
        let (using, avoiding) = (names(&flags.using)?, names(&flags.avoid)?);
        let suggests = flags.suggest || using.len() + avoiding.len() + forbidden.len() > 0;
        Ok(self.remaining_options().suggest(suggests).using(&using).avoiding(&avoiding).forbidding(&forbidden))
    }

    pub fn entails(&self, file: Option<&Path>, axiom: &str, suggest: &Suggest, pictures: &Pictures) -> Ended {
        let mut ontology = self.load_if_given(file)?;
        let axiom = ontology.assume(axiom, self.new_names(file))?;
        let goal = self.goal(&mut ontology, axiom, file)?;
        self.entails_goal(ontology, &goal, suggest, pictures)
    }

    pub fn entails_conjecture(&self, file: &Path, suggest: &Suggest, pictures: &Pictures) -> Ended {
        let ontology = self.load(file)?;
        match &ontology.conjecture()[..] {
            [] => Err(Failure::usage("there is no axiom to ask about", "add one, or --conclusion FILE")),
            goal => self.entails_goal(ontology, goal, suggest, pictures),
        }
    }

    fn entails_goal(&self, mut ontology: Ontology, goal: &[Axiom], suggest: &Suggest, pictures: &Pictures) -> Ended {
        self.apply_unique_names(&mut ontology);
        let options = self.suggestion_options(&mut ontology, suggest)?;
        self.present(&watched(options, |options| ontology.entails_axioms(goal, options)), pictures)
    }

    pub fn entails_file(
        &self,
        file: &Path,
        conclusion: &Path,
        report: Option<ReportFormat>,
        suggest: &Suggest,
        pictures: &Pictures,
    ) -> Ended {
        let mut ontology = self.load_one_of_several(file)?;
        let conclusion = self.load_beside(&mut ontology, conclusion)?;
        self.check_flags()?;
        if conclusion.logical_axioms().len() == 0 {
            warn(["the conclusion has no logical axiom; in RDF, what an undeclared property says is an annotation"]);
        }
        self.apply_unique_names(&mut ontology);
        let options = self.suggestion_options(&mut ontology, suggest)?.certificate(pictures.certificate.path.is_some());
        let answer = watched(options, |options| ontology.entails_all(&conclusion, options));
        let Some(format) = report else { return self.present(&answer, pictures) };
        self.draw(&answer, pictures)?;
        self.finish(&answer.report(format), exit_code(answer.verdict().holds()))
    }

    fn equiv_concepts(&self, c: &str, d: &str, pictures: &Pictures) -> Ended {
        let is_closed = |text: &str| self.is_axiom(text) && !self.has_instances(text);
        if let Some((axiom, other)) = [(c, d), (d, c)].into_iter().find(|it| is_closed(it.0)) {
            let cause = format!("`{axiom}` is true or false, and `{other}` is a concept or has a free variable");
            return Err(Failure::usage(cause, "an axiom is a formula with no free variable, and a concept has one"));
        }
        let mut ontology = self.load_if_given(None)?;
        let equivalence = ontology.parse_equivalence(c, d, NewNames::Allowed);
        self.report(ontology.take_remarks());
        let (equivalence, options) = (equivalence?, self.remaining_options());
        self.present(&watched(options, |options| ontology.equivalent_concepts(&equivalence, options)), pictures)
    }

    pub fn equiv(&self, first: &Path, second: &Path, pictures: &Pictures) -> Ended {
        if let [Some(c), Some(d)] = [first, second].map(|it| self.inline_text(it))
            && [c, d].iter().any(|it| self.is_like_concept(it))
        {
            return self.equiv_concepts(c, d, pictures);
        }
        let [first, second] = self.load_both(first, second)?;
        self.present(&watched(self.remaining_options(), |options| first.equivalent(&second, options)), pictures)
    }

    pub fn models(&self, file: &Path, limit: usize, pictures: &Pictures) -> Ended {
        let mut ontology = self.load(file)?;
        self.apply_unique_names(&mut ontology);
        let enumeration = watched(self.remaining_options(), |options| ontology.enumerate(limit, options));
        let answer = enumeration.answer();
        self.draw(&answer, pictures)?;
        self.finish_as(&enumeration, Enumeration::to_json, exit_code(answer.verdict().holds()))
    }

    pub fn classify(&self, flags: &Classify, only: &[String], options: Options, classify: Classifier) -> Ended {
        let mut ontology = self.load(&flags.file)?;
        self.apply_unique_names(&mut ontology);
        check_prefixes(only, &[&ontology])?;
        let outcome = watched(
            options
                .certificate(flags.certificate.path.is_some())
                .only(only)
                .cancellation(signals::catch_interruption()),
            |options| classify(&ontology, options),
        );
        let is_json = self.output.json || flags.to == Listing::Json;
        let hierarchy = match outcome {
            Ok(hierarchy) => hierarchy,
            Err(answer) => {
                self.certify(&flags.certificate, || answer.evidence())?;
                let code = exit_code(answer.verdict().holds());
                if matches!(flags.to, Listing::Owl(_)) && !is_json {
                    // The output was to be an ontology, and other programs would read the answer as one.
                    say(answer.to_string().trim_end());
                    warn(["there is no hierarchy, so no ontology is written"]);
                    exit(code);
                }
                return self.finish(&if is_json { answer.to_json() } else { answer.to_string() }, code);
            }
        };
        self.certify(&flags.certificate, || hierarchy.certificate())?;
        let result = match flags.to {
            _ if is_json => hierarchy.to_json(),
            Listing::Owl(syntax) => {
                warn(hierarchy.omissions());
                warn((!hierarchy.is_certified()).then_some("some of these axioms have no certificate, and rest on Z3"));
                if let (undecided @ 1.., Some(reason)) = (hierarchy.undecided_count(), hierarchy.reason()) {
                    let reason = reason.explanation();
                    warn([format!(
                        "{undecided} pairs are undecided and left out, because {reason}; --json lists them"
                    )]);
                }
                hierarchy.to_owl_in(syntax)?
            }
            Listing::Tree | Listing::Json => hierarchy.to_string(),
        };
        self.finish(&result, exit_code(hierarchy.reason().is_none().then_some(true)))
    }

    pub fn verify(&self, certificate: &Path, file: Option<&Path>) -> Ended {
        let certificate = Certificate::load(&Input::file(certificate))?;
        let mut ontology = self.load_if_given(file)?;
        if self.input.una {
            ontology.declare_claims(&certificate, &self.remaining_options())?;
            ontology.assume_unique_names();
        }
        let verification = ontology.verify(&certificate, &self.remaining_options())?;
        self.finish_as(&verification, Verification::to_json, exit_code(Some(verification.verdict().is_some())))
    }

    pub fn eval(
        &self,
        model: &Path,
        expression: Option<&str>,
        file: Option<&Path>,
        steps: bool,
        svg: Option<&Path>,
    ) -> Ended {
        let mut ontology =
            file.map_or_else(|| self.check_flags().map(|()| self.empty_ontology()), |it| self.load(it))?;
        self.apply_unique_names(&mut ontology);
        let mut interpretation = Interpretation::load(&Input::argument(model), ontology)?;
        self.report(interpretation.take_remarks());
        svg.iter().try_for_each(|path| self.outputs.write(path, &interpretation.to_svg()))?;
        let options = self.options().steps(steps);
        let evaluation = match expression {
            None if file.is_none() => exit(0),
            Some(expression) => interpretation.evaluate(expression, self.new_names(file), &options),
            None => interpretation.evaluate_ontology(&options),
        };
        self.report(interpretation.take_remarks());
        let evaluation = evaluation?;
        let holds = if evaluation.extension().is_some() { Some(true) } else { evaluation.holds() };
        self.finish_as(&evaluation, Evaluation::to_json, exit_code(holds))
    }
}
