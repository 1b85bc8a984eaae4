//! Natural numbers as text, in bases 2 to 36.

use super::NaturalIn;
use super::limit::{self, within_memory};
use crate::convert::{self, digit_value};
use crate::error::OrPanic;
use crate::impl_macros::forward_formats;
use crate::{Engine, Error, LimbRadix};
use num_traits::ToPrimitive;

impl<R: LimbRadix> NaturalIn<R> {
    /// The digits in `base`, in lower case.
    ///
    /// O(n) time for binary limbs in a power of two and for decimal limbs in base 10;
    /// otherwise O(M(n) log n).
    ///
    /// # Panics
    /// If `base` is not from 2 to 36.
    #[must_use]
    #[track_caller]
    pub fn to_str_radix(&self, base: u32) -> String {
        self.to_str_radix_with(base, Engine::auto())
    }

    /// The digits in `base`, in lower case.
    ///
    /// # Errors
    /// If `base` is not from 2 to 36, or the system refuses the memory.
    #[inline]
    pub fn try_to_str_radix(&self, base: u32) -> Result<String, Error> {
        self.try_signed_text(false, base, Engine::auto())
    }

    #[inline]
    pub(crate) fn try_signed_text(
        &self,
        negative: bool,
        base: u32,
        engine: Engine,
    ) -> Result<String, Error> {
        check_base(base)?;
        // The estimate would take a good part of a short number's time.
        let limbs = match self.is_inline() {
            true => 0,
            false => limit::for_text::<R>(self.limbs().len(), base),
        };
        within_memory(limbs, || self.signed_text(negative, base, engine))
    }

    /// [`Self::to_str_radix`] by the algorithms of `engine`.
    #[must_use]
    #[track_caller]
    pub fn to_str_radix_with(&self, base: u32, engine: Engine) -> String {
        self.signed_text(false, base, engine)
    }

    #[track_caller]
    pub(crate) fn signed_text(&self, negative: bool, base: u32, engine: Engine) -> String {
        check_base(base).or_panic();
        if let (false, 10, Some(word)) = (negative, base, self.to_u64()) {
            return word.to_string();
        }
        if !negative && base == 10 && self.inline_value().is_some() {
            return self.with_text(base, false, str::to_owned);
        }
        let mut text = convert::to_text::<R>(engine, self.limbs(), base);
        if negative {
            text.insert(0, b'-');
        }
        String::from_utf8(text).expect("digits are ASCII")
    }

    /// Reads digits of either case in `base`, in the time that [`Self::to_str_radix`] takes.
    /// A `+` may come first, and `_` anywhere after the first digit.
    ///
    /// # Errors
    /// If `base` is not from 2 to 36, there is no digit, or a character is not a digit.
    #[doc(alias = "parse_bytes")]
    pub fn from_str_radix(text: &str, base: u32) -> Result<Self, Error> {
        Self::from_str_radix_with(text, base, Engine::auto())
    }

    /// [`Self::from_str_radix`] by the algorithms of `engine`.
    ///
    /// # Errors
    /// As [`Self::from_str_radix`].
    pub fn from_str_radix_with(text: &str, base: u32, engine: Engine) -> Result<Self, Error> {
        Self::parse(text, usize::from(text.starts_with('+')), base, engine)
    }

    /// Reads `text` after a sign of `start` bytes.
    pub(crate) fn parse(
        text: &str,
        start: usize,
        base: u32,
        engine: Engine,
    ) -> Result<Self, Error> {
        check_base(base)?;
        let digits = &text.as_bytes()[start..];
        // No early exit, so that this pass vectorises.
        let greatest = digits.iter().map(|&byte| digit_value(byte)).max();
        match greatest {
            None => Err(Error::NoDigits),
            Some(digit) if u32::from(digit) < base => Ok(convert::from_text(engine, digits, base)),
            Some(_) => Self::parse_grouped(text, start, base, engine),
        }
    }

    #[cold]
    fn parse_grouped(text: &str, start: usize, base: u32, engine: Engine) -> Result<Self, Error> {
        let mut digits = smallvec::SmallVec::<[u8; 128]>::new();
        for (index, character) in text.chars().enumerate().skip(start) {
            if character.is_digit(base) {
                digits.push(character as u8);
            } else if character != '_' || digits.is_empty() {
                return Err(Error::InvalidDigit {
                    character,
                    position: index + 1,
                    base,
                });
            }
        }
        Ok(convert::from_text(engine, &digits, base))
    }

    /// Lends the digits to `show`, from the stack if the number is inline.
    pub(crate) fn with_text<T>(&self, base: u32, upper: bool, show: impl FnOnce(&str) -> T) -> T {
        let (mut short, mut long);
        let text = if let Some(value) = self.inline_value() {
            short = [0; convert::SHORT_TEXT];
            convert::to_short_text(&mut short, value, base)
        } else {
            long = convert::to_text::<R>(Engine::auto(), self.limbs(), base);
            &mut long[..]
        };
        if upper {
            text.make_ascii_uppercase();
        }
        show(str::from_utf8(text).expect("digits are ASCII"))
    }

    fn sign_and_magnitude(&self) -> (bool, &Self) {
        (false, self)
    }
}

forward_formats!(NaturalIn);

#[inline]
pub(crate) fn check_base(base: u32) -> Result<(), Error> {
    match base {
        2..=36 => Ok(()),
        _ => Err(Error::InvalidBase(base)),
    }
}
