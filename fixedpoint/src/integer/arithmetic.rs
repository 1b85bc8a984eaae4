//! The rules of signs, over the arithmetic of natural numbers.

use super::IntegerIn;
use crate::arch::moved_by_words;
use crate::error::OrPanic;
use crate::impl_macros::{forward_arithmetic, operator};
use crate::{Engine, Error, LimbRadix};
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

const AUTO: Engine = Engine::auto();

impl<R: LimbRadix> IntegerIn<R> {
    /// `self + rhs` by the algorithms of `engine`.
    #[must_use]
    #[inline(always)]
    pub fn add_with(&self, rhs: &Self, engine: Engine) -> Self {
        self.add_signed(rhs.negative, rhs, engine)
    }

    /// `self - rhs` by the algorithms of `engine`.
    #[must_use]
    #[inline(always)]
    pub fn sub_with(&self, rhs: &Self, engine: Engine) -> Self {
        self.add_signed(!rhs.negative, rhs, engine)
    }

    #[inline(always)]
    pub(crate) fn is_inline(&self) -> bool {
        self.magnitude.is_inline()
    }

    /// Adds the magnitude of `rhs` under the sign `negative`.
    #[inline(always)]
    fn add_signed(&self, negative: bool, rhs: &Self, engine: Engine) -> Self {
        let (a, b) = (&self.magnitude, &rhs.magnitude);
        if self.negative == negative {
            return Self {
                negative,
                magnitude: a.add_with(b, engine),
            };
        }
        let (distance, flips) = a.distance(b, engine);
        Self::from_parts(self.negative != flips, distance)
    }

    #[inline(always)]
    fn add_signed_assign(&mut self, negative: bool, rhs: &Self) {
        if self.negative == negative {
            self.magnitude += &rhs.magnitude;
        } else {
            let flips = self.magnitude.sub_assign_abs(&rhs.magnitude);
            self.negative = self.negative != flips && !self.is_zero();
        }
    }

    /// `self · rhs`.
    ///
    /// # Errors
    /// If the product is past [`MAX_LIMBS`](crate::MAX_LIMBS) or the memory there is.
    pub fn try_mul(&self, rhs: &Self) -> Result<Self, Error> {
        self.try_mul_with(rhs, AUTO)
    }

    /// [`Self::try_mul`] by the algorithms of `engine`.
    ///
    /// # Errors
    /// As [`Self::try_mul`].
    pub fn try_mul_with(&self, rhs: &Self, engine: Engine) -> Result<Self, Error> {
        let magnitude = self.magnitude.try_mul_with(&rhs.magnitude, engine)?;
        Ok(Self::from_parts(self.negative != rhs.negative, magnitude))
    }

    /// `self · rhs` by the algorithms of `engine`.
    ///
    /// # Panics
    /// Where [`Self::try_mul`] returns an error.
    #[must_use]
    #[inline(always)]
    pub fn mul_with(&self, rhs: &Self, engine: Engine) -> Self {
        let magnitude = self.magnitude.mul_with(&rhs.magnitude, engine);
        Self::from_parts(self.negative != rhs.negative, magnitude)
    }

    #[inline(always)]
    fn scale(&mut self, rhs: &Self) {
        self.magnitude *= &rhs.magnitude;
        self.negative = self.negative != rhs.negative && !self.is_zero();
    }

    /// `self²`, which is cheaper than a general product.
    ///
    /// # Panics
    /// Where [`Self::try_mul`] returns an error.
    #[must_use]
    #[inline]
    pub fn square(&self) -> Self {
        self.square_with(AUTO)
    }

    /// [`Self::square`] by the algorithms of `engine`.
    #[must_use]
    #[inline]
    pub fn square_with(&self, engine: Engine) -> Self {
        self.magnitude.square_with(engine).into()
    }

