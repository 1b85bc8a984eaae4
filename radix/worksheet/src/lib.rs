//! Worked steps as paragraphs and tables, rendered in four formats. Not a stable interface.
//!
//! All strings are plain text, and each format escapes them. Unicode such as `−`, `×`, `≤`, `β`,
//! `B²` and `a₁` becomes proper LaTeX.
#![forbid(unsafe_code)]

mod json;
mod latex;
mod markdown;
mod plain;
#[cfg(test)]
mod tests;

use serde_json::{Map, Value};

/// How a sheet is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// Aligned plain text
    Text,
    /// Markdown with pipe tables
    Markdown,
    /// A whole document for pdflatex
    Latex,
    /// One JSON object
    Json,
}

/// Where a cell sits in its column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    /// For words.
    Left,
    /// For numbers.
    Right,
}

#[derive(Clone, Debug)]
struct Row {
    cells: Vec<String>,
    rule_above: bool,
    small: bool,
}

/// Rows of cells. Short rows are padded with empty cells.
#[derive(Clone, Debug, Default)]
pub struct Table {
    /// Empty in a grid.
    header: Vec<String>,
    left_aligned: Vec<usize>,
    rows: Vec<Row>,
    rule_pending: bool,
}

impl Table {
    /// A table with a header. Columns are right-aligned until told otherwise.
    pub fn new(header: impl IntoIterator<Item = impl ToString>) -> Self {
        Self {
            header: strings(header),
            ..Self::default()
        }
    }

    /// A table with no header and tight columns, for one digit a cell as on squared paper.
    pub fn grid() -> Self {
        Self::default()
    }

    /// Aligns a column, counted from 0.
    pub fn align(&mut self, column: usize, align: Align) -> &mut Self {
        self.left_aligned.retain(|&other| other != column);
        self.left_aligned
            .extend((align == Align::Left).then_some(column));
        self
    }

    /// Adds a row.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        self.push(strings(cells), false)
    }

    /// The table with these rows added.
    #[must_use]
    pub fn with_rows(mut self, rows: Vec<impl IntoIterator<Item = impl ToString>>) -> Self {
        for cells in rows {
            self.row(cells);
        }
        self
    }

    /// Adds a row in small type where the format has it, as for carries.
    pub fn small_row(&mut self, cells: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        self.push(strings(cells), true)
    }

    /// Draws a line above the next row.
    pub fn rule(&mut self) -> &mut Self {
        self.rule_pending = true;
        self
    }

    fn push(&mut self, cells: Vec<String>, small: bool) -> &mut Self {
        let rule_above = std::mem::take(&mut self.rule_pending);
        self.rows.push(Row {
            cells,
            rule_above,
            small,
        });
        self
    }

    fn is_grid(&self) -> bool {
        self.header.is_empty()
    }

    fn is_left(&self, column: usize) -> bool {
        self.left_aligned.contains(&column)
    }

    fn columns(&self) -> usize {
        let lengths = self.rows.iter().map(|row| row.cells.len());
        lengths.fold(self.header.len(), usize::max)
    }

    /// The width of each column, in characters.
    fn widths(&self) -> Vec<usize> {
        let mut widths = vec![0; self.columns()];
        for cells in self.rows.iter().map(|row| &row.cells).chain([&self.header]) {
            for (width, cell) in widths.iter_mut().zip(cells) {
                *width = cell.chars().count().max(*width);
            }
        }
        widths
    }

    /// The columns that the rule above `row` spans. In a grid these are the digits of that row
    /// and of those above it, back to the previous rule.
    fn rule_span(&self, row: usize) -> std::ops::Range<usize> {
        let previous_rule = self.rows[..row].iter().rposition(|row| row.rule_above);
        let neighbours = &self.rows[previous_rule.unwrap_or(0)..=row];
        let has_digit = |&column: &usize| {
            let mut cells = neighbours.iter().filter_map(|row| row.cells.get(column));
            !self.is_left(column) && cells.any(|cell| !cell.is_empty())
        };
        let columns = 0..self.columns();
        match (
            columns.clone().find(has_digit),
            columns.clone().rfind(has_digit),
        ) {
            (Some(first), Some(last)) if self.is_grid() => first..last + 1,
            _ => columns,
        }
    }
}

fn strings(items: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

#[derive(Clone, Debug)]
enum Block {
    Text(String),
    Table(Table),
}

/// A titled page of working.
#[derive(Clone, Debug)]
pub struct Sheet {
    title: String,
    blocks: Vec<Block>,
    data: Map<String, Value>,
}

impl Sheet {
    /// An empty sheet.
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            blocks: Vec::new(),
            data: Map::new(),
        }
    }

    /// Adds a paragraph.
    pub fn text(&mut self, text: impl Into<String>) -> &mut Self {
        self.blocks.push(Block::Text(text.into()));
        self
    }

    /// Adds a table, unless it has no rows.
    pub fn table(&mut self, mut table: Table) -> &mut Self {
        let columns = table.columns();
        for row in &mut table.rows {
            row.cells.resize(columns, String::new());
        }
        if !table.is_grid() {
            table.header.resize(columns, String::new());
        }
        if columns > 0 && !table.rows.is_empty() {
            self.blocks.push(Block::Table(table));
        }
        self
    }

    /// Adds a top-level field that only JSON shows, such as the result.
    pub fn data(&mut self, key: &str, value: impl Into<Value>) -> &mut Self {
        self.data.insert(key.to_owned(), value.into());
        self
    }

    /// The whole sheet, ending in a newline.
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => plain::render(self),
            Format::Markdown => markdown::render(self),
            Format::Latex => latex::render(self),
            Format::Json => json::render(self),
        }
    }
}

/// Plain text as LaTeX, on one line.
pub fn escape_latex(text: &str) -> String {
    latex::escape(text, false)
}

/// Plain text as Markdown, on one line.
pub fn escape_markdown(text: &str) -> String {
    markdown::escape(text)
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// An exponent in raised figures: `superscript(-12)` is `⁻¹²`.
pub fn superscript(exponent: i64) -> String {
    script(exponent, SUPERSCRIPTS, '⁻')
}

/// An index in lowered figures.
pub fn subscript(index: i64) -> String {
    script(index, SUBSCRIPTS, '₋')
}

fn script(number: i64, figures: [char; 10], minus: char) -> String {
    let figure = |c: char| c.to_digit(10).map_or(minus, |d| figures[d as usize]);
    number.to_string().chars().map(figure).collect()
}
