//! Numbers as lines of squared paper.

use worksheet::paper::Line;

use crate::digits::trimmed;
use crate::{Base, Digit, spell};

/// Every digit, high zeros too.
pub(super) fn digits(base: Base, digits: &[Digit]) -> Line {
    Line::new(digits.iter().map(|&digit| spell::digit(base, digit)))
}

/// A number without its high zeros.
pub(super) fn number(base: Base, number: &[Digit]) -> Line {
    match trimmed(number) {
        [] => digits(base, &[0]),
        number => digits(base, number),
    }
}

/// Small carries, with zeros left blank. `None` if all are zero.
pub(super) fn carries(base: Base, carries: impl IntoIterator<Item = u128>) -> Option<Line> {
    let cell = |carry| match carry {
        0 => String::new(),
        _ => super::in_base(base, carry),
    };
    let mut cells: Vec<String> = carries.into_iter().map(cell).collect();
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
    Some(Line::new(cells).small())
}
