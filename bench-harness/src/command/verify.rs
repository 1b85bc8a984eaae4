//! `verify`.

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::sync::Once;
use std::time::Duration;
use std::{fs, panic};

use bench_harness::verify::vectors::Vectors;
use bench_harness::verify::{Backends, CRATES, Extent, Plan, Property, catalogue};
use bench_harness::verify::{kinds_named, property_of};
use console::{Failure, Output, parse_count, read_text};
use indicatif::{ProgressBar, ProgressStyle};

use super::own;
use super::run::parse_seconds;

/// Enough for every property to reach each of its landmarks.
const USUAL_CASES: u64 = 500;
/// A function is alone in its run, and has had no other test.
const USUAL_FUNCTION_CASES: u64 = 3000;
const MAX_CASES: u64 = 1_000_000_000;
/// For all the files of the folder together.
const MAX_VECTOR_BYTES: usize = 32_000_000;
const BAR_STEPS: u64 = 1000;
const QUIET_TIME: Duration = Duration::from_secs(1);

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  bench-harness verify
  bench-harness verify radix bm1pi --cases 10k
  bench-harness verify --seconds 600 --seed 7 --vectors vectors
  bench-harness verify fixedpoint/binary-div --seed 7 --only-case 212
  bench-harness verify --function 'mul:my Karatsuba=./mine.so:karatsuba'")]
pub struct Args {
    /// radix, fixedpoint, bm1pi, matrix, sqrt2, or a property from the table [default: all]
    #[arg(value_name = "CRATE")]
    names: Vec<String>,
    /// Draw this many cases for each property [default: 500, or 3000 for a function]
    #[arg(long, group = "extent", value_name = "N", value_parser = parse_cases)]
    cases: Option<u64>,
    /// Draw cases for this long, after the known values and vectors
    #[arg(long, group = "extent", value_name = "S", value_parser = parse_seconds)]
    seconds: Option<f64>,
    /// Run case N alone, to repeat a failure
    #[arg(long, group = "extent", requires = "seed", value_name = "N", value_parser = parse_cases)]
    only_case: Option<u64>,
    /// The seed of the cases [default: a new one, which is printed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Also check the BoringSSL test files and OEIS b-files in this folder
    #[arg(long, value_name = "DIR", conflicts_with = "functions")]
    vectors: Option<PathBuf>,
    #[command(flatten)]
    own: own::Options,
    /// End a call of your function after this long [default: 3 to 60, by the length of its input]
    #[arg(long, requires = "functions", value_name = "SECONDS", value_parser = parse_seconds)]
    time_limit: Option<f64>,
}

fn parse_cases(typed: &str) -> Result<u64, String> {
    match parse_count(typed)? {
        cases @ 1..=MAX_CASES => Ok(cases),
        _ => Err(format!("give a number from 1 to {MAX_CASES}")),
    }
}

pub fn verify(args: &Args) -> Result<(), Failure> {
    let vectors = args
        .vectors
        .as_deref()
        .map(read_folder)
        .transpose()?
        .unwrap_or_default();
    let (properties, usual_cases) = if args.own.functions.is_empty() {
        (select(catalogue(vectors.properties()), args)?, USUAL_CASES)
    } else {
        (functions(args)?, USUAL_FUNCTION_CASES)
    };
    let plan = Plan {
        seed: args
            .seed
            .unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000_000),
        extent: match (args.only_case, args.seconds) {
            (Some(case), _) => Extent::OneCase(case - 1),
            (_, Some(seconds)) => Extent::Time(Duration::from_secs_f64(seconds)),
            _ => Extent::Cases(args.cases.unwrap_or(usual_cases)),
        },
    };
    // First, so that even a crash or a hang can be repeated.
    Output::stdout().write(|out| writeln!(out, "Seed {}", plan.seed))?;

    // Shrinking meets the same panic thousands of times. The first one shows its place.
    let (show, first) = (panic::take_hook(), Once::new());
    panic::set_hook(Box::new(move |panic| first.call_once(|| show(panic))));

    let style = ProgressStyle::with_template("{msg:36} {wide_bar} {percent}%, {elapsed}");
    let bar = ProgressBar::new(BAR_STEPS).with_style(style.map_err(Failure::run)?);
    let backends = Backends::detect();
    let report = plan.run(&properties, &backends, &|done, name| {
        if bar.elapsed() >= QUIET_TIME {
            bar.set_message(name.to_owned());
            bar.set_position((done * BAR_STEPS as f64) as u64);
        }
    });
    bar.finish_and_clear();

    let folder = args.vectors.as_deref().map(Path::to_string_lossy);
    let quoted = folder
        .as_deref()
        .and_then(|folder| shlex::try_quote(folder).ok());
    let text = report.render(quoted.as_deref(), &vectors.unread);
    let printed = Output::stdout().write(|out| out.write_all(text.as_bytes()));
    if report.failures() > 0 {
        Err(Failure::Reported)
    } else {
        printed
    }
}

