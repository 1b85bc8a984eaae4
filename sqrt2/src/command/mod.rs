//! The command line, and what each form of it does.

mod arguments;
mod bar;
mod check;
mod pell;
mod print;
mod resources;
mod trace;

use console::Failure;

use self::arguments::{Arguments, Command};

pub fn run(arguments: Arguments) -> Result<(), Failure> {
    match arguments.command {
        None => print::run(&arguments.print, &arguments.machine),
        Some(Command::Pell { pell, machine }) => pell::run(&pell, &machine),
        Some(Command::Check { check, machine }) => check::run(&check, &machine),
        Some(Command::Completions { shell }) => console::completions::<Arguments>(shell),
    }
}
