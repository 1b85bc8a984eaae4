//! From a point's samples to its figure. Charts, tables, `compare` and the scheduler all start here.

use super::yardsticks::CALM_MARGIN;
use super::{Levels, Observation, Records, TrackKey};
use crate::registry::{PEAK_MEMORY, Statistic, Unit};

/// The undisturbed time is this quantile of the calm samples. Above it lie those that were disturbed
/// between their yardsticks, and below it those that caught a moment of a faster state.
const UNDISTURBED_QUANTILE: f64 = 0.25;
/// The clock wanders within a longer sample, so the readings at its ends do not tell its speed.
const LONGEST_SCALED_SECONDS: f64 = 0.02;
/// A point whose figure is less sure than this has not settled.
const SETTLED_ERROR: f64 = 0.05;
/// A run this much slower than the median of the calm ones was interrupted between its yardsticks.
const INTERRUPTED: f64 = 1.25;
/// Fewer samples say nothing of their own scatter.
pub const FEWEST_SAMPLES: usize = 3;

/// A central value inside a band.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    pub low: f64,
    pub centre: f64,
    pub high: f64,
}

impl Spread {
    pub fn map(self, f: impl Fn(f64) -> f64) -> Self {
        let (a, centre, b) = (f(self.low), f(self.centre), f(self.high));
        Self {
            low: a.min(b),
            centre,
            high: a.max(b),
        }
    }

    fn quantiles(sorted: &[f64], fractions: [f64; 3]) -> Self {
        let [low, centre, high] = fractions.map(|fraction| quantile(sorted, fraction));
        Self { low, centre, high }
    }
}

/// One point's figure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub spread: Spread,
    pub statistic: Statistic,
    /// How many samples it rests on.
    pub samples: usize,
    /// How far, as a share of the centre, these samples leave it in doubt at about 95%.
    pub error: f64,
    /// Always true in records without yardsticks.
    pub settled: bool,
}

impl Records {
    /// The undisturbed time for short deterministic calls. The median for whole processes, for
    /// figures other than times, and for samples that have no yardsticks.
    pub fn usual_statistic(&self, key: &TrackKey) -> Statistic {
        let is_time = self
            .tracks
            .get(key)
            .is_some_and(|track| track.unit == Unit::Seconds);
        let is_process = self.track(&key.sweep, &key.series, PEAK_MEMORY).is_some();
        if is_time && !is_process && self.manifest.yardsticks.is_some() {
            Statistic::Undisturbed
        } else {
            Statistic::Median
        }
    }

    /// The figure at each size of a track, ascending. `None` asks for its usual statistic.
    pub fn estimates(&self, key: &TrackKey, statistic: Option<Statistic>) -> Vec<(u64, Estimate)> {
        let sizes = self
            .tracks
            .get(key)
            .into_iter()
            .flat_map(|track| track.points.keys());
        sizes
            .filter_map(|&size| Some((size, self.estimate(key, size, statistic)?)))
            .collect()
    }

    pub fn estimate(
        &self,
        key: &TrackKey,
        size: u64,
        statistic: Option<Statistic>,
    ) -> Option<Estimate> {
        let track = self.tracks.get(key)?;
        let sweep = self.manifest.sweep(&key.sweep)?;
        let point = Point {
            observations: track.points.get(&size)?,
            levels: self
                .manifest
                .yardsticks
                .filter(|_| track.unit == Unit::Seconds),
            values_per_call: sweep.info.values_per_call,
        };
        let mut estimate = match statistic.unwrap_or_else(|| self.usual_statistic(key)) {
            Statistic::Undisturbed => point.undisturbed().unwrap_or_else(|| point.least()),
            Statistic::Least => point.least(),
            Statistic::Median => point.median(),
            Statistic::Mean => point.mean(sweep.runs),
        };
        estimate.settled |= point.levels.is_none();
        Some(estimate)
    }
}

struct Point<'a> {
    /// At least one.
    observations: &'a [Observation],
    levels: Option<Levels>,
    values_per_call: u64,
}

