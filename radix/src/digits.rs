//! Natural numbers as digits in a base.

use std::fmt;

use crate::slice::{digit_at, trim};
pub(crate) use crate::slice::{split, trimmed};
use crate::{Base, Digit, Error, Signed, spell};

/// A natural number of any length, as digits that are all below its base.
///
/// Two are equal if they have the same base and the same value. Operations on two numbers
/// return [`Error::BaseMismatch`] if their bases differ.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Digits {
    base: Base,
    /// Least significant first, with no high zeros.
    digits: Vec<Digit>,
}

impl Digits {
    /// The number with these digits, least significant first. High zeros are dropped.
    pub fn new(base: Base, digits: Vec<Digit>) -> Result<Self, Error> {
        match digits.iter().position(|&digit| digit > base.max_digit()) {
            None => Ok(Self::from_valid(base, digits)),
            Some(index) => Err(Error::InvalidDigit {
                digit: digits[index],
                index,
                base,
            }),
        }
    }

    pub(crate) fn from_valid(base: Base, mut digits: Vec<Digit>) -> Self {
        debug_assert!(digits.iter().all(|&digit| digit <= base.max_digit()));
        trim(&mut digits);
        Self { base, digits }
    }

    /// Reads a whole number in any of the forms that [`text`](crate::text) lists.
    pub fn parse(text: &str, base: Base) -> Result<Self, Error> {
        Signed::parse(text, base)?.try_into()
    }

    /// The digits of `value`, by repeated division.
    pub fn from_u128(base: Base, mut value: u128) -> Self {
        let mut digits = Vec::new();
        while value != 0 {
            digits.push((value % u128::from(base.get())) as Digit);
            value /= u128::from(base.get());
        }
        Self { base, digits }
    }

    /// The value, by Horner's rule, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        let base = u128::from(self.base.get());
        let append =
            |value: u128, &digit: &Digit| value.checked_mul(base)?.checked_add(digit.into());
        self.digits.iter().rev().try_fold(0, append)
    }

    /// Zero.
    pub const fn zero(base: Base) -> Self {
        Self {
            base,
            digits: Vec::new(),
        }
    }

    /// The least and the greatest number that `n` digits can hold: 0 and Bⁿ − 1.
    pub fn range(base: Base, n: usize) -> Result<(Self, Self), Error> {
        let digits = extended(&[], n, base.max_digit())?;
        Ok((Self::zero(base), Self { base, digits }))
    }

    /// The base.
    pub fn base(&self) -> Base {
        self.base
    }

    /// The digits, least significant first, with no high zeros. Empty for zero.
    pub fn as_slice(&self) -> &[Digit] {
        &self.digits
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    /// How many digits it takes to write: ⌊log x⌋ + 1, and 1 for zero.
    pub fn digit_count(&self) -> usize {
        self.digits.len().max(1)
    }

    /// Digit `k`, which is (x div Bᵏ) mod B.
    pub fn digit(&self, k: usize) -> Digit {
        digit_at(&self.digits, k)
    }

    /// Quotient and remainder by Bᵏ, which is a split of the digits.
    pub fn div_rem_power(&self, k: usize) -> (Self, Self) {
        let (low, high) = split(&self.digits, k);
        (
            self.with_digits(high.to_vec()),
            self.with_digits(low.to_vec()),
        )
    }

    /// The text with zeros in front, up to `width` digits.
    pub fn to_padded_string(&self, width: usize) -> String {
        let positions = 0..width.max(self.digit_count());
        spell::sequence(self.base, positions.rev().map(|k| self.digit(k)))
    }

    /// Another number in the same base.
    pub(crate) fn with_digits(&self, digits: Vec<Digit>) -> Self {
        Self::from_valid(self.base, digits)
    }

    pub(crate) fn common_base(&self, other: &Self) -> Result<Base, Error> {
        if self.base == other.base {
            Ok(self.base)
        } else {
            Err(Error::BaseMismatch(self.base, other.base))
        }
    }

    /// The digits in a register of `width`, which `other` must fit as well.
    pub(crate) fn register(&self, other: &Self, width: usize) -> Result<Vec<Digit>, Error> {
        let digits = self.digits.len().max(other.digits.len());
        if digits > width {
            return Err(Error::TooWide { digits, width });
        }
        extended(&self.digits, width, 0)
    }
}

/// Lower-case letters to base 36, and decimal numbers joined by colons above it.
impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(true, "", &spell::number(self.base, &self.digits))
    }
}

/// `digits` lengthened to `len` with `fill`, for a length that the caller was handed.
fn extended(digits: &[Digit], len: usize, fill: Digit) -> Result<Vec<Digit>, Error> {
    let mut longer = Vec::new();
    (longer.try_reserve_exact(len)).map_err(|_| Error::OutOfMemory { digits: len })?;
    longer.extend_from_slice(digits);
    longer.resize(len, fill);
    Ok(longer)
}
