//! The state of a chase, and its decisions: like a CDCL solver's, with a completion graph and an agenda beside the
//! trail.
//!
//! The trail, the graph, the agenda, the backlog and the assumptions go back together: each decision leaves a mark, so there are
//! as many marks as levels. Learned clauses, slots and initial labels are kept.

use rustc_hash::FxHashMap;

use super::agenda::{self, Agenda};
use super::assumptions::Assumptions;
use super::backlog::Backlog;
use super::computed::Computed;
use super::fact::{Fact, Lit};
use super::graph::{Graph, Node};
use super::learning::clauses::Clauses;
use super::learning::heuristics::Heuristics;
use super::learning::trail::{Conflict, Level, OrConflict, Trail};
use super::slots::{InitialLabels, Slots};
use crate::engine::program::label::Label;
use crate::engine::program::symbols::{Atom, ClauseId, Element, LemmaId};
use crate::engine::program::table::Table;
use crate::engine::program::{Origin, Program};
use crate::engine::saturation::Saturation;
use crate::evidence::certificate::{StepId, TermId};

/// Disjuncts of a choice that are looked up in one step.
const OPTIONS_PER_STEP: u64 = 64;
/// The largest n for which `≥n r.C` gets all its successors. Fewer are sound, and the evaluator rejects the model.
const MAX_SUCCESSORS: u64 = 2000;
/// Levels that a backjump may undo. A longer one would undo many decisions that have nothing to do with the conflict.
const MAX_JUMP: usize = 64;

/// How existential restrictions are met.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Strategy {
    /// By an element that was made for the same initial label, if there is one. This finds models.
    Reuse,
    /// By reuse, but far from the individuals only, and never by a loop.
    Natural,
    /// By new elements, breadth first. This finds refutations.
    Fresh,
    /// By new elements, layer by layer, but not below one that is blocked. This finds folded models.
    Blocking,
    /// By new elements, and no decision is made, so all that is derived holds in every model.
    Necessary,
    /// Not at all, and no decision is made. Both are put off.
    Deferring,
}

impl Strategy {
    pub(super) fn decides(self) -> bool {
        !matches!(self, Strategy::Necessary | Strategy::Deferring)
    }
}

/// How far the work had come when a level was left by a decision.
#[derive(Clone, Copy)]
struct Mark {
    agenda: agenda::Mark,
    assumptions_done: usize,
    awake: usize,
}

/// One search for a model of a program, which can be run a number of steps at a time.
#[derive(Clone)]
pub struct Chase<'a> {
    pub(super) program: &'a Program<'a>,
    pub(super) saturation: Option<&'a Saturation<'a>>,
    pub(super) strategy: Strategy,
    pub(super) trail: Trail,
    pub(super) graph: Graph,
    pub(super) agenda: Agenda,
    pub(super) assumptions: Assumptions,
    pub(super) backlog: Backlog,
    marks: Table<Level, Mark>,
    pub(super) clauses: Clauses,
    pub(super) slots: Slots,
    pub(super) initial_labels: InitialLabels,
    pub(super) computed: Computed,
    pub(super) heuristics: Heuristics,
    /// Whether the individuals are left out. Only a chase with hypotheses about classes can do without them.
    pub(super) is_without_individuals: bool,
    /// The atoms that a hypothesis has shown to be empty, each with its clause.
    pub(super) empty: FxHashMap<Atom, ClauseId>,
    /// The empty clause, once it has been learned.
    pub(super) refutation: Option<ClauseId>,
    /// Whether the first elements have their first facts.
    pub(super) is_started: bool,
    /// The element of the choice whose consequences are being drawn, if its witnesses are to come next.
    pub(super) choosing: Option<Element>,
    /// The most levels that a backjump may undo.
    pub(super) max_jump: usize,
    pub(super) conflicts_left: usize,
    /// The largest number in a restriction that is counted element by element.
    pub(super) counts_up_to: u64,
    /// Whether the individuals of the ontology get witnesses only where an auxiliary individual is one of them.
    pub(super) is_focused: bool,
    /// Each with the elements that its variables stand for.
    pub(super) lemmas: Table<LemmaId, (StepId, Vec<(TermId, Element)>)>,
    /// The effort so far, in the unit of [`crate::engine::tuning`].
    pub(super) steps: u64,
}

