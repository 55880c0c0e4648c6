//! Derivations about query classes, turned into derivations about the concepts that those stand for.
//!
//! The rules hold of any concepts, so a step stays one when a concept takes the place of a class. The axioms that define
//! the query classes then say nothing, and their steps become tautologies. The checker accepts each step again.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::entry::claimed;
use crate::engine::chase::{Derivation, Subject, tidy};
use crate::evidence::certificate::{
    Argument, Certified, ConceptId, Conclusion, Dictionary, Fact, Lit, Relation, RoleId, Rule, Shape, Sort, Step,
    StepId, Tally, Term, TermId,
};
use crate::ontology::{Axiom, Concept, Goal, Name, PartMut, Vocabulary};

/// The concept that each query class stands for.
pub type Meanings = FxHashMap<Name, Concept>;

pub fn unfolded(concept: &Concept, meanings: &Meanings) -> Concept {
    concept.name().and_then(|class| meanings.get(&class)).unwrap_or(concept).clone()
}

/// The entries of one dictionary in another.
struct Translation<'t> {
    from: &'t Dictionary,
    meanings: &'t Meanings,
    terms: FxHashMap<TermId, TermId>,
    concepts: FxHashMap<ConceptId, ConceptId>,
}

impl Translation<'_> {
    fn role(&self, role: RoleId, to: &mut Dictionary) -> RoleId {
        let relation = match self.from[role.relation] {
            Relation::Chain(r, s) => Relation::Chain(self.role(r, to), self.role(s, to)),
            ref plain => plain.clone(),
        };
        RoleId { relation: to.relation(relation).relation, ..role }
    }

    fn term(&mut self, term: TermId, to: &mut Dictionary) -> TermId {
        if let Some(&known) = self.terms.get(&term) {
            return known;
        }
        let from = self.from;
        let new = match from[term] {
            Term::Witness { restriction, owner, ordinal } => {
                Term::Witness { restriction: self.concept(restriction, to), owner: self.term(owner, to), ordinal }
            }
            Term::Between(chain, x, z) => Term::Between(self.role(chain, to), self.term(x, to), self.term(z, to)),
            Term::Surplus(ref tallies) => {
                let tally =
                    |it: &Tally| Tally { concept: self.concept(it.concept, to), owner: self.term(it.owner, to), ..*it };
                Term::Surplus(tallies.iter().map(tally).collect())
            }
            ref plain => plain.clone(),
        };
        *self.terms.entry(term).or_insert(to.term(new))
    }

    fn concept(&mut self, concept: ConceptId, to: &mut Dictionary) -> ConceptId {
        if !concept.is_positive() {
            return !self.concept(!concept, to);
        } else if let Some(&known) = self.concepts.get(&concept) {
            return known;
        }
        let from = self.from;
        let shape = match from[concept] {
            Shape::Class(class) if self.meanings.contains_key(&class) => {
                return *self.concepts.entry(concept).or_insert(to.concept(&self.meanings[&class]));
            }
            Shape::Is(term) => Shape::Is(self.term(term, to)),
            Shape::Mark(term) => Shape::Mark(self.term(term, to)),
            Shape::And(ref parts) => Shape::And(parts.iter().map(|&part| self.concept(part, to)).collect()),
            Shape::AtLeast(n, role, filler) => Shape::AtLeast(n, self.role(role, to), self.concept(filler, to)),
            Shape::Loop(role) => Shape::Loop(self.role(role, to)),
            Shape::Ratio(p, a, q, b) => Shape::Ratio(p, self.concept(a, to), q, self.concept(b, to)),
            ref plain => plain.clone(),
        };
        *self.concepts.entry(concept).or_insert(to.shape(shape))
    }

    fn literal(&mut self, Lit { fact, is_positive }: Lit, to: &mut Dictionary) -> Lit {
        let lit = match fact {
            Fact::Has(concept, x) => {
                let (concept, x) = (self.concept(concept, to), self.term(x, to));
                to.has(concept, x)
            }
            Fact::Edge(relation, x, y) => {
                let role = self.role(RoleId { relation, is_inverse: false, is_negated: false }, to);
                let (x, y) = (self.term(x, to), self.term(y, to));
                to.edge(role, x, y)
            }
            Fact::Same(x, y) => Lit::same(self.term(x, to), self.term(y, to)),
            Fact::True | Fact::Claim(_) => Lit::of(fact),
        };
        lit.signed(is_positive)
    }
}

