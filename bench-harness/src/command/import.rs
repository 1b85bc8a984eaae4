//! `import`.

use std::path::PathBuf;

use bench_harness::records::{Folder, Machine, Method, import};
use radix::cli::Failure;

use super::draw::Drawing;
use super::now;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  bench-harness import
  bench-harness import target/criterion --baseline before --out results/local/before")]
pub struct Args {
    /// Criterion's folder [default: target/criterion]
    dir: Option<PathBuf>,
    /// A name given to `cargo bench -- --save-baseline`; `new` is the latest run
    #[arg(long, default_value = "new", value_name = "NAME")]
    baseline: String,
    /// Where to write
    #[arg(long, default_value = "results/local/criterion", value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    drawing: Drawing,
}

pub fn import(args: &Args) -> Result<(), Failure> {
    let from_environment = |name| std::env::var_os(name).map(PathBuf::from);
    let target = from_environment("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into());
    let dir = args
        .dir
        .clone()
        .or_else(|| from_environment("CRITERION_HOME"));
    let method = Method {
        mode: "criterion".into(),
        date: now(),
        seed: 1,
        budget_seconds: None,
    };
    // Criterion keeps nothing of the build that it measured.
    let machine = Machine {
        compiler: "unknown".into(),
        profile: "bench".into(),
        commit: "unknown".into(),
        ..Machine::this()
    };
    let dir = dir.unwrap_or_else(|| target.join("criterion"));
    for records in import::import(&dir, &args.baseline, &method, &machine)? {
        Folder::open(&args.out, &records.manifest.case)?.save(&records)?;
    }
    args.drawing.draw(&args.out, &args.out)
}
