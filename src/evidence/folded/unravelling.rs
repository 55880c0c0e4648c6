//! A finite graph, and the interpretation that it stands for.
//!
//! A node is one element, or else a *kind*, of which there are copies. A *branch* gives each copy of its parent new
//! copies of a kind as children. A copy has the classes and values of its kind, the edges of its branch, and the
//! graph's edges between its kind and single elements. A loop of the kind is a loop of each copy.

use crate::data::Definitions;
use crate::evidence::model::{Element, Evaluator, Fact, Facts, Interpretation};
use crate::ontology::{Role, Vocabulary};

#[derive(Debug, Clone, PartialEq)]
pub struct Branch {
    pub parent: Element,
    pub child: Element,
    pub count: u64,
    /// The roles and inverse roles that lead from the parent to each of these children.
    pub roles: Vec<Role>,
}

/// What a folded interpretation has beyond its graph.
#[derive(Debug, Clone, Default)]
pub struct Folding {
    /// So many of the first nodes are single elements.
    pub singles: usize,
    pub branches: Vec<Branch>,
    /// The roles have, beyond the edges that are listed, just those that these inclusions of chains imply.
    pub closure: Vec<(Role, Role)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Copies {
    /// `u64::MAX` stands for that many or more.
    Finite(u64),
    Infinite,
}

impl Copies {
    /// No restriction has a number that could tell `u64::MAX` from more.
    pub fn saturated(self) -> u64 {
        if let Copies::Finite(n) = self { n } else { u64::MAX }
    }
}

#[derive(Debug, Clone)]
pub struct Folded {
    graph: Interpretation,
    folding: Folding,
    copies: Vec<Copies>,
}

fn add_link(facts: &mut Facts, link: &Role, x: Element, y: Element) {
    match *link {
        Role::Name(r) => facts.add_edge(r, x, y),
        Role::Inverse(r) => facts.add_edge(r, y, x),
        // A folded model with such a link is rejected as malformed.
        Role::Universal | Role::Empty | Role::Not(_) | Role::Compose(..) => {}
    }
}

impl Folded {
    /// Fails, with the reason, if the parts stand for no interpretation.
    pub fn new(graph: Interpretation, folding: Folding) -> Result<Folded, &'static str> {
        let (Folding { singles, branches, closure }, size) = (&folding, graph.size);
        let is_single = |x: Element| (x as usize) < *singles;
        let links = closure.iter().flat_map(|(chain, above)| chain.links().into_iter().chain([above]));
        let links_kinds = |role| graph.edges(role).any(|(x, y)| x != y && !is_single(x) && !is_single(y));
        let is_sound = |it: &Branch| it.count > 0 && !is_single(it.child) && (it.parent.max(it.child) as usize) < size;
        if !(1..=size).contains(singles) || !graph.individuals.values().chain(&graph.also_named).all(|&x| is_single(x))
        {
            return Err("an individual is an element that repeats, or all elements repeat");
        } else if graph.role_names().into_iter().any(links_kinds) {
            return Err("an edge that is no branch links two elements that repeat");
        } else if !branches.iter().all(is_sound) {
            return Err("a branch has no children, or leads to an element that does not repeat");
        } else if branches.iter().flat_map(|branch| &branch.roles).chain(links).any(|link| link.name().is_none()) {
            return Err("a branch or a chain has a role that is no name and no inverse of one");
        }
        let (mut outgoing, mut waiting) = (vec![Vec::new(); size], vec![0; size]);
        for branch in branches {
            outgoing[branch.parent as usize].push(branch);
            waiting[branch.child as usize] += 1;
        }
        let (mut is_reached, mut open) = (Vec::from_iter(graph.domain().map(is_single)), Vec::from_iter(0..*singles));
        while let Some(x) = open.pop() {
            let children = outgoing[x].iter().map(|branch| branch.child as usize);
            open.extend(children.filter(|&child| !std::mem::replace(&mut is_reached[child], true)));
        }
        if is_reached.contains(&false) {
            return Err("no branches lead from a single element to one that repeats");
        }
        // A kind is counted once all its parents are. On a cycle, and below one, that time never comes.
        let (mut sums, mut copies) =
            (Vec::from_iter(graph.domain().map(|x| u64::from(is_single(x)))), vec![Copies::Infinite; size]);
        open.extend(0..*singles);
        while let Some(x) = open.pop() {
            copies[x] = Copies::Finite(sums[x]);
            for &&Branch { child, count, .. } in &outgoing[x] {
                let child = child as usize;
                sums[child] = sums[child].saturating_add(sums[x].saturating_mul(count));
                waiting[child] -= 1;
                open.extend((waiting[child] == 0).then_some(child));
            }
        }
        Ok(Folded { graph, folding, copies })
    }

