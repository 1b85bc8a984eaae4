//! Flags and operands.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueHint};
use console::{OutputFlag, Shell, ThreadsFlag, TraceFlag};
use console::{auto_or_one_of, one_of, parse_base_to_36, parse_count};
use fixedpoint::Isa;
use sqrt2::{Method, Variant};

const EXAMPLES: &str = "\
Examples:
  sqrt2 50
  sqrt2 1e6 --verify -o root.txt
  sqrt2 1000 --base 16 --group 8 --line 64
  sqrt2 20000 --variant karatsuba --time
  sqrt2 10 --method pell --trace
  sqrt2 pell 100
  sqrt2 check root.txt";

const PELL_EXAMPLES: &str = "\
Examples:
  sqrt2 pell 10
  sqrt2 pell 100 --trace latex-fragment
  sqrt2 pell 1M --base 16 -o pell.txt";

const CHECK_EXAMPLES: &str = "\
Exits 0 if every place is correct, 1 if not, and 2 if there are no digits to check.

Examples:
  sqrt2 check root.txt
  sqrt2 check bits.txt --base 2
  my-program | sqrt2 check -";

/// Prints certified digits of √2: truncated, and each proved by an error bound
#[derive(Parser)]
#[command(name = "sqrt2", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub print: Print,
    #[command(flatten)]
    pub machine: Machine,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the Nth Pell number: 0, 1, 2, 5, 12, 29, …
    #[command(after_help = PELL_EXAMPLES)]
    Pell {
        #[command(flatten)]
        pell: Pell,
        #[command(flatten)]
        machine: Machine,
    },
    /// Check a file of digits of √2, and name the first wrong place
    #[command(after_help = CHECK_EXAMPLES)]
    Check {
        #[command(flatten)]
        check: Check,
        #[command(flatten)]
        machine: Machine,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(sqrt2 completions bash)")]
    Completions { shell: Shell },
}

#[derive(Args)]
pub struct Print {
    /// Digits after the point: 1000000, 1_000_000, 1,000,000, 1e6 or 1M
    #[arg(required = true, value_parser = parse_count)]
    pub places: Option<u64>,
    // Without this, clap would call a second operand a misplaced subcommand.
    #[arg(hide = true, value_name = "OPERAND", value_parser = refuse_surplus)]
    surplus: Option<bool>,
    /// Base of the digits, from 2 to 36
    #[arg(long, value_name = "B", default_value = "10", value_parser = parse_base_to_36)]
    pub base: u32,
    /// Newton's iteration or the Pell matrix, on the fastest arithmetic [default: newton]
    #[arg(long, value_parser = one_of(Method::ALL, Method::name))]
    pub method: Option<Method>,
    /// A classic, quadratic version of the Pell method
    #[arg(long, value_parser = one_of(Variant::ALL, Variant::name))]
    pub variant: Option<Variant>,
    #[command(flatten)]
    pub output: OutputFlag,
    /// Prove the text by squaring it, before it is printed
    #[arg(long)]
    pub verify: bool,
    /// Put a space after every N places
    #[arg(long, value_name = "N", value_parser = parse_width, conflicts_with = "trace")]
    pub group: Option<usize>,
    /// Put N places on each line, below a line with "1."
    #[arg(long, value_name = "N", value_parser = parse_width, conflicts_with = "trace")]
    pub line: Option<usize>,
    /// Show the time of each phase on standard error
    #[arg(long, conflicts_with = "trace")]
    pub time: bool,
    #[command(flatten)]
    pub working: TraceFlag,
}

#[derive(Args)]
#[group(skip)]
pub struct Pell {
    /// The index, from 0
    #[arg(value_parser = parse_count)]
    pub n: u64,
    /// Base of the digits, from 2 to 36
    #[arg(long, value_name = "B", default_value = "10", value_parser = parse_base_to_36)]
    pub base: u32,
    #[command(flatten)]
    pub output: OutputFlag,
    #[command(flatten)]
    pub working: TraceFlag,
}

#[derive(Args)]
#[group(skip)]
pub struct Check {
    /// The digits, in any usual layout and encoding; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Base of the digits, from 2 to 36 [default: what the prefix or first digits show]
    #[arg(long, value_name = "B", value_parser = parse_base_to_36)]
    pub base: Option<u32>,
}

#[derive(Args)]
pub struct Machine {
    #[command(flatten)]
    pub threads: ThreadsFlag,
    /// Instruction set; one that the CPU lacks is an error
    #[arg(long, default_value = "auto", value_parser = auto_or_one_of(Isa::ALL, Isa::name))]
    // The full path keeps clap from taking the flag's absence for `None`.
    pub isa: std::option::Option<Isa>,
}

fn refuse_surplus(_: &str) -> Result<bool, &'static str> {
    Err("only one number of places is taken; a base goes after --base, a file after -o")
}

fn parse_width(typed: &str) -> Result<usize, String> {
    match parse_count(typed)? {
        0 => Err("give 1 or more, or leave the flag out".into()),
        places => Ok(places.try_into().unwrap_or(usize::MAX)),
    }
}
