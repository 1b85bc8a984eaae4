//! What a panel shows, as numbers. Charts, tables and findings all start here, so they agree.

use std::collections::BTreeSet;

use super::exponent::exponent;
use super::study::{Run, Study};
use crate::records::{Series, Spread, Stop, SweepRecord, TrackKey};
use crate::registry::{Axis, PHASE_PREFIX, Panel, Statistic, TIME, Unit, View};

/// The axis title for several rivals. Version 1 records state it, though they may have one rival.
const OVER_THE_FASTEST: &str = "Speed-up over the fastest peer";

/// Whose code a series is, in the order of drawing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Peer,
    /// Also every series of an import.
    #[default]
    Ours,
    /// A function or program that the user raced against ours.
    User,
}

impl Role {
    pub fn of(series: &Series) -> Self {
        match (series.own, series.peer) {
            (true, _) => Self::User,
            (false, true) => Self::Peer,
            (false, false) => Self::Ours,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub size: u64,
    pub spread: Spread,
    pub samples: usize,
    pub settled: bool,
}

/// One series of one run.
#[derive(Clone, Debug, Default)]
pub struct Curve {
    /// As in the records.
    pub name: String,
    /// As shown.
    pub label: String,
    /// The folder's place and name, which is empty unless folders are overlaid.
    pub run: (usize, String),
    pub role: Role,
    pub statistic: Statistic,
    /// By ascending size.
    pub points: Vec<Point>,
    /// Why it stops short of the panel's sizes, if it does.
    pub stop: Option<Stop>,
}

impl Curve {
    fn new(study: &Study, run: &Run, series: &Series, panel: &Panel, against_peers: bool) -> Self {
        let (least, greatest) = panel.size_range.unwrap_or((0, u64::MAX));
        let key = TrackKey::new(&panel.sweep, &series.name, &panel.metric);
        let estimates = run.records.estimates(&key, statistic(study, panel, &key));
        let statistic = estimates.first().map(|(_, each)| each.statistic);
        let estimates = estimates
            .iter()
            .filter(|(size, _)| (least..=greatest).contains(size));
        let points = estimates.map(|(size, estimate)| Point {
            size: *size,
            spread: estimate.spread,
            samples: estimate.samples,
            settled: estimate.settled,
        });
        let ending = series
            .ending
            .as_ref()
            .filter(|ending| ending.size <= greatest);
        Self {
            name: series.name.clone(),
            label: study.label(series, against_peers),
            run: (run.place, run.name.clone()),
            role: Role::of(series),
            statistic: statistic.unwrap_or_default(),
            points: points.collect(),
            stop: ending.map(|ending| ending.stop),
        }
    }

    /// With the folder's name, where folders are overlaid.
    pub fn full_label(&self) -> String {
        in_run(&self.label, &self.run.1)
    }

    pub fn point(&self, size: u64) -> Option<&Point> {
        let index = self.points.binary_search_by_key(&size, |point| point.size);
        Some(&self.points[index.ok()?])
    }

    pub fn at(&self, size: u64) -> Option<f64> {
        self.point(size).map(|point| point.spread.centre)
    }

    pub fn exponent(&self) -> Option<f64> {
        let pair = |point: &Point| (point.size as f64, point.spread.centre);
        exponent(&Vec::from_iter(self.points.iter().map(pair)))
    }

    /// Whether it ends early for being slow.
    pub fn was_stopped(&self) -> bool {
        !self.points.is_empty() && matches!(self.stop, Some(Stop::Budget | Stop::TimeLimit))
    }

    fn rescale(&mut self, mut f: impl FnMut(Point) -> Option<Point>) {
        self.points = self.points.iter().filter_map(|&point| f(point)).collect();
    }
}

pub fn in_run(label: &str, run: &str) -> String {
    match run {
        "" => label.into(),
        run => format!("{label} ({run})"),
    }
}

/// Overlaid runs must show one statistic, so where their usual ones differ, all take the median.
fn statistic(study: &Study, panel: &Panel, key: &TrackKey) -> Option<Statistic> {
    let measured = study
        .runs
        .iter()
        .filter(|run| run.records.tracks.contains_key(key));
    let usual: Vec<_> = measured
        .map(|run| run.records.usual_statistic(key))
        .collect();
    let differ = usual.windows(2).any(|pair| pair[0] != pair[1]);
    (study.statistic.or(panel.statistic)).or(differ.then_some(Statistic::Median))
}

/// A panel's curves, with the title and unit of their values.
#[derive(Clone, Debug)]
pub struct Curves {
    pub axis: Axis,
    /// Whether the size is an amount of work.
    pub grows: bool,
    pub label: String,
    pub unit: Unit,
    pub view: View,
    pub curves: Vec<Curve>,
    /// For a speed-up: the series that it is over, each with the sizes at which it is the fastest.
    pub rivals: Vec<Curve>,
}

impl Curves {
    /// `None` if no run has the panel's sweep.
    pub fn new(study: &Study, panel: &Panel) -> Option<Self> {
        let (_, first) = study.sweeps(&panel.sweep).next()?;
        let rival_names: &[String] = match &panel.view {
            View::SpeedUpOver(names) => names,
            _ => &[],
        };
        let is_rival = |series: &&Series| rival_names.contains(&series.name);
        let all = study.series(&panel.sweep);
        let against_peers = (all.iter().filter(|series| Role::of(series) == Role::Peer))
            .any(|series| is_rival(series) || is_shown(study, panel, series));

        let (mut curves, mut all_rivals, mut unit) = (Vec::new(), Vec::new(), None);
        for (run, sweep) in study.sweeps(&panel.sweep) {
            let curve = |series| Curve::new(study, run, series, panel, against_peers);
            let shown = sweep
                .series
                .iter()
                .filter(|series| is_shown(study, panel, series));
            let mut shown: Vec<Curve> = shown.map(curve).collect();
            let mut rivals: Vec<Curve> = sweep.series.iter().filter(is_rival).map(curve).collect();
            for curve in &mut shown {
                match panel.view {
                    View::PerSize => curve.rescale(per_size),
                    View::SpeedUpOver(_) => curve.rescale(|point| speed_up(point, &rivals)),
                    View::Value | View::Bars | View::Phases => {}
                }
            }
            let contenders = rivals.clone();
            for rival in &mut rivals {
                let is_used = |size| shown.iter().any(|curve| curve.point(size).is_some());
                let best = |size| fastest(&contenders, size).map(|best| best.spread.centre);
                rival.points.retain(|point| {
                    is_used(point.size) && best(point.size) == Some(point.spread.centre)
                });
            }
            let track =
                |series: &Series| run.records.track(&panel.sweep, &series.name, &panel.metric);
            unit = unit.or(sweep.series.iter().find_map(track).map(|track| track.unit));
            curves.extend(shown);
            all_rivals.extend(rivals);
        }
        let listed = |name: &String| panel.series.iter().position(|each| each == name);
        let recorded = |name: &String| all.iter().position(|series| series.name == *name);
        curves.sort_by_key(|curve| {
            (
                curve.role != Role::User,
                listed(&curve.name),
                recorded(&curve.name),
            )
        });

        let mut data = Self {
            axis: first.info.axis.clone(),
            grows: first.info.grows,
            label: panel.label.clone(),
            unit: unit.unwrap_or(Unit::Seconds),
            view: panel.view.clone(),
            curves,
            rivals: all_rivals,
        };
        if data.is_ratio() {
            data.unit = Unit::Count;
        }
        if data.label.is_empty() || data.label == OVER_THE_FASTEST {
            data.label = data.usual_label(panel, first);
        }
        if let Some(label) = study.x_label.as_ref().filter(|_| data.has_sizes()) {
            data.axis.label.clone_from(label);
        }
        Some(data)
    }

    fn usual_label(&self, panel: &Panel, sweep: &SweepRecord) -> String {
        match self.winning_rivals()[..] {
            [rival] => format!("Speed-up over {rival}"),
            _ if self.is_ratio() => OVER_THE_FASTEST.into(),
            _ if panel.metric != TIME => panel.metric.clone(),
            _ if sweep.info.values_per_call == 1 => "Time".into(),
            _ => "Time per value".into(),
        }
    }

    /// The labels of the rivals that are the fastest at some size.
    pub fn winning_rivals(&self) -> Vec<&str> {
        let winners = self.rivals.iter().filter(|rival| !rival.points.is_empty());
        let labels: BTreeSet<&str> = winners.map(|rival| rival.label.as_str()).collect();
        labels.into_iter().collect()
    }

    pub fn is_ratio(&self) -> bool {
        matches!(self.view, View::SpeedUpOver(_))
    }

    pub fn has_sizes(&self) -> bool {
        !self.axis.label.is_empty()
    }

    /// The curves that have a point.
    pub fn measured(&self) -> impl Iterator<Item = &Curve> + Clone {
        self.curves.iter().filter(|curve| !curve.points.is_empty())
    }

    pub fn points(&self) -> impl Iterator<Item = &Point> + Clone {
        self.curves.iter().flat_map(|curve| &curve.points)
    }

    /// Every size that some curve has, ascending.
    pub fn sizes(&self) -> Vec<u64> {
        let sizes: BTreeSet<u64> = self.points().map(|point| point.size).collect();
        sizes.into_iter().collect()
    }
}

fn is_shown(study: &Study, panel: &Panel, series: &Series) -> bool {
    panel.series.is_empty()
        || panel.series.contains(&series.name)
        || (series.own && !study.is_selected)
}

fn per_size(point: Point) -> Option<Point> {
    let spread = point.spread.map(|value| value / point.size as f64);
    (point.size > 0).then_some(Point { spread, ..point })
}

pub fn fastest<'a>(curves: impl IntoIterator<Item = &'a Curve>, size: u64) -> Option<&'a Point> {
    let points = curves.into_iter().filter_map(|curve| curve.point(size));
    points.min_by(|a, b| a.spread.centre.total_cmp(&b.spread.centre))
}

