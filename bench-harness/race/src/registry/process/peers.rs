//! GMP, FLINT, malachite and dashu, through the `hippasus-peers` program.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::rc::Rc;

use super::server::Point;
use super::wire::{self, Batch, Message};
use super::{cores, find_program, whole_process};
use crate::registry::{Context, Fault, Inputs, Runner, Sample, Variant};

/// The `hippasus-peers` program, and the libraries that it was built with.
#[derive(Clone, Debug)]
pub struct Peers {
    program: PathBuf,
    pub versions: BTreeMap<String, String>,
}

impl Peers {
    /// Asks `program` what it has.
    pub fn open(program: &Path) -> Result<Self, String> {
        let output = Command::new(program)
            .arg("list")
            .stdin(Stdio::null())
            .output();
        let output = output.map_err(|error| format!("cannot start {program:?}: {error}"))?;
        let text = String::from_utf8_lossy(&output.stdout);
        let mut lines = text.lines();
        if lines.next() != Some(wire::GREETING) {
            return Err(format!(
                "{program:?} is not this version's hippasus-peers; build it in bench-harness/peers"
            ));
        }
        let versions = lines.filter_map(|line| line.split_once('\t'));
        Ok(Self {
            program: program.to_owned(),
            versions: versions
                .map(|(name, version)| (name.into(), version.into()))
                .collect(),
        })
    }

    /// Looks at `HIPPASUS_PEERS`, then where its own package builds it, then on the `PATH`.
    /// The variable set to nothing says to do without.
    pub fn find() -> Option<PathBuf> {
        if let Some(named) = std::env::var_os("HIPPASUS_PEERS") {
            return (!named.is_empty()).then(|| named.into());
        }
        let built =
            Path::new(env!("CARGO_MANIFEST_DIR")).join("../peers/target/release/hippasus-peers");
        find_program(&built).or_else(|| find_program(Path::new("hippasus-peers")))
    }
}

/// How a sweep's inputs and answers cross the pipe.
pub struct Codec<I, A> {
    pub operation: &'static str,
    pub encode: fn(&I) -> Message,
    pub decode: fn(&[Vec<u8>]) -> Option<A>,
}

/// One library on one thread or all.
#[derive(Clone, Copy, Debug)]
pub struct Peer {
    pub series: &'static str,
    library: &'static str,
    threaded: bool,
}

impl Peer {
    pub const FLINT_THREADED: Self = Self {
        series: "flint, all threads",
        library: "flint",
        threaded: true,
    };
    pub const SINGLE_THREADED: [Self; 4] = [
        Self::new("flint"),
        Self::new("gmp"),
        Self::new("malachite"),
        Self::new("dashu"),
    ];

    const fn new(library: &'static str) -> Self {
        Self {
            series: library,
            library,
            threaded: false,
        }
    }

    fn command(self, context: &Context, verb: &str, argument: &str) -> Result<Command, Fault> {
        let Some(peers) = &context.peers else {
            return Err(Fault::Missing("bench-harness/peers is not built".into()));
        };
        if !peers.versions.contains_key(self.library) {
            return Err(Fault::Missing(
                "bench-harness/peers was built without it".into(),
            ));
        }
        let threads = if self.threaded {
            rayon::current_num_threads()
        } else {
            1
        };
        let mut command = Command::new(&peers.program);
        command.args([verb, self.library, &threads.to_string(), argument]);
        Ok(command)
    }

    /// The library's own time for an operation, taken inside its process.
    pub fn operation<I: 'static, A: 'static>(self, codec: Codec<I, A>) -> Variant<I, A> {
        let start = move |inputs: Rc<Inputs<I, A>>, context: &Context| {
            let command = self.command(context, "serve", codec.operation)?;
            Ok(Box::new(Served {
                point: Point::new(command),
                passed: vec![false; inputs.values.len()],
                inputs,
                encode: codec.encode,
                decode: codec.decode,
            }) as Box<dyn Runner>)
        };
        Variant::custom(self.series, start).library(self.library)
    }

    /// A whole process that prints √2.
    pub fn sqrt2<I: 'static>(self) -> Variant<I, Vec<u8>> {
        let command =
            move |context: &Context, n: u64| self.command(context, "sqrt2", &n.to_string());
        whole_process(self.series, false, command).library(self.library)
    }
}

fn broken(error: io::Error) -> Fault {
    Fault::Failed(format!("hippasus-peers stopped answering: {error}"))
}

struct Served<I, A> {
    point: Point,
    inputs: Rc<Inputs<I, A>>,
    encode: fn(&I) -> Message,
    decode: fn(&[Vec<u8>]) -> Option<A>,
    /// The inputs whose answer has passed the check, so that the peer need not repeat it.
    passed: Vec<bool>,
}

impl<I, A> Runner for Served<I, A> {
    fn warm_up(&mut self) -> Result<Sample, Fault> {
        for _ in 1..self.passed.len() {
            self.sample(1)?;
        }
        self.sample(1)
    }

    fn sample(&mut self, calls: u64) -> Result<Sample, Fault> {
        self.warmed_sample(0, calls)
    }

    fn warmed_sample(&mut self, warming: u64, timed: u64) -> Result<Sample, Fault> {
        let batch = |core| Batch {
            warming,
            timed,
            core,
        };
        let inputs = || self.inputs.values.iter().map(self.encode).collect();
        let reply = cores::lend(|core| self.point.time(batch(core), inputs));
        let (seconds, index, message) = reply.map_err(broken)?;
        let malformed = || broken(io::ErrorKind::InvalidData.into());
        let passed = self.passed.get_mut(index).ok_or_else(malformed)?;
        if message.is_empty() && *passed {
            let details = Vec::new();
            return Ok(Sample { seconds, details });
        }
        let answer = (self.decode)(&message).ok_or_else(malformed)?;
        let sample = self.inputs.judge(index, &answer, seconds)?;
        *passed = true;
        Ok(sample)
    }
}
