//! Positive floating-point numbers of any precision, in which every operation rounds down.
//!
//! A cut to P digits in base b loses less than the share u = b^(1−P) of a value.

use super::round::Truncated;
use crate::{Engine, Error, LimbRadix, NaturalIn};

/// The value `digits` × b^`exponent`, for the limbs' own digit base b.
#[derive(Clone)]
pub(super) struct Approximate<R: LimbRadix> {
    pub digits: NaturalIn<R>,
    pub exponent: i128,
}

/// How many digits are kept, and how they are computed.
#[derive(Clone, Copy)]
pub(super) struct Precision {
    pub digits: u64,
    pub engine: Engine,
}

impl Precision {
    /// At least `bits`, and a digit.
    pub fn of_bits<R: LimbRadix>(bits: f64, engine: Engine) -> Self {
        let digits = ((bits / f64::from(R::DIGIT_BASE).log2()) as u64).saturating_add(2);
        Self { digits, engine }
    }
}

impl<R: LimbRadix> Approximate<R> {
    pub fn new(digits: NaturalIn<R>, exponent: i128) -> Self {
        Self { digits, exponent }
    }

    /// About 2^`log2`, to the precision of an `f64`.
    pub fn exp2(log2: f64) -> Self {
        let digit_bits = f64::from(R::DIGIT_BASE).log2();
        let exponent = ((log2 - 56.0) / digit_bits).floor();
        let digits = (log2 - exponent * digit_bits).exp2() as u64;
        Self::new(digits.into(), exponent as i128)
    }

    /// `dividend / divisor`, with one cut.
    pub fn quotient(
        dividend: &NaturalIn<R>,
        divisor: &NaturalIn<R>,
        precision: Precision,
    ) -> Result<Self, Error> {
        let lead = i128::from(dividend.digit_count()) - i128::from(divisor.digit_count());
        let shift = i128::from(precision.digits) - lead;
        let quotient = Truncated::shifted(dividend, shift)?
            .divided(divisor, precision.engine)?
            .whole;
        // A quotient that ends is a short factor.
        let zeros = quotient.trailing_zero_digits().unwrap_or(0);
        Ok(Self::new(quotient.shr_digits(zeros), i128::from(zeros) - shift).cut(precision))
    }

    /// The product, with one cut.
    pub fn times(&self, factor: &Self, precision: Precision) -> Result<Self, Error> {
        let digits = self.digits.try_mul_with(&factor.digits, precision.engine)?;
        Ok(Self::new(digits, self.exponent + factor.exponent).cut(precision))
    }

    /// The power for an `exponent` e ≥ 1. Each cut counts as often as later squarings repeat it,
    /// which is e − 1 times in all.
    pub fn pow(
        &self,
        exponent: &NaturalIn<crate::Binary>,
        precision: Precision,
    ) -> Result<Self, Error> {
        let mut power = self.clone();
        for bit in (0..exponent.bit_len() - 1).rev() {
            power = power.times(&power, precision)?;
            if exponent.bit(bit) {
                power = power.times(self, precision)?;
            }
        }
        Ok(power)
    }

    /// The digits under another `exponent`, rounded down.
    pub fn digits_at(&self, exponent: i128) -> Result<Truncated<R>, Error> {
        Truncated::shifted(&self.digits, self.exponent - exponent)
    }

    pub fn cut(self, precision: Precision) -> Self {
        match self.digits.digit_count().saturating_sub(precision.digits) {
            0 => self,
            spare => Self::new(
                self.digits.shr_digits(spare),
                self.exponent + i128::from(spare),
            ),
        }
    }
}
