//! From a model of a module to a model of the whole ontology, which a judge has accepted.

use std::cell::Cell;

use super::{Reason, Reasoner};
use crate::budget::Budget;
use crate::evidence::folded::{Folded, FoldedModel};
use crate::evidence::model::{Element, Evaluator, Interpretation, Model};
use crate::ontology::{Goal, Kind, definitions};
use crate::problem::Negation;

impl Reasoner<'_> {
    /// Extends a model of a module to the whole ontology, numbers its elements from the witnesses outward, and has the
    /// evaluator judge it. Gives the witnesses as well.
    pub fn complete(
        &self,
        mut found: Interpretation,
        negation: &Negation,
        goal: Option<&Goal>,
        budget: &Budget,
    ) -> Result<(Model, Vec<Element>), Reason> {
        let (budget, stop) = (budget.with_grace(), Cell::new(Ok(())));
        let is_out_of_time = || {
            stop.set(stop.get().and_then(|()| budget.check()));
            stop.get().is_err()
        };
        let witnesses: Vec<Element> =
            negation.witnesses.iter().filter_map(|witness| found.individuals.get(witness).copied()).collect();
        found.tidy();
        let witnesses = match goal {
            Some(Goal::Axiom(axiom)) => {
                let definitions = definitions(if axiom.mentions_data() { &self.ontology.axioms[..] } else { &[] });
                let evaluator = Evaluator::new(&found, &self.ontology.vocabulary, &definitions).until(&is_out_of_time);
                evaluator
                    .violations(axiom)
                    .into_iter()
                    .min_by_key(|at| (*at != witnesses, at.first() != witnesses.first()))
                    .unwrap_or(witnesses)
            }
            _ => witnesses,
        };
        let numbers = numbering(&found, &witnesses);
        let mut found = found.renumbered(&numbers);
        self.place_individuals(found.size, &mut found);
        let Some(model) = Model::accept(found, self.ontology, goal, &is_out_of_time) else {
            stop.get()?;
            self.settings.observer.note_rejection("a model of a module");
            return Err(Reason::Effort);
        };
        Ok((model, witnesses.into_iter().map(|x| numbers[x as usize]).collect()))
    }

    /// An individual outside the module can be any of so many first elements. The last is the least likely to be
    /// looked at.
    pub fn place_individuals(&self, elements: usize, model: &mut Interpretation) {
        for individual in self.ontology.vocabulary.of_kind(Kind::Individual) {
            model.individuals.entry(individual).or_insert(elements as Element - 1);
        }
    }

    /// Extends a folded model of a module to the whole ontology, and has its judge accept it. The nodes keep their order.
    pub fn complete_folded(
        &self,
        folded: &Folded,
        negation: &Negation,
        goal: Option<&Goal>,
    ) -> Option<(FoldedModel, Vec<Element>)> {
        let mut graph = folded.graph().clone();
        let witnesses =
            negation.witnesses.iter().filter_map(|witness| graph.individuals.get(witness).copied()).collect();
        graph.tidy();
        self.place_individuals(folded.folding().singles, &mut graph);
        let model =
            FoldedModel::accept(Folded::new(graph, folded.folding().clone()).ok()?, self.ontology, goal, &|| false);
        if model.is_none() {
            self.settings.observer.note_rejection("a folded model of a module");
        }
        Some((model?, witnesses))
    }
}

/// A new number for each element: breadth first from the witnesses, and then from the individuals.
fn numbering(interpretation: &Interpretation, witnesses: &[Element]) -> Vec<Element> {
    let mut successors = vec![Vec::new(); interpretation.size];
    interpretation
        .role_names()
        .into_iter()
        .flat_map(|role| interpretation.edges(role))
        .for_each(|(x, y)| successors[x as usize].push(y));
    let (mut numbers, mut order, mut done) = (vec![Element::MAX; interpretation.size], Vec::new(), 0);
    let mut number = |x: Element, order: &mut Vec<Element>| {
        if numbers[x as usize] == Element::MAX {
            numbers[x as usize] = order.len() as Element;
            order.push(x);
        }
    };
    witnesses.iter().for_each(|&x| number(x, &mut order));
    let mut starts = interpretation.assignments().into_iter().map(|(_, x)| x).chain(interpretation.domain());
    loop {
        while let Some(&x) = order.get(done) {
            successors[x as usize].iter().for_each(|&y| number(y, &mut order));
            done += 1;
        }
        let Some(start) = starts.next() else { return numbers };
        number(start, &mut order);
    }
}
