//! `compare`.

use std::path::PathBuf;

use bench_harness::records::load_all;
use bench_harness::report::compare::{self, Change};
use radix::cli::{Failure, Output};
use radix::sheet::{Align, Format, Sheet, Table};

use super::note;

/// The change that earns a verdict where `--fail-above` does not say.
const USUAL_TOLERANCE: f64 = 0.05;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  bench-harness compare results/reference results/local
  bench-harness compare before after --fail-above 10%")]
pub struct Args {
    /// The folder of the earlier run
    old: PathBuf,
    /// The folder of the later run
    new: PathBuf,
    /// Exit 1 if one of our series is surely slower by more than this percentage at some size
    #[arg(long, value_name = "PERCENT", value_parser = parse_percent)]
    fail_above: Option<f64>,
    /// How to write the table
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

fn parse_percent(typed: &str) -> Result<f64, String> {
    let percent = typed.trim_end_matches('%').trim().parse::<f64>().ok();
    let percent = percent.filter(|percent| (0.0..=1e6).contains(percent));
    percent
        .map(|percent| percent / 100.0)
        .ok_or_else(|| "give a percentage such as 10 or 2.5%".into())
}

pub fn compare(args: &Args) -> Result<(), Failure> {
    let comparison = compare::compare(&load_all(&args.old)?, &load_all(&args.new)?);
    let (changes, lost) = (&comparison.changes, &comparison.lost);
    if changes.is_empty() && lost.is_empty() {
        let (old, new) = (&args.old, &args.new);
        return Err(Failure::input(format!(
            "{old:?} and {new:?} share no point; run the same cases at the same sizes"
        )));
    }
    if comparison.machines_differ {
        note("warning: the two runs differ in CPU, threads or build profile");
    }
    let tolerance = args.fail_above.unwrap_or(USUAL_TOLERANCE);
    let mut table = Table::new(Change::HEADER);
    for column in 0..4 {
        table.align(column, Align::Left);
    }
    for change in changes {
        table.row(change.cells(tolerance));
    }
    let slower = changes
        .iter()
        .filter(|change| !change.peer && change.is_slower(tolerance))
        .count();
    let percent = (tolerance * 1e6).round() / 1e4;
    let mut sheet = Sheet::new("Median times");
    sheet.table(table).text(format!(
        "Points compared: {}. Only in the old run: {}. Ours that are slower by more than {percent}%: {slower}.",
        changes.len(),
        comparison.unmatched
    ));
    if !lost.is_empty() {
        sheet.text(format!(
            "Now failing, or too slow to be timed: {}.",
            lost.join("; ")
        ));
    }
    let printed = Output::stdout().write(|out| out.write_all(sheet.render(args.format).as_bytes()));
    if args.fail_above.is_some() && slower + lost.len() > 0 {
        return Err(Failure::run(format!(
            "a regression of more than {percent}%"
        )));
    }
    printed
}
