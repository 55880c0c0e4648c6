//! A sentence as axioms: its outermost variables are those that an axiom leaves implicit.

use super::expressions::{concept, data_role, range, role};
use super::quantifiers::{Eliminator, Signed, cases, joined};
use crate::data::{DataRange, Datatype};
use crate::ontology::formula::{Formula, Predicate, Quantifier, Term, Variable};
use crate::ontology::{Axiom, Bound, Characteristic, Concept, DataRole, Name, Role, pairs};

impl Eliminator {
    pub fn axioms(&self, sentence: &Formula) -> Option<Vec<Axiom>> {
        match sentence {
            Formula::And(parts) => {
                listed(&[], sentence).map(|it| vec![it]).or_else(|| all(parts.iter().map(|part| self.axioms(part))))
            }
            Formula::Not(inner) if matches!(**inner, Formula::Quantified(Quantifier::Exists, ..)) => {
                let (variables, body) = inner.prefix(Quantifier::Exists);
                self.universal(variables, self.eliminated(body).negated())
            }
            _ => {
                let (variables, body) = sentence.prefix(Quantifier::ForAll);
                self.universal(variables, self.eliminated(body))
            }
        }
    }

    /// The axioms for `∀variables.matrix`.
    fn universal(&self, mut variables: Vec<Variable>, matrix: Formula) -> Option<Vec<Axiom>> {
        variables.retain(|it| matrix.mentions(it));
        if let Some(axiom) = listed(&variables, &matrix) {
            return Some(vec![axiom]);
        }
        if let Formula::And(parts) = matrix {
            return all(parts.into_iter().map(|part| self.universal(variables.clone(), part)));
        }
        let plain = match &variables[..] {
            [] => assertion(&matrix),
            [x] => inclusion(&matrix, x),
            _ => None,
        };
        plain.map(|it| vec![it]).or_else(|| self.clause(variables, matrix))
    }

    /// The axioms for a matrix that may have any variable as its root, or two as the ends of a role.
    fn clause(&self, mut variables: Vec<Variable>, matrix: Formula) -> Option<Vec<Axiom>> {
        let mut parts = Vec::new();
        self.flatten((matrix, false), Some(&mut variables), &mut parts);
        let others = |ends: &[&Variable]| Vec::from_iter(variables.iter().filter(|it| !ends.contains(it)).cloned());
        for root in
            variables.iter().filter(|it| !it.is_data).map(Some).chain([None]).take_while(|_| self.affords(&parts))
        {
            let matrix = self.run(others(root.as_slice()), parts.clone(), true);
            let axiom = |part: &Formula| root.map_or_else(|| assertion(part), |x| inclusion(part, x));
            if let Some(axioms) = matrix.conjuncts().into_iter().map(axiom).collect() {
                return Some(axioms);
            }
        }
        let mut heads = Vec::from_iter((0..parts.len()).rev());
        heads.sort_by_key(|&i| parts[i].1);
        for i in heads.into_iter().take_while(|_| self.affords(&parts)) {
            if let Formula::Atom(Predicate::Role(_) | Predicate::DataRole(_), terms) = &parts[i].0
                && let [Term::Variable(x), Term::Variable(y)] = &terms[..]
                && x != y
                && let body = self.run(others(&[x, y]), [&parts[..i], &parts[i + 1..]].concat(), false)
                && let Some(axiom) = role_inclusion(&body, &parts[i], x, y)
            {
                return Some(vec![axiom]);
            }
        }
        let (i, cases) = parts.iter().enumerate().find_map(|(i, part)| Some((i, cases(part)?)))?;
        parts.remove(i);
        let each = cases.into_iter().map(|case| [parts.clone(), case].concat());
        all(each
            .map(|parts| self.affords(&parts).then(|| self.clause(variables.clone(), joined(parts, true))).flatten()))
    }
}

fn all(each: impl Iterator<Item = Option<Vec<Axiom>>>) -> Option<Vec<Axiom>> {
    each.collect::<Option<Vec<_>>>().map(|lists| lists.concat())
}

/// The operands, if each link is of one and the next.
fn chained<'f, T: PartialEq>(links: &[[&'f T; 2]]) -> Option<Vec<&'f T>> {
    let operands = Vec::from_iter(links.first().map(|it| it[0]).into_iter().chain(links.iter().map(|it| it[1])));
    links.windows(2).all(|it| it[0][1] == it[1][0]).then_some(operands)
}

