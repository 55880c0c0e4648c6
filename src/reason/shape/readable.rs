//! A model as a person would draw it: different names apart, no loop that can be avoided, and no unconnected part.
//!
//! A natural model has most of that. Each merged pair or loop that is left is forbidden by an axiom, and the model is sought again.
//! Those that the ontology demands turn up in the core of a refutation, and are allowed from then on.

use std::time::Duration;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::Budget;
use crate::engine::program::Program;
use crate::engine::tuning::NATURAL_SIZE;
use crate::evidence::model::{Element, Fact, Facts, Interpretation};
use crate::ontology::{Axiom, Concept, Kind, Name, Role};
use crate::problem::Negation;
use crate::reason::decide::candidate::is_model;
use crate::reason::decide::decider::{Decider, Decision};
use crate::reason::decide::sizes::Sizes;
use crate::reason::{Answer, Evidence, Reasoner, Settings, Shape};

/// Time for a readable model, once there is a small one to fall back on.
const READABLE_TIME: Duration = Duration::from_secs(2);
/// How many times the elements of the small model, and the individuals, a readable one may have.
const READABLE_GROWTH: usize = 4;
/// Models that are tried for a readable one. The second is mostly the last.
const READABLE_ATTEMPTS: usize = 8;
/// Merged pairs and loops that are forbidden at a time. An ontology with more demands most of them.
const MAX_FORBIDDEN_FACTS: usize = 50;

/// The part of the model that edges connect with an individual. `None` if that is all of it, or nothing.
fn connected_part(model: &Interpretation) -> Option<Interpretation> {
    let (facts, mut neighbours) = (model.facts(), vec![Vec::new(); model.size]);
    for fact in &facts {
        if let Fact::Edge(_, x, y) = *fact {
            neighbours[x as usize].push(y);
            neighbours[y as usize].push(x);
        }
    }
    let (mut open, mut numbers) =
        (Vec::from_iter(model.assignments().into_iter().map(|it| it.1)), FxHashMap::default());
    while let Some(x) = open.pop() {
        if !numbers.contains_key(&x) {
            numbers.insert(x, numbers.len() as Element);
            open.extend(&neighbours[x as usize]);
        }
    }
    let individuals = model.individuals.iter().map(|(&a, x)| (a, numbers[x])).collect();
    let also_named = model.also_named.iter().filter_map(|x| numbers.get(x).copied()).collect();
    let mut part = Facts { individuals, also_named, ..Facts::default() };
    facts.into_iter().filter_map(|fact| fact.mapped(|x| numbers.get(&x).copied())).for_each(|fact| part.add(fact));
    (1..model.size).contains(&numbers.len()).then(|| part.over(numbers.len()))
}

/// The axioms that forbid the model's merged individuals and its loops.
fn forbidding_axioms(model: &Interpretation, aliases: &FxHashSet<Name>) -> Vec<Axiom> {
    let (mut first, mut found) = (FxHashMap::<Element, Name>::default(), Vec::new());
    for (a, x) in model.assignments().into_iter().filter(|(a, _)| !aliases.contains(a)) {
        let other = *first.entry(x).or_insert(a);
        found.extend((other != a).then(|| Axiom::Different(vec![other, a])));
    }
    let looping = model.role_names().into_iter().filter(|&r| !r.is_auxiliary() && model.edges(r).any(|(x, y)| x == y));
    found.extend(looping.map(|r| Axiom::SubClass(Concept::HasSelf(Role::Name(r)), Concept::Bottom)));
    found
}

