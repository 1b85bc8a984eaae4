//! Flags that mean the same in every command. The structs are for `#[command(flatten)]`.

use std::fmt::Display;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use worksheet::Format;

use super::{Failure, Output, note, parse_count};

const MAX_THREADS: u64 = 1024;

/// `-o FILE`, `--output FILE`
#[derive(Args, Clone, Debug, Default)]
#[command(about = None, long_about = None)]
pub struct OutputFlag {
    /// Write to FILE, whole or not at all
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
}

impl OutputFlag {
    /// [`Output::new`] for this flag: call it before the work.
    pub fn open(&self) -> Result<Output, Failure> {
        Output::new(self.output.as_deref())
    }
}

/// `--trace [FORMAT]`
#[derive(Args, Clone, Copy, Debug, Default)]
#[command(about = None, long_about = None)]
pub struct TraceFlag {
    /// Show the work as on paper [default format: text]
    #[arg(long, value_name = "FORMAT", num_args = 0..=1, default_missing_value = "text")]
    pub trace: Option<Format>,
}

/// `--threads N`
#[derive(Args, Clone, Copy, Debug, Default)]
#[command(about = None, long_about = None)]
pub struct ThreadsFlag {
    /// The most threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = parse_threads)]
    pub threads: Option<usize>,
}

impl ThreadsFlag {
    /// The number asked for, or else that of the cores.
    pub fn wanted(self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        self.threads.unwrap_or_else(cores)
    }
}

fn parse_threads(typed: &str) -> Result<usize, String> {
    match parse_count(typed)? {
        threads @ 1..=MAX_THREADS => Ok(threads as usize),
        _ => Err(format!("give 1 to {MAX_THREADS} threads")),
    }
}

/// For a conversion, where `--base` alone changes no base.
pub fn note_lone_base<B: Display>(from: Option<B>, to: Option<B>, base: Option<B>) {
    if let (None, None, Some(base)) = (from, to, base) {
        note(format_args!(
            "--base is that of both the operand and the result; to change base, give --from {base} \
             or --to {base}"
        ));
    }
}

/// A value parser for the members of an enum: `one_of(Round::ALL, Round::name)`.
pub fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name))
        .try_map(move |typed| find(all, name, &typed).ok_or("unknown name"))
}

/// [`one_of`], with `auto` for `None`, as `--isa` takes it. The field's type must be written
/// `std::option::Option<T>`, or clap takes `None` to mean that the flag is absent.
pub fn auto_or_one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = Option<T>> {
    PossibleValuesParser::new(["auto"].into_iter().chain(all.iter().copied().map(name)))
        .map(move |typed| find(all, name, &typed))
}

fn find<T: Copy>(all: &[T], name: fn(T) -> &'static str, typed: &str) -> Option<T> {
    all.iter().copied().find(|&each| name(each) == typed)
}
