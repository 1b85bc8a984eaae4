//! Operands: typed in place, `@file`, or `-` for standard input.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use numerals::{DigitValue, Doubt, Formula, Numeral, ParseError, ParseErrorKind, Syntax};

use super::{Failure, format_bytes, note};

const SHORTEN: &str = "give a shorter input";
const TEXT_EXTENSIONS: [&str; 5] = ["txt", "csv", "tsv", "dat", "out"];

/// The text of an operand, and what to call it in an error.
#[derive(Debug)]
pub struct Operand {
    /// The decoded text.
    pub text: String,
    label: String,
    in_place: bool,
}

impl Operand {
    /// Fetches the operand called `name`, such as "first operand", if it is within `max_bytes`.
    pub fn load(name: &str, argument: &str, max_bytes: u64) -> Result<Self, Failure> {
        Self::load_or_advise(name, argument, max_bytes, SHORTEN)
    }

    /// [`load`](Self::load), with the `mend` to offer for an operand that is too long.
    pub fn load_or_advise(
        name: &str,
        argument: &str,
        max_bytes: u64,
        mend: &str,
    ) -> Result<Self, Failure> {
        let path = argument
            .strip_prefix('@')
            .or((argument == "-").then_some("-"));
        let Some(path) = path.map(Path::new) else {
            if argument.len() as u64 > max_bytes {
                return Err(too_long(name, max_bytes, mend));
            }
            let (text, label) = (argument.to_owned(), name.to_owned());
            return Ok(Self {
                text,
                label,
                in_place: true,
            });
        };
        Ok(Self {
            text: read_or_advise(path, max_bytes, mend)?,
            label: format!("{name} ({})", describe(path)),
            in_place: false,
        })
    }

    /// Bad input, blamed on this operand, with a hint if it looks like the name of a file.
    pub fn blame(&self, cause: impl Display) -> Failure {
        let named_like_one = || {
            let extension = Path::new(&self.text).extension();
            extension.is_some_and(|found| TEXT_EXTENSIONS.iter().any(|known| found == *known))
        };
        let hint = match self.names_a_file() || (self.in_place && named_like_one()) {
            true => format!(
                "\nhint: to read a file, write @{}",
                self.text.escape_debug()
            ),
            false => String::new(),
        };
        Failure::Input(format!("{}: {cause}{hint}", self.label))
    }

    /// Says on standard error how this operand was read.
    pub fn note(&self, remark: impl Display) {
        note(format_args!("{}: {remark}", self.label));
    }

    /// Reads it with [`numerals::read`], and notes likely mistakes.
    pub fn numeral(&self, syntax: Syntax) -> Result<Numeral, Failure> {
        let numeral = numerals::read(&self.text, syntax).map_err(|e| self.unreadable(&e))?;
        self.note_doubts(&numerals::doubts(&self.text, &numeral, syntax));
        Ok(numeral)
    }

    /// Reads it with [`numerals::read_wide`], and notes likely mistakes.
    pub fn wide_numeral(&self, syntax: Syntax) -> Result<Numeral<u32>, Failure> {
        let numeral = numerals::read_wide(&self.text, syntax).map_err(|e| self.unreadable(&e))?;
        self.note_doubts(&numerals::doubts(&self.text, &numeral, syntax));
        Ok(numeral)
    }

    /// Reads it with [`numerals::read_formula`], and notes likely mistakes.
    pub fn formula<D: DigitValue>(&self, syntax: Syntax) -> Result<Formula<D>, Failure> {
        let read = numerals::read_formula(&self.text, syntax);
        let (formula, doubts) = read.map_err(|error| self.unreadable(&error))?;
        self.note_doubts(&doubts);
        Ok(formula)
    }

    fn note_doubts(&self, doubts: &[Doubt]) {
        doubts.iter().for_each(|doubt| self.note(doubt));
        // From base 34 up, `data.txt` is a number.
        if self.in_place && self.text.contains(char::is_alphabetic) && self.names_a_file() {
            let name = &self.text;
            self.note(format_args!(
                "{name} was read as a number; to read the file, write @{name}"
            ));
        }
    }

    fn names_a_file(&self) -> bool {
        self.in_place && Path::new(&self.text).is_file()
    }

    /// What the flag `--comma` would settle points to it.
    fn unreadable(&self, error: &ParseError) -> Failure {
        let flag = match error.kind() {
            ParseErrorKind::AmbiguousComma { .. } => {
                ", or pass --comma decimal or --comma thousands"
            }
            ParseErrorKind::DottedThousands => ", or pass --comma decimal",
            _ => "",
        };
        self.blame(format_args!("{error}{flag}"))
    }
}

/// Reads and decodes a file of at most `max_bytes`, or standard input for `-`.
pub fn read_text(path: &Path, max_bytes: u64) -> Result<String, Failure> {
    read_or_advise(path, max_bytes, SHORTEN)
}

fn read_or_advise(path: &Path, max_bytes: u64, mend: &str) -> Result<String, Failure> {
    static STDIN_USED: AtomicBool = AtomicBool::new(false);
    let unreadable = |error| Failure::Input(format!("cannot read {}: {error}", describe(path)));
    let (source, size): (Box<dyn Read>, u64) = if path != Path::new("-") {
        let file = File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        (Box::new(file), size)
    } else if STDIN_USED.swap(true, Ordering::Relaxed) {
        return Err(Failure::input(
            "standard input can give only one operand; pass the other as @file",
        ));
    } else {
        (Box::new(io::stdin().lock()), 0)
    };
    if size > max_bytes {
        return Err(too_long(describe(path), max_bytes, mend));
    }
    let mut bytes = Vec::new();
    (bytes.try_reserve_exact(size as usize)).map_err(|error| unreadable(error.into()))?;
    let mut source = source.take(max_bytes.saturating_add(1));
    source.read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > max_bytes {
        return Err(too_long(describe(path), max_bytes, mend));
    }
    Ok(crate::decode_vec(bytes))
}

fn describe(path: &Path) -> String {
    if path == Path::new("-") {
        "standard input".into()
    } else {
        format!("{path:?}")
    }
}

fn too_long(what: impl Display, max_bytes: u64, mend: &str) -> Failure {
    let limit = format_bytes(max_bytes);
    Failure::Input(format!("{what} is too long: the limit is {limit}; {mend}"))
}
