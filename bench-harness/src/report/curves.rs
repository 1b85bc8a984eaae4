//! What a panel shows, as numbers. Charts and tables both start here, so they cannot disagree.

use crate::records::{Ending, Records, Series, SweepRecord};
use crate::registry::{PHASE_PREFIX, Panel, Statistic, TIME, Unit, View};
use crate::report::statistics::Spread;

/// One series of a panel.
#[derive(Clone, Debug)]
pub struct Curve<'a> {
    pub series: &'a Series,
    /// By ascending size.
    pub points: Vec<(u64, Spread)>,
    /// Why it stops short of the panel's sizes, if it does.
    pub ending: Option<&'a Ending>,
}

impl Curve<'_> {
    pub fn at(&self, size: u64) -> Option<f64> {
        let index = self
            .points
            .binary_search_by_key(&size, |&(size, _)| size)
            .ok()?;
        Some(self.points[index].1.centre)
    }
}

/// A panel's curves, with the title and unit of their values.
#[derive(Clone, Debug)]
pub struct Curves<'a> {
    pub sweep: &'a SweepRecord,
    pub label: String,
    pub unit: Unit,
    pub curves: Vec<Curve<'a>>,
}

impl<'a> Curves<'a> {
    /// `None` if the records lack the panel's sweep.
    pub fn new(records: &'a Records, panel: &Panel) -> Option<Self> {
        let sweep = records.manifest.sweep(&panel.sweep)?;
        let track = |series: &Series| records.track(&panel.sweep, &series.name, &panel.metric);
        let (least, greatest) = panel.size_range.unwrap_or((0, u64::MAX));
        let curve = |series: &'a Series| Curve {
            series,
            points: (track(series).into_iter().flat_map(|track| track.values()))
                .filter(|(size, _)| (least..=greatest).contains(size))
                .map(|(size, samples)| {
                    (
                        size,
                        Spread::of(&samples, panel.statistic.unwrap_or_default()),
                    )
                })
                .collect(),
            ending: series
                .ending
                .as_ref()
                .filter(|ending| ending.size <= greatest),
        };
        let is_shown =
            |series: &&Series| panel.series.is_empty() || panel.series.contains(&series.name);
        let mut curves: Vec<Curve> = sweep.series.iter().filter(is_shown).map(curve).collect();
        let mut unit = sweep
            .series
            .iter()
            .find_map(track)
            .map_or(Unit::Seconds, |track| track.unit);

        let mut rescale = |f: &dyn Fn(u64, Spread) -> Option<Spread>| {
            for curve in &mut curves {
                let points = curve.points.iter();
                curve.points = points
                    .filter_map(|&(size, spread)| Some((size, f(size, spread)?)))
                    .collect();
            }
        };
        match &panel.view {
            View::Value | View::Bars | View::Phases => {}
            View::PerSize => {
                rescale(&|size, spread| (size > 0).then(|| spread.map(|value| value / size as f64)))
            }
            View::SpeedUpOver(names) => {
                let rivals = sweep
                    .series
                    .iter()
                    .filter(|series| names.contains(&series.name));
                let rivals: Vec<Curve> = rivals.map(curve).collect();
                rescale(&|size, spread| {
                    let best = rivals
                        .iter()
                        .filter_map(|rival| rival.at(size))
                        .reduce(f64::min)?;
                    (spread.low > 0.0).then(|| spread.map(|value| best / value))
                });
                unit = Unit::Count;
            }
        }
        let speed_up = match &panel.view {
            View::SpeedUpOver(names) => format!("Speed-up over {}", names.join(", ")),
            _ => String::new(),
        };
        let label = match (panel.label.as_str(), sweep.info.values_per_call) {
            ("", _) if !speed_up.is_empty() => &speed_up,
            ("", _) if panel.metric != TIME => &panel.metric,
            ("", 1) => "Time",
            ("", _) => "Time per value",
            (label, _) => label,
        };
        Some(Self {
            sweep,
            label: label.into(),
            unit,
            curves,
        })
    }

    /// Every size that some curve has, ascending.
    pub fn sizes(&self) -> Vec<u64> {
        let points = self.curves.iter().flat_map(|curve| &curve.points);
        let sizes: std::collections::BTreeSet<u64> = points.map(|&(size, _)| size).collect();
        sizes.into_iter().collect()
    }
}

/// Where each series' time goes, at the largest size that all reached.
#[derive(Clone, Debug, Default)]
pub struct Phases {
    pub size: u64,
    /// The longest first.
    pub names: Vec<String>,
    /// A series, and its seconds in each phase.
    pub rows: Vec<(String, Vec<f64>)>,
}

impl Phases {
    const MAX_SHOWN: usize = 12;

    pub fn new(records: &Records, sweep: &SweepRecord, statistic: Statistic) -> Option<Self> {
        let tracks: Vec<_> = (records.tracks.iter())
            .filter(|(key, _)| key.sweep == sweep.info.name)
            .filter_map(|(key, track)| Some((key, key.metric.strip_prefix(PHASE_PREFIX)?, track)))
            .collect();
        let size = *tracks
            .iter()
            .filter_map(|(_, _, track)| track.points.keys().last())
            .min()?;
        let seconds = |series: &Series, phase: &str| {
            let track = records.track(
                &sweep.info.name,
                &series.name,
                &format!("{PHASE_PREFIX}{phase}"),
            );
            let samples = track.and_then(|track| track.values().find(|&(each, _)| each == size));
            samples.map_or(0.0, |(_, samples)| Spread::of(&samples, statistic).centre)
        };
        let names: std::collections::BTreeSet<&str> =
            tracks.iter().map(|&(_, name, _)| name).collect();
        let mut names: Vec<&str> = names.into_iter().take(Self::MAX_SHOWN).collect();
        let total = |phase: &str| {
            sweep
                .series
                .iter()
                .map(|series| seconds(series, phase))
                .sum::<f64>()
        };
        names.sort_by(|a, b| total(b).total_cmp(&total(a)));
        let timed = sweep
            .series
            .iter()
            .filter(|series| tracks.iter().any(|(key, ..)| key.series == series.name));
        let row = |series: &Series| {
            (
                series.name.clone(),
                names.iter().map(|phase| seconds(series, phase)).collect(),
            )
        };
        Some(Self {
            size,
            rows: timed.map(row).collect(),
            names: names.iter().map(|&name| name.into()).collect(),
        })
    }
}