/// The operands, if the links are all their pairs.
fn paired<'f, T: PartialEq>(links: &[[&'f T; 2]]) -> Option<Vec<&'f T>> {
    let first = links.first()?[0];
    let operands =
        Vec::from_iter([first].into_iter().chain(links.iter().take_while(|it| it[0] == first).map(|it| it[1])));
    pairs(&operands).map(|(a, b)| [*a, *b]).eq(links.iter().copied()).then_some(operands)
}

fn individuals(terms: Vec<&Term>) -> Option<Vec<Name>> {
    terms.into_iter().map(|term| if let Term::Individual(a) = term { Some(*a) } else { None }).collect()
}

fn equation(formula: &Formula) -> Option<[&Term; 2]> {
    if let Formula::Atom(Predicate::Equality, terms) = formula { Some([&terms[0], &terms[1]]) } else { None }
}

fn negated(formula: &Formula) -> Option<&Formula> {
    if let Formula::Not(inner) = formula { Some(inner) } else { None }
}

fn equivalence(formula: &Formula) -> Option<[&Formula; 2]> {
    if let Formula::Iff(sides) = formula { Some(sides.each_ref()) } else { None }
}

fn exclusion(formula: &Formula) -> Option<[&Formula; 2]> {
    if let Formula::And(both) = negated(formula)?
        && let [f, g] = &both[..]
    {
        Some([f, g])
    } else {
        None
    }
}

/// The one axiom that lists things as equal, or as pairwise different.
fn listed(variables: &[Variable], matrix: &Formula) -> Option<Axiom> {
    fn links<'f, T>(matrix: &'f Formula, link: impl Fn(&'f Formula) -> Option<[&'f T; 2]>) -> Option<Vec<[&'f T; 2]>> {
        matrix.conjuncts().into_iter().map(link).collect()
    }
    let axiom = if variables.is_empty() {
        match links(matrix, equation) {
            Some(links) => Axiom::Same(individuals(chained(&links)?)?),
            None => Axiom::Different(individuals(paired(&links(matrix, |it| equation(negated(it)?))?)?)?),
        }
    } else {
        let (operands, are_equal) = match links(matrix, equivalence) {
            Some(links) => (chained(&links)?, true),
            None => (paired(&links(matrix, exclusion)?)?, false),
        };
        of_operands(variables, &operands, are_equal)?
    };
    // Readers take the operands for a set, which would change the meaning of a longer list with a repetition.
    (matrix.conjuncts().len() == 1 || !axiom.repeats_an_operand()).then_some(axiom)
}

fn of_operands(variables: &[Variable], operands: &[&Formula], are_equal: bool) -> Option<Axiom> {
    fn each<T>(operands: &[&Formula], read: impl Fn(&Formula) -> Option<T>) -> Option<Vec<T>> {
        operands.iter().map(|it| read(it)).collect()
    }
    Some(match variables {
        [v] if v.is_data => match &each(operands, |it| range(it, &Term::Variable(v.clone())))?[..] {
            [DataRange::Datatype(Datatype::Other(datatype)), range] if are_equal => {
                Axiom::DatatypeDefinition(datatype.clone(), range.clone())
            }
            _ => return None,
        },
        [x] => {
            let concepts = each(operands, |it| concept(it, Some(&Term::Variable(x.clone()))))?;
            if are_equal { Axiom::EquivalentClasses(concepts) } else { Axiom::DisjointClasses(concepts) }
        }
        [x, v] if v.is_data => {
            let roles = each(operands, |it| data_role(it, x, v))?;
            if are_equal { Axiom::EquivalentDataRoles(roles) } else { Axiom::DisjointDataRoles(roles) }
        }
        [x, y] => match each(operands, |it| role(it, x, y).filter(|it| it.links().len() == 1))? {
            roles if !are_equal => Axiom::DisjointRoles(roles),
            roles => match &roles[..] {
                [r @ Role::Name(_), s @ Role::Inverse(_)] => Axiom::InverseRoles(r.clone(), s.inverse()),
                _ => Axiom::EquivalentRoles(roles),
            },
        },
        _ => return None,
    })
}

