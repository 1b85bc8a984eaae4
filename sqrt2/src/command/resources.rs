//! Memory, time and threads: refusing what cannot finish, and starting only what is needed.

use std::fmt::Display;

use console::{Failure, available_memory, format_bytes, threads_that_fit};
use fixedpoint::kernels::{THREAD_BYTES, start_threads};
use sqrt2::Engine;

use super::arguments::Machine;

/// A run that needs less memory than this does not stop to ask how much there is.
const ALWAYS_AVAILABLE: u64 = 32_000_000;
/// A run that needs less memory than this is over before threads would repay their start.
const THREADED_FROM: u64 = 30_000_000;
const MAX_SECONDS: f64 = 3600.0;

/// The engine for `--isa`, if the CPU has that.
pub fn engine(machine: &Machine) -> Result<Engine, Failure> {
    match machine.isa {
        Some(isa) => Engine::auto().with_isa(isa).map_err(Failure::input),
        None => Ok(Engine::auto()),
    }
}

/// Refuses `work` that needs more memory than there is. Otherwise returns its engine, and starts
/// as many threads as fit if it is `parallel` and long enough. `bytes_on` takes a count of threads.
pub fn admit(
    work: impl Display,
    bytes_on: impl Fn(usize) -> u64,
    parallel: bool,
    machine: &Machine,
) -> Result<Engine, Failure> {
    let (engine, bytes) = (engine(machine)?, bytes_on(1));
    let is_threaded = parallel && bytes >= THREADED_FROM;
    let wanted = if is_threaded {
        machine.threads.wanted()
    } else {
        1
    };
    let memory = (bytes >= ALWAYS_AVAILABLE).then(available_memory).flatten();
    if let Some(memory) = memory.filter(|memory| memory.bytes < bytes) {
        let all = format_bytes(bytes_on(wanted));
        let on = match wanted {
            1 => String::new(),
            _ => format!(" on {wanted} threads, or {} on one", format_bytes(bytes)),
        };
        return Err(Failure::input(format_args!(
            "{work} would need about {all} of memory{on}, but {memory} is available; \
             ask for less, or use a larger machine"
        )));
    }
    if wanted == 1 {
        return Ok(engine.single_threaded());
    }

    let fit = |&threads: &usize| {
        let each = (bytes_on(threads) - bytes).div_ceil(threads as u64 - 1);
        threads_that_fit(threads, bytes, each) == threads
    };
    let most = threads_that_fit(wanted, bytes, THREAD_BYTES);
    let threads = (2..=most).rev().find(fit).unwrap_or(1);
    // Where the system grants no threads, one still gives the answer.
    Ok(if threads > 1 && start_threads(threads) > 1 {
        engine
    } else {
        engine.single_threaded()
    })
}

/// Refuses `work` on a quadratic variant if it would take hours.
pub fn admit_quadratic(work: impl Display, seconds: f64) -> Result<(), Failure> {
    if seconds <= MAX_SECONDS {
        return Ok(());
    }
    Err(Failure::input(format_args!(
        "{work} would take about {}, and the limit is an hour; \
         ask for fewer places, or leave out --variant",
        format_long_time(seconds)
    )))
}

fn format_long_time(seconds: f64) -> String {
    let hours = seconds / 3600.0;
    match hours / 24.0 {
        ..2.0 => format!("{hours:.1} hours"),
        days @ ..730.0 => format!("{days:.0} days"),
        days @ ..4e8 => format!("{:.0} years", days / 365.25),
        days => format!("{:.1e} years", days / 365.25),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_times_take_a_fitting_unit() {
        let texts = [5400.0, 259_200.0, 1e9, 1e20].map(format_long_time);
        assert_eq!(texts, ["1.5 hours", "3 days", "32 years", "3.2e12 years"]);
    }
}
