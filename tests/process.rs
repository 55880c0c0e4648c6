//! What the library leaves behind in its caller's process. This is one test, so that no other shares the process.

#![cfg(target_os = "linux")]

use std::time::Duration;

use dlfol::{Campaign, Cancellation, CrossCheck, Ontology, Options, Progress, Prover, Reason, Solver, Verdict};

/// The flag of a thread that has begun to exit. It is set before the thread can be joined, and `/proc` lists it longer.
const EXITING: u64 = 4;

fn running_threads() -> usize {
    let flags = |task: std::io::Result<std::fs::DirEntry>| {
        let stat = std::fs::read_to_string(task.ok()?.path().join("stat")).ok()?;
        stat.rsplit_once(") ")?.1.split(' ').nth(6)?.parse::<u64>().ok()
    };
    std::fs::read_dir("/proc/self/task").unwrap().filter_map(flags).filter(|flags| flags & EXITING == 0).count()
}

/// Whether each signal that ends a program has a handler.
fn caught_signals() -> [bool; 3] {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:\t")).unwrap();
    [libc::SIGINT, libc::SIGTERM, libc::SIGHUP]
        .map(|signal| u64::from_str_radix(mask, 16).unwrap() >> (signal - 1) & 1 == 1)
}

#[test]
fn no_thread_and_no_signal_handler_outlives_a_question() {
    let state = || (running_threads(), caught_signals());
    let (before, patient) = (state(), Options::default().timeout(Duration::from_secs(600)).infinite(false));
    assert!(before.0 > 0);
    let endless = Ontology::read("examples/infinite.dl").unwrap();
    for round in 1..=2 {
        for solver in [Solver::Cadical, Solver::Z3] {
            let cancellation = Cancellation::default();
            let options = patient.clone().prover(Prover::Z3).solver(solver).cancellation(&cancellation);
            let options = options.on_progress(move |progress| {
                if matches!(progress, Progress::Deciding { round: reached, .. } if reached == round) {
                    cancellation.cancel();
                }
            });
            assert_eq!(endless.check(&options).reason(), Some(Reason::Interrupted));
            assert_eq!(state(), before, "cancelled in round {round}");
        }
    }
    let answer = endless.check(&patient.clone().prover(Prover::Z3).timeout(Duration::from_millis(200)));
    assert_eq!((answer.verdict(), state()), (Verdict::Unknown, before));

    let folder = tempfile::tempdir().unwrap();
    let description = folder.path().join("yes.toml");
    let text = "name = 'yes'\nconsistent = ['yes']\ninconsistent = ['no']\n[consistency]\ncommand = ['echo', 'yes']";
    std::fs::write(&description, text).unwrap();
    let mut check = CrossCheck::new(&patient).reasoner(description.to_str().unwrap()).unwrap();
    check.fuzz(&Campaign::new(1, 6).jobs(3)).unwrap();
    assert!(check.finish().confirmed() > 0);
    assert_eq!(state(), before);
}
