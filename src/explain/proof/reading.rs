//! Axioms and goals as the inclusions that the calculus works on. What has no such reading is left to the reasoner.

use rustc_hash::FxHashMap;

use super::saturation::{Fact, FactId, Means, Saturation};
use super::terms::{Form, Term};
use crate::ontology::{
    Argument, Atom, Axiom, Bound, Characteristic, Concept, Goal, Kind, Name, Part, Role, Rule, Signature,
};
use crate::problem::normal;
use crate::reason::Inference;

/// Operands of a list whose pairs are taken one by one.
pub const MAX_PROOF_OPERANDS: usize = 100;

/// The concept inclusions that say the same as the axiom.
fn inclusions(axiom: &Axiom) -> Option<Vec<(Concept, Concept)>> {
    let at_most_one = |r: Role| vec![(Concept::Top, Concept::count(Bound::AtMost, 1, r, Concept::Top))];
    match axiom {
        Axiom::Characteristic(Characteristic::Functional, r) => Some(at_most_one(r.clone())),
        Axiom::Characteristic(Characteristic::InverseFunctional, r) => Some(at_most_one(r.inverse())),
        Axiom::DisjointClasses(cs) | Axiom::DisjointUnion(_, cs) if cs.len() > MAX_PROOF_OPERANDS => None,
        Axiom::Different(names) if names.len() > MAX_PROOF_OPERANDS => None,
        _ => normal::inclusions(axiom),
    }
}

/// Whether the calculus has all that the axiom says, in the facts about concepts.
pub fn is_about_concepts(axiom: &Axiom) -> bool {
    inclusions(axiom).is_some()
}

fn is_plain(role: &Role) -> bool {
    role.links().iter().all(|link| link.name().is_some())
}

impl Saturation<'_> {
    pub fn read_roles(&mut self) {
        for (id, axiom) in self.stated() {
            for (r, s) in axiom.as_role_inclusions().into_iter().filter(|(r, s)| is_plain(r) && s.name().is_some()) {
                for (r, s) in [(r.inverse(), s.inverse()), (r, s)] {
                    if r.name().is_some() {
                        self.offer(Fact::SubRole(r, s), Means::Silent, &[id], 0);
                    } else {
                        self.chains.push((r, s, id));
                    }
                }
            }
        }
    }

    pub fn read_concepts(&mut self, goal: &Goal) {
        let mut uses = FxHashMap::<Name, usize>::default();
        for axiom in self.axioms.iter().copied().chain(goal.axioms()) {
            axiom.for_each_name(&mut |name, _| *uses.entry(name).or_default() += 1);
        }
        let individuals = Signature::of(self.axioms.iter().copied().chain(goal.axioms()));
        let individuals = individuals.names(Kind::Individual);
        for (id, axiom) in self.stated() {
            // The pairs of a long list are many, and a name that stands nowhere else is in none that matters.
            let mut axiom = axiom.clone();
            match &mut axiom {
                Axiom::DisjointClasses(cs) => cs.retain(|c| c.name().is_none_or(|name| uses[&name] > 1)),
                Axiom::Different(names) => names.retain(|name| uses[name] > 1),
                Axiom::Key(key) => self.read_rule(id, &key.as_rule(), individuals),
                Axiom::Rule(rule) => self.read_rule(id, rule, individuals),
                _ => {}
            }
            let is_symmetric = matches!(axiom, Axiom::DisjointClasses(_) | Axiom::Different(_));
            for (c, d) in inclusions(&axiom).unwrap_or_default() {
                let is_symmetric = is_symmetric || matches!((&axiom, &d), (Axiom::DisjointUnion(..), Concept::Not(_)));
                let (c, d) = (self.terms.of(&c), self.terms.of(&d));
                self.tell(c, d, id);
                if is_symmetric {
                    self.tell(!d, !c, id);
                }
            }
        }
        self.open(Term::TOP);
        for &individual in individuals {
            let context = self.terms.nominal(individual);
            self.open(context);
        }
    }

    fn tell(&mut self, c: Term, d: Term, axiom: FactId) {
        self.need(c);
        self.mention(d);
        self.offer(Fact::Told(c, d), Means::Silent, &[axiom], 0);
        // The range of a role is the domain of its inverse.
        if let (Term::TOP, Form::ForAll(s, filler)) = (c, self.terms.form(d)) {
            for (r, inclusion) in self.subroles.get(&s.inverse()) {
                if let Role::Name(_) = r {
                    let domain = self.terms.at_least(1, &r, Term::TOP);
                    self.need(domain);
                    self.offer(Fact::Told(domain, filler), Means::Step(Inference::Inverse), &[inclusion, axiom], 0);
                }
            }
        }
    }

    /// The atoms of a rule are needed of every individual, so that the reasoner can apply it in a step of its own.
    fn read_rule(&mut self, id: FactId, Rule { body, head, .. }: &Rule, individuals: &[Name]) {
        let mut values = Vec::new();
        for axiom in self.axioms {
            axiom.walk(&mut |part| values.extend(if let Part::Literal(value) = part { Some(value) } else { None }));
        }
        for (i, atom) in head.iter().chain(body).enumerate() {
            let nominals = individuals.iter().map(|&a| Concept::OneOf(vec![a]));
            let concepts: Vec<Concept> = match atom {
                Atom::Concept(c, _) => vec![c.clone()],
                _ if i >= head.len() => Vec::new(),
                Atom::Role(r, ..) => nominals.map(|b| Concept::exists(r.clone(), b)).collect(),
                Atom::Same(..) => nominals.collect(),
                Atom::Different(..) => nominals.map(Concept::negated).collect(),
                Atom::DataRole(d, _, Argument::Literal(value)) => vec![Concept::DataHasValue(*d, value.clone())],
                Atom::DataRole(d, ..) => values.iter().map(|&value| Concept::DataHasValue(*d, value.clone())).collect(),
                Atom::DataRange(..) | Atom::BuiltIn(_) => Vec::new(),
            };
            for concept in concepts.iter().take(MAX_PROOF_OPERANDS) {
                let term = self.terms.of(concept);
                self.need(term);
                if i < head.len() {
                    self.terms.conjuncts(term).into_iter().for_each(|conjunct| self.heads.add(id, conjunct));
                }
            }
        }
    }

    /// The facts that together say what the goal says. There are none if the calculus cannot say it.
    pub fn read_goal(&mut self, goal: &Goal) -> Vec<Fact> {
        let Goal::Axiom(axiom) = goal else { return Vec::new() };
        let Some(inclusions) = inclusions(axiom) else {
            let roles = axiom.as_role_inclusions();
            let are_plain = roles.iter().all(|(r, s)| r.name().and(s.name()).is_some());
            return roles.into_iter().filter(|_| are_plain).map(|(r, s)| Fact::SubRole(r, s)).collect();
        };
        let mut parts = Vec::new();
        for (c, d) in inclusions {
            let (c, d) = (self.terms.of(&c), self.terms.of(&d));
            // Disjointness is shown of the intersection.
            let (c, d) = match axiom {
                Axiom::DisjointClasses(_) => (self.terms.and(vec![c, !d]), Term::BOTTOM),
                _ => (c, d),
            };
            self.mention(c);
            self.need(d);
            self.open(c);
            parts.push(Fact::Sub(c, d));
        }
        parts
    }
}
