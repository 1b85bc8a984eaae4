//! The legend. It has space of its own, so it never covers data.

use plotters::style::RGBColor;

use super::canvas::{Canvas, Drawn, Pen, Point};
use super::style::{INK, Look};

/// In ems.
const SYMBOL_WIDTH: f64 = 2.9;
const COLUMN_GAP: f64 = 1.3;
const ROW_HEIGHT: f64 = 1.4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Symbol {
    Series(Look),
    Marker(Look),
    Swatch(RGBColor),
    Ring,
    Query,
}

impl Symbol {
    /// The user's own series is named in bold.
    fn pen(self, em: f64) -> Pen {
        match (self, Pen::new(0.95 * em)) {
            (Self::Series(look), pen) if look.heavy => pen.bold(),
            (_, pen) => pen,
        }
    }
}

/// Entries in columns, read downwards.
pub(super) struct Legend {
    columns: Vec<Vec<(Symbol, String)>>,
    em: f64,
}

impl Legend {
    /// One column, of at most `width`.
    pub fn upright(entries: &[(Symbol, String)], width: f64, em: f64) -> Self {
        let fit = |(symbol, name): &(Symbol, String)| {
            (*symbol, symbol.pen(em).fit(name, width - SYMBOL_WIDTH * em))
        };
        let columns = vec![entries.iter().map(fit).collect()];
        Self { columns, em }
    }

    /// As few rows as `width` allows.
    pub fn flat(entries: &[(Symbol, String)], width: f64, em: f64) -> Self {
        let in_rows = |rows: usize| Self {
            columns: entries.chunks(rows).map(<[_]>::to_vec).collect(),
            em,
        };
        let fitting = (1..entries.len())
            .map(in_rows)
            .find(|legend| legend.size().0 <= width);
        fitting.unwrap_or_else(|| Self::upright(entries, width, em))
    }

    fn column_width(&self, column: &[(Symbol, String)]) -> f64 {
        let widest = column
            .iter()
            .map(|(symbol, name)| symbol.pen(self.em).width(name))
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
                    Symbol::Ring => canvas.ring(at(1.2))?,
                    Symbol::Query => canvas.query(at(1.2), INK)?,
                    Symbol::Swatch(colour) => {
                        canvas.block(
                            (at(0.9).0, y - 0.45 * em),
                            (at(2.4).0, y + 0.45 * em),
                            colour,
                        )?;
                    }
                }
                canvas.text(name, at(SYMBOL_WIDTH), symbol.pen(em))?;
            }
            left += self.column_width(column);
        }
        Ok(())
    }
}
