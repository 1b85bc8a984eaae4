//! A run: which cases, in what order, and what becomes of a failure.

use std::time::{Duration, Instant};

use super::backends::Backends;
use super::function::try_function;
use super::input::Input;
use super::property::{Property, Source};
use super::report::{Failure, Outcome, Report};
use super::shrink::shrink;
use super::trial::{Fault, Tally, Trial};

/// How far the drawn properties go. Listed cases are all run, unless one case is asked for.
#[derive(Clone, Copy, Debug)]
pub enum Extent {
    Cases(u64),
    Time(Duration),
    /// The case with this number alone, from 0.
    OneCase(u64),
}

#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub seed: u64,
    pub extent: Extent,
}

impl Outcome<'_> {
    fn try_case(&mut self, seed: u64, case: u64, backends: &Backends) {
        if self.failure.is_some() {
            return;
        }
        let Some(input) = self.property.input(seed, case) else {
            return;
        };
        self.cases += 1;
        let drawn_limbs = input.limbs();
        let failed = match &self.property.function {
            Some(function) => try_function(function, input, &mut self.tally),
            None => try_check(self.property, input, backends, &mut self.tally),
        };
        let Some((input, fault)) = failed else {
            return;
        };
        self.failure = Some(Failure {
            case,
            drawn_limbs,
            input,
            fault,
        });
    }
}

/// If the property fails on `input`, a simple input on which it does, and how.
fn try_check(
    property: &Property,
    input: Input,
    backends: &Backends,
    tally: &mut Tally,
) -> Option<(Input, Fault)> {
    let fault = Trial::run(property.check, &input, backends, tally).err()?;
    let fails =
        |input: &Input| Trial::run(property.check, input, backends, &mut Tally::default()).err();
    Some(match property.source {
        Source::Drawn(_) => shrink(input, fault, fails),
        // It holds its own answer, which a simpler input would not have.
        Source::Listed(_) => (input, fault),
    })
}

impl Plan {
    /// Drawn properties take turns, so that a timed run is fair to all and can be repeated by
    /// count. `progress` hears the fraction done and the name of the next property.
    pub fn run<'a>(
        self,
        properties: &'a [Property],
        backends: &'a Backends,
        progress: &dyn Fn(f64, &str),
    ) -> Report<'a> {
        let start = |property| Outcome {
            property,
            cases: 0,
            tally: Tally::default(),
            failure: None,
        };
        let mut outcomes: Vec<Outcome> = properties.iter().map(start).collect();
        for outcome in &mut outcomes {
            progress(0.0, &outcome.property.name);
            let cases = match self.extent {
                Extent::OneCase(case) => case..case.saturating_add(1),
                _ => 0..outcome.property.listed_cases().unwrap_or(0),
            };
            cases.for_each(|case| outcome.try_case(self.seed, case, backends));
        }
        // WebAssembly has no clock, so only a timed run may read it.
        let began = matches!(self.extent, Extent::Time(_)).then(Instant::now);
        for round in 0_u64.. {
            let done = match self.extent {
                Extent::Cases(cases) => round as f64 / cases as f64,
                Extent::Time(_) if round == 0 => 0.0,
                Extent::Time(time) => began.map_or(1.0, |at| at.elapsed().div_duration_f64(time)),
                Extent::OneCase(_) => 1.0,
            };
            let is_open = |outcome: &Outcome| {
                outcome.failure.is_none() && outcome.property.listed_cases().is_none()
            };
            if done >= 1.0 || !outcomes.iter().any(is_open) {
                break;
            }
            for outcome in &mut outcomes {
                if let Source::Drawn(generator) = &outcome.property.source
                    && round.is_multiple_of(generator.rarity)
                {
                    progress(done, &outcome.property.name);
                    outcome.try_case(self.seed, round / generator.rarity, backends);
                }
            }
        }
        Report {
            seed: self.seed,
            backends,
            outcomes,
        }
    }
}
