//! Roots of any degree n at working precision.
//!
//! Newton's iteration gives a guess, whose error needs no proof: the result is the count t of
//! half units for which tⁿ is at most the operand and (t + 1)ⁿ is more, and both comparisons are
//! certain, by the bound in `power`. No number is much longer than the result or the operand.

use super::approximate::{Approximate, Precision};
use super::power::{Fraction, GUARD_BITS, judge_power, vanishing};
use super::ratio::Ratio;
use super::round::Truncated;
use super::scale::Scale;
use super::{FixedIn, Round};
use crate::error::OrPanic;
use crate::nth_root::check_degree;
use crate::{Engine, Error, LimbRadix, NaturalIn};
use std::cmp::Ordering;

/// The root of `value` to about `bits`.
fn newton<R: LimbRadix>(
    engine: Engine,
    value: &Fraction<R>,
    degree: u32,
    bits: f64,
) -> Result<Approximate<R>, Error> {
    // A step squares the error and multiplies it by the degree. The first guess's error times the
    // degree is a few ulps of the operand's logarithm and of the degree, and so below 2⁻¹⁰.
    let degree_bits = f64::from(degree).log2();
    if bits <= degree_bits + 10.0 {
        return Ok(Approximate::exp2(
            value[0].log2_over(&value[1]) / f64::from(degree),
        ));
    }
    let rough = newton(engine, value, degree, (bits + degree_bits) / 2.0 + 1.0)?;
    // root = rough · (n − 1 + value/roughⁿ) / n
    let precision = Precision::of_bits::<R>(bits + 8.0, engine);
    let value = Approximate::quotient(&value[0], &value[1], precision)?;
    let power = rough.pow(&degree.into(), precision)?;
    let mut share = Approximate::quotient(&value.digits, &power.digits, precision)?;
    share.exponent += value.exponent - power.exponent;
    let last = -i128::from(precision.digits);
    let sum = share.digits_at(last)?.whole
        + NaturalIn::from(degree - 1).try_shl_digits(precision.digits)?;
    rough.times(&Approximate::new(sum / degree, last), precision)
}

/// Compares `base` to the power `degree` with `value`.
fn compare_power<R: LimbRadix>(
    engine: Engine,
    base: Fraction<R>,
    degree: u32,
    value: &Fraction<R>,
) -> Result<Ordering, Error> {
    if base[0].is_zero() {
        return Ok(Ordering::Less);
    }
    let [p, q] = value;
    let compare = |power: &Approximate<R>| {
        let scaled = power.digits.try_mul_with(q, engine)?;
        // Once the top digits are level, aligning makes neither longer than the other is.
        let top = i128::from(scaled.digit_count()) + power.exponent;
        Ok::<_, Error>(match top.cmp(&p.digit_count().into()) {
            Ordering::Equal => {
                let cut = Truncated::shifted(&scaled, power.exponent)?;
                cut.whole.cmp(p).then(true.cmp(&cut.is_exact()))
            }
            unequal => unequal,
        })
    };
    let bounded = |low: &Approximate<R>, high: &Approximate<R>| {
        let order = compare(low)?;
        Ok((order.is_gt() || compare(high)?.is_lt()).then_some(order))
    };
    let exact = |[above, below]: Fraction<R>| {
        Ok(above
            .try_mul_with(q, engine)?
            .cmp(&below.try_mul_with(p, engine)?))
    };
    let bits = base[0].log2();
    judge_power(engine, base, &degree.into(), bits, bounded, exact)
}

impl<R: LimbRadix> Ratio<R> {
    /// The magnitude's root of `degree` ≥ 1, times the whole number `factor`.
    pub(crate) fn truncated_root(
        &self,
        degree: u32,
        factor: Scale,
        engine: Engine,
    ) -> Result<Truncated<R>, Error> {
        if degree == 1 || self.numerator.is_zero() {
            return self.truncated(factor, engine);
        }
        let bits = self.log2() / f64::from(degree) + factor.log2();
        if let Some(tiny) = vanishing(bits)? {
            return Ok(tiny);
        }
        let factor = factor * Scale::power(2, 1);
        if degree == 2 {
            return self.truncated(factor.pow(2), engine)?.half_root(engine);
        }
        let (value, halves_in_one) = (self.fraction()?, factor.times(&NaturalIn::ONE)?);
        let guess = newton(engine, &value, degree, bits + GUARD_BITS)?;
        let mut halves = Truncated::shifted(&factor.times(&guess.digits)?, guess.exponent)?.whole;
        let order_of = |halves: NaturalIn<R>| {
            compare_power(engine, [halves, halves_in_one.clone()], degree, &value)
        };
        let mut order = order_of(halves.clone())?;
        while order.is_gt() {
            halves -= 1u8;
            order = order_of(halves.clone())?;
        }
        while order.is_lt() {
            match order_of(&halves + 1u8)? {
                Ordering::Greater => break,
                next => (halves, order) = (halves + 1u8, next),
            }
        }
        Ok(Truncated::halved(halves, order.is_eq()))
    }
}

impl<R: LimbRadix> FixedIn<R> {
    /// The root of `degree`, correctly rounded to `places`, in O(M(n) log `degree`) time.
    ///
    /// ```
    /// use fixedpoint::{DecimalFixed, Round};
    ///
    /// let semitone = DecimalFixed::from(2).nth_root(12, 10, Round::HalfEven);
    /// assert_eq!(semitone.to_string(), "1.0594630944");
    /// ```
    ///
    /// # Panics
    /// Where [`Self::try_nth_root`] returns an error.
    #[must_use]
    #[track_caller]
    pub fn nth_root(&self, degree: u32, places: u64, mode: Round) -> Self {
        self.try_nth_root(degree, places, mode).or_panic()
    }

    /// The cube root: [`Self::nth_root`] of degree 3.
    #[must_use]
    #[track_caller]
    pub fn cbrt(&self, places: u64, mode: Round) -> Self {
        self.nth_root(3, places, mode)
    }

    /// [`Self::nth_root`], or the reason why not.
    ///
    /// # Errors
    /// If `degree` is zero, or is even for a negative number, or the result is too large.
    pub fn try_nth_root(&self, degree: u32, places: u64, mode: Round) -> Result<Self, Error> {
        self.try_nth_root_with(degree, places, mode, Engine::auto())
    }

    /// [`Self::try_nth_root`] by the algorithms of `engine`.
    pub fn try_nth_root_with(
        &self,
        degree: u32,
        places: u64,
        mode: Round,
        engine: Engine,
    ) -> Result<Self, Error> {
        check_degree(degree, self.is_negative())?;
        Self::check_places(places)?;
        let factor = Scale::power(R::DIGIT_BASE, places);
        let root = self.ratio().truncated_root(degree, factor, engine)?;
        let units = root.rounded(self.is_negative(), mode);
        Ok(Self { units, places })
    }
}
