//! The number of values in a data range. The evaluator needs it for the top data property and for datatype definitions.

use std::collections::BTreeSet;

use super::allowance::Allowance;
use super::facet::Test;
use super::{DataRange, Datatype, Definitions, FacetKind, Family, Literal, Mentions, Region, Value, regions};
use crate::budget::Budget;

/// The most values of one region that are counted one by one.
const MAX_COUNT: u64 = 70_000;

impl Definitions {
    /// The number of values in `range`, or `limit` if there are more. `None` if that cannot be determined.
    pub fn count(&self, range: &DataRange, limit: u64) -> Option<u64> {
        let mut mentions = Mentions::default();
        mentions.range(range, self);
        // Such a value is one of the others, and would be counted twice.
        if mentions.values.iter().any(|value| value.ill_formed_in().is_some()) {
            return None;
        }
        // There are endlessly many values outside all datatypes in sight, and so are there in each opaque one.
        let unseen = "_".repeat(mentions.opaque.iter().map(|datatype| datatype.len() + 1).max().unwrap_or(0));
        let datatypes = mentions.opaque.iter().cloned().chain([unseen.into()]);
        let mut others =
            datatypes.filter_map(|datatype| regions::opaque(datatype).find(|v| !mentions.values.contains(v)));
        if others.any(|value| self.contains(range, &value)) {
            return Some(limit);
        }
        let mut count = mentions.values.iter().filter(|value| self.contains(range, value)).count() as u64;
        let (atoms, mut is_exact) = (Vec::from_iter(mentions.atoms.iter().cloned()), true);
        for family in atoms.iter().filter_map(DataRange::family).collect::<BTreeSet<_>>() {
            let allowance = Allowance::new(&Budget::unlimited());
            let mut add = |region: Region, steps| {
                let mut values = mentions.unmentioned(region, steps, &allowance).peekable();
                if values.peek().is_some_and(|first: &Value| self.contains(range, first)) {
                    let more = values.take(limit.saturating_sub(count).min(MAX_COUNT + 1) as usize).count() as u64;
                    is_exact &= more <= MAX_COUNT;
                    count += more;
                }
                allowance.spend(0)
            };
            let is_through = regions::visit(family, &atoms, &allowance, &mut add).is_some();
            is_exact &= is_through && !allowance.is_spent();
        }
        (count >= limit || is_exact).then_some(count.min(limit))
    }
}

impl Mentions {
    /// Whether each ill-formed date can be what a model takes it for: a value that no other literal has, and that is
    /// after all bounds. Only a datatype with finitely many values can lack the room.
    pub fn have_room(&self) -> bool {
        BTreeSet::from_iter(self.values.iter().filter_map(Value::ill_formed_in)).into_iter().all(|kind| {
            let family = Some(Family::Calendar(kind));
            let facets = self.atoms.iter().filter(|atom| atom.family() == family).flat_map(DataRange::facets);
            let bounds = facets.filter_map(|it| if let Test::Bound(bound) = &it.test { Some(bound) } else { None });
            let above = bounds.map(|bound| (FacetKind::MinExclusive, Literal::of((**bound).clone()))).collect();
            let Ok(after_all) = DataRange::restriction(&Datatype::Builtin(kind.datatype()), above) else {
                return false;
            };
            let undefined = Definitions::default();
            let wanted = self.values.iter().filter(|value| undefined.contains(&after_all, value)).count() as u64;
            undefined.count(&after_all, wanted) == Some(wanted)
        })
    }
}
