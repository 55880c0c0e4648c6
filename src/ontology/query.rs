//! Conjunctive queries.

use super::formula::{Formula, Predicate, Quantifier, Term, Variable};
use super::{Axiom, Concept, DataRole, Goal, Name, rolling};
use crate::data::{DataRange, Literal, Value};

/// `q(x, y) ← A(x) ∧ r(x, z) ∧ s(z, y)`.
#[derive(Debug, Clone)]
pub struct ConjunctiveQuery {
    pub name: String,
    pub head: Vec<Variable>,
    /// As it was written. Its other free variables are existential.
    pub body: Formula,
    /// What has to follow of an answer, with the trees of existential variables rolled up.
    pub conjuncts: Vec<Formula>,
    /// Anonymous individuals that no ontology has, as many as there are existential variables.
    anonymous: Vec<Name>,
}

impl ConjunctiveQuery {
    /// `closed` is the body with its existential quantifiers. Fails, with the reason, if some tuple would have no goal.
    pub fn new(
        name: String,
        head: Vec<Variable>,
        body: Formula,
        closed: &Formula,
        anonymous: Vec<Name>,
    ) -> Result<Self, String> {
        let conjuncts = Vec::from_iter(rolling::without_trees(closed).conjuncts().into_iter().cloned());
        let query = ConjunctiveQuery { name, head, body, conjuncts, anonymous };
        let any_term = |variable: &Variable| match variable.is_data {
            true => Term::Literal(Literal::of(Value::Boolean(true))),
            false => Term::Individual(Name::auxiliary(0)),
        };
        let tuple = Vec::from_iter(query.head.iter().map(any_term));
        let has_source = |v: &Variable| {
            query
                .atoms()
                .any(|it| matches!(it, Formula::Atom(Predicate::DataRole(DataRole::Name(_)), _)) && it.mentions(v))
        };
        let is_known = query.conjuncts.iter().all(|it| query.goals(&query.instance(it, &tuple)).is_some())
            && query.head.iter().filter(|it| it.is_data).all(has_source);
        is_known
            .then_some(query)
            .ok_or_else(|| "dlfol cannot answer a query that uses data values in this way".to_owned())
    }

    /// The parts that all have to hold, under whichever existential quantifiers.
    pub fn atoms(&self) -> impl Iterator<Item = &Formula> {
        fn inside(formula: &Formula) -> Vec<&Formula> {
            match formula {
                Formula::And(_) | Formula::Quantified(Quantifier::Exists, ..) => {
                    formula.parts().iter().flat_map(inside).collect()
                }
                _ => vec![formula],
            }
        }
        self.conjuncts.iter().flat_map(inside)
    }

    /// The conjunct with the terms of the tuple for the answer variables.
    pub fn instance(&self, conjunct: &Formula, tuple: &[Term]) -> Formula {
        let mut instance = conjunct.clone();
        self.head.iter().zip(tuple).for_each(|(variable, term)| instance.substitute(variable, term));
        instance
    }

    /// The goals that together say what a conjunct says, once its answer variables have terms.
    pub fn goals(&self, instance: &Formula) -> Option<Vec<Goal>> {
        let instance = match instance {
            // Whether a value is in a range is the same for all elements.
            Formula::Atom(Predicate::Range(range), terms) => {
                let [Term::Literal(v)] = &terms[..] else { return None };
                let range = DataRange::And(vec![DataRange::OneOf(vec![v.clone()]), range.clone()]);
                let some = Concept::DataExists(DataRole::Universal, range.into());
                &Formula::Atom(Predicate::Concept(some), Vec::new())
            }
            _ => instance,
        };
        // A rule is refused, so its variables need no names.
        let axioms = rolling::axioms(instance, &mut |_| Name::auxiliary(0)).ok()?;
        (!axioms.iter().any(|it| matches!(it, Axiom::Rule(_)))).then_some(())?;
        let assertions = axioms.iter().any(Axiom::is_sentence).then(|| self.assertions(instance)).flatten();
        Some(assertions.map_or_else(|| axioms.into_iter().map(Goal::Axiom).collect(), |it| vec![Goal::Exists(it)]))
    }

    /// An existential conjunction as assertions about anonymous individuals, which a certificate can claim.
    fn assertions(&self, instance: &Formula) -> Option<Vec<Axiom>> {
        let (variables, body) = instance.prefix(Quantifier::Exists);
        let mut body = body.clone();
        (variables.len() <= self.anonymous.len()).then_some(())?;
        variables.iter().zip(&self.anonymous).for_each(|(x, a)| body.substitute(x, &Term::Individual(*a)));
        let assertion = |atom: &Formula| {
            let Formula::Atom(predicate, terms) = atom else { return None };
            match (predicate, &terms[..]) {
                (Predicate::Concept(c), &[Term::Individual(a)]) => Some(Axiom::ClassAssertion(c.clone(), a)),
                (Predicate::Role(r), &[Term::Individual(a), Term::Individual(b)]) => {
                    Some(Axiom::RoleAssertion(r.clone(), a, b))
                }
                _ => None,
            }
        };
        body.conjuncts().into_iter().map(assertion).collect()
    }
}
