//! Concepts on a folded interpretation. The copies of a kind have different parents, so a concept may hold of only some
//! of them, and there are three truth values.

use std::ops::Not;

use super::unravelling::{Branch, Folded};
use crate::data::Definitions;
use crate::evidence::model::{Element, Evaluator, Interpretation};
use crate::ontology::{Bound, Concept, Role, Vocabulary};

/// Whether the copies of a node are in a concept. `Maybe` is never wrong.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Truth {
    /// None is.
    No,
    Maybe,
    /// All are.
    Yes,
}

impl Truth {
    pub(super) fn between(is_sure: bool, is_possible: bool) -> Truth {
        match (is_sure, is_possible) {
            (true, _) => Truth::Yes,
            (_, true) => Truth::Maybe,
            _ => Truth::No,
        }
    }

    pub(super) fn of(holds: bool) -> Truth {
        Truth::between(holds, holds)
    }
}

impl Not for Truth {
    type Output = Truth;

    fn not(self) -> Truth {
        Truth::between(self == Truth::No, self != Truth::Yes)
    }
}

pub struct Judge<'a> {
    pub(super) folded: &'a Folded,
    pub(super) vocabulary: &'a Vocabulary,
    pub(super) definitions: &'a Definitions,
    pub(super) quotient: Interpretation,
    /// With the node of each of its elements.
    pub(super) sample: (Interpretation, Vec<Element>),
    /// For each node, the branches from it and those to it.
    branches: Vec<[Vec<&'a Branch>; 2]>,
}

impl<'a> Judge<'a> {
    pub fn new(folded: &'a Folded, vocabulary: &'a Vocabulary, definitions: &'a Definitions) -> Self {
        let mut branches = vec![[Vec::new(), Vec::new()]; folded.graph().size];
        for branch in &folded.folding().branches {
            branches[branch.parent as usize][0].push(branch);
            branches[branch.child as usize][1].push(branch);
        }
        Judge { folded, vocabulary, definitions, quotient: folded.quotient(), sample: folded.sample(), branches }
    }

    pub fn evaluator<'e>(&'e self, interpretation: &'e Interpretation) -> Evaluator<'e> {
        Evaluator::new(interpretation, self.vocabulary, self.definitions)
    }

    /// Whether the role has just the edges that are listed, so that all of them are between neighbours.
    pub(super) fn is_listed(&self, role: &Role) -> bool {
        let is_closed = self.folded.folding().closure.iter().any(|(_, above)| above.name() == role.name());
        *role == Role::Empty || (role.name().is_some() && !is_closed)
    }

    /// Whether the role, or else its inverse, leads from a copy to nothing but its descendants.
    pub(super) fn has_no_cycle_through_copies(&self, role: &Role) -> bool {
        role.name().is_some() && (self.descends(role.clone()) || self.descends(role.inverse()))
    }

    /// Each edge of the role stands for a path of listed edges, along the links that the closure has below it.
    fn descends(&self, role: Role) -> bool {
        let (folded, mut links, mut next) = (self.folded, vec![role], 0);
        while let Some(link) = links.get(next).cloned() {
            for (chain, above) in &folded.folding().closure {
                let forward = chain.links().into_iter().filter(|_| *above == link).cloned();
                let backward = chain.links().into_iter().filter(|_| above.inverse() == link).map(Role::inverse);
                for below in forward.chain(backward) {
                    links.extend((!links.contains(&below)).then_some(below));
                }
            }
            next += 1;
        }
        let listed = self.evaluator(folded.graph());
        links.iter().all(|link| {
            folded.folding().branches.iter().all(|branch| !branch.roles.contains(&link.inverse()))
                && folded.graph().domain().all(|x| folded.is_single(x) || listed.successors(link, x).is_empty())
        })
    }

    pub(super) fn each(&self, truth: impl Fn(Element) -> Truth) -> Vec<Truth> {
        self.folded.graph().domain().map(truth).collect()
    }

