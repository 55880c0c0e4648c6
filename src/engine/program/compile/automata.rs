//! SROIQ's role automata as rules: `∀s.C` is propagated along the role chains below `s`, so that the chase need not
//! make the edges that they imply.
//!
//! For `∀s.C` and a role `s` with chains there is an *entry* atom `I` for `∀s.C`, and an *exit* atom `F` for `∃s⁻.I`:
//!
//! | Axiom | Rule |
//! |---|---|
//! | | `I → ∀s.F` and `F → C` |
//! | `w ⊑ s` | `I → ∀w.F` |
//! | `w ∘ s ⊑ s` | `I → ∀w.I` |
//! | `s ∘ w ⊑ s` | `F → ∀w.F` |
//! | `s ∘ s ⊑ s` | `F → I` |
//!
//! The new restrictions are treated likewise. That ends if the hierarchy is regular, and other chains keep their edges.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::{Budget, Stop};
use crate::engine::program::symbols::{Atom, Link};
use crate::engine::program::table::Table;
use crate::engine::program::{Chain, Denotation, Effect, Origin, Pattern, Program, Rule, Transition, Universal};
use crate::engine::tuning::AXIOMS_PER_CHECK;

/// Rules for one universal restriction beyond which a chain keeps its edges. They grow exponentially with the hierarchy.
const MAX_TRANSITIONS_OF_A_ROLE: usize = 2000;

impl Program<'_> {
    /// Whether a rule other than a universal restriction or a chain looks at the edges of the link, or of one above it.
    pub fn is_watched(&self, link: Link) -> bool {
        let is_watched = |other: Link| {
            let rules = &self.links[other];
            !rules.at_most.is_empty() || !rules.excludes.is_empty() || rules.self_atom.is_some()
        };
        let mut patterns = self.joins.iter().flat_map(|join| &join.body);
        self.links[link].above.iter().any(|&above| is_watched(above) || is_watched(above.inverse()))
            || patterns.any(|pattern| matches!(*pattern, Pattern::Edge(other, ..) if self.feeds(link, other)))
    }

    /// The first of the links that are equivalent to this one.
    fn class(&self, link: Link) -> Link {
        self.links[link].above.iter().copied().find(|&above| self.is_below(above, link)).unwrap_or(link)
    }

    /// Whether the chain begins with the role above it, and else whether it ends so; and its other links.
    fn loops<'c>(&self, Chain { links, above, .. }: &'c Chain) -> ([bool; 2], &'c [Link]) {
        let is_own = |link: Link| self.class(link) == self.class(*above);
        match links[..] {
            [first, last] if is_own(first) && is_own(last) => ([true, true], &[]),
            [first, ..] if is_own(first) => ([true, false], &links[1..]),
            [.., last] if is_own(last) => ([false, true], &links[..links.len() - 1]),
            _ => ([false, false], links),
        }
    }

    /// The chains whose edges are needed, and the others.
    pub fn seen_and_unseen(&self, chains: Vec<Chain>) -> (Vec<Chain>, Vec<Chain>) {
        // What each chain's transitions lead to. One on a cycle of those never gets its size.
        let needs = Vec::from_iter(chains.iter().map(|chain| {
            let is_needed = |other: &Chain| {
                self.loops(chain).1.iter().filter(|&&link| self.feeds(other.above, link)).count()
                    + usize::from(self.feeds(other.above, chain.above) && !self.feeds(chain.above, other.above))
            };
            Vec::from_iter(chains.iter().map(is_needed).enumerate().filter(|&(_, times)| times > 0))
        }));
        let mut sizes = vec![None; chains.len()];
        while let Some(i) =
            (0..chains.len()).find(|&i| sizes[i].is_none() && needs[i].iter().all(|&(j, _)| sizes[j].is_some()))
        {
            let below = needs[i].iter().map(|&(j, times)| sizes[j].unwrap_or(0usize).saturating_mul(times));
            sizes[i] = Some(below.fold(1, usize::saturating_add));
        }
        let is_unfit =
            |i: usize| sizes[i].is_none_or(|size| size > MAX_TRANSITIONS_OF_A_ROLE) || self.is_watched(chains[i].above);
        let (mut is_seen, mut open) =
            (vec![false; chains.len()], Vec::from_iter((0..chains.len()).filter(|&i| is_unfit(i))));
        while let Some(i) = open.pop() {
            if !std::mem::replace(&mut is_seen[i], true) {
                let used = || chains[i].links.iter().chain([&chains[i].above]);
                open.extend((0..chains.len()).filter(|&j| used().any(|&link| self.feeds(chains[j].above, link))));
            }
        }
        let mut is_seen = is_seen.into_iter();
        chains.into_iter().partition(|_| is_seen.next() == Some(true))
    }

    /// Adds the rules for the implicit chains. Tells for each link whether they stand in for its transitivity too.
    pub fn pass_universals_along_chains(&mut self, budget: &Budget) -> Result<Table<Link, bool>, Stop> {
        let mut chains = self.links.parallel(Vec::new());
        self.implicit.iter().flat_map(Chain::both_ways).for_each(|chain| chains[self.class(chain.above)].push(chain));
        let heads = Vec::from_iter(self.links.ids().filter(|&link| !chains[link].is_empty()));
        for link in self.links.ids().filter(|&link| heads.iter().any(|&head| self.is_below(head, link))) {
            chains[self.class(link)].extend(self.transitivity(link));
        }
        let (heads, has_transitions) = (
            Vec::from_iter(self.links.ids().filter(|&link| !chains[link].is_empty())),
            self.links.ids().map(|link| !chains[self.class(link)].is_empty()).collect(),
        );
        if heads.is_empty() {
            return Ok(has_transitions);
        }
        let highest = |is_wanted: &dyn Fn(Link) -> bool| {
            let all = Vec::from_iter(heads.iter().copied().filter(|&head| is_wanted(head)));
            Vec::from_iter(
                all.iter()
                    .copied()
                    .filter(|&head| all.iter().all(|&other| other == head || !self.is_below(head, other))),
            )
        };
        let below = self.links.ids().map(|link| highest(&|head| self.is_below(head, link))).collect();
        let within = self.links.ids().map(|link| highest(&|head| head != link && self.is_below(head, link))).collect();
        let (atoms, everywhere) = Default::default();
        let mut transitions =
            Transitions { program: self, chains: &chains, below: &below, within: &within, atoms, everywhere };
        for (i, trigger) in transitions.program.atoms.ids().enumerate() {
            if i.is_multiple_of(AXIOMS_PER_CHECK) {
                budget.check()?;
            }
            for position in 0..transitions.program.rules(trigger).len() {
                if let Rule { effect: Effect::ForAll { link, filler }, origin } =
                    transitions.program.rules(trigger)[position]
                {
                    transitions.enter(&below[link], (link, Universal { trigger, filler, origin }));
                }
            }
        }
        Ok(has_transitions)
    }
}

