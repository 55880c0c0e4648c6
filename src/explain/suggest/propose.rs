//! From an answer to its suggestions: the countermodel to work from, and the candidates that are read off it.

use std::time::Duration;

use super::effects::{Baseline, Objection};
use super::gaps::Gaps;
use super::search::Suggester;
use super::similarity::Similarity;
use super::subgoals::{Abducer, Conditions};
use crate::budget::Budget;
use crate::evidence::model::Evaluator;
use crate::explain::justify::subsets::MAX_SCREENED_ASSERTIONS;
use crate::ontology::{Axiom, Concept, Goal, Kind, Ontology, Signature, definitions};
use crate::problem::Told;
use crate::problem::normal::inclusions;
use crate::reason::{Answer, Found, Reasoner, Settings, Shape, SuggestionConstraints, Suggestions};

/// Time for all suggestions, since the answer itself is waiting.
const SUGGESTING_TIME: Duration = Duration::from_secs(20);

/// The ontology without the assertions that a goal about classes is unlikely to need, if they are many: those about an
/// individual that no other axiom has. What follows from it follows from the whole, and is found much sooner.
fn lightened(ontology: &Ontology, goal: &Goal) -> Option<Ontology> {
    Signature::of(goal.axioms()).names(Kind::Individual).is_empty().then_some(())?;
    let nominals = Signature::of(ontology.axioms.iter().filter(|axiom| !axiom.is_assertion()));
    let is_spare = |axiom: &Axiom| {
        axiom.has_name(|name, kind| kind == Kind::Individual && !nominals.contains(name, kind))
            && !matches!(axiom, Axiom::Different(_) | Axiom::Same(_))
    };
    let spare = Vec::from_iter((0..ontology.axioms.len()).filter(|&i| is_spare(&ontology.axioms[i])));
    (spare.len() > MAX_SCREENED_ASSERTIONS).then(|| ontology.without(&spare))
}

impl Reasoner<'_> {
    pub fn suggest(&self, answer: &mut Answer, constraints: &SuggestionConstraints, budget: &Budget) {
        let budget = budget.at_most(SUGGESTING_TIME);
        let suggestions = answer.found().zip(answer.goal.as_ref()).and_then(|(found, (goal, _))| {
            match Baseline::new(self, goal.axioms(), &budget) {
                Ok(baseline) => self.suggestions(goal, found, &baseline, constraints, budget),
                Err(Objection::Harm(harm)) => Some(Suggestions { obstacle: Some(harm), ..Suggestions::default() }),
                Err(Objection::Undecided) => Some(Suggestions { are_cut_short: true, ..Suggestions::default() }),
            }
        });
        answer.suggestions = Some(suggestions.unwrap_or_default());
    }

    fn suggestions(
        &self,
        goal: &Goal,
        found: &Found,
        baseline: &Baseline,
        constraints: &SuggestionConstraints,
        budget: Budget,
    ) -> Option<Suggestions> {
        let lightened = lightened(self.ontology, goal);
        let ontology = lightened.as_ref().unwrap_or(self.ontology);
        let (told, conditions) = (&Told::new(&ontology.axioms, |_| true), &Conditions::new(&ontology.axioms));
        // In a natural model an element is in just the classes that it has to be in.
        let settings = Settings { shape: Shape::Natural, ..self.settings.for_side_questions() };
        let light =
            &if lightened.is_some() { Reasoner::new(ontology, &settings) } else { self.with_settings(&settings) };
        let natural = light.entails(goal.axioms().to_vec(), &budget);
        let natural = natural.found().unwrap_or(found);

        let (definitions, similarity) = (definitions(&ontology.axioms), &Similarity::new(ontology, told));
        let evaluator = &Evaluator::new(&natural.model, &ontology.vocabulary, &definitions);
        let (labels, (subgoals, others)) = (&natural.model.labels(), Default::default());
        let mut abducer = Abducer { ontology, told, conditions, similarity, evaluator, labels, subgoals, others };
        let x = natural.witnesses.first().copied().unwrap_or_default();
        let mut sides = goal.axioms().iter().filter_map(inclusions).flatten();
        let broken = sides.find(|(sub, sup)| evaluator.contains(sub, x) && !evaluator.contains(sup, x));
        broken.iter().for_each(|(_, sup)| abducer.work_back(x, sup.clone()));
        let (ranking, others) = abducer.ranking(broken.as_ref().map_or(&Concept::Top, |(sub, _)| sub));

        let suggester = Suggester {
            whole: self,
            reasoner: light,
            settings: self.settings.for_side_questions(),
            negation: self.negation(Some(goal))?,
            gaps: Gaps::new(ontology, told, conditions, &baseline.taxonomy, goal),
            countermodels: vec![(*natural.model).clone(), (*found.model).clone()],
            baseline,
            budget,
            goal,
            constraints,
        };
        Some(suggester.run(ranking, others, broken))
    }
}
