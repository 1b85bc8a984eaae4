use super::*;
use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Barrier};
use std::thread;
use std::time::Duration;

fn pool(threads: usize) -> rayon::ThreadPool {
    let builder = ThreadPoolBuilder::new().num_threads(threads);
    builder.build().unwrap()
}

/// Runs `work` on a helper while the caller has nothing left to do but wait.
fn on_a_helper(before_waiting: impl Fn() + Sync, work: impl Fn() + Sync) {
    let (caller, both_started) = (thread::current().id(), Barrier::new(2));
    for_each(2, 0..2, |_, _| {
        both_started.wait();
        if thread::current().id() == caller {
            before_waiting();
        } else {
            work();
        }
    });
}

#[test]
fn a_waiting_caller_runs_no_other_job_of_the_pool() {
    let (ran, queued) = (Arc::new(AtomicBool::new(false)), Barrier::new(2));
    pool(2).install(|| {
        let queue_a_job = || {
            let ran = Arc::clone(&ran);
            rayon::spawn(move || ran.store(true, SeqCst));
            queued.wait();
        };
        // The pool's other thread is held here, so only the caller could run the job.
        on_a_helper(queue_a_job, || {
            queued.wait();
            thread::sleep(Duration::from_millis(50));
            assert!(!ran.load(SeqCst));
        });
    });
}

#[test]
fn a_waiting_caller_helps_with_nested_tasks() {
    // The inner call ends only if two threads meet in it.
    pool(2).install(|| on_a_helper(|| (), || on_a_helper(|| (), || ())));
}

#[test]
fn a_caller_whose_pool_is_busy_works_alone() {
    let (pool, done, sum) = (pool(2), Barrier::new(2), AtomicUsize::new(0));
    pool.broadcast(|context| {
        if context.index() == 0 {
            for_each(2, 10..20, |index, task| {
                _ = sum.fetch_add(index * task, SeqCst)
            });
        }
        done.wait();
    });
    assert_eq!(sum.into_inner(), 735);
}

#[test]
fn nested_tasks_run_once_each_on_the_threads_of_the_installed_pool() {
    fn tree(depth: u32, visit: &(impl Fn() + Sync)) {
        match depth {
            0 => visit(),
            _ => join(
                available(),
                || tree(depth - 1, visit),
                || tree(depth - 1, visit),
            ),
        }
    }
    for threads in [1, 2, 5] {
        let (pool, seen) = (pool(threads), Mutex::new(Vec::new()));
        let members = HashSet::<_>::from_iter(pool.broadcast(|_| thread::current().id()));
        pool.install(|| {
            assert_eq!(available(), threads);
            tree(10, &|| lock(&seen).push(thread::current().id()));
        });
        assert_eq!(lock(&seen).len(), 1024);
        assert!(lock(&seen).iter().all(|id| members.contains(id)));
    }
}

#[test]
fn a_helpers_panic_or_refusal_reaches_the_caller() {
    pool(2).install(|| {
        let panic = std::panic::catch_unwind(|| on_a_helper(|| (), || panic!("in a helper")));
        assert_eq!(panic.unwrap_err().downcast_ref(), Some(&"in a helper"));
        assert_eq!(catch_refusal(|| on_a_helper(|| (), || refuse(7))), Err(7));
        on_a_helper(|| (), || ());
    });
}

#[test]
fn a_call_takes_as_many_threads_as_it_may_and_no_more() {
    pool(6).install(|| {
        for threads in [3, 1, 2, 4, 3] {
            let (all_there, seen) = (Barrier::new(threads), Mutex::new(HashSet::new()));
            for_each(threads, 0..4 * threads, |_, _| {
                lock(&seen).insert(thread::current().id());
                thread::sleep(Duration::from_millis(1));
                all_there.wait();
            });
            assert_eq!(lock(&seen).len(), threads);
            // The helpers have left once they take up another job.
            rayon::broadcast(|_| ());
        }
    });
}

#[test]
fn no_task_starts_after_a_panic_or_a_refusal() {
    let failures: [fn(); 2] = [|| panic!("in a task"), || refuse(7)];
    for fail in failures {
        let started = AtomicUsize::new(0);
        let task = |_, _| {
            started.fetch_add(1, SeqCst);
            fail();
        };
        let work = || std::panic::catch_unwind(|| for_each(2, 0..100, task));
        assert!(pool(1).install(work).is_err());
        assert_eq!(started.into_inner(), 1);
    }
}

#[test]
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
fn a_command_starts_the_global_pool_once() {
    crate::testing::alone(|| {
        assert_eq!((start_threads(3), available()), (3, 3));
        assert_eq!((start_threads(5), available()), (3, 3));
        assert_eq!(thread::spawn(available).join().unwrap(), 3);
    });
}
