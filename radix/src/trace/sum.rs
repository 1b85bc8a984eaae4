//! Traces of addition and subtraction: carries and borrows above the columns.

use worksheet::Sheet;
use worksheet::paper::{Line, grid};

use super::paper;
use super::{Heading, Layout, Outcome, Recorder, Trace, check_length, expression, record};
use crate::{Base, Digit, Digits, Error, Signed, Step, SubAlgorithm, spell};

impl Trace {
    /// Traces [`Signed::add`].
    pub fn add(x: &Signed, y: &Signed) -> Result<Self, Error> {
        let heading = Heading::binary("Addition", "add", "ripple", [x, y])?;
        let layout = Columns::new(heading.base, None);
        record(
            heading,
            sign_rule(x, y, false).as_deref(),
            layout,
            |recorder| Ok(Outcome::equation(x, "+", y, &x.add(y, recorder)?)),
        )
    }

    /// Traces [`Signed::sub`].
    pub fn sub(x: &Signed, y: &Signed, algorithm: SubAlgorithm) -> Result<Self, Error> {
        let heading = Heading::binary("Subtraction", "sub", algorithm.name(), [x, y])?;
        let layout = Columns::new(heading.base, None);
        record(
            heading,
            sign_rule(x, y, true).as_deref(),
            layout,
            |recorder| {
                Ok(Outcome::equation(
                    x,
                    "−",
                    y,
                    &x.sub(y, algorithm, recorder)?,
                ))
            },
        )
    }

    /// Traces [`Digits::add_fixed`].
    pub fn add_fixed(x: &Digits, y: &Digits, width: usize) -> Result<Self, Error> {
        let operands = [x, y].map(|number| Signed::from(number.clone()));
        let heading =
            Heading::binary("Fixed-width addition", "add", "ripple", operands.each_ref())?;
        fixed_width(heading, width, ["+", "carry"], |recorder| {
            x.add_fixed(y, width, recorder)
        })
    }

    /// Traces [`Digits::sub_fixed`].
    pub fn sub_fixed(
        x: &Digits,
        y: &Digits,
        width: usize,
        algorithm: SubAlgorithm,
    ) -> Result<Self, Error> {
        let operands = [x, y].map(|number| Signed::from(number.clone()));
        let title = "Fixed-width subtraction";
        let heading = Heading::binary(title, "sub", algorithm.name(), operands.each_ref())?;
        fixed_width(heading, width, ["−", "borrow"], |recorder| {
            x.sub_fixed(y, width, algorithm, recorder)
        })
    }
}

fn fixed_width(
    heading: Heading,
    width: usize,
    [operator, overflow]: [&str; 2],
    run: impl FnOnce(&mut Recorder<Columns>) -> Result<(Digits, bool), Error>,
) -> Result<Trace, Error> {
    check_length(heading.base, width)?;
    let problem = heading.operands.join(&format!(" {operator} "));
    let layout = Columns::new(heading.base, Some(width));
    let modulus = spell::number(heading.base, &[vec![0; width], vec![1]].concat());
    record(heading, None, layout, |recorder| {
        let (result, out) = run(recorder)?;
        let (result, out) = (result.to_padded_string(width), u8::from(out));
        let statement = match out {
            0 => format!("${problem} = {result}$, {overflow} 0"),
            _ => format!(
                "${problem} = {result} {operator} {modulus}$, so the result is ${result}$, \
                 {overflow} 1"
            ),
        };
        Ok(Outcome {
            statement,
            results: vec![result, out.to_string()],
        })
    })
}

/// How the problem becomes one on magnitudes, unless it is one already.
fn sign_rule(x: &Signed, y: &Signed, subtract: bool) -> Option<String> {
    let rule = rule_for_terms(x, y, subtract)?;
    // The rules speak of the terms of a sum.
    let term = Signed::new(!y.is_negative(), y.magnitude().clone());
    Some(match subtract {
        true => format!(
            "${} = {}$. {rule}",
            expression(x, "−", y),
            expression(x, "+", &term)
        ),
        false => rule.to_owned(),
    })
}

