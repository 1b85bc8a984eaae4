//! Shares the time of a pass among its points.

/// What one point asks of each pass.
#[derive(Clone, Copy, Debug)]
pub struct Claim {
    /// The seconds of a visit.
    pub cost: f64,
    /// Points of equal weight get equal rates. It is the cost, unless they must go together.
    pub weight: f64,
    /// The rate that it needs, whatever the time.
    pub least_rate: f64,
}

/// The visits that each point gets in a pass, up to 1, so that the pass takes `seconds`.
///
/// A rate falls with the square root of the weight. Equal rates would spend the run on its few
/// slowest points, and equal times would leave those, which are disturbed the most, with nothing.
pub fn rates(claims: &[Claim], seconds: f64) -> Vec<f64> {
    let rate = |claim: &Claim, level: f64| {
        let fair = level / claim.weight.max(1e-12).sqrt();
        fair.max(claim.least_rate).min(1.0)
    };
    let total = |level: f64| -> f64 {
        claims
            .iter()
            .map(|claim| claim.cost * rate(claim, level))
            .sum()
    };
    let (mut low, mut high) = (1e-12_f64, 1e3);
    for _ in 0..24 {
        let middle = (low * high).sqrt();
        *(if total(middle) > seconds {
            &mut high
        } else {
            &mut low
        }) = middle;
    }
    claims.iter().map(|claim| rate(claim, low)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn claim(cost: f64, least_rate: f64) -> Claim {
        Claim {
            cost,
            weight: cost,
            least_rate,
        }
    }

    #[test]
    fn cheap_points_get_every_pass_and_dear_ones_share_the_rest() {
        let rates = rates(
            &[claim(1e-4, 0.0), claim(1.0, 0.0), claim(4.0, 0.0)],
            0.3001,
        );
        for (rate, expected) in rates.iter().zip([1.0, 0.1, 0.05]) {
            assert!((rate / expected - 1.0).abs() < 1e-3, "{rates:?}");
        }
    }

    #[test]
    fn the_least_rate_outranks_the_time() {
        assert_eq!(rates(&[claim(100.0, 0.25)], 1.0), [0.25]);
    }
}
