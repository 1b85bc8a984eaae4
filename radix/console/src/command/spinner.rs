//! A sign of life during long work.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::ProgressBar;

/// Runs `work`, with a spinner on a terminal once it has taken a second.
pub fn during<T>(work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (working, done) = mpsc::channel::<()>();
    let spin = move || {
        let spinner = ProgressBar::new_spinner();
        let mut pause = Duration::from_secs(1);
        while done.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
            spinner.set_message(format!("working, {} s", spinner.elapsed().as_secs()));
            spinner.tick();
            pause = Duration::from_millis(100);
        }
        spinner.finish_and_clear();
    };
    thread::scope(|scope| {
        // If no thread can be had, the work goes on without a spinner.
        let _spinner = thread::Builder::new().spawn_scoped(scope, spin);
        let _working = working;
        work()
    })
}