impl Point<'_> {
    fn raw(&self) -> Vec<f64> {
        sorted(self.observations.iter().map(|each| each.value))
    }

    /// What the sample would have taken at the run's usual clock.
    fn at_usual_clock(&self, observation: &Observation) -> f64 {
        let values = observation.calls as f64 * self.values_per_call as f64;
        match self.levels.zip(observation.readings) {
            Some((levels, readings)) if observation.value * values < LONGEST_SCALED_SECONDS => {
                observation.value * levels.clock / f64::from(readings.clock)
            }
            _ => observation.value,
        }
    }

    /// The samples that the yardsticks pass, the calmest first. If they are fewer than `wanted`, the
    /// nearest of the others make up the number. Also gives how far the last lies beyond calm, as
    /// a logarithm. `None` without yardsticks.
    fn calmest(&self, wanted: usize, longest: f64) -> Option<(Vec<&Observation>, f64)> {
        let levels = self.levels?;
        let rank = |each: &Observation| {
            let readings = each.readings?;
            let is_passed = levels.passes(readings) && each.value <= longest;
            Some((each.value > longest, !is_passed, levels.distance(readings)))
        };
        let ranked = self.observations.iter();
        let mut ranked: Vec<_> = ranked
            .filter_map(|each| Some((rank(each)?, each)))
            .collect();
        ranked.sort_by(|(a, _), (b, _)| a.partial_cmp(b).expect("readings are above 0"));
        let passed = ranked.iter().filter(|((_, failed, _), _)| !failed).count();
        ranked.truncate(passed.max(wanted));
        let ((_, _, distance), _) = *ranked.last()?;
        let taken = ranked.into_iter().map(|(_, each)| each).collect();
        Some((taken, (distance - CALM_MARGIN).max(0.0)))
    }

    fn undisturbed(&self) -> Option<Estimate> {
        let (calm, excess) = self.calmest(FEWEST_SAMPLES, f64::INFINITY)?;
        let times = sorted(calm.iter().map(|each| self.at_usual_clock(each)));
        let spread = Spread::quantiles(&times, [0.1, UNDISTURBED_QUANTILE, 0.5]);
        let doubt = quantile_doubt(&times, UNDISTURBED_QUANTILE).hypot(excess * spread.centre);
        Some(judged(spread, Statistic::Undisturbed, times.len(), doubt))
    }

    fn least(&self) -> Estimate {
        let times = self.raw();
        let doubt = times[(FEWEST_SAMPLES - 1).min(times.len() - 1)] - times[0];
        judged(
            Spread::quantiles(&times, [0.0; 3]),
            Statistic::Least,
            times.len(),
            doubt,
        )
    }

    fn median(&self) -> Estimate {
        let values = self.raw();
        let spread = Spread::quantiles(&values, [0.25, 0.5, 0.75]);
        judged(
            spread,
            Statistic::Median,
            values.len(),
            quantile_doubt(&values, 0.5),
        )
    }

    /// The `runs` calmest samples that were not interrupted, or all that are calm, and the excess.
    fn calm_runs(&self, runs: Option<usize>) -> Option<(Vec<f64>, f64)> {
        let values = |calm: Vec<&Observation>, most: usize| {
            sorted(calm.iter().take(most).map(|each| each.value))
        };
        let (calm, _) = self.calmest(FEWEST_SAMPLES, f64::INFINITY)?;
        let longest = INTERRUPTED * quantile(&values(calm, usize::MAX), 0.5);
        let runs = runs.map(|runs| runs.max(1));
        let (calm, excess) = self.calmest(runs.unwrap_or(FEWEST_SAMPLES), longest)?;
        Some((values(calm, runs.unwrap_or(usize::MAX)), excess))
    }

    fn mean(&self, runs: Option<usize>) -> Estimate {
        let (values, excess) = self.calm_runs(runs).unwrap_or_else(|| (self.raw(), 0.0));
        let (centre, deviation) = mean_and_deviation(&values);
        let spread = Spread {
            // One slow sample must not stretch the band below anything that was seen.
            low: (centre - deviation).max(values[0]),
            centre,
            high: centre + deviation,
        };
        let doubt = 2.0 * deviation / (values.len() as f64).sqrt();
        let mut estimate = judged(spread, Statistic::Mean, values.len(), doubt);
        estimate.settled &= excess == 0.0;
        estimate
    }
}

fn judged(spread: Spread, statistic: Statistic, samples: usize, doubt: f64) -> Estimate {
    let error = if spread.centre > 0.0 {
        doubt / spread.centre
    } else {
        0.0
    };
    Estimate {
        spread,
        statistic,
        samples,
        error,
        settled: samples >= FEWEST_SAMPLES && error <= SETTLED_ERROR,
    }
}

/// The distance from a quantile to the farther end of its 95% interval. The count of samples
/// below it is binomial, whatever their distribution.
fn quantile_doubt(sorted: &[f64], fraction: f64) -> f64 {
    let reach = 2.0 * (fraction * (1.0 - fraction) / sorted.len() as f64).sqrt();
    let [low, centre, high] = [fraction - reach, fraction, fraction + reach]
        .map(|fraction| quantile(sorted, fraction.clamp(0.0, 1.0)));
    (high - centre).max(centre - low)
}

pub fn sorted(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// Interpolates linearly between the sorted values, of which there must be one.
pub fn quantile(sorted: &[f64], fraction: f64) -> f64 {
    let position = fraction * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[position as usize], sorted[position.ceil() as usize]);
    below + (above - below) * position.fract()
}

/// The mean and the sample standard deviation, which is 0 for a single value.
pub fn mean_and_deviation(values: &[f64]) -> (f64, f64) {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    (mean, (squares / (values.len() - 1).max(1) as f64).sqrt())
}