impl Args {
    fn names(&self) -> Vec<&str> {
        let names = self.names.iter();
        let names = names.map(|name| name.trim_start_matches("hippasus-").trim_end_matches('/'));
        names.collect()
    }
}

/// The user's functions are checked alone. Names only say which kinds they may be.
fn functions(args: &Args) -> Result<Vec<Property>, Failure> {
    let names = args.names();
    let asked = [&["verify"], &names[..]].concat().join(" ");
    let functions = (args.own).load(&kinds_named(&names), &asked, args.time_limit)?;
    Ok(functions.into_iter().map(property_of).collect())
}

fn select(mut properties: Vec<Property>, args: &Args) -> Result<Vec<Property>, Failure> {
    let names = args.names();
    if let Some(name) = names
        .iter()
        .find(|name| !properties.iter().any(|each| each.is_named(name)))
    {
        let crates = CRATES.join(", ");
        return Err(Failure::input(format!(
            "no crate or property is called {name:?}; choose from {crates}, or from the table of `verify --cases 1`"
        )));
    }
    properties.retain(|each| names.is_empty() || names.iter().any(|name| each.is_named(name)));
    if let Some(case) = args.only_case {
        properties.retain(|each| each.listed_cases().is_none_or(|cases| case <= cases));
        if properties.is_empty() {
            return Err(Failure::input(format!(
                "there is no case {case}; without --only-case, the table counts them"
            )));
        }
    }
    Ok(properties)
}

fn read_folder(folder: &Path) -> Result<Vectors, Failure> {
    let hint = "give a folder of BoringSSL test files or OEIS b-files";
    let unreadable = |error| Failure::input(format!("cannot read {folder:?}: {error}; {hint}"));
    let entries = fs::read_dir(folder).map_err(unreadable)?;
    let mut entries: Vec<_> = entries.collect::<Result<_, _>>().map_err(unreadable)?;
    // Cases are numbered in this order.
    entries.sort_by_key(fs::DirEntry::file_name);
    let (mut vectors, mut bytes) = (Vectors::default(), 0);
    for entry in entries {
        let (path, name) = (
            entry.path(),
            entry.file_name().to_string_lossy().into_owned(),
        );
        if name.starts_with('.') {
            continue;
        }
        if !path.is_file() || !name.to_lowercase().ends_with(".txt") {
            vectors
                .unread
                .push(format!("{name:?}: it is not a .txt file"));
            continue;
        }
        let text = read_text(&path, MAX_VECTOR_BYTES as u64)?;
        bytes += text.len();
        if bytes > MAX_VECTOR_BYTES {
            return Err(Failure::input(format!(
                "{folder:?} holds more than {MAX_VECTOR_BYTES} bytes of vectors; split it"
            )));
        }
        vectors
            .read(&name, &text)
            .map_err(|cause| Failure::input(format!("{path:?}, {cause}")))?;
    }
    if vectors.cases() == 0 {
        return Err(Failure::input(format!(
            "{folder:?} holds no vectors; {hint}, with names that end in .txt"
        )));
    }
    Ok(vectors)
}
