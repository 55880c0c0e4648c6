//! Comparing what a reasoner claims, and what it leaves out, with what dlfol has evidence for.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::external::{Reply, Response, Task};
use crate::engine::chase::Subject;
use crate::ontology::{Axiom, Concept, Ontology};
use crate::problem::normal::inclusions;
use crate::reason::{Reasoner, Settings, Taxonomy, Verdict};
use crate::syntax::Names;

/// What a reasoner did wrong.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum FaultKind {
    /// It claimed an entailment that has a countermodel.
    Unsound,
    /// It missed one that has a refutation.
    Incomplete,
    /// It failed on an ontology within OWL 2 DL.
    Crash,
    /// It gave no answer in time.
    Timeout,
}

impl FaultKind {
    pub(super) const ALL: [FaultKind; 4] =
        [FaultKind::Unsound, FaultKind::Incomplete, FaultKind::Crash, FaultKind::Timeout];

    pub(super) fn word(self) -> &'static str {
        ["unsound", "incomplete", "crash", "timeout"][self as usize]
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Fault {
    pub kind: FaultKind,
    /// The entailment in dispute. There is none if that is the ontology's inconsistency, or if nothing was answered.
    pub claim: Option<Axiom>,
    pub message: String,
}

impl Fault {
    /// What was claimed or missed.
    pub fn claim_text(&self, names: &Names) -> String {
        match (&self.claim, self.kind) {
            (Some(claim), _) => names.axiom(claim),
            (None, FaultKind::Unsound | FaultKind::Incomplete) => "⊤ ⊑ ⊥".to_owned(),
            (None, FaultKind::Crash) => crate::text::clipped(&self.message, 400),
            (None, FaultKind::Timeout) => "no answer within the time limit".to_owned(),
        }
    }

    /// What the reasoner does, as a sentence without its subject.
    pub fn deed(&self, names: &Names) -> String {
        let claim = self.claim_text(names);
        match (self.kind, &self.claim) {
            (FaultKind::Unsound, None) => "calls a consistent ontology inconsistent".to_owned(),
            (FaultKind::Incomplete, None) => "takes an inconsistent ontology for consistent".to_owned(),
            (FaultKind::Unsound, _) => format!("claims {claim}, which does not follow"),
            (FaultKind::Incomplete, _) => format!("misses {claim}, which follows"),
            (FaultKind::Crash, _) => format!("crashes ({})", super::cause::site(&self.message).unwrap_or(claim)),
            (FaultKind::Timeout, _) => format!("gives {claim}"),
        }
    }
}

#[derive(Default)]
pub struct Judgement {
    pub confirmed: usize,
    pub undecided: usize,
    /// In order of their kinds.
    pub faults: Vec<Fault>,
}

impl Judgement {
    fn fault(&mut self, kind: FaultKind, claim: Option<Axiom>) {
        self.faults.push(Fault { kind, claim, message: String::new() });
    }
}

pub enum Truth {
    /// With the answers to the questions so far, which each reasoner is asked again.
    Consistent(Box<Taxonomy>, RefCell<FxHashMap<Axiom, Option<bool>>>),
    Inconsistent,
    Unknown,
}

/// The hierarchy that some axioms state. An individual is its nominal.
struct Claimed(FxHashMap<Concept, Vec<Concept>>);

/// The pairs of a subject and a class that the axiom states, if it states nothing else.
fn named_pairs(axiom: &Axiom) -> Option<Vec<(Concept, Concept)>> {
    let is_named = |concept: &Concept| matches!(concept, Concept::Top | Concept::Bottom | Concept::Name(_));
    let is_simple = match axiom {
        Axiom::SubClass(c, d) => is_named(c) && is_named(d),
        Axiom::EquivalentClasses(cs) => cs.iter().all(is_named),
        Axiom::ClassAssertion(c, _) => is_named(c),
        _ => false,
    };
    is_simple.then(|| inclusions(axiom)).flatten()
}

impl Claimed {
    fn new(axioms: &[Axiom]) -> Claimed {
        let mut parents = FxHashMap::<_, Vec<_>>::default();
        axioms
            .iter()
            .filter_map(named_pairs)
            .flatten()
            .for_each(|(sub, sup)| parents.entry(sub).or_default().push(sup));
        Claimed(parents)
    }

