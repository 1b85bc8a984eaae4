//! One series at one size, and how its samples are cut.

use super::build::Place;
use crate::records::TrackKey;
use crate::registry::{Runner, TIME};

/// Short enough to fall between interrupts, long enough to hide the clock's own cost.
const SAMPLE_SECONDS: f64 = 1e-4;
/// The coarsest tick of a common clock.
const TICK_SECONDS: f64 = 1e-7;
/// The most inputs that a sweep rotates.
const ROTATION: u64 = 8;
/// Warming goes through all inputs if it can in this time.
const WARMING_SECONDS: f64 = 4e-4;
/// A longer call warms the caches in its own first moments.
pub const SELF_WARMING_SECONDS: f64 = 0.01;
/// A call this long is not repeated: its checked first run is its only sample.
const SINGLE_RUN_SECONDS: f64 = 5.0;

pub struct Point {
    pub variant: usize,
    /// One for each subject, or none while the inputs are out of memory.
    pub runners: Vec<Box<dyn Runner>>,
    /// The least so far, so that a disturbed first call does not shorten every sample.
    pub call_seconds: f64,
    /// What a visit takes, with warming, checks and yardsticks.
    pub visit_seconds: f64,
    pub visits: usize,
    /// Whether each call is a whole process.
    pub is_process: bool,
    /// It gets this many visits, whatever they cost.
    pub least_visits: usize,
    /// Grows with each pass, and buys a visit at 1.
    pub credit: f64,
}

impl Point {
    pub fn new(variant: usize) -> Self {
        Self {
            variant,
            runners: Vec::new(),
            call_seconds: f64::INFINITY,
            visit_seconds: 0.0,
            visits: 0,
            is_process: false,
            least_visits: 0,
            credit: 0.0,
        }
    }

    pub fn key(&self, place: Place) -> TrackKey {
        let series = &place.sweep.variants[self.variant].name;
        TrackKey::new(&place.sweep.info.name, series, TIME)
    }

    pub fn saw(&mut self, seconds: f64, calls: u64) {
        self.call_seconds = self
            .call_seconds
            .min((seconds + TICK_SECONDS) / calls as f64);
    }

    pub fn is_repeated(&self) -> bool {
        self.call_seconds <= SINGLE_RUN_SECONDS
    }

    /// Whole rotations where there is room, so that every sample does the same work.
    pub fn calls(&self) -> u64 {
        match (SAMPLE_SECONDS / self.call_seconds) as u64 {
            calls @ ROTATION.. => (calls - calls % ROTATION).min(1 << 24),
            calls => calls.max(1),
        }
    }

    pub fn warming_calls(&self) -> u64 {
        if self.call_seconds >= SELF_WARMING_SECONDS {
            // A virtual machine hands idle pages back to its host, and a process that happens to
            // get those takes up to twice as long. One that has just ended leaves others.
            return self.is_process.into();
        }
        let rotation = ((WARMING_SECONDS / self.call_seconds) as u64).clamp(1, ROTATION);
        rotation.max(self.calls() / 2)
    }
}

/// The points that share one set of inputs.
pub struct Site<'a> {
    pub place: Place<'a>,
    pub points: Vec<Point>,
    /// What making the inputs and the runners takes.
    pub opening_seconds: f64,
    /// Whether they stay in memory between passes.
    pub resident: bool,
}

impl Site<'_> {
    /// A bound on the memory that its inputs and runners hold, for one subject.
    pub fn bytes(&self) -> u64 {
        self.place
            .size
            .saturating_mul(self.place.sweep.plan.bytes_per_size)
    }

    pub fn close(&mut self) {
        self.points
            .iter_mut()
            .for_each(|point| point.runners.clear());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn of_long_calls_only_a_process_is_warmed() {
        let mut point = Point::new(0);
        point.saw(0.5, 1);
        assert_eq!(point.warming_calls(), 0);
        point.is_process = true;
        assert_eq!(point.warming_calls(), 1);
    }
}
