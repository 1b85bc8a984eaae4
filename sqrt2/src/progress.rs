//! The phases of a computation: reporting and timing them.

use std::cell::{Cell, RefCell};
use std::fmt;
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
    /// The phase, and its start where there is a clock.
    current: Cell<Option<(Phase, Option<Instant>)>>,
    /// Of the phases that have ended, in the order of [`Phase`].
    totals: RefCell<Vec<(Phase, Duration)>>,
}

impl<'a> Progress<'a> {
    pub fn new(observer: Observer<'a>) -> Self {
        Self {
            observer,
            current: Cell::default(),
            totals: RefCell::default(),
        }
    }

    /// Ends the current phase and starts `phase`.
    pub fn begin(&self, phase: Phase) {
        self.switch(Some(phase), now());
        (self.observer)(phase, 0.0);
    }

    /// Says that `fraction` of the current phase's time has passed.
    pub fn advance(&self, fraction: f64) {
        if let Some((phase, _)) = self.current.get() {
            (self.observer)(phase, fraction.clamp(0.0, 1.0));
        }
    }

    /// Ends the current phase, and returns the total time of each, in the order of [`Phase`].
    pub fn finish(self) -> Vec<(Phase, Duration)> {
        self.switch(None, now());
        self.totals.into_inner()
    }

    fn switch(&self, next: Option<Phase>, now: Option<Instant>) {
        let Some((phase, start)) = self.current.replace(next.map(|next| (next, now))) else {
            return;
        };
        let time = now
            .zip(start)
            .map_or(Duration::ZERO, |(now, start)| now - start);
        let mut totals = self.totals.borrow_mut();
        match totals.binary_search_by_key(&(phase as u8), |&(known, _)| known as u8) {
            Ok(place) => totals[place].1 += time,
            Err(place) => totals.insert(place, (phase, time)),
        }
    }
}

/// `None` on bare WebAssembly, where reading the clock panics.
fn now() -> Option<Instant> {
    let has_clock = !cfg!(all(target_family = "wasm", target_os = "unknown"));
    has_clock.then(Instant::now)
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
    use Phase::{Certify, Divide, Power};

    #[test]
    fn a_repeated_phase_is_summed_and_the_last_one_ends_now() {
        let (progress, millis) = (Progress::silent(), Duration::from_millis);
        let origin = Instant::now() - millis(100);
        for (phase, start) in [(Divide, 0), (Power, 3), (Divide, 10), (Certify, 30)] {
            progress.switch(Some(phase), Some(origin + millis(start)));
        }
        let timings = progress.finish();
        assert_eq!(timings[..2], [(Power, millis(7)), (Divide, millis(23))]);
        assert!(matches!(timings[2..], [(Certify, last)] if last >= millis(70)));
    }

    #[test]
    fn without_a_clock_a_phase_takes_no_time() {
        let progress = Progress::silent();
        progress.switch(Some(Power), None);
        assert_eq!(progress.finish(), [(Power, Duration::ZERO)]);
    }
}
