//! Near misses: the axioms and rules that would have given a missing fact, and the condition of each that fails.

use std::cell::LazyCell;
use std::cmp::Reverse;

use crate::data::Binds;
use crate::evidence::model::{Element, Evaluator, Interpretation};
use crate::ontology::{Argument, Atom, Axiom, Concept, Name, Role, Rule, Vocabulary};
use crate::problem::Told;
use crate::problem::normal::{conjuncts, sufficient_conditions};

/// Atoms of a rule up to which it is tried without each of them, to see how nearly it applies.
const MAX_NEAR_RULE_ATOMS: usize = 30;

/// An inclusion whose left side an element does not meet.
pub struct NearAxiom {
    pub position: usize,
    /// The class that it would put the element into: the one that is wanted, or one below that.
    pub class: Name,
    pub met: usize,
    pub failing: Vec<Concept>,
}

/// A rule, or a chain of roles, whose body is true but for one atom and what hangs on that.
pub struct NearRule {
    pub position: usize,
    pub binding: Vec<(Name, Element)>,
    pub failing: Vec<Atom>,
}

/// The nearest come first. The class's own definitions are not among them, and nor is a plain subclass.
pub fn near_axioms(axioms: &[Axiom], evaluator: &Evaluator, wanted: Name, x: Element) -> Vec<NearAxiom> {
    let (told, mut found) = (LazyCell::new(|| Told::new(axioms, |_| true)), Vec::new());
    for (position, axiom) in axioms.iter().enumerate() {
        if matches!(axiom, Axiom::SubClass(Concept::Name(_), Concept::Name(_) | Concept::Exists(..))) {
            continue;
        }
        for (condition, conclusion) in sufficient_conditions(axiom) {
            let (Some(class), None) = (conclusion.name(), condition.name()) else { continue };
            let (met, failing): (Vec<_>, Vec<_>) =
                conjuncts(&condition).into_iter().partition(|c| evaluator.contains(c, x));
            let is_near = match class == wanted {
                true => !matches!(axiom, Axiom::EquivalentClasses(_)),
                // Every class has defined subclasses whose genus alone is met.
                false => {
                    failing.len() == 1
                        && met.iter().any(|c| c.name().is_none())
                        && told.ancestors(class).contains(&wanted)
                }
            };
            let is_circular = |c: &&Concept| c.name().is_some_and(|it| told.ancestors(it).contains(&wanted));
            if is_near && !failing.is_empty() && !failing.iter().any(is_circular) {
                found.push(NearAxiom {
                    position,
                    class,
                    met: met.len(),
                    failing: failing.into_iter().cloned().collect(),
                });
            }
        }
    }
    found.sort_by_key(|near| (near.met == 0, near.failing.len(), near.class != wanted, Reverse(near.met)));
    found
}

/// The individual that an element is, as rules need it.
pub fn name_of(x: Element, model: &Interpretation, vocabulary: &Vocabulary) -> Option<Name> {
    model.individuals.iter().filter(|(a, y)| **y == x && !vocabulary.is_anonymous(**a)).map(|it| *it.0).min()
}

fn variables(atom: &Atom) -> impl Iterator<Item = Name> {
    atom.arguments()
        .into_iter()
        .filter_map(|(it, _)| if let Argument::Variable(name) = it { Some(*name) } else { None })
}

/// The rule that an axiom is, or that a chain of roles amounts to.
fn as_rule(axiom: &Axiom) -> Option<Rule> {
    let variable = |i| Argument::Variable(Name::auxiliary(i));
    match axiom {
        Axiom::Rule(rule) => Some((**rule).clone()),
        Axiom::SubRole(chain @ Role::Compose(..), role) => {
            let links = chain.links().into_iter().enumerate();
            let body = Vec::from_iter(links.map(|(i, link)| Atom::Role(link.clone(), variable(i), variable(i + 1))));
            Some(Rule { head: vec![Atom::Role(role.clone(), variable(0), variable(body.len()))], body, dl_safe: false })
        }
        _ => None,
    }
}

