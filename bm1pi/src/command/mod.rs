//! What each subcommand does.

mod arguments;
mod convert;
mod limits;
mod pattern;
mod stream;
mod table;
mod trace;

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::str::FromStr;

use bm1pi::{Bm1pi, DecodeVariant, Decoder, EncodeVariant, Encoder, VariantError, parse_gaussian};
use console::{Failure, Operand, Output};
use fixedpoint::{Engine, Isa};
use numerals::is_blank;

use arguments::{
    Arguments, Command, Conversion, OneOperand, Shared, ToBm1pi, ToCartesian, TwoOperands,
};
use convert::{Converter, Decoding, Encoding};
use limits::{MAX_TRACE_BYTES, MAX_TRACE_DIGITS, max_bytes};
use pattern::Notation;
use table::Table;

pub fn run(arguments: Arguments) -> Result<(), Failure> {
    match arguments.command {
        Command::ToCartesian(arguments) => to_cartesian(&arguments),
        Command::ToBm1pi(arguments) => to_bm1pi(&arguments),
        Command::Add(operands) => binary(&operands, |a, b| Ok([a + b])),
        Command::Sub(operands) => binary(&operands, |a, b| Ok([a - b])),
        Command::Mul(operands) => binary(&operands, |a, b| Ok([a * b])),
        Command::Div(operands) => binary(&operands, |a, b| {
            let zero =
                |error| Failure::Input(format!("second operand: {error}; give another divisor"));
            a.div_rem(&b).map(Into::into).map_err(zero)
        }),
        Command::Neg(operand) => unary(&operand, |a| -a),
        Command::Conj(operand) => unary(&operand, |a| a.conj()),
        Command::Norm { a, input, shared } => {
            let output = prepare(&shared)?;
            print_lines(output, [load("operand", &a, input.notation)?.norm()])
        }
        Command::Variants => print_variants(),
        Command::Completions { shell } => console::completions::<Arguments>(shell),
    }
}

/// Checks the output before the work, and bounds the threads of long products.
fn prepare(shared: &Shared) -> Result<Output, Failure> {
    if let Some(threads) = shared.threads.threads {
        limits::start_threads(threads);
    }
    shared.output.open()
}

/// The variant `named` or, under `--isa`, the one of that name, or else the `portable` one.
fn kernel<V: FromStr>(named: V, isa: Option<Isa>, portable: V) -> Result<V, Failure> {
    let Some(isa) = isa else {
        return Ok(named);
    };
    let _ = Engine::auto().with_isa(isa).map_err(Failure::input)?;
    Ok(isa.name().parse().unwrap_or(portable))
}

fn to_cartesian(arguments: &ToCartesian) -> Result<(), Failure> {
    let (conversion, notation) = (&arguments.conversion, arguments.input.notation);
    let (base, output) = (conversion.shared.base, prepare(&conversion.shared)?);
    let variant = kernel(arguments.variant, conversion.isa, DecodeVariant::Masks)?;
    let decoding = || {
        Ok::<_, Failure>(Decoding::new(
            Decoder::new(variant).map_err(Failure::input)?,
            base,
            notation,
        ))
    };
    let Some(operand) = &arguments.operand else {
        return convert_table(conversion, decoding()?, output, max_bytes(notation));
    };
    let Some(format) = conversion.working.trace else {
        let number = pattern(&load_one_line(operand, max_bytes(notation))?, notation)?;
        return convert_one(number, decoding()?, output);
    };
    let operand = load_one_line(operand, MAX_TRACE_BYTES)?;
    let number = pattern(&operand, notation)?;
    check_traceable(&number, &operand)?;
    print(
        output,
        &trace::decoding(&number, base, arguments.variant).render(format),
    )
}

fn to_bm1pi(arguments: &ToBm1pi) -> Result<(), Failure> {
    let (conversion, notation) = (&arguments.conversion, arguments.output.notation);
    let (base, output) = (conversion.shared.base, prepare(&conversion.shared)?);
    let variant = kernel(arguments.variant, conversion.isa, EncodeVariant::Transducer)?;
    let encoding = || {
        Ok::<_, Failure>(Encoding::new(
            Encoder::new(variant).map_err(Failure::input)?,
            base,
            notation,
        ))
    };
    let value =
        |operand: &Operand| parse_gaussian(&operand.text).map_err(|cause| operand.blame(cause));
    let Some(operand) = &arguments.operand else {
        return convert_table(
            conversion,
            encoding()?,
            output,
            max_bytes(Notation::Decimal),
        );
    };
    let Some(format) = conversion.working.trace else {
        let z = value(&load_one_line(operand, max_bytes(Notation::Decimal))?)?;
        return convert_one(z, encoding()?, output);
    };
    let operand = load_one_line(operand, MAX_TRACE_BYTES)?;
    let z = value(&operand)?;
    check_traceable(&base.reflect(z.clone()).into(), &operand)?;
    print(
        output,
        &trace::encoding(&z, base, arguments.variant, notation).render(format),
    )
}

