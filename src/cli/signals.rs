//! Signals, which are the program's business and never the library's.

use std::io;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use signal_hook::consts::{SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGXFSZ};
use signal_hook::{SigId, flag, low_level};

use crate::api::Cancellation;

static IS_CANCELLED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static CANCELLATION: LazyLock<Cancellation> = LazyLock::new(|| IS_CANCELLED.clone().into());
/// False while there is something to clean up.
static MAY_DIE: LazyLock<Arc<AtomicBool>> = LazyLock::new(always);
static PENDING: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

fn always() -> Arc<AtomicBool> {
    Arc::new(AtomicBool::new(true))
}

/// Makes these the actions on the signals that end a program, in the place of the last ones.
fn install(actions: impl IntoIterator<Item = io::Result<SigId>>) -> &'static Cancellation {
    static INSTALLED: Mutex<Vec<SigId>> = Mutex::new(Vec::new());
    let actions = actions.into_iter().flatten().collect();
    let earlier = std::mem::replace(&mut *INSTALLED.lock().unwrap_or_else(PoisonError::into_inner), actions);
    earlier.into_iter().for_each(|action| _ = low_level::unregister(action));
    &CANCELLATION
}

/// Rust ignores SIGPIPE, and a script may have left SIGINT ignored, but both should end the program quietly.
pub fn restore_defaults() {
    _ = flag::register_conditional_default(SIGPIPE, always());
    // A file that passes `ulimit -f` is then an error like a full disk.
    _ = flag::register(SIGXFSZ, always());
    install([flag::register_conditional_default(SIGINT, always())]);
}

/// From now on the first Ctrl-C only cancels the work. A second one ends the process.
pub fn catch_interruption() -> &'static Cancellation {
    install([
        flag::register_conditional_default(SIGINT, IS_CANCELLED.clone()),
        flag::register(SIGINT, IS_CANCELLED.clone()),
    ])
}

/// Whether the program was started with the signal turned off, as by `nohup`. Where that is not known, SIGHUP may be.
fn may_be_ignored(signal: i32) -> bool {
    static IGNORED: LazyLock<Option<u64>> = LazyLock::new(|| {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        u64::from_str_radix(status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?.trim(), 16).ok()
    });
    IGNORED.map_or(signal == SIGHUP, |mask| mask >> (signal - 1) & 1 == 1)
}

/// From now on a signal that comes during [`cleaning_up`] cancels the work first.
pub fn catch_termination() -> &'static Cancellation {
    let signals = [SIGINT, SIGTERM, SIGHUP, SIGQUIT].into_iter().filter(|&signal| !may_be_ignored(signal));
    install(signals.flat_map(|signal| {
        [
            flag::register_conditional_default(signal, MAY_DIE.clone()),
            flag::register_usize(signal, PENDING.clone(), signal as usize),
            flag::register(signal, IS_CANCELLED.clone()),
        ]
    }))
}

/// Runs work that starts other programs. A signal ends the process only once they and their folders are gone.
pub fn cleaning_up<T>(work: impl FnOnce() -> T) -> T {
    let outcome = outlasting_a_signal(work);
    obey_pending_signal();
    outcome
}

/// Runs work that a signal must not cut short. The process then goes on until [`obey_pending_signal`].
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    catch_termination();
    outlasting_a_signal(work)
}

/// Runs work that a signal only cancels. The process then goes on until [`obey_pending_signal`], or until a second one.
pub fn outlasting_a_signal<T>(work: impl FnOnce() -> T) -> T {
    MAY_DIE.store(false, SeqCst);
    let outcome = work();
    MAY_DIE.store(true, SeqCst);
    outcome
}

pub fn obey_pending_signal() {
    if let signal @ 1.. = PENDING.load(SeqCst) {
        _ = low_level::emulate_default_handler(signal as i32);
    }
}
