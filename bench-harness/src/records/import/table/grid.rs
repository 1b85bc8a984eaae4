//! From text to a header and rows of cells.

use super::cells::{is_missing, is_number};
use crate::records::import::source::Source;
use crate::records::import::words::{Heading, Meaning, TimeUnit};

/// The likelier first, where two find as many numbers.
const SEPARATORS: [u8; 4] = [b'\t', b';', b',', b'|'];
/// The separator and the header are sought among this many rows.
const FIRST_ROWS: usize = 100;
const MAX_COLUMNS: usize = 300;
const MAX_CELLS: usize = 2_000_000;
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

impl Grid {
    pub fn read(text: &str, source: &mut Source) -> Result<Self, String> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let separator = find_separator(&text);
        let (mut all, mut cells) = (Vec::new(), 0);
        for mut row in rows(&text, separator) {
            while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
            cells += row.cells.len();
            if row.cells.len() > MAX_COLUMNS || cells > MAX_CELLS {
                return Err(format!(
                    "line {}: a table may have {MAX_COLUMNS} columns and {MAX_CELLS} cells; split it",
                    row.line
                ));
            }
            all.push(row);
        }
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
        let has_sizes = all.iter().filter(|row| is_number(row.cell(0))).count() > all.len() / 2;
        for (index, row) in all.into_iter().enumerate() {
            let is_below = header.is_none_or(|header| index > header);
            let is_units = self.rows.is_empty()
                && row.numbers() == 0
                && row.cells.iter().any(|cell| is_unit(cell));
            if row.cells == typed {
                // Files that were joined repeat it.
            } else if is_below && is_units {
                for (header, unit) in self.headers.iter_mut().zip(&row.cells) {
                    if is_unit(unit) {
                        *header += &format!(" ({})", unit.trim_matches(['(', ')', '[', ']']));
                    }
                }
            } else if !is_below
                || row.numbers() == 0
                || row.cell(0).starts_with("# ")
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
