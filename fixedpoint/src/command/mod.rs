//! The `fixedpoint` command. Not a stable interface.
//!
//! It lives in the library because it works on exact fractions and watches algorithms run,
//! neither of which is public.

mod arguments;
mod arithmetic;
mod exact;
mod limits;
mod operand;
mod trace;
mod whole;

use crate::{Binary, Decimal, DivAlgorithm, Engine, Error, LimbRadix, Round};
use arguments::{Arguments, Command, Flags, Pair, Single};
use console::{Failure, spinner};
use exact::Exact;
use limits::Limits;
use numerals::Comma;
use operand::Term;
use std::process::ExitCode;
use worksheet::Format;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Operation {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    Root(u32),
    Gcd,
    Modpow,
    Convert,
}

impl Operation {
    fn is_on_integers(self) -> bool {
        matches!(self, Self::Gcd | Self::Modpow)
    }
}

/// How numbers are read and written.
struct Options {
    from: u32,
    to: u32,
    places: Option<u64>,
    round: Round,
    comma: Comma,
}

/// One calculation, apart from its operands.
struct Job {
    operation: Operation,
    /// With the algorithm that was named.
    engine: Engine,
    /// Without it, for the work around the operation.
    auto: Engine,
    options: Options,
    limits: Limits,
}

/// Runs the command on the arguments of this process.
// Inlined, as `Job::text` is, so that their code is generated for the program and not for every
// user of the library.
#[inline]
pub fn main() -> ExitCode {
    console::main(|Arguments { command }| {
        let two = |Pair { a, b, flags }| (vec![a, b], flags);
        let one = |Single { a, flags }| (vec![a], flags);
        match command {
            Command::Add(sum) => run(Operation::Add, two(sum.pair), None, |engine| {
                engine.with_add(sum.algorithm)
            }),
            Command::Sub(sum) => run(Operation::Sub, two(sum.pair), None, |engine| {
                engine.with_add(sum.algorithm)
            }),
            Command::Mul {
                pair,
                algorithm,
                trace,
            } => run(Operation::Mul, two(pair), trace.trace, |engine| {
                engine.with_mul(algorithm)
            }),
            Command::Div {
                pair,
                algorithm,
                trace,
            } => run(Operation::Div, two(pair), trace.trace, |engine| {
                engine.with_div(algorithm)
            }),
            Command::Pow { pair, algorithm } => run(Operation::Pow, two(pair), None, |engine| {
                engine.with_mul(algorithm)
            }),
            Command::Sqrt { single, algorithm } => {
                run(Operation::Root(2), one(single), None, |engine| {
                    engine.with_div(algorithm)
                })
            }
            Command::Root {
                degree,
                single,
                algorithm,
            } => run(Operation::Root(degree), one(single), None, |engine| {
                engine.with_div(algorithm)
            }),
            Command::Gcd { pair, algorithm } => run(Operation::Gcd, two(pair), None, |engine| {
                engine.with_gcd(algorithm)
            }),
            Command::Modpow {
                a,
                e,
                m,
                flags,
                algorithm,
            } => run(Operation::Modpow, (vec![a, e, m], flags), None, |engine| {
                engine.with_mul(algorithm)
            }),
            Command::Convert { single, algorithm } => {
                run(Operation::Convert, one(single), None, |engine| {
                    engine.with_convert(algorithm)
                })
            }
            Command::Completions { shell } => console::completions::<Arguments>(shell),
        }
    })
}

fn run(
    operation: Operation,
    (arguments, flags): (Vec<String>, Flags),
    trace: Option<Format>,
    name_algorithm: impl FnOnce(Engine) -> Engine,
) -> Result<(), Failure> {
    let output = flags.output.open()?;
    let auto = (flags.isa).map_or(Ok(Engine::auto()), |isa| Engine::auto().with_isa(isa));
    let auto = auto.map_err(refusal)?;
    if operation == Operation::Convert {
        console::note_lone_base(flags.from, flags.to, flags.base);
    }
    let [from, to] = [flags.from, flags.to].map(|own| own.or(flags.base).unwrap_or(10));
    let job = Job {
        operation,
        engine: name_algorithm(auto),
        auto,
        options: Options {
            from,
            to,
            places: flags.places,
            round: flags.round,
            comma: flags.comma,
        },
        limits: Limits::new(to, flags.threads),
    };
    let text = crate::scratch::fallibly(|| job.text(&arguments, trace)).map_err(refusal)??;
    output.write(|out| out.write_all(text.as_bytes()))
}

impl Job {
    /// All that is to be printed.
    #[inline]
    fn text(&self, arguments: &[String], trace: Option<Format>) -> Result<String, Failure> {
        self.limits.number(self.places_bits())?;
        let operands = operand::read_all(arguments, self)?;
        if let Some(format) = trace {
            let operands = operand::each(operands, |term| term.written_out(self))?;
            return Ok(trace::sheet(self, &operands)?.render(format));
        }
        // Decimal limbs print in decimal without a conversion, but some algorithms need bits.
        let needs_bits =
            self.engine.div == DivAlgorithm::Bitwise || self.operation.is_on_integers();
        let decimal = self.options.to == 10 && !needs_bits;
        spinner::during(|| match decimal {
            true => self.answer::<Decimal>(operands),
            false => self.answer::<Binary>(operands),
        })
    }

    fn answer<R: LimbRadix>(&self, operands: Vec<Term>) -> Result<String, Failure> {
        let values = operand::each(operands, |term| term.value::<R>(self))?;
        Ok(Exact::of(self, values)?.answer(self)?.text + "\n")
    }

    /// For reading and writing digits, which a named product or division has no part in.
    fn text_engine(&self) -> Engine {
        self.auto.with_convert(self.engine.convert)
    }

    /// The bits in the places asked for.
    fn places_bits(&self) -> f64 {
        self.options.places.unwrap_or(0) as f64 * f64::from(self.options.to).log2()
    }
}

/// Whatever the library refuses here follows from the input.
fn refusal(error: Error) -> Failure {
    Failure::input(error)
}
