//! From the command line to the exit status.

mod arguments;
mod count;
mod failure;
mod memory;
mod operand;
mod output;
pub mod spinner;

use std::io::{self, Write};
use std::process::ExitCode;

pub use clap_complete::Shell;
pub use count::{parse_base, parse_count};
pub use failure::Failure;
pub use memory::{Memory, available_memory, format_bytes};
pub use operand::{Operand, read_text};
pub use output::Output;

/// Parses the command line, negative operands included, runs `body` and reports its failure.
pub fn main<A: clap::Parser>(body: impl FnOnce(A) -> Result<(), Failure>) -> ExitCode {
    let arguments = arguments::protect_negatives(A::command, std::env::args_os().collect());
    match body(A::parse_from(arguments)) {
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

/// Prints the completion script of the command `A`.
pub fn completions<A: clap::CommandFactory>(shell: Shell) -> Result<(), Failure> {
    let mut command = A::command();
    let name = command.get_name().to_owned();
    // The generator panics on a failed write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, name, &mut script);
    Output::stdout().write(|out| out.write_all(&script))
}