/// The variables' values under which the head is the fact, which has no variable.
fn unifier(head: &Atom, fact: &Atom) -> Option<Vec<(Name, Argument)>> {
    let has_predicate = match (head, fact) {
        (Atom::Concept(c, _), Atom::Concept(d, _)) => conjuncts(c).contains(&d),
        (Atom::Role(r, ..), Atom::Role(s, ..)) => r == s,
        (Atom::DataRole(d, ..), Atom::DataRole(e, ..)) => d == e,
        _ => false,
    };
    let mut values: Vec<(Name, Argument)> = Vec::new();
    for ((pattern, _), (given, _)) in has_predicate.then(|| head.arguments().into_iter().zip(fact.arguments()))? {
        match pattern {
            Argument::Variable(v) if values.iter().all(|it| it.0 != *v) => values.push((*v, given.clone())),
            Argument::Variable(v) if values.contains(&(*v, given.clone())) => {}
            _ if pattern == given => {}
            _ => return None,
        }
    }
    Some(values)
}

/// The positions of the atom, and of those with a variable that only it leads to.
fn hanging_on(body: &[Atom], omitted: usize, given: &[(Name, Argument)]) -> Vec<usize> {
    let mut bound = Vec::from_iter(given.iter().map(|it| it.0));
    let mut loose = Vec::from_iter((0..body.len()).filter(|&i| i != omitted));
    loop {
        let is_reached = |&mut i: &mut usize| match &body[i] {
            Atom::Role(..) | Atom::DataRole(..) => {
                variables(&body[i]).count() < 2 || variables(&body[i]).any(|v| bound.contains(&v))
            }
            Atom::BuiltIn(call) if call.binds == Binds::First => {
                variables(&body[i]).skip(1).all(|v| bound.contains(&v))
            }
            atom => variables(atom).all(|v| bound.contains(&v) || !variables(&body[omitted]).any(|own| own == v)),
        };
        let reached = Vec::from_iter(loose.extract_if(.., is_reached));
        if reached.is_empty() {
            loose.insert(0, omitted);
            return loose;
        }
        bound.extend(reached.into_iter().flat_map(|i| variables(&body[i])));
    }
}

/// The nearest come first. The fact has no variable.
pub fn near_rules(axioms: &[Axiom], evaluator: &Evaluator, fact: &Atom) -> Vec<NearRule> {
    let rules = axioms.iter().enumerate().filter_map(|(position, axiom)| Some((position, as_rule(axiom)?)));
    let nearest = |(position, rule): (usize, Rule)| {
        let given = rule.head.iter().find_map(|head| unifier(head, fact))?;
        let mut omissions = Vec::from_iter((0..rule.body.len()).rev().map(|i| hanging_on(&rule.body, i, &given)));
        omissions.sort_by_key(Vec::len);
        omissions.into_iter().find_map(|omitted| {
            let rest = (0..rule.body.len()).filter(|i| !omitted.contains(i));
            let rest = Vec::from_iter(rest.map(|i| rule.body[i].instantiated(&given)));
            let Ok(Axiom::Rule(mut relaxed)) = Rule::checked(rest, Vec::new()) else { return None };
            relaxed.dl_safe = rule.dl_safe;
            let free = relaxed.variables().into_iter().filter(|(_, is_data)| !is_data).map(|it| it.0);
            let found = free.zip(evaluator.violations(&Axiom::Rule(relaxed.clone())).into_iter().next()?);
            let element = |(v, it): &(Name, Argument)| {
                if let Argument::Individual(a) = it { Some((*v, evaluator.element(*a))) } else { None }
            };
            let literals = Vec::from_iter(given.iter().filter(|it| element(it).is_none()).cloned());
            let failing = omitted.iter().map(|&i| rule.body[i].instantiated(&literals)).collect();
            Some(NearRule { position, binding: given.iter().filter_map(element).chain(found).collect(), failing })
        })
    };
    let mut found =
        Vec::from_iter(rules.filter(|(_, rule)| rule.body.len() <= MAX_NEAR_RULE_ATOMS).filter_map(nearest));
    found.sort_by_key(|near| near.failing.len());
    found
}
