//! Trying candidates, the best first. A missing axiom is false in every countermodel, so each new countermodel strikes
//! out the candidates that hold in it.

use rustc_hash::FxHashSet;

use super::effects::{Baseline, Objection};
use super::gaps::{Gap, Gaps, MAX_CANDIDATES};
use super::ranking::{Guess, Ranking};
use super::weights;
use crate::budget::Budget;
use crate::evidence::model::{Evaluator, Interpretation};
use crate::ontology::{Axiom, Concept, Goal, Kind, definitions};
use crate::problem::normal::inclusions;
use crate::problem::{Negation, Problem};
use crate::reason::decide::decider::{Decision, decide};
use crate::reason::{Reasoner, Settings, Suggestion, SuggestionConstraints, Suggestions};

/// Suggestions in all.
const MAX_SUGGESTIONS: usize = 5;
/// Suggestions of one kind, so that they are not all alike.
const MAX_SUGGESTIONS_OF_A_KIND: usize = 2;
/// Axioms in one suggestion. More would be a redesign, and no missing axiom.
const MAX_SUGGESTED_AXIOMS: usize = 4;
/// Axioms that may be gathered for one suggestion, most of which are dropped again.
const MAX_GATHERED_AXIOMS: usize = 3 * MAX_SUGGESTED_AXIOMS;
/// Candidates that are looked at in all. Most are struck out by a countermodel, without a question.
const MAX_TRIED_CANDIDATES: usize = 600;
/// Candidates that may turn out not to give the goal, once there is something to suggest.
const MAX_FAILED_CANDIDATES: usize = 30;

pub struct Suggester<'s> {
    pub whole: &'s Reasoner<'s>,
    /// It may lack some assertions.
    pub reasoner: &'s Reasoner<'s>,
    pub settings: Settings,
    pub budget: Budget,
    pub goal: &'s Goal,
    pub negation: Negation,
    pub constraints: &'s SuggestionConstraints,
    pub gaps: Gaps<'s>,
    pub baseline: &'s Baseline<'s>,
    /// The first is a natural one.
    pub countermodels: Vec<Interpretation>,
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Guess(Guess),
    Gap(Gap),
    Other,
}

#[derive(Clone)]
struct Candidate {
    /// There are none if gaps of its kind have yet to be combined.
    axioms: Vec<Axiom>,
    origin: Origin,
    score: f64,
}

