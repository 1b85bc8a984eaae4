//! Gaussian integers as people and other programs write them.

mod whole;

use std::ops::Range;

use fixedpoint::{Integer, Natural};
use numerals::{ParseError, Position, is_blank, is_minus};
use thiserror::Error;

use crate::Gaussian;
use whole::{Flaw, MAX_POWER_BITS};

/// Names of the imaginary unit.
const UNITS: [&str; 5] = ["im", "i", "j", "I", "J"];
const MAX_TERMS: usize = 100;
const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

/// Why text is not a Gaussian integer. It prints as cause, position and mend.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error(transparent)]
pub struct ParseGaussianError(#[from] Fault);

#[derive(Clone, Debug, Error, PartialEq, Eq)]
enum Fault {
    #[error(transparent)]
    Numeral(ParseError),
    #[error(transparent)]
    Integer(fixedpoint::Error),
    #[error("a second {0} part starts at {1}; write one of each, as in 3+2i")]
    SecondPart(&'static str, Position),
    #[error("a second sign stands at {0}; keep only one")]
    SecondSign(Position),
    #[error("the bracket at {0} is not closed; close it or remove it")]
    Unclosed(Position),
    #[error(
        "the separator at {0} does not stand between two whole numbers as in 3,2; \
         write 3+2i with no comma, and thousands as 1_000"
    )]
    Separator(Position),
    #[error("a blank parts two digits at {0}; write two parts as 3,2 and one number as 1_000")]
    Blank(Position),
    #[error("the number at {0} is not whole; give a whole number")]
    NotWhole(Position),
    #[error(
        "a fraction starts at {0}, unless the point parts thousands; write 3.000 as 3 or as 3_000"
    )]
    MayBeThousands(Position),
    #[error(
        "the number at {0} may have been rounded when it was saved; \
         save all its digits, as text or as an integer"
    )]
    Rounded(Position),
    #[error(
        "the power at {0} is too long: the limit is {MAX_POWER_BITS} bits; write out its digits"
    )]
    TooLong(Position),
}

/// Reads `3+2i`, `2i+3`, `(3 + 2j)`, `3+2*I`, `-i`, `7`, `−2i`, or a pair such as `3,2`.
///
/// A comma, semicolon or tab always stands between the real and the imaginary part: `12,345` is
/// 12+345i, and `1,000` is refused. Each part may have a prefix such as `0x`, and `_` between
/// digits. It may be written `3.0000`, `3.0e+00`, `1e3` or `2^127-1`, but not `1.23E+18`, which a
/// program may have rounded. Subquadratic time.
///
/// # Errors
/// If the text is none of these.
///
/// ```
/// let z = bm1pi::parse_gaussian("(3 - 2j)")?;
/// assert_eq!(bm1pi::format_gaussian(&z), "3-2i");
/// # Ok::<(), bm1pi::ParseGaussianError>(())
/// ```
pub fn parse_gaussian(text: &str) -> Result<Gaussian, ParseGaussianError> {
    let mut text = numerals::fold(text);
    // Alone, 3.000 may be thousands. Python, which writes j, means 3.
    if text.contains(".000j") {
        let unpointed =
            |text: String, end| text.replace(&format!(".000{end}"), &format!("    {end}"));
        text = ['+', '-', 'j']
            .into_iter()
            .fold(text.into_owned(), unpointed)
            .into();
    }
    let text = &*text;
    let whole = Span::new(text, 0..text.len()).unwrapped()?;
    let inner = whole.as_str();
    let is_sum = || inner.contains(['i', 'j', 'I', 'J']);
    let tab = || inner.find('\t').filter(|_| !is_sum());
    Ok(match inner.find([',', ';']).or_else(tab) {
        Some(separator) => pair(whole, separator, is_sum())?,
        None => sum(whole)?,
    })
}

