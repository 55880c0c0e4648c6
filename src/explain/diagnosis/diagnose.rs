//! The course of a diagnosis: find what is empty, trace it to roots, mend each, and see that nothing is left.

use std::collections::{BTreeMap, BTreeSet};

use super::entities::Entities;
use super::findings::{Diagnosis, Entity, Repair, Root};
use super::losses::Losses;
use super::repairs::{ROOT_DETAIL_TIME, RepairSearch};
use super::roots::RootJustifications;
use crate::clock::Instant;
use crate::ontology::Axiom;
use crate::problem::Told;
use crate::progress::Progress;
use crate::reason::classify::query_classes::QueryClasses;
use crate::reason::classify::stages::Scope;
use crate::reason::decide::decider::Decision;
use crate::reason::{Answer, Evidence, Justification, Question, Reason, Reasoner, Taxonomy, Verdict};
use crate::threads::in_parallel;

/// Justifications of a root, unless a number is asked for. A repair has to break them all, so one is often too few.
const ROOT_JUSTIFICATIONS: usize = 3;
/// Sets of axioms that are left out in looking for root justifications of their own, for all empty names together.
const TRACING_VISITS: usize = 40_000;
/// Sets of axioms that are left out for one name: enough for each axiom of one justification, and at most for a few.
const MIN_TRACING_VISITS: usize = 10;
const MAX_TRACING_VISITS: usize = 200;

struct Diagnoser<'d> {
    reasoner: &'d Reasoner<'d>,
    traced: RootJustifications<'d>,
    losses: Losses,
    repairs: BTreeMap<Entity, Vec<Repair>>,
    stop: Option<Reason>,
}

impl Reasoner<'_> {
    /// Each root gets up to `justifications`, or else a few that are soon found. The first gets a proof, or with
    /// `proves_all` each.
    pub fn diagnose(&self, justifications: Option<usize>, proves_all: bool) -> Diagnosis {
        let (entities, mut surveying) = (Entities::new(self), self.settings.clone());
        // What is found to be empty is of little use without the time to explain it.
        surveying.deadline.at = surveying.deadline.at.map(|at| at - at.saturating_duration_since(Instant::now()) / 3);
        let survey = entities.classify(&entities.query_classes.reasoner(self, &surveying), Scope::Classes);
        let survey = QueryClasses::answered(survey, self);
        let (verdict, [empty, undecided], stop, is_certified) = match &survey {
            Ok(taxonomy) => {
                let verdict = if taxonomy.has_model { Verdict::Consistent } else { Verdict::Unknown };
                (verdict, entities.sort(taxonomy), taxonomy.stop, taxonomy.certificate.is_some())
            }
            Err(answer) => match answer.evidence {
                Evidence::None { reason, .. } => {
                    (Verdict::Unknown, [Vec::new(), vec![Entity::Ontology]], Some(reason), false)
                }
                _ => (answer.verdict(), [vec![Entity::Ontology], Vec::new()], None, answer.certificate().is_some()),
            },
        };
        let accidents =
            survey.iter().map(Taxonomy::equivalences).flat_map(|(everything, sets)| self.accidents(&everything, &sets));
        let is_complete = survey.as_ref().is_ok_and(Taxonomy::is_complete);
        let contents = || match &survey {
            Ok(taxonomy) => entities.query_classes.contents(taxonomy, self.ontology),
            Err(answer) => answer.contents().filter(|_| answer.reason().is_none()),
        };
        let mut diagnosis = Diagnosis {
            flaws: accidents.chain(self.flaws_of_form()).collect(),
            equivalences_stop: (!is_complete && verdict != Verdict::Inconsistent)
                .then(|| stop.unwrap_or(Reason::Effort)),
            kept_of_all: Vec::new(),
            verdict,
            roots: Vec::new(),
            empty: empty.clone(),
            unexplained: Vec::new(),
            stop: stop.filter(|_| verdict == Verdict::Unknown || !undecided.is_empty()),
            undecided,
            repair_of_all: None,
            is_certified,
            ignores_unsupported: self.settings.ignore_unsupported,
            evidence: Vec::from_iter(self.settings.keeps_evidence.then(contents).flatten()),
        };
        if empty.is_empty() {
            return diagnosis;
        }
        let (traced, losses) = (RootJustifications::new(self, &empty), Losses::new(self, survey.as_ref().ok()));
        let mut diagnoser = Diagnoser { reasoner: self, traced, losses, repairs: BTreeMap::new(), stop: None };
        diagnoser.explain(&empty);
        if verdict == Verdict::Consistent && diagnosis.undecided.is_empty() {
            diagnosis.repair_of_all = diagnoser.mend_all(&entities);
            diagnosis.kept_of_all =
                diagnosis.repair_of_all.iter().flat_map(|it| diagnoser.keep_all(&entities, it)).collect();
        }
        diagnosis.roots = diagnoser.roots(justifications, proves_all);
        let RootJustifications { roots, sources, .. } = &diagnoser.traced;
        diagnosis.unexplained =
            empty.iter().copied().filter(|it| !roots.contains_key(it) && !sources.contains_key(it)).collect();
        diagnosis.stop = diagnoser.stop.or(diagnosis.stop);
        if !diagnosis.evidence.is_empty() {
            diagnosis.evidence.extend(self.evidence_of_repairs(&diagnosis));
        }
        diagnosis
    }
}

