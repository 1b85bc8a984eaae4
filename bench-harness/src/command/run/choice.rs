//! The cases of a run.

use bench_harness::cases;
use bench_harness::registry::{Case, External};
use console::Failure;

const MAX_EXTERNALS: usize = 32;

pub fn choose_cases(names: &[String], externals: &[External]) -> Result<Vec<Case>, Failure> {
    let mut cases = cases::all();
    let list = |cases: &[Case], keep: fn(&Case) -> bool| {
        let names: Vec<&str> = cases
            .iter()
            .filter(|case| keep(case))
            .map(|case| case.name)
            .collect();
        names.join(", ")
    };
    let (every, open) = (
        list(&cases, |_| true),
        list(&cases, |case| case.with_externals.is_some()),
    );
    let names: Vec<String> = names
        .iter()
        .map(|name| name.replace("cartesian", "carthesian"))
        .collect();
    if let Some(name) = names
        .iter()
        .find(|name| cases.iter().all(|case| case.name != *name))
    {
        return Err(Failure::input(format!(
            "there is no case {name:?}; choose from {every}"
        )));
    }
    cases.retain(|case| names.is_empty() || names.iter().any(|name| name == case.name));
    if externals.is_empty() {
        return Ok(cases);
    }
    if externals.len() > MAX_EXTERNALS {
        return Err(Failure::input(format!(
            "a run takes at most {MAX_EXTERNALS} external programs"
        )));
    }
    let with_externals = |case: &Case| {
        let refused = || {
            Failure::input(format!(
                "--external needs a case that says what a program must print: {open}"
            ))
        };
        let case = case.with_externals.ok_or_else(refused)?(externals);
        let variants = case.sweeps.iter().flat_map(|sweep| &sweep.variants);
        let is_taken = |external: &&External| {
            variants
                .clone()
                .filter(|variant| variant.name == external.name)
                .count()
                > 1
        };
        match externals.iter().find(is_taken) {
            Some(External { name, .. }) => Err(Failure::input(format!(
                "{} has a series {name:?} already; choose another name",
                case.name
            ))),
            None => Ok(case),
        }
    };
    cases.iter().map(with_externals).collect()
}
