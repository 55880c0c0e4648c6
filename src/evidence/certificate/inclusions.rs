//! Whether claims and models settle a question on the inclusions of properties.

use rustc_hash::{FxHashMap, FxHashSet};

use super::accepted::{Judged, MustStop};
use super::question::inclusion;
use super::step::Rejection;
use crate::ontology::{Axiom, DataRole, Goal, Kind, Name, Role};

pub(super) struct Inclusions<'a> {
    kind: Kind,
    properties: &'a [Name],
    claims: &'a FxHashSet<&'a Axiom>,
    /// For each property that a model has been tried for, its inclusions that are neither given nor refuted.
    open: FxHashMap<Name, Vec<Axiom>>,
}

/// The property that the axiom includes in a named one, or in the empty one.
fn included(axiom: &Axiom) -> Option<(Kind, Name)> {
    match *axiom {
        Axiom::SubRole(Role::Name(low), Role::Name(_) | Role::Empty) => Some((Kind::Role, low)),
        Axiom::SubDataRole(DataRole::Name(low), DataRole::Name(_) | DataRole::Empty) => Some((Kind::DataRole, low)),
        _ => None,
    }
}

impl<'a> Inclusions<'a> {
    pub fn new(kind: Kind, properties: &'a [Name], claims: &'a FxHashSet<&'a Axiom>) -> Self {
        Inclusions { kind, properties, claims, open: FxHashMap::default() }
    }

    /// The inclusions of the property that the claims do not give.
    fn unclaimed(&self, low: Name) -> impl Iterator<Item = Axiom> {
        let is_empty = self.claims.contains(&inclusion(self.kind, low, None));
        let others = self.properties.iter().filter(move |&&high| high != low).map(|&high| Some(high));
        let all = [None].into_iter().chain(others).take_while(move |_| !is_empty);
        all.map(move |high| inclusion(self.kind, low, high)).filter(|it| !self.claims.contains(it))
    }

    /// Tries the model for each property of which it denies an inclusion.
    pub fn absorb(&mut self, model: &Judged, denials: &[Goal], must_stop: MustStop) {
        let denied = denials.iter().filter_map(|goal| included(&goal.axioms()[0])).filter(|it| it.0 == self.kind);
        for (_, low) in FxHashSet::from_iter(denied).into_iter().take_while(|_| !must_stop()) {
            let mut open = self.open.remove(&low).unwrap_or_else(|| self.unclaimed(low).collect());
            open.retain(|it| must_stop() || !model.refutes(&Goal::Axiom(it.clone())));
            self.open.insert(low, open);
        }
    }

    pub fn settle(&self) -> Result<(), Rejection> {
        let is_settled = |&low| self.open.get(&low).map_or_else(|| self.unclaimed(low).next().is_none(), Vec::is_empty);
        let why = "an inclusion of the question has neither a claim nor a countermodel";
        Rejection::unless(self.properties.iter().all(is_settled), why)
    }
}
