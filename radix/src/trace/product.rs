//! Traces of multiplication by rows and by columns.

use worksheet::paper::{Line, grid};
use worksheet::{Align, Sheet, Table};

use super::karatsuba::Splits;
use super::paper;
use super::{Heading, Layout, Outcome, Trace, in_base, record};
use crate::{Base, Digit, Error, MulAlgorithm, Signed, Step, spell};

impl Trace {
    /// Traces [`Signed::mul`].
    pub fn mul(x: &Signed, y: &Signed, algorithm: MulAlgorithm) -> Result<Self, Error> {
        match algorithm {
            MulAlgorithm::Rows => trace("Multiplication by rows", x, y, algorithm, Rows::new),
            MulAlgorithm::Columns => {
                trace("Multiplication by columns", x, y, algorithm, Columns::new)
            }
            MulAlgorithm::Karatsuba => {
                trace("Karatsuba multiplication", x, y, algorithm, Splits::new)
            }
        }
    }
}

fn trace<L: Layout>(
    title: &str,
    x: &Signed,
    y: &Signed,
    algorithm: MulAlgorithm,
    layout: fn(Base, [Line; 2]) -> L,
) -> Result<Trace, Error> {
    let heading = Heading::binary(title, "mul", algorithm.name(), [x, y])?;
    let [top, bottom] = [x, y].map(|n| paper::number(heading.base, n.magnitude().as_slice()));
    let layout = layout(heading.base, [top, bottom.lead("×")]);
    let preface = (x.is_negative() || y.is_negative())
        .then_some("Multiply the magnitudes. The product is negative if the signs differ.");
    record(heading, preface, layout, |recorder| {
        Ok(Outcome::equation(
            x,
            "×",
            y,
            &x.mul(y, algorithm, recorder)?,
        ))
    })
}

struct Rows {
    base: Base,
    factors: [Line; 2],
    /// Into each column of the row that is being worked out.
    carries: Vec<u128>,
    carry_lines: Vec<Line>,
    partials: Vec<Line>,
    sum: Vec<Digit>,
    running: Table,
}

impl Rows {
    fn new(base: Base, factors: [Line; 2]) -> Self {
        Self {
            base,
            factors,
            carries: Vec::new(),
            carry_lines: Vec::new(),
            partials: Vec::new(),
            sum: Vec::new(),
            running: Table::new(["position", "digit", "partial product", "sum so far"]).keyed_by(1),
        }
    }
}

impl Layout for Rows {
    fn record(&mut self, step: Step<'_>) {
        let base = self.base;
        match step {
            Step::Scale { carry_in, .. } => self.carries.push(carry_in.into()),
            Step::Row {
                position,
                multiplier,
                partial,
                sum,
            } => {
                let multiplier = spell::digit(base, multiplier);
                let carries = paper::carries(base, self.carries.drain(..));
                (self.carry_lines)
                    .extend(carries.map(|line| line.note(format!("carries of $× {multiplier}$"))));
                let line = paper::number(base, partial)
                    .shift(position)
                    .note(format!("$× {multiplier}$"));
                self.partials.push(if self.partials.is_empty() {
                    line.ruled()
                } else {
                    line.lead("+")
                });
                self.sum = sum.to_vec();
                let (partial, sum) = (spell::number(base, partial), spell::number(base, sum));
                self.running
                    .row([position.to_string(), multiplier, partial, sum]);
            }
            Step::SkipRow { position } => {
                let sum = spell::number(base, &self.sum);
                self.running
                    .row([&position.to_string(), "0", "$skipped$", &sum]);
            }
            _ => {}
        }
    }

    fn write(self, sheet: &mut Sheet) {
        let above = self.carry_lines.into_iter().rev().chain(self.factors);
        let sum = paper::number(self.base, &self.sum).ruled();
        sheet
            .table(grid(above.chain(self.partials).chain([sum])))
            .table(self.running);
    }
}

struct Columns {
    base: Base,
    factors: [Line; 2],
    terms: Vec<String>,
    carries: Vec<u128>,
    product: Vec<Digit>,
    sums: Table,
}

impl Columns {
    fn new(base: Base, factors: [Line; 2]) -> Self {
        let mut sums = Table::new([
            "column",
            "products",
            "carry in",
            "sum",
            "digit",
            "carry out",
        ])
        .keyed_by(1);
        sums.align(1, Align::Left);
        Self {
            base,
            factors,
            terms: Vec::new(),
            carries: vec![0],
            product: Vec::new(),
            sums,
        }
    }
}

impl Layout for Columns {
    fn record(&mut self, step: Step<'_>) {
        let base = self.base;
        match step {
            Step::Term { x, y } => {
                self.terms
                    .push(format!("{}×{}", in_base(base, x), in_base(base, y)))
            }
            Step::Column {
                position,
                carry_in,
                sum,
                digit,
                carry_out,
            } => {
                let start = [
                    position.to_string(),
                    format!("${}$", std::mem::take(&mut self.terms).join(" + ")),
                ];
                let values =
                    [carry_in, sum, digit.into(), carry_out].map(|value| in_base(base, value));
                self.sums.row(start.into_iter().chain(values));
                self.carries.push(carry_out);
                self.product.push(digit);
            }
            _ => {}
        }
    }

    fn write(mut self, sheet: &mut Sheet) {
        self.product
            .extend(self.carries.last().map(|&carry| carry as Digit));
        let carries = paper::carries(self.base, self.carries).map(|line| line.note("carries"));
        let product = paper::number(self.base, &self.product).ruled();
        sheet
            .table(grid(
                carries.into_iter().chain(self.factors).chain([product]),
            ))
            .table(self.sums);
    }
}