/// Reads one part alone, as it stands in a cell, where a comma is a decimal one or parts thousands.
/// For the command: not a stable interface.
#[doc(hidden)]
pub fn parse_part(text: &str) -> Result<Integer, ParseGaussianError> {
    match text.parse::<i64>() {
        Ok(small) => Ok(small.into()),
        Err(_) => Ok(Span::new(text, 0..text.len()).integer()?),
    }
}

/// `RE+IMi` or `RE-IMi`, always with both parts. Subquadratic time.
#[must_use]
pub fn format_gaussian(z: &Gaussian) -> String {
    format!("{}{:+}i", z.re, z.im)
}

fn pair(whole: Span<'_>, separator: usize, has_unit: bool) -> Result<Gaussian, Fault> {
    let (re, im) = (whole.before(separator), whole.after(separator + 1));
    // A spreadsheet ends a row with a separator for each empty cell.
    let im = im.before(im.as_str().trim_end_matches([',', ';']).len());
    // In 1,000 the zeros show that the comma was meant to group digits.
    let groups_digits = matches!(im.as_str().as_bytes(), [b'0', b'0'..=b'9', b'0'..=b'9']);
    if has_unit || groups_digits || im.as_str().contains([',', ';']) {
        return Err(Fault::Separator(whole.locate(separator)));
    }
    Ok(Gaussian::new(re.integer()?, im.integer()?))
}

fn sum(whole: Span<'_>) -> Result<Gaussian, Fault> {
    let (mut re, mut im) = (None, None);
    let mut rest = whole;
    let mut terms = 0;
    loop {
        terms += 1;
        let end = rest.term_len();
        let term = rest.before(end);
        let (name, part, value) = match term.without_unit() {
            Some(factor) => ("imaginary", &mut im, factor.coefficient()?),
            None => ("real", &mut re, term.integer()?),
        };
        *part = Some(match part.take() {
            None => value,
            // 2^127-1 is a calculation, where 2024-01 is more likely a date.
            Some(before) if whole.as_str().contains('^') && terms < MAX_TERMS => before + value,
            Some(_) => return Err(Fault::SecondPart(name, term.locate(0))),
        });
        rest = rest.after(end);
        if rest.as_str().is_empty() {
            return Ok(Gaussian::new(
                re.unwrap_or_default(),
                im.unwrap_or_default(),
            ));
        }
    }
}

fn is_sign(c: char) -> bool {
    c == '+' || is_minus(c)
}

/// Blanks, and the quotes that a spreadsheet puts around a cell.
fn is_padding(c: char) -> bool {
    is_blank(c) || c == '"'
}

/// A piece of the text with no padding at its ends, which knows its place for the sake of errors.
#[derive(Clone, Copy)]
struct Span<'a> {
    text: &'a str,
    start: usize,
    end: usize,
}

impl<'a> Span<'a> {
    fn new(text: &'a str, range: Range<usize>) -> Self {
        let start = range.end - text[range.clone()].trim_start_matches(is_padding).len();
        let end = start + text[start..range.end].trim_end_matches(is_padding).len();
        Self { text, start, end }
    }