    fn implies(&self, sub: &Concept, sup: &Concept) -> bool {
        let (mut seen, mut open) = (FxHashSet::default(), vec![&Concept::Top, sub]);
        while let Some(concept) = open.pop() {
            let parents = self.0.get(concept).map_or(&[][..], Vec::as_slice);
            if concept == sup || *concept == Concept::Bottom || parents.contains(sup) {
                return true;
            }
            open.extend(parents.iter().filter(|&parent| seen.insert(parent)));
        }
        false
    }
}

impl Truth {
    pub fn of(ontology: &Ontology, settings: &Settings) -> Truth {
        match Reasoner::new(ontology, settings).classify(true) {
            Ok(taxonomy) if taxonomy.has_model => Truth::Consistent(Box::new(taxonomy), RefCell::default()),
            Err(answer) if answer.verdict() == Verdict::Inconsistent => Truth::Inconsistent,
            _ => Truth::Unknown,
        }
    }

    /// Whether the question follows from the ontology of this truth, if that is decided.
    pub fn follows(&self, question: &Axiom, ontology: &Ontology, settings: &Settings) -> Option<bool> {
        let decide = || Reasoner::new(ontology, settings).follows(question, &settings.budget());
        match self {
            Truth::Consistent(_, answers) => *answers.borrow_mut().entry(question.clone()).or_insert_with(decide),
            Truth::Inconsistent => Some(true),
            Truth::Unknown => None,
        }
    }

    pub fn judge(&self, response: &Response, task: &Task, ontology: &Ontology, settings: &Settings) -> Judgement {
        let mut judgement = Judgement::default();
        match (&response.reply, self) {
            (Reply::Timeout, _) => judgement.fault(FaultKind::Timeout, None),
            (Reply::Crash(message), _) => {
                judgement.faults.push(Fault { kind: FaultKind::Crash, claim: None, message: message.clone() })
            }
            (Reply::Refused(_) | Reply::NotUnderstood(_), _) => {}
            (_, Truth::Unknown) => judgement.undecided += 1,
            (Reply::Inconsistent, Truth::Inconsistent) | (Reply::Consistent, Truth::Consistent(..)) => {
                judgement.confirmed += 1
            }
            (Reply::Inconsistent, _) => judgement.fault(FaultKind::Unsound, None),
            (Reply::Entailed(true), Truth::Inconsistent) => judgement.confirmed += 1,
            (Reply::Entailed(says), Truth::Consistent(..)) => {
                match task.question().and_then(|it| self.follows(it, ontology, settings)) {
                    None => judgement.undecided += 1,
                    Some(follows) if follows == *says => judgement.confirmed += 1,
                    Some(true) => judgement.fault(FaultKind::Incomplete, task.question().cloned()),
                    Some(false) => judgement.fault(FaultKind::Unsound, task.question().cloned()),
                }
            }
            (Reply::Inferred(axioms), Truth::Inconsistent)
                if Claimed::new(axioms).implies(&Concept::Top, &Concept::Bottom) =>
            {
                judgement.confirmed += 1
            }
            (_, Truth::Inconsistent) => judgement.fault(FaultKind::Incomplete, None),
            (Reply::Inferred(axioms), Truth::Consistent(taxonomy, _)) => {
                judgement = self.judge_claims(axioms, *task == Task::Classification, ontology, settings);
                let is_of_top = |fault: &Fault| matches!(fault.claim, Some(Axiom::SubClass(Concept::Top, _)));
                judgement
                    .faults
                    .retain(|it| !(response.omits_top && it.kind == FaultKind::Incomplete && is_of_top(it)));
                if *task == Task::Realization {
                    find_omissions(taxonomy, axioms, true, &mut judgement);
                }
            }
        }
        judgement
    }

