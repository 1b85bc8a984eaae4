//! From text to a header and rows of cells.

use std::collections::BTreeSet;

use super::cells::{is_missing, is_number};
use crate::records::import::source::Source;
use crate::records::import::words::{Heading, Meaning, TimeUnit};

/// The likelier first, where two find as many numbers.
const SEPARATORS: [u8; 4] = [b'\t', b';', b',', b'|'];
/// The separator and the header are sought among this many rows.
const FIRST_ROWS: usize = 100;
const MAX_COLUMNS: usize = 300;
const MAX_CELLS: usize = 2_000_000;
/// The limit on a header, and on the first cell of a row.
const MAX_NAME_BYTES: usize = 1000;
/// How a row starts that sums up the others.
const SUMMARIES: [&str; 6] = ["total", "totals", "sum", "mean", "average", "median"];

pub struct Row {
    pub line: u64,
    cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| is_number(cell)).count()
    }

    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !is_missing(cell)).count()
    }

    /// All words, or numbers after a known word: `n,1,2,4` or `algorithm,10,100`.
    fn may_be_header(&self) -> bool {
        let first = Heading::new(self.cell(0)).meaning;
        self.numbers() == 0 || matches!(first, Meaning::Size | Meaning::Series)
    }

    fn is_summary(&self) -> bool {
        let first = self.cell(0).trim_end_matches(':');
        SUMMARIES
            .iter()
            .any(|word| first.eq_ignore_ascii_case(word))
    }
}

pub struct Grid {
    pub separator: u8,
    /// One for each column, and empty where the file has none.
    pub headers: Vec<String>,
    pub rows: Vec<Row>,
}

/// The rows that are neither blank nor a rule. A space stands for runs of white space.
fn rows(text: &str, separator: u8) -> Box<dyn Iterator<Item = Row> + '_> {
    let all: Box<dyn Iterator<Item = Row>> = if separator == b' ' {
        let row = |(line, text)| Row {
            line,
            cells: split_words(text),
        };
        Box::new((1..).zip(text.lines()).map(row))
    } else {
        let mut builder = csv::ReaderBuilder::new();
        builder
            .has_headers(false)
            .flexible(true)
            .delimiter(separator);
        // Text in memory, of any width, gives no errors.
        let records = builder
            .from_reader(text.as_bytes())
            .into_records()
            .flatten();
        Box::new(records.map(|record| {
            let start = record
                .position()
                .map_or((0, 0), |at| (at.line(), at.byte() as usize));
            // The position is that of the blank lines before the row.
            let rest = text.as_bytes().get(start.1..).unwrap_or_default();
            let blank = rest.iter().take_while(|&&byte| byte == b'\n');
            Row {
                line: start.0 + blank.count() as u64,
                cells: record.iter().map(tidy).collect(),
            }
        }))
    };
    let has_content = |cell: &String| cell.contains(|c| !"-=:+".contains(c));
    Box::new(all.filter(move |row| row.cells.iter().any(has_content)))
}

/// Drops white space, and quotation marks that came after some.
fn tidy(cell: &str) -> String {
    let trimmed =
        cell.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\u{200b}\u{1a}".contains(c));
    let unquoted = trimmed
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    (unquoted
        .filter(|_| cell.starts_with(' '))
        .unwrap_or(trimmed))
    .into()
}

/// A unit, as in `Time (ms)` or `12 ms`, stays with the word before it.
fn split_words(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for word in line.split_whitespace() {
        match cells.last_mut() {
            Some(last) if word.starts_with(['(', '[']) || (is_number(last) && is_unit(word)) => {
                *last += &format!(" {word}");
            }
            _ => cells.push(word.into()),
        }
    }
    cells
}

fn is_unit(cell: &str) -> bool {
    cell.trim_matches(['(', ')', '[', ']'])
        .parse::<TimeUnit>()
        .is_ok()
}

