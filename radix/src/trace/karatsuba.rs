//! Traces of Karatsuba's multiplication: every split, and the outermost sum on paper.

use worksheet::paper::{Line, grid};
use worksheet::{Sheet, Table};

use super::Layout;
use super::paper;
use crate::digits::split;
use crate::{Base, Digit, Step, spell};

pub(super) struct Splits {
    base: Base,
    lines: Vec<Line>,
    rows: Vec<Vec<String>>,
    /// The row and the split position of each product that is under way, outermost first.
    open: Vec<(usize, usize)>,
}

impl Splits {
    pub fn new(base: Base, factors: [Line; 2]) -> Self {
        Self {
            base,
            lines: factors.into(),
            rows: Vec::new(),
            open: Vec::new(),
        }
    }

    fn halves(&self, digits: &[Digit], at: usize) -> String {
        let (low, high) = split(digits, at);
        let low = spell::sequence(self.base, low.iter().rev().copied());
        format!("{}|{low}", spell::number(self.base, high))
    }
}

impl Layout for Splits {
    fn record(&mut self, step: Step<'_>) {
        let base = self.base;
        match step {
            Step::Split { x, y, at } => {
                let depth = self.open.len().to_string();
                self.open.push((self.rows.len(), at));
                self.rows
                    .push(vec![depth, self.halves(x, at), self.halves(y, at)]);
            }
            Step::Join {
                low,
                high,
                cross,
                middle,
                product,
            } => {
                let (row, at) = self.open.pop().expect("every join has its split");
                self.rows[row]
                    .extend([low, high, cross, middle, product].map(|n| spell::number(base, n)));
                if self.open.is_empty() {
                    self.lines.extend([
                        paper::number(base, low).note("low").ruled(),
                        paper::number(base, middle)
                            .shift(at)
                            .lead("+")
                            .note("middle"),
                        paper::number(base, high)
                            .shift(2 * at)
                            .lead("+")
                            .note("high"),
                        paper::number(base, product).ruled(),
                    ]);
                }
            }
            _ => {}
        }
    }

    fn write(self, sheet: &mut Sheet) {
        if self.rows.is_empty() {
            sheet.text("A factor has only one digit, so there is nothing to split.");
            return;
        }
        let header = [
            "depth",
            "$𝑥₁|𝑥₀$",
            "$𝑦₁|𝑦₀$",
            "low",
            "high",
            "cross",
            "middle",
            "product",
        ];
        sheet
            .table(grid(self.lines))
            .text(
                "$low = 𝑥₀𝑦₀$, $high = 𝑥₁𝑦₁$, $cross = (𝑥₀ + 𝑥₁)(𝑦₀ + 𝑦₁)$, \
                 $middle = cross − low − high$.",
            )
            .table(Table::new(header).keyed_by(3).with_rows(self.rows));
    }
}
