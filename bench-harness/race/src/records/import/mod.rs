//! Other tools' timings, as records.
//!
//! Each reader turns one file or folder into a [`Source`], and `assemble` makes one comparison
//! of them all. Whatever a reader leaves out or guesses, it says in a note.

mod assemble;
pub mod criterion;
mod google;
mod hyperfine;
mod json;
mod names;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod words;

use table::Table;

pub use assemble::assemble;
pub use source::{Decimal, Options, Source};
pub use words::TimeUnit;

/// The limit on one file.
pub const MAX_FILE_BYTES: u64 = 16_000_000;

fn is_google_heading(line: &str) -> bool {
    (line.split_whitespace().take(4)).eq(["Benchmark", "Time", "CPU", "Iterations"])
}

/// Reads a table, or the JSON of hyperfine or Google Benchmark, whichever `text` is.
pub fn read(text: &str, options: &Options) -> Result<Source, String> {
    let text = text.trim_start_matches('\u{feff}');
    if text.contains('\0') {
        return Err("it is not text; save a workbook as CSV, and unpack an archive".into());
    }
    let (mut document, notes) = match json::start(text) {
        Some(0) => (json::parse(text)?, Vec::new()),
        Some(start) => {
            let note = "the lines before the JSON are left out".into();
            (json::parse(&text[start..])?, vec![note])
        }
        None if text.contains("Time (mean ± σ)") => {
            return Err("this is what hyperfine shows; give the file of --export-json".into());
        }
        None if text.lines().any(is_google_heading) => {
            return Err(
                "this is what Google Benchmark shows; give the file of --benchmark_out".into(),
            );
        }
        None => match table::read(text, options)? {
            Table::Plain(source) => return source.nonempty(),
            Table::Export(document, notes) => (document, notes),
        },
    };
    let mut source = if let Some(results) = document.get_mut("results") {
        hyperfine::read(results.take(), options)?
    } else if document.get("benchmarks").is_some() {
        google::read(document, options)?
    } else if document.get("sweeps").is_some() {
        return Err(source::ALREADY_RECORDS.into());
    } else {
        return Err(
            "this JSON is neither hyperfine's (--export-json) nor Google Benchmark's \
             (--benchmark_out); for criterion, give its folder"
                .into(),
        );
    };
    source.notes.extend(notes);
    if options.unit.is_some() {
        source.note("the file states its units, so --unit was not used");
    }
    source.nonempty()
}
