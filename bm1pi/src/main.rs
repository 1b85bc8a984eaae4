//! The `bm1pi` command.

mod command;

fn main() -> std::process::ExitCode {
    console::main(command::run)
}
