//! Lists and tables as people type them and as spreadsheets, NumPy and Octave save them.
//!
//! A row gives one value. No cell is joined to another or left out in silence: what is passed over
//! was chosen by the user, or gets a note.
//!
//! Lines are read one at a time and answered at once. Until the first value, a line of words is a
//! title or header. After it, such a line is an error.

mod cells;
mod heading;
mod preamble;
mod values;

use std::borrow::Cow;
use std::ops::Range;

use cells::{Row, Separator, is_padding};
pub use heading::Column;
use heading::Heading;

/// The most lines of text above the first value, and in one quoted cell.
const MAX_TEXT_LINES: usize = 100;

/// What the cells hold.
pub trait Cells {
    type Value;
    /// Whether two cells can make one value.
    const PAIRS: bool;

    /// Reads one cell.
    fn one(&self, typed: &str) -> Result<Self::Value, String>;

    /// Reads a real and an imaginary part.
    fn pair(&self, _: [&str; 2]) -> Result<Self::Value, String> {
        Err("a pattern takes one column".into())
    }
}

/// The columns that are read, where the user or a header has chosen them.
struct Choice {
    columns: Vec<usize>,
    /// An index into the headings.
    header: Option<usize>,
}

/// What a note has been given about, so that it is given once.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Doubt {
    Spaces,
    Thousands,
    ShortRow,
    Variables,
    Comments,
}

#[derive(Default)]
pub struct Table {
    wanted: Vec<Column>,
    /// Of the line that was read last, from 1.
    number: u64,
    /// The lines so far of a row with a line break in a quoted cell.
    unfinished: String,
    headings: Vec<Heading>,
    /// Why the first of the headings is no value, and why the first that has a number in it is none.
    first_fault: Option<String>,
    suspect: Option<String>,
    /// The first line is `,0,1`: a header if row numbers follow.
    counted: bool,
    started: bool,
    choice: Option<Choice>,
    /// Without a choice: the first line that has several cells, and which of them it fills.
    shape: Option<(u64, Range<usize>)>,
    /// Octave has said that spaces part columns.
    spaces_part: bool,
    settled: Vec<Doubt>,
    /// For standard error. The caller empties it.
    pub notes: Vec<String>,
}

impl Table {
    /// A reader of the `wanted` columns or, if there are none, of those that the table shows.
    pub fn new(wanted: Vec<Column>) -> Self {
        Self {
            wanted,
            ..Self::default()
        }
    }

    /// Reads the next line. An error names its line, which may be an earlier one.
    pub fn line<C: Cells>(&mut self, line: &str, cells: &C) -> Result<Option<C::Value>, String> {
        self.number += 1;
        if let Some(value) = self.usual(line, cells) {
            return Ok(Some(value));
        }
        let joined = Cow::from(std::mem::take(&mut self.unfinished)) + numerals::fold(line);
        if heading::comment(&joined).is_none() && cells::ends_in_quotes(&joined) {
            self.unfinished = joined.into_owned() + "\n";
            return match self.unfinished.matches('\n').count() {
                ..MAX_TEXT_LINES => Ok(None),
                _ => self.finish().map(|()| None),
            };
        }
        self.row(&joined, cells)
    }

    /// Checks, at the end, that nothing is left unread.
    pub fn finish(&self) -> Result<(), String> {
        if !self.unfinished.is_empty() {
            let first = self.number + 1 - self.unfinished.matches('\n').count() as u64;
            return Err(format!(
                "line {first}: a quote is not closed; close it or remove it"
            ));
        }
        match (&self.suspect, &self.first_fault) {
            _ if self.started => Ok(()),
            (Some(fault), _) => Err(fault.clone()),
            (None, Some(fault)) => Err(format!("{fault}\nno line holds a value")),
            (None, None) => Ok(()),
        }
    }

    fn blame(&self, cause: String) -> String {
        format!("line {}: {cause}", self.number)
    }

    /// Whether this is the first time.
    fn settle(&mut self, doubt: Doubt) -> bool {
        let is_new = !self.settled.contains(&doubt);
        self.settled.extend(is_new.then_some(doubt));
        is_new
    }

    fn doubt(&mut self, doubt: Doubt, remark: &str) {
        if self.settle(doubt) {
            self.notes.push(self.blame(remark.into()));
        }
    }

    fn row<C: Cells>(&mut self, line: &str, cells: &C) -> Result<Option<C::Value>, String> {
        if line.chars().all(|c| is_padding(c) || c == ',' || c == ';') {
            return Ok(None);
        }
        if let Some(text) = heading::comment(line) {
            return self.comment(text).map(|()| None);
        }
        if self.started {
            return self.value(line, cells).map(Some);
        }

        let row = Row::new(line, Separator::of(line));
        if self.headings.is_empty() && heading::counts_columns(&row) {
            self.headings.push(Heading::new(self.number, &row, false));
            (self.counted, self.first_fault) = (true, Some(self.empty_cell(0)));
            return Ok(None);
        }
        (self.choice, self.shape) = (self.choose(&row, C::PAIRS), None);
        match self.value(line, cells) {
            Ok(value) => self.start(&row).map(|()| Some(value)),
            Err(fault) => self.heading(&row, fault, cells).map(|()| None),
        }
    }
}
