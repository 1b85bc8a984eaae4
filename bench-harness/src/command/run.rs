//! `run`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::time::Duration;

use bench_harness::cases;
use bench_harness::measure::{self, Settings};
use bench_harness::records::{Folder, Machine, Manifest, Method, Records, Stop};
use bench_harness::registry::process::{Peers, find_program};
use bench_harness::registry::{Case, Context, External};
use bench_harness::report::units;
use indicatif::{ProgressBar, ProgressStyle};
use radix::cli::{Failure, available_memory, format_bytes, parse_count};

use super::draw::Drawing;
use super::{note, now};

const MAX_SIZES: usize = 1000;
const MAX_EXTERNALS: usize = 32;
const MAX_NAME_CHARACTERS: usize = 80;
const MAX_SECONDS: f64 = 86_400.0;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  bench-harness run
  bench-harness run mul --sizes 100,1k,10k,1e5 --budget 2
  bench-harness run sqrt2-variants --external 'my C version=./sqrt2 {\x1b[0mn}'")]
pub struct Args {
    /// The cases to run, as `list` names them [default: all]
    #[arg(value_name = "CASE")]
    pub cases: Vec<String>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Debug, clap::Args)]
#[group(id = "run-options")]
pub struct Options {
    /// More and larger sizes, and more samples
    #[arg(long)]
    full: bool,
    /// Sizes in place of each case's own, such as 100,1k,1e6
    #[arg(long, value_delimiter = ',', num_args = 1.., value_name = "LIST", value_parser = parse_size)]
    sizes: Vec<u64>,
    /// Where the records and the report go
    #[arg(long, default_value = "results/local", value_name = "DIR")]
    out: PathBuf,
    /// Stop a slow variant before a call this long; contenders get a multiple [default: 0.1, or 0.5 with --full]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    budget: Option<f64>,
    /// The seed of the inputs
    #[arg(long, default_value_t = 1, value_name = "N")]
    seed: u64,
    /// Also measure your own program, with n in braces for the size. No shell is used. May be repeated
    #[arg(long, value_name = "NAME=COMMAND", value_parser = parse_external)]
    external: Vec<External>,
    /// End an external program after this long
    #[arg(long, default_value = "60", value_name = "SECONDS", value_parser = parse_seconds)]
    time_limit: f64,
    /// The hippasus-peers program [default: $HIPPASUS_PEERS, the one built in bench-harness/peers, or the PATH's]
    #[arg(long, value_name = "PROGRAM")]
    peers: Option<PathBuf>,
    #[command(flatten)]
    drawing: Drawing,
}

fn parse_size(typed: &str) -> Result<u64, String> {
    if typed.len() == 3 && typed.starts_with('0') {
        return Err("a comma separates sizes here; write a thousand as 1000, 1_000 or 1k".into());
    }
    parse_count(typed)
}

pub(super) fn parse_seconds(typed: &str) -> Result<f64, String> {
    let seconds = typed.trim_end_matches('s').trim().parse().ok();
    let seconds = seconds.filter(|&seconds| seconds > 0.0 && seconds <= MAX_SECONDS);
    seconds.ok_or_else(|| format!("give seconds above 0 and up to {MAX_SECONDS}, such as 2 or 0.5"))
}

fn parse_external(typed: &str) -> Result<External, String> {
    let (name, command) = typed
        .split_once('=')
        .ok_or("write it as 'NAME=COMMAND {n}'")?;
    let name = name.trim().to_owned();
    if !(1..=MAX_NAME_CHARACTERS).contains(&name.chars().count()) || name.contains(char::is_control)
    {
        return Err(format!(
            "the name before = must be 1 to {MAX_NAME_CHARACTERS} printable characters"
        ));
    }
    // On Windows a backslash is part of a path, and no escape.
    let command = if cfg!(windows) {
        command.replace('\\', "/")
    } else {
        command.into()
    };
    let words = shlex::split(&command).ok_or("a quotation mark in the command is not closed")?;
    if !words.iter().any(|word| word.contains("{n}")) {
        return Err("the command needs {n} where the size goes".into());
    }
    let program = &words[0];
    if !program.contains("{n}") && find_program(Path::new(program)).is_none() {
        return Err(format!(
            "there is no program {program:?}; one in this folder is written ./NAME"
        ));
    }
    Ok(External { name, words })
}

