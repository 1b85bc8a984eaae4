//! Tells operands from options, so that `-ff` needs no `--`. No word is respelled.
//!
//! clap takes whatever starts with a hyphen for an option. So a value that does is joined to its
//! option by `=`, and if an operand does, all operands move behind a `--`.

use std::ffi::{OsStr, OsString};

use clap::error::ContextKind;
use clap::{Arg, Command};

/// The words of a command line in an order that clap reads as they were meant.
pub(super) fn arrange(root: &Command, words: &[OsString]) -> Vec<OsString> {
    let (mut command, mut start) = (root, words.len().min(1));
    while let Some(subcommand) = words.get(start).and_then(|w| command.find_subcommand(w)) {
        (command, start) = (subcommand, start + 1);
    }
    let (names, words) = words.split_at(start);
    let positionals = || command.get_positionals().filter(|p| !p.is_hide_set());
    let least = positionals().filter(|p| p.is_required_set()).count();
    let most = positionals()
        .map(most_values)
        .fold(0, usize::saturating_add);

    // The count of operands settles what the words alone leave open.
    let read = |reading| Sorted::new(command, words, reading);
    let mut sorted = read(Reading::default());
    if sorted.operands.len() > most {
        sorted = read(Reading {
            optional_values: true,
            ..Reading::default()
        });
    } else if sorted.operands.len() < least {
        let others = (1..=least).map(|letters_as_digits| {
            read(Reading {
                letters_as_digits,
                ..Reading::default()
            })
        });
        let mut fitting = others.filter(|other| other.operands.len() == least);
        sorted = fitting.next().unwrap_or(sorted);
    }

    let takes_a_command = |p: &Arg| p.is_last_set() || p.is_trailing_var_arg_set();
    let movable = most > 0 && !command.get_positionals().any(takes_a_command);
    let rest = if movable && sorted.must_move {
        [sorted.options, vec!["--".into()], sorted.operands].concat()
    } else {
        sorted.in_place
    };
    [names, &rest].concat()
}

/// clap's suggestion if the first word is close to a subcommand. It makes none by itself where
/// the subcommand is optional.
pub(super) fn mistyped_subcommand(root: &Command, words: &[OsString]) -> Option<clap::Error> {
    let [program, word, ..] = words else {
        return None;
    };
    if starts_with_hyphen(word) || root.find_subcommand(word).is_some() || word == "help" {
        return None;
    }
    let names = Command::default().subcommands(root.get_subcommands().cloned());
    let error = names.try_get_matches_from([program, word]).err()?;
    (error.get(ContextKind::SuggestedSubcommand).is_some()).then_some(error)
}

#[derive(Clone, Copy, Default)]
struct Reading {
    /// How many words such as `-o` or `-oz` are numbers, as they can be from base 25 up.
    letters_as_digits: usize,
    /// Whether `--trace` takes the next word even if that names no format.
    optional_values: bool,
}

#[derive(Default)]
struct Sorted {
    in_place: Vec<OsString>,
    options: Vec<OsString>,
    operands: Vec<OsString>,
    /// Whether clap would mistake an operand where it stands.
    must_move: bool,
}

impl Sorted {
    fn new(command: &Command, words: &[OsString], mut reading: Reading) -> Self {
        let mut sorted = Self::default();
        let mut rest = words;
        while let [word, after @ ..] = rest {
            if word == "--" {
                sorted.in_place.extend_from_slice(rest);
                sorted.operands.extend_from_slice(after);
                break;
            }
            rest = after;
            let is_digit = reading.letters_as_digits > 0
                && short_option(command, word).is_some_and(|o| most_values(o) > 0);
            reading.letters_as_digits -= usize::from(is_digit);
            if is_digit || !is_option(command, word) {
                sorted.must_move |= starts_with_hyphen(word);
                sorted.in_place.push(word.clone());
                sorted.operands.push(word.clone());
                continue;
            }
            let free = rest.iter().take_while(|w| !is_option(command, w)).count();
            let mut count = 0;
            if let Some(option) = awaiting_value(command, word) {
                count = free.min(most_values(option));
                if count > 0 && !reading.optional_values && !accepts(option, &rest[0]) {
                    (count, sorted.must_move) = (0, true);
                }
            }
            let values;
            (values, rest) = rest.split_at(count);
            sorted.option(word, values);
        }
        sorted
    }

