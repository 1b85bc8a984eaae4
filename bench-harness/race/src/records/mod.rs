//! What a run keeps of one case: raw samples as CSV, and a JSON manifest.
//!
//! Measuring writes records; drawing reads only records.

pub mod estimate;
#[cfg(any(test, feature = "testing"))]
pub mod example;
mod folder;
pub mod import;
mod machine;
mod manifest;
mod samples;
mod yardsticks;

use std::collections::BTreeMap;

pub use estimate::{Estimate, Spread};
pub use folder::{Folder, load_all};
pub use machine::Machine;
pub use manifest::{
    Ending, FORMAT_VERSION, Manifest, Method, Series, Stop, SweepRecord, is_file_name,
};
pub use yardsticks::{Levels, Readings};

use crate::registry::Unit;

/// The time of one call in a sample of `calls` calls, or another figure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Observation {
    pub calls: u64,
    pub value: f64,
    /// The stretch of the run, from 0, in which it was taken. Each has fresh inputs in memory.
    pub round: u32,
    /// The yardsticks around it.
    pub readings: Option<Readings>,
}

impl Observation {
    pub fn new(calls: u64, value: f64) -> Self {
        Self {
            calls,
            value,
            round: 0,
            readings: None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TrackKey {
    pub sweep: String,
    pub series: String,
    pub metric: String,
}

impl TrackKey {
    pub fn new(sweep: &str, series: &str, metric: &str) -> Self {
        Self {
            sweep: sweep.into(),
            series: series.into(),
            metric: metric.into(),
        }
    }
}

/// One metric of one series, by size. No size is without an observation.
#[derive(Clone, Debug, PartialEq)]
pub struct Track {
    pub unit: Unit,
    pub points: BTreeMap<u64, Vec<Observation>>,
}

impl Track {
    pub fn values(&self) -> impl Iterator<Item = (u64, Vec<f64>)> {
        let values =
            |observations: &[Observation]| observations.iter().map(|each| each.value).collect();
        self.points
            .iter()
            .map(move |(&size, observations)| (size, values(observations)))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Records {
    pub manifest: Manifest,
    pub tracks: BTreeMap<TrackKey, Track>,
}

impl Records {
    pub fn new(manifest: Manifest) -> Self {
        let tracks = BTreeMap::new();
        Self { manifest, tracks }
    }

    /// Reads the text of a manifest and of its samples. An error says which is at fault.
    pub fn parse(json: &str, csv: &str) -> Result<Self, ParseError> {
        let mut records = Self::new(Manifest::parse(json).map_err(ParseError::Manifest)?);
        samples::read(csv, &mut records).map_err(ParseError::Samples)?;
        Ok(records)
    }

    pub fn add(&mut self, key: TrackKey, unit: Unit, size: u64, observation: Observation) {
        let points = BTreeMap::new();
        let track = self.tracks.entry(key).or_insert(Track { unit, points });
        track.points.entry(size).or_default().push(observation);
        self.manifest.rows += 1;
    }

    /// Forgets every figure of a series from `size` on.
    pub fn cut(&mut self, sweep: &str, series: &str, size: u64) {
        self.tracks.retain(|key, track| {
            if key.sweep == sweep && key.series == series {
                let lost = track.points.split_off(&size);
                self.manifest.rows -= lost.values().map(Vec::len).sum::<usize>();
            }
            !track.points.is_empty()
        });
    }

    pub fn is_disturbed(&self) -> bool {
        self.manifest
            .yardsticks
            .is_some_and(|levels| levels.is_disturbed())
    }

    pub fn track(&self, sweep: &str, series: &str, metric: &str) -> Option<&Track> {
        self.tracks.get(&TrackKey::new(sweep, series, metric))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ParseError {
    Manifest(String),
    Samples(String),
}

#[cfg(test)]
mod tests;
