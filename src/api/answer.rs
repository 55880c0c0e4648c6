//! Verdicts with their evidence, and the forms in which they are shown.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::certificate::Certificate;
use super::context::Context;
use super::folded::FoldedModel;
use super::model::{Element, Model};
use super::options::Options;
use super::proof::Proof;
use super::refinement::{Refiner, constraints};
use super::values::{Axiom, Concept};
use crate::engine::search::Solver;
use crate::error::{Error, ErrorKind, Result};
use crate::reason::{self, Evidence, Found, Question, Reason, Verdict};
use crate::report::answer::json::answer as answer_json;
use crate::report::answer::text;
use crate::report::model::{dot, svg};
use crate::report::presentation::Presentation;
use crate::report::review::ReportFormat;
use crate::report::{Detail, View, certificate, json};
use crate::threads::with_deep_stack;

/// A verdict with its evidence. `Display` gives what the command line prints.
#[derive(Debug, Clone)]
pub struct Answer {
    context: Context,
    answer: Arc<reason::Answer>,
    model: OnceLock<Option<Model>>,
    /// The two ontologies of an equivalence, of which `context` is one.
    sides: Option<[Context; 2]>,
}

/// The axioms that a refutation used. They alone give the verdict.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Justification {
    /// In the order of their sources, which each of them has.
    pub axioms: Vec<Axiom>,
    /// Whether each of the axioms was shown to be needed.
    pub is_minimal: bool,
}

impl Answer {
    pub(super) fn new(context: &Context, answer: reason::Answer) -> Answer {
        Answer { context: context.clone(), answer: Arc::new(answer), model: OnceLock::new(), sides: None }
    }

    pub(super) fn of_equivalence(sides: [Context; 2], answer: reason::Answer) -> Answer {
        let is_of_second = matches!(answer.question, Question::Equivalence { is_of_second: true, .. });
        Answer { sides: Some(sides.clone()), ..Answer::new(&sides[usize::from(is_of_second)], answer) }
    }

    /// This answer with what the options ask for, and it lacks: a [readable](crate::Shape::Readable) model, suggestions,
    /// further justifications, or a proof. The question is not decided again, and the time runs from now.
    ///
    /// It is an error if a [forbidden](Options::forbidding) axiom has a name that the answer's ontology lacks.
    pub fn refine(&self, options: &Options) -> Result<Answer> {
        let mut context = self.context.clone();
        let (constraints, budget) = (constraints(&mut context, options), options.settings.budget());
        if !std::ptr::eq(context.ontology(), self.context.ontology()) {
            let cause = "a forbidden axiom has a name that the ontology of this answer lacks";
            return Err(Error::of(ErrorKind::UnknownName, cause).remedy("ask the question with these options"));
        }
        let answer = with_deep_stack(|| {
            let sides = self.sides.as_ref();
            let reasoner = sides.map_or(&context, |sides| &sides[0]).reasoner(&options.settings);
            let second = sides.map(|sides| sides[1].reasoner(&options.settings));
            let refiner = Refiner { second: second.as_ref(), ..Refiner::new(&reasoner, options, &budget) };
            refiner.refined(reason::Answer::clone(&self.answer), Some(&constraints))
        });
        Ok(Answer { sides: self.sides.clone(), ..Answer::new(&self.context, answer) })
    }

    /// This answer with up to `limit` other models or countermodels, smallest first, of which no two are isomorphic.
    /// They differ in the names that matter to the question. With them comes the limit that ended the search, if one did.
    pub fn with_other_models(&self, limit: usize, options: &Options) -> (Vec<Answer>, Option<Reason>) {
        let (settings, budget) = (&options.settings, options.settings.budget());
        let (others, stop) =
            with_deep_stack(|| self.context.reasoner(settings).other_models(&self.answer, limit, &budget));
        (
            others
                .into_iter()
                .map(|it| Answer { sides: self.sides.clone(), ..Answer::new(&self.context, it) })
                .collect(),
            stop,
        )
    }

    /// The answer in a word.
    pub fn verdict(&self) -> Verdict {
        self.answer.verdict()
    }

    /// Why the verdict is [`Verdict::Unknown`], if it is.
    pub fn reason(&self) -> Option<Reason> {
        self.answer.reason()
    }

    /// The model or countermodel, if the verdict rests on one that is listed.
    pub fn model(&self) -> Option<&Model> {
        self.model.get_or_init(|| self.answer.found().map(|found| Model::new(&self.context, &found.model))).as_ref()
    }

