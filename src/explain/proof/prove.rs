//! From a justification to a proof: the stages of the search, and the confirmation of every step.

use std::time::Duration;

use rustc_hash::{FxHashMap, FxHashSet};

use super::gaps::{FactCounts, inference_of};
use super::saturation::{Fact, Saturation};
use super::split::split;
use super::tableau::{is_seen_at_a_glance, tableau};
use super::terms::Term;
use super::tree::Tree;
use crate::budget::Budget;
use crate::ontology::{Axiom, Goal, Source};
use crate::problem::module;
use crate::reason::decide::oracle::Oracle;
use crate::reason::{Answer, Basis, Evidence, Inference, Justification, Proof, Reason, Reasoner, Settings, Step};

/// Time to look for the steps to one goal. The counts below nearly always end the search first.
const PROOF_SEARCH_TIME: Duration = Duration::from_secs(10);
/// Questions to the reasoner in the search for the steps to one goal.
const MAX_PROOF_QUESTIONS: usize = 3000;
/// Suppositions inside one another. A reader loses track of more.
const MAX_SUPPOSITIONS: usize = 3;

/// Runs the stages, the plainest first, until one reaches the parts of the goal.
fn search(saturation: &mut Saturation, parts: &[Fact], oracle: &Oracle) {
    let (budget, mut probed) = (&oracle.budget, FactCounts::default());
    if saturation.saturate(parts, budget) {
        return;
    }
    let plain = saturation.opened.clone();
    for depth in 0..=MAX_SUPPOSITIONS {
        loop {
            let before = saturation.known();
            // The first round opens the contexts whose emptiness the second uses.
            for _ in 0..2 {
                saturation.count_successors();
                if saturation.saturate(parts, budget) {
                    return;
                }
            }
            saturation.close_near_gaps(&mut probed, oracle);
            if saturation.saturate(parts, budget) || saturation.is_spent() {
                return;
            }
            if saturation.known() == before {
                break;
            }
        }
        if depth == MAX_SUPPOSITIONS {
            break;
        }
        saturation.suppose_either(&plain);
        if saturation.saturate(parts, budget) {
            return;
        }
        saturation.suppose_cases();
        if saturation.saturate(parts, budget) {
            return;
        }
        let mut contexts = plain.clone();
        for part in parts.iter().filter(|_| depth > 0) {
            if let Fact::Sub(x, d) = *part {
                contexts.push(saturation.terms.and(vec![x, !d]));
            }
        }
        contexts.retain(|x| saturation.contexts.contains_key(x));
        saturation.suppose_opposites(&contexts);
        for part in parts {
            if let Fact::Sub(x, d) = *part {
                saturation.suppose_opposite(x, d);
            }
        }
        if saturation.saturate(parts, budget) {
            return;
        }
    }
    saturation.close_far_gaps(&plain, oracle);
    saturation.saturate(parts, budget);
}

/// Steps that are not yet confirmed, and the position of the goal's.
fn draft(axioms: &[&Axiom], sources: &[Source], goal: &Goal, oracle: &Oracle) -> (Vec<Step>, usize) {
    let mut saturation = Saturation::new(axioms);
    saturation.read_roles();
    saturation.saturate(&[], &oracle.budget);
    let parts = saturation.read_goal(goal);
    saturation.read_concepts(goal);
    if parts.iter().any(|part| matches!(part, Fact::Sub(..))) {
        search(&mut saturation, &parts, oracle);
    } else {
        saturation.saturate(&parts, &oracle.budget);
    }
    let (inference, facts) = match saturation.reached(&parts) {
        Some(facts) if facts.len() > 1 => (Some(Inference::Parts), facts),
        Some(facts) if parts.first() == Some(&saturation[facts[0]].fact) && parts.len() == 1 => (None, facts),
        Some(facts) if saturation.sides(facts[0]).1 == Term::BOTTOM => (Some(Inference::ExFalso), facts),
        _ => {
            let facts = saturation.last_premises(goal, &parts, oracle);
            let premises: Vec<Axiom> = facts.iter().map(|&fact| saturation.axiom(fact)).collect();
            (Some(inference_of(&premises.iter().collect::<Vec<_>>(), goal)), facts)
        }
    };
    let mut tree = Tree::new(&mut saturation, sources, oracle.vocabulary);
    let root = match inference {
        Some(inference) => tree.conclude(goal, inference, &facts),
        None => tree.restate(goal, facts[0]),
    };
    let mut used = Collection::default();
    let root = used.adopt(&tree.steps, root);
    (0..used.steps.len()).for_each(|step| split(&mut used.steps, step, oracle));
    (used.steps, root)
}