struct Transitions<'p, 'a> {
    program: &'p mut Program<'a>,
    /// For the first link of each class, with transitivity as a chain.
    chains: &'p Table<Link, Vec<Chain>>,
    /// The highest of those with chains that are below each link, and that are strictly below it.
    below: &'p Table<Link, Vec<Link>>,
    within: &'p Table<Link, Vec<Link>>,
    /// The atom for `∀link.filler`.
    atoms: FxHashMap<(Link, Atom), Atom>,
    /// The restrictions of `⊤` that have their rules. They need no entry atom, which every element would have.
    everywhere: FxHashSet<(Link, Atom)>,
}

impl Transitions<'_, '_> {
    fn origin(&mut self, transition: Transition) -> Origin {
        Origin::Transition(self.program.transitions.push(transition))
    }

    /// Passes the restriction on to each of these links, which are below its own.
    fn enter(&mut self, links: &[Link], restriction @ (_, Universal { trigger, filler, .. }): (Link, Universal)) {
        for &link in links {
            if trigger != Atom::TOP {
                let entry = self.only(link, filler);
                let origin = self.origin(Transition {
                    link,
                    restriction,
                    reached: None,
                    onward: Some((link, filler)),
                    chain: None,
                });
                self.program.add_rule(trigger, Effect::Implies(entry), origin);
            } else if self.everywhere.insert((link, filler)) {
                self.expand(link, restriction);
            }
        }
    }

    fn add_universal(&mut self, link: Link, rule: Universal, lower: &[Link]) {
        self.program.add_rule(rule.trigger, Effect::ForAll { link, filler: rule.filler }, rule.origin);
        self.enter(lower, (link, rule));
    }

    /// The atom for `∀link.filler`, perhaps with an equivalent link.
    fn only(&mut self, link: Link, filler: Atom) -> Atom {
        let link = self.program.class(link);
        if let Some(&known) = self.atoms.get(&(link, filler)) {
            return known;
        }
        let trigger = self.program.new_atom(Denotation::Only(link, filler));
        self.atoms.insert((link, filler), trigger);
        let rule = Universal { trigger, filler, origin: Origin::Definition };
        if self.chains[link].is_empty() {
            self.add_universal(link, rule, &self.below[link])
        } else {
            self.expand(link, (link, rule))
        }
        trigger
    }

    /// The rules of the table, with the restriction's trigger as `I`.
    fn expand(&mut self, link: Link, restriction @ (_, Universal { trigger: entry, filler, .. }): (Link, Universal)) {
        // Whatever is in `⊤` needs no rule to get there.
        let is_needed = |chain: &&Chain| entry != Atom::TOP || !self.program.loops(chain).0[1];
        let chains = Vec::from_iter(self.chains[link].iter().filter(is_needed));
        let exit = chains
            .iter()
            .any(|chain| self.program.loops(chain).0[0])
            .then(|| self.program.new_atom(Denotation::Reached(link, entry)));
        let transition = |is_from_exit, onward, chain| Transition {
            link,
            restriction,
            reached: exit.map(|it| (it, is_from_exit)),
            onward,
            chain,
        };
        if let Some(exit) = exit {
            let origin = self.origin(transition(true, None, None));
            self.program.add_rule(exit, Effect::Implies(filler), origin);
        }
        let end = exit.unwrap_or(filler);
        let origin = if exit.is_none() && entry == Atom::TOP {
            self.origin(transition(false, Some((link, end)), None))
        } else {
            Origin::Definition
        };
        self.add_universal(link, Universal { trigger: entry, filler: end, origin }, &self.within[link]);
        for chain in chains {
            let ([is_from_exit, is_to_entry], links) = self.program.loops(chain);
            let (trigger, last) = (if is_from_exit { end } else { entry }, if is_to_entry { entry } else { end });
            let Some((&first, rest)) = links.split_first() else {
                let origin = self.origin(transition(true, Some((link, filler)), Some(chain.clone())));
                self.program.add_rule(trigger, Effect::Implies(entry), origin);
                continue;
            };
            let filler = rest.iter().rev().fold(last, |filler, &link| self.only(link, filler));
            let origin = self.origin(transition(is_from_exit, Some((first, filler)), Some(chain.clone())));
            self.add_universal(first, Universal { trigger, filler, origin }, &self.below[first]);
        }
    }
}
