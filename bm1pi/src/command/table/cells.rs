//! One line of a table, parted into cells.

use std::ops::Range;

use numerals::{is_blank, is_minus};

/// Bounds the memory that a row takes. The rest of a longer line is its last cell.
const MAX_CELLS: usize = 100_000;

/// What stands between cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// A semicolon, tab or comma. Two in a row have an empty cell between them.
    Mark(char),
    /// Any run of spaces, but for those around the sign of `3 + 2i`.
    Spaces,
}

impl Separator {
    /// A comma may be a decimal one, so it parts cells only where nothing else does.
    pub fn of(line: &str) -> Self {
        let pads_a_comma = line.contains(",\t") || line.contains("\t,");
        let marks = [';', '\t', ','].into_iter();
        let mut found =
            marks.filter(|&mark| line.contains(mark) && outside(line).any(|(_, c)| c == mark));
        (found.find(|&mark| mark != '\t' || !pads_a_comma)).map_or(Self::Spaces, Self::Mark)
    }
}

/// The characters that stand in no quotes or brackets, with their offsets.
fn outside(line: &str) -> impl Iterator<Item = (usize, char)> {
    // A lone quote or bracket is text, and must not hide the separators after it.
    let has_quotes = line.matches('"').count().is_multiple_of(2);
    let has_brackets =
        line.matches(['(', '[', '{']).count() == line.matches([')', ']', '}']).count();
    let (mut quoted, mut depth) = (false, 0_usize);
    line.char_indices().filter(move |&(_, c)| {
        match c {
            '"' if has_quotes => quoted = !quoted,
            '(' | '[' | '{' if has_brackets && !quoted => depth += 1,
            ')' | ']' | '}' if !quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        !quoted && depth == 0
    })
}

/// Whether a quoted cell goes on past the end of `line`.
pub fn ends_in_quotes(line: &str) -> bool {
    let opens_a_cell = line.starts_with('"')
        || [",\"", ";\"", "\t\""]
            .iter()
            .any(|start| line.contains(start));
    opens_a_cell && !line.matches('"').count().is_multiple_of(2)
}

/// Blanks, and the quotes that a spreadsheet puts around a cell.
pub fn is_padding(c: char) -> bool {
    is_blank(c) || c == '"'
}

pub struct Row<'a> {
    pub line: &'a str,
    pub separator: Separator,
    /// Without their padding.
    cells: Vec<Range<usize>>,
}

impl<'a> Row<'a> {
    pub fn new(line: &'a str, separator: Separator) -> Self {
        let is_sign = |c: char| c == '+' || is_minus(c);
        let parts = |&(_, c): &(usize, char)| match separator {
            Separator::Mark(mark) => c == mark,
            Separator::Spaces => c == ' ',
        };
        let mut cells: Vec<Range<usize>> = Vec::new();
        let mut start = 0;
        for (end, _) in outside(line)
            .filter(parts)
            .take(MAX_CELLS)
            .chain([(line.len(), ' ')])
        {
            let piece = &line[start..end];
            let text = piece.trim_matches(is_padding);
            let first = end - piece.trim_start_matches(is_padding).len();
            let cell = first..first + text.len();
            start = end + 1;
            match (separator, cells.last_mut()) {
                (Separator::Spaces, _) if piece.chars().all(is_blank) => {}
                (Separator::Spaces, Some(last))
                    if !text.is_empty() && text.chars().all(is_sign)
                        || line[last.clone()].ends_with(is_sign) =>
                {
                    last.end = cell.end;
                }
                _ => cells.push(cell),
            }
        }
        Self {
            line,
            separator,
            cells,
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells.iter().map(|cell| &self.line[cell.clone()])
    }

    /// Empty past the end of the row.
    pub fn cell(&self, column: usize) -> &'a str {
        (self.cells.get(column)).map_or("", |cell| &self.line[cell.clone()])
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// From the first cell that is not empty to the last.
    pub fn filled(&self) -> Range<usize> {
        let first = self.cells.iter().position(|cell| !cell.is_empty());
        let last = self.cells.iter().rposition(|cell| !cell.is_empty());
        first
            .zip(last)
            .map_or(0..0, |(first, last)| first..last + 1)
    }

    /// The cell behind as many spaces as keep the position of a fault true to the line.
    pub fn in_place(&self, column: usize) -> String {
        let before = &self.line[..self.cells[column].start];
        " ".repeat(before.chars().count()) + self.cell(column)
    }
}
