//! Reading numbers with a point, in bases 2 to 36.

use super::ratio::Ratio;
use super::scale::Scale;
use super::{FixedIn, Round};
use crate::convert::digit_value;
use crate::natural::check_base;
use crate::{Error, IntegerIn, LimbRadix, NaturalIn};
use std::str::FromStr;

impl<R: LimbRadix> FixedIn<R> {
    /// Reads a number exactly, in O(M(n) log n) time.
    ///
    /// It takes a `+` or `-`, digits of either case with at most one point (`.5` and `5.` too),
    /// `_` after the first digit, and in base 10 an exponent such as `e-3`. Text in the type's
    /// own base keeps its places; any other gets the fewest that hold its value.
    ///
    /// # Errors
    /// If `base` is not from 2 to 36, the text is not a number, or the number is too large.
    /// [`Error::Inexact`] if the type cannot hold it, as [`Fixed`](crate::Fixed) cannot hold
    /// 0.1: [`Self::from_str_radix_rounded`] reads those.
    pub fn from_str_radix(text: &str, base: u32) -> Result<Self, Error> {
        let (digits, exponent) = read(text, base)?;
        if base == R::DIGIT_BASE {
            return match exponent {
                ..=0 => Self::try_new(digits, exponent.unsigned_abs()),
                _ => Self::whole(digits).try_shift(exponent),
            };
        }
        let (units, places) =
            Ratio::new(digits, Scale::power(base, exponent)).exact(R::DIGIT_BASE)?;
        Ok(Self::try_new(units, places)?.trimmed())
    }

    /// Reads what [`Self::from_str_radix`] does, correctly rounded to `places` of the type's own.
    ///
    /// ```
    /// use fixedpoint::{Fixed, Round};
    ///
    /// let tenth = Fixed::from_str_radix_rounded("0.1", 10, 8, Round::HalfEven)?;
    /// assert_eq!(format!("{tenth:b}"), "0.00011010");
    /// # Ok::<(), fixedpoint::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `base` is not from 2 to 36, the text is not a number, or the number is too large.
    pub fn from_str_radix_rounded(
        text: &str,
        base: u32,
        places: u64,
        mode: Round,
    ) -> Result<Self, Error> {
        let (digits, exponent) = read(text, base)?;
        let value = Ratio::new(digits, Scale::power(base, exponent));
        Self::try_new(value.rounded(R::DIGIT_BASE, places, mode)?, places)
    }
}

/// Reads decimal text exactly, as [`FixedIn::from_str_radix`] does.
impl<R: LimbRadix> FromStr for FixedIn<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_str_radix(text, 10)
    }
}

/// All digits as one number, and the power of `base` that the last stands for.
fn read<R: LimbRadix>(text: &str, base: u32) -> Result<(IntegerIn<R>, i64), Error> {
    check_base(base)?;
    let mut digits = String::with_capacity(text.len());
    let (mut point, mut exponent) = (None, 0);
    // All that is accepted is ASCII, so up to the first fault a byte is a character.
    let mut index = 0;
    loop {
        let run = leading_digits(&text[index..], base);
        digits.push_str(run);
        index += run.len();
        let Some(character) = text[index..].chars().next() else {
            break;
        };
        match character {
            '+' | '-' if index == 0 => {}
            '_' if !digits.is_empty() => {}
            '.' if point.is_none() => point = Some(digits.len()),
            'e' | 'E' if base == 10 && !digits.is_empty() => {
                exponent = read_exponent(text, index)?;
                break;
            }
            _ => return Err(invalid(character, index, base)),
        }
        index += 1;
    }
    let fraction_len = point.map_or(0, |point| digits.len() - point);
    let magnitude = NaturalIn::from_str_radix(&digits, base)?;
    let digits = IntegerIn::from_parts(text.starts_with('-'), magnitude);
    Ok((digits, exponent.saturating_sub(fraction_len as i64)))
}

fn leading_digits(text: &str, base: u32) -> &str {
    let is_other = |byte: u8| u32::from(digit_value(byte)) >= base;
    &text[..text.bytes().position(is_other).unwrap_or(text.len())]
}

/// The exponent after the letter at `mark`. One past `i64` acts as the greatest does: no number
/// is so long.
fn read_exponent(text: &str, mark: usize) -> Result<i64, Error> {
    let signed = &text[mark + 1..];
    let figures = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    if figures.is_empty() {
        return Err(invalid(text.as_bytes()[mark].into(), mark, 10));
    }
    let mut size: i64 = 0;
    for (index, character) in figures.char_indices() {
        let fault = || invalid(character, text.len() - figures.len() + index, 10);
        let figure = character.to_digit(10).ok_or_else(fault)?;
        size = size.saturating_mul(10).saturating_add(figure.into());
    }
    Ok(if signed.starts_with('-') { -size } else { size })
}

fn invalid(character: char, index: usize, base: u32) -> Error {
    Error::InvalidDigit {
        character,
        position: index + 1,
        base,
    }
}
