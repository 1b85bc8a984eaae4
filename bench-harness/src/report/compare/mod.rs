//! Two sets of records, series by series and point by point.

mod chart;
mod ratio;
mod sheet;
#[cfg(test)]
mod tests;

pub use self::ratio::Ratio;
use self::ratio::Rounds;
use crate::records::estimate::{quantile, sorted};
use crate::records::{Levels, Observation, Readings, Records, Series, Stop, TrackKey};
use crate::registry::{Axis, Statistic, TIME};

/// Among a thousand points some leave their interval by chance. One that neither its series nor a
/// neighbour bears out must be clear of an interval this many times as wide.
const LONE_WIDENING: f64 = 3.0;
/// What whole processes move by together between two runs of one program, at 95%.
const PROCESS_NOISE: f64 = 0.1;
/// Calm states this close, as a logarithm, are one.
const SAME_STATE: f64 = 0.02;
/// The share of each run's samples that a state needs for the runs to be compared in it.
const LEAST_SHARED: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Unchanged,
    Slower,
    Faster,
    /// Its interval says that it changed, but nothing bears that out.
    Unsure,
    TooFewSamples,
}

impl Verdict {
    fn of_side(side: i8) -> Self {
        match side {
            0 => Self::Unchanged,
            1.. => Self::Slower,
            _ => Self::Faster,
        }
    }

    pub fn is_change(self) -> bool {
        matches!(self, Self::Slower | Self::Faster)
    }
}

/// One point that both sets timed.
#[derive(Clone, Debug)]
pub struct PointChange {
    pub size: u64,
    /// As measured, with no allowance for drift.
    pub old_seconds: f64,
    pub new_seconds: f64,
    /// How many times as slow the machine was for the new one.
    pub drift: f64,
    /// New over old, over the drift.
    pub ratio: Ratio,
    pub settled: bool,
    pub verdict: Verdict,
}

/// One series that both sets timed.
#[derive(Clone, Debug)]
pub struct SeriesChange {
    /// The case, the sweep and the series.
    pub place: [String; 3],
    pub axis: Axis,
    /// A peer's change is never our regression.
    pub peer: bool,
    pub statistic: Statistic,
    pub ratio: Ratio,
    pub verdict: Verdict,
    /// At least one, by ascending size.
    pub points: Vec<PointChange>,
}

/// What is known of the machine between two records.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Basis {
    /// Their samples were taken in turn.
    Paired,
    /// The old levels and the new.
    Yardsticks(Levels, Levels),
    Nothing,
}

impl Basis {
    fn of(old: &Records, new: &Records) -> Self {
        let (old, new) = (&old.manifest, &new.manifest);
        if old.pairing.is_some() && old.pairing == new.pairing {
            return Self::Paired;
        }
        // On another processor the same loops take other numbers of cycles.
        let is_alike =
            old.machine.cpu == new.machine.cpu && old.machine.profile == new.machine.profile;
        match old.yardsticks.zip(new.yardsticks) {
            Some((old, new)) if is_alike && old.loops == new.loops => Self::Yardsticks(old, new),
            _ => Self::Nothing,
        }
    }

    /// How far the machine may have moved the times beyond its drift, as a logarithm.
    fn doubt(self, statistic: Statistic) -> f64 {
        match self {
            Self::Yardsticks(old, new) if statistic == Statistic::Undisturbed => {
                old.distance_to(&new)
            }
            // A median takes in every state of the core, and a process pays for fresh memory.
            Self::Yardsticks(old, new) => (new.memory / old.memory).ln().hypot(PROCESS_NOISE),
            Self::Paired | Self::Nothing => 0.0,
        }
    }

