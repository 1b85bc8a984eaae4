//! The `radix` command.

mod command;

fn main() -> std::process::ExitCode {
    console::main(command::run)
}
