//! The children of the active context: one kind for each existential that no other one implies.
//!
//! Existentials below a functional role share their witness, and a child starts with the distinguishing atoms that are
//! passed to it. All of that holds of every witness, so the context gets an arrow, and with it what the child passes back.

use super::redundancy::restriction;
use super::{Edge, Search, Settled, Unsettled};
use crate::engine::program::symbols::{Atom, ContextId, Link};
use crate::engine::program::{Effect, Program, Restriction};
use crate::engine::saturation::{ArrowId, ChildId, Refinement, Return, ReturnId, Why};

#[derive(Clone)]
pub struct Witness {
    pub existential: Atom,
    /// The further existentials that it meets.
    pub shared: Vec<Atom>,
    pub child: ChildId,
    pub count: u64,
    /// The arrow that leads to it, if that has a refinement.
    pub arrow: Option<ArrowId>,
    /// Whether it is a guess that it meets all those existentials.
    pub is_merged: bool,
}

/// The link along which the atom allows one neighbour, of any kind.
pub fn functional_link(program: &Program, atom: Atom) -> Option<Link> {
    program.at_most(atom).filter(|it| it.n == 1 && it.filler == Atom::TOP).map(|it| it.link)
}

impl Search<'_, '_> {
    pub(super) fn witnesses(&mut self, id: ContextId) -> Settled<Vec<Witness>> {
        let saturation = &*self.saturation;
        let is_existential = |&atom: &Atom| saturation.known_plain_child(atom).is_some();
        let mut existentials = Vec::from_iter(saturation.label.demanding.iter().copied().filter(is_existential));
        if self.redundancy.matters() && existentials.len() > 1 {
            self.redundancy.remove_implied(&mut existentials, saturation);
        }
        let (mut witnesses, mut shared) = (Vec::with_capacity(existentials.len()), Vec::new());
        let (arrows, mut is_changed) = (saturation.arrows.len(), false);
        for &existential in &existentials {
            if !shared.contains(&existential) {
                let witness = self.witness(id, existential, &existentials, &mut is_changed);
                shared.extend(&witness.shared);
                witnesses.push(witness);
            }
        }
        if is_changed || self.saturation.arrows.len() > arrows { Err(Unsettled::Changed) } else { Ok(witnesses) }
    }

    /// If the parent is the only neighbour that a child can have along some link, it meets the child's existentials there.
    fn witness(&mut self, id: ContextId, existential: Atom, all: &[Atom], is_changed: &mut bool) -> Witness {
        let (program, mut returns) = (self.saturation.program, Vec::new());
        loop {
            let (child, refinement) = self.successor(existential, &[], &returns, all);
            let shared = refinement.iter().flat_map(|it| &it.shared).map(|&(other, _)| other).collect();
            let arrow = refinement.map(|refinement| self.arrow(id, existential, child, refinement));
            let known = returns.len();
            for (met, functional) in self.met_by_parent(child) {
                let Restriction { link, filler, .. } = restriction(program, met);
                let (has_filler, has_link) =
                    (self.saturation.label.has(filler), self.saturation.links(child).has(link.inverse()));
                if has_filler && has_link {
                    continue;
                }
                let Some(arrow) = arrow.or_else(|| self.saturation.plain_arrow(id, existential)) else { continue };
                let why = self.saturation.return_id(Return { arrow, existential: met, functional });
                returns.extend((!has_link).then_some(why));
                if !has_filler {
                    self.saturation.add(id, filler, Why::Return(why));
                    *is_changed = true;
                }
            }
            if returns.len() == known {
                return Witness {
                    existential,
                    shared,
                    child,
                    count: restriction(program, existential).n,
                    arrow,
                    is_merged: false,
                };
            }
        }
    }

    /// Each existential of the child that only its parent can meet, with the restriction that makes it so.
    pub(super) fn met_by_parent(&self, child: ChildId) -> Vec<(Atom, Atom)> {
        let (program, links, counting) =
            (self.saturation.program, self.saturation.links(child), &self.saturation.children[child].counting);
        let mut met = Vec::new();
        for &functional in counting {
            let Some(back) = functional_link(program, functional).filter(|back| links.has(back.inverse())) else {
                continue;
            };
            let is_below = |&&atom: &&Atom| program.existential(atom).is_some_and(|it| program.is_below(it.link, back));
            met.extend(counting.iter().filter(is_below).map(|&existential| (existential, functional)));
        }
        met
    }

