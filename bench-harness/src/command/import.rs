//! `import`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use bench_harness::cases;
use bench_harness::records::import::{self, MAX_FILE_BYTES, criterion};
use bench_harness::records::{Folder, is_file_name, load_all};
use console::{Failure, note, read_text};

use super::draw::Drawing;

const MAX_PATHS: usize = 256;
const MAX_NAME_BYTES: usize = 80;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  bench-harness import times.csv --unit ms --size column --out figure
  bench-harness import gcc.json clang.json --out compilers
  bench-harness import target/criterion --baseline before --out results/local/before")]
pub struct Args {
    /// CSV or TSV, the JSON of hyperfine or Google Benchmark, or criterion's folder. Several files
    /// become one comparison, and - is standard input [default: target/criterion]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Where to write [default: results/local/imported, or results/local/criterion for folders]
    #[arg(short, long, visible_alias = "output", value_name = "DIR")]
    out: Option<PathBuf>,
    /// The name of the files' record and chart, by which `compare` pairs two imports
    #[arg(long, default_value = "imported", value_parser = parse_name)]
    name: String,
    #[command(flatten)]
    reading: import::Options,
    /// A name given to `cargo bench -- --save-baseline`; `new` is the latest run
    #[arg(long, default_value = "new", value_name = "NAME")]
    baseline: String,
    #[command(flatten)]
    drawing: Drawing,
}

fn parse_name(typed: &str) -> Result<String, String> {
    if !is_file_name(typed) || typed.len() > MAX_NAME_BYTES {
        return Err(format!(
            "it names a file, so give 1 to {MAX_NAME_BYTES} letters, digits, - and _"
        ));
    }
    if cases::all().iter().any(|case| case.name == typed) {
        return Err(format!(
            "that would replace the records of a case; try my-{typed}"
        ));
    }
    Ok(typed.into())
}

pub fn import(args: &Args) -> Result<(), Failure> {
    if args.paths.len() > MAX_PATHS {
        return Err(Failure::input(format!(
            "import takes at most {MAX_PATHS} paths; join the tables"
        )));
    }
    let is_usual = args.paths.is_empty();
    let paths = if is_usual {
        &[criterion_home()]
    } else {
        &args.paths[..]
    };
    let mut sources = Vec::new();
    for (path, name) in paths.iter().zip(short_names(paths)) {
        let source = if is_usual || path.is_dir() {
            criterion::read(path, &args.baseline)?
        } else {
            let source = import::read(&read_text(path, MAX_FILE_BYTES)?, &args.reading);
            source.map_err(|cause| Failure::input(format!("{path:?}: {cause}")))?
        };
        for text in &source.notes {
            note(format_args!("{path:?}: {text}"));
        }
        sources.push(source.named(name));
    }
    let usual_out = match paths.iter().all(|path| path.is_dir()) {
        true => "results/local/criterion",
        false => "results/local/imported",
    };
    let out = args.out.as_deref().unwrap_or(usual_out.as_ref());
    let earlier = load_all(out).unwrap_or_default();
    let mut notes = Vec::new();
    let all = import::assemble(&sources, &args.name, &cases::all(), &earlier, &mut notes);
    for text in notes {
        note(text);
    }
    for records in all.map_err(Failure::input)? {
        let case = &records.manifest.case;
        if *case == args.name && out.join(format!("records/{case}.json")).exists() {
            note(format_args!(
                "this replaces the record {case:?} in {out:?}; with another --name, both stay"
            ));
        }
        Folder::open(out, case)?.save(&records)?;
    }
    args.drawing.draw(out, out)
}

fn criterion_home() -> PathBuf {
    let from_environment = |name| std::env::var_os(name).map(PathBuf::from);
    let target = from_environment("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into());
    from_environment("CRITERION_HOME").unwrap_or_else(|| target.join("criterion"))
}

/// The least that tells the paths apart: their stems, their names, or their ends. Records are
/// published, so they get no more of a path than that.
fn short_names(paths: &[PathBuf]) -> Vec<String> {
    let end = |path: &Path, parts: usize| {
        let all: Vec<_> = path.iter().map(|part| part.to_string_lossy()).collect();
        match (parts, path.file_stem()) {
            (0, Some(stem)) => stem.to_string_lossy().into_owned(),
            _ => all[all.len().saturating_sub(parts.max(1))..].join("/"),
        }
    };
    let names = |parts| Vec::from_iter(paths.iter().map(|path| end(path, parts)));
    let distinct = BTreeSet::from_iter(paths).len();
    let deepest = paths.iter().map(|path| path.iter().count()).max();
    let mut tries = (0..=deepest.unwrap_or(0)).map(names);
    (tries.find(|names| BTreeSet::from_iter(names).len() == distinct)).unwrap_or_else(|| names(0))
}
