//! A run under way: takes single samples, and writes them and their yardsticks down.

use std::hint::black_box;

use console::Failure;

use super::build::{Place, Subject};
use super::point::{Point, Site};
use super::yardsticks::{Gauge, LOOPS};
use super::{Settings, Watcher};
use crate::records::{Ending, Levels, Observation, Readings, Records, Stop, TrackKey};
use crate::registry::{Detail, Fault, Sample, Trial, Unit};

/// Records are stored this often, unless storing would then take over a twentieth of the time.
const KEEP_SECONDS: f64 = 1.0;
/// Readings this old say nothing of the next sample.
const STALE_SECONDS: f64 = 2e-5;
/// The levels of a run under way come from about this many readings.
const INTERIM_READINGS: usize = 4000;
/// Together they span about a page.
const STACK_DEPTHS: usize = 17;

pub struct Session<'a> {
    pub settings: &'a Settings,
    pub subjects: &'a mut [Subject],
    pub watcher: &'a mut dyn Watcher,
    pub round: u32,
    gauge: &'a mut dyn Gauge,
    start: f64,
    next_keep: f64,
    /// With the time at which they were read.
    latest: (Readings, f64),
    /// Those of every sample.
    readings: Vec<Readings>,
    levels: Option<Levels>,
    /// How many readings there were when the levels were found.
    levelled: usize,
}

impl<'a> Session<'a> {
    pub fn new(
        settings: &'a Settings,
        subjects: &'a mut [Subject],
        gauge: &'a mut dyn Gauge,
        watcher: &'a mut dyn Watcher,
    ) -> Self {
        Self {
            settings,
            subjects,
            watcher,
            round: 0,
            start: gauge.now(),
            next_keep: 0.0,
            latest: (gauge.read(), f64::NEG_INFINITY),
            gauge,
            readings: Vec::new(),
            levels: None,
            levelled: 0,
        }
    }

    /// Seconds since the run began.
    pub fn now(&self) -> f64 {
        self.gauge.now() - self.start
    }

    pub fn wait_until(&mut self, moment: f64) {
        self.gauge.wait_until(self.start + moment);
    }

    fn read(&mut self) -> Readings {
        self.latest = (self.gauge.read(), self.now());
        self.latest.0
    }

    fn recent_readings(&mut self) -> Readings {
        match self.latest {
            (readings, at) if self.now() - at < STALE_SECONDS => readings,
            _ => self.read(),
        }
    }

    pub fn is_calm(&mut self) -> bool {
        let readings = self.recent_readings();
        self.levels.is_none_or(|levels| levels.passes(readings))
    }

    /// Gives every point of `site` its runners. Returns the first subject's trial.
    pub fn open(&mut self, site: &mut Site) -> Option<Box<dyn Trial>> {
        let (start, mut trial) = (self.now(), None);
        site.close();
        for subject in 0..self.subjects.len() {
            let variants: Vec<usize> = site.points.iter().map(|point| point.variant).collect();
            let opened = self.subjects[subject].build.open(site.place, &variants);
            trial = trial.or(opened.trial);
            for (point, runner) in site.points.iter_mut().zip(opened.runners) {
                match runner {
                    Ok(runner) => point.runners.push(runner),
                    Err(fault) => self.fail(site.place, point.variant, subject, fault),
                }
            }
            self.drop_ended(site);
        }
        site.opening_seconds = self.now() - start;
        trial
    }

    /// Runs `take` between two readings of the yardsticks.
    pub fn gauged(
        &mut self,
        take: impl FnOnce() -> Result<Sample, Fault>,
    ) -> Result<(Sample, Readings), Fault> {
        let before = self.recent_readings();
        let sample = take()?;
        Ok((sample, Readings::around(before, self.read())))
    }

    /// Takes and records one sample for each subject. They take turns at being first.
    pub fn visit(&mut self, place: Place, point: &mut Point) {
        let (start, count, first) = (self.now(), point.runners.len(), point.visits);
        let (warming_calls, calls) = (point.warming_calls(), point.calls());
        for subject in (0..count).map(|turn| (first + turn) % count) {
            let runner = &mut point.runners[subject];
            let mut take = || runner.warmed_sample(warming_calls, calls);
            match self.gauged(|| deeper(first % STACK_DEPTHS, &mut take)) {
                Ok((sample, readings)) => {
                    point.saw(sample.seconds, calls);
                    self.record(subject, place, point, calls, (sample, readings));
                }
                Err(fault) => return self.fail(place, point.variant, subject, fault),
            }
        }
        point.visits += 1;
        let weight = 1.0 / point.visits.min(4) as f64;
        point.visit_seconds += weight * (self.now() - start - point.visit_seconds);
    }

