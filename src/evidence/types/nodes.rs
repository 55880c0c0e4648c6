//! Sets of nodes, as intervals. A class and all its subclasses are mostly one interval, so a hierarchy's closure is never listed.

use std::ops::Range;
use std::sync::Arc;

/// The nodes of a graph of size n are 0 to n − 1.
pub type Node = u32;

/// The intervals are in order, none is empty, and no two touch.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Nodes(Arc<[Range<Node>]>);

impl FromIterator<Range<Node>> for Nodes {
    /// The union of any intervals.
    fn from_iter<T: IntoIterator<Item = Range<Node>>>(intervals: T) -> Nodes {
        let mut intervals = Vec::from_iter(intervals.into_iter().filter(|interval| !interval.is_empty()));
        intervals.sort_by_key(|interval| interval.start);
        intervals.dedup_by(|next, last| {
            let touches = next.start <= last.end;
            if touches {
                last.end = last.end.max(next.end);
            }
            touches
        });
        if intervals.is_empty() { Nodes::default() } else { Nodes(intervals.into()) }
    }
}

impl Nodes {
    pub fn of(interval: Range<Node>) -> Nodes {
        std::iter::once(interval).collect()
    }

    pub fn union(sets: impl IntoIterator<Item = Nodes>) -> Nodes {
        let mut intervals = Vec::new();
        sets.into_iter().for_each(|nodes| intervals.extend(nodes.intervals()));
        intervals.into_iter().collect()
    }

    pub fn intervals(&self) -> impl ExactSizeIterator<Item = Range<Node>> + '_ {
        self.0.iter().cloned()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Its intervals that have a node of this one.
    fn meeting(&self, other: Range<Node>) -> impl Iterator<Item = &Range<Node>> {
        self.0[self.0.partition_point(|own| own.end <= other.start)..]
            .iter()
            .take_while(move |own| own.start < other.end)
    }

    /// Whether it has all of the interval, which is not empty.
    pub fn covers(&self, interval: Range<Node>) -> bool {
        self.meeting(interval.clone()).next().is_some_and(|own| own.start <= interval.start && interval.end <= own.end)
    }

    pub fn contains(&self, node: Node) -> bool {
        self.covers(node..node.saturating_add(1))
    }

    pub fn or(&self, other: &Nodes) -> Nodes {
        if other.is_empty() { self.clone() } else { self.intervals().chain(other.intervals()).collect() }
    }

    pub fn and(&self, other: &Nodes) -> Nodes {
        let (fewer, more) = if self.0.len() < other.0.len() { (self, other) } else { (other, self) };
        let shared = |a: Range<Node>| more.meeting(a.clone()).map(move |b| a.start.max(b.start)..a.end.min(b.end));
        fewer.intervals().flat_map(shared).collect()
    }

    pub fn without(&self, other: &Nodes) -> Nodes {
        let mut left = Vec::new();
        for own in self.intervals() {
            let mut start = own.start;
            for gap in other.meeting(own.clone()) {
                left.extend((start < gap.start).then_some(start..gap.start));
                start = gap.end;
            }
            left.extend((start < own.end).then_some(start..own.end));
        }
        left.into_iter().collect()
    }

    /// The nodes at which the weights of the intervals add up to `n` or more, which is not 0.
    pub fn with_weight(weighted: Vec<(Range<Node>, u64)>, n: u128) -> Nodes {
        if n == 1 {
            return weighted.into_iter().filter(|(_, weight)| *weight > 0).map(|(interval, _)| interval).collect();
        }
        let ends = |(interval, weight): (Range<Node>, u64)| {
            [(interval.start, weight.into()), (interval.end, -i128::from(weight))]
        };
        let mut changes = Vec::from_iter(weighted.into_iter().flat_map(ends));
        changes.sort_unstable();
        let mut sum = 0;
        let heavy = changes.windows(2).filter(|pair| {
            sum += pair[0].1;
            u128::try_from(sum).is_ok_and(|sum| sum >= n)
        });
        heavy.map(|pair| pair[0].0..pair[1].0).collect()
    }
}