/// The one that sets the most numbers apart.
fn find_separator(text: &str) -> u8 {
    let numbers = |&separator: &u8| -> usize {
        let rows = rows(text, separator).take(FIRST_ROWS);
        let split = rows.filter(|row| row.cells.len() > 1);
        split.map(|row| row.numbers()).sum()
    };
    let best = SEPARATORS.into_iter().rev().max_by_key(numbers);
    let best = best
        .into_iter()
        .chain([b' '])
        .find(|each| numbers(each) > 0);
    best.unwrap_or(SEPARATORS[0])
}

/// pandas gives each level of its columns' names a row, and the names of its index one more.
fn join_levels(all: &mut Vec<Row>) {
    let heads = all.iter().take_while(|row| row.numbers() == 0).count();
    let [levels @ .., index] = &all[..heads] else {
        return;
    };
    let is_level = |row: &Row| row.cells.len() == levels[0].cells.len();
    if levels.len() < 2
        || !levels.iter().all(is_level)
        || !levels[0].cell(0).is_empty()
        || index.cell(0).is_empty()
        || index.cells.len() >= levels[0].cells.len()
    {
        return;
    }
    let columns = index.cells.len()..levels[0].cells.len();
    let name = |column: usize| {
        let part = |(depth, level): (usize, &Row)| {
            let cell = level.cell(column);
            // What stands over all columns tells none from another, but may give their unit.
            let is_shared = columns.clone().all(|other| level.cell(other) == cell);
            match is_shared && depth + 1 < levels.len() {
                true => Heading::new(cell).unit.map(|unit| format!("({unit})")),
                false => Some(cell.to_owned()),
            }
        };
        Vec::from_iter(levels.iter().enumerate().rev().filter_map(part)).join(" ")
    };
    let cells = index.cells.iter().cloned().chain(columns.clone().map(name));
    let (line, cells) = (index.line, cells.collect());
    all.splice(..heads, [Row { line, cells }]);
}

/// `text` without a terminal's colour codes.
fn without_colours(text: &str) -> String {
    let is_code = |c: char| c.is_ascii_digit() || c == ';';
    let mut pieces = text.split("\x1b[");
    let first = pieces.next();
    let rest = pieces.map(|piece| {
        piece
            .trim_start_matches(is_code)
            .strip_prefix('m')
            .unwrap_or(piece)
    });
    first.into_iter().chain(rest).collect()
}

impl Grid {
    pub fn read(text: &str, source: &mut Source) -> Result<Self, String> {
        let text = without_colours(text)
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        let separator = find_separator(&text);
        let (mut all, mut width) = (Vec::new(), 0);
        for mut row in rows(&text, separator) {
            while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
            width = width.max(row.cells.len());
            if width > MAX_COLUMNS || width * (all.len() + 1) > MAX_CELLS {
                return Err(format!(
                    "line {}: a table may have {MAX_COLUMNS} columns and {MAX_CELLS} cells; split it",
                    row.line
                ));
            }
            all.push(row);
        }
        join_levels(&mut all);
        let last = all.iter().rposition(|row| row.numbers() > 0).ok_or(
            "it holds no numbers; give a table, or the JSON of hyperfine or Google Benchmark",
        )?;
        // A title has fewer cells than the header, and of two comments the later is the header.
        let candidates = (0..last.min(FIRST_ROWS)).filter(|&index| all[index].may_be_header());
        let rank = |&index: &usize| {
            let (row, next) = (&all[index], &all[index + 1]);
            let is_data =
                row.numbers() > 0 && index > 0 && all[index - 1].cells.len() >= row.cells.len();
            (
                !is_data,
                row.filled(),
                !row.cell(0).starts_with('#') || next.numbers() > 0,
            )
        };
        let header = candidates.rev().max_by_key(rank);
        // One word over several columns is a title.
        let header =
            header.filter(|&index| all[index].cells.len() > 1 || all[last].cells.len() == 1);
        // These are copied for many cells.
        let names = all
            .iter()
            .enumerate()
            .filter(|&(index, _)| header.is_none_or(|header| index >= header));
        for (index, row) in names {
            let count = if header == Some(index) {
                MAX_COLUMNS
            } else {
                1
            };
            if row
                .cells
                .iter()
                .take(count)
                .any(|cell| cell.len() > MAX_NAME_BYTES)
            {
                return Err(format!(
                    "line {}: a name may have {MAX_NAME_BYTES} bytes; is a quotation mark not closed?",
                    row.line
                ));
            }
        }
        let mut grid = Self {
            separator,
            headers: header.map_or(Vec::new(), |index| all[index].cells.clone()),
            rows: Vec::new(),
        };
        let skipped = grid.fill(all, header)?;
        source.note_all("lines that hold no timings are left out", &skipped);
        Ok(grid)
    }

