//! The flaws that a new version of an ontology has brought.

use std::collections::BTreeSet;

use super::diagnosis::entities::Entities;
use super::{Cause, Entity, Flaw};
use crate::ontology::{Axiom, Concept, Goal};
use crate::reason::classify::query_classes::QueryClasses;
use crate::reason::classify::stages::Scope;
use crate::reason::{Difference, Outcome, Reason, Reasoner, Verdict};

impl Reasoner<'_> {
    /// The roles that are empty in the new ontology alone, and the limit that left one open.
    fn newly_empty_roles(&self, new: &Reasoner) -> (Vec<(Cause, Goal)>, Option<Reason>) {
        let entities = Entities::new(new);
        let survey = entities.classify(&entities.query_classes.reasoner(new, new.settings), Scope::Satisfiability);
        let taxonomy = match QueryClasses::answered(survey, new) {
            Ok(taxonomy) => taxonomy,
            Err(answer) => return (Vec::new(), answer.reason()),
        };
        let is_role = |entity: &Entity| !matches!(entity, Entity::Class(_));
        let [now_empty, undecided] = entities.sort(&taxonomy);
        let (mut empty, mut stop) = (Vec::new(), undecided.iter().any(is_role).then(|| taxonomy.reason()));
        for role in now_empty.into_iter().filter(is_role) {
            match self.certified_outcome(Some(&role.goal()), &self.settings.budget()).0 {
                Outcome::Refuted => {}
                Outcome::Open(reason) => stop = Some(reason),
                Outcome::Model(_) | Outcome::Folded(_) => empty.push((Cause::Unsatisfiable(role.name()), role.goal())),
            }
        }
        (empty, stop)
    }

    /// The flaws that the new ontology has, and this one has not. `with_roles` takes a further classification.
    pub fn new_flaws(&self, new: &Reasoner, difference: &mut Difference, with_roles: bool) -> Vec<Flaw> {
        let may_differ = difference.verdict() != Verdict::Equivalent;
        let (roles, stop) = if with_roles && may_differ { self.newly_empty_roles(new) } else { Default::default() };
        difference.stop = difference.stop.or(stop);
        let [before, after] = &difference.sides;
        let claims = after.axioms.iter().chain(&after.subsumptions).map(|change| &change.goal);
        let empty = claims.filter_map(|goal| match goal.axioms() {
            [Axiom::SubClass(Concept::Name(class), Concept::Bottom)] => {
                Some((Cause::Unsatisfiable(Some(*class)), goal.clone()))
            }
            _ => None,
        });
        let inconsistency = (after.is_inconsistent && !before.is_inconsistent)
            .then(|| (Cause::Unsatisfiable(None), Goal::unsatisfiable(Concept::Top)));
        let mut flaws = new.justified(inconsistency.into_iter().chain(empty).chain(roles).collect());
        flaws.extend(new.accidents(&after.equivalences.0, &after.equivalences.1));
        let old = self.flaws_of_form();
        let old_names = BTreeSet::from_iter(
            old.iter().filter(|it| matches!(it.cause, Cause::Declarations(_))).flat_map(|it| it.cause.names()),
        );
        for mut flaw in new.flaws_of_form() {
            let axiom = |flaw: &Flaw| {
                flaw.axioms.first().filter(|_| matches!(flaw.cause, Cause::Breach(_))).map(|it| it.0.clone())
            };
            if let Cause::Declarations(names) = &mut flaw.cause {
                names.retain(|name| !old_names.contains(name));
                let Some(&name) = names.first() else { continue };
                let placed = new.ontology.axioms.iter().zip(&new.ontology.sources);
                flaw.axioms = placed
                    .filter(|it| it.0.has_name(|other, _| other == name))
                    .take(1)
                    .map(|it| (it.0.clone(), *it.1))
                    .collect();
            } else if old.iter().any(|it| it.cause == flaw.cause && axiom(it) == axiom(&flaw)) {
                continue;
            }
            flaws.push(flaw);
        }
        flaws
    }
}
