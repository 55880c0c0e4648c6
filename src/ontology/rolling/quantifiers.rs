//! Eliminating quantifiers, from the inside out. Each step keeps the meaning, since no domain is empty.
//!
//! A run of quantifiers is taken as `∃ȳ` over a conjunction, with `∀ȳ.φ` as `¬∃ȳ.¬φ`. A variable that one atom links to
//! the rest is a leaf, and becomes a restriction on the other end of that atom. So a tree of variables goes leaf by leaf.

use std::cell::Cell;

use super::expressions::{concept, restriction};
use crate::ontology::formula::{Formula, Predicate, Quantifier, Term, Variable};
use crate::ontology::{Bound, Concept, DataRole, Role};

/// Subformulas that may be looked at or copied: so many, and so many more for each of the sentence's. Splitting
/// disjunctions is exponential at worst.
const ALLOWANCE: [usize; 2] = [200_000, 2000];

/// A formula, and the truth value that it is to have.
pub type Signed = (Formula, bool);

pub struct Eliminator {
    allowance: Cell<usize>,
    /// The last number that was given to a variable, counted down so that it is not one of the sentence's.
    fresh: Cell<u32>,
}

/// What a conjunction says of one variable.
struct Leaf {
    /// Where the link to it starts. Without one, the link is the universal role.
    anchor: Option<Term>,
    link: Predicate,
    conditions: Vec<Signed>,
    /// The variables of its run that it differs from.
    siblings: Vec<Variable>,
}

/// The conjunction or, if `is_denied`, the formula that holds exactly when that does not.
pub fn joined(parts: Vec<Signed>, is_denied: bool) -> Formula {
    if !is_denied {
        return Formula::and(parts.into_iter().map(|(part, sign)| if sign { part } else { part.negated() }).collect());
    }
    let (body, head): (Vec<_>, Vec<_>) = parts.into_iter().partition(|part| part.1);
    let [body, head] = [body, head].map(|side| Vec::from_iter(side.into_iter().map(|part| part.0)));
    match (body.is_empty(), head.is_empty()) {
        (true, _) => Formula::or(head),
        (_, true) => Formula::and(body).negated(),
        _ => Formula::Implies(Box::new([Formula::and(body), Formula::or(head)])),
    }
}

/// Conjunctions of which one holds exactly when the formula has its truth value, if it is a disjunction.
pub fn cases((formula, sign): &Signed) -> Option<Vec<Vec<Signed>>> {
    match (formula, *sign) {
        (Formula::Or(parts), true) | (Formula::And(parts), false) => {
            Some(parts.iter().map(|part| vec![(part.clone(), *sign)]).collect())
        }
        (Formula::Implies(sides), true) => Some(vec![vec![(sides[0].clone(), false)], vec![(sides[1].clone(), true)]]),
        (Formula::Iff(sides), _) => {
            Some(Vec::from([true, false].map(|it| vec![(sides[0].clone(), it), (sides[1].clone(), it == *sign)])))
        }
        _ => None,
    }
}

/// Whether it has two different variables.
fn is_relational(formula: &Formula) -> bool {
    let mut first = None;
    formula.any_term(&mut |term| term.variable().is_some_and(|it| *first.get_or_insert(it.number) != it.number))
}

/// The other end of a true atom that leads to `y`, and the role or data role from there.
fn link_to(y: &Variable, (formula, sign): &Signed) -> Option<(Term, Predicate)> {
    let Formula::Atom(predicate, terms) = formula else { return None };
    let is_end = |term: &Term| matches!(term, Term::Individual(_)) || term.variable().is_some_and(|it| it != y);
    match (predicate, &terms[..]) {
        (Predicate::Role(_) | Predicate::DataRole(_), [from, to])
            if *sign && is_end(from) && to.variable() == Some(y) =>
        {
            Some((from.clone(), predicate.clone()))
        }
        (Predicate::Role(r), [to, from]) if *sign && is_end(from) && to.variable() == Some(y) => {
            Some((from.clone(), Predicate::Role(r.inverse())))
        }
        _ => None,
    }
}

