//! A variant that is ready to be timed at one size.

use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::registry::process::Peers;

/// Where the programs are that some variants need.
#[derive(Clone, Debug)]
pub struct Context {
    /// The `bench-harness` program, which starts and times whole processes.
    pub harness: Option<PathBuf>,
    pub peers: Option<Peers>,
    /// An external program is ended after this long.
    pub time_limit: Duration,
}

impl Default for Context {
    fn default() -> Self {
        Self {
            harness: None,
            peers: None,
            time_limit: Duration::from_secs(60),
        }
    }
}

/// Why a variant gave no time.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fault {
    /// It cannot run here. This does not fail the run.
    Missing(String),
    /// It was ended at the time limit. This does not fail the run.
    TimedOut,
    /// Its answer is wrong.
    Wrong(String),
    /// It crashed, or broke its protocol.
    Failed(String),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing(reason) | Self::Failed(reason) => f.write_str(reason),
            Self::TimedOut => f.write_str("it was ended at the time limit"),
            Self::Wrong(complaint) => write!(f, "wrong answer: {complaint}"),
        }
    }
}

impl std::error::Error for Fault {}

/// What a metric is counted in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Unit {
    Seconds,
    Bytes,
    Count,
}

/// A figure other than the time: a phase, peak memory, or a count of operations.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Detail {
    pub metric: String,
    pub value: f64,
    pub unit: Unit,
}

impl Detail {
    /// The time that one call spent in a phase.
    pub fn phase(name: impl fmt::Display, time: Duration) -> Self {
        Self {
            metric: format!("{}{name}", super::PHASE_PREFIX),
            value: time.as_secs_f64(),
            unit: Unit::Seconds,
        }
    }
}

/// One timed batch of calls.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sample {
    /// For all the calls together.
    pub seconds: f64,
    pub details: Vec<Detail>,
}

pub trait Runner {
    /// Runs once on each input and checks every answer. Gives the time of the last call.
    fn warm_up(&mut self) -> Result<Sample, Fault>;

    /// Times `calls` calls, at least one, on the inputs in turn.
    fn sample(&mut self, calls: u64) -> Result<Sample, Fault>;

    /// A sample straight after `warming_calls` calls that are not kept. A runner in another
    /// process does both on one request, so that nothing cools in between.
    fn warmed_sample(&mut self, warming_calls: u64, calls: u64) -> Result<Sample, Fault> {
        if warming_calls > 0 {
            self.sample(warming_calls)?;
        }
        self.sample(calls)
    }
}
