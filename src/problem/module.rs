//! Syntactic ⊥-locality modules.
//!
//! An axiom is local if it holds whenever every concept and role outside a signature is empty. The module is what is
//! left when the signature has grown to hold all axioms that are not local. A model of the module is therefore, with
//! every other name empty, a model of the whole ontology on the same domain: the module has the same entailments over
//! the signature, and the same smallest countermodels.

use crate::ontology::{Atom, Axiom, Bound, Characteristic, Concept, DataRole, Kind, Name, Role};

/// Which axioms each name can make non-local. Built once, it serves many questions.
pub struct Index {
    /// The axioms that are in every module.
    global: Vec<u32>,
    /// `uses[starts[name]..starts[name + 1]]` are the other axioms to look at when `name` joins the signature.
    starts: Vec<u32>,
    uses: Vec<u32>,
}

impl Index {
    pub fn new(axioms: &[Axiom], names: usize) -> Self {
        let (mut global, mut triggers) = (Vec::new(), Vec::with_capacity(axioms.len()));
        for (i, axiom) in (0..).zip(axioms) {
            match axiom {
                // No other name can make these right sides lose or gain their locality.
                Axiom::SubClass(Concept::Name(a), Concept::Name(_) | Concept::Exists(..)) => triggers.push((*a, i)),
                _ if Locality(&[]).is_local(axiom) => axiom.for_each_name(&mut |name, _| triggers.push((name, i))),
                _ => global.push(i),
            }
        }
        let mut starts = vec![0; names + 2];
        triggers.iter().for_each(|(name, _)| starts[name.index() + 2] += 1);
        (1..starts.len()).for_each(|i| starts[i] += starts[i - 1]);
        let mut uses = vec![0; triggers.len()];
        for (name, axiom) in triggers {
            uses[starts[name.index() + 1] as usize] = axiom;
            starts[name.index() + 1] += 1;
        }
        Index { global, starts, uses }
    }

    /// The positions of the axioms in the module for the names of `seeds`, in order. `axioms` are those of the index.
    pub fn module(&self, axioms: &[Axiom], seeds: &[Axiom]) -> Vec<usize> {
        let mut signature = vec![false; self.starts.len() - 2];
        let mut taken = vec![false; axioms.len()];
        let mut module: Vec<usize> = self.global.iter().map(|&i| i as usize).collect();
        let mut fresh = Vec::new();
        let admit = |axiom: &Axiom, signature: &mut [bool], fresh: &mut Vec<Name>| {
            axiom.for_each_name(&mut |name, kind| {
                if kind != Kind::Individual && signature.get(name.index()) == Some(&false) {
                    signature[name.index()] = true;
                    fresh.push(name);
                }
            });
        };
        let start = seeds.iter().chain(module.iter().map(|&i| &axioms[i]));
        start.for_each(|axiom| admit(axiom, &mut signature, &mut fresh));
        while let Some(name) = fresh.pop() {
            for &i in &self.uses[self.starts[name.index()] as usize..self.starts[name.index() + 1] as usize] {
                let i = i as usize;
                if !taken[i] && !Locality(&signature).is_local(&axioms[i]) {
                    taken[i] = true;
                    module.push(i);
                    admit(&axioms[i], &mut signature, &mut fresh);
                }
            }
        }
        module.sort_unstable();
        module
    }
}

/// For each name, whether it is in the signature.
struct Locality<'a>(&'a [bool]);

