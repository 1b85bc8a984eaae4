//! Two builds of the harness, sampled in turn.
//!
//! Each runs as a worker, this one too, so that the two differ in nothing but their code. Both are
//! started anew for every round, as where a process lands in memory can be worth a few percent.

mod protocol;
pub mod worker;

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::rc::Rc;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use serde::de::DeserializeOwned;

pub use self::protocol::MODE;
use self::protocol::{GREETING, Greeting, Request};
use super::build::{Build, Opened, Place};
use crate::records::Machine;
use crate::registry::{Fault, Runner, Sample};

const GREETING_PATIENCE: Duration = Duration::from_secs(20);
const MAX_GREETING_BYTES: u64 = 1 << 16;

/// A `bench-harness` program.
pub struct Program {
    path: PathBuf,
    seed: u64,
    worker: Rc<RefCell<Worker>>,
    pub machine: Machine,
}

impl Program {
    pub fn start(path: &Path, seed: u64) -> Result<Self, String> {
        let (worker, machine) = Worker::start(path, 0)?;
        Ok(Self {
            path: path.into(),
            seed,
            worker: Rc::new(RefCell::new(worker)),
            machine,
        })
    }
}

impl Build for Program {
    fn open(&mut self, place: Place, variants: &[usize]) -> Opened {
        let name = |&variant: &usize| place.sweep.variants[variant].name.clone();
        let request = Request::Open {
            case: place.case.name.into(),
            sweep: place.sweep.info.name.clone(),
            size: place.size,
            seed: self.seed,
            series: variants.iter().map(name).collect(),
        };
        let ids: Vec<Result<u64, Fault>> = (self.worker.borrow_mut().ask(&request))
            .unwrap_or_else(|fault| vec![Err(fault); variants.len()]);
        let runner = |id: u64| -> Box<dyn Runner> {
            let worker = Rc::clone(&self.worker);
            Box::new(Remote { worker, id })
        };
        Opened {
            runners: ids.into_iter().map(|id| id.map(runner)).collect(),
            trial: None,
        }
    }

    fn begin_round(&mut self, round: u32) -> bool {
        // If the file has gone since, the worker that runs can go on.
        let restarted = Worker::start(&self.path, round)
            .ok()
            .filter(|(_, machine)| *machine == self.machine);
        restarted.is_some_and(|(worker, _)| {
            self.worker = Rc::new(RefCell::new(worker));
            true
        })
    }
}

/// Ends its process when dropped.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        // It may have ended by itself.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

struct Worker {
    requests: ChildStdin,
    replies: BufReader<ChildStdout>,
    _process: Running,
}

impl Worker {
    fn start(path: &Path, round: u32) -> Result<(Self, Machine), String> {
        let mut command = Command::new(path);
        command.arg(MODE).arg(round.to_string());
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let child = command
            .spawn()
            .map_err(|error| format!("cannot start {path:?}: {error}"))?;
        let mut process = Running(child);
        let requests = process.0.stdin.take().expect("it is piped");
        let mut replies = BufReader::new(process.0.stdout.take().expect("it is piped"));
        // Some other program might never answer.
        let (sender, greeted) = mpsc::channel();
        thread::spawn(move || {
            let mut line = String::new();
            let _ = replies
                .by_ref()
                .take(MAX_GREETING_BYTES)
                .read_line(&mut line);
            let _ = sender.send((serde_json::from_str::<Greeting>(&line).ok(), replies));
        });
        match greeted.recv_timeout(GREETING_PATIENCE) {
            Ok((Some(greeting), replies)) if greeting.protocol == GREETING => Ok((
                Self {
                    requests,
                    replies,
                    _process: process,
                },
                greeting.machine,
            )),
            _ => Err(format!(
                "{path:?} is not a bench-harness that has --against itself; \
                 for an older one, run each build with its own --out and compare the folders"
            )),
        }
    }

    fn ask<T: DeserializeOwned>(&mut self, request: &Request) -> Result<T, Fault> {
        let reply = protocol::send(&mut self.requests, request)
            .and_then(|()| protocol::receive(&mut self.replies));
        reply
            .ok()
            .flatten()
            .ok_or_else(|| Fault::Failed("its process ended".into()))
    }
}

struct Remote {
    worker: Rc<RefCell<Worker>>,
    id: u64,
}

impl Runner for Remote {
    fn warm_up(&mut self) -> Result<Sample, Fault> {
        self.worker
            .borrow_mut()
            .ask(&Request::WarmUp { id: self.id })?
    }

    fn sample(&mut self, calls: u64) -> Result<Sample, Fault> {
        self.warmed_sample(0, calls)
    }

    fn warmed_sample(&mut self, warming_calls: u64, calls: u64) -> Result<Sample, Fault> {
        let id = self.id;
        self.worker.borrow_mut().ask(&Request::Sample {
            id,
            warming_calls,
            calls,
        })?
    }
}

impl Drop for Remote {
    fn drop(&mut self) {
        // A worker that has ended holds nothing.
        let _ = self
            .worker
            .borrow_mut()
            .ask::<bool>(&Request::Close { id: self.id });
    }
}
