//! The command line.

use crate::{AddAlgorithm, ConvertAlgorithm, DivAlgorithm, GcdAlgorithm, Isa, MulAlgorithm, Round};
use clap::{Arg, Args, Parser, Subcommand};
use console::{
    OutputFlag, Shell, ThreadsFlag, TraceFlag, auto_or_one_of, one_of, parse_base_to_36,
    parse_count,
};
use numerals::Comma;

/// Exact arithmetic on numbers of any length in bases 2 to 36, rounded once
#[derive(Parser)]
#[command(
    name = "fixedpoint",
    version,
    after_help = "\
Examples:
  fixedpoint add 0.1 0.2
  fixedpoint div 5 12 --to 2 --places 5
  fixedpoint sqrt 2 --places 1e6 --round half-even --output root.txt
  fixedpoint convert @root.txt --to 16 --places 40

An operand may be @FILE, - for standard input, or a calculation such as 1/3 or 2^127-1. Without \
--places, a result that ends is printed whole, and any other to 50 places."
)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Print A + B
    #[command(after_help = "\
Examples:
  fixedpoint add 0.1 0.2
  fixedpoint add 1.011 -0.1 --from 2 --to 2")]
    Add(Sum),
    /// Print A - B
    #[command(after_help = "\
Examples:
  fixedpoint sub 1 1e-30
  fixedpoint sub 2.5 7.125 --places 2 --round floor")]
    Sub(Sum),
    /// Print A × B
    #[command(after_help = "\
Examples:
  fixedpoint mul 19.99 1.19 --places 2 --round half-even
  fixedpoint mul 12.34 56.78 --trace text")]
    Mul {
        #[command(flatten)]
        pair: Pair,
        /// How to multiply; --trace shows karatsuba
        #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(MulAlgorithm::ALL, MulAlgorithm::name))]
        algorithm: MulAlgorithm,
        #[command(flatten)]
        trace: TraceFlag,
    },
    /// Print A / B
    #[command(after_help = "\
Examples:
  fixedpoint div 1 7 --places 1M --algorithm long
  fixedpoint div 5 12 --to 2 --places 5 --trace text")]
    Div {
        #[command(flatten)]
        pair: Pair,
        /// How to divide; --trace shows bitwise
        #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(DivAlgorithm::ALL, DivAlgorithm::name))]
        algorithm: DivAlgorithm,
        #[command(flatten)]
        trace: TraceFlag,
    },
    /// Print A to the power B, for a whole B of either sign
    #[command(after_help = "\
Examples:
  fixedpoint pow 2 -64
  fixedpoint pow 1.000001 1e9 --places 10
  fixedpoint pow 1.05 30 --places 4 --round half-even")]
    Pow {
        #[command(flatten)]
        pair: Pair,
        /// How to square and multiply
        #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(MulAlgorithm::ALL, MulAlgorithm::name))]
        algorithm: MulAlgorithm,
    },
    /// Print the square root of A
    #[command(after_help = "\
Examples:
  fixedpoint sqrt 2 --to 16 --places 10
  fixedpoint sqrt 6.25 --places 0 --round half-even")]
    Sqrt {
        #[command(flatten)]
        single: Single,
        /// How to do the division in each step
        #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(DivAlgorithm::ALL, DivAlgorithm::name))]
        algorithm: DivAlgorithm,
    },
    /// Print the Nth root of A
    #[command(after_help = "\
Examples:
  fixedpoint root 3 -27
  fixedpoint root 12 2 --places 10 --round half-even")]
    Root {
        /// The degree, in decimal
        #[arg(value_name = "N", value_parser = parse_degree)]
        degree: u32,
        #[command(flatten)]
        single: Single,
        /// How to do the division in each step
        #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(DivAlgorithm::ALL, DivAlgorithm::name))]
        algorithm: DivAlgorithm,
    },
    /// Print the greatest common divisor of the whole numbers A and B
    #[command(mut_args = hide_rounding, after_help = "\
