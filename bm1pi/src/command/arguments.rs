//! The command line.

use std::ops::Neg;

use bm1pi::{Complex, DecodeVariant, EncodeVariant};
use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum};
use console::{OutputFlag, Shell, ThreadsFlag, TraceFlag, auto_or_one_of, one_of};
use fixedpoint::Isa;

use super::pattern::Notation;
use super::table::Column;

/// Gaussian integers in base −1+i: every one has digits 0 and 1 and needs no sign
#[derive(Parser)]
#[command(
    name = "bm1pi",
    version,
    after_help = "\
An operand is typed in place, read from @FILE, or read from standard input for -.

Examples:
  bm1pi to-cartesian 1001              3+2i
  bm1pi to-bm1pi -1-2i                 11101001
  bm1pi add 11 111                     0
  bm1pi to-bm1pi 3+2i --trace text     the division table
  bm1pi to-bm1pi < values.txt          one value a line"
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the value of digits as RE+IMi
    #[command(
        visible_alias = "to-carthesian",
        after_help = "\
Examples:
  bm1pi to-cartesian 1001                     3+2i
  bm1pi to-cartesian --input hex e9           -1-2i
  bm1pi to-cartesian 1001 --trace markdown    the sum of powers
  bm1pi to-cartesian < patterns.txt           one pattern a line"
    )]
    ToCartesian(ToCartesian),
    /// Print the digits of a Gaussian integer
    #[command(after_help = "\
Examples:
  bm1pi to-bm1pi 3+2i                  1001
  bm1pi to-bm1pi -1,-2 --format hex    e9
  bm1pi to-bm1pi i --base -1-i         111
  bm1pi to-bm1pi 3+2i --trace latex    the division table
  bm1pi to-bm1pi < values.txt          one value a line
  bm1pi to-bm1pi --column 2,3 < t.csv  two columns of a table")]
    ToBm1pi(ToBm1pi),
    /// Add two digit strings
    #[command(after_help = "Example:\n  bm1pi add 1 1    1100")]
    Add(TwoOperands),
    /// Subtract B from A
    #[command(after_help = "Example:\n  bm1pi sub 0 1    11101")]
    Sub(TwoOperands),
    /// Multiply two digit strings
    #[command(after_help = "Example:\n  bm1pi mul 11 11    11101")]
    Mul(TwoOperands),
    /// Divide A by B: the nearest quotient, then the remainder on a second line
    #[command(after_help = "Example:\n  bm1pi div 1001 1100    1110, then 1")]
    Div(TwoOperands),
    /// Negate a digit string
    #[command(after_help = "Example:\n  bm1pi neg 1    11101")]
    Neg(OneOperand),
    /// Conjugate a digit string
    #[command(after_help = "Example:\n  bm1pi conj 11    111")]
    Conj(OneOperand),
    /// Print RE² + IM² of a digit string, in decimal
    #[command(after_help = "Example:\n  bm1pi norm 1001    13")]
    Norm {
        /// The digits, @FILE or -
        a: String,
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        shared: Shared,
    },
    /// List the kernels, and whether this CPU can run each
    #[command(after_help = "Example:\n  bm1pi variants")]
    Variants,
    /// Print a shell's completion script
    #[command(
        after_help = "Example:\n  bm1pi completions bash > ~/.local/share/bash-completion/completions/bm1pi"
    )]
    Completions {
        /// The shell
        shell: Shell,
    },
}

#[derive(Args)]
pub struct ToCartesian {
    /// The digits, @FILE or -; without it, one pattern from each line of standard input
    #[arg(value_name = "DIGITS")]
    pub operand: Option<String>,
    #[command(flatten)]
    pub input: Input,
    /// The kernel for patterns of up to 128 digits
    #[arg(long, value_name = "NAME", default_value_t,
          value_parser = one_of(DecodeVariant::ALL, DecodeVariant::name))]
    pub variant: DecodeVariant,
    #[command(flatten)]
    pub conversion: Conversion,
}

#[derive(Args)]
pub struct ToBm1pi {
    /// 3+2i, 3,2, -i, 7, @FILE or -; without it, one value from each line of standard input
    #[arg(value_name = "VALUE")]
    pub operand: Option<String>,
    #[command(flatten)]
    pub output: Printed,
    /// The kernel for values of up to 128 digits
    #[arg(long, value_name = "NAME", default_value_t,
          value_parser = one_of(EncodeVariant::ALL, EncodeVariant::name))]
    pub variant: EncodeVariant,
    #[command(flatten)]
    pub conversion: Conversion,
}

#[derive(Args)]
#[command(group(ArgGroup::new("working").arg("trace").requires("operand")))]
pub struct Conversion {
    /// The column of a table on standard input, by heading or by number from 1; for to-bm1pi, two
    /// give the real and the imaginary part
    #[arg(
        long,
        visible_alias = "columns",
        value_name = "C[,C]",
        value_delimiter = ',',
        conflicts_with = "operand"
    )]
    pub column: Vec<Column>,
    /// Instruction set of the kernel; one that the CPU lacks is an error
    #[arg(long, default_value = "auto", value_parser = auto_or_one_of(Isa::ALL, Isa::name), conflicts_with = "variant")]
    pub isa: std::option::Option<Isa>,
    #[command(flatten)]
    pub working: TraceFlag,
    #[command(flatten)]
    pub shared: Shared,
}

#[derive(Args)]
pub struct Shared {
    /// The base of the digits; arithmetic on them is the same in both
    #[arg(long, value_enum, default_value_t)]
    pub base: Base,
    #[command(flatten)]
    pub output: OutputFlag,
    #[command(flatten)]
    pub threads: ThreadsFlag,
}

#[derive(Args)]
pub struct OneOperand {
    /// The digits, @FILE or -
    pub a: String,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub output: Printed,
    #[command(flatten)]
    pub shared: Shared,
}

#[derive(Args)]
pub struct TwoOperands {
    #[command(flatten)]
    pub first: OneOperand,
    /// The second operand
    pub b: String,
}

#[derive(Args)]
pub struct Input {
    /// How digit patterns are typed
    #[arg(
        id = "input",
        long = "input",
        value_name = "NOTATION",
        value_enum,
        default_value_t
    )]
    pub notation: Notation,
}

#[derive(Args)]
pub struct Printed {
    /// How digit patterns are printed
    #[arg(
        id = "format",
        long = "format",
        value_name = "NOTATION",
        value_enum,
        default_value_t
    )]
    pub notation: Notation,
}

/// The aliases are how a trace prints the names.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Base {
    #[default]
    #[value(name = "-1+i", aliases = ["−1+i", "i-1"])]
    MinusOnePlusI,
    #[value(name = "-1-i", aliases = ["−1-i", "−1−i"])]
    MinusOneMinusI,
}

impl Base {
    /// Turns the value that digits have in base −1+i into their value in this base, and back.
    pub fn reflect<T: Neg<Output = T>>(self, z: Complex<T>) -> Complex<T> {
        match self {
            Self::MinusOnePlusI => z,
            Self::MinusOneMinusI => Complex::new(z.re, -z.im),
        }
    }
}
