//! Traces of conversion from base to base.

use worksheet::{Sheet, Table, subscript};

use super::{Heading, Layout, Outcome, Trace, check_length, in_base, record, typeset};
use crate::{Base, ConvertAlgorithm, Digit, Digits, Error, Expansion, Step, Tail, spell};

impl Trace {
    /// Traces [`Expansion::to_base`].
    pub fn convert(
        x: &Expansion,
        to: Base,
        max_places: usize,
        algorithm: ConvertAlgorithm,
    ) -> Result<Self, Error> {
        let from = x.whole().base();
        check_length(from, x.whole().digit_count() + x.places().len())?;
        let heading = Heading {
            title: format!("Conversion from base {from} to base {to}"),
            operation: "convert",
            algorithm: algorithm.name(),
            base: from,
            operands: vec![x.to_string()],
        };
        let nines = x.repeating_len() > 0 && x.places().iter().all(|&d| d == from.max_digit());
        let whole = x.whole().add(&Digits::from_u128(from, nines.into()), ())?;
        let fraction = spell::fraction(from, x.places(), x.repeating_len());
        let preface =
            nines.then(|| format!("${}{fraction} = {whole}$, a whole number.", x.whole()));
        let layout = Conversion {
            from,
            to,
            whole: whole.to_string(),
            divisions: Vec::new(),
            horner: Vec::new(),
            fraction: format!("0{fraction}"),
            multiplications: Vec::new(),
        };
        // One place past the limit already gets the trace refused.
        let max_places = max_places.min(Self::MAX_STEPS + 1);
        record(heading, preface.as_deref(), layout, |recorder| {
            let result = x.to_base(to, max_places, algorithm, recorder);
            let remark = match result.tail() {
                Tail::Ends => String::new(),
                Tail::Repeats(_) => ": a fraction has come back, so the digits repeat".into(),
                Tail::Cut => format!(": cut at place {max_places}"),
            };
            let [old, new] = [from, to].map(|base| subscript(base.get() as i64));
            Ok(Outcome {
                statement: format!("${}{old} = {}{new}${remark}", typeset(x), typeset(&result)),
                results: vec![result.to_string()],
            })
        })
    }
}

struct Conversion {
    from: Base,
    to: Base,
    /// What is left to divide.
    whole: String,
    divisions: Vec<[String; 4]>,
    horner: Vec<[String; 3]>,
    /// What is left to multiply.
    fraction: String,
    multiplications: Vec<[String; 3]>,
}

impl Layout for Conversion {
    fn record(&mut self, step: Step<'_>) {
        let (from, to) = (self.from, self.to);
        match step {
            Step::DivideByBase { quotient, digit } => {
                let quotient = spell::number(from, quotient);
                let before = std::mem::replace(&mut self.whole, quotient.clone());
                let (remainder, digit) = (in_base(from, digit), spell::digit(to, digit));
                self.divisions.push([before, quotient, remainder, digit]);
            }
            Step::Horner { digit, value } => {
                let before = self.horner.last().map_or("0", |[.., value]| value);
                let step = format!(
                    "{before} × {} + {}",
                    in_base(to, from.get()),
                    in_base(to, digit)
                );
                self.horner
                    .push([spell::digit(from, digit), step, spell::number(to, value)]);
            }
            Step::MultiplyByBase {
                digit,
                fraction,
                repeating_len,
            } => {
                let places: Vec<Digit> = fraction.iter().rev().copied().collect();
                let left = spell::fraction(from, &places, repeating_len);
                let before = std::mem::replace(&mut self.fraction, format!("0{left}"));
                let product = in_base(from, digit) + &left;
                self.multiplications
                    .push([before, product, spell::digit(to, digit)]);
            }
            _ => {}
        }
    }

    fn write(self, sheet: &mut Sheet) {
        let (from, to) = (self.from, self.to);
        // A base is named in decimal, but as an operand it is written like the other operands.
        let operand = |base: Base, working: Base| match in_base(working, base.get()) {
            written if written == base.to_string() => (format!("${written}$"), written),
            written => (format!("{base} (${written}$ in base {working})"), written),
        };
        let (named, written) = operand(to, from);
        if !self.divisions.is_empty() {
            let respelled = self.divisions.iter().any(|[.., old, new]| old != new);
            let columns = if respelled { 4 } else { 3 };
            let header = ["number", &format!("$÷ {written}$"), "remainder", "digit"];
            let rows = self.divisions.iter().map(|row| &row[..columns]).collect();
            sheet
                .text(format!(
                    "Divide the whole part by {named} until nothing is left. The remainders are \
                     its digits, lowest first."
                ))
                .table(Table::new(&header[..columns]).keyed_by(1).with_rows(rows));
        }
        if !self.horner.is_empty() {
            sheet
                .text(format!(
                    "For each digit of the whole part, multiply by {} and add the digit, working \
                     in base {to}.",
                    operand(from, to).0
                ))
                .table(
                    Table::new(["digit", "step", "value so far"])
                        .keyed_by(1)
                        .with_rows(self.horner),
                );
        }
        if !self.multiplications.is_empty() {
            let header = ["fraction", &format!("$× {written}$"), "digit"];
            sheet
                .text(format!(
                    "Multiply the fraction by {named} again and again. The whole parts are its \
                     digits, highest first."
                ))
                .table(
                    Table::new(header)
                        .keyed_by(1)
                        .with_rows(self.multiplications),
                );
        }
    }
}