    pub fn graph(&self) -> &Interpretation {
        &self.graph
    }

    pub fn folding(&self) -> &Folding {
        &self.folding
    }

    pub fn is_single(&self, x: Element) -> bool {
        (x as usize) < self.folding.singles
    }

    pub fn copies(&self, x: Element) -> Copies {
        self.copies[x as usize]
    }

    /// The number of elements that it stands for.
    pub fn size(&self) -> Copies {
        let sum = self.copies.iter().map(|copies| copies.saturated()).fold(0, u64::saturating_add);
        if self.copies.contains(&Copies::Infinite) { Copies::Infinite } else { Copies::Finite(sum) }
    }

    /// All that it stands for, if that has at most so many elements.
    pub fn unravelled(&self, limit: u64) -> Option<Interpretation> {
        (self.size() <= Copies::Finite(limit))
            .then(|| self.part(true))
            .map(|(facts, nodes)| self.closed(facts, nodes.len()))
    }

    /// The single elements and one child along each branch, with the edges that are listed, and the node of each. Any
    /// two neighbours of the whole are like two of these.
    pub(super) fn sample(&self) -> (Interpretation, Vec<Element>) {
        let (facts, nodes) = self.part(false);
        (facts.over(nodes.len()), nodes)
    }

    fn part(&self, is_whole: bool) -> (Facts, Vec<Element>) {
        let (individuals, also_named) = (self.graph.individuals.clone(), self.graph.also_named.clone());
        let (mut facts, mut next) = (Facts { individuals, also_named, ..Facts::default() }, 0);
        let (mut nodes, mut copies) =
            (Vec::from_iter(0..self.folding.singles as Element), vec![Vec::new(); self.graph.size]);
        while let Some(&node) = nodes.get(next as usize) {
            copies[node as usize].push(next);
            let has_children = is_whole || copies[node as usize].len() == 1;
            for branch in self.folding.branches.iter().filter(|branch| has_children && branch.parent == node) {
                for _ in 0..if is_whole { branch.count } else { 1 } {
                    branch.roles.iter().for_each(|link| add_link(&mut facts, link, next, nodes.len() as Element));
                    nodes.push(branch.child);
                }
            }
            next += 1;
        }
        let of = |node: Element| copies[node as usize].iter().copied();
        for fact in self.graph.facts() {
            match fact {
                Fact::Instance(class, x) => of(x).for_each(|x| facts.add_instance(class, x)),
                Fact::Value(role, x, value) => of(x).for_each(|x| facts.add_value(role, x, value.clone())),
                Fact::Edge(role, x, y) if x == y => of(x).for_each(|x| facts.add_edge(role, x, x)),
                Fact::Edge(role, x, y) => of(x).for_each(|x| of(y).for_each(|y| facts.add_edge(role, x, y))),
                Fact::Tuple(..) | Fact::Image(..) => {}
            }
        }
        (facts, nodes)
    }

    /// The nodes, with an edge wherever some copies may have one: branches are taken for edges, and chains are closed.
    pub(super) fn quotient(&self) -> Interpretation {
        let mut facts = Facts::default();
        facts.roles.extend(self.graph.role_names().into_iter().map(|role| (role, self.graph.edges(role).collect())));
        for Branch { parent, child, roles, .. } in &self.folding.branches {
            roles.iter().for_each(|link| add_link(&mut facts, link, *parent, *child));
        }
        self.closed(facts, self.graph.size)
    }

    fn closed(&self, mut facts: Facts, size: usize) -> Interpretation {
        let (vocabulary, definitions) = (Vocabulary::default(), Definitions::default());
        loop {
            let (so_far, mut is_closed) = (facts.clone().over(size), true);
            let evaluator = Evaluator::new(&so_far, &vocabulary, &definitions);
            for (chain, above) in &self.folding.closure {
                for pair in evaluator.violations(&crate::ontology::Axiom::SubRole(chain.clone(), above.clone())) {
                    add_link(&mut facts, above, pair[0], pair[1]);
                    is_closed = false;
                }
            }
            if is_closed {
                return so_far;
            }
        }
    }
}
