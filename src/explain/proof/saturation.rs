//! Facts with their cheapest derivations, and the agenda of those to come.
//!
//! The cost of a derivation is the size of its tree. Taking the cheapest first is Knuth's generalisation of Dijkstra's
//! algorithm. Consequences are drawn only for *contexts*: the concepts that the goal has led to.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::terms::{Form, Term, Terms};
use crate::ontology::{Axiom, Concept, Role};
use crate::reason::Inference;

/// The cost of a line of a proof. What only decides between equals costs 1 or 2.
pub const STEP_COST: u64 = 10;
/// Pairs of facts that the rules may look at for one goal.
const MAX_PROOF_WORK: usize = 1_000_000;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Fact {
    /// The axiom at this position.
    Stated(usize),
    /// An inclusion that applies wherever its left side is found.
    Told(Term, Term),
    /// What is known of a context.
    Sub(Term, Term),
    SubRole(Role, Role),
    Disjoint(Vec<Term>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FactId(usize);

#[derive(Clone, Copy, PartialEq)]
pub enum Means {
    /// Too plain to be a step: where the fact is used, its premises stand in its place.
    Silent,
    /// The fact is a part of its premise, and is concluded in the place of that.
    Part,
    Step(Inference),
}

#[derive(Clone)]
pub struct Derivation {
    pub fact: Fact,
    pub means: Means,
    pub premises: Vec<FactId>,
    pub cost: u64,
}

pub struct Context {
    /// The cost at which it was opened. Its facts wait that much longer, so that new contexts do not starve the old.
    delay: u64,
    pub facts: Vec<FactId>,
    pub restrictions: Vec<FactId>,
}

/// Lists under keys. Reading one copies it, since rules add to it meanwhile.
pub struct Index<K, V>(FxHashMap<K, Vec<V>>);

impl<K: Eq + std::hash::Hash, V: Clone> Index<K, V> {
    fn new() -> Self {
        Index(FxHashMap::default())
    }

    pub fn add(&mut self, key: K, value: V) {
        self.0.entry(key).or_default().push(value);
    }

    pub fn get(&self, key: &K) -> Vec<V> {
        self.0.get(key).cloned().unwrap_or_default()
    }
}

pub struct Saturation<'a> {
    pub axioms: &'a [&'a Axiom],
    pub terms: Terms,
    derivations: Vec<Derivation>,
    settled: FxHashMap<Fact, FactId>,
    offers: FxHashMap<Fact, u64>,
    agenda: BinaryHeap<Reverse<(u64, FactId)>>,
    now: u64,
    pub work: usize,
    pub contexts: FxHashMap<Term, Context>,
    /// The contexts, the oldest first.
    pub opened: Vec<Term>,
    /// The inclusions with this left side.
    pub above: Index<Term, FactId>,
    /// The facts that have this concept as their right side, their filler or one of their cases.
    pub watchers: Index<Term, FactId>,
    /// For a context that supposes something, what follows if it is empty.
    pub refutes: Index<Term, (Term, Term)>,
    /// What a key or a rule may conclude of an individual.
    pub heads: Index<FactId, Term>,
    pub superroles: Index<Role, (Role, FactId)>,
    pub subroles: Index<Role, (Role, FactId)>,
    pub chains: Vec<(Role, Role, FactId)>,
    /// The concepts of the axioms and their complements. Only these are built up from their parts.
    pub mentioned: FxHashSet<Term>,
    /// The mentioned intersections with this operand.
    pub intersections: Index<Term, Term>,
    /// The mentioned restrictions with this filler.
    pub restrictions: Index<Term, Term>,
    /// The concepts that a left side or the goal asks for.
    pub needed: Vec<Term>,
    is_needed: FxHashSet<Term>,
    /// The roles of number restrictions. Only these are known to be simple, as OWL 2 DL demands of what is counted.
    pub counted: FxHashSet<Role>,
    pub needed_universals: FxHashSet<Role>,
}