    /// The arrow of the active context to this child. It may have inherited one.
    fn arrow(&mut self, id: ContextId, existential: Atom, child: ChildId, refinement: Refinement) -> ArrowId {
        let saturation = &*self.saturation;
        let refined = |it| &saturation.contexts[it].refined;
        let known = saturation
            .lineage(id)
            .flat_map(refined)
            .copied()
            .find(|&it| (saturation.arrows[it].child, saturation.arrows[it].existential) == (child, existential));
        known.unwrap_or_else(|| self.saturation.refine(id, existential, child, refinement))
    }

    /// The child that meets the existential and those that are `merged` with it, and why, unless it is the plain one.
    /// `all` are the existentials that may have to share it.
    pub(super) fn successor(
        &mut self,
        existential: Atom,
        merged: &[Atom],
        returns: &[ReturnId],
        all: &[Atom],
    ) -> (ChildId, Option<Refinement>) {
        let (program, plain) = (self.saturation.program, self.saturation.plain_child(existential));
        let (saturation, mut refinement) =
            (&*self.saturation, Refinement { returns: returns.to_vec(), ..Refinement::default() });
        let (label, own) = (&saturation.label, saturation.links(plain));
        let (mut link_set, mut core) = (saturation.children[plain].links, Vec::new());
        let may_share = own.functional.iter().any(|&link| program.is_functional(link, label.as_label()));
        if may_share || !merged.is_empty() || !returns.is_empty() {
            let returning =
                returns.iter().map(|&it| restriction(program, saturation.returns[it].existential).link.inverse());
            let mut open = Vec::from_iter(
                [existential].iter().chain(merged).map(|&it| restriction(program, it).link).chain(returning),
            );
            let (mut links, is_single) = (Vec::new(), restriction(program, existential).n == 1 || !merged.is_empty());
            while let Some(next) = open.pop() {
                for &above in &program.links[next].above {
                    if links.contains(&above) {
                        continue;
                    }
                    links.push(above);
                    let Some(&functional) =
                        program.links[above].functional.iter().find(|&&it| is_single && label.has(it))
                    else {
                        continue;
                    };
                    for &other in all.iter().filter(|&other| *other != existential && !merged.contains(other)) {
                        let Restriction { n, link, .. } = restriction(program, other);
                        if n == 1 && program.is_below(link, above) && refinement.shared.iter().all(|it| it.0 != other) {
                            refinement.shared.push((other, functional));
                            open.push(link);
                        }
                    }
                }
            }
            links.sort_unstable();
            core.extend(
                merged
                    .iter()
                    .chain(refinement.shared.iter().map(|it| &it.0))
                    .map(|&it| restriction(program, it).filler),
            );
            link_set = self.saturation.link_set(links);
            let (own, ranges) = (self.saturation.links(plain), &self.saturation.link_sets[link_set].ranges);
            refinement.passed.extend(ranges.iter().filter(|range| !own.has(range.link)));
        }
        let (label, links) = (&self.saturation.label, &self.saturation.link_sets[link_set]);
        let distinguishing = self.distinguishing.get(&existential).into_iter().flatten();
        refinement.passed.extend(distinguishing.filter(|it| label.has(it.trigger) && links.has(it.link)));
        core.extend(refinement.passed.iter().map(|passed| passed.atom));
        if core.is_empty() && link_set == self.saturation.children[plain].links {
            return (plain, None);
        }
        let context = self.saturation.extension(self.saturation.children[plain].context, core);
        (self.saturation.child(context, link_set), Some(refinement))
    }

    /// Fails if the label or a child needs what a type graph does not have.
    pub(super) fn check_support(&self, witnesses: &[Witness]) -> Settled {
        let (program, label) = (self.saturation.program, &self.saturation.label);
        let needs_more = |&atom: &Atom| {
            self.saturation.known_plain_child(atom).is_none()
                && matches!(program.first_effect(atom), Some(Effect::Is(_) | Effect::ValuesAtLeast(_)))
        };
        let is_unsupported =
            label.demanding.iter().any(needs_more) || witnesses.iter().any(|it| !self.is_viable(it.child));
        if is_unsupported { Err(Unsettled::Failed) } else { Ok(()) }
    }

    pub(super) fn is_viable(&self, child: ChildId) -> bool {
        !self.is_dead(self.saturation.children[child].context) && !self.saturation.links(child).has_disjoint
    }

    /// The edge to where the guesses lead from the witness.
    pub(super) fn edge(&mut self, &Witness { existential, child, count, .. }: &Witness) -> Edge {
        let (start, links) = (self.saturation.children[child].context, self.saturation.children[child].links);
        let decided = self.decided(start);
        let child = if decided == start { child } else { self.saturation.child(decided, links) };
        Edge { existential, start, child, count, version: self.version(existential, decided) }
    }
}