/// Steps with different claims, each after its premises.
#[derive(Default)]
struct Collection {
    steps: Vec<Step>,
    /// A claim that something exists is not the assertion that reads the same.
    positions: FxHashMap<(bool, Vec<Axiom>), usize>,
}

impl Collection {
    /// Copies a step with all that it rests on. Of two steps with one claim the first stays.
    fn copy(&mut self, steps: &[Step], step: usize) -> usize {
        let Step { claim, basis } = &steps[step];
        let key: Vec<Axiom> = claim.axioms().iter().map(|axiom| axiom.sorted().into_owned()).collect();
        let key = (matches!(claim, Goal::Exists(_)), key);
        if let Some(&known) = self.positions.get(&key) {
            return known;
        }
        let mut basis = basis.clone();
        if let Basis::Derived(_, premises) = &mut basis {
            let mut seen = FxHashSet::default();
            *premises = premises.iter().map(|&p| self.copy(steps, p)).filter(|&p| seen.insert(p)).collect();
        }
        *self.positions.entry(key).or_insert_with(|| {
            self.steps.push(Step { claim: claim.clone(), basis });
            self.steps.len() - 1
        })
    }

    /// Copies a step with all that it rests on, without the detour where a claim rests on itself.
    fn adopt(&mut self, steps: &[Step], root: usize) -> usize {
        let mut first = Collection::default();
        let root = first.copy(steps, root);
        self.copy(&first.steps, root)
    }
}

fn is_confirmed(steps: &[Step], judge: &Oracle) -> bool {
    steps.iter().filter(|step| matches!(step.basis, Basis::Derived(..))).all(|step| {
        let premises: Vec<&Axiom> = step.premises().iter().flat_map(|&p| steps[p].claim.axioms()).collect();
        let verdict = judge.verdict(&premises, &step.claim);
        // A rule may need an individual to apply to, which the ontology has and the premises lack.
        let may_need_individual = premises.iter().any(|axiom| axiom.is_dl_safe());
        debug_assert!(verdict != Some(false) || may_need_individual, "{step:?} does not follow from {premises:?}");
        verdict == Some(true)
    })
}

fn with_tableaux(proof: Proof, budget: &Budget) -> Proof {
    let opened = |(position, step): (usize, &Step)| match step {
        Step { claim: Goal::Axiom(axiom), basis: Basis::Derived(_, premises) }
            if premises.is_empty() && !is_seen_at_a_glance(axiom) =>
        {
            Some((position, tableau(axiom, budget)?))
        }
        _ => None,
    };
    Proof { tableaux: proof.steps.iter().enumerate().filter_map(opened).collect(), ..proof }
}

