//! Why a numeral could not be read, and where.

use std::fmt;

use crate::Base;
use crate::characters::{is_minus, is_raised, is_slash, is_times};
use crate::formula::MAX_PARTS;

/// A cause, and its byte offset in the text that was scanned.
pub(crate) type Fault = (ParseErrorKind, usize);

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// Bytes before it.
    pub offset: usize,
    /// Its line, from 1.
    pub line: usize,
    /// Its character in that line, from 1.
    pub column: usize,
}

impl Position {
    /// Finds the line and column of a byte offset. Lines end in LF, CRLF or CR.
    pub fn locate(text: &str, offset: usize) -> Self {
        let mut offset = offset.min(text.len());
        while !text.is_char_boundary(offset) {
            offset -= 1;
        }
        let before = text[..offset].trim_start_matches('\u{feff}');
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let line_start = before.rfind(['\n', '\r']).map_or(0, |at| at + 1);
        Self {
            offset,
            line: breaks + 1,
            column: before[line_start..].chars().count() + 1,
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            1 => write!(f, "position {}", self.column),
            line => write!(f, "line {line}, position {}", self.column),
        }
    }
}

/// The cause of a [`ParseError`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// There are no digits.
    Empty,
    /// A digit is not below the base.
    InvalidDigit {
        /// The digit as typed, shortened if long.
        digit: String,
        /// The base it was read in.
        base: Base,
    },
    /// A character has no meaning here.
    Unexpected(char),
    /// A prefix or subscript names this base, and another was asked for.
    OtherBase(Base),
    /// A whole number was expected.
    Fraction,
    /// There is more than one point.
    SecondPoint,
    /// Separators of thousands do not part groups of three.
    Grouping,
    /// A comma could be the point or a separator of thousands.
    AmbiguousComma {
        /// The digits before the comma.
        before: String,
        /// The three digits after it.
        after: String,
    },
    /// Above base 36, two digits have no colon between them.
    MissingColon,
    /// The exponent has no digits, or is beyond ±10¹⁸.
    Exponent,
    /// The repeating part is empty or not closed.
    Repeating,
    /// [`read`](super::read) was given a base above 256.
    BaseTooWide,
    /// Several dots stand where separators of thousands would, and no comma is the point.
    DottedThousands,
    /// A subscript names no base that can be read.
    Subscript,
    /// A parenthesis is not closed.
    Unclosed,
    /// Two numbers of a calculation have only a space between them.
    MissingOperator,
    /// A quotient is divided again, as in a date.
    SecondSlash,
    /// A calculation has more than one line.
    FormulaLines,
    /// A calculation has too many parts.
    FormulaLength,
}

/// A numeral that could not be read. It prints as cause, position and mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError(Box<(ParseErrorKind, Position)>);

impl ParseError {
    #[cold]
    pub(super) fn new(kind: ParseErrorKind, text: &str, offset: usize) -> Self {
        Self(Box::new((kind, Position::locate(text, offset))))
    }

    /// The cause.
    pub fn kind(&self) -> &ParseErrorKind {
        &self.0.0
    }

    /// Where the fault starts.
    pub fn position(&self) -> Position {
        self.0.1
    }
}

/// Whether to remove `c` would join two numbers or change a value, which is no mend.
fn joins_numbers(c: char) -> bool {
    "+^:;|=%!()".contains(c) || is_minus(c) || is_times(c) || is_slash(c) || is_raised(c)
}

impl std::error::Error for ParseError {}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use ParseErrorKind::*;
        let at = self.position();
        match self.kind() {
            Empty => write!(f, "the number is empty: expected a digit at {at}"),
            InvalidDigit { digit, base } => {
                write!(f, "'{digit}' at {at} is not a digit in base {base}; ")?;
                match char::from_digit(base.max_digit(), 36) {
                    Some(last) => write!(f, "use 0 to {last}, or another base"),
                    None => write!(f, "join 0 to {} by colons, as in 12:0:35", base.max_digit()),
                }
            }
            Unexpected(c) if joins_numbers(*c) => write!(
                f,
                "unexpected {c:?} at {at}; give one number, written out in digits"
            ),
            Unexpected(c) => write!(
                f,
                "unexpected {c:?} at {at}; remove it or put a digit there"
            ),
            OtherBase(base) => write!(
                f,
                "the prefix or subscript at {at} means base {base}; remove it or choose that base"
            ),
            Fraction => write!(f, "a fraction starts at {at}; give a whole number"),
            SecondPoint => write!(f, "a second point stands at {at}; keep only one"),
            Grouping => write!(
                f,
                "the separator at {at} does not part groups of three digits; remove it or use '_'"
            ),
            AmbiguousComma { before, after } => write!(
                f,
                "the comma at {at} is ambiguous: {before},{after} could be {before}.{after} or \
                 {before}{after}; write one of those"
            ),
            MissingColon => write!(
                f,
                "a colon is missing before {at}; above base 36 write digits as in 12:0:35"
            ),
            Exponent => write!(
                f,
                "the exponent at {at} must be a whole number from -10^18 to 10^18, as in 1.5e-3"
            ),
            Repeating => write!(
                f,
                "the repeating part at {at} is empty or not closed; write it as in 0.1(6)"
            ),
            BaseTooWide => write!(f, "digits above base 256 do not fit a byte; use read_wide"),
            DottedThousands => write!(
                f,
                "a second point stands at {at}; if the dots part thousands, remove them"
            ),
            Subscript => write!(
                f,
                "the subscript at {at} is no base that can be read here; give one from 2 to 36"
            ),
            Unclosed => write!(
                f,
                "the parenthesis at {at} is not closed where its calculation ends"
            ),
            MissingOperator => write!(
                f,
                "a space parts two numbers at {at}; put an operator between them, as in 1+1/2"
            ),
            SecondSlash => write!(
                f,
                "a second '/' stands at {at}; if this is no date, use parentheses: (1/2)/3"
            ),
            FormulaLines => write!(
                f,
                "a line ends at {at} and more follows; give one number, or one calculation on one line"
            ),
            FormulaLength => write!(
                f,
                "the calculation is too long at {at}; the limit is {MAX_PARTS} parts"
            ),
        }
    }
}
