//! The only way in which the libraries use threads.
//!
//! Threads are borrowed from the current rayon pool, so `pool.install` bounds them. No call here
//! runs any other job of that pool, so a caller may hold a lock: `crew` says how.

mod crew;
#[cfg(test)]
mod tests;

use super::memory::{catch_refusal, refuse};
use rayon::ThreadPoolBuilder;
use std::cell::Cell;
use std::error::Error;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

/// What a further thread adds to the memory of long arithmetic: its stack (2 MiB), its short
/// scratch (2 MiB) and its share of the allocator's slack.
pub const THREAD_BYTES: u64 = 6_000_000;

/// The threads of rayon's global pool, or 1 if it could not start.
static GLOBAL: OnceLock<usize> = OnceLock::new();

thread_local! {
    /// Whether this thread joined a pool that then failed to start. Rayon still counts it in.
    static STRANDED: Cell<bool> = const { Cell::new(false) };
}

/// How many threads the current pool has. If that is the global pool, this starts it; where the
/// system grants no threads the answer is 1.
pub(crate) fn available() -> usize {
    if STRANDED.get() {
        return 1;
    }
    // On WebAssembly rayon has its own way to do without threads, which a failed start would spoil.
    if cfg!(target_family = "wasm") || rayon::current_thread_index().is_some() {
        return rayon::current_num_threads();
    }
    start_global(ThreadPoolBuilder::new)
}

/// For a command: starts the global pool with `threads` threads, of which the caller is one,
/// unless it is running already. Returns how many there are, which is 1 if none could start.
pub fn start_threads(threads: usize) -> usize {
    let builder = ThreadPoolBuilder::new().num_threads(threads.max(1));
    let outside = rayon::current_thread_index().is_none();
    let started = start_global(|| builder.use_current_thread());
    if outside && started == 1 {
        STRANDED.set(rayon::current_thread_index().is_some());
    }
    started
}

fn start_global(builder: impl FnOnce() -> ThreadPoolBuilder) -> usize {
    *GLOBAL.get_or_init(|| match builder().build_global() {
        Err(refusal) if refusal.source().is_some() => 1,
        // Rayon tells only by a panic that someone else's attempt has failed.
        _ => std::panic::catch_unwind(rayon::current_num_threads).unwrap_or(1),
    })
}

/// Runs `work` on every task and its index, on up to `threads` threads of which the caller is one.
///
/// The caller starts at once, so a thread that is busy or slow to wake costs only its share.
#[inline]
pub(crate) fn for_each<T: Send>(
    threads: usize,
    tasks: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(usize, T) + Sync,
) {
    let (count, tasks) = (tasks.len(), tasks.enumerate());
    if threads.min(count) <= 1 {
        return tasks.for_each(|(index, task)| work(index, task));
    }
    let queue = Mutex::new(tasks);
    repeat(threads, count, &|| {
        let (index, task) = lock(&queue).next().expect("there is a task for each run");
        work(index, task);
    });
}

/// Runs both, side by side if one of up to `threads` threads is free.
pub(crate) fn join(threads: usize, first: impl FnOnce() + Send, second: impl FnOnce() + Send) {
    let tasks: [Box<dyn FnOnce() + Send>; 2] = [Box::new(first), Box::new(second)];
    for_each(threads, tasks.into_iter(), |_, task| task());
}

/// Memory that a helper is refused counts as refused to the caller.
fn repeat(threads: usize, count: usize, task: &(dyn Fn() + Sync)) {
    let refused = OnceLock::new();
    crew::repeat(threads, count, &|| {
        if refused.get().is_none()
            && let Err(bytes) = catch_refusal(task)
        {
            refused.get_or_init(|| bytes);
        }
    });
    if let Some(&bytes) = refused.get() {
        refuse(bytes);
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
