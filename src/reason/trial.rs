//! One goal, asked again and again with some axioms left out. Sets of axioms are their positions, in order.

use std::collections::VecDeque;
use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use super::decide::{Decision, decide};
use super::{Answer, Certificate, Evidence, Justification, Others, Outcome, Question, Reason, Reasoner, Settings};
use crate::budget::Budget;
use crate::engine::Refutation;
use crate::engine::tuning::{MAX_HITTING_SETS, MAX_SCREENED_ASSERTIONS};
use crate::evidence::model::{Element, Evaluator};
use crate::ontology::{Axiom, Goal, Kind, Source, definitions};
use crate::problem::Negation;

pub(super) struct Trial<'r> {
    pub reasoner: &'r Reasoner<'r>,
    pub goal: Goal,
    pub negation: Negation,
    module: OnceLock<Vec<usize>>,
    settings: Settings,
}

pub(super) fn meets(set: &[usize], other: &[usize]) -> bool {
    let (short, long) = if set.len() < other.len() { (set, other) } else { (other, set) };
    short.iter().any(|i| long.binary_search(i).is_ok())
}

pub(super) fn is_part(part: &[usize], whole: &[usize]) -> bool {
    part.iter().all(|i| whole.binary_search(i).is_ok())
}

pub(super) fn with(set: &[usize], i: usize) -> Vec<usize> {
    let mut larger = set.to_vec();
    set.binary_search(&i).err().into_iter().for_each(|place| larger.insert(place, i));
    larger
}

/// Reiter's hitting set tree, breadth first: every other justification lacks an axiom of a known one.
pub(super) struct HittingSets {
    waiting: VecDeque<Vec<usize>>,
    seen: FxHashSet<Vec<usize>>,
    /// Without any of these sets the goal does not follow.
    closed: Vec<Vec<usize>>,
}

impl HittingSets {
    pub fn new() -> Self {
        HittingSets { waiting: [Vec::new()].into(), seen: FxHashSet::default(), closed: Vec::new() }
    }

    /// The next set of axioms to do without.
    pub fn next(&mut self) -> Option<Vec<usize>> {
        std::iter::from_fn(|| self.waiting.pop_front()).find(|path| !self.closed.iter().any(|it| is_part(it, path)))
    }

    pub fn branch(&mut self, path: &[usize], justification: &[usize]) {
        let longer = justification.iter().map(|&i| with(path, i));
        self.waiting.extend(longer.filter(|path| self.seen.insert(path.clone())));
    }

    pub fn close(&mut self, path: Vec<usize>) {
        self.closed.push(path);
    }
}

impl<'r> Trial<'r> {
    pub fn new(reasoner: &'r Reasoner<'r>, goal: Goal) -> Option<Self> {
        let negation = reasoner.negation(Some(&goal))?;
        let settings = Settings { rounds: reasoner.settings.rounds, ..reasoner.settings.for_side_questions() };
        Some(Trial { reasoner, goal, module: OnceLock::new(), negation, settings })
    }

    /// It stays a module when axioms are taken out of the ontology.
    pub fn module(&self) -> &[usize] {
        self.module.get_or_init(|| self.reasoner.module(&self.negation.axioms))
    }

    /// The same without the assertions, if they are many and the goal follows without. That is much faster. Its
    /// refutations hold of the whole, but its models may not extend to it.
    pub fn lightened(self, budget: &Budget) -> Self {
        let axioms = &self.reasoner.ontology.axioms;
        let light = Vec::from_iter(self.module().iter().copied().filter(|&i| !axioms[i].is_assertion()));
        let is_enough = self.module().len() - light.len() > MAX_SCREENED_ASSERTIONS
            && matches!(self.within(&light, budget), Decision::Refuted(_));
        if is_enough { Trial { module: light.into(), ..self } } else { self }
    }

    /// The decision on these axioms alone. A core has positions in the ontology.
    pub fn within(&self, axioms: &[usize], budget: &Budget) -> Decision {
        match decide(&self.reasoner.problem(axioms, &[], &self.negation, budget), &self.settings, budget) {
            Decision::Refuted(Refutation { core, certified }) => {
                Decision::Refuted(Refutation { core: core.into_iter().map(|i| axioms[i]).collect(), certified })
            }
            other => other,
        }
    }

