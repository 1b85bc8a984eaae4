//! Exact fractions: what a number is between one base and another.

use super::round::{Rest, Truncated};
use super::scale::Scale;
use super::{FixedIn, Round};
use crate::{Engine, Error, IntegerIn, LimbRadix, NaturalIn};

/// The value `numerator × scale / denominator`, not in lowest terms.
#[derive(Clone, Debug)]
pub(crate) struct Ratio<R: LimbRadix> {
    pub(crate) numerator: IntegerIn<R>,
    /// Never zero.
    pub(crate) denominator: NaturalIn<R>,
    pub(crate) scale: Scale,
}

impl<R: LimbRadix> Ratio<R> {
    pub(crate) fn new(numerator: IntegerIn<R>, scale: Scale) -> Self {
        let scale = if numerator.is_zero() {
            Scale::ONE
        } else {
            scale
        };
        Self {
            numerator,
            denominator: NaturalIn::ONE,
            scale,
        }
    }

    /// Near log₂ of the magnitude; −∞ for zero.
    pub(crate) fn log2(&self) -> f64 {
        self.numerator.magnitude().log2() + self.scale.log2() - self.denominator.log2()
    }

    /// log₂ of the dividend and the divisor whose quotient is the magnitude times `factor`.
    pub(crate) fn log2_parts(&self, factor: Scale) -> (f64, f64) {
        let scale = self.scale * factor;
        (
            self.numerator.magnitude().log2() + scale.numerator().log2(),
            self.denominator.log2() + scale.denominator().log2(),
        )
    }

    /// Whether the magnitude times `factor` is surely below one half, though not zero.
    pub(crate) fn is_tiny(&self, factor: Scale) -> bool {
        let (above, below) = self.log2_parts(factor);
        // The margin is far more than the rounding error of either logarithm.
        !self.numerator.is_zero() && above + 2.0 < below * (1.0 - 1e-12)
    }

    /// The magnitude times `factor`. Only the division is left to `engine`.
    pub(crate) fn truncated(&self, factor: Scale, engine: Engine) -> Result<Truncated<R>, Error> {
        // Neither of these needs the powers, which may be too large to compute.
        if self.numerator.is_zero() {
            return Truncated::shifted(&NaturalIn::ZERO, 0);
        }
        if self.is_tiny(factor) {
            let (whole, rest) = (NaturalIn::ZERO, Rest::BelowHalf);
            return Ok(Truncated { whole, rest });
        }
        let (scale, shift) = (self.scale * factor).without_power_of(R::DIGIT_BASE);
        let dividend =
            Truncated::shifted(&scale.numerator().times(self.numerator.magnitude())?, shift)?;
        match scale.denominator().times(&self.denominator)? {
            one if one == NaturalIn::ONE => Ok(dividend),
            divisor => dividend.divided(&divisor, engine),
        }
    }

    /// The value in units of the last of `places` places in `base`.
    pub(super) fn rounded(
        &self,
        base: u32,
        places: u64,
        mode: Round,
    ) -> Result<IntegerIn<R>, Error> {
        let truncated = self.truncated(Scale::power(base, places), Engine::auto())?;
        Ok(truncated.rounded(self.numerator.is_negative(), mode))
    }

    /// If the value ends in `base` at all, it ends within this many places.
    pub(crate) fn places_to_end(&self, base: u32) -> u64 {
        (self.scale / Scale::dividing(&self.denominator, base)).places_in(base)
    }

    /// The value in units of the last of some places in `base`, and that count of places.
    pub(super) fn exact(&self, base: u32) -> Result<(IntegerIn<R>, u64), Error> {
        let places = self.places_to_end(base);
        let truncated = self.truncated(Scale::power(base, places), Engine::auto())?;
        if !truncated.is_exact() {
            return Err(Error::Inexact { base });
        }
        let negative = self.numerator.is_negative();
        Ok((IntegerIn::from_parts(negative, truncated.whole), places))
    }
}

impl<R: LimbRadix> NaturalIn<R> {
    /// log₂ to the precision of an `f64`; −∞ for zero.
    pub(crate) fn log2(&self) -> f64 {
        self.log2_over(&Self::ONE)
    }

    /// log₂ of `self / divisor`, whose precision does not suffer from their lengths.
    pub(super) fn log2_over(&self, divisor: &Self) -> f64 {
        let base = R::BASE as f64;
        let [(len, top), (divisor_len, divisor_top)] = [self, divisor].map(|number| {
            let (low, top) = number
                .limbs()
                .split_at(number.limbs().len().saturating_sub(2));
            let top = (top.iter().rev()).fold(0.0, |sum, &limb| sum * base + limb as f64);
            (low.len() as f64, top)
        });
        (len - divisor_len) * base.log2() + (top / divisor_top).log2()
    }
}

impl<R: LimbRadix> FixedIn<R> {
    /// The same value on limbs of radix `To`, with the fewest places. Every [`Fixed`] is a
    /// [`DecimalFixed`]. O(M(n) log n) time.
    ///
    /// [`Fixed`]: crate::Fixed
    /// [`DecimalFixed`]: crate::DecimalFixed
    ///
    /// # Errors
    /// If the value does not end in binary, as 0.1 does not, or the result is too large.
    pub fn to_limb_radix<To: LimbRadix>(&self) -> Result<FixedIn<To>, Error> {
        let (units, places) = self.ratio_in::<To>().exact(To::DIGIT_BASE)?;
        Ok(FixedIn::try_new(units, places)?.trimmed())
    }

    /// The value on limbs of radix `To`, correctly rounded to `places` of its places.
    ///
    /// # Errors
    /// If the result is past [`MAX_LIMBS`](crate::MAX_LIMBS) or the memory there is.
    pub fn to_limb_radix_rounded<To: LimbRadix>(
        &self,
        places: u64,
        mode: Round,
    ) -> Result<FixedIn<To>, Error> {
        let units = self
            .ratio_in::<To>()
            .rounded(To::DIGIT_BASE, places, mode)?;
        FixedIn::try_new(units, places)
    }

    pub(super) fn ratio(&self) -> Ratio<R> {
        Ratio::new(self.units.clone(), self.unit())
    }

    fn ratio_in<To: LimbRadix>(&self) -> Ratio<To> {
        Ratio::new(self.units.to_limb_radix(), self.unit())
    }

    fn unit(&self) -> Scale {
        Scale::power(R::DIGIT_BASE, -i128::from(self.places))
    }
}