impl Locality<'_> {
    fn is_local(&self, axiom: &Axiom) -> bool {
        let at_most_one = |filled: &mut dyn Iterator<Item = bool>| filled.filter(|&filled| filled).nth(1).is_none();
        match axiom {
            Axiom::SubClass(c, d) => self.is_empty(c) || self.is_full(d),
            Axiom::EquivalentClasses(cs) => cs.iter().all(|c| self.is_empty(c)) || cs.iter().all(|c| self.is_full(c)),
            Axiom::DisjointClasses(cs) => at_most_one(&mut cs.iter().map(|c| !self.is_empty(c))),
            Axiom::DisjointUnion(c, cs) => self.is_empty(c) && cs.iter().all(|c| self.is_empty(c)),
            Axiom::SubRole(r, s) => self.is_empty_role(r) || *s == Role::Universal,
            Axiom::EquivalentRoles(rs) => rs.iter().all(|r| self.is_empty_role(r)),
            Axiom::DisjointRoles(rs) => at_most_one(&mut rs.iter().map(|r| !self.is_empty_role(r))),
            Axiom::InverseRoles(r, s) => self.is_empty_role(r) && self.is_empty_role(s),
            Axiom::Domain(r, c) | Axiom::Range(r, c) => self.is_empty_role(r) || self.is_full(c),
            Axiom::Characteristic(Characteristic::Reflexive, _) => false,
            Axiom::Characteristic(_, r) | Axiom::NegativeRoleAssertion(r, ..) => self.is_empty_role(r),
            Axiom::SubDataRole(d, e) => self.is_empty_data_role(d) || *e == DataRole::Universal,
            Axiom::EquivalentDataRoles(ds) => ds.iter().all(|d| self.is_empty_data_role(d)),
            Axiom::DisjointDataRoles(ds) => at_most_one(&mut ds.iter().map(|d| !self.is_empty_data_role(d))),
            Axiom::DataDomain(d, c) => self.is_empty_data_role(d) || self.is_full(c),
            Axiom::DataRange(d, _) | Axiom::FunctionalData(d) | Axiom::NegativeDataAssertion(d, ..) => {
                self.is_empty_data_role(d)
            }
            Axiom::Key(key) => key.as_rule().body.iter().any(|atom| self.is_false(atom)),
            Axiom::Rule(rule) => rule.body.iter().any(|atom| self.is_false(atom)),
            Axiom::ClassAssertion(c, _) => self.is_full(c),
            Axiom::DatatypeDefinition(..)
            | Axiom::Sentence(_)
            | Axiom::RoleAssertion(..)
            | Axiom::DataAssertion(..)
            | Axiom::Same(_)
            | Axiom::Different(_) => false,
        }
    }

    fn is_outside(&self, name: Name) -> bool {
        self.0.get(name.index()) != Some(&true)
    }

    fn is_false(&self, atom: &Atom) -> bool {
        match atom {
            Atom::Concept(c, _) => self.is_empty(c),
            Atom::Role(r, ..) => self.is_empty_role(r),
            Atom::DataRole(d, ..) => self.is_empty_data_role(d),
            Atom::DataRange(..) | Atom::Same(..) | Atom::Different(..) | Atom::BuiltIn(_) => false,
        }
    }

    fn is_empty_role(&self, role: &Role) -> bool {
        match role {
            Role::Name(r) | Role::Inverse(r) => self.is_outside(*r),
            Role::Empty => true,
            Role::Universal | Role::Not(_) => false,
            Role::Compose(r, s) => self.is_empty_role(r) || self.is_empty_role(s),
        }
    }

    fn is_empty_data_role(&self, role: &DataRole) -> bool {
        *role == DataRole::Empty || matches!(role, DataRole::Name(d) if self.is_outside(*d))
    }

    fn is_empty(&self, concept: &Concept) -> bool {
        self.constant(concept) == Some(false)
    }

    fn is_full(&self, concept: &Concept) -> bool {
        self.constant(concept) == Some(true)
    }

    /// Whether all elements, or none, are sure to be in the concept.
    fn constant(&self, concept: &Concept) -> Option<bool> {
        let connective = |operands: &[Concept], absorbing: bool| {
            let mut all_neutral = true;
            for operand in operands {
                match self.constant(operand) {
                    Some(value) if value == absorbing => return Some(absorbing),
                    value => all_neutral &= value.is_some(),
                }
            }
            all_neutral.then_some(!absorbing)
        };
        match concept {
            Concept::Top | Concept::Count(Bound::AtLeast, 0, ..) | Concept::DataCount(Bound::AtLeast, 0, ..) => {
                Some(true)
            }
            Concept::Bottom => Some(false),
            Concept::Name(a) => self.is_outside(*a).then_some(false),
            Concept::Not(c) => self.constant(c).map(|value| !value),
            Concept::And(cs) => connective(cs, false),
            Concept::Or(cs) => connective(cs, true),
            Concept::OneOf(_) => None,
            Concept::Exists(r, c) => (self.is_empty_role(r) || self.is_empty(c)).then_some(false),
            Concept::ForAll(r, c) => (self.is_empty_role(r) || self.is_full(c)).then_some(true),
            Concept::HasValue(r, _) | Concept::HasSelf(r) => self.is_empty_role(r).then_some(false),
            Concept::Count(bound, n, r, c) => (self.is_empty_role(r) || self.is_empty(c)).then(|| bound.admits(*n, 0)),
            Concept::DataExists(d, _) | Concept::DataHasValue(d, _) => self.is_empty_data_role(d).then_some(false),
            Concept::DataForAll(d, _) => self.is_empty_data_role(d).then_some(true),
            Concept::DataCount(bound, n, d, _) => self.is_empty_data_role(d).then(|| bound.admits(*n, 0)),
        }
    }
}
