//! A proof as trees that read from the top. A lemma that is used twice, or lies too deep, is numbered and referred to.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::argument::Citation;
use super::tableau::{Line, lines};
use crate::explain::Relevance;
use crate::ontology::{Axiom, Concept, Role};
use crate::reason::{Basis, Inference, Justification, Proof};
use crate::report::answer::text::justification_heading;
use crate::report::presentation::Presentation;
use crate::text::{counted, joined};

/// Questions that are spent on finding the unused operands of long axioms, for all the steps of a proof.
const PROOF_RELEVANCE_QUESTIONS: usize = 500;

/// An axiom of more columns is long, as a premise. The branches and the place need room beside it.
const LONG: usize = 40;
/// A lemma further from its root than this begins a tree of its own.
const MAX_DEPTH: usize = 8;

pub enum Node {
    Stated(Citation),
    Derived { claim: String, reason: String, number: Option<usize>, premises: Vec<Node>, tableau: Vec<Line> },
    Reference { claim: String, number: usize, is_above: bool },
}

pub struct Outline {
    pub heading: String,
    pub trees: Vec<Node>,
    /// A sentence on the goals that have no tree.
    pub remark: Option<String>,
}

struct Outliner<'a> {
    shown: &'a Presentation<'a>,
    proof: &'a Proof,
    relevance: Relevance<'a>,
    uses: Vec<usize>,
    numbers: FxHashMap<usize, usize>,
    is_written: Vec<bool>,
    waiting: VecDeque<usize>,
}

impl Outliner<'_> {
    fn number(&mut self, step: usize) -> usize {
        let next = self.numbers.len() + 1;
        *self.numbers.entry(step).or_insert(next)
    }

    fn node(&mut self, position: usize, depth: usize) -> Node {
        let step = &self.proof.steps[position];
        let claim = self.shown.claim(self.proof, position);
        let (inference, premises) = match &step.basis {
            &Basis::Stated(source) => {
                return Node::Stated(Citation { position, source, used: claim.clone(), whole: claim });
            }
            Basis::Derived(inference, premises) => (*inference, premises),
        };
        let is_stated = |step: usize| matches!(self.proof.steps[step].basis, Basis::Stated(_));
        let is_above = self.is_written[position];
        if is_above || (depth >= MAX_DEPTH && !premises.iter().all(|&premise| is_stated(premise))) {
            self.waiting.push_front(position);
            return Node::Reference { claim, number: self.number(position), is_above };
        }
        self.is_written[position] = true;
        let number = (self.uses[position] > 1 || self.numbers.contains_key(&position)).then(|| self.number(position));
        let axioms: Vec<(&Axiom, bool)> =
            premises.iter().map(|&p| (&self.proof.steps[p].claim.axioms()[0], is_stated(p))).collect();
        let texts = self.shown.abridged(&axioms, Some(&step.claim), LONG, &self.relevance);
        let mut premises: Vec<Node> = premises.iter().map(|&premise| self.node(premise, depth + 1)).collect();
        for (premise, [_, used]) in premises.iter_mut().zip(texts) {
            if let Node::Stated(citation) = premise {
                citation.used = used;
            }
        }
        let tableau = self.proof.tableaux.get(&position).map(|it| lines(it, self.shown.names)).unwrap_or_default();
        let reason = if tableau.is_empty() {
            self.shown.reason(inference, &axioms)
        } else {
            "every branch of its tableau closes".to_owned()
        };
        Node::Derived { claim, reason, number, premises, tableau }
    }
}

impl Presentation<'_> {
    pub(super) fn claim(&self, proof: &Proof, step: usize) -> String {
        joined(proof.steps[step].claim.axioms().iter().map(|axiom| self.names.axiom(axiom)), "; ")
    }

    /// The rule in plain words, with the names that it is about where they are short.
    fn reason(&self, inference: Inference, premises: &[(&Axiom, bool)]) -> String {
        let last = premises.last().and_then(|(axiom, _)| axiom.as_inclusion());
        let phrase = match (inference, last) {
            (Inference::Domain, Some((Concept::Exists(Role::Name(r), _), Concept::Name(c)))) => {
                Some(format!("whatever has some {} is in {}", self.names.name(r), self.names.name(c)))
            }
            (Inference::Existential | Inference::UniversalFiller, Some((Concept::Name(c), Concept::Name(d)))) => {
                Some(format!("whatever is in {} is in {}", self.names.name(c), self.names.name(d)))
            }
            (Inference::Disjointness, _) => premises.iter().find_map(|(axiom, _)| match axiom {
                Axiom::ClassAssertion(_, a) => Some(format!("{} is in two disjoint classes", self.names.name(*a))),
                _ => None,
            }),
            _ => None,
        };
        phrase.filter(|phrase| phrase.len() <= 48).unwrap_or_else(|| inference.phrase().to_owned())
    }

    pub(super) fn outline(&self, proof: &Proof, justification: &Justification) -> Outline {
        let mut uses = vec![0; proof.steps.len()];
        proof.steps.iter().flat_map(|step| step.premises()).chain(&proof.goals).for_each(|&step| uses[step] += 1);
        let is_listed = |&goal: &usize| proof.goals.len() == 1 || matches!(proof.steps[goal].basis, Basis::Derived(..));
        let mut outliner = Outliner {
            shown: self,
            proof,
            relevance: Relevance::new(&self.ontology.vocabulary, PROOF_RELEVANCE_QUESTIONS),
            uses,
            numbers: FxHashMap::default(),
            is_written: vec![false; proof.steps.len()],
            waiting: proof.goals.iter().copied().filter(is_listed).collect(),
        };
        let (stated, mut trees) = (proof.goals.len() - outliner.waiting.len(), Vec::new());
        while let Some(root) = outliner.waiting.pop_front() {
            if !outliner.is_written[root] {
                trees.push(outliner.node(root, 0));
            }
        }
        let is_whole = proof.steps.iter().filter(|step| matches!(step.basis, Basis::Stated(_))).count()
            == justification.axioms.len();
        let heading = match justification_heading(justification).strip_prefix("Justification (") {
            Some(axioms) if is_whole && proof.goals.len() == 1 => format!("Proof (from {axioms}"),
            _ => "Proof:".to_owned(),
        };
        let remark = match (stated, trees.len()) {
            (0, 0) => Some("There is nothing to prove.".to_owned()),
            (0, _) => None,
            (_, 0) => Some("Each axiom that is to follow is itself stated.".to_owned()),
            (1, _) => Some("1 further axiom follows because it is itself stated.".to_owned()),
            (n, _) => Some(format!("{} follow because they are themselves stated.", counted(n, "further axiom"))),
        };
        Outline { heading, trees, remark }
    }
}

/// `see (2) above`.
pub fn reference(number: usize, is_above: bool) -> String {
    format!("see ({number}) {}", if is_above { "above" } else { "below" })
}
