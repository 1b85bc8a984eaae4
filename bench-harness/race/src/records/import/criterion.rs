//! Criterion's saved samples: `GROUP/FUNCTION/VALUE/BASELINE/{benchmark,sample}.json`.

use std::fs;
use std::path::{Path, PathBuf};

use console::{Failure, read_text};
use serde::Deserialize;

use super::source::{Size, Source, Timing, sample};

const FORMAT: &str = "criterion";
const MAX_FILE_BYTES: u64 = 1_000_000;
/// Criterion nests group, function and value.
const MAX_DEPTH: usize = 3;
const AGAIN: &str = "run `cargo bench` again";

#[derive(Deserialize)]
struct Benchmark {
    group_id: String,
    function_id: Option<String>,
    value_str: Option<String>,
    directory_name: Option<PathBuf>,
}

#[derive(Deserialize)]
struct Samples {
    iters: Vec<f64>,
    /// Nanoseconds, for all the iterations of each sample.
    times: Vec<f64>,
}

/// The folders of the benchmarks under one folder.
#[derive(Default)]
struct Found {
    with_baseline: Vec<PathBuf>,
    without: Vec<PathBuf>,
}

fn has_samples(folder: &Path) -> bool {
    let files = ["benchmark.json", "sample.json", "estimates.json"];
    files.iter().any(|name| folder.join(name).is_file())
}

impl Found {
    fn search(&mut self, folder: &Path, baseline: &str, depth: usize) -> Result<(), Failure> {
        if has_samples(&folder.join(baseline)) {
            self.with_baseline.push(folder.to_owned());
        } else if has_samples(&folder.join("new")) {
            self.without.push(folder.to_owned());
        }
        let unreadable = |error| {
            Failure::input(format!(
                "cannot read {folder:?}: {error}; run `cargo bench` first"
            ))
        };
        if depth > 0 {
            for entry in fs::read_dir(folder).map_err(unreadable)? {
                let path = entry.map_err(unreadable)?.path();
                if path.is_dir() {
                    self.search(&path, baseline, depth - 1)?;
                }
            }
        }
        Ok(())
    }
}

/// Reads the baseline named `baseline` under `root`.
pub fn read(root: &Path, baseline: &str) -> Result<Source, Failure> {
    let mut found = Found::default();
    // The baseline's own folder may be given.
    let depth = Path::new(baseline).components().count();
    let above = root.ancestors().nth(depth);
    match above.filter(|_| root.ends_with(baseline) && has_samples(root)) {
        Some(folder) => found.with_baseline.push(folder.to_owned()),
        None => found.search(root, baseline, MAX_DEPTH)?,
    }
    found.with_baseline.sort();
    found.without.sort();
    let shown = |folder: &Path| {
        folder
            .strip_prefix(root)
            .unwrap_or(folder)
            .display()
            .to_string()
    };
    let (mut source, mut incomplete) = (Source::new(FORMAT), Vec::new());
    for folder in &found.with_baseline {
        let [id, samples] =
            ["benchmark.json", "sample.json"].map(|name| folder.join(baseline).join(name));
        if !id.is_file() || !samples.is_file() {
            incomplete.push(shown(folder));
            continue;
        }
        let blame = |path: &Path, cause: &dyn std::fmt::Display| {
            Failure::input(format!("{path:?}: {cause}; {AGAIN}"))
        };
        let benchmark: Benchmark = serde_json::from_str(&read_text(&id, MAX_FILE_BYTES)?)
            .map_err(|error| blame(&id, &error))?;
        // The baseline `feature/x` is not the baseline `x` of a benchmark one folder down.
        let is_of_another = benchmark.directory_name.as_ref().is_some_and(|own| {
            !folder.ends_with(own) && folder.ancestors().any(|above| above.ends_with(own))
        });
        if !is_of_another {
            let timing = timing(benchmark, &read_text(&samples, MAX_FILE_BYTES)?);
            source
                .timings
                .push(timing.map_err(|cause| blame(&samples, &cause))?);
        }
    }
    source.note_all(
        "left out, as benchmark.json or sample.json is missing",
        &incomplete,
    );
    if source.timings.is_empty() {
        let notes: String = source
            .notes
            .iter()
            .map(|note| format!("; {note}"))
            .collect();
        return Err(Failure::input(format!(
            "{root:?} holds no criterion baseline named {baseline:?}; run `cargo bench` first, \
             pass --baseline, or name the files to import{notes}"
        )));
    }
    let without: Vec<String> = found.without.iter().map(|folder| shown(folder)).collect();
    source.note_all(
        &format!("left out, as they have no baseline {baseline:?}"),
        &without,
    );
    Ok(source)
}

/// Reads one benchmark from the text of its two files.
pub fn parse(benchmark: &str, samples: &str) -> Result<Source, String> {
    let benchmark = serde_json::from_str(benchmark).map_err(|error| error.to_string())?;
    let mut source = Source::new(FORMAT);
    source.timings.push(timing(benchmark, samples)?);
    Ok(source)
}

fn timing(benchmark: Benchmark, samples: &str) -> Result<Timing, String> {
    let Samples { iters, times } =
        serde_json::from_str(samples).map_err(|error| error.to_string())?;
    let is_sound = !iters.is_empty() && iters.len() == times.len();
    let observe = |(calls, nanoseconds): (f64, f64)| {
        sample(calls as u64, nanoseconds / 1e9 / calls).filter(|_| (1.0..1e18).contains(&calls))
    };
    let samples: Option<Vec<_>> = iters.into_iter().zip(times).map(observe).collect();
    let samples = (samples.filter(|_| is_sound)).ok_or("its iters and times are no samples")?;

    // A value that is no number cannot be a size, so it becomes part of the name.
    let size = benchmark
        .value_str
        .as_ref()
        .and_then(|value| value.parse().ok());
    let value = benchmark.value_str.filter(|_| size.is_none());
    let words: Vec<String> = benchmark.function_id.into_iter().chain(value).collect();
    Ok(Timing {
        series: match words.is_empty() {
            true => benchmark.group_id.clone(),
            false => words.join("/"),
        },
        group: Some(benchmark.group_id),
        size: size.map(Size::whole),
        samples,
    })
}
