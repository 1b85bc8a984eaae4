//! Powers at working precision, which is that of the result and not of the exact power.
//!
//! The bound. With [`Approximate`] numbers, (p/q)^e has e cuts from its base and e − 1 from its
//! products, each of a share below u. So the power is at least what is computed, L, and below
//! L/(1 − u)^2e ≤ L·(1 + 4eu), for 4eu ≤ 1. If both ends round alike, that is the result.
//!
//! The end. Otherwise the precision doubles, until the exact power is as cheap. Only a result y
//! that is exact or a tie gets so far. With p/q in lowest terms, and f units to 1, q^e then divides
//! 2f and p^e is at most 2y: the exact power is no longer than the result and its places.

use super::approximate::{Approximate, Precision};
use super::ratio::Ratio;
use super::round::{Rest, Truncated};
use super::scale::Scale;
use super::{FixedIn, Round};
use crate::error::OrPanic;
use crate::natural::check_size;
use crate::{Engine, Error, IntegerIn, LimbRadix, NaturalIn};
use num_traits::ToPrimitive;
use std::f64::consts::LN_2;

/// A first attempt fails about once in 2^this.
pub(super) const GUARD_BITS: f64 = 32.0;

/// An exact power costs about two products of its length, and a rounded one up to two for each
/// bit of the exponent. So the exact one is taken if it is at most this many times as long.
const EXACT_RATIO: f64 = 4.0;

/// A numerator and a denominator, both above zero.
pub(super) type Fraction<R> = [NaturalIn<R>; 2];

/// Judges `base` to the power `exponent` ≥ 1, for a result of `bits`: by `bounded` from a lower
/// and an upper bound, until it is certain, or else by `exact` from the power's terms.
pub(super) fn judge_power<R: LimbRadix, T>(
    engine: Engine,
    mut base: Fraction<R>,
    exponent: &NaturalIn<R>,
    bits: f64,
    bounded: impl Fn(&Approximate<R>, &Approximate<R>) -> Result<Option<T>, Error>,
    exact: impl FnOnce(Fraction<R>) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut bits = bits + exponent.log2() + 2.0 + GUARD_BITS;
    let mut in_lowest_terms = false;
    loop {
        let [p, q] = &base;
        if p == q {
            return exact([NaturalIn::ONE; 2]);
        }
        if let Some(exponent) = exponent.to_u64()
            && exponent as f64 * p.log2().max(q.log2()) <= EXACT_RATIO * bits
        {
            return exact([
                p.try_pow_with(exponent, engine)?,
                q.try_pow_with(exponent, engine)?,
            ]);
        }
        let precision = Precision::of_bits::<R>(bits, engine);
        let power =
            Approximate::quotient(p, q, precision)?.pow(&exponent.as_binary(engine), precision)?;
        // With exactly P digits, 4eu·L is below 4eb of the last.
        let last =
            power.exponent + i128::from(power.digits.digit_count()) - i128::from(precision.digits);
        let low = Approximate::new(power.digits_at(last)?.whole, last);
        let high = Approximate::new(&low.digits + exponent * (4 * R::DIGIT_BASE), last);
        if let Some(verdict) = bounded(&low, &high)? {
            return Ok(verdict);
        }
        if !in_lowest_terms {
            let gcd = p.try_gcd_with(q, engine)?;
            base = [p, q].map(|term| term.div_rem_with(&gcd, engine).0);
            in_lowest_terms = true;
        }
        bits *= 2.0;
    }
}

/// What a result of about 2^`log2` comes to, if that is surely below one half.
///
/// # Errors
/// If it is too large.
pub(super) fn vanishing<R: LimbRadix>(log2: f64) -> Result<Option<Truncated<R>>, Error> {
    check_size((log2 / (R::BASE as f64).log2()) as u64, 1)?;
    let (whole, rest) = (NaturalIn::ZERO, Rest::BelowHalf);
    Ok((log2 < -2.0).then_some(Truncated { whole, rest }))
}

impl<R: LimbRadix> Ratio<R> {
    /// The magnitude, which is not zero, with its scale multiplied out.
    pub(super) fn fraction(&self) -> Result<Fraction<R>, Error> {
        Ok([
            self.scale.numerator().times(self.numerator.magnitude())?,
            self.scale.denominator().times(&self.denominator)?,
        ])
    }

