//! The base of a positional numeral.

use std::fmt;

/// A base from 2 to 2³², so that a digit fits `u32` and two digits fit `u64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Base(u64);

/// A base outside 2 to 2³².
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no base {0}; choose one from 2 to 4294967296")]
pub struct BaseError(u64);

impl Base {
    /// Base 2, the least.
    pub const BINARY: Self = Self(2);
    /// Base 8.
    pub const OCTAL: Self = Self(8);
    /// Base 10.
    pub const DECIMAL: Self = Self(10);
    /// Base 16.
    pub const HEXADECIMAL: Self = Self(16);
    /// Base 2³², the greatest.
    pub const MAX: Self = Self(1 << 32);

    /// Checks that `base` lies from 2 to 2³².
    pub const fn new(base: u64) -> Result<Self, BaseError> {
        if base >= Self::BINARY.0 && base <= Self::MAX.0 {
            Ok(Self(base))
        } else {
            Err(BaseError(base))
        }
    }

    /// The base as a number.
    #[inline]
    pub const fn get(self) -> u64 {
        self.0
    }

    /// The greatest digit, B − 1.
    #[inline]
    pub const fn max_digit(self) -> u32 {
        (self.0 - 1) as u32
    }

    /// Whether a digit is written as one of `0`–`9`, `a`–`z`. Above base 36 digits are decimal
    /// numbers joined by colons.
    #[inline]
    pub const fn is_alphanumeric(self) -> bool {
        self.0 <= 36
    }
}

impl TryFrom<u64> for Base {
    type Error = BaseError;

    fn try_from(base: u64) -> Result<Self, BaseError> {
        Self::new(base)
    }
}

impl fmt::Display for Base {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
