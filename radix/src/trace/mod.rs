//! Worked steps for write-ups. Each layout is an observer of the real algorithm.

mod comparison;
mod conversion;
mod division;
mod karatsuba;
mod paper;
mod positions;
mod product;
mod sum;

use serde_json::{Map, Value};
use worksheet::{Format, Sheet, Table};

use crate::{Base, Counts, Digits, Error, Observer, Operation, Signed, Step};

/// One calculation, laid out as on paper.
///
/// Operands longer than [`Trace::max_digits`], or working of more than [`Trace::MAX_STEPS`]
/// steps, give [`Error::TooLongToTrace`].
///
/// ```
/// use radix::{Base, Format, Signed, Trace};
///
/// let x = Signed::parse("999", Base::DECIMAL)?;
/// let y = Signed::parse("1", Base::DECIMAL)?;
/// let trace = Trace::add(&x, &y)?;
/// assert!(trace.render(Format::Text).contains("1 1 1"));
/// assert_eq!(trace.counts().additions, 3);
/// # Ok::<(), radix::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Trace {
    sheet: Sheet,
    counts: Counts,
}

impl Trace {
    /// The most steps that a trace holds. The digits within a row or column are not steps here.
    pub const MAX_STEPS: usize = 5_000;

    /// The longest operand that is traced: 100 digits, or 32 above base 36, where they are wide.
    pub const fn max_digits(base: Base) -> usize {
        if base.is_alphanumeric() { 100 } else { 32 }
    }

    /// The digit operations of the run that is shown.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// Adds a table of the digit operations at the end.
    #[must_use]
    pub fn with_counts(mut self) -> Self {
        let mut table = Table::new(self.counts.named().map(|(name, _)| name));
        table.row(self.counts.named().map(|(_, count)| count));
        self.sheet.text("Digit operations:").table(table);
        self
    }

    /// The whole trace, ending in a newline.
    pub fn render(&self, format: Format) -> String {
        self.sheet.render(format)
    }
}

/// What a trace is about. JSON has it in fields of its own.
struct Heading {
    title: String,
    operation: &'static str,
    algorithm: &'static str,
    base: Base,
    operands: Vec<String>,
}

impl Heading {
    /// Also checks that the operands are short enough.
    fn binary(
        title: &str,
        operation: &'static str,
        algorithm: &'static str,
        operands: [&Signed; 2],
    ) -> Result<Self, Error> {
        let [x, y] = operands.map(Signed::magnitude);
        let base = x.common_base(y)?;
        check_length(base, x.digit_count().max(y.digit_count()))?;
        Ok(Self {
            title: format!("{title} in base {base}"),
            operation,
            algorithm,
            base,
            operands: operands.map(Signed::to_string).into(),
        })
    }
}

fn check_length(base: Base, digits: usize) -> Result<(), Error> {
    let limit = Trace::max_digits(base);
    if digits > limit {
        return Err(Error::TooLongToTrace {
            limit,
            unit: "digits an operand",
        });
    }
    Ok(())
}

/// Collects the steps of one kind of calculation, and writes them up.
trait Layout {
    fn record(&mut self, step: Step<'_>);
    fn write(self, sheet: &mut Sheet);
}

/// What a calculation came to: as a closing sentence, and as the command would print it.
struct Outcome {
    statement: String,
    results: Vec<String>,
}

struct Recorder<L> {
    layout: L,
    counts: Counts,
    steps: usize,
}

impl<L: Layout> Observer for Recorder<L> {
    fn step(&mut self, step: Step<'_>) {
        self.steps += usize::from(!matches!(
            step,
            Step::Scale { .. } | Step::Term { .. } | Step::Join { .. }
        ));
        if self.steps <= Trace::MAX_STEPS {
            self.layout.record(step);
        }
    }

    fn operation(&mut self, operation: Operation) {
        self.counts.operation(operation);
    }
}

/// Runs a calculation under `layout`. The `preface` says how the signs were dealt with.
fn record<L: Layout>(
    heading: Heading,
    preface: Option<&str>,
    layout: L,
    run: impl FnOnce(&mut Recorder<L>) -> Result<Outcome, Error>,
) -> Result<Trace, Error> {
    let mut recorder = Recorder {
        layout,
        counts: Counts::default(),
        steps: 0,
    };
    let outcome = run(&mut recorder)?;
    if recorder.steps > Trace::MAX_STEPS {
        return Err(Error::TooLongToTrace {
            limit: Trace::MAX_STEPS,
            unit: "steps",
        });
    }
    let mut sheet = Sheet::working(heading.title);
    if let Some(preface) = preface {
        sheet.text(preface);
    }
    recorder.layout.write(&mut sheet);
    let counts = recorder.counts;
    let named = counts
        .named()
        .map(|(name, count)| (name.to_owned(), count.into()));
    sheet
        .text(outcome.statement)
        .data("operation", heading.operation)
        .data("algorithm", heading.algorithm)
        .data("base", heading.base.get())
        .data("operands", heading.operands)
        .data("result", outcome.results)
        .data("counts", named.collect::<Map<String, Value>>());
    Ok(Trace { sheet, counts })
}

/// A number with a true minus sign.
fn typeset(number: &impl ToString) -> String {
    number.to_string().replace('-', "−")
}

/// `x ∘ y`, with a negative `y` in parentheses.
fn expression(x: &Signed, operator: &str, y: &Signed) -> String {
    match y.is_negative() {
        true => format!("{} {operator} ({})", typeset(x), typeset(y)),
        false => format!("{} {operator} {y}", typeset(x)),
    }
}

impl Outcome {
    fn equation(x: &Signed, operator: &str, y: &Signed, result: &Signed) -> Self {
        Self {
            statement: format!("${} = {}$", expression(x, operator, y), typeset(result)),
            results: vec![result.to_string()],
        }
    }
}

/// A machine value, such as a carry, written in the base of the calculation.
fn in_base(base: Base, value: impl Into<u128>) -> String {
    Digits::from_u128(base, value.into()).to_string()
}
