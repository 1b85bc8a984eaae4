//! Runs a case and fills its records.

mod forecast;
mod point;
#[cfg(test)]
mod tests;
pub mod tune;

use radix::cli::{Failure, format_bytes};

use self::forecast::{History, schedule};
pub use self::point::Effort;
use crate::records::{Ending, Observation, Records, Stop, TrackKey};
use crate::registry::{Case, Context, Detail, Fault, Sweep, TIME, Unit};

/// What the user asked of a run.
#[derive(Clone, Debug)]
pub struct Settings {
    pub full: bool,
    /// In place of each sweep's own.
    pub sizes: Option<Vec<u64>>,
    pub seed: u64,
    pub effort: Effort,
    /// A series stops before a call that would take longer, times its own factor.
    pub budget_seconds: f64,
    /// A sweep stops before a size that would need more.
    pub memory_bytes: u64,
    pub context: Context,
}

impl Settings {
    pub fn new(full: bool) -> Self {
        Self {
            full,
            sizes: None,
            seed: 1,
            effort: if full { Effort::FULL } else { Effort::QUICK },
            budget_seconds: if full { 0.5 } else { 0.1 },
            memory_bytes: u64::MAX,
            context: Context::default(),
        }
    }

    pub fn sizes<'a>(&'a self, sweep: &'a Sweep) -> &'a [u64] {
        match &self.sizes {
            Some(sizes) if sweep.info.grows => sizes,
            _ if self.full => &sweep.plan.sizes.full,
            _ => &sweep.plan.sizes.quick,
        }
    }
}

/// Measures `case` into `records`, which has its manifest. `keep` is called after each size.
pub fn run(
    case: &Case,
    settings: &Settings,
    records: &mut Records,
    mut keep: impl FnMut(&Records) -> Result<(), Failure>,
) -> Result<(), Failure> {
    for (index, sweep) in case.sweeps.iter().enumerate() {
        let mut race = Race {
            sweep,
            index,
            settings,
            records: &mut *records,
            histories: vec![History::default(); sweep.variants.len()],
        };
        for step in schedule(sweep, settings.sizes(sweep)) {
            race.visit(step.size, step.recorded);
            if step.recorded {
                keep(race.records)?;
            }
        }
        fixedpoint::release_scratch();
    }
    records.manifest.finished = true;
    Ok(())
}

/// One sweep under way.
struct Race<'a> {
    sweep: &'a Sweep,
    index: usize,
    settings: &'a Settings,
    records: &'a mut Records,
    histories: Vec<History>,
}

impl Race<'_> {
    fn ending(&mut self, variant: usize) -> &mut Option<Ending> {
        &mut self.records.manifest.sweeps[self.index].series[variant].ending
    }

    /// Whether the variant is to run at `size`. If it has to stop here, the records say why.
    fn enters(&mut self, variant: usize, size: u64) -> bool {
        let info = &self.sweep.variants[variant];
        if self.ending(variant).is_some() || size > info.max_size {
            return false;
        }
        let budget = self.settings.budget_seconds * info.budget_factor;
        let bytes = size.saturating_mul(self.sweep.plan.bytes_per_size);
        let (stop, note) = if bytes > self.settings.memory_bytes {
            (
                Stop::Memory,
                format!("the next size needs about {}", format_bytes(bytes)),
            )
        } else if self.sweep.info.grows && self.histories[variant].forecast(size) > budget {
            (
                Stop::Budget,
                format!("a call would take over {budget:.3} s"),
            )
        } else {
            return true;
        };
        *self.ending(variant) = Some(Ending { stop, size, note });
        false
    }

    fn visit(&mut self, size: u64, recorded: bool) {
        let (sweep, settings) = (self.sweep, self.settings);
        let entrants: Vec<usize> = (0..sweep.variants.len())
            .filter(|&each| (recorded || sweep.variants[each].probed) && self.enters(each, size))
            .collect();
        if entrants.is_empty() {
            return;
        }
        let trial = sweep.trial(size, settings.seed);
        let runners = entrants
            .iter()
            .map(|&variant| trial.runner(variant, &settings.context));
        let samples = if recorded {
            sweep.plan.samples
        } else {
            Some(1)
        };
        let results = point::measure(runners, settings.effort, samples);
        for (variant, result) in entrants.into_iter().zip(results) {
            let point = match result {
                Ok(point) => point,
                Err(fault) => {
                    let stop = match fault {
                        Fault::Missing(_) => Stop::Missing,
                        Fault::TimedOut => Stop::TimeLimit,
                        Fault::Wrong(_) | Fault::Failed(_) => Stop::Failed,
                    };
                    let note = fault.to_string();
                    *self.ending(variant) = Some(Ending { stop, size, note });
                    continue;
                }
            };
            self.histories[variant].push(size, point.least_call_seconds());
            if !recorded {
                continue;
            }
            let values = (point.calls * sweep.info.values_per_call) as f64;
            for sample in point.samples {
                let (metric, value, unit) = (TIME.into(), sample.seconds / values, Unit::Seconds);
                self.record(
                    variant,
                    size,
                    point.calls,
                    [Detail {
                        metric,
                        value,
                        unit,
                    }],
                );
                self.record(variant, size, 1, sample.details);
            }
            self.record(
                variant,
                size,
                1,
                trial.counts(variant).into_iter().flatten(),
            );
        }
    }

    fn record(
        &mut self,
        variant: usize,
        size: u64,
        calls: u64,
        details: impl IntoIterator<Item = Detail>,
    ) {
        for Detail {
            metric,
            value,
            unit,
        } in details
        {
            let key = TrackKey::new(
                &self.sweep.info.name,
                &self.sweep.variants[variant].name,
                &metric,
            );
            self.records
                .add(key, unit, size, Observation::new(calls, value));
        }
    }
}