    fn option(&mut self, name: &OsStr, values: &[OsString]) {
        let mut words = [&[name.to_owned()], values].concat();
        if values.first().is_some_and(|v| starts_with_hyphen(v)) {
            let value = words.remove(1);
            words[0].extend([OsStr::new("="), &value]);
        }
        self.in_place.extend_from_slice(&words);
        self.options.append(&mut words);
    }
}

/// A lone hyphen does not count: it means standard input or output.
fn starts_with_hyphen(word: &OsStr) -> bool {
    matches!(word.as_encoded_bytes(), [b'-', _, ..])
}

/// Mistyped long options count too, so that they stay errors.
fn is_option(command: &Command, word: &OsStr) -> bool {
    word.as_encoded_bytes().starts_with(b"--")
        || word == "-h"
        || (word == "-V" && command.get_version().is_some())
        || short_option(command, word).is_some()
}

/// The option whose letter `word` is, alone or with its value attached.
fn short_option<'a>(command: &'a Command, word: &OsStr) -> Option<&'a Arg> {
    let [b'-', letter, value @ ..] = word.as_encoded_bytes() else {
        return None;
    };
    (command.get_arguments())
        .find(|option| option.get_short() == Some(char::from(*letter)))
        .filter(|option| value.is_empty() || most_values(option) > 0)
}

/// The option that `word` names, unless it holds its value too.
fn awaiting_value<'a>(command: &'a Command, word: &OsStr) -> Option<&'a Arg> {
    let Some(name) = word.to_str()?.strip_prefix("--") else {
        return short_option(command, word).filter(|_| word.len() == 2);
    };
    command.get_arguments().find(|option| {
        option.get_long() == Some(name)
            || (option.get_all_aliases()).is_some_and(|aliases| aliases.contains(&name))
    })
}

fn most_values(argument: &Arg) -> usize {
    let by_action = usize::from(argument.get_action().takes_values());
    (argument.get_num_args()).map_or(by_action, |range| range.max_values())
}

/// An option that can stand bare takes only one of its listed values.
fn accepts(option: &Arg, word: &OsStr) -> bool {
    let listed = option.get_possible_values();
    option.get_num_args().is_none_or(|n| n.min_values() > 0)
        || listed.is_empty()
        || (listed.iter()).any(|value| word.to_str().is_some_and(|w| value.matches(w, false)))
}

#[cfg(test)]
mod tests {
    use clap::arg;

    use super::*;

    fn command() -> Command {
        let add = Command::new("add").args([
            arg!(<a>),
            arg!(<b>),
            arg!(-o --output <FILE>),
            arg!(--count),
            arg!(--trace[FORMAT]).value_parser(["text", "latex"]),
        ]);
        Command::new("x").arg(arg!([places])).subcommand(add)
    }

    fn words(line: &str) -> Vec<OsString> {
        line.split(' ').map(OsString::from).collect()
    }

    #[test]
    fn words_reach_their_places_as_typed() {
        for (typed, arranged) in [
            ("1 - -o -", "1 - -o -"),
            ("-5 --count -hat", "--count -- -5 -hat"),
            ("1 2 -o -5.txt", "1 2 -o=-5.txt"),
            ("-1 --output -5.txt -- -2", "--output=-5.txt -- -1 -2"),
            ("1 2 -ofile -h --long", "1 2 -ofile -h --long"),
            ("1 2 --output --count", "1 2 --output --count"),
            ("--trace 1 2", "--trace -- 1 2"),
            ("--trace latex 1 2", "--trace latex 1 2"),
            ("1 2 --trace latx", "1 2 --trace latx"),
            ("-o 1", "-- -o 1"),
            ("-oz -o", "-- -oz -o"),
            ("-oz 1 -o file", "-o file -- -oz 1"),
            ("1 -o file", "1 -o file"),
        ] {
            assert_eq!(
                arrange(&command(), &words(&format!("x add {typed}"))),
                words(&format!("x add {arranged}")),
            );
        }
        assert_eq!(arrange(&command(), &words("x -5")), words("x -- -5"));
        assert!(arrange(&command(), &[]).is_empty());
    }

    #[test]
    fn a_near_miss_of_a_subcommand_is_named() {
        let suggestion = |line| mistyped_subcommand(&command(), &words(line));
        let message = suggestion("x addd 1 2").unwrap().to_string();
        assert!(message.contains("similar subcommand exists: 'add'"));
        for line in ["x", "x ten", "x add", "x --addd"] {
            assert!(suggestion(line).is_none(), "{line}");
        }
    }
}