impl Reasoner<'_> {
    /// Puts a readable model in the place of the answer's, if the settings ask for that, and one is found that is still small.
    pub fn make_readable(&self, answer: &mut Answer, budget: &Budget) {
        let (Evidence::Model(found), Shape::Readable) = (&mut answer.evidence, self.settings.shape) else {
            return;
        };
        let goal = answer.goal.as_ref().map(|(goal, _)| goal);
        let Some(negation) = self.negation(goal).filter(|_| !found.is_readable && !self.has_much_data()) else {
            return;
        };
        let (size, individuals) = (found.model.size, self.ontology.vocabulary.of_kind(Kind::Individual).count());
        let limit = self.settings.max_size.unwrap_or(READABLE_GROWTH * (size + individuals) + 2 * NATURAL_SIZE);
        let (module, allowance) = (self.module(&negation.axioms), budget.at_most(READABLE_TIME));
        let readable = match self.settings.size {
            Some(size) => self.with_names_apart(size, &module, &negation, &allowance),
            None => self.readable(&module, &negation, &allowance),
        };
        let accepted = readable.filter(|it| it.size <= limit).map(|it| self.complete(it, &negation, goal, budget));
        if let Some(Ok((model, witnesses))) = accepted {
            found.smaller_size = (size < model.size).then_some(size);
            found.no_model_up_to = found.no_model_up_to.min(model.size - 1);
            (found.model, found.witnesses) = (model, witnesses);
        }
        found.is_readable = true;
    }

    /// A model of exactly this size in which the individuals differ: all if they can, or else as many as are found one by one.
    fn with_names_apart(
        &self,
        size: usize,
        module: &[usize],
        negation: &Negation,
        budget: &Budget,
    ) -> Option<Interpretation> {
        let model = |apart: &[Name]| {
            let axiom = [Axiom::Different(apart.to_vec())];
            let problem = self.problem(module, &axiom, negation, budget);
            let program = Program::new(&problem, budget).ok()?;
            Sizes::new(&problem, &program, self.settings.solver_of_sizes()).exactly(size, budget).ok().flatten()
        };
        let individuals =
            Some(Vec::from_iter(self.ontology.vocabulary.named_individuals())).filter(|it| it.len().min(size) > 1)?;
        (individuals.len() <= size).then(|| model(&individuals)).flatten().or_else(|| {
            let (mut apart, mut best) = (vec![individuals[0]], None);
            for &next in individuals[1..].iter().take_while(|_| !budget.is_spent()) {
                if let Some(found) = (apart.len() < size).then(|| model(&[&apart[..], &[next]].concat())).flatten() {
                    apart.push(next);
                    best = Some(found);
                }
            }
            best
        })
    }

    /// A model of the module and the negated goal, if one is found.
    fn readable(&self, module: &[usize], negation: &Negation, budget: &Budget) -> Option<Interpretation> {
        let same =
            self.ontology.axioms.iter().filter_map(|it| if let Axiom::Same(names) = it { Some(names) } else { None });
        let aliases = FxHashSet::from_iter(
            same.flat_map(|names| names.iter().filter(|a| Some(*a) != names.iter().min())).copied(),
        );
        let (mut forbidden, mut demanded, mut best) = (Vec::new(), FxHashSet::default(), None);
        let mut has_tried_all_apart = false;
        for _ in 0..READABLE_ATTEMPTS {
            let model = match self.natural(module, &forbidden, negation, budget) {
                Ok(model) => model,
                Err(core) if !core.is_empty() => {
                    // The longest goes first, since one that keeps all individuals apart says nothing of any pair.
                    let longest = core.iter().map(|&i| forbidden[i].size()).max();
                    let culprits = core.into_iter().filter(|&i| Some(forbidden[i].size()) == longest);
                    demanded.extend(culprits.map(|i| Axiom::clone(&forbidden[i])));
                    forbidden.retain(|axiom| !demanded.contains(axiom));
                    if forbidden.is_empty() {
                        break;
                    }
                    continue;
                }
                Err(_) => break,
            };
            let mut left = forbidding_axioms(&model, &aliases);
            let count = left.len();
            left.retain(|axiom| !demanded.contains(axiom));
            left.truncate(MAX_FORBIDDEN_FACTS);
            // Otherwise a choice among many individuals would merge one after the other.
            if left.iter().any(|it| matches!(it, Axiom::Different(_)))
                && !std::mem::replace(&mut has_tried_all_apart, true)
            {
                let all = model.assignments().into_iter().map(|it| it.0).filter(|a| !aliases.contains(a));
                left.push(Axiom::Different(all.collect()));
            }
            best = best.filter(|(fewest, _)| *fewest <= count).or(Some((count, model)));
            if left.is_empty() {
                break;
            }
            forbidden.extend(left);
        }
        best.map(|(_, model)| model)
    }

    /// Fails with the positions of the forbidding axioms in a refutation, if there is one.
    fn natural(
        &self,
        module: &[usize],
        forbidden: &[Axiom],
        negation: &Negation,
        budget: &Budget,
    ) -> Result<Interpretation, Vec<usize>> {
        let settings = Settings { shape: Shape::Natural, may_fold: false, ..self.settings.for_side_questions() };
        let problem = self.problem(module, forbidden, negation, budget).with_all_individuals();
        let program = Program::new(&problem, budget).map_err(|_| Vec::new())?;
        let mut decider = Decider::new(&problem, &program, &settings, budget);
        let model = match decider.decide() {
            Decision::Model(first) => decider.improve(first, negation.goal.as_ref()).map_err(|_| Vec::new())?,
            Decision::Refuted(it) => return Err(it.core.iter().filter_map(|i| i.checked_sub(module.len())).collect()),
            Decision::Folded(_) | Decision::Open(_) => return Err(Vec::new()),
        };
        Ok(connected_part(&model).filter(|part| is_model(part, &problem, budget) == Ok(true)).unwrap_or(model))
    }
}
