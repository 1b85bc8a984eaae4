//! Records on disk: `DIR/records/CASE.csv` and `CASE.json`.

use std::fs;
use std::path::{Path, PathBuf};

use console::{Failure, Output, read_text};

use super::{ParseError, Records, samples};

const MAX_FILE_BYTES: u64 = 64_000_000;
/// Ends the name of an unfinished record that stands beside an earlier, finished one.
const UNFINISHED: &str = "-unfinished";

/// Where one case is being recorded.
///
/// Until the case is finished, an earlier finished record of it is left as it is.
#[derive(Debug)]
pub struct Folder {
    finished: PathBuf,
    unfinished: PathBuf,
    keeps_earlier: bool,
}

impl Folder {
    pub fn open(out: &Path, case: &str) -> Result<Self, Failure> {
        let folder = out.join("records");
        fs::create_dir_all(&folder)
            .map_err(|error| Failure::run(format!("cannot create {folder:?}: {error}")))?;
        let finished = folder.join(format!("{case}.json"));
        let is_unfinished = load(&finished).is_ok_and(|earlier| !earlier.manifest.finished);
        Ok(Self {
            unfinished: folder.join(format!("{case}{UNFINISHED}.json")),
            keeps_earlier: finished.exists() && !is_unfinished,
            finished,
        })
    }

    /// Writes all that `records` holds so far.
    pub fn save(&self, records: &Records) -> Result<(), Failure> {
        if self.keeps_earlier && !records.manifest.finished {
            return write(&self.unfinished, records);
        }
        write(&self.finished, records)?;
        // Usually there is none.
        let _ = fs::remove_file(&self.unfinished);
        let _ = fs::remove_file(self.unfinished.with_extension("csv"));
        Ok(())
    }
}

/// Both files are complete before either is renamed, so a full disk cannot split the pair.
fn write(manifest_path: &Path, records: &Records) -> Result<(), Failure> {
    let mut samples_written = Ok(());
    let manifest_written = Output::new(Some(manifest_path))?.write(|out| {
        serde_json::to_writer(&mut *out, &records.manifest)?;
        out.write_all(b"\n")?;
        out.flush()?;
        let samples = Output::new(Some(&manifest_path.with_extension("csv")));
        samples_written = samples.and_then(|file| file.write(|out| samples::write(records, out)));
        samples_written
            .as_ref()
            .map_err(|_| std::io::ErrorKind::Other)?;
        Ok(())
    });
    samples_written.and(manifest_written)
}

fn load(manifest_path: &Path) -> Result<Records, Failure> {
    let samples_path = manifest_path.with_extension("csv");
    let json = read_text(manifest_path, MAX_FILE_BYTES)?;
    let csv = read_text(&samples_path, MAX_FILE_BYTES)?;
    Records::parse(&json, &csv).map_err(|error| match error {
        ParseError::Manifest(cause) => Failure::input(format!("{manifest_path:?}: {cause}")),
        ParseError::Samples(cause) => Failure::input(format!("{samples_path:?}: {cause}")),
    })
}

/// Every record in the results folder `dir`, or in its `records` folder itself, in report order.
pub fn load_all(dir: &Path) -> Result<Vec<Records>, Failure> {
    let folder = Some(dir.join("records")).filter(|folder| folder.is_dir());
    let folder = folder.as_deref().unwrap_or(dir);
    let hint = "give the folder that `bench-harness run` wrote";
    let unreadable = |error| Failure::input(format!("cannot read {folder:?}: {error}; {hint}"));
    let mut manifests = Vec::new();
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let path = entry.map_err(unreadable)?.path();
        let is_hidden = path
            .file_name()
            .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        if !is_hidden
            && path.is_file()
            && path
                .extension()
                .is_some_and(|extension| extension == "json")
        {
            manifests.push(path);
        }
    }
    if manifests.is_empty() {
        return Err(Failure::input(format!(
            "{folder:?} holds no records; {hint}"
        )));
    }
    let load_named = |path: &PathBuf| {
        let mut records = load(path)?;
        let manifest = &mut records.manifest;
        if path.file_stem() == Some(format!("{}{UNFINISHED}", manifest.case).as_ref()) {
            manifest.case.push_str(UNFINISHED);
            manifest
                .charts
                .iter_mut()
                .for_each(|chart| chart.name.push_str(UNFINISHED));
        }
        Ok(records)
    };
    let mut all = manifests
        .iter()
        .map(load_named)
        .collect::<Result<Vec<_>, Failure>>()?;
    all.sort_by_key(|records| (records.manifest.order, records.manifest.case.clone()));
    let mut names = std::collections::BTreeSet::new();
    let mut charts = all.iter().flat_map(|records| &records.manifest.charts);
    if let Some(chart) = charts.find(|chart| !names.insert(&chart.name)) {
        let name = &chart.name;
        return Err(Failure::input(format!(
            "two records in {folder:?} have a chart {name:?}; move one away"
        )));
    }
    Ok(all)
}
