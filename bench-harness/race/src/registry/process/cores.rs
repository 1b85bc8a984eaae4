//! Which core a sample is taken on. `hippasus-peers` compiles this file too.
//!
//! Cores differ in their neighbours, and yardsticks see only their own core's. Left alone, the
//! system wakes another process on another core. Its calm samples would then be picked at random,
//! and ours by merit.
//!
//! Only Linux is asked. Elsewhere the system chooses.

#[cfg(target_os = "linux")]
use rustix::thread::{CpuSet, sched_getaffinity, sched_getcpu, sched_setaffinity};

/// Tells `wait` this thread's core, for another process to use meanwhile, and goes back to it.
#[allow(dead_code, reason = "only the harness lends its core")]
pub fn lend<T>(wait: impl FnOnce(Option<usize>) -> T) -> T {
    #[cfg(target_os = "linux")]
    let core = Some(sched_getcpu());
    #[cfg(not(target_os = "linux"))]
    let core = None;
    let result = wait(core);
    move_to(core);
    result
}

/// The cores that this thread may use.
#[allow(dead_code, reason = "only the harness chooses cores")]
pub fn allowed() -> Vec<usize> {
    #[cfg(target_os = "linux")]
    if let Ok(allowed) = sched_getaffinity(None) {
        let cores = 0..CpuSet::MAX_CPU;
        return cores.filter(|&core| allowed.is_set(core)).collect();
    }
    Vec::new()
}

/// Moves this thread, then frees it, so that the threads that it starts may use every core.
#[cfg(target_os = "linux")]
pub fn move_to(core: Option<usize>) {
    let is_other = |&core: &usize| core < CpuSet::MAX_CPU && core != sched_getcpu();
    if let Some(core) = core.filter(is_other)
        && let Ok(allowed) = sched_getaffinity(None)
    {
        let mut one = CpuSet::new();
        one.set(core);
        // Where that is not allowed, the samples are only noisier.
        let _ = sched_setaffinity(None, &one);
        let _ = sched_setaffinity(None, &allowed);
    }
}

#[cfg(not(target_os = "linux"))]
pub fn move_to(_core: Option<usize>) {}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    /// A busy system may move a freed thread at once, but not every time.
    fn mostly(holds: impl Fn() -> bool) -> bool {
        (0..100).filter(|_| holds()).count() > 75
    }

    #[test]
    fn a_thread_goes_to_the_core_and_stays_free() {
        let cores = allowed();
        let (first, last) = (cores[0], cores[cores.len() - 1]);
        assert!(mostly(|| [first, last].into_iter().all(|core| {
            move_to(Some(core));
            sched_getcpu() == core
        })));
        move_to(Some(usize::MAX));
        assert_eq!(allowed(), cores);
    }

    #[test]
    fn a_lender_comes_back() {
        let cores = allowed();
        assert!(mostly(|| {
            let lent = lend(|lent| {
                move_to(cores.iter().copied().find(|&core| Some(core) != lent));
                lent
            });
            lent == Some(sched_getcpu())
        }));
    }
}
