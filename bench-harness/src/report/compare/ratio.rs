//! How many times as long something takes now, and how sure that is.

use std::collections::BTreeMap;

use crate::records::estimate::{FEWEST_SAMPLES, mean_and_deviation, quantile, sorted};
use crate::records::{Estimate, Observation};

/// What a point moves by between two runs beyond what its own samples show, at 95%: mostly where
/// its code and data land in memory. Measured on pairs of runs of one program.
const POINT_NOISE: f64 = 0.03;
/// The same for all points of a series together.
const SERIES_NOISE: f64 = 0.02;
/// A bare change by this much in a paired run may come from the machine's clock alone.
const PAIRED_NOISE: f64 = 0.002;

/// A ratio of times, held as its logarithm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ratio {
    log: f64,
    /// Half the width of the logarithm's 95% interval. `None` with too few samples.
    error: Option<f64>,
}

impl Ratio {
    pub fn value(self) -> f64 {
        self.log.exp()
    }

    pub fn interval(self) -> Option<(f64, f64)> {
        self.error
            .map(|error| ((self.log - error).exp(), (self.log + error).exp()))
    }

    /// 1 if `widening` times the interval lies more than `tolerance` above 1, −1 if below, else 0.
    pub fn side(self, tolerance: f64, widening: f64) -> i8 {
        let is_clear = self.log.abs() - widening * self.error.unwrap_or(0.0) > tolerance.ln_1p();
        if is_clear { self.log.signum() as i8 } else { 0 }
    }

    /// Of two runs, the later on a machine `drift` times as slow. `doubt` is how far the
    /// yardsticks say that the machine differed in other ways.
    pub fn between(old: Estimate, new: Estimate, drift: f64, doubt: f64) -> Self {
        let log = match (old.spread.centre, new.spread.centre) {
            (0.0, 0.0) => 0.0,
            (old, new) => (new / old / drift).ln(),
        };
        let is_judged = old.samples.min(new.samples) >= FEWEST_SAMPLES && log.is_finite();
        let errors = [old.error.ln_1p(), new.error.ln_1p(), POINT_NOISE, doubt];
        Self {
            log,
            error: is_judged.then(|| in_quadrature(errors)),
        }
    }

    /// Of a series in two runs: the mean of its points, weighted by how sure each is.
    pub fn of_points(points: &[Self], doubt: f64) -> Self {
        let judged = points
            .iter()
            .filter_map(|point| Some((point.log, point.error?.powi(-2))));
        let judged: Vec<(f64, f64)> = judged.collect();
        let weight: f64 = judged.iter().map(|&(_, weight)| weight).sum();
        if judged.is_empty() {
            let logs = points.iter().map(|point| point.log);
            return Self {
                log: logs.sum::<f64>() / points.len() as f64,
                error: None,
            };
        }
        let log = judged.iter().map(|(log, weight)| log * weight).sum::<f64>() / weight;
        Self {
            log,
            error: Some(in_quadrature([weight.powf(-0.5), SERIES_NOISE, doubt])),
        }
    }

    /// Of the rounds of a paired run. Each had processes of its own, so they are independent.
    pub fn of_rounds(rounds: &Rounds) -> Self {
        /// Student's t at 95%, from two degrees of freedom up.
        const T: [f64; 8] = [4.30, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31, 2.26];
        let logs: Vec<f64> = rounds.0.values().map(|logs| midmean(logs)).collect();
        if logs.is_empty() {
            return Self {
                log: f64::NAN,
                error: None,
            };
        }
        let (log, deviation) = mean_and_deviation(&logs);
        let error = logs.len().checked_sub(FEWEST_SAMPLES).map(|index| {
            let t = T[index.min(T.len() - 1)];
            in_quadrature([t * deviation / (logs.len() as f64).sqrt(), PAIRED_NOISE])
        });
        Self { log, error }
    }
}

/// The logarithms of new/old for the pairs of samples in each round.
#[derive(Clone, Debug, Default)]
pub struct Rounds(BTreeMap<u32, Vec<f64>>);

impl Rounds {
    pub fn add(&mut self, old: &[Observation], new: &[Observation]) {
        for (old, new) in old.iter().zip(new) {
            let log = (new.value / old.value).ln();
            if log.is_finite() {
                self.0.entry(new.round).or_default().push(log);
            }
        }
    }
}

/// The mean of the middle half, which a pair with one disturbed side cannot move.
fn midmean(values: &[f64]) -> f64 {
    let values = sorted(values.iter().copied());
    if values.len() < 4 {
        return quantile(&values, 0.5);
    }
    let quarter = values.len() / 4;
    mean_and_deviation(&values[quarter..values.len() - quarter]).0
}

fn in_quadrature(errors: impl IntoIterator<Item = f64>) -> f64 {
    errors.into_iter().fold(0.0, f64::hypot)
}
