//! Rewritings that keep the meaning: negation normal form and internalisation.

use crate::data::DataRange;
use crate::error::{Error, ErrorKind};
use crate::ontology::{Axiom, Bound, Concept, PartMut, Role, pairs};

/// The concept, or its complement, with `¬` before nothing but names, nominals, values and `∃r.Self`.
pub fn nnf(concept: &Concept, positive: bool) -> Concept {
    let all = |operands: &[Concept]| operands.iter().map(|c| nnf(c, positive)).collect();
    let complement = |range: &DataRange| Box::new(range.clone().complement());
    match (concept, positive) {
        (Concept::Not(c), _) => nnf(c, !positive),
        (Concept::Top, true) | (Concept::Bottom, false) => Concept::Top,
        (Concept::Top, false) | (Concept::Bottom, true) => Concept::Bottom,
        (Concept::And(cs), true) | (Concept::Or(cs), false) => Concept::And(all(cs)),
        (Concept::Or(cs), true) | (Concept::And(cs), false) => Concept::Or(all(cs)),
        (Concept::Exists(r, c), true) | (Concept::ForAll(r, c), false) => Concept::exists(r.clone(), nnf(c, positive)),
        (Concept::ForAll(r, c), true) | (Concept::Exists(r, c), false) => Concept::for_all(r.clone(), nnf(c, positive)),
        (Concept::HasValue(r, a), false) => Concept::for_all(r.clone(), Concept::OneOf(vec![*a]).negated()),
        (Concept::Count(bound, n, r, c), _) => {
            let filler = nnf(c, true);
            count(*bound, *n, positive, |bound, n| Concept::count(bound, n, r.clone(), filler.clone()))
        }
        (Concept::DataCount(bound, n, d, range), _) => {
            count(*bound, *n, positive, |bound, n| Concept::DataCount(bound, n, *d, range.clone()))
        }
        (Concept::DataExists(d, range), false) => Concept::DataForAll(*d, complement(range)),
        (Concept::DataForAll(d, range), false) => Concept::DataExists(*d, complement(range)),
        (Concept::DataHasValue(d, v), false) => Concept::DataForAll(*d, complement(&DataRange::OneOf(vec![v.clone()]))),
        (_, true) => concept.clone(),
        (Concept::Name(_) | Concept::OneOf(_) | Concept::HasSelf(_), false) => concept.clone().negated(),
    }
}

/// A number restriction, or its complement.
fn count(bound: Bound, n: u64, positive: bool, restriction: impl Fn(Bound, u64) -> Concept) -> Concept {
    if positive {
        return restriction(bound, n);
    }
    let fewer = (bound != Bound::AtMost && n > 0).then(|| restriction(Bound::AtMost, n - 1));
    let more = (bound != Bound::AtLeast).then(|| restriction(Bound::AtLeast, n + 1));
    Concept::or(fewer.into_iter().chain(more).collect())
}

/// Whether [`nnf`] would stay small. Each `¬(=n r.C)` doubles its filler, so nested ones grow exponentially.
pub fn nnf_is_feasible(axiom: &Axiom) -> bool {
    fn size(concept: &Concept, positive: bool) -> f64 {
        1.0 + match concept {
            Concept::Not(c) => size(c, !positive),
            Concept::And(cs) | Concept::Or(cs) => cs.iter().map(|c| size(c, positive)).sum(),
            Concept::Exists(_, c) | Concept::ForAll(_, c) => size(c, positive),
            Concept::Count(Bound::Exactly, _, _, c) if !positive => 2.0 * size(c, true),
            Concept::Count(_, _, _, c) => size(c, true),
            _ => 0.0,
        }
    }
    let mut feasible = true;
    axiom.walk(&mut |part| {
        if let crate::ontology::Part::Concept(concept @ Concept::Not(_)) = part {
            feasible &= size(concept, true) < 1e7;
        }
    });
    feasible
}

/// The error for a negation normal form that is not feasible.
pub fn too_large() -> Error {
    Error::of(ErrorKind::Limit, "the negation normal form would pass the limit of 10 million parts")
        .remedy("each negated `=n` doubles its filler: give the fillers names")
}

