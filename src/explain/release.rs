//! The reasoning steps of a release, as ROBOT's `reason` and `reduce` have them: which subsumptions to state, and which
//! stated ones to leave out.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ontology::{Axiom, Concept, Name};
use crate::reason::classify::query_classes::QueryClasses;
use crate::reason::classify::stages::Scope;
use crate::reason::{Answer, Entry, Reason, Reasoner, Taxonomy};

/// Why an ontology is not fit for a release.
pub enum Unfit {
    Inconsistent,
    /// This class is unsatisfiable.
    Incoherent(Name),
    Undecided(Reason),
    Uncertified,
}

/// The taxonomy, if it is complete and certified, and none of the first so many names is empty.
fn fit(outcome: Result<Taxonomy, Box<Answer>>, names: usize) -> Result<Taxonomy, Unfit> {
    let taxonomy = outcome.map_err(|answer| answer.reason().map_or(Unfit::Inconsistent, Unfit::Undecided))?;
    let empty = taxonomy.classes().find(|(class, entry)| entry.is_empty && class.index() < names);
    match empty.map(|it| it.0) {
        Some(class) => Err(Unfit::Incoherent(class)),
        None if !taxonomy.has_model || taxonomy.entries.iter().any(Entry::is_open) => {
            Err(Unfit::Undecided(taxonomy.reason()))
        }
        None if !taxonomy.is_certified() => Err(Unfit::Uncertified),
        None => Ok(taxonomy),
    }
}

impl Reasoner<'_> {
    /// The direct subsumptions between named classes that no axiom states.
    pub fn unstated_subsumptions(&self) -> Result<Vec<Axiom>, Unfit> {
        let taxonomy = fit(self.classify(false), self.ontology.vocabulary.len())?;
        let pair = |axiom: &Axiom| if let Axiom::SubClass(c, d) = axiom { c.name().zip(d.name()) } else { None };
        let stated = FxHashSet::from_iter(self.ontology.axioms.iter().filter_map(pair));
        let direct = taxonomy
            .classes()
            .flat_map(|(low, entry)| taxonomy.parents(entry).into_iter().map(move |high| (low, high)));
        let unstated = direct.filter(|pair| !stated.contains(pair));
        Ok(unstated.map(|(low, high)| Axiom::SubClass(Concept::Name(low), Concept::Name(high))).collect())
    }

    /// The positions, in order, of inclusions `A ⊑ C` that `may_go`, where another axiom puts `A` into something strictly
    /// below `C`. It is certified that they all follow from the axioms that are left.
    pub fn redundant_inclusions(&self, may_go: impl Fn(usize) -> bool) -> Result<Vec<usize>, Unfit> {
        let mut stated = FxHashMap::<Name, Vec<(usize, &Concept)>>::default();
        for (i, axiom) in self.ontology.axioms.iter().enumerate() {
            if let Axiom::SubClass(Concept::Name(class), above) = axiom {
                stated.entry(*class).or_default().push((i, above));
            }
        }
        let mut stated =
            Vec::from_iter(stated.into_iter().filter(|(_, all)| all.len() > 1 && all.iter().any(|it| may_go(it.0))));
        stated.sort_unstable_by_key(|it| it.0);
        let (mut query_classes, mut classes) = (QueryClasses::new(self.ontology), FxHashMap::default());
        for &(_, above) in stated.iter().flat_map(|it| &it.1) {
            let define = |class| Axiom::EquivalentClasses(vec![class, above.clone()]);
            classes
                .entry(above)
                .or_insert_with(|| above.name().unwrap_or_else(|| query_classes.define(above.clone(), define)));
        }
        let taxonomy =
            fit(query_classes.classify(Scope::Classes, self, self.settings), self.ontology.vocabulary.len())?;
        let mut candidates = Vec::new();
        for (class, all) in &stated {
            let lower = all.iter().map(|it| classes[it.1]).filter(|it| !taxonomy.equivalents(*class).contains(it));
            let strictly_above = |low: Name| {
                let above = taxonomy.class(low).into_iter().flat_map(|entry| taxonomy.subsumers(entry));
                above.filter(|high| !taxonomy.equivalents(low).contains(high)).collect::<Vec<_>>()
            };
            // A concept in between is no reason to cut a class off from its parent.
            let named = lower.clone().filter(|low| low.index() < self.ontology.vocabulary.len());
            let by_classes = FxHashSet::from_iter(named.flat_map(strictly_above));
            let by_concepts = FxHashSet::from_iter(lower.flat_map(strictly_above));
            let is_covered = |above: &Concept| {
                above.name().map_or_else(|| by_concepts.contains(&classes[above]), |name| by_classes.contains(&name))
            };
            let spare = all.iter().filter(|&&(i, above)| is_covered(above) && may_go(i));
            candidates.extend(spare.map(|&(i, above)| (i, *class, classes[above])));
        }
        candidates.sort_unstable();
        // The way from the one to the other may take the very axiom. Putting that back takes no consequence away.
        let defined = query_classes.reasoner(self, self.settings);
        let inclusion = |&(_, low, high): &_| Axiom::SubClass(Concept::Name(low), Concept::Name(high));
        let mut module = defined.module(&Vec::from_iter(candidates.iter().map(inclusion)));
        module.retain(|i| candidates.binary_search_by_key(i, |it| it.0).is_err());
        let reduced =
            defined.ontology.with_axioms(module.iter().map(|&i| defined.ontology.axioms[i].clone()).collect());
        let taxonomy = fit(Reasoner::new(&reduced, self.settings).classify(false), 0)?;
        let follows = |&(_, low, high): &_| taxonomy.class(high).is_some() && taxonomy.is_below(low, high);
        Ok(candidates.into_iter().filter(follows).map(|it| it.0).collect())
    }
}