    pub fn without(&self, removed: &[usize], budget: &Budget) -> Decision {
        let rest = self.module().iter().copied().filter(|i| removed.binary_search(i).is_err());
        self.within(&Vec::from_iter(rest), budget)
    }

    /// Whether the goal fails in a model that the evaluator accepts for all axioms but those, and for some more.
    pub fn has_model_with(&self, removed: &[usize], added: &[Axiom], budget: &Budget) -> bool {
        let (ontology, is_kept) = (self.reasoner.ontology, |i: &usize| removed.binary_search(i).is_err());
        let mut rest = self.reasoner.module(&[added, &self.negation.axioms].concat());
        rest.retain(is_kept);
        match decide(&self.reasoner.problem(&rest, added, &self.negation, budget), &self.settings, budget) {
            Decision::Model(mut model) => {
                model.tidy();
                for individual in ontology.vocabulary.of_kind(Kind::Individual) {
                    model.individuals.entry(individual).or_insert(model.size as Element - 1);
                }
                let mut axioms = (0..ontology.axioms.len()).filter(is_kept).map(|i| &ontology.axioms[i]).chain(added);
                let definitions = definitions(axioms.clone());
                let evaluator = Evaluator::new(&model, &ontology.vocabulary, &definitions);
                axioms.all(|axiom| evaluator.holds(axiom)) && evaluator.refutes(&self.goal) && evaluator.is_sure()
            }
            Decision::Folded(_) => {
                let mut changed = ontology.without(removed);
                added.iter().for_each(|axiom| changed.add(axiom.clone(), Source::default()));
                let outcome = Reasoner::new(&changed, &self.settings).outcome(Some(&self.goal), budget);
                matches!(outcome, Outcome::Model(_) | Outcome::Folded(_))
            }
            Decision::Refuted(_) | Decision::Open(_) => false,
        }
    }

    /// Those of the positions whose axioms are in the justification.
    fn positions(&self, justification: &Justification, among: &[usize]) -> Vec<usize> {
        let axioms: FxHashSet<&Axiom> = justification.axioms.iter().map(|(axiom, _)| axiom).collect();
        among.iter().copied().filter(|&i| axioms.contains(&self.reasoner.ontology.axioms[i])).collect()
    }

    /// A justification within the core, and its positions.
    pub fn justify(&self, Refutation { core, certified }: Refutation, budget: &Budget) -> (Justification, Vec<usize>) {
        let settings = self.settings.for_side_questions();
        let justification = self.reasoner.justify(&core, certified, &self.negation, &settings, budget);
        let positions = self.positions(&justification, &core);
        (justification, positions)
    }
}

/// Axioms, none of them among `removed`, that give all the goals. `None` if there are no such axioms.
fn justify_all(
    trials: &[Trial],
    removed: &[usize],
    budget: &Budget,
) -> Result<Option<(Justification, Vec<usize>)>, Reason> {
    let each = |decide: &dyn Fn(&Trial) -> Decision| {
        let justified = trials.iter().map(|trial| match decide(trial) {
            Decision::Refuted(refutation) => Ok(trial.justify(refutation, budget)),
            Decision::Model(_) | Decision::Folded(_) => Err(None),
            Decision::Open(reason) => Err(Some(reason)),
        });
        justified.collect::<Result<Vec<_>, _>>().map(united)
    };
    let (mut justification, mut positions) = match each(&|trial| trial.without(removed, budget)) {
        Ok(found) => found,
        Err(reason) => return reason.map_or(Ok(None), Err),
    };
    // An axiom that one goal needs may be spare once another goal's axioms are there.
    let mut is_minimal = true;
    for tried in if trials.len() > 1 { positions.clone() } else { Vec::new() } {
        let rest = Vec::from_iter(positions.iter().copied().filter(|&i| i != tried));
        match each(&|trial| trial.within(&rest, budget)) {
            Ok(smaller) => (justification, positions) = smaller,
            Err(reason) => is_minimal &= reason.is_none(),
        }
    }
    justification.is_minimal &= is_minimal;
    Ok(Some((justification, positions)))
}

