//! Many subsumption tests in one chase, for classification. A *hypothesis* is that a class has an instance outside its
//! possible subsumers.
//!
//! Each class gets an element, which is assumed to be in it and, as far as possible, outside its possible subsumers.
//! One model then refutes many subsumptions. All assumptions are decisions, and nothing else is ever taken for granted
//! of such an element, so whatever follows from its premise alone holds of every instance of the class.

use super::assumptions::{Assumption, Assumptions};
use super::fact::{Fact, Lit};
use super::graph::Node;
use super::learning::trail::OrConflict;
use super::state::{Chase, Strategy};
use crate::engine::program::symbols::{Atom, Element, InitialLabel};
use crate::engine::program::{Origin, Program};
use crate::engine::saturation::Saturation;
use crate::ontology::Name;

/// Conflicts for a batch of hypotheses. They can get in each other's way, and are then better off in smaller batches.
const BATCH_CONFLICTS: usize = 20_000;
/// Further conflicts for each hypothesis, since each that is proved costs a conflict.
const BATCH_CONFLICTS_PER_HYPOTHESIS: usize = 4;
/// Conflicts after which one hypothesis of several is given up, so that the others still get their model.
const HYPOTHESIS_CONFLICTS: usize = 300;
/// Steps that those conflicts must have taken too. A union of many classes has as many conflicts, but cheap ones.
const HYPOTHESIS_STEPS: u64 = 50_000;

/// What the superclasses are sought of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Subject {
    Thing,
    Class(Name),
    Individual(Name),
}

/// That the subject has an instance outside some classes.
#[derive(Clone)]
pub struct Hypothesis {
    pub subject: Subject,
    /// The classes that the subject is to be kept out of, the first one most of all.
    pub possible_subsumers: Vec<Name>,
}

impl<'a> Chase<'a> {
    /// A chase that starts from what the saturation has derived.
    pub fn with_saturation(program: &'a Program<'a>, saturation: &'a Saturation<'a>) -> Self {
        let mut chase = Chase::new(program, Strategy::Reuse);
        chase.saturation = Some(saturation);
        chase.conflicts_left = BATCH_CONFLICTS + BATCH_CONFLICTS_PER_HYPOTHESIS * program.individuals.len();
        chase
    }

    /// Gives a chase these hypotheses, in the place of any others. It may have run already, but not for those. The
    /// methods below take a position among them.
    pub fn with_hypotheses(mut self, hypotheses: &[Hypothesis]) -> Self {
        self.assumptions = Assumptions::default();
        self.conflicts_left = match hypotheses.len() {
            0 | 1 => usize::MAX,
            several => BATCH_CONFLICTS + BATCH_CONFLICTS_PER_HYPOTHESIS * several,
        };
        self.assumptions.share_elements = self.initial_labels.distinguishing.is_none()
            && hypotheses.iter().all(|hypothesis| hypothesis.possible_subsumers.is_empty());
        hypotheses.iter().for_each(|hypothesis| self.assume(hypothesis, None));
        self
    }

    /// A class gets the `spare` element, or else a new one.
    pub(super) fn assume(&mut self, Hypothesis { subject, possible_subsumers }: &Hypothesis, spare: Option<Element>) {
        let program = self.program;
        if self.backlog.individuals.is_empty() && matches!(subject, Subject::Individual(_)) {
            self.backlog.individuals.extend(program.individuals.iter().map(|(element, it)| (it.name, element)));
        }
        let (known, atom) = match subject {
            Subject::Class(class) => (spare, program.concepts.get(class).copied().unwrap_or(Atom::TOP)),
            Subject::Individual(individual) => (self.backlog.individuals.get(individual).copied(), Atom::TOP),
            Subject::Thing => (spare, Atom::TOP),
        };
        let element = known.unwrap_or_else(|| self.graph.push(Node::default()));
        let subsumers = possible_subsumers.iter().filter_map(|subsumer| program.concepts.get(subsumer));
        self.assumptions.add(element, atom, subsumers.map(|&subsumer| Atom::denial(subsumer)));
    }

    /// Leaves out the individuals, and all that is asserted of them. They are then not in the interpretation.
    pub fn leave_out_individuals(&mut self) {
        self.is_without_individuals = true;
    }

