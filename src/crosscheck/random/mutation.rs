//! Small changes to an axiom, like the slips and the second thoughts of its author.

use fastrand::Rng;

use crate::ontology::{Axiom, Bound, Characteristic, Concept, DataRole, Kind, Name, PartMut, Role, Vocabulary};

/// The axiom with one change, if the place that is drawn admits one. New names are those of the vocabulary.
pub fn mutated(axiom: &Axiom, vocabulary: &Vocabulary, random: &mut Rng) -> Option<Axiom> {
    let mut mutation = Mutation { vocabulary, random };
    let (mut changed, mut place) = (axiom.clone(), mutation.random.usize(..=axiom.size()));
    if place == axiom.size() {
        changed = mutation.axiom(axiom)?;
    } else {
        changed.walk_mut(&mut |part| {
            if place == 0 {
                mutation.part(part);
            }
            place = place.wrapping_sub(1);
        });
    }
    (changed != *axiom).then_some(changed)
}

struct Mutation<'a> {
    vocabulary: &'a Vocabulary,
    random: &'a mut Rng,
}

impl Mutation<'_> {
    fn name(&mut self, kind: Kind) -> Option<Name> {
        self.random.choice(Vec::from_iter(self.vocabulary.of_kind(kind)))
    }

    fn axiom(&mut self, axiom: &Axiom) -> Option<Axiom> {
        let is_first = self.random.bool();
        Some(match axiom.clone() {
            Axiom::SubClass(c, d) if is_first => Axiom::EquivalentClasses(vec![c, d]),
            Axiom::SubClass(c, d) => Axiom::SubClass(d.negated(), c.negated()),
            Axiom::EquivalentClasses(cs) if is_first => Axiom::DisjointClasses(cs),
            Axiom::EquivalentClasses(cs) => Axiom::SubClass(cs.last()?.clone(), cs.first()?.clone()),
            Axiom::DisjointClasses(cs) => Axiom::SubClass(Concept::and(cs), Concept::Bottom),
            Axiom::SubRole(r, s) => Axiom::SubRole(r.inverse(), s.inverse()),
            Axiom::Domain(r, c) => Axiom::Range(if is_first { r.inverse() } else { r }, c),
            Axiom::Range(r, c) => Axiom::Domain(if is_first { r.inverse() } else { r }, c),
            Axiom::Characteristic(_, r) => Axiom::Characteristic(self.random.choice(Characteristic::ALL)?, r),
            Axiom::ClassAssertion(c, a) => Axiom::SubClass(Concept::OneOf(vec![a]), c),
            Axiom::RoleAssertion(r, a, b) if is_first => Axiom::RoleAssertion(r.inverse(), b, a),
            Axiom::RoleAssertion(r, a, b) => Axiom::NegativeRoleAssertion(r, b, a),
            Axiom::Same(names) => Axiom::Different(names),
            Axiom::Different(names) => Axiom::Same(names),
            other => other.as_inclusion().map(|(c, d)| Axiom::SubClass(c, d))?,
        })
    }

    fn part(&mut self, part: PartMut) -> Option<()> {
        match part {
            PartMut::Concept(concept) => *concept = self.concept(concept.clone())?,
            PartMut::Role(role @ (Role::Name(_) | Role::Inverse(_))) => {
                *role = if self.random.bool() { role.inverse() } else { Role::Name(self.name(Kind::Role)?) };
            }
            PartMut::DataRole(role) => *role = DataRole::Name(self.name(Kind::DataRole)?),
            PartMut::Individual(individual) => *individual = self.name(Kind::Individual)?,
            PartMut::Range(range) => *range = range.clone().complement(),
            PartMut::Role(_) | PartMut::Literal(_) | PartMut::Predicate(_) | PartMut::Function(_) => {}
        }
        Some(())
    }

    fn concept(&mut self, concept: Concept) -> Option<Concept> {
        let bound = self.random.choice([Bound::AtLeast, Bound::AtMost, Bound::Exactly])?;
        let (n, class) = (self.random.u64(1..=3), self.name(Kind::Concept).map(Concept::Name));
        Some(match (concept, self.random.u8(..6)) {
            (Concept::Exists(r, c), 0 | 1) => Concept::ForAll(r, c),
            (Concept::ForAll(r, c), 0 | 1) => Concept::Exists(r, c),
            (Concept::Exists(r, c) | Concept::Count(_, _, r, c), 0..=2) => Concept::Count(bound, n, r, c),
            (Concept::DataExists(d, range) | Concept::DataCount(_, _, d, range), 0..=2) => {
                Concept::DataCount(bound, n, d, range)
            }
            (Concept::And(cs), 0 | 1) => Concept::Or(cs),
            (Concept::Or(cs), 0 | 1) => Concept::And(cs),
            (Concept::Not(c), 0..=2) => *c,
            (concept, 2) => concept.negated(),
            (concept, 3) => Concept::And(vec![concept, class?]),
            (concept, 4) => Concept::Or(vec![concept, class?]),
            _ => class?,
        })
    }
}
