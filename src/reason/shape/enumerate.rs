//! All models up to isomorphism, smallest first.

use super::isomorphism::are_isomorphic;
use crate::budget::{Budget, Stop};
use crate::engine::search::{Search, Solver};
use crate::engine::tuning::MAX_CLAUSES;
use crate::evidence::model::Model;
use crate::ontology::Kind;
use crate::problem::{Negation, Problem};
use crate::progress::Progress;
use crate::reason::{Answer, Evidence, Found, Reason, Reasoner, Settings};

/// Sizes in a row without a model after which an enumeration with no largest size ends, since it might never.
const MAX_SIZE_GAP: usize = 8;

#[derive(Debug)]
pub struct Enumeration {
    /// The answer to whether there is a model at all.
    pub answer: Answer,
    pub models: Vec<Model>,
    /// Every model of the sizes that were asked for, up to this one, is listed.
    pub complete_up_to: usize,
    /// What ended the enumeration before the limit or the last size did.
    pub stop: Option<Reason>,
    /// Who answered the bounded queries that gave the models.
    pub solver: Option<Solver>,
}

impl Reasoner<'_> {
    pub fn models(&self, limit: usize, budget: &Budget) -> Enumeration {
        let settings = Settings {
            shape: crate::reason::Shape::Smallest,
            may_fold: false,
            solver: self.settings.solver.for_query(false),
            ..self.settings.clone()
        };
        let answer = self.with_settings(&settings).check(None, budget);
        let mut enumeration = Enumeration { answer, models: Vec::new(), complete_up_to: 0, stop: None, solver: None };
        if let Evidence::Model(found) = enumeration.answer.evidence.clone() {
            let first = self.settings.size.unwrap_or(found.no_model_up_to + 1);
            enumeration.complete_up_to = first - 1;
            enumeration.stop = self.enumerate(&mut enumeration, first, limit, budget).err().map(Reason::from);
            if enumeration.models.is_empty() {
                enumeration.models.push(found.model);
            }
        }
        enumeration
    }

    /// The answer with each of up to `limit` further models of its goal's module, and what ended the search before that.
    pub fn other_models(&self, answer: &Answer, limit: usize, budget: &Budget) -> (Vec<Answer>, Option<Reason>) {
        let goal = answer.goal.as_ref().map(|it| &it.0);
        let (Some(first), Some(negation)) = (answer.found(), self.negation(goal)) else { return (Vec::new(), None) };
        let problem = self.problem(&self.module(&negation.axioms), &[], &negation, budget);
        let (search, solver) = (Search::new(&problem), self.settings.solver.for_query(false));
        let mut others = Vec::<Found>::new();
        let mut find = || {
            let mut size = first.no_model_up_to + 1;
            while others.len() < limit && size <= others.last().unwrap_or(first).model.size + MAX_SIZE_GAP {
                budget.observer.report(Progress::Searching { size });
                let mut grounding = search.ground(size..=size, &[], solver, MAX_CLAUSES, budget)?;
                while others.len() < limit
                    && let Some(found) = grounding.solve(size, u32::MAX)?
                {
                    grounding.exclude_last();
                    let (model, witnesses) = self.complete(found, &negation, goal, budget)?;
                    if !others.iter().chain([first]).any(|known| are_isomorphic(&known.model, &model)) {
                        let solver = Some(solver);
                        others.push(Found { model, witnesses, solver, smaller_size: None, ..first.clone() });
                    }
                }
                size += 1;
            }
            Ok(())
        };
        let stop = find().err();
        (others.into_iter().map(|it| Answer { evidence: Evidence::Model(it), ..answer.clone() }).collect(), stop)
    }

    fn enumerate(
        &self,
        enumeration: &mut Enumeration,
        first: usize,
        limit: usize,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (vocabulary, negation) = (&self.ontology.vocabulary, Negation::default());
        let mut problem = Problem::new(vocabulary, &self.ontology.axioms, &negation, budget);
        for kind in [Kind::Individual, Kind::Concept, Kind::Role] {
            vocabulary.of_kind(kind).for_each(|name| problem.signature.insert(name, kind));
        }
        let search = Search::new(&problem);
        let solver = self.settings.solver.for_query(false);
        let last = self.settings.size_bound();
        // Where the values do not stand for all others, a size may have models that the search cannot see.
        let mut is_complete = problem.values.are_exact();
        for size in first..=last.unwrap_or(usize::MAX) {
            if last.is_none() && size > enumeration.models.last().map_or(first, |model| model.size) + MAX_SIZE_GAP {
                break;
            }
            budget.observer.report(Progress::Searching { size });
            let mut grounding = search.ground(size..=size, &[], solver, MAX_CLAUSES, budget)?;
            grounding.open_all_facts()?;
            while let Some(mut found) = grounding.solve(size, u32::MAX)? {
                grounding.exclude_last();
                found.tidy();
                if !enumeration.models.iter().any(|known| are_isomorphic(known, &found)) {
                    let Some(model) = Model::accept(found, self.ontology, None, &|| budget.is_spent()) else {
                        is_complete = false;
                        continue;
                    };
                    if enumeration.models.len() == limit {
                        return Ok(());
                    }
                    enumeration.models.push(model);
                    enumeration.solver = Some(solver);
                }
            }
            // With data there are endlessly many models, of which those with the representatives stand for the rest.
            if is_complete {
                enumeration.complete_up_to = size;
            }
        }
        if is_complete { Ok(()) } else { budget.check().and(Err(Stop::Effort)) }
    }
}
