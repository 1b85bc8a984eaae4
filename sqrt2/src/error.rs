//! What can go wrong.

use crate::MAX_PLACES;

/// Why digits cannot be computed or checked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The base is not from 2 to 36.
    #[error("base {0} is out of range; give a base from 2 to 36")]
    Base(u32),
    /// More than [`MAX_PLACES`] places were asked for.
    #[error("{0} places are too many; the limit is {MAX_PLACES}")]
    TooManyPlaces(u64),
    /// The allocator refused memory.
    #[error("the system refused {} MiB more memory; ask for fewer places", bytes.div_ceil(1 << 20))]
    #[non_exhaustive]
    OutOfMemory {
        /// The allocation that was refused.
        bytes: u64,
    },
    /// No method or variant has this name.
    #[error("there is no {kind} called {name:?}; choose from {}", known.join(", "))]
    UnknownName {
        /// "method" or "variant".
        kind: &'static str,
        /// The name that was given.
        name: String,
        /// The names that exist.
        known: Vec<&'static str>,
    },
    /// The text holds no number to check.
    #[error("no digits were found; expected a number such as 1.41421")]
    NoDigits,
    /// No number to check starts within this many bytes, and the text goes on.
    #[error(
        "no digits of √2 start in the first {} KiB, which is the limit; remove the text before them",
        .0 >> 10
    )]
    NoDigitsWithin(usize),
    /// The number's prefix names another base than the caller did.
    #[error(
        "the prefix on line {line} means base {prefixed}, not base {given}; leave the base out"
    )]
    BaseConflict {
        /// The line of the prefix, from 1.
        line: usize,
        /// The base that the prefix names.
        prefixed: u32,
        /// The base that the caller named.
        given: u32,
    },
}

impl Error {
    pub(crate) fn unknown_name(kind: &'static str, name: &str, known: &[&'static str]) -> Self {
        let (name, known) = (name.to_owned(), known.to_vec());
        Self::UnknownName { kind, name, known }
    }
}

/// Runs `work`, or abandons it if it is refused memory.
pub(crate) fn within_memory<T>(work: impl FnOnce() -> T) -> Result<T, Error> {
    fixedpoint::kernels::fallibly(work).map_err(|error| match error {
        fixedpoint::Error::OutOfMemory { bytes, .. } => Error::OutOfMemory { bytes },
        other => unreachable!("{other}"),
    })
}

pub(crate) fn check_base(base: u32) -> Result<(), Error> {
    match base {
        2..=36 => Ok(()),
        _ => Err(Error::Base(base)),
    }
}
