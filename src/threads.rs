//! Threads with room for deep recursion. Where there are none, the work takes turns.

use std::cell::Cell;
use std::num::NonZero;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Enough for the deepest recursion over [`crate::limits::MAX_NESTING`] levels. Pages that are never touched cost nothing.
const STACK_BYTES: usize = 256 << 20;

/// A page that any server can serve has no memory to share between threads.
pub const HAS_THREADS: bool = !cfg!(target_family = "wasm");

/// A thread whose stack holds the deepest expression.
pub fn deep_thread() -> std::thread::Builder {
    std::thread::Builder::new().stack_size(STACK_BYTES)
}

/// Runs the two on a thread each, `here` on the calling one.
pub fn alongside<A, B: Send>(here: impl FnOnce() -> A, there: impl FnOnce() -> B + Send) -> (A, B) {
    std::thread::scope(|scope| {
        let thread = deep_thread().spawn_scoped(scope, there).expect("the system starts a thread");
        let first = here();
        (first, thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// Runs `here` alongside the steps of `there`, of which the last gives its result. Without threads, one step is taken
/// each time that `here` calls its argument, and the rest once it has returned.
pub fn interleaved<A, B: Send>(
    has_threads: bool,
    here: impl FnOnce(&mut dyn FnMut()) -> A,
    mut there: impl FnMut() -> Option<B> + Send,
) -> (A, B) {
    let finish = |mut step: &mut dyn FnMut() -> Option<B>| std::iter::repeat_with(&mut step).flatten().next();
    let (first, second) = if has_threads {
        alongside(|| here(&mut || {}), || finish(&mut there))
    } else {
        let mut second = None;
        let first = here(&mut || second = second.take().or_else(&mut there));
        (first, second.or_else(|| finish(&mut there)))
    };
    (first, second.expect("the steps go on until there is a result"))
}

/// The threads that can run at the same time.
pub fn all_cores() -> usize {
    static CORES: LazyLock<usize> = LazyLock::new(|| std::thread::available_parallelism().map_or(1, NonZero::get));
    *CORES
}

/// Runs `work` on so many threads, the calling one among them. A pool would outlive the call, and hang after a fork.
pub fn on_threads<R: Send>(jobs: usize, work: impl Fn() -> R + Sync) -> Vec<R> {
    if jobs <= 1 {
        return vec![work()];
    }
    std::thread::scope(|scope| {
        // If the system has no more threads to give, the others do the work.
        let threads = Vec::from_iter((1..jobs).map_while(|_| deep_thread().spawn_scoped(scope, &work).ok()));
        let own = work();
        let others = threads.into_iter().map(|it| it.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        [own].into_iter().chain(others).collect()
    })
}

/// The results of `work` for each item, in their order. Up to `jobs` threads take the items as they come.
pub fn in_parallel<T: Sync, R: Send>(jobs: usize, items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let share = || {
        let taken = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        Vec::from_iter(taken.map_while(|i| Some((i, work(items.get(i)?)))))
    };
    let mut results = Vec::from_iter(on_threads(jobs.min(items.len()), share).into_iter().flatten());
    results.sort_unstable_by_key(|(i, _)| *i);
    results.into_iter().map(|(_, result)| result).collect()
}

/// Runs the two [`alongside`] each other, or with one job in turn.
pub fn join<A, B: Send>(jobs: usize, here: impl FnOnce() -> A, there: impl FnOnce() -> B + Send) -> (A, B) {
    if jobs > 1 && HAS_THREADS { alongside(here, there) } else { (here(), there()) }
}

/// Calls the function if it is dropped by a panic, such as one in the caller's callback. That tells the other threads
/// to end, for which the unwinding has to wait.
pub struct OnPanic<F: Fn()>(pub F);

impl<F: Fn()> Drop for OnPanic<F> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0();
        }
    }
}

thread_local!(static IS_DEEP: Cell<bool> = const { Cell::new(false) });

fn marked_deep<T>(work: impl FnOnce() -> T) -> T {
    IS_DEEP.set(true);
    work()
}

/// Runs `work` on a thread whose stack holds the deepest expression, and waits for it.
///
/// Every call of the library does so by itself, which costs a fresh thread and its memory. Calls inside `work` share
/// this one.
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if !HAS_THREADS || IS_DEEP.get() { work() } else { alongside(|| (), || marked_deep(work)).1 }
}

/// Starts `work` on such a thread as [`with_deep_stack`] has, and does not wait for it.
pub fn spawn_with_deep_stack<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> std::io::Result<std::thread::JoinHandle<T>> {
    deep_thread().spawn(|| marked_deep(work))
}
