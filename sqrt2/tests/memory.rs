//! Memory and threads as a calling program sees them, under an allocator that counts and refuses.

use std::alloc::System;
use std::sync::{Mutex, MutexGuard, PoisonError};

use cap::Cap;
use fixedpoint::{Natural, release_scratch};
use rayon::ThreadPool;
use rayon::prelude::*;
use sqrt2::{Engine, Error, Method, Request};

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

/// What the test runner and idle threads may allocate meanwhile.
const NOISE: usize = 60_000;

/// The allocator serves the whole process, so the tests take turns.
fn turn() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    let turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    release_scratch();
    turn
}

fn pool(threads: usize) -> ThreadPool {
    let builder = rayon::ThreadPoolBuilder::new().num_threads(threads);
    let pool = builder.build().unwrap();
    pool.broadcast(|_| ());
    pool
}

fn with_room<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    ALLOCATOR.set_limit(ALLOCATOR.allocated() + bytes).unwrap();
    let result = work();
    ALLOCATOR.set_limit(usize::MAX).unwrap();
    result
}

#[test]
fn one_thread_releases_what_all_have_kept() {
    let (_turn, pool) = (turn(), pool(4));
    let before = ALLOCATOR.allocated();
    pool.broadcast(|_| drop(Natural::from(3u32).pow(2_000_000)));
    assert!(ALLOCATOR.allocated() > before + 2_000_000);
    release_scratch();
    assert!(ALLOCATOR.allocated() < before + NOISE);
}

#[test]
fn refused_memory_is_an_error_and_nothing_stays_behind() {
    let (_turn, pool) = (turn(), pool(2));
    for &method in Method::ALL {
        let request = Request::new(8_000_000).method(method);
        for room in [1_000_000, 9_000_000] {
            let before = ALLOCATOR.allocated();
            let outcome = pool.install(|| with_room(room, || request.compute()));
            assert!(matches!(outcome, Err(Error::OutOfMemory { .. })));
            assert!(ALLOCATOR.allocated() < before + NOISE);
        }
    }
}

#[test]
fn the_estimate_is_enough() {
    let _turn = turn();
    for &method in Method::ALL {
        let request = Request::new(10_000_000).method(method);
        let request = request.engine(Engine::auto().single_threaded());
        let digits = with_room(request.estimate().bytes as usize, || request.compute());
        assert!(digits.unwrap().to_string().ends_with("7213158971"));
        release_scratch();
    }
}

#[test]
fn newton_takes_little_over_two_bytes_a_place() {
    let _turn = turn();
    // Aligning long buffers to huge pages takes address space, but touches none of it.
    let (places, alignment) = (10_000_000, 10_000_000);
    let request = Request::new(places as u64).engine(Engine::auto().single_threaded());
    assert!(with_room(places / 10 * 22 + alignment, || request.compute()).is_ok());
}

#[test]
fn pell_needs_no_more_than_it_reserves_where_a_wrap_is_longest() {
    let _turn = turn();
    // P has just over 4/3 of 2^18 limbs, so its remainders wrap at 2^19.
    let (places, alignment) = (12_600_000, 14_000_000);
    let request = Request::new(places as u64).method(Method::Pell);
    let request = request.engine(Engine::auto().single_threaded());
    assert!(with_room(places * 5 + alignment, || request.compute()).is_ok());
}

/// If a thread ran another job while it waited in ours, that job would find the thread busy.
#[test]
fn no_job_of_the_caller_runs_inside_a_call() {
    thread_local!(static BUSY: Mutex<()> = const { Mutex::new(()) });
    let _turn = turn();
    let long = Natural::from(3u32).pow(1_000_000);
    pool(16).install(|| {
        (0..200).into_par_iter().for_each(|job| {
            BUSY.with(|busy| {
                let _busy = busy.try_lock().expect("one job at a time on a thread");
                if job % 25 == 0 {
                    assert_eq!(long.to_string().len(), 477_122);
                } else {
                    std::thread::sleep(std::time::Duration::from_millis(2));
                }
            });
        });
    });
}

/// The test runs itself again, in a process whose threads ask for a stack that no system has.
#[test]
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
fn where_no_thread_can_start_one_does_the_work() {
    const ROLE: &str = "HIPPASUS_TEST_ROLE";
    if let Ok(role) = std::env::var(ROLE) {
        if role == "command" {
            assert_eq!(fixedpoint::kernels::start_threads(4), 1);
        }
        assert!(sqrt2::digits(10_000_000).unwrap().ends_with("7213158971"));
        return assert_eq!(Engine::auto().threads(), 1);
    }
    let _turn = turn();
    for role in ["library", "command"] {
        let mut again = std::process::Command::new(std::env::current_exe().unwrap());
        again.arg("where_no_thread_can_start").env(ROLE, role);
        again.env("RUST_MIN_STACK", (1u64 << 60).to_string());
        let output = again.output().unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(report.contains("ok. 1 passed"), "{output:?}");
    }
}
