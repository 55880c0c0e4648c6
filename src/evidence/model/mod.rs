//! Interpretations, and the direct set semantics. Nothing here knows of formulas or solvers: this is the second,
//! independent definition of what an axiom means, and it has the last word on every model.

mod axioms;
mod evaluate;
mod formulas;
mod ill_formed;
pub(super) mod implied;
mod interpretation;
mod rules;

pub use evaluate::Evaluator;
pub use formulas::Assignment;
pub use interpretation::{Element, Fact, Facts, Interpretation};

use self::implied::Implied;
use crate::data::Definitions;
use crate::ontology::{Axiom, Concept, Goal, Kind, Ontology, Vocabulary};

/// An interpretation that the evaluator has accepted. There is no other way to make one.
#[derive(Debug, Clone)]
pub struct Model(Interpretation);

impl Model {
    /// The model, if every individual has an element, every axiom holds, and the goal does not, unless the time is up first.
    pub fn accept(
        interpretation: Interpretation,
        ontology: &Ontology,
        goal: Option<&Goal>,
        is_out_of_time: &dyn Fn() -> bool,
    ) -> Option<Model> {
        is_model(&interpretation, None, ontology, goal, is_out_of_time).then_some(Model(interpretation))
    }
}

/// An interpretation that is a model once it has the edges that chains and transitivity imply, as the evaluator has found.
pub struct ImplicitModel(Interpretation, Option<Implied>);

impl ImplicitModel {
    /// Where the implied edges cannot be evaluated, all have to be listed.
    pub fn accept(
        listed: Interpretation,
        ontology: &Ontology,
        is_out_of_time: &dyn Fn() -> bool,
    ) -> Option<ImplicitModel> {
        let implied = Implied::new(&ontology.axioms, &listed);
        is_model(&listed, implied.as_ref(), ontology, None, is_out_of_time).then_some(ImplicitModel(listed, implied))
    }

    /// An evaluator that knows the implied edges.
    pub fn evaluator<'a>(&'a self, vocabulary: &'a Vocabulary, definitions: &'a Definitions) -> Evaluator<'a> {
        let mut evaluator = Evaluator::new(&self.0, vocabulary, definitions);
        evaluator.implied = self.1.as_ref();
        evaluator
    }

    /// Its classes and individuals are those of the model.
    pub fn listed(&self) -> &Interpretation {
        &self.0
    }
}

fn is_model(
    interpretation: &Interpretation,
    implied: Option<&Implied>,
    ontology: &Ontology,
    goal: Option<&Goal>,
    is_out_of_time: &dyn Fn() -> bool,
) -> bool {
    let vocabulary = &ontology.vocabulary;
    let axioms = without_vacuous(ontology, interpretation);
    // Only these axioms give a datatype its values, but any other may hold one of those.
    let defines = axioms.iter().any(|axiom| matches!(axiom, Axiom::DatatypeDefinition(..) | Axiom::DataRange(..)));
    let definitions = crate::ontology::definitions(if defines { &ontology.axioms[..] } else { &[] });
    let mut evaluator = Evaluator::new(interpretation, vocabulary, &definitions).until(is_out_of_time);
    evaluator.implied = implied;
    vocabulary.of_kind(Kind::Individual).all(|a| interpretation.individuals.contains_key(&a))
        && axioms.iter().all(|axiom| implied.is_some_and(|it| it.ensures(axiom)) || evaluator.holds(axiom))
        && goal.is_none_or(|goal| evaluator.refutes(goal))
        && evaluator.has_room(axioms.iter().copied().chain(goal.into_iter().flat_map(Goal::axioms)))
        && evaluator.is_sure()
}

/// The axioms but for each `A ⊑ C` with an empty `A`, and each equivalence of empty classes, which hold. In a small
/// model of a large ontology, nearly all are such.
fn without_vacuous<'o>(ontology: &'o Ontology, interpretation: &Interpretation) -> Vec<&'o Axiom> {
    let mut is_empty = vec![true; ontology.vocabulary.len()];
    for a in interpretation.concept_names().into_iter().filter(|a| a.index() < ontology.vocabulary.len()) {
        is_empty[a.index()] = interpretation.instances(a).is_empty();
    }
    let is_empty = |concept: &Concept| concept.name().is_some_and(|a| is_empty.get(a.index()) == Some(&true));
    let is_vacuous = |axiom: &Axiom| match axiom {
        Axiom::SubClass(sub, _) => is_empty(sub),
        Axiom::EquivalentClasses(classes) => classes.iter().all(is_empty),
        _ => false,
    };
    ontology.axioms.iter().filter(|axiom| !is_vacuous(axiom)).collect()
}

impl std::ops::Deref for Model {
    type Target = Interpretation;

    fn deref(&self) -> &Interpretation {
        &self.0
    }
}

#[cfg(test)]
mod tests;