Examples:
  fixedpoint gcd 240 46
  fixedpoint gcd 2^600-1 2^450-1 --algorithm lehmer")]
    Gcd {
        #[command(flatten)]
        pair: Pair,
        /// How to find it
        #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(GcdAlgorithm::ALL, GcdAlgorithm::name))]
        algorithm: GcdAlgorithm,
    },
    /// Print A to the power E modulo M, for whole numbers
    #[command(mut_args = hide_rounding, after_help = "\
Examples:
  fixedpoint modpow 3 2^127-2 2^127-1
  fixedpoint modpow 17 -1 3120")]
    Modpow {
        /// A whole number, @FILE, or - for standard input
        a: String,
        /// The exponent; a negative one raises the inverse of A
        e: String,
        /// The modulus, whose sign the result has
        m: String,
        #[command(flatten)]
        flags: Flags,
        /// How to square and multiply
        #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(MulAlgorithm::ALL, MulAlgorithm::name))]
        algorithm: MulAlgorithm,
    },
    /// Print A in another base, or to other places
    #[command(after_help = "\
Examples:
  fixedpoint convert 1.375 --to 2
  fixedpoint convert 1/3 --places 4
  fixedpoint convert 1.6a09e667f3 --from 16 --places 9")]
    Convert {
        #[command(flatten)]
        single: Single,
        /// How to read and write the digits
        #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(ConvertAlgorithm::ALL, ConvertAlgorithm::name))]
        algorithm: ConvertAlgorithm,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Examples:\n  source <(fixedpoint completions bash)")]
    Completions {
        /// The shell
        shell: Shell,
    },
}

#[derive(Args)]
pub(super) struct Sum {
    #[command(flatten)]
    pub pair: Pair,
    /// How to add and subtract
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(AddAlgorithm::ALL, AddAlgorithm::name))]
    pub algorithm: AddAlgorithm,
}

#[derive(Args)]
pub(super) struct Pair {
    /// A number, @FILE, or - for standard input
    pub a: String,
    /// A number, @FILE, or - for standard input
    pub b: String,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Args)]
pub(super) struct Single {
    /// A number, @FILE, or - for standard input
    pub a: String,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Args)]
pub(super) struct Flags {
    /// The base of the operands, from 2 to 36 [default: --base, or 10]
    #[arg(long, value_name = "BASE", value_parser = parse_base_to_36)]
    pub from: Option<u32>,
    /// The base of the result, from 2 to 36 [default: --base, or 10]
    #[arg(long, value_name = "BASE", value_parser = parse_base_to_36)]
    pub to: Option<u32>,
    /// The base of the operands and the result, where --from or --to names no other
    #[arg(long, value_parser = parse_base_to_36)]
    pub base: Option<u32>,
    /// Print exactly N places [default: all if the result ends, else 50]
    #[arg(long, value_name = "N", value_parser = parse_count)]
    pub places: Option<u64>,
    /// How to round the last place
    #[arg(long, value_name = "MODE", default_value = "toward-zero", value_parser = one_of(Round::ALL, Round::name))]
    pub round: Round,
    /// What a comma in an operand means
    #[arg(long, value_enum, default_value_t)]
    pub comma: Comma,
    #[command(flatten)]
    pub output: OutputFlag,
    #[command(flatten)]
    pub threads: ThreadsFlag,
    /// Instruction set; one that the CPU lacks is an error
    #[arg(long, default_value = "auto", value_parser = auto_or_one_of(Isa::ALL, Isa::name))]
    pub isa: std::option::Option<Isa>,
}

fn parse_degree(typed: &str) -> Result<u32, String> {
    let degree = parse_count(typed).ok().and_then(|n| n.try_into().ok());
    let mend = || {
        format!(
            "the degree comes first, and is a whole number from 1 to {}",
            u32::MAX
        )
    };
    degree.filter(|&degree| degree > 0).ok_or_else(mend)
}

/// A whole number has nothing to round.
fn hide_rounding(flag: Arg) -> Arg {
    let hidden = ["places", "round"].contains(&flag.get_id().as_str());
    flag.hide(hidden)
}