    pub fn record(
        &mut self,
        subject: usize,
        place: Place,
        point: &Point,
        calls: u64,
        (sample, readings): (Sample, Readings),
    ) {
        self.readings.push(readings);
        let observation = |calls: u64, value: f64| Observation {
            calls,
            value,
            round: self.round,
            readings: Some(readings),
        };
        let records = &mut self.subjects[subject].records[place.index.0];
        let value = sample.seconds / (calls * place.sweep.info.values_per_call) as f64;
        records.add(
            point.key(place),
            Unit::Seconds,
            place.size,
            observation(calls, value),
        );
        for Detail {
            metric,
            value,
            unit,
        } in sample.details
        {
            let key = TrackKey {
                metric,
                ..point.key(place)
            };
            records.add(key, unit, place.size, observation(1, value));
        }
    }

    pub fn records(&mut self, place: Place) -> impl Iterator<Item = &mut Records> {
        let subjects = self.subjects.iter_mut();
        subjects.map(move |subject| &mut subject.records[place.index.0])
    }

    /// Whether the series has stopped at or before this size.
    pub fn has_ended(&self, place: Place, variant: usize) -> bool {
        let (case, sweep) = place.index;
        let series = &self.subjects[0].records[case].manifest.sweeps[sweep].series[variant];
        series
            .ending
            .as_ref()
            .is_some_and(|ending| ending.size <= place.size)
    }

    pub fn drop_ended(&self, site: &mut Site) {
        let place = site.place;
        site.points
            .retain(|point| !self.has_ended(place, point.variant));
    }

    /// Stops a series at this size. Its times from there on go, as they may be of wrong answers.
    pub fn end(&mut self, place: Place, variant: usize, stop: Stop, note: String) {
        let size = place.size;
        for records in self.records(place) {
            records.cut(
                &place.sweep.info.name,
                &place.sweep.variants[variant].name,
                size,
            );
            let note = note.clone();
            records.manifest.sweeps[place.index.1].series[variant].ending =
                Some(Ending { stop, size, note });
        }
    }

    pub fn fail(&mut self, place: Place, variant: usize, subject: usize, fault: Fault) {
        let stop = match fault {
            Fault::Missing(_) => Stop::Missing,
            Fault::TimedOut => Stop::TimeLimit,
            Fault::Wrong(_) | Fault::Failed(_) => Stop::Failed,
        };
        let whose = if subject == 0 {
            ""
        } else {
            "in the other build, "
        };
        self.end(place, variant, stop, format!("{whose}{fault}"));
    }

    /// Brings the yardsticks' levels up to date, once a twentieth more readings have come.
    pub fn level(&mut self) {
        if self.readings.len() <= self.levelled + self.levelled / 20 {
            return;
        }
        self.levelled = self.readings.len();
        let stride = self.readings.len() / INTERIM_READINGS + 1;
        let some: Vec<Readings> = self.readings.iter().copied().step_by(stride).collect();
        self.set_levels(Levels::of(LOOPS, &some));
    }

    fn set_levels(&mut self, levels: Option<Levels>) {
        self.levels = levels;
        for records in self
            .subjects
            .iter_mut()
            .flat_map(|subject| &mut subject.records)
        {
            records.manifest.yardsticks = levels;
        }
    }

    /// Stores the records if it is time to, so that an interrupted run leaves them usable.
    pub fn keep(&mut self) -> Result<(), Failure> {
        let start = self.now();
        if start >= self.next_keep {
            self.level();
            self.watcher.keep(self.subjects)?;
            self.next_keep = self.now() + KEEP_SECONDS.max(20.0 * (self.now() - start));
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<(), Failure> {
        self.set_levels(Levels::of(LOOPS, &self.readings));
        for records in self
            .subjects
            .iter_mut()
            .flat_map(|subject| &mut subject.records)
        {
            records.manifest.finished = true;
        }
        self.watcher.keep(self.subjects)
    }
}

/// Runs `take` so many frames further down the stack. A value that happens to straddle two pages
/// costs a short call several nanoseconds, and must not do so in every sample of a run.
#[inline(never)]
fn deeper<T>(frames: usize, take: &mut dyn FnMut() -> T) -> T {
    let padding = black_box([0_u8; 208]);
    let taken = match frames {
        0 => take(),
        _ => deeper(frames - 1, take),
    };
    black_box(&padding);
    taken
}
