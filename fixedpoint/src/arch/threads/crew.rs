//! Fork and join on the threads of the current rayon pool, without ever running the pool's jobs.
//!
//! A thread that waits in `rayon::join` runs whatever else the pool holds, under any lock that
//! its caller has taken. So the pool gets only *invitations*, for which nobody waits. An idle
//! thread that takes one up joins the inviter's crew, and leaves when no task is left there.
//!
//! A crew serves one thread's call and the calls nested in it. A caller runs its own tasks, so it
//! waits only for tasks that are under way, and those wait only for later ones: no cycle can form.

use std::any::Any;
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

/// Sleeping and waking cost more than most waits last, so a thread first yields this often.
const YIELDS: usize = 200;

type Task<'a> = &'a (dyn Fn() + Sync);

/// One call's tasks: so many runs of one function.
struct Batch {
    id: u64,
    task: Task<'static>,
    waiting: usize,
    running: usize,
    panic: Option<Box<dyn Any + Send>>,
}

#[derive(Default)]
struct Board {
    /// Oldest first. Only the call that posted a batch removes it.
    batches: Vec<Batch>,
    posted: u64,
    /// Helpers at work, and invitations still in the pool, which serve later batches too.
    invited: usize,
    sleepers: usize,
}

impl Board {
    fn position(&self, id: u64) -> usize {
        let position = self.batches.iter().position(|batch| batch.id == id);
        position.expect("a batch stays until its tasks have ended")
    }

    fn oldest_with_tasks(&self) -> Option<usize> {
        self.batches.iter().position(|batch| batch.waiting > 0)
    }
}

#[derive(Default)]
struct Crew {
    board: Mutex<Board>,
    changed: Condvar,
}

thread_local! {
    /// The crew that this thread is helping, or else its own.
    static CREW: RefCell<Arc<Crew>> = RefCell::default();
}

/// Runs `task` `count` times on up to `threads` threads, of which the caller is one.
/// A task's panic goes on in the caller, once the tasks under way have ended.
#[allow(unsafe_code)]
pub(super) fn repeat(threads: usize, count: usize, task: Task) {
    // A thread that is ending may have lost its crew.
    let crew = CREW.try_with(|crew| crew.borrow().clone());
    let crew = crew.unwrap_or_default();
    // SAFETY: only the lifetime changes. `task` is called only while its batch counts that call
    // as running, and `finish` removes the batch once none is running or waiting. This function
    // cannot be left before then: `AbortOnUnwind` ends the process instead.
    let task = unsafe { std::mem::transmute::<Task<'_>, Task<'static>>(task) };
    let guard = AbortOnUnwind;
    let id = crew.post(threads, count, task);
    let panic = crew.finish(id);
    std::mem::forget(guard);
    if let Some(panic) = panic {
        resume_unwind(panic);
    }
}

struct AbortOnUnwind;

impl Drop for AbortOnUnwind {
    fn drop(&mut self) {
        std::process::abort();
    }
}

impl Crew {
    fn lock(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wake(&self, board: &Board) {
        if board.sleepers > 0 {
            self.changed.notify_all();
        }
    }

    fn post(self: &Arc<Self>, threads: usize, count: usize, task: Task<'static>) -> u64 {
        let mut board = self.lock();
        board.posted += 1;
        let id = board.posted;
        board.batches.push(Batch {
            id,
            task,
            waiting: count,
            running: 0,
            panic: None,
        });
        let vacancies = threads.saturating_sub(1 + board.invited);
        let invitations = vacancies.min(count.saturating_sub(1));
        board.invited += invitations;
        self.wake(&board);
        drop(board);
        for _ in 0..invitations {
            let crew = Arc::clone(self);
            rayon::spawn(move || crew.help());
        }
        id
    }

    /// Runs the tasks of batch `id`, and then others of the crew until that batch has ended.
    fn finish(&self, id: u64) -> Option<Box<dyn Any + Send>> {
        let (mut board, mut yields) = (self.lock(), 0);
        loop {
            let own = board.position(id);
            if board.batches[own].waiting > 0 {
                board = self.run_one(board, own);
            } else if board.batches[own].running == 0 {
                return board.batches.remove(own).panic;
            } else if let Some(other) = board.oldest_with_tasks() {
                (board, yields) = (self.run_one(board, other), 0);
            } else if yields < YIELDS {
                drop(board);
                std::thread::yield_now();
                (board, yields) = (self.lock(), yields + 1);
            } else {
                board.sleepers += 1;
                board = (self.changed.wait(board)).unwrap_or_else(PoisonError::into_inner);
                board.sleepers -= 1;
            }
        }
    }

    /// Takes up an invitation.
    fn help(self: Arc<Self>) {
        let own = CREW.try_with(|crew| crew.replace(Arc::clone(&self)));
        let mut board = self.lock();
        while let Some(batch) = board.oldest_with_tasks() {
            board = self.run_one(board, batch);
        }
        board.invited -= 1;
        drop(board);
        if let Ok(own) = own {
            CREW.set(own);
        }
    }

    fn run_one<'a>(
        &'a self,
        mut board: MutexGuard<'a, Board>,
        position: usize,
    ) -> MutexGuard<'a, Board> {
        let batch = &mut board.batches[position];
        batch.waiting -= 1;
        batch.running += 1;
        let (id, task) = (batch.id, batch.task);
        drop(board);
        let outcome = catch_unwind(AssertUnwindSafe(task));

        let mut board = self.lock();
        let position = board.position(id);
        let batch = &mut board.batches[position];
        batch.running -= 1;
        if let Err(panic) = outcome {
            batch.waiting = 0;
            batch.panic.get_or_insert(panic);
        }
        if batch.running + batch.waiting == 0 {
            self.wake(&board);
        }
        board
    }
}