impl Suggester<'_> {
    fn gap_candidates(&self) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        for (gap, score) in Gap::ALL {
            let found = self.gaps.candidates(gap, &self.countermodels[0]).into_iter();
            let found =
                found.filter(|axiom| self.constraints.allows(std::slice::from_ref(axiom)) && self.is_open(axiom));
            let candidate = |axioms: Vec<Axiom>| {
                let score = axioms.first().map_or(score, |axiom| self.gaps.score(axiom, score));
                Candidate { axioms, origin: Origin::Gap(gap), score }
            };
            candidates.extend(found.take(MAX_CANDIDATES).map(|axiom| candidate(vec![axiom])));
            candidates.extend(
                matches!(gap, Gap::Disjointness | Gap::DifferentIndividuals | Gap::Closure)
                    .then(|| candidate(Vec::new())),
            );
        }
        candidates
    }

    /// The goal by way of a class that is to be used, for one that nothing else leads to.
    fn bridges(&self, sub: &Concept, sup: &Concept) -> Vec<Candidate> {
        let vocabulary = &self.reasoner.ontology.vocabulary;
        let classes = self.constraints.using.iter().filter(|&&name| vocabulary.kinds(name).has(Kind::Concept));
        let bridge =
            |class: Concept| vec![Axiom::SubClass(sub.clone(), class.clone()), Axiom::SubClass(class, sup.clone())];
        classes
            .map(|&class| Candidate { axioms: bridge(Concept::Name(class)), origin: Origin::Other, score: 0.0 })
            .collect()
    }

    /// `others` are further candidates with their scores, and `sides` those of the inclusion that fails.
    pub fn run(
        mut self,
        mut ranking: Ranking,
        others: Vec<(Axiom, f64)>,
        sides: Option<(Concept, Concept)>,
    ) -> Suggestions {
        let mut candidates = self.gap_candidates();
        candidates.extend(others.into_iter().map(|(it, score)| Candidate {
            axioms: vec![it],
            origin: Origin::Other,
            score,
        }));
        candidates.extend(sides.iter().flat_map(|(sub, sup)| self.bridges(sub, sup)));
        let goal = self.goal.axioms();
        let mut result = Suggestions { obstacle: self.forbidden_with(goal, true), ..Suggestions::default() };
        let (mut tried, mut offered) = (FxHashSet::from_iter([key(goal)]), Vec::<Candidate>::new());
        let (mut queue, mut scores) = (Vec::new(), Vec::new());
        while result.obstacle.is_none() && offered.len() < MAX_SUGGESTIONS && tried.len() < MAX_TRIED_CANDIDATES {
            if !offered.is_empty() && self.countermodels.len() > MAX_FAILED_CANDIDATES {
                break;
            }
            if queue.is_empty() {
                queue = self.queue(&ranking, &mut candidates, &tried);
            }
            let floor = offered.first().map_or(0.0, |best| best.score * weights::LEAST_SHARE);
            let Some(mut candidate) = queue.pop().filter(|it| it.score >= floor) else { break };
            let alike = offered.iter().filter(|other| other.origin == candidate.origin).count();
            if let (Origin::Gap(gap), true) = (candidate.origin, candidate.axioms.is_empty()) {
                candidates.retain(|other| !(other.axioms.is_empty() && other.origin == candidate.origin));
                candidate.axioms = (alike == 0).then(|| self.combination(&[gap])).flatten().unwrap_or_default();
            }
            if !tried.insert(key(&candidate.axioms))
                || alike == MAX_SUGGESTIONS_OF_A_KIND
                || !self.is_sensible(&candidate.axioms)
            {
                continue;
            }
            if let Some(effects) = self.offer(&candidate.axioms, &mut result) {
                scores.push(candidate.score / (1.0 + weights::SIDE_EFFECTS * (effects as f64).ln_1p()));
                if let Origin::Guess(guess) = candidate.origin {
                    ranking.cover(guess);
                    queue.clear();
                }
                offered.push(candidate);
            }
        }
        if offered.is_empty() && result.obstacle.is_none() {
            let gaps = [Gap::Disjointness, Gap::DifferentIndividuals, Gap::Closure, Gap::Definition, Gap::Covering];
            if let Some(axioms) = self.combination(&gaps).filter(|axioms| self.is_sensible(axioms)) {
                self.offer(&axioms, &mut result);
            }
        }
        let mut scored = Vec::from_iter(result.offered.drain(..).zip(scores.into_iter().chain([0.0])));
        scored.sort_by(|a, b| b.1.total_cmp(&a.1));
        let floor = scored.first().map_or(0.0, |best| best.1 * weights::LEAST_SHARE_IF_SWEEPING);
        scored.retain(|(suggestion, score)| suggestion.effects.len() < weights::SWEEPING || *score >= floor);
        result.offered.extend(scored.into_iter().map(|(suggestion, _)| suggestion));
        result.are_cut_short |= self.budget.is_spent();
        result
    }

    /// The candidates that have not been tried, the best last.
    fn queue(
        &self,
        ranking: &Ranking,
        candidates: &mut Vec<Candidate>,
        tried: &FxHashSet<Vec<Axiom>>,
    ) -> Vec<Candidate> {
        let is_wanted = |axioms: &[Axiom]| self.constraints.allows(axioms) && !tried.contains(&key(axioms));
        candidates.retain(|it| !self.budget.is_spent() && (it.axioms.is_empty() || is_wanted(&it.axioms)));
        let best = ranking.best(|axiom| !self.budget.is_spent() && is_wanted(std::slice::from_ref(axiom)));
        let guesses = best.into_iter().map(|(it, score)| Candidate {
            axioms: vec![ranking.axiom(it)],
            origin: Origin::Guess(it),
            score,
        });
        let mut queue = Vec::from_iter(guesses.chain(candidates.iter().cloned()));
        queue.sort_by(|a, b| b.score.total_cmp(&a.score));
        queue.truncate(MAX_CANDIDATES);
        queue.reverse();
        queue
    }

    /// Offers the axioms, unless they do harm or might.
    fn offer(&self, axioms: &[Axiom], result: &mut Suggestions) -> Option<usize> {
        let effects = self.baseline.effects(axioms, &self.budget);
        result.are_cut_short |= matches!(effects, Err(Objection::Undecided));
        result.offered.push(Suggestion { axioms: axioms.to_vec(), effects: effects.ok()? });
        result.offered.last().map(|suggestion| suggestion.effects.len())
    }

    fn holds(&self, axiom: &Axiom, model: &Interpretation) -> bool {
        let ontology = self.reasoner.ontology;
        let uses_data = axiom.mentions_data();
        // Once the time is up, no candidate is worth trying.
        self.budget.is_spent()
            || Evaluator::new(model, &ontology.vocabulary, &definitions(ontology.axioms.iter().filter(|_| uses_data)))
                .holds(axiom)
    }

    /// Whether it is false in every countermodel so far.
    fn is_open(&self, axiom: &Axiom) -> bool {
        self.countermodels.iter().all(|model| !self.holds(axiom, model))
    }

    /// Whether the goal follows with these axioms added. A countermodel is kept.
    fn follows_with(&mut self, extra: &[Axiom]) -> Option<bool> {
        match self.reasoner.decide(extra, &self.negation, &self.settings, &self.budget) {
            Decision::Refuted(_) => Some(true),
            Decision::Model(mut model) => {
                model.tidy();
                self.countermodels.push(model);
                Some(false)
            }
            Decision::Folded(_) => Some(false),
            Decision::Open(_) => None,
        }
    }

    /// Whether the goal's left side keeps an instance, or if it is to have none the ontology a model. It is a quick
    /// test, before that of the whole hierarchy.
    fn keeps_instances(&self, extra: &[Axiom]) -> bool {
        let sides = self.goal.axioms().iter().filter_map(inclusions).flatten().next();
        let concept = sides.filter(|(_, sup)| *sup != Concept::Bottom).map_or(Concept::Top, |(sub, _)| sub);
        let negation = self.reasoner.negation(Some(&Goal::unsatisfiable(concept))).unwrap_or_default();
        self.reasoner.decide(extra, &negation, &self.settings, &self.budget).has_model()
    }

    /// A forbidden axiom that follows with these added, or unless `is_sure` one that may.
    fn forbidden_with(&self, extra: &[Axiom], is_sure: bool) -> Option<Axiom> {
        let follows = |axiom: &&Axiom| {
            let goals = Goal::all(vec![(*axiom).clone()], &self.reasoner.ontology.vocabulary);
            match self
                .reasoner
                .negation(goals.first())
                .map(|it| self.whole.decide(extra, &it, &self.settings, &self.budget))
            {
                Some(Decision::Refuted(_)) => true,
                Some(Decision::Model(_) | Decision::Folded(_)) => false,
                Some(Decision::Open(_)) | None => !is_sure,
            }
        };
        self.constraints.forbidden.iter().find(follows).cloned()
    }

    /// Whether the axioms give the goal, are no mere restatement of it, and are as the user wants them.
    fn is_sensible(&mut self, extra: &[Axiom]) -> bool {
        let is_possible = match extra {
            [] => false,
            [only] => !self.baseline.is_upside_down(only) && self.is_open(only),
            _ => true,
        };
        if !is_possible || !self.constraints.allows(extra) || self.follows_with(extra) != Some(true) {
            return false;
        }
        let may_give = |premises: &[Axiom], negation: &Negation| {
            let problem = Problem::new(&self.reasoner.ontology.vocabulary, premises, negation, &self.budget);
            !decide(&problem, &self.settings, &self.budget).has_model()
        };
        let denial = |axiom: &Axiom| self.reasoner.negation(Some(&Goal::Axiom(axiom.clone()))).unwrap_or_default();
        let restates =
            may_give(extra, &self.negation) && extra.iter().all(|it| may_give(self.goal.axioms(), &denial(it)));
        !restates && self.keeps_instances(extra) && self.forbidden_with(extra, false).is_none()
    }

    /// Closes gaps of these kinds, one countermodel after the other, and then drops what is not needed.
    fn combination(&mut self, gaps: &[Gap]) -> Option<Vec<Axiom>> {
        let (mut added, mut model) = (Vec::new(), self.countermodels[0].clone());
        loop {
            let candidates = gaps.iter().flat_map(|&gap| self.gaps.candidates(gap, &model));
            let open = candidates.filter(|axiom| !self.constraints.avoids(axiom) && !self.holds(axiom, &model));
            let is_harmless = |axiom: &Axiom| self.keeps_instances(&[&added[..], std::slice::from_ref(axiom)].concat());
            added.push(open.take(MAX_GATHERED_AXIOMS).find(is_harmless)?);
            if self.follows_with(&added)? {
                break;
            }
            model = self.countermodels.last().filter(|_| added.len() < MAX_GATHERED_AXIOMS)?.clone();
        }
        for i in (0..added.len()).rev() {
            let rest = [&added[..i], &added[i + 1..]].concat();
            if self.follows_with(&rest) == Some(true) {
                added = rest;
            }
        }
        (2..=MAX_SUGGESTED_AXIOMS).contains(&added.len()).then_some(added)
    }
}

/// What tells one candidate from another.
fn key(axioms: &[Axiom]) -> Vec<Axiom> {
    axioms.iter().map(|axiom| axiom.sorted().into_owned()).collect()
}