fn speed_up(point: Point, rivals: &[Curve]) -> Option<Point> {
    let best = fastest(rivals, point.size)?;
    // A band that reaches a time of zero has no ratio there, and ends at the line.
    let Spread { centre, .. } = point.spread;
    let ratio = |value: f64| best.spread.centre / if value > 0.0 { value } else { centre };
    (centre > 0.0).then(|| Point {
        spread: point.spread.map(ratio),
        settled: point.settled && best.settled,
        ..point
    })
}

/// Where each series' time goes, at the largest size that all reached.
#[derive(Clone, Debug)]
pub struct Phases {
    pub size: u64,
    /// The longest first.
    pub names: Vec<String>,
    /// A series, and its seconds in each phase.
    pub rows: Vec<(String, Vec<f64>)>,
    /// The longest phase, as a sample of how all were measured.
    pub longest: Curves,
}

impl Phases {
    const MAX_SHOWN: usize = 12;

    /// `None` if the panel's series have no phases.
    pub fn new(study: &Study, panel: &Panel) -> Option<Self> {
        let keys = study.runs.iter().flat_map(|run| run.records.tracks.keys());
        let metrics = keys
            .filter(|key| key.sweep == panel.sweep)
            .map(|key| &key.metric);
        let metrics: BTreeSet<&String> = metrics.collect();
        let phase = |metric: &String| {
            let name = metric.strip_prefix(PHASE_PREFIX)?.to_owned();
            let panel = panel.clone().view(View::Value).metric(metric, "Time");
            Some((name, Curves::new(study, &panel)?))
        };
        let mut phases: Vec<_> = metrics
            .into_iter()
            .filter_map(phase)
            .take(Self::MAX_SHOWN)
            .collect();
        let curves = phases.iter().flat_map(|(_, data)| &data.curves);
        let size = curves
            .filter_map(|curve| Some(curve.points.last()?.size))
            .min()?;
        let total = |data: &Curves| {
            data.curves
                .iter()
                .filter_map(|curve| curve.at(size))
                .sum::<f64>()
        };
        phases.sort_by(|a, b| total(&b.1).total_cmp(&total(&a.1)));
        // Every phase has the same curves in the same order.
        let row = |(index, curve): (usize, &Curve)| {
            let times = phases.iter().map(|(_, data)| data.curves[index].at(size));
            let is_timed = times.clone().any(|time| time.is_some());
            is_timed.then(|| {
                (
                    curve.full_label(),
                    times.map(Option::unwrap_or_default).collect(),
                )
            })
        };
        Some(Self {
            size,
            names: phases.iter().map(|(name, _)| name.clone()).collect(),
            rows: phases[0]
                .1
                .curves
                .iter()
                .enumerate()
                .filter_map(row)
                .collect(),
            longest: phases[0].1.clone(),
        })
    }
}
