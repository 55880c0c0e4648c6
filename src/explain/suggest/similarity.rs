//! How alike two names are, in their words and in what is stated of them. A class tends to resemble its parent, and
//! its siblings even more.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::iri;
use crate::ontology::{Axiom, Concept, Name, Ontology};
use crate::problem::Told;

/// Letters of a word that count, so that its forms are one word.
const STEM: usize = 6;

/// Sets of features, each of which weighs the more the rarer it is.
#[derive(Default)]
struct Features {
    of: FxHashMap<Name, Vec<(u64, f32)>>,
}

impl Features {
    fn new(mut sets: FxHashMap<Name, Vec<u64>>) -> Features {
        let mut counts = FxHashMap::<u64, f32>::default();
        for set in sets.values_mut() {
            set.sort_unstable();
            set.dedup();
            set.iter().for_each(|&feature| *counts.entry(feature).or_default() += 1.0);
        }
        let total = sets.len() as f32;
        let weighted = |set: Vec<u64>| set.into_iter().map(|it| (it, (1.0 + total / counts[&it]).ln())).collect();
        Features { of: sets.into_iter().map(|(name, set)| (name, weighted(set))).collect() }
    }

    /// The weights of what the two have in common, and of all that each has.
    fn overlap(&self, a: Name, b: Name) -> [f64; 3] {
        let [a, b] = [a, b].map(|name| self.of.get(&name).map_or(&[][..], Vec::as_slice));
        let shared = a.iter().filter(|(feature, _)| b.binary_search_by_key(feature, |it| it.0).is_ok());
        let weight = |set: &[(u64, f32)]| set.iter().map(|it| it.1).sum::<f32>();
        [shared.map(|it| it.1).sum(), weight(a), weight(b)].map(f64::from)
    }

    fn share(&self, a: Name, b: Name) -> f64 {
        let [shared, a, b] = self.overlap(a, b);
        shared / (a + b - shared).max(f64::MIN_POSITIVE)
    }
}

fn feature(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}

/// `hasDeepPanBase` and `has deep-pan base` have the same.
fn words(text: &str) -> Vec<u64> {
    let (mut spaced, mut is_lower) = (String::new(), false);
    for c in text.chars() {
        spaced.extend((c.is_uppercase() && std::mem::replace(&mut is_lower, false)).then_some(' '));
        spaced.extend(c.to_lowercase());
        is_lower = c.is_lowercase();
    }
    let stem = |word: &str| feature(String::from_iter(word.strip_suffix('s').unwrap_or(word).chars().take(STEM)));
    spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| word.len() > 1).map(stem).collect()
}

pub struct Similarity {
    words: Features,
    statements: Features,
}

impl Similarity {
    pub fn new(ontology: &Ontology, told: &Told) -> Similarity {
        let vocabulary = &ontology.vocabulary;
        let text = |name| vocabulary.label(name, "en").unwrap_or_else(|| iri::short_name(vocabulary.iri(name)));
        let mut statements = FxHashMap::<Name, Vec<u64>>::default();
        for (&class, conditions) in &told.necessary {
            let own = statements.entry(class).or_default();
            for condition in conditions {
                own.push(feature(condition));
                if let Concept::Exists(role, _) | Concept::ForAll(role, _) | Concept::HasValue(role, _) = condition {
                    own.push(feature(role));
                }
            }
        }
        // Siblings are declared disjoint, with one another and from the same others.
        for (i, axiom) in ontology.axioms.iter().enumerate() {
            let Axiom::DisjointClasses(classes) = axiom else { continue };
            let members = || classes.iter().filter_map(Concept::name);
            let shared =
                if classes.len() > 2 { vec![feature(i)] } else { members().map(|it| feature((it, true))).collect() };
            members().for_each(|class| statements.entry(class).or_default().extend(&shared));
        }
        let words = vocabulary.names().map(|name| (name, words(text(name)))).collect();
        Similarity { words: Features::new(words), statements: Features::new(statements) }
    }

    /// From 0 to 1: the share of their words that the two have in common.
    pub fn in_words(&self, a: Name, b: Name) -> f64 {
        self.words.share(a, b)
    }

    /// From 0 to 1: the share of their statements that the two have in common.
    pub fn in_statements(&self, a: Name, b: Name) -> f64 {
        self.statements.share(a, b)
    }

    /// From 0 to 1: the share of the words of `part` that `whole` has.
    pub fn containment(&self, part: Name, whole: Name) -> f64 {
        let [shared, own, _] = self.words.overlap(part, whole);
        shared / own.max(f64::MIN_POSITIVE)
    }
}
