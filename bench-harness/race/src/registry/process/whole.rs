//! Programs timed from start to exit.
//!
//! A process inherits its parent's peak memory as its own, so the harness, which is large, does
//! not start them itself. It starts a small launcher, `bench-harness LAUNCH PROGRAM…`, that does.

use std::io::{self, Read};
use std::process::{Command, Stdio};
use std::rc::Rc;
use std::sync::mpsc;
use std::time::Duration;
use std::{fmt, thread};

use super::tree;
use crate::registry::{Context, Detail, External, Fault, Inputs, Runner, Sample, Unit};
use crate::registry::{PEAK_MEMORY, Variant};

/// The first argument that makes `bench-harness` the launcher.
pub const LAUNCH: &str = "__launch";
/// The first argument that makes `bench-harness` one of our own whole-process variants.
pub const WORK: &str = "__work";

/// What the launcher prints on its standard error.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Done { seconds: f64, peak_bytes: u64 },
    Failed(String),
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Done {
                seconds,
                peak_bytes,
            } => write!(f, "{seconds} {peak_bytes}"),
            Self::Failed(cause) => f.write_str(cause),
        }
    }
}

impl Outcome {
    fn read(report: &str) -> Self {
        let done = report.split_once(' ').and_then(|(seconds, bytes)| {
            let (seconds, peak_bytes) = (seconds.parse().ok()?, bytes.parse().ok()?);
            Some(Self::Done {
                seconds,
                peak_bytes,
            })
        });
        done.unwrap_or_else(|| match report {
            "" => Self::Failed("it was killed".into()),
            cause => Self::Failed(cause.into()),
        })
    }
}

/// A program whose standard output is the answer. If `limited`, the run's time limit holds.
pub fn whole_process<I: 'static>(
    name: &str,
    limited: bool,
    command: impl Fn(&Context, u64) -> Result<Command, Fault> + 'static,
) -> Variant<I, Vec<u8>> {
    Variant::custom(name, move |inputs, context| {
        let target = command(context, inputs.size)?;
        let mut launcher = harness(context)?;
        launcher
            .arg(LAUNCH)
            .arg(target.get_program())
            .args(target.get_args());
        // When its standard input closes, the launcher ends all that it started.
        tree::apart(launcher.stdin(Stdio::piped()).stderr(Stdio::piped()));
        let time_limit = if limited {
            context.time_limit
        } else {
            Duration::MAX
        };
        Ok(Box::new(Launched {
            launcher,
            time_limit,
            inputs,
        }))
    })
}

/// One of our own computations in a process of its own: `bench-harness WORK WORDS… SIZE`.
pub fn own_process<I: 'static>(name: &str, words: &[&'static str]) -> Variant<I, Vec<u8>> {
    let words = words.to_vec();
    whole_process(name, false, move |context, size| {
        let mut command = harness(context)?;
        command.arg(WORK).args(&words).arg(size.to_string());
        Ok(command)
    })
}

/// Someone's own program.
pub fn external<I: 'static>(external: &External) -> Variant<I, Vec<u8>> {
    let words = external.words.clone();
    let command = move |_: &Context, size: u64| {
        let mut words = words
            .iter()
            .map(|word| word.replace("{n}", &size.to_string()));
        let mut command = Command::new(words.next().unwrap_or_default());
        command.args(words);
        Ok(command)
    };
    whole_process(&external.name, true, command)
        .peer()
        .own()
        .unprobed()
}

fn harness(context: &Context) -> Result<Command, Fault> {
    let missing = || Fault::Missing("the bench-harness program was not found".into());
    context
        .harness
        .as_ref()
        .map(Command::new)
        .ok_or_else(missing)
}

struct Launched<I> {
    launcher: Command,
    time_limit: Duration,
    inputs: Rc<Inputs<I, Vec<u8>>>,
}

enum Event {
    Output(Vec<u8>),
    Report(Vec<u8>),
}

/// Sends at most `limit` bytes of `source` once it ends.
fn forward(
    source: impl Read + Send + 'static,
    limit: u64,
    event: fn(Vec<u8>) -> Event,
    events: mpsc::Sender<Event>,
) {
    thread::spawn(move || {
        let mut bytes = Vec::new();
        // A failed read shows as a short answer, and the receiver may have given up.
        let _ = source.take(limit).read_to_end(&mut bytes);
        let _ = events.send(event(bytes));
    });
}

impl<I> Launched<I> {
    /// Runs the program once, with its output kept or sent to the null device.
    fn run(&mut self, keep_output: bool) -> Result<(Sample, Vec<u8>), Fault> {
        let unstartable = |error: io::Error| Fault::Failed(format!("cannot start it: {error}"));
        let stdout = if keep_output {
            Stdio::piped()
        } else {
            Stdio::null()
        };
        let mut launcher = self.launcher.stdout(stdout).spawn().map_err(unstartable)?;
        let output_limit = 3 * self.inputs.size + (1 << 20);
        let (sender, events) = mpsc::channel();
        if let Some(stdout) = launcher.stdout.take() {
            forward(stdout, output_limit, Event::Output, sender.clone());
        }
        let stderr = launcher.stderr.take().expect("it is piped");
        forward(stderr, 1 << 16, Event::Report, sender);

        let result = self.collect(&events, output_limit);
        // Waiting closes the launcher's standard input first.
        launcher.wait().map_err(unstartable)?;
        result
    }

    fn collect(
        &self,
        events: &mpsc::Receiver<Event>,
        output_limit: u64,
    ) -> Result<(Sample, Vec<u8>), Fault> {
        let (mut output, mut report) = (Vec::new(), Vec::new());
        loop {
            match events.recv_timeout(self.time_limit) {
                Ok(Event::Output(bytes)) if bytes.len() as u64 == output_limit => {
                    return Err(Fault::Wrong("it prints far more than was asked for".into()));
                }
                Ok(Event::Output(bytes)) => output = bytes,
                Ok(Event::Report(bytes)) => report = bytes,
                Err(mpsc::RecvTimeoutError::Timeout) => return Err(Fault::TimedOut),
                Err(mpsc::RecvTimeoutError::Disconnected) => break,
            }
        }
        match Outcome::read(&String::from_utf8_lossy(&report)) {
            Outcome::Failed(cause) => Err(Fault::Failed(cause)),
            Outcome::Done {
                seconds,
                peak_bytes,
            } => {
                let details = vec![Detail {
                    metric: PEAK_MEMORY.into(),
                    value: peak_bytes as f64,
                    unit: Unit::Bytes,
                }];
                Ok((Sample { seconds, details }, output))
            }
        }
    }
}

impl<I> Runner for Launched<I> {
    fn warm_up(&mut self) -> Result<Sample, Fault> {
        let (sample, output) = self.run(true)?;
        self.inputs.judge(0, &output, sample.seconds)?;
        Ok(sample)
    }

    /// Output goes to the null device, so that no reader competes with the program.
    fn sample(&mut self, calls: u64) -> Result<Sample, Fault> {
        let (mut total, _) = self.run(false)?;
        for _ in 1..calls {
            total.seconds += self.run(false)?.0.seconds;
        }
        Ok(total)
    }
}
