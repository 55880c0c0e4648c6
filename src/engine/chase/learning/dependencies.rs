//! Tracing the implication graph: which decisions a fact rests on, and which axioms a refutation uses (its
//! unsatisfiable *core*).
//!
//! Nothing is collected while the chase runs. The reasons on the trail, and the inferences and premises of the learned
//! clauses, form a graph without cycles, which is walked when someone asks. The root level is never undone, so the
//! reasons of a clause's premises are still there at the end.

use rustc_hash::FxHashSet;

use super::trail::Level;
use crate::engine::chase::fact::Lit;
use crate::engine::chase::state::Chase;
use crate::engine::program::table::Id;
use crate::engine::program::{Origin, Transition};
use crate::ontology::Axiom;

impl Chase<'_> {
    /// The positions of the axioms that the refutation used, and perhaps a few more, in order.
    pub fn core(&self) -> Vec<usize> {
        debug_assert!(self.saturation.is_none(), "a label from the saturation has no origins");
        let axioms = &self.program.problem.axioms;
        // Datatype definitions go into the ranges, and no origin names them.
        let mut core: Vec<usize> =
            (0..axioms.len()).filter(|&i| matches!(axioms[i], Axiom::DatatypeDefinition(..))).collect();
        self.origins_of_refutation().into_iter().for_each(|origin| self.add_axioms(origin, &mut core));
        core.sort_unstable();
        core.dedup();
        core
    }

    fn add_axioms(&self, origin: Origin, core: &mut Vec<usize>) {
        match origin {
            Origin::Axiom(axiom) => core.push(axiom.index()),
            Origin::Hierarchy(link) => {
                for rules in self.program.links[link].above.iter().map(|&above| &self.program.links[above]) {
                    let origins = rules.implies.iter().map(|&(_, origin)| origin).chain(rules.transitive);
                    origins.for_each(|origin| self.add_axioms(origin, core));
                }
            }
            Origin::Transition(transition) => {
                let Transition { link, restriction: (_, rule), chain, .. } = &self.program.transitions[transition];
                let links =
                    chain.iter().flat_map(|chain| &chain.links).chain([link]).map(|&link| Origin::Hierarchy(link));
                let origins = links.chain(chain.iter().map(|chain| chain.origin)).chain([rule.origin]);
                origins.for_each(|origin| self.add_axioms(origin, core));
            }
            Origin::Definition
            | Origin::Equality
            | Origin::Witness(_)
            | Origin::Path
            | Origin::AtMost
            | Origin::Data => {}
            Origin::Learned(_) | Origin::Emptiness(_) | Origin::Lemma(_) => {}
            Origin::Decision => debug_assert!(false, "a refutation rests on no decision"),
        }
    }

    /// The origins of all inferences that led to the empty clause.
    fn origins_of_refutation(&self) -> FxHashSet<Origin> {
        let (mut origins, mut seen) = (FxHashSet::default(), FxHashSet::default());
        let (mut open_origins, mut open_lits) = (Vec::from_iter(self.refutation.map(Origin::Learned)), Vec::new());
        loop {
            while let Some(origin) = open_origins.pop() {
                if let (true, Origin::Learned(clause)) = (origins.insert(origin), origin) {
                    open_origins.extend(self.clauses[clause].inferences().map(|inference| inference.origin));
                    open_lits.extend(&self.clauses[clause].premises);
                }
            }
            let Some(lit) = open_lits.pop() else { return origins };
            if seen.insert(lit) {
                debug_assert_eq!(self.trail[lit].level, Level::ROOT);
                open_origins.push(self.trail[lit].origin);
                open_lits.extend(self.trail.causes(lit));
            }
        }
    }

    /// Whether the true literal follows from `premise` alone or, without one, from the axioms alone.
    pub fn follows_from(&self, lit: Lit, premise: Option<Lit>) -> bool {
        let (mut seen, mut open) = (FxHashSet::default(), vec![lit]);
        while let Some(lit) = open.pop() {
            if self.trail[lit].level > Level::ROOT && Some(lit) != premise && seen.insert(lit) {
                if self.trail[lit].origin == Origin::Decision {
                    return false;
                }
                open.extend(self.trail.causes(lit));
            }
        }
        true
    }
}
