//! Whether the place that a model gives to ill-formed dates exists. No month comes after December.

use super::Evaluator;
use crate::data::Mentions;
use crate::ontology::{Axiom, Part};

impl Evaluator<'_> {
    /// Whether some values of their datatypes do for these axioms, all together, what the ill-formed dates do here.
    /// Otherwise the evaluator's answers are about no interpretation.
    pub fn has_room<'x>(&self, axioms: impl Iterator<Item = &'x Axiom> + Clone) -> bool {
        let roles = self.interpretation.data_role_names().into_iter();
        let held = roles.flat_map(|role| self.interpretation.values(role)).map(|(_, value)| value);
        let mut mentions = Mentions::default();
        held.filter(|value| value.is_of_finite_calendar()).for_each(|value| mentions.value(value));
        // Only a rule tests a literal that no element has.
        if mentions.values.is_empty() && !axioms.clone().any(|axiom| matches!(axiom, Axiom::Rule(_))) {
            return true;
        }
        for axiom in axioms {
            axiom.walk(&mut |part| match part {
                Part::Range(range) => mentions.range(range, self.definitions),
                Part::Literal(literal) if literal.value().is_of_finite_calendar() => mentions.value(literal.value()),
                _ => {}
            });
        }
        mentions.have_room()
    }
}
