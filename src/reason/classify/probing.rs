//! Proving the pairs that batches leave open, each by a search that is local to its subject.
//!
//! In a batch, a denial may fail because of decisions that were made for other elements, and then shows nothing.

use super::classifier::Classifier;
use crate::engine::chase::{Chase, Outcome, Subject};
use crate::ontology::{Concept, Name};

/// Steps of one probe. One that takes longer has spread over the individuals, and is left to a batch.
const PROBE_STEPS: u64 = 20_000;
/// Probes of one entry that may come to nothing. Possible subsumers can be thousands, and few of them are real.
const MAX_FAILED_PROBES: usize = 8;

impl<'c> Classifier<'c, '_> {
    /// Gives the chase of the individuals before any decision, with all that the probes have learned.
    pub(super) fn probe(&mut self, steps: u64) -> Option<Chase<'c>> {
        let (mut chase, budget) =
            (Chase::with_saturation(self.program, self.saturation), self.reasoner.settings.budget());
        (chase.put_off_decisions(steps, &budget) == Ok(Outcome::Complete)).then_some(())?;
        let (mut individuals, budget) = (Vec::new(), self.reasoner.settings.between_questions());
        'entries: for position in self.taxonomy.open() {
            self.taxonomy.inherit(position);
            let (entry, mut failures) = (&self.taxonomy.entries[position], 0);
            let subject = entry.subject;
            let mut open: Vec<Option<Name>> =
                entry.possible_subsumers.as_ref().map_or(vec![None], |it| it.iter().copied().map(Some).collect());
            while let Some(class) =
                open.pop().filter(|_| failures < MAX_FAILED_PROBES && self.taxonomy.entries[position].is_open())
            {
                let outcome = chase.probe(subject, class, PROBE_STEPS, &budget);
                if !chase.proves_empty(0) && !class.is_some_and(|class| chase.proves(0, class)) {
                    failures += 1;
                    let label = Vec::from_iter(chase.classes_of(0).map(Some));
                    open.retain(|class| outcome != Ok(Outcome::Complete) || label.contains(class));
                } else if let Subject::Individual(_) = subject {
                    individuals.extend((individuals.last() != Some(&position)).then_some(position));
                } else {
                    self.take_in(&chase, &[position], &self.taxonomy.hypotheses(&[position]));
                    open.retain(|&class| {
                        class.is_some_and(|it| {
                            self.taxonomy.is_undecided(&self.taxonomy.entries[position], &Concept::Name(it))
                        })
                    });
                }
                match chase.end_probe(steps, &budget) {
                    Ok(Outcome::Complete) if !budget.is_spent() => {}
                    Ok(Outcome::Refuted) => return None,
                    _ => break 'entries,
                }
            }
        }
        // The proofs about individuals share most of their steps, so they are replayed together.
        let hypotheses = self.taxonomy.hypotheses(&individuals);
        let chase = chase.with_hypotheses(&hypotheses);
        self.take_in(&chase, &individuals, &hypotheses);
        self.report();
        Some(chase)
    }
}
