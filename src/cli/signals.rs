//! Signals, which are the program's business and never the library's.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::SeqCst};

use crate::api::Cancellation;

static CANCELLATION: LazyLock<Cancellation> = LazyLock::new(Cancellation::default);
static MUST_CLEAN_UP: AtomicBool = AtomicBool::new(false);
static PENDING: AtomicI32 = AtomicI32::new(0);

/// Gives the handler that was there before.
fn handle(signal: i32, handler: libc::sighandler_t) -> libc::sighandler_t {
    // SAFETY: the handlers of this file only touch atomics, and call `signal` and `raise`, which a handler may.
    unsafe { libc::signal(signal, handler) }
}

fn die_of(signal: i32) {
    handle(signal, libc::SIG_DFL);
    // SAFETY: `raise` touches no memory.
    unsafe { libc::raise(signal) };
}

/// Rust ignores SIGPIPE, and a script may have left SIGINT ignored, but both should end the program quietly.
pub fn restore_defaults() {
    handle(libc::SIGPIPE, libc::SIG_DFL);
    handle(libc::SIGINT, libc::SIG_DFL);
    // A file that passes `ulimit -f` is then an error like a full disk.
    handle(libc::SIGXFSZ, libc::SIG_IGN);
}

fn catch(signals: &[i32], handler: extern "C" fn(i32)) -> &'static Cancellation {
    // It is made first, since a handler must not allocate.
    let cancellation = LazyLock::force(&CANCELLATION);
    for &signal in signals {
        // What `nohup` has turned off stays off.
        if handle(signal, handler as libc::sighandler_t) == libc::SIG_IGN {
            handle(signal, libc::SIG_IGN);
        }
    }
    cancellation
}

/// From now on the first Ctrl-C only cancels the work. A second one ends the process.
pub fn catch_interruption() -> &'static Cancellation {
    extern "C" fn on_signal(signal: i32) {
        CANCELLATION.cancel();
        handle(signal, libc::SIG_DFL);
    }
    catch(&[libc::SIGINT], on_signal)
}

/// From now on a signal that comes during [`cleaning_up`] cancels the work first.
pub fn catch_termination() -> &'static Cancellation {
    extern "C" fn on_signal(signal: i32) {
        PENDING.store(signal, SeqCst);
        if MUST_CLEAN_UP.load(SeqCst) { CANCELLATION.cancel() } else { die_of(signal) }
    }
    catch(&[libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT], on_signal)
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
    MUST_CLEAN_UP.store(true, SeqCst);
    let outcome = work();
    MUST_CLEAN_UP.store(false, SeqCst);
    outcome
}

pub fn obey_pending_signal() {
    if let signal @ 1.. = PENDING.load(SeqCst) {
        die_of(signal);
    }
}
