//! The command line.

use clap::{Args, Parser, Subcommand};
use console::{OutputFlag, Shell, TraceFlag, parse_base, parse_count};
use numerals::Comma;
use radix::{Base, ConvertAlgorithm, DivAlgorithm, MulAlgorithm, SubAlgorithm};

/// Textbook arithmetic in any base from 2 to 2^32, with worked steps
#[derive(Parser)]
#[command(
    name = "radix",
    version,
    after_help = "\
Examples:
  radix mul 123 456 --trace text
  radix div ff00 -1f --base 16 --algorithm restoring --count
  radix add 12:0:59 1 --base 60
  radix convert 0.1 --to 2

An operand may be @FILE, - for standard input, or a calculation such as 2^127-1. Above base 36, digits are decimal numbers \
joined by colons."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print A + B
    #[command(after_help = "\
Examples:
  radix add 999 1 --trace text
  radix add 1011 110 --base 2 --width 4")]
    Add {
        #[command(flatten)]
        pair: Pair,
        /// How to add
        #[arg(long, value_name = "NAME", value_parser = ["ripple"], default_value = "ripple")]
        algorithm: String,
        /// Work in exactly N digits, and print the carry on a second line
        #[arg(long, value_name = "N", value_parser = parse_count)]
        width: Option<u64>,
    },
    /// Print A - B
    #[command(after_help = "\
Examples:
  radix sub 1000 1 --algorithm complement --trace text
  radix sub 0 1 --base 2 --width 8")]
    Sub {
        #[command(flatten)]
        pair: Pair,
        /// How to subtract
        #[arg(long, value_name = "NAME", value_enum, default_value_t)]
        algorithm: SubAlgorithm,
        /// Work in exactly N digits, and print the borrow on a second line
        #[arg(long, value_name = "N", value_parser = parse_count)]
        width: Option<u64>,
    },
    /// Print A × B
    #[command(after_help = "\
Examples:
  radix mul 123 456 --trace latex -o product.tex
  radix mul @a.txt @b.txt --algorithm karatsuba --count")]
    Mul {
        #[command(flatten)]
        pair: Pair,
        /// How to multiply
        #[arg(long, value_name = "NAME", value_enum, default_value_t)]
        algorithm: MulAlgorithm,
    },
    /// Print the quotient of A by B, rounded toward zero, and then the remainder
    #[command(after_help = "\
Examples:
  radix div 4100 588 --trace text
  radix div 101011 101 --base 2 --algorithm non-restoring --trace markdown")]
    Div {
        #[command(flatten)]
        pair: Pair,
        /// How to find each quotient digit; only long takes bases above 65536
        #[arg(long, value_name = "NAME", value_enum, default_value_t)]
        algorithm: DivAlgorithm,
    },
    /// Print -1, 0 or 1 as A is less than, equal to or greater than B
    #[command(after_help = "\
Examples:
  radix cmp -5 3
  radix cmp 1f3 1e9 --base 16 --trace text")]
    Cmp {
        #[command(flatten)]
        pair: Pair,
        /// How to compare
        #[arg(long, value_name = "NAME", value_parser = ["top-down"], default_value = "top-down")]
        algorithm: String,
    },
    /// Print X in another base, with repeating places in parentheses
    #[command(after_help = "\
Examples:
  radix convert 101011 --from 2
  radix convert 0.1 --to 2 --trace
  radix convert 1/7 --to 12
  radix convert '0.1(6)' --to 60")]
    Convert(Convert),
    /// Print the least and the greatest number that N digits can hold
    #[command(after_help = "\
Examples:
  radix range --base 2 --digits 8
  radix range --base 60 --digits 3 --to 10")]
    Range(Range),
    /// Print a completion script for a shell
    #[command(after_help = "Examples:\n  source <(radix completions bash)")]
    Completions {
        /// The shell
        shell: Shell,
    },
}

impl Command {
    pub fn output(&self) -> Option<&OutputFlag> {
        match self {
            Self::Add { pair, .. }
            | Self::Sub { pair, .. }
            | Self::Mul { pair, .. }
            | Self::Div { pair, .. }
            | Self::Cmp { pair, .. } => Some(&pair.output),
            Self::Convert(Convert { output, .. }) | Self::Range(Range { output, .. }) => {
                Some(output)
            }
            Self::Completions { .. } => None,
        }
    }
}

#[derive(Args)]
pub struct Pair {
    /// An integer, @FILE, or - for standard input
    pub a: String,
    /// An integer, @FILE, or - for standard input
    pub b: String,
    /// The base of the operands and the result, from 2 to 2^32
    #[arg(long, value_parser = parse_base, default_value = "10")]
    pub base: Base,
    /// What a comma in an operand means
    #[arg(long, value_enum, default_value_t)]
    pub comma: Comma,
    #[command(flatten)]
    pub show: Show,
    #[command(flatten)]
    pub output: OutputFlag,
}

#[derive(Args, Clone, Copy)]
pub struct Show {
    #[command(flatten)]
    pub trace: TraceFlag,
    /// Also print the digit operations used
    #[arg(long)]
    pub count: bool,
}

#[derive(Args)]
pub struct Convert {
    /// A number, @FILE, or - for standard input
    pub x: String,
    /// The base of X [default: --base, or 10]
    #[arg(long, value_name = "BASE", value_parser = parse_base)]
    pub from: Option<Base>,
    /// The base to print in [default: --base, or 10]
    #[arg(long, value_name = "BASE", value_parser = parse_base)]
    pub to: Option<Base>,
    /// The base of X and the result, where --from or --to names no other
    #[arg(long, value_parser = parse_base)]
    pub base: Option<Base>,
    /// Stop with "..." if the fraction has not ended or repeated after N places
    #[arg(long, value_name = "N", value_parser = parse_count, default_value = "1000")]
    pub places: u64,
    /// How to convert the whole part
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    pub algorithm: ConvertAlgorithm,
    /// What a comma in X means
    #[arg(long, value_enum, default_value_t)]
    pub comma: Comma,
    #[command(flatten)]
    pub show: Show,
    #[command(flatten)]
    pub output: OutputFlag,
}

#[derive(Args)]
pub struct Range {
    /// The base of the digits
    #[arg(long, value_parser = parse_base, default_value = "10")]
    pub base: Base,
    /// How many digits
    #[arg(long, value_name = "N", value_parser = parse_count)]
    pub digits: u64,
    /// Print in this base alone [default: in --base, with the decimal value beside it]
    #[arg(long, value_name = "BASE", value_parser = parse_base)]
    pub to: Option<Base>,
    #[command(flatten)]
    pub output: OutputFlag,
}
