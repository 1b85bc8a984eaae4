//! What every reader takes and gives.

use std::fmt::Display;

use super::words::TimeUnit;
use crate::records::Observation;

pub const ALREADY_RECORDS: &str =
    "it is a record of bench-harness already; give its folder to `bench-harness plot`";

/// Well within what a record may have when it is opened again.
pub const MAX_RECORD_BYTES: usize = 30_000_000;
/// What a record can hold, in seconds, besides 0.
const TIMES: std::ops::RangeInclusive<f64> = 1e-30..=1e30;
/// A note lists this many names.
const LISTED: usize = 5;
/// A message shows this much of a name or a cell.
const QUOTED_CHARACTERS: usize = 60;

/// The mark before a fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Decimal {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// What the user says where a file does not.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[cfg_attr(feature = "cli", group(id = "import-options"))]
pub struct Options {
    /// The unit of times whose header gives none: ns, us, ms, s, min or h
    #[cfg_attr(feature = "cli", arg(long))]
    pub unit: Option<TimeUnit>,
    /// The column, parameter or argument that is the size, by name or number; `none` for bars
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub size_column: Option<String>,
    /// A column of times, by name or number; cpu_time for Google Benchmark. May be repeated
    #[cfg_attr(feature = "cli", arg(long = "time-column", value_name = "COLUMN"))]
    pub time_columns: Vec<String>,
    /// A column that names the series, by name or number. May be repeated
    #[cfg_attr(feature = "cli", arg(long = "series-column", value_name = "COLUMN"))]
    pub series_columns: Vec<String>,
    /// The mark before a table's fractions [default: told from its numbers]
    #[cfg_attr(feature = "cli", arg(long, value_enum, value_name = "MARK"))]
    pub decimal: Option<Decimal>,
}

impl Options {
    pub(super) fn wants_no_size(&self) -> bool {
        self.size_column.as_deref() == Some("none")
    }
}

/// A size, which may have a fraction, in billionths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Size(pub u128);

impl Size {
    pub const PLACES: u32 = 9;
    const ONE: u128 = 10_u128.pow(Self::PLACES);

    pub fn whole(size: u64) -> Self {
        Self(u128::from(size) * Self::ONE)
    }

    /// From a number as Rust reads it. Whole numbers are exact up to 2⁶⁴ − 1.
    pub fn parse(text: &str) -> Option<Self> {
        if let Ok(size) = text.parse() {
            return Some(Self::whole(size));
        }
        let size: f64 = text.parse().ok()?;
        let billionths = (size.fract() * Self::ONE as f64).round() as u128;
        let fits = (0.0..u64::MAX as f64).contains(&size) && (size == 0.0 || size >= 1e-9);
        fits.then(|| Self(Self::whole(size as u64).0 + billionths))
    }

    pub fn is_whole(self) -> bool {
        self.0.is_multiple_of(Self::ONE)
    }
}

/// The samples of one benchmark. No two of these are ever pooled.
#[derive(Clone, Debug, PartialEq)]
pub struct Timing {
    /// Criterion's group, which gets a record of its own.
    pub group: Option<String>,
    /// Empty if the file has one series and no name for it.
    pub series: String,
    pub size: Option<Size>,
    /// At least one.
    pub samples: Vec<Observation>,
}

/// All that was read from one file or folder.
#[derive(Clone, Debug, Default)]
pub struct Source {
    /// Tells its series from those of other sources.
    pub(super) name: String,
    pub notes: Vec<String>,
    pub(super) format: &'static str,
    /// When it was measured, if it says.
    pub(super) date: String,
    /// What the sizes are, if it says.
    pub(super) axis: String,
    pub(super) timings: Vec<Timing>,
}

impl Source {
    pub(super) fn new(format: &'static str) -> Self {
        Self {
            format,
            ..Self::default()
        }
    }

    pub fn named(self, name: String) -> Self {
        Self { name, ..self }
    }

    pub(super) fn note(&mut self, note: impl Display) {
        self.notes.push(note.to_string());
    }

    /// Notes `names` after `what`, if there are any.
    pub(super) fn note_all<T: AsRef<str>>(&mut self, what: &str, names: &[T]) {
        if !names.is_empty() {
            self.note(format_args!("{what}: {}", list(names)));
        }
    }

    pub(super) fn nonempty(self) -> Result<Self, String> {
        match self.timings.is_empty() {
            true => Err([&["it holds no times".into()], &self.notes[..]]
                .concat()
                .join("; ")),
            false => Ok(self),
        }
    }
}

/// A sample of `calls` calls of `seconds` each, unless that is no time.
pub fn sample(calls: u64, seconds: f64) -> Option<Observation> {
    // `abs` makes −0 plain.
    (seconds == 0.0 || TIMES.contains(&seconds)).then(|| Observation::new(calls, seconds.abs()))
}

pub fn too_large() -> String {
    let megabytes = MAX_RECORD_BYTES / 1_000_000;
    format!(
        "the samples would make a record of over {megabytes} MB, which is the limit; import fewer at once"
    )
}

/// The start of a user's text, safe to print.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(QUOTED_CHARACTERS) {
        Some((end, _)) => format!("{:?}", format!("{}…", &text[..end])),
        None => format!("{text:?}"),
    }
}

/// The first few of `names`, quoted.
pub fn list<T: AsRef<str>>(names: &[T]) -> String {
    let shown = names.iter().take(LISTED).map(|name| quoted(name.as_ref()));
    let shown = Vec::from_iter(shown).join(", ");
    match names.len().saturating_sub(LISTED) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
