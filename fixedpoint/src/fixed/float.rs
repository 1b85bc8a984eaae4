//! Exact conversion from floating point, and correctly rounded conversion to it.

use super::ratio::Ratio;
use super::round::{Rest, Truncated};
use super::scale::Scale;
use super::{DecimalFixed, FixedIn, Round};
use crate::error::OrPanic;
use crate::{Engine, Error, IntegerIn, LimbRadix, Natural};
use num_traits::Float;
use std::fmt::LowerExp;

/// The exact value of the float, with the fewest places: `0.1` has 55.
impl<R: LimbRadix> TryFrom<f64> for FixedIn<R> {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self, Error> {
        if !value.is_finite() {
            return Err(Error::NotFinite);
        }
        let (mantissa, exponent, sign) = value.integer_decode();
        let mantissa = IntegerIn::from_parts(sign < 0, mantissa.into());
        let (units, places) =
            Ratio::new(mantissa, Scale::power(2, exponent)).exact(R::DIGIT_BASE)?;
        Ok(Self { units, places }.trimmed())
    }
}

/// The exact value of the float, with the fewest places.
impl<R: LimbRadix> TryFrom<f32> for FixedIn<R> {
    type Error = Error;

    fn try_from(value: f32) -> Result<Self, Error> {
        f64::from(value).try_into()
    }
}

impl DecimalFixed {
    /// The decimal of the fewest digits whose nearest `f64` is `value`: 0.1 for `0.1`, where
    /// `try_from` gives the float's exact 55 places.
    ///
    /// # Errors
    /// If `value` is infinite or NaN.
    pub fn from_f64_shortest(value: f64) -> Result<Self, Error> {
        Self::shortest(value)
    }

    /// The decimal of the fewest digits whose nearest `f32` is `value`.
    ///
    /// # Errors
    /// If `value` is infinite or NaN.
    pub fn from_f32_shortest(value: f32) -> Result<Self, Error> {
        Self::shortest(value)
    }

    /// The standard library prints just those digits.
    fn shortest(value: impl Float + LowerExp) -> Result<Self, Error> {
        match value.is_finite() {
            true => format!("{value:e}").parse(),
            false => Err(Error::NotFinite),
        }
    }
}

impl<R: LimbRadix> FixedIn<R> {
    /// The nearest `f64`, ties to even, in O(n) time. As in IEEE 754, a magnitude too large
    /// becomes infinite, and one too small becomes a zero of its sign.
    #[must_use]
    pub fn to_f64(&self) -> f64 {
        self.to_f64_rounded(Round::HalfEven)
    }

    /// The `f64` that `mode` chooses. Past the greatest finite one, a mode that rounds toward
    /// zero gives that one, and any other gives infinity.
    #[must_use]
    pub fn to_f64_rounded(&self, mode: Round) -> f64 {
        let magnitude = self.float_magnitude(f64::MANTISSA_DIGITS, f64::MIN_EXP, mode);
        self.signed(
            match mode.raises(self.is_negative(), Rest::AboveHalf, false) {
                true => magnitude,
                false => magnitude.min(f64::MAX),
            },
        )
    }

    /// The nearest `f32`, ties to even. It is rounded once, not by way of an `f64`.
    #[must_use]
    pub fn to_f32(&self) -> f32 {
        self.signed(self.float_magnitude(f32::MANTISSA_DIGITS, f32::MIN_EXP, Round::HalfEven))
            as f32
    }

    fn signed(&self, magnitude: f64) -> f64 {
        if self.is_negative() {
            -magnitude
        } else {
            magnitude
        }
    }

    /// The magnitude in a format of `precision` bits, whose least normal number is
    /// 2^(`min_exponent` − 1).
    fn float_magnitude(&self, precision: u32, min_exponent: i32, mode: Round) -> f64 {
        let ratio = self.ratio();
        // The estimate is off by less than a bit either way.
        let top = ratio.log2().max(-2000.0) as i64;
        if top > f64::MAX_EXP.into() {
            return f64::INFINITY;
        }
        // Take 56 to 61 bits, then one more that is set if any bit below them is.
        let bits = ratio
            .truncated(Scale::power(2, 58 - top), Engine::auto())
            .or_panic();
        let sticky = u64::from(!bits.is_exact());
        let bits = Natural::from(u64::try_from(bits.whole).or_panic() * 2 + sticky);
        let lowest = top - 59;

        let last = (lowest + bits.bit_len() as i64).max(min_exponent.into()) - i64::from(precision);
        let mantissa = Truncated::shifted(&bits, (lowest - last).into()).or_panic();
        let mantissa = mantissa.rounded(self.is_negative(), mode).into_parts().1;
        // 2^last may be subnormal; each half of it is normal, and both products are exact.
        let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
        u64::try_from(mantissa).or_panic() as f64 * power(last / 2) * power(last - last / 2)
    }
}