/// The other variable of an equation of `y` that has this truth value.
fn equated<'p>(y: &Variable, (formula, sign): &'p Signed, truth: bool) -> Option<&'p Variable> {
    let Formula::Atom(Predicate::Equality, terms) = formula else { return None };
    let (s, t) = (terms[0].variable()?, terms[1].variable()?);
    (*sign == truth && s != t && (s == y || t == y)).then_some(if s == y { t } else { s })
}

impl Leaf {
    fn of(y: &Variable, run: &[Variable], parts: &[Signed]) -> Leaf {
        let (mut conditions, mut siblings) = (Vec::new(), Vec::new());
        for part in parts.iter().filter(|part| part.0.mentions(y)) {
            match equated(y, part, false).filter(|other| run.contains(other)) {
                Some(other) => siblings.push(other.clone()),
                None => conditions.push(part.clone()),
            }
        }
        let links = conditions.iter().enumerate().filter_map(|(i, part)| Some((i, link_to(y, part)?)));
        let (anchor, link) = match links.min_by_key(|(_, (from, _))| from.variable().is_none()) {
            Some((i, (from, link))) => (Some(from), (conditions.remove(i), link).1),
            None if y.is_data => (None, Predicate::DataRole(DataRole::Universal)),
            None => (None, Predicate::Role(Role::Universal)),
        };
        Leaf { anchor, link, conditions, siblings }
    }

    /// The atom that says so much of the anchor's successors that meet the conditions. For `∀`, none does.
    fn atom(&self, quantifier: Quantifier, y: &Variable) -> Option<Formula> {
        let filler = joined(self.conditions.clone(), quantifier == Quantifier::ForAll);
        let restriction = restriction(quantifier, &self.link, y, &filler)?;
        Some(Formula::Atom(Predicate::Concept(restriction), Vec::from_iter(self.anchor.clone())))
    }
}

impl Eliminator {
    pub fn new(formula: &Formula) -> Eliminator {
        Eliminator { allowance: (ALLOWANCE[0] + ALLOWANCE[1] * formula.size()).into(), fresh: u32::MAX.into() }
    }

    /// Whether there is allowance left for a pass over these.
    pub fn affords(&self, parts: &[Signed]) -> bool {
        let cost = parts.iter().map(|part| part.0.size()).sum();
        self.allowance.set(self.allowance.get().saturating_sub(cost));
        self.allowance.get() > 0
    }

    /// The formula without the quantifiers that can be eliminated.
    pub fn eliminated(&self, formula: &Formula) -> Formula {
        self.rewritten(formula, &|_| true)
    }

    /// The formula with concepts in the place of its quantifiers over data values, and of its atoms with a literal.
    pub fn without_data(&self, formula: &Formula) -> Formula {
        self.rewritten(formula, &|variable| variable.is_data)
    }

