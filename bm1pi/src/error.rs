//! What can go wrong in this crate.

use thiserror::Error;

/// A Gaussian integer needs more than 128 digits.
#[derive(Clone, Copy, Debug, Default, Error, PartialEq, Eq)]
#[error("the value needs more than 128 digits; `Bm1pi` holds any length")]
pub struct Overflow;

/// Why a batch was not encoded to its end.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum BatchError {
    /// A value does not fit. The outputs before `index` are written, the rest untouched.
    #[error("the value at index {index} needs more than 128 digits; `Bm1pi` holds any length")]
    Overflow {
        /// Position of the first such value.
        index: usize,
    },
    /// The slices differ in length. Nothing is written.
    #[error("{inputs} values were given with room for {outputs}; the lengths must be equal")]
    LengthMismatch {
        /// Length of the input slice.
        inputs: usize,
        /// Length of the output slice.
        outputs: usize,
    },
}

/// Why a named kernel cannot be had.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum VariantError {
    /// No variant has this name.
    #[error("no variant is called {name:?}; choose one of {}", known.join(", "))]
    Unknown {
        /// The name that was asked for.
        name: String,
        /// The names there are.
        known: Vec<&'static str>,
    },
    /// The CPU or the build lacks instructions that the variant runs.
    #[error("variant {name} needs {needs}, which this CPU or build lacks; choose auto")]
    Unsupported {
        /// The variant's name.
        name: &'static str,
        /// The instruction sets that it needs.
        needs: &'static str,
    },
}

impl VariantError {
    pub(crate) fn unknown_name(_kind: &str, name: &str, known: &[&'static str]) -> Self {
        let (name, known) = (name.to_owned(), known.to_vec());
        Self::Unknown { name, known }
    }
}

/// Why text is not a string of digits.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseDigitsError {
    /// The text is empty.
    #[error("there are no digits; write zero as 0")]
    Empty,
    /// The text holds something other than `0` and `1`.
    #[error("{found:?} at position {position} is not a digit; use only 0 and 1")]
    InvalidDigit {
        /// The first such character.
        found: char,
        /// Its position, counted from 1.
        position: usize,
    },
}

/// The divisor is zero.
#[derive(Clone, Copy, Debug, Default, Error, PartialEq, Eq)]
#[error("division by zero")]
pub struct DivisionByZero;