impl Reasoner<'_> {
    /// The steps for a goal that the reasoner has shown to follow from these axioms. At worst that is the one step.
    fn steps(&self, premises: &[&(Axiom, Source)], goal: &Goal, budget: &Budget) -> (Vec<Step>, usize) {
        let (axioms, sources): (Vec<&Axiom>, Vec<Source>) =
            premises.iter().map(|(axiom, source)| (axiom, *source)).unzip();
        let (vocabulary, settings) = (&self.ontology.vocabulary, self.settings.for_side_questions());
        let time = PROOF_SEARCH_TIME.min(self.settings.timeout / 2);
        let quick = Settings { rounds: 0, ..settings.clone() };
        let oracle = Oracle::new(vocabulary, quick, budget.at_most(time), MAX_PROOF_QUESTIONS);
        // The calculus has no rule for a first-order sentence, and what needs no axiom gets a tableau.
        let has_sentence = axioms.iter().copied().chain(goal.axioms()).any(Axiom::is_sentence);
        let has_tableau =
            || matches!(goal, Goal::Axiom(axiom) if axioms.is_empty() && tableau(axiom, &oracle.budget).is_some());
        if !has_sentence && !has_tableau() {
            let (steps, root) = draft(&axioms, &sources, goal, &oracle);
            if is_confirmed(&steps, &Oracle::new(vocabulary, settings, budget.clone(), usize::MAX)) {
                return (steps, root);
            }
        }
        let stated = |(axiom, source): &&(Axiom, Source)| Step {
            claim: Goal::Axiom(axiom.clone()),
            basis: Basis::Stated(*source),
        };
        let inference = if axioms.is_empty() { Inference::Tautology } else { Inference::Consequence };
        let last = Step { claim: goal.clone(), basis: Basis::Derived(inference, (0..axioms.len()).collect()) };
        (premises.iter().map(stated).chain([last]).collect(), axioms.len())
    }

    /// Adds the proofs of goals that follow from `justification`. False if one has none, as when the time is up.
    fn prove_each(
        &self,
        goals: &[Goal],
        justification: &[(Axiom, Source)],
        proof: &mut Proof,
        budget: &Budget,
    ) -> bool {
        let mut collection = Collection { steps: std::mem::take(&mut proof.steps), ..Collection::default() };
        let axioms: Vec<Axiom> = justification.iter().map(|(axiom, _)| axiom.clone()).collect();
        let stated: FxHashMap<_, _> = axioms.iter().enumerate().map(|(i, axiom)| (axiom.sorted(), i)).collect();
        let vocabulary = &self.ontology.vocabulary;
        let index = (goals.len() > 1).then(|| module::Index::new(&axioms, vocabulary.len()));
        let judge = Oracle::new(vocabulary, self.settings.for_side_questions(), budget.clone(), usize::MAX);
        // The axioms of one goal among those of all. A module may lack the name that a key or a rule applies to.
        let own = |goal: &Goal| {
            let Some(index) = &index else { return Some(Vec::from_iter(0..axioms.len())) };
            let module = index.module(&axioms, &goal.negation(vocabulary)?.axioms);
            [module, (0..axioms.len()).collect()].into_iter().find_map(|positions| {
                let premises: Vec<&Axiom> = positions.iter().map(|&i| &axioms[i]).collect();
                let needed = judge.confirms(&premises, goal).then(|| judge.needed(&premises, goal))?;
                Some(needed.into_iter().map(|i| positions[i]).collect())
            })
        };
        for goal in goals {
            let known = if let Goal::Axiom(axiom) = goal { stated.get(&axiom.sorted()) } else { None };
            let (steps, root) = if let Some(&i) = known {
                (vec![Step { claim: Goal::Axiom(axioms[i].clone()), basis: Basis::Stated(justification[i].1) }], 0)
            } else {
                let Some(own) = own(goal) else { return false };
                self.steps(&own.into_iter().map(|i| &justification[i]).collect::<Vec<_>>(), goal, budget)
            };
            proof.goals.push(collection.adopt(&steps, root));
        }
        proof.steps = collection.steps;
        proof.goals.sort_unstable();
        proof.goals.dedup();
        true
    }

    /// Gives a refutation its proof. `other` is the second ontology of an equivalence.
    pub fn prove(&self, answer: &mut Answer, other: Option<&Reasoner>, budget: &Budget) {
        let Evidence::Refutation(Justification { axioms, .. }) = &answer.evidence else { return };
        let of = |goals: &[Goal]| {
            let mut proof = Proof::default();
            self.prove_each(goals, axioms, &mut proof, budget).then_some(proof)
        };
        let proof = match answer.question.goals() {
            Some(goals) => of(&goals),
            None => other.and_then(|other| self.proof_of_equivalence(other, axioms, budget)),
        };
        let proof = proof.map(|proof| with_tableaux(proof, &budget.at_most(PROOF_SEARCH_TIME)));
        answer.proof = Some(proof.ok_or_else(|| budget.check().err().map_or(Reason::Effort, Reason::from)));
        answer.others.iter_mut().flat_map(|it| &mut it.answers).for_each(|answer| self.prove(answer, other, budget));
    }

    /// A proof of each axiom of the other ontology from this one's, and then the converse. They share no step.
    fn proof_of_equivalence(
        &self,
        other: &Reasoner,
        justification: &[(Axiom, Source)],
        budget: &Budget,
    ) -> Option<Proof> {
        let mut proof = Proof::default();
        for (from, to) in [(self, other), (other, self)] {
            let foreign: FxHashSet<&Axiom> = to.ontology.axioms.iter().collect();
            let own: FxHashSet<_> =
                from.ontology.axioms.iter().zip(from.ontology.sources.iter().map(|s| (s.file, s.line))).collect();
            let mut axioms = justification.to_vec();
            // `⊤(a)` may stand for a declaration, and then neither ontology has it.
            axioms.retain(|(axiom, source)| {
                own.contains(&(axiom, (source.file, source.line))) || (source.line == 0 && !foreign.contains(axiom))
            });
            let goals = Goal::all(to.ontology.axioms.clone(), &from.ontology.vocabulary);
            from.prove_each(&goals, &axioms, &mut proof, budget).then_some(())?;
        }
        Some(proof)
    }
}
