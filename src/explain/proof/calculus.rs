//! The rules that need no supposition. They extend those for EL with `∀`, inverses, functionality and plain cases.
//!
//! They are chosen to read well, and are not complete.

use super::saturation::{Fact, FactId, Means, STEP_COST, Saturation};
use super::terms::{Form, Term};
use crate::budget::Budget;
use crate::ontology::Role;
use crate::reason::Inference;

/// Operands of an intersection that the rules make up, since there is one for each subset of the `∀` that apply.
const MAX_PROOF_CONJUNCTS: usize = 5;

impl Saturation<'_> {
    /// The derivations of all these facts, if there are some to prove and each is known.
    pub fn reached(&self, parts: &[Fact]) -> Option<Vec<FactId>> {
        let find = |part: &Fact| match part {
            Fact::Sub(x, d) => self.below(*x, *d),
            _ => self.find(part),
        };
        let found = parts.iter().map(find).collect::<Option<Vec<_>>>().filter(|_| !parts.is_empty());
        found.or_else(|| Some(vec![self.sub(Term::TOP, Term::BOTTOM)?]))
    }

    /// Applies the rules until the parts of the goal are reached, or nothing is new. True in the first case.
    pub fn saturate(&mut self, parts: &[Fact], budget: &Budget) -> bool {
        while self.reached(parts).is_none() {
            let Some(new) = (!self.is_spent() && !budget.is_spent()).then(|| self.settle()).flatten() else {
                return false;
            };
            match self[new].fact.clone() {
                Fact::SubRole(r, s) => self.role_inclusion(r, s, new),
                Fact::Told(c, _) => self.pass_on(c, new),
                Fact::Sub(x, d) => {
                    self.pass_on(x, new);
                    self.within(x, d, new);
                }
                Fact::Stated(_) | Fact::Disjoint(_) => {}
            }
        }
        true
    }

    fn role_inclusion(&mut self, r: Role, s: Role, new: FactId) {
        if r == s {
            return;
        }
        let step = Means::Step(Inference::Subrole);
        for (t, next) in self.superroles.get(&s) {
            self.offer(Fact::SubRole(r.clone(), t), step, &[new, next], 0);
        }
        for (q, previous) in self.subroles.get(&r) {
            self.offer(Fact::SubRole(q, s.clone()), step, &[previous, new], 0);
        }
        self.superroles.add(r.clone(), (s.clone(), new));
        self.subroles.add(s, (r, new));
    }

    fn pass_on(&mut self, c: Term, new: FactId) {
        self.above.add(c, new);
        self.watchers.get(&c).into_iter().for_each(|watcher| self.across(watcher, new));
    }

    /// Joins the fact with all that is or will be known of the concept.
    pub fn watch(&mut self, c: Term, watcher: FactId) {
        self.watchers.add(c, watcher);
        self.above.get(&c).into_iter().for_each(|known| self.across(watcher, known));
    }

    /// The rules whose premises are all about `x`.
    fn within(&mut self, x: Term, d: Term, new: FactId) {
        let form = self.terms.form(d);
        let Some(context) = self.contexts.get_mut(&x) else { return };
        context.facts.push(new);
        if let Form::AtLeast(..) | Form::AtMost(..) | Form::ForAll(..) = form {
            context.restrictions.push(new);
            for other in context.restrictions.clone() {
                self.two_restrictions(x, new, other);
                self.two_restrictions(x, other, new);
            }
        }
        self.watch(d, new);
        if let Some(opposite) = self.sub(x, !d).filter(|_| d != Term::BOTTOM) {
            let premises = if d.is_complement() { [opposite, new] } else { [new, opposite] };
            // A clash of two operands says more than that of their intersection and union.
            let penalty = if let Form::And(_) | Form::Or(_) = form { STEP_COST } else { 0 };
            self.offer(Fact::Sub(x, Term::BOTTOM), Means::Step(Inference::Clash), &premises, penalty);
        }
        self.build_up(x, d, new);
        let is_individual = self.terms.individual(x).is_some();
        match form {
            Form::Atom if d == Term::BOTTOM => {
                if is_individual {
                    self.offer(Fact::Sub(Term::TOP, d), Means::Part, &[new], 0);
                }
                for (y, e) in self.refutes.get(&x) {
                    self.derive(y, e, Inference::Contradiction, &[new]);
                }
            }
            Form::Atom if is_individual && self.terms.individual(d).is_some() => self.note(d, x, &[new]),
            Form::Atom if is_individual && self.terms.individual(!d).is_some() => self.note(!d, !x, &[new]),
            Form::Atom => {}
            Form::And(operands) => {
                operands.into_iter().for_each(|operand| self.offer(Fact::Sub(x, operand), Means::Part, &[new], 0));
            }
            Form::Or(cases) => {
                self.eliminate(x, &cases, new);
                for case in cases {
                    self.open(case);
                    self.watch(case, new);
                }
            }
            Form::AtLeast(n, r, filler) => {
                for (s, inclusion) in self.superroles.get(&r) {
                    let wider = self.terms.at_least(if self.counted.contains(&s) { n } else { 1 }, &s, filler);
                    self.derive(x, wider, Inference::Subrole, &[new, inclusion]);
                }
                if is_individual && self.terms.individual(filler).is_some() && r.name().is_some() {
                    let back = self.terms.at_least(1, &r.inverse(), x);
                    self.note(filler, back, &[new]);
                }
                self.open(filler);
                self.watch(filler, new);
            }
            Form::AtMost(n, s, filler) => self.narrow(x, n, &s, filler, new),
            Form::ForAll(s, filler) => {
                self.narrow(x, 0, &s, !filler, new);
                if self.needed_universals.contains(&s) {
                    self.open(filler);
                    self.watch(filler, new);
                }
            }
        }
    }

    /// The mentioned concepts that have `d` as a part.
    fn build_up(&mut self, x: Term, d: Term, new: FactId) {
        for intersection in self.intersections.get(&d) {
            let operands = self.terms.conjuncts(intersection);
            self.work += operands.len();
            if let Some(premises) = operands.iter().map(|&operand| self.sub(x, operand)).collect::<Option<Vec<_>>>() {
                self.derive(x, intersection, Inference::Intersection, &premises);
            }
            if let Some(union) = self.sub(x, !intersection) {
                self.eliminate(x, &operands.into_iter().map(|operand| !operand).collect::<Vec<_>>(), union);
            }
        }
        self.intersections.get(&!d).into_iter().for_each(|intersection| self.note(x, !intersection, &[new]));
        // What `x` is related to is related back to something in `d`.
        for restriction in self.restrictions.get(&d) {
            if let Form::AtLeast(1, r, _) = self.terms.form(restriction)
                && self.is_needed(restriction)
                && r.name().is_some()
            {
                let back = self.terms.for_all(&r.inverse(), restriction);
                self.note(x, back, &[new]);
            }
        }
    }

    /// `≤n s.C` gives `≤m r.C` for a role below `s` and a number from `n` on.
    fn narrow(&mut self, x: Term, n: u64, s: &Role, filler: Term, new: FactId) {
        for restriction in self.restrictions.get(&filler) {
            if let Form::AtLeast(m, r, _) = self.terms.form(restriction)
                && m > n
            {
                match self.subrole(&r, s) {
                    Some(Some(inclusion)) => self.derive(x, !restriction, Inference::Subrole, &[new, inclusion]),
                    Some(None) => self.note(x, !restriction, &[new]),
                    None => {}
                }
            }
        }
    }

    fn eliminate(&mut self, x: Term, cases: &[Term], union: FactId) {
        self.work += cases.len();
        let mut open = cases.iter().filter(|&&case| self.sub(x, !case).is_none());
        if let (last, None) = (open.next().copied(), open.next()) {
            let premises: Vec<_> =
                [union].into_iter().chain(cases.iter().filter_map(|&case| self.sub(x, !case))).collect();
            self.derive(x, last.unwrap_or(Term::BOTTOM), Inference::Elimination, &premises);
        }
    }

    fn two_restrictions(&mut self, x: Term, first: FactId, second: FactId) {
        self.work += 1;
        match (self.terms.form(self.sides(first).1), self.terms.form(self.sides(second).1)) {
            (Form::AtLeast(n, r, c), Form::ForAll(s, d)) => {
                let are_individuals = self.terms.individual(x).and(self.terms.individual(c)).is_some();
                if let Some(inclusion) = self.subrole(&r, &s).filter(|_| !are_individuals)
                    && let Some(both) = self.narrower(c, d)
                {
                    let premises: Vec<_> = [first].into_iter().chain(inclusion).chain([second]).collect();
                    let restriction = self.terms.at_least(n, &r, both);
                    self.derive(x, restriction, Inference::Universal, &premises);
                }
            }
            (Form::AtLeast(_, r, c), Form::AtMost(1, s, Term::TOP)) if r == s && c != Term::TOP => {
                let only = self.terms.for_all(&r, c);
                self.derive(x, only, Inference::Functionality, &[first, second]);
            }
            (Form::AtLeast(1, r, c), Form::AtMost(1, s, e)) if r == s && c != e => {
                let conjuncts = self.terms.conjuncts(c);
                let is_part = self.terms.conjuncts(e).iter().all(|conjunct| conjuncts.contains(conjunct));
                if let Some(counted) = if is_part { Some(None) } else { self.sub(c, e).map(Some) } {
                    self.at_most_one(x, first, counted, second);
                }
            }
            (Form::ForAll(r, c), Form::ForAll(s, d)) if r == s && self.needed_universals.contains(&r) => {
                if let Some(both) = self.narrower(d, c).and(self.narrower(c, d)) {
                    let restriction = self.terms.for_all(&r, both);
                    self.derive(x, restriction, Inference::UniversalFiller, &[first, second]);
                }
            }
            _ => {}
        }
    }

    /// From `∃r.C`, `C ⊑ E` and `≤1 r.E`: whatever `r` leads to in `E` is in `C`.
    fn at_most_one(&mut self, x: Term, some: FactId, counted: Option<FactId>, bound: FactId) {
        if let (Form::AtLeast(_, r, c), Form::AtMost(_, _, e)) =
            (self.terms.form(self.sides(some).1), self.terms.form(self.sides(bound).1))
            && self.terms.conjuncts(c).iter().all(|conjunct| self.is_mentioned(*conjunct))
        {
            let filler = self.terms.or(vec![!e, c]);
            self.intersections.add(e, !filler);
            let only = self.terms.for_all(&r, filler);
            let premises: Vec<_> = [some].into_iter().chain(counted).chain([bound]).collect();
            self.derive(x, only, Inference::Functionality, &premises);
        }
    }

    fn is_mentioned(&self, term: Term) -> bool {
        self.mentioned.contains(&term)
    }

    /// `c ⊓ d`, if that says more than `c` and is still short.
    fn narrower(&mut self, c: Term, d: Term) -> Option<Term> {
        let both = self.sub(c, d).is_none().then(|| self.terms.and(vec![c, d]))?;
        let added = self.terms.conjuncts(both).len() - self.terms.conjuncts(c).len();
        let is_short =
            self.terms.conjuncts(both).len() <= MAX_PROOF_CONJUNCTS || (self.is_mentioned(c) && self.is_mentioned(d));
        (added > 0 && is_short).then_some(both)
    }

    /// The rules that join a fact about `x` with an inclusion `c ⊑ e` for a concept in that fact.
    fn across(&mut self, watcher: FactId, known: FactId) {
        self.work += 1;
        let ((x, d), (c, e)) = (self.sides(watcher), self.sides(known));
        let is_told = matches!(self[known].fact, Fact::Told(..));
        if d == c {
            if self[watcher].cost == 0 || self[known].cost == 0 {
                return self.note(x, e, &[watcher, known]);
            }
            if self[known].means == Means::Step(Inference::Intersection) {
                return;
            }
            // A chain is best followed link by link, but what holds of one conjunct is best said of that alone.
            let penalty = u64::from(!is_told) + 2 * u64::from(self.terms.conjuncts(x).len() > 1);
            return self.offer(Fact::Sub(x, e), Means::Step(Inference::Chain), &[watcher, known], penalty);
        }
        match self.terms.form(d) {
            _ if is_told => {}
            Form::Or(cases) => self.by_cases(x, &cases, e, watcher),
            Form::AtLeast(n, r, _) => self.of_successor(x, n, &r, watcher, known),
            Form::ForAll(r, _) => {
                let restriction = self.terms.for_all(&r, e);
                if self.is_mentioned(restriction) {
                    self.replace_filler(x, restriction, Inference::UniversalFiller, watcher, known);
                }
            }
            _ => {}
        }
    }

    fn replace_filler(&mut self, x: Term, d: Term, inference: Inference, restriction: FactId, known: FactId) {
        let means = if self[known].cost == 0 { Means::Silent } else { Means::Step(inference) };
        self.offer(Fact::Sub(x, d), means, &[restriction, known], 0);
    }

    fn by_cases(&mut self, x: Term, cases: &[Term], e: Term, union: FactId) {
        // An empty case agrees with whatever the others have in common.
        let common = if e == Term::BOTTOM { self.needed.clone() } else { Vec::new() };
        for e in [e].into_iter().chain(common) {
            let mut premises = vec![union];
            for &case in cases {
                self.work += 1;
                let supposed = self.terms.and(vec![x, case]);
                let Some(shown) = self.below(case, e).or(self.below(supposed, e)) else { break };
                premises.push(shown);
            }
            if premises.len() > cases.len() {
                self.derive(x, e, Inference::Cases, &premises);
            }
        }
    }

    /// From `x ⊑ ≥n r.c` and `c ⊑ e`.
    fn of_successor(&mut self, x: Term, n: u64, r: &Role, edge: FactId, known: FactId) {
        let (c, e) = self.sides(known);
        if e == Term::BOTTOM {
            return self.derive(x, e, Inference::EmptyFiller, &[edge, known]);
        }
        for restriction in self.restrictions.get(&e) {
            let Form::AtLeast(m, s, _) = self.terms.form(restriction) else { continue };
            if s == *r && m <= n {
                self.replace_filler(x, restriction, Inference::Existential, edge, known);
            } else if let Some(bound) = self.sub(x, !restriction).filter(|_| s == *r && m == 2 && e != Term::TOP) {
                self.at_most_one(x, edge, Some(known), bound);
            }
        }
        if self.terms.individual(e).is_some() && c != e {
            let value = self.terms.at_least(1, r, e);
            self.replace_filler(x, value, Inference::Existential, edge, known);
        }
        match self.terms.form(e) {
            Form::ForAll(s, d) if s == r.inverse() => {
                let are_individuals = self.terms.individual(x).and(self.terms.individual(c)).is_some();
                self.derive(
                    x,
                    d,
                    if are_individuals { Inference::Universal } else { Inference::Inverse },
                    &[edge, known],
                );
            }
            Form::AtLeast(_, s, d) if s.name().is_some() && !self.chains.is_empty() => {
                let path = Role::chain(vec![r.clone(), s.clone()]);
                for (chain, t, axiom) in self.chains.clone() {
                    self.work += 1;
                    if chain == path {
                        let inference = if *r == s && s == t { Inference::Transitivity } else { Inference::RoleChain };
                        let restriction = self.terms.at_least(1, &t, d);
                        self.derive(x, restriction, inference, &[edge, known, axiom]);
                    } else if chain.links().starts_with(&path.links()) {
                        let restriction = self.terms.at_least(1, &path, d);
                        self.derive(x, restriction, Inference::Existential, &[edge, known]);
                    }
                }
            }
            _ => {}
        }
    }
}
