//! An index that finds the numbers between a restriction's bounds by binary search. Without it, many intervals over many
//! values take time in the product.

use super::facet::{Facet, Test};
use super::{DataRange, FacetKind, Value};

/// Values, each with what it belongs to.
pub struct ValueIndex<T> {
    /// In order.
    numbers: Vec<(Value, T)>,
    others: Vec<T>,
}

fn numeric_bounds(range: &DataRange) -> impl Iterator<Item = &Facet> {
    range.facets().iter().filter(|facet| matches!(&facet.test, Test::Bound(it) if matches!(**it, Value::Number(_))))
}

impl DataRange {
    /// Whether a [`ValueIndex`] can leave any value out for it.
    pub fn has_numeric_bound(&self) -> bool {
        numeric_bounds(self).next().is_some()
    }
}

impl<T: Copy> ValueIndex<T> {
    pub fn new<'v>(values: impl Iterator<Item = (&'v Value, T)>) -> Self {
        let (mut numbers, mut others) = (Vec::new(), Vec::new());
        for (value, item) in values {
            if let Value::Number(_) = value { numbers.push((value.clone(), item)) } else { others.push(item) }
        }
        numbers.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        ValueIndex { numbers, others }
    }

    /// Those of all values in the range, and perhaps of others.
    pub fn candidates(&self, range: &DataRange) -> impl Iterator<Item = T> {
        let within = numeric_bounds(range).fold(&self.numbers[..], |numbers, facet| match facet.kind {
            FacetKind::MinInclusive | FacetKind::MinExclusive => {
                &numbers[numbers.partition_point(|(value, _)| !facet.admits(value))..]
            }
            _ => &numbers[..numbers.partition_point(|(value, _)| facet.admits(value))],
        });
        within.iter().map(|(_, item)| item).chain(&self.others).copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::{Builtin, Datatype, Definitions, Literal};

    #[test]
    fn the_candidates_are_the_numbers_within_the_bounds_and_all_other_values() {
        use FacetKind::*;
        let (mut random, decimal) = (fastrand::Rng::with_seed(1), Datatype::Builtin(Builtin::Decimal));
        let number =
            |random: &mut fastrand::Rng| Value::parse(&(f64::from(random.i8(-9..9)) / 2.0).to_string(), &decimal);
        for _ in 0..500 {
            let mut values = Vec::from_iter((0..random.usize(..12)).map(|_| number(&mut random).unwrap()));
            values.insert(random.usize(..=values.len()), Value::Boolean(true));
            let facets = (0..random.usize(1..4)).map(|_| {
                let kind = random.choice([MinInclusive, MinExclusive, MaxInclusive, MaxExclusive]).unwrap();
                (kind, Literal::of(number(&mut random).unwrap()))
            });
            let range = DataRange::restriction(&decimal, facets.collect()).unwrap();
            let mut found = Vec::from_iter(ValueIndex::new(values.iter().zip(0..)).candidates(&range));
            found.sort_unstable();
            let is_in = |value| Definitions::default().contains(&range, value) || *value == Value::Boolean(true);
            assert_eq!(found, Vec::from_iter((0..values.len()).filter(|&i| is_in(&values[i]))), "{range:?}");
        }
    }
}
