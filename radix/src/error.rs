//! What can go wrong.

use crate::text::ParseError;
use crate::{Base, BaseError, Digit, DivAlgorithm};

/// Why an operation has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its fields are")]
pub enum Error {
    /// The base is out of range.
    #[error(transparent)]
    Base(#[from] BaseError),
    /// The text is not a numeral.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// A digit is not below the base.
    #[error("{digit}, at index {index}, is not a digit in base {base}; digits lie below the base")]
    InvalidDigit {
        digit: Digit,
        index: usize,
        base: Base,
    },
    /// The operands are in different bases.
    #[error("one operand is in base {0} and the other in base {1}; convert one of them first")]
    BaseMismatch(Base, Base),
    /// A natural number would be negative.
    #[error("a natural number cannot be negative; use Signed")]
    Negative,
    /// The divisor is zero.
    #[error("division by zero; the divisor must not be zero")]
    DivisionByZero,
    /// The algorithm takes up to B steps a digit, and B is above 65,536.
    #[error(
        "{algorithm} division takes up to {base} steps a digit, so it refuses bases above 65536; \
         use the algorithm 'long'"
    )]
    BaseTooLarge { algorithm: DivAlgorithm, base: Base },
    /// An operand has more digits than the fixed width.
    #[error("an operand has {digits} digits and the width is {width}; choose a greater width")]
    TooWide { digits: usize, width: usize },
    /// There is no memory for the result.
    #[error("there is no memory for {digits} digits; ask for fewer")]
    OutOfMemory { digits: usize },
    /// An exponent is beyond [`Expansion::MAX_EXPONENT`](crate::Expansion::MAX_EXPONENT).
    #[error("the exponent {0} is too large; the limit is 1000000 either way")]
    ExponentTooLarge(i64),
    /// The working would not fit on paper.
    #[error("too long to trace: the limit is {limit} {unit}; try a smaller example")]
    TooLongToTrace { limit: usize, unit: &'static str },
    /// No algorithm has this name.
    #[error("there is no algorithm {name:?}; choose one of {}", .known.join(", "))]
    UnknownAlgorithm {
        name: String,
        known: &'static [&'static str],
    },
}

impl Error {
    pub(crate) fn unknown_name(_kind: &str, name: &str, known: &'static [&'static str]) -> Self {
        let name = name.to_owned();
        Self::UnknownAlgorithm { name, known }
    }
}
