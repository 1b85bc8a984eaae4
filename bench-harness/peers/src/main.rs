//! Other big-number libraries, as a subprocess for `bench-harness`.

mod arch;
#[path = "../../race/src/registry/process/cores.rs"]
mod cores;
mod libraries;
#[path = "../../race/src/cases/programs/listings.rs"]
mod listings;
mod programs;
mod serve;
#[path = "../../race/src/registry/process/wire.rs"]
mod wire;

use std::io::{self, Write};
use std::process::ExitCode;

const USAGE: &str = "usage: hippasus-peers list
       hippasus-peers sqrt2 LIBRARY THREADS PLACES
       hippasus-peers serve LIBRARY THREADS add|mul|square|div|sqrt|print|parse|gcd|modpow|program";

/// A library's natural numbers. Every operation allocates its result.
trait Library: listings::Number {
    fn version() -> String;
    fn use_threads(_threads: u16) {}
    fn from_limbs(limbs: &[u64]) -> Self;
    fn to_limbs(&self) -> Vec<u64>;
    fn sum(&self, other: &Self) -> Self;
    fn mul(&self, other: &Self) -> Self;
    fn square(&self) -> Self;
    fn div_rem(&self, divisor: &Self) -> (Self, Self);
    fn sqrt_rem(&self) -> (Self, Self);
    fn gcd(&self, other: &Self) -> Self;
    /// For `self` below `modulus`. Whatever the modulus needs is prepared within the call.
    fn modpow(&self, exponent: &Self, modulus: &Self) -> Self;
    fn print(&self) -> Vec<u8>;
    fn parse(digits: &serve::Digits) -> Self;
    /// The digits of ⌊√2·10^`places`⌋.
    fn sqrt2(places: u32) -> Vec<u8>;
}

struct Entry {
    name: &'static str,
    version: fn() -> String,
    run: fn(&str, u16, &str) -> io::Result<()>,
}

const fn entry<L: Library>(name: &'static str) -> Entry {
    let (version, run) = (L::version, run::<L>);
    Entry { name, version, run }
}

const LIBRARIES: &[Entry] = &[
    #[cfg(feature = "flint")]
    entry::<arch::flint::Fmpz>("flint"),
    #[cfg(feature = "gmp")]
    entry::<rug::Integer>("gmp"),
    entry::<malachite::Natural>("malachite"),
    entry::<dashu_int::UBig>("dashu"),
];

fn usage() -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, USAGE)
}

fn run<L: Library>(command: &str, threads: u16, argument: &str) -> io::Result<()> {
    L::use_threads(threads);
    if command == "serve" {
        return serve::serve::<L>(argument);
    }
    let digits = L::sqrt2(argument.parse().map_err(|_| usage())?);
    let point: &[u8] = if digits.len() > 1 { b"." } else { b"" };
    let mut out = io::stdout().lock();
    [&digits[..1], point, &digits[1..], b"\n"]
        .iter()
        .try_for_each(|part| out.write_all(part))
}

fn dispatch(arguments: &[&str]) -> io::Result<()> {
    match *arguments {
        ["list"] => {
            let mut out = io::stdout().lock();
            writeln!(out, "{}", wire::GREETING)?;
            let mut line = |entry: &Entry| writeln!(out, "{}\t{}", entry.name, (entry.version)());
            LIBRARIES.iter().try_for_each(&mut line)
        }
        [command @ ("sqrt2" | "serve"), library, threads, argument] => {
            let entry = LIBRARIES
                .iter()
                .find(|entry| entry.name == library)
                .ok_or_else(usage)?;
            (entry.run)(command, threads.parse().map_err(|_| usage())?, argument)
        }
        _ => Err(usage()),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match dispatch(&arguments.iter().map(String::as_str).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::from(1 + u8::from(error.kind() == io::ErrorKind::InvalidInput))
        }
    }
}