    fn rewritten(&self, formula: &Formula, is_chosen: &dyn Fn(&Variable) -> bool) -> Formula {
        let parts = || Vec::from_iter(formula.parts().iter().map(|part| self.rewritten(part, is_chosen)));
        let sides = |sides: &[Formula; 2]| Box::new(sides.each_ref().map(|side| self.rewritten(side, is_chosen)));
        match formula {
            Formula::Quantified(quantifier, y, body) if !is_chosen(y) => {
                self.rewritten(body, is_chosen).quantified(*quantifier, vec![y.clone()])
            }
            Formula::Quantified(count @ Quantifier::Count(..), y, body) => {
                let (body, mut parts) = (self.rewritten(body, is_chosen), Vec::new());
                self.flatten((body.clone(), true), None, &mut parts);
                let mut leaf = Leaf::of(y, &[], &parts);
                leaf.conditions.extend(parts.into_iter().filter(|part| !part.0.mentions(y)));
                leaf.atom(*count, y).unwrap_or_else(|| body.quantified(*count, vec![y.clone()]))
            }
            Formula::Quantified(quantifier, ..) => {
                let ((run, body), is_universal) = (formula.prefix(*quantifier), *quantifier == Quantifier::ForAll);
                self.run(run, vec![(self.rewritten(body, is_chosen), !is_universal)], is_universal)
            }
            Formula::Atom(Predicate::DataRole(d), terms) => match &terms[..] {
                [x @ (Term::Variable(_) | Term::Individual(_)), Term::Literal(v)] => {
                    Formula::Atom(Predicate::Concept(Concept::DataHasValue(*d, v.clone())), vec![x.clone()])
                }
                _ => formula.clone(),
            },
            Formula::Constant(_) | Formula::Atom(..) => formula.clone(),
            Formula::Not(inner) => self.rewritten(inner, is_chosen).negated(),
            Formula::And(_) => Formula::And(parts()),
            Formula::Or(_) => Formula::Or(parts()),
            Formula::Implies(both) => Formula::Implies(sides(both)),
            Formula::Iff(both) => Formula::Iff(sides(both)),
        }
    }

    /// Appends the conjuncts. With `run`, existential quantifiers among them join that. What is false of one variable
    /// stays whole, since it is the filler of a `∀`.
    pub fn flatten(&self, (formula, sign): Signed, mut run: Option<&mut Vec<Variable>>, parts: &mut Vec<Signed>) {
        let is_filler = !sign && !is_relational(&formula) && formula.any_term(&mut |term| term.variable().is_some());
        let inner = match (formula, sign) {
            (Formula::Constant(truth), _) if truth == sign => Vec::new(),
            (formula @ (Formula::Not(_) | Formula::Or(_)), false) if is_filler && !parts.is_empty() => {
                return parts.push((formula, sign));
            }
            (Formula::Not(inner), _) => vec![(*inner, !sign)],
            (Formula::And(inner), true) | (Formula::Or(inner), false) => {
                inner.into_iter().map(|it| (it, sign)).collect()
            }
            (Formula::Implies(sides), false) => Vec::from_iter(sides.into_iter().zip([true, false])),
            (Formula::Quantified(Quantifier::Exists, y, mut body), true)
            | (Formula::Quantified(Quantifier::ForAll, y, mut body), false)
                if run.is_some() =>
            {
                // Splitting may have copied the quantifier.
                self.fresh.set(self.fresh.get() - 1);
                let fresh = Variable { number: self.fresh.get(), ..y.clone() };
                body.substitute(&y, &Term::Variable(fresh.clone()));
                run.iter_mut().for_each(|run| run.push(fresh.clone()));
                vec![(*body, sign)]
            }
            other => return parts.push(other),
        };
        inner.into_iter().for_each(|part| self.flatten(part, run.as_deref_mut(), parts));
    }

