//! The harness's end of the process that holds a function.

use std::collections::HashSet;
use std::io::{self, BufRead, BufReader, BufWriter, PipeReader, Write};
use std::process::{self, ChildStdin, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use std::{fmt, mem, thread};

use super::job::{Job, MARK, Reply};
use crate::registry::process::tree;
use crate::registry::process::wire::{self, Batch, Request};

/// For the process to start and the library's constructors to run.
const LOADING_LIMIT: Duration = Duration::from_secs(20);
/// How much of a function's printing is shown.
const PRINTED_BYTES: usize = 300;

/// What a function did in place of giving an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mishap {
    pub cause: Cause,
    /// The start of what it printed.
    pub printed: String,
    /// The input of its job, where the child could tell.
    pub input: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    Ended(ExitStatus),
    Hung(Duration),
    Printed,
    /// In the words of whoever found it.
    Other(String),
}

impl From<Cause> for Mishap {
    fn from(cause: Cause) -> Self {
        Self {
            cause,
            printed: String::new(),
            input: None,
        }
    }
}

impl fmt::Display for Mishap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            // The words of Rust's runtime, which would puzzle someone who wrote C++.
            Cause::Ended(_) if self.printed.contains("cannot catch foreign exceptions") => {
                return f.write_str("it threw an exception");
            }
            // Windows tells a crash by an exit code with the top bit set.
            Cause::Ended(status) if status.code().is_some_and(|code| code >= 0) => {
                write!(f, "it ended the process with {status}")
            }
            Cause::Ended(status) => write!(f, "it crashed with {status}"),
            Cause::Hung(limit) => write!(
                f,
                "it did not return within the time limit of {:.1} s (--time-limit)",
                limit.as_secs_f64()
            ),
            Cause::Printed => return write!(f, "it printed {:?}", self.printed),
            Cause::Other(complaint) => f.write_str(complaint),
        }?;
        match self.printed.trim() {
            "" => Ok(()),
            printed => write!(f, ", and printed {printed:?}"),
        }
    }
}

/// A running process. After a [`Mishap`] it is not to be used again.
pub struct Child {
    process: process::Child,
    requests: BufWriter<ChildStdin>,
    /// `None` for a garbled reply.
    replies: Receiver<Option<Reply>>,
    printed: Arc<Mutex<Vec<u8>>>,
    loaded: HashSet<u64>,
    status: Option<ExitStatus>,
}

impl Child {
    /// Starts `command`, and waits until it has loaded the function.
    pub fn start(command: Command) -> Result<Self, Mishap> {
        let unstartable = |error| Cause::Other(format!("cannot start a process for it: {error}"));
        let mut child = Self::spawn(command).map_err(unstartable)?;
        match child.receive(LOADING_LIMIT) {
            // A library may greet the world as it is loaded.
            Err(mishap) if mishap.cause != Cause::Printed => Err(mishap),
            _ => Ok(child),
        }
    }

    fn spawn(mut command: Command) -> io::Result<Self> {
        let (output, writer) = io::pipe()?;
        let (sender, replies) = mpsc::channel();
        let printed = Arc::default();
        let shared = Arc::clone(&printed);
        thread::Builder::new().spawn(move || listen(output, &shared, &sender))?;
        command.stdout(writer.try_clone()?).stderr(writer);
        let mut process = tree::apart(command.stdin(Stdio::piped())).spawn()?;
        Ok(Self {
            requests: BufWriter::new(process.stdin.take().expect("it is piped")),
            process,
            replies,
            printed,
            loaded: HashSet::new(),
            status: None,
        })
    }

    /// Times a batch of a point's calls. `job` is called if the process does not hold it.
    pub fn time(
        &mut self,
        point: u64,
        job: impl FnOnce() -> Job,
        batch: Batch,
        limit: Duration,
    ) -> Result<Reply, Mishap> {
        if self.loaded.insert(point) {
            self.send(point, &Request::Load(job().encode()));
        }
        self.send(point, &Request::Time(batch));
        let _ = self.requests.flush();
        self.receive(limit)
    }

    /// Takes effect with the next timing.
    pub fn forget(&mut self, point: u64) {
        if self.loaded.remove(&point) {
            self.send(point, &Request::Forget);
        }
    }

    /// Writing fails only if the process has ended, which the wait for a reply then tells.
    fn send(&mut self, point: u64, request: &Request) {
        let _ = request.write(point, &mut self.requests);
    }

    fn receive(&mut self, limit: Duration) -> Result<Reply, Mishap> {
        let received = self.replies.recv_timeout(limit);
        let printed = mem::take(&mut *self.printed.lock().expect("no holder panics"));
        let garbled = || Cause::Other("it garbled the reply of its process".into());
        let (cause, input) = match received {
            Ok(Some(reply)) if !reply.complaint.is_empty() => {
                (Cause::Other(reply.complaint), Some(reply.input))
            }
            Ok(Some(reply)) if printed.is_empty() => return Ok(reply),
            Ok(Some(_)) => (Cause::Printed, None),
            Ok(None) => (garbled(), None),
            Err(RecvTimeoutError::Timeout) => (Cause::Hung(limit), None),
            Err(RecvTimeoutError::Disconnected) => {
                (self.end().map_or_else(garbled, Cause::Ended), None)
            }
        };
        Err(Mishap {
            cause,
            printed: String::from_utf8_lossy(&printed).into_owned(),
            input,
        })
    }

    fn end(&mut self) -> Option<ExitStatus> {
        // Once it has been waited for, its number may be another's.
        if self.status.is_none() {
            self.status = tree::end(&mut self.process).ok();
        }
        self.status
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        self.end();
    }
}

/// Tells replies from printing, until the process or the harness has gone.
fn listen(output: PipeReader, printed: &Mutex<Vec<u8>>, replies: &Sender<Option<Reply>>) {
    let keep = |bytes: &[u8]| {
        let mut printed = printed.lock().expect("no holder panics");
        let room = PRINTED_BYTES - printed.len();
        printed.extend(bytes.iter().take(room));
    };
    let mut output = BufReader::with_capacity(1 << 16, output);
    let mut matched = 0;
    while let Ok(bytes @ &[first, ..]) = output.fill_buf() {
        if first == MARK[matched] {
            matched += 1;
            output.consume(1);
        } else {
            let stray = bytes.iter().take_while(|&&byte| byte != MARK[0]).count();
            keep(&MARK[..mem::take(&mut matched)]);
            keep(&bytes[..stray]);
            output.consume(stray);
        }
        if matched == MARK.len() {
            matched = 0;
            let reply = match wire::read_message(&mut output) {
                Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => return,
                message => message.ok().and_then(Reply::decode),
            };
            if replies.send(reply).is_err() {
                return;
            }
        }
    }
}
