//! The hierarchies of roles and of data roles. There are few of them, so each open pair is a question of its own, and each
//! countermodel strikes out the other possible subsumers that it refutes.

use rustc_hash::{FxHashMap, FxHashSet};

use super::entry::Entry;
use super::taxonomy::Properties;
use crate::data::Value;
use crate::evidence::certificate::{Contents, Question, inclusion};
use crate::evidence::model::{Element, Fact, Interpretation};
use crate::ontology::{Axiom, DataRole, Goal, Kind, Name, Role};
use crate::reason::{Gathered, Outcome, Reason, Reasoner, Taxonomy};
use crate::threads::in_parallel;

const KINDS: [Kind; 2] = [Kind::Role, Kind::DataRole];

/// The properties of this kind that have all the pairs of this one.
fn including(model: &Interpretation, kind: Kind, own: Name) -> FxHashSet<Name> {
    let mut pairs = FxHashMap::<Name, FxHashSet<(Element, Result<Element, Value>)>>::default();
    for fact in model.facts() {
        match (fact, kind) {
            (Fact::Edge(role, x, y), Kind::Role) => _ = pairs.entry(role).or_default().insert((x, Ok(y))),
            (Fact::Value(role, x, value), Kind::DataRole) => _ = pairs.entry(role).or_default().insert((x, Err(value))),
            _ => {}
        }
    }
    pairs.iter().filter(|(_, theirs)| pairs.get(&own).is_none_or(|own| own.is_subset(theirs))).map(|it| *it.0).collect()
}

impl Properties {
    /// Of the roles, or for 1 the data roles, each that is not empty with the others above it.
    pub fn subsumers(&self, i: usize) -> Vec<(Name, Vec<Name>)> {
        let taxonomy = &self.taxonomies[i];
        taxonomy.classes().filter(|it| !it.1.is_empty).map(|(role, entry)| (role, taxonomy.above(entry))).collect()
    }

    /// The direct inclusions, the equivalences, and that the empty ones are.
    pub fn axioms(&self) -> Vec<Axiom> {
        let mut axioms = Vec::new();
        for (taxonomy, kind) in self.taxonomies.iter().zip(KINDS) {
            for (role, entry) in taxonomy.classes() {
                let above =
                    if entry.is_empty { vec![None] } else { taxonomy.parents(entry).into_iter().map(Some).collect() };
                axioms.extend(above.into_iter().map(|high| inclusion(kind, role, high)));
            }
            axioms.extend(taxonomy.equivalences().1.into_iter().map(|set| match kind {
                Kind::Role => Axiom::EquivalentRoles(set.iter().copied().map(Role::Name).collect()),
                _ => Axiom::EquivalentDataRoles(set.iter().copied().map(DataRole::Name).collect()),
            }));
        }
        axioms
    }

    pub fn undecided(&self) -> Vec<Axiom> {
        let open = |(taxonomy, kind): (&Taxonomy, Kind)| {
            let pairs = taxonomy
                .classes()
                .flat_map(|(role, entry)| taxonomy.undecided(entry).into_iter().map(move |it| (role, it)));
            Vec::from_iter(pairs.map(|(role, above)| inclusion(kind, role, above.name())))
        };
        self.taxonomies.iter().zip(KINDS).flat_map(open).collect()
    }
}

impl Reasoner<'_> {
    /// Fills in the entry. Gives the limit that left something open, and whether all that follows is certified.
    fn classify_property(
        &self,
        kind: Kind,
        own: Name,
        all: &[Name],
        entry: &mut Entry,
        evidence: &mut Gathered,
    ) -> (Option<Reason>, bool) {
        let (mut waiting, mut undecided) =
            (Vec::from_iter(all.iter().rev().filter(|it| **it != own).map(|&it| Some(it))), Vec::new());
        waiting.push(None);
        let (mut stop, mut is_certified) = (None, true);
        while let Some(high) = waiting.pop() {
            let goal = Goal::Axiom(inclusion(kind, own, high));
            match (self.gathered_outcome(&goal, &self.settings.budget(), evidence), high) {
                ((Outcome::Refuted, certified), None) => {
                    entry.is_empty = true;
                    return (None, certified);
                }
                ((Outcome::Refuted, certified), Some(high)) => {
                    entry.proved.push(high);
                    is_certified &= certified;
                }
                ((Outcome::Model(model), _), _) => {
                    let possible = including(&model, kind, own);
                    waiting.retain(|high| high.is_some_and(|high| possible.contains(&high)));
                }
                // It does not list all its pairs.
                ((Outcome::Folded(_), _), _) => {}
                ((Outcome::Open(reason), _), None) => return (Some(reason), true),
                ((Outcome::Open(reason), _), Some(high)) => {
                    undecided.push(high);
                    stop = Some(reason);
                }
            }
        }
        entry.possible_subsumers = Some(undecided);
        (stop, is_certified)
    }

    pub fn classify_properties(&self) -> Properties {
        let (vocabulary, mut stop, mut is_certified) = (&self.ontology.vocabulary, None, true);
        let mut evidence = Gathered::new(self.settings);
        let taxonomies = KINDS.map(|kind| {
            let (all, mut as_classes) = (Vec::from_iter(vocabulary.of_kind(kind)), vocabulary.respelled(|_| None));
            vocabulary.all().for_each(|name| as_classes.undeclare(name));
            all.iter().for_each(|&name| as_classes.declare(name, Kind::Concept));
            let mut taxonomy = Taxonomy::new(&as_classes, false, None);
            let found = in_parallel(self.settings.jobs, &all, |&own| {
                let mut entry = taxonomy.entries[taxonomy.position(Some(own))].clone();
                let mut evidence = Gathered::new(self.settings);
                (self.classify_property(kind, own, &all, &mut entry, &mut evidence), entry, evidence)
            });
            for (own, ((limit, has_certificates), entry, gathered)) in taxonomy.entries[1..].iter_mut().zip(found) {
                (*own, stop, is_certified) = (entry, limit.or(stop), is_certified && has_certificates);
                evidence.add(|| gathered.0);
            }
            if !all.is_empty() && !taxonomy.classes().any(|it| it.1.is_open()) {
                evidence
                    .add(|| Some(Contents { questions: vec![Question::Inclusions(kind, all)], ..Contents::default() }));
            }
            taxonomy
        });
        Properties { taxonomies, stop, is_certified, evidence }
    }
}
