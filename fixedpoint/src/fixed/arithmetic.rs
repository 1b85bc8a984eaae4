//! The exact operations, and those that round.

use super::round::Truncated;
use super::{FixedIn, Round};
use crate::arch::moved_by_words;
use crate::error::OrPanic;
use crate::natural::check_size;
use crate::{Engine, Error, IntegerIn, LimbRadix};

const AUTO: Engine = Engine::auto();

/// Exact operations. Each is refused if its result is past [`MAX_LIMBS`](crate::MAX_LIMBS),
/// [`MAX_PLACES`](Self::MAX_PLACES) or the memory there is: the `try_` forms then return an
/// error, and the others panic.
impl<R: LimbRadix> FixedIn<R> {
    /// `self + rhs`.
    pub fn try_add(&self, rhs: &Self) -> Result<Self, Error> {
        self.try_add_with(rhs, AUTO)
    }

    /// `self + rhs` by the algorithms of `engine`.
    pub fn try_add_with(&self, rhs: &Self, engine: Engine) -> Result<Self, Error> {
        self.aligned(rhs, |a, b| Ok(a.add_with(b, engine)))
    }

    /// `self - rhs`.
    pub fn try_sub(&self, rhs: &Self) -> Result<Self, Error> {
        self.try_sub_with(rhs, AUTO)
    }

    /// `self - rhs` by the algorithms of `engine`.
    pub fn try_sub_with(&self, rhs: &Self, engine: Engine) -> Result<Self, Error> {
        self.aligned(rhs, |a, b| Ok(a.sub_with(b, engine)))
    }

    /// `self · rhs`.
    pub fn try_mul(&self, rhs: &Self) -> Result<Self, Error> {
        self.try_mul_with(rhs, AUTO)
    }

    /// `self · rhs` by the algorithms of `engine`.
    pub fn try_mul_with(&self, rhs: &Self, engine: Engine) -> Result<Self, Error> {
        let units = self.units.try_mul_with(&rhs.units, engine)?;
        Self::try_new(units, self.places + rhs.places)
    }

    /// `self % divisor`: what is left by a whole quotient that is rounded toward zero. It has the
    /// sign of `self`, and is refused too if `divisor` is zero.
    pub fn try_rem(&self, divisor: &Self) -> Result<Self, Error> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        self.aligned(divisor, |a, b| Ok(a.try_div_rem(b)?.1))
    }

    /// `self · self`, which is faster than a product of two numbers.
    #[must_use]
    #[track_caller]
    pub fn square(&self) -> Self {
        self.pow(2)
    }

    /// `self` to the power `exponent`, with `exponent` times its places. 0⁰ is 1.
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u64) -> Self {
        self.try_pow(exponent).or_panic()
    }

    /// [`Self::pow`], or at once the reason why not.
    pub fn try_pow(&self, exponent: u64) -> Result<Self, Error> {
        self.try_pow_with(exponent, AUTO)
    }

    /// [`Self::try_pow`] by the algorithms of `engine`.
    pub fn try_pow_with(&self, exponent: u64, engine: Engine) -> Result<Self, Error> {
        let places = self.places.saturating_mul(exponent);
        Self::check_places(places)?;
        let units = self.units.try_pow_with(exponent, engine)?;
        Ok(Self { units, places })
    }

    /// Moves the point `count` places to the right, or to the left if `count` is negative: a
    /// product by 2^`count` or 10^`count`.
    #[must_use]
    #[track_caller]
    pub fn shift(&self, count: i64) -> Self {
        self.try_shift(count).or_panic()
    }

    /// [`Self::shift`], or the reason why not.
    pub fn try_shift(&self, count: i64) -> Result<Self, Error> {
        match u64::try_from(i128::from(self.places) - i128::from(count)) {
            Ok(places) => Self::try_new(self.units.clone(), places),
            Err(_) => (self
                .units
                .try_shl_digits(count.unsigned_abs() - self.places))
            .map(Self::whole),
        }
    }

    /// Combines the units of both numbers at the places of the finer.
    #[inline]
    fn aligned(
        &self,
        rhs: &Self,
        combine: impl FnOnce(&IntegerIn<R>, &IntegerIn<R>) -> Result<IntegerIn<R>, Error>,
    ) -> Result<Self, Error> {
        let units = match self.places.checked_sub(rhs.places) {
            Some(0) => combine(&self.units, &rhs.units),
            Some(gap) => combine(&self.units, &rhs.widened(gap)?),
            None => combine(&self.widened(rhs.places - self.places)?, &rhs.units),
        }?;
        let places = self.places.max(rhs.places);
        Ok(Self { units, places })
    }

    /// [`Self::aligned`] in place, for an operator.
    #[inline]
    #[track_caller]
    pub(super) fn align_assign(
        &mut self,
        rhs: &Self,
        combine: impl FnOnce(&mut IntegerIn<R>, &IntegerIn<R>),
    ) {
        match self.places == rhs.places {
            true => combine(&mut self.units, &rhs.units),
            false => self.widen_and_assign(rhs, combine),
        }
    }

    #[inline(never)]
    #[track_caller]
    fn widen_and_assign(
        &mut self,
        rhs: &Self,
        combine: impl FnOnce(&mut IntegerIn<R>, &IntegerIn<R>),
    ) {
        if let Some(gap) = self.places.checked_sub(rhs.places) {
            return combine(&mut self.units, &rhs.widened(gap).or_panic());
        }
        self.units = self.widened(rhs.places - self.places).or_panic();
        self.places = rhs.places;
        combine(&mut self.units, &rhs.units);
    }

    /// The units at `gap` more places, if there is room for them and for a sum as long.
    #[inline(always)]
    fn widened(&self, gap: u64) -> Result<IntegerIn<R>, Error> {
        if let len @ 1.. = self.units.magnitude().limbs().len() as u64 {
            check_size(len + gap / u64::from(R::DIGITS) + 1, 2)?;
        }
        Ok(self.units.shl_digits(gap))
    }
}

