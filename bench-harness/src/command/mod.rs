//! The command line.

mod compare;
mod draw;
mod import;
pub mod launch;
mod own;
mod run;
mod verify;

use std::ffi::OsString;
use std::process::ExitCode;

use bench_harness::cases;
use bench_harness::measure::{paired, tune};
use bench_harness::records::Machine;
use clap::{Parser, Subcommand};
use console::{Failure, Output, Shell};
use fixedpoint::{Engine, Isa};

/// clap would turn `{n}` into a line break, so a style code that shows nothing splits it.
const EXAMPLES: &str = "\
Examples:
  bench-harness                          every case, quickly, into results/local
  bench-harness run mul div --full
  bench-harness run sqrt2-peers --external 'mine=./a.out {\x1b[0mn}'
  bench-harness verify --seconds 60
  bench-harness plot results/local --size slide --out slides
  bench-harness compare before after --fail-above 10%";

/// Checks, measures and plots the Hippasus algorithms and their peers. With no command, runs every case.
#[derive(Debug, Parser)]
#[command(name = "bench-harness", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
pub struct Args {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    run: run::Options,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Check and measure cases, then draw the report
    Run(run::Args),
    /// Check every algorithm against num-bigint, laws and known values
    Verify(verify::Args),
    /// List the cases
    List {
        /// Also show each case's sweeps, series and charts
        #[arg(short, long)]
        verbose: bool,
    },
    /// Draw the report again from its records
    Plot(draw::PlotArgs),
    /// Compare the times of two runs
    Compare(compare::Args),
    /// Turn timings into records and a report: CSV, hyperfine, Google Benchmark or criterion
    Import(import::Args),
    /// Print the C header for --function
    Header,
    /// Measure the lengths at which one algorithm takes over from another
    Tune {
        /// Only this instruction set; auto for every one that the CPU has
        #[arg(long, default_value = "auto", value_parser = console::auto_or_one_of(Isa::ALL, Isa::name))]
        isa: std::option::Option<Isa>,
    },
    /// Print a shell's completion script
    Completions { shell: Shell },
}

pub fn dispatch(args: Args) -> Result<(), Failure> {
    match args.command {
        None => run::run(&[], args.run),
        Some(Command::Run(args)) => run::run(&args.cases, args.options),
        Some(Command::Verify(args)) => verify::verify(&args),
        Some(Command::List { verbose }) => list(verbose),
        Some(Command::Plot(args)) => draw::plot(&args),
        Some(Command::Compare(args)) => compare::compare(&args),
        Some(Command::Import(args)) => import::import(&args),
        Some(Command::Header) => own::header(),
        Some(Command::Tune { isa }) => tune(isa),
        Some(Command::Completions { shell }) => console::completions::<Args>(shell),
    }
}

/// One side of `run --against`.
pub fn pair(words: &[OsString]) -> ExitCode {
    let round = words.first().and_then(|word| word.to_str()?.parse().ok());
    match paired::worker::serve(&cases::all(), this_machine(), round.unwrap_or(0)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(_) => ExitCode::FAILURE,
    }
}

fn this_machine() -> Machine {
    Machine {
        compiler: env!("HIPPASUS_COMPILER").into(),
        profile: env!("HIPPASUS_PROFILE").into(),
        commit: env!("HIPPASUS_COMMIT").into(),
        ..Machine::this()
    }
}

fn tune(isa: Option<Isa>) -> Result<(), Failure> {
    let engines = match isa {
        Some(isa) => vec![Engine::auto().with_isa(isa).map_err(Failure::input)?],
        None => tune::supported_engines(),
    };
    Output::stdout().write(|out| tune::write_table(out, &engines))
}

fn list(verbose: bool) -> Result<(), Failure> {
    let cases = cases::all();
    let width = cases.iter().map(|case| case.name.len()).max().unwrap_or(0);
    Output::stdout().write(|out| {
        for case in &cases {
            writeln!(out, "{:width$}  {}", case.name, case.charts[0].title)?;
            if !verbose {
                continue;
            }
            writeln!(out, "  {}", case.summary)?;
            for sweep in &case.sweeps {
                let names: Vec<&str> = sweep
                    .variants
                    .iter()
                    .map(|variant| variant.name.as_str())
                    .collect();
                writeln!(
                    out,
                    "  sweep {}, by {}: {}",
                    sweep.info.name,
                    sweep.info.axis.label,
                    names.join("; ")
                )?;
            }
            let charts: Vec<&str> = case
                .charts
                .iter()
                .map(|chart| chart.name.as_str())
                .collect();
            writeln!(out, "  charts: {}\n", charts.join(", "))?;
        }
        Ok(())
    })
}

/// Tells the user something that is no result. Standard error may be closed.
fn note(message: impl std::fmt::Display) {
    use std::io::Write;
    let _ = writeln!(std::io::stderr(), "{message}");
}

fn now() -> String {
    humantime::format_rfc3339_seconds(std::time::SystemTime::now()).to_string()
}
