//! The launcher: starts a program, times it, and ends it if the harness leaves.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::process::{Command, ExitCode, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use bench_harness::registry::process::{Outcome, tree};
use wait4::Wait4;

/// How much of a failed program's standard error is shown.
const COMPLAINT_BYTES: u64 = 400;

pub fn main(words: &[OsString]) -> ExitCode {
    tree::take_root();
    thread::spawn(|| {
        // Nothing is ever written: this returns when the harness gives up or dies.
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        tree::end_own()
    });
    let outcome =
        run(words).unwrap_or_else(|error| Outcome::Failed(format!("cannot start it: {error}")));
    let _ = write!(io::stderr(), "{outcome}");
    tree::end_own()
}

fn run(words: &[OsString]) -> io::Result<Outcome> {
    let (program, arguments) = words.split_first().ok_or(io::ErrorKind::InvalidInput)?;
    let (mut stderr, writer) = io::pipe()?;
    let (sender, complaint) = mpsc::channel();
    thread::spawn(move || {
        let mut start = Vec::new();
        let _ = stderr
            .by_ref()
            .take(COMPLAINT_BYTES)
            .read_to_end(&mut start);
        let _ = sender.send(start);
        let _ = io::copy(&mut stderr, &mut io::sink());
    });
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::null()).stderr(writer);

    let start = Instant::now();
    let usage = command.spawn()?.wait4()?;
    let seconds = start.elapsed().as_secs_f64();

    if usage.status.success() {
        let peak_bytes = usage.rusage.maxrss;
        return Ok(Outcome::Done {
            seconds,
            peak_bytes,
        });
    }
    drop(command);
    let complaint = complaint
        .recv_timeout(Duration::from_millis(200))
        .unwrap_or_default();
    let complaint = String::from_utf8_lossy(&complaint);
    let mut words = vec!["it failed with".to_owned(), usage.status.to_string()];
    if !complaint.trim().is_empty() {
        words.push(format!("and said {:?}", complaint.trim()));
    }
    Ok(Outcome::Failed(words.join(" ")))
}