    /// The folded model that stands in the place of a listed one, if [`Options::infinite`](crate::Options::infinite) allows that.
    pub fn folded_model(&self) -> Option<FoldedModel> {
        self.answer.folded().map(|found| FoldedModel { context: self.context.clone(), model: found.model.clone() })
    }

    /// Whether there is a model, and every smaller size has been ruled out.
    pub fn is_smallest(&self) -> bool {
        self.answer.found().is_some_and(Found::is_smallest)
    }

    /// The number of elements of the smallest model that was found, which a readable one may stand in the place of.
    pub fn fewest_elements(&self) -> Option<usize> {
        self.answer.found().map(Found::fewest_elements)
    }

    /// The size up to which every model or countermodel is ruled out. After a refutation there is no such bound.
    pub fn no_model_up_to(&self) -> Option<usize> {
        match self.answer.evidence {
            Evidence::Model(Found { no_model_up_to, .. })
            | Evidence::Folded(Found { no_model_up_to, .. })
            | Evidence::None { no_model_up_to, .. } => Some(no_model_up_to),
            Evidence::Refutation(_) => None,
        }
    }

    /// Who answered the bounded query that gave the model, or else ruled out the sizes. `None` if none was asked.
    pub fn solver(&self) -> Option<Solver> {
        self.answer.solver()
    }

    /// The elements of the model at which the goal fails, or which are in the concept that was asked about.
    pub fn witnesses(&self) -> Vec<Element> {
        let (listed, folded) =
            (self.answer.found().map(|it| &it.witnesses), self.answer.folded().map(|it| &it.witnesses));
        listed.or(folded).into_iter().flatten().copied().map(Element).collect()
    }

    /// What the model refutes, or what could not be decided: one axiom, or assertions that anonymous individuals link.
    /// For a concept `C` it is `C ⊑ ⊥`.
    pub fn goal(&self) -> Vec<Axiom> {
        let Some((goal, source)) = &self.answer.goal else { return Vec::new() };
        // Only the place of the first of some linked assertions is kept.
        let placed = goal.axioms().iter().zip([*source].into_iter().chain(std::iter::repeat(None)));
        placed.map(|(axiom, source)| Axiom::new(&self.context, axiom.clone(), source)).collect()
    }

    /// Sentences that say why the goal fails at the witnesses.
    pub fn explanation(&self) -> Vec<String> {
        self.draw(Detail::Screen, |view| view.explanation).unwrap_or_default()
    }

    /// Sets of axioms, any one of which would make the goal follow. [`Options::suggest`](crate::Options::suggest) asks
    /// for them.
    pub fn suggestions(&self) -> Vec<Vec<Axiom>> {
        self.offered().map(|suggestion| Axiom::unplaced(&self.context, suggestion.axioms.clone())).collect()
    }

    /// For each suggestion, the subsumptions between named classes that it brings and the goal alone does not.
    pub fn side_effects(&self) -> Vec<Vec<Axiom>> {
        self.offered().map(|suggestion| Axiom::unplaced(&self.context, suggestion.effects.clone())).collect()
    }

    fn offered(&self) -> impl Iterator<Item = &reason::Suggestion> {
        self.answer.suggestions.iter().flat_map(|suggestions| &suggestions.offered)
    }

    /// Whether the goal has been shown to fail only because two names may stand for one thing.
    pub fn follows_with_unique_names(&self) -> bool {
        self.answer.needs_unique_names
    }

    /// The axioms that the refutation used, with their sources, if the verdict rests on one.
    pub fn refutation(&self) -> Option<Justification> {
        self.answer.justification().map(|justification| self.placed(justification))
    }

    /// The first justification and the others that [`Options::justifications`](crate::Options::justifications) asked for.
    pub fn refutations(&self) -> Vec<Justification> {
        self.answer.justifications().map(|justification| self.placed(justification)).collect()
    }

    /// Whether the [`refutations`](Self::refutations) are known to be all that there are.
    pub fn has_all_refutations(&self) -> bool {
        self.answer.others.as_ref().is_some_and(|others| others.is_complete)
    }

    fn placed(&self, justification: &reason::Justification) -> Justification {
        let placed = justification.axioms.iter();
        let axioms = placed.map(|(axiom, source)| Axiom::new(&self.context, axiom.clone(), Some(*source))).collect();
        Justification { axioms, is_minimal: justification.is_minimal }
    }

    /// The left side of a goal that is entailed, if the justification works by making that unsatisfiable. It is `⊤` if
    /// the justification has no model at all.
    pub fn unsatisfiable_side(&self) -> Option<Concept> {
        self.answer.empty_side.clone().map(|concept| Concept::new(&self.context, concept))
    }

