//! Estimates of width, and tables made narrower by wrapping their cells.
//!
//! Widths are in hundredths of an em of Computer Modern. They choose among layouts; whether one
//! fits is measured by TeX.

use super::symbols::Script;
use crate::marks::{TOGGLE, spans};
use crate::table::{Row, Table};

/// What a column of a two-column article holds in `\footnotesize`.
pub(super) const COLUMN: usize = 2650;
/// What it holds in `\scriptsize`.
const SMALLEST_TYPE: usize = 2900;
/// Between the columns of a table.
pub(super) const GAP: usize = 70;

/// About the width of `text`, and seldom less.
pub(super) fn width(text: &str) -> usize {
    let of = |is_formula: bool, c: char| match c {
        ' ' if is_formula => 0,
        '0'..='9' => 50,
        ' ' | ':' | '.' | ',' | '|' | 'i' | 'j' | 'l' => 30,
        '(' | ')' | 'f' | 'r' | 's' | 't' | '⌊' | '⌋' => 42,
        'm' | 'w' => 84,
        'a'..='z' | '𝑎'..='𝑧' => 56,
        '+' | '−' | '×' | '÷' => 122,
        '=' | '<' | '>' | '≤' | '≥' | '≈' => 134,
        _ if Script::of(c).is_some() => 45,
        _ => 85,
    };
    let span = |(is_formula, span): (bool, &str)| -> usize {
        span.chars().map(|c| of(is_formula, c)).sum()
    };
    spans(text).map(span).sum()
}

/// The widest cell of each column.
pub(super) fn widest_cells(table: &Table) -> Vec<&str> {
    let widest = |column: usize| {
        let cells = table.rows.iter().map(|row| &row.cells[column]);
        let cells = cells.chain(table.header.get(column)).map(String::as_str);
        cells.max_by_key(|cell| width(cell)).unwrap_or_default()
    };
    (0..table.columns()).map(widest).collect()
}

pub(super) fn table_width(table: &Table, gap: usize) -> usize {
    let columns = widest_cells(table).into_iter();
    columns.map(|cell| width(cell) + gap).sum::<usize>() - gap
}

/// The table wrapped as little as makes it fit a [`COLUMN`], in the smallest type if need be. If no
/// wrapping does, only its headings are wrapped, for the sake of wider pages.
pub(super) fn wrapped(table: &Table) -> Wrapped {
    if table_width(table, GAP) <= COLUMN {
        return Wrapped::new(table, None);
    }
    let within = |ems: usize| Wrapped::new(table, Some(ems.saturating_mul(100)));
    let room = match within(0).width {
        ..=COLUMN => COLUMN,
        narrowest @ ..=SMALLEST_TYPE => narrowest,
        _ => return within(usize::MAX),
    };
    let mut tries = (0..=COLUMN / 100).rev().map(within);
    (tries.find(|wrapped| wrapped.width <= room)).expect("the narrowest fits")
}

/// A table whose header and rows take one or more lines each.
pub(super) struct Wrapped {
    pub header: Vec<Vec<String>>,
    pub rows: Vec<Vec<Vec<String>>>,
    pub width: usize,
}

impl Wrapped {
    /// With a `limit` on the width of cells, headings too are wrapped, to their column.
    fn new(table: &Table, limit: Option<usize>) -> Self {
        let mut widths = vec![0; table.columns()];
        let mut wrap_all = |cells: &[String], limit: &dyn Fn(usize) -> usize| {
            let wrap_one = |(cell, widest): (&String, &mut usize)| {
                let lines = wrap(cell, limit(*widest));
                *widest = lines
                    .iter()
                    .map(|line| width(line))
                    .fold(*widest, usize::max);
                lines
            };
            cells.iter().zip(&mut widths).map(wrap_one).collect()
        };
        let row = |row: &Row| {
            across(
                wrap_all(&row.cells, &|_| limit.unwrap_or(usize::MAX)),
                false,
            )
        };
        let rows = table.rows.iter().map(row).collect();
        let header = wrap_all(&table.header, &|widest| {
            limit.map_or(usize::MAX, |_| widest)
        });
        Self {
            header: across(header, true),
            rows,
            width: widths.iter().map(|width| width + GAP).sum::<usize>() - GAP,
        }
    }
}

/// From the lines of each cell to the cells of each line. Short cells sink if `sinking`.
fn across(cells: Vec<Vec<String>>, sinking: bool) -> Vec<Vec<String>> {
    let height = cells.iter().map(Vec::len).max().unwrap_or(0);
    let mut lines = vec![vec![String::new(); cells.len()]; height];
    for (column, cell) in cells.into_iter().enumerate() {
        let first = if sinking { height - cell.len() } else { 0 };
        for (line, text) in lines[first..].iter_mut().zip(cell) {
            line[column] = text;
        }
    }
    lines
}

/// Breaks between words, in an equation after its equals sign, and in another sum after a plus.
/// So no line reads as an equation that is false.
fn wrap(cell: &str, limit: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    let operator = if cell.contains('=') { '=' } else { '+' };
    let mut pieces = Vec::new();
    let (mut piece, mut in_formula) = (String::new(), false);
    for c in cell.chars() {
        in_formula ^= c == TOGGLE;
        let ends = c == ' ' && (!in_formula || piece.ends_with(operator));
        piece.push(c);
        if ends {
            let mark = String::from_iter(in_formula.then_some(TOGGLE));
            pieces.push(std::mem::replace(&mut piece, mark.clone()) + &mark);
        }
    }
    for piece in pieces.into_iter().chain([piece]) {
        let line = lines.last_mut().expect("there is a first line");
        if line.is_empty() || width(line) + width(piece.trim_end()) <= limit {
            line.push_str(&piece);
        } else {
            line.truncate(line.trim_end().len());
            lines.push(piece);
        }
    }
    lines
}
