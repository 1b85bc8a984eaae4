//! Criterion's saved samples, as records.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use radix::cli::{Failure, read_text};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::cases;
use crate::records::{
    Machine, Manifest, Method, Observation, Records, Series, SweepRecord, TrackKey,
};
use crate::registry::{Axis, Chart, Figure, Panel, SweepInfo, TIME, Unit, View};

const MAX_FILE_BYTES: u64 = 1_000_000;
/// Criterion nests group, function, value and baseline.
const MAX_DEPTH: usize = 4;

#[derive(Deserialize)]
struct Benchmark {
    group_id: String,
    function_id: Option<String>,
    value_str: Option<String>,
}

#[derive(Deserialize)]
struct Samples {
    iters: Vec<f64>,
    /// Nanoseconds, for all the iterations of each sample.
    times: Vec<f64>,
}

fn read_json<T: DeserializeOwned>(path: &Path) -> Result<T, Failure> {
    serde_json::from_str(&read_text(path, MAX_FILE_BYTES)?)
        .map_err(|error| Failure::input(format!("{path:?}: {error}; run `cargo bench` again")))
}

fn find_baselines(
    folder: &Path,
    baseline: &str,
    depth: usize,
    found: &mut Vec<PathBuf>,
) -> Result<(), Failure> {
    if folder.ends_with(baseline) && folder.join("benchmark.json").is_file() {
        found.push(folder.to_owned());
    } else if depth > 0 {
        let unreadable = |error| {
            Failure::input(format!(
                "cannot read {folder:?}: {error}; run `cargo bench` first"
            ))
        };
        for entry in fs::read_dir(folder).map_err(unreadable)? {
            let path = entry.map_err(unreadable)?.path();
            if path.is_dir() {
                find_baselines(&path, baseline, depth - 1, found)?;
            }
        }
    }
    Ok(())
}

/// Reads the baseline named `baseline` under `folder`. A group named `CASE/SWEEP` gets that case's
/// charts; any other group gets one plain chart. `method` and `machine` go into the records.
pub fn import(
    folder: &Path,
    baseline: &str,
    method: &Method,
    machine: &Machine,
) -> Result<Vec<Records>, Failure> {
    let mut folders = Vec::new();
    find_baselines(folder, baseline, MAX_DEPTH, &mut folders)?;
    if folders.is_empty() {
        return Err(Failure::input(format!(
            "{folder:?} holds no criterion baseline named {baseline:?}; run `cargo bench` first, or pass --baseline"
        )));
    }
    folders.sort();
    let registry = cases::all();
    let mut all: BTreeMap<String, Records> = BTreeMap::new();
    for folder in folders {
        let Benchmark {
            group_id,
            function_id,
            value_str,
        } = read_json(&folder.join("benchmark.json"))?;
        let known = group_id.split_once('/').and_then(|(case, sweep)| {
            let case = registry.iter().find(|each| each.name == case)?;
            Some((
                case,
                case.sweeps
                    .iter()
                    .position(|each| each.info.name == sweep)?,
            ))
        });
        let (manifest, sweep) = match known {
            Some((case, sweep)) => (
                Manifest::of(
                    case,
                    cases::order(case.name),
                    method.clone(),
                    machine.clone(),
                ),
                sweep,
            ),
            None => (foreign(&group_id, method, machine), 0),
        };
        let records = all
            .entry(manifest.case.clone())
            .or_insert(Records::new(manifest));

        // A value that is no number cannot be a size, so it becomes part of the name.
        let size = value_str.as_ref().and_then(|value| value.parse().ok());
        let words: Vec<String> = function_id
            .into_iter()
            .chain(value_str.filter(|_| size.is_none()))
            .collect();
        let name = if words.is_empty() {
            group_id
        } else {
            words.join("/")
        };
        let name = name.replace(char::is_control, " ").trim().to_owned();
        add_samples(
            records,
            sweep,
            name,
            size.unwrap_or(1),
            &folder.join("sample.json"),
        )?;
    }
    all.into_values().map(finish).collect()
}

fn foreign(group: &str, method: &Method, machine: &Machine) -> Manifest {
    let slug = group
        .chars()
        .take(80)
        .map(|c| if c.is_ascii_alphanumeric() { c } else { '-' });
    let name = format!("criterion-{}", slug.collect::<String>());
    let mut manifest = Manifest::new(&name, method.clone(), machine.clone());
    manifest.summary = format!("The criterion group {group}.");
    manifest
        .charts
        .push(Chart::new(&name, group, [Panel::new("criterion")]));
    let info = SweepInfo {
        name: "criterion".into(),
        axis: Axis::log("Input"),
        grows: true,
        values_per_call: 1,
        baseline: None,
    };
    manifest.sweeps.push(SweepRecord {
        info,
        series: Vec::new(),
        runs: None,
    });
    manifest
}

fn add_samples(
    records: &mut Records,
    sweep: usize,
    name: String,
    size: u64,
    path: &Path,
) -> Result<(), Failure> {
    let Samples { iters, times } = read_json(path)?;
    let is_sound = |(&calls, &time): (&f64, &f64)| {
        (1.0..1e18).contains(&calls) && (time == 0.0 || (1e-3..1e18).contains(&time))
    };
    if iters.is_empty() || iters.len() != times.len() || !iters.iter().zip(&times).all(is_sound) {
        return Err(Failure::input(format!(
            "{path:?}: its iters and times are no samples; run `cargo bench` again"
        )));
    }
    let sweep = &mut records.manifest.sweeps[sweep];
    let (key, values) = (
        TrackKey::new(&sweep.info.name, &name, TIME),
        sweep.info.values_per_call as f64,
    );
    if sweep.series.iter().all(|series| series.name != name) {
        sweep.series.push(Series {
            name,
            peer: false,
            own: false,
            ending: None,
        });
    }
    for (calls, nanoseconds) in iters.into_iter().zip(times) {
        let (calls, value) = (calls as u64, nanoseconds / 1e9 / (calls * values));
        records.add(
            key.clone(),
            Unit::Seconds,
            size,
            Observation::new(calls, value),
        );
    }
    Ok(())
}

/// Drops the panels that criterion has no data for, such as memory and counts.
fn finish(mut records: Records) -> Result<Records, Failure> {
    let has_data = |panel: &Panel| {
        let in_panel = |key: &TrackKey| (&key.sweep, &key.metric) == (&panel.sweep, &panel.metric);
        panel.view != View::Phases && records.tracks.keys().any(in_panel)
    };
    let manifest = &mut records.manifest;
    manifest.charts.retain_mut(|chart| match &mut chart.figure {
        Figure::Panels(panels) => {
            panels.retain(has_data);
            !panels.is_empty()
        }
        Figure::Tiles(_) => true,
    });
    manifest.finished = true;
    manifest
        .validate()
        .map_err(|cause| Failure::input(format!("{}: {cause}", manifest.case)))?;
    Ok(records)
}
