//! Z3 on the unbounded translation. It gets the very SMT-LIB that `translate` prints.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::RecvTimeoutError;
use std::time::Duration;

use z3::ast::Bool;
use z3::{Context, Params, SatResult};

use super::Attempt;
use crate::budget::{Budget, Stop};
use crate::engine::tuning::ROUND_GROWTH;
use crate::fol::{Counting, Formula, Style, Translator, formats};
use crate::problem::Problem;
use crate::threads::deep_thread;

/// Z3's resource limit in round 0. It counts steps, so the outcome does not depend on the machine's load.
const FIRST_ROUND_RESOURCES: u32 = 150_000;
/// The round in which Z3 has no such limit, since the next round's would not fit into 32 bits.
const LAST_Z3_ROUND: u32 = 7;
/// Nodes beyond which a formula is not given to Z3, which would spend its time parsing. Refutations stay sound.
const MAX_Z3_FORMULA_SIZE: u64 = 2_000_000;
/// Between two polls of the budget while Z3 runs. It bounds how late Z3 is interrupted.
const Z3_POLL: Duration = Duration::from_millis(2);

pub fn version() -> &'static str {
    z3::full_version()
}

/// Whether `check` finds its problem satisfiable. Z3 is interrupted when the budget ends.
pub fn interruptible(budget: &Budget, check: impl FnOnce() -> SatResult) -> Result<bool, Stop> {
    budget.check()?;
    let (context, is_done) = (Context::thread_local(), AtomicBool::new(false));
    let handle = context.handle();
    let (result, is_interrupted) = std::thread::scope(|scope| {
        let watcher = scope.spawn(|| {
            let mut is_interrupted = false;
            while !is_done.load(Ordering::Acquire) {
                if budget.is_spent() {
                    handle.interrupt();
                    is_interrupted = true;
                }
                std::thread::park_timeout(Z3_POLL);
            }
            is_interrupted
        });
        let result = check();
        is_done.store(true, Ordering::Release);
        watcher.thread().unpark();
        // The scope would wait for the closure only, and not for the thread.
        (result, watcher.join().unwrap_or(true))
    });
    if is_interrupted {
        // One that came after the answer stays in force until the next check. Till then Z3 drops assertions and models.
        let (solver, mut parameters) = (z3::Solver::new(), z3::Params::new());
        parameters.set_bool("ctrl_c", false);
        solver.set_params(&parameters);
        solver.check();
    }
    match if is_interrupted { SatResult::Unknown } else { result } {
        SatResult::Unknown => Err(budget.check().err().unwrap_or(Stop::Effort)),
        result => Ok(result == SatResult::Sat),
    }
}

/// SMT-LIB in which the Boolean `use_i` switches premise `i` on.
struct Script {
    text: String,
    assertions: usize,
    premises: usize,
    /// Whether it has all of the problem.
    is_whole: bool,
}

fn script(problem: &Problem) -> Script {
    let mut translator = Translator::new(Style::Pi, Counting::Expanded);
    let mut is_whole = true;
    let mut sentences = Vec::new();
    for axiom in &problem.axioms {
        let sentence =
            translator.axiom(axiom).filter(|&sentence| translator.formulas.size(sentence) <= MAX_Z3_FORMULA_SIZE);
        is_whole &= sentence.is_some();
        sentences.push(sentence.unwrap_or(Formula::TRUE));
    }
    let mut background = sentences.split_off(problem.premises);
    background.extend(translator.named(&problem.named));
    let has_data = problem.axioms.iter().any(|axiom| axiom.mentions_data());
    if problem.values.table_size() > MAX_Z3_FORMULA_SIZE {
        is_whole = false;
    } else if has_data {
        background.extend(translator.data_facts(&problem.values));
    }
    let (premises, assertions) = (sentences.len(), sentences.len() + background.len());
    let axioms = sentences.into_iter().map(|sentence| (String::new(), sentence)).collect();
    let printed = formats::Problem {
        formulas: &translator.formulas,
        axioms,
        background,
        goal: None,
        has_data,
        notes: Vec::new(),
    };
    Script { text: printed.switchable(), assertions, premises, is_whole: is_whole && problem.values.suffice }
}

