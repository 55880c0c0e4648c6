//! The certain answers of a conjunctive query: the tuples of named individuals and values of which it holds in every model.
//!
//! One model has all the candidates. A conjunction follows exactly if each conjunct does, so the instances of the conjuncts
//! are decided, and not the tuples: those that are assertions by one classification, and the others one by one.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::assertions::Predicate;
use super::conjuncts::{assertion, instantiated, pattern, question};
use crate::budget::{Budget, Stop};
use crate::data::{Definitions, Literal};
use crate::evidence::certificate::Contents;
use crate::evidence::model::{Element, Evaluator, Interpretation, Model};
use crate::ontology::formula::{self, Formula, Term};
use crate::ontology::{ConjunctiveQuery, DataRole, Goal, Name, definitions};
use crate::reason::{Answer, Gathered, Outcome, Reason, Reasoner};

/// Countermodels that are kept, since one often refutes many tuples.
const MAX_COUNTERMODELS: usize = 20;

#[derive(Debug, Clone)]
pub struct CertainAnswers {
    pub query: ConjunctiveQuery,
    pub answers: Vec<Vec<Term>>,
    pub undecided: Vec<Vec<Term>>,
    /// Why there may be further answers.
    pub stop: Option<Reason>,
    pub is_certified: bool,
    pub ignores_unsupported: bool,
    pub evidence: Gathered,
}

/// The search for the tuples of which the query holds in one model.
struct Candidates<'c> {
    query: &'c ConjunctiveQuery,
    /// Without one, as for a folded model, no tuple is ruled out.
    evaluator: Option<Evaluator<'c>>,
    graph: &'c Interpretation,
    individuals: Vec<Name>,
    names: FxHashMap<Element, Vec<Name>>,
    found: Vec<Vec<Term>>,
    budget: &'c Budget,
}

impl Candidates<'_> {
    /// The terms to try for the next variable. An edge from one that is chosen leaves few.
    fn choices(&self, chosen: &[Term]) -> Vec<Term> {
        let variable = &self.query.head[chosen.len()];
        let mut linked = self.query.atoms().filter_map(|conjunct| {
            let Formula::Atom(predicate, terms) = self.query.instance(conjunct, chosen) else { return None };
            let is_own = |i: usize| terms.get(i).and_then(Term::variable) == Some(variable);
            let at = |i: usize| {
                if let Term::Individual(a) = terms[i] { self.graph.individuals.get(&a).copied() } else { None }
            };
            let (role, x) = match predicate {
                formula::Predicate::DataRole(DataRole::Name(d)) if is_own(1) => {
                    let pairs = at(0).map_or(self.graph.values(d), |x| self.graph.values_of(d, x));
                    let values = BTreeSet::from_iter(pairs.iter().map(|it| &it.1));
                    return Some(values.into_iter().map(|it| Term::Literal(Literal::of(it.clone()))).collect());
                }
                formula::Predicate::Role(r) if is_own(1) => (r, at(0)?),
                formula::Predicate::Role(r) if is_own(0) => (r.inverse(), at(1)?),
                _ => return None,
            };
            let successors = self.evaluator.as_ref()?.successors(&role, x);
            Some(successors.iter().filter_map(|y| self.names.get(y)).flatten().copied().map(Term::Individual).collect())
        });
        linked.next().unwrap_or_else(|| self.individuals.iter().copied().map(Term::Individual).collect())
    }

    /// Whether the model shows that some conjunct about the last of the chosen terms does not follow.
    fn refutes(&self, chosen: &[Term]) -> bool {
        let (head, Some(evaluator)) = (&self.query.head, &self.evaluator) else { return false };
        let is_due = |it: &&Formula| head.iter().rposition(|x| it.mentions(x)).map_or(0, |i| i + 1) == chosen.len();
        self.query.conjuncts.iter().filter(is_due).any(|conjunct| {
            let is_false = match self.query.instance(conjunct, chosen) {
                instance if instance.is_about_elements() => !evaluator.satisfies(&instance, &mut Vec::new()),
                instance => self.query.goals(&instance).iter().flatten().any(|goal| evaluator.refutes(goal)),
            };
            is_false && evaluator.is_sure()
        })
    }

    fn extend(&mut self, chosen: &mut Vec<Term>) -> Result<(), Stop> {
        self.budget.check()?;
        if self.refutes(chosen) {
            return Ok(());
        }
        if chosen.len() == self.query.head.len() {
            self.found.push(chosen.clone());
            return Ok(());
        }
        for term in self.choices(chosen) {
            chosen.push(term);
            self.extend(chosen)?;
            chosen.pop();
        }
        Ok(())
    }
}

