//! The legend. It has space of its own, so it never covers data.

use plotters::style::RGBColor;

use super::canvas::{Canvas, Drawn, Pen, Point};
use super::style::Look;

/// In ems.
const SYMBOL_WIDTH: f64 = 2.9;
const COLUMN_GAP: f64 = 1.3;
const ROW_HEIGHT: f64 = 1.4;
const MAX_NAME_WIDTH: f64 = 14.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Symbol {
    Series(Look),
    Marker(Look),
    Swatch(RGBColor),
}

/// Entries in columns, read downwards.
pub(super) struct Legend {
    columns: Vec<Vec<(Symbol, String)>>,
    pen: Pen,
    em: f64,
}

impl Legend {
    /// As few rows as `width` allows.
    pub fn new(entries: &[(Symbol, String)], width: f64, em: f64) -> Self {
        let pen = Pen::new(0.95 * em);
        let fit = |(symbol, name): &(Symbol, String)| (*symbol, pen.fit(name, MAX_NAME_WIDTH * em));
        let entries: Vec<_> = entries.iter().map(fit).collect();
        let in_rows = |rows: usize| Self {
            columns: entries.chunks(rows).map(<[_]>::to_vec).collect(),
            pen,
            em,
        };
        let fitting = (1..entries.len())
            .map(in_rows)
            .find(|legend| legend.size().0 <= width);
        fitting.unwrap_or_else(|| in_rows(entries.len().max(1)))
    }

    fn column_width(&self, column: &[(Symbol, String)]) -> f64 {
        let widest = column
            .iter()
            .map(|(_, name)| self.pen.width(name))
            .fold(0.0, f64::max);
        widest + (SYMBOL_WIDTH + COLUMN_GAP) * self.em
    }

    pub fn size(&self) -> Point {
        let width: f64 = self
            .columns
            .iter()
            .map(|column| self.column_width(column))
            .sum();
        let rows = self.columns.first().map_or(0, Vec::len);
        (
            (width - COLUMN_GAP * self.em).max(0.0),
            rows as f64 * ROW_HEIGHT * self.em,
        )
    }

    pub fn draw(&self, canvas: &Canvas, (mut left, top): Point) -> Drawn {
        let em = self.em;
        for column in &self.columns {
            for (row, (symbol, name)) in column.iter().enumerate() {
                let y = top + (row as f64 + 0.5) * ROW_HEIGHT * em;
                let at = |ems: f64| (left + ems * em, y);
                match *symbol {
                    Symbol::Series(look) => {
                        canvas.line(&[at(0.0), at(2.4)], look)?;
                        canvas.marker(at(1.2), look)?;
                    }
                    Symbol::Marker(look) => canvas.marker(at(1.2), look)?,
                    Symbol::Swatch(colour) => {
                        canvas.block(
                            (at(0.9).0, y - 0.45 * em),
                            (at(2.4).0, y + 0.45 * em),
                            colour,
                        )?;
                    }
                }
                canvas.text(name, at(SYMBOL_WIDTH), self.pen)?;
            }
            left += self.column_width(column);
        }
        Ok(())
    }
}