    /// Decides on the next assumption, unless it has a truth value. False if none is left.
    pub(super) fn assume_next(&mut self) -> OrConflict<bool> {
        let Some(Assumption { element: x, atom, hypothesis, is_premise }) = self.assumptions.pending() else {
            return Ok(false);
        };
        let (fact, state) = (Fact::Has(x, atom), &mut self.assumptions.states[hypothesis]);
        if is_premise {
            state.start = self.trail.level();
        }
        let is_given_up = state.is_given_up;
        let context = self.saturation.and_then(|saturation| saturation.context(atom));
        let shared = context.filter(|_| self.assumptions.share_elements);
        let initial_label = shared.map(|context| self.initial_labels.id(vec![Atom::context(context)]));
        let has_another = |initial_label: InitialLabel| {
            self.initial_labels.elements[initial_label].iter().any(|&y| y != x && self.graph.is_live(y))
        };
        let is_wanted = match is_premise {
            true => atom == Atom::TOP || !initial_label.is_some_and(has_another),
            false => self.has(x, self.assumptions.premises[hypothesis].atom).is_some(),
        } && !is_given_up;
        if is_wanted && self.trail.assigned(fact).is_none() {
            self.decide(fact);
        }
        self.assumptions.done += 1;
        if let Some(lit) = self.trail.holds(fact).filter(|_| is_wanted && self.program.individuals.get(x).is_none()) {
            self.trail.derive(Fact::Has(x, Atom::TOP), &[], Origin::Definition)?;
            if let Some(context) = context {
                self.register_for_reuse(x, initial_label);
                self.trail.derive(Fact::Has(x, Atom::context(context)), &[lit], Origin::Definition)?;
            }
        }
        Ok(true)
    }

    /// Undoes the current hypothesis, if it has just been given up, or is one of several and is too hard.
    pub(super) fn drop_hard_hypothesis(&mut self) -> OrConflict {
        let Some(current) = self.assumptions.current().filter(|_| self.assumptions.states.len() > 1) else {
            return Ok(());
        };
        let state = &mut self.assumptions.states[current];
        let is_hard = state.conflicts >= HYPOTHESIS_CONFLICTS && self.steps >= state.steps + HYPOTHESIS_STEPS;
        if !(std::mem::take(&mut self.assumptions.is_cut_short) || (is_hard && !state.is_given_up)) {
            return Ok(());
        }
        state.is_given_up = true;
        let start = state.start;
        if start < self.trail.level() {
            self.backtrack(start);
        }
        self.clauses.restore_units(&mut self.trail)
    }

    /// Gives up the current hypothesis and all after it. False if none is before it.
    pub fn give_up_the_rest(&mut self) -> bool {
        let Some(current @ 1..) = self.assumptions.current() else { return false };
        self.assumptions.states[current..].iter_mut().for_each(|state| state.is_given_up = true);
        self.assumptions.is_cut_short = true;
        self.conflicts_left = HYPOTHESIS_CONFLICTS;
        true
    }

    /// The literal that shows the subject of this hypothesis to be empty, if it rests on no decision.
    pub(super) fn shown_empty(&self, hypothesis: usize) -> Option<Lit> {
        let Assumption { element, atom, .. } = self.assumptions.premises[hypothesis];
        self.trail.assigned(Fact::Has(element, atom)).filter(|&lit| !lit.is_positive() && self.follows_from(lit, None))
    }

    /// Whether there is one.
    pub fn proves_empty(&self, hypothesis: usize) -> bool {
        self.shown_empty(hypothesis).is_some()
    }

    /// The classes that the element of this hypothesis is in at present.
    pub fn classes_of(&self, hypothesis: usize) -> impl Iterator<Item = Name> {
        let element = self.assumptions.premises[hypothesis].element;
        self.graph[element].label.iter().filter_map(|&atom| self.program.name(atom))
    }

    /// The premise of this hypothesis, and a literal that follows from it alone and puts the element into the class.
    pub(super) fn shown(&self, hypothesis: usize, class: Name) -> Option<[Lit; 2]> {
        let Assumption { element: x, atom, .. } = self.assumptions.premises[hypothesis];
        let (premise, &class) = self.has(x, atom).zip(self.program.concepts.get(&class))?;
        let undeniable = self.trail.assigned(Fact::Has(x, Atom::denial(class))).filter(|lit| !lit.is_positive());
        let lit =
            self.has(x, class).into_iter().chain(undeniable).find(|&lit| self.follows_from(lit, Some(premise)))?;
        Some([premise, lit])
    }

    /// Whether the subject of this hypothesis has been shown to be in the class.
    pub fn proves(&self, hypothesis: usize, class: Name) -> bool {
        self.shown(hypothesis, class).is_some()
    }
}
