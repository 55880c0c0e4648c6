//! The edges that chains and transitivity imply, without listing them. They can be most pairs of a large domain.
//!
//! A role is *implied* if it is above a chain. The inclusions into those roles are a grammar, and the least relations that
//! have the listed edges and make the inclusions true join the ends of the paths that it generates. A state of the search
//! for such a path is what is left to walk. The only rewriting of the grammar is Arden's: with `s ∘ w ⊑ s`, a path of `s`
//! is any other path of `s` and then a loop of `w`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::interpretation::sorted;
use super::{Element, Interpretation};
use crate::ontology::{Axiom, Name, Role};

/// A hierarchy that is not regular has infinitely many states, and one that is may have exponentially many.
const MAX_STATES: usize = 50_000;
/// The length of a state, which has no bound either if the hierarchy is not regular.
const MAX_TASKS: usize = 100;

/// A role, and whether it is walked backward.
pub type Link = (Name, bool);

/// A chain, and the link that includes it.
pub type Inclusion = (Vec<Link>, Link);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Task {
    Walk(Link),
    Loop(Link),
}

pub struct Implied {
    /// The inclusions into implied roles, in both directions.
    inclusions: FxHashSet<Inclusion>,
    starts: FxHashMap<Link, usize>,
    /// For each state, where a listed edge of a link leads, or no edge at all. In state 0 nothing is left to walk.
    moves: Vec<Vec<(Option<Link>, usize)>>,
}

pub fn link(role: &Role) -> Option<Link> {
    if let Role::Name(r) | Role::Inverse(r) = role { Some((*r, matches!(role, Role::Inverse(_)))) } else { None }
}

pub fn inclusion(sub: &Role, sup: &Role) -> Option<Inclusion> {
    Some((sub.links().into_iter().map(link).collect::<Option<_>>()?, link(sup)?))
}

/// These links, and all that the inclusions of one link put above them.
pub fn upward(mut open: Vec<Link>, above: &FxHashMap<Link, Vec<Link>>) -> FxHashSet<Link> {
    let mut found = FxHashSet::default();
    while let Some(next) = open.pop() {
        open.extend(above.get(&next).filter(|_| !found.contains(&next)).into_iter().flatten());
        found.insert(next);
    }
    found
}

/// The roles of the inclusions that have a listed edge, or are above a chain of such roles. The others are empty.
fn inhabited(inclusions: &[Inclusion], has_edges: &dyn Fn(Name) -> bool) -> FxHashSet<Name> {
    let roles = inclusions.iter().flat_map(|(chain, _)| chain).map(|&(role, _)| role);
    let mut inhabited = FxHashSet::from_iter(roles.filter(|&role| has_edges(role)));
    loop {
        let known = inhabited.len();
        for (chain, (above, _)) in inclusions {
            if chain.iter().all(|(role, _)| inhabited.contains(role)) {
                inhabited.insert(*above);
            }
        }
        if inhabited.len() == known {
            return inhabited;
        }
    }
}

fn is_listed_in(listed: &Interpretation, (r, r_backward): Link, (s, s_backward): Link) -> bool {
    let turned = |(x, y)| if r_backward == s_backward { (x, y) } else { (y, x) };
    listed.edges(r).map(turned).all(|(x, y)| listed.targets(s, x).binary_search(&y).is_ok())
}

impl Implied {
    /// `None` if there are too many states.
    pub fn new(axioms: &[Axiom], listed: &Interpretation) -> Option<Implied> {
        Implied::over(axioms, &|role| listed.edges(role).next().is_some(), &|r, s| is_listed_in(listed, r, s))
    }