    /// Takes the rows of data, and gives the text of the others.
    fn fill(&mut self, all: Vec<Row>, header: Option<usize>) -> Result<Vec<String>, String> {
        let (typed, mut skipped) = (self.headers.clone(), Vec::new());
        // gnuplot's header is a comment.
        if let Some(first) = self
            .headers
            .first_mut()
            .filter(|first| first.starts_with('#'))
        {
            *first = first[1..].trim().into();
            if first.is_empty() && self.separator == b' ' {
                self.headers.remove(0);
            }
        }
        let numbered = all.iter().filter(|row| row.numbers() > 0);
        let sized = numbered.clone().filter(|row| is_number(row.cell(0)));
        let has_sizes = 2 * sized.count() >= numbered.count();
        // A series that is called "total" has several sizes, where the others have.
        let names = BTreeSet::from_iter(all.iter().map(|row| row.cell(0)));
        let is_total =
            |row: &&Row| row.cell(0).to_lowercase().starts_with("total") && row.is_summary();
        let totals: Vec<u64> = all.iter().filter(is_total).map(|row| row.line).collect();
        let has_total =
            names.len() < all.len() && totals.iter().eq(all.last().map(|row| &row.line));
        for (index, row) in all.into_iter().enumerate() {
            let is_below = header.is_none_or(|header| index > header);
            let is_units = self.rows.is_empty()
                && row.numbers() == 0
                && row.cells.iter().any(|cell| is_unit(cell));
            if row.cells == typed {
                // Files that were joined repeat it.
            } else if is_below && is_units {
                for (header, unit) in self.headers.iter_mut().zip(&row.cells) {
                    if is_unit(unit) && Heading::new(header).unit != Heading::new(unit).unit {
                        *header += &format!(" ({})", unit.trim_matches(['(', ')', '[', ']']));
                    }
                }
            } else if !is_below
                || row.numbers() == 0
                || row.cell(0).starts_with("# ")
                || (has_total && row.line == totals[0])
                || (has_sizes && (row.is_summary() || row.cell(0).starts_with('#')))
            {
                skipped.push(format!("{}: {}", row.line, row.cells.join(" ")));
            } else if header.is_some() && row.cells.len() > self.headers.len() {
                return Err(format!(
                    "line {}: it has {} cells, and the header {}; name every column, and put \
                     quotation marks around a cell that holds the separator",
                    row.line,
                    row.cells.len(),
                    self.headers.len()
                ));
            } else {
                self.rows.push(row);
            }
        }
        let widths = self.rows.iter().map(|row| row.cells.len());
        let width = widths.max().unwrap_or(0).max(self.headers.len());
        self.headers.resize(width, String::new());
        Ok(skipped)
    }

    /// Turns a table with a row for each series and a column for each size into a long one.
    pub fn unpivot(&mut self) {
        let Some((first, sizes)) = self.headers.split_first() else {
            return;
        };
        let is_pivoted = Heading::new(first).meaning == Meaning::Series
            && !sizes.is_empty()
            && sizes.iter().all(|size| is_number(size));
        if !is_pivoted {
            return;
        }
        let long = |row: &Row| {
            let long = |(column, size): (usize, &String)| Row {
                line: row.line,
                cells: [row.cell(0), size, row.cell(column)]
                    .map(String::from)
                    .into(),
            };
            Vec::from_iter((1..row.cells.len()).zip(sizes).map(long))
        };
        self.rows = self.rows.iter().flat_map(long).collect();
        self.headers = [first, "Size", "time"].map(String::from).into();
    }
}