fn rule_for_terms(x: &Signed, y: &Signed, subtract: bool) -> Option<&'static str> {
    let all_positive = !x.is_negative() && !y.is_negative();
    if x.is_negative() == (y.is_negative() != subtract) {
        return (!all_positive)
            .then_some("Both terms have the same sign: add the magnitudes and keep it.");
    }
    let in_order = x
        .magnitude()
        .compare(y.magnitude(), ())
        .is_ok_and(|order| order.is_ge());
    (!all_positive || !in_order).then_some(
        "Take the smaller magnitude from the greater. The result has the sign of the term whose \
         magnitude is greater.",
    )
}

struct Columns {
    base: Base,
    width: Option<usize>,
    subtracting: bool,
    /// The subtrahend, if `y` is its complement.
    complemented: Option<Vec<Digit>>,
    x: Vec<Digit>,
    y: Vec<Digit>,
    result: Vec<Digit>,
    /// Into each column, and last out of the top one.
    carries: Vec<bool>,
}

impl Columns {
    fn new(base: Base, width: Option<usize>) -> Self {
        Self {
            base,
            width,
            subtracting: false,
            complemented: None,
            x: Vec::new(),
            y: Vec::new(),
            result: Vec::new(),
            carries: Vec::new(),
        }
    }

    fn line(&self, digits: &[Digit]) -> Line {
        if self.width.is_some() || self.complemented.is_some() {
            paper::digits(self.base, digits)
        } else {
            paper::number(self.base, digits)
        }
    }
}

impl Layout for Columns {
    fn record(&mut self, step: Step<'_>) {
        match step {
            Step::Add {
                position,
                x,
                y,
                carry_in,
                digit,
                carry_out,
            }
            | Step::Subtract {
                position,
                x,
                y,
                borrow_in: carry_in,
                digit,
                borrow_out: carry_out,
            } => {
                self.subtracting = matches!(step, Step::Subtract { .. });
                self.x.push(x);
                self.y.push(y);
                self.result.push(digit);
                self.carries.truncate(position);
                self.carries.extend([carry_in, carry_out]);
            }
            Step::Complement { y, .. } => self.complemented = Some(y.to_vec()),
            _ => {}
        }
    }

    fn write(mut self, sheet: &mut Sheet) {
        let Some(&carry_out) = self.carries.last() else {
            return;
        };
        let (operator, carried) = if self.subtracting {
            ("−", "borrows")
        } else {
            ("+", "carries")
        };
        let mut y_note = String::new();
        if let Some(y) = &self.complemented {
            let y = Digits::from_valid(self.base, y.clone()).to_padded_string(self.y.len());
            let top = spell::digit(self.base, self.base.max_digit());
            y_note = format!("complement of ${y}$");
            sheet.text(format!(
                "Take each digit of ${y}$ from ${top}$, and add that with a carry of 1 into the \
                 lowest column. {}",
                match carry_out {
                    true => "The carry out of the top is dropped.",
                    false => "No carry leaves the top, which means a borrow.",
                }
            ));
        } else if self.width.is_none() {
            self.result.push(carry_out.into());
        }
        let carries = paper::carries(self.base, self.carries.iter().map(|&carry| carry.into()));
        let overflow = match (carry_out, self.subtracting) {
            (true, true) => "with the borrow",
            (true, false) if self.width.is_some() || self.complemented.is_some() => {
                "without the carry"
            }
            _ => "",
        };
        let lines = [
            self.line(&self.x),
            self.line(&self.y).lead(operator).note(y_note),
            self.line(&self.result).ruled().note(overflow),
        ];
        sheet.table(grid(
            carries
                .map(|line| line.note(carried))
                .into_iter()
                .chain(lines),
        ));
    }
}
