//! What fixed loops, timed beside every sample, say of the machine.

use serde::{Deserialize, Serialize};

use super::estimate::{quantile, sorted};

/// How far a calm sample's scalar and vector loops may lie above their calm level.
const CALM_MARGIN: f64 = 1.07;
/// The same for the memory loop, which scatters far more.
const CALM_MEMORY_MARGIN: f64 = 2.0;
/// Low enough to find the calm moments of a bad run, and above the few readings whose clock loop
/// was itself disturbed.
const CALM_QUANTILE: f64 = 0.05;
/// A run with fewer calm samples than this is disturbed.
const LEAST_CALM_SHARE: f64 = 0.15;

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
        readings.first()?;
        let level = |fraction: f64, figure: fn(&Readings) -> f64| {
            quantile(&sorted(readings.iter().map(figure)), fraction)
        };
        let levels = Self {
            loops,
            clock: level(0.5, |each| each.clock.into()),
            scalar: level(CALM_QUANTILE, |each| each.per_clock(each.scalar)),
            vector: level(CALM_QUANTILE, |each| each.per_clock(each.vector)),
            memory: level(0.5, |each| each.memory.into()),
            calm_share: 0.0,
        };
        let calm = readings.iter().filter(|&&each| levels.passes(each)).count();
        Some(Self {
            calm_share: calm as f64 / readings.len() as f64,
            ..levels
        })
    }

    /// How many times as slow as when calm the core's units were.
    pub fn contention(&self, readings: Readings) -> f64 {
        let scalar = readings.per_clock(readings.scalar) / self.scalar;
        scalar.max(readings.per_clock(readings.vector) / self.vector)
    }

    /// Whether a sample with these readings was calm.
    pub fn passes(&self, readings: Readings) -> bool {
        self.contention(readings) <= CALM_MARGIN
            && f64::from(readings.memory) <= CALM_MEMORY_MARGIN * self.memory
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
