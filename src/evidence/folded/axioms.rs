//! Whether an axiom holds in what a folded interpretation stands for, and if not, at which nodes it breaks.

use super::concepts::{Judge, Truth};
use crate::evidence::model::Element;
use crate::ontology::{Axiom, Bound, Characteristic, Concept, Goal, Role, pairs};

/// The places where an axiom surely fails. If there are none it surely holds. `None` where neither can be told.
pub type Finding = Option<Vec<Vec<Element>>>;

/// The finding for all of several axioms.
fn together(findings: impl IntoIterator<Item = Finding>) -> Finding {
    let findings = Vec::from_iter(findings);
    let mut places = Vec::from_iter(findings.iter().flatten().flatten().cloned());
    places.sort_unstable();
    places.dedup();
    (!places.is_empty() || !findings.contains(&None)).then_some(places)
}

/// The finding for something that has to be true of each of these nodes.
fn throughout(truths: impl IntoIterator<Item = (Element, Truth)>) -> Finding {
    together(truths.into_iter().map(|(x, truth)| match truth {
        Truth::No => Some(vec![vec![x]]),
        Truth::Maybe => None,
        Truth::Yes => Some(Vec::new()),
    }))
}

impl Judge<'_> {
    pub fn holds(&self, axiom: &Axiom) -> bool {
        self.violations(axiom).is_some_and(|places| places.is_empty())
    }

    pub fn refutes(&self, goal: &Goal) -> bool {
        match goal {
            Goal::Axiom(axiom) => self.violations(axiom).is_some_and(|places| !places.is_empty()),
            Goal::Exists(assertions) => {
                Goal::denial(assertions, self.vocabulary).is_some_and(|denial| self.holds(&denial))
            }
        }
    }

    pub fn violations(&self, axiom: &Axiom) -> Finding {
        let everywhere = |concept: Concept| self.included(&Concept::Top, &concept);
        let at_most_one = |r: Role| everywhere(Concept::count(Bound::AtMost, 1, r, Concept::Top));
        match axiom {
            Axiom::Sentence(_) => None,
            Axiom::SubClass(c, d) => self.included(c, d),
            Axiom::EquivalentClasses(cs) => {
                together(cs.iter().zip(cs.iter().cycle().skip(1)).map(|(c, d)| self.included(c, d)))
            }
            Axiom::DisjointClasses(cs) => {
                let extensions = Vec::from_iter(cs.iter().map(|c| self.extension(c)));
                let count = |x: Element, truth| extensions.iter().filter(|it| it[x as usize] >= truth).count();
                throughout(
                    (0..).zip(self.each(|x| Truth::between(count(x, Truth::Maybe) < 2, count(x, Truth::Yes) < 2))),
                )
            }
            Axiom::DisjointUnion(c, cs) => {
                let cover = Axiom::EquivalentClasses(vec![c.clone(), Concept::or(cs.clone())]);
                together([cover, Axiom::DisjointClasses(cs.clone())].map(|part| self.violations(&part)))
            }
            Axiom::Domain(..) | Axiom::Range(..) | Axiom::DataDomain(..) => {
                axiom.as_inclusion().and_then(|(c, d)| self.included(&c, &d))
            }
            Axiom::SubRole(r, Role::Not(s)) => self.disjoint(r, s),
            Axiom::DisjointRoles(rs) => together(pairs(rs).map(|(r, s)| self.disjoint(r, s))),
            Axiom::Characteristic(Characteristic::Asymmetric, r) => self.disjoint(r, &r.inverse()),
            Axiom::Characteristic(Characteristic::Reflexive, r) => everywhere(Concept::HasSelf(r.clone())),
            Axiom::Characteristic(Characteristic::Irreflexive, r) => everywhere(Concept::HasSelf(r.clone()).negated()),
            Axiom::Characteristic(Characteristic::Functional, r) => at_most_one(r.clone()),
            Axiom::Characteristic(Characteristic::InverseFunctional, r) => at_most_one(r.inverse()),
            Axiom::SubRole(..)
            | Axiom::EquivalentRoles(_)
            | Axiom::InverseRoles(..)
            | Axiom::Characteristic(Characteristic::Transitive | Characteristic::Symmetric, _) => {
                together(axiom.as_role_inclusions().iter().map(|(sub, sup)| self.below(sub, sup)))
            }
            Axiom::Key(key) => self.rule_violations(&key.as_rule()),
            Axiom::Rule(rule) => self.rule_violations(rule),
            Axiom::ClassAssertion(c, a) => {
                let x = *self.folded.graph().individuals.get(a)?;
                throughout([(x, self.extension(c)[x as usize])])
            }
            Axiom::RoleAssertion(r, a, b) => {
                self.violations(&Axiom::ClassAssertion(Concept::HasValue(r.clone(), *b), *a))
            }
            Axiom::NegativeRoleAssertion(r, a, b) => {
                self.violations(&Axiom::ClassAssertion(Concept::HasValue(r.clone(), *b).negated(), *a))
            }
            // All copies have the values of their node, and individuals are single.
            Axiom::SubDataRole(..)
            | Axiom::EquivalentDataRoles(_)
            | Axiom::DisjointDataRoles(_)
            | Axiom::DataRange(..)
            | Axiom::FunctionalData(_)
            | Axiom::DatatypeDefinition(..)
            | Axiom::DataAssertion(..)
            | Axiom::NegativeDataAssertion(..)
            | Axiom::Same(_)
            | Axiom::Different(_) => {
                let evaluator = self.evaluator(self.folded.graph());
                Some(evaluator.violations(axiom)).filter(|_| evaluator.is_sure())
            }
        }
    }

    fn included(&self, sub: &Concept, sup: &Concept) -> Finding {
        let sub = self.extension(sub);
        let sup = if sub.iter().all(|&truth| truth == Truth::No) { sub.clone() } else { self.extension(sup) };
        throughout((0..).zip(sub.into_iter().zip(sup).map(|(p, q)| (!p).max(q))))
    }

    /// The pairs of nodes at which `sub ⊑ sup` fails in the sample. `None` if a complement makes that mean nothing.
    fn in_sample(&self, sub: &Role, sup: &Role, is_disjointness: bool) -> Finding {
        let (sample, nodes) = &self.sample;
        let has_complement = sub.links().into_iter().chain(sup.links()).any(|link| matches!(link, Role::Not(_)));
        let sup = if is_disjointness { Role::Not(Box::new(sup.clone())) } else { sup.clone() };
        let pairs = (!has_complement).then(|| self.evaluator(sample).violations(&Axiom::SubRole(sub.clone(), sup)))?;
        Some(pairs.into_iter().map(|pair| pair.into_iter().map(|x| nodes[x as usize]).collect()).collect())
    }

    fn below(&self, sub: &Role, sup: &Role) -> Finding {
        let (closure, all) = (&self.folded.folding().closure, self.evaluator(&self.quotient));
        let is_closed_under = |sub: Role, sup: Role| closure.contains(&(sub, sup));
        if *sup == Role::Universal
            || is_closed_under(sub.clone(), sup.clone())
            || is_closed_under(sub.inverse(), sup.inverse())
        {
            return Some(Vec::new());
        }
        let mut missing = self.in_sample(sub, sup, false)?;
        let holds = (missing.is_empty() && self.is_listed(sub) && sup.name().is_some())
            || all.extension(&Concept::exists(sub.clone(), Concept::Top)).is_empty();
        // The sample lacks the edges that chains imply.
        missing.retain(|pair| self.is_listed(sup) || !all.successors(sup, pair[0]).contains(&pair[1]));
        (holds || !missing.is_empty()).then_some(missing)
    }

    fn disjoint(&self, r: &Role, s: &Role) -> Finding {
        let shared = self.in_sample(r, s, true)?;
        let is_exact = self.is_listed(r) && self.is_listed(s);
        let are_apart = || {
            let pairs = self.evaluator(&self.quotient).violations(&Axiom::DisjointRoles(vec![r.clone(), s.clone()]));
            // An edge and its converse are a cycle.
            let is_acyclic = *s == r.inverse() && self.has_no_cycle_through_copies(r);
            pairs.iter().all(|pair| is_acyclic && pair.iter().any(|&x| !self.folded.is_single(x)))
        };
        (is_exact || !shared.is_empty() || are_apart()).then_some(shared)
    }
}
