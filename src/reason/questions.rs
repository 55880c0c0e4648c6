//! Consistency, satisfiability, entailment and equivalence, each as one or more goals.

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::reasoner::merges_names;
use super::{Answer, Certificate, Evidence, Gathered, Justification, Question, Reason, Reasoner, Settings};
use crate::budget::Budget;
use crate::engine::chase::Derivation;
use crate::evidence::certificate::Contents;
use crate::ontology::formula::Formula;
use crate::ontology::{Axiom, Concept, Goal, Name, Ontology, Source};
use crate::threads::in_parallel;

/// Goals that are tried for a smaller countermodel after the first. A conclusion may have thousands.
const FURTHER_GOALS: usize = 40;
/// Rounds for each of them, so that an undecidable one does not take all the time.
const FURTHER_GOAL_ROUNDS: u32 = 2;

/// Goals of a file that get a result of their own, beside those that are stated. More are an ontology, and no questions.
const MAX_ANSWERED_GOALS: usize = 1000;

fn unshared(sides: [&[Axiom]; 2]) -> [Vec<Name>; 2] {
    let [first, second] = sides.map(|axioms| {
        let mut names = BTreeSet::new();
        axioms.iter().for_each(|axiom| axiom.for_each_name(&mut |name, _| _ = names.insert(name)));
        names
    });
    [first.difference(&second), second.difference(&first)].map(|names| names.copied().collect())
}

