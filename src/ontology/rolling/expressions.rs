//! A formula without quantifiers as a concept, a role or a data range.

use crate::data::DataRange;
use crate::ontology::formula::{Formula, Predicate, Quantifier, Term, Variable};
use crate::ontology::{Bound, Concept, DataRole, Role};

/// The parts of an equivalence inside a concept. Both its sides are copied, so nested ones would grow exponentially.
const MAX_COPIED: usize = 200;

/// The concept that `subject` is in exactly when the formula holds. Without one, it has all elements or none.
pub fn concept(formula: &Formula, subject: Option<&Term>) -> Option<Concept> {
    let parts = || formula.parts().iter().map(|part| concept(part, subject)).collect::<Option<Vec<_>>>();
    Some(match formula {
        Formula::Constant(truth) => [Concept::Bottom, Concept::Top][usize::from(*truth)].clone(),
        Formula::Atom(Predicate::Concept(c), terms) if terms.is_empty() => c.clone(),
        Formula::Atom(predicate, terms) => match (subject.filter(|it| terms.contains(it)), terms.first()?) {
            (Some(subject), _) => atom(predicate, terms, subject)?,
            (None, other @ Term::Individual(a)) => {
                let there = vec![Concept::OneOf(vec![*a]), atom(predicate, terms, other)?];
                Concept::exists(Role::Universal, Concept::And(there))
            }
            (None, _) => return None,
        },
        Formula::Not(_) => complement(parts()?.pop()?),
        Formula::And(_) => Concept::and(merged(parts()?, exactly)),
        Formula::Or(_) => Concept::or(merged(parts()?, one_of)),
        Formula::Implies(_) => {
            let [c, d] = parts()?.try_into().ok()?;
            Concept::Or(vec![complement(c), d])
        }
        Formula::Iff(sides) if formula.size() <= MAX_COPIED && !sides.iter().any(has_equivalence) => {
            let both = parts()?;
            let neither = both.iter().cloned().map(complement).collect();
            Concept::Or(vec![Concept::And(both), Concept::And(neither)])
        }
        Formula::Iff(_) | Formula::Quantified(..) => return None,
    })
}

fn has_equivalence(formula: &Formula) -> bool {
    matches!(formula, Formula::Iff(_)) || formula.parts().iter().any(has_equivalence)
}

/// `subject` is one of the terms.
fn atom(predicate: &Predicate, terms: &[Term], subject: &Term) -> Option<Concept> {
    let other = terms.iter().find(|term| *term != subject);
    Some(match (predicate, other) {
        _ if subject.is_data() => return None,
        (Predicate::Concept(c), None) => c.clone(),
        (Predicate::Equality, None) => Concept::Top,
        (Predicate::Equality, Some(Term::Individual(a))) => Concept::OneOf(vec![*a]),
        (Predicate::Role(r), None) if r.name().is_some() => Concept::HasSelf(r.clone()),
        (Predicate::Role(r), _) => {
            let Term::Individual(a) = other.unwrap_or(subject) else { return None };
            match if terms[0] == *subject { r.clone() } else { r.inverse() } {
                r if r.name().is_some() => Concept::HasValue(r, *a),
                r => along(Quantifier::Exists, &r, Concept::OneOf(vec![*a]))?,
            }
        }
        (Predicate::DataRole(d), Some(Term::Literal(v))) => Concept::DataHasValue(*d, v.clone()),
        _ => return None,
    })
}

fn complement(concept: Concept) -> Concept {
    match concept {
        Concept::Count(Bound::AtLeast, n @ 1.., r, c) => Concept::Count(Bound::AtMost, n - 1, r, c),
        Concept::DataCount(Bound::AtLeast, n @ 1.., d, range) => Concept::DataCount(Bound::AtMost, n - 1, d, range),
        other => other.negated(),
    }
}

/// The operands, with `merge` applied to neighbours.
fn merged<T>(operands: Vec<T>, merge: fn(&mut T, &T) -> bool) -> Vec<T> {
    let mut all = operands;
    all.dedup_by(|next, last| merge(last, next));
    all
}

/// `≥n` and `≤n` are `=n`.
fn exactly(last: &mut Concept, next: &Concept) -> bool {
    let bounded = |bound| match next.clone() {
        Concept::Count(Bound::AtMost, n, r, c) => Some(Concept::Count(bound, n, r, c)),
        Concept::DataCount(Bound::AtMost, n, d, range) => Some(Concept::DataCount(bound, n, d, range)),
        _ => None,
    };
    let is_count = matches!(next, Concept::Count(..) | Concept::DataCount(..));
    let both =
        is_count.then(|| bounded(Bound::Exactly)).flatten().filter(|_| bounded(Bound::AtLeast).as_ref() == Some(last));
    both.map(|both| *last = both).is_some()
}