    fn as_str(self) -> &'a str {
        &self.text[self.start..self.end]
    }

    fn before(self, offset: usize) -> Self {
        Self::new(self.text, self.start..self.start + offset)
    }

    fn after(self, offset: usize) -> Self {
        Self::new(self.text, self.start + offset..self.end)
    }

    fn strip_suffix(self, suffix: &str) -> Option<Self> {
        Some(self.before(self.as_str().strip_suffix(suffix)?.len()))
    }

    fn locate(self, offset: usize) -> Position {
        Position::locate(self.text, self.start + offset)
    }

    /// What stands inside brackets, if there are any.
    fn unwrapped(mut self) -> Result<Self, Fault> {
        while let Some((_, close)) = BRACKETS
            .iter()
            .find(|(open, _)| self.as_str().starts_with(*open))
        {
            let inner = self.after(1).strip_suffix(close.encode_utf8(&mut [0; 4]));
            self = inner.ok_or_else(|| Fault::Unclosed(self.locate(0)))?;
        }
        Ok(self)
    }

    /// Whether it is negative, and the rest. `+-` is a sign too, as `%d+%di` prints it.
    fn split_sign(self) -> (bool, Self) {
        let rest = self.after(usize::from(self.as_str().starts_with('+')));
        let minus = rest.as_str().chars().next().filter(|&c| is_minus(c));
        (minus.is_some(), rest.after(minus.map_or(0, char::len_utf8)))
    }

    /// The bytes up to the sign of the next term.
    fn term_len(self) -> usize {
        let (_, rest) = self.split_sign();
        let text = rest.as_str();
        let is_hex = text.starts_with("0x") || text.starts_with("0X");
        let exponent_marks: &[char] = if is_hex {
            &['^', 'p', 'P']
        } else {
            &['^', 'e', 'E']
        };
        let mut depth = 0_isize;
        let sign = text.char_indices().find(|&(at, c)| {
            depth += isize::from(c == '(') - isize::from(c == ')');
            is_sign(c) && depth <= 0 && !text[..at].ends_with(exponent_marks)
        });
        let end = sign.map_or(self.end, |(at, _)| rest.start + at);
        end - self.start
    }

    fn without_unit(self) -> Option<Self> {
        UNITS.iter().find_map(|unit| self.strip_suffix(unit))
    }

    /// What stands before the unit, where a bare sign means 1 or −1.
    fn coefficient(self) -> Result<Integer, Fault> {
        match self.split_sign() {
            (negative, rest) if rest.as_str().is_empty() => {
                Ok(Integer::from_parts(negative, Natural::from(1_u8)))
            }
            _ => self.strip_suffix("*").unwrap_or(self).integer(),
        }
    }

    fn integer(self) -> Result<Integer, Fault> {
        let (negative, unsigned) = self.split_sign();
        let value = unsigned.unsigned()?;
        Ok(if negative { -value } else { value })
    }

    fn unsigned(self) -> Result<Integer, Fault> {
        let text = self.as_str();
        if text.starts_with(is_sign) {
            return Err(Fault::SecondSign(self.locate(0)));
        }
        if let Ok(small) = text.strip_suffix('.').unwrap_or(text).parse::<u64>() {
            return Ok(small.into());
        }
        // The shared reader would take `3 2` for 32. Lines that `bc` wrapped are one number.
        let is_break = |&(offset, _): &(usize, &str)| {
            let (before, after) = (&text[..offset], &text[offset + 1..]);
            !(before
                .strip_suffix('\r')
                .unwrap_or(before)
                .ends_with(['\\', '*', '×', '^'])
                || after.starts_with(['*', '×', '^']))
        };
        let blank = text.match_indices([' ', '\t', '\r', '\n']).find(is_break);
        let read = whole::read(text).or_else(|flaw| match flaw {
            Flaw::Numeral(_) => whole::read(&(self.indent() + text)),
            _ => Err(flaw),
        });
        Err(match (read, blank) {
            (Ok(value), None) => return Ok(value),
            (Err(Flaw::Numeral(error)), _) => Fault::Numeral(error),
            (Err(Flaw::Integer(error)), _) => Fault::Integer(error),
            (_, Some((offset, _))) => Fault::Blank(self.locate(offset)),
            (Err(Flaw::NotWhole), _) => Fault::NotWhole(self.locate(0)),
            (Err(Flaw::MayBeThousands), _) => {
                Fault::MayBeThousands(self.locate(text.len() - ".000".len()))
            }
            (Err(Flaw::Rounded), _) => Fault::Rounded(self.locate(0)),
            (Err(Flaw::TooLong), _) => Fault::TooLong(self.locate(0)),
        })
    }

    /// The blanks that lead to its line and column.
    fn indent(self) -> String {
        let Position { line, column, .. } = self.locate(0);
        "\n".repeat(line - 1) + &" ".repeat(column - 1)
    }
}