    /// If `is_complete`, the axioms also claim to imply every subsumption between named classes.
    pub fn judge_claims(
        &self,
        axioms: &[Axiom],
        is_complete: bool,
        ontology: &Ontology,
        settings: &Settings,
    ) -> Judgement {
        let (mut judgement, reasoner) = (Judgement::default(), Reasoner::new(ontology, settings));
        let stated: FxHashSet<_> = ontology.axioms.iter().map(Axiom::sorted).collect();
        let individuals: FxHashMap<_, _> = if let Truth::Consistent(taxonomy, _) = self {
            taxonomy.individuals().collect()
        } else {
            FxHashMap::default()
        };
        for axiom in axioms {
            let (Truth::Consistent(taxonomy, _), Some(pairs)) = (self, named_pairs(axiom)) else {
                let is_evident = matches!(self, Truth::Inconsistent) || stated.contains(&axiom.sorted());
                judgement.note(
                    if is_evident { Some(true) } else { reasoner.follows(axiom, &settings.budget()) },
                    axiom.clone(),
                );
                continue;
            };
            for (sub, sup) in
                pairs.into_iter().filter(|(sub, sup)| sub != sup && *sub != Concept::Bottom && *sup != Concept::Top)
            {
                let entry = match &sub {
                    Concept::Name(class) => taxonomy.class(*class),
                    Concept::OneOf(individual) => individuals.get(&individual[0]).copied(),
                    _ => taxonomy.entries.first(),
                };
                let Some(entry) = entry else {
                    judgement.undecided += 1;
                    continue;
                };
                let is_proved = entry.is_empty || sup.name().is_some_and(|class| taxonomy.is_in(entry, class));
                judgement
                    .note((is_proved || !taxonomy.is_undecided(entry, &sup)).then_some(is_proved), entry.claim(sup));
            }
        }
        match self {
            Truth::Consistent(taxonomy, _) if is_complete => find_omissions(taxonomy, axioms, false, &mut judgement),
            Truth::Inconsistent if is_complete && !Claimed::new(axioms).implies(&Concept::Top, &Concept::Bottom) => {
                judgement.fault(FaultKind::Incomplete, None);
            }
            Truth::Unknown if is_complete => judgement.undecided += 1,
            _ => {}
        }
        judgement
    }
}

impl Judgement {
    fn note(&mut self, follows: Option<bool>, claim: Axiom) {
        match follows {
            Some(true) => self.confirmed += 1,
            Some(false) => self.fault(FaultKind::Unsound, Some(claim)),
            None => self.undecided += 1,
        }
    }
}

/// Looks for direct subsumptions, or direct types, that do not follow from what is claimed.
fn find_omissions(taxonomy: &Taxonomy, axioms: &[Axiom], of_individuals: bool, judgement: &mut Judgement) {
    let claimed = Claimed::new(axioms);
    // A list of direct types may give one name for several equivalent classes.
    let is_named_otherwise = |individual: &Concept, class: &Concept| {
        let Some(name) = class.name().filter(|&name| taxonomy.class(name).is_some()) else {
            return false;
        };
        taxonomy.is_in(&taxonomy.entries[0], name)
            || taxonomy.equivalents(name).iter().any(|&it| claimed.implies(individual, &Concept::Name(it)))
    };
    for entry in
        taxonomy.entries.iter().filter(|entry| matches!(entry.subject, Subject::Individual(_)) == of_individuals)
    {
        let (sub, equivalents) = match entry.subject {
            Subject::Thing => (Concept::Top, Vec::new()),
            Subject::Class(class) => (Concept::Name(class), taxonomy.equivalents(class).to_vec()),
            Subject::Individual(a) => (Concept::OneOf(vec![a]), Vec::new()),
        };
        let due = taxonomy.parents(entry).into_iter().chain(equivalents).map(Concept::Name);
        for sup in if entry.is_empty { vec![Concept::Bottom] } else { due.collect() } {
            if !(claimed.implies(&sub, &sup) || (of_individuals && is_named_otherwise(&sub, &sup))) {
                judgement.fault(FaultKind::Incomplete, Some(entry.claim(sup)));
            }
        }
        judgement.undecided += taxonomy.undecided(entry).iter().filter(|sup| !claimed.implies(&sub, sup)).count();
    }
}
