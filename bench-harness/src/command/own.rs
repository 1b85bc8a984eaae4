//! `--function`, which `run` and `verify` share, and `header`.

use std::collections::BTreeSet;
use std::rc::Rc;
use std::time::Duration;

use bench_harness::registry::function::{Function, HEADER, Kind, Spec};
use bench_harness::registry::{Case, Sweep};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use console::{Failure, Output};

const MAX_FUNCTIONS: usize = 32;

#[derive(Debug, clap::Args)]
#[group(id = "own-options")]
pub struct Options {
    /// Your own function, from a shared library; `header` gives the signatures. KIND is to-carthesian,
    /// to-bm1pi, add, mul or div, and may be left out where only one fits. May be repeated
    #[arg(long = "function", value_name = "KIND:NAME=LIBRARY:SYMBOL")]
    pub functions: Vec<Spec>,
    /// The width of your functions' limbs
    #[arg(
        long,
        default_value = "64",
        requires = "functions",
        value_name = "BITS",
        value_parser = PossibleValuesParser::new(["32", "64"]).try_map(|bits| bits.parse::<u32>())
    )]
    limb_bits: u32,
}

impl Options {
    /// Loads each function as one of `kinds`, which are those that `asked` takes.
    pub fn load(
        &self,
        kinds: &[Kind],
        asked: &str,
        time_limit: Option<f64>,
    ) -> Result<Vec<Rc<Function>>, Failure> {
        if self.functions.len() > MAX_FUNCTIONS {
            return Err(Failure::input(format!(
                "--function may be given at most {MAX_FUNCTIONS} times"
            )));
        }
        let time_limit = time_limit.map(Duration::from_secs_f64);
        let mut seen = BTreeSet::new();
        let load = |spec: &Spec| {
            let kind = choose_kind(spec, kinds, asked).map_err(Failure::input)?;
            if !seen.insert((kind, spec.name.clone())) {
                return Err(Failure::input(format!(
                    "two {kind} functions are named {:?}; choose another name",
                    spec.name
                )));
            }
            let harness = std::env::current_exe().map_err(Failure::run)?;
            let function = Function::load(spec, kind, self.limb_bits, time_limit, &harness);
            function.map(Rc::new).map_err(Failure::input)
        };
        self.functions.iter().map(load).collect()
    }

    /// Adds the functions to `cases`. If the user named none, only those that take one are kept.
    pub fn add_to(
        &self,
        cases: &mut Vec<Case>,
        none_named: bool,
        time_limit: Option<f64>,
    ) -> Result<(), Failure> {
        if self.functions.is_empty() {
            return Ok(());
        }
        let sweeps = cases.iter().flat_map(|case| &case.sweeps);
        let kinds: BTreeSet<Kind> = sweeps.filter_map(|sweep| sweep.takes).collect();
        let names: Vec<&str> = cases.iter().map(|case| case.name).collect();
        let asked = match none_named {
            true => "run".to_owned(),
            false => format!("run {}", names.join(" ")),
        };
        for function in self.load(&Vec::from_iter(kinds), &asked, time_limit)? {
            for case in cases.iter_mut() {
                let name = &function.spec.name;
                let sweeps = case.sweeps.iter();
                let mut rivals = (sweeps.filter(|sweep| sweep.takes == Some(function.kind)))
                    .flat_map(|sweep| &sweep.variants);
                if rivals.any(|variant| variant.name == *name) {
                    return Err(Failure::input(format!(
                        "{} has a series {name:?} already; choose another name, such as \"my {name}\"",
                        case.name
                    )));
                }
                for sweep in &mut case.sweeps {
                    sweep.add_function(&function);
                }
            }
        }
        if none_named {
            let has_own = |sweep: &Sweep| sweep.variants.iter().any(|variant| variant.own);
            cases.retain(|case| case.sweeps.iter().any(has_own));
        }
        Ok(())
    }
}

fn choose_kind(spec: &Spec, kinds: &[Kind], asked: &str) -> Result<Kind, String> {
    let (name, choices) = (&spec.name, Kind::list(kinds));
    match (spec.kind, kinds) {
        (_, []) => Err(format!(
            "`{asked}` takes no --function; these do: {}",
            Kind::list(&Kind::ALL)
        )),
        (None, &[only]) => Ok(only),
        (None, [first, ..]) => Err(format!(
            "`{asked}` takes functions of the kinds {choices}; say which {name:?} is, as in '{first}:{spec}'"
        )),
        (Some(kind), _) if kinds.contains(&kind) => Ok(kind),
        (Some(kind), _) => Err(format!(
            "{name:?} is of the kind {kind}, and `{asked}` takes only {choices}"
        )),
    }
}

pub fn header() -> Result<(), Failure> {
    Output::stdout().write(|out| out.write_all(HEADER.as_bytes()))
}