impl Diagnoser<'_> {
    /// Every name gets one root justification, and each root so far its repairs, before any name gets a long search, for which there
    /// may be no time. The higher classes come first, since the lower mostly derive from them.
    fn explain(&mut self, empty: &[Entity]) {
        let (told, settings) = (Told::new(&self.reasoner.ontology.axioms, |_| true), self.reasoner.settings);
        let mut order = empty.to_vec();
        order.sort_by_cached_key(|entity| entity.name().map(|name| told.ancestors(name).len()));
        let report = |done| settings.observer.report(Progress::Diagnosing { done, total: 2 * order.len() });
        for (i, &entity) in order.iter().enumerate() {
            report(i);
            let parents = if let Entity::Class(class) = entity { told.parents(class).collect() } else { Vec::new() };
            if !self.traced.inherit(entity, &parents) {
                self.stop = self.traced.trace(entity, 1, &settings.budget()).err().or(self.stop);
            }
        }
        self.mend();
        let visits = (TRACING_VISITS / empty.len()).clamp(MIN_TRACING_VISITS, MAX_TRACING_VISITS);
        for (i, &entity) in order.iter().enumerate() {
            report(order.len() + i);
            let stop = self.traced.trace(entity, visits, &settings.budget().at_most(ROOT_DETAIL_TIME)).err();
            self.stop = stop.filter(|&stop| stop != Reason::Timeout).or(self.stop);
        }
        self.mend();
    }

    /// Finds the repairs of the roots that have not been looked at.
    fn mend(&mut self) {
        if self.reasoner.models_are_void() {
            self.stop = Some(Reason::Unsupported);
            return;
        }
        let waiting = Vec::from_iter(self.traced.roots.keys().copied().filter(|root| !self.repairs.contains_key(root)));
        let (ontology, keeps_out) = (self.reasoner.ontology, !self.reasoner.settings.only.is_empty());
        let spared = Vec::from_iter(
            (0..ontology.axioms.len()).filter(|&i| keeps_out && ontology.places(i).any(|it| ontology.is_imported(it))),
        );
        let found = in_parallel(self.reasoner.settings.jobs, &waiting, |&root| {
            let cores = self.traced.all.iter().filter(|cause| cause.root == root).map(|cause| cause.axioms.clone());
            let budget = &self.reasoner.settings.budget();
            let mend = |test| {
                let (cores, roots) = (cores.clone().collect(), &self.traced);
                RepairSearch { test: &test, losses: &self.losses, budget, cores, roots, spared: &spared }.repairs()
            };
            let repairs = mend(self.traced.test(root).lightened(budget))?;
            if repairs.is_empty() { mend(self.traced.test(root)) } else { Ok(repairs) }
        });
        for (root, repairs) in waiting.into_iter().zip(found) {
            self.stop = repairs.as_ref().err().copied().or(self.stop);
            self.repairs.insert(root, repairs.unwrap_or_default());
        }
        self.share_repairs();
    }

    /// A repair comes first if those of the other roots make it anyway, so that the joint repair removes less.
    fn share_repairs(&mut self) {
        let mut uses = BTreeMap::<usize, usize>::new();
        let firsts = self.repairs.values().filter_map(|repairs| repairs.first());
        firsts.flat_map(|it| &it.removed).for_each(|&axiom| *uses.entry(axiom).or_default() += 1);
        for repairs in self.repairs.values_mut().filter(|repairs| !repairs.is_empty()) {
            repairs[0].removed.iter().for_each(|&axiom| *uses.entry(axiom).or_default() -= 1);
            let is_made = |repair: &Repair| repair.removed.iter().all(|axiom| uses.get(axiom) > Some(&0));
            let shared = repairs.iter().position(is_made).unwrap_or(0);
            repairs[..=shared].rotate_right(1);
            repairs[0].removed.iter().for_each(|&axiom| *uses.entry(axiom).or_default() += 1);
        }
    }

    fn first_repairs(&self) -> Option<Vec<usize>> {
        let firsts = self.repairs.values().map(|repairs| repairs.first()).collect::<Option<Vec<_>>>()?;
        Some(BTreeSet::from_iter(firsts.into_iter().flat_map(|repair| &repair.removed)).into_iter().copied().collect())
    }

    /// The first repairs together, once a classification without them finds nothing empty. What it does find has a
    /// root justification that the bounded tracing has missed.
    fn mend_all(&mut self, entities: &Entities) -> Option<Vec<usize>> {
        let settings = self.reasoner.settings;
        let surveyed = entities.query_classes.reasoner(self.reasoner, settings);
        loop {
            let (removed, roots) = (self.first_repairs()?, self.repairs.len());
            let mended = surveyed.ontology.without(&removed);
            let taxonomy = entities.classify(&surveyed.after_edit(&mended, settings), Scope::Satisfiability).ok()?;
            let [empty, undecided] = entities.sort(&taxonomy);
            if empty.is_empty() {
                return (undecided.is_empty() && taxonomy.has_model).then_some(removed);
            }
            for entity in empty {
                let budget = settings.budget();
                if let Decision::Refuted(refutation) = self.traced.test(entity).without(&removed, &budget) {
                    self.traced.explain(entity, refutation, &budget);
                }
            }
            self.mend();
            (self.repairs.len() > roots).then_some(())?;
        }
    }

    /// What the first repairs can keep, if nothing is empty with all of that in the place of these axioms.
    fn keep_all(&self, entities: &Entities, removed: &[usize]) -> Vec<(usize, Axiom)> {
        let kept =
            BTreeSet::from_iter(self.repairs.values().filter_map(|repairs| repairs.first()).flat_map(|it| &it.kept));
        let surveyed = entities.query_classes.reasoner(self.reasoner, self.reasoner.settings);
        let is_sound = || {
            let mut mended = surveyed.ontology.without(removed);
            kept.iter().for_each(|(_, axiom)| mended.add(axiom.clone(), Default::default()));
            let taxonomy = entities.classify(&surveyed.after_edit(&mended, surveyed.settings), Scope::Satisfiability);
            taxonomy.is_ok_and(|it| it.has_model && entities.sort(&it).iter().all(Vec::is_empty))
        };
        if !kept.is_empty() && is_sound() { kept.into_iter().cloned().collect() } else { Vec::new() }
    }

    fn roots(&self, justifications: Option<usize>, proves_all: bool) -> Vec<Root> {
        let RootJustifications { roots, sources, all, .. } = &self.traced;
        let mut derived = BTreeMap::<Entity, Vec<Entity>>::new();
        for (&entity, sources) in sources.iter().filter(|(entity, _)| !roots.contains_key(entity)) {
            sources.iter().for_each(|&root| derived.entry(root).or_default().push(entity));
        }
        let mut roots = in_parallel(self.reasoner.settings.jobs, &Vec::from_iter(roots), |&(&entity, &cause)| Root {
            entity,
            answer: self.answer(entity, all[cause].justification.clone(), justifications, proves_all),
            repairs: self.repairs.get(&entity).cloned().unwrap_or_default(),
            derived: derived.get(&entity).cloned().unwrap_or_default(),
        });
        roots.sort_by_key(|root| std::cmp::Reverse(root.derived.len()));
        roots
    }

    fn answer(&self, root: Entity, cause: Justification, justifications: Option<usize>, proves_all: bool) -> Answer {
        let (reasoner, budget) = (self.reasoner, &self.reasoner.settings.budget());
        let question =
            if root == Entity::Ontology { Question::Consistency } else { Question::Satisfiability(root.concept()) };
        let mut answer = reasoner.answer(question, Evidence::Refutation(cause), None).finish(&[]);
        if !proves_all {
            reasoner.prove(&mut answer, None, budget);
        }
        let allowance = if justifications.is_some() { budget.clone() } else { budget.at_most(ROOT_DETAIL_TIME) };
        reasoner.justify_further(&mut answer, justifications.unwrap_or(ROOT_JUSTIFICATIONS), &allowance);
        if proves_all {
            reasoner.prove(&mut answer, None, budget);
        }
        answer
    }
}
