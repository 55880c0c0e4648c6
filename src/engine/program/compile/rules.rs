//! Keys and SWRL rules as joins.
//!
//! A rule becomes one join for each atom of its head. A negative atom changes sides, so a join may have several heads,
//! which are alternatives. A constant becomes a variable with a pattern that only the constant matches, and a variable
//! of a DL-safe rule gets a pattern that only named individuals match.

use super::concepts::Compiler;
use crate::engine::program::symbols::Atom;
use crate::engine::program::table::Id;
use crate::engine::program::terms::Term;
use crate::engine::program::{Join, Origin, Pattern, Program, Variable};
use crate::ontology;
use crate::ontology::{Argument, Call, Role, Rule};

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Body,
    Head,
}

impl Side {
    fn other(self) -> Side {
        if self == Side::Body { Side::Head } else { Side::Body }
    }
}

impl Compiler<'_> {
    /// `None` if the rule, or a part of it, was left out.
    pub fn rule(&mut self, rule: &Rule, origin: Origin) -> Option<()> {
        // It could never match, and would only make the edges of its roles needed.
        if rule.dl_safe
            && self.program().problem.named.is_empty()
            && rule.variables().iter().any(|(_, is_data)| !is_data)
        {
            return Some(());
        }
        if rule.head.is_empty() {
            return self.join(rule, None, origin);
        }
        (0..rule.head.len()).try_for_each(|head| self.join(rule, Some(head), origin))
    }

    fn join(&mut self, rule: &Rule, head: Option<usize>, origin: Origin) -> Option<()> {
        let (mut arguments, mut body, mut heads, mut calls) =
            (Vec::<Argument>::new(), Vec::new(), Vec::new(), Vec::new());
        for (atom, side) in
            rule.body.iter().map(|atom| (atom, Side::Body)).chain(head.map(|i| (&rule.head[i], Side::Head)))
        {
            let (atom, mut variables) = (atom.plain(), Vec::new());
            for (argument, is_data) in atom.arguments() {
                let known = arguments.iter().position(|known| known == argument);
                variables.push(Variable::new(known.unwrap_or(arguments.len())));
                if known.is_none() {
                    body.extend(self.guard(Variable::new(arguments.len()), argument, is_data, rule.dl_safe));
                    arguments.push(argument.clone());
                }
            }
            if let (Some(call), None) = (atom.calculation(), &self.values) {
                calls.push((call.clone(), side == Side::Body));
                continue;
            }
            match self.pattern(&atom, [variables[0], variables[variables.len() - 1]], side)? {
                (pattern, Side::Body) => body.push(pattern),
                (pattern, Side::Head) => heads.push(pattern),
            }
        }
        debug_assert!(!heads.iter().any(|head| matches!(head, Pattern::InRange(..))));
        let mut join = Join { arguments, head: head.unwrap_or(0), body, calls, ranges: Vec::new(), heads, origin };
        put_calls_last(&mut join)?;
        join.body = in_join_order(join.body, self.program());
        self.program().joins.push(join);
        Some(())
    }

    /// The pattern that keeps a variable to what its argument may stand for.
    fn guard(&mut self, variable: Variable, argument: &Argument, is_data: bool, is_dl_safe: bool) -> Option<Pattern> {
        match argument {
            Argument::Individual(a) => Some(Pattern::Has(variable, self.nominals[a])),
            Argument::Literal(literal) => Some(match &self.values {
                Some(values) => Pattern::Has(variable, values.nominal(literal.value(), &self.clauses.program)),
                None => Pattern::InRange(variable, self.singleton(literal)),
            }),
            Argument::Variable(_) if is_data => None,
            Argument::Variable(_) => Some(Pattern::Has(variable, if is_dl_safe { self.named } else { Atom::TOP })),
        }
    }

    fn membership(&mut self, x: Variable, term: Term, side: Side) -> (Pattern, Side) {
        (Pattern::Has(x, if side == Side::Head { self.clauses.below(term) } else { self.clauses.above(term) }), side)
    }

    /// The pattern for an atom of this side, and the side on which it ends up.
    fn pattern(&mut self, atom: &ontology::Atom, [x, y]: [Variable; 2], side: Side) -> Option<(Pattern, Side)> {
        Some(match atom {
            ontology::Atom::Concept(c, _) => self.term(c).map(|term| self.membership(x, term, side))?,
            ontology::Atom::DataRange(range, _) if self.values.is_some() => {
                self.range_term(range).map(|term| self.membership(x, term, side))?
            }
            ontology::Atom::DataRole(d, ..) if self.values.is_some() => {
                (Pattern::Edge(self.data_link(*d)?, x, y), side)
            }
            ontology::Atom::Role(Role::Not(r), ..) => (Pattern::Edge(self.link(r)?, x, y), side.other()),
            ontology::Atom::Role(r, ..) => (Pattern::Edge(self.link(r)?, x, y), side),
            ontology::Atom::DataRole(d, ..) => (Pattern::Value(self.data_role(*d)?, x, y), side),
            ontology::Atom::DataRange(range, _) if side == Side::Head => {
                (Pattern::InRange(x, self.range(&range.clone().complement())), Side::Body)
            }
            ontology::Atom::DataRange(range, _) => (Pattern::InRange(x, self.range(range)), Side::Body),
            ontology::Atom::Same(..) => (Pattern::Same(x, y), side),
            ontology::Atom::Different(..) => (Pattern::Same(x, y), side.other()),
            // Where values are elements, most are unknown, and nothing can be computed from those.
            ontology::Atom::BuiltIn(_) => return None,
        })
    }
}

