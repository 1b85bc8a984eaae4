//! Squared paper: one digit a cell, an operator on the left and a note on the right.
//! It is for a [working](crate::Sheet::working) sheet.

use crate::{Align, Table};

/// The cells of one line, from position 0 up.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Line {
    cells: Vec<String>,
    lead: String,
    note: String,
    small: bool,
    ruled: bool,
}

impl Line {
    /// A line of these digits, the lowest first. An empty string leaves its place blank.
    pub fn new(digits: impl IntoIterator<Item = impl ToString>) -> Self {
        Self {
            cells: digits.into_iter().map(|digit| digit.to_string()).collect(),
            ..Self::default()
        }
    }

    /// Sets it in small type, as for carries.
    pub fn small(mut self) -> Self {
        self.small = true;
        self
    }

    /// Moves the digits up by `places`.
    pub fn shift(mut self, places: usize) -> Self {
        self.cells.splice(..0, vec![String::new(); places]);
        self
    }

    /// Puts a sign just before the digits.
    pub fn sign(mut self, sign: &str) -> Self {
        self.cells.push(sign.into());
        self
    }

    /// Puts a formula in the left margin.
    pub fn lead(mut self, lead: &str) -> Self {
        self.lead = format!("${lead}$");
        self
    }

    /// Puts text in the right margin.
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.note = note.into();
        self
    }

    /// Draws a line above.
    pub fn ruled(mut self) -> Self {
        self.ruled = true;
        self
    }
}

/// Stacks lines with their positions aligned.
pub fn grid(lines: impl IntoIterator<Item = Line>) -> Table {
    let lines: Vec<Line> = lines.into_iter().collect();
    let width = lines.iter().map(|line| line.cells.len()).max().unwrap_or(0);
    let mut table = Table::grid();
    table.align(0, Align::Left).align(width + 1, Align::Left);
    for mut line in lines {
        line.cells.resize(width, String::new());
        let cells = [line.lead]
            .into_iter()
            .chain(line.cells.into_iter().rev())
            .chain([line.note]);
        if line.ruled {
            table.rule();
        }
        if line.small {
            table.small_row(cells);
        } else {
            table.row(cells);
        }
    }
    table
}