    /// log₂ of the magnitude to the power `exponent`, however near to 1 the magnitude is. It is
    /// off by a share of 10⁻¹³ or, for operands of many digits, by a few of their length's ulps.
    pub(crate) fn power_log2(&self, exponent: &IntegerIn<R>) -> f64 {
        if exponent.is_zero() {
            return 0.0;
        }
        let mut log2 = self.log2();
        let mut log2_of_log2 = log2.abs().log2();
        if log2.abs() < 2.0
            && let Ok([p, q]) = self.fraction()
        {
            // Near 1 the logarithms of p and q cancel, and their difference is what counts.
            let share_log2 = p.abs_diff(&q).log2_over(&q);
            let share = share_log2.exp2() * if p < q { -1.0 } else { 1.0 };
            log2 = share.ln_1p() / LN_2;
            log2_of_log2 = match share_log2 < -60.0 {
                true => share_log2 - LN_2.log2(),
                false => log2.abs().log2(),
            };
        }
        let size = (log2_of_log2 + exponent.magnitude().log2()).exp2();
        if log2.is_sign_negative() == exponent.is_negative() {
            size
        } else {
            -size
        }
    }

    /// The magnitude to the power `exponent`, times the whole number `factor`. 0⁰ is 1.
    pub(crate) fn truncated_power(
        &self,
        exponent: &IntegerIn<R>,
        factor: Scale,
        engine: Engine,
    ) -> Result<Truncated<R>, Error> {
        if exponent.is_zero() {
            return Truncated::shifted(&factor.times(&NaturalIn::ONE)?, 0);
        }
        if self.numerator.is_zero() {
            return match exponent.is_negative() {
                true => Err(Error::DivisionByZero),
                false => Truncated::shifted(&NaturalIn::ZERO, 0),
            };
        }
        let estimate = self.power_log2(exponent);
        // The margin covers the estimate's error.
        let parts = self.log2_parts(Scale::ONE);
        let margin = 1e-12 + 1e-15 * (parts.0 + parts.1) / self.log2().abs().max(2.0);
        let bits = estimate * (1.0 + margin.copysign(estimate)) + factor.log2();
        if let Some(tiny) = vanishing(bits)? {
            return Ok(tiny);
        }
        let mut base = self.fraction()?;
        if exponent.is_negative() {
            base.reverse();
        }
        let (factor, shift) = factor.without_power_of(R::DIGIT_BASE);
        let factor = factor.times(&NaturalIn::ONE)?;
        let scaled = |digits: &NaturalIn<R>, exponent: i128| {
            Truncated::shifted(&digits.try_mul_with(&factor, engine)?, exponent + shift)
        };
        let bounded = |low: &Approximate<R>, high: &Approximate<R>| {
            let (low, high) = (
                scaled(&low.digits, low.exponent)?,
                scaled(&high.digits, high.exponent)?,
            );
            let open = matches!(low.rest, Rest::BelowHalf | Rest::AboveHalf);
            Ok((open && low.rest == high.rest && low.whole == high.whole).then_some(low))
        };
        let exact = |[p, q]: Fraction<R>| {
            let zeros = q.trailing_zero_digits().unwrap_or(0);
            scaled(&p, -i128::from(zeros))?.divided(&q.shr_digits(zeros), engine)
        };
        judge_power(
            engine,
            base,
            exponent.magnitude(),
            bits.max(0.0),
            bounded,
            exact,
        )
    }
}

impl<R: LimbRadix> FixedIn<R> {
    /// `self` to the power `exponent`, correctly rounded to `places`. 0⁰ is 1.
    ///
    /// It takes O(M(n) log `exponent`) time for a result of n limbs, however long the exact power
    /// of [`Self::pow`] would be.
    ///
    /// ```
    /// use fixedpoint::{DecimalFixed, Round};
    ///
    /// let growth: DecimalFixed = "1.000000001".parse()?;
    /// assert_eq!(growth.pow_rounded(1_000_000_000, 10, Round::HalfEven).to_string(), "2.7182818271");
    /// assert_eq!(DecimalFixed::from(2).pow_rounded(-3, 2, Round::HalfEven).to_string(), "0.12");
    /// # Ok::<(), fixedpoint::Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`Self::try_pow_rounded`] returns an error.
    #[must_use]
    #[track_caller]
    #[doc(alias = "powi")]
    pub fn pow_rounded(&self, exponent: i64, places: u64, mode: Round) -> Self {
        self.try_pow_rounded(exponent, places, mode).or_panic()
    }

    /// [`Self::pow_rounded`], or the reason why not.
    ///
    /// # Errors
    /// If `self` is zero and `exponent` negative, or the result is too large.
    pub fn try_pow_rounded(&self, exponent: i64, places: u64, mode: Round) -> Result<Self, Error> {
        self.try_pow_rounded_with(exponent, places, mode, Engine::auto())
    }

    /// [`Self::try_pow_rounded`] by the algorithms of `engine`.
    pub fn try_pow_rounded_with(
        &self,
        exponent: i64,
        places: u64,
        mode: Round,
        engine: Engine,
    ) -> Result<Self, Error> {
        Self::check_places(places)?;
        let factor = Scale::power(R::DIGIT_BASE, places);
        let power = self
            .ratio()
            .truncated_power(&exponent.into(), factor, engine)?;
        let units = power.rounded(self.is_negative() && exponent % 2 != 0, mode);
        Ok(Self { units, places })
    }
}
