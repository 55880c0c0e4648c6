//! Keys and rules. They are matched against the facts whenever nothing else is left to do.

use rustc_hash::FxHashMap;

use super::fact::{Fact, Lit, NodeId};
use super::program::{Join, Pattern, inverse};
use super::state::Chase;
use super::trail::Step;
use crate::budget::Budget;
use crate::engine::tuning::{JOIN_PAUSE_STEPS, MAX_JOIN_STEPS, STEPS_PER_CHECK};

struct Matcher<'m, 'a> {
    chase: &'m Chase<'a>,
    join: &'m Join,
    subjects: &'m FxHashMap<(u32, u32), Vec<(NodeId, Lit)>>,
    bindings: Vec<Option<u32>>,
    causes: Vec<Lit>,
    /// The causes and the heads of the matches of which no head holds.
    unmet: Vec<(Vec<Lit>, Vec<Fact>)>,
    steps: u64,
    budget: &'m Budget,
    is_out_of_time: bool,
}

impl Chase<'_> {
    /// True if a rule gave something new, or if the budget cut the matching short.
    pub(super) fn apply_rules(&mut self, budget: &Budget) -> Step<bool> {
        // With hypotheses to come, matching after each would take quadratic time.
        if self.program.joins.is_empty() || self.assumptions.are_pending() {
            return Ok(false);
        }
        let mut subjects = FxHashMap::<_, Vec<_>>::default();
        for x in (0..self.nodes.len() as NodeId).filter(|&x| self.is_live(x)) {
            self.nodes[x as usize]
                .values
                .iter()
                .for_each(|&(role, value, lit)| subjects.entry((role, value)).or_default().push((x, lit)));
        }
        for join in &self.program.joins {
            let (bindings, causes, unmet) = (vec![None; join.variables], Vec::new(), Vec::new());
            let mut matcher = Matcher {
                chase: self,
                join,
                subjects: &subjects,
                bindings,
                causes,
                unmet,
                steps: 0,
                budget,
                is_out_of_time: false,
            };
            if !matcher.has_hopeless_edge() {
                matcher.extend(0);
            }
            let Matcher { steps, unmet, is_out_of_time, .. } = matcher;
            self.steps += steps;
            let mut is_new = false;
            for (causes, heads) in unmet {
                // A decision needs the facts before it propagated.
                if is_new && heads.len() > 1 {
                    break;
                }
                is_new |= self.choose(causes, &heads, join.origin)?;
            }
            if is_new || is_out_of_time {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Matcher<'_, '_> {
    /// Whether the body has a role without any edge, which the join might come to last of all.
    fn has_hopeless_edge(&self) -> bool {
        let has_edge =
            |link| (0..self.chase.nodes.len() as NodeId).any(|x| self.chase.neighbours(x, link).next().is_some());
        self.join.body.iter().any(|pattern| matches!(*pattern, Pattern::Edge(link, ..) if !has_edge(link)))
    }

    fn extend(&mut self, matched: usize) {
        self.steps += 1;
        self.is_out_of_time |= self.steps.is_multiple_of(STEPS_PER_CHECK) && self.budget.is_spent();
        if self.is_out_of_time || self.steps > if self.unmet.is_empty() { MAX_JOIN_STEPS } else { JOIN_PAUSE_STEPS } {
            return;
        }
        let Some(&pattern) = self.join.body.get(matched) else { return self.check_heads() };
        let variables = pattern.variables();
        let before = variables.map(|variable| self.bindings[variable]);
        for (values, cause) in self.matches(pattern, before) {
            if variables[0] != variables[1] || values[0] == values[1] {
                (self.bindings[variables[0]], self.bindings[variables[1]]) = (Some(values[0]), Some(values[1]));
                let known = self.causes.len();
                self.causes.extend(cause);
                self.extend(matched + 1);
                self.causes.truncate(known);
            }
        }
        (self.bindings[variables[0]], self.bindings[variables[1]]) = (before[0], before[1]);
    }

    /// The values of the pattern's two variables in each match, with the fact that matched.
    fn matches(&self, pattern: Pattern, bound: [Option<u32>; 2]) -> Vec<([u32; 2], Option<Lit>)> {
        let chase = self.chase;
        let nodes = |bound: Option<u32>| {
            bound.map_or(0..chase.nodes.len() as NodeId, |x| x..x + 1).filter(|&x| chase.is_live(x))
        };
        let fits = |value: u32| bound[1].is_none_or(|wanted| wanted == value);
        match (pattern, bound) {
            (Pattern::Has(_, atom), [x, _]) => {
                nodes(x).filter_map(|x| Some(([x, x], Some(chase.has(x, atom)?)))).collect()
            }
            (Pattern::Edge(link, ..), [Some(x), Some(y)]) => {
                chase.trail.holds(Fact::edge(link, x, y)).map(|lit| ([x, y], Some(lit))).into_iter().collect()
            }
            (Pattern::Edge(link, ..), [None, Some(y)]) => {
                chase.neighbours(y, inverse(link)).map(|(x, lit)| ([x, y], Some(lit))).collect()
            }
            (Pattern::Edge(link, ..), [x, _]) => {
                nodes(x).flat_map(|x| chase.neighbours(x, link).map(move |(y, lit)| ([x, y], Some(lit)))).collect()
            }
            (Pattern::Value(role, ..), [None, Some(value)]) => self
                .subjects
                .get(&(role, value))
                .into_iter()
                .flatten()
                .map(|&(x, lit)| ([x, value], Some(lit)))
                .collect(),
            (Pattern::Value(role, ..), [x, _]) => {
                let values = |x: NodeId| {
                    chase.nodes[x as usize].values.iter().map(move |&(role, value, lit)| (role, [x, value], lit))
                };
                nodes(x)
                    .flat_map(values)
                    .filter(|entry| entry.0 == role && fits(entry.1[1]))
                    .map(|entry| (entry.1, Some(entry.2)))
                    .collect()
            }
            (Pattern::InRange(_, range), [value, _]) => {
                let range = &chase.program.ranges[range as usize];
                let values = value.map_or_else(
                    || range.values.clone(),
                    |value| Vec::from_iter(range.contains(value).then_some(value)),
                );
                values.into_iter().map(|value| ([value, value], None)).collect()
            }
            (Pattern::Same(..), [x, y]) => nodes(x.or(y)).filter(|&x| fits(x)).map(|x| ([x, x], None)).collect(),
        }
    }

    fn check_heads(&mut self) {
        let mut heads = Vec::new();
        for &head in &self.join.heads {
            let [Some(x), Some(y)] = head.variables().map(|variable| self.bindings[variable]) else { return };
            let fact = match head {
                Pattern::Has(_, atom) => Fact::Has(x, atom),
                Pattern::Edge(link, ..) => Fact::edge(link, x, y),
                Pattern::Value(role, ..) => Fact::Value(role, x, y),
                Pattern::Same(..) if x != y => Fact::same(x, y),
                Pattern::Same(..) | Pattern::InRange(..) => return,
            };
            if self.chase.trail.holds(fact).is_some() {
                return;
            }
            heads.push(fact);
        }
        self.unmet.push((self.causes.clone(), heads));
    }
}
