//! Signed fixed-point numbers: how they are stored and compared.

mod approximate;
mod arithmetic;
#[cfg(feature = "compare-primitives")]
mod compare_primitives;
mod float;
mod format;
mod parse;
mod power;
mod ratio;
mod root;
mod round;
mod scale;
mod traits;
mod whole;
mod words;

pub use round::Round;
#[cfg(feature = "cli")]
pub(crate) use {format::Positional, ratio::Ratio, round::Rest, round::Truncated, scale::Scale};

use crate::error::OrPanic;
use crate::{Binary, Decimal, Error, IntegerIn, LimbRadix, MAX_LIMBS};
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

/// A binary fixed-point number: its places are bits.
pub type Fixed = FixedIn<Binary>;

/// A decimal fixed-point number: its places are decimal digits, so 0.1 + 0.2 = 0.3.
#[doc(alias = "BigDecimal")]
pub type DecimalFixed = FixedIn<Decimal>;

/// A signed number with any count of fraction places, on limbs of radix `R`.
///
/// Its value is [`units`](Self::units) × 2^−[`places`](Self::places) for [`Fixed`], and
/// units × 10^−places for [`DecimalFixed`].
///
/// - `+`, `-`, `*` and `%` are exact, and take primitive integers too. A product has the places
///   of both factors together, and the others those of the finer operand.
/// - What may not end takes a count of places and a [`Round`], and is rounded once, from the
///   exact result. So there is no `/` operator: see [`div`](Self::div).
/// - Equality, order and hashing go by value: 1.5 equals 1.50. There is no negative zero.
///   Compare with a primitive as `x > 0.into()`, or with the `compare-primitives` feature as `x > 0`.
/// - What can panic has a `try_` form that returns an [`Error`].
///
/// ```
/// use fixedpoint::{DecimalFixed, Fixed, Round};
///
/// let price: DecimalFixed = "19.99".parse()?;
/// let gross = &price * "1.19".parse::<DecimalFixed>()?;
/// assert_eq!(gross.to_string(), "23.7881");
/// assert_eq!(gross.rescale(2, Round::HalfEven).to_string(), "23.79");
///
/// let root = Fixed::from(2).sqrt(40, Round::TowardZero);
/// assert_eq!(format!("{root:#x}"), "0x1.6a09e667f3");
/// assert_eq!(format!("{root:+10.3}"), "    +1.414");
/// # Ok::<(), fixedpoint::Error>(())
/// ```
#[derive(Default)]
pub struct FixedIn<R: LimbRadix> {
    units: IntegerIn<R>,
    places: u64,
}

impl<R: LimbRadix> FixedIn<R> {
    /// 0, with no places.
    pub const ZERO: Self = Self::whole(IntegerIn::ZERO);
    /// 1, with no places.
    pub const ONE: Self = Self::whole(IntegerIn::ONE);
    /// The most places that a number may have: as many as [`MAX_LIMBS`] limbs hold.
    pub const MAX_PLACES: u64 = MAX_LIMBS as u64 * R::DIGITS as u64;

    /// The number that is `units` of the last of `places` places: `DecimalFixed::new(1999, 2)`
    /// is 19.99, and `Fixed::new(11, 3)` is 11/8.
    ///
    /// # Panics
    /// Where [`Self::try_new`] returns an error.
    #[must_use]
    #[track_caller]
    pub fn new(units: impl Into<IntegerIn<R>>, places: u64) -> Self {
        Self::try_new(units, places).or_panic()
    }

    /// The number that is `units` of the last of `places` places.
    ///
    /// # Errors
    /// If `places` is past [`Self::MAX_PLACES`].
    pub fn try_new(units: impl Into<IntegerIn<R>>, places: u64) -> Result<Self, Error> {
        Self::check_places(places)?;
        let units = units.into();
        Ok(Self { units, places })
    }

    /// The value, counted in units of the last place.
    #[must_use]
    pub fn units(&self) -> &IntegerIn<R> {
        &self.units
    }

    /// How many digits stand after the point, trailing zeros included.
    #[must_use]
    #[doc(alias = "scale")]
    pub fn places(&self) -> u64 {
        self.places
    }

    /// The [`units`](Self::units) and [`places`](Self::places), without a copy.
    #[must_use]
    pub fn into_parts(self) -> (IntegerIn<R>, u64) {
        (self.units, self.places)
    }

    /// Whether this is 0.
    #[must_use]
    pub fn is_zero(&self) -> bool {
        self.units.is_zero()
    }

    /// Whether this is below 0.
    #[must_use]
    pub fn is_negative(&self) -> bool {
        self.units.is_negative()
    }

    /// Whether this is above 0.
    #[must_use]
    pub fn is_positive(&self) -> bool {
        self.units.is_positive()
    }

    /// Whether this is a whole number.
    #[must_use]
    pub fn is_integer(&self) -> bool {
        self.spare_places() == self.places
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        let (units, places) = (self.units.abs(), self.places);
        Self { units, places }
    }

    /// The same value with the fewest places.
    #[must_use]
    #[doc(alias = "normalize")]
    pub fn trimmed(&self) -> Self {
        let spare = self.spare_places();
        let (units, places) = (self.units.shr_digits(spare), self.places - spare);
        Self { units, places }
    }

    const fn whole(units: IntegerIn<R>) -> Self {
        Self { units, places: 0 }
    }

    /// How many of the last places are zero.
    fn spare_places(&self) -> u64 {
        let zeros = self.units.magnitude().trailing_zero_digits();
        zeros.map_or(self.places, |zeros| zeros.min(self.places))
    }

    fn check_places(places: u64) -> Result<(), Error> {
        let limbs = places.div_ceil(R::DIGITS.into());
        match places <= Self::MAX_PLACES {
            true => Ok(()),
            false => Err(Error::TooLarge { limbs }),
        }
    }

    /// For numbers that are not zero.
    fn cmp_magnitude(&self, other: &Self) -> Ordering {
        let (a, b) = (self.units.magnitude(), other.units.magnitude());
        // Once the top digits are level, aligning makes neither longer than the other is.
        let tops = (a.digit_count() + other.places).cmp(&(b.digit_count() + self.places));
        tops.then_with(|| match self.places.checked_sub(other.places) {
            Some(gap) => a.cmp(&b.shl_digits(gap)),
            None => a.shl_digits(other.places - self.places).cmp(b),
        })
    }

    #[inline(never)]
    fn cmp_unaligned(&self, other: &Self) -> Ordering {
        if self.is_negative() != other.is_negative() || self.is_zero() || other.is_zero() {
            self.units.cmp(&other.units)
        } else if self.is_negative() {
            other.cmp_magnitude(self)
        } else {
            self.cmp_magnitude(other)
        }
    }
}

impl<R: LimbRadix> Clone for FixedIn<R> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            units: self.units.clone(),
            ..*self
        }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.units.clone_from(&source.units);
        self.places = source.places;
    }
}

impl<R: LimbRadix> Ord for FixedIn<R> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match self.places == other.places {
            true => self.units.cmp(&other.units),
            false => self.cmp_unaligned(other),
        }
    }
}

impl<R: LimbRadix> PartialOrd for FixedIn<R> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<R: LimbRadix> PartialEq for FixedIn<R> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match self.places == other.places {
            true => self.units == other.units,
            false => self.cmp_unaligned(other).is_eq(),
        }
    }
}

impl<R: LimbRadix> Eq for FixedIn<R> {}

impl<R: LimbRadix> Hash for FixedIn<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.trimmed().into_parts().hash(state);
    }
}
