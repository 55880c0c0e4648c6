//! Several justifications of one answer.

use super::subsets::{EntailmentTest, HittingSets, is_part, meets};
use crate::budget::Budget;
use crate::reason::decide::decider::Decision;
use crate::reason::{Answer, Certificate, Evidence, Justification, Others, Question, Reason, Reasoner};

/// Sets of axioms that are left out in the search for further justifications. Their number is exponential.
const MAX_HITTING_SETS: usize = 20_000;

/// Axioms, none of them among `removed`, that give all the goals. `None` if there are no such axioms.
fn justify_all(
    trials: &[EntailmentTest],
    removed: &[usize],
    budget: &Budget,
) -> Result<Option<(Justification, Vec<usize>)>, Reason> {
    let each = |decide: &dyn Fn(&EntailmentTest) -> Decision| {
        let justified = trials.iter().map(|test| match decide(test) {
            Decision::Refuted(refutation) => Ok(test.justify(refutation, budget)),
            Decision::Model(_) | Decision::Folded(_) => Err(None),
            Decision::Open(reason) => Err(Some(reason)),
        });
        justified.collect::<Result<Vec<_>, _>>().map(united)
    };
    let (mut justification, mut positions) = match each(&|test| test.without(removed, budget)) {
        Ok(found) => found,
        Err(reason) => return reason.map_or(Ok(None), Err),
    };
    // An axiom that one goal needs may be spare once another goal's axioms are there.
    let mut is_minimal = true;
    for tried in if trials.len() > 1 { positions.clone() } else { Vec::new() } {
        let rest = Vec::from_iter(positions.iter().copied().filter(|&i| i != tried));
        match each(&|test| test.within(&rest, budget)) {
            Ok(smaller) => (justification, positions) = smaller,
            Err(reason) => is_minimal &= reason.is_none(),
        }
    }
    justification.is_minimal &= is_minimal;
    Ok(Some((justification, positions)))
}

fn united(parts: Vec<(Justification, Vec<usize>)>) -> (Justification, Vec<usize>) {
    let mut all = Justification { axioms: Vec::new(), is_minimal: true, certificate: Some(Certificate::default()) };
    let mut positions = Vec::new();
    for (part, own) in parts {
        let is_minimal = all.is_minimal && part.is_minimal;
        all.absorb(part);
        all.is_minimal = is_minimal;
        positions.extend(own);
    }
    positions.sort_unstable();
    positions.dedup();
    all.tidy();
    (all, positions)
}

impl Reasoner<'_> {
    /// Gives a refutation further justifications, up to `limit` with its own.
    pub fn justify_further(&self, answer: &mut Answer, limit: usize, budget: &Budget) {
        let (Evidence::Refutation(first), Some(goals)) = (&answer.evidence, answer.question.goals()) else { return };
        let trials: Option<Vec<EntailmentTest>> =
            goals.into_iter().map(|goal| EntailmentTest::new(self, goal)).collect();
        let Some(trials) = trials else { return };
        let mut found = Vec::new();
        match &trials[..] {
            [only] => found.push((first.clone(), only.positions(first, only.module()))),
            _ => found.extend(justify_all(&trials, &[], budget).ok().flatten()),
        }
        let (mut tree, mut is_complete, mut visits) = (HittingSets::new(), !found.is_empty(), 0);
        while let Some(path) = tree.next() {
            visits += 1;
            if found.len() > limit || visits > MAX_HITTING_SETS || budget.is_spent() {
                is_complete = false;
                break;
            }
            if let Some((_, known)) = found.iter().find(|(_, known)| !meets(known, &path)) {
                tree.branch(&path, known);
                continue;
            }
            match justify_all(&trials, &path, budget) {
                Ok(Some(new)) => {
                    tree.branch(&path, &new.1);
                    // What was not shown to be minimal gives way to a part of it.
                    found.retain(|(_, known)| !is_part(&new.1, known));
                    found.push(new);
                }
                Ok(None) => tree.close(path),
                Err(_) => is_complete = false,
            }
        }
        // That there is no further one rests on models.
        let is_complete = is_complete && found.len() <= limit && !self.models_are_void();
        let are_more = found.len() > limit;
        let mut all = found.into_iter().take(limit).map(|(justification, _)| Evidence::Refutation(justification));
        all.next().into_iter().for_each(|first| answer.evidence = first);
        let answers =
            all.map(|evidence| Answer { evidence, others: None, proof: None, ..answer.clone() }.finish(&[])).collect();
        answer.others = Some(Others { answers, is_complete, are_more });
    }

    /// Gives an equivalence further justifications: those of each direction, beside the first of the other.
    pub fn justify_equivalence_further(&self, other: &Reasoner, answer: &mut Answer, limit: usize, budget: &Budget) {
        let (Evidence::Refutation(_), Question::Equivalence { .. }) = (&answer.evidence, &answer.question) else {
            return;
        };
        let [forth, back] = [(self, other), (other, self)].map(|(from, to)| {
            let mut half = from.entails_ontology(to.ontology, budget);
            from.justify_further(&mut half, limit, budget);
            half
        });
        let (Some(first), Some(second)) = (&forth.others, &back.others) else { return };
        let pairs = forth.justifications().flat_map(|a| back.justifications().map(move |b| (a, b)));
        let mut all = pairs.map(|(forth, back)| {
            let mut both = forth.clone();
            both.absorb(back.clone().into_converse());
            both.tidy();
            Evidence::Refutation(both)
        });
        all.next().into_iter().for_each(|first| answer.evidence = first);
        let answers = all.by_ref().take(limit - 1).map(|evidence| Answer { evidence, ..answer.clone() }).collect();
        let are_more = first.are_more || second.are_more || all.next().is_some();
        let is_complete = first.is_complete && second.is_complete && !are_more;
        answer.others = Some(Others { answers, is_complete, are_more });
    }
}