    /// Whether the verdict rests on a refutation that the checker has accepted. Any other refutation rests on Z3.
    pub fn is_certified(&self) -> bool {
        self.answer.certificate().is_some()
    }

    /// What the checker accepted, if it did.
    pub fn certificate(&self) -> Option<Certificate> {
        with_deep_stack(|| certificate::of_refutation(&self.answer, self.context.ontology())).map(Certificate::written)
    }

    /// A certificate for any verdict: that of the refutation, or one with the model. Of two ontologies that are not equivalent, it
    /// is for the one that has the model. With [`Options::certificate`], that of a conclusion has each of its axioms that is decided.
    /// First-order sentences and `unknown` have none.
    pub fn evidence(&self) -> Option<Certificate> {
        let of_model = || with_deep_stack(|| certificate::of_model(&self.answer, self.context.ontology()));
        self.certificate().or_else(|| of_model().map(Certificate::written))
    }

    /// The steps from the justification to the goal, if [`Options::proof`](crate::Options::proof) asked for them. Only for
    /// several goals can a refutation lack them, when the time runs out.
    pub fn proof(&self) -> Option<Proof> {
        let proof = self.answer.proof.as_ref()?.as_ref().ok()?;
        Some(self.context.present(|_| Proof::new(&self.context, proof)))
    }

    /// The verdict with its proof or its model, as a LaTeX document. A refutation has none unless its proof was asked for.
    pub fn to_latex(&self) -> Option<String> {
        self.context.present(|shown| shown.latex(&self.answer, true))
    }

    /// The body of [`to_latex`](Self::to_latex), for `\input` in another document.
    pub fn to_latex_fragment(&self) -> Option<String> {
        self.context.present(|shown| shown.latex(&self.answer, false))
    }

    /// After [`entails_all`](crate::Ontology::entails_all), each axiom of the conclusion with its source, and whether it
    /// follows. That is `None` if it is undecided.
    pub fn questions(&self) -> Vec<(Axiom, Option<bool>)> {
        let each = self
            .answer
            .each
            .iter()
            .flat_map(|(goal, source, follows)| goal.axioms().iter().map(move |it| (it, source, follows)));
        each.map(|(axiom, source, follows)| (Axiom::new(&self.context, axiom.clone(), *source), *follows)).collect()
    }

    /// The answer for a pull request, with each of its [`questions`](Self::questions) that does not follow.
    pub fn report(&self, format: ReportFormat) -> String {
        self.context.present(|shown| {
            let shown = Presentation { has_colour: false, ..shown };
            shown.review(
                format,
                self.verdict().holds(),
                &shown.findings_of_answer(&self.answer),
                &shown.answer(&self.answer),
            )
        })
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> String {
        self.context.present(|shown| shown.json(&answer_json(&self.answer, shown.ontology, shown.names)))
    }

    /// The verdict in words, such as "Entailed (certified)", and what it is about.
    pub fn headline(&self) -> (String, String) {
        self.context.present(|shown| shown.headline(&self.answer))
    }

    /// What `Display` has below the [headline](Self::headline), as JSON for a front end to lay out: `heading`, `picture`,
    /// `explanation`, `proof`, `notes` and `no_suggestion`. The wording may change between releases.
    pub fn to_parts(&self) -> String {
        self.context.present(|shown| json::text(&Presentation { has_colour: false, ..shown }.parts(&self.answer)))
    }

    /// A self-contained page.
    pub fn to_html(&self) -> String {
        self.context.present(|shown| Presentation { has_colour: false, ..shown }.page(&self.answer))
    }

    /// The picture or the proof with its explanation, as an element for another page. Its style acts on nothing else.
    pub fn to_html_fragment(&self) -> String {
        self.context.present(|shown| Presentation { has_colour: false, ..shown }.fragment(&self.answer))
    }

    /// A picture of the model, if there is one.
    pub fn to_svg(&self) -> Option<String> {
        self.draw(Detail::Picture, |view| svg::picture(&view))
    }

    /// The picture of the model in the language of Graphviz, if there is one.
    pub fn to_dot(&self) -> Option<String> {
        self.draw(Detail::Picture, |view| dot::graph(&view))
    }

    fn draw<T: Send>(&self, detail: Detail, draw: impl FnOnce(View) -> T + Send) -> Option<T> {
        self.context.present(|shown| shown.view(&self.answer, detail).map(draw))
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.context.present(|shown| shown.answer(&self.answer)))
    }
}

impl Reason {
    /// A clause for people, such as "the time ran out (--timeout)".
    pub fn explanation(self) -> &'static str {
        text::limit(self)
    }
}
