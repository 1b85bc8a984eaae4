//! Runs cases and fills their records.
//!
//! A machine's slow spells last seconds, so no point is timed all at once:
//!
//! ```text
//! survey    size by size: check every answer, time one call, stop what would be too slow
//! passes    over all points of all cases, a short sample of each, with yardsticks in between
//! settling  further passes, for a bounded time, over the points that are still in doubt
//! ```

mod allot;
mod build;
mod forecast;
pub mod paired;
mod passes;
mod point;
mod session;
#[cfg(any(test, feature = "testing"))]
pub mod simulated;
mod survey;
#[cfg(test)]
mod tests;
pub mod tune;
mod yardsticks;

use console::Failure;

pub use self::build::{Subject, ThisBuild};
use self::session::Session;
pub use self::yardsticks::{Gauge, Yardsticks};
use crate::registry::{Case, Context, Sweep};

/// What the user asked of a run.
#[derive(Clone, Debug)]
pub struct Settings {
    pub full: bool,
    /// In place of each sweep's own.
    pub sizes: Option<Vec<u64>>,
    pub seed: u64,
    /// How long the passes take, in place of a time that suits the number of points.
    pub seconds: Option<f64>,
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
            seconds: None,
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

/// Follows a run.
pub trait Watcher {
    /// `share` of `stage` is done.
    fn progress(&mut self, _stage: &str, _share: f64) {}

    /// Stores the records so far. It is called every few seconds, and at the end.
    fn keep(&mut self, _subjects: &[Subject]) -> Result<(), Failure> {
        Ok(())
    }
}

impl Watcher for () {}

/// Measures `cases` into each subject's records. Several subjects take their samples in turn.
pub fn run(
    cases: &[Case],
    settings: &Settings,
    subjects: &mut [Subject],
    gauge: &mut dyn Gauge,
    watcher: &mut dyn Watcher,
) -> Result<(), Failure> {
    let mut session = Session::new(settings, subjects, gauge, watcher);
    let mut sites = survey::survey(&mut session, cases)?;
    passes::sample(&mut session, &mut sites)?;
    session.finish()
}
