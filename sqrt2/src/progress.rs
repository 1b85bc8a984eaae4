//! The phases of a computation: reporting and timing them.

use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// A stage of a computation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Newton's iteration.
    Iterate,
    /// Raising the Pell matrix to a power.
    Power,
    /// Dividing one of its entries by another.
    Divide,
    /// Proving that the error cannot reach the last place.
    Certify,
    /// Turning binary limbs into digits of another base.
    Convert,
}

impl Phase {
    /// The name that commands and records use.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Iterate => "iterate",
            Self::Power => "power",
            Self::Divide => "divide",
            Self::Certify => "certify",
            Self::Convert => "convert",
        }
    }
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Is told the current phase and the fraction of it that is done, from 0 to 1.
pub type Observer<'a> = &'a (dyn Fn(Phase, f64) + Sync);

/// What a method tells how far it is.
pub(crate) struct Progress<'a> {
    observer: Observer<'a>,
    /// `None` where there is no clock.
    origin: Option<Instant>,
    starts: Mutex<Vec<(Phase, Duration)>>,
}

impl<'a> Progress<'a> {
    pub fn new(observer: Observer<'a>) -> Self {
        // On bare WebAssembly, reading the clock panics.
        let has_clock = !cfg!(all(target_family = "wasm", target_os = "unknown"));
        Self {
            observer,
            origin: has_clock.then(Instant::now),
            starts: Mutex::default(),
        }
    }

    fn now(&self) -> Duration {
        self.origin
            .map_or(Duration::ZERO, |origin| origin.elapsed())
    }

    /// Ends the current phase and starts `phase`.
    pub fn begin(&self, phase: Phase) {
        self.starts().push((phase, self.now()));
        (self.observer)(phase, 0.0);
    }

    /// Says that `fraction` of the current phase's time has passed.
    pub fn advance(&self, fraction: f64) {
        let current = self.starts().last().copied();
        if let Some((phase, _)) = current {
            (self.observer)(phase, fraction.clamp(0.0, 1.0));
        }
    }

    /// The total time of each phase so far, in the order of [`Phase`].
    pub fn timings(&self) -> Vec<(Phase, Duration)> {
        let starts = self.starts();
        let ends = starts.iter().skip(1).map(|&(_, start)| start);
        let mut totals: Vec<(Phase, Duration)> = Vec::new();
        for (&(phase, start), end) in starts.iter().zip(ends.chain([self.now()])) {
            match totals.iter_mut().find(|(known, _)| *known == phase) {
                Some((_, total)) => *total += end - start,
                None => totals.push((phase, end - start)),
            }
        }
        totals.sort_by_key(|&(phase, _)| phase as u8);
        totals
    }

    fn starts(&self) -> MutexGuard<'_, Vec<(Phase, Duration)>> {
        self.starts.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
impl Progress<'static> {
    pub fn silent() -> Self {
        Self::new(&|_, _| {})
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_repeated_phase_is_summed() {
        let progress = Progress {
            origin: Some(Instant::now() - Duration::from_millis(100)),
            ..Progress::silent()
        };
        let at = Duration::from_millis;
        *progress.starts() = vec![
            (Phase::Power, at(0)),
            (Phase::Divide, at(3)),
            (Phase::Power, at(10)),
            (Phase::Certify, at(30)),
        ];
        let timings = progress.timings();
        assert_eq!(timings[0], (Phase::Power, Duration::from_millis(23)));
        assert_eq!(timings[1], (Phase::Divide, Duration::from_millis(7)));
        assert_eq!((timings[2].0, timings.len()), (Phase::Certify, 3));
    }
}
