//! Natural numbers as the values of their digits, in bases 2 to 256.

use super::{NaturalIn, within_memory};
use crate::convert::{self, digit_letter, digit_value};
use crate::{Engine, Error, LimbRadix};

/// A change of base works in up to this many times the memory of the number.
const WORKING_COPIES: u64 = 44;

impl<R: LimbRadix> NaturalIn<R> {
    /// The values of the digits in `base`, most significant first: `[0]` for zero. It takes the
    /// time of [`Self::to_str_radix`].
    ///
    /// # Errors
    /// If `base` is not from 2 to 256, or the working memory is refused.
    #[doc(alias = "to_radix_be", alias = "to_radix_le")]
    #[inline]
    pub fn to_digits(&self, base: u32) -> Result<Vec<u8>, Error> {
        check_base(base)?;
        // Text has the faster ways, where there is text.
        if base <= 36 {
            let mut digits = self.try_to_str_radix(base)?.into_bytes();
            match base {
                ..=10 => digits.iter_mut().for_each(|digit| *digit -= b'0'),
                _ => digits
                    .iter_mut()
                    .for_each(|digit| *digit = digit_value(*digit)),
            }
            return Ok(digits);
        }
        let engine = Engine::auto();
        within_memory(WORKING_COPIES * self.limbs().len() as u64, || {
            convert::to_values(engine, &self.as_binary(engine), base)
        })
    }

    /// The number with these digit values in `base`, most significant first: zero for none.
    ///
    /// # Errors
    /// If `base` is not from 2 to 256, or a digit is not below it.
    #[doc(alias = "from_radix_be", alias = "from_radix_le")]
    pub fn from_digits(digits: &[u8], base: u32) -> Result<Self, Error> {
        check_base(base)?;
        // The first pass has no early exit, so that it vectorises.
        let is_too_great = |&digit: &u8| u32::from(digit) >= base;
        if is_too_great(&digits.iter().copied().fold(0, u8::max))
            && let Some(index) = digits.iter().position(is_too_great)
        {
            let (digit, base) = (digits[index].into(), base.into());
            return Err(Error::DigitOutOfRange { index, digit, base });
        }
        if base > 36 {
            return Ok(convert::from_values(Engine::auto(), digits, base));
        }
        let text: Vec<u8> = digits.iter().copied().map(digit_letter).collect();
        Ok(convert::from_text(Engine::auto(), &text, base))
    }
}

fn check_base(base: u32) -> Result<(), Error> {
    match base {
        2..=256 => Ok(()),
        _ => Err(Error::InvalidBase(base)),
    }
}