fn choose_cases(names: &[String], externals: &[External]) -> Result<Vec<Case>, Failure> {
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

fn check_sizes(cases: &[Case], sizes: &[u64]) -> Result<(), Failure> {
    if sizes.len() > MAX_SIZES {
        return Err(Failure::input(format!(
            "--sizes takes at most {MAX_SIZES} sizes"
        )));
    }
    let memory = available_memory();
    for case in cases {
        for plan in case
            .sweeps
            .iter()
            .filter(|sweep| sweep.info.grows)
            .map(|sweep| &sweep.plan)
        {
            for &size in sizes {
                let (name, bytes) = (case.name, size.saturating_mul(plan.bytes_per_size));
                let [size_text, least, greatest] =
                    [size, *plan.allowed.start(), *plan.allowed.end()].map(units::grouped);
                if !plan.allowed.contains(&size) {
                    return Err(Failure::input(format!(
                        "{name} takes sizes from {least} to {greatest}, not {size_text}"
                    )));
                }
                if let Some(memory) = memory.filter(|memory| bytes > memory.bytes) {
                    return Err(Failure::input(format!(
                        "{name} at size {size_text} needs about {}, and there is {memory}; ask for less",
                        format_bytes(bytes)
                    )));
                }
            }
        }
    }
    Ok(())
}

fn settings(options: &Options, cases: &[Case]) -> Result<Settings, Failure> {
    let mut settings = Settings::new(options.full);
    let sizes: BTreeSet<u64> = options.sizes.iter().copied().collect();
    let sizes: Vec<u64> = sizes.into_iter().collect();
    check_sizes(cases, &sizes)?;
    settings.sizes = Some(sizes).filter(|sizes| !sizes.is_empty());
    settings.seed = options.seed;
    settings.budget_seconds = options.budget.unwrap_or(settings.budget_seconds);
    settings.memory_bytes = available_memory().map_or(u64::MAX, |memory| memory.bytes);
    let peers = options.peers.clone().or_else(Peers::find);
    settings.context = Context {
        harness: std::env::current_exe().ok(),
        peers: peers
            .map(|program| Peers::open(&program))
            .transpose()
            .map_err(Failure::input)?,
        time_limit: Duration::from_secs_f64(options.time_limit),
    };
    Ok(settings)
}

pub fn run(names: &[String], options: Options) -> Result<(), Failure> {
    let cases = choose_cases(names, &options.external)?;
    let settings = settings(&options, &cases)?;
    let mut machine = Machine::this();
    machine.peers = settings
        .context
        .peers
        .iter()
        .flat_map(|peers| peers.versions.clone())
        .collect();
    if machine.profile == "debug" {
        note("warning: this is a debug build, so its times say little; pass --release to cargo");
    }
    let method = Method {
        mode: if options.full { "full" } else { "quick" }.into(),
        date: now(),
        seed: settings.seed,
        budget_seconds: Some(settings.budget_seconds),
    };

    let sweeps = cases.iter().flat_map(|case| &case.sweeps);
    let steps: usize = sweeps.map(|sweep| settings.sizes(sweep).len()).sum();
    let style = ProgressStyle::with_template("{msg:24} {wide_bar} {pos}/{len} sizes, {elapsed}");
    let bar = ProgressBar::new(steps as u64).with_style(style.map_err(Failure::run)?);
    let mut manifests = Vec::new();
    for case in &cases {
        bar.set_message(case.name);
        let folder = Folder::open(&options.out, case.name)?;
        let mut records = Records::new(Manifest::of(
            case,
            cases::order(case.name),
            method.clone(),
            machine.clone(),
        ));
        measure::run(case, &settings, &mut records, |records| {
            bar.inc(1);
            folder.save(records)
        })?;
        folder.save(&records)?;
        manifests.push(records.manifest);
    }
    bar.finish_and_clear();

    let failures = report_endings(&manifests);
    let drawn = options.drawing.draw(&options.out, &options.out);
    if failures.is_empty() {
        drawn
    } else {
        Err(Failure::run(failures.join("\nerror: ")))
    }
}

/// Notes the series that have no data or were cut off, and returns the failures.
fn report_endings(manifests: &[Manifest]) -> Vec<String> {
    let mut failures = Vec::new();
    let mut missing: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for manifest in manifests {
        for series in manifest.sweeps.iter().flat_map(|sweep| &sweep.series) {
            let Some(ending) = &series.ending else {
                continue;
            };
            let (case, size) = (&manifest.case, units::grouped(ending.size));
            let message = format!("{case}: {:?} at size {size}: {}", series.name, ending.note);
            match ending.stop {
                Stop::Failed => failures.push(message),
                Stop::TimeLimit | Stop::Memory => note(format_args!("note: {message}")),
                Stop::Missing => drop(
                    missing
                        .entry(&ending.note)
                        .or_default()
                        .insert(&series.name),
                ),
                Stop::Budget => {}
            }
        }
    }
    for (reason, names) in missing {
        note(format_args!(
            "note: missing, as {reason}: {}",
            Vec::from_iter(names).join("; ")
        ));
    }
    failures
}