    fn drift(self, statistic: Statistic, old: &[Observation], new: &[Observation]) -> f64 {
        let clock = |observations: &[Observation]| {
            let clocks = sorted(
                observations
                    .iter()
                    .filter_map(|each| Some(each.readings?.clock.into())),
            );
            (!clocks.is_empty()).then(|| quantile(&clocks, 0.5))
        };
        match self {
            Self::Yardsticks(old, new) if statistic == Statistic::Undisturbed => {
                new.clock / old.clock
            }
            Self::Yardsticks(..) => clock(old)
                .zip(clock(new))
                .map_or(1.0, |(old, new)| new / old),
            Self::Paired | Self::Nothing => 1.0,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Comparison {
    /// The change that earns a verdict, as a share.
    pub tolerance: f64,
    pub series: Vec<SeriesChange>,
    /// For each case that both sets have.
    pub bases: Vec<(String, Basis)>,
    /// Points of the old records' shared cases that the new ones lack.
    pub unmatched: usize,
    /// Our series that the old records timed, and that now fail or are too slow to be timed.
    pub lost: Vec<String>,
    pub machines_differ: bool,
    /// Whether some records, calm in different states, were compared in one that both saw.
    pub has_shared_state: bool,
}

impl Comparison {
    /// With no `tolerance`, it is 5%, or 1% for a paired run.
    pub fn new(old: &[Records], new: &[Records], tolerance: Option<f64>) -> Self {
        let partner = |new| Some((partner(old, new)?, new));
        let shared: Vec<(&Records, &Records)> = new.iter().filter_map(partner).collect();
        let is_paired = shared
            .iter()
            .all(|(old, new)| Basis::of(old, new) == Basis::Paired);
        let mut comparison = Self {
            tolerance: tolerance.unwrap_or(if is_paired { 0.01 } else { 0.05 }),
            ..Self::default()
        };
        for (old, new) in shared {
            comparison.add_case(old, new);
        }
        comparison
    }

    /// Whether anything of ours is slower, or lost.
    pub fn has_regression(&self) -> bool {
        let is_slower = |series: &SeriesChange| {
            let verdicts = series.points.iter().map(|point| point.verdict);
            verdicts
                .chain([series.verdict])
                .any(|verdict| verdict == Verdict::Slower)
        };
        !self.lost.is_empty()
            || self
                .series
                .iter()
                .any(|series| !series.peer && is_slower(series))
    }

    fn add_case(&mut self, old: &Records, new: &Records) {
        let case = &new.manifest.case;
        self.bases.push((case.clone(), Basis::of(old, new)));
        let shared = in_one_state(old, new);
        self.has_shared_state |= shared.is_some();
        let (old, new) = shared.as_ref().map_or((old, new), |[old, new]| (old, new));
        let basis = Basis::of(old, new);
        let (before, now) = (&old.manifest.machine, &new.manifest.machine);
        self.machines_differ |=
            (&before.cpu, before.threads, &before.profile) != (&now.cpu, now.threads, &now.profile);
        for sweep in &new.manifest.sweeps {
            for series in &sweep.series {
                let key = TrackKey::new(&sweep.info.name, &series.name, TIME);
                let Some(old_track) = old.tracks.get(&key) else {
                    continue;
                };
                if !series.peer && is_lost(series, &key, old, new) {
                    self.lost.push(format!("{case}: {}", series.name));
                }
                let statistic = match [old, new].map(|records| records.usual_statistic(&key)) {
                    [old, new] if old == new => old,
                    _ => Statistic::Median,
                };
                let (mut points, ratio) = compare_series(&key, [old, new], basis, statistic);
                self.unmatched += old_track.points.len() - points.len();
                if !points.is_empty() {
                    self.series.push(SeriesChange {
                        place: [case, &key.sweep, &key.series].map(String::clone),
                        axis: sweep.info.axis.clone(),
                        peer: series.peer,
                        statistic,
                        ratio,
                        verdict: judge(
                            ratio,
                            &mut points,
                            self.tolerance,
                            new.manifest.yardsticks.is_none(),
                        ),
                        points,
                    });
                }
            }
        }
    }
}

fn partner<'a>(all: &'a [Records], records: &Records) -> Option<&'a Records> {
    let (case, group) = (&records.manifest.case, records.manifest.criterion_group());
    let mut alike = (all.iter()).filter(|each| each.manifest.criterion_group() == group);
    let namesake = alike.clone().find(|each| each.manifest.case == *case);
    // A group's file name depends on the groups beside it, so two imports may differ in it.
    namesake.or_else(|| group.and(alike.next()))
}

/// If the two runs were calm in different states, both records with the one that both saw most.
fn in_one_state(old: &Records, new: &Records) -> Option<[Records; 2]> {
    let Basis::Yardsticks(old_levels, new_levels) = Basis::of(old, new) else {
        return None;
    };
    let readings = [old, new].map(|records| -> Vec<Readings> {
        let points = records
            .tracks
            .values()
            .flat_map(|track| track.points.values());
        points.flatten().filter_map(|each| each.readings).collect()
    });
    let moved = |state: Levels| {
        let (scalar, vector) = (state.scalar, state.vector);
        let levels = [old_levels, new_levels].map(|own| Levels {
            scalar,
            vector,
            ..own
        });
        (
            levels,
            levels[0]
                .share(&readings[0])
                .min(levels[1].share(&readings[1])),
        )
    };
    let [first, second] = [old_levels, new_levels].map(moved);
    let (levels, share) = if first.1 >= second.1 { first } else { second };
    (old_levels.distance_to(&new_levels) > SAME_STATE && share >= LEAST_SHARED).then(|| {
        let mut both = [old.clone(), new.clone()];
        for (records, levels) in both.iter_mut().zip(levels) {
            records.manifest.yardsticks = Some(levels);
        }
        both
    })
}

/// A series that still has points shows its slowdown in them.
fn is_lost(series: &Series, key: &TrackKey, old: &Records, new: &Records) -> bool {
    series
        .ending
        .as_ref()
        .is_some_and(|ending| match ending.stop {
            Stop::Failed => true,
            Stop::Budget | Stop::TimeLimit => {
                !new.tracks.contains_key(key) && old.tracks[key].points.contains_key(&ending.size)
            }
            Stop::Memory | Stop::Missing => false,
        })
}

fn compare_series(
    key: &TrackKey,
    [old, new]: [&Records; 2],
    basis: Basis,
    statistic: Statistic,
) -> (Vec<PointChange>, Ratio) {
    let (mut points, mut all_rounds) = (Vec::new(), Rounds::default());
    for (size, before) in old.estimates(key, Some(statistic)) {
        let Some(after) = new.estimate(key, size, Some(statistic)) else {
            continue;
        };
        let [old_samples, new_samples] =
            [old, new].map(|records| &records.tracks[key].points[&size]);
        let drift = basis.drift(statistic, old_samples, new_samples);
        let ratio = if basis == Basis::Paired {
            let mut rounds = Rounds::default();
            rounds.add(old_samples, new_samples);
            all_rounds.add(old_samples, new_samples);
            Ratio::of_rounds(&rounds)
        } else {
            Ratio::between(before, after, drift, basis.doubt(statistic))
        };
        points.push(PointChange {
            size,
            old_seconds: before.spread.centre,
            new_seconds: after.spread.centre,
            drift,
            ratio,
            settled: before.settled && after.settled,
            verdict: Verdict::Unchanged,
        });
    }
    let ratios: Vec<Ratio> = points.iter().map(|point| point.ratio).collect();
    let ratio = match basis {
        Basis::Paired => Ratio::of_rounds(&all_rounds),
        _ => Ratio::of_points(&ratios, basis.doubt(statistic)),
    };
    (points, ratio)
}

/// Gives each point its verdict, and returns that of the series. If `trusts_single_values`, a
/// series with no interval anywhere, such as a table of timings, is judged by its bare ratios.
fn judge(
    series: Ratio,
    points: &mut [PointChange],
    tolerance: f64,
    trusts_single_values: bool,
) -> Verdict {
    let is_bare = trusts_single_values && series.interval().is_none();
    let side = |ratio: Ratio| match ratio.interval() {
        None if !is_bare => 0,
        _ => ratio.side(tolerance, 1.0),
    };
    let verdict = |ratio: Ratio| match Verdict::of_side(side(ratio)) {
        Verdict::Unchanged if ratio.interval().is_none() => Verdict::TooFewSamples,
        verdict => verdict,
    };
    let sides: Vec<i8> = points.iter().map(|point| side(point.ratio)).collect();
    for (index, point) in points.iter_mut().enumerate() {
        let neighbours = [index.wrapping_sub(1), index + 1].map(|index| sides.get(index));
        let is_borne_out = side(series) == sides[index]
            || neighbours.contains(&Some(&sides[index]))
            || point.ratio.side(tolerance, LONE_WIDENING) != 0;
        point.verdict = match verdict(point.ratio) {
            verdict if verdict.is_change() && !is_borne_out => Verdict::Unsure,
            verdict => verdict,
        };
    }
    verdict(series)
}