/// One derivation from the ontology's own axioms. A method gives `None` if the checker rejects a step.
pub struct Unfolding<'a> {
    derivation: Derivation<'a>,
    positions: FxHashMap<&'a Axiom, usize>,
    meanings: &'a Meanings,
    /// The claims of a classification so far: for each subject, a class or `⊥`, and the step for that.
    pairs: FxHashMap<Subject, Vec<(Option<Name>, StepId)>>,
}

impl<'a> Unfolding<'a> {
    pub fn new(vocabulary: &'a Vocabulary, axioms: &'a [&'a Axiom], meanings: &'a Meanings) -> Self {
        let (derivation, positions) = (Derivation::new(vocabulary, axioms), axioms.iter().copied().zip(0..).collect());
        Unfolding { derivation, positions, meanings, pairs: FxHashMap::default() }
    }

    /// The first clause of the axiom, and its variables.
    fn clause(&mut self, axiom: &Axiom) -> (Vec<Lit>, Vec<TermId>) {
        let dictionary = &mut self.derivation.checker.dictionary;
        let meaning = dictionary.meaning(axiom);
        (meaning.clauses[0].iter().map(|&it| dictionary.spell(it, &meaning.variables)).collect(), meaning.variables)
    }

    /// A step for the clause, by the rule. A tautology needs no rule, and a resolution may need fewer steps than before.
    fn step(&mut self, rule: Rule, arguments: Option<Vec<Argument>>, clause: Vec<Lit>) -> Option<StepId> {
        let cited = |argument: Argument| if let Argument::Step(step) = argument { Some(step) } else { None };
        match rule {
            _ if tidy(clause.clone()).is_none() => self.derivation.in_turn(clause, Vec::new()),
            Rule::Resolution => self.derivation.in_turn(clause, arguments?.into_iter().filter_map(cited).collect()),
            _ => self.derivation.checker.step(Step { rule, arguments: arguments?, clause }),
        }
        .ok()
    }

    /// `None` for an axiom that defines a query class.
    fn premise(&mut self, axiom: &Axiom) -> Option<Argument> {
        self.derivation.premise(*self.positions.get(axiom)?).ok().map(Argument::Premise)
    }

    /// The step for a claim with one clause, which is that of the stated axiom.
    fn restate(&mut self, stated: &Axiom, claim: &Axiom) -> Option<StepId> {
        let (clause, variables) = self.clause(claim);
        let arguments = self.premise(stated).map(|premise| {
            [premise, Argument::Number(0)].into_iter().chain(variables.into_iter().map(Argument::Term)).collect()
        });
        self.step(Rule::Axiom, arguments, clause)
    }

    fn establish(&mut self, claim: Axiom, step: StepId) -> Option<()> {
        let steps = if self.clause(&claim).0.contains(&Lit::TRUE) { Vec::new() } else { vec![step] };
        let claim = self.derivation.checker.claim(Goal::Axiom(claim));
        self.derivation.conclude(claim, steps).ok()
    }

    /// Takes in the steps of a classification. Its claims are established too, if they are `wanted`.
    pub fn absorb(&mut self, certified: &Certified, are_wanted: bool) -> Option<()> {
        let (terms, concepts, meanings) = (FxHashMap::default(), FxHashMap::default(), self.meanings);
        let mut translation = Translation { from: certified.dictionary(), meanings, terms, concepts };
        let mut steps = Vec::<StepId>::new();
        for Step { rule, arguments, clause } in certified.steps() {
            let arguments = arguments.iter().map(|&argument| {
                let to = &mut self.derivation.checker.dictionary;
                Some(match argument {
                    Argument::Term(term) => Argument::Term(translation.term(term, to)),
                    Argument::Role(role) => Argument::Role(translation.role(role, to)),
                    Argument::Concept(concept) => Argument::Concept(translation.concept(concept, to)),
                    Argument::Premise(premise) => self.premise(certified.premise(premise))?,
                    Argument::Step(step) => Argument::Step(steps[step.0 as usize]),
                    Argument::Claim(_) | Argument::Number(_) => argument,
                })
            });
            let (arguments, to) = (arguments.collect(), &mut self.derivation.checker.dictionary);
            let clause = clause.iter().map(|&lit| translation.literal(lit, to)).collect();
            steps.push(self.step(*rule, arguments, clause)?);
        }
        for (goal, conclusion) in certified.claims() {
            let ((subject, class), mut claim) = (claimed(goal)?, goal.axioms()[0].clone());
            claim.walk_mut(&mut |part| {
                if let PartMut::Concept(concept @ Concept::Name(_)) = part {
                    *concept = unfolded(concept, meanings);
                }
            });
            let step = match conclusion {
                Conclusion::Stated(premise) => self.restate(certified.premise(*premise), &claim)?,
                Conclusion::Derived(own) => {
                    let clause = self.clause(&claim).0;
                    self.derivation.in_turn(clause, own.iter().map(|it| steps[it.0 as usize]).collect()).ok()?
                }
            };
            self.pairs.entry(subject).or_default().push((class, step));
            if are_wanted && !matches!(&claim, Axiom::SubClass(low, high) if low == high) {
                self.establish(claim, step)?;
            }
        }
        Some(())
    }

    /// Establishes an assertion that says what the stated one does.
    pub fn state(&mut self, stated: &Axiom, claim: Axiom) -> Option<()> {
        if *stated == claim {
            return self.derivation.state(Goal::Axiom(claim), *self.positions.get(stated)?).ok();
        }
        let step = self.restate(stated, &claim)?;
        self.establish(claim, step)
    }

    /// Establishes these assertions about the individual, each of which says that it is in a query class. The claims so
    /// far put it there by transitivity.
    pub fn assert(&mut self, individual: Name, assertions: Vec<(Name, Axiom)>) -> Option<()> {
        let (mut open, mut ways) =
            (VecDeque::from([Subject::Individual(individual), Subject::Thing]), FxHashMap::default());
        while let Some(subject) = open.pop_front() {
            for &(class, step) in self.pairs.get(&subject).into_iter().flatten() {
                if let Some(class) = class.filter(|it| !ways.contains_key(it)) {
                    ways.insert(class, (subject, step));
                    open.push_back(Subject::Class(class));
                }
            }
        }
        let dictionary = &mut self.derivation.checker.dictionary;
        let replacement =
            [Term::Variable(Sort::Element, 0), Term::Individual(individual)].map(|it| dictionary.term(it));
        for (class, claim) in assertions {
            let (mut steps, mut next) = (Vec::new(), Subject::Class(class));
            while let Subject::Class(class) = next {
                let &(below, step) = ways.get(&class)?;
                let is_ground = matches!(below, Subject::Individual(_));
                steps.push(if is_ground { step } else { self.derivation.instance(step, &[replacement]).ok()? });
                next = below;
            }
            steps.reverse();
            let clause = self.clause(&claim).0;
            let step = self.derivation.in_turn(clause, steps).ok()?;
            self.establish(claim, step)?;
        }
        Some(())
    }

    pub fn finish(self) -> Option<Certified> {
        self.derivation.finish().ok()
    }
}
