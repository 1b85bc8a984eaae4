//! The JSON half of a record: what was run, where, and what is to be drawn.

use serde::{Deserialize, Serialize};

use super::{Levels, Machine};
use crate::registry::{Case, Chart, Figure, Sweep, SweepInfo};

const FORMAT: &str = "hippasus-records";
/// Goes up when an older reader would misread a record. New fields alone do not raise it.
pub const FORMAT_VERSION: u32 = 1;
/// Starts the summary of an imported group.
pub(super) const CRITERION_GROUP: &str = "The criterion group ";

const MAX_SWEEPS: usize = 64;
const MAX_SERIES: usize = 2000;
const MAX_CHARTS: usize = 64;
const MAX_PANELS: usize = 6;
const MAX_TILE_RUNS: usize = 200_000;

/// How the samples were taken.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Method {
    /// `quick`, `full` or `criterion`.
    pub mode: String,
    /// When the run began, in UTC.
    pub date: String,
    pub seed: u64,
    /// The longest that a call may be expected to take, before a series' own factor.
    pub budget_seconds: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Stop {
    Budget,
    TimeLimit,
    Memory,
    Missing,
    Failed,
}

/// Why a series has no point from some size on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ending {
    pub stop: Stop,
    pub size: u64,
    pub note: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Series {
    pub name: String,
    pub peer: bool,
    /// The user's own work, which charts bring to the front.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub own: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ending: Option<Ending>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SweepRecord {
    #[serde(flatten)]
    pub info: SweepInfo,
    pub series: Vec<Series>,
    /// How many runs a mean is taken over, where the case insists on a number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub runs: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Manifest {
    format: String,
    version: u32,
    pub case: String,
    pub summary: String,
    /// The case's place in a report.
    pub order: usize,
    /// False while the case runs, and so after an interruption.
    pub finished: bool,
    /// How many samples the CSV file holds, so that a truncated file is noticed.
    pub rows: usize,
    pub method: Method,
    pub machine: Machine,
    /// `None` where no yardsticks were timed, as in imported data.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub yardsticks: Option<Levels>,
    /// Shared by the records of two builds whose samples were taken in turn.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pairing: Option<u32>,
    pub sweeps: Vec<SweepRecord>,
    pub charts: Vec<Chart>,
}

impl Manifest {
    /// An unfinished record with no sweeps and no charts.
    pub fn new(case: &str, method: Method, machine: Machine) -> Self {
        Self {
            format: FORMAT.into(),
            version: FORMAT_VERSION,
            case: case.into(),
            summary: String::new(),
            order: 0,
            finished: false,
            rows: 0,
            method,
            machine,
            yardsticks: None,
            pairing: None,
            sweeps: Vec::new(),
            charts: Vec::new(),
        }
    }

    /// The manifest of `case` before anything is measured. `order` is its place in a report.
    pub fn of(case: &Case, order: usize, method: Method, machine: Machine) -> Self {
        let describe = |sweep: &Sweep| SweepRecord {
            info: sweep.info.clone(),
            runs: sweep.plan.samples,
            series: (sweep.variants.iter())
                .map(|variant| Series {
                    name: variant.name.clone(),
                    peer: variant.peer,
                    own: variant.own,
                    ending: None,
                })
                .collect(),
        };
        Self {
            summary: case.summary.into(),
            order,
            sweeps: case.sweeps.iter().map(describe).collect(),
            charts: case.charts.clone(),
            ..Self::new(case.name, method, machine)
        }
    }

    /// The group that it was imported from. Groups with like names can share a file's name.
    pub fn criterion_group(&self) -> Option<&str> {
        let rest = self.summary.strip_prefix(CRITERION_GROUP)?;
        rest.strip_suffix('.')
    }

    pub fn sweep(&self, name: &str) -> Option<&SweepRecord> {
        self.sweeps.iter().find(|sweep| sweep.info.name == name)
    }

    pub(super) fn parse(json: &str) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Header {
            format: String,
            version: u32,
        }
        let damaged =
            |error| format!("{error}; the file is damaged or is no record, so run the case again");
        let Header { format, version } = serde_json::from_str(json).map_err(damaged)?;
        if format != FORMAT {
            return Err(format!("its format is {format:?}, not {FORMAT:?}"));
        }
        if version != FORMAT_VERSION {
            return Err(format!(
                "it has format version {version} and this bench-harness reads {FORMAT_VERSION}; use the version that wrote it"
            ));
        }
        let manifest: Self = serde_json::from_str(json).map_err(damaged)?;
        manifest.validate()?;
        Ok(manifest)
    }

    pub fn validate(&self) -> Result<(), String> {
        let at_most = |count: usize, limit: usize, what: &str| match count <= limit {
            true => Ok(()),
            false => Err(format!("it has {count} {what}; the limit is {limit}")),
        };
        if self.yardsticks.is_some_and(|levels| !levels.is_plausible()) {
            return Err("its yardsticks are out of range; run the case again".into());
        }
        at_most(self.sweeps.len(), MAX_SWEEPS, "sweeps")?;
        at_most(self.charts.len(), MAX_CHARTS, "charts")?;
        for sweep in &self.sweeps {
            at_most(sweep.series.len(), MAX_SERIES, "series in a sweep")?;
        }
        for chart in &self.charts {
            at_most(chart.panels().len(), MAX_PANELS, "panels in a chart")?;
            if let Figure::Tiles(tiles) = &chart.figure {
                let runs = tiles.groups.iter().map(|group| group.runs.len()).sum();
                at_most(runs, MAX_TILE_RUNS, "runs of tiles")?;
                at_most(tiles.groups.len(), MAX_SERIES, "groups of tiles")?;
            }
            if let Some(panel) = chart
                .panels()
                .iter()
                .find(|panel| self.sweep(&panel.sweep).is_none())
            {
                return Err(format!(
                    "the chart {:?} draws the sweep {:?}, which is not there",
                    chart.name, panel.sweep
                ));
            }
        }
        let mut names = self
            .charts
            .iter()
            .map(|chart| &chart.name)
            .chain([&self.case]);
        match names.find(|name| !is_file_name(name)) {
            Some(name) => Err(format!(
                "{name:?} names a file, so it must be 1 to 100 letters, digits, - and _"
            )),
            None => Ok(()),
        }
    }
}

/// Whether `name` is safe as a file's name and in a link, on any system.
pub fn is_file_name(name: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_".contains(&byte);
    (1..=100).contains(&name.len()) && name.bytes().all(is_plain)
}
