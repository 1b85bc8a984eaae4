//! The work of our whole-process variants.
//!
//! They do what the `sqrt2` command does, less its option parsing. They live
//! in the harness so that they are always built with it, from the same code.

use std::error::Error;
use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use fixedpoint::{Engine, Natural};
use num_bigint::BigUint;
use sqrt2::{Layout, Request};

pub fn main(words: &[OsString]) -> ExitCode {
    let words: Vec<&str> = words.iter().filter_map(|word| word.to_str()).collect();
    match work(&words) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn work(words: &[&str]) -> Result<(), Box<dyn Error>> {
    let mut out = io::stdout().lock();
    let request = match *words {
        ["method", method, isa, threads, places] => {
            let engine = Engine::auto().with_isa(isa.parse()?)?;
            let engine = if threads == "all" {
                engine
            } else {
                engine.single_threaded()
            };
            Request::new(places.parse()?)
                .method(method.parse()?)
                .engine(engine)
        }
        ["variant", variant, places] => Request::new(places.parse()?).variant(variant.parse()?),
        ["num-bigint", places] => {
            let places: u32 = places.parse()?;
            let square = BigUint::from(25_u8).pow(places) << (2 * u64::from(places) + 1);
            return Ok(writeln!(out, "1.{}", &square.sqrt().to_str_radix(10)[1..])?);
        }
        ["pell", n] => {
            let pell: Natural = matrix::pell_with(n.parse()?, &Engine::auto());
            return Ok(writeln!(out, "{pell}")?);
        }
        _ => return Err("this command is internal to bench-harness".into()),
    };
    Ok(request.compute()?.write_to(out, Layout::new())?)
}
