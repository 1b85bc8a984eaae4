//! The `hippasus-peers` processes that time operations.
//!
//! Hundreds of points are alive at once, so all those of one library and operation share a
//! process. It ends with the last of them, and gives its memory back.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::io::{self, BufReader, BufWriter, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::rc::{Rc, Weak};

use super::wire::{self, Batch, Message, Request};

thread_local! {
    /// By command line.
    static SERVERS: RefCell<HashMap<String, Weak<RefCell<Server>>>> = RefCell::default();
}

struct Server {
    command: Command,
    /// Started when first needed, and again after a fault.
    process: Option<Process>,
    points_made: u64,
}

struct Process {
    child: Child,
    requests: BufWriter<ChildStdin>,
    replies: BufReader<ChildStdout>,
    loaded: HashSet<u64>,
}

impl Process {
    fn start(command: &mut Command) -> io::Result<Self> {
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = piped.spawn()?;
        Ok(Self {
            requests: BufWriter::new(child.stdin.take().expect("it is piped")),
            replies: BufReader::new(child.stdout.take().expect("it is piped")),
            child,
            loaded: HashSet::new(),
        })
    }

    fn send(&mut self, point: u64, request: &Request) -> io::Result<()> {
        request.write(point, &mut self.requests)?;
        self.requests.flush()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Either fails only if the process is gone already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// One size's inputs, in the process that `command` starts.
pub struct Point {
    server: Rc<RefCell<Server>>,
    number: u64,
}

impl Point {
    pub fn new(command: Command) -> Self {
        let server = SERVERS.with_borrow_mut(|servers| {
            let slot = servers.entry(format!("{command:?}")).or_default();
            slot.upgrade().unwrap_or_else(|| {
                let server = Rc::new(RefCell::new(Server {
                    command,
                    process: None,
                    points_made: 0,
                }));
                *slot = Rc::downgrade(&server);
                server
            })
        });
        server.borrow_mut().points_made += 1;
        let number = server.borrow().points_made;
        Self { server, number }
    }

    /// The seconds that `batch` took, the index of the last input, and its answer if that
    /// is new. `inputs` is called if the process does not hold them.
    pub fn time(
        &self,
        batch: Batch,
        inputs: impl FnOnce() -> Vec<Message>,
    ) -> io::Result<(f64, usize, Message)> {
        let server = &mut *self.server.borrow_mut();
        // An error drops the process, so that no other point is blamed for it.
        let mut process = match server.process.take() {
            Some(process) => process,
            None => Process::start(&mut server.command)?,
        };
        if process.loaded.insert(self.number) {
            process.send(self.number, &Request::Load(inputs()))?;
        }
        process.send(self.number, &Request::Time(batch))?;
        let seconds = wire::read_word(&mut process.replies)? as f64 / 1e9;
        let index = wire::read_word(&mut process.replies)? as usize;
        let answer = wire::read_message(&mut process.replies)?;
        server.process = Some(process);
        Ok((seconds, index, answer))
    }
}

impl Drop for Point {
    fn drop(&mut self) {
        if let Some(process) = &mut self.server.borrow_mut().process
            && process.loaded.remove(&self.number)
        {
            // The next request finds out if the process has gone.
            let _ = process.send(self.number, &Request::Forget);
        }
    }
}
