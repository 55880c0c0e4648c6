//! Keys and SWRL rules. Their bodies are matched against the graph whenever nothing else is left to do.
//!
//! Matching is a search by backtracking through the patterns, in the order that compilation gave them. It starts
//! afresh each time, which is cheap where there are no joins and keeps no state to undo. The facts that matched are the
//! causes of the heads. Variables are bound only to live elements, so equal elements are the same element.

use rustc_hash::FxHashMap;

use crate::budget::Budget;
use crate::engine::chase::computed::Computed;
use crate::engine::chase::fact::{Fact, Lit};
use crate::engine::chase::graph::HeldValue;
use crate::engine::chase::learning::trail::OrConflict;
use crate::engine::chase::state::Chase;
use crate::engine::program::symbols::{DataRoleId, Element, ValueId};
use crate::engine::program::table::{Id, Table, ids};
use crate::engine::program::{Join, Pattern, Variable};
use crate::engine::tuning::STEPS_PER_CHECK;

/// Steps that working out a built-in counts as, since it allocates its numbers and strings.
const STEPS_PER_BUILT_IN: u64 = 4;
/// Steps after which matching pauses if it has something to apply, which bounds the matches held in memory.
const JOIN_PAUSE_STEPS: u64 = 100_000;
/// Steps after which matching gives up with nothing to apply. The evaluator then has to find what was missed.
const MAX_JOIN_STEPS: u64 = 100_000_000;

ids! {
    /// The element or value that a variable stands for. Its place in a pattern tells which.
    struct Binding;
}

impl Binding {
    fn of(id: impl Id) -> Binding {
        Binding::new(id.index())
    }

    fn element(self) -> Element {
        Element::new(self.index())
    }

    fn value(self) -> ValueId {
        ValueId::new(self.index())
    }
}

/// One way for a pattern to hold.
struct Match {
    bindings: [Binding; 2],
    /// The fact that matched. A pattern that holds by logic alone has none.
    cause: Option<Lit>,
}

impl Match {
    fn new(first: impl Id, second: impl Id, cause: Option<Lit>) -> Match {
        Match { bindings: [Binding::of(first), Binding::of(second)], cause }
    }
}

/// A match of a whole body, of which no head holds.
struct Violation {
    causes: Vec<Lit>,
    heads: Vec<Fact>,
}

/// The elements that have each value, which is what a key looks up.
type ValueIndex = FxHashMap<(DataRoleId, ValueId), Vec<(Element, Lit)>>;

struct Matcher<'m, 'a> {
    chase: &'m Chase<'a>,
    join: &'m Join,
    value_index: &'m ValueIndex,
    computed: &'m mut Computed,
    budget: &'m Budget,
    bindings: Table<Variable, Option<Binding>>,
    causes: Vec<Lit>,
    violations: Vec<Violation>,
    steps: u64,
    next_check: u64,
    is_out_of_time: bool,
}

