//! What is drawn of one case: its records from one folder or several, and the charts as composed.

use crate::records::{Manifest, Records, Series, SweepRecord};
use crate::registry::{Chart, Panel, Statistic};

/// Ends the name of a series that uses every core.
pub const THREADED: &str = ", all threads";
/// What our best series is called beside other libraries.
pub const HIPPASUS: &str = "Hippasus";

/// One folder's records of the case.
#[derive(Clone, Debug)]
pub struct Run<'a> {
    /// Empty unless folders are overlaid.
    pub name: String,
    /// The folder's place on the command line, which decides its line style.
    pub place: usize,
    pub records: &'a Records,
}

#[derive(Clone, Debug)]
pub struct Study<'a> {
    /// At least one.
    pub runs: Vec<Run<'a>>,
    pub charts: Vec<Chart>,
    /// For each sweep that gets tables, the series and sizes in them.
    pub tabled: Vec<Panel>,
    /// Starts the names of the tables' files.
    pub name: String,
    /// The user's names for series, old and new.
    pub labels: Vec<(String, String)>,
    pub x_label: Option<String>,
    /// In place of each panel's own.
    pub statistic: Option<Statistic>,
    /// Whether the user listed the series, so that no other is added.
    pub is_selected: bool,
}

impl<'a> Study<'a> {
    /// Every chart and sweep that some run has. The first run to have one describes it.
    pub fn new(runs: Vec<Run<'a>>) -> Self {
        let (mut charts, mut tabled) = (Vec::<Chart>::new(), Vec::<Panel>::new());
        for Manifest {
            charts: theirs,
            sweeps,
            ..
        } in runs.iter().map(|run| &run.records.manifest)
        {
            for chart in theirs {
                if charts.iter().all(|each| each.name != chart.name) {
                    charts.push(chart.clone());
                }
            }
            for name in sweeps.iter().map(|sweep| &sweep.info.name) {
                if tabled.iter().all(|panel| panel.sweep != *name) {
                    let mut panels = charts.iter().flat_map(Chart::panels);
                    let first = panels.find(|panel| panel.sweep == *name);
                    tabled.push(Panel {
                        statistic: first.and_then(|panel| panel.statistic),
                        ..Panel::new(name)
                    });
                }
            }
        }
        Self {
            name: runs[0].records.manifest.case.clone(),
            runs,
            charts,
            tabled,
            labels: Vec::new(),
            x_label: None,
            statistic: None,
            is_selected: false,
        }
    }

    #[cfg(test)]
    pub fn of(records: &'a Records) -> Self {
        let name = String::new();
        Self::new(vec![Run {
            name,
            place: 0,
            records,
        }])
    }

    pub fn manifest(&self) -> &'a Manifest {
        &self.runs[0].records.manifest
    }

    /// The sweep `name` in each run that has it.
    pub fn sweeps(&self, name: &str) -> impl Iterator<Item = (&Run<'a>, &'a SweepRecord)> {
        let runs = self.runs.iter();
        runs.filter_map(move |run| Some((run, run.records.manifest.sweep(name)?)))
    }

    /// The series of a sweep, each name once.
    pub fn series(&self, sweep: &str) -> Vec<&'a Series> {
        let mut seen = std::collections::BTreeSet::new();
        let all = self.sweeps(sweep).flat_map(|(_, sweep)| &sweep.series);
        all.filter(|series| seen.insert(&series.name)).collect()
    }

    /// The series that stands for Hippasus against other libraries.
    pub fn flagship(&self) -> &'static str {
        match self.manifest().case.trim_end_matches("-unfinished") {
            "sqrt2-peers" => "newton",
            "to-carthesian" | "to-bm1pi" => "linear",
            _ => "auto",
        }
    }

    /// The name of one of our series beside other libraries.
    pub fn public_name(&self, series: &Series) -> String {
        let is_other_method = self.flagship() == "newton" && series.name.starts_with("pell");
        let renamed = renamed(&series.name, self.flagship(), HIPPASUS)
            .or(is_other_method.then(|| format!("{HIPPASUS}, {}", series.name)));
        let renamed = renamed.filter(|_| !series.peer && !series.own);
        renamed.unwrap_or_else(|| series.name.clone())
    }

    /// What a reader sees for `series`.
    pub fn label(&self, series: &Series, against_peers: bool) -> String {
        let public = self.public_name(series);
        let names = [&series.name, &public];
        let labels = self.labels.iter().rev();
        let exact = labels.clone().find(|(old, _)| names.contains(&old));
        let inherited =
            |(old, new): &(String, String)| names.iter().find_map(|name| renamed(name, old, new));
        let chosen = exact
            .map(|(_, new)| new.clone())
            .or_else(|| labels.clone().find_map(inherited));
        chosen.unwrap_or_else(|| {
            if against_peers {
                public.clone()
            } else {
                series.name.clone()
            }
        })
    }

    /// What a sweep is about, from the first chart that shows it.
    pub fn subject(&self, sweep: &str) -> String {
        let mut charts = self
            .runs
            .iter()
            .flat_map(|run| &run.records.manifest.charts);
        let subject = charts.find_map(|chart| {
            let panel = chart.panels().iter().find(|panel| panel.sweep == sweep)?;
            let is_alone = chart.panels().iter().all(|each| each.sweep == sweep);
            let title = without_statistic(&chart.title);
            Some(match is_alone || panel.title.is_empty() {
                true => title.to_owned(),
                false => format!("{title} ({})", lower_case_first(&panel.title)),
            })
        });
        subject.unwrap_or_else(|| format!("{}, {sweep}", self.manifest().case))
    }
}

/// A new name for `old` also serves its variations, such as "`old`, all threads".
fn renamed(name: &str, old: &str, new: &str) -> Option<String> {
    let rest = name.strip_prefix(old)?;
    (rest.is_empty() || rest.starts_with(", ")).then(|| format!("{new}{rest}"))
}

/// The title of the all-ones test names its statistic, which `--statistic` can change.
pub fn without_statistic(title: &str) -> &str {
    title.strip_suffix(", mean of 15 runs").unwrap_or(title)
}

/// For use inside a sentence. An abbreviation such as SIMD keeps its capitals.
pub fn lower_case_first(text: &str) -> String {
    let mut rest = text.chars();
    match (rest.next(), rest.clone().next()) {
        (Some(first), Some('a'..='z' | ' ')) => first.to_lowercase().chain(rest).collect(),
        _ => text.into(),
    }
}
