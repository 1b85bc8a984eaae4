//! The far end of a paired run.

use std::collections::BTreeMap;
use std::io;

use super::protocol::{GREETING, Greeting, Request, receive, send};
use crate::records::Machine;
use crate::registry::process::cores;
use crate::registry::{Case, Context, Fault, Runner};

/// Answers requests on standard input until it closes.
pub fn serve(cases: &[Case], machine: Machine, round: usize) -> io::Result<()> {
    let (mut requests, mut out) = (io::stdin().lock(), io::stdout().lock());
    let protocol = GREETING.into();
    send(&mut out, &Greeting { protocol, machine })?;
    let context = Context {
        harness: std::env::current_exe().ok(),
        ..Context::default()
    };
    let mut runners: BTreeMap<u64, Box<dyn Runner>> = BTreeMap::new();
    let mut next_id = 0;
    let closed = || Fault::Failed("it was not open".into());
    // Both workers of a round take the same one of the first few, which on a processor with two
    // kinds of core are of one kind.
    let core = cores::allowed().into_iter().take(4).cycle().nth(round);
    while let Some(request) = receive(&mut requests)? {
        cores::move_to(core);
        match request {
            Request::Open {
                case,
                sweep,
                size,
                seed,
                series,
            } => {
                let sweeps = cases
                    .iter()
                    .filter(|each| each.name == case)
                    .flat_map(|case| &case.sweeps);
                let mut sweeps =
                    sweeps.filter(|each| each.plan.allowed.contains(&size) || !each.info.grows);
                let found = sweeps
                    .find(|each| each.info.name == sweep)
                    .map(|sweep| (sweep, sweep.trial(size, seed)));
                let open = |name: &String| -> Result<u64, Fault> {
                    let missing = || Fault::Missing("there is no such series".into());
                    let (sweep, trial) = found.as_ref().ok_or_else(missing)?;
                    let variant = sweep.variants.iter().position(|each| each.name == *name);
                    next_id += 1;
                    runners.insert(
                        next_id,
                        trial.runner(variant.ok_or_else(missing)?, &context)?,
                    );
                    Ok(next_id)
                };
                send(&mut out, &series.iter().map(open).collect::<Vec<_>>())?;
            }
            Request::WarmUp { id } => {
                let runner = runners.get_mut(&id).ok_or_else(closed);
                send(&mut out, &runner.and_then(|runner| runner.warm_up()))?;
            }
            Request::Sample {
                id,
                warming_calls,
                calls,
            } => {
                let runner = runners.get_mut(&id).ok_or_else(closed);
                send(
                    &mut out,
                    &runner.and_then(|runner| runner.warmed_sample(warming_calls, calls)),
                )?;
            }
            Request::Close { id } => send(&mut out, &runners.remove(&id).is_some())?,
        }
    }
    Ok(())
}