impl Chase<'_> {
    /// True if a join gave something new, or if the budget cut the matching short.
    pub fn apply_joins(&mut self, budget: &Budget) -> OrConflict<bool> {
        // With assumptions to come, matching after each would take quadratic time.
        if self.program.joins.is_empty() || self.assumptions.pending().is_some() || self.backlog.is_probing {
            return Ok(false);
        }
        debug_assert!(self.trail.is_propagated(), "every true fact is listed");
        let value_index = self.value_index();
        for join in &self.program.joins {
            let mut computed = std::mem::take(&mut self.computed);
            let Matcher { steps, violations, is_out_of_time, .. } =
                Matcher::run(self, join, &value_index, &mut computed, budget);
            self.computed = computed;
            self.steps += steps;
            let mut is_new = false;
            for Violation { causes, heads } in violations {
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

    fn value_index(&self) -> ValueIndex {
        let mut value_index = ValueIndex::default();
        for (x, node) in self.graph.iter().filter(|&(x, _)| self.graph.is_live(x)) {
            for &HeldValue { role, value, lit } in &node.values {
                value_index.entry((role, value)).or_default().push((x, lit));
            }
        }
        value_index
    }
}

impl<'m, 'a> Matcher<'m, 'a> {
    fn run(
        chase: &'m Chase<'a>,
        join: &'m Join,
        value_index: &'m ValueIndex,
        computed: &'m mut Computed,
        budget: &'m Budget,
    ) -> Self {
        let bindings = join.arguments.iter().map(|_| None).collect();
        let (causes, violations, steps, is_out_of_time) = Default::default();
        let mut matcher = Matcher {
            chase,
            join,
            value_index,
            computed,
            budget,
            bindings,
            causes,
            violations,
            steps,
            next_check: STEPS_PER_CHECK,
            is_out_of_time,
        };
        if !matcher.has_hopeless_edge() {
            matcher.extend(&join.body);
        }
        matcher
    }

    /// Whether the body has a role without any edge, which the search might come to last of all.
    fn has_hopeless_edge(&self) -> bool {
        let graph = &self.chase.graph;
        let has_edge = |link| graph.ids().any(|x| graph.neighbours(x, link).next().is_some());
        self.join.body.iter().any(|pattern| matches!(*pattern, Pattern::Edge(link, ..) if !has_edge(link)))
    }

    /// Goes through all ways of extending the bindings to the rest of the body.
    fn extend(&mut self, patterns: &[Pattern]) {
        self.steps += 1;
        if self.steps >= self.next_check {
            (self.is_out_of_time, self.next_check) = (self.budget.is_spent(), self.steps + STEPS_PER_CHECK);
        }
        let max_steps = if self.violations.is_empty() { MAX_JOIN_STEPS } else { JOIN_PAUSE_STEPS };
        if self.is_out_of_time || self.steps > max_steps {
            return;
        }
        let Some((&pattern, rest)) = patterns.split_first() else { return self.calculate() };
        let [u, v] = pattern.variables();
        let before = [self.bindings[u], self.bindings[v]];
        for Match { bindings: [first, second], cause } in self.matches(pattern, before) {
            debug_assert!(
                before[0].is_none_or(|bound| bound == first) && before[1].is_none_or(|bound| bound == second)
            );
            if u != v || first == second {
                (self.bindings[u], self.bindings[v]) = (Some(first), Some(second));
                let known = self.causes.len();
                self.causes.extend(cause);
                self.extend(rest);
                self.causes.truncate(known);
            }
        }
        [self.bindings[u], self.bindings[v]] = before;
    }

    /// The matches of the pattern that agree with what its variables are bound to.
    fn matches(&self, pattern: Pattern, bound: [Option<Binding>; 2]) -> Vec<Match> {
        let (chase, graph) = (self.chase, &self.chase.graph);
        let elements = |bound: Option<Binding>| {
            let indices = bound.map_or(0..graph.len(), |x| x.index()..x.index() + 1);
            indices.map(Element::new).filter(|&x| graph.is_live(x))
        };
        let fits_second = |binding: Binding| bound[1].is_none_or(|wanted| wanted == binding);
        match (pattern, bound) {
            (Pattern::Has(_, atom), [x, _]) => {
                elements(x).filter_map(|x| Some(Match::new(x, x, Some(chase.has(x, atom)?)))).collect()
            }
            (Pattern::Edge(link, ..), [Some(x), Some(y)]) => {
                let edge = chase.trail.holds(Fact::edge(link, x.element(), y.element()));
                Vec::from_iter(edge.map(|edge| Match::new(x, y, Some(edge))))
            }
            (Pattern::Edge(link, ..), [None, Some(y)]) => {
                graph.neighbours(y.element(), link.inverse()).map(|(x, edge)| Match::new(x, y, Some(edge))).collect()
            }
            (Pattern::Edge(link, ..), [x, None]) => elements(x)
                .flat_map(|x| graph.neighbours(x, link).map(move |(y, edge)| Match::new(x, y, Some(edge))))
                .collect(),
            (Pattern::Value(role, ..), [None, Some(value)]) => {
                let value_index = self.value_index.get(&(role, value.value())).into_iter().flatten();
                value_index.map(|&(x, lit)| Match::new(x, value, Some(lit))).collect()
            }
            (Pattern::Value(role, ..), [x, _]) => elements(x)
                .flat_map(|x| graph[x].values.iter().map(move |held| (x, held)))
                .filter(|(_, held)| held.role == role && fits_second(Binding::of(held.value)))
                .map(|(x, held)| Match::new(x, held.value, Some(held.lit)))
                .collect(),
            (Pattern::InRange(_, range), [None, _]) => {
                chase.program.ranges[range].values.iter().map(|&value| Match::new(value, value, None)).collect()
            }
            (Pattern::InRange(_, range), [Some(value), _]) => Vec::from_iter(
                self.computed.is_in(value.value(), range, chase.program).then(|| Match::new(value, value, None)),
            ),
            (Pattern::Same(..), [x, y]) => {
                elements(x.or(y)).filter(|&x| fits_second(Binding::of(x))).map(|x| Match::new(x, x, None)).collect()
            }
        }
    }

    /// Goes on to the heads if the built-ins let it, with the values that they compute.
    fn calculate(&mut self) {
        let (join, program) = (self.join, self.chase.program);
        self.steps += STEPS_PER_BUILT_IN * join.calls.len() as u64;
        let known = |v: Variable| self.bindings[v].map(|it| self.computed.value(it.value(), program));
        let Some(new) = join.compute(known) else { return };
        let variables = Vec::from_iter(new.iter().map(|&(v, _)| v));
        new.into_iter().for_each(|(v, value)| self.bindings[v] = Some(Binding::of(self.computed.id(value, program))));
        if join
            .ranges
            .iter()
            .all(|&(v, range)| self.bindings[v].is_some_and(|it| self.computed.is_in(it.value(), range, program)))
        {
            self.check_heads();
        }
        variables.into_iter().for_each(|v| self.bindings[v] = None);
    }

    /// Notes a violation unless a head holds, or has a variable that the body does not bind.
    fn check_heads(&mut self) {
        let mut heads = Vec::new();
        for &head in &self.join.heads {
            let [Some(x), Some(y)] = head.variables().map(|variable| self.bindings[variable]) else { return };
            let fact = match head {
                Pattern::Has(_, atom) => Fact::Has(x.element(), atom),
                Pattern::Edge(link, ..) => Fact::edge(link, x.element(), y.element()),
                Pattern::Value(role, ..) => Fact::Value(role, x.element(), y.value()),
                Pattern::Same(..) if x == y => return,
                Pattern::Same(..) => Fact::same(x.element(), y.element()),
                Pattern::InRange(..) => unreachable!("a range in a head is compiled as its complement in the body"),
            };
            if self.chase.trail.holds(fact).is_some() {
                return;
            }
            heads.push(fact);
        }
        self.violations.push(Violation { causes: self.causes.clone(), heads });
    }
}
