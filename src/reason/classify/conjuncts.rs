//! The conjuncts of a query as assertions, which a classification can decide and a certificate can have.

use super::assertions::Predicate;
use crate::evidence::certificate::{Conjunct, Question};
use crate::ontology::formula::{self, Formula, Term};
use crate::ontology::{Axiom, Concept, ConjunctiveQuery, DataRole, Goal, Name, Role};

/// The instance as a predicate and its subject, if it is an assertion.
pub(super) fn assertion(instance: &Formula) -> Option<(Predicate, Name)> {
    let Formula::Atom(predicate, terms) = instance else { return None };
    match (predicate, &terms[..]) {
        (formula::Predicate::Concept(c), [Term::Individual(a)]) => Some((Predicate::Instance(c.clone()), *a)),
        (formula::Predicate::Role(r), [Term::Individual(a), Term::Individual(b)]) => {
            Some((Predicate::Edge(r.clone(), *b), *a))
        }
        (formula::Predicate::DataRole(DataRole::Name(d)), [Term::Individual(a), Term::Literal(v)]) => {
            Some((Predicate::Value(*d, v.value().clone()), *a))
        }
        _ => None,
    }
}

/// The conjunct as a certificate has it, with the auxiliary name i for answer variable i. One with a cycle of other
/// variables, or with a value behind one, has no such form.
pub fn pattern(query: &ConjunctiveQuery, conjunct: &Formula) -> Option<Vec<Conjunct>> {
    let term = |(i, it): (usize, &formula::Variable)| match it.is_data {
        true => Term::Variable(it.clone()),
        false => Term::Individual(Name::auxiliary(i)),
    };
    let instance = query.instance(conjunct, &Vec::from_iter(query.head.iter().enumerate().map(term)));
    let value = |it: &formula::Variable| query.head.iter().position(|own| own == it).map(Name::auxiliary);
    let atom = if let Formula::Atom(predicate, terms) = &instance { Some((predicate, &terms[..])) } else { None };
    match (atom, assertion(&instance)) {
        (Some((formula::Predicate::DataRole(DataRole::Name(role)), [Term::Individual(a), Term::Variable(v)])), _) => {
            Some(vec![Conjunct::Value { role: *role, individual: *a, variable: value(v)? }])
        }
        (Some((formula::Predicate::Range(range), [Term::Variable(v)])), _) => {
            Some(vec![Conjunct::Range { variable: value(v)?, range: range.clone() }])
        }
        _ if query.head.iter().any(|it| it.is_data && instance.mentions(it)) => None,
        (_, Some((predicate, subject))) => Some(vec![Conjunct::Assertion(predicate.of(subject))]),
        _ => {
            let individual = query.head.iter().position(|it| !it.is_data).map(Name::auxiliary);
            let conjunct = |goal| match goal {
                Goal::Axiom(it) if it.is_assertion() => Some(Conjunct::Assertion(it)),
                // That something exists is true of everything if it is of one individual.
                Goal::Axiom(Axiom::SubClass(Concept::Top, it @ Concept::Exists(Role::Universal, _))) => {
                    Some(Conjunct::Assertion(Axiom::ClassAssertion(it, individual?)))
                }
                _ => None,
            };
            query.goals(&instance)?.into_iter().map(conjunct).collect()
        }
    }
}

/// The goals of a pattern of assertions for this tuple.
pub fn instantiated(pattern: &[Conjunct], tuple: &[Term]) -> Option<Vec<Goal>> {
    let individual = |name: Name| match name.index().checked_sub(Name::auxiliary(0).index()).map(|i| &tuple[i]) {
        Some(Term::Individual(it)) => *it,
        _ => name,
    };
    let goal = |conjunct: &Conjunct| {
        let Conjunct::Assertion(mut axiom) = conjunct.clone() else { return None };
        axiom.rename(individual);
        Some(Goal::Axiom(axiom))
    };
    pattern.iter().map(goal).collect()
}

/// The query as a certificate has it. A checker takes the conjuncts in their order, and a range needs its value.
pub fn question(query: &ConjunctiveQuery) -> Option<Question> {
    let mut conjuncts = query.conjuncts.iter().map(|it| pattern(query, it)).collect::<Option<Vec<_>>>()?.concat();
    conjuncts.sort_by_key(|it| matches!(it, Conjunct::Range { .. }));
    Some(Question::Query(conjuncts))
}