impl<'a> Chase<'a> {
    pub fn new(program: &'a Program<'a>, strategy: Strategy) -> Self {
        Chase {
            program,
            saturation: None,
            strategy,
            trail: Trail::default(),
            // A domain is not empty, so there is an element even without an individual.
            graph: (0..program.individuals.len().max(1)).map(|_| Node::default()).collect(),
            agenda: Agenda::default(),
            assumptions: Assumptions::default(),
            backlog: Backlog::default(),
            marks: Table::default(),
            clauses: Clauses::default(),
            slots: Slots::default(),
            initial_labels: InitialLabels::default(),
            computed: Computed::default(),
            heuristics: Heuristics::default(),
            is_without_individuals: false,
            empty: FxHashMap::default(),
            refutation: None,
            is_started: false,
            choosing: None,
            max_jump: MAX_JUMP,
            conflicts_left: usize::MAX,
            counts_up_to: MAX_SUCCESSORS,
            is_focused: false,
            lemmas: Table::default(),
            steps: 0,
        }
    }

    /// Leaves the restrictions with numbers above `n` to whoever runs the chase. If it is focused on what is
    /// assumed, it does not get lost among the individuals, and may miss a refutation.
    pub fn counting_up_to(self, n: u64, is_focused: bool) -> Self {
        Chase { counts_up_to: n, is_focused, ..self }
    }

    /// About the memory that a copy takes.
    pub fn bytes(&self) -> u64 {
        const BYTES_PER_FACT: usize = 120;
        (self.graph.len() * size_of::<Node>() + self.trail.fact_count() * BYTES_PER_FACT) as u64
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    pub(super) fn has(&self, x: Element, atom: Atom) -> Option<Lit> {
        self.trail.holds(Fact::Has(x, atom))
    }

    pub(super) fn label(&self, x: Element) -> Label<'_, impl Fn(Atom) -> bool + Copy> {
        Label { atoms: &self.graph[x].label, has: move |atom| self.has(x, atom).is_some() }
    }

    /// Sees to it that one of the options holds, as `causes` demand: the last open one follows, and of several the
    /// first is decided on. True if that made a fact true.
    pub(super) fn choose(&mut self, mut causes: Vec<Lit>, options: &[Fact], origin: Origin) -> OrConflict<bool> {
        let mut open = Vec::new();
        self.steps += options.len() as u64 / OPTIONS_PER_STEP;
        for &option in options {
            match self.trail.assigned(option) {
                Some(lit) if lit.is_positive() => return Ok(false),
                Some(negation) => causes.push(negation),
                None => open.push(option),
            }
        }
        match open[..] {
            [] => return Err(Conflict { causes, origin }),
            [only] => self.trail.derive(only, &causes, origin)?,
            _ if !self.strategy.decides() => return Ok(false),
            _ => self.decide(self.heuristics.best(&open)),
        }
        Ok(true)
    }

    pub(super) fn decide(&mut self, fact: Fact) {
        debug_assert!(self.strategy.decides(), "what is necessary rests on no decision");
        debug_assert_eq!(self.marks.next_id(), self.trail.level());
        self.marks.push(Mark {
            agenda: self.agenda.mark(),
            assumptions_done: self.assumptions.done,
            awake: self.backlog.mark(),
        });
        self.trail.decide(fact);
    }

    /// Undoes all above this level, which is below the present one.
    pub(super) fn backtrack(&mut self, level: Level) {
        let mark = self.marks[level];
        self.marks.truncate(level);
        self.agenda.return_to(mark.agenda);
        self.backlog.return_to(mark.awake);
        self.assumptions.done = mark.assumptions_done;
        self.trail.backtrack(level, |fact, lit| self.graph.unlist(fact, lit));
    }
}
