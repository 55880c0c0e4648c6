//! Reducing an ontology to a minimal one on which a reasoner is still wrong in the same way: first over the axioms, and
//! then inside them. dlfol judges each candidate anew, so the claim in dispute may change on the way.

use std::time::Duration;

use rustc_hash::FxHashSet;

use super::cause::site;
use super::external::{External, Setting, Task};
use super::judge::{Fault, FaultKind, Truth};
use super::scope::{Boundary, Scope};
use super::simplification::simplifications;
use crate::error::Result;
use crate::ontology::{Axiom, Goal, Kind, Name, Ontology, Signature};
use crate::reason::{Evidence, Reasoner, Settings};

/// While shrinking, a run counts as a hang if it takes so many times as long as one that ends, and so much more.
const SLOWNESS: u32 = 4;
const NOISE: Duration = Duration::from_millis(500);
/// The pairs of names that are tried as one. They are quadratic in number.
const MAX_MERGES: usize = 30;
const MAX_RUNS: usize = 500;
/// Candidates for a time-out get a short limit, which only makes sense if the ontology is far too small to be hard.
const MAX_AXIOMS_FOR_TIMEOUT: usize = 60;
const MAX_RUNS_FOR_TIMEOUT: usize = 80;

/// A fault that a reasoner has in a task on an ontology.
#[derive(Clone)]
pub struct Failure {
    pub ontology: Ontology,
    pub task: Task,
    pub fault: Fault,
}

impl Failure {
    /// This failure on other axioms. The names of the claim and of the question stay declared.
    pub fn with_axioms(&self, axioms: Vec<Axiom>) -> Failure {
        let mut ontology = self.ontology.with_axioms(axioms);
        if let Some(axiom) = self.task.question().or(self.fault.claim.as_ref()) {
            axiom.for_each_name(&mut |name, kind| ontology.vocabulary.declare(name, kind));
        }
        ontology.declare_datatypes();
        Failure { ontology, task: self.task.clone(), fault: self.fault.clone() }
    }

    /// The faults of this kind in another run, unless the reasoner has warned of them.
    fn faults(&self, reasoner: &External, how: (Duration, Setting), settings: &Settings) -> Result<Vec<Fault>> {
        let Failure { ontology, task, fault } = self;
        let response = reasoner.run(task, ontology, how, settings)?;
        let Some(response) = response.filter(|it| it.disclaimer.is_none() || fault.kind != FaultKind::Incomplete)
        else {
            return Ok(Vec::new());
        };
        let mut faults = Truth::of(ontology, settings).judge(&response, task, ontology, settings).faults;
        faults.retain(|found| found.kind == fault.kind && site(&found.message) == site(&fault.message));
        Ok(faults)
    }

    pub fn recurs(&self, reasoner: &External, how: (Duration, Setting), settings: &Settings) -> Result<bool> {
        Ok(self.faults(reasoner, how, settings)?.iter().any(|fault| fault.claim == self.fault.claim))
    }

    /// The axioms, and then the question.
    fn statements(&self) -> Vec<Axiom> {
        self.ontology.axioms.iter().chain(self.task.question()).cloned().collect()
    }
}

struct Shrinker<'a> {
    reasoner: &'a External,
    settings: Settings,
    time: Duration,
    runs_left: usize,
    /// The smallest so far.
    best: Failure,
    scope: Scope,
    tried: FxHashSet<Vec<Axiom>>,
}

/// `None` if nothing smaller was found.
pub fn shrink(original: &Failure, reasoner: &External, settings: &Settings) -> Result<Option<Failure>> {
    let (mut time, mut runs_left) = (settings.timeout, MAX_RUNS);
    if original.fault.kind == FaultKind::Timeout {
        let (empty, mut start) = (original.with_axioms(Vec::new()), std::time::Instant::now());
        // The first of the two runs may have to start a process.
        for _ in 0..2 {
            start = std::time::Instant::now();
            if original.ontology.axioms.len() > MAX_AXIOMS_FOR_TIMEOUT
                || empty.recurs(reasoner, (time, Setting::Usual), settings)?
            {
                return Ok(None);
            }
        }
        (time, runs_left) = (time.min(start.elapsed() * SLOWNESS + NOISE), MAX_RUNS_FOR_TIMEOUT);
    }
    // A reasoner is blamed for claiming too much even with what it lacks.
    let mut scope = reasoner.scope();
    scope.lacks.retain(|it| original.fault.kind != FaultKind::Unsound || it.boundary() != Boundary::Support);
    let (best, own_settings, tried) =
        (original.clone(), Settings { rounds: 2, ..settings.clone() }, Default::default());
    let mut shrinker = Shrinker { reasoner, settings: own_settings, time, runs_left, best, scope, tried };
    shrinker.start_from_evidence(settings)?;
    while shrinker.drop_axioms()? | shrinker.simplify_axioms()? || shrinker.merge_names()? {}
    shrinker.simplify_task()?;
    let is_smaller = shrinker.best.statements() != original.statements() || shrinker.best.task != original.task;
    Ok(is_smaller.then_some(shrinker.best))
}

