//! The order in which the body of a key or rule is matched.

use crate::engine::chase::program::{Pattern, Program};

/// The patterns in an order in which each one has few matches, given those before it.
pub fn in_join_order(mut body: Vec<Pattern>, program: &Program) -> Vec<Pattern> {
    let mut ordered: Vec<Pattern> = Vec::new();
    while !body.is_empty() {
        let is_bound = |variable: usize| ordered.iter().any(|earlier| earlier.variables().contains(&variable));
        let rank = |&i: &usize| match (body[i], body[i].variables().map(is_bound)) {
            (_, [true, true]) => 0,
            (Pattern::InRange(_, range), _) if program.ranges[range as usize].is_singleton() => 1,
            (Pattern::Has(_, atom), _) if program.individual(atom).is_some() => 1,
            (_, [true, false] | [false, true]) => 2,
            (Pattern::Has(..), _) => 3,
            _ => 4,
        };
        let next = (0..body.len()).min_by_key(rank).unwrap_or(0);
        ordered.push(body.remove(next));
    }
    ordered
}
