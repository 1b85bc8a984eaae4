//! Traces of division: the staircase of subtractions, and how each quotient digit was found.

use worksheet::Sheet;
use worksheet::paper::{Line, grid};

use super::paper;
use super::positions::{self, Position};
use super::{Heading, Layout, Outcome, Trace, expression, in_base, record, typeset};
use crate::{Adjustment, Base, Digit, Digits, DivAlgorithm, Error, Signed, Step, spell};

impl Trace {
    /// Traces [`Signed::div_rem`].
    pub fn div_rem(x: &Signed, y: &Signed, algorithm: DivAlgorithm) -> Result<Self, Error> {
        let mut title = format!("{algorithm} division");
        title[..1].make_ascii_uppercase();
        let heading = Heading::binary(&title, "div", algorithm.name(), [x, y])?;
        let preface = (x.is_negative() || y.is_negative()).then_some(
            "Divide the magnitudes. The quotient is negative if the signs differ, and the \
             remainder has the sign of the dividend.",
        );
        let layout = Division::new(x.magnitude(), y.magnitude(), algorithm);
        record(heading, preface, layout, |recorder| {
            let (quotient, remainder) = x.div_rem(y, algorithm, recorder)?;
            let problem = expression(x, "÷", y);
            Ok(Outcome {
                statement: format!(
                    "${problem} = {}$, remainder ${}$",
                    typeset(&quotient),
                    typeset(&remainder)
                ),
                results: vec![quotient.to_string(), remainder.to_string()],
            })
        })
    }
}

struct Division {
    base: Base,
    algorithm: DivAlgorithm,
    x: Vec<Digit>,
    y: Vec<Digit>,
    factor: u64,
    positions: Vec<Position>,
    staircase: Vec<Line>,
    remainder: Signed,
    /// The latest digit that was estimated or found to fit.
    candidate: u64,
}

impl Division {
    fn new(x: &Digits, y: &Digits, algorithm: DivAlgorithm) -> Self {
        Self {
            base: x.base(),
            algorithm,
            x: x.as_slice().to_vec(),
            y: y.as_slice().to_vec(),
            factor: 1,
            positions: Vec::new(),
            staircase: Vec::new(),
            remainder: Digits::zero(x.base()).into(),
            candidate: 0,
        }
    }

    fn current(&mut self) -> &mut Position {
        self.positions.last_mut().expect("a digit was brought down")
    }

    fn repeats_subtraction(&self) -> bool {
        matches!(
            self.algorithm,
            DivAlgorithm::Restoring | DivAlgorithm::NonRestoring
        )
    }

    /// Takes up a new partial remainder, undoing the complement of a negative one, and gives
    /// its line.
    fn remainder_line(&mut self, digits: &[Digit], negative: bool) -> Line {
        let mut magnitude = Digits::from_valid(self.base, digits.to_vec());
        if negative {
            magnitude = magnitude
                .complement(digits.len())
                .expect("it has that width");
        }
        let line = paper::number(self.base, magnitude.as_slice()).shift(self.current().index);
        self.remainder = Signed::new(negative, magnitude);
        if negative { line.sign("−") } else { line }
    }

    /// The new digit gets a line of its own, so that the line above stays the result of its sum.
    fn bring_down(&mut self, index: usize, digits: &[Digit]) {
        self.positions.push(Position {
            index,
            ..Position::default()
        });
        self.candidate = 0;
        let digit = spell::digit(self.base, self.x[index]);
        let negative = self.remainder.is_negative();
        let mut note = format!("bring down ${digit}$");
        if negative {
            // Below zero the digit cannot just be appended.
            let raised = [&[0], self.remainder.magnitude().as_slice()].concat();
            note += &format!(": $−{} + {digit}$", spell::number(self.base, &raised));
        }
        let line = self.remainder_line(digits, negative);
        // The first partial remainder stands in the dividend's line.
        if self.positions.len() > 1 {
            self.staircase.push(line.note(note));
        }
        self.current().start = typeset(&self.remainder);
    }

