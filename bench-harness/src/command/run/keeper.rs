//! Shows a run's progress, and stores its records as they grow.

use std::path::Path;

use bench_harness::measure::{Subject, Watcher};
use bench_harness::records::Folder;
use bench_harness::registry::Case;
use console::Failure;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const BAR_STEPS: u64 = 1000;

pub struct Keeper {
    bar: ProgressBar,
    /// For each subject's each case, with the rows that it has stored.
    folders: Vec<(Folder, usize)>,
}

impl Keeper {
    /// `dirs` has one folder for each subject.
    pub fn new(dirs: &[impl AsRef<Path>], cases: &[Case]) -> Result<Self, Failure> {
        let folders = dirs.iter().flat_map(|dir| {
            cases
                .iter()
                .map(|case| Ok((Folder::open(dir.as_ref(), case.name)?, 0)))
        });
        let style =
            ProgressStyle::with_template("{msg:32} {wide_bar} {elapsed}").map_err(Failure::run)?;
        Ok(Self {
            folders: folders.collect::<Result<_, Failure>>()?,
            bar: ProgressBar::new(BAR_STEPS)
                .with_style(style)
                .with_finish(ProgressFinish::AndClear),
        })
    }
}

impl Watcher for Keeper {
    fn progress(&mut self, stage: &str, share: f64) {
        self.bar.set_message(stage.to_owned());
        self.bar.set_position((share * BAR_STEPS as f64) as u64);
    }

    fn keep(&mut self, subjects: &[Subject]) -> Result<(), Failure> {
        let all = subjects.iter().flat_map(|subject| &subject.records);
        for (records, (folder, stored_rows)) in all.zip(&mut self.folders) {
            if records.manifest.finished || records.manifest.rows != *stored_rows {
                folder.save(records)?;
                *stored_rows = records.manifest.rows;
            }
        }
        Ok(())
    }
}
