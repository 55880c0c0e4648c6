//! The number of values in a data range. The evaluator needs it for the top data property and for datatype definitions.

use std::collections::BTreeSet;

use super::allowance::Allowance;
use super::{DataRange, Definitions, Mentions, Region, Value, regions};
use crate::budget::Budget;

/// The most values of one region that are counted one by one.
const MAX_COUNT: u64 = 70_000;

impl Definitions {
    /// The number of values in `range`, or `limit` if there are more. `None` if that cannot be told.
    pub fn count(&self, range: &DataRange, limit: u64) -> Option<u64> {
        let mut mentions = Mentions::default();
        mentions.range(range, self);
        // There are endlessly many values outside all datatypes in sight, and so are there in each opaque one.
        let datatypes = mentions.opaque.iter().cloned().chain(["".into()]);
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