    fn adjust(
        &mut self,
        action: Adjustment,
        amount: &[Digit],
        remainder: &[Digit],
        negative: bool,
    ) {
        let base = self.base;
        let multiple = |digit: u64| {
            format!(
                "${} × {}$",
                in_base(base, digit),
                spell::number(base, &self.y)
            )
        };
        let (sign, note) = match (action, self.algorithm) {
            (Adjustment::Subtract, _) if self.repeats_subtraction() => ("−", String::new()),
            (Adjustment::Subtract, _) => ("−", multiple(self.candidate)),
            (Adjustment::Restore, DivAlgorithm::Long) => ("+", "add back".into()),
            (Adjustment::Restore, DivAlgorithm::NonRestoring) => ("+", "final correction".into()),
            (Adjustment::Restore, _) => ("+", "restore".into()),
            (Adjustment::RestoreAndSubtract, _) => (
                "+",
                format!(
                    "restore and subtract: {}",
                    multiple(base.max_digit().into())
                ),
            ),
        };
        let line = paper::number(base, amount).shift(self.current().index);
        self.staircase.push(line.sign(sign).note(note));
        let before = typeset(&self.remainder);
        let line = self.remainder_line(remainder, negative).ruled();
        self.staircase
            .push(line.note(if negative { "negative" } else { "" }));
        if action == Adjustment::Subtract {
            self.current().subtractions += 1;
        } else {
            let sum = format!(
                "{before} + {} = {}",
                spell::number(base, amount),
                typeset(&self.remainder)
            );
            self.current().restoring.push(sum);
        }
    }
}

impl Layout for Division {
    fn record(&mut self, step: Step<'_>) {
        let base = self.base;
        match step {
            Step::Normalise { factor, x, y } => {
                (self.factor, self.x, self.y) = (factor, x.to_vec(), y.to_vec())
            }
            Step::BringDown {
                position,
                remainder,
            } => self.bring_down(position, remainder),
            Step::Try {
                digit,
                multiple,
                fits,
            } => {
                if fits {
                    self.candidate = digit.into();
                }
                let verdict = if fits { "fits" } else { "too big" };
                let line = [
                    spell::digit(base, digit),
                    spell::number(base, multiple),
                    verdict.into(),
                ];
                self.current().tries.push(line);
            }
            Step::Estimate { top, by, digit } => {
                self.candidate = digit;
                let [top, by, digit] = [top, by.into(), digit].map(|value| in_base(base, value));
                self.current().estimate = format!("⌊{top} ÷ {by}⌋ = {digit}");
            }
            Step::Correct { digit } => {
                self.candidate = digit;
                self.current().corrections.push(in_base(base, digit));
            }
            Step::Adjust {
                action,
                amount,
                remainder,
                negative,
            } => self.adjust(action, amount, remainder, negative),
            Step::QuotientDigit { digit, .. } => self.current().digit = digit,
            Step::ShortDivide {
                position,
                top,
                digit,
                remainder,
            } => {
                let [top, amount, remainder] = [top, top - remainder, remainder]
                    .map(|value| Digits::from_u128(base, value.into()));
                self.bring_down(position, top.as_slice());
                (self.candidate, self.current().digit) = (digit.into(), digit);
                self.adjust(
                    Adjustment::Subtract,
                    amount.as_slice(),
                    remainder.as_slice(),
                    false,
                );
            }
            _ => {}
        }
    }

    fn write(self, sheet: &mut Sheet) {
        if self.positions.is_empty() {
            sheet.text("The dividend is less than the divisor, so all of it remains.");
            return;
        }
        let base = self.base;
        let (factor, divisor) = (in_base(base, self.factor), spell::number(base, &self.y));
        if self.factor != 1 {
            let dividend = spell::number(base, &self.x);
            sheet.text(format!(
                "Normalise: multiply both by ${factor}$, giving ${dividend} ÷ {divisor}$."
            ));
        }
        let table = positions::table(&self.positions, self.algorithm, base);
        let quotient: Vec<Digit> = self
            .positions
            .iter()
            .rev()
            .map(|position| position.digit)
            .collect();
        let head = [
            paper::digits(base, &quotient).note("quotient"),
            paper::number(base, &self.x)
                .lead(&format!("{divisor} )"))
                .ruled(),
        ];
        sheet
            .table(grid(head.into_iter().chain(self.staircase)))
            .table(table);
        if self.factor != 1 {
            sheet.text(format!(
                "Undo the normalisation: the remainder is ${} ÷ {factor}$.",
                self.remainder
            ));
        }
    }
}
