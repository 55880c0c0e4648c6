//! A whole certificate, as it was read from a file, against an ontology: that it fits its verdict, and then each part.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::accepted::MustStop;
use super::checker::structure;
use super::claims::Certified;
use super::model_judge::ModelJudge;
use super::query::Tuples;
use super::question::Question;
use super::step::Rejection;
use super::verify::{Failure, Part, Thesis, Verifier};
use crate::ontology::{Axiom, Concept, Name, Ontology, Source};

/// What one part has been found to show.
#[derive(Debug)]
pub struct Established {
    /// The edits that have made a difference. The rest is about the ontology that they give.
    pub without: Vec<Axiom>,
    pub with: Vec<Axiom>,
    pub certified: Certified,
    pub denials: Vec<Vec<Axiom>>,
    /// Each with its answers, if it is a query.
    pub questions: Vec<(Question, Tuples)>,
    pub models: usize,
}

impl Established {
    pub fn is_edited(&self) -> bool {
        !self.without.is_empty() || !self.with.is_empty()
    }

    pub fn claims(&self) -> impl Iterator<Item = &Axiom> {
        self.certified.claims().iter().flat_map(|(goal, _)| goal.axioms())
    }
}

pub struct Judge<'a> {
    /// It has declared the names of the certificate.
    pub ontology: &'a Ontology,
    /// The classes that it had before, in order.
    pub classes: &'a [Name],
    /// Whether its axioms are all that a model has to satisfy.
    pub is_whole: bool,
    /// About how many literals and parts may be looked at for the steps of each part.
    pub allowance: u64,
    pub must_stop: MustStop<'a>,
}

/// Whether the models, the denials and the other lines are those of the verdict. The claims are left to the [`Verifier`].
fn fits(thesis: Thesis, part: &Part) -> bool {
    let denials = Vec::from_iter(part.models.iter().flat_map(|it| &it.1.denials).map(Vec::as_slice));
    let is_plain = part.questions.is_empty() && part.without.len() + part.with.len() + part.declared.len() == 0;
    match (thesis, &denials[..]) {
        (Thesis::Answer, _) => true,
        (Thesis::Consistent, [[only]]) => is_plain && *only == Axiom::SubClass(Concept::Top, Concept::Bottom),
        (Thesis::Satisfiable, [[only]]) => is_plain && matches!(only, Axiom::SubClass(_, Concept::Bottom)),
        (Thesis::NotEntailed, [_, ..]) => is_plain,
        _ => is_plain && part.models.is_empty() && !thesis.has_models(),
    }
}

impl Judge<'_> {
    /// For an equivalence, the first part leads from the ontology to its claims.
    pub fn judge(&self, thesis: Thesis, parts: Vec<Part>) -> Result<Vec<Established>, Failure> {
        Rejection::unless(
            parts.iter().all(|it| fits(thesis, it)),
            "the models and the questions are not those of this verdict",
        )?;
        let needs_whole = thesis == Thesis::Equivalent || parts.iter().any(|it| !it.models.is_empty());
        Rejection::unless(
            self.is_whole || !needs_whole,
            "a part of the ontology was not understood (--ignore-unsupported)",
        )?;
        if thesis != Thesis::Answer {
            return self.parts(thesis, parts, self.ontology);
        }
        let declared = FxHashSet::from_iter(parts.iter().flat_map(|it| &it.declared));
        let are_declared = self.ontology.further_individuals.iter().all(|it| declared.contains(it));
        Rejection::unless(are_declared, "the certificate has an individual that the ontology lacks")?;
        let mut established = Vec::new();
        for part in parts {
            let (ontology, [without, with]) = self.edited(&part);
            let judged = self.parts(thesis, vec![part], &ontology)?;
            established.extend(judged.into_iter().map(|it| Established {
                without: without.clone(),
                with: with.clone(),
                ..it
            }));
        }
        Ok(established)
    }

    /// The ontology of the part, with the axioms that it has lost and those that it has gained.
    fn edited(&self, part: &Part) -> (Cow<'_, Ontology>, [Vec<Axiom>; 2]) {
        if part.without.is_empty() && part.with.is_empty() {
            return (Cow::Borrowed(self.ontology), Default::default());
        }
        let (axioms, unwanted) = (&self.ontology.axioms, FxHashSet::from_iter(part.without.iter().map(structure)));
        let (mut kept, mut removed) = (FxHashSet::default(), Vec::new());
        for (position, form) in axioms.iter().map(structure).enumerate() {
            if unwanted.contains(&form) { removed.push(position) } else { _ = kept.insert(form) }
        }
        let added = Vec::from_iter(part.with.iter().filter(|it| kept.insert(structure(it))).cloned());
        let mut ontology = self.ontology.without(&removed);
        added.iter().for_each(|axiom| ontology.add(axiom.clone(), Source::default()));
        (Cow::Owned(ontology), [removed.into_iter().map(|i| axioms[i].clone()).collect(), added])
    }

    /// One part, or the two of an equivalence, which have no models.
    fn parts(&self, thesis: Thesis, mut parts: Vec<Part>, ontology: &Ontology) -> Result<Vec<Established>, Failure> {
        let Judge { classes, allowance, must_stop, .. } = *self;
        Rejection::unless(!must_stop(), Rejection::STOPPED.0)?;
        let judge = ModelJudge { ontology, classes, allowance, must_stop };
        parts.iter().try_for_each(|part| judge.members(&part.members))?;
        let rest = Vec::from_iter(
            parts.iter_mut().map(|it| (std::mem::take(&mut it.models), std::mem::take(&mut it.questions))),
        );
        let verifier = Verifier { vocabulary: &ontology.vocabulary, axioms: &ontology.axioms, allowance, must_stop };
        let established =
            verifier.verify(thesis, parts)?.into_iter().zip(rest).map(|(certified, (models, questions))| {
                let denials = models.iter().flat_map(|it| it.1.denials.clone()).collect();
                let (without, with) = Default::default();
                let mut it =
                    Established { without, with, certified, denials, questions: Vec::new(), models: models.len() };
                let answers = judge.judge(models, &questions, &Vec::from_iter(it.claims()))?;
                it.questions = questions.into_iter().map(|it| it.1).zip(answers).collect();
                Ok(it)
            });
        established.collect()
    }
}