    /// `∃run` over the conjunction or, if `is_denied`, the negation of that, with as few quantifiers as can be.
    pub fn run(&self, mut run: Vec<Variable>, conjuncts: Vec<Signed>, is_denied: bool) -> Formula {
        let mut parts = Vec::new();
        conjuncts.into_iter().for_each(|part| self.flatten(part, Some(&mut run), &mut parts));
        loop {
            run.retain(|y| parts.iter().any(|part| part.0.mentions(y)));
            let mut any = |step: &dyn Fn(&Variable, &mut Vec<Signed>) -> Option<()>| {
                run.iter().rev().any(|y| self.affords(&parts) && step(y, &mut parts).is_some())
            };
            if !(any(&equation) || any(&|y, parts| self.leaf(y, &run, parts, is_denied)) || any(&chain)) {
                break;
            }
        }
        let (mut inside, mut outside): (Vec<_>, Vec<_>) =
            parts.into_iter().partition(|part| run.iter().any(|y| part.0.mentions(y)));
        let is_open = |part: &Signed| is_relational(&part.0) || concept_of_any(&part.0, &run).is_none();
        let split = inside.iter().enumerate().filter(|it| is_open(it.1)).find_map(|(i, part)| Some((i, cases(part)?)));
        let rest = match split.filter(|_| self.affords(&inside)) {
            Some((i, cases)) => {
                inside.remove(i);
                let each =
                    cases.into_iter().map(|case| self.run(run.clone(), [inside.clone(), case].concat(), is_denied));
                if is_denied { Formula::and(each.collect()) } else { Formula::or(each.collect()) }
            }
            None if inside.is_empty() => return joined(outside, is_denied),
            None => joined(inside, is_denied)
                .quantified(if is_denied { Quantifier::ForAll } else { Quantifier::Exists }, run),
        };
        outside.push((rest, !is_denied));
        joined(outside, is_denied)
    }

    /// Puts a restriction in the place of all that is said of `y`. With n − 1 others that are like it, and that all
    /// differ, that is `≥n`.
    fn leaf(&self, y: &Variable, run: &[Variable], parts: &mut Vec<Signed>, is_denied: bool) -> Option<()> {
        let leaf = Leaf::of(y, run, parts);
        let group =
            |y: &Variable, leaf: &Leaf| std::collections::BTreeSet::from_iter(leaf.siblings.iter().chain([y]).cloned());
        let members = group(y, &leaf);
        let is_in_head = leaf.conditions.iter().any(|it| !it.1) || parts.iter().all(|it| it.1);
        let quantifier = match members.len() {
            1 if is_denied && is_in_head => Quantifier::ForAll,
            1 => Quantifier::Exists,
            n => Quantifier::Count(Bound::AtLeast, n as u64),
        };
        let atom = leaf.atom(quantifier, y).filter(|atom| !members.iter().any(|it| atom.mentions(it)))?;
        for other in members.iter().filter(|other| *other != y) {
            let alike = self.affords(parts).then(|| Leaf::of(other, run, parts))?;
            (group(other, &alike) == members && alike.atom(quantifier, other)? == atom).then_some(())?;
        }
        parts.retain(|part| !part.0.any_term(&mut |term| term.variable().is_some_and(|it| members.contains(it))));
        parts.push((atom, quantifier != Quantifier::ForAll));
        Some(())
    }
}

fn concept_of_any(formula: &Formula, run: &[Variable]) -> Option<Concept> {
    concept(formula, Some(&Term::Variable(run.iter().find(|y| formula.mentions(y))?.clone())))
}

/// `∃y.(y = z ∧ φ(y))` is `φ(z)`.
fn equation(y: &Variable, parts: &mut Vec<Signed>) -> Option<()> {
    let (i, other) = parts.iter().enumerate().find_map(|(i, part)| Some((i, equated(y, part, true)?.clone())))?;
    parts.remove(i);
    parts.iter_mut().for_each(|part| part.0.substitute(y, &Term::Variable(other.clone())));
    Some(())
}

/// `∃y.(r(x, y) ∧ s(y, z))` is `(r ∘ s)(x, z)`.
fn chain(y: &Variable, parts: &mut Vec<Signed>) -> Option<()> {
    let own = Vec::from_iter(parts.iter().filter(|part| part.0.mentions(y)).map(|part| link_to(y, part)));
    let [Some((x, Predicate::Role(r))), Some((z, Predicate::Role(s)))] = &own[..] else { return None };
    (x != z).then_some(())?;
    let first = parts.iter().position(|part| part.0.mentions(y))?;
    parts[first].0 =
        Formula::Atom(Predicate::Role(Role::chain(vec![r.clone(), s.inverse()])), vec![x.clone(), z.clone()]);
    parts.retain(|part| !part.0.mentions(y));
    Some(())
}
