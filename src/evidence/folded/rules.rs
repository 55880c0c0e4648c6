//! Keys and rules on a folded interpretation. Each atom about elements gets a name of its own for the nodes of which it
//! surely, or possibly, holds, and the evaluator matches the rule against those.

use super::axioms::Finding;
use super::concepts::{Judge, Truth};
use crate::evidence::model::{Element, Fact, Facts};
use crate::ontology::{Atom, Axiom, Concept, Name, Role, Rule};

impl Judge<'_> {
    pub(super) fn rule_violations(&self, rule: &Rule) -> Finding {
        let possible = self.matches(rule, Truth::Maybe, Truth::Yes)?;
        if possible.is_empty() {
            return Some(possible);
        }
        self.matches(rule, Truth::Yes, Truth::Maybe).filter(|sure| !sure.is_empty())
    }

    /// Where each atom of the body is at least as true as `body`, and one of the head is less true than `head`.
    fn matches(&self, rule: &Rule, body: Truth, head: Truth) -> Finding {
        let graph = self.folded.graph();
        let mut facts =
            Facts { individuals: graph.individuals.clone(), also_named: graph.also_named.clone(), ..Facts::default() };
        for fact in graph.facts() {
            if let Fact::Value(role, x, value) = fact {
                facts.add_value(role, x, value);
            }
        }
        let mut names = (0..).map(Name::auxiliary);
        let mut renamed = |atoms: &[Atom], least: Truth| {
            Vec::from_iter(atoms.iter().zip(&mut names).map(|(atom, name)| self.renamed(atom, name, least, &mut facts)))
        };
        let rule = Rule { body: renamed(&rule.body, body), head: renamed(&rule.head, head), dl_safe: rule.dl_safe };
        let interpretation = facts.over(graph.size);
        let evaluator = self.evaluator(&interpretation);
        Some(evaluator.violations(&Axiom::Rule(Box::new(rule)))).filter(|_| evaluator.is_sure())
    }

    fn renamed(&self, atom: &Atom, name: Name, least: Truth, facts: &mut Facts) -> Atom {
        let those = |truths: Vec<Truth>| (0..).zip(truths).filter(move |&(_, truth)| truth >= least).map(|(x, _)| x);
        // Whether the copies of each node are one given copy of `y`.
        let is = |y: Element| self.each(|x| Truth::between(x == y && self.folded.is_single(y), x == y));
        let (first, second) = match atom {
            Atom::DataRole(..) | Atom::DataRange(..) | Atom::BuiltIn(_) => return atom.clone(),
            Atom::Concept(concept, x) => {
                those(self.extension(concept)).for_each(|x| facts.add_instance(name, x));
                return Atom::Concept(Concept::Name(name), x.clone());
            }
            Atom::Role(_, x, y) | Atom::Same(x, y) | Atom::Different(x, y) => (x, y),
        };
        for y in self.folded.graph().domain() {
            let sources = match atom {
                Atom::Role(Role::Not(role), ..) => self.exists(role, is(y)).into_iter().map(|truth| !truth).collect(),
                Atom::Role(role, ..) => self.exists(role, is(y)),
                Atom::Same(..) => is(y),
                Atom::Different(..) => is(y).into_iter().map(|truth| !truth).collect(),
                _ => unreachable!("only an atom on two elements comes so far"),
            };
            those(sources).for_each(|x| facts.add_edge(name, x, y));
        }
        Atom::Role(Role::Name(name), first.clone(), second.clone())
    }
}