fn solve(script: Script, round: u32, budget: &Budget) -> Result<Attempt, Stop> {
    let solver = z3::Solver::new();
    let mut parameters = Params::new();
    parameters.set_u32(
        "rlimit",
        if round < LAST_Z3_ROUND { FIRST_ROUND_RESOURCES * (ROUND_GROWTH as u32).pow(round) } else { 0 },
    );
    // Z3 would otherwise take Ctrl-C for itself.
    parameters.set_bool("ctrl_c", false);
    solver.set_params(&parameters);
    solver.from_string(script.text);
    // The binding hides parse errors, and Z3 would then answer for the part that it has, which may be nothing.
    if solver.get_assertions().len() != script.assertions {
        return Ok(Attempt::Exhausted);
    }
    let switches: Vec<Bool> = (0..script.premises).map(|i| Bool::new_const(format!("use_{i}"))).collect();
    Ok(match interruptible(budget, || solver.check_assumptions(&switches)) {
        Ok(false) => {
            let used: rustc_hash::FxHashSet<Bool> = solver.get_unsat_core().into_iter().collect();
            Attempt::Refuted((0..script.premises).filter(|&i| used.contains(&switches[i])).collect())
        }
        Ok(true) if script.is_whole => Attempt::Hopeless,
        Ok(true) => Attempt::Exhausted,
        Err(Stop::Effort) if round < LAST_Z3_ROUND => Attempt::Open,
        Err(Stop::Effort) => Attempt::Exhausted,
        Err(stop) => return Err(stop),
    })
}

pub fn refute(problem: &Problem, round: u32, budget: &Budget) -> Result<Attempt, Stop> {
    budget.check()?;
    let (script, own_budget) = (script(problem), budget.clone());
    let (sender, receiver) = std::sync::mpsc::channel();
    let thread =
        deep_thread().spawn(move || sender.send(solve(script, round, &own_budget))).map_err(|_| Stop::Memory)?;
    let outcome = loop {
        match (receiver.recv_timeout(Z3_POLL), budget.check()) {
            (Ok(outcome), _) => break outcome,
            (Err(RecvTimeoutError::Disconnected), _) => break Ok(Attempt::Exhausted),
            (Err(RecvTimeoutError::Timeout), Err(stop)) => break Err(stop),
            (Err(RecvTimeoutError::Timeout), Ok(())) => {}
        }
    };
    // Z3 can be slow to heed an interrupt and to free its memory.
    if !budget.may_leave_threads {
        let _ = thread.join();
    }
    outcome
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_script_that_z3_did_not_read_whole_is_no_answer() {
        let budget = Budget::unlimited();
        for (assertions, expected) in [
            ("(assert true) (assert (=> use_0 p))", Attempt::Hopeless),
            ("(assert (not p)) (assert (=> use_0 p))", Attempt::Refuted(vec![0])),
            ("(assert (not p)) (assert (=> use_0 undeclared))", Attempt::Exhausted),
            ("(assert (not p p)) (assert (=> use_0 p))", Attempt::Exhausted),
            ("(assert (not p)) (assert (=> use_0 p)", Attempt::Exhausted),
            ("(assert false) (assert (=> use_0 1))", Attempt::Exhausted),
            ("(assert p) (exit) (assert (not p))", Attempt::Exhausted),
        ] {
            let text = format!("(declare-fun p () Bool) (declare-fun use_0 () Bool) {assertions}");
            let script = Script { text, assertions: 2, premises: 1, is_whole: true };
            let attempt = crate::threads::with_deep_stack(|| solve(script, 0, &budget));
            assert_eq!(attempt, Ok(expected), "{assertions}");
        }
    }
}