/// Puts each built-in after those that compute its inputs, and the tests of computed values after them all.
fn put_calls_last(join: &mut Join) -> Option<()> {
    let mut waiting = std::mem::take(&mut join.calls);
    if waiting.is_empty() {
        return Some(());
    }
    let held = join
        .body
        .iter()
        .filter_map(|it| if let Pattern::Value(_, _, v) = it { Some(&join.arguments[v.index()]) } else { None });
    let mut known =
        Vec::from_iter(held.chain(join.arguments.iter().filter(|it| matches!(it, Argument::Literal(_)))).cloned());
    let late = |pattern: &Pattern| match *pattern {
        Pattern::InRange(v, range) if !known.contains(&join.arguments[v.index()]) => Some((v, range)),
        _ => None,
    };
    join.ranges = join.body.iter().filter_map(late).collect();
    join.body.retain(|pattern| late(pattern).is_none());
    while !waiting.is_empty() {
        let needs =
            |(call, must_hold): &(Call, bool)| if *must_hold { call.inputs().to_vec() } else { call.arguments.clone() };
        let next = waiting.remove(waiting.iter().position(|it| needs(it).iter().all(|input| known.contains(input)))?);
        known.extend(next.0.arguments.iter().cloned());
        join.calls.push(next);
    }
    Some(())
}

/// How many matches a pattern is likely to have, fewest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Fanout {
    Test,
    Constant,
    Neighbours,
    Elements,
    Unbounded,
}

/// The patterns in an order in which each one has few matches, given those before it.
fn in_join_order(mut body: Vec<Pattern>, program: &Program) -> Vec<Pattern> {
    let mut ordered: Vec<Pattern> = Vec::new();
    loop {
        let is_bound = |variable: Variable| ordered.iter().any(|earlier| earlier.variables().contains(&variable));
        let fanout = |&i: &usize| match (body[i], body[i].variables().map(is_bound)) {
            (_, [true, true]) => Fanout::Test,
            (Pattern::InRange(_, range), _) if program.ranges[range].only_value().is_some() => Fanout::Constant,
            (Pattern::Has(_, atom), _) if program.individual(atom).is_some() => Fanout::Constant,
            (_, [true, false] | [false, true]) => Fanout::Neighbours,
            (Pattern::Has(..), _) => Fanout::Elements,
            _ => Fanout::Unbounded,
        };
        let Some(next) = (0..body.len()).min_by_key(fanout) else { return ordered };
        ordered.push(body.remove(next));
    }
}
