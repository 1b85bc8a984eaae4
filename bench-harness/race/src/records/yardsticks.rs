//! What fixed loops, timed beside every sample, say of the machine.
//!
//! A core moves between a few states: alone, or shared with one kind of neighbour or another. Code
//! runs at a steady speed in each, so samples repeat if they are all of one state. The calm state
//! is the fastest that is common. A rare faster one would reach only some points of some runs.

use serde::{Deserialize, Serialize};

use super::estimate::{quantile, sorted};

/// How far a calm sample's scalar and vector loops may lie from their calm level, as a logarithm.
pub const CALM_MARGIN: f64 = 0.05;
/// How many times its median the memory loop may take. It scatters far more.
const CALM_MEMORY_MARGIN: f64 = 2.0;
/// The share of the samples that makes a state common. A run with no such state is disturbed.
const LEAST_CALM_SHARE: f64 = 0.25;
/// The search for the calm state starts from this many readings, and judges by about `JUDGES`.
const CANDIDATES: usize = 24;
const JUDGES: usize = 2000;

/// The nanoseconds that each yardstick loop took. None is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Readings {
    /// One chain of dependent products. Only the clock's speed moves it.
    pub clock: u32,
    /// Independent integer work, which slows when the core is shared.
    pub scalar: u32,
    /// The same for the vector units.
    pub vector: u32,
    /// A read of memory that no cache holds.
    pub memory: u32,
}

impl Readings {
    /// What the readings before and after a sample say of it. The faster clock never flatters the
    /// sample, and the slower of the others shows a disturbance at either end.
    pub fn around(before: Self, after: Self) -> Self {
        Self {
            clock: before.clock.min(after.clock),
            scalar: before.scalar.max(after.scalar),
            vector: before.vector.max(after.vector),
            memory: before.memory.max(after.memory),
        }
    }

    fn per_clock(self, nanoseconds: u32) -> f64 {
        f64::from(nanoseconds) / f64::from(self.clock)
    }
}

/// The yardsticks over a whole run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Levels {
    /// Readings of different loops cannot be compared.
    pub loops: u32,
    /// The median nanoseconds of the clock loop: the run's usual clock.
    pub clock: f64,
    /// The scalar loop over the clock loop, when calm.
    pub scalar: f64,
    /// The vector loop over the clock loop, when calm.
    pub vector: f64,
    /// The median nanoseconds of the memory loop.
    pub memory: f64,
    /// The share of samples that were calm.
    pub calm_share: f64,
}

impl Levels {
    /// `None` if there are no readings.
    pub fn of(loops: u32, readings: &[Readings]) -> Option<Self> {
        let stride = readings.len() / JUDGES + 1;
        let mut judges: Vec<Readings> = readings.iter().copied().step_by(stride).collect();
        let slowness = |each: &Readings| each.per_clock(each.scalar) * each.per_clock(each.vector);
        judges.sort_by(|a, b| slowness(a).total_cmp(&slowness(b)));
        let whole = Self {
            loops,
            clock: median(readings, |each| each.clock.into())?,
            scalar: 1.0,
            vector: 1.0,
            memory: median(readings, |each| each.memory.into())?,
            calm_share: 0.0,
        };
        let mut fullest = whole;
        for &candidate in judges.iter().step_by(judges.len() / CANDIDATES + 1) {
            let state = whole.centred_from(candidate, &judges);
            if state.calm_share >= fullest.calm_share {
                fullest = state;
            }
            if !fullest.is_disturbed() {
                break;
            }
        }
        Some(Self {
            calm_share: fullest.share(readings),
            ..fullest
        })
    }

    /// The state to which `start` belongs: it moves to the middle of the readings near it.
    fn centred_from(mut self, start: Readings, readings: &[Readings]) -> Self {
        (self.scalar, self.vector) = (start.per_clock(start.scalar), start.per_clock(start.vector));
        for _ in 0..4 {
            let near = readings.iter().copied().filter(|&each| self.passes(each));
            let near: Vec<Readings> = near.collect();
            self.scalar = median(&near, |each| each.per_clock(each.scalar)).unwrap_or(self.scalar);
            self.vector = median(&near, |each| each.per_clock(each.vector)).unwrap_or(self.vector);
            self.calm_share = near.len() as f64 / readings.len() as f64;
        }
        self
    }

    /// How far the core was from its calm state, faster or slower, as a logarithm.
    pub fn distance(&self, readings: Readings) -> f64 {
        let scalar = readings.per_clock(readings.scalar) / self.scalar;
        let vector = readings.per_clock(readings.vector) / self.vector;
        scalar.ln().abs().max(vector.ln().abs())
    }

    /// The same for another run's calm state.
    pub fn distance_to(&self, other: &Self) -> f64 {
        let (scalar, vector) = (other.scalar / self.scalar, other.vector / self.vector);
        scalar.ln().abs().max(vector.ln().abs())
    }

    /// Whether a sample with these readings was calm.
    pub fn passes(&self, readings: Readings) -> bool {
        self.distance(readings) <= CALM_MARGIN
            && f64::from(readings.memory) <= CALM_MEMORY_MARGIN * self.memory
    }

    /// The share of `readings` that are calm.
    pub fn share(&self, readings: &[Readings]) -> f64 {
        let calm = readings.iter().filter(|&&each| self.passes(each)).count();
        calm as f64 / readings.len().max(1) as f64
    }

    pub fn is_disturbed(&self) -> bool {
        self.calm_share < LEAST_CALM_SHARE
    }

    pub(super) fn is_plausible(&self) -> bool {
        let figures = [self.clock, self.scalar, self.vector, self.memory];
        figures.iter().all(|figure| (1e-10..1e10).contains(figure))
            && (0.0..=1.0).contains(&self.calm_share)
    }
}

fn median(readings: &[Readings], figure: fn(&Readings) -> f64) -> Option<f64> {
    let figures = sorted(readings.iter().map(figure));
    (!figures.is_empty()).then(|| quantile(&figures, 0.5))
}
