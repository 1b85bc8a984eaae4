//! Foretells how long a call will take, so that a slow variant is stopped before it is called.

use crate::registry::Sweep;

/// The time of a call at each size so far.
#[derive(Clone, Debug, Default)]
pub(super) struct History(Vec<(f64, f64)>);

impl History {
    pub fn push(&mut self, size: u64, seconds: f64) {
        self.0.push((size.max(1) as f64, seconds.max(1e-12)));
    }

    /// Carries on the growth since the last size that was at most half as large. The limits on
    /// the exponent keep one noisy point from ending a series early.
    pub fn forecast(&self, size: u64) -> f64 {
        let Some(&(last_size, last_time)) = self.0.last() else {
            return 0.0;
        };
        let earlier = self.0.iter().rfind(|&&(size, _)| 2.0 * size <= last_size);
        let exponent = earlier.map_or(0.0, |&(size, time)| {
            (last_time / time).ln() / (last_size / size).ln()
        });
        last_time * (size as f64 / last_size).powf(exponent.clamp(0.5, 2.2))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Step {
    pub size: u64,
    /// False for a probe, which only feeds the forecast.
    pub recorded: bool,
}

/// The sizes asked for, with probes wherever one is over ten times the one before. Without them,
/// a single long size would set a quadratic variant running for days.
pub(super) fn schedule(sweep: &Sweep, sizes: &[u64]) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut last = sweep.plan.sizes.quick.first().copied().unwrap_or(1);
    let mut visit = |size, recorded| steps.push(Step { size, recorded });
    for (index, &size) in sizes.iter().enumerate() {
        if sweep.info.grows && index == 0 && size > last {
            visit(last, false);
        }
        while sweep.info.grows && size > 10 * last.max(100) {
            last = 4 * last.max(25);
            visit(last, false);
        }
        visit(size, true);
        last = size;
    }
    steps
}
