//! Work that leaves the GIL free, and that Ctrl-C ends.
//!
//! Python runs its signal handlers only when it is asked to. So the work has a thread of its own, and the caller's
//! waits and asks.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, OnceLock, PoisonError, Weak};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use dlfol::Cancellation;
use pyo3::exceptions::PySystemExit;
use pyo3::prelude::*;

use crate::errors::exception;

/// How often the caller looks for a signal. Each look takes the GIL.
const LOOK: Duration = Duration::from_millis(50);
/// How long an interrupted caller waits. Reading a file, and at times Z3, do not heed a cancellation so soon, and are
/// then left to end by themselves.
const GRACE: Duration = Duration::from_millis(500);
/// How long the interpreter's exit waits for those.
const LAST_GRACE: Duration = Duration::from_secs(10);

/// Each is alive as long as its work, and has the id of its process: a forked child has none of its parent's threads.
/// The lock is taken only with the GIL, so a fork never finds it held.
static RUNNING: Mutex<Vec<(u32, Weak<Cancellation>)>> = Mutex::new(Vec::new());
static EXITING_THREAD: OnceLock<ThreadId> = OnceLock::new();

fn refuse_during_exit() -> PyResult<()> {
    // A thread that gets `SystemExit` ends without a word.
    let is_late = EXITING_THREAD.get().is_some_and(|&exiting| exiting != thread::current().id());
    if is_late { Err(PySystemExit::new_err(())) } else { Ok(()) }
}

/// Has `wind_down` wait for as long as the result lives. It has to outlive the call's wait for the GIL: Python ends a
/// thread that comes later by unwinding it, which these frames do not survive.
fn register(cancellation: Cancellation) -> Arc<Cancellation> {
    let (own, mut running) = (Arc::new(cancellation), RUNNING.lock().unwrap_or_else(PoisonError::into_inner));
    running.retain(|(_, work)| work.strong_count() > 0);
    running.push((std::process::id(), Arc::downgrade(&own)));
    own
}

/// Runs work that is too short to need cancelling.
pub fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    refuse_during_exit()?;
    let _until_return = register(Cancellation::default());
    Ok(py.detach(work))
}

/// Runs `work`, and cancels it on a signal whose handler raises, or when the `threading.Event` is set.
pub fn interruptibly<T: Send + 'static>(
    py: Python<'_>,
    event: Option<&Py<PyAny>>,
    work: impl FnOnce(&Cancellation) -> Result<T, dlfol::Error> + Send + 'static,
) -> PyResult<T> {
    refuse_during_exit()?;
    let (cancellation, (sender, mut receiver)) = (Cancellation::default(), mpsc::channel());
    let look = || -> PyResult<()> {
        py.check_signals()?;
        if event.map_or(Ok(false), |event| event.bind(py).call_method0("is_set")?.is_truthy())? {
            cancellation.cancel();
        }
        Ok(())
    };
    look()?;
    let until_return = register(cancellation.clone());
    let own = until_return.clone();

    let mut worker = Some(dlfol::spawn_with_deep_stack(move || drop(sender.send(work(&own))))?);
    let mut wait = |time| {
        let (receiver, worker) = (&mut receiver, &mut worker);
        py.detach(move || {
            let outcome = receiver.recv_timeout(time);
            let has_ended = !matches!(outcome, Err(RecvTimeoutError::Timeout));
            if let Some(Err(panic)) = worker.take_if(|_| has_ended).map(thread::JoinHandle::join) {
                std::panic::resume_unwind(panic);
            }
            outcome.ok()
        })
    };
    loop {
        if let Some(outcome) = wait(LOOK) {
            refuse_during_exit()?;
            return outcome.map_err(|error| exception(py, &error));
        }
        if let Err(interruption) = look() {
            cancellation.cancel();
            wait(GRACE);
            return Err(interruption);
        }
    }
}

/// Ends all work before the interpreter does, since Z3's destructors must not run under its threads.
#[pyfunction]
pub fn wind_down(py: Python<'_>) {
    EXITING_THREAD.get_or_init(|| thread::current().id());
    let running = std::mem::take(&mut *RUNNING.lock().unwrap_or_else(PoisonError::into_inner));
    let running = Vec::from_iter(running.into_iter().filter(|(id, _)| *id == std::process::id()).map(|it| it.1));
    running.iter().filter_map(Weak::upgrade).for_each(|work| work.cancel());
    let start = Instant::now();
    py.detach(|| {
        while running.iter().any(|work| work.strong_count() > 0) && start.elapsed() < LAST_GRACE {
            thread::sleep(LOOK / 10);
        }
    });
}