fn one_of(last: &mut Concept, next: &Concept) -> bool {
    let (Concept::OneOf(names), Concept::OneOf(more)) = (last, next) else { return false };
    names.extend(more);
    true
}

fn one_of_values(last: &mut DataRange, next: &DataRange) -> bool {
    let (DataRange::OneOf(literals), DataRange::OneOf(more)) = (last, next) else { return false };
    literals.extend_from_slice(more);
    true
}

/// OWL has no chain in a restriction, and none can be counted along.
fn along(quantifier: Quantifier, role: &Role, filler: Concept) -> Option<Concept> {
    let restrict = match quantifier {
        Quantifier::Exists => Concept::exists,
        Quantifier::ForAll => Concept::for_all,
        Quantifier::Count(bound, n) => {
            return (role.name().is_some() || *role == Role::Universal)
                .then(|| Concept::count(bound, n, role.clone(), filler));
        }
    };
    Some(role.links().into_iter().rev().fold(filler, |filler, link| restrict(link.clone(), filler)))
}

/// The restriction on the `y` that a role or a data role leads to, and of which `filler` holds.
pub fn restriction(quantifier: Quantifier, link: &Predicate, y: &Variable, filler: &Formula) -> Option<Concept> {
    let y = &Term::Variable(y.clone());
    match (link, quantifier) {
        (Predicate::Role(r), _) => along(quantifier, r, concept(filler, Some(y))?),
        (Predicate::DataRole(d), Quantifier::Exists) => Some(Concept::DataExists(*d, range(filler, y)?.into())),
        (Predicate::DataRole(d), Quantifier::ForAll) => Some(Concept::DataForAll(*d, range(filler, y)?.into())),
        (Predicate::DataRole(d), Quantifier::Count(bound, n)) => {
            Some(Concept::DataCount(bound, n, *d, range(filler, y)?.into()))
        }
        _ => None,
    }
}

/// The data range that `v` is in exactly when the formula holds.
pub fn range(formula: &Formula, v: &Term) -> Option<DataRange> {
    let parts = || formula.parts().iter().map(|part| range(part, v)).collect::<Option<Vec<_>>>();
    Some(match formula {
        Formula::Constant(true) => DataRange::ANY,
        Formula::Constant(false) => DataRange::ANY.complement(),
        Formula::Atom(predicate, terms) => match (predicate, &terms[..]) {
            (Predicate::Range(range), [own]) if own == v => range.clone(),
            (Predicate::Equality, [own, Term::Literal(it)] | [Term::Literal(it), own]) if own == v => {
                DataRange::OneOf(vec![it.clone()])
            }
            _ => return None,
        },
        Formula::Not(_) => DataRange::Not(Box::new(parts()?.pop()?)),
        Formula::And(_) => DataRange::and(parts()?),
        Formula::Or(_) => DataRange::or(merged(parts()?, one_of_values)),
        Formula::Implies(sides) => DataRange::Or(vec![range(&sides[0], v)?.complement(), range(&sides[1], v)?]),
        Formula::Iff(_) | Formula::Quantified(..) => return None,
    })
}

/// The role that relates `x` to `y`, which are different variables, exactly when the formula holds.
pub fn role(formula: &Formula, x: &Variable, y: &Variable) -> Option<Role> {
    match formula {
        Formula::Constant(truth) => Some(if *truth { Role::Universal } else { Role::Empty }),
        Formula::Atom(Predicate::Role(r), terms) => match [terms[0].variable()?, terms[1].variable()?] {
            ends if ends == [x, y] => Some(r.clone()),
            ends if ends == [y, x] => Some(r.inverse()),
            _ => None,
        },
        _ => None,
    }
}

/// The data role that gives `x` the value `v` exactly when the formula holds.
pub fn data_role(formula: &Formula, x: &Variable, v: &Variable) -> Option<DataRole> {
    match formula {
        Formula::Constant(truth) => Some(if *truth { DataRole::Universal } else { DataRole::Empty }),
        Formula::Atom(Predicate::DataRole(d), terms) => {
            ([terms[0].variable()?, terms[1].variable()?] == [x, v]).then_some(*d)
        }
        _ => None,
    }
}