fn united(parts: Vec<(Justification, Vec<usize>)>) -> (Justification, Vec<usize>) {
    let mut all = Justification { axioms: Vec::new(), is_minimal: true, certificate: Some(Certificate::default()) };
    let mut positions = Vec::new();
    for (part, own) in parts {
        let is_minimal = all.is_minimal && part.is_minimal;
        all.absorb(part);
        all.is_minimal = is_minimal;
        positions.extend(own);
    }
    positions.sort_unstable();
    positions.dedup();
    all.tidy();
    (all, positions)
}

impl Reasoner<'_> {
    /// Gives a refutation further justifications, up to `limit` with its own.
    pub fn justify_further(&self, answer: &mut Answer, limit: usize, budget: &Budget) {
        let (Evidence::Refutation(first), Some(goals)) = (&answer.evidence, answer.question.goals()) else { return };
        let trials: Option<Vec<Trial>> = goals.into_iter().map(|goal| Trial::new(self, goal)).collect();
        let Some(trials) = trials else { return };
        let mut found = Vec::new();
        match &trials[..] {
            [only] => found.push((first.clone(), only.positions(first, only.module()))),
            _ => found.extend(justify_all(&trials, &[], budget).ok().flatten()),
        }
        let (mut tree, mut is_complete, mut visits) = (HittingSets::new(), !found.is_empty(), 0);
        while let Some(path) = tree.next() {
            visits += 1;
            if found.len() > limit || visits > MAX_HITTING_SETS || budget.is_spent() {
                is_complete = false;
                break;
            }
            if let Some((_, known)) = found.iter().find(|(_, known)| !meets(known, &path)) {
                tree.branch(&path, known);
                continue;
            }
            match justify_all(&trials, &path, budget) {
                Ok(Some(new)) => {
                    tree.branch(&path, &new.1);
                    // What was not shown to be minimal gives way to a part of it.
                    found.retain(|(_, known)| !is_part(&new.1, known));
                    found.push(new);
                }
                Ok(None) => tree.close(path),
                Err(_) => is_complete = false,
            }
        }
        let (is_complete, are_more) = (is_complete && found.len() <= limit, found.len() > limit);
        let mut all = found.into_iter().take(limit).map(|(justification, _)| Evidence::Refutation(justification));
        all.next().into_iter().for_each(|first| answer.evidence = first);
        let answers =
            all.map(|evidence| Answer { evidence, others: None, proof: None, ..answer.clone() }.finish(&[])).collect();
        answer.others = Some(Others { answers, is_complete, are_more });
    }

    /// The same for an equivalence: those of each direction, beside the first of the other.
    pub fn justify_equivalence_further(&self, other: &Reasoner, answer: &mut Answer, limit: usize, budget: &Budget) {
        let (Evidence::Refutation(_), Question::Equivalence { .. }) = (&answer.evidence, &answer.question) else {
            return;
        };
        let [forth, back] = [(self, other), (other, self)].map(|(from, to)| {
            let mut half = from.entails_ontology(to.ontology, budget);
            from.justify_further(&mut half, limit, budget);
            half
        });
        let (Some(first), Some(second)) = (&forth.others, &back.others) else { return };
        let pairs = forth.justifications().flat_map(|a| back.justifications().map(move |b| (a, b)));
        let mut all = pairs.map(|(forth, back)| {
            let mut both = forth.clone();
            both.absorb(back.clone().into_converse());
            both.tidy();
            Evidence::Refutation(both)
        });
        all.next().into_iter().for_each(|first| answer.evidence = first);
        let answers = all.by_ref().take(limit - 1).map(|evidence| Answer { evidence, ..answer.clone() }).collect();
        let are_more = first.are_more || second.are_more || all.next().is_some();
        let is_complete = first.is_complete && second.is_complete && !are_more;
        answer.others = Some(Others { answers, is_complete, are_more });
    }
}
