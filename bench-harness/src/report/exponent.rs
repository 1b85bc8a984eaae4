//! How fast a time grows with the size.

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_exponent_ignores_start_up_costs() {
        let time = |k: i32| (2_f64.powi(k), 1000.0 + 3_f64.powi(k));
        let points: Vec<_> = (0..20).map(time).collect();
        assert!((exponent(&points).unwrap() - 3_f64.log2()).abs() < 1e-3);
        assert_eq!(exponent(&points[..2]), None);
        assert_eq!(exponent(&[(10.0, 1.0), (11.0, 2.0), (12.0, 3.0)]), None);
        assert_eq!(exponent(&[(0.0, 0.0)]), None);
    }
}
