//! What added axioms do to the class hierarchy.

use crate::budget::Budget;
use crate::clock::Instant;
use crate::ontology::{Axiom, Concept, Source};
use crate::reason::{Entry, Reasoner, Taxonomy};

pub enum Objection {
    /// This would follow: an inconsistency, an empty class, or a class equal to its subclass.
    Harm(Axiom),
    Undecided,
}

/// The hierarchy with the goal itself as an axiom. What that brings is no side effect, as every suggestion brings it.
pub struct Baseline<'b> {
    reasoner: &'b Reasoner<'b>,
    pub taxonomy: Taxonomy,
}

/// With no axiom added, the evidence stays with the reasoner, so that each further call pays only for what it adds.
fn classified(reasoner: &Reasoner, added: &[Axiom], budget: &Budget) -> Result<Taxonomy, Objection> {
    let mut settings = reasoner.settings.clone();
    settings.deadline.at = Some(Instant::now() + budget.left());
    let outcome = if added.is_empty() {
        reasoner.with_settings(&settings).classify(false)
    } else {
        let mut extended = reasoner.ontology.clone();
        added.iter().for_each(|axiom| extended.add(axiom.clone(), Source::default()));
        reasoner.after_edit(&extended, &settings).classify(false)
    };
    match outcome {
        Ok(taxonomy) if taxonomy.has_model => Ok(taxonomy),
        Err(answer) if answer.reason().is_none() => {
            Err(Objection::Harm(Axiom::SubClass(Concept::Top, Concept::Bottom)))
        }
        _ => Err(Objection::Undecided),
    }
}

/// Whether the goal asks for this subsumption in so many words.
fn is_asked(sub: &Concept, sup: &Concept, goal: &Axiom, before: &Taxonomy) -> bool {
    let is_within =
        |class: &Concept| class == sub || sub.name().zip(class.name()).is_some_and(|(a, b)| before.is_below(a, b));
    match goal {
        Axiom::SubClass(class, Concept::Bottom) => is_within(class),
        Axiom::SubClass(Concept::Top, _) => *sub == Concept::Top,
        Axiom::EquivalentClasses(classes) => classes.contains(sub) && classes.contains(sup),
        _ => false,
    }
}

/// The new subsumptions, unless one of them does harm that is not asked for, or one that is undecided might.
fn harmless(before: &Taxonomy, after: &Taxonomy, goal: &[Axiom], budget: &Budget) -> Result<Vec<Axiom>, Objection> {
    let is_harm = |claim: &Axiom| match claim {
        Axiom::SubClass(sub, sup) if goal.iter().any(|goal| is_asked(sub, sup, goal, before)) => false,
        Axiom::SubClass(Concept::Name(sub), Concept::Name(sup)) => before.is_below(*sup, *sub),
        _ => true,
    };
    let (new, stop) = after.beyond(before, budget);
    if let Some(harm) = new.iter().find(|claim| is_harm(claim)) {
        return Err(Objection::Harm(match harm.clone() {
            Axiom::SubClass(parent, child @ Concept::Name(_)) => Axiom::EquivalentClasses(vec![parent, child]),
            emptiness => emptiness,
        }));
    }
    let may_harm = |(old, entry): (_, &Entry)| {
        let mut open = after.undecided(entry).into_iter().filter(|sup| !before.is_undecided(old, sup));
        open.any(|sup| is_harm(&entry.claim(sup)))
    };
    if stop.is_some() || before.entries.iter().zip(&after.entries).filter(|it| it.1.is_open()).any(may_harm) {
        Err(Objection::Undecided)
    } else {
        Ok(new)
    }
}

impl<'b> Baseline<'b> {
    /// Fails if the goal does harm that it does not ask for in so many words.
    pub fn new(reasoner: &'b Reasoner, goal: &[Axiom], budget: &Budget) -> Result<Self, Objection> {
        let (before, taxonomy) = (classified(reasoner, &[], budget)?, classified(reasoner, goal, budget)?);
        harmless(&before, &taxonomy, goal, budget)?;
        Ok(Baseline { reasoner, taxonomy })
    }

    /// Whether the axiom puts a class below its own subclass, which takes no reasoning to see.
    pub fn is_upside_down(&self, axiom: &Axiom) -> bool {
        let Axiom::SubClass(Concept::Name(sub), Concept::Name(sup)) = axiom else { return false };
        self.taxonomy.is_below(*sup, *sub) && !self.taxonomy.is_below(*sub, *sup)
    }

    pub fn effects(&self, added: &[Axiom], budget: &Budget) -> Result<Vec<Axiom>, Objection> {
        let mut new = harmless(&self.taxonomy, &classified(self.reasoner, added, budget)?, &[], budget)?;
        new.retain(|claim| !added.contains(claim));
        Ok(new)
    }
}