/// Operations that round. Each result has exactly `places` places, and is the exact result
/// rounded once by `mode`. Each is refused if it is too large, as the exact operations are.
impl<R: LimbRadix> FixedIn<R> {
    /// `self / divisor`, in O(M(n)) time.
    ///
    /// # Panics
    /// Where [`Self::try_div`] returns an error.
    #[must_use]
    #[track_caller]
    pub fn div(&self, divisor: &Self, places: u64, mode: Round) -> Self {
        self.try_div(divisor, places, mode).or_panic()
    }

    /// `self / divisor`.
    ///
    /// # Errors
    /// If `divisor` is zero, or the result is too large.
    pub fn try_div(&self, divisor: &Self, places: u64, mode: Round) -> Result<Self, Error> {
        self.try_div_with(divisor, places, mode, AUTO)
    }

    /// [`Self::try_div`] by the algorithms of `engine`.
    ///
    /// ```
    /// use fixedpoint::{DivAlgorithm, Engine, Fixed, Round};
    ///
    /// let bitwise = Engine::auto().with_div(DivAlgorithm::Bitwise);
    /// let ratio = Fixed::from(5).try_div_with(&12.into(), 5, Round::TowardZero, bitwise)?;
    /// assert_eq!(format!("{ratio:b}"), "0.01101");
    /// # Ok::<(), fixedpoint::Error>(())
    /// ```
    pub fn try_div_with(
        &self,
        divisor: &Self,
        places: u64,
        mode: Round,
        engine: Engine,
    ) -> Result<Self, Error> {
        Self::check_places(places)?;
        let dividend = Truncated::shifted(
            self.units.magnitude(),
            self.shift_to(places + divisor.places),
        )?;
        let quotient = dividend.divided(divisor.units.magnitude(), engine)?;
        let units = quotient.rounded(self.is_negative() != divisor.is_negative(), mode);
        Ok(Self { units, places })
    }

    /// The square root, in O(M(n)) time.
    ///
    /// # Panics
    /// Where [`Self::try_sqrt`] returns an error.
    #[must_use]
    #[track_caller]
    pub fn sqrt(&self, places: u64, mode: Round) -> Self {
        self.try_sqrt(places, mode).or_panic()
    }

    /// The square root.
    ///
    /// # Errors
    /// If `self` is negative, or the result is too large.
    pub fn try_sqrt(&self, places: u64, mode: Round) -> Result<Self, Error> {
        self.try_sqrt_with(places, mode, AUTO)
    }

    /// [`Self::try_sqrt`] by the algorithms of `engine`.
    pub fn try_sqrt_with(&self, places: u64, mode: Round, engine: Engine) -> Result<Self, Error> {
        if self.is_negative() {
            return Err(Error::NegativeRoot);
        }
        Self::check_places(places)?;
        let (magnitude, shift) = (self.units.magnitude(), self.shift_to(2 * places));
        let quadruple = match R::IS_BINARY {
            true => Truncated::shifted(magnitude, shift + 2)?,
            false => Truncated::shifted(&magnitude.try_mul(&4u32.into())?, shift)?,
        };
        let units = quadruple.half_root(engine)?.rounded(false, mode);
        Ok(Self { units, places })
    }

    /// The value with more or fewer places, in O(n) time.
    ///
    /// # Panics
    /// Where [`Self::try_rescale`] returns an error.
    #[must_use]
    #[track_caller]
    #[inline(always)]
    #[doc(alias = "round_dp", alias = "with_scale_round")]
    pub fn rescale(&self, places: u64, mode: Round) -> Self {
        match self.places.checked_sub(places) {
            Some(count) => Self {
                units: Truncated::round_off(&self.units, count, mode),
                places,
            },
            None => moved_by_words(self.extended(places).or_panic()),
        }
    }

    /// The value with more or fewer places.
    ///
    /// # Errors
    /// If the result is too large.
    pub fn try_rescale(&self, places: u64, mode: Round) -> Result<Self, Error> {
        match places < self.places {
            true => Ok(self.rescale(places, mode)),
            false => self.extended(places),
        }
    }

    /// The same value with as many places or more.
    fn extended(&self, places: u64) -> Result<Self, Error> {
        Self::check_places(places)?;
        let units = self.units.try_shl_digits(places - self.places)?;
        Ok(Self { units, places })
    }

    /// The value rounded to a whole number.
    #[must_use]
    pub fn to_integer(&self, mode: Round) -> IntegerIn<R> {
        self.rescale(0, mode).units
    }

    #[inline(always)]
    pub(super) fn is_inline(&self) -> bool {
        self.units.is_inline()
    }

    fn shift_to(&self, places: u64) -> i128 {
        i128::from(places) - i128::from(self.places)
    }
}