/// The axiom for a formula without variables.
fn assertion(formula: &Formula) -> Option<Axiom> {
    let (atom, holds) = negated(formula).map_or((formula, true), |inner| (inner, false));
    if let Formula::Atom(predicate, terms) = atom {
        match (predicate, &terms[..]) {
            (Predicate::Role(r @ Role::Name(_)), &[Term::Individual(a), Term::Individual(b)]) => {
                return Some(if holds { Axiom::RoleAssertion } else { Axiom::NegativeRoleAssertion }(r.clone(), a, b));
            }
            (Predicate::Concept(Concept::DataHasValue(d, v)), &[Term::Individual(a)]) => {
                return Some(if holds { Axiom::DataAssertion } else { Axiom::NegativeDataAssertion }(*d, a, v.clone()));
            }
            // Every individual that has a name is named.
            (Predicate::Named, &[Term::Individual(a)]) if holds => return Some(Axiom::ClassAssertion(Concept::Top, a)),
            _ => {}
        }
    }
    let mut subject = None;
    formula.any_term(&mut |term| matches!(term, Term::Individual(a) if *subject.get_or_insert(*a) == *a));
    let concept = concept(formula, subject.map(Term::Individual).as_ref())?;
    Some(match subject {
        Some(a) => Axiom::ClassAssertion(concept, a),
        None => Axiom::SubClass(Concept::Top, concept),
    })
}

/// The axiom for `∀x.formula`, in the form that OWL has for it.
fn inclusion(formula: &Formula, x: &Variable) -> Option<Axiom> {
    let concept = |formula| concept(formula, Some(&Term::Variable(x.clone())));
    let sides = match (formula, negated(formula)) {
        (Formula::Implies(sides), _) => (concept(&sides[0])?, concept(&sides[1])?),
        (_, Some(all @ Formula::And(_))) => (concept(all)?, Concept::Bottom),
        (Formula::Or(parts), _) if parts.iter().any(|it| negated(it).is_some()) => {
            let body = parts.iter().filter_map(negated).map(concept).collect::<Option<_>>()?;
            let head = parts.iter().filter(|it| negated(it).is_none()).map(concept).collect::<Option<_>>()?;
            (Concept::and(body), Concept::or(head))
        }
        _ => (Concept::Top, concept(formula)?),
    };
    let is_named = |r: &Role| matches!(r, Role::Name(_));
    Some(match sides {
        (Concept::Exists(r, c), d) if *c == Concept::Top && is_named(&r) => Axiom::Domain(r, d),
        (Concept::DataExists(r @ DataRole::Name(_), range), d) if *range == DataRange::ANY => Axiom::DataDomain(r, d),
        (Concept::Top, Concept::ForAll(r, c)) if is_named(&r) => Axiom::Range(r, *c),
        (Concept::Top, Concept::DataForAll(d @ DataRole::Name(_), range)) => Axiom::DataRange(d, *range),
        (Concept::Top, Concept::Count(Bound::AtMost, 1, r, c)) if *c == Concept::Top => match r {
            Role::Inverse(_) => Axiom::Characteristic(Characteristic::InverseFunctional, r.inverse()),
            r => Axiom::Characteristic(Characteristic::Functional, r),
        },
        (Concept::Top, Concept::DataCount(Bound::AtMost, 1, d, range)) if *range == DataRange::ANY => {
            Axiom::FunctionalData(d)
        }
        (Concept::Top, Concept::HasSelf(r)) => Axiom::Characteristic(Characteristic::Reflexive, r),
        (Concept::Top, Concept::Not(c)) if matches!(*c, Concept::HasSelf(_)) => {
            let Concept::HasSelf(r) = *c else { return None };
            Axiom::Characteristic(Characteristic::Irreflexive, r)
        }
        (c, d) => Axiom::SubClass(c, d),
    })
}

/// The axiom that no `x` and `y` meet `body`, and give `last` its truth value.
fn role_inclusion(body: &Formula, (last, is_excluded): &Signed, x: &Variable, y: &Variable) -> Option<Axiom> {
    if y.is_data {
        let (d, e) = (data_role(body, x, y)?, data_role(last, x, y)?);
        return Some(if *is_excluded { Axiom::DisjointDataRoles(vec![d, e]) } else { Axiom::SubDataRole(d, e) });
    }
    let (r, s) = (role(body, x, y)?, role(last, x, y).filter(|it| it.name().is_some())?);
    Some(match *is_excluded {
        true if r == s.inverse() => Axiom::Characteristic(Characteristic::Asymmetric, s),
        true => r.name().map(|_| Axiom::DisjointRoles(vec![r.clone(), s]))?,
        false if r == s.inverse() => Axiom::Characteristic(Characteristic::Symmetric, s),
        false if r.links() == [&s, &s] => Axiom::Characteristic(Characteristic::Transitive, s),
        false => Axiom::SubRole(r, s),
    })
}
