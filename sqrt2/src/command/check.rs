//! `sqrt2 check FILE`.

use std::path::Path;

use radix::cli::{Failure, Output, available_memory, read_text};
use sqrt2::{DigitFile, Phase};

use super::arguments::{Check, Machine};
use super::bar::Bar;
use super::print::note;
use super::resources;

/// Checking takes about this many times a file's size in memory, which bounds what is read.
const MEMORY_PER_BYTE: u64 = 5;
/// A stream may never end, so it gets a bound that is reached within about a second.
const MAX_STREAM_BYTES: u64 = 150_000_000;

pub fn run(check: &Check, machine: &Machine) -> Result<(), Failure> {
    let path = check.file.as_path();
    let path = match path.to_str().and_then(|name| name.strip_prefix('@')) {
        Some(name) if !path.exists() => Path::new(name),
        _ => path,
    };
    let text = read_text(path, max_bytes(path))?;
    let name = match path.to_str() {
        Some("-") => "standard input".to_owned(),
        _ => format!("{path:?}"),
    };
    let blame = |error| Failure::input(format_args!("{name}: {error}"));
    let file = DigitFile::read(&text, check.base).map_err(blame)?;

    let estimate = file.estimate();
    let engine = resources::admit(
        format_args!("checking {name}"),
        |threads| estimate.with_threads(threads).bytes,
        true,
        machine,
    )?;
    let bar = Bar::new(estimate.seconds);
    let observer = |phase: Phase, fraction| bar.show(phase.name(), fraction);
    let report = file.check(engine, &observer).map_err(blame)?;
    drop(bar);

    if let Some(line) = report.ignored_line {
        note(&format!(
            "note: text that is not digits was passed over, first on line {line}\n"
        ));
    }
    let written = Output::stdout().write(|out| writeln!(out, "{report}"));
    // A closed pipe must not turn a wrong file into a success.
    if report.is_correct() {
        written
    } else {
        Err(Failure::Reported)
    }
}

fn max_bytes(path: &Path) -> u64 {
    let room = available_memory().map_or(u64::MAX, |memory| memory.bytes / MEMORY_PER_BYTE);
    if path.is_file() {
        room
    } else {
        room.min(MAX_STREAM_BYTES)
    }
}
