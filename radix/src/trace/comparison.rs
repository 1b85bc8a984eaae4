//! Traces of comparison.

use std::cmp::Ordering;

use worksheet::{Sheet, Table};

use super::{Heading, Layout, Outcome, Trace, record, typeset};
use crate::{Base, Error, Signed, Step, spell};

impl Trace {
    /// Traces [`Signed::compare`].
    pub fn compare(x: &Signed, y: &Signed) -> Result<Self, Error> {
        let heading = Heading::binary("Comparison", "cmp", "top-down", [x, y])?;
        let lengths = [x, y].map(|number| number.magnitude().digit_count());
        let mut preface = match lengths {
            _ if x.is_negative() != y.is_negative() => "The signs differ, and decide.".into(),
            [0, 0] => "Both numbers are zero.".into(),
            [0, _] | [_, 0] => "Only one of the numbers is zero, which decides.".into(),
            [m, n] if m != n => format!("The lengths, {m} and {n} digits, decide."),
            _ if x == y => "No digits differ.".into(),
            _ => "The first digits from the top that differ decide.".to_owned(),
        };
        if x.is_negative() && y.is_negative() && x != y {
            preface += " Both numbers are negative, so the greater magnitude is the lesser number.";
        }
        let layout = Digitwise {
            base: heading.base,
            rows: Vec::new(),
        };
        record(heading, Some(&preface), layout, |recorder| {
            let order = x.compare(y, recorder)?;
            Ok(Outcome {
                statement: format!("${} {} {}$", typeset(x), symbol(order), typeset(y)),
                results: vec![(order as i8).to_string()],
            })
        })
    }
}

fn symbol(order: Ordering) -> &'static str {
    match order {
        Ordering::Less => "<",
        Ordering::Equal => "=",
        Ordering::Greater => ">",
    }
}

struct Digitwise {
    base: Base,
    rows: Vec<[String; 2]>,
}

impl Layout for Digitwise {
    fn record(&mut self, step: Step<'_>) {
        if let Step::Compare { position, x, y } = step {
            let [left, right] = [x, y].map(|digit| spell::digit(self.base, digit));
            let digits = format!("{left} {} {right}", symbol(x.cmp(&y)));
            self.rows.push([position.to_string(), digits]);
        }
    }

    fn write(self, sheet: &mut Sheet) {
        sheet.table(Table::new(["position", "digits"]).with_rows(self.rows));
    }
}