impl std::ops::Index<FactId> for Saturation<'_> {
    type Output = Derivation;

    fn index(&self, id: FactId) -> &Derivation {
        &self.derivations[id.0]
    }
}

impl<'a> Saturation<'a> {
    pub fn new(axioms: &'a [&'a Axiom]) -> Self {
        let stated =
            |i| Derivation { fact: Fact::Stated(i), means: Means::Silent, premises: Vec::new(), cost: STEP_COST };
        Saturation {
            axioms,
            terms: Terms::new(),
            derivations: (0..axioms.len()).map(stated).collect(),
            settled: FxHashMap::default(),
            offers: FxHashMap::default(),
            agenda: BinaryHeap::new(),
            now: 0,
            work: 0,
            contexts: FxHashMap::default(),
            opened: Vec::new(),
            above: Index::new(),
            watchers: Index::new(),
            refutes: Index::new(),
            heads: Index::new(),
            superroles: Index::new(),
            subroles: Index::new(),
            chains: Vec::new(),
            mentioned: FxHashSet::default(),
            intersections: Index::new(),
            restrictions: Index::new(),
            needed: Vec::new(),
            is_needed: FxHashSet::default(),
            counted: FxHashSet::default(),
            needed_universals: FxHashSet::default(),
        }
    }

    pub fn stated(&self) -> impl Iterator<Item = (FactId, &'a Axiom)> + use<'a> {
        self.axioms.iter().enumerate().map(|(i, axiom)| (FactId(i), *axiom))
    }

    pub fn is_spent(&self) -> bool {
        self.work > MAX_PROOF_WORK
    }

    fn cost(&self, means: Means, premises: &[FactId]) -> u64 {
        let own = match means {
            // A tautology costs nothing, which is how it is known.
            Means::Silent | Means::Part => u64::from(premises.iter().any(|&premise| self[premise].cost > 0)),
            Means::Step(Inference::Consequence) => STEP_COST * (1 + premises.len() as u64).pow(2),
            Means::Step(Inference::Universal | Inference::Inverse | Inference::Contradiction) => 2 * STEP_COST,
            Means::Step(_) => STEP_COST,
        };
        premises.iter().fold(own, |sum, &premise| sum.saturating_add(self[premise].cost))
    }

    /// A derivation from which no rule goes on.
    pub fn record(&mut self, fact: Fact, means: Means, premises: &[FactId]) -> FactId {
        self.derivations.push(Derivation {
            fact,
            means,
            premises: premises.to_vec(),
            cost: self.cost(means, premises),
        });
        FactId(self.derivations.len() - 1)
    }

    /// Puts a derivation on the agenda, unless the fact has one as cheap. `penalty` decides between equals.
    pub fn offer(&mut self, fact: Fact, means: Means, premises: &[FactId], penalty: u64) {
        self.work += 1;
        let cost = self.cost(means, premises).saturating_add(penalty);
        if self.settled.contains_key(&fact) || self.offers.get(&fact).is_some_and(|&best| best <= cost) {
            return;
        }
        let delay = if let Fact::Sub(x, _) = fact { self.contexts.get(&x).map_or(0, |x| x.delay) } else { 0 };
        self.offers.insert(fact.clone(), cost);
        self.agenda.push(Reverse((cost.saturating_add(delay), FactId(self.derivations.len()))));
        self.derivations.push(Derivation { fact, means, premises: premises.to_vec(), cost });
    }

    pub fn derive(&mut self, x: Term, d: Term, inference: Inference, premises: &[FactId]) {
        self.offer(Fact::Sub(x, d), Means::Step(inference), premises, 0);
    }

    pub fn note(&mut self, x: Term, d: Term, premises: &[FactId]) {
        self.offer(Fact::Sub(x, d), Means::Silent, premises, 0);
    }

    /// Takes the cheapest derivation of a new fact off the agenda.
    pub fn settle(&mut self) -> Option<FactId> {
        loop {
            let Reverse((time, id)) = self.agenda.pop()?;
            if !self.settled.contains_key(&self[id].fact) {
                self.settled.insert(self[id].fact.clone(), id);
                self.now = time;
                return Some(id);
            }
        }
    }

    /// The number of facts.
    pub fn known(&self) -> usize {
        self.settled.len()
    }

    pub fn find(&self, fact: &Fact) -> Option<FactId> {
        self.settled.get(fact).copied()
    }

    pub fn sub(&self, x: Term, d: Term) -> Option<FactId> {
        self.find(&Fact::Sub(x, d))
    }

    /// A fact that gives `x ⊑ d`.
    pub fn below(&self, x: Term, d: Term) -> Option<FactId> {
        self.sub(x, d).or_else(|| self.sub(x, Term::BOTTOM))
    }

    /// The two sides of an inclusion of concepts.
    pub fn sides(&self, id: FactId) -> (Term, Term) {
        if let Fact::Sub(c, d) | Fact::Told(c, d) = self[id].fact { (c, d) } else { (Term::TOP, Term::TOP) }
    }

    /// The premises, none or one, that give `r ⊑ s`.
    pub fn subrole(&self, r: &Role, s: &Role) -> Option<Option<FactId>> {
        if r == s { Some(None) } else { self.find(&Fact::SubRole(r.clone(), s.clone())).map(Some) }
    }

    pub fn open(&mut self, x: Term) {
        if self.contexts.contains_key(&x) {
            return;
        }
        self.contexts.insert(x, Context { delay: self.now, facts: Vec::new(), restrictions: Vec::new() });
        self.opened.push(x);
        self.terms.conjuncts(x).into_iter().for_each(|conjunct| self.open(conjunct));
        self.note(x, x, &[]);
        self.note(x, Term::TOP, &[]);
    }

    pub fn mention(&mut self, term: Term) {
        let term = if term.is_complement() { !term } else { term };
        if !self.mentioned.insert(term) {
            return;
        }
        self.mentioned.insert(!term);
        match self.terms.form(term) {
            Form::And(operands) => {
                for operand in operands {
                    self.intersections.add(operand, term);
                    self.mention(operand);
                }
            }
            Form::AtLeast(n, role, filler) => {
                self.restrictions.add(filler, term);
                self.counted.extend((n > 1).then_some(role));
                self.mention(filler);
            }
            _ => {}
        }
    }

    pub fn need(&mut self, term: Term) {
        if !self.is_needed.insert(term) {
            return;
        }
        self.mention(term);
        self.needed.push(term);
        match self.terms.form(term) {
            Form::And(operands) | Form::Or(operands) => operands.into_iter().for_each(|operand| self.need(operand)),
            Form::AtLeast(_, _, filler) => self.need(filler),
            Form::AtMost(_, _, filler) => self.need(!filler),
            Form::ForAll(role, filler) => {
                self.needed_universals.insert(role);
                self.need(filler);
            }
            Form::Atom => {}
        }
    }

    pub fn is_needed(&self, term: Term) -> bool {
        self.is_needed.contains(&term)
    }

    pub fn axiom(&self, id: FactId) -> Axiom {
        match &self[id].fact {
            Fact::Stated(i) => self.axioms[*i].clone(),
            Fact::Told(c, d) | Fact::Sub(c, d) => self.terms.inclusion(*c, *d),
            Fact::SubRole(r @ Role::Inverse(_), s) => Axiom::SubRole(r.inverse(), s.inverse()),
            Fact::SubRole(r, s) => Axiom::SubRole(r.clone(), s.clone()),
            Fact::Disjoint(terms) => {
                let concepts = || terms.iter().map(|&term| self.terms.concept(term)).collect::<Vec<Concept>>();
                let individuals: Option<_> = terms.iter().map(|&term| self.terms.individual(term)).collect();
                individuals.map_or_else(|| Axiom::DisjointClasses(concepts()), Axiom::Different)
            }
        }
    }
}