impl Reasoner<'_> {
    pub fn answer(&self, question: Question, evidence: Evidence, goal: Option<(Goal, Option<Source>)>) -> Answer {
        let (unsupported, ignores_unsupported) = (self.ontology.unsupported.clone(), self.settings.ignore_unsupported);
        Answer {
            question,
            evidence,
            goal,
            each: Vec::new(),
            of_each: Gathered::default(),
            unsupported,
            ignores_unsupported,
            compares_concepts: false,
            unshared_names: Default::default(),
            needs_unique_names: false,
            empty_side: None,
            others: None,
            suggestions: None,
            proof: None,
        }
    }

    /// The answer that even consistency is open.
    pub fn unknown(&self, reason: Reason) -> Answer {
        self.answer(Question::Consistency, Evidence::unknown(reason), None)
    }

    pub fn check(&self, concept: Option<Concept>, budget: &Budget) -> Answer {
        let goal = concept.clone().map(Goal::unsatisfiable);
        let evidence = self.ask(goal.as_ref(), budget);
        self.answer(
            concept.map_or(Question::Consistency, Question::Satisfiability),
            evidence,
            goal.map(|goal| (goal, None)),
        )
    }

    pub fn entails(&self, axioms: Vec<Axiom>, budget: &Budget) -> Answer {
        self.entails_all(Goal::all(axioms, &self.ontology.vocabulary), &FxHashMap::default(), budget).finish(&[])
    }

    /// The conclusion has the vocabulary of the ontology.
    pub fn entails_ontology(&self, conclusion: &Ontology, budget: &Budget) -> Answer {
        let sources = conclusion.axioms.iter().zip(conclusion.sources.iter().copied()).collect();
        self.entails_all(Goal::all(conclusion.axioms.clone(), &self.ontology.vocabulary), &sources, budget)
            .finish(&conclusion.unsupported)
    }

    /// Gives the answer to [`entails_ontology`](Self::entails_ontology) a result for each goal, as far as the time goes.
    pub fn answer_each(&self, answer: &mut Answer, conclusion: &Ontology, budget: &Budget) {
        let sources = FxHashMap::from_iter(conclusion.axioms.iter().zip(conclusion.sources.iter().copied()));
        let (goals, verdict) = (answer.question.goals().unwrap_or_default(), answer.verdict().holds());
        let position = |goal: &Goal| match goal {
            Goal::Axiom(it) => self.prepared.positions(self.ontology, it).into_iter().min(),
            Goal::Exists(_) => None,
        };
        let is_stated = |goal: &Goal| position(goal).is_some();
        let mut open = goals.iter().filter(|goal| verdict != Some(true) && !is_stated(goal));
        let open = Vec::from_iter(open.by_ref().take(MAX_ANSWERED_GOALS));
        let results = in_parallel(self.settings.jobs, &open, |&goal| {
            let mut evidence = Gathered::new(self.settings);
            let result = match &answer.goal {
                Some((own, _)) if own == goal && verdict.is_some() => verdict,
                _ if budget.is_spent() => None,
                _ => self.gathered_outcome(goal, &budget.at_most(budget.left() / 4), &mut evidence).0.follows().ok(),
            };
            (result, evidence)
        });
        let (results, gathered): (Vec<_>, Vec<_>) = results.into_iter().unzip();
        answer.of_each = if verdict == Some(false) { Gathered::new(self.settings) } else { Gathered::default() };
        answer.of_each.add(|| {
            let stated = self.stated(goals.iter().filter_map(|goal| Some((goal, position(goal)?))))?;
            gathered.into_iter().try_fold(Contents::of_derivations(&stated.parts), |all, it| Some(all.and(it.0?)))
        });
        let results = FxHashMap::from_iter(open.into_iter().zip(results));
        let result = |goal| if verdict == Some(true) || is_stated(goal) { Some(true) } else { *results.get(goal)? };
        let each = goals.iter().map(|goal| (goal.clone(), sources.get(&goal.axioms()[0]).copied(), result(goal)));
        answer.each = each.collect();
    }

    pub(super) fn entails_all(&self, goals: Vec<Goal>, sources: &FxHashMap<&Axiom, Source>, budget: &Budget) -> Answer {
        let positions = Vec::from_iter(goals.iter().map(|goal| match goal {
            Goal::Axiom(axiom) if goals.len() > 1 && !axiom.is_sentence() => {
                self.prepared.positions(self.ontology, axiom).into_iter().min()
            }
            _ => None,
        }));
        let certificate = self.stated(goals.iter().zip(&positions).filter_map(|(goal, &i)| Some((goal, i?))));
        let so_far = Justification { axioms: Vec::new(), is_minimal: true, certificate };
        let mut answer = self.answer(Question::Consistency, Evidence::Refutation(so_far), None);
        let mut further = 0;
        // Polishing one goal's justification must not take the time that the other goals need.
        let minimising = self.settings.for_side_questions();
        let minimising = if goals.len() > 1 { Settings { rounds: 0, ..minimising } } else { minimising };
        // A hard goal must not keep an easy one from its countermodel, so each is first tried without a race.
        let quick = Settings { rounds: 0, ..self.settings.clone() };
        let quick = self.with_settings(&quick);
        let is_first_try = std::iter::repeat(goals.len() > 1 && self.settings.rounds > 0);
        let mut waiting = VecDeque::from_iter(goals.iter().zip(positions).zip(is_first_try));
        while let Some(((goal, known), is_first_try)) = waiting.pop_front() {
            let evidence = match (known, answer.found()) {
                (Some(i), _) => Evidence::Refutation(Justification {
                    axioms: vec![(self.ontology.axioms[i].clone(), self.ontology.sources[i])],
                    is_minimal: false,
                    certificate: Some(Certificate::default()),
                }),
                (_, Some(found)) if found.fewest_elements() == 1 => break,
                _ if answer.has_model() && further == FURTHER_GOALS => Evidence::unknown(Reason::Effort),
                _ if answer.has_model() => {
                    further += 1;
                    self.with_settings(&Settings { rounds: FURTHER_GOAL_ROUNDS, ..self.settings.clone() })
                        .ask(Some(goal), budget)
                }
                _ if is_first_try && budget.check().is_ok() => match quick.ask_with(Some(goal), &minimising, budget) {
                    Evidence::None { .. } => {
                        waiting.push_back(((goal, known), false));
                        continue;
                    }
                    evidence => evidence,
                },
                _ => budget.check().map_or_else(
                    |stop| Evidence::unknown(stop.into()),
                    |()| self.ask_with(Some(goal), &minimising, budget),
                ),
            };
            let source = sources.get(&goal.axioms()[0]).copied();
            answer.absorb(evidence, Some((goal.clone(), source)));
        }
        Answer { question: Question::Entailment(goals), ..answer }
    }

    /// The certificate that each goal is the axiom at its position.
    fn stated<'g>(&self, goals: impl Iterator<Item = (&'g Goal, usize)>) -> Option<Certificate> {
        let (goals, axioms): (Vec<&Goal>, Vec<&Axiom>) =
            goals.map(|(goal, i)| (goal, &self.ontology.axioms[i])).unzip();
        let mut derivation = Derivation::new(&self.ontology.vocabulary, &axioms);
        goals.into_iter().zip(0..).try_for_each(|(goal, i)| derivation.state(goal.clone(), i)).ok()?;
        derivation.finish().ok().map(Arc::new).map(Certificate::of)
    }

    /// The two ontologies have one vocabulary.
    pub fn equivalent(&self, other: &Reasoner, titles: [&str; 2], budget: &Budget) -> Answer {
        let mut answer = self.entails_ontology(other.ontology, budget);
        let is_of_second = answer.found().is_none_or(|found| found.fewest_elements() > 1) && {
            let converse = other.entails_ontology(self.ontology, budget);
            let evidence = match converse.evidence {
                Evidence::Refutation(justification) => Evidence::Refutation(justification.into_converse()),
                evidence => evidence,
            };
            answer.absorb(evidence, converse.goal)
        };
        let title = titles[usize::from(is_of_second)].to_owned();
        let (ontologies, source) = ([self.ontology, other.ontology], answer.goal.as_ref().and_then(|it| it.1));
        let sentence = source.and_then(|it| ontologies[usize::from(!is_of_second)].sentence_at(it)).cloned();
        let unshared_names = unshared(ontologies.map(|it| if answer.has_model() { &it.axioms[..] } else { &[] }));
        Answer {
            question: Question::Equivalence { title, is_of_second, sentence },
            unshared_names,
            ..answer.finish(&[])
        }
    }

    /// Whether two concepts have the same instances, as the axiom says.
    pub fn equivalent_concepts(&self, equivalence: Axiom, budget: &Budget) -> Answer {
        let sides = match &equivalence {
            Axiom::EquivalentClasses(sides) => {
                sides.iter().map(|it| Axiom::SubClass(it.clone(), Concept::Top)).collect()
            }
            Axiom::Sentence(sentence) => {
                sentence.parts().iter().flat_map(Formula::parts).map(|it| Axiom::Sentence(it.clone().into())).collect()
            }
            _ => Vec::new(),
        };
        let unshared_names = unshared([0, 1].map(|i| sides.get(i..=i).unwrap_or_default()));
        Answer { compares_concepts: true, unshared_names, ..self.entails(vec![equivalence], budget) }
    }

    /// Finds out whether the countermodel exists only because two names are one thing.
    pub fn note_unique_names(&self, answer: &mut Answer, budget: &Budget) {
        if let (Question::Entailment(_), Some(found), Some((goal, _))) =
            (&answer.question, answer.found(), &answer.goal)
        {
            let is_possible = !found.allows_unique_names && merges_names(&found.model, self.ontology);
            answer.needs_unique_names = is_possible && self.follows_with_unique_names(goal, budget);
        }
    }

    /// Whether the axiom follows, if that can be told. Its anonymous individuals only claim that something exists.
    pub fn follows(&self, axiom: &Axiom, budget: &Budget) -> Option<bool> {
        self.outcome(Goal::all(vec![axiom.clone()], &self.ontology.vocabulary).first(), budget).follows().ok()
    }
}
