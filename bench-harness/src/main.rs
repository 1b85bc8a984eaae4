//! The `bench-harness` command.

mod command;

use std::ffi::OsString;
use std::process::ExitCode;

use bench_harness::measure::paired;
use bench_harness::registry::function::{HOST, host};
use bench_harness::registry::process::{LAUNCH, WORK};

fn main() -> ExitCode {
    // The internal modes skip option parsing, as their start-up is being measured.
    let words: Vec<OsString> = std::env::args_os().skip(1).collect();
    match words.split_first() {
        Some((mode, rest)) if mode == LAUNCH => command::launch::main(rest),
        Some((mode, rest)) if mode == WORK => race::work::main(rest),
        Some((mode, rest)) if mode == paired::MODE => command::pair(rest),
        Some((mode, rest)) if mode == HOST => host::main(rest),
        _ => console::main(command::dispatch),
    }
}
