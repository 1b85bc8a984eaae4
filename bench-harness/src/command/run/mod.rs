//! `run`.

mod choice;
mod keeper;
mod options;

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, RandomState};
use std::path::Path;

use bench_harness::cases;
use bench_harness::measure::paired::Program;
use bench_harness::measure::{self, Settings, Subject, ThisBuild, Yardsticks};
use bench_harness::records::{Machine, Manifest, Method, Observation, Records, Stop, TrackKey};
use bench_harness::registry::{Case, TIME, Unit};
use bench_harness::report::units;
use console::Failure;

use self::keeper::Keeper;
pub use self::options::{Options, parse_seconds};
use super::{note, now, this_machine};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  bench-harness run
  bench-harness run mul --sizes 100,1k,10k,1e5 --budget 2
  bench-harness run mul --function 'my Karatsuba=./mine.so:karatsuba'
  bench-harness run mul --against ./bench-harness-before
  bench-harness run sqrt2-variants --external 'my C version=./sqrt2 {\x1b[0mn}'")]
pub struct Args {
    /// The cases to run, as `list` names them [default: all]
    #[arg(value_name = "CASE")]
    pub cases: Vec<String>,
    #[command(flatten)]
    pub options: Options,
}

pub fn run(names: &[String], options: Options) -> Result<(), Failure> {
    let mut cases = choice::choose_cases(names, &options.external)?;
    (options.own).add_to(&mut cases, names.is_empty(), options.time_limit)?;
    if options.against.is_none() && options.verdicts.are_asked_for() {
        return Err(Failure::input(
            "--fail-above, --all, --format and --chart need --against; the kinds of file are --formats",
        ));
    }
    let settings = options::settings(&options, &cases)?;
    let mut machine = this_machine();
    let peers = settings.context.peers.iter();
    machine.peers = peers.flat_map(|peers| peers.versions.clone()).collect();
    if machine.profile == "debug" {
        note("warning: this is a debug build, so its times say little; pass --release to cargo");
    }
    if let Some(other) = &options.against {
        return run_paired(other, &cases, &settings, &options);
    }
    let records = empty_records(&cases, &settings, &machine, None);
    let planned = || with_every_point(records.clone(), &cases, &settings);
    options.drawing.rehearse(&options.out, planned)?;
    let mut subjects = [Subject::new(ThisBuild::new(&settings), records)];
    let checked = measure(&cases, &settings, &mut subjects, &[&options.out])?;
    let drawn = options.drawing.draw(&options.out, &options.out);
    checked.and(drawn)
}

fn run_paired(
    other: &Path,
    cases: &[Case],
    settings: &Settings,
    options: &Options,
) -> Result<(), Failure> {
    // Someone who keeps a build in this folder does not mean the PATH's.
    let other = Some(Path::new(".").join(other))
        .filter(|path| path.is_file())
        .unwrap_or(other.into());
    let other = Program::start(&other, settings.seed).map_err(Failure::input)?;
    let this = std::env::current_exe().map_err(Failure::run)?;
    let this = Program::start(&this, settings.seed).map_err(Failure::run)?;
    let pairing = Some(RandomState::new().hash_one(()) as u32);
    let mut subjects = [this, other].map(|program| {
        let records = empty_records(cases, settings, &program.machine, pairing);
        Subject::new(program, records)
    });
    let out = options.out.join("paired");
    let checked = measure(
        cases,
        settings,
        &mut subjects,
        &[out.join("new"), out.join("old")],
    )?;
    let [new, old] = subjects.map(|subject| subject.records);
    checked.and(
        options
            .verdicts
            .report(&old, &new, None, options.drawing.chart.size),
    )
}

fn empty_records(
    cases: &[Case],
    settings: &Settings,
    machine: &Machine,
    pairing: Option<u32>,
) -> Vec<Records> {
    let method = Method {
        mode: if settings.full { "full" } else { "quick" }.into(),
        date: now(),
        seed: settings.seed,
        budget_seconds: Some(settings.budget_seconds),
    };
    let empty = |case: &Case| {
        let mut manifest = Manifest::of(
            case,
            cases::order(case.name),
            method.clone(),
            machine.clone(),
        );
        manifest.pairing = pairing;
        Records::new(manifest)
    };
    cases.iter().map(empty).collect()
}

/// `all` with a made-up time wherever the run could measure one.
fn with_every_point(mut all: Vec<Records>, cases: &[Case], settings: &Settings) -> Vec<Records> {
    for (records, case) in all.iter_mut().zip(cases) {
        for sweep in &case.sweeps {
            for variant in &sweep.variants {
                let key = TrackKey::new(&sweep.info.name, &variant.name, TIME);
                for &size in settings.sizes(sweep) {
                    records.add(key.clone(), Unit::Seconds, size, Observation::new(1, 1.0));
                }
            }
        }
    }
    all
}

/// Measures into `dirs`. The inner result says whether every answer was right.
fn measure(
    cases: &[Case],
    settings: &Settings,
    subjects: &mut [Subject],
    dirs: &[impl AsRef<Path>],
) -> Result<Result<(), Failure>, Failure> {
    measure::run(
        cases,
        settings,
        subjects,
        &mut Yardsticks::default(),
        &mut Keeper::new(dirs, cases)?,
    )?;
    let records = &subjects[0].records;
    if records.iter().any(Records::is_disturbed) {
        note(
            "warning: the machine was disturbed for most of this run, so its figures may not repeat",
        );
    }
    let failures = report_endings(records);
    Ok(match failures.is_empty() {
        true => Ok(()),
        false => Err(Failure::run(failures.join("\nerror: "))),
    })
}

/// Notes the series that have no data or were cut off, and returns the failures.
fn report_endings(all: &[Records]) -> Vec<String> {
    let mut failures = Vec::new();
    let mut missing: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for manifest in all.iter().map(|records| &records.manifest) {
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
