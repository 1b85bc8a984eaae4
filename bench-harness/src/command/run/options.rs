//! What `run` is asked for.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::Duration;

use bench_harness::measure::Settings;
use bench_harness::registry::process::{Peers, find_program};
use bench_harness::registry::{Case, Context, External};
use bench_harness::report::units;
use console::{Failure, available_memory, format_bytes, parse_count};

use crate::command::compare::Verdicts;
use crate::command::draw::Drawing;
use crate::command::own;

const MAX_SIZES: usize = 1000;
const MAX_NAME_CHARACTERS: usize = 80;
const MAX_SECONDS: f64 = 86_400.0;

#[derive(Debug, clap::Args)]
#[group(id = "run-options")]
pub struct Options {
    /// More and larger sizes, and more samples
    #[arg(long)]
    pub full: bool,
    /// Sizes in place of each case's own, such as 100,1k,1e6
    #[arg(long, value_delimiter = ',', num_args = 1.., value_name = "LIST", value_parser = parse_size)]
    sizes: Vec<u64>,
    /// Where the records and the report go
    #[arg(
        short,
        long,
        visible_alias = "output",
        default_value = "results/local",
        value_name = "DIR"
    )]
    pub out: PathBuf,
    /// Stop a slow variant before a call this long; contenders get a multiple [default: 0.1, or 0.5 with --full]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    budget: Option<f64>,
    /// How long to take samples, after every answer is checked [default: by the number of points]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    seconds: Option<f64>,
    /// The seed of the inputs
    #[arg(long, default_value_t = 1, value_name = "N")]
    seed: u64,
    /// Also measure your own program, with n in braces for the size. No shell is used. May be repeated
    #[arg(long, value_name = "NAME=COMMAND", value_parser = parse_external)]
    pub external: Vec<External>,
    #[command(flatten)]
    pub own: own::Options,
    /// End your program or function after this long [default: 60 for a program; 3 to 60 for a function, by size]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    pub time_limit: Option<f64>,
    /// The hippasus-peers program [default: $HIPPASUS_PEERS, the one built in bench-harness/peers, or the PATH's]
    #[arg(long, value_name = "PROGRAM")]
    peers: Option<PathBuf>,
    /// Take samples from this build and another in turn, and report the change
    #[arg(long, value_name = "PROGRAM", conflicts_with_all = ["external", "functions", "peers"], help_heading = "Comparing two builds")]
    pub against: Option<PathBuf>,
    #[command(flatten, next_help_heading = "Comparing two builds")]
    pub verdicts: Verdicts,
    #[command(flatten)]
    pub drawing: Drawing,
}

fn parse_size(typed: &str) -> Result<u64, String> {
    if typed.len() == 3 && typed.starts_with('0') {
        return Err("a comma separates sizes here; write a thousand as 1000, 1_000 or 1k".into());
    }
    parse_count(typed)
}

pub fn parse_seconds(typed: &str) -> Result<f64, String> {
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

pub fn settings(options: &Options, cases: &[Case]) -> Result<Settings, Failure> {
    let mut settings = Settings::new(options.full);
    let sizes: BTreeSet<u64> = options.sizes.iter().copied().collect();
    let sizes: Vec<u64> = sizes.into_iter().collect();
    check_sizes(cases, &sizes)?;
    settings.sizes = Some(sizes).filter(|sizes| !sizes.is_empty());
    settings.seed = options.seed;
    settings.seconds = options.seconds;
    settings.budget_seconds = options.budget.unwrap_or(settings.budget_seconds);
    settings.memory_bytes = available_memory().map_or(u64::MAX, |memory| memory.bytes);
    let peers = options
        .peers
        .clone()
        .or_else(Peers::find)
        .filter(|_| options.against.is_none());
    settings.context = Context {
        harness: std::env::current_exe().ok(),
        peers: peers
            .map(|program| Peers::open(&program))
            .transpose()
            .map_err(Failure::input)?,
        time_limit: (options.time_limit)
            .map_or(Context::default().time_limit, Duration::from_secs_f64),
    };
    Ok(settings)
}