impl Shrinker<'_> {
    /// Takes the candidate if the reasoner is wrong on it.
    fn take(&mut self, mut candidate: Failure) -> Result<bool> {
        let faults = |it: &Failure| it.faults(self.reasoner, (self.time, Setting::Usual), &self.settings);
        let Some(fault) = faults(&candidate)?.into_iter().next() else { return Ok(false) };
        // A reasoner with threads may be wrong only now and then, and a reproducer has to reproduce.
        if fault.kind != FaultKind::Timeout && !faults(&candidate)?.contains(&fault) {
            return Ok(false);
        }
        candidate.fault = fault;
        self.best = candidate;
        Ok(true)
    }

    /// Tries these axioms, of which the last is the question if there is one.
    fn attempt(&mut self, mut statements: Vec<Axiom>) -> Result<bool> {
        if self.settings.deadline.check().is_err() {
            self.runs_left = 0;
        }
        let is_fair = || self.scope.admits(&statements, &self.best.ontology.vocabulary);
        if self.runs_left == 0 || !is_fair() || !self.tried.insert(statements.clone()) {
            return Ok(false);
        }
        self.runs_left -= 1;
        let question = self.best.task.question().and_then(|_| statements.pop());
        let task = question.map_or_else(|| self.best.task.clone(), Task::Entailment);
        let candidate = Failure { task, ..self.best.clone() }.with_axioms(statements);
        let is_asked = candidate.task.question().is_none_or(|it| self.scope.admits_question(it, &candidate.ontology));
        Ok(is_asked && self.take(candidate)?)
    }

    fn attempt_axioms(&mut self, axioms: impl IntoIterator<Item = Axiom>) -> Result<bool> {
        self.attempt(axioms.into_iter().chain(self.best.task.question().cloned()).collect())
    }

    /// A fault that already shows in the check of consistency is one of that.
    fn simplify_task(&mut self) -> Result<()> {
        let Failure { ontology, task, fault } = &self.best;
        let tasks = self.reasoner.tasks(ontology, true, &self.settings)?;
        if *task != Task::Consistency && fault.claim.is_none() && tasks.contains(&Task::Consistency) {
            self.take(Failure { task: Task::Consistency, ..self.best.clone() }.with_axioms(ontology.axioms.clone()))?;
        }
        Ok(())
    }

    /// A justification or a module is often all that it takes.
    fn start_from_evidence(&mut self, settings: &Settings) -> Result<bool> {
        let Failure { ontology, fault, .. } = self.best.clone();
        let (reasoner, goal) = (Reasoner::new(&ontology, settings), fault.claim.map(Goal::Axiom));
        if fault.kind == FaultKind::Incomplete
            && let Evidence::Refutation(justification) = reasoner.ask(goal.as_ref(), &settings.budget())
            && self.attempt_axioms(justification.axioms.into_iter().map(|(axiom, _)| axiom))?
        {
            return Ok(true);
        }
        let module = reasoner.module(goal.as_ref().map_or(&[], Goal::axioms));
        self.attempt_axioms(module.into_iter().map(|i| ontology.axioms[i].clone()))
    }

    /// Leaves out ever shorter stretches of axioms.
    fn drop_axioms(&mut self) -> Result<bool> {
        let before = self.best.ontology.axioms.len();
        let mut length = (before / 2).max(1);
        loop {
            let mut start = 0;
            while start < self.best.ontology.axioms.len() && self.runs_left > 0 {
                let axioms = &self.best.ontology.axioms;
                if !self.attempt_axioms([&axioms[..start], &axioms[(start + length).min(axioms.len())..]].concat())? {
                    start += length;
                }
            }
            if length == 1 {
                return Ok(self.best.ontology.axioms.len() < before);
            }
            length /= 2;
        }
    }

    fn simplify_axioms(&mut self) -> Result<bool> {
        let (mut position, mut has_changed) = (0, false);
        'axioms: while position < self.best.statements().len() && self.runs_left > 0 {
            for simpler in simplifications(&self.best.statements()[position]) {
                let mut axioms = self.best.statements();
                axioms[position] = simpler;
                if self.attempt(axioms)? {
                    has_changed = true;
                    continue 'axioms;
                }
            }
            position += 1;
        }
        Ok(has_changed)
    }

    fn merge_names(&mut self) -> Result<bool> {
        let signature = Signature::of(&self.best.statements());
        let kinds = [Kind::Concept, Kind::Role, Kind::DataRole, Kind::Individual];
        for (&kept, &merged) in
            kinds.into_iter().flat_map(|kind| crate::ontology::pairs(signature.names(kind))).take(MAX_MERGES)
        {
            let mut axioms = self.best.statements();
            axioms.iter_mut().for_each(|axiom| axiom.rename(|name| if name == merged { kept } else { name }));
            if self.attempt(axioms)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// A canonical form, which ontologies share that differ only in their names and in order, if they have few names.
pub fn canonical(axioms: &[Axiom], question: Option<&Axiom>) -> (Vec<Axiom>, Option<Axiom>) {
    const MAX_RENAMINGS: usize = 6000;
    let signature = Signature::of(axioms.iter().chain(question));
    let mut renamings: Vec<Vec<Name>> = vec![Vec::new()];
    for kind in Kind::LOGICAL {
        let start = renamings[0].len();
        for &name in signature.names(kind) {
            let end = renamings[0].len();
            let first =
                if renamings.len() * (end - start + 1) * (axioms.len() + 1) > MAX_RENAMINGS * 5 { end } else { start };
            if first == end {
                renamings.iter_mut().for_each(|order| order.push(name));
                continue;
            }
            let inserted = |order: &Vec<Name>| {
                (first..=end).map(|at| [&order[..at], &[name], &order[at..]].concat()).collect::<Vec<_>>()
            };
            renamings = renamings.iter().flat_map(inserted).collect();
        }
    }
    let renamed = |order: &Vec<Name>| {
        let numbers: rustc_hash::FxHashMap<Name, usize> = order.iter().copied().zip(0..).collect();
        let (mut axioms, mut question) = (axioms.to_vec(), question.cloned());
        for axiom in axioms.iter_mut().chain(&mut question) {
            axiom.rename(|name| Name::auxiliary(numbers[&name]));
            *axiom = axiom.sorted().into_owned();
        }
        axioms.sort();
        (axioms, question)
    };
    renamings.iter().map(renamed).min().unwrap_or_default()
}
