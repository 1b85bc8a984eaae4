//! Bases, and the reader of typed numerals that all Hippasus commands share.
//!
//! ```
//! use numerals::{Base, Syntax};
//!
//! let numeral = numerals::read("−1 234,5e-2", Syntax::fractional(Base::DECIMAL))?;
//! assert!(numeral.is_negative());
//! assert_eq!(numeral.digits(), [1, 2, 3, 4, 5]);
//! assert_eq!(numeral.scale(), -3); // −12345 × 10⁻³
//! # Ok::<(), numerals::ParseError>(())
//! ```
//!
//! | Part | Forms |
//! |---|---|
//! | sign | `+`, `-`, `−` |
//! | prefix | `0x`, `0o`, `0b`, unless that letter is a digit of the base |
//! | subscript | `1011₂`, `(ff)₁₆`: the base, in decimal |
//! | digits to base 36 | `0`–`9`, then letters in either case; full-width ones too, see [`fold_char`] |
//! | digits above base 36 | decimal numbers joined by colons: `12:0:59` |
//! | between digits | `_`, `'`, any space, line breaks, `\` before a line break, thousands commas, direction marks |
//! | point | `.` or `,`; see [`Comma`] |
//! | exponent | `e-3`, `D-3`, `×10^-3` or `×10⁻³` in base 10; `p-3`, a power of 2, in base 16 |
//! | repeating part | `0.1(6)` |
//!
//! [`read_formula`] also takes `1/3` and `2^127-1`, and reports likely mistakes.
#![forbid(unsafe_code)]

mod base;
mod characters;
mod doubt;
mod error;
mod formula;
mod names;
mod scan;
#[cfg(test)]
mod tests;

pub use base::{Base, BaseError};
pub use characters::{fold, fold_char, is_blank, is_minus};
pub use doubt::Doubt;
pub use error::{ParseError, ParseErrorKind, Position};
pub use formula::{Formula, Operator};
pub use scan::DigitValue;

use error::Fault;

/// What a comma in a numeral means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Comma {
    /// Whichever reading is possible; 1,375 has both and is refused
    #[default]
    Auto,
    /// The point: 1,375 is 1.375
    Decimal,
    /// A separator of thousands: 1,375 is 1375
    Thousands,
}

/// Which numerals to accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Syntax {
    base: Base,
    fractional: bool,
    repeating: bool,
    any_prefix: bool,
    comma: Comma,
}

impl Syntax {
    /// Signed whole numbers.
    pub const fn integer(base: Base) -> Self {
        Self {
            base,
            fractional: false,
            repeating: false,
            any_prefix: false,
            comma: Comma::Auto,
        }
    }

    /// Signed numbers with an optional point and, in bases 10 and 16, an optional exponent.
    pub const fn fractional(base: Base) -> Self {
        Self {
            fractional: true,
            ..Self::integer(base)
        }
    }

    /// Lets a prefix or subscript name another base, so that `0xff` is read where base 10 is expected.
    /// The caller must then heed [`Numeral::base`]. Without this such a prefix is an error.
    #[must_use]
    pub const fn any_prefix(mut self) -> Self {
        self.any_prefix = true;
        self
    }

    /// Accepts a repeating part in parentheses after the point.
    /// The caller must then heed [`Numeral::repeating_len`].
    #[must_use]
    pub const fn repeating(mut self) -> Self {
        self.repeating = true;
        self
    }

    /// Settles what a comma means.
    #[must_use]
    pub const fn comma(mut self, comma: Comma) -> Self {
        self.comma = comma;
        self
    }
}

/// A numeral as it was typed. Without a repeating part its value is ± digits × base^scale.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numeral<D = u8> {
    negative: bool,
    base: Base,
    digits: Vec<D>,
    fraction_len: usize,
    repeating_len: usize,
    exponent: i64,
}

impl<D> Numeral<D> {
    /// Whether a minus sign was typed, even before zero.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// The base of the digits.
    pub fn base(&self) -> Base {
        self.base
    }

    /// The values of all digits, most significant first, zeros at both ends included. Never empty.
    pub fn digits(&self) -> &[D] {
        &self.digits
    }

    /// [`digits`](Self::digits), without a copy.
    pub fn into_digits(self) -> Vec<D> {
        self.digits
    }

    /// How many of the digits stand after the point.
    pub fn fraction_len(&self) -> usize {
        self.fraction_len
    }

    /// How many of the last digits repeat for ever.
    pub fn repeating_len(&self) -> usize {
        self.repeating_len
    }

    /// The power of the base that was typed as an exponent: at most 10¹⁸ either way, or 0.
    /// Of a power of 2 after `p`, the part that is no power of 16 has gone into the digits.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The power of the base that the last digit stands for.
    pub fn scale(&self) -> i64 {
        self.exponent - self.fraction_len as i64
    }
}

/// Reads a numeral into one byte a digit. O(n) time.
///
/// Bases above 256 are an error here: use [`read_wide`].
pub fn read(text: &str, syntax: Syntax) -> Result<Numeral, ParseError> {
    folded(text, |text| scan::numeral(text, syntax))
}

/// Reads a numeral in any base. O(n) time.
pub fn read_wide(text: &str, syntax: Syntax) -> Result<Numeral<u32>, ParseError> {
    folded(text, |text| scan::numeral(text, syntax))
}

/// Reads what people paste, with the [`Doubt`]s about it, into digits of `u8` or `u32`. O(n) time.
///
/// That is a numeral, perhaps cut off by `...`, or a calculation on one line that has a product,
/// quotient or power in it. With [`Syntax::integer`], `1e3` and `5.0` are read too, and the caller
/// must check that the value is whole.
///
/// ```
/// use numerals::{Base, Doubt, Formula, Operator, Syntax, read_formula};
///
/// let syntax = Syntax::fractional(Base::DECIMAL);
/// let (formula, _) = read_formula::<u8>("2^127-1", syntax)?;
/// assert!(matches!(formula, Formula::Operation(Operator::Subtract, _)));
/// let (_, doubts) = read_formula::<u8>("10\n255\n3", syntax)?;
/// assert_eq!(doubts, [Doubt::Lines(3)]);
/// # Ok::<(), numerals::ParseError>(())
/// ```
pub fn read_formula<D: DigitValue>(
    text: &str,
    syntax: Syntax,
) -> Result<(Formula<D>, Vec<Doubt>), ParseError> {
    folded(text, |text| formula::read(text, syntax))
}

/// The [`Doubt`]s about a numeral that [`read`] or [`read_wide`] has made of `text`.
pub fn doubts<D: DigitValue>(text: &str, numeral: &Numeral<D>, syntax: Syntax) -> Vec<Doubt> {
    doubt::numeral(&fold(text), numeral, syntax).collect()
}

/// Runs `read` on the folded text, and places its fault in the text as typed.
fn folded<T>(text: &str, read: impl FnOnce(&str) -> Result<T, Fault>) -> Result<T, ParseError> {
    let folded = fold(text);
    read(&folded).map_err(|(kind, offset)| {
        let offset = match folded.len() == text.len() {
            true => offset,
            false => (text.chars().zip(folded[..offset].chars()))
                .map(|(typed, _)| typed.len_utf8())
                .sum(),
        };
        ParseError::new(kind, text, offset)
    })
}
