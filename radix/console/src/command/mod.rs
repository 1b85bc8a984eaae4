//! From the command line to the exit status.

#[cfg(unix)]
mod arch;
mod arguments;
mod count;
mod draft;
mod failure;
mod flags;
mod memory;
mod operand;
mod output;
pub mod spinner;

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

pub use clap_complete::Shell;
pub use count::{parse_base, parse_base_to_36, parse_count};
pub use failure::Failure;
pub use flags::{OutputFlag, ThreadsFlag, TraceFlag, auto_or_one_of, note_lone_base, one_of};
pub use memory::{Memory, available_memory, format_bytes, threads_that_fit};
pub use operand::{Operand, read_text};
pub use output::Output;

/// Parses the command line, negative operands included, runs `body` and reports its failure.
pub fn main<A: clap::Parser>(body: impl FnOnce(A) -> Result<(), Failure>) -> ExitCode {
    let words: Vec<OsString> = std::env::args_os().collect();
    let mut command = A::command();
    let arranged = arguments::arrange(&command, &words);
    let parsed = (command.try_get_matches_from_mut(arranged))
        .and_then(|mut matches| A::from_arg_matches_mut(&mut matches));
    let parsed = parsed.unwrap_or_else(|error| {
        let suggestion = arguments::mistyped_subcommand(&A::command(), &words);
        suggestion.unwrap_or(error).exit()
    });
    match body(parsed) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            if let Failure::Input(message) | Failure::Run(message) = &failure {
                // With standard error gone too, the exit code is all that is left to say it.
                let _ = writeln!(io::stderr(), "error: {message}");
            }
            ExitCode::from(failure.exit_code())
        }
    }
}

/// Tells the user, on standard error, something that is neither a result nor a failure.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "note: {message}");
}

/// Prints the completion script of the command `A`.
pub fn completions<A: clap::CommandFactory>(shell: Shell) -> Result<(), Failure> {
    let mut command = A::command();
    let name = command.get_name().to_owned();
    // The generator panics on a failed write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, name, &mut script);
    Output::stdout().write(|out| out.write_all(&script))
}
