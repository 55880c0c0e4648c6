//! An implication as a DL-safe rule. That is right only if `Named` guards each of its variables for elements.

use super::expressions::{concept, range};
use super::quantifiers::Eliminator;
use crate::ontology::formula::{Formula, Predicate, Quantifier, Term, Variable};
use crate::ontology::{Argument, Atom, Axiom, Call, Concept, Name, Role, Rule};

type Naming<'n> = &'n mut dyn FnMut(&Variable) -> Name;

/// `None` if the sentence has another form, and the reason if the rule has no meaning that dlfol knows.
pub fn rule(sentence: &Formula, eliminator: &Eliminator, name_of: Naming) -> Option<Result<Axiom, String>> {
    let (variables, matrix) = sentence.prefix(Quantifier::ForAll);
    let (body, head) = match matrix {
        Formula::Implies(sides) => (sides[0].conjuncts(), sides[1].conjuncts()),
        head => (Vec::new(), head.conjuncts()),
    };
    let guard = |x: &Variable| Formula::Atom(Predicate::Named, vec![Term::Variable(x.clone())]);
    let elements = Vec::from_iter(variables.iter().filter(|it| !it.is_data));
    let guards = Vec::from_iter(elements.iter().map(|x| guard(x)));
    guards.iter().all(|guard| body.contains(&guard)).then_some(())?;
    let body = Vec::from_iter(body.into_iter().filter(|it| !guards.contains(it) && **it != Formula::Constant(true)));
    let head = if head.contains(&&Formula::Constant(false)) { Vec::new() } else { head };
    // The rule still needs a named individual for a variable that only its guard has.
    let idle = elements.iter().filter(|x| !body.iter().chain(&head).any(|it| it.mentions(x)));
    let idle = Vec::from_iter(idle.map(|x| Atom::Concept(Concept::Top, Argument::Variable(name_of(x)))));
    let mut atoms = |side: &[&Formula]| {
        side.iter().map(|it| atom(it, eliminator, &variables, name_of)).collect::<Option<Result<Vec<_>, _>>>()
    };
    let (body, head) = (atoms(&body)?, atoms(&head)?);
    Some(body.and_then(|body| Rule::checked([idle, body].concat(), head?)))
}

fn atom(
    formula: &Formula,
    eliminator: &Eliminator,
    variables: &[Variable],
    name_of: Naming,
) -> Option<Result<Atom, String>> {
    let mut argument = |term: &Term| match term {
        Term::Variable(x) => Some(Argument::Variable(name_of(x))),
        Term::Individual(a) => Some(Argument::Individual(*a)),
        Term::Literal(v) => Some(Argument::Literal(v.clone())),
        Term::Function(..) => None,
    };
    let (inner, holds) = if let Formula::Not(inner) = formula { (&**inner, false) } else { (formula, true) };
    if let Formula::Atom(predicate, terms) = inner {
        let arguments = terms.iter().map(&mut argument).collect::<Option<Vec<_>>>()?;
        let is_of_elements = !terms.iter().any(Term::is_data);
        match (predicate, &arguments[..]) {
            (Predicate::BuiltIn(iri), _) if holds => return Some(Call::atom(iri, arguments)),
            (Predicate::Range(range), [v]) if holds => return Some(Ok(Atom::DataRange(range.clone(), v.clone()))),
            (Predicate::DataRole(d), [x, v]) if holds => return Some(Ok(Atom::DataRole(*d, x.clone(), v.clone()))),
            (Predicate::Role(r), [x, y]) => {
                let role = if holds { r.clone() } else { Role::Not(Box::new(r.clone())) };
                return Some(Ok(Atom::Role(role, x.clone(), y.clone())));
            }
            (Predicate::Equality, [x, y]) if is_of_elements => {
                return Some(Ok(if holds { Atom::Same } else { Atom::Different }(x.clone(), y.clone())));
            }
            _ => {}
        }
    }
    let mut subject = variables.iter().find(|x| formula.mentions(x)).cloned().map(Term::Variable);
    let is_ground = !formula.any_term(&mut |term| term.variable().is_some());
    let may_be_subject = |term: &Term| is_ground || matches!(term, Term::Individual(_));
    formula.any_term(&mut |term| may_be_subject(term) && subject.get_or_insert(term.clone()) == term);
    let subject = subject.or_else(|| variables.iter().min_by_key(|it| it.is_data).cloned().map(Term::Variable))?;
    let formula = eliminator.eliminated(formula);
    Some(Ok(match subject.is_data() {
        true => Atom::DataRange(range(&formula, &subject)?, argument(&subject)?),
        false => Atom::Concept(concept(&formula, Some(&subject))?, argument(&subject)?),
    }))
}
