//! Lets negative operands stand on the command line without `--`.

use std::ffi::OsString;

use clap::{Arg, Command};

/// Rewrites `-ff` or `-1-2i` with a true minus sign, which clap takes for a value and our readers
/// take for a sign. Known short options stay options, and mistyped long ones stay errors.
pub(super) fn protect_negatives(
    command: impl FnOnce() -> Command,
    mut arguments: Vec<OsString>,
) -> Vec<OsString> {
    if !arguments.iter().any(|a| after_single_hyphen(a).is_some()) {
        return arguments;
    }
    let mut root = command();
    root.build();
    let mut command = &root;
    for argument in arguments.iter_mut().skip(1).take_while(|a| *a != "--") {
        if let Some(subcommand) = command.find_subcommand(&*argument) {
            command = subcommand;
        } else if let Some(rest) = after_single_hyphen(argument)
            && !command.get_arguments().any(|option| names(rest, option))
        {
            *argument = format!("−{rest}").into();
        }
    }
    arguments
}

fn after_single_hyphen(argument: &OsString) -> Option<&str> {
    let rest = argument.to_str()?.strip_prefix('-')?;
    (!rest.is_empty() && !rest.starts_with('-')).then_some(rest)
}

/// Whether `text` is the option's letter, alone or with its value attached.
fn names(text: &str, option: &Arg) -> bool {
    (option.get_short())
        .and_then(|letter| text.strip_prefix(letter))
        .is_some_and(|value| value.is_empty() || option.get_action().takes_values())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_operands_are_rewritten() {
        let command =
            || Command::new("x").subcommand(Command::new("y").arg(Arg::new("o").short('o')));
        let typed = "x -o y -5 -hat -h -o -ofile --long - -- -7"
            .split(' ')
            .map(OsString::from);
        let rewritten = protect_negatives(command, typed.collect()).join(" ".as_ref());
        assert_eq!(rewritten, "x −o y −5 −hat -h -o -ofile --long - -- -7");
    }
}
