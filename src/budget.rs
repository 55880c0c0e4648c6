//! The time and memory that work may take, and why it ended.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use crate::clock::Instant;
use crate::progress::Observer;

/// The time that the last check of a result may take beyond the limit, so that what was found in time is not lost.
const GRACE: Duration = Duration::from_millis(300);

/// Why work ended without a result.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    Timeout,
    Memory,
    Deadline,
    /// The caller has cancelled the question.
    Interrupted,
    /// Another thread has the answer.
    Cancelled,
    /// This attempt's allowance of steps is used up. Steps, unlike seconds, are the same in every run.
    Effort,
}

/// Ends questions from another thread. All clones are one and the same, and it stays cancelled.
#[derive(Debug, Clone, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl From<Arc<AtomicBool>> for Cancellation {
    /// A cancellation that comes when the flag is set, as a signal handler can do.
    fn from(flag: Arc<AtomicBool>) -> Self {
        Cancellation(flag)
    }
}

impl Cancellation {
    /// Asks the work to end. It only sets a flag, so a signal handler may call it.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed)
    }
}

/// What ends a whole command, however many questions it asks.
#[derive(Debug, Clone, Default)]
pub struct Deadline {
    pub at: Option<Instant>,
    pub cancellation: Option<Cancellation>,
}

impl Deadline {
    pub fn is_cancelled(&self) -> bool {
        self.cancellation.as_ref().is_some_and(Cancellation::is_cancelled)
    }

    pub fn check(&self) -> Result<(), Stop> {
        if self.is_cancelled() {
            return Err(Stop::Interrupted);
        }
        if self.at.is_some_and(|at| Instant::now() >= at) { Err(Stop::Deadline) } else { Ok(()) }
    }

    /// As much of `time` as is left.
    pub fn clamp(&self, time: Duration) -> Duration {
        self.at.map_or(time, |at| time.min(at.saturating_duration_since(Instant::now())))
    }
}

/// The time and memory that a question may take.
#[derive(Clone)]
pub struct Budget {
    start: Instant,
    time: Duration,
    deadline: Deadline,
    /// For the whole process.
    memory_bytes: Option<u64>,
    /// Milliseconds from the start at which another thread wants this work to end.
    cancelled_at: Arc<AtomicU64>,
    pub observer: Observer,
    /// Whether a solver that has been told to stop may wind down after the work has returned.
    pub may_leave_threads: bool,
}

impl Budget {
    pub fn new(time: Duration, deadline: Deadline, memory_megabytes: Option<u64>) -> Budget {
        Budget {
            start: Instant::now(),
            time,
            deadline,
            memory_bytes: memory_megabytes.map(|megabytes| megabytes.saturating_mul(1 << 20)),
            cancelled_at: Arc::new(u64::MAX.into()),
            observer: Observer::default(),
            may_leave_threads: false,
        }
    }

    pub fn unlimited() -> Budget {
        Budget::new(Duration::MAX, Deadline::default(), None)
    }

    /// A budget with these limits, to be cancelled on its own.
    pub fn branch(&self) -> Budget {
        Budget { cancelled_at: Arc::new(u64::MAX.into()), ..self.clone() }
    }

    /// A budget with these limits, but ending `time` from now at the latest.
    pub fn at_most(&self, time: Duration) -> Budget {
        Budget { time: self.time.min(self.start.elapsed().saturating_add(time)), ..self.clone() }
    }

    /// Slightly wider limits, for the last check of what was found within these.
    pub fn with_grace(&self) -> Budget {
        let time = self.time.saturating_add(GRACE + self.time / 20);
        let at = self.deadline.at.map(|at| at + GRACE + at.saturating_duration_since(self.start) / 20);
        let memory_bytes = self.memory_bytes.map(|bytes| bytes.saturating_add(bytes / 10));
        Budget { time, deadline: Deadline { at, ..self.deadline.clone() }, memory_bytes, ..self.clone() }
    }

    pub fn left(&self) -> Duration {
        self.deadline.clamp(self.time.saturating_sub(self.start.elapsed()))
    }

    pub fn cancel(&self) {
        self.cancelled_at.store(0, Relaxed);
    }

    /// Cancels the work after this much more time.
    pub fn end_in(&self, time: Duration) {
        self.cancelled_at.fetch_min((self.start.elapsed() + time).as_millis() as u64, Relaxed);
    }

    pub fn check(&self) -> Result<(), Stop> {
        let now = Instant::now();
        let elapsed = now.duration_since(self.start);
        if elapsed.as_millis() as u64 >= self.cancelled_at.load(Relaxed) {
            return Err(Stop::Cancelled);
        }
        self.deadline.check()?;
        if elapsed >= self.time {
            return Err(Stop::Timeout);
        }
        if self.memory_bytes.is_some_and(|limit| recent_resident_bytes(now) > limit) {
            Err(Stop::Memory)
        } else {
            Ok(())
        }
    }

    /// Fails if the limits have no room for work that takes this much, and that cannot be stopped once it has begun.
    pub fn afford(&self, time: Duration, bytes: u64) -> Result<(), Stop> {
        self.check()?;
        if self.memory_bytes.is_some_and(|limit| recent_resident_bytes(Instant::now()).saturating_add(bytes) > limit) {
            return Err(Stop::Memory);
        }
        match self.time.saturating_sub(self.start.elapsed()) {
            left if time > left => Err(Stop::Timeout),
            _ if time > self.left() => Err(Stop::Deadline),
            _ => Ok(()),
        }
    }

    pub fn is_spent(&self) -> bool {
        self.check().is_err()
    }
}

/// The memory of the process, read anew every 10 ms. All budgets share the reading, so that a run of short questions is
/// held to the limit too.
fn recent_resident_bytes(now: Instant) -> u64 {
    static EPOCH: LazyLock<Instant> = LazyLock::new(Instant::now);
    static NEXT_READING: AtomicU64 = AtomicU64::new(0);
    static BYTES: AtomicU64 = AtomicU64::new(0);
    let milliseconds = now.saturating_duration_since(*EPOCH).as_millis() as u64;
    if milliseconds >= NEXT_READING.load(Relaxed) {
        NEXT_READING.store(milliseconds + 10, Relaxed);
        BYTES.store(resident_bytes().unwrap_or(0), Relaxed);
    }
    BYTES.load(Relaxed)
}

#[cfg(target_os = "linux")]
pub fn resident_bytes() -> Option<u64> {
    resident_bytes_of("self")
}

/// WebAssembly's memory only grows.
#[cfg(target_family = "wasm")]
pub fn resident_bytes() -> Option<u64> {
    Some(std::arch::wasm32::memory_size(0) as u64 * 65536)
}

/// The memory of a process, where `/proc` tells it.
#[cfg(not(target_family = "wasm"))]
pub fn resident_bytes_of(process: &str) -> Option<u64> {
    let pages: u64 = std::fs::read_to_string(format!("/proc/{process}/statm")).ok()?.split(' ').nth(1)?.parse().ok()?;
    Some(pages * rustix::param::page_size() as u64)
}

/// Without `/proc` the peak stands in for the current size.
#[cfg(all(unix, not(target_os = "linux")))]
pub fn resident_bytes() -> Option<u64> {
    use nix::sys::resource::{UsageWho, getrusage};
    Some(getrusage(UsageWho::RUSAGE_SELF).ok()?.max_rss() as u64 * if cfg!(target_os = "macos") { 1 } else { 1024 })
}
