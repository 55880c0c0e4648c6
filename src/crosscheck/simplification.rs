//! The axioms that are one step simpler than an axiom. They need not follow from it.

use crate::data::{DataRange, Datatype};
use crate::ontology::{Axiom, Bound, Concept, Key, PartMut, Role, Rule};

/// The parts of an axiom that are tried, and the replacements for each. Every try may be a run of a reasoner.
const MAX_POSITIONS: usize = 200;
const MAX_CHOICES: usize = 6;

fn without_each<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    (0..items.len()).map(|i| [&items[..i], &items[i + 1..]].concat())
}

/// One side of an exact number, or a smaller number.
fn lower(bound: Bound, n: u64) -> impl Iterator<Item = (Bound, u64)> {
    let one_sided = [Bound::AtLeast, Bound::AtMost].into_iter().filter(move |_| bound == Bound::Exactly);
    one_sided.map(move |bound| (bound, n)).chain((n > 0).then(|| (bound, n / 2 + u64::from(n == 3))))
}

fn simpler_ranges(range: &DataRange) -> Vec<DataRange> {
    let mut simpler = match range {
        DataRange::Restriction(base, facets) if facets.len() > 1 => {
            without_each(facets).map(|facets| DataRange::Restriction(*base, facets)).collect()
        }
        DataRange::Restriction(base, _) => vec![DataRange::Datatype(Datatype::Builtin(*base))],
        DataRange::OneOf(literals) if literals.len() > 1 => without_each(literals).map(DataRange::OneOf).collect(),
        DataRange::Not(inner) => [(**inner).clone()]
            .into_iter()
            .chain(simpler_ranges(inner).into_iter().map(DataRange::complement))
            .collect(),
        _ => range.operands().to_vec(),
    };
    simpler.insert(0, DataRange::ANY);
    simpler
}

fn simpler_concepts(concept: &Concept) -> Vec<Concept> {
    let mut simpler = match concept {
        Concept::Top | Concept::Bottom => return Vec::new(),
        Concept::Name(_) => return vec![Concept::Top],
        Concept::Not(c) | Concept::Exists(_, c) | Concept::ForAll(_, c) => vec![(**c).clone()],
        Concept::And(cs) => without_each(cs).map(Concept::and).collect(),
        Concept::Or(cs) => without_each(cs).map(Concept::or).collect(),
        Concept::OneOf(names) if names.len() > 1 => without_each(names).map(Concept::OneOf).collect(),
        Concept::Count(bound, n, r, c) => {
            let counts = lower(*bound, *n);
            let plain = (*bound != Bound::AtMost).then(|| Concept::Exists(r.clone(), c.clone()));
            plain
                .into_iter()
                .chain(counts.map(|(bound, n)| Concept::Count(bound, n, r.clone(), c.clone())))
                .chain([(**c).clone()])
                .collect()
        }
        Concept::DataCount(bound, n, d, range) => {
            let plain = (*bound != Bound::AtMost).then(|| Concept::DataExists(*d, range.clone()));
            let counts = lower(*bound, *n).map(|(bound, n)| Concept::DataCount(bound, n, *d, range.clone()));
            plain.into_iter().chain(counts).collect()
        }
        _ => Vec::new(),
    };
    simpler.extend([Concept::Top, Concept::Bottom]);
    simpler
}

/// Axioms that are one step simpler, the smallest first.
pub fn simplifications(axiom: &Axiom) -> Vec<Axiom> {
    let mut all = match axiom {
        Axiom::EquivalentClasses(cs) if cs.len() == 2 => {
            vec![Axiom::SubClass(cs[0].clone(), cs[1].clone()), Axiom::SubClass(cs[1].clone(), cs[0].clone())]
        }
        Axiom::EquivalentClasses(cs) if cs.len() > 2 => without_each(cs).map(Axiom::EquivalentClasses).collect(),
        Axiom::DisjointClasses(cs) if cs.len() > 2 => without_each(cs).map(Axiom::DisjointClasses).collect(),
        Axiom::Different(names) if names.len() > 2 => without_each(names).map(Axiom::Different).collect(),
        Axiom::Same(names) if names.len() > 2 => without_each(names).map(Axiom::Same).collect(),
        Axiom::EquivalentRoles(rs) if rs.len() > 2 => without_each(rs).map(Axiom::EquivalentRoles).collect(),
        Axiom::DisjointRoles(rs) if rs.len() > 2 => without_each(rs).map(Axiom::DisjointRoles).collect(),
        Axiom::DisjointUnion(c, cs) => {
            let cover = Axiom::EquivalentClasses(vec![c.clone(), Concept::or(cs.clone())]);
            let fewer = without_each(cs).filter(|cs| cs.len() > 1).map(|cs| Axiom::DisjointUnion(c.clone(), cs));
            [cover, Axiom::DisjointClasses(cs.clone())].into_iter().chain(fewer).collect()
        }
        Axiom::SubRole(chain @ Role::Compose(..), sup) => {
            let links = Vec::from_iter(chain.links().into_iter().cloned());
            without_each(&links).map(|links| Axiom::SubRole(Role::chain(links), sup.clone())).collect()
        }
        Axiom::Key(key) => {
            let fewer = without_each(&key.roles).map(|roles| Key { roles, ..(**key).clone() });
            let fewer =
                fewer.chain(without_each(&key.data_roles).map(|data_roles| Key { data_roles, ..(**key).clone() }));
            fewer.map(|key| Axiom::Key(Box::new(key))).collect()
        }
        Axiom::Rule(rule) => {
            let bodies = without_each(&rule.body).map(|body| Rule::checked(body, rule.head.clone()));
            bodies
                .chain(without_each(&rule.head).map(|head| Rule::checked(rule.body.clone(), head)))
                .flatten()
                .collect()
        }
        _ => Vec::new(),
    };
    for (position, choice) in
        (0..axiom.size().min(MAX_POSITIONS)).flat_map(|position| (0..MAX_CHOICES).map(move |choice| (position, choice)))
    {
        let (mut simpler, mut seen) = (axiom.clone(), 0);
        simpler.walk_mut(&mut |part| {
            match part {
                _ if seen != position => {}
                PartMut::Concept(concept) => {
                    simpler_concepts(concept).into_iter().nth(choice).into_iter().for_each(|new| *concept = new)
                }
                PartMut::Range(range) => {
                    simpler_ranges(range).into_iter().nth(choice).into_iter().for_each(|new| *range = new)
                }
                PartMut::Role(role @ Role::Inverse(_)) if choice == 0 => *role = role.inverse(),
                _ => {}
            }
            seen += 1;
        });
        all.extend((simpler != *axiom).then_some(simpler));
    }
    all.sort_by_key(Axiom::size);
    all
}
