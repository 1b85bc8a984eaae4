//! `plot`, and the drawing options that `run` and `import` share.

use std::path::{Path, PathBuf};

use bench_harness::records;
use bench_harness::report::{self, Format, chart};
use radix::cli::{Failure, Output};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Drawing")]
pub struct Drawing {
    /// What to write besides the records
    #[arg(
        long,
        value_enum,
        value_delimiter = ',',
        value_name = "LIST",
        default_value = "svg,png,pdf,tables,html,markdown"
    )]
    formats: Vec<Format>,
    #[command(flatten)]
    chart: chart::Options,
}

impl Drawing {
    /// Draws every record in `dir` into `out`, and prints where things are.
    pub fn draw(&self, dir: &Path, out: &Path) -> Result<(), Failure> {
        let places = report::write(&records::load_all(dir)?, out, &self.formats, self.chart)?;
        Output::stdout().write(|stdout| {
            places
                .iter()
                .try_for_each(|place| writeln!(stdout, "{}", place.display()))
        })
    }
}

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  bench-harness plot results/local
  bench-harness plot results/reference --size column --no-title --formats pdf,tables --out paper")]
pub struct PlotArgs {
    /// A folder that `run` or `import` wrote
    dir: PathBuf,
    /// Where to write [default: DIR]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    drawing: Drawing,
}

pub fn plot(args: &PlotArgs) -> Result<(), Failure> {
    args.drawing
        .draw(&args.dir, args.out.as_ref().unwrap_or(&args.dir))
}