    /// The quotient, rounded toward zero, and the remainder, which has the sign of `self`.
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[must_use]
    #[inline(always)]
    #[track_caller]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem_with(divisor, AUTO)
    }

    /// The quotient, rounded toward zero, and the remainder, which has the sign of `self`.
    ///
    /// # Errors
    /// If `divisor` is zero, or the system refuses the memory.
    pub fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let (quotient, rest) = self.magnitude.try_div_rem(&divisor.magnitude)?;
        Ok((
            Self::from_parts(self.negative != divisor.negative, quotient),
            Self::from_parts(self.negative, rest),
        ))
    }

    /// [`Self::div_rem`] by the algorithms of `engine`.
    #[must_use]
    #[inline(always)]
    #[track_caller]
    pub fn div_rem_with(&self, divisor: &Self, engine: Engine) -> (Self, Self) {
        let (quotient, rest) = self.magnitude.div_rem_with(&divisor.magnitude, engine);
        (
            Self::from_parts(self.negative != divisor.negative, quotient),
            Self::from_parts(self.negative, rest),
        )
    }

    #[inline]
    #[track_caller]
    fn divide_assign(&mut self, divisor: &Self) {
        self.magnitude /= &divisor.magnitude;
        self.negative = self.negative != divisor.negative && !self.is_zero();
    }

    #[inline]
    #[track_caller]
    fn reduce(&mut self, divisor: &Self) {
        self.magnitude %= &divisor.magnitude;
        self.negative &= !self.is_zero();
    }

    /// `self` to the power `exponent`. 0⁰ is 1.
    ///
    /// # Panics
    /// Where [`Self::try_pow`] returns an error.
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u64) -> Self {
        self.pow_with(exponent, AUTO)
    }

    /// [`Self::pow`] by the algorithms of `engine`.
    #[must_use]
    #[track_caller]
    pub fn pow_with(&self, exponent: u64, engine: Engine) -> Self {
        self.try_pow_with(exponent, engine).or_panic()
    }

    /// `self` to the power `exponent`.
    ///
    /// # Errors
    /// If the power is past [`MAX_LIMBS`](crate::MAX_LIMBS) or the memory there is.
    pub fn try_pow(&self, exponent: u64) -> Result<Self, Error> {
        self.try_pow_with(exponent, AUTO)
    }

    /// [`Self::try_pow`] by the algorithms of `engine`.
    ///
    /// # Errors
    /// As [`Self::try_pow`].
    pub fn try_pow_with(&self, exponent: u64, engine: Engine) -> Result<Self, Error> {
        let magnitude = self.magnitude.try_pow_with(exponent, engine)?;
        Ok(Self::from_parts(
            self.negative && exponent % 2 == 1,
            magnitude,
        ))
    }

    /// The square root, rounded down.
    ///
    /// # Panics
    /// If `self` is negative.
    #[must_use]
    #[track_caller]
    pub fn sqrt(&self) -> Self {
        if self.negative {
            Error::NegativeRoot.panic();
        }
        self.magnitude.sqrt().into()
    }

    /// The greatest `root` with `root² ≤ self`, and `self - root²`.
    ///
    /// # Panics
    /// If `self` is negative.
    #[must_use]
    #[track_caller]
    pub fn sqrt_rem(&self) -> (Self, Self) {
        self.sqrt_rem_with(AUTO)
    }

    /// The greatest `root` with `root² ≤ self`, and `self - root²`.
    ///
    /// # Errors
    /// If `self` is negative, or the system refuses the memory.
    pub fn try_sqrt_rem(&self) -> Result<(Self, Self), Error> {
        if self.negative {
            return Err(Error::NegativeRoot);
        }
        let (root, rest) = self.magnitude.try_sqrt_rem()?;
        Ok((root.into(), rest.into()))
    }

    /// [`Self::sqrt_rem`] by the algorithms of `engine`.
    #[must_use]
    #[track_caller]
    pub fn sqrt_rem_with(&self, engine: Engine) -> (Self, Self) {
        if self.negative {
            Error::NegativeRoot.panic();
        }
        let (root, rest) = self.magnitude.sqrt_rem_with(engine);
        (root.into(), rest.into())
    }

    /// Multiplies by 2^`count` or 10^`count`, by the limbs' own base, in O(n) time.
    ///
    /// # Panics
    /// Where [`Self::try_shl_digits`] returns an error.
    #[must_use]
    #[inline]
    #[track_caller]
    pub fn shl_digits(&self, count: u64) -> Self {
        let magnitude = self.magnitude.shl_digits(count);
        Self { magnitude, ..*self }
    }

    /// Multiplies by 2^`count` or 10^`count`, by the limbs' own base.
    ///
    /// # Errors
    /// If the result is past [`MAX_LIMBS`](crate::MAX_LIMBS) or the memory there is.
    pub fn try_shl_digits(&self, count: u64) -> Result<Self, Error> {
        let magnitude = self.magnitude.try_shl_digits(count)?;
        Ok(Self { magnitude, ..*self })
    }

    /// Divides by 2^`count` or 10^`count`, by the limbs' own base, rounding down, in O(n) time.
    #[must_use]
    #[inline(always)]
    pub fn shr_digits(&self, count: u64) -> Self {
        let mut magnitude = self.magnitude.shr_digits(count);
        if self.shift_rounds_away(count) {
            magnitude += 1u8;
        }
        let magnitude = moved_by_words(magnitude);
        Self { magnitude, ..*self }
    }

    /// Whether dropping `count` digits and rounding down adds one to the magnitude.
    #[inline]
    pub(super) fn shift_rounds_away(&self, count: u64) -> bool {
        self.negative && self.magnitude.trailing_zero_digits() < Some(count)
    }
}

impl<R: LimbRadix> Neg for IntegerIn<R> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::from_parts(!self.negative, self.magnitude)
    }
}

impl<R: LimbRadix> Neg for &IntegerIn<R> {
    type Output = IntegerIn<R>;

    #[inline]
    fn neg(self) -> IntegerIn<R> {
        -self.clone()
    }
}

operator!(IntegerIn, Add add, AddAssign add_assign, |a, b| a.add_with(b, AUTO), a.add_signed_assign(b.negative, b));
operator!(IntegerIn, Sub sub, SubAssign sub_assign, |a, b| a.sub_with(b, AUTO), a.add_signed_assign(!b.negative, b));
operator!(IntegerIn, Mul mul, MulAssign mul_assign, |a, b| a.mul_with(b, AUTO), a.scale(b));
operator!(IntegerIn, Div div, DivAssign div_assign, 
    |a, b| IntegerIn::from_parts(a.negative != b.negative, &a.magnitude / &b.magnitude), a.divide_assign(b));
operator!(IntegerIn, Rem rem, RemAssign rem_assign,
    |a, b| IntegerIn::from_parts(a.negative, &a.magnitude % &b.magnitude), a.reduce(b));
forward_arithmetic!(IntegerIn: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
