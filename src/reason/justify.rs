//! From a core to a justification: each axiom is left out in turn, and stays out if the rest is still refuted.

use super::Settings;
use super::decide::{Decider, Decision};
use crate::chase::Program;
use crate::limits::Budget;
use crate::ontology::Problem;
use crate::prove::Core;

/// The attempts together look at no more axioms than this. The work is quadratic in the size of the core.
const MAX_WORK: usize = 4_000_000;

/// The premises that are left, and whether each was shown to be needed.
pub fn minimise(problem: &Problem, mut core: Core, settings: &Settings, budget: &Budget) -> (Core, bool) {
    let (mut needed, mut is_minimal, mut work) = (0, true, 0);
    while needed < core.len() {
        work += core.len();
        if work > MAX_WORK || budget.check().is_err() {
            return (core, false);
        }
        let mut rest = core.clone();
        let tried = rest.remove(needed);
        let smaller = problem.restricted(&rest);
        let program = Program::new(&smaller);
        let mut decider = Decider::new(&smaller, &program, settings, budget);
        match decider.decide() {
            Decision::Refuted(used) => {
                core = used.into_iter().map(|i| rest[i]).collect();
                needed = core.partition_point(|&axiom| axiom < tried);
            }
            Decision::Model(_) => needed += 1,
            Decision::Open(_) => {
                is_minimal &= decider.is_hopeless;
                needed += 1;
            }
        }
    }
    (core, is_minimal)
}
