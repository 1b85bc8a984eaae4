//! The command line, and what each form of it does.

mod arguments;
mod fraction;
mod limits;
mod operands;

use console::{Failure, Output, OutputFlag, spinner};
use numerals::{Formula, Syntax};
use radix::{Base, Counts, Digits, Error, Expansion, Tail, Trace};

use self::arguments::{Arguments, Command, Convert, Range, Show};
use self::fraction::Fraction;

/// The places within which a typed fraction must end or repeat for its conversion to be shown.
const SHOWN_PLACES: usize = 1000;

pub fn run(Arguments { command }: Arguments) -> Result<(), Failure> {
    let output = command
        .output()
        .map_or(Ok(Output::stdout()), OutputFlag::open)?;
    let text = match command {
        Command::Add {
            pair, width: None, ..
        } => {
            let (x, y) = operands::integers(&pair)?;
            answer(
                pair.show,
                || Trace::add(&x, &y),
                |counts| Ok(x.add(&y, counts)?.to_string()),
            )
        }
        Command::Add {
            pair,
            width: Some(width),
            ..
        } => {
            let (x, y, width) = operands::naturals(&pair, width)?;
            let plain = |counts: &mut Counts| Ok(register(x.add_fixed(&y, width, counts)?, width));
            answer(pair.show, || Trace::add_fixed(&x, &y, width), plain)
        }
        Command::Sub {
            pair,
            algorithm,
            width: None,
        } => {
            let (x, y) = operands::integers(&pair)?;
            let plain = |counts: &mut Counts| Ok(x.sub(&y, algorithm, counts)?.to_string());
            answer(pair.show, || Trace::sub(&x, &y, algorithm), plain)
        }
        Command::Sub {
            pair,
            algorithm,
            width: Some(width),
        } => {
            let (x, y, width) = operands::naturals(&pair, width)?;
            let plain = |counts: &mut Counts| {
                Ok(register(x.sub_fixed(&y, width, algorithm, counts)?, width))
            };
            answer(
                pair.show,
                || Trace::sub_fixed(&x, &y, width, algorithm),
                plain,
            )
        }
        Command::Mul { pair, algorithm } => {
            let (x, y) = operands::integers(&pair)?;
            limits::product(x.magnitude(), y.magnitude(), algorithm)?;
            let plain = |counts: &mut Counts| Ok(x.mul(&y, algorithm, counts)?.to_string());
            answer(pair.show, || Trace::mul(&x, &y, algorithm), plain)
        }
        Command::Div { pair, algorithm } => {
            let (x, y) = operands::integers(&pair)?;
            limits::quotient(x.magnitude(), y.magnitude(), algorithm)?;
            let plain = |counts: &mut Counts| {
                let (quotient, remainder) = x.div_rem(&y, algorithm, counts)?;
                Ok(format!("{quotient}\n{remainder}"))
            };
            answer(pair.show, || Trace::div_rem(&x, &y, algorithm), plain)
        }
        Command::Cmp { pair, .. } => {
            let (x, y) = operands::integers(&pair)?;
            let plain = |counts: &mut Counts| Ok((x.compare(&y, counts)? as i8).to_string());
            answer(pair.show, || Trace::compare(&x, &y), plain)
        }
        Command::Convert(arguments) => convert(&arguments),
        Command::Range(arguments) => range(&arguments),
        Command::Completions { shell } => return console::completions::<Arguments>(shell),
    }?;
    output.write(|out| out.write_all(text.as_bytes()))
}

/// Runs a calculation once, traced or plain, and gives all that is to be printed.
fn answer(
    show: Show,
    traced: impl FnOnce() -> Result<Trace, Error>,
    plain: impl FnOnce(&mut Counts) -> Result<String, Error>,
) -> Result<String, Failure> {
    if let Some(format) = show.trace.trace {
        let trace = traced().map_err(refusal)?;
        return Ok(if show.count {
            trace.with_counts()
        } else {
            trace
        }
        .render(format));
    }
    let mut counts = Counts::default();
    let mut text = spinner::during(|| plain(&mut counts)).map_err(refusal)? + "\n";
    if show.count {
        text.extend(
            counts
                .named()
                .map(|(name, count)| format!("{name}: {count}\n")),
        );
    }
    Ok(text)
}

fn refusal(error: Error) -> Failure {
    match error {
        Error::DivisionByZero => Failure::Input(format!("{}: {error}", operands::NAMES[1])),
        Error::TooLongToTrace { .. } => Failure::Input(format!("{error}, or drop --trace")),
        _ => Failure::input(error),
    }
}

/// All the digits of a fixed-width result, and below them its carry or borrow.
fn register((digits, overflow): (Digits, bool), width: usize) -> String {
    format!("{}\n{}", digits.to_padded_string(width), u8::from(overflow))
}

enum Source {
    Typed(Expansion),
    Converted(Expansion),
}

fn written_out(fraction: &Fraction) -> Result<Expansion, Failure> {
    let expansion = fraction.expansion(SHOWN_PLACES)?;
    if expansion.tail() == Tail::Cut {
        return Err(Failure::Input(format!(
            "it neither ends nor repeats within {SHOWN_PLACES} places; drop --trace and --count"
        )));
    }
    Ok(expansion)
}

fn convert(arguments: &Convert) -> Result<String, Failure> {
    let &Convert {
        from,
        to,
        base,
        algorithm,
        show,
        ..
    } = arguments;
    console::note_lone_base(from, to, base);
    let [from, to] = [from, to].map(|own| own.or(base).unwrap_or(Base::DECIMAL));
    let places = limits::length("--places", arguments.places, limits::CONVERT_INSTEAD)?;
    let syntax = Syntax::fractional(from).comma(arguments.comma);
    let shown = show.trace.trace.is_some() || show.count;
    let work_out = |formula| match formula {
        Formula::Numeral(numeral) => fraction::expansion(numeral).map(Source::Typed),
        formula if shown => written_out(&Fraction::of(formula, from)?).map(Source::Typed),
        // Its period in the old base may be far longer than in the new.
        formula => Fraction::of(formula, to)?
            .expansion(places)
            .map(Source::Converted),
    };
    let x = match operands::read(
        "the operand",
        &arguments.x,
        syntax,
        limits::CONVERT_INSTEAD,
        work_out,
    )? {
        Source::Typed(x) => x,
        Source::Converted(result) => return Ok(format!("{result}\n")),
    };
    limits::conversion(
        x.whole().digit_count(),
        x.places().len(),
        x.whole().base(),
        to,
        places,
    )?;
    let plain = |counts: &mut Counts| Ok(x.to_base(to, places, algorithm, counts).to_string());
    answer(show, || Trace::convert(&x, to, places, algorithm), plain)
}

fn range(
    &Range {
        base, digits, to, ..
    }: &Range,
) -> Result<String, Failure> {
    let digits = limits::length("--digits", digits, "ask for fewer")?;
    if digits == 0 {
        return Err(Failure::input("--digits must be at least 1"));
    }
    let (least, greatest) = Digits::range(base, digits).map_err(refusal)?;
    let greatest = match to {
        Some(to) => spinner::during(|| fraction::in_base(greatest, to))?.to_string(),
        // The decimal value is a courtesy, left out once it is too long to take in.
        None if base == Base::DECIMAL || digits > 1000 => greatest.to_string(),
        None => format!(
            "{greatest} (decimal {})",
            fraction::in_base(greatest.clone(), Base::DECIMAL)?
        ),
    };
    Ok(format!("{least}\n{greatest}\n"))
}