    /// A truth for each node.
    pub fn extension(&self, concept: &Concept) -> Vec<Truth> {
        let combined = |operands: &[Concept], neutral: Truth, combine: fn(Truth, Truth) -> Truth| {
            let pairwise =
                |all: Vec<Truth>, c| all.into_iter().zip(self.extension(c)).map(|(p, q)| combine(p, q)).collect();
            operands.iter().fold(self.each(|_| neutral), pairwise)
        };
        match concept {
            Concept::Not(c) => complement(self.extension(c)),
            Concept::And(cs) => combined(cs, Truth::Yes, Truth::min),
            Concept::Or(cs) => combined(cs, Truth::No, Truth::max),
            Concept::Exists(r, c) => self.exists(r, self.extension(c)),
            Concept::ForAll(r, c) => complement(self.exists(r, complement(self.extension(c)))),
            Concept::HasValue(r, a) => self.exists(r, self.extension(&Concept::OneOf(vec![*a]))),
            Concept::Count(bound, n, r, c) => self.restriction(*bound, *n, r, &self.extension(c)),
            Concept::HasSelf(r) if r.name().is_some() && !self.is_listed(r) => {
                let [listed, all] = [self.folded.graph(), &self.quotient].map(|it| self.evaluator(it));
                let is_acyclic = self.has_no_cycle_through_copies(r);
                let may_return = |x| all.contains(concept, x) && (self.folded.is_single(x) || !is_acyclic);
                self.each(|x| Truth::between(listed.contains(concept, x), may_return(x)))
            }
            Concept::HasSelf(Role::Not(_) | Role::Compose(..)) => self.each(|_| Truth::Maybe),
            // These do not look at other elements, so the graph has the answer.
            Concept::Top
            | Concept::Bottom
            | Concept::Name(_)
            | Concept::OneOf(_)
            | Concept::HasSelf(_)
            | Concept::DataExists(..)
            | Concept::DataForAll(..)
            | Concept::DataHasValue(..)
            | Concept::DataCount(..) => {
                let evaluator = self.evaluator(self.folded.graph());
                let members = evaluator.extension(concept);
                self.each(
                    |x| if evaluator.is_sure() { Truth::of(members.binary_search(&x).is_ok()) } else { Truth::Maybe },
                )
            }
        }
    }

    pub(super) fn exists(&self, role: &Role, filler: Vec<Truth>) -> Vec<Truth> {
        role.links().into_iter().rev().fold(filler, |filler, link| self.restriction(Bound::AtLeast, 1, link, &filler))
    }

    fn restriction(&self, bound: Bound, n: u64, role: &Role, filler: &[Truth]) -> Vec<Truth> {
        self.each(|x| {
            let [least, most] = [Truth::Yes, Truth::Maybe].map(|truth| self.neighbours(role, filler, x, truth));
            Truth::between(bound.admits(n, least) && bound.admits(n, most), bound.admits(n, n.clamp(least, most)))
        })
    }

    /// For `Yes`, how many neighbours in the filler each copy of `x` has at least. For `Maybe`, at most.
    fn neighbours(&self, role: &Role, filler: &[Truth], x: Element, truth: Truth) -> u64 {
        let (folded, counts, is_least) = (self.folded, |y: Element| filler[y as usize] >= truth, truth == Truth::Yes);
        let copies = |y: Element| folded.copies(y).saturated();
        if *role == Role::Universal {
            return folded.graph().domain().filter(|&y| counts(y)).map(copies).fold(0, u64::saturating_add);
        } else if let Role::Not(_) | Role::Compose(..) = role {
            return if is_least { 0 } else { u64::MAX };
        } else if !is_least && !self.is_listed(role) {
            return if self.evaluator(&self.quotient).successors(role, x).iter().any(|&y| counts(y)) {
                u64::MAX
            } else {
                0
            };
        }
        let (listed, [outgoing, incoming]) =
            (self.evaluator(folded.graph()).successors(role, x), &self.branches[x as usize]);
        let direct = listed.iter().filter(|&&y| counts(y)).map(|&y| if folded.is_single(x) { copies(y) } else { 1 });
        // The pair of a single element and its child may have an edge of the graph too, and is counted once.
        let is_further = |branch: &Branch, link: &Role, y: Element| {
            branch.roles.contains(link)
                && counts(y)
                && !(folded.is_single(branch.parent) && listed.binary_search(&y).is_ok())
        };
        let children =
            outgoing.iter().filter(|branch| is_further(branch, role, branch.child)).map(|branch| branch.count);
        let parents = incoming.iter().map(|branch| u64::from(is_further(branch, &role.inverse(), branch.parent)));
        direct.chain(children).chain(if is_least { parents.min() } else { parents.max() }).fold(0, u64::saturating_add)
    }
}

fn complement(truths: Vec<Truth>) -> Vec<Truth> {
    truths.into_iter().map(Truth::not).collect()
}
