//! What each subcommand does.

mod arguments;
mod convert;
mod limits;
mod pattern;
mod stream;
mod trace;

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};

use bm1pi::{Bm1pi, DecodeVariant, Decoder, EncodeVariant, Encoder, VariantError, parse_gaussian};
use radix::cli::{self, Failure, Operand, Output};
use radix::text::is_blank;

use arguments::{Arguments, Command, OneOperand, ToBm1pi, ToCartesian, TwoOperands};
use convert::{Converter, Decoding, Encoding};
use limits::{MAX_TRACE_BYTES, MAX_TRACE_DIGITS, max_bytes};
use pattern::Notation;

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
        Command::Norm { a, input } => print_lines([load("operand", &a, input.notation)?.norm()]),
        Command::Variants => print_variants(),
        Command::Completions { shell } => cli::completions::<Arguments>(shell),
    }
}

fn to_cartesian(arguments: &ToCartesian) -> Result<(), Failure> {
    let (base, notation) = (arguments.conversion.base, arguments.input.notation);
    if let (Some(format), Some(operand)) = (arguments.conversion.trace, &arguments.operand) {
        let operand = load_one_line(operand, MAX_TRACE_BYTES)?;
        let number = notation
            .read(&operand.text)
            .map_err(|cause| operand.blame(cause))?;
        check_traceable(&number, &operand)?;
        let sheet = trace::decoding(&number, base, arguments.variant);
        return print(&sheet.render(format));
    }
    let decoder = Decoder::new(arguments.variant).map_err(Failure::input)?;
    let decoding = Decoding::new(decoder, base, notation);
    convert(arguments.operand.as_deref(), decoding, max_bytes(notation))
}

fn to_bm1pi(arguments: &ToBm1pi) -> Result<(), Failure> {
    let (base, notation) = (arguments.conversion.base, arguments.output.notation);
    if let (Some(format), Some(operand)) = (arguments.conversion.trace, &arguments.operand) {
        let operand = load_one_line(operand, MAX_TRACE_BYTES)?;
        let z = parse_gaussian(&operand.text).map_err(|cause| operand.blame(cause))?;
        check_traceable(&base.reflect(z.clone()).into(), &operand)?;
        let sheet = trace::encoding(&z, base, arguments.variant, notation);
        return print(&sheet.render(format));
    }
    let encoder = Encoder::new(arguments.variant).map_err(Failure::input)?;
    let encoding = Encoding::new(encoder, base, notation);
    convert(
        arguments.operand.as_deref(),
        encoding,
        max_bytes(Notation::Decimal),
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

/// Converts the operand or, without one, each line of standard input.
fn convert(
    operand: Option<&str>,
    mut converter: impl Converter,
    max_bytes: u64,
) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let Some(operand) = operand else {
        if io::stdin().is_terminal() && io::stderr().is_terminal() {
            writeln!(io::stderr(), "Type one value a line; Ctrl-D ends.")?;
        }
        return stream::convert_lines(io::stdin().lock(), &mut out, &mut converter, max_bytes);
    };
    let operand = load_one_line(operand, max_bytes)?;
    converter
        .push(&operand.text)
        .map_err(|cause| operand.blame(cause))?;
    drop(operand);
    converter.drain(&mut out)?;
    Ok(out.flush()?)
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

fn load(name: &str, argument: &str, notation: Notation) -> Result<Bm1pi, Failure> {
    let operand = Operand::load(name, argument, max_bytes(notation))?;
    notation
        .read(&operand.text)
        .map_err(|cause| operand.blame(cause))
}

fn unary(operand: &OneOperand, operation: impl Fn(Bm1pi) -> Bm1pi) -> Result<(), Failure> {
    let result = operation(load("operand", &operand.a, operand.input.notation)?);
    print_lines([operand.output.notation.format(&result)])
}

fn binary<const RESULTS: usize>(
    TwoOperands { first, b }: &TwoOperands,
    operation: impl Fn(Bm1pi, Bm1pi) -> Result<[Bm1pi; RESULTS], Failure>,
) -> Result<(), Failure> {
    let a = load("first operand", &first.a, first.input.notation)?;
    let b = load("second operand", b, first.input.notation)?;
    print_lines(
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
    print_lines(decoders.chain(encoders))
}

fn print(text: &str) -> Result<(), Failure> {
    Output::stdout().write(|out| out.write_all(text.as_bytes()))
}

fn print_lines(lines: impl IntoIterator<Item = impl Display>) -> Result<(), Failure> {
    Output::stdout().write(|out| {
        lines
            .into_iter()
            .try_for_each(|line| writeln!(out, "{line}"))
    })
}