    /// The automata for any edges, given which roles have one, and whether all edges of a link are listed for another too.
    pub fn over(
        axioms: &[Axiom],
        has_edges: &dyn Fn(Name) -> bool,
        is_listed_in: &dyn Fn(Link, Link) -> bool,
    ) -> Option<Implied> {
        let written = axioms.iter().flat_map(Axiom::as_role_inclusions);
        let both_ways = |(sub, sup): (Role, Role)| [inclusion(&sub, &sup), inclusion(&sub.inverse(), &sup.inverse())];
        let mut inclusions = sorted(written.flat_map(both_ways).flatten().collect());
        let (mut above, mut heads) = (FxHashMap::<Link, Vec<Link>>::default(), Vec::new());
        for (chain, sup) in &inclusions {
            if let [sub] = chain[..] { above.entry(sub).or_default().push(*sup) } else { heads.push(*sup) }
        }
        let (implied, inhabited) = (upward(heads, &above), inhabited(&inclusions, has_edges));
        inclusions.retain(|(_, sup)| implied.contains(sup));
        // Equivalent links have the same edges, and go by the first of them.
        let ups = FxHashMap::from_iter(implied.iter().map(|&link| (link, upward(vec![link], &above))));
        let first = |link: Link| {
            let equivalent = ups.get(&link).into_iter().flatten().filter(|other| ups[other].contains(&link));
            equivalent.copied().min().unwrap_or(link)
        };
        let mut grammar = FxHashMap::<Link, (Vec<Link>, Vec<Vec<Link>>)>::default();
        implied.iter().for_each(|&link| grammar.entry(first(link)).or_default().0.push(link));
        for (chain, sup) in &inclusions {
            let adds_nothing = chain.iter().any(|(role, _)| !inhabited.contains(role))
                || matches!(chain[..], [sub] if first(sub) == first(*sup)
                || (!implied.contains(&sub) && is_listed_in(sub, *sup)));
            if !adds_nothing {
                grammar.entry(first(*sup)).or_default().1.push(chain.iter().copied().map(first).collect());
            }
        }
        let mut states = States { ids: FxHashMap::from_iter([(Vec::new(), 0)]), tasks: vec![Vec::new()] };
        let starts = implied.iter().map(|&link| (link, states.id(&[], &[first(link)]))).collect();
        let mut moves = Vec::new();
        while let Some(mut rest) = states.tasks.get(moves.len()).cloned() {
            if states.tasks.len() > MAX_STATES || rest.len() > MAX_TASKS {
                return None;
            }
            let mut next = Vec::new();
            let mut add = |edge: Option<Link>, rest: &[Task], chain: &[Link]| {
                if edge.is_none_or(|(role, _)| has_edges(role)) {
                    next.push((edge, states.id(rest, chain)));
                }
            };
            match rest.pop() {
                None => {}
                Some(Task::Walk(link)) if !implied.contains(&link) => add(Some(link), &rest, &[]),
                Some(Task::Walk(link)) => {
                    let (equivalent, chains) = &grammar[&link];
                    // Two loops in a row are one.
                    if chains.iter().any(|chain| chain[0] == link) && rest.last() != Some(&Task::Loop(link)) {
                        rest.push(Task::Loop(link));
                    }
                    equivalent.iter().for_each(|&edge| add(Some(edge), &rest, &[]));
                    chains.iter().filter(|chain| chain[0] != link).for_each(|chain| add(None, &rest, chain));
                }
                Some(Task::Loop(link)) => {
                    add(None, &rest, &[]);
                    rest.push(Task::Loop(link));
                    let loops = grammar[&link].1.iter().filter(|chain| chain[0] == link);
                    loops.for_each(|chain| add(None, &rest, &chain[1..]));
                }
            }
            moves.push(next);
        }
        Some(Implied { inclusions: inclusions.into_iter().collect(), starts, moves })
    }

    pub fn has(&self, role: &Role) -> bool {
        link(role).is_some_and(|link| self.starts.contains_key(&link))
    }

    /// The state in which a path of the link is left to walk, if the link is implied.
    pub fn start(&self, link: Link) -> Option<usize> {
        self.starts.get(&link).copied()
    }

    pub fn moves(&self, state: usize) -> &[(Option<Link>, usize)] {
        &self.moves[state]
    }

    /// Whether the axiom says no more than the inclusions, which hold by the definition of the implied roles.
    pub fn ensures(&self, axiom: &Axiom) -> bool {
        let is_own = |(sub, sup): &(Role, Role)| inclusion(sub, sup).is_some_and(|it| self.inclusions.contains(&it));
        let inclusions = axiom.as_role_inclusions();
        !inclusions.is_empty() && inclusions.iter().all(is_own)
    }

    /// In order: the elements that some of `sources` are related to. `None` unless the role is implied.
    pub fn image(&self, role: &Role, sources: &[Element], listed: &Interpretation) -> Option<Vec<Element>> {
        let mut open = vec![(self.start(link(role)?)?, sources.to_vec())];
        let (mut seen, mut image) = (FxHashMap::<usize, Vec<u64>>::default(), Vec::new());
        while let Some((state, mut elements)) = open.pop() {
            let words = seen.entry(state).or_insert_with(|| vec![0; listed.size.div_ceil(64)]);
            elements.retain(|&x| {
                let (word, bit) = (&mut words[x as usize / 64], 1 << (x % 64));
                std::mem::replace(word, *word | bit) & bit == 0
            });
            for &(edge, next) in self.moves[state].iter().filter(|_| !elements.is_empty()) {
                let reached = match edge.map(|(role, is_backward)| listed.columns(role, is_backward)) {
                    Some(edges) => {
                        elements.iter().flat_map(|&x| edges.map_or(&[][..], |it| it.targets_of(x))).copied().collect()
                    }
                    None => elements.clone(),
                };
                open.extend((!reached.is_empty()).then_some((next, reached)));
            }
            if state == 0 {
                image.append(&mut elements);
            }
        }
        Some(sorted(image))
    }
}

/// What is left to walk in each state. The next task is the last.
struct States {
    tasks: Vec<Vec<Task>>,
    ids: FxHashMap<Vec<Task>, usize>,
}

impl States {
    /// The state in which the chain is to be walked, and then the rest.
    fn id(&mut self, rest: &[Task], chain: &[Link]) -> usize {
        let tasks = rest.iter().copied().chain(chain.iter().rev().copied().map(Task::Walk)).collect();
        *self.ids.entry(tasks).or_insert_with_key(|tasks| {
            self.tasks.push(tasks.clone());
            self.tasks.len() - 1
        })
    }
}
