//! Whether an axiom holds, and if not, where it breaks.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::evaluate::{has, without};
use super::interpretation::sorted;
use super::{Element, Evaluator};
use crate::data::{DataRange, Datatype};
use crate::ontology::{Axiom, Characteristic, Concept, DataRole, Goal, Role, pairs};

/// Successors beyond which their image is worth keeping.
const LONG_ROW: usize = 64;

/// The elements at which an axiom fails: one for a class axiom, two for a role axiom.
pub type Violation = Vec<Element>;

fn singly(elements: Vec<Element>) -> Vec<Violation> {
    elements.into_iter().map(|x| vec![x]).collect()
}

fn in_turn<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().zip(items.iter().cycle().skip(1))
}

impl Evaluator<'_> {
    pub fn holds(&self, axiom: &Axiom) -> bool {
        match axiom {
            // Nearly all of a large ontology ends here.
            Axiom::SubClass(Concept::Name(a), _) if self.interpretation.instances(*a).is_empty() => true,
            _ => !self.gives_up() && self.violations(axiom).is_empty(),
        }
    }

    /// Whether the goal is false.
    pub fn refutes(&self, goal: &Goal) -> bool {
        match goal {
            Goal::Axiom(axiom) => !self.holds(axiom),
            Goal::Exists(assertions) => {
                Goal::denial(assertions, self.vocabulary).is_some_and(|denial| self.holds(&denial))
            }
        }
    }

    /// Every place where the axiom fails, or for a key, a rule or a sentence the first ones.
    pub fn violations(&self, axiom: &Axiom) -> Vec<Violation> {
        let unless = |holds: bool, elements: &[Element]| if holds { Vec::new() } else { vec![elements.to_vec()] };
        match axiom {
            Axiom::SubClass(c, d) => singly(self.outside(&self.extension(c), d)),
            Axiom::EquivalentClasses(cs) => {
                singly(sorted(in_turn(cs).flat_map(|(c, d)| self.outside(&self.extension(c), d)).collect()))
            }
            Axiom::DisjointClasses(cs) => singly(self.in_several(cs)),
            Axiom::DisjointUnion(c, cs) => {
                let cover = self.violations(&Axiom::EquivalentClasses(vec![c.clone(), Concept::or(cs.clone())]));
                sorted([cover, singly(self.in_several(cs))].concat())
            }
            Axiom::SubRole(r, Role::Not(s)) => self.edges_where(r, s, true),
            Axiom::SubRole(r, s) => self.edges_where(r, s, false),
            Axiom::EquivalentRoles(rs) => {
                sorted(in_turn(rs).flat_map(|(r, s)| self.edges_where(r, s, false)).collect())
            }
            Axiom::DisjointRoles(rs) => sorted(pairs(rs).flat_map(|(r, s)| self.edges_where(r, s, true)).collect()),
            Axiom::InverseRoles(r, s) => self.violations(&Axiom::EquivalentRoles(vec![r.clone(), s.inverse()])),
            Axiom::Domain(r, c) => singly(self.outside(&self.extension(&Concept::exists(r.clone(), Concept::Top)), c)),
            Axiom::Range(r, c) => singly(self.outside(&self.sources(r), &Concept::for_all(r.clone(), c.clone()))),
            Axiom::Characteristic(characteristic, r) => self.characteristic(*characteristic, r),
            Axiom::SubDataRole(d, e) => singly(self.values_where(*d, *e, false)),
            Axiom::EquivalentDataRoles(ds) => {
                singly(sorted(in_turn(ds).flat_map(|(d, e)| self.values_where(*d, *e, false)).collect()))
            }
            Axiom::DisjointDataRoles(ds) => {
                singly(sorted(pairs(ds).flat_map(|(d, e)| self.values_where(*d, *e, true)).collect()))
            }
            Axiom::DataDomain(d, c) => singly(self.outside(&self.data_sources(*d), c)),
            Axiom::DataRange(d, _) | Axiom::FunctionalData(d) => {
                let (_, restriction) = axiom.as_inclusion().expect("these are inclusions");
                singly(self.outside(&self.data_sources(*d), &restriction))
            }
            Axiom::DatatypeDefinition(datatype, range) => {
                let sides = vec![DataRange::Datatype(Datatype::Other(datatype.clone())), range.clone()];
                let difference = DataRange::And(vec![DataRange::Or(sides.clone()), DataRange::And(sides).complement()]);
                unless(
                    self.definitions.get(datatype) == Some(range)
                        || self.count_values(DataRole::Universal, 0, &difference, 1) == 0,
                    &[],
                )
            }
            Axiom::Key(key) => self.rule_violations(&key.as_rule()),
            Axiom::Rule(rule) => self.rule_violations(rule),
            Axiom::Sentence(sentence) if !self.has_total_functions(sentence) => self.unsure(vec![Vec::new()]),
            Axiom::Sentence(sentence) => self.sentence_violations(sentence),
            Axiom::ClassAssertion(c, a) => unless(self.contains(c, self.element(*a)), &[self.element(*a)]),
            Axiom::RoleAssertion(r, a, b) | Axiom::NegativeRoleAssertion(r, a, b) => {
                let (x, y) = (self.element(*a), self.element(*b));
                unless(self.is_related(r, x, y) == matches!(axiom, Axiom::RoleAssertion(..)), &[x, y])
            }
            Axiom::DataAssertion(d, a, v) | Axiom::NegativeDataAssertion(d, a, v) => {
                let x = self.element(*a);
                unless(self.has_value(*d, x, v.value()) == matches!(axiom, Axiom::DataAssertion(..)), &[x])
            }
            Axiom::Same(names) => {
                let elements = sorted(names.iter().map(|&a| self.element(a)).collect());
                unless(elements.len() < 2, &elements)
            }
            Axiom::Different(names) => singly(repeated(names.iter().map(|&a| self.element(a)))),
        }
    }

    fn outside(&self, elements: &[Element], concept: &Concept) -> Vec<Element> {
        without(elements, &self.filter(concept, elements))
    }

    fn in_several(&self, concepts: &[Concept]) -> Vec<Element> {
        match concepts {
            [c, d] => self.filter(d, &self.extension(c)),
            _ => repeated(concepts.iter().flat_map(|c| self.extension(c).into_owned())),
        }
    }

    /// The pairs in `r` that are in `s`, or that are not.
    fn edges_where(&self, r: &Role, s: &Role, in_s: bool) -> Vec<Violation> {
        let (mut found, mut images) = (Vec::new(), FxHashMap::default());
        for &x in self.sources(r).iter().take_while(|_| (in_s || *s != Role::Universal) && !self.gives_up()) {
            let (own, others) = (OnceCell::new(), self.successors(s, x));
            // A chain of dense roles takes cubic time, but many of their rows are the same.
            let targets = match if let Role::Compose(first, _) = r { Some(self.successors(first, x)) } else { None } {
                Some(row) if row.len() > LONG_ROW => &*images.entry(row).or_insert_with(|| self.successors(r, x)),
                _ => own.get_or_init(|| self.successors(r, x)),
            };
            let wrong = if in_s {
                targets.iter().copied().filter(|&y| has(&others, y)).collect()
            } else {
                without(targets, &others)
            };
            found.extend(wrong.into_iter().map(|y| vec![x, y]));
        }
        found
    }

    /// The elements with a value for `d` that they have for `e` too, or that they do not.
    fn values_where(&self, d: DataRole, e: DataRole, in_e: bool) -> Vec<Element> {
        match (d, e) {
            (DataRole::Name(name), _) => {
                let pairs = self.interpretation.values(name).iter();
                sorted(pairs.filter(|(x, value)| self.has_value(e, *x, value) == in_e).map(|pair| pair.0).collect())
            }
            (DataRole::Empty, _) => Vec::new(),
            (DataRole::Universal, _) if in_e => self.data_sources(e).into_owned(),
            (DataRole::Universal, DataRole::Universal) => Vec::new(),
            // No finite relation holds all values.
            (DataRole::Universal, _) => self.domain().into_owned(),
        }
    }

    fn characteristic(&self, characteristic: Characteristic, r: &Role) -> Vec<Violation> {
        let branching =
            |r: &Role| singly(self.sources(r).iter().copied().filter(|&x| self.successors(r, x).len() > 1).collect());
        match characteristic {
            Characteristic::Transitive => self.edges_where(&Role::chain(vec![r.clone(), r.clone()]), r, false),
            Characteristic::Symmetric => self.edges_where(r, &r.inverse(), false),
            Characteristic::Asymmetric => self.edges_where(r, &r.inverse(), true),
            Characteristic::Reflexive => singly(self.outside(&self.domain(), &Concept::HasSelf(r.clone()))),
            Characteristic::Irreflexive => singly(self.extension(&Concept::HasSelf(r.clone())).into_owned()),
            Characteristic::Functional => branching(r),
            Characteristic::InverseFunctional => branching(&r.inverse()),
        }
    }
}

fn repeated(elements: impl Iterator<Item = Element>) -> Vec<Element> {
    let mut seen = FxHashSet::default();
    sorted(elements.filter(|&x| !seen.insert(x)).collect())
}