/// The axiom with every concept in negation normal form.
pub fn axiom_nnf(axiom: &Axiom) -> Axiom {
    let mut axiom = axiom.clone();
    axiom.walk_mut(&mut |part| {
        if let PartMut::Concept(concept @ Concept::Not(_)) = part {
            *concept = nnf(concept, true);
        }
    });
    axiom
}

/// The operands of nested intersections, or else the concept itself.
pub fn conjuncts(concept: &Concept) -> Vec<&Concept> {
    match concept {
        Concept::And(operands) => operands.iter().flat_map(conjuncts).collect(),
        _ => vec![concept],
    }
}

/// The concept inclusions that say the same as a class axiom or an assertion.
pub fn inclusions(axiom: &Axiom) -> Option<Vec<(Concept, Concept)>> {
    let nominal = |a: &crate::ontology::Name| Concept::OneOf(vec![*a]);
    let related = |r: &Role, b| Concept::exists(r.clone(), nominal(b));
    let cycle = |cs: &[Concept]| cs.iter().cloned().zip(cs.iter().cycle().skip(1).cloned()).collect::<Vec<_>>();
    let apart = |cs: &[Concept]| pairs(cs).map(|(c, d)| (c.clone(), d.clone().negated())).collect::<Vec<_>>();
    Some(match axiom {
        Axiom::EquivalentClasses(cs) => cycle(cs),
        Axiom::DisjointClasses(cs) => apart(cs),
        Axiom::DisjointUnion(c, cs) => [cycle(&[c.clone(), Concept::or(cs.clone())]), apart(cs)].concat(),
        Axiom::ClassAssertion(c, a) => vec![(nominal(a), c.clone())],
        Axiom::RoleAssertion(r, a, b) => vec![(nominal(a), related(r, b))],
        Axiom::NegativeRoleAssertion(r, a, b) => vec![(nominal(a), related(r, b).negated())],
        Axiom::DataAssertion(d, a, v) => vec![(nominal(a), Concept::DataHasValue(*d, v.clone()))],
        Axiom::NegativeDataAssertion(d, a, v) => vec![(nominal(a), Concept::DataHasValue(*d, v.clone()).negated())],
        Axiom::Same(names) => names.windows(2).map(|pair| (nominal(&pair[0]), nominal(&pair[1]))).collect(),
        Axiom::Different(names) => apart(&names.iter().map(nominal).collect::<Vec<_>>()),
        _ => vec![axiom.as_inclusion()?],
    })
}

/// Each conjunct that a class axiom concludes, after what suffices for it. A filler of `∀r` is concluded from `∃r⁻`.
pub fn sufficient_conditions(axiom: &Axiom) -> Vec<(Concept, Concept)> {
    let stated = match axiom {
        Axiom::DisjointClasses(_) => Vec::new(),
        Axiom::DisjointUnion(whole, parts) => parts.iter().map(|part| (part.clone(), whole.clone())).collect(),
        _ if axiom.is_assertion() => Vec::new(),
        _ => inclusions(axiom).unwrap_or_default(),
    };
    let mut pairs = Vec::new();
    for (sub, sup) in &stated {
        for conclusion in conjuncts(sup) {
            if let Concept::ForAll(role, filler) = conclusion {
                let reached = Concept::exists(role.inverse(), sub.clone());
                pairs.extend(conjuncts(filler).into_iter().map(|part| (reached.clone(), part.clone())));
            }
            pairs.push((sub.clone(), conclusion.clone()));
        }
    }
    pairs
}

/// Assertions as inclusions with nominals, and each inclusion as `⊤ ⊑ ¬C ⊔ D`. Other axioms stay.
pub fn internalize(axiom: &Axiom) -> Vec<Axiom> {
    let global = |(c, d): (Concept, Concept)| match c {
        Concept::Top => Axiom::SubClass(Concept::Top, d),
        c => Axiom::SubClass(Concept::Top, Concept::Or(vec![c.negated(), d])),
    };
    inclusions(axiom).map_or_else(|| vec![axiom.clone()], |inclusions| inclusions.into_iter().map(global).collect())
}
