//! What a case is. The harness's runs and the criterion benches both read cases from here.
//!
//! A [`Case`] has sweeps and charts. A [`Sweep`], built from a [`Workload`], runs each [`Variant`]
//! on the same seeded inputs at each size, and checks the answers. A [`Chart`] is a row of
//! [`Panel`]s, each a view of one sweep's records.

mod chart;
pub mod function;
pub mod process;
mod runner;
mod sizes;
mod sweep;
mod variant;

pub use chart::*;
pub use fastrand::Rng;
pub use runner::{Context, Detail, Fault, Runner, Sample, Unit};
pub use sizes::{Sizes, geometric, linear};
pub use sweep::{Plan, Sweep, SweepInfo, Trial, Workload};
pub use variant::{Inputs, Variant, VariantInfo};

/// The metric that every variant has: seconds a call, or a value.
pub const TIME: &str = "time";
/// The metric that whole-process variants add.
pub const PEAK_MEMORY: &str = "peak-memory";
/// Starts the name of a metric that is the time of one phase.
pub const PHASE_PREFIX: &str = "phase:";

/// What a check says: nothing, or what is wrong.
pub type Verdict = Result<(), String>;

/// The verdict "`complaint`" unless `holds`.
pub fn ensure(holds: bool, complaint: &str) -> Verdict {
    if holds { Ok(()) } else { Err(complaint.into()) }
}

/// Someone's own program, to be measured as one more series.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct External {
    pub name: String,
    /// The program and its arguments, in which `{n}` stands for the size.
    pub words: Vec<String>,
}

/// A named experiment.
pub struct Case {
    pub name: &'static str,
    /// A sentence or two on what is measured, for `list` and the report.
    pub summary: &'static str,
    pub sweeps: Vec<Sweep>,
    /// The first has the case's name.
    pub charts: Vec<Chart>,
    /// Builds the case anew with outside programs in it, if it defines what they must print.
    pub with_externals: Option<fn(&[External]) -> Case>,
}

impl Case {
    pub fn new(name: &'static str, summary: &'static str) -> Self {
        Self {
            name,
            summary,
            sweeps: Vec::new(),
            charts: Vec::new(),
            with_externals: None,
        }
    }

    pub fn sweep(mut self, sweep: impl Into<Sweep>) -> Self {
        self.sweeps.push(sweep.into());
        self
    }

    pub fn chart(mut self, chart: Chart) -> Self {
        self.charts.push(chart);
        self
    }

    pub fn taking_externals(mut self, build: fn(&[External]) -> Case) -> Self {
        self.with_externals = Some(build);
        self
    }
}
