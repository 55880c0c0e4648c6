//! Rolling a first-order formula up into the concept, the axioms or the rule that say the same.
//!
//! The result takes the place of the formula, so this is trusted like a reader. `quantifiers` eliminates the variables that
//! form a tree, `expressions` reads what is left as a concept, a role or a data range, and `axioms` and `rules` take
//! the outermost quantifiers. No new name is made, so the result has the very models of the formula.

mod axioms;
mod expressions;
mod quantifiers;
mod rules;

use super::formula::{Formula, Quantifier, Term, Variable};
use super::{Axiom, Concept, Name};
use quantifiers::Eliminator;

/// The axioms that say what the sentence says, or else the sentence itself. Fails, with the reason, if it is neither.
/// `name_of` gives a name to a variable of a rule.
pub fn axioms(sentence: &Formula, name_of: &mut dyn FnMut(&Variable) -> Name) -> Result<Vec<Axiom>, String> {
    let eliminator = Eliminator::new(sentence);
    eliminator.axioms(sentence).map_or_else(
        || rules::rule(sentence, &eliminator, name_of).unwrap_or_else(|| whole(sentence)).map(|axiom| vec![axiom]),
        Ok,
    )
}

/// The concept that has the elements of which the formula holds. It has no other free variable.
pub fn concept(formula: &Formula, variable: &Variable) -> Option<Concept> {
    expressions::concept(&without_trees(formula), Some(&Term::Variable(variable.clone())))
}

/// The sentence as the assertion of a concept, if that says more than a role assertion or an equation does.
pub fn assertion(sentence: &Formula, individual: Name) -> Option<Axiom> {
    let is_literal =
        |it: &&Formula| matches!(it.parts(), [] | [Formula::Atom(..)]) && !matches!(it, Formula::Quantified(..));
    (!sentence.conjuncts().iter().all(is_literal)).then_some(())?;
    let concept = expressions::concept(&without_trees(sentence), Some(&Term::Individual(individual)))?;
    Some(Axiom::ClassAssertion(concept, individual))
}

/// The axiom that two formulas, each with one free variable, hold of the same elements.
pub fn equivalence(sides: [(Variable, Formula); 2]) -> Result<Axiom, String> {
    if let [Some(c), Some(d)] = sides.each_ref().map(|(x, side)| concept(side, x)) {
        return Ok(Axiom::EquivalentClasses(vec![c, d]));
    }
    // No quantifier has this number. Either side may bind the name of the other's variable.
    let name = if sides[0].0.name == sides[1].0.name { sides[0].0.name.clone() } else { "x′".into() };
    let common = Variable { number: 0, name, is_data: false };
    let sides = sides.map(|(x, mut side)| (side.substitute(&x, &Term::Variable(common.clone())), side).1);
    whole(&Formula::Iff(Box::new(sides)).quantified(Quantifier::ForAll, vec![common]))
}

/// The sentence as one axiom, in which only what speaks of data values is rolled up.
fn whole(sentence: &Formula) -> Result<Axiom, String> {
    let sentence = Eliminator::new(sentence).without_data(sentence);
    let reason = "a formula may have data values, built-ins and `Named` only where a concept or a rule can have them";
    sentence.is_about_elements().then(|| Axiom::Sentence(Box::new(sentence))).ok_or_else(|| reason.to_owned())
}

/// The formula with an atom in the place of each quantifier that a concept or a chain can stand for.
pub fn without_trees(formula: &Formula) -> Formula {
    Eliminator::new(formula).eliminated(formula)
}
