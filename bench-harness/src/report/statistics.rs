//! From samples to figures.

use crate::registry::{Rng, Statistic};

pub use crate::records::Spread;

impl Spread {
    /// `samples` must not be empty.
    pub fn of(samples: &[f64], statistic: Statistic) -> Self {
        let sorted = sorted(samples.to_vec());
        let [low, centre, high] = match statistic {
            Statistic::Undisturbed | Statistic::Least => [sorted[0]; 3],
            Statistic::Median => [0.25, 0.5, 0.75].map(|fraction| quantile(&sorted, fraction)),
            Statistic::Mean => {
                let mean = mean(&sorted);
                let squares: f64 = sorted.iter().map(|value| (value - mean).powi(2)).sum();
                let deviation = (squares / (sorted.len() - 1).max(1) as f64).sqrt();
                // One slow sample must not stretch the band below anything that was seen.
                [(mean - deviation).max(sorted[0]), mean, mean + deviation]
            }
        };
        Self { low, centre, high }
    }
}

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn sorted(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// Interpolates linearly between the sorted values.
fn quantile(sorted: &[f64], fraction: f64) -> f64 {
    let position = fraction * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[position as usize], sorted[position.ceil() as usize]);
    below + (above - below) * position.fract()
}

pub fn median(values: &[f64]) -> f64 {
    quantile(&sorted(values.to_vec()), 0.5)
}

/// The least-squares slope of log y against log x, over the top factor of 32 in x, where start-up
/// costs have faded; or over the last three points, if that range holds fewer.
pub fn exponent(points: &[(f64, f64)]) -> Option<f64> {
    let positive = points.iter().filter(|&&(x, y)| x > 0.0 && y > 0.0);
    let logs: Vec<(f64, f64)> = positive.map(|&(x, y)| (x.log2(), y.log2())).collect();
    let top = logs.last()?.0;
    let first = logs
        .partition_point(|&(x, _)| x < top - 5.001)
        .min(logs.len().checked_sub(3)?);
    let (xs, ys): (Vec<f64>, Vec<f64>) = logs[first..].iter().copied().unzip();
    let (mean_x, mean_y) = (mean(&xs), mean(&ys));
    let covariance: f64 = xs
        .iter()
        .zip(&ys)
        .map(|(x, y)| (x - mean_x) * (y - mean_y))
        .sum();
    let variance: f64 = xs.iter().map(|x| (x - mean_x).powi(2)).sum();
    (top - xs[0] >= 1.0).then(|| covariance / variance)
}

/// Where a ratio of times falls below 1 for good, by interpolation in logarithms.
///
/// `ratios` holds `(size, challenger's time / holder's time)`. Each side must lead by a tenth
/// somewhere, so that noise between two equals is no crossover.
pub fn crossover(ratios: &[(f64, f64)]) -> Option<f64> {
    const CLEAR_LEAD: f64 = 1.1;
    let last_behind = ratios.iter().rposition(|&(_, ratio)| ratio >= 1.0)?;
    let (before, after) = ratios.split_at(last_behind + 1);
    let is_clear = before.iter().any(|&(_, ratio)| ratio > CLEAR_LEAD)
        && after.iter().any(|&(_, ratio)| ratio < 1.0 / CLEAR_LEAD);
    is_clear.then(|| {
        let ((x0, r0), (x1, r1)) = (before[last_behind], after[0]);
        x0 * (x1 / x0).powf(r0.ln() / (r0.ln() - r1.ln()))
    })
}

/// A 95% percentile-bootstrap interval for median(`new`) / median(`old`). It needs three
/// positive samples on each side.
pub fn ratio_interval(old: &[f64], new: &[f64]) -> Option<(f64, f64)> {
    const RESAMPLES: usize = 2000;
    let usable = |samples: &[f64]| samples.len() >= 3 && samples.iter().all(|&value| value > 0.0);
    if !usable(old) || !usable(new) {
        return None;
    }
    let mut rng = Rng::with_seed(0);
    let mut resampled_median = |samples: &[f64]| {
        let draws = samples.iter().map(|_| samples[rng.usize(..samples.len())]);
        quantile(&sorted(draws.collect()), 0.5)
    };
    let ratios = (0..RESAMPLES).map(|_| resampled_median(new) / resampled_median(old));
    let ratios = sorted(ratios.collect());
    Some((quantile(&ratios, 0.025), quantile(&ratios, 0.975)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bands_are_quartiles_or_one_deviation() {
        let band = |samples: &[f64], statistic| {
            let spread = Spread::of(samples, statistic);
            [spread.low, spread.centre, spread.high]
        };
        assert_eq!(
            band(&[4.0, 1.0, 3.0, 2.0], Statistic::Median),
            [1.75, 2.5, 3.25]
        );
        assert_eq!(band(&[1.0, 3.0, 5.0], Statistic::Mean), [1.0, 3.0, 5.0]);
        assert_eq!(
            band(&[1.0, 1.0, 1.0, 9.0], Statistic::Mean),
            [1.0, 3.0, 7.0]
        );
        assert_eq!(band(&[7.0], Statistic::Mean), [7.0; 3]);
    }

    #[test]
    fn the_exponent_ignores_start_up_costs() {
        let time = |k: i32| (2_f64.powi(k), 1000.0 + 3_f64.powi(k));
        let points: Vec<_> = (0..20).map(time).collect();
        assert!((exponent(&points).unwrap() - 3_f64.log2()).abs() < 1e-3);
        assert_eq!(exponent(&points[..2]), None);
        assert_eq!(exponent(&[(10.0, 1.0), (11.0, 2.0), (12.0, 3.0)]), None);
        assert_eq!(exponent(&[(0.0, 0.0)]), None);
    }

    #[test]
    fn a_crossover_is_the_last_clear_crossing() {
        let at = crossover(&[(1.0, 3.0), (2.0, 0.9), (10.0, 2.0), (1000.0, 0.5)]);
        assert!((at.unwrap() - 100.0).abs() < 1e-9);
        assert_eq!(crossover(&[(1.0, 1.03), (2.0, 0.5)]), None);
        assert_eq!(crossover(&[(1.0, 2.0), (2.0, 0.97)]), None);
        assert_eq!(crossover(&[(1.0, 0.5), (2.0, 2.0)]), None);
    }

    #[test]
    fn the_interval_tells_a_change_from_noise() {
        let old = [1.0, 1.02, 0.98, 1.01, 0.99];
        let (low, high) = ratio_interval(&old, &old).unwrap();
        assert!(low < 1.0 && 1.0 < high);
        let (low, high) = ratio_interval(&old, &old.map(|time| 2.0 * time)).unwrap();
        assert!(1.9 < low && low < 2.0 && 2.0 < high && high < 2.1);
        assert_eq!(ratio_interval(&old[..2], &old), None);
    }
}