fn check_traceable(number: &Bm1pi, operand: &Operand) -> Result<(), Failure> {
    match number.digit_count() {
        ..=MAX_TRACE_DIGITS => Ok(()),
        digits => Err(operand.blame(format_args!(
            "it has {digits} digits, and a trace shows at most {MAX_TRACE_DIGITS}; leave out --trace"
        ))),
    }
}

fn convert_one<C: Converter>(
    value: C::Value,
    mut converter: C,
    output: Output,
) -> Result<(), Failure> {
    converter.push(value);
    output.write(|mut out| converter.drain(&mut out))
}

/// Converts each row of standard input.
fn convert_table<C: Converter>(
    conversion: &Conversion,
    mut converter: C,
    output: Output,
    max_bytes: u64,
) -> Result<(), Failure> {
    if conversion.column.len() > 1 + usize::from(C::PAIRS) {
        return Err(Failure::input(
            "--column takes one column or, for to-bm1pi, a real and an imaginary one",
        ));
    }
    if io::stdin().is_terminal() && io::stderr().is_terminal() {
        writeln!(io::stderr(), "Type one value a line; Ctrl-D ends.")?;
    }
    let table = Table::new(conversion.column.clone());
    let mut outcome = Ok(());
    let written = output.write(|mut out| {
        outcome = stream::convert_lines(
            io::stdin().lock(),
            table,
            &mut out,
            &mut converter,
            max_bytes,
        );
        // Any error keeps a part of the results from becoming the file.
        outcome
            .as_ref()
            .copied()
            .map_err(|_| io::ErrorKind::Other.into())
    });
    outcome.and(written)
}

/// The operand of a conversion. Several lines could be one wrapped number or a list of them.
fn load_one_line(argument: &str, max_bytes: u64) -> Result<Operand, Failure> {
    let operand = Operand::load("operand", argument, max_bytes)?;
    let mut lines = operand
        .text
        .split(['\n', '\r'])
        .map(|line| line.trim_matches(is_blank));
    // A backslash at the end joins a line to the next.
    if lines.any(|line| !line.is_empty() && !line.ends_with('\\'))
        && lines.any(|line| !line.is_empty())
    {
        return Err(operand.blame(
            "it has several lines; to convert each, give no operand and redirect it with < FILE; \
             if it is one number, join the lines",
        ));
    }
    Ok(operand)
}

fn pattern(operand: &Operand, notation: Notation) -> Result<Bm1pi, Failure> {
    let read = notation.read_with_doubts(&operand.text);
    let (number, doubts) = read.map_err(|cause| operand.blame(cause))?;
    doubts.iter().for_each(|doubt| operand.note(doubt));
    Ok(number)
}

fn load(name: &str, argument: &str, notation: Notation) -> Result<Bm1pi, Failure> {
    pattern(
        &Operand::load(name, argument, max_bytes(notation))?,
        notation,
    )
}

fn unary(operand: &OneOperand, operation: impl Fn(Bm1pi) -> Bm1pi) -> Result<(), Failure> {
    let output = prepare(&operand.shared)?;
    let result = operation(load("operand", &operand.a, operand.input.notation)?);
    print_lines(output, [operand.output.notation.format(&result)])
}

fn binary<const RESULTS: usize>(
    TwoOperands { first, b }: &TwoOperands,
    operation: impl Fn(Bm1pi, Bm1pi) -> Result<[Bm1pi; RESULTS], Failure>,
) -> Result<(), Failure> {
    let output = prepare(&first.shared)?;
    let a = load("first operand", &first.a, first.input.notation)?;
    let b = load("second operand", b, first.input.notation)?;
    print_lines(
        output,
        operation(a, b)?
            .iter()
            .map(|result| first.output.notation.format(result)),
    )
}

fn print_variants() -> Result<(), Failure> {
    let line = |command: &str, name: &str, error: Option<VariantError>| match error {
        Some(VariantError::Unsupported { needs, .. }) => {
            format!("{command:14}{name:14}needs {needs}")
        }
        _ => format!("{command:14}{name:14}available"),
    };
    let decoders = (DecodeVariant::ALL.iter())
        .map(|&variant| line("to-cartesian", variant.name(), Decoder::new(variant).err()));
    let encoders = (EncodeVariant::ALL.iter())
        .map(|&variant| line("to-bm1pi", variant.name(), Encoder::new(variant).err()));
    print_lines(Output::stdout(), decoders.chain(encoders))
}

fn print(output: Output, text: &str) -> Result<(), Failure> {
    output.write(|out| out.write_all(text.as_bytes()))
}

fn print_lines(
    output: Output,
    lines: impl IntoIterator<Item = impl Display>,
) -> Result<(), Failure> {
    output.write(|out| {
        lines
            .into_iter()
            .try_for_each(|line| writeln!(out, "{line}"))
    })
}