/// The goals that are asked one by one.
struct SingleGoals<'g> {
    reasoner: &'g Reasoner<'g>,
    definitions: &'g Definitions,
    decided: FxHashMap<Goal, Result<bool, Reason>>,
    /// Each with its position among the models of the evidence, if it is there.
    countermodels: Vec<(Model, Option<usize>)>,
    evidence: Gathered,
    is_certified: bool,
}

impl SingleGoals<'_> {
    /// Whether they all follow.
    fn hold(&mut self, goals: Vec<Goal>, need_evidence: bool) -> Result<bool, Reason> {
        for goal in goals {
            let holds = self.decided.get(&goal).copied().unwrap_or_else(|| self.decide(&goal, need_evidence));
            self.decided.insert(goal, holds);
            if !holds? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn decide(&mut self, goal: &Goal, needs_evidence: bool) -> Result<bool, Reason> {
        let (vocabulary, budget) = (&self.reasoner.ontology.vocabulary, self.reasoner.settings.budget());
        let evidence = if needs_evidence { &mut self.evidence } else { &mut Gathered::default() };
        let is_out_of_time = || budget.is_spent();
        let refutes = |(model, position): &&(Model, Option<usize>)| {
            let evaluator = Evaluator::new(model, vocabulary, self.definitions).until(&is_out_of_time);
            (position.is_some() || evidence.0.is_none()) && evaluator.refutes(goal) && evaluator.is_sure()
        };
        if let Some(&(_, position)) = self.countermodels.iter().find(refutes) {
            evidence.0.iter_mut().zip(position).for_each(|(it, i)| it.models[i].denials.push(goal.axioms().to_vec()));
            return Ok(false);
        }
        let position = evidence.0.as_ref().map(|it| it.models.len());
        let (outcome, is_certified) = self.reasoner.gathered_outcome(goal, &budget, evidence);
        let follows = outcome.follows();
        self.is_certified &= is_certified;
        if let Outcome::Model(model) = outcome {
            self.countermodels.insert(0, (model, position));
            self.countermodels.truncate(MAX_COUNTERMODELS);
        }
        follows
    }
}

impl Reasoner<'_> {
    /// Fails, with the answer on consistency, unless there is a model.
    pub fn certain_answers(&self, query: ConjunctiveQuery) -> Result<CertainAnswers, Box<Answer>> {
        let (budget, vocabulary, definitions) =
            (self.settings.budget(), &self.ontology.vocabulary, definitions(&self.ontology.axioms));
        let outcome = self.outcome(None, &budget);
        let (graph, is_listed) = match &outcome {
            Outcome::Model(model) => (&**model, true),
            Outcome::Folded(model) => (model.graph(), false),
            Outcome::Open(reason) => return Err(self.unknown(*reason).into()),
            Outcome::Refuted => return Err(self.check(None, &self.settings.budget()).into()),
        };
        let (individuals, mut names) =
            (Vec::from_iter(vocabulary.named_individuals()), FxHashMap::<_, Vec<_>>::default());
        individuals.iter().for_each(|&a| names.entry(graph.individuals[&a]).or_default().push(a));
        let is_out_of_time = || budget.is_spent();
        // Without answer variables there is one candidate, and its countermodel is the evidence.
        let prunes = is_listed && !(self.settings.keeps_evidence && query.head.is_empty());
        let evaluator = prunes.then(|| Evaluator::new(graph, vocabulary, &definitions).until(&is_out_of_time));
        let mut candidates =
            Candidates { query: &query, evaluator, graph, individuals, names, found: Vec::new(), budget: &budget };
        let stop = candidates.extend(&mut Vec::new()).err().map(Reason::from);
        let (answers, undecided, ignores_unsupported) = (Vec::new(), Vec::new(), self.settings.ignore_unsupported);
        let tuples = candidates.found;
        let mut evidence = Gathered::new(self.settings);
        evidence.add_model(|| outcome.structure(), None);
        let found =
            CertainAnswers { query, answers, undecided, stop, is_certified: true, ignores_unsupported, evidence };
        let mut found = self.sift(tuples, &definitions, found);
        let questions = Vec::from_iter(question(&found.query).filter(|_| found.stop.is_none()));
        found.evidence.add(|| Some(Contents { questions, ..Contents::default() }));
        Ok(found)
    }

    fn sift(&self, tuples: Vec<Vec<Term>>, definitions: &Definitions, mut found: CertainAnswers) -> CertainAnswers {
        let query = found.query.clone();
        let instances = |tuple: &[Term]| Vec::from_iter(query.conjuncts.iter().map(|it| query.instance(it, tuple)));
        let mut asked = BTreeMap::<Predicate, BTreeSet<Name>>::new();
        for (predicate, subject) in tuples.iter().flat_map(|it| instances(it)).filter_map(|it| assertion(&it)) {
            asked.entry(predicate).or_default().insert(subject);
        }
        let asked = asked.into_iter().map(|(it, subjects)| (it, Vec::from_iter(subjects))).collect();
        let mut assertions = self.decide_all(asked, std::mem::take(&mut found.evidence));
        let (evidence, is_certified) = (std::mem::take(&mut assertions.evidence), assertions.is_certified);
        let (decided, countermodels) = Default::default();
        let mut goals = SingleGoals { reasoner: self, definitions, decided, countermodels, evidence, is_certified };
        let [entailed, open] = [&assertions.entailed, &assertions.undecided].map(FxHashSet::from_iter);
        let patterns = Vec::from_iter(query.conjuncts.iter().map(|it| pattern(&query, it)));
        for tuple in tuples {
            let (mut instances, mut truth) = (Vec::from_iter(instances(&tuple).into_iter().zip(&patterns)), Ok(true));
            instances.sort_by_key(|it| assertion(&it.0).is_none());
            for (instance, pattern) in instances {
                let own = match assertion(&instance).map(|(predicate, subject)| predicate.of(subject)) {
                    Some(axiom) if open.contains(&axiom) => Err(assertions.stop.unwrap_or(Reason::Effort)),
                    Some(axiom) => Ok(entailed.contains(&axiom)),
                    None => {
                        let own =
                            pattern.as_ref().and_then(|it| instantiated(it, &tuple)).or_else(|| query.goals(&instance));
                        // A checker decides that by itself.
                        let is_range = matches!(instance, Formula::Atom(formula::Predicate::Range(_), _));
                        own.ok_or(Reason::UnsupportedGoal).and_then(|own| goals.hold(own, !is_range))
                    }
                };
                truth = if own == Ok(true) { truth } else { own };
                if own == Ok(false) {
                    break;
                }
            }
            match truth {
                Ok(true) => found.answers.push(tuple),
                Ok(false) => {}
                Err(reason) => {
                    found.undecided.push(tuple);
                    found.stop.get_or_insert(reason);
                }
            }
        }
        CertainAnswers { evidence: goals.evidence, is_certified: goals.is_certified, ..found }
    }

    /// Whether the tuple is a certain answer, with a justification or a countermodel.
    pub fn is_certain_answer(&self, query: &ConjunctiveQuery, tuple: &[Term], budget: &Budget) -> Answer {
        let goals =
            query.conjuncts.iter().map(|it| query.goals(&query.instance(it, tuple))).collect::<Option<Vec<_>>>();
        let goals = goals.map(|it| it.concat()).unwrap_or_default();
        if goals.is_empty() {
            return self.unknown(Reason::UnsupportedGoal);
        }
        self.entails_all(goals, &FxHashMap::default(), budget).finish(&[])
    }
}
