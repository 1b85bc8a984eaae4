//! `compare`, and the verdicts that `run --against` shares.

use std::path::{Path, PathBuf};

use bench_harness::records::{Records, load_all};
use bench_harness::report::chart::{PageSize, Picture};
use bench_harness::report::compare::Comparison;
use bench_harness::report::font_warning;
use console::{Failure, Output, OutputFlag};
use worksheet::Format;

use super::note;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  bench-harness compare results/reference results/local
  bench-harness compare before after --fail-above 10% --chart change.pdf")]
pub struct Args {
    /// The folder of the earlier run
    old: PathBuf,
    /// The folder of the later run
    new: PathBuf,
    #[command(flatten)]
    verdicts: Verdicts,
    /// What the chart is sized for
    #[arg(long, value_enum, default_value_t, requires = "chart")]
    size: PageSize,
    #[command(flatten)]
    output: OutputFlag,
}

#[derive(Debug, clap::Args)]
pub struct Verdicts {
    /// Exit 1 if one of our series is surely slower by more than this percentage, as a whole or at some size
    #[arg(long, value_name = "PERCENT", value_parser = parse_percent)]
    fail_above: Option<f64>,
    /// Also list the points that did not change
    #[arg(long)]
    all: bool,
    /// How to write the comparison [default: text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Also draw the ratios, as .svg, .png or .pdf
    #[arg(long, value_name = "FILE", value_parser = parse_chart)]
    chart: Option<PathBuf>,
}

fn parse_chart(typed: &str) -> Result<PathBuf, String> {
    let kind = Picture::check_path(Path::new(typed));
    kind.map(|_| typed.into())
        .map_err(|failure| failure.to_string())
}

fn parse_percent(typed: &str) -> Result<f64, String> {
    let percent = typed.trim_end_matches('%').trim().parse::<f64>().ok();
    let percent = percent.filter(|percent| (0.0..=1e6).contains(percent));
    percent
        .map(|percent| percent / 100.0)
        .ok_or_else(|| "give a percentage such as 10 or 2.5%".into())
}

pub fn compare(args: &Args) -> Result<(), Failure> {
    let (old, new) = (load_all(&args.old)?, load_all(&args.new)?);
    args.verdicts
        .report(&old, &new, args.output.output.as_deref(), args.size)
}

impl Verdicts {
    pub fn are_asked_for(&self) -> bool {
        self.fail_above.is_some() || self.all || self.format.is_some() || self.chart.is_some()
    }

    pub fn report(
        &self,
        old: &[Records],
        new: &[Records],
        output: Option<&Path>,
        size: PageSize,
    ) -> Result<(), Failure> {
        let comparison = Comparison::new(old, new, self.fail_above);
        if comparison.series.is_empty() && comparison.lost.is_empty() {
            return Err(Failure::input(
                "the two runs share no point; run the same cases at the same sizes",
            ));
        }
        if comparison.machines_differ {
            note("warning: the two runs differ in CPU, threads or build profile");
        }
        let text = comparison.render(self.format.unwrap_or(Format::Text), self.all);
        let printed = Output::new(output)?.write(|out| out.write_all(text.as_bytes()));
        if let Some(path) = &self.chart {
            let picture = comparison.chart(size).map_err(Failure::run)?;
            picture.save(path)?;
            font_warning(
                &Vec::from_iter(picture.undrawable()),
                &path.to_string_lossy(),
            )
            .into_iter()
            .for_each(note);
        }
        if self.fail_above.is_some() && comparison.has_regression() {
            return Err(Failure::run(format!(
                "a regression of more than {}%",
                comparison.percent()
            )));
        }
        printed
    }
}
