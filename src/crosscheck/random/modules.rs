//! Small parts of real ontologies, changed in a few places. They have the patterns that people write, and chance does not.

use fastrand::Rng;
use rustc_hash::{FxHashMap, FxHashSet};

use super::mutation::mutated;
use super::rich::{Feature, Rich};
use crate::crosscheck::scope::{Profile, Scope};
use crate::ontology::{Axiom, Kind, Name, Ontology};

const AXIOMS: std::ops::RangeInclusive<usize> = 8..=40;
const CHANGES: std::ops::RangeInclusive<usize> = 1..=5;
/// A long list of disjoint classes would bring more names than all the rest.
const MAX_AXIOM_SIZE: usize = 40;

/// An ontology to take modules from.
#[derive(Debug)]
pub struct ModuleSource {
    pub ontology: Ontology,
    /// For each name, the axioms that describe it: those in which it comes first, or that have no more than roles.
    described: FxHashMap<Name, Vec<usize>>,
}

impl ModuleSource {
    pub fn new(whole: &Ontology) -> ModuleSource {
        let mut ontology = Scope::default().part_of(whole).0;
        ontology.retain(|axiom| axiom.size() <= MAX_AXIOM_SIZE);
        let mut described = FxHashMap::<_, Vec<_>>::default();
        for (i, axiom) in ontology.axioms.iter().enumerate() {
            let mut names = Vec::new();
            axiom.for_each_name(&mut |name, kind| names.push((name, kind)));
            let owner = if axiom.is_assertion() { Kind::Individual } else { Kind::Concept };
            names.retain(|(_, kind)| !axiom.is_assertion() || *kind == owner);
            let is_mutual = !matches!(axiom, Axiom::SubClass(..) | Axiom::Domain(..) | Axiom::Range(..));
            names.truncate(if is_mutual { usize::MAX } else { 1 });
            names.into_iter().for_each(|(name, _)| described.entry(name).or_default().push(i));
        }
        ModuleSource { ontology, described }
    }

    /// Grows from one axiom along its names, as a module does, until it has enough.
    fn module(&self, random: &mut Rng) -> Ontology {
        let (axioms, wanted) = (&self.ontology.axioms, random.usize(AXIOMS));
        let (mut taken, mut open, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
        for _ in 0..if axioms.is_empty() { 0 } else { wanted * 4 } {
            let next = if open.is_empty() {
                random.usize(..axioms.len())
            } else {
                open.swap_remove(random.usize(..open.len()))
            };
            if taken.len() < wanted && !taken.contains(&next) {
                taken.push(next);
                for name in axioms[next].names().into_iter().filter(|&name| seen.insert(name)) {
                    let about = self.described.get(&name).map_or(&[][..], Vec::as_slice);
                    open.extend(random.choose_multiple(about.iter().copied(), 4));
                }
            }
        }
        let taken = Vec::from_iter(taken.into_iter().map(|i| axioms[i].clone()));
        let used = FxHashSet::from_iter(taken.iter().flat_map(Axiom::datatypes));
        let is_needed = |axiom: &&Axiom| matches!(axiom, Axiom::DatatypeDefinition(it, _) if used.contains(it));
        let definitions = axioms.iter().filter(|_| !used.is_empty()).filter(is_needed);
        let mut module = self.ontology.excerpt(taken.iter().chain(definitions));
        module.remove_duplicates();
        Scope::default().part_of(&module).0
    }

    /// A module in which some axioms are changed, and some are new.
    pub fn draw(&self, random: &mut Rng, profile: Profile) -> Ontology {
        let mut module = Scope { profile, ..Scope::default() }.part_of(&self.module(random)).0;
        let mut rich = Rich::without(random.u64(..), &[Feature::BeyondOwl, Feature::Rules]);
        let (mut axioms, mut changes) = (module.axioms.clone(), random.usize(CHANGES));
        for _ in 0..100 {
            let mut changed = axioms.clone();
            match random.usize(..axioms.len() * 2 + 1) {
                _ if changes == 0 => break,
                i if i < axioms.len() => match mutated(&axioms[i], &module.vocabulary, random) {
                    Some(axiom) => changed[i] = axiom,
                    None => continue,
                },
                _ => match transplanted(rich.axiom(), &module, random) {
                    Some(axiom) => changed.push(axiom),
                    None => continue,
                },
            }
            if profile.suits(&changed, &module.vocabulary) {
                (axioms, changes) = (changed, changes - 1);
            }
        }
        module.retain(|_| false);
        axioms.into_iter().for_each(|axiom| module.add(axiom, Default::default()));
        module
    }
}

/// The axiom with names of the ontology for its own. `None` if the ontology has none of a kind, or the axiom
/// has a datatype of its own.
fn transplanted(mut axiom: Axiom, ontology: &Ontology, random: &mut Rng) -> Option<Axiom> {
    axiom.datatypes().is_empty().then_some(())?;
    let mut images = FxHashMap::default();
    axiom.for_each_name(&mut |name, kind| {
        images.entry(name).or_insert_with(|| random.choice(Vec::from_iter(ontology.vocabulary.of_kind(kind))));
    });
    let images: FxHashMap<Name, Name> =
        images.into_iter().map(|(name, it)| Some((name, it?))).collect::<Option<_>>()?;
    axiom.rename(|name| images[&name]);
    Some(axiom)
}
