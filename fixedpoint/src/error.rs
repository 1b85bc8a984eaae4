//! What can go wrong.

use crate::{Isa, MAX_LIMBS};

/// Why an operation has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// A natural number was asked for, and the value is below zero.
    #[error("the value is negative, and a natural number cannot be; use an integer")]
    NegativeNatural,
    /// The operand of a square root is below zero.
    #[error("a negative number has no real square root")]
    NegativeRoot,
    /// The operand of a root of even degree above 2 is below zero.
    #[error("a negative number has no real root of even degree")]
    NegativeEvenRoot,
    /// The degree of a root is zero.
    #[error("there is no root of degree 0; give 1 or more")]
    ZeroDegree,
    /// A number shares a factor with the modulus.
    #[error("the number shares a factor with the modulus, and so has no inverse")]
    NotInvertible,
    /// The result would be longer than [`MAX_LIMBS`].
    #[error(
        "the result is too large: it needs {} GiB or more, and the limit is {} GiB",
        limbs >> 27,
        MAX_LIMBS as f64 / f64::from(1 << 27)
    )]
    #[non_exhaustive]
    TooLarge {
        /// About how long it would be, up to `u64::MAX`.
        limbs: u64,
    },
    /// The allocator refuses the memory for the result and the work toward it.
    #[error("the result needs about {} MiB of memory, which the system refuses", bytes >> 20)]
    #[non_exhaustive]
    OutOfMemory {
        /// What was asked for.
        bytes: u64,
    },
    /// The value is outside the range of a primitive type.
    #[error("the value does not fit {target}")]
    #[non_exhaustive]
    DoesNotFit {
        /// The name of the type.
        target: &'static str,
    },
    /// An exact result was asked for, and its fraction does not end in this base.
    #[error("the value does not end in base {base}; give a count of places and a rounding mode")]
    #[non_exhaustive]
    Inexact {
        /// The base.
        base: u32,
    },
    /// A whole number was asked for, and the value has a fraction.
    #[error("the value has a fraction, and a whole number cannot; round it first")]
    NotWhole,
    /// A float is infinite or not a number.
    #[error("the float is infinite or NaN, and has no exact value")]
    NotFinite,
    /// The base is not from 2 to 36 for text, or to 256 for digit values.
    #[error(
        "base {0} is out of range; choose from 2 to 36{more}",
        more = if *.0 > 256 { ", or to 256 for digit values" } else { "" }
    )]
    InvalidBase(u32),
    /// The text has no digits.
    #[error("there are no digits; write 0 for zero")]
    NoDigits,
    /// The text has a character that is not a digit of its base.
    #[error(
        "{character:?} at position {position} is not a digit of base {base}; use 0 to {}",
        char::from_digit(base - 1, *base).unwrap_or('z')
    )]
    #[non_exhaustive]
    InvalidDigit {
        /// The character.
        character: char,
        /// Its place among the characters of the text, from 1.
        position: usize,
        /// The base.
        base: u32,
    },
    /// A digit value or a limb is not below its base.
    #[error("the digit {digit} at index {index} is not below its base, {base}")]
    #[non_exhaustive]
    DigitOutOfRange {
        /// Its place in the slice, from 0.
        index: usize,
        /// Its value.
        digit: u64,
        /// The base.
        base: u64,
    },
    /// The CPU, or this build, lacks the instruction set.
    #[error("this CPU or build lacks the {0} instruction set; its best is {best}", best = Isa::best())]
    UnsupportedIsa(Isa),
    /// No algorithm, mode or instruction set has this name.
    #[error("unknown {kind} {name:?}; choose from {}", known.join(", "))]
    #[non_exhaustive]
    UnknownName {
        /// What was being named.
        kind: &'static str,
        /// The name given.
        name: String,
        /// The names there are.
        known: &'static [&'static str],
    },
}

impl Error {
    pub(crate) fn unknown_name(
        kind: &'static str,
        name: &str,
        known: &'static [&'static str],
    ) -> Self {
        let name = name.to_owned();
        Self::UnknownName { kind, name, known }
    }

    /// How an operator, which has nowhere to return an error, reports one.
    #[cold]
    #[track_caller]
    pub(crate) fn panic(self) -> ! {
        panic!("{self}")
    }
}

/// `unwrap`, with the error's own message.
pub(crate) trait OrPanic<T> {
    #[track_caller]
    fn or_panic(self) -> T;
}

impl<T> OrPanic<T> for Result<T, Error> {
    #[inline]
    fn or_panic(self) -> T {
        match self {
            Ok(value) => value,
            Err(error) => error.panic(),
        }
    }
}
