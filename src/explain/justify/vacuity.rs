//! Entailments that hold because there is nothing for them to speak of.

use crate::budget::Budget;
use crate::ontology::{Axiom, Characteristic, Concept, Goal, Role};
use crate::reason::decide::oracle::Oracle;
use crate::reason::{Answer, Evidence, Question, Reasoner, Settings};

/// Left sides of the goals that are tested for being empty. A conclusion may have thousands.
const MAX_VACUOUS_SIDES: usize = 4;

/// The concepts that the axiom says something of, unless all that it says is that one is empty.
fn subjects(axiom: &Axiom) -> Vec<Concept> {
    let some = |role: &Role| Concept::exists(role.clone(), Concept::Top);
    match axiom {
        Axiom::SubClass(_, Concept::Bottom) | Axiom::Characteristic(Characteristic::Reflexive, _) => Vec::new(),
        Axiom::EquivalentClasses(cs) if cs.contains(&Concept::Bottom) => Vec::new(),
        Axiom::SubClass(c, _) | Axiom::DisjointUnion(c, _) => vec![c.clone()],
        Axiom::EquivalentClasses(cs) | Axiom::DisjointClasses(cs) => cs.clone(),
        Axiom::SubRole(r, _) | Axiom::InverseRoles(r, _) | Axiom::Domain(r, _) | Axiom::Range(r, _) => vec![some(r)],
        Axiom::Characteristic(_, r) => vec![some(r)],
        Axiom::EquivalentRoles(rs) | Axiom::DisjointRoles(rs) => rs.iter().map(some).collect(),
        Axiom::SubDataRole(d, _) | Axiom::DataDomain(d, _) | Axiom::DataRange(d, _) | Axiom::FunctionalData(d) => {
            vec![Concept::has_some_value(*d)]
        }
        _ => Vec::new(),
    }
}

impl Reasoner<'_> {
    /// Finds out whether the justification works by leaving a goal's left side, or the ontology, without an instance.
    /// If it does not, the goal has a better reason, whatever else the ontology says.
    pub fn note_vacuity(&self, answer: &mut Answer, budget: &Budget) {
        let (Question::Entailment(goals), Evidence::Refutation(justification)) = (&answer.question, &answer.evidence)
        else {
            return;
        };
        let settings = Settings { rounds: 0, ..self.settings.for_side_questions() };
        let oracle = Oracle::new(&self.ontology.vocabulary, settings, budget.clone(), usize::MAX);
        let premises = Vec::from_iter(justification.axioms.iter().map(|(axiom, _)| axiom));
        let is_empty = |concept: &Concept| oracle.confirms(&premises, &Goal::unsatisfiable(concept.clone()));
        let sides = goals.iter().flat_map(Goal::axioms).flat_map(subjects).filter(|side| *side != Concept::Bottom);
        let sides = Vec::from_iter(sides.take(MAX_VACUOUS_SIDES));
        let empty = sides.iter().find(|side| is_empty(side));
        let is_about_consistency = goals[..] == [Goal::unsatisfiable(Concept::Top)];
        let is_inconsistent = (sides.is_empty() || empty.is_some()) && !is_about_consistency && is_empty(&Concept::Top);
        answer.empty_side = if is_inconsistent { Some(Concept::Top) } else { empty.cloned() };
    }
}
